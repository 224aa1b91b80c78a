//! GuardedUSB: guarded commands over integers, booleans and arrays that are values.

mod arrays;
mod expressions;
mod instructions;

use std::collections::HashSet;

use super::repair::Reading::{Comment, Explain, Say, Write};
use super::syntax::{Associativity, Role, TokenKind, Tree, Words};
use super::{Context, Definition, Vocabulary};
use crate::diagnostics::{Diagnostics, Hint, Problem};
use crate::ir::{FunctionId, Type, VariableId};

#[derive(pest_derive::Parser)]
#[grammar = "../grammar.pest"]
#[grammar = "lang/syntax/common.pest"]
pub struct GuardedUsb;

type Node<'t> = super::syntax::Node<'t, Rule>;

struct Checker<'a, 'c> {
    cx: &'a mut Context<'c>,
    loop_variables: HashSet<VariableId>,
}

impl Definition for GuardedUsb {
    type Rule = Rule;
    const GRAMMAR: &'static str = include_str!("../../../grammar.pest");
    const PROGRAM: Rule = Rule::program;
    const TOKENS: Rule = Rule::tokens;
    const VOCABULARY: &'static Vocabulary = &VOCABULARY;

    fn rules() -> &'static [Rule] {
        Rule::all_rules()
    }

    fn role(rule: Rule) -> Option<Role> {
        Some(match rule {
            Rule::concatenation => Role::Infix(1, Associativity::Left),
            Rule::comma => Role::Infix(2, Associativity::Left),
            Rule::or => Role::Infix(3, Associativity::Left),
            Rule::and => Role::Infix(4, Associativity::Left),
            Rule::not => Role::Prefix(5),
            Rule::equality => Role::Infix(6, Associativity::Left),
            Rule::ordering => Role::Infix(7, Associativity::None),
            Rule::additive => Role::Infix(8, Associativity::Left),
            Rule::multiplicative => Role::Infix(9, Associativity::Left),
            Rule::negation => Role::Prefix(10),
            Rule::access => Role::Collapsible,
            Rule::instruction => Role::Wrapper,
            Rule::bracket => Role::Token(TokenKind::Symbol),
            Rule::semicolon_after_declarations => {
                Role::Remark(&Problem::SemicolonAfterLastDeclaration {}, None)
            }
            Rule::semicolon_after_instructions => {
                Role::Remark(&Problem::SemicolonAfterLastInstruction {}, None)
            }
            Rule::omitted_semicolon => Role::OmittedSemicolon { needs_new_line: true },
            _ => return None,
        })
    }

    fn review_token(words: Words, index: usize, diagnostics: &mut Diagnostics) {
        let (token, text) = (words.tokens[index], words.word(index));
        if token.kind == TokenKind::String && text.contains(|c: char| c.is_control() && c != '\t') {
            diagnostics.report(Problem::UnprintableInString {}, token.span);
        }
    }

    fn check(tree: Tree<Rule>, cx: &mut Context) {
        if let Some(main) = tree.root().child(Rule::main_block) {
            let mut body = Vec::new();
            Checker { cx, loop_variables: HashSet::new() }.block(main, &mut body);
            cx.ir[FunctionId::ENTRY].body = body;
            cx.ir.end = main.tail();
        }
        cx.outline(&tree);
    }
}

const VOCABULARY: Vocabulary = Vocabulary {
    extension: "gusb",
    keywords: "declare int bool array if fi do od for in to rof read print println true false atoi size min max",
    types: "int bool array",
    signs: &[
        "|[¦[[",
        "]|¦]]",
        "|[¦[[ declare",
        "-->",
        "declare NAME",
        "println",
        "rof¦fi¦od",
        "for NAME in",
    ],
    type_forms: "`int`, `bool`, `array[N..M]`",
    comment: "//",
    blocks: &[["|[", "]|"], ["if", "fi"], ["do", "od"], ["for", "rof"]],
    habits: &[
        (
            "^ NAME +¦-¦* =",
            Explain("$0 := $0 $1", Hint::NoCompoundAssignment { form: "x := x + 1" }),
        ),
        ("^ NAME + +", Explain("$0 := $0 + 1", Hint::NoCompoundAssignment { form: "x := x + 1" })),
        ("^ NAME - -", Explain("$0 := $0 - 1", Hint::NoCompoundAssignment { form: "x := x - 1" })),
        ("^ NAME [ ANY ] :=¦= ANY", Explain("$0 := $0($2 : $5)", Hint::UpdateArray {})),
        ("^ NAME [", Say(Hint::UpdateArray {})),
        ("else", Explain("[] true -->", Hint::ElseIsAGuard {})),
        ("^ skip", Say(Hint::NoSkip {})),
        ("«read» «NAME» ,", Explain("; read", Hint::Form { form: "read x; read y" })),
        ("«..» NAME", Say(Hint::LiteralBounds {})),
        ("«array» «[» NAME", Say(Hint::LiteralBounds {})),
        ("NAME ( ANY )", Say(Hint::OnlyBuiltInFunctions {})),
        ("while", Write("do")),
        ("^ declare", Say(Hint::DeclareFirst {})),
        ("^ int¦bool¦array", Say(Hint::Form { form: "declare x: int" })),
        ("«for» «NAME» =¦:=", Write("in")),
        ("then¦→", Write("-->")),
        ("= >", Write("-->")),
        ("&&¦&¦and¦∧", Write("/\\")),
        ("or¦∨¦|", Write("\\/")),
        ("not¦¬", Write("!")),
        ("mod", Write("%")),
        ("div", Write("/")),
        (".¦&", Explain("||", Hint::JoinPrinted {})),
        ("integer", Write("int")),
        ("^ NAME :¦,", Say(Hint::DeclareFirst {})),
        ("{¦begin", Write("|[")),
        ("}¦end", Write("]|")),
        ("#", Comment("//")),
        ("/ *", Comment("//")),
    ],
    escapes: Some("n\"\\"),
    has_ascii_names: true,
    sees_later_globals: false,
    and: "/\\",
    symbol_names: &[
        ("|[", "OBlock"),
        ("[[", "OBlock"),
        ("]|", "CBlock"),
        ("]]", "CBlock"),
        ("|]", "CBlock"),
        ("..", "SoForth"),
        ("-->", "Arrow"),
        ("\\/", "Or"),
        ("/\\", "And"),
        ("||", "Concat"),
        ("[]", "Guard"),
    ],
    type_name: |ty| match ty {
        Type::Array(array) => format!("array[{}..{}]", array.first, array.last()),
        Type::Bool => "bool".into(),
        Type::Text => "string".into(),
        _ => "int".into(),
    },
};
