//! A stream of a program that is being watched, kept in a file without a name.

use std::fs::File;
use std::io::{self, Read, Seek};
use std::os::fd::{AsRawFd, RawFd};

use crate::pipeline::inherited_file;

pub struct Capture(File);

impl Capture {
    pub fn new() -> io::Result<Self> {
        inherited_file().map(Self)
    }

    pub fn descriptor(&self) -> RawFd {
        self.0.as_raw_fd()
    }

    /// What has been written since the last time.
    pub fn take(&mut self) -> io::Result<String> {
        let mut bytes = Vec::new();
        if self.0.stream_position()? > 0 {
            self.0.rewind()?;
            self.0.read_to_end(&mut bytes)?;
            self.hold("")?;
        }
        Ok(String::from_utf8_lossy(&bytes).into())
    }

    /// Makes this text all that there is to read.
    pub fn hold(&mut self, text: &str) -> io::Result<()> {
        self.0.set_len(0)?;
        std::os::unix::fs::FileExt::write_all_at(&self.0, text.as_bytes(), 0)?;
        self.0.rewind()
    }
}
