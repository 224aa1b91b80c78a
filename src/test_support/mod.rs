//! What aula's own tests reach inside it, to run without a process. It is no part of the API.

mod memory_host;

use std::ops::Range;
use std::rc::Rc;

pub use memory_host::MemoryHost;

#[cfg(feature = "native")]
pub use crate::cli::spanish::untranslated_help;
use crate::diagnostics::Report;
pub use crate::frontend::habits::concepts;
use crate::frontend::{FrontEnd, TokenKind};
use crate::host::{Capture, Host, Stream};
pub use crate::interpreter::Work;
use crate::ir::Listing;
use crate::lang::Language;
pub use crate::optimize::Thresholds;
use crate::optimize::{Goal, PASSES, Statistics, optimize};
pub use crate::pipeline::with_deep_stack;
use crate::{Compilation, Options};

#[derive(Clone, Copy, Debug)]
pub enum Engine {
    Plain,
    Audit { level: u8, thresholds: Thresholds },
}

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
    /// How often each of the optimiser's rules fired.
    pub rules: Vec<(String, u64)>,
    /// Only the audit counts it.
    pub work: Work,
}

/// Fails if the program has errors, or the audit refutes a claim.
pub fn run(program: &mut Compilation, engine: Engine, input: &str) -> Result<Run, String> {
    let capture = Capture::of_all(Rc::new(MemoryHost::default()), input.as_bytes());
    let machine = program.machine(capture.clone());
    let mut rules = Vec::new();
    let mut work = Work::default();
    let outcome = match engine {
        Engine::Plain => program.run_interpreter(machine),
        Engine::Audit { level, thresholds } => {
            program.options.optimization = level;
            program.options.thresholds = thresholds;
            program.audit(machine).map(|audited| {
                let counts = audited.statistics.counts();
                rules.extend(counts.map(|(rule, count)| (format!("{rule:?}"), count)));
                work = audited.work;
                audited.status
            })
        }
    };
    let status = outcome.map_err(|failure| failure.worded(program.options.locale).to_string())?;
    Ok(Run {
        status,
        stdout: capture.take(Stream::Output),
        stderr: capture.take(Stream::Errors),
        rules,
        work,
    })
}

/// A program of one file.
pub fn check(path: &str, text: &str) -> Compilation {
    let host = Rc::new(MemoryHost::default());
    Compilation::with_host(path.as_ref(), text.as_bytes(), &Options::default(), host)
        .expect("the extension names a language")
}

/// The text as `check --fix` leaves it.
pub fn fix(path: &str, text: &str, options: &Options, host: Rc<dyn Host>) -> String {
    crate::pipeline::fix(path.as_ref(), text.as_bytes(), options, &host)
        .expect("the extension names a language")
        .after
}

/// The JSON report on a program.
pub fn report(checked: &Compilation) -> String {
    Report::new(checked.entries().collect(), &MemoryHost::default() as &dyn Host).to_json()
}

pub fn rule_names() -> Vec<String> {
    Statistics::default().counts().map(|(rule, _)| format!("{rule:?}")).collect()
}

pub fn pass_names() -> Vec<&'static str> {
    PASSES.iter().map(|pass| pass.name).collect()
}

/// The IR at -O2, after a pass or before any, without the lines that quote the source.
pub fn ir_after(
    checked: &Compilation,
    pass: Option<&'static str>,
    thresholds: Thresholds,
) -> String {
    with_deep_stack(|| {
        let mut program = checked.checked_program().expect("it has no errors").clone();
        if pass.is_some() {
            let goal =
                Goal { level: 2, thresholds, is_audited: true, last_pass: pass, ..Goal::default() };
            optimize(&mut program, goal);
        }
        let listing = Listing(&program, &checked.sources).to_string();
        listing.split_inclusive('\n').filter(|line| !line.trim_start().starts_with(';')).collect()
    })
}

/// The bytes of each token, without comments and line ends.
pub fn tokens(path: &str, text: &str) -> Vec<Range<usize>> {
    let mut tokens = (front_end(path).lex)(text, Default::default());
    tokens.retain(|token| !matches!(token.kind, TokenKind::Comment | TokenKind::LineEnd));
    tokens.iter().map(|token| token.span.range()).collect()
}

pub fn format(path: &str, text: &str) -> Option<String> {
    with_deep_stack(|| (front_end(path).format)(text))
}

/// The keywords and the rules of any language that lack their words in English and Spanish.
pub fn untranslated_words() -> Vec<String> {
    let mut missing = Vec::new();
    for language in Language::all() {
        let vocabulary = language.vocabulary();
        let keywords =
            vocabulary.keywords.iter().filter(|word| vocabulary.help_for(word).is_none());
        let words = keywords.map(String::from).chain((language.front_end().undescribed_rules)());
        missing.extend(words.map(|word| format!("{word} in {}", vocabulary.name)));
    }
    missing
}

/// For each language: its id, its name, and its keywords.
pub fn languages() -> Vec<(&'static str, &'static str, Vec<&'static str>)> {
    let vocabularies = Language::all().map(Language::vocabulary);
    vocabularies.map(|one| (one.id, one.name, one.keywords.iter().collect())).collect()
}

fn front_end(path: &str) -> FrontEnd {
    Language::from_extension(path.as_ref()).expect("the extension names a language").front_end()
}
