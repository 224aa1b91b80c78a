//! What people write here because another language has taught them to.

use super::hints;
use crate::diagnostics::Hint;
use crate::frontend::repair::Habit;
use crate::frontend::repair::Reading::*;

pub const HABITS: &[Habit] = &[
    ("^ NAME +¦-¦* =", Explain("$0 = $0 $1", Hint::NoCompoundAssignment { form: "x = x + 1" })),
    ("^ NAME + +", Explain("$0 = $0 + 1", Hint::NoCompoundAssignment { form: "x = x + 1" })),
    ("^ NAME - -", Explain("$0 = $0 - 1", Hint::NoCompoundAssignment { form: "x = x - 1" })),
    ("«main» «is» begin", Explain("", hints::MAIN_TAKES_NO_BEGIN)),
    ("^ variable NAME ,", Say(Hint::OneVariablePerDeclaration {})),
    ("«NAME» :", Write("is")),
    ("«for» «NAME» =¦in", Write("from")),
    (": =", Write("=")),
    ("^ integer¦float¦boolean NAME", Write("variable $1 is $0")),
    ("^ int NAME", Write("variable $1 is integer")),
    ("^ else", Say(Hint::ElseWithoutIf { keyword: "if" })),
    ("function", Say(hints::MAIN_COMES_LAST)),
    ("var", Write("variable")),
    ("double¦real", Write("float")),
    ("«is¦return» string¦void¦char", Say(Hint::Types { known: "`integer`, `float`, `boolean`" })),
    ("print¦println", Write("writeln")),
    ("NUMBER , NUMBER", Write("$0.$2")),
    ("&&¦&", Write("and")),
    ("||¦|", Write("or")),
    ("!", Write("not")),
    ("%¦mod", Say(Hint::NoRemainder {})),
    ("downto", Write("to")),
    ("step", Write("by")),
    ("/ /¦*", Comment("#")),
    ("}¦*)", Explain("", hints::NO_OPEN_COMMENT)),
    ("^ «write¦writeln» «(» STRING ,", Say(Hint::OneValuePerPrint {})),
];
