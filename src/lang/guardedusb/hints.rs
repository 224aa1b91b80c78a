//! Help that only GuardedUSB needs.

use crate::diagnostics::Hint;

pub const JOIN_PRINTED: Hint =
    Hint::own("join what is printed with `||`", "une lo que se imprime con `||`");
pub const UPDATE_ARRAY: Hint = Hint::own(
    "an element is changed by updating the array: `A := A(i:v)`",
    "un elemento se cambia modificando el arreglo: `A := A(i:v)`",
);
pub const DECLARE_FIRST: Hint = Hint::own(
    "declarations go under one `declare`, at the start of a block",
    "las declaraciones van bajo un único `declare`, al principio de un bloque",
);
pub const ELSE_IS_A_GUARD: Hint = Hint::own(
    "there is no `else`; use a last guard, `[] true -->`",
    "no existe `else`; usa una última guardia, `[] true -->`",
);
pub const NO_SKIP: Hint = Hint::own(
    "there is no `skip`; leave the guard out, as an `if` does nothing when no guard holds",
    "no existe `skip`; omite la guardia, pues un `if` no hace nada si ninguna se cumple",
);
pub const LITERAL_BOUNDS: Hint = Hint::own(
    "an array's bounds are written as numbers, as in `array[0..9]`",
    "los límites de un arreglo se escriben con números, como en `array[0..9]`",
);
pub const ONLY_BUILT_IN_FUNCTIONS: Hint = Hint::own(
    "an element is read with `A[i]`, and the only functions are `size`, `min`, `max` and `atoi`",
    "un elemento se lee con `A[i]`, y las únicas funciones son `size`, `min`, `max` y `atoi`",
);
pub const ONE_TYPE_OR_ONE_EACH: Hint = Hint::own(
    "give one type for all, or one for each name",
    "indica un tipo para todos, o uno para cada nombre",
);
pub const SAME_BOUNDS: Hint =
    Hint::own("arrays must have the same bounds", "los arreglos deben tener los mismos límites");
