//! Everything that a running program says, in both languages.

use alloc::format;
use alloc::string::String;

use super::fault::{Check, Fault};
use super::format::{Digits, Notation};
use super::input::Wanted;
use super::locale::{Locale, translate};
use super::site::{Call, Site};
use super::system::Errno;

pub fn error_label(locale: Locale) -> String {
    translate!(locale, "run-time error", "error de ejecución")
}

pub fn warning_label(locale: Locale) -> String {
    translate!(locale, "warning", "advertencia")
}

pub fn help_label(locale: Locale) -> String {
    translate!(locale, "help", "ayuda")
}

pub fn call(
    locale: Locale,
    Call { function, place }: Call,
    count: u32,
    is_endless: bool,
) -> String {
    let call = translate!(
        locale,
        "in `{function}`, called at {place}",
        "en `{function}`, llamada en {place}"
    );
    match count {
        1 => call,
        100.. if is_endless => {
            translate!(locale, "{call}, again and again", "{call}, una y otra vez")
        }
        _ => translate!(locale, "{call}, {count} times", "{call}, {count} veces"),
    }
}

pub fn incomplete_chain(locale: Locale) -> String {
    translate!(
        locale,
        "memory ran out before the limit on recursion, so this chain of calls may be incomplete",
        "la memoria se agotó antes del límite de recursión, así que esta cadena de llamadas puede estar incompleta"
    )
}

pub fn omitted_calls(locale: Locale, count: u32, is_endless: bool) -> String {
    match count {
        _ if is_endless => translate!(locale, "in more calls", "en más llamadas"),
        1 => translate!(locale, "in one more call", "en una llamada más"),
        _ => translate!(locale, "in {count} more calls", "en {count} llamadas más"),
    }
}

pub fn hint(locale: Locale, fault: &Fault, Site { subject, declared, .. }: Site) -> Option<String> {
    let Fault::Check(check, _) = fault else { return None };
    Some(match check {
        Check::Add | Check::Subtract | Check::Multiply | Check::Divide | Check::Negate => {
            translate!(
                locale,
                "if the value is meant to wrap around, compile with `--overflow wrap`",
                "si el valor debe dar la vuelta, compila con `--overflow wrap`"
            )
        }
        Check::Recursion => translate!(
            locale,
            "check that `{subject}` has a base case, and that every call comes nearer to it",
            "revisa que `{subject}` tenga un caso base y que cada llamada se acerque a él"
        ),
        Check::Unset | Check::UnsetElement => {
            let place = declared?;
            translate!(
                locale,
                "`{subject}` is declared at {place}, without a value",
                "`{subject}` se declara en {place}, sin valor"
            )
        }
        _ => return None,
    })
}

pub fn main_returned(locale: Locale, value: i64) -> String {
    translate!(locale, "main returned {value}", "main devolvió {value}")
}

pub fn missing_folder(locale: Locale, folder: &str, default: &str) -> String {
    translate!(
        locale,
        "the folder `{folder}` does not exist, so images go to `{default}`",
        "la carpeta `{folder}` no existe, así que las imágenes se guardan en `{default}`"
    )
}

pub fn fault(locale: Locale, fault: &Fault, subject: &str) -> String {
    match fault {
        Fault::Check(check, values) => failed_check(locale, *check, *values, subject),
        Fault::AllocationTooSmall(count) => translate!(
            locale,
            "cannot allocate {count} elements; the size must be at least 1",
            "no se pueden reservar {count} elementos; el tamaño debe ser al menos 1"
        ),
        Fault::AllocationTooLarge(count) => translate!(
            locale,
            "not enough memory for {count} elements (the limits are 1 GiB at once and 4 GiB in all)",
            "no hay memoria para {count} elementos (los límites son 1 GiB de una vez y 4 GiB en total)"
        ),
        Fault::OutOfMemory => translate!(locale, "out of memory", "memoria agotada"),
        Fault::TextTooLong => {
            translate!(locale, "the string would exceed 1 GiB", "la cadena superaría 1 GiB")
        }
        Fault::MaskArgument { placeholder, given } => translate!(
            locale,
            "the mask's `{placeholder}` has no argument (arguments given: {given})",
            "el `{placeholder}` de la máscara no tiene argumento (argumentos dados: {given})"
        ),
        Fault::EndOfInput => translate!(
            locale,
            "end of input while reading a value of type `{subject}`",
            "la entrada terminó al leer un valor de tipo `{subject}`"
        ),
        Fault::InputTooLong => translate!(
            locale,
            "a line of the input exceeds 1 GiB",
            "una línea de la entrada supera 1 GiB"
        ),
        Fault::Input(error) => {
            let reason = reason(locale, *error);
            translate!(
                locale,
                "cannot read the input: {reason}",
                "no se puede leer la entrada: {reason}"
            )
        }
        Fault::Output(error) => {
            let reason = reason(locale, *error);
            translate!(
                locale,
                "cannot write the output: {reason}",
                "no se puede escribir la salida: {reason}"
            )
        }
        Fault::Image { folder, error } => {
            let reason = reason(locale, *error);
            translate!(
                locale,
                "cannot write an image in the folder `{folder}`: {reason}",
                "no se puede guardar una imagen en la carpeta `{folder}`: {reason}"
            )
        }
    }
}

fn reason(locale: Locale, error: Errno) -> String {
    match error {
        Errno::MISSING => {
            translate!(locale, "no such file or folder", "no existe el archivo o la carpeta")
        }
        Errno::DENIED => translate!(locale, "permission denied", "permiso denegado"),
        Errno::NOT_A_FOLDER => translate!(locale, "not a folder", "no es una carpeta"),
        Errno::DISK_FULL => {
            translate!(locale, "no space left on the device", "no queda espacio en el dispositivo")
        }
        Errno::READ_ONLY => translate!(
            locale,
            "the file system is read-only",
            "el sistema de archivos es de solo lectura"
        ),
        Errno::FOLDER => translate!(locale, "it is a folder", "es una carpeta"),
        Errno::TOO_LARGE => {
            translate!(locale, "the file is too large", "el archivo es demasiado grande")
        }
        Errno::OVER_QUOTA => {
            translate!(locale, "the disk quota is used up", "se agotó la cuota de disco")
        }
        Errno::CLOSED => translate!(locale, "the stream is closed", "el flujo está cerrado"),
        // Each C library has its own words for the rest, and the engines must agree.
        Errno(number) => translate!(locale, "system error {number}", "error del sistema {number}"),
    }
}

fn failed_check(locale: Locale, check: Check, [a, b, c]: [i64; 3], subject: &str) -> String {
    let float =
        || String::from(Digits::float(f64::from_bits(a as u64), Notation::Float15).as_str());
    let narrow = |value: i64| if c == 32 { i64::from(value as i32) } else { value };
    let overflow = |operation: String| {
        translate!(
            locale,
            "integer overflow: {operation} does not fit in {c} bits",
            "desbordamiento de entero: {operation} no cabe en {c} bits"
        )
    };
    let by_zero = |operation: String| {
        translate!(locale, "division by zero: {operation} 0", "división entre cero: {operation} 0")
    };
    match check {
        Check::Add => overflow(format!("{} + {b}", narrow(a.wrapping_sub(b)))),
        Check::Subtract => overflow(format!("{} - {b}", narrow(a.wrapping_add(b)))),
        Check::Multiply => overflow(format!("{a} * {b}")),
        Check::Divide => overflow(format!("{a} / {b}")),
        Check::Negate => overflow(format!("-({a})")),
        Check::DivideByZero => by_zero(format!("{a} /")),
        Check::RemainderByZero => by_zero(format!("{a} %")),
        Check::FloatDivideByZero => by_zero(format!("{} /", float())),
        Check::FloatRemainderByZero => by_zero(format!("{} %", float())),
        Check::FloatToInteger => {
            let value = float();
            translate!(
                locale,
                "{value} cannot be converted to an integer of {c} bits",
                "{value} no se puede convertir en un entero de {c} bits"
            )
        }
        Check::Index => translate!(
            locale,
            "index {a} is outside `{subject}`, whose indices are {b}..{c}",
            "el índice {a} está fuera de `{subject}`, cuyos índices son {b}..{c}"
        ),
        Check::PointerIndex if c == 0 => null_pointer(locale, subject),
        Check::PointerIndex => {
            let first = -b;
            let last = c - b - 1;
            translate!(
                locale,
                "index {a} is outside what `{subject}` points into, whose indices are {first}..{last}",
                "el índice {a} está fuera de aquello a lo que apunta `{subject}`, cuyos índices son {first}..{last}"
            )
        }
        Check::Dimensions if b == 0 => null_pointer(locale, subject),
        Check::Dimensions => translate!(
            locale,
            "`{subject}` is given {a} indices, but what it points to takes at most {b}",
            "`{subject}` recibe {a} índices, pero aquello a lo que apunta admite como mucho {b}"
        ),
        Check::TooFewElements if b == 0 => null_pointer(locale, subject),
        Check::TooFewElements => translate!(
            locale,
            "the parameter takes {a} elements, but `{subject}` reaches only {b}",
            "el parámetro recibe {a} elementos, pero `{subject}` solo alcanza {b}"
        ),
        Check::Unset => translate!(
            locale,
            "`{subject}` is read before it has a value",
            "se lee `{subject}` antes de que tenga un valor"
        ),
        Check::UnsetElement => translate!(
            locale,
            "`{subject}[{a}]` is read before it has a value",
            "se lee `{subject}[{a}]` antes de que tenga un valor"
        ),
        Check::Recursion => translate!(
            locale,
            "the recursion is too deep: there is no room for another call to `{subject}`",
            "la recursión es demasiado profunda: no cabe otra llamada a `{subject}`"
        ),
        Check::MissingReturn => translate!(
            locale,
            "`{subject}` reached its end without returning a value",
            "`{subject}` llegó a su final sin devolver un valor"
        ),
        Check::Step => translate!(
            locale,
            "the step of the loop is {a}, but it must be positive",
            "el salto del ciclo es {a}, pero debe ser positivo"
        ),
    }
}

fn null_pointer(locale: Locale, subject: &str) -> String {
    translate!(
        locale,
        "`{subject}` is null, so it points to nothing",
        "`{subject}` es null, así que no apunta a nada"
    )
}

pub fn invalid_input(locale: Locale, wanted: Wanted, found: &[u8]) -> String {
    const SHOWN: usize = 40;
    let expected = match wanted {
        Wanted::Integer { min, max } => {
            translate!(locale, "an integer from {min} to {max}", "un entero entre {min} y {max}")
        }
        Wanted::Float => translate!(locale, "a number", "un número"),
        Wanted::Bool { digits: false } => translate!(locale, "true or false", "true o false"),
        Wanted::Bool { digits: true } => {
            translate!(locale, "true, false, 1 or 0", "true, false, 1 o 0")
        }
        Wanted::List { length: 1 } => {
            translate!(locale, "one integer of 32 bits", "un entero de 32 bits")
        }
        Wanted::List { length } => translate!(
            locale,
            "{length} integers of 32 bits, separated by commas",
            "{length} enteros de 32 bits, separados por comas"
        ),
    };
    let text = String::from_utf8_lossy(&found[..found.len().min(4 * SHOWN + 4)]);
    let mut characters = text.chars().map(|c| if c.is_control() { '\u{fffd}' } else { c });
    let mut found: String = characters.by_ref().take(SHOWN).collect();
    found.extend(characters.next().map(|_| '…'));
    let is_plural = matches!(wanted, Wanted::List { length: 2.. });
    let expected = if is_plural {
        translate!(locale, "expected {expected}", "se esperaban {expected}")
    } else {
        translate!(locale, "expected {expected}", "se esperaba {expected}")
    };
    translate!(
        locale,
        "invalid input: {expected}, found `{found}`",
        "entrada no válida: {expected}, pero se leyó `{found}`"
    )
}
