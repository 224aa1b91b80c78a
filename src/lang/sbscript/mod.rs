//! SBScript: numbers, booleans and strings, overloaded functions, and drawings of its own trees.

mod calls;
mod definitions;
mod drawing;
mod expressions;
mod files;
mod output;
mod statements;

use std::collections::HashMap;
use std::rc::Rc;

use super::repair::Reading::{Comment, Explain, Say, Write};
use super::syntax::{self, Associativity, Role, TokenKind, Tree, Words};
use super::{Context, Definition, Vocabulary};
use crate::diagnostics::{Diagnostics, Hint, Problem};
use crate::ir::{FunctionId, Label, Type};
use crate::source::Span;
use files::Header;

#[derive(pest_derive::Parser)]
#[grammar = "lang/sbscript/grammar.pest"]
#[grammar = "lang/syntax/common.pest"]
pub struct SbScript;

type Node<'t> = syntax::Node<'t, Rule>;

struct Checker<'a, 'c, 't> {
    cx: &'a mut Context<'c>,
    overloads: HashMap<&'t str, Vec<Overload<'t>>>,
    /// The settings of the file whose code is being checked.
    header: Header,
    /// What `Detener` leaves, and for a loop also what `Continuar` repeats; innermost last.
    breakables: Vec<(Label, bool)>,
    pictures: HashMap<FunctionId, Rc<str>>,
    /// Whether a file could not be included, so that any unknown name may be declared in it.
    is_incomplete: bool,
}

#[derive(Clone)]
struct Overload<'t> {
    function: FunctionId,
    node: Node<'t>,
    /// Absent if the header has an error.
    parameters: Option<Vec<Type>>,
}

impl Definition for SbScript {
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
            Rule::xor => Role::Infix(2, Associativity::Left),
            Rule::and => Role::Infix(3, Associativity::Left),
            Rule::not => Role::Prefix(4),
            Rule::relation => Role::Infix(5, Associativity::None),
            Rule::additive => Role::Infix(6, Associativity::Left),
            Rule::multiplicative => Role::Infix(7, Associativity::Left),
            Rule::power => Role::Infix(8, Associativity::Right),
            Rule::negation => Role::Prefix(9),
            Rule::header | Rule::definition | Rule::instruction => Role::Wrapper,
            Rule::path | Rule::quoted_path => Role::Token(TokenKind::Path),
            Rule::else_if => Role::Remark(&Problem::ElseIf {}, Some(&Hint::NestSi {})),
            _ => return None,
        })
    }

    fn review_token(words: Words, index: usize, diagnostics: &mut Diagnostics) {
        let (token, text) = (words.tokens[index], words.word(index));
        if token.kind == TokenKind::Comment
            && text.strip_prefix("#*").is_some_and(|rest| !rest.ends_with("*#"))
        {
            diagnostics.report(
                Problem::UnclosedComment { closer: "*#" },
                Span { end: token.span.start + 2, ..token.span },
            );
        }
    }

    fn check(tree: Tree<Rule>, cx: &mut Context) {
        let (files, is_incomplete) = files::load(tree, cx);
        let (overloads, pictures) = (HashMap::new(), HashMap::new());
        Checker {
            cx,
            overloads,
            header: Header::default(),
            breakables: Vec::new(),
            pictures,
            is_incomplete,
        }
        .program(&files);
        files.iter().for_each(|file| cx.outline(&file.tree));
    }
}

/// The type that a `type_name` child of `node` names.
fn declared_type(node: Node) -> Option<Type> {
    Some(match node.child(Rule::type_name)?.text() {
        "Number" => Type::F64,
        "String" => Type::Text,
        "Void" => Type::Unit,
        _ => Type::Bool,
    })
}

fn type_name(ty: &Type) -> String {
    match ty {
        Type::F64 => "Number".into(),
        Type::Text => "String".into(),
        Type::Bool => "Bool".into(),
        _ => "Void".into(),
    }
}

const VOCABULARY: Vocabulary = Vocabulary {
    extension: "sbs",
    keywords: "Number String Bool Boolean Void true false Incluye Define Principal Retorno Si Sino Selecciona Defecto \
               Para Hasta Mientras Detener Continuar Mostrar DibujarAST DibujarEXP DibujaEXP",
    types: "Number String Bool Boolean Void",
    signs: &[
        "Principal (",
        "Mostrar (",
        "Number¦String¦Bool¦Boolean¦Void NAME",
        "Retorno",
        "Si¦Mientras¦Para¦Hasta (",
        "Incluye¦Define",
        "DibujarAST¦DibujarEXP",
    ],
    type_forms: "`Number`, `String`, `Bool`, `Void`",
    comment: "#",
    blocks: &[["{", "}"]],
    habits: &[
        ("^ NAME +¦-¦* =", Explain("$0 = $0 $1", Hint::NoCompoundAssignment { form: "x = x + 1" })),
        ("^ NAME + +", Explain("$0 = $0 + 1", Hint::NoCompoundAssignment { form: "x = x + 1" })),
        ("^ NAME - -", Explain("$0 = $0 - 1", Hint::NoCompoundAssignment { form: "x = x - 1" })),
        ("^ Incluye¦Define STRING¦NUMBER¦PATH", Say(Hint::HeaderComesFirst {})),
        ("Void «Principal»", Explain("", Hint::Form { form: "Principal() { ... }" })),
        ("^ Sino", Say(Hint::ElseWithoutIf { keyword: "Si" })),
        (", «NAME» «=»", Explain("; $^", Hint::TwoDeclarations {})),
        ("if", Write("Si")),
        ("else", Write("Sino")),
        ("while", Write("Mientras")),
        ("for", Write("Para")),
        ("return", Write("Retorno")),
        ("break", Write("Detener")),
        ("continue", Write("Continuar")),
        ("main", Write("Principal")),
        ("print¦println¦printf", Write("Mostrar")),
        ("int¦float¦double", Write("Number")),
        ("NUMBER , NUMBER", Write("$0.$2")),
        ("and¦&", Write("&&")),
        ("or¦|", Write("||")),
        ("/ /¦*", Comment("#")),
        ("NAME ++¦--", Explain("$1", Hint::Form { form: "Para (Number i = 0; i < 10; ++) {" })),
        ("^ Selecciona", Say(Hint::Form { form: "Selecciona (x) 1: { ... } Defecto: { ... }" })),
    ],
    escapes: None,
    has_ascii_names: false,
    sees_later_globals: true,
    and: "&&",
    symbol_names: &[
        ("|&", "Xor"),
        ("!&", "Xor"),
        ("~", "Similar"),
        ("++", "Increment"),
        ("--", "Decrement"),
    ],
    type_name,
};
