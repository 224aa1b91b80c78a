//! Frabit: a C-like language with pointers, records and arrays, made memory-safe here.

mod expressions;
mod functions;
mod instructions;
mod places;
mod types;

use std::collections::HashMap;

use super::syntax::{self, Advice, Associativity, Role, TokenKind, Tree};
use super::{Context, Definition, Vocabulary};
use crate::diagnostics::{Hint, Phrase, Problem};
use crate::ir::{FunctionId, Type};

#[derive(pest_derive::Parser)]
#[grammar = "lang/frabit/grammar.pest"]
#[grammar = "lang/syntax/common.pest"]
pub struct Frabit;

type Node<'t> = syntax::Node<'t, Rule>;

struct Checker<'a, 'c> {
    cx: &'a mut Context<'c>,
    /// Each function with its parameters' types, which are absent if its header has an error.
    functions: HashMap<String, (FunctionId, Option<Vec<Type>>)>,
}

impl Definition for Frabit {
    type Rule = Rule;
    const PROGRAM: Rule = Rule::program;
    const TOKENS: Rule = Rule::tokens;
    const VOCABULARY: &'static Vocabulary = &VOCABULARY;

    fn role(rule: Rule) -> Option<Role> {
        Some(match rule {
            Rule::comparison => Role::Infix(1, Associativity::None),
            Rule::additive => Role::Infix(2, Associativity::Left),
            Rule::multiplicative => Role::Infix(3, Associativity::Left),
            Rule::not | Rule::negation | Rule::address | Rule::dereference => Role::Prefix(4),
            Rule::target => Role::Expression,
            Rule::access => Role::Collapsible,
            Rule::definition | Rule::instruction | Rule::not_a_case => Role::Wrapper,
            Rule::case | Rule::default_case => Role::Statement,
            Rule::close_angle => Role::Token(TokenKind::Symbol),
            Rule::double_ampersand => Role::Token(TokenKind::Stray),
            Rule::else_if => Role::Remark(&Problem::NoElseIf {}, &Advice::Say(Hint::NestElseIf {})),
            Rule::missing_function => Role::Missing(&Phrase::Function {}),
            Rule::missing_case => {
                Role::Missing(&Phrase::Either { first: "case", second: "default" })
            }
            Rule::missing_close_angle => Role::Unclosed { opener: "<", closer: ">" },
            _ => return None,
        })
    }

    fn check(tree: Tree<Rule>, cx: &mut Context) {
        Checker { cx, functions: HashMap::new() }.program(tree.root());
        cx.outline(&tree);
    }
}

const VOCABULARY: Vocabulary = Vocabulary {
    extension: "frb",
    keywords: "int bool void true false null if else while switch case default return print new and or not",
    types: "int bool void",
    signs: &[
        "int main (",
        "void NAME (",
        "int¦bool NAME (",
        "print (",
        "; }",
        "int¦bool NAME =¦;",
        "[ int¦bool ,",
        "return NAME¦NUMBER ;",
        "* int¦bool",
    ],
    mistakes: &[
        ("^ int¦bool NAME [", Advice::Say(Hint::ArrayType {})),
        ("«int¦bool» NAME [", Advice::Say(Hint::ArrayType {})),
        ("«int¦bool» [", Advice::Say(Hint::ArrayType {})),
        ("«=» {", Advice::Say(Hint::AssignParts {})),
        ("«int¦bool» *", Advice::Say(Hint::PointerType {})),
        ("^ int¦bool NAME ,", Advice::Say(Hint::OneVariablePerDeclaration {})),
        ("^ int¦bool NAME ;¦=", Advice::Say(Hint::NoGlobals {})),
        ("^ break¦continue", Advice::Say(Hint::NoBreak {})),
        ("^ for¦do", Advice::Say(Hint::OnlyWhile {})),
        ("^ else", Advice::Say(Hint::ElseWithoutIf { keyword: "if" })),
        ("^ NAME +¦-¦* =¦+¦-", Advice::Say(Hint::NoCompoundAssignment { form: "x = x + 1" })),
        (
            "^ float¦double¦char¦long¦string¦struct NAME",
            Advice::Say(Hint::Types { known: "`int`, `bool`, `*T`, `[T, n]`, `<T, U>`" }),
        ),
        ("&&", Advice::Write("and")),
        ("||", Advice::Write("or")),
        ("!", Advice::Write("not")),
        ("%", Advice::Say(Hint::NoRemainder {})),
        (": =", Advice::Write("=")),
        ("- >", Advice::Say(Hint::Form { form: "(*p)<0>" })),
        ("#", Advice::Say(Hint::Comments { form: "// text" })),
        ("/ *", Advice::Say(Hint::Comments { form: "// text" })),
    ],
    escapes: Some("nt\"\\"),
    has_ascii_names: false,
    sees_later_globals: false,
    and: "and",
    symbol_names: &[("&", "Address")],
    type_name: types::name,
};
