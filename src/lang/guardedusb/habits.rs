//! What people write here because another language has taught them to.

use super::hints;
use crate::diagnostics::Hint;
use crate::frontend::repair::Habit;
use crate::frontend::repair::Reading::*;

pub const HABITS: &[Habit] = &[
    ("^ NAME +¦-¦* =", Explain("$0 := $0 $1", Hint::NoCompoundAssignment { form: "x := x + 1" })),
    ("^ NAME + +", Explain("$0 := $0 + 1", Hint::NoCompoundAssignment { form: "x := x + 1" })),
    ("^ NAME - -", Explain("$0 := $0 - 1", Hint::NoCompoundAssignment { form: "x := x - 1" })),
    ("^ NAME [ ANY ] :=¦= ANY", Explain("$0 := $0($2 : $5)", hints::UPDATE_ARRAY)),
    ("^ NAME [", Say(hints::UPDATE_ARRAY)),
    ("else", Explain("[] true -->", hints::ELSE_IS_A_GUARD)),
    ("^ skip", Say(hints::NO_SKIP)),
    ("«read» «NAME» ,", Explain("; read", Hint::Form { form: "read x; read y" })),
    ("«..» NAME", Say(hints::LITERAL_BOUNDS)),
    ("«array» «[» NAME", Say(hints::LITERAL_BOUNDS)),
    ("NAME ( ANY )", Say(hints::ONLY_BUILT_IN_FUNCTIONS)),
    ("while", Write("do")),
    ("^ declare", Say(hints::DECLARE_FIRST)),
    ("^ int¦bool¦array", SayOfStatement(Hint::Form { form: "declare x: int" })),
    ("«for» «NAME» =¦:=", Write("in")),
    ("then¦→", Write("-->")),
    ("= >", Write("-->")),
    ("&&¦&¦and¦∧", Write("/\\")),
    ("or¦∨¦|", Write("\\/")),
    ("not¦¬", Write("!")),
    ("mod", Write("%")),
    ("div", Write("/")),
    (".¦&", Explain("||", hints::JOIN_PRINTED)),
    ("integer", Write("int")),
    ("^ NAME :¦,", Say(hints::DECLARE_FIRST)),
    ("{¦begin", Write("|[")),
    ("}¦end", Write("]|")),
    ("#", Comment("//")),
    ("/ *", Comment("//")),
];
