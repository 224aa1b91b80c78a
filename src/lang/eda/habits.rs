//! This language's column in the table of habits, and its own rows.

use super::hints;
use crate::diagnostics::Hint;
use crate::frontend::habits::Reading::{self, *};
use crate::frontend::habits::lessons::*;
use crate::frontend::habits::{Concept, Habit};

const IF: Hint = Hint::Form { form: "if a > b { … } else { … }" };
const LOOP: Hint = Hint::Form { form: "while n > 0 { … }" };
const READ: Hint = Hint::Form { form: "x := Read()" };

pub fn reading(concept: Concept) -> Reading {
    use Concept::*;
    match concept {
        And => Write("&&"),
        Or => Write("||"),
        Not => Write("!"),
        Xor => ReadAs("!=", Hint::Form { form: "a != b" }),
        // Integers convert to booleans here, so no check would notice that bits were meant.
        SingleAnd => ReadAs("&&", Hint::NoBitwise { logical: "&&" }),
        SingleOr => ReadAs("||", Hint::NoBitwise { logical: "||" }),
        Remainder => ReadAs("*¦", hints::NO_REMAINDER),
        IntegerDivision | FloorDivision => ReadAs("/", hints::NO_INTEGER_DIVISION),
        Power | SignedPower | Square => ReadAs("*¦", NO_POWER),
        PowerFunction => Say(NO_POWER),
        Conversion => Say(hints::STORING_CONVERTS),
        Index | List | Length | ArrayDeclaration => Say(NO_ARRAYS),

        True => Write("True"),
        False => Write("False"),
        Null | Allocation => Say(NO_POINTERS),
        DecimalComma => Suggest("$0.$2", DECIMAL_POINT),
        Integer => Write("int"),
        Float => Write("float"),
        Boolean => Write("bool"),
        String => Write("string"),
        DecimalPoint | PascalFor | TypeFirstDeclaration | WhileWithColon => Native,

        PrintText | PrintValue => WriteOr("Print($v)", Hint::Form { form: "Print(x)" }),
        PrintWithoutLineEnd => Nearly("Print", ALWAYS_ENDS_LINE),
        PrintSeveral => Say(hints::ONE_VALUE_PER_PRINT),
        ReadInto => WriteOr("$v := Read()", READ),
        Input => Say(READ),

        If => WriteOr("if", IF),
        Then => WriteOr("", IF),
        Else => WriteOr("else", IF),
        ElseIf => ReadAs("else if", Hint::NestElseIf {}),
        EndIf => Suggest("}", IF),
        IfWithColon => Say(IF),
        Switch | Case | Default => Say(hints::NO_SWITCH),

        While => WriteOr("while", LOOP),
        Do => WriteOr("", LOOP),
        EndWhile => Suggest("}", LOOP),
        For => Say(hints::FOR_LEAVES_OUT_THE_END),
        Downto => ReadAs("to", hints::FOR_LEAVES_OUT_THE_END),
        Step => ReadAs("+", hints::FOR_COUNTS_BY_ONE),
        EndFor => Suggest("}", hints::FOR_LEAVES_OUT_THE_END),
        Repeat => Say(NO_LOOP_THAT_TESTS_LAST),
        Break | Continue => Say(NO_JUMPS),

        Begin => WriteOr("{", BRACES_AFTER_A_HEADING),
        End => WriteOr("}", BRACES_AFTER_A_HEADING),
        Declaration => Say(Hint::Form { form: "int n := 0" }),
        Constant => Say(NO_CONSTANTS),
        Record => Say(NO_RECORDS),
        Function | TypeFirstFunction | Return => Say(NO_FUNCTIONS),
        Program | MainOfC => Say(hints::NO_HEADING),
        Import => Say(NO_IMPORTS),
    }
}

pub const HABITS: &[Habit] = &[
    ("^ read ( NAME ) $", Write("$2 := Read()")),
    ("^ read NAME $", Write("$1 := Read()")),
    ("«:=» read $", Write("Read()")),
    ("«:=» read ( STRING", Say(hints::READ_TAKES_NOTHING)),
    ("^ «for» TYPE", ReadAs("", hints::DECLARE_COUNTER_FIRST)),
    ("^ else", Remind(Hint::ElseWithoutIf { keyword: "if" })),
    ("^ print ( EXPR , ARGS )", Say(hints::ONE_VALUE_PER_PRINT)),
    (", FIRST:TYPE «NAME»", Explain("\n$^", Hint::OneVariablePerDeclaration {})),
    (";", Explain("¦\n", hints::ONE_INSTRUCTION_PER_LINE)),
    ("^ for", RemindInStatement(Hint::Form { form: "for i := 0 to 10 {" })),
];
