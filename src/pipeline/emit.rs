//! What `aula emit` can show.

use super::{Compilation, Failure, Stage, with_deep_stack};
use crate::codegen::Format;
use crate::lang::view;
use crate::source::FileId;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Artefact {
    /// The tokens, one a line, with row and column
    Tokens,
    /// The grammar rules that were recognised, in order
    Parse,
    /// The checked tree, with types and implicit conversions
    Ast,
    /// The checked tree for Graphviz
    Dot,
    /// Aula's own intermediate representation, after its optimiser
    Ir,
    /// LLVM IR
    Llvm,
    /// Assembly
    Asm,
    /// An object file, without the runtime
    Obj,
}

impl Artefact {
    /// An earlier phase can be shown for a program that a later one would refuse.
    pub fn stage(self) -> Stage {
        match self {
            Self::Tokens => Stage::Tokens,
            Self::Parse => Stage::Syntax,
            Self::Ast | Self::Dot => Stage::Outlined,
            Self::Ir | Self::Llvm | Self::Asm | Self::Obj => Stage::Checked,
        }
    }
}

impl Compilation {
    /// The compilation has gone up to the artefact's stage.
    pub(crate) fn emit(&self, artefact: Artefact) -> Result<Vec<u8>, Failure> {
        let front_end =
            self.language.filter(|_| !self.has_errors()).ok_or(Failure::HasErrors {})?.front_end();
        let (file, outline) = (self.sources.file(FileId::default()), self.index.outline.as_ref());
        with_deep_stack(|| {
            Ok(match artefact {
                Artefact::Tokens => view::tokens(
                    file,
                    &(front_end.lex)(&file.text, FileId::default()),
                    front_end.vocabulary,
                )
                .into(),
                Artefact::Parse => (front_end.list_rules)(file).to_text().into(),
                Artefact::Ast => outline.expect("the tree was kept").to_text().into(),
                Artefact::Dot => outline.expect("the tree was kept").to_dot().into(),
                Artefact::Ir => self.optimized_program()?.to_string().into(),
                Artefact::Llvm => self.generate(Format::Llvm)?.bytes,
                Artefact::Asm => self.generate(Format::Assembly)?.bytes,
                Artefact::Obj => self.generate(Format::Object)?.bytes,
            })
        })
    }
}
