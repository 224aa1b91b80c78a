//! This language's column in the table of habits, and its own rows.

use super::hints;
use crate::diagnostics::Hint;
use crate::frontend::habits::Reading::{self, *};
use crate::frontend::habits::lessons::*;
use crate::frontend::habits::{Concept, Habit};

const IF: Hint = Hint::Form { form: "if (a > b) { … } else { … }" };
const SWITCH: Hint = Hint::Form { form: "switch (n) { case 1: { … } default: { … } }" };
const LOOP: Hint = Hint::Form { form: "while (n > 0) { … }" };

pub fn reading(concept: Concept) -> Reading {
    use Concept::*;
    match concept {
        And => WriteOr("and", Hint::Form { form: "(a < b) and (c < d)" }),
        Or => WriteOr("or", Hint::Form { form: "(a < b) or (c < d)" }),
        Not => WriteOr("not", Hint::Form { form: "not (a < b)" }),
        Xor => ReadAs("or", Hint::Form { form: "(a or b) and not (a and b)" }),
        SingleAnd => Suggest("and", Hint::NoBitwise { logical: "and" }),
        SingleOr => Suggest("or", Hint::NoBitwise { logical: "or" }),
        Remainder => ReadAs("*¦", NO_REMAINDER),
        IntegerDivision => Write("/"),
        Power | SignedPower | Square => ReadAs("*¦", NO_POWER),
        PowerFunction => Say(NO_POWER),
        Conversion | DecimalComma => Say(ONLY_INTEGERS),
        List => Say(hints::ASSIGN_PARTS),
        Length => Say(hints::KEEP_THE_LENGTH),
        FloorDivision | Index | DecimalPoint => Native,

        True => Write("true"),
        False => Write("false"),
        Null => Write("null"),
        Integer => Write("int"),
        Float => ReadAs("int", ONLY_INTEGERS),
        Boolean => Write("bool"),
        String => ReadAs("int", NO_STRINGS),

        PrintText | PrintValue => WriteOr("print($v)", Hint::Form { form: "print(x);" }),
        PrintWithoutLineEnd => Nearly("print", ALWAYS_ENDS_LINE),
        PrintSeveral => Say(hints::ONE_VALUE_PER_PRINT),
        ReadInto | Input => Say(hints::NO_INPUT),

        If => WriteOr("if", IF),
        Then => WriteOr("", IF),
        Else => WriteOr("else", IF),
        ElseIf => ReadAs("else if", Hint::NestElseIf {}),
        EndIf => Suggest("}", IF),
        IfWithColon => Say(IF),
        Switch => Say(SWITCH),
        Case => WriteOr("case", SWITCH),
        Default => WriteOr("default", SWITCH),

        While => WriteOr("while", LOOP),
        Do => WriteOr("", LOOP),
        EndWhile => Suggest("}", LOOP),
        WhileWithColon => Say(LOOP),
        For | PascalFor | Downto | Step | EndFor | Repeat => Say(hints::ONLY_WHILE),
        Break | Continue => Say(hints::NO_BREAK),

        Begin => WriteOr("{", BRACES_AFTER_A_HEADING),
        End => WriteOr("}", BRACES_AFTER_A_HEADING),
        Declaration => Say(Hint::Form { form: "int n = 0;" }),
        Constant => Say(hints::CONSTANTS),
        ArrayDeclaration => Say(hints::ARRAY_TYPE),
        Record => Say(hints::RECORD_TYPE),
        Allocation => Say(hints::ALLOCATION),
        Function => Say(Hint::Form { form: "int f(int n) { … return n; }" }),
        Return => Write("return"),
        Program => Say(Hint::Form { form: "int main() { … return 0; }" }),
        TypeFirstDeclaration | TypeFirstFunction | MainOfC => Native,
        Import => Say(NO_IMPORTS),
    }
}

pub const HABITS: &[Habit] = &[
    ("int¦bool NAME [ NUMBER¦NAME ] NOT:[¦=", Explain("[$0, $3] $1", hints::ARRAY_TYPE)),
    ("«int¦bool» «NAME» [", Remind(hints::ARRAY_TYPE)),
    ("«int¦bool» [", Remind(hints::ARRAY_TYPE)),
    ("int¦bool * «NAME» NOT:,", Explain("*$0 ", hints::POINTER_TYPE)),
    (", FIRST:TYPE «NAME» «=¦;¦,»", Explain("; $^", Hint::OneVariablePerDeclaration {})),
    ("^ TYPE NAME ;¦=", Remind(hints::DECLARATIONS)),
    ("«(» void «)»", Write("")),
    ("«}» ;", Write("")),
    ("^ si¦if ENDING:entonces¦then", Say(IF)),
    ("^ mientras¦while ENDING:hacer¦do", Say(LOOP)),
    ("^ else", Remind(Hint::ElseWithoutIf { keyword: "if" })),
    ("^ print ( EXPR , ARGS )", Say(hints::ONE_VALUE_PER_PRINT)),
    ("«END» ->", Say(Hint::Form { form: "(*p)<0>" })),
    ("«END» . NAME NOT:(", Remind(hints::RECORD_TYPE)),
];
