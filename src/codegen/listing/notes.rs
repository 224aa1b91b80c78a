//! What the numbers in generated code mean.

use super::super::catalogue::Runtime;
use super::Generated;
use crate::diagnostics::{Wording, catalogue};
use crate::ir::{Check, Notation, Portion};
use crate::source::{abbreviate, on_one_line};

catalogue! {
    pub enum Note {
        Optimised {} =>
            "Optimised, with every check. For a plain translation, use `aula emit llvm -O0 --no-checks`.",
            "Optimizado y con todas las comprobaciones. Para una traducción directa, usa `aula emit llvm -O0 --no-checks`.";
        Checked {} =>
            "With every check. For a plain translation, use `aula emit llvm -O0 --no-checks`.",
            "Con todas las comprobaciones. Para una traducción directa, usa `aula emit llvm -O0 --no-checks`.";
        Site { number: u64, place: String } => "site {number} is {place}", "el sitio {number} es {place}";
        NoSite {} => "site -1 is nowhere", "el sitio -1 es ninguno";
        Notation { number: u64, meaning: &'static str } => "notation {number} is {meaning}", "la notación {number} es {meaning}";
        Word { number: u64 } => "portion {number} is a word", "la porción {number} es una palabra";
        Line { number: u64 } => "portion {number} is a line", "la porción {number} es una línea";
        Check { number: u64, meaning: String } => "check {number} reports {meaning}", "la comprobación {number} informa de {meaning}";
        SomeCheck {} => "reports the error of whichever check jumped here", "informa del error de la comprobación que saltó aquí";
        Mark {} =>
            "-2139062144, or -128 in each byte, marks an element that has no value",
            "-2139062144, o -128 en cada byte, marca un elemento sin valor";
        Budget {} =>
            "each recursive call takes its cost from a budget for the stack",
            "cada llamada recursiva resta su costo de un presupuesto de pila";
        Runtime {} => "The runtime, which `aula emit runtime` writes", "La biblioteca de ejecución, que escribe `aula emit runtime`";
        Tables {} => "Data", "Datos";
        Sites {} =>
            "for each site: file, line, column, width, source line, subject, its length, its declaration's site, function; texts are offsets into @aula.strings",
            "por cada sitio: archivo, línea, columna, ancho, línea fuente, asunto, su longitud, sitio de su declaración, función; los textos son posiciones en @aula.strings";
        Functions {} =>
            "for each function: where it notes its call, and what a recursive call costs",
            "por cada función: dónde anota su llamada y cuánto cuesta una llamada recursiva";
        Trail {} =>
            "a note, from which a run-time error finds the chain of calls",
            "una anotación con la que un error de ejecución encuentra la cadena de llamadas";
        Description {} =>
            "what the runtime is told: the entry, the tables above, and the settings",
            "lo que recibe la biblioteca: la entrada, las tablas anteriores y los ajustes";
        True {} => "true", "verdadero";
        False {} => "false", "falso";
    }
}

catalogue! {
    /// What a failed check reports, and then the values that it passes.
    enum Report {
        Result { symbol: &'static str } =>
            "an overflow in `{symbol}`, with its wrapped result, right operand and bits",
            "un desbordamiento en `{symbol}`, con su resultado truncado, operando derecho y bits";
        Operands { symbol: &'static str } =>
            "an overflow in `{symbol}`, with its operands and bits",
            "un desbordamiento en `{symbol}`, con sus operandos y bits";
        Zero {} => "a division by zero, with the dividend", "una división entre cero, con el dividendo";
        Conversion {} => "a float that fits no integer, with its bit pattern", "un flotante que no cabe en un entero, con su patrón de bits";
        Index { name: String } =>
            "an index outside `{name}`, with that index, the first and the last",
            "un índice fuera de `{name}`, con ese índice, el primero y el último";
        Pointer { name: String } =>
            "that `{name}` is null or the index is outside, with the index, offset and length",
            "que `{name}` es null o el índice está fuera, con el índice, el desplazamiento y la longitud";
        Dimensions { name: String } =>
            "too many indices for `{name}`, with those given and those it takes",
            "demasiados índices para `{name}`, con los dados y los que admite";
        TooFew { name: String } =>
            "too few elements at `{name}`, with those wanted and those there",
            "pocos elementos en `{name}`, con los pedidos y los que hay";
        Unset { name: String } => "that `{name}` is read before it has a value", "que se lee `{name}` antes de que tenga un valor";
        UnsetElement { name: String } =>
            "that an element of `{name}` has no value, with its index",
            "que un elemento de `{name}` no tiene valor, con su índice";
        Recursion { name: String } => "a recursion too deep for another call to `{name}`", "una recursión demasiado profunda para otra llamada a `{name}`";
        MissingReturn { name: String } => "that `{name}` ends without a result", "que `{name}` termina sin un resultado";
        Step {} => "a step that is not positive, with that step", "un salto que no es positivo, con ese salto";
    }
}

impl Generated<'_, '_> {
    pub(super) fn word(&self, note: Note) -> String {
        note.word(self.options.settings.locale)
    }

    /// Explains those arguments of a call that are constant codes.
    pub(super) fn explain_call(
        &self,
        function: Runtime,
        arguments: &[Option<u64>],
    ) -> Option<String> {
        let site =
            arguments.first().copied().flatten().and_then(|number| self.sites.get(number as usize));
        let explain = |(parameter, argument): (&str, &Option<u64>)| match (parameter, *argument) {
            ("check", None) => Some(Note::SomeCheck {}),
            ("check", Some(number)) => {
                let name = abbreviate(site.map_or("…", |(_, subject)| subject));
                Some(Note::Check {
                    number,
                    meaning: report(*Check::ALL.get(number as usize)?, name)
                        .word(self.options.settings.locale),
                })
            }
            ("site", Some(number)) => Some(site.map_or(Note::NoSite {}, |&(span, _)| {
                let file = self.sources.file(span.file).base_name();
                let start = self.sources.start_of(span);
                Note::Site { number, place: format!("{file}:{}:{}", start.line, start.column) }
            })),
            ("notation", Some(number)) => {
                Some(Note::Notation { number, meaning: notation(number)? })
            }
            ("portion", Some(number)) if number == Portion::Word as u64 => {
                Some(Note::Word { number })
            }
            ("portion", Some(number)) => Some(Note::Line { number }),
            _ => None,
        };
        let notes: Vec<String> = function
            .parameters()
            .zip(arguments)
            .filter_map(explain)
            .map(|note| self.word(note))
            .collect();
        (!notes.is_empty()).then(|| on_one_line(&notes.join("; ")))
    }
}

fn notation(number: u64) -> Option<&'static str> {
    let meanings = [
        (Notation::TrueFalse, "true/false"),
        (Notation::OneZero, "1/0"),
        (Notation::Float6, "%.6g"),
        (Notation::Float15, "%.15g"),
        (Notation::Float15WithPoint, "%.15g + .0"),
    ];
    meanings
        .into_iter()
        .find(|&(notation, _)| notation as u64 == number)
        .map(|(_, meaning)| meaning)
}

fn report(check: Check, name: String) -> Report {
    match check {
        Check::Add => Report::Result { symbol: "+" },
        Check::Subtract => Report::Result { symbol: "-" },
        Check::Multiply => Report::Operands { symbol: "*" },
        Check::Divide => Report::Operands { symbol: "/" },
        Check::Negate => Report::Operands { symbol: "-x" },
        Check::DivideByZero
        | Check::RemainderByZero
        | Check::FloatDivideByZero
        | Check::FloatRemainderByZero => Report::Zero {},
        Check::FloatToInteger => Report::Conversion {},
        Check::Index => Report::Index { name },
        Check::PointerIndex => Report::Pointer { name },
        Check::Dimensions => Report::Dimensions { name },
        Check::TooFewElements => Report::TooFew { name },
        Check::Unset => Report::Unset { name },
        Check::UnsetElement => Report::UnsetElement { name },
        Check::Recursion => Report::Recursion { name },
        Check::MissingReturn => Report::MissingReturn { name },
        Check::Step => Report::Step {},
    }
}
