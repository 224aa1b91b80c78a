//! Help that only SBScript needs.

use crate::diagnostics::Hint;
use crate::frontend::habits::lessons::lessons;

lessons! {
    TWO_DECLARATIONS:
        "a declaration has one value; write two declarations",
        "una declaración tiene un solo valor; escribe dos declaraciones";
    USE_MASK:
        "the first argument is a mask: write `Mostrar(\"{0}\", x);`",
        "el primer argumento es una máscara: escribe `Mostrar(\"{0}\", x);`";
    COUNT_FROM_ZERO:
        "places count from 0: the first argument is `{0}`",
        "las posiciones se cuentan desde 0: el primer argumento es `{0}`";
    HEADER_COMES_FIRST:
        "`Incluye` and `Define` go at the top of the file",
        "`Incluye` y `Define` van al principio del archivo";
    NEST_SI:
        "write `Sino { Si ... }`",
        "escribe `Sino { Si ... }`";
    NO_INTEGER_DIVISION:
        "there is no integer division; write `(a - a % b) / b`",
        "no hay división entera; escribe `(a - a % b) / b`";
    POWERS:
        "a power is `x ^ n` and a root is `x ^ 0.5`; a sign comes first, so `-x ^ 2` is `(-x) ^ 2`",
        "una potencia es `x ^ n` y una raíz, `x ^ 0.5`; el signo va primero, así que `-x ^ 2` es `(-x) ^ 2`";
    WHOLE_PART:
        "nothing converts or rounds; the whole part of `x` is `x - x % 1`, and its text is `\"\" + x`",
        "nada convierte ni redondea; la parte entera de `x` es `x - x % 1`, y su texto, `\"\" + x`";
    NO_INTEGERS:
        "the only numbers are `Number`, whose `/` keeps the fraction",
        "los únicos números son `Number`, cuyo `/` conserva los decimales";
    NO_INPUT:
        "a program reads nothing; write the value in it",
        "un programa no lee nada; escribe el valor en él";
    NO_LOOP_THAT_TESTS_LAST:
        "there is no such loop: `Mientras (c) { … }` and `Hasta (c) { … }` both test first",
        "no existe ese ciclo: `Mientras (c) { … }` y `Hasta (c) { … }` comprueban al principio";
    PARA_COUNTS_BY_ONE:
        "`Para` counts by one, with a bare `++` or `--`; for another step, use `Mientras`",
        "`Para` cuenta de uno en uno, con `++` o `--` a secas; para otro paso, usa `Mientras`";
    PLACES_HAVE_NUMBERS:
        "a mask's places have numbers: `Mostrar(\"Hola {0}\", nombre);`",
        "los lugares de una máscara llevan números: `Mostrar(\"Hola {0}\", nombre);`";
}
