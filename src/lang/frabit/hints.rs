//! Help that only Frabit needs.

use crate::diagnostics::Hint;
use crate::frontend::habits::lessons::lessons;

lessons! {
    ARRAY_TYPE:
        "the size is part of the type: `[int, 5] x;`",
        "el tamaño es parte del tipo: `[int, 5] x;`";
    POINTER_TYPE:
        "the `*` goes before the type: `*int p;`",
        "el `*` va antes del tipo: `*int p;`";
    NO_BREAK:
        "there is no `break`: a `switch` runs only one case, and a loop ends by its condition",
        "no existe `break`: un `switch` ejecuta un solo caso y un ciclo termina por su condición";
    ONLY_WHILE:
        "the only loop is `while`",
        "el único ciclo es `while`";
    KEEP_RESULT:
        "keep the result in a variable, and return it at the end",
        "guarda el resultado en una variable y devuélvela al final";
    PROCEDURES_DO_NOT_RETURN:
        "a procedure ends at its closing brace",
        "un procedimiento termina en su llave de cierre";
    ONLY_INTEGERS_COMPARE:
        "only integers can be compared",
        "solo se pueden comparar enteros";
    ASSIGN_PARTS:
        "assign its parts one by one",
        "asigna sus partes una por una";
    KEEP_THE_LENGTH:
        "nothing tells an array's length; keep it in a variable or a parameter",
        "nada da la longitud de un arreglo; guárdala en una variable o un parámetro";
    ONE_VALUE_PER_PRINT:
        "print one value at a time: `print(\"x =\"); print(x);`",
        "imprime los valores de uno en uno: `print(\"x =\"); print(x);`";
    NO_INPUT:
        "a program reads nothing; write the value in it, or name a constant with `-D N=10`",
        "un programa no lee nada; escribe el valor en él o define una constante con `-D N=10`";
    CONSTANTS:
        "a constant is defined on the command line, as `-D N=10`",
        "una constante se define en la línea de comandos, como `-D N=10`";
    RECORD_TYPE:
        "a record's fields have numbers, not names: `<int, bool> r; r.0 = 1;`",
        "los campos de un registro tienen números, no nombres: `<int, bool> r; r.0 = 1;`";
    ALLOCATION:
        "`new(p, 10);` allocates elements, which are never freed",
        "`new(p, 10);` reserva elementos, que nunca se liberan";
    DECLARATIONS:
        "declare one variable at a time, and only inside a function: `int n = 0;`",
        "declara las variables de una en una, y solo dentro de una función: `int n = 0;`";
    TAKE_THE_ADDRESS:
        "pass its address, with `&`",
        "pasa su dirección, con `&`";
    LEAVE_OUT_THE_TYPE:
        "to change the variable that is already there, leave out the type",
        "para cambiar la variable que ya existe, omite el tipo";
}
