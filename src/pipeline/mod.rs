//! The phases, put together.

mod emit;
mod failure;
mod files;
mod link;

use std::collections::BTreeMap;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

pub use emit::Artefact;
pub use failure::{Error, Failure};
pub use files::{Permissions, scratch_folder, write, write_unless_source};
pub use link::is_on_path;

use crate::codegen::{self, Format};
use crate::diagnostics::{self, Diagnostic, Diagnostics, Problem, Severity};
use crate::ir::{self, Overflow};
use crate::lang::{self, Context, Index, Language};
use crate::shared::locale::Locale;
use crate::shared::machine::Settings;
use crate::source::{self, Disk, Loader, Sources, Span};
use crate::{interpreter, optimize};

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
    /// Frabit's named constants.
    pub constants: BTreeMap<String, i64>,
    /// The language of diagnostics and of an executable's run-time errors.
    pub locale: Locale,
    pub(crate) debug_info: bool,
    pub(crate) cpu: Option<String>,
    pub(crate) images: Option<PathBuf>,
    pub(crate) journal: Option<PathBuf>,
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
            debug_info: false,
            cpu: None,
            images: None,
            journal: None,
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
}

/// How far the front end goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Stage {
    Tokens,
    Syntax,
    Checked,
    /// Checked, with the tree kept for showing.
    Outlined,
}

impl Compilation {
    /// Checks `source`, the content of the file `path`. Included files are read from the disk.
    ///
    /// Faults in the program do not make this fail: see [`has_errors`](Self::has_errors).
    ///
    /// # Errors
    /// If the language is not given and cannot be recognised.
    pub fn new(path: &Path, source: &[u8], options: &Options) -> Result<Self, Error> {
        Self::up_to(Stage::Checked, path, source, options, &Disk)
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

    /// Writes a standalone executable. An earlier file at `output` is replaced only on success.
    ///
    /// # Errors
    /// If the program has errors, there is no `cc` to link with, or `output` cannot be written
    /// or is a source file.
    pub fn build(&self, output: &Path) -> Result<(), Error> {
        self.build_at(output).map_err(|failure| failure.worded(self.options.locale))
    }

    /// Runs the program on the reference interpreter, with this process's standard streams, and
    /// returns its exit status.
    ///
    /// # Errors
    /// If the program has errors. A run-time error is not one: it is reported on stderr.
    pub fn interpret(&self) -> Result<i32, Error> {
        self.run_interpreter().map_err(|failure| failure.worded(self.options.locale))
    }

    pub(crate) fn up_to(
        stage: Stage,
        path: &Path,
        source: &[u8],
        options: &Options,
        loader: &dyn Loader,
    ) -> Result<Self, Failure> {
        let text = source::decode(source).and_then(|text| {
            if text.trim().is_empty() { Err(Problem::EmptyFile {}) } else { Ok(text) }
        });
        let mut sources = Sources::default();
        sources.add(path, text.as_deref().unwrap_or_default());
        let (program, index) = Default::default();
        let mut compilation = Self {
            options: options.clone(),
            language: None,
            sources,
            diagnostics: Vec::new(),
            program,
            index,
        };
        match text {
            Err(problem) => compilation.diagnostics.push(Diagnostic::new(problem, Span::default())),
            Ok(text) => with_deep_stack(|| {
                let language = options
                    .language
                    .or_else(|| Language::from_extension(path))
                    .or_else(|| lang::recognise(&text));
                compilation.analyse(
                    language
                        .ok_or(Failure::UnknownLanguage { path: path.display().to_string() })?,
                    stage,
                    loader,
                );
                Ok(())
            })?,
        }
        compilation.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        if options.strict {
            compilation
                .diagnostics
                .iter_mut()
                .for_each(|diagnostic| diagnostic.severity = Severity::Error);
        }
        Ok(compilation)
    }

    fn analyse(&mut self, language: Language, stage: Stage, loader: &dyn Loader) {
        self.language = Some(language);
        let (front_end, main_file) = (language.front_end(), &self.sources.files()[0]);
        let mut found = Diagnostics::default();
        match stage {
            Stage::Tokens => (front_end.review_tokens)(
                main_file,
                &(front_end.lex)(&main_file.text, Default::default()),
                &mut found,
            ),
            Stage::Syntax => (front_end.review_syntax)(&main_file.text, &mut found),
            Stage::Checked | Stage::Outlined => {
                let overflow = if self.options.wrapping { Overflow::Wrap } else { Overflow::Trap };
                let mut context = Context::new(
                    &mut self.sources,
                    loader,
                    front_end.vocabulary,
                    &self.options.constants,
                    overflow,
                    stage == Stage::Outlined,
                );
                (front_end.analyse)(&mut context);
                (self.program, self.index, found.0) = context.finish();
            }
        }
        self.diagnostics = found.0;
    }

    /// The IR as the front end made it.
    fn checked_program(&self) -> Result<&ir::Program, Failure> {
        if self.has_errors() {
            return Err(Failure::HasErrors {});
        }
        Ok(verified(&self.program))
    }

    fn optimized_program(&self) -> Result<ir::Program, Failure> {
        let mut program = self.checked_program()?.clone();
        optimize::optimize(&mut program, self.options.optimization, self.options.debug_info);
        verified(&program);
        Ok(program)
    }

    fn settings(&self) -> Settings {
        let bytes = |path: &Option<PathBuf>| {
            path.as_ref().map(|path| path.as_os_str().as_bytes().to_vec()).unwrap_or_default()
        };
        Settings {
            locale: self.options.locale,
            images: bytes(&self.options.images),
            journal: bytes(&self.options.journal),
        }
    }

    pub(crate) fn run_interpreter(&self) -> Result<i32, Failure> {
        with_deep_stack(|| {
            Ok(interpreter::run(self.checked_program()?, &self.sources, self.settings()))
        })
    }

    fn generate(&self, format: Format) -> Result<codegen::Output, Failure> {
        let Options { optimization, debug_info, cpu, .. } = &self.options;
        let options = codegen::Options {
            level: *optimization.min(&3),
            cpu: cpu.as_deref(),
            has_debug_info: *debug_info,
            settings: &self.settings(),
        };
        with_deep_stack(|| {
            let generated =
                codegen::generate(&self.optimized_program()?, &self.sources, &options, format);
            generated.map_err(|unknown| Failure::UnknownCpu {
                name: unknown.name,
                portable: unknown.portable,
            })
        })
    }

    /// The bytes of the executable.
    pub(crate) fn executable(&self) -> Result<Vec<u8>, Failure> {
        link::link(&self.generate(Format::Object)?, self.options.debug_info)
    }

    pub(crate) fn build_at(&self, output: &Path) -> Result<(), Failure> {
        self.protect_sources(output)?;
        files::write(output, &self.executable()?, Permissions::Executable)
    }
}

impl Drop for Compilation {
    fn drop(&mut self) {
        with_deep_stack(|| drop(std::mem::take(&mut self.program)));
    }
}

fn verified(program: &ir::Program) -> &ir::Program {
    ir::verify::verify(program).unwrap_or_else(|broken| panic!("{broken}"));
    program
}

/// Every phase recurses over trees, which the nesting limit keeps within this much stack.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    const NEEDED: usize = 128 << 20;
    stacker::maybe_grow(NEEDED, NEEDED + (16 << 20), work)
}
