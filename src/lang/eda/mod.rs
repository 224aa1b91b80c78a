//! EDA: one instruction a line, over global variables that convert freely.

pub mod codes;
mod expressions;
mod instructions;

use super::repair::Reading::{Comment, Explain, Say, Write};
use super::syntax::{self, Associativity, Role, TokenKind, Tree};
use super::{Context, Definition, Vocabulary};
use crate::diagnostics::{Hint, Problem};
use crate::ir::{FunctionId, StmtKind, Type, VariableId};

#[derive(pest_derive::Parser)]
#[grammar = "lang/eda/grammar.pest"]
#[grammar = "lang/syntax/common.pest"]
pub struct Eda;

type Node<'t> = syntax::Node<'t, Rule>;

struct Checker<'a, 'c> {
    cx: &'a mut Context<'c>,
    declared: Vec<VariableId>,
}

impl Definition for Eda {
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
            Rule::equality => Role::Infix(4, Associativity::Left),
            Rule::ordering => Role::Infix(5, Associativity::Left),
            Rule::additive => Role::Infix(6, Associativity::Left),
            Rule::multiplicative => Role::Infix(7, Associativity::Left),
            Rule::sign => Role::Prefix(8),
            Rule::instruction => Role::Wrapper,
            Rule::line_end => Role::Token(TokenKind::LineEnd),
            Rule::else_if => Role::Remark(&Problem::NoElseIf {}, Some(&Hint::NestElseIf {})),
            _ => return None,
        })
    }

    fn check(tree: Tree<Rule>, cx: &mut Context) {
        let root = tree.root();
        cx.open_scope(root.span());
        let mut checker = Checker { cx, declared: Vec::new() };
        let instructions = checker.instructions(root);
        // A variable exists even if the branch that declares it never runs.
        let declarations = checker
            .declared
            .into_iter()
            .map(|variable| StmtKind::Declare(variable).at(root.head()));
        cx.ir[FunctionId::ENTRY].body = declarations.chain(instructions).collect();
        cx.ir.end = root.tail();
        cx.close_scope();
        cx.outline(&tree);
    }
}

const VOCABULARY: Vocabulary = Vocabulary {
    extension: "eda",
    keywords: "int float string bool True False if else while for to Read Print",
    types: "int float string bool",
    signs: &[
        "Print (",
        "Read (",
        "int¦float¦string¦bool NAME :=",
        "int¦float¦string¦bool NAME \n",
        "for NAME :=",
        ":= True¦False",
        "\n NAME :=",
        "float¦string NAME :=¦=",
    ],
    type_forms: "`int`, `float`, `bool`, `string`",
    comment: "#",
    blocks: &[["{", "}"]],
    habits: &[
        (
            "^ NAME +¦-¦* =",
            Explain("$0 := $0 $1", Hint::NoCompoundAssignment { form: "x := x + 1" }),
        ),
        ("^ NAME + +", Explain("$0 := $0 + 1", Hint::NoCompoundAssignment { form: "x := x + 1" })),
        ("^ NAME - -", Explain("$0 := $0 - 1", Hint::NoCompoundAssignment { form: "x := x - 1" })),
        ("^ Read ( NAME )", Write("$2 := Read()")),
        ("^ «for» int¦float", Say(Hint::DeclareCounterFirst {})),
        ("^ break¦continue", Say(Hint::NoJumps {})),
        ("^ else", Say(Hint::ElseWithoutIf { keyword: "if" })),
        ("^ «Print» «(» STRING ,", Say(Hint::OneValuePerPrint {})),
        ("^ «int¦float¦string¦bool» «NAME» ,", Explain("\n$0", Hint::OneVariablePerDeclaration {})),
        (";", Explain("", Hint::OneInstructionPerLine {})),
        ("NUMBER , NUMBER", Write("$0.$2")),
        ("and¦&", Write("&&")),
        ("or¦|", Write("||")),
        ("not", Write("!")),
        ("double", Write("float")),
        ("%", Say(Hint::NoRemainder {})),
        ("/ /¦*", Comment("#")),
        ("^ for", Say(Hint::Form { form: "for i := 0 to 10 {" })),
    ],
    escapes: Some("nt\"\\"),
    has_ascii_names: true,
    sees_later_globals: false,
    and: "&&",
    symbol_names: &[("!!", "Not")],
    type_name: |ty| match ty {
        Type::Bool => "bool".into(),
        Type::I64 => "int".into(),
        Type::F64 => "float".into(),
        _ => "string".into(),
    },
};
