//! This language's column in the table of habits, and its own rows.

use super::hints;
use crate::diagnostics::Hint;
use crate::frontend::habits::Reading::{self, *};
use crate::frontend::habits::lessons::*;
use crate::frontend::habits::{Concept, Habit};

const IF: Hint = Hint::Form { form: "Si (a > b) { … } Sino { … }" };
const SWITCH: Hint = Hint::Form { form: "Selecciona (x) 1: { … Detener; } Defecto: { … }" };
const LOOP: Hint = Hint::Form { form: "Mientras (n > 0) { … }" };
const FOR: Hint = Hint::Form { form: "Para (Number i = 0; i < 10; ++) { … }" };
const PRINT: Hint = Hint::Form { form: "Mostrar(\"x = {0}\", x);" };
const INCLUDE: Hint = Hint::Form { form: "Incluye other.sbs" };
const MAIN: Hint = Hint::Form { form: "Principal() { … }" };

pub fn reading(concept: Concept) -> Reading {
    use Concept::*;
    match concept {
        And => Write("&&"),
        Or => Write("||"),
        Not => Write("!"),
        Xor => Suggest("|&", Hint::Form { form: "a |& b" }),
        SingleAnd => Suggest("&&", Hint::NoBitwise { logical: "&&" }),
        SingleOr => Suggest("||", Hint::NoBitwise { logical: "||" }),
        Remainder => Write("%"),
        IntegerDivision | FloorDivision => ReadAs("/", hints::NO_INTEGER_DIVISION),
        Power => Write("^"),
        Square => Write(" ^ 2"),
        SignedPower => ReadAs("^¦", hints::POWERS),
        PowerFunction => Say(hints::POWERS),
        Conversion => Say(hints::WHOLE_PART),
        Index | List | Length | ArrayDeclaration => Say(NO_ARRAYS),

        True => Write("true"),
        False => Write("false"),
        Null | Allocation => Say(NO_POINTERS),
        DecimalComma => Suggest("$0.$2", DECIMAL_POINT),
        Integer => Nearly("Number", hints::NO_INTEGERS),
        Float => Write("Number"),
        Boolean => Write("Bool"),
        String => Write("String"),
        DecimalPoint | TypeFirstDeclaration | TypeFirstFunction => Native,

        PrintText => WriteOr("Mostrar($v)", PRINT),
        PrintValue => WriteOr("Mostrar(\"{0}\", $v)", PRINT),
        PrintWithoutLineEnd | PrintSeveral => Say(PRINT),
        ReadInto | Input => Say(hints::NO_INPUT),

        If => WriteOr("Si", IF),
        Then => WriteOr("", IF),
        Else => WriteOr("Sino", IF),
        ElseIf => ReadAs("Sino Si", hints::NEST_SI),
        EndIf => Suggest("}", IF),
        IfWithColon => Say(IF),
        Switch => Say(SWITCH),
        Case => Explain("", SWITCH),
        Default => WriteOr("Defecto", SWITCH),

        While => WriteOr("Mientras", LOOP),
        Do => WriteOr("", LOOP),
        EndWhile => Suggest("}", LOOP),
        WhileWithColon => Say(LOOP),
        For | PascalFor | Downto | Step => Say(FOR),
        EndFor => Suggest("}", FOR),
        Repeat => Say(hints::NO_LOOP_THAT_TESTS_LAST),
        Break => Write("Detener"),
        Continue => Write("Continuar"),

        Begin => WriteOr("{", BRACES_AFTER_A_HEADING),
        End => WriteOr("}", BRACES_AFTER_A_HEADING),
        Declaration => Say(Hint::Form { form: "Number n = 0;" }),
        Constant => Say(NO_CONSTANTS),
        Record => Say(NO_RECORDS),
        Function => Say(Hint::Form { form: "Number f(Number n) { … Retorno n; }" }),
        Return => Write("Retorno"),
        Program | MainOfC => Say(MAIN),
        Import => Say(INCLUDE),
    }
}

pub const HABITS: &[Habit] = &[
    ("^ Incluye¦Define", Remind(hints::HEADER_COMES_FIRST)),
    ("^ NAME NAME . sbs", Say(INCLUDE)),
    ("^ NAME . sbs", Say(INCLUDE)),
    ("^ include¦incluir¦incluya STRING", Say(INCLUDE)),
    ("void «Principal»", Explain("", MAIN)),
    ("^ main «(» «)» «{»", Write("Principal")),
    ("«}» ;", Write("")),
    ("^ si¦if ENDING:entonces¦then", Say(IF)),
    ("^ mientras¦while ENDING:hacer¦do", Say(LOOP)),
    ("«;» ++¦-- «{»", Suggest("$1)", FOR)),
    ("^ Sino", Remind(Hint::ElseWithoutIf { keyword: "Si" })),
    (", FIRST:TYPE «NAME» «=»", Explain("; $^", hints::TWO_DECLARATIONS)),
    ("^ for «(» «Number»", WriteOr("Para", FOR)),
    ("«;» NAME ++¦-- «)»", Suggest("$2", FOR)),
    ("«;» NAME =¦+=¦-= EXPR «)»", ReadAs("++", hints::PARA_COUNTS_BY_ONE)),
    ("^ Para", RemindInStatement(FOR)),
    ("^ Selecciona ( ARGS ) {", Say(SWITCH)),
    ("^ Selecciona", RemindInStatement(SWITCH)),
    ("«=¦(¦,¦+¦-¦*¦/¦<¦>» . TOUCH NUMBER", Write("0.$2")),
];
