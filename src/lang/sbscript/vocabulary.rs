//! The words of SBScript, and the other facts that shared code needs.

use crate::diagnostics::Phrase;
use crate::frontend::{Flow, Includes, Punctuation, Recovery, Vocabulary, WordList, keyword_help};

use crate::shared::locale::Bilingual;

pub const VOCABULARY: Vocabulary = Vocabulary {
    id: "sbscript",
    name: "SBScript",
    extension: "sbs",
    signs: &[
        "Principal (",
        "Mostrar (",
        "Number¦String¦Bool¦Boolean¦Void NAME",
        "Retorno",
        "Si¦Mientras¦Para¦Hasta (",
        "Incluye¦Define",
        "DibujarAST¦DibujarEXP",
    ],
    first_sign: "",
    keywords: WordList(
        "Number String Bool Boolean Void true false Incluye Define Principal Retorno Si Sino Selecciona Defecto \
               Para Hasta Mientras Detener Continuar Mostrar DibujarAST DibujarEXP DibujaEXP",
    ),
    keyword_help: KEYWORD_HELP,
    builtins: &[
        Bilingual::new("Mostrar(mask: String, value…)", "Mostrar(máscara: String, valor…)"),
        Bilingual::new("DibujarAST(function)", "DibujarAST(función)"),
        Bilingual::new("DibujarEXP(expression)", "DibujarEXP(expresión)"),
        Bilingual::new("DibujaEXP(expression)", "DibujaEXP(expresión)"),
    ],
    snippets: &[
        "Principal() {\n\t$1\n}",
        "Si (${1:n > 0}) {\n\t$2\n} Sino {\n\t$3\n}",
        "Mientras (${1:n > 0}) {\n\t$2\n}",
        "Para (Number ${1:i} = ${2:0}; ${1:i} < ${3:n}; ++) {\n\t$4\n}",
        "Selecciona (${1:n})\n${2:1}: {\n\t$3\n\tDetener;\n}\nDefecto: {\n\t$4\n}",
    ],
    types: WordList("Number String Bool Boolean Void"),
    literals: &["false", "true"],
    punctuation: Punctuation {
        comment: "#",
        block_comments: &[["#*", "*#"]],
        comments_nest: false,
        blocks: &[["{", "}"]],
        has_line_tokens: false,
        body_openers: WordList(""),
        header_enders: WordList(""),
        connectives: WordList(""),
        condition_heads: WordList("Si Mientras Hasta Para Selecciona"),
        else_word: Some("Sino"),
        guard_separator: None,
        default_label: Some("Defecto"),
        bare_bodies: None,
        assignment: "=",
        operators: WordList("+ - * / % ^ == != < <= > >= ~ && || ! |& !&"),
        and: "&&",
        or: "||",
    },
    recovery: Recovery {
        symbols: WordList("; ) } , ( { : = + || == < > * - && <= >= != ++ --"),
        before_types: WordList(""),
        expectations: &[
            (WordList("Mostrar"), Phrase::Instruction {}),
            (WordList("Principal Number"), Phrase::Definition {}),
        ],
        telling_tokens: WordList(") { ; ="),
        filler_statements: &[],
        filler_header: Some("Mientras (true) {"),
        declarations_head: None,
        implied_keywords: WordList("Sino Para Selecciona Defecto Principal Define"),
        likelier_keywords: WordList("Mientras"),
        reading: super::habits::reading,
        habits: super::habits::HABITS,
    },
    entry: Some("Principal"),
    entry_is_function: true,
    includes: Some(Includes { keyword: "Incluye", folder_keyword: "Define" }),
    has_integers: false,
    flow: Flow {
        outputs: WordList("Mostrar DibujarAST DibujarEXP DibujaEXP"),
        returns: "Retorno",
        breaks: "Detener",
        continues: "Continuar",
        until: "Hasta",
        cases_fall_through: true,
        ..Flow::PLAIN
    },
    starter: Bilingual::new(
        "Principal() {\n  Number n = 21;\n  Mostrar(\"Twice {0} is {1}\", n, 2 * n);\n}\n",
        "Principal() {\n  Number n = 21;\n  Mostrar(\"El doble de {0} es {1}\", n, 2 * n);\n}\n",
    ),
    reference: Bilingual::new(
        include_str!("../../../docs/languages/sbscript.md"),
        include_str!("../../../docs/languages/es/sbscript.md"),
    ),
    takes_constants: false,
    escapes: None,
    has_ascii_names: false,
    sees_later_globals: true,
    type_forms: "`Number`, `String`, `Bool`, `Void`",
    type_name: super::type_name,
    symbol_names: &[
        ("|&", "Xor"),
        ("!&", "Xor"),
        ("~", "Similar"),
        ("++", "Increment"),
        ("--", "Decrement"),
    ],
    token_code: None,
};

const KEYWORD_HELP: &[(WordList, Bilingual)] = &[
    (
        WordList("Incluye"),
        Bilingual::new(
            "Brings in the functions and variables of another file.",
            "Incorpora las funciones y variables de otro archivo.",
        ),
    ),
    (
        WordList("Define"),
        Bilingual::new(
            "Sets the tolerance of `~`, or the folder for drawings.",
            "Fija la tolerancia de `~` o la carpeta de los dibujos.",
        ),
    ),
    (
        WordList("Principal"),
        Bilingual::new("Where the program starts.", "Donde empieza el programa."),
    ),
    (
        WordList("Selecciona Defecto"),
        Bilingual::new(
            "Runs from the case that matches until `Detener`, or else `Defecto`.",
            "Ejecuta desde el caso que coincide hasta `Detener` o, si no, `Defecto`.",
        ),
    ),
    (
        WordList("Para"),
        Bilingual::new(
            "Counts by one: `Para (Number i = 0; i < 10; ++) { … }`",
            "Cuenta de uno en uno: `Para (Number i = 0; i < 10; ++) { … }`",
        ),
    ),
    (
        WordList("Hasta"),
        Bilingual::new(
            "Repeats until the condition holds.",
            "Repite hasta que la condición se cumpla.",
        ),
    ),
    (
        WordList("Mostrar"),
        Bilingual::new(
            "Prints a mask, with values in its places: `Mostrar(\"x = {0}\", x);`",
            "Imprime una máscara, con valores en sus lugares: `Mostrar(\"x = {0}\", x);`",
        ),
    ),
    (
        WordList("DibujarAST"),
        Bilingual::new("Draws the tree of a function.", "Dibuja el árbol de una función."),
    ),
    (
        WordList("DibujarEXP DibujaEXP"),
        Bilingual::new(
            "Draws the tree of an expression, without evaluating it.",
            "Dibuja el árbol de una expresión, sin evaluarla.",
        ),
    ),
    (WordList("Number"), keyword_help::FLOAT),
    (WordList("Bool Boolean"), keyword_help::BOOLEAN),
    (WordList("String"), keyword_help::TEXT),
    (WordList("Void"), keyword_help::VOID),
    (WordList("true"), keyword_help::TRUE),
    (WordList("false"), keyword_help::FALSE),
    (WordList("Si"), keyword_help::IF),
    (WordList("Sino"), keyword_help::ELSE),
    (WordList("Mientras"), keyword_help::WHILE),
    (WordList("Detener"), keyword_help::BREAK),
    (WordList("Continuar"), keyword_help::CONTINUE),
    (WordList("Retorno"), keyword_help::RETURN),
];
