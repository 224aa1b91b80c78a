//! The host on Linux: this process's files, streams and clock.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, Read};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};
use std::rc::Rc;

use unicode_normalization::UnicodeNormalization;

use super::{Host, Stream};
use crate::posix::{Posix, signals};
use crate::shared::system::{Errno, System};
use crate::source::{Loader, SOURCE_LIMIT};

pub struct Process(Posix);

impl Process {
    pub fn host() -> Rc<dyn Host> {
        Rc::new(Self(Posix::default()))
    }

    /// For running a program, to which a closed pipe is an error and not a signal.
    pub fn host_for_a_run(journal: Option<i32>) -> Rc<dyn Host> {
        signals::ignore_failed_writes();
        Rc::new(Self(Posix { journal }))
    }
}

impl From<Errno> for io::Error {
    fn from(Errno(number): Errno) -> Self {
        Self::from_raw_os_error(number)
    }
}

impl Host for Process {
    fn read_file(&self, path: &Path) -> io::Result<Vec<u8>> {
        Disk.read(path)
    }

    fn write_file(&self, folder: &Path, name: &str, bytes: &[u8]) -> io::Result<()> {
        Ok(self.0.write_file(folder.as_os_str().as_bytes(), name, bytes)?)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.0.is_folder(path.as_os_str().as_bytes())
    }

    fn read_input(&self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(self.0.read_input(buffer)?)
    }

    fn write(&self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        Ok(self.0.write(stream, bytes)?)
    }

    fn now(&self) -> String {
        jiff::ZonedDateTime::now().strftime("%Y-%m-%dT%H:%M:%S%:z").to_string()
    }

    fn identify(&self, path: &Path) -> PathBuf {
        Disk.identify(path)
    }

    /// Hidden folders and links to folders are passed over.
    fn files_under(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        const MOST_VISITED: usize = 100_000;
        let mut files = Vec::new();
        let mut folders = vec![folder.to_owned()];
        let mut visited = 0;
        while let Some(folder) = folders.pop() {
            for entry in folder.read_dir().into_iter().flatten().flatten() {
                visited += 1;
                if visited > MOST_VISITED {
                    return Err(io::ErrorKind::QuotaExceeded.into());
                }
                if !entry.file_type()?.is_dir() {
                    files.push(entry.path());
                } else if !entry.file_name().as_bytes().starts_with(b".") {
                    folders.push(entry.path());
                }
            }
        }
        Ok(files)
    }

    fn absolute(&self, path: &Path) -> PathBuf {
        std::path::absolute(path).unwrap_or_default()
    }

    fn is_terminal(&self, stream: Stream) -> bool {
        self.0.is_terminal(stream)
    }

    fn environment_variable(&self, name: &str) -> Option<Vec<u8>> {
        Some(std::env::var_os(name)?.into_vec())
    }
}

/// The grader sets it, for programs that were written where names are matched so.
pub const LOOSE_INCLUDES_VARIABLE: &str = "AULA_INCLUDE_LOOSELY";

/// The path itself, or under that variable the only file whose path differs from it just in letter
/// case and in how its accents are written.
fn located(path: &Path) -> PathBuf {
    if path.exists() || std::env::var_os(LOOSE_INCLUDES_VARIABLE).is_none() {
        return path.into();
    }
    let (Some(folder), Some(name)) = (path.parent(), path.iter().next_back()) else {
        return path.into();
    };
    let folder = located(&Path::new(".").join(folder));
    let folded = |name: &OsStr| name.to_string_lossy().nfc().collect::<String>().to_lowercase();
    let entries = folder.read_dir().into_iter().flatten().flatten();
    let alike: Vec<_> =
        entries.filter(|entry| folded(&entry.file_name()) == folded(name)).collect();
    match &alike[..] {
        [only] => only.path(),
        _ => folder.join(name),
    }
}

/// Loads files from the file system; if `AULA_INCLUDE_ROOT` is set, only from under that folder.
#[derive(Clone, Copy, Debug)]
pub struct Disk;

impl Loader for Disk {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let path = &located(path);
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

    fn identify(&self, path: &Path) -> PathBuf {
        located(path).canonicalize().unwrap_or_else(|_| path.to_owned())
    }
}

/// Reads just enough to tell whether a source is too large.
pub fn read_limited(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(SOURCE_LIMIT as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
