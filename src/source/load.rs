//! Where source files come from.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::SOURCE_LIMIT;

/// Supplies the files that a program includes, so that an editor can supply unsaved text.
pub trait Loader {
    /// The content of the file at `path`.
    fn read(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// A name that is the same for every path to one file.
    fn identify(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.to_owned())
    }
}

/// Loads files from the file system; if `AULA_INCLUDE_ROOT` is set, only from under that folder.
#[derive(Clone, Copy, Debug)]
pub struct Disk;

impl Loader for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        // Opening a pipe or a terminal that a program names could wait for ever.
        let kind = path.metadata()?.file_type();
        if !kind.is_file() && !kind.is_dir() {
            return Err(io::ErrorKind::InvalidInput.into());
        }
        if let Some(root) = std::env::var_os("AULA_INCLUDE_ROOT")
            && !path.canonicalize()?.starts_with(Path::new(&root).canonicalize()?)
        {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        read_limited(File::open(path)?)
    }
}

/// Reads just enough to tell whether a source is too large.
pub fn read_limited(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(SOURCE_LIMIT as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
