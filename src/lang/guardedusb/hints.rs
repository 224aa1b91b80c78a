//! Help that only GuardedUSB needs.

use crate::diagnostics::Hint;
use crate::frontend::habits::lessons::lessons;

lessons! {
    JOIN_PRINTED:
        "join what is printed with `||`",
        "une lo que se imprime con `||`";
    UPDATE_ARRAY:
        "an element is changed by updating the array: `A := A(i:v)`",
        "un elemento se cambia modificando el arreglo: `A := A(i:v)`";
    DECLARE_FIRST:
        "declarations go under one `declare`, at the start of a block",
        "las declaraciones van bajo un único `declare`, al principio de un bloque";
    ELSE_IS_A_GUARD:
        "there is no `else`; use a last guard, `[] true -->`",
        "no existe `else`; usa una última guardia, `[] true -->`";
    LITERAL_BOUNDS:
        "an array's bounds are written as numbers, as in `array[0..9]`",
        "los límites de un arreglo se escriben con números, como en `array[0..9]`";
    ONLY_BUILT_IN_FUNCTIONS:
        "an element is read with `A[i]`, and the only functions are `size`, `min`, `max` and `atoi`",
        "un elemento se lee con `A[i]`, y las únicas funciones son `size`, `min`, `max` y `atoi`";
    ONE_TYPE_OR_ONE_EACH:
        "give one type for all, or one for each name",
        "indica un tipo para todos, o uno para cada nombre";
    SAME_BOUNDS:
        "arrays must have the same bounds",
        "los arreglos deben tener los mismos límites";
    READ_THEN_UPDATE:
        "`read` takes a whole variable; read an int, and then update the array: `read x; A := A(i:x)`",
        "`read` recibe una variable completa; lee un int y luego modifica el arreglo: `read x; A := A(i:x)`";
    ASSIGN_THE_UPDATE:
        "an update only gives a new array; assign it: `A := A(i:v)`",
        "una modificación solo da un arreglo nuevo; asígnalo: `A := A(i:v)`";
    DO_HAS_NO_ELSE:
        "`do` has no `else`: it ends when no guard holds, so put this after `od`",
        "`do` no tiene `else`: termina cuando ninguna guardia se cumple, así que pon esto después de `od`";
    FOR_COUNTS_UP:
        "`for` only counts up, by one; for any other count, use `do`",
        "`for` solo cuenta hacia arriba, de uno en uno; para contar de otra forma, usa `do`";
    BOTH_BOUNDS:
        "give the first and the last index, as in `array[1..5]` or `array[0..4]`",
        "indica el primer y el último índice, como en `array[1..5]` o `array[0..4]`";
    ELEMENTS_ARE_INTS:
        "the elements are always ints, so their type is not written",
        "los elementos siempre son int, así que su tipo no se escribe";
    EXTREMES_ARE_INDICES:
        "`min` and `max` give an array's first and last index; compare values in an `if`",
        "`min` y `max` dan el primer y el último índice de un arreglo; compara los valores en un `if`";
}
