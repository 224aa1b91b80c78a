//! The phases, put together.

mod emit;
mod failure;
mod files;
mod foreign;
mod interpret;
mod link;
mod unnamed;

use std::collections::BTreeMap;
use std::os::fd::RawFd;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

pub use emit::{Artefact, Presentation};
pub use failure::{Error, Failure};
pub use files::{Permissions, replace_source, scratch_folder, write, write_unless_source};
pub use foreign::is_llvm_ir;
pub use link::RUNTIME_ARCHIVE;
pub use unnamed::{Executable, inherited_file};

use crate::codegen;
use crate::diagnostics::{self, Diagnostic, Diagnostics, Problem, Severity};
use crate::ir::{self, Overflow};
use crate::lang::{self, Index, Language, Setting};
use crate::optimize::{self, Goal, Tally};
use crate::shared::locale::Locale;
use crate::shared::machine::Settings;
use crate::shared::system::Streams;
use crate::source::{self, Disk, FileId, Loader, Sources, Span};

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
    pub(crate) hides_advice: bool,
    pub(crate) omits_source: bool,
    pub(crate) debug_info: bool,
    pub(crate) cpu: Option<String>,
    pub(crate) images: Option<PathBuf>,
    pub(crate) journal: Option<RawFd>,
    pub(crate) piece_size: Option<usize>,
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
            piece_size: None,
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

#[derive(Clone, Copy, Default)]
struct Purpose {
    is_executable: bool,
    is_for_listing: bool,
    omits_checks: bool,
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
    /// If the program has errors, or `output` cannot be written or is a source file.
    pub fn build(&self, output: &Path) -> Result<(), Error> {
        self.build_at(output).map_err(|failure| failure.worded(self.options.locale))
    }

    /// Runs the program on the reference interpreter, with this process's standard streams, and
    /// returns its exit status.
    ///
    /// # Errors
    /// If the program has errors. A run-time error is not one: it is reported on stderr.
    pub fn interpret(&self) -> Result<i32, Error> {
        self.run_interpreter(self.machine(Streams::STANDARD))
            .map_err(|failure| failure.worded(self.options.locale))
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
                compilation.analyse(
                    language
                        .ok_or(Failure::UnknownLanguage { path: path.display().to_string() })?,
                    stage,
                    loader,
                );
                Ok::<(), Failure>(())
            })?,
        }
        compilation.diagnostics.sort_by_key(|diagnostic| diagnostic.span);
        if options.strict {
            compilation
                .diagnostics
                .iter_mut()
                .filter(|diagnostic| !diagnostic.is_advice())
                .for_each(|diagnostic| diagnostic.severity = Severity::Error);
        }
        Ok(compilation)
    }

    fn empty(path: &Path, text: &str, options: &Options) -> Self {
        let (mut sources, program, index): (Sources, _, _) = Default::default();
        sources.add(path, text);
        Self {
            options: options.clone(),
            language: None,
            sources,
            diagnostics: Vec::new(),
            program,
            index,
            linked: None,
        }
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
            Stage::Syntax | Stage::Checked | Stage::Outlined => {
                let overflow = if self.options.wrapping { Overflow::Wrap } else { Overflow::Trap };
                let setting = Setting {
                    loader,
                    constants: &self.options.constants,
                    overflow,
                    wants_views: stage != Stage::Checked,
                };
                let findings = lang::analyse(front_end, &setting, &mut self.sources);
                (self.program, self.index, found.0) =
                    (findings.program, findings.index, findings.diagnostics);
            }
        }
        found.0.retain(|found| {
            (stage != Stage::Syntax
                || (found.is_about_form() && found.span.file == FileId::default()))
                && !(found.is_advice() && self.options.hides_advice)
        });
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
        Ok(verified(&self.program))
    }

    fn optimized_program(&self) -> Result<(ir::Program, Tally), Failure> {
        let Options { optimization, debug_info, piece_size, .. } = self.options;
        let mut program = self.checked_program()?.clone();
        let goal = Goal {
            level: optimization,
            piece_size: piece_size.unwrap_or(optimize::PIECE_SIZE),
            narrows_any_size: piece_size.is_some(),
            is_for_debugging: debug_info,
        };
        let tally = optimize::optimize(&mut program, goal);
        verified(&program);
        Ok((program, tally))
    }

    fn settings(&self) -> Settings {
        let images = self.options.images.as_ref().map(|path| path.as_os_str().as_bytes().to_vec());
        Settings {
            locale: self.options.locale,
            images: images.unwrap_or_default(),
            journal: self.options.journal,
        }
    }

    fn code_options(&self, purpose: Purpose) -> codegen::Options<'_> {
        let Options { optimization, debug_info, cpu, .. } = &self.options;
        codegen::Options {
            level: *optimization.min(&3),
            cpu: cpu.as_deref(),
            has_debug_info: *debug_info,
            is_static: purpose.is_executable,
            is_for_listing: purpose.is_for_listing,
            has_checks: !purpose.omits_checks,
            has_source: !self.options.omits_source,
            settings: self.settings(),
        }
    }

    /// The bytes of the executable.
    pub(crate) fn executable(&self) -> Result<Vec<u8>, Failure> {
        if let Some(linked) = &self.linked {
            return Ok(linked.clone());
        }
        let objects = with_deep_stack(|| {
            let purpose = Purpose { is_executable: true, ..Purpose::default() };
            let (program, options) = (self.optimized_program()?.0, self.code_options(purpose));
            Ok::<_, Failure>(codegen::objects(&program, &self.sources, &options)?)
        })?;
        link::link(objects, self.options.debug_info)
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
