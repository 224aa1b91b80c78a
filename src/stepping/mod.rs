//! Watching a program run on the interpreter: `aula trace` and `aula dap`.

mod adapter;
mod capture;
mod connection;
mod table;
mod timeline;
mod trace;
mod views;

pub use adapter::serve;
pub use table::Format;
pub use trace::trace;

use crate::diagnostics::{Wording, catalogue};
use crate::interpreter::{Notations, Statements, Steppable};
use crate::lang::Language;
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
    }
}

/// `compilation` must have kept its outlines.
fn with_steppable<T>(
    compilation: &Compilation,
    work: impl FnOnce(&Steppable) -> T,
) -> Result<T, Failure> {
    let statements =
        compilation.index.statements.iter().map(|statement| (statement.span, statement.is_choice));
    let statements = Statements::new(statements.collect(), compilation.index.guards.clone());
    Ok(work(&Steppable::new(compilation.checked_program()?, &compilation.sources, &statements)))
}

fn notations(compilation: &Compilation) -> Notations {
    let locale = compilation.options.locale;
    let booleans = if compilation.language == Some(Language::Eda) {
        ["False", "True"]
    } else {
        ["false", "true"]
    };
    Notations { unset: Word::Unset {}.word(locale), fresh: Word::Fresh {}.word(locale), booleans }
}
