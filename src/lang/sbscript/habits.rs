//! What people write here because another language has taught them to.

use super::hints;
use crate::diagnostics::Hint;
use crate::frontend::repair::Habit;
use crate::frontend::repair::Reading::*;

pub const HABITS: &[Habit] = &[
    ("^ NAME +¦-¦* =", Explain("$0 = $0 $1", Hint::NoCompoundAssignment { form: "x = x + 1" })),
    ("^ NAME + +", Explain("$0 = $0 + 1", Hint::NoCompoundAssignment { form: "x = x + 1" })),
    ("^ NAME - -", Explain("$0 = $0 - 1", Hint::NoCompoundAssignment { form: "x = x - 1" })),
    ("^ Incluye¦Define STRING¦NUMBER¦PATH", Say(hints::HEADER_COMES_FIRST)),
    ("Void «Principal»", Explain("", Hint::Form { form: "Principal() { ... }" })),
    ("^ Sino", Say(Hint::ElseWithoutIf { keyword: "Si" })),
    (", «NAME» «=»", Explain("; $^", hints::TWO_DECLARATIONS)),
    ("if", Write("Si")),
    ("else", Write("Sino")),
    ("while", Write("Mientras")),
    ("for", Write("Para")),
    ("return", Write("Retorno")),
    ("break", Write("Detener")),
    ("continue", Write("Continuar")),
    ("main", Write("Principal")),
    ("print¦println¦printf", Write("Mostrar")),
    ("int¦float¦double", Write("Number")),
    ("NUMBER , NUMBER", Write("$0.$2")),
    ("and¦&", Write("&&")),
    ("or¦|", Write("||")),
    ("/ /¦*", Comment("#")),
    ("NAME ++¦--", Explain("$1", Hint::Form { form: "Para (Number i = 0; i < 10; ++) {" })),
    (
        "^ Selecciona",
        SayOfStatement(Hint::Form { form: "Selecciona (x) 1: { ... } Defecto: { ... }" }),
    ),
];
