//! What people write here because another language has taught them to.

use super::hints;
use crate::diagnostics::Hint;
use crate::frontend::repair::Habit;
use crate::frontend::repair::Reading::*;

pub const HABITS: &[Habit] = &[
    ("^ NAME +¦-¦* =", Explain("$0 = $0 $1", Hint::NoCompoundAssignment { form: "x = x + 1" })),
    ("^ NAME + +", Explain("$0 = $0 + 1", Hint::NoCompoundAssignment { form: "x = x + 1" })),
    ("^ NAME - -", Explain("$0 = $0 - 1", Hint::NoCompoundAssignment { form: "x = x - 1" })),
    ("int¦bool NAME [ NUMBER¦NAME ]", Explain("[$0, $3] $1", hints::ARRAY_TYPE)),
    ("«int¦bool» NAME [", Say(hints::ARRAY_TYPE)),
    ("«int¦bool» [", Say(hints::ARRAY_TYPE)),
    ("«=» {", Say(hints::ASSIGN_PARTS)),
    ("int¦bool *", Explain("*$0 ", hints::POINTER_TYPE)),
    (", «NAME» «=¦;¦,»", Explain("; $^", Hint::OneVariablePerDeclaration {})),
    ("^ int¦bool NAME ;¦=", Say(hints::NO_GLOBALS)),
    ("^ break¦continue", Say(hints::NO_BREAK)),
    ("^ for¦do", SayOfStatement(hints::ONLY_WHILE)),
    ("^ else", Say(Hint::ElseWithoutIf { keyword: "if" })),
    ("printf¦println", Write("print")),
    ("&&", Write("and")),
    ("||", Write("or")),
    ("!", Write("not")),
    ("%", Say(Hint::NoRemainder {})),
    (": =", Write("=")),
    ("- >", Say(Hint::Form { form: "(*p)<0>" })),
    ("#", Comment("//")),
    ("/ *", Comment("//")),
];
