//! The phases, put together.

mod emit;
mod failure;
mod fixing;
mod interpret;
#[cfg(feature = "native")]
mod native;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub use emit::{Artefact, Presentation};
pub use failure::{Error, Failure};
pub use fixing::{Fixed, fix};
#[cfg(feature = "native")]
pub use native::*;

use crate::diagnostics::{self, Diagnostic, Diagnostics, Entry, Problem, Severity};
use crate::frontend::{self, Index, Setting, Vocabulary};
use crate::host::Host;
use crate::ir::{self, Overflow};
use crate::lang::{self, Language};
use crate::optimize::{Goal, Thresholds};
use crate::shared::locale::Locale;
use crate::shared::machine::Settings;
use crate::source::{self, FileId, Loader, Sources, Span};

/// How to compile. Start from [`Options::default`] and change the fields that matter.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// By default it is told from the file's extension, or else from its content.
    pub language: Option<Language>,
    /// From 0 to 3; the default is 2.
    pub optimization: u8,
    /// Whether warnings count as errors.
    pub strict: bool,
    /// Whether integers wrap around on overflow instead of stopping the program.
    pub wrapping: bool,
    /// Named constants, for the languages that take them.
    pub constants: BTreeMap<String, i64>,
    /// The language of diagnostics and of an executable's run-time errors.
    pub locale: Locale,
    pub(crate) hides_advice: bool,
    pub(crate) omits_source: bool,
    pub(crate) debug_info: bool,
    pub(crate) cpu: Option<String>,
    pub(crate) images: Option<PathBuf>,
    pub(crate) journal: Option<i32>,
    pub(crate) thresholds: Thresholds,
    pub(crate) omitted_pass: Option<&'static str>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            language: None,
            optimization: 2,
            strict: false,
            wrapping: false,
            constants: BTreeMap::new(),
            locale: Locale::English,
            hides_advice: false,
            omits_source: false,
            debug_info: false,
            cpu: None,
            images: None,
            journal: None,
            thresholds: Thresholds::default(),
            omitted_pass: None,
        }
    }
}

/// A program that has been parsed and checked, with or without errors.
pub struct Compilation {
    pub(crate) options: Options,
    /// Absent if the file holds no text.
    pub(crate) language: Option<Language>,
    pub(crate) sources: Sources,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) program: ir::Program,
    pub(crate) index: Index,
    /// The executable, if the program was given as LLVM IR.
    linked: Option<Vec<u8>>,
}

/// How far the front end goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Tokens,
    /// Of what checking finds, it keeps only the trees.
    Syntax,
    Checked,
    /// Checked, with the trees kept for showing.
    Outlined,
}

impl Compilation {
    /// Checks `source`, the content of the file `path`. Included files come from `host`.
    ///
    /// # Errors
    /// If the language is not given and cannot be recognised.
    pub fn with_host(
        path: &Path,
        source: &[u8],
        options: &Options,
        host: Rc<dyn Host>,
    ) -> Result<Self, Error> {
        Self::up_to(Stage::Checked, path, source, options, &host)
            .map_err(|failure| failure.worded(options.locale))
    }

    /// Whether the program has errors, and so cannot run.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The errors and warnings as `aula check` prints them, without colour.
    pub fn messages(&self) -> String {
        diagnostics::render(&self.diagnostics, &self.sources, self.options.locale, false)
    }

    /// Runs the program on the reference interpreter, with the streams of `host`, and returns its
    /// exit status.
    ///
    /// # Errors
    /// If the program has errors. A run-time error is not one: it is reported on the error stream.
    pub fn interpret_on(&self, host: Rc<dyn Host>) -> Result<i32, Error> {
        self.run_interpreter(self.machine(host))
            .map_err(|failure| failure.worded(self.options.locale))
    }

    pub(crate) fn vocabulary(&self) -> Option<&'static Vocabulary> {
        self.language.map(Language::vocabulary)
    }

    pub(crate) fn may_include(&self) -> bool {
        self.vocabulary().is_some_and(|vocabulary| vocabulary.includes.is_some())
    }

    /// The diagnostics, for a report.
    pub(crate) fn entries(&self) -> impl Iterator<Item = Entry> {
        self.diagnostics.iter().map(|found| Entry::new(found, &self.sources, self.options.locale))
    }

    pub(crate) fn up_to(
        stage: Stage,
        path: &Path,
        source: &[u8],
        options: &Options,
        loader: &dyn Loader,
    ) -> Result<Self, Failure> {
        let text = source::decode(source).map_err(Problem::from).and_then(|text| {
            if text.trim().is_empty() { Err(Problem::EmptyFile {}) } else { Ok(text) }
        });
        let mut compilation = Self::empty(path, text.as_deref().unwrap_or_default(), options);
        match text {
            Err(problem) => compilation.diagnostics.push(Diagnostic::new(problem, Span::default())),
            Ok(text) => with_deep_stack(|| {
                let language = options
                    .language
                    .or_else(|| Language::from_extension(path))
                    .or_else(|| lang::recognise(&text));
                let language = language.ok_or_else(|| Failure::unknown_language(path))?;
                compilation.analyse(language, stage, loader);
                Ok::<(), Failure>(())
            })?,
        }
        compilation.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        if options.strict {
            for found in compilation.diagnostics.iter_mut().filter(|found| !found.is_advice()) {
                found.severity = Severity::Error;
            }
        }
        Ok(compilation)
    }

    fn empty(path: &Path, text: &str, options: &Options) -> Self {
        let mut sources = Sources::default();
        sources.add(path, text);
        Self {
            options: options.clone(),
            language: None,
            sources,
            diagnostics: Vec::new(),
            program: ir::Program::default(),
            index: Index::default(),
            linked: None,
        }
    }

    fn analyse(&mut self, language: Language, stage: Stage, loader: &dyn Loader) {
        self.language = Some(language);
        let front_end = language.front_end();
        let main_file = &self.sources.files()[0];
        let mut found = Diagnostics::default();
        match stage {
            Stage::Tokens => (front_end.review_tokens)(
                main_file,
                &(front_end.lex)(&main_file.text, Default::default()),
                &mut found,
            ),
            Stage::Syntax | Stage::Checked | Stage::Outlined => {
                let overflow = if self.options.wrapping { Overflow::Wrap } else { Overflow::Trap };
                let setting = Setting {
                    loader,
                    constants: &self.options.constants,
                    overflow,
                    wants_views: stage != Stage::Checked,
                };
                let findings = frontend::analyse(front_end, &setting, &mut self.sources);
                self.program = findings.program;
                self.index = findings.index;
                found.0 = findings.diagnostics;
            }
        }
        if stage == Stage::Syntax {
            found.0.retain(|found| found.is_about_form() && found.span.file == FileId::default());
        }
        if self.options.hides_advice {
            found.0.retain(|found| !found.is_advice());
        }
        if let Some(views) = &mut self.index.views {
            views.mark(&found.0);
        }
        self.diagnostics = found.0;
    }

    /// The IR as the front end made it.
    pub(crate) fn checked_program(&self) -> Result<&ir::Program, Failure> {
        if self.has_errors() {
            return Err(Failure::HasErrors {});
        }
        if self.linked.is_some() {
            return Err(Failure::OnlyRunsAndBuilds {});
        }
        ir::verify::assert_valid(&self.program, "the front end");
        Ok(&self.program)
    }

    pub(crate) fn goal(&self) -> Goal {
        Goal {
            level: self.options.optimization,
            thresholds: self.options.thresholds,
            is_for_debugging: self.options.debug_info,
            omitted_pass: self.options.omitted_pass,
            ..Goal::default()
        }
    }

    fn settings(&self) -> Settings {
        let images = self.options.images.as_deref().unwrap_or(Path::new(""));
        Settings {
            locale: self.options.locale,
            images: images.as_os_str().as_encoded_bytes().into(),
        }
    }
}

impl Drop for Compilation {
    fn drop(&mut self) {
        with_deep_stack(|| drop(std::mem::take(&mut self.program)));
    }
}

#[cfg(not(target_family = "wasm"))]
pub const DEEP_STACK: usize = 144 << 20;

/// Every phase recurses over trees, which the nesting limit keeps within this much stack.
#[cfg(not(target_family = "wasm"))]
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    const NEEDED: usize = 128 << 20;
    stacker::maybe_grow(NEEDED, DEEP_STACK, work)
}

/// In WebAssembly the stack's size is fixed when the module is linked.
#[cfg(target_family = "wasm")]
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Reads `NAME=INT`.
#[cfg(feature = "native")]
pub fn parse_constant(definition: &str) -> Result<(String, i64), &'static str> {
    let is_name = |name: &str| {
        name.starts_with(|c: char| !c.is_numeric())
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    let (name, value) = definition
        .split_once('=')
        .filter(|(name, _)| is_name(name))
        .ok_or("expected NAME=INT, as in SIZE=10")?;
    Ok((name.into(), value.parse().map_err(|_| "the value must be an integer of 64 bits")?))
}
