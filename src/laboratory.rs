//! For aula's own random tests, which run both interpreters in process. It is no part of the API.

use std::fs::File;
use std::os::fd::AsRawFd;

use crate::Compilation;
pub use crate::pipeline::with_deep_stack;
use crate::shared::system::Streams;

#[derive(Clone, Copy, Debug)]
pub enum Engine {
    Plain,
    Audit { level: u8, piece_size: Option<usize> },
}

/// Runs a program on the given input, output and errors. Returns its exit status, and how often
/// each of the optimiser's rules fired.
pub fn run(
    program: &mut Compilation,
    engine: Engine,
    streams: [&File; 3],
) -> Result<(i32, Vec<(String, u64)>), String> {
    let [input, output, errors] = streams.map(AsRawFd::as_raw_fd);
    let machine = program.machine(Streams { input, output, errors });
    let outcome = match engine {
        Engine::Plain => program.run_interpreter(machine).map(|status| (status, Vec::new())),
        Engine::Audit { level, piece_size } => {
            (program.options.optimization, program.options.piece_size) = (level, piece_size);
            program.audit(machine).map(|(status, tally)| {
                (status, tally.counts().map(|(rule, count)| (format!("{rule:?}"), count)).collect())
            })
        }
    };
    outcome.map_err(|failure| failure.worded(program.options.locale).to_string())
}

/// The JSON report on a program.
pub fn report(path: &str, text: &str) -> String {
    let checked = Compilation::new(path.as_ref(), text.as_bytes(), &crate::Options::default())
        .expect("the extension names a language");
    let entry =
        |found| crate::diagnostics::Entry::new(found, &checked.sources, checked.options.locale);
    crate::diagnostics::Report::new(checked.diagnostics.iter().map(entry).collect()).to_json()
}

/// The bytes of each token, without comments and line ends.
pub fn tokens(path: &str, text: &str) -> Vec<std::ops::Range<usize>> {
    use crate::lang::{Language, TokenKind};
    let language = Language::from_extension(path.as_ref()).expect("the extension names a language");
    let tokens = (language.front_end().lex)(text, Default::default()).into_iter();
    tokens
        .filter(|token| !matches!(token.kind, TokenKind::Comment | TokenKind::LineEnd))
        .map(|token| token.span.range())
        .collect()
}

pub fn format(path: &str, text: &str) -> Option<String> {
    crate::pipeline::with_deep_stack(|| {
        (crate::lang::Language::from_extension(path.as_ref())?.front_end().format)(text)
    })
}
