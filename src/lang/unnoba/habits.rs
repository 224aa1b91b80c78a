//! This language's column in the table of habits, and its own rows.

use super::hints;
use crate::diagnostics::Hint;
use crate::frontend::habits::Reading::{self, *};
use crate::frontend::habits::lessons::*;
use crate::frontend::habits::{Concept, Habit};

const IF: Hint = Hint::Form { form: "if a > b then begin … end else begin … end;" };
const WHEN: Hint = Hint::Form { form: "when n is == 1 then … is > 1 then … else …;" };
const LOOP: Hint = Hint::Form { form: "while n > 0 do begin … end;" };
const FOR: Hint = Hint::Form { form: "for i from 1 to n by 2 do begin … end;" };
const PRINT: Hint = Hint::Form { form: "write(\"x = \"); writeln(x);" };
const READ: Hint = Hint::Form { form: "n = read_integer(); x = read_float();" };
const DECLARE: Hint = Hint::Form { form: "variable n is integer = 0;" };
const FUNCTION: Hint =
    Hint::Form { form: "function f(n is integer) return integer begin … end;" };

pub fn reading(concept: Concept) -> Reading {
    use Concept::*;
    match concept {
        And => Write("and"),
        Or => Write("or"),
        Not => Write("not"),
        Xor => ReadAs("!=", Hint::Form { form: "a != b" }),
        SingleAnd => Suggest("and", Hint::NoBitwise { logical: "and" }),
        SingleOr => Suggest("or", Hint::NoBitwise { logical: "or" }),
        Remainder => ReadAs("*¦", NO_REMAINDER),
        IntegerDivision => Write("/"),
        FloorDivision => ReadAs("/", SLASH_DIVIDES),
        Power | SignedPower | Square => ReadAs("*¦", NO_POWER),
        PowerFunction => Say(NO_POWER),
        Conversion => Say(hints::STORING_CONVERTS),
        Index | List | Length | ArrayDeclaration => Say(NO_ARRAYS),

        True => Write("true"),
        False => Write("false"),
        Null | Allocation => Say(NO_POINTERS),
        DecimalPoint => Native,
        DecimalComma => Suggest("$0.$2", DECIMAL_POINT),
        Integer => Write("integer"),
        Float => Write("float"),
        Boolean => Write("boolean"),
        String => ReadAs("integer", NO_STRINGS),

        PrintText | PrintValue => WriteOr("writeln($v)", PRINT),
        PrintWithoutLineEnd => WriteOr("write", PRINT),
        PrintSeveral => Say(PRINT),
        ReadInto | Input => Say(READ),

        If => WriteOr("if", IF),
        Then => WriteOr("then", IF),
        Else => WriteOr("else", IF),
        ElseIf => WriteOr("else if", IF),
        EndIf => Suggest("end;", IF),
        IfWithColon => Say(IF),
        Switch | Case | Default => Say(WHEN),

        While => WriteOr("while", LOOP),
        Do => WriteOr("do", LOOP),
        EndWhile => Suggest("end;", LOOP),
        WhileWithColon => Say(LOOP),
        For | PascalFor | EndFor => Say(FOR),
        Downto => Nearly("to", hints::FOR_COUNTS_EITHER_WAY),
        Step => Nearly("by", hints::FOR_COUNTS_EITHER_WAY),
        Repeat => Say(NO_LOOP_THAT_TESTS_LAST),
        Break => Write("break"),
        Continue => Write("continue"),

        Begin => Write("begin"),
        End => Write("end¦end;"),
        Declaration | TypeFirstDeclaration => Say(DECLARE),
        Constant => Say(NO_CONSTANTS),
        Record => Say(NO_RECORDS),
        Function | TypeFirstFunction => Say(FUNCTION),
        Return => Write("return"),
        Program | MainOfC => Say(Hint::Form { form: "main is … end." }),
        Import => Say(NO_IMPORTS),
    }
}

pub const HABITS: &[Habit] = &[
    ("«main» «is» begin", Explain("", hints::MAIN_TAKES_NO_BEGIN)),
    ("^ variable¦var NAME ,", Say(Hint::OneVariablePerDeclaration {})),
    ("^ var «NAME»", WriteOr("variable", DECLARE)),
    ("^ int¦integer NAME NOT:(¦[¦,", WriteOr("variable $1 is integer", DECLARE)),
    ("^ float¦double NAME NOT:(¦[¦,", WriteOr("variable $1 is float", DECLARE)),
    ("^ bool¦boolean NAME NOT:(¦[¦,", WriteOr("variable $1 is boolean", DECLARE)),
    ("«)» : «TYPE¦NAME»", Write(" return")),
    ("«NAME» : NOT:=", Write(" is")),
    (
        "^ function NAME ( ARGS ) NOT:return¦:¦TYPE¦NAME¦)",
        ReadAs("function $1($3) return integer", hints::RESULT_TYPE_IS_MISSING),
    ),
    ("^ for NAME :=¦=¦<-", WriteOr("for $1 from", FOR)),
    ("«for» «NAME» in NOT:range", Write("from")),
    ("«do¦then» ;", Suggest("", hints::SEMICOLON_ENDS_THE_HEADING)),
    ("read_integer¦read_float¦read_boolean NOT:(", Suggest("$0()", hints::READING_IS_A_CALL)),
    ("^ read_integer¦read_float¦read_boolean ( NAME ) $", Suggest("$2 = $0()", READ)),
    ("^ do", Remind(NO_LOOP_THAT_TESTS_LAST)),
    ("^ while ( ARGS ) ;", Say(NO_LOOP_THAT_TESTS_LAST)),
    ("^ else", Remind(Hint::ElseWithoutIf { keyword: "if" })),
    ("function", Remind(hints::MAIN_COMES_LAST)),
    ("«is¦return» void", ReadAs("integer", hints::EVERY_FUNCTION_RETURNS)),
    ("}¦*)", Suggest("", hints::NO_OPEN_COMMENT)),
    ("^ write¦writeln ( EXPR , ARGS )", Say(PRINT)),
];
