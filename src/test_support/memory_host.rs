//! A host with a few files, no input, and nowhere for output to go.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use crate::host::{Host, Stream};

#[derive(Default)]
pub struct MemoryHost {
    pub files: BTreeMap<PathBuf, String>,
}

impl Host for MemoryHost {
    fn read_file(&self, path: &Path) -> io::Result<Vec<u8>> {
        let text = self.files.get(&self.identify(path)).ok_or(io::ErrorKind::NotFound)?;
        Ok(text.clone().into_bytes())
    }

    fn write_file(&self, _: &Path, _: &str, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn is_folder(&self, path: &Path) -> bool {
        self.files.keys().any(|file| file.parent() == Some(path))
    }

    fn files_under(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        Ok(self.files.keys().filter(|file| file.starts_with(folder)).cloned().collect())
    }

    fn read_input(&self, _: &mut [u8]) -> io::Result<usize> {
        Ok(0)
    }

    fn write(&self, _: Stream, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn now(&self) -> String {
        "2000-01-01T00:00:00+00:00".into()
    }
}
