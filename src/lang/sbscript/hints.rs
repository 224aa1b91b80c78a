//! Help that only SBScript needs.

use crate::diagnostics::Hint;

pub const TWO_DECLARATIONS: Hint = Hint::own(
    "a declaration has one value; write two declarations",
    "una declaración tiene un solo valor; escribe dos declaraciones",
);
pub const USE_MASK: Hint = Hint::own(
    "the first argument is a mask: write `Mostrar(\"{0}\", x);`",
    "el primer argumento es una máscara: escribe `Mostrar(\"{0}\", x);`",
);
pub const COUNT_FROM_ZERO: Hint = Hint::own(
    "places count from 0: the first argument is `{0}`",
    "las posiciones se cuentan desde 0: el primer argumento es `{0}`",
);
pub const HEADER_COMES_FIRST: Hint = Hint::own(
    "`Incluye` and `Define` go at the top of the file",
    "`Incluye` y `Define` van al principio del archivo",
);
pub const NEST_SI: Hint = Hint::own("write `Sino { Si ... }`", "escribe `Sino { Si ... }`");
