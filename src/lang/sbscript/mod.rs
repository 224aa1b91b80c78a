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

use super::syntax::{self, Advice, Associativity, Role, Token, TokenKind, Tree};
use super::{Context, Definition, Vocabulary};
use crate::diagnostics::{Diagnostics, Hint, Phrase, Problem};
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
    const PROGRAM: Rule = Rule::program;
    const TOKENS: Rule = Rule::tokens;
    const VOCABULARY: &'static Vocabulary = &VOCABULARY;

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
            Rule::case | Rule::default_case => Role::Statement,
            Rule::path | Rule::quoted_path => Role::Token(TokenKind::Path),
            Rule::else_if => Role::Remark(&Problem::ElseIf {}, &Advice::Say(Hint::NestSi {})),
            Rule::missing_path => Role::Missing(&Phrase::FileName {}),
            Rule::missing_literal => Role::Missing(&Phrase::Literal {}),
            Rule::missing_definition => Role::Missing(&Phrase::Definition {}),
            Rule::missing_line_end => Role::Missing(&Phrase::EndOfLine {}),
            Rule::missing_step => Role::Missing(&Phrase::Either { first: "++", second: "--" }),
            Rule::missing_number_type => Role::Missing(&Phrase::Token { text: "Number" }),
            _ => return None,
        })
    }

    fn review_token(token: Token, text: &str, diagnostics: &mut Diagnostics) {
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
    mistakes: &[
        ("^ «Incluye¦Define» ANY ;", Advice::Remove(";")),
        ("^ Incluye¦Define STRING¦NUMBER¦PATH", Advice::Say(Hint::HeaderComesFirst {})),
        ("^ «Void» Principal", Advice::Say(Hint::Form { form: "Principal() { ... }" })),
        ("^ Sino", Advice::Say(Hint::ElseWithoutIf { keyword: "Si" })),
        ("^ NAME +¦-¦* =¦+¦-", Advice::Say(Hint::NoCompoundAssignment { form: "x = x + 1" })),
        ("^ if", Advice::Write("Si")),
        ("^ while", Advice::Write("Mientras")),
        ("^ return", Advice::Write("Retorno")),
        ("^ break", Advice::Write("Detener")),
        ("^ int¦float¦double NAME", Advice::Write("Number")),
        ("and¦&", Advice::Write("&&")),
        ("or¦|", Advice::Write("||")),
        ("/ /¦*", Advice::Say(Hint::Comments { form: "# text" })),
        ("NAME ++¦--", Advice::Say(Hint::Form { form: "Para (Number i = 0; i < 10; ++) {" })),
        (
            "^ Selecciona",
            Advice::Say(Hint::Form { form: "Selecciona (x) 1: { ... } Defecto: { ... }" }),
        ),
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
