//! Writing results without ever losing a file.

use std::fs::{self, File};
use std::io::Write;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;

use tempfile::TempDir;

use crate::host::Disk;
use crate::host::interrupt::Deferral;
use crate::lang::{self, Language};
use crate::pipeline::{Compilation, Failure};
use crate::source::{self, Loader};

#[derive(Clone, Copy)]
pub enum Permissions {
    Ordinary = 0o666,
    Executable = 0o777,
}

impl Compilation {
    /// Refuses an output that is one of this program's files, or holds any other program.
    pub(crate) fn protect_sources(&self, output: &Path) -> Result<(), Failure> {
        protect(output, self.sources.files().iter().map(|file| &*file.path))
    }
}

fn protect<'a>(output: &Path, mut sources: impl Iterator<Item = &'a Path>) -> Result<(), Failure> {
    let identity = |path: &Path| {
        path.metadata().ok().filter(fs::Metadata::is_file).map(|file| (file.dev(), file.ino()))
    };
    let Some(existing) = identity(output) else { return Ok(()) };
    let parses = |bytes: Vec<u8>| {
        let parses = |text: String| {
            lang::recognise(&text).is_some_and(|language| (language.front_end().parses)(&text))
        };
        source::decode(&bytes).is_ok_and(parses)
    };
    let may_be_a_program =
        output.extension().is_none_or(|extension| extension.eq_ignore_ascii_case("txt"));
    if Language::from_extension(output).is_some()
        || sources.any(|source| identity(source) == Some(existing))
        || (may_be_a_program && Disk.read(output).is_ok_and(parses))
    {
        return Err(Failure::WouldOverwriteSource { path: output.display().to_string() });
    }
    Ok(())
}

pub fn write_unless_source(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    protect(path, std::iter::empty())?;
    write(path, bytes, Permissions::Ordinary)
}

/// Replaces `path` in one step, so that a failure leaves what was there.
pub fn write(path: &Path, bytes: &[u8], permissions: Permissions) -> Result<(), Failure> {
    let replace = || {
        // Renaming onto a device or a link would replace the thing itself.
        if path.metadata().is_ok_and(|existing| !existing.is_file()) {
            return File::options().write(true).open(path)?.write_all(bytes);
        }
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let folder =
            path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let _deferral = Deferral::begin();
        let permissions = fs::Permissions::from_mode(permissions as u32);
        let mut draft = tempfile::Builder::new()
            .prefix(".aula-")
            .permissions(permissions)
            .tempfile_in(folder)?;
        draft.write_all(bytes)?;
        draft.persist(&path).map(drop).map_err(|refused| refused.error)
    };
    replace().map_err(Failure::writing(path))
}

/// A temporary folder that an interrupt does not leave behind.
pub struct ScratchFolder {
    folder: TempDir,
    _deferral: Deferral,
}

impl ScratchFolder {
    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}

pub fn scratch_folder() -> Result<ScratchFolder, Failure> {
    let _deferral = Deferral::begin();
    let folder = tempfile::Builder::new()
        .prefix("aula-")
        .tempdir()
        .map_err(Failure::writing(&std::env::temp_dir()))?;
    Ok(ScratchFolder { folder, _deferral })
}
