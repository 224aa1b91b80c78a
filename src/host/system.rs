//! A host as the runtime sees it, which knows neither paths nor `io::Error`.

use std::ffi::CStr;
use std::io::{self, ErrorKind};
use std::rc::Rc;

use super::{Host, Stream, path_from_bytes};
use crate::shared::system::{Errno, System};

pub fn as_system(host: Rc<dyn Host>) -> Rc<dyn System> {
    Rc::new(Hosted(host))
}

struct Hosted(Rc<dyn Host>);

impl System for Hosted {
    fn read_input(&self, buffer: &mut [u8]) -> Result<usize, Errno> {
        self.0.read_input(buffer).map_err(errno)
    }

    fn write(&self, stream: Stream, bytes: &[u8]) -> Result<(), Errno> {
        if bytes.is_empty() { Ok(()) } else { self.0.write(stream, bytes).map_err(errno) }
    }

    fn is_terminal(&self, stream: Stream) -> bool {
        self.0.is_terminal(stream)
    }

    fn environment_variable(&self, name: &CStr) -> Option<Vec<u8>> {
        self.0.environment_variable(name.to_str().ok()?)
    }

    fn is_folder(&self, path: &[u8]) -> bool {
        self.0.is_folder(&path_from_bytes(path))
    }

    fn write_file(&self, folder: &[u8], name: &str, bytes: &[u8]) -> Result<(), Errno> {
        self.0.write_file(&path_from_bytes(folder), name, bytes).map_err(errno)
    }
}

fn errno(error: io::Error) -> Errno {
    match (error.raw_os_error(), error.kind()) {
        (Some(number), _) => Errno(number),
        (_, ErrorKind::NotFound) => Errno::MISSING,
        (_, ErrorKind::PermissionDenied) => Errno::DENIED,
        (_, ErrorKind::StorageFull) => Errno::DISK_FULL,
        (_, ErrorKind::WouldBlock) => Errno::WOULD_BLOCK,
        (_, ErrorKind::BrokenPipe) => Errno::BROKEN_PIPE,
        _ => Errno::INVALID,
    }
}
