//! What people write here because another language has taught them to.

use super::hints;
use crate::diagnostics::Hint;
use crate::frontend::repair::Habit;
use crate::frontend::repair::Reading::*;

pub const HABITS: &[Habit] = &[
    ("^ NAME +¦-¦* =", Explain("$0 := $0 $1", Hint::NoCompoundAssignment { form: "x := x + 1" })),
    ("^ NAME + +", Explain("$0 := $0 + 1", Hint::NoCompoundAssignment { form: "x := x + 1" })),
    ("^ NAME - -", Explain("$0 := $0 - 1", Hint::NoCompoundAssignment { form: "x := x - 1" })),
    ("^ Read ( NAME )", Write("$2 := Read()")),
    ("^ «for» int¦float", Say(hints::DECLARE_COUNTER_FIRST)),
    ("^ break¦continue", Say(hints::NO_JUMPS)),
    ("^ else", Say(Hint::ElseWithoutIf { keyword: "if" })),
    ("^ «Print» «(» STRING ,", Say(Hint::OneValuePerPrint {})),
    ("^ «int¦float¦string¦bool» «NAME» ,", Explain("\n$0", Hint::OneVariablePerDeclaration {})),
    (";", Explain("", hints::ONE_INSTRUCTION_PER_LINE)),
    ("NUMBER , NUMBER", Write("$0.$2")),
    ("and¦&", Write("&&")),
    ("or¦|", Write("||")),
    ("not", Write("!")),
    ("double", Write("float")),
    ("%", Say(Hint::NoRemainder {})),
    ("/ /¦*", Comment("#")),
    ("^ for", SayOfStatement(Hint::Form { form: "for i := 0 to 10 {" })),
];
