//! The words of GuardedUSB, and the other facts that shared code needs.

use crate::diagnostics::Phrase;
use crate::frontend::{Flow, Punctuation, Recovery, Vocabulary, WordList, keyword_help};
use crate::ir::Type;
use crate::shared::locale::Bilingual;

pub const VOCABULARY: Vocabulary = Vocabulary {
    id: "guardedusb",
    name: "GuardedUSB",
    extension: "gusb",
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
    first_sign: r"\|\[",
    keywords: WordList(
        "declare int bool array if fi do od for in to rof read print println true false atoi size min max",
    ),
    keyword_help: KEYWORD_HELP,
    builtins: &[
        Bilingual::new("size(array): int", "size(arreglo): int"),
        Bilingual::new("min(array): int", "min(arreglo): int"),
        Bilingual::new("max(array): int", "max(arreglo): int"),
        Bilingual::new("atoi(array): int", "atoi(arreglo): int"),
    ],
    snippets: &[
        "declare ${1:x}: ${2:int}",
        "if ${1:n > 0} -->\n\t${2:println 1}\n[] ${3:n <= 0} -->\n\t${4:println 2}\nfi",
        "do ${1:n > 0} -->\n\t${2:n := n - 1}\nod",
        "for ${1:i} in ${2:1} to ${3:n} -->\n\t${4:println n}\nrof",
    ],
    types: WordList("int bool array"),
    literals: &["false", "true"],
    punctuation: Punctuation {
        comment: "//",
        block_comments: &[],
        comments_nest: false,
        blocks: &[["|[", "]|"], ["if", "fi"], ["do", "od"], ["for", "rof"]],
        has_line_tokens: false,
        body_openers: WordList("--> |["),
        header_enders: WordList("-->"),
        connectives: WordList(".. in to"),
        condition_heads: WordList("if"),
        else_word: None,
        guard_separator: Some("[]"),
        default_label: None,
        bare_bodies: None,
        assignment: ":=",
        operators: WordList("+ - * / % == != < <= > >= /\\ \\/ ! ||"),
        and: "/\\",
        or: "\\/",
    },
    recovery: Recovery {
        symbols: WordList("; ) ] ]| , ( [ |[ : := --> .. [] + || == < > * - /\\ <= >= !="),
        before_types: WordList(""),
        expectations: &[(WordList("print"), Phrase::Instruction {})],
        telling_tokens: WordList(") ] --> do to ; :="),
        filler_statements: &["nombre: int", "print 0"],
        filler_header: None,
        declarations_head: Some("declare"),
        implied_keywords: WordList("declare array if do for"),
        likelier_keywords: WordList("println"),
        reading: super::habits::reading,
        habits: super::habits::HABITS,
    },
    entry: None,
    entry_is_function: false,
    includes: None,
    has_integers: true,
    flow: Flow { outputs: WordList("print println"), inputs: WordList("read"), ..Flow::PLAIN },
    starter: Bilingual::new(
        "|[\n  declare n: int\n  print \"A number: \";\n  read n;\n  println \"Twice that is \" || 2 * n\n]|\n",
        "|[\n  declare n: int\n  print \"Un número: \";\n  read n;\n  println \"El doble es \" || 2 * n\n]|\n",
    ),
    reference: Bilingual::new(
        include_str!("../../../docs/languages/guardedusb.md"),
        include_str!("../../../docs/languages/es/guardedusb.md"),
    ),
    takes_constants: false,
    escapes: Some("n\"\\"),
    has_ascii_names: true,
    sees_later_globals: false,
    type_forms: "`int`, `bool`, `array[N..M]`",
    type_name: |ty| match ty {
        Type::Array(array) => format!("array[{}..{}]", array.first, array.last()),
        Type::Bool => "bool".into(),
        Type::Text => "string".into(),
        _ => "int".into(),
    },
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
    token_code: None,
};

const KEYWORD_HELP: &[(WordList, Bilingual)] = &[
    (
        WordList("declare"),
        Bilingual::new(
            "Declares the block's variables, which start without a value: `declare a, b: int; ok: bool`",
            "Declara las variables del bloque, que empiezan sin valor: `declare a, b: int; ok: bool`",
        ),
    ),
    (
        WordList("array"),
        Bilingual::new(
            "An array of integers with these first and last indices: `array[1..10]`",
            "Un arreglo de enteros con esos índices inicial y final: `array[1..10]`",
        ),
    ),
    (
        WordList("if fi"),
        Bilingual::new(
            "Runs the first guard that holds, or none: `if a > b --> … [] a < b --> … fi`",
            "Ejecuta la primera guardia que se cumple, o ninguna: `if a > b --> … [] a < b --> … fi`",
        ),
    ),
    (
        WordList("do od"),
        Bilingual::new(
            "Repeats the first guard that holds, until none does: `do n > 0 --> … od`",
            "Repite la primera guardia que se cumple, hasta que ninguna se cumpla: `do n > 0 --> … od`",
        ),
    ),
    (
        WordList("for in to rof"),
        Bilingual::new(
            "Counts up, the end included, with a variable of its own: `for i in 1 to n --> … rof`",
            "Cuenta hacia arriba, incluido el final, con una variable propia: `for i in 1 to n --> … rof`",
        ),
    ),
    (
        WordList("read"),
        Bilingual::new(
            "Reads a line of input into a variable.",
            "Lee una línea de la entrada en una variable.",
        ),
    ),
    (
        WordList("print"),
        Bilingual::new(
            "Prints without ending the line; `||` joins the parts.",
            "Imprime sin terminar la línea; `||` une las partes.",
        ),
    ),
    (
        WordList("println"),
        Bilingual::new(
            "Prints and ends the line; `||` joins the parts.",
            "Imprime y termina la línea; `||` une las partes.",
        ),
    ),
    (
        WordList("atoi"),
        Bilingual::new(
            "The element of an array that has only one.",
            "El elemento de un arreglo que solo tiene uno.",
        ),
    ),
    (
        WordList("size"),
        Bilingual::new("How many elements an array has.", "Cuántos elementos tiene un arreglo."),
    ),
    (WordList("min"), Bilingual::new("An array's first index.", "El primer índice de un arreglo.")),
    (WordList("max"), Bilingual::new("An array's last index.", "El último índice de un arreglo.")),
    (WordList("int"), keyword_help::INTEGER_32),
    (WordList("bool"), keyword_help::BOOLEAN),
    (WordList("true"), keyword_help::TRUE),
    (WordList("false"), keyword_help::FALSE),
];
