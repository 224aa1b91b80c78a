//! Help that only EDA needs.

use crate::diagnostics::Hint;
use crate::frontend::habits::lessons::lessons;

lessons! {
    DECLARE_COUNTER_FIRST:
        "declare the variable on a line before the `for`",
        "declara la variable en una línea anterior al `for`";
    ONE_INSTRUCTION_PER_LINE:
        "each instruction takes one line, with no `;`",
        "cada instrucción ocupa una línea, sin `;`";
    ALL_VARIABLES_ARE_GLOBAL:
        "every variable is global; to change it, leave out the type",
        "todas las variables son globales; para cambiarla, omite el tipo";
    NO_REMAINDER:
        "there is no remainder operator; write `int q := a / b`, and then `a - q * b`",
        "no hay operador de resto; escribe `int q := a / b` y luego `a - q * b`";
    NO_INTEGER_DIVISION:
        "there is no integer division; store `a / b` in an `int`, which drops the fraction",
        "no hay división entera; guarda `a / b` en un `int`, que descarta los decimales";
    STORING_CONVERTS:
        "storing a number in a variable converts it; an `int` drops the fraction",
        "un número se convierte al guardarlo en una variable; un `int` descarta los decimales";
    ONE_VALUE_PER_PRINT:
        "print one value at a time: `Print(\"x =\")`, and then `Print(x)`",
        "imprime los valores de uno en uno: `Print(\"x =\")` y luego `Print(x)`";
    NO_SWITCH:
        "there is no choice among cases; write an `if` for each",
        "no hay selección por casos; escribe un `if` para cada uno";
    FOR_LEAVES_OUT_THE_END:
        "write `for i := a to b { … }`, which counts up or down and stops before `b`",
        "escribe `for i := a to b { … }`, que cuenta hacia arriba o hacia abajo y se detiene antes de `b`";
    FOR_COUNTS_BY_ONE:
        "`for` counts by one; for another step, use `while`",
        "`for` cuenta de uno en uno; para otro paso, usa `while`";
    NO_HEADING:
        "a program has no heading or ending; write only its instructions",
        "un programa no lleva encabezado ni cierre; escribe solo sus instrucciones";
    READ_TAKES_NOTHING:
        "`Read()` shows no text; `Print` it on the line before",
        "`Read()` no muestra ningún texto; imprímelo con `Print` en la línea anterior";
    REPEAT_THE_COMPARISON:
        "write each comparison whole, as in `d == 6 || d == 7`",
        "escribe completa cada comparación, como en `d == 6 || d == 7`";
}
