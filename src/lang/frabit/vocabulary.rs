//! The words of Frabit, and the other facts that shared code needs.

use crate::diagnostics::Phrase;
use crate::frontend::{Flow, Punctuation, Recovery, Vocabulary, WordList, keyword_help};

use crate::shared::locale::Bilingual;

pub const VOCABULARY: Vocabulary = Vocabulary {
    id: "frabit",
    name: "Frabit",
    extension: "frb",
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
    first_sign: r"^\s*(int|bool|void)\b",
    keywords: WordList(
        "int bool void true false null if else while switch case default return print new and or not",
    ),
    keyword_help: KEYWORD_HELP,
    builtins: &[
        Bilingual::new("print(value)", "print(valor)"),
        Bilingual::new("new(pointer: *T, count: int)", "new(puntero: *T, cantidad: int)"),
    ],
    snippets: &[
        "int main() {\n\t$1\n\treturn 0;\n}",
        "void ${1:p}(${2:int x}) {\n\t$3\n}",
        "if (${1:n > 0}) {\n\t$2\n} else {\n\t$3\n}",
        "while (${1:n > 0}) {\n\t$2\n}",
        "switch (${1:n}) {\n\tcase ${2:0}: {\n\t\t$3\n\t}\n\tdefault: {\n\t\t$4\n\t}\n}",
    ],
    types: WordList("int bool void"),
    literals: &["false", "true", "null"],
    punctuation: Punctuation {
        comment: "//",
        block_comments: &[],
        comments_nest: false,
        blocks: &[["{", "}"]],
        has_line_tokens: false,
        body_openers: WordList(""),
        header_enders: WordList(""),
        connectives: WordList(""),
        condition_heads: WordList("if while switch"),
        else_word: Some("else"),
        guard_separator: None,
        default_label: None,
        bare_bodies: None,
        assignment: "=",
        operators: WordList("+ - * / == != < <= > >= and or not &"),
        and: "and",
        or: "or",
    },
    recovery: Recovery {
        symbols: WordList("; ) ] } , ( [ { : = . + == < > * - <= >= !="),
        before_types: WordList(""),
        expectations: &[
            (WordList("print"), Phrase::Instruction {}),
            (WordList("void"), Phrase::Function {}),
            (WordList("case"), Phrase::Either { first: "case", second: "default" }),
        ],
        telling_tokens: WordList(") ] { ; ="),
        filler_statements: &[],
        filler_header: Some("while (true) {"),
        declarations_head: None,
        implied_keywords: WordList("else switch case default new"),
        likelier_keywords: WordList("while"),
        reading: super::habits::reading,
        habits: super::habits::HABITS,
    },
    entry: Some("main"),
    entry_is_function: true,
    includes: None,
    has_integers: true,
    flow: Flow { outputs: WordList("print"), returns: "return", ..Flow::PLAIN },
    starter: Bilingual::new(
        "int main() {\n  int n = 21;\n  print(2 * n);\n  return 0;\n}\n",
        "int main() {\n  int n = 21;\n  print(2 * n);\n  return 0;\n}\n",
    ),
    reference: Bilingual::new(
        include_str!("../../../docs/languages/frabit.md"),
        include_str!("../../../docs/languages/es/frabit.md"),
    ),
    takes_constants: true,
    escapes: Some("nt\"\\"),
    has_ascii_names: false,
    sees_later_globals: false,
    type_forms: "`int`, `bool`, `*T`, `[T, n]`, `<T, U>`",
    type_name: super::types::name,
    symbol_names: &[("&", "Address")],
    token_code: None,
};

const KEYWORD_HELP: &[(WordList, Bilingual)] = &[
    (
        WordList("switch case default"),
        Bilingual::new(
            "Runs the one case that matches, or else `default`.",
            "Ejecuta el único caso que coincide o, si no, `default`.",
        ),
    ),
    (
        WordList("new"),
        Bilingual::new(
            "Points a pointer at fresh elements that are zero: `new(p, 10);`",
            "Hace que un puntero apunte a elementos nuevos, en cero: `new(p, 10);`",
        ),
    ),
    (
        WordList("null"),
        Bilingual::new("The pointer that points to nothing.", "El puntero que no apunta a nada."),
    ),
    (WordList("int"), keyword_help::INTEGER_64),
    (WordList("bool"), keyword_help::BOOLEAN),
    (WordList("void"), keyword_help::VOID),
    (WordList("true"), keyword_help::TRUE),
    (WordList("false"), keyword_help::FALSE),
    (WordList("if"), keyword_help::IF),
    (WordList("else"), keyword_help::ELSE),
    (WordList("while"), keyword_help::WHILE),
    (WordList("return"), keyword_help::RETURN),
    (WordList("print"), keyword_help::PRINT_LINE),
    (WordList("and"), keyword_help::AND),
    (WordList("or"), keyword_help::OR),
    (WordList("not"), keyword_help::NOT),
];
