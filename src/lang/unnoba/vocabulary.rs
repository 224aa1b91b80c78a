//! The words of UNNOBA, and the other facts that shared code needs.

use crate::diagnostics::Phrase;
use crate::frontend::{
    BareBodies, Flow, Punctuation, Recovery, Vocabulary, WordList, keyword_help,
};
use crate::ir::Type;
use crate::shared::locale::Bilingual;

pub const VOCABULARY: Vocabulary = Vocabulary {
    id: "unnoba",
    name: "UNNOBA",
    extension: "unb",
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
    first_sign: r"^\s*(main is|function|variable)\b",
    keywords: WordList(
        "variable function return main is begin end if then else when while do for from to by break continue \
               true false boolean integer float write writeln read_integer read_float read_boolean and or not",
    ),
    keyword_help: KEYWORD_HELP,
    builtins: &[
        Bilingual::new("write(value)", "write(valor)"),
        Bilingual::new("writeln(value)", "writeln(valor)"),
        Bilingual::new("read_integer(): integer", "read_integer(): integer"),
        Bilingual::new("read_float(): float", "read_float(): float"),
        Bilingual::new("read_boolean(): boolean", "read_boolean(): boolean"),
    ],
    snippets: &[
        "main is\n\t${1:writeln(1);}\nend.",
        "function ${1:f}(${2:x is integer}) return ${3:integer} begin\n\t${4:return x;}\nend;",
        "variable ${1:x} is ${2:integer} = ${3:0};",
        "if ${1:n > 0} then begin\n\t${2:writeln(n);}\nend;",
        "while ${1:n > 0} do begin\n\t${2:n = n - 1;}\nend;",
        "for ${1:n} from ${2:1} to ${3:10} do begin\n\t${4:writeln(n);}\nend;",
    ],
    types: WordList("integer float boolean"),
    literals: &["false", "true"],
    punctuation: Punctuation {
        comment: "#",
        block_comments: &[["{", "}"], ["(*", "*)"]],
        comments_nest: true,
        blocks: &[["begin", "end"], ["main", "end"]],
        has_line_tokens: false,
        body_openers: WordList("then begin"),
        header_enders: WordList("then do"),
        connectives: WordList("is to from by"),
        condition_heads: WordList("if while"),
        else_word: Some("else"),
        guard_separator: None,
        default_label: None,
        bare_bodies: Some(BareBodies { conditional: "if", selection: "when", case: "is" }),
        assignment: "=",
        operators: WordList("+ - * / == != < <= > >= and or not"),
        and: "and",
        or: "or",
    },
    recovery: Recovery {
        symbols: WordList("; ) , ( = . + == < > * - <= >= !="),
        before_types: WordList("is return"),
        expectations: &[
            (WordList("writeln"), Phrase::Instruction {}),
            (WordList("function"), Phrase::Definition {}),
        ],
        telling_tokens: WordList(") then do to ; = is"),
        filler_statements: &[],
        filler_header: None,
        declarations_head: None,
        implied_keywords: WordList("variable function main if else when while for"),
        likelier_keywords: WordList("writeln while"),
        reading: super::habits::reading,
        habits: super::habits::HABITS,
    },
    entry: Some("main"),
    entry_is_function: false,
    includes: None,
    has_integers: true,
    flow: Flow {
        outputs: WordList("write writeln"),
        inputs: WordList("read_integer read_float read_boolean"),
        returns: "return",
        breaks: "break",
        continues: "continue",
        ..Flow::PLAIN
    },
    starter: Bilingual::new(
        "main is\n  write(\"A number: \");\n  variable n is integer = read_integer();\n  writeln(2 * n);\nend.\n",
        "main is\n  write(\"Un número: \");\n  variable n is integer = read_integer();\n  writeln(2 * n);\nend.\n",
    ),
    reference: Bilingual::new(
        include_str!("../../../docs/languages/unnoba.md"),
        include_str!("../../../docs/languages/es/unnoba.md"),
    ),
    takes_constants: false,
    escapes: Some("nt\"\\"),
    has_ascii_names: false,
    sees_later_globals: true,
    type_forms: "`integer`, `float`, `boolean`",
    type_name: |ty| match ty {
        Type::Bool => "boolean".into(),
        Type::I32 => "integer".into(),
        _ => "float".into(),
    },
    symbol_names: &[],
    token_code: None,
};

const KEYWORD_HELP: &[(WordList, Bilingual)] = &[
    (WordList("integer"), keyword_help::INTEGER_32),
    (
        WordList("variable"),
        Bilingual::new(
            "Declares a variable, which starts as zero or false: `variable n is integer = 1;`",
            "Declara una variable, que empieza en cero o falso: `variable n is integer = 1;`",
        ),
    ),
    (
        WordList("function"),
        Bilingual::new(
            "Defines a function: `function f(n is integer) return integer …`",
            "Define una función: `function f(n is integer) return integer …`",
        ),
    ),
    (
        WordList("main"),
        Bilingual::new(
            "Where the program starts: `main is … end.`",
            "Donde empieza el programa: `main is … end.`",
        ),
    ),
    (
        WordList("is"),
        Bilingual::new(
            "Comes before a type, the body of `main`, or a case of a `when`.",
            "Precede a un tipo, al cuerpo de `main` o a un caso de un `when`.",
        ),
    ),
    (
        WordList("begin end"),
        Bilingual::new("Make several statements one.", "Hacen de varias sentencias una sola."),
    ),
    (
        WordList("when"),
        Bilingual::new(
            "Runs the first case whose comparison holds: `when n is > 0 then … else …`",
            "Ejecuta el primer caso cuya comparación se cumple: `when n is > 0 then … else …`",
        ),
    ),
    (
        WordList("for from to by"),
        Bilingual::new(
            "Counts up or down, the end included: `for i from 1 to 9 by 2 do …`",
            "Cuenta hacia arriba o hacia abajo, incluido el final: `for i from 1 to 9 by 2 do …`",
        ),
    ),
    (
        WordList("do"),
        Bilingual::new("Comes before the body of a loop.", "Precede al cuerpo de un ciclo."),
    ),
    (
        WordList("write"),
        Bilingual::new(
            "Prints a value without ending the line.",
            "Imprime un valor sin terminar la línea.",
        ),
    ),
    (
        WordList("read_integer read_float read_boolean"),
        Bilingual::new(
            "Reads the next word of the input as a value of that type.",
            "Lee la siguiente palabra de la entrada como un valor de ese tipo.",
        ),
    ),
    (WordList("float"), keyword_help::FLOAT),
    (WordList("boolean"), keyword_help::BOOLEAN),
    (WordList("true"), keyword_help::TRUE),
    (WordList("false"), keyword_help::FALSE),
    (WordList("if then"), keyword_help::IF),
    (WordList("else"), keyword_help::ELSE),
    (WordList("while"), keyword_help::WHILE),
    (WordList("break"), keyword_help::BREAK),
    (WordList("continue"), keyword_help::CONTINUE),
    (WordList("return"), keyword_help::RETURN),
    (WordList("writeln"), keyword_help::PRINT_LINE),
    (WordList("and"), keyword_help::AND),
    (WordList("or"), keyword_help::OR),
    (WordList("not"), keyword_help::NOT),
];
