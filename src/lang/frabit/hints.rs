//! Help that only Frabit needs.

use crate::diagnostics::Hint;

pub const ARRAY_TYPE: Hint = Hint::own(
    "the size is part of the type: `[int, 5] x;`",
    "el tamaño es parte del tipo: `[int, 5] x;`",
);
pub const POINTER_TYPE: Hint =
    Hint::own("the `*` goes before the type: `*int p;`", "el `*` va antes del tipo: `*int p;`");
pub const NO_BREAK: Hint = Hint::own(
    "there is no `break`: a `switch` runs only one case, and a loop ends by its condition",
    "no existe `break`: un `switch` ejecuta un solo caso y un ciclo termina por su condición",
);
pub const ONLY_WHILE: Hint = Hint::own("the only loop is `while`", "el único ciclo es `while`");
pub const NO_GLOBALS: Hint = Hint::own(
    "variables can only be declared inside a function",
    "las variables solo se declaran dentro de una función",
);
pub const KEEP_RESULT: Hint = Hint::own(
    "keep the result in a variable, and return it at the end",
    "guarda el resultado en una variable y devuélvela al final",
);
pub const PROCEDURES_DO_NOT_RETURN: Hint = Hint::own(
    "a procedure ends at its closing brace",
    "un procedimiento termina en su llave de cierre",
);
pub const ONLY_INTEGERS_COMPARE: Hint =
    Hint::own("only integers can be compared", "solo se pueden comparar enteros");
pub const ASSIGN_PARTS: Hint =
    Hint::own("assign its parts one by one", "asigna sus partes una por una");
