//! Files without a name, which need no folder and cannot be left behind.

use std::ffi::{CString, OsStr};
use std::fs::{File, Permissions};
use std::io::{self, Write};
use std::os::fd::{AsRawFd, FromRawFd};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::pipeline::Failure;

fn in_memory(flags: u32) -> io::Result<File> {
    // SAFETY: the name is terminated, and a descriptor that is returned has no other owner.
    match unsafe { libc::memfd_create(c"aula".as_ptr(), flags) } {
        -1 => Err(io::Error::last_os_error()),
        descriptor => Ok(unsafe { File::from_raw_fd(descriptor) }),
    }
}

/// A file that a child process has open under the same number.
pub fn inherited_file() -> io::Result<File> {
    let file = in_memory(0).or_else(|_| tempfile::tempfile())?;
    // SAFETY: it only clears the flag that would close the file's own descriptor.
    unsafe { libc::fcntl(file.as_raw_fd(), libc::F_SETFD, 0) };
    Ok(file)
}

/// A program that is ready to run.
pub struct Executable(File);

impl Executable {
    /// Keeps it in memory, or where the system forbids that, in the first folder that allows programs.
    pub fn new(bytes: &[u8]) -> Result<Self, Failure> {
        let from_memory = || {
            // Only newer systems know the second flag, and some of those require it.
            let mut file = in_memory(libc::MFD_CLOEXEC | libc::MFD_EXEC)
                .or_else(|_| in_memory(libc::MFD_CLOEXEC))?;
            file.set_permissions(Permissions::from_mode(0o700))?;
            file.write_all(bytes).map(|()| file)
        };
        let folders =
            ["XDG_RUNTIME_DIR", "HOME"].into_iter().filter_map(std::env::var_os).map(PathBuf::from);
        let folders = [std::env::temp_dir()].into_iter().chain(folders).chain([".".into()]);
        let file = folders
            .fold(from_memory(), |file, folder| file.or_else(|_| from_folder(&folder, bytes)));
        file.map(Self).map_err(Failure::starting)
    }

    /// A command that runs it, with this process's environment. Its own program is never looked for.
    pub fn command(&self, name: &OsStr, prepare: impl Fn() + Send + Sync + 'static) -> Command {
        let descriptor = self.0.as_raw_fd();
        let name = CString::new(name.as_bytes()).unwrap_or_default();
        let mut command = Command::new("/");
        unsafe extern "C" {
            static environ: *const *const libc::c_char;
        }
        // SAFETY: the closure only makes system calls, which is safe between fork and exec, and both
        // lists end in null. Running a descriptor needs no `/proc`, as running its path would.
        unsafe {
            command.pre_exec(move || {
                prepare();
                libc::fexecve(descriptor, [name.as_ptr(), std::ptr::null()].as_ptr(), environ);
                Err(io::Error::last_os_error())
            });
        }
        command
    }
}

fn from_folder(folder: &Path, bytes: &[u8]) -> io::Result<File> {
    let _deferral = crate::host::interrupt::Deferral::begin();
    let mut draft = tempfile::Builder::new()
        .prefix(".aula-")
        .permissions(Permissions::from_mode(0o700))
        .tempfile_in(folder)?;
    let path = CString::new(draft.path().as_os_str().as_bytes())?;
    // SAFETY: the path is terminated.
    if unsafe { libc::access(path.as_ptr(), libc::X_OK) } != 0 {
        return Err(io::Error::last_os_error());
    }
    draft.write_all(bytes)?;
    File::open(draft.path())
}
