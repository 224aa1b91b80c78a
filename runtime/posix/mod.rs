//! A running program's world on Linux: descriptors, files, signals and musl's arithmetic.
//!
//! Like `shared/`, it is compiled into executables and into `aula`; but not into the portable core.

mod calls;
pub mod musl;
mod rescue;
pub mod signals;

use alloc::vec::Vec;
use core::ffi::{CStr, c_int};

pub use calls::{STDERR, STDIN, STDOUT, read, write_all};
pub use rescue::flush_on_signals;

use crate::shared::system::{Errno, Stream, System};

/// Set by an editor that draws a terminal of its own, and connects it by pipes.
pub const INTERACTIVE_VARIABLE: &CStr = c"AULA_INTERACTIVE";

/// This process's own streams and files.
#[derive(Clone, Copy, Default)]
pub struct Posix {
    /// An open file for `Stream::Journal`.
    pub journal: Option<c_int>,
}

impl Posix {
    fn descriptor(&self, stream: Stream) -> Option<c_int> {
        match stream {
            Stream::Input => Some(STDIN),
            Stream::Output => Some(STDOUT),
            Stream::Errors => Some(STDERR),
            Stream::Journal => self.journal,
        }
    }
}

impl System for Posix {
    fn read_input(&self, buffer: &mut [u8]) -> Result<usize, Errno> {
        read(STDIN, buffer)
    }

    fn write(&self, stream: Stream, bytes: &[u8]) -> Result<(), Errno> {
        self.descriptor(stream).map_or(Ok(()), |descriptor| write_all(descriptor, bytes))
    }

    fn is_terminal(&self, stream: Stream) -> bool {
        let is_said_to_be = calls::is_set(INTERACTIVE_VARIABLE);
        self.descriptor(stream).is_some_and(|open| is_said_to_be || calls::is_terminal(open))
    }

    fn environment_variable(&self, name: &CStr) -> Option<Vec<u8>> {
        Some(calls::environment_variable(name)?.into_bytes())
    }

    fn is_folder(&self, path: &[u8]) -> bool {
        calls::is_folder(path)
    }

    fn write_file(&self, folder: &[u8], name: &str, bytes: &[u8]) -> Result<(), Errno> {
        calls::create_folders(folder)?;
        calls::write_file(&[folder, b"/", name.as_bytes()].concat(), bytes)
    }
}
