//! Watching a program run on the interpreter: `aula trace` and `aula dap`.

mod dap;
mod table;
mod timeline;
mod trace;

pub use dap::DebugAdapter;
pub use table::Format;
pub use trace::trace;

use crate::diagnostics::{Wording, catalogue};
use crate::interpreter::{Notations, Statements, Steppable};
use crate::pipeline::{Compilation, Failure};

catalogue! {
    enum Word {
        Unset {} => "unset", "sin valor";
        Fresh {} => "new", "new";
        Step {} => "step", "paso";
        Line {} => "line", "línea";
        Statement {} => "statement", "instrucción";
        Changes {} => "changes", "cambios";
        Output {} => "output", "salida";
        Locals {} => "Locals", "Locales";
        Globals {} => "Globals", "Globales";
        LimitReached { steps: u64 } =>
            "The limit of {steps} steps was reached; `--steps` raises it.", "Se alcanzó el límite de {steps} pasos; `--steps` lo aumenta.";
        AwaitsInput {} => "The program is waiting for input; type a line in the debug console", "El programa espera una entrada; escribe una línea en la consola de depuración";
        TakenBack {} => "(output taken back)", "(salida deshecha)";
        NotHeld {} => "the program is not stopped", "el programa no está detenido";
        NoSuchVariable { name: String } => "no variable `{name}` is in view", "no hay una variable `{name}` a la vista";
        Unsupported { command: String } => "unsupported: {command}", "no se admite: {command}";
        BadArguments { reason: String } => "the arguments are not valid: {reason}", "los argumentos no son válidos: {reason}";
    }
}

/// `compilation` must have kept its outlines.
fn steppable(compilation: &Compilation) -> Result<Steppable<'_>, Failure> {
    let index = &compilation.index;
    let spans = index.statements.iter().map(|statement| (statement.span, statement.is_choice));
    let statements = Statements::new(spans.collect(), index.guards.clone());
    Ok(Steppable::new(compilation.checked_program()?, &compilation.sources, statements))
}

fn notations(compilation: &Compilation) -> Notations {
    let locale = compilation.options.locale;
    let literals = compilation.vocabulary().and_then(|known| known.literals.first_chunk());
    Notations {
        unset: Word::Unset {}.word(locale),
        fresh: Word::Fresh {}.word(locale),
        booleans: literals.copied().unwrap_or_default(),
    }
}
