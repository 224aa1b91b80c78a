//! The phases that need LLVM, the linker or Linux, and so are outside the portable core.

mod files;
mod foreign;
mod link;
mod replacing;
mod unnamed;

use std::path::Path;

pub use files::{Permissions, scratch_folder, write, write_unless_source};
pub use foreign::is_llvm_ir;
pub use link::RUNTIME_ARCHIVE;
pub use replacing::replace_source;
pub use unnamed::{Executable, inherited_file};

use super::emit::require_function;
use super::{Artefact, Compilation, Error, Failure, Options, Presentation, with_deep_stack};
use crate::codegen::{self, Generated, UnknownCpu};
use crate::host::Process;
use crate::ir::{FunctionId, Program};
use crate::lang::Language;
use crate::optimize::optimize;

impl From<UnknownCpu> for Failure {
    fn from(UnknownCpu { name, portable }: UnknownCpu) -> Self {
        Self::UnknownCpu { name, portable }
    }
}

impl Compilation {
    /// Checks `source`, the content of the file `path`. Included files are read from the disk.
    ///
    /// Faults in the program do not make this fail: see [`has_errors`](Self::has_errors).
    ///
    /// # Errors
    /// If the language is not given and cannot be recognised.
    pub fn new(path: &Path, source: &[u8], options: &Options) -> Result<Self, Error> {
        Self::with_host(path, source, options, Process::host())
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
        self.interpret_on(Process::host_for_a_run(self.options.journal))
    }

    pub(crate) fn build_at(&self, output: &Path) -> Result<(), Failure> {
        self.protect_sources(output)?;
        files::write(output, &self.executable()?, Permissions::Executable)
    }

    /// The bytes of the executable.
    pub(crate) fn executable(&self) -> Result<Vec<u8>, Failure> {
        if let Some(linked) = &self.linked {
            return Ok(linked.clone());
        }
        let objects = with_deep_stack(|| {
            let mut program = self.checked_program()?.clone();
            optimize(&mut program, self.goal());
            let options = codegen::Options { is_static: true, ..self.code_options() };
            Ok::<_, Failure>(codegen::objects(&program, &self.sources, &options)?)
        })?;
        link::link(objects, self.options.debug_info)
    }

    fn code_options(&self) -> codegen::Options<'_> {
        codegen::Options {
            level: self.options.optimization.min(3),
            cpu: self.options.cpu.as_deref(),
            has_debug_info: self.options.debug_info,
            is_static: false,
            is_for_listing: false,
            has_checks: true,
            has_source: !self.options.omits_source,
            settings: self.settings(),
            journal: self.options.journal,
        }
    }

    /// The artefacts that LLVM makes of the optimised program.
    pub(super) fn native_artefact(
        &self,
        program: &Program,
        artefact: Artefact,
        how: &Presentation,
    ) -> Result<Vec<u8>, Failure> {
        let options = codegen::Options {
            is_for_listing: artefact != Artefact::Obj,
            has_checks: !how.omits_checks,
            ..self.code_options()
        };
        let function =
            how.function.as_deref().map(|name| function_to_draw(program, name)).transpose()?;
        let finish = |code: &Generated| match artefact {
            Artefact::Llvm => Some(code.llvm()),
            Artefact::Asm => Some(code.assembly()),
            Artefact::Cfg => code.graphs(function),
            _ => Some(code.object()),
        };
        codegen::generate(program, &self.sources, &options, finish)?
            .ok_or_else(|| Failure::Inlined { name: function.unwrap_or_default().into() })
    }
}

/// Where a language's main block is no function, the entry holds it.
fn function_to_draw<'a>(program: &'a Program, name: &'a str) -> Result<&'a str, Failure> {
    let all = program.functions.iter().map(|function| &*function.name);
    let written: Vec<&str> = all.filter(|name| !name.contains('.')).collect();
    let is_an_entry = Language::all().any(|language| language.vocabulary().entry == Some(name));
    if is_an_entry && !written.contains(&name) {
        return Ok(&program[FunctionId::ENTRY].name);
    }
    require_function(name, written.into_iter()).map(|()| name)
}
