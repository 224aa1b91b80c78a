//! The generated code for people to read: LLVM IR, assembly and graphs, tied to the source's lines.

mod assembly;
mod graph;
mod llvm;
mod notes;

use super::Generated;
use crate::source::FileId;

impl Generated<'_, '_> {
    /// The text of a comment that quotes a line of the file with this name.
    fn quote(&self, file: &str, line: u32) -> Option<String> {
        let position = self
            .sources
            .files()
            .iter()
            .position(|source| source.name == file || source.path.ends_with(file))?;
        (line > 0).then(|| self.sources.file(FileId(position as u32)).quote(line))
    }
}
