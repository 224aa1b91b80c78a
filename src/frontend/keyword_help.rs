//! Help for the keywords that mean the same in several languages.

use crate::shared::locale::Bilingual;

pub const INTEGER_32: Bilingual = Bilingual::new(
    "An integer of 32 bits, from -2147483648 to 2147483647.",
    "Un entero de 32 bits, de -2147483648 a 2147483647.",
);
pub const INTEGER_64: Bilingual = Bilingual::new("An integer of 64 bits.", "Un entero de 64 bits.");
pub const FLOAT: Bilingual = Bilingual::new(
    "A floating-point number of 64 bits.",
    "Un número de punto flotante de 64 bits.",
);
pub const BOOLEAN: Bilingual =
    Bilingual::new("A value that is true or false.", "Un valor verdadero o falso.");
pub const TEXT: Bilingual = Bilingual::new("A text.", "Un texto.");
pub const VOID: Bilingual = Bilingual::new(
    "The type of a function that returns nothing.",
    "El tipo de una función que no devuelve nada.",
);
pub const TRUE: Bilingual = Bilingual::new(
    "The value of a condition that holds.",
    "El valor de una condición que se cumple.",
);
pub const FALSE: Bilingual = Bilingual::new(
    "The value of a condition that does not hold.",
    "El valor de una condición que no se cumple.",
);
pub const IF: Bilingual = Bilingual::new(
    "Runs its body if the condition holds.",
    "Ejecuta su cuerpo si la condición se cumple.",
);
pub const ELSE: Bilingual = Bilingual::new(
    "Runs its body if nothing before it was chosen.",
    "Ejecuta su cuerpo si no se eligió nada de lo anterior.",
);
pub const WHILE: Bilingual =
    Bilingual::new("Repeats while the condition holds.", "Repite mientras la condición se cumpla.");
pub const BREAK: Bilingual = Bilingual::new("Leaves the loop.", "Sale del ciclo.");
pub const CONTINUE: Bilingual =
    Bilingual::new("Goes on to the loop's next turn.", "Pasa a la siguiente vuelta del ciclo.");
pub const RETURN: Bilingual =
    Bilingual::new("Ends the function with its result.", "Termina la función con su resultado.");
pub const PRINT_LINE: Bilingual =
    Bilingual::new("Prints a value and ends the line.", "Imprime un valor y termina la línea.");
pub const AND: Bilingual = Bilingual::new(
    "True if both are; the right side is evaluated only if it is needed.",
    "Verdadero si ambos lo son; el lado derecho solo se evalúa si hace falta.",
);
pub const OR: Bilingual = Bilingual::new(
    "True if either is; the right side is evaluated only if it is needed.",
    "Verdadero si alguno lo es; el lado derecho solo se evalúa si hace falta.",
);
pub const NOT: Bilingual =
    Bilingual::new("The opposite of a condition.", "Lo contrario de una condición.");
