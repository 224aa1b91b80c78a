//! This language's column in the table of habits, and its own rows.

use super::hints;
use crate::diagnostics::Hint;
use crate::frontend::habits::Reading::{self, *};
use crate::frontend::habits::lessons::*;
use crate::frontend::habits::{Concept, Habit};

const IF: Hint = Hint::Form { form: "if a > b --> … [] a <= b --> … fi" };
const LOOP: Hint = Hint::Form { form: "do n > 0 --> … od" };
const FOR: Hint = Hint::Form { form: "for i in 1 to n --> … rof" };
const PRINT: Hint = Hint::Form { form: "println \"x = \" || x" };
const READ: Hint = Hint::Form { form: "read x; read y" };
const DECLARE: Hint = Hint::Form { form: "|[ declare x: int; A: array[1..5] … ]|" };
const PROGRAM: Hint = Hint::Form { form: "|[ declare x: int  read x; println x ]|" };

pub fn reading(concept: Concept) -> Reading {
    use Concept::*;
    match concept {
        And => Write("/\\"),
        Or => Write("\\/"),
        Not => Write("!"),
        Xor => ReadAs("!=", Hint::Form { form: "a != b" }),
        SingleAnd => Suggest("/\\", Hint::NoBitwise { logical: "/\\" }),
        SingleOr => Suggest("\\/", Hint::NoBitwise { logical: "\\/" }),
        Remainder => Write("%"),
        IntegerDivision => Write("/"),
        Power | SignedPower | Square => ReadAs("*¦", NO_POWER),
        PowerFunction => Say(NO_POWER),
        Conversion | DecimalPoint | Float => Say(ONLY_INTEGERS),
        List => Say(Hint::Form { form: "A := 1, 2, 3" }),
        Length => Say(Hint::Form { form: "size(A)" }),
        FloorDivision | Index | DecimalComma => Native,

        True => Write("true"),
        False => Write("false"),
        Null | Allocation => Say(NO_POINTERS),
        Integer => Write("int"),
        Boolean => Write("bool"),
        String => ReadAs("int", NO_STRINGS),

        PrintText | PrintValue => WriteOr("println $v", PRINT),
        PrintWithoutLineEnd => WriteOr("print", PRINT),
        PrintSeveral => Say(PRINT),
        ReadInto => WriteOr("read $v", hints::READ_THEN_UPDATE),
        Input => Say(READ),

        If => WriteOr("if", IF),
        Then => WriteOr("-->", IF),
        Else | ElseIf | Default => Say(hints::ELSE_IS_A_GUARD),
        EndIf => WriteOr("fi", IF),
        IfWithColon | Switch | Case => Say(IF),

        While => WriteOr("do", LOOP),
        Do => WriteOr("-->", LOOP),
        EndWhile => WriteOr("od", LOOP),
        WhileWithColon => Say(LOOP),
        For | PascalFor => Say(FOR),
        Downto => ReadAs("to", hints::FOR_COUNTS_UP),
        Step => ReadAs("+", hints::FOR_COUNTS_UP),
        EndFor => WriteOr("rof", FOR),
        Repeat => Say(NO_LOOP_THAT_TESTS_LAST),
        Break | Continue => Say(NO_JUMPS),

        Begin => Write("|[¦-->"),
        End => Write("]|¦fi¦od¦rof"),
        Declaration | TypeFirstDeclaration | ArrayDeclaration => Say(DECLARE),
        Constant => Say(NO_CONSTANTS),
        Record => Say(NO_RECORDS),
        Function | TypeFirstFunction | Return => Say(NO_FUNCTIONS),
        Program | MainOfC => Say(PROGRAM),
        Import => Say(NO_IMPORTS),
    }
}

pub const HABITS: &[Habit] = &[
    ("^ NAME [ EXPR ] :=¦=¦<- EXPR $", Explain("$0 := $0($2 : $5)", hints::UPDATE_ARRAY)),
    ("^ NAME [ ARGS ] :=¦=¦<-¦+=¦-=¦*=¦++¦--¦[", Say(hints::UPDATE_ARRAY)),
    ("^ NAME ( EXPR : EXPR ) $", Suggest("$0 := $0($2 : $4)", hints::ASSIGN_THE_UPDATE)),
    ("read NAME [¦(", Say(hints::READ_THEN_UPDATE)),
    ("^ read ( NAME ) $", Write("read $2")),
    ("^ NAME :=¦= read¦input", Say(READ)),
    (", FIRST:read «NAME»", Explain("; read", READ)),
    ("IN:if } else¦sino {", Explain("[] true -->", hints::ELSE_IS_A_GUARD)),
    ("IN:if else¦sino if¦si", Suggest("[]", hints::ELSE_IS_A_GUARD)),
    ("IN:if elif¦elsif¦elseif¦sinosi", Explain("[]", hints::ELSE_IS_A_GUARD)),
    ("IN:if [] else¦sino¦otherwise -->", Explain("[] true -->", hints::ELSE_IS_A_GUARD)),
    ("IN:if else¦sino -->", Explain("[] true -->", hints::ELSE_IS_A_GUARD)),
    ("IN:if else¦sino", Explain("[] true -->", hints::ELSE_IS_A_GUARD)),
    ("IN:do else¦sino -->", ReadAs("[] true -->", hints::DO_HAS_NO_ELSE)),
    ("IN:do else¦sino", ReadAs("[] true -->", hints::DO_HAS_NO_ELSE)),
    ("array [ NUMBER ]", Nearly("array[1..$2]", hints::BOTH_BOUNDS)),
    ("«]» of int¦integer", Explain("", hints::ELEMENTS_ARE_INTS)),
    ("«..» NAME", Remind(hints::LITERAL_BOUNDS)),
    ("«array» «[» NAME", Remind(hints::LITERAL_BOUNDS)),
    ("NAME ( EXPR )", Remind(hints::ONLY_BUILT_IN_FUNCTIONS)),
    ("^ declare", Remind(hints::DECLARE_FIRST)),
    ("^ NAME :¦,", Remind(hints::DECLARE_FIRST)),
    ("^ for NAME :=¦=¦<-¦from", WriteOr("for $1 in", FOR)),
    ("«END» ..", Write(" to ")),
    ("→¦->¦=> LACKS:-->", Write("-->")),
    ("«STRING» .¦&", Explain("||", hints::JOIN_PRINTED)),
    (".¦& «STRING»", Explain("||", hints::JOIN_PRINTED)),
];
