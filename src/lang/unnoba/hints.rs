//! Help that only UNNOBA needs.

use crate::diagnostics::Hint;
use crate::frontend::habits::lessons::lessons;

lessons! {
    MAIN_TAKES_NO_BEGIN:
        "`main is` takes no `begin`; remove it",
        "`main is` no lleva `begin`; quítalo";
    NO_OPEN_COMMENT:
        "it would close a comment, but none is open",
        "cerraría un comentario, pero no hay ninguno abierto";
    MAIN_COMES_LAST:
        "globals and functions go before `main`, outside any other function",
        "las globales y las funciones van antes de `main`, fuera de toda otra función";
    STORING_CONVERTS:
        "storing a number in a variable converts it; an `integer` drops the fraction",
        "un número se convierte al guardarlo en una variable; un `integer` descarta los decimales";
    FOR_COUNTS_EITHER_WAY:
        "write `from a to b by n` with a positive `n`; it counts down whenever `b` is less than `a`",
        "escribe `from a to b by n` con `n` positivo; cuenta hacia abajo siempre que `b` sea menor que `a`";
    RESULT_TYPE_IS_MISSING:
        "the result's type is missing after the parameters, as in `return integer`",
        "falta el tipo del resultado después de los parámetros, como en `return integer`";
    EVERY_FUNCTION_RETURNS:
        "every function returns a value; give it `return integer`, and end it with `return 0`",
        "toda función devuelve un valor; ponle `return integer` y termínala con `return 0`";
    SEMICOLON_ENDS_THE_HEADING:
        "remove this `;`, which comes before the body",
        "quita este `;`, que va antes del cuerpo";
    READING_IS_A_CALL:
        "reading is a call; add `()`",
        "leer es una llamada; agrega `()`";
    DIVIDE_AS_FLOATS:
        "make an operand a float first, as in `1.0 * a / b`",
        "convierte antes un operando en float, como en `1.0 * a / b`";
}
