//! GuardedUSB: guarded commands over integers, booleans and arrays that are values.

mod arrays;
mod expressions;
mod instructions;

use std::collections::HashSet;

use super::syntax::{Advice, Associativity, Role, Token, TokenKind, Tree};
use super::{Context, Definition, Vocabulary};
use crate::diagnostics::{Diagnostics, Hint, Phrase, Problem};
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
    const PROGRAM: Rule = Rule::program;
    const TOKENS: Rule = Rule::tokens;
    const VOCABULARY: &'static Vocabulary = &VOCABULARY;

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
            Rule::declaration | Rule::guard => Role::Statement,
            Rule::bracket => Role::Token(TokenKind::Symbol),
            Rule::semicolon_after_declarations => {
                Role::Remark(&Problem::SemicolonAfterLastDeclaration {}, &Advice::Remove(";"))
            }
            Rule::semicolon_after_instructions => {
                Role::Remark(&Problem::SemicolonAfterLastInstruction {}, &Advice::Remove(";"))
            }
            Rule::omitted_semicolon => Role::OmittedSemicolon { needs_new_line: true },
            Rule::missing_block_open => Role::Missing(&Phrase::Token { text: "|[" }),
            Rule::missing_open_bracket => Role::Missing(&Phrase::Token { text: "[" }),
            Rule::missing_dots => Role::Missing(&Phrase::Token { text: ".." }),
            Rule::missing_arrow => Role::Missing(&Phrase::Token { text: "-->" }),
            Rule::missing_in => Role::Missing(&Phrase::Token { text: "in" }),
            Rule::missing_block_close => Role::Unclosed { opener: "", closer: "]|" },
            Rule::missing_fi => Role::Unclosed { opener: "if", closer: "fi" },
            Rule::missing_od => Role::Unclosed { opener: "do", closer: "od" },
            Rule::missing_rof => Role::Unclosed { opener: "for", closer: "rof" },
            Rule::astray => Role::Astray,
            Rule::preamble => Role::Skipped,
            _ => return None,
        })
    }

    fn review_token(token: Token, text: &str, diagnostics: &mut Diagnostics) {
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
    mistakes: &[
        ("^ NAME =", Advice::Write(":=")),
        ("^ NAME : =", Advice::Write(":=")),
        ("^ NAME [", Advice::Say(Hint::UpdateArray {})),
        ("^ NAME +¦-¦* =¦+¦-", Advice::Say(Hint::NoCompoundAssignment { form: "x := x + 1" })),
        ("^ else", Advice::Say(Hint::ElseIsAGuard {})),
        ("^ skip", Advice::Say(Hint::NoSkip {})),
        ("^ read NAME ,", Advice::Say(Hint::Form { form: "read x; read y" })),
        ("«..» NAME", Advice::Say(Hint::LiteralBounds {})),
        ("«array» «[» NAME", Advice::Say(Hint::LiteralBounds {})),
        ("NAME ( ANY )", Advice::Say(Hint::OnlyBuiltInFunctions {})),
        ("^ while", Advice::Say(Hint::Form { form: "do condition --> instruction od" })),
        ("^ declare", Advice::Say(Hint::DeclareFirst {})),
        ("^ int¦bool¦array", Advice::Say(Hint::Form { form: "declare x: int" })),
        ("^ «for» NAME =¦:=", Advice::Write("in")),
        ("- >", Advice::Write("-->")),
        ("= > ANY «-->»", Advice::Write(">=")),
        ("= >", Advice::Write("-->")),
        ("then¦→", Advice::Write("-->")),
        ("&&¦&¦and¦∧", Advice::Write("/\\")),
        ("or¦∨¦|", Advice::Write("\\/")),
        ("not¦¬", Advice::Write("!")),
        ("mod", Advice::Write("%")),
        ("div", Advice::Write("/")),
        ("else", Advice::Say(Hint::ElseIsAGuard {})),
        ("= <", Advice::Write("<=")),
        ("=", Advice::Write("==")),
        ("«:» NAME", Advice::Say(Hint::Types { known: "`int`, `bool`, `array[N..M]`" })),
        ("^ NAME :¦,", Advice::Say(Hint::DeclareFirst {})),
        ("{¦begin", Advice::Write("|[")),
        ("}", Advice::Write("]|")),
        ("#", Advice::Say(Hint::Comments { form: "// text" })),
        ("/ *", Advice::Say(Hint::Comments { form: "// text" })),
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
