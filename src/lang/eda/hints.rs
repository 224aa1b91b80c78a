//! Help that only EDA needs.

use crate::diagnostics::Hint;

pub const DECLARE_COUNTER_FIRST: Hint = Hint::own(
    "declare the variable on a line before the `for`",
    "declara la variable en una línea anterior al `for`",
);
pub const NO_JUMPS: Hint = Hint::own(
    "there is no `break` or `continue`; a loop ends by its condition",
    "no existen `break` ni `continue`; un ciclo termina por su condición",
);
pub const ONE_INSTRUCTION_PER_LINE: Hint = Hint::own(
    "each instruction takes one line, with no `;`",
    "cada instrucción ocupa una línea, sin `;`",
);
pub const ALL_VARIABLES_ARE_GLOBAL: Hint = Hint::own(
    "every variable is global; to change it, leave out the type",
    "todas las variables son globales; para cambiarla, omite el tipo",
);
