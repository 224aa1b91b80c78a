//! Watching a program run on the interpreter: `aula trace` and `aula dap`.

mod checkpoints;
mod dap;
mod desk_check;
mod expression;
mod picture;
mod scopes;
mod table;
mod tape;
mod timeline;
mod trace;

pub use dap::DebugAdapter;
pub use desk_check::MOST_ROWS;
pub use table::{Format, Table};
pub use tape::Tape;
pub use trace::trace;

use crate::diagnostics::{Wording, catalogue};
use crate::interpreter::{Notations, Purpose, Statements, Steppable};
use crate::ir::FunctionId;
use crate::pipeline::{Compilation, Failure};
use crate::shared::locale::Locale;

catalogue! {
    enum Word {
        Unset {} => "unset", "sin valor";
        Fresh {} => "new", "new";
        Step {} => "step", "paso";
        Line {} => "line", "línea";
        Statement {} => "statement", "instrucción";
        Changes {} => "changes", "cambios";
        Output {} => "output", "salida";
        Depth {} => "depth", "profundidad";
        Returned {} => "returned", "devuelto";
        Returns { value: String } => "returns {value}", "devuelve {value}";
        ReturnValue {} => "return value", "valor devuelto";
        More { count: u64 } => "… {count} more", "… {count} más";
        MoreBytes { count: u64 } => "… ({count} more bytes)", "… ({count} bytes más)";
        NotAnExpression { text: String } => "`{text}` cannot be evaluated here", "aquí no se puede evaluar `{text}`";
        NoSuchPart { part: String } => "there is nothing at `{part}`", "no hay nada en `{part}`";
        WrongOperands { symbol: String } =>
            "`{symbol}` has no answer for these values", "`{symbol}` no tiene resultado con estos valores";
        NotACondition {} => "the condition is neither true nor false", "la condición no es verdadera ni falsa";
        InputIsGiven {} => "the input was given beforehand", "la entrada se dio de antemano";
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
    let program = compilation.checked_program()?;
    let name = compilation
        .vocabulary()
        .filter(|known| known.entry_is_function)
        .and_then(|known| known.entry);
    let main = program.function_ids().find(|&id| Some(&*program[id].name) == name);
    let main = main.unwrap_or(FunctionId::ENTRY);
    let statements = Statements::new(program, main, spans.collect(), index.guards.clone());
    Ok(Steppable::new(program, &compilation.sources, Purpose::Steps(statements)))
}

/// The depth of the calls when only the main program runs.
fn outermost_depth(compilation: &Compilation) -> usize {
    1 + usize::from(compilation.vocabulary().is_some_and(|known| known.entry_is_function))
}

pub fn limit_notice(steps: u64, locale: Locale) -> String {
    Word::LimitReached { steps }.word(locale)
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
