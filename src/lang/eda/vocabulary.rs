//! The words of EDA, and the other facts that shared code needs.

use crate::diagnostics::Phrase;
use crate::frontend::{Flow, Punctuation, Recovery, Vocabulary, WordList, keyword_help};
use crate::ir::Type;
use crate::shared::locale::Bilingual;

pub const VOCABULARY: Vocabulary = Vocabulary {
    id: "eda",
    name: "EDA",
    extension: "eda",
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
    first_sign: ":=",
    keywords: WordList("int float string bool True False if else while for to Read Print"),
    keyword_help: KEYWORD_HELP,
    builtins: &[Bilingual::new("Print(value)", "Print(valor)"), Bilingual::new("Read()", "Read()")],
    snippets: &[
        "if ${1:n > 0} {\n\t$2\n} else {\n\t$3\n}",
        "while ${1:n > 0} {\n\t$2\n}",
        "for ${1:n} := ${2:0} to ${3:10} {\n\t$4\n}",
    ],
    types: WordList("int float string bool"),
    literals: &["False", "True"],
    punctuation: Punctuation {
        comment: "#",
        block_comments: &[],
        comments_nest: false,
        blocks: &[["{", "}"]],
        has_line_tokens: true,
        body_openers: WordList(""),
        header_enders: WordList(""),
        connectives: WordList("to"),
        condition_heads: WordList("if while"),
        else_word: Some("else"),
        guard_separator: None,
        default_label: None,
        bare_bodies: None,
        assignment: ":=",
        operators: WordList("+ - * / == != < <= > >= && || ! !!"),
        and: "&&",
        or: "||",
    },
    recovery: Recovery {
        symbols: WordList(") } ( { := + || == < > * - && <= >= !="),
        before_types: WordList(""),
        expectations: &[(WordList("Print"), Phrase::Instruction {})],
        telling_tokens: WordList(") to { \n :="),
        filler_statements: &[],
        filler_header: Some("while True {"),
        declarations_head: None,
        implied_keywords: WordList("else for"),
        likelier_keywords: WordList("while"),
        reading: super::habits::reading,
        habits: super::habits::HABITS,
    },
    entry: None,
    entry_is_function: false,
    includes: None,
    has_integers: true,
    flow: Flow { outputs: WordList("Print"), inputs: WordList("Read"), ..Flow::PLAIN },
    starter: Bilingual::new(
        "Print(\"A number:\")\nint n := Read()\nPrint(2 * n)\n",
        "Print(\"Un número:\")\nint n := Read()\nPrint(2 * n)\n",
    ),
    reference: Bilingual::new(
        include_str!("../../../docs/languages/eda.md"),
        include_str!("../../../docs/languages/es/eda.md"),
    ),
    takes_constants: false,
    escapes: Some("nt\"\\"),
    has_ascii_names: true,
    sees_later_globals: false,
    type_forms: "`int`, `float`, `bool`, `string`",
    type_name: |ty| match ty {
        Type::Bool => "bool".into(),
        Type::I64 => "int".into(),
        Type::F64 => "float".into(),
        _ => "string".into(),
    },
    symbol_names: &[("!!", "Not")],
    token_code: Some(super::codes::code),
};

const KEYWORD_HELP: &[(WordList, Bilingual)] = &[
    (
        WordList("for to"),
        Bilingual::new(
            "Counts up or down, and leaves out the end: `for i := 0 to 10 { … }`",
            "Cuenta hacia arriba o hacia abajo, sin incluir el final: `for i := 0 to 10 { … }`",
        ),
    ),
    (
        WordList("Read"),
        Bilingual::new(
            "Reads a value of the variable's type: `n := Read()`",
            "Lee un valor del tipo de la variable: `n := Read()`",
        ),
    ),
    (WordList("int"), keyword_help::INTEGER_64),
    (WordList("float"), keyword_help::FLOAT),
    (WordList("bool"), keyword_help::BOOLEAN),
    (WordList("string"), keyword_help::TEXT),
    (WordList("True"), keyword_help::TRUE),
    (WordList("False"), keyword_help::FALSE),
    (WordList("if"), keyword_help::IF),
    (WordList("else"), keyword_help::ELSE),
    (WordList("while"), keyword_help::WHILE),
    (WordList("Print"), keyword_help::PRINT_LINE),
];
