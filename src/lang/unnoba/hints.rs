//! Help that only UNNOBA needs.

use crate::diagnostics::Hint;

pub const MAIN_TAKES_NO_BEGIN: Hint =
    Hint::own("`main is` takes no `begin`; remove it", "`main is` no lleva `begin`; quítalo");
pub const BRACES_ARE_A_COMMENT: Hint = Hint::own(
    "braces are a comment here; write `begin` and `end`",
    "aquí las llaves son un comentario; escribe `begin` y `end`",
);
pub const NO_OPEN_COMMENT: Hint = Hint::own(
    "it would close a comment, but none is open",
    "cerraría un comentario, pero no hay ninguno abierto",
);
pub const MAIN_COMES_LAST: Hint = Hint::own(
    "globals and functions go before `main`, outside any other function",
    "las globales y las funciones van antes de `main`, fuera de toda otra función",
);
