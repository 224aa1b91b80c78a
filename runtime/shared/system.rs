//! What a running program needs of the world. `posix/` provides it in an executable, and the
//! host in the interpreter.

use alloc::vec::Vec;
use core::ffi::CStr;

/// One of a program's streams.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    /// Standard input.
    Input,
    /// Standard output.
    Output,
    /// Standard error.
    Errors,
    /// A copy of the errors and warnings, for a report. Each is six fields that end in NUL: `error`,
    /// `warning`, `help` or `note`, then file, line, column, width and text.
    Journal,
}

pub trait System {
    /// Gives zero at the end of the input.
    fn read_input(&self, buffer: &mut [u8]) -> Result<usize, Errno>;
    fn write(&self, stream: Stream, bytes: &[u8]) -> Result<(), Errno>;
    fn is_terminal(&self, stream: Stream) -> bool;
    fn environment_variable(&self, name: &CStr) -> Option<Vec<u8>>;
    fn is_folder(&self, path: &[u8]) -> bool;
    /// Creates the folder if need be.
    fn write_file(&self, folder: &[u8], name: &str, bytes: &[u8]) -> Result<(), Errno>;
}

/// Why an operation failed, by its number on Linux.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Errno(pub i32);

impl Errno {
    pub const MISSING: Self = Self(2);
    pub const WOULD_BLOCK: Self = Self(11);
    pub const DENIED: Self = Self(13);
    pub const NOT_A_FOLDER: Self = Self(20);
    pub const INVALID: Self = Self(22);
    pub const FOLDER: Self = Self(21);
    pub const TOO_LARGE: Self = Self(27);
    pub const OVER_QUOTA: Self = Self(122);
    pub const CLOSED: Self = Self(9);
    pub const DISK_FULL: Self = Self(28);
    pub const READ_ONLY: Self = Self(30);
    pub const BROKEN_PIPE: Self = Self(32);
}
