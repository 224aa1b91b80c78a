//! The functions of `runtime/`, as compiled code and its readers see them.

use crate::shared::locale::{Locale, translate};

pub enum Returns {
    Nothing,
    I32,
    I64,
    F64,
    Text,
    Memory,
}

/// The types of a function's parameters are those of its first call.
macro_rules! runtime_functions {
    ($($variant:ident = $name:literal ($parameters:literal) -> $result:ident, $english:literal, $spanish:literal;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub enum Runtime {
            $($variant,)*
        }

        impl Runtime {
            pub fn named(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)*
                    _ => None,
                }
            }

            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            pub fn parameters(self) -> impl Iterator<Item = &'static str> {
                let names = match self {
                    $(Self::$variant => $parameters,)*
                };
                names.split(' ')
            }

            pub fn returns(self) -> Returns {
                match self {
                    $(Self::$variant => Returns::$result,)*
                }
            }

            pub fn purpose(self, locale: Locale) -> String {
                match self {
                    $(Self::$variant => translate!(locale, $english, $spanish),)*
                }
            }
        }
    };
}

runtime_functions! {
    Start = "aula_start" ("program") -> I32,
        "runs the program on a guarded stack, and gives its exit status", "ejecuta el programa sobre una pila protegida y da su código de salida";
    Begin = "aula_begin" ("language") -> Nothing,
        "prepares input and output; language 0 is English and 1 Spanish", "prepara la entrada y la salida; el idioma 0 es inglés y el 1, español";
    End = "aula_end" ("result") -> I32,
        "flushes the output, and gives the exit status", "vacía la salida y da el código de salida";
    HasWideVectors = "aula_has_wide_vectors" ("") -> I32,
        "tells whether this processor has AVX2 and what goes with it", "indica si este procesador tiene AVX2 y lo que lo acompaña";
    Trap = "aula_trap" ("site check a b c") -> Nothing,
        "reports a run-time error and ends the program", "informa de un error de ejecución y termina el programa";
    Allocate = "aula_allocate" ("site bytes") -> Memory,
        "gives zeroed memory for a variable", "da memoria a cero para una variable";
    Free = "aula_free" ("memory") -> Nothing,
        "gives that memory back", "devuelve esa memoria";
    AllocateMarked = "aula_allocate_marked" ("site old bytes") -> Memory,
        "gives memory for an array whose elements are all unset", "da memoria para un arreglo cuyos elementos no tienen valor";
    FreeMarked = "aula_free_marked" ("memory bytes") -> Nothing,
        "gives such an array back", "devuelve un arreglo de esos";
    New = "aula_new" ("site count bytes") -> Memory,
        "gives zeroed elements of that many bytes each", "da elementos a cero, cada uno de esos bytes";
    AllocateCollected = "aula_allocate_collected" ("site bytes has_pointers") -> Memory,
        "gives zeroed memory that is freed once nothing points to it", "da memoria a cero que se libera cuando nada la apunta";
    NewCollected = "aula_new_collected" ("site count bytes has_pointers") -> Memory,
        "gives zeroed elements that are freed once nothing points to them", "da elementos a cero que se liberan cuando nada los apunta";
    Expose = "aula_expose" ("variable") -> Nothing,
        "keeps a variable in memory, where its pointers can be found", "mantiene una variable en memoria, donde se pueden encontrar sus punteros";
    Printf = "aula_printf" ("format ...") -> Nothing,
        "prints text with up to five integers, as C's printf does", "imprime un texto con hasta cinco enteros, como printf en C";
    PrintLiteral = "aula_print_literal" ("site bytes length") -> Nothing,
        "prints a constant text", "imprime un texto constante";
    PrintI32 = "aula_print_i32" ("site value") -> Nothing,
        "prints an integer of 32 bits", "imprime un entero de 32 bits";
    PrintI64 = "aula_print_i64" ("site value") -> Nothing,
        "prints an integer of 64 bits", "imprime un entero de 64 bits";
    PrintIntegerAnd = "aula_print_integer_and" ("site value byte") -> Nothing,
        "prints an integer and one character, such as a line end", "imprime un entero y un carácter, como un fin de línea";
    PrintFloat = "aula_print_float" ("site value notation") -> Nothing,
        "prints a float", "imprime un flotante";
    PrintBool = "aula_print_bool" ("site value notation") -> Nothing,
        "prints a boolean", "imprime un booleano";
    PrintText = "aula_print_text" ("site bytes length") -> Nothing,
        "prints a string, and releases it", "imprime una cadena y la libera";
    PrintLine = "aula_print_line" ("site bytes length") -> Nothing,
        "prints a string as a whole line, and releases it", "imprime una cadena como línea completa y la libera";
    PrintArray = "aula_print_array" ("site elements width length first") -> Nothing,
        "prints an array with its indices", "imprime un arreglo con sus índices";
    ReadI32 = "aula_read_i32" ("site portion") -> I32,
        "reads until it gets an integer of 32 bits", "lee hasta obtener un entero de 32 bits";
    ReadI64 = "aula_read_i64" ("site portion") -> I64,
        "reads until it gets an integer of 64 bits", "lee hasta obtener un entero de 64 bits";
    ReadFloat = "aula_read_float" ("site portion") -> F64,
        "reads until it gets a float", "lee hasta obtener un flotante";
    ReadBool = "aula_read_bool" ("site notation portion") -> I32,
        "reads until it gets a boolean", "lee hasta obtener un booleano";
    ReadText = "aula_read_text" ("site") -> Text,
        "reads the rest of a line", "lee el resto de una línea";
    ReadArray = "aula_read_array" ("site elements flags length") -> Nothing,
        "reads a line of integers into an array", "lee una línea de enteros en un arreglo";
    FirstUnset = "aula_first_unset" ("elements width flags length") -> I64,
        "finds the first element that has no value", "busca el primer elemento sin valor";
    AllSet = "aula_all_set" ("elements width flags known from to effort") -> I32,
        "tells whether some elements all have values", "indica si ciertos elementos tienen todos un valor";
    Retain = "aula_text_retain" ("bytes length") -> Nothing,
        "counts one more owner of a string", "cuenta un dueño más de una cadena";
    Release = "aula_text_release" ("bytes length") -> Nothing,
        "counts one owner less, and frees a string that has none", "cuenta un dueño menos y libera la cadena que no tiene ninguno";
    Join = "aula_text_join" ("site bytes length bytes length") -> Text,
        "joins two strings", "une dos cadenas";
    JoinFloat = "aula_text_join_float" ("site bytes length value notation") -> Text,
        "joins a string and a number", "une una cadena y un número";
    CompareTexts = "aula_text_compare" ("bytes length bytes length") -> I32,
        "gives -1, 0 or 1 by the order of two strings", "da -1, 0 o 1 según el orden de dos cadenas";
    Similar = "aula_text_similar" ("bytes length bytes length") -> I32,
        "compares two strings apart from case and surrounding spaces", "compara dos cadenas sin contar mayúsculas ni espacios en los extremos";
    FormatFloat = "aula_text_from_float" ("site value notation") -> Text,
        "turns a number into a string", "convierte un número en cadena";
    FormatBool = "aula_text_from_bool" ("site value notation") -> Text,
        "turns a boolean into a string", "convierte un booleano en cadena";
    Push = "aula_text_push" ("site bytes length") -> Nothing,
        "sets a mask or one of its arguments aside", "aparta una máscara o uno de sus argumentos";
    Substitute = "aula_text_substitute" ("site count") -> Text,
        "fills in the mask that was set aside", "rellena la máscara apartada";
    Power = "aula_power" ("base exponent") -> F64,
        "raises a number to a power", "eleva un número a una potencia";
    Remainder = "aula_remainder" ("dividend divisor") -> F64,
        "gives the remainder of two floats", "da el resto de dos flotantes";
    CheckImageFolder = "aula_check_image_folder" ("site folder length") -> Nothing,
        "warns if the folder for drawings does not exist", "avisa si no existe la carpeta de los dibujos";
    WriteImage = "aula_write_image" ("site folder length name length is_numbered svg length") -> Nothing,
        "saves a drawing", "guarda un dibujo";
}
