//! What to do instead, where it is the same in several languages.

use crate::diagnostics::Hint;

macro_rules! lessons {
    ($($name:ident: $english:literal, $spanish:literal;)*) => {
        $(pub const $name: Hint = Hint::own($english, $spanish);)*
    };
}
pub(crate) use lessons;

lessons! {
    NO_EXIT:
        "nothing jumps or ends the program early; put what should not run under a condition",
        "nada salta ni termina el programa antes de tiempo; pon bajo una condición lo que no deba ejecutarse";
    NO_EXCEPTIONS:
        "there are no exceptions; test the condition first, and print a message",
        "no hay excepciones; comprueba antes la condición e imprime un mensaje";
    NO_EMPTY_STATEMENT:
        "there is no instruction that does nothing; leave that branch out",
        "no hay una instrucción que no haga nada; omite esa rama";
    NO_SHORTHAND:
        "there is no such shorthand; assign the new value in an instruction of its own",
        "no existe esa abreviatura; asigna el valor nuevo en una instrucción aparte";
    ONE_ASSIGNMENT:
        "assign one variable at a time; to swap two, keep one in a third variable",
        "asigna las variables de una en una; para intercambiar dos, guarda una en una tercera";
    CHAINED_ASSIGNMENT:
        "assign one variable at a time; to compare, write `==`",
        "asigna las variables de una en una; para comparar, escribe `==`";
    NO_SHIFTS:
        "bits cannot be shifted; multiply or divide by a power of two",
        "no se pueden desplazar bits; multiplica o divide por una potencia de dos";
    NO_CONDITIONAL_EXPRESSION:
        "an expression cannot choose; assign the variable in each branch of a conditional",
        "una expresión no puede elegir; asigna la variable en cada rama de un condicional";
    NO_MEMBERSHIP:
        "compare with each value in turn, and join the comparisons",
        "compara con cada valor por separado y une las comparaciones";
    WRITE_THE_PRODUCT: "a product needs its `*`", "un producto necesita su `*`";
    NUMBER_TOUCHES_NAME:
        "a name cannot start with a digit, and a product needs its `*`",
        "un nombre no puede empezar con un dígito, y un producto necesita su `*`";
    NO_THOUSANDS_SEPARATOR:
        "a number has no comma: thousands are not separated, and decimals follow a point",
        "un número no lleva coma: los miles no se separan y los decimales van tras un punto";
    DECIMAL_POINT: "decimals follow a point, as in `2.5`", "los decimales van tras un punto, como en `2.5`";
    ONLY_INTEGERS:
        "there are only integers; for 16% of `x`, write `x * 16 / 100`",
        "solo hay enteros; para el 16% de `x`, escribe `x * 16 / 100`";
    NO_POWER:
        "there are no powers or roots; write `x * x`, or compute it in a loop",
        "no hay potencias ni raíces; escribe `x * x` o calcúlalo en un ciclo";
    NO_REMAINDER:
        "there is no remainder operator; for integers, write `a - a / b * b`",
        "no hay operador de resto; con enteros, escribe `a - a / b * b`";
    SLASH_DIVIDES:
        "`//` does not divide; on two integers, `/` already drops the fraction",
        "`//` no divide; con dos enteros, `/` ya descarta los decimales";
    NO_PI: "no constant is predefined; write its digits", "no hay constantes predefinidas; escribe sus dígitos";
    NO_ABSOLUTE_VALUE:
        "there is no absolute value; if the number is below zero, negate it",
        "no hay valor absoluto; si el número es menor que cero, cámbiale el signo";
    NO_EXTREMES:
        "nothing gives the least or the greatest of some values; compare them in a conditional",
        "nada da el menor ni el mayor de varios valores; compáralos en un condicional";
    NO_LIBRARY:
        "there is no library of functions; compute it in a loop",
        "no hay una biblioteca de funciones; calcúlalo en un ciclo";
    NO_RANDOM:
        "there are no random numbers; compute each from the one before, starting from a seed",
        "no hay números al azar; calcula cada uno a partir del anterior, empezando por una semilla";
    NO_TEXT_FUNCTIONS: "there are no functions on texts", "no hay funciones sobre textos";
    NO_METHODS:
        "values have no methods; use operators, such as `==` to compare",
        "los valores no tienen métodos; usa operadores, como `==` para comparar";
    NO_SCREEN:
        "a program cannot clear the screen or wait; leave this out",
        "un programa no puede borrar la pantalla ni esperar; omite esto";
    NO_ARRAYS:
        "there are no arrays; use a variable for each value, or handle each as it comes",
        "no hay arreglos; usa una variable para cada valor o procesa cada uno al obtenerlo";
    NO_RECORDS: "there are no records; use a variable for each field", "no hay registros; usa una variable para cada campo";
    NO_POINTERS:
        "there are no pointers, and nothing is allocated; declare a variable",
        "no hay punteros ni se reserva memoria; declara una variable";
    NO_STRINGS:
        "no variable can hold a text; a text can only be printed",
        "ninguna variable puede guardar un texto; un texto solo se puede imprimir";
    NO_FUNCTIONS:
        "functions cannot be defined; write their instructions where they are needed",
        "no se pueden definir funciones; escribe sus instrucciones donde hagan falta";
    NO_JUMPS:
        "there is no `break` or `continue`; a loop ends by its condition",
        "no existen `break` ni `continue`; un ciclo termina por su condición";
    NO_IMPORTS: "a program is one file, and needs no library; leave this out", "un programa es un solo archivo y no necesita bibliotecas; omite esto";
    NO_CONSTANTS: "there are no constants; declare a variable", "no hay constantes; declara una variable";
    NO_LOOP_THAT_TESTS_LAST:
        "no loop tests at its end; test at the start, with a condition that holds the first time",
        "ningún ciclo comprueba al final; comprueba al principio, con una condición que se cumpla la primera vez";
    BRACES_ARE_A_COMMENT:
        "braces are a comment here; write `begin` and `end`",
        "aquí las llaves son un comentario; escribe `begin` y `end`";
    BRACES_AFTER_A_HEADING:
        "a body goes between `{` and `}`, right after its heading",
        "un cuerpo va entre `{` y `}`, justo después de su encabezado";
    ALWAYS_ENDS_LINE:
        "printing always ends the line here",
        "aquí, imprimir siempre termina la línea";
}
