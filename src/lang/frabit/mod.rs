//! Frabit: a C-like language with pointers, records and arrays, made memory-safe here.

mod expressions;
mod functions;
mod instructions;
mod places;
mod types;

use std::collections::HashMap;

use super::repair::Reading::{Comment, Explain, Say, Write};
use super::syntax::{self, Associativity, Role, TokenKind, Tree};
use super::{Context, Definition, Vocabulary};
use crate::diagnostics::{Hint, Problem};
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
    const GRAMMAR: &'static str = include_str!("grammar.pest");
    const PROGRAM: Rule = Rule::program;
    const TOKENS: Rule = Rule::tokens;
    const VOCABULARY: &'static Vocabulary = &VOCABULARY;

    fn rules() -> &'static [Rule] {
        Rule::all_rules()
    }

    fn role(rule: Rule) -> Option<Role> {
        Some(match rule {
            Rule::comparison => Role::Infix(1, Associativity::None),
            Rule::additive => Role::Infix(2, Associativity::Left),
            Rule::multiplicative => Role::Infix(3, Associativity::Left),
            Rule::not | Rule::negation | Rule::address | Rule::dereference => Role::Prefix(4),
            Rule::target => Role::Expression,
            Rule::access => Role::Collapsible,
            Rule::definition | Rule::instruction => Role::Wrapper,
            Rule::close_angle => Role::Token(TokenKind::Symbol),
            Rule::double_ampersand => Role::Token(TokenKind::Stray),
            Rule::else_if => Role::Remark(&Problem::NoElseIf {}, Some(&Hint::NestElseIf {})),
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
    type_forms: "`int`, `bool`, `*T`, `[T, n]`, `<T, U>`",
    comment: "//",
    blocks: &[["{", "}"]],
    habits: &[
        ("^ NAME +¦-¦* =", Explain("$0 = $0 $1", Hint::NoCompoundAssignment { form: "x = x + 1" })),
        ("^ NAME + +", Explain("$0 = $0 + 1", Hint::NoCompoundAssignment { form: "x = x + 1" })),
        ("^ NAME - -", Explain("$0 = $0 - 1", Hint::NoCompoundAssignment { form: "x = x - 1" })),
        ("int¦bool NAME [ NUMBER¦NAME ]", Explain("[$0, $3] $1", Hint::ArrayType {})),
        ("«int¦bool» NAME [", Say(Hint::ArrayType {})),
        ("«int¦bool» [", Say(Hint::ArrayType {})),
        ("«=» {", Say(Hint::AssignParts {})),
        ("int¦bool *", Explain("*$0 ", Hint::PointerType {})),
        (", «NAME» «=¦;¦,»", Explain("; $^", Hint::OneVariablePerDeclaration {})),
        ("^ int¦bool NAME ;¦=", Say(Hint::NoGlobals {})),
        ("^ break¦continue", Say(Hint::NoBreak {})),
        ("^ for¦do", Say(Hint::OnlyWhile {})),
        ("^ else", Say(Hint::ElseWithoutIf { keyword: "if" })),
        ("printf¦println", Write("print")),
        ("&&", Write("and")),
        ("||", Write("or")),
        ("!", Write("not")),
        ("%", Say(Hint::NoRemainder {})),
        (": =", Write("=")),
        ("- >", Say(Hint::Form { form: "(*p)<0>" })),
        ("#", Comment("//")),
        ("/ *", Comment("//")),
    ],
    escapes: Some("nt\"\\"),
    has_ascii_names: false,
    sees_later_globals: false,
    and: "and",
    symbol_names: &[("&", "Address")],
    type_name: types::name,
};
