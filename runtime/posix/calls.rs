//! Safe wrappers for the few libc calls that a running program needs.

use alloc::ffi::CString;
use core::ffi::{CStr, c_char, c_int, c_void};

use crate::shared::system::Errno;

pub const STDIN: c_int = 0;
pub const STDOUT: c_int = 1;
pub const STDERR: c_int = 2;

mod libc {
    use super::{c_char, c_int, c_void};

    unsafe extern "C" {
        pub fn read(descriptor: c_int, buffer: *mut c_void, count: usize) -> isize;
        pub fn write(descriptor: c_int, buffer: *const c_void, count: usize) -> isize;
        pub fn open(path: *const c_char, flags: c_int, ...) -> c_int;
        pub fn mkdir(path: *const c_char, mode: u32) -> c_int;
        pub fn access(path: *const c_char, mode: c_int) -> c_int;
        pub fn getenv(name: *const c_char) -> *const c_char;
        pub fn close(descriptor: c_int) -> c_int;
        pub safe fn isatty(descriptor: c_int) -> c_int;
        pub safe fn usleep(microseconds: u32) -> c_int;
        pub safe fn __errno_location() -> *mut c_int;
    }
}

impl Errno {
    const INTERRUPTED: Self = Self(4);

    fn last() -> Self {
        // SAFETY: libc keeps one valid `errno` for each thread.
        Self(unsafe { *libc::__errno_location() })
    }
}

/// Repeats a transfer that a signal or a non-blocking descriptor put off.
fn transfer(mut attempt: impl FnMut() -> isize) -> Result<usize, Errno> {
    loop {
        if let Ok(count) = usize::try_from(attempt()) {
            return Ok(count);
        }
        match Errno::last() {
            Errno::INTERRUPTED => {}
            Errno::WOULD_BLOCK => _ = libc::usleep(1000),
            error => return Err(error),
        }
    }
}

pub fn read(descriptor: c_int, buffer: &mut [u8]) -> Result<usize, Errno> {
    // SAFETY: the pointer and the length describe `buffer`.
    transfer(|| unsafe { libc::read(descriptor, buffer.as_mut_ptr().cast(), buffer.len()) })
}

pub fn write_all(descriptor: c_int, mut bytes: &[u8]) -> Result<(), Errno> {
    while !bytes.is_empty() {
        // SAFETY: the pointer and the length describe `bytes`.
        let written =
            transfer(|| unsafe { libc::write(descriptor, bytes.as_ptr().cast(), bytes.len()) })?;
        bytes = &bytes[written..];
    }
    Ok(())
}

pub fn is_terminal(descriptor: c_int) -> bool {
    libc::isatty(descriptor) == 1
}

pub fn write_file(path: &[u8], bytes: &[u8]) -> Result<(), Errno> {
    const WRITE_CREATE_AND_EMPTY: c_int = 0o1101;
    let path = CString::new(path).map_err(|_| Errno::INVALID)?;
    // SAFETY: `path` is terminated, and creating a file takes its permissions as third argument.
    let file = unsafe { libc::open(path.as_ptr(), WRITE_CREATE_AND_EMPTY, 0o666) };
    if file < 0 {
        return Err(Errno::last());
    }
    let written = write_all(file, bytes);
    // SAFETY: the descriptor was opened above and is not used again.
    let is_closed = unsafe { libc::close(file) } == 0;
    // A network file system may tell of a full quota only now.
    written.and(if is_closed { Ok(()) } else { Err(Errno::last()) })
}

pub fn is_folder(path: &[u8]) -> bool {
    // SAFETY: `inside` is terminated.
    let exists = |inside: CString| unsafe { libc::access(inside.as_ptr(), 0) } == 0;
    !path.is_empty() && CString::new([path, b"/."].concat()).is_ok_and(exists)
}

/// Creates a folder and its parents.
pub fn create_folders(path: &[u8]) -> Result<(), Errno> {
    let ends = (1..=path.len()).filter(|&end| end == path.len() || path[end] == b'/');
    for folder in ends.map(|end| &path[..end]).filter(|folder| !is_folder(folder)) {
        let terminated = CString::new(folder).map_err(|_| Errno::INVALID)?;
        // SAFETY: `terminated` is terminated.
        if unsafe { libc::mkdir(terminated.as_ptr(), 0o777) } != 0 {
            let error = Errno::last();
            // Another program may have created it meanwhile.
            if !is_folder(folder) {
                return Err(error);
            }
        }
    }
    Ok(())
}

pub fn is_set(name: &CStr) -> bool {
    // SAFETY: `name` is terminated.
    unsafe { !libc::getenv(name.as_ptr()).is_null() }
}

pub fn environment_variable(name: &CStr) -> Option<CString> {
    // SAFETY: `name` is terminated, and the value is copied before the environment can change.
    unsafe {
        let value = libc::getenv(name.as_ptr());
        (!value.is_null()).then(|| CStr::from_ptr(value).into())
    }
}
