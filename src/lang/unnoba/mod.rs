//! UNNOBA: a Pascal-like language with functions, floats and implicit conversions.

mod defaults;
mod definitions;
mod expressions;
mod statements;

use std::collections::HashMap;
use std::rc::Rc;

use super::repair::Reading::{Comment, Explain, Say, Write};
use super::syntax::{self, Associativity, Role, TokenKind, Tree, Words};
use super::{Context, Definition, Vocabulary};
use crate::diagnostics::{Diagnostics, Hint, Problem};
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
    omissions: defaults::Omissions,
}

#[derive(Clone)]
struct Signature {
    function: FunctionId,
    /// Absent if the header has an error.
    parameters: Option<Rc<[Parameter]>>,
}

/// Its type and its default.
type Parameter = (Type, Option<Expr>);

impl Definition for Unnoba {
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
            Rule::or => Role::Infix(1, Associativity::Left),
            Rule::and => Role::Infix(2, Associativity::Left),
            Rule::not => Role::Prefix(3),
            Rule::comparison => Role::Infix(4, Associativity::None),
            Rule::additive => Role::Infix(5, Associativity::Left),
            Rule::multiplicative => Role::Infix(6, Associativity::Left),
            Rule::negation => Role::Prefix(7),
            Rule::definition | Rule::instruction => Role::Wrapper,
            Rule::stray_closer => Role::Token(TokenKind::Stray),
            Rule::omitted_semicolon => Role::OmittedSemicolon { needs_new_line: false },
            Rule::semicolon_before_else => Role::Remark(&Problem::SemicolonBeforeElse {}, None),
            Rule::semicolon_before_is => {
                Role::Remark(&Problem::MisplacedSemicolon { before: "is" }, None)
            }
            _ => return None,
        })
    }

    fn review_token(words: Words, index: usize, diagnostics: &mut Diagnostics) {
        let (token, text) = (words.tokens[index], words.word(index));
        if token.kind == TokenKind::Comment && !text.starts_with('#') {
            syntax::review_nested_comment(
                token.span,
                text,
                &[("(*", "*)"), ("{", "}")],
                diagnostics,
            );
            review_braces(words, index, diagnostics);
        }
    }

    fn check(tree: Tree<Rule>, cx: &mut Context) {
        let (functions, later_globals) = (HashMap::new(), HashMap::new());
        Checker {
            cx,
            functions,
            later_globals,
            loops: Vec::new(),
            allows_calls: false,
            omissions: Default::default(),
        }
        .program(tree.root());
        cx.outline(&tree);
    }
}

/// Braces around instructions, where a body should start, are C's block.
fn review_braces(words: Words, index: usize, diagnostics: &mut Diagnostics) {
    let (span, inside) = (
        words.tokens[index].span,
        words.word(index).strip_prefix('{').and_then(|rest| rest.strip_suffix('}')),
    );
    let starts_a_body = index > 0 && matches!(words.word(index - 1), "then" | "do" | "else");
    let is_code =
        |inside: &str| inside.trim_end().ends_with([';', '}']) && inside.contains(['=', '(']);
    if starts_a_body && inside.is_some_and(is_code) && words.word(index + 1) != "begin" {
        let end = if matches!(words.word(index + 1), "else" | ";") { " end" } else { " end;" };
        let (opener, closer) =
            (Span { end: span.start + 1, ..span }, Span { start: span.end - 1, ..span });
        let is_spaced = |offset: u32| words.text.as_bytes()[offset as usize].is_ascii_whitespace();
        let begin = [
            if is_spaced(span.start - 1) { "" } else { " " },
            "begin",
            if is_spaced(opener.end) { "" } else { " " },
        ]
        .concat();
        let edits = vec![
            opener.replaced_by(begin),
            closer.replaced_by(&end[usize::from(is_spaced(closer.start - 1))..]),
        ];
        diagnostics
            .report(Problem::BodyIsAComment {}, span)
            .help(Hint::BracesAreAComment {})
            .fix_by(edits);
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
    type_forms: "`integer`, `float`, `boolean`",
    comment: "#",
    blocks: &[["begin", "end"], ["main", "end"]],
    habits: &[
        ("^ NAME +¦-¦* =", Explain("$0 = $0 $1", Hint::NoCompoundAssignment { form: "x = x + 1" })),
        ("^ NAME + +", Explain("$0 = $0 + 1", Hint::NoCompoundAssignment { form: "x = x + 1" })),
        ("^ NAME - -", Explain("$0 = $0 - 1", Hint::NoCompoundAssignment { form: "x = x - 1" })),
        ("«main» «is» begin", Explain("", Hint::MainTakesNoBegin {})),
        ("^ variable NAME ,", Say(Hint::OneVariablePerDeclaration {})),
        ("«NAME» :", Write("is")),
        ("«for» «NAME» =¦in", Write("from")),
        (": =", Write("=")),
        ("^ integer¦float¦boolean NAME", Write("variable $1 is $0")),
        ("^ int NAME", Write("variable $1 is integer")),
        ("^ else", Say(Hint::ElseWithoutIf { keyword: "if" })),
        ("function", Say(Hint::MainComesLast {})),
        ("var", Write("variable")),
        ("double¦real", Write("float")),
        (
            "«is¦return» string¦void¦char",
            Say(Hint::Types { known: "`integer`, `float`, `boolean`" }),
        ),
        ("print¦println", Write("writeln")),
        ("NUMBER , NUMBER", Write("$0.$2")),
        ("&&¦&", Write("and")),
        ("||¦|", Write("or")),
        ("!", Write("not")),
        ("%¦mod", Say(Hint::NoRemainder {})),
        ("downto", Write("to")),
        ("step", Write("by")),
        ("/ /¦*", Comment("#")),
        ("}¦*)", Explain("", Hint::NoOpenComment {})),
        ("^ «write¦writeln» «(» STRING ,", Say(Hint::OneValuePerPrint {})),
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
