//! UNNOBA: a Pascal-like language with functions, floats and implicit conversions.

mod definitions;
mod expressions;
mod statements;

use std::collections::HashMap;

use super::syntax::{self, Advice, Associativity, Role, Token, TokenKind, Tree};
use super::{Context, Definition, Vocabulary};
use crate::diagnostics::{Diagnostics, Hint, Phrase, Problem};
use crate::ir::{Expr, FunctionId, Label, Type};
use crate::source::Span;

#[derive(pest_derive::Parser)]
#[grammar = "lang/unnoba/grammar.pest"]
#[grammar = "lang/syntax/common.pest"]
pub struct Unnoba;

type Node<'t> = syntax::Node<'t, Rule>;

struct Checker<'a, 'c> {
    cx: &'a mut Context<'c>,
    functions: HashMap<String, Signature>,
    /// Globals whose definitions have not been reached yet.
    later_globals: HashMap<String, Span>,
    /// For each enclosing loop, the labels of `continue` and of `break`.
    loops: Vec<(Label, Label)>,
    allows_calls: bool,
}

#[derive(Clone)]
struct Signature {
    function: FunctionId,
    /// Each parameter's type and default. Absent if the header has an error.
    parameters: Option<Vec<(Type, Option<Expr>)>>,
}

impl Definition for Unnoba {
    type Rule = Rule;
    const PROGRAM: Rule = Rule::program;
    const TOKENS: Rule = Rule::tokens;
    const VOCABULARY: &'static Vocabulary = &VOCABULARY;

    fn role(rule: Rule) -> Option<Role> {
        Some(match rule {
            Rule::or => Role::Infix(1, Associativity::Left),
            Rule::and => Role::Infix(2, Associativity::Left),
            Rule::not => Role::Prefix(3),
            Rule::comparison => Role::Infix(4, Associativity::None),
            Rule::additive => Role::Infix(5, Associativity::Left),
            Rule::multiplicative => Role::Infix(6, Associativity::Left),
            Rule::negation => Role::Prefix(7),
            Rule::definition | Rule::instruction | Rule::late_function => Role::Wrapper,
            Rule::function_header | Rule::branch | Rule::case | Rule::body_block => Role::Statement,
            Rule::stray_closer => Role::Token(TokenKind::Stray),
            Rule::omitted_semicolon => Role::OmittedSemicolon { needs_new_line: false },
            Rule::semicolon_before_else => {
                Role::Remark(&Problem::SemicolonBeforeElse {}, &Advice::Remove(";"))
            }
            Rule::semicolon_before_is => {
                Role::Remark(&Problem::MisplacedSemicolon { before: "is" }, &Advice::Remove(";"))
            }
            Rule::missing_main => Role::Missing(&Phrase::Token { text: "main is" }),
            Rule::missing_definition => Role::Missing(&Phrase::Definition {}),
            Rule::missing_period => Role::Missing(&Phrase::Token { text: "." }),
            Rule::missing_is => Role::Missing(&Phrase::Token { text: "is" }),
            Rule::missing_return => Role::Missing(&Phrase::Token { text: "return" }),
            Rule::missing_then => Role::Missing(&Phrase::Token { text: "then" }),
            Rule::missing_do => Role::Missing(&Phrase::Token { text: "do" }),
            Rule::missing_from => Role::Missing(&Phrase::Token { text: "from" }),
            Rule::missing_comparison => Role::Missing(&Phrase::Comparison {}),
            Rule::missing_end => Role::Unclosed { opener: "begin", closer: "end;" },
            Rule::missing_main_end => Role::Unclosed { opener: "main", closer: "end." },
            _ => return None,
        })
    }

    fn review_token(token: Token, text: &str, diagnostics: &mut Diagnostics) {
        if token.kind == TokenKind::Comment && !text.starts_with('#') {
            syntax::review_nested_comment(
                token.span,
                text,
                &[("(*", "*)"), ("{", "}")],
                diagnostics,
            );
        }
    }

    fn check(tree: Tree<Rule>, cx: &mut Context) {
        let (functions, later_globals) = (HashMap::new(), HashMap::new());
        Checker { cx, functions, later_globals, loops: Vec::new(), allows_calls: false }
            .program(tree.root());
        cx.outline(&tree);
    }
}

/// The type that a `type_name` child of `node` names.
fn declared_type(node: Node) -> Option<Type> {
    node.child(Rule::type_name).map(|name| type_named(name.text()))
}

fn type_named(name: &str) -> Type {
    match name {
        "boolean" => Type::Bool,
        "integer" => Type::I32,
        _ => Type::F64,
    }
}

const VOCABULARY: Vocabulary = Vocabulary {
    extension: "unb",
    keywords: "variable function return main is begin end if then else when while do for from to by break continue \
               true false boolean integer float write writeln read_integer read_float read_boolean and or not",
    types: "integer float boolean",
    signs: &[
        "main is",
        "end .",
        "variable NAME is",
        "function NAME (",
        "writeln¦write (",
        "read_integer¦read_float¦read_boolean",
        ") return integer¦float¦boolean",
        "then¦do begin",
    ],
    mistakes: &[
        ("^ variable NAME ,", Advice::Say(Hint::OneVariablePerDeclaration {})),
        ("^ «variable» NAME :", Advice::Write("is")),
        ("^ «for» NAME =¦in", Advice::Write("from")),
        (": =", Advice::Write("=")),
        ("^ NAME +¦-¦* =¦+¦-", Advice::Say(Hint::NoCompoundAssignment { form: "x = x + 1" })),
        (
            "^ integer¦float¦boolean¦int¦var NAME",
            Advice::Say(Hint::Form { form: "variable x is integer;" }),
        ),
        ("^ else", Advice::Say(Hint::ElseWithoutIf { keyword: "if" })),
        ("function", Advice::Say(Hint::MainComesLast {})),
        ("«is¦return» int", Advice::Write("integer")),
        ("«is¦return» bool", Advice::Write("boolean")),
        ("«is¦return» double¦real", Advice::Write("float")),
        (
            "«is¦return» string¦void¦char",
            Advice::Say(Hint::Types { known: "`integer`, `float`, `boolean`" }),
        ),
        ("&&¦&", Advice::Write("and")),
        ("||¦|", Advice::Write("or")),
        ("!", Advice::Write("not")),
        ("%¦mod", Advice::Say(Hint::NoRemainder {})),
        ("downto", Advice::Write("to")),
        ("step", Advice::Write("by")),
        ("/ /¦*", Advice::Say(Hint::Comments { form: "# text" })),
        ("}¦*)", Advice::Say(Hint::NoOpenComment {})),
        ("«is» =", Advice::Write("==")),
        ("^ «write¦writeln» «(» STRING ,", Advice::Say(Hint::OneValuePerPrint {})),
    ],
    escapes: Some("nt\"\\"),
    has_ascii_names: false,
    sees_later_globals: true,
    and: "and",
    symbol_names: &[],
    type_name: |ty| match ty {
        Type::Bool => "boolean".into(),
        Type::I32 => "integer".into(),
        _ => "float".into(),
    },
};
