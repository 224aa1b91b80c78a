//! A host whose streams are kept in memory, for a program that is being watched.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::io::{self, Read};
use std::path::Path;
use std::rc::Rc;

use super::{Host, Stream};

pub struct Capture {
    inner: Rc<dyn Host>,
    /// Each of these is `None` if the inner host has that stream.
    input: Option<RefCell<VecDeque<u8>>>,
    errors: Option<RefCell<Vec<u8>>>,
    output: RefCell<Vec<u8>>,
    /// How much of a stream is kept until it is taken, and how much more has come.
    limit: usize,
    dropped: Cell<u64>,
}

impl Capture {
    pub fn of_output(inner: Rc<dyn Host>, limit: usize) -> Rc<Self> {
        let (output, dropped) = Default::default();
        Rc::new(Self { inner, input: None, errors: None, output, limit, dropped })
    }

    pub fn of_all(inner: Rc<dyn Host>, input: &[u8]) -> Rc<Self> {
        let input = Some(RefCell::new(input.to_vec().into()));
        let (errors, output, dropped) = Default::default();
        Rc::new(Self { inner, input, errors: Some(errors), output, limit: usize::MAX, dropped })
    }

    pub fn take_dropped(&self) -> u64 {
        self.dropped.take()
    }

    /// What has been written since the last time.
    pub fn take(&self, stream: Stream) -> String {
        let bytes = self.buffer(stream).map(RefCell::take).unwrap_or_default();
        String::from_utf8_lossy(&bytes).into_owned()
    }

    fn buffer(&self, stream: Stream) -> Option<&RefCell<Vec<u8>>> {
        match stream {
            Stream::Output => Some(&self.output),
            Stream::Errors => self.errors.as_ref(),
            Stream::Input | Stream::Journal => None,
        }
    }
}

impl Host for Capture {
    fn read_file(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.inner.read_file(path)
    }

    fn write_file(&self, folder: &Path, name: &str, bytes: &[u8]) -> io::Result<()> {
        self.inner.write_file(folder, name, bytes)
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.inner.is_folder(path)
    }

    fn read_input(&self, buffer: &mut [u8]) -> io::Result<usize> {
        match &self.input {
            Some(input) => input.borrow_mut().read(buffer),
            None => self.inner.read_input(buffer),
        }
    }

    fn write(&self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        let Some(buffer) = self.buffer(stream) else { return self.inner.write(stream, bytes) };
        let mut buffer = buffer.borrow_mut();
        let (bytes, dropped) = bytes.split_at(bytes.len().min(self.limit - buffer.len()));
        self.dropped.update(|count| count + dropped.len() as u64);
        buffer.try_reserve(bytes.len()).map_err(|_| io::ErrorKind::StorageFull)?;
        buffer.extend_from_slice(bytes);
        Ok(())
    }

    fn now(&self) -> String {
        self.inner.now()
    }

    fn is_terminal(&self, stream: Stream) -> bool {
        let is_captured = match stream {
            Stream::Input => self.input.is_some(),
            _ => self.buffer(stream).is_some(),
        };
        !is_captured && self.inner.is_terminal(stream)
    }

    fn environment_variable(&self, name: &str) -> Option<Vec<u8>> {
        self.inner.environment_variable(name)
    }
}
