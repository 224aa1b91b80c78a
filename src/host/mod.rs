//! The boundary of the portable core: all that it needs of the world comes through [`Host`].

mod capture;
#[cfg(feature = "native")]
pub mod interrupt;
#[cfg(feature = "native")]
mod process;
mod system;

use std::io;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

pub use capture::Capture;
#[cfg(feature = "native")]
pub use process::{Disk, LOOSE_INCLUDES_VARIABLE, Process, read_limited};
pub use system::as_system;

pub use crate::shared::system::Stream;
use crate::source::Loader;

/// Files, streams and the clock, as the portable core sees them.
pub trait Host {
    /// The content of a source file.
    fn read_file(&self, path: &Path) -> io::Result<Vec<u8>>;

    /// Saves a drawing, and creates its folder if need be.
    fn write_file(&self, folder: &Path, name: &str, bytes: &[u8]) -> io::Result<()>;

    /// Whether a folder exists.
    fn is_folder(&self, path: &Path) -> bool;

    /// Fills `buffer` with some of the program's input. Gives zero at its end. Where a program runs in slices,
    /// `WouldBlock` makes it wait.
    fn read_input(&self, buffer: &mut [u8]) -> io::Result<usize>;

    /// Writes all of `bytes`.
    fn write(&self, stream: Stream, bytes: &[u8]) -> io::Result<()>;

    /// The local date and time, in RFC 3339.
    fn now(&self) -> String;

    /// A name that is the same for every path to one file. By default there are no links.
    fn identify(&self, path: &Path) -> PathBuf {
        without_dots(path)
    }

    /// Every file under a folder, for renaming. By default, that cannot be known.
    fn files_under(&self, _folder: &Path) -> io::Result<Vec<PathBuf>> {
        Err(io::ErrorKind::Unsupported.into())
    }

    /// The path by which an editor knows a file.
    fn absolute(&self, path: &Path) -> PathBuf {
        path.to_owned()
    }

    /// Whether a person is at the other end of a stream.
    fn is_terminal(&self, _stream: Stream) -> bool {
        false
    }

    /// The value of an environment variable.
    fn environment_variable(&self, _name: &str) -> Option<Vec<u8>> {
        None
    }
}

impl Loader for Rc<dyn Host> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.read_file(path)
    }

    fn identify(&self, path: &Path) -> PathBuf {
        Host::identify(&**self, path)
    }
}

/// Resolves `.` and `..` without looking at any file.
pub fn without_dots(path: &Path) -> PathBuf {
    let mut plain = PathBuf::new();
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir if plain.file_name().is_some() => _ = plain.pop(),
            other => plain.push(other),
        }
    }
    plain
}

/// The inverse of `OsStr::as_encoded_bytes`.
pub fn path_from_bytes(bytes: &[u8]) -> PathBuf {
    #[cfg(unix)]
    return <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into();
    #[cfg(not(unix))]
    String::from_utf8_lossy(bytes).into_owned().into()
}
