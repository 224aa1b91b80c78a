//! The engine's host: texts in memory, which in an editor lie over the machine's files.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use super::disk::Disk;
use crate::host::{Host, Stream, without_dots};

/// An endless loop must not fill the page's memory with drawings.
const MOST_DRAWINGS: usize = 500;

#[derive(Default)]
pub struct Files(RefCell<State>);

#[derive(Default)]
struct State {
    /// The current folder.
    root: PathBuf,
    /// By their whole paths.
    texts: BTreeMap<PathBuf, String>,
    disk: Option<Disk>,
    now: String,
    /// Without a disk: every name so far, with the drawing unless it has been taken.
    drawings: BTreeMap<String, Option<String>>,
}

impl Files {
    pub fn replace(
        &self,
        root: PathBuf,
        texts: BTreeMap<PathBuf, String>,
        disk: Option<Disk>,
        now: String,
    ) {
        *self.0.borrow_mut() = State { root, disk, now, ..State::default() };
        let texts = texts.into_iter().map(|(path, text)| (self.identify(&path), text)).collect();
        self.0.borrow_mut().texts = texts;
    }

    pub fn take_drawings(&self) -> Vec<(String, String)> {
        let drawings = &mut self.0.borrow_mut().drawings;
        drawings.iter_mut().filter_map(|(name, svg)| Some((name.clone(), svg.take()?))).collect()
    }

    fn whole(&self, path: &Path) -> PathBuf {
        self.0.borrow().root.join(path)
    }

    fn disk(&self) -> Option<Disk> {
        self.0.borrow().disk
    }
}

impl Host for Files {
    fn read_file(&self, path: &Path) -> io::Result<Vec<u8>> {
        if let Some(text) = self.0.borrow().texts.get(&self.identify(path)) {
            return Ok(text.clone().into());
        }
        match self.disk() {
            Some(disk) => disk.read(&self.whole(path)),
            None if self.is_folder(path) => Err(io::ErrorKind::IsADirectory.into()),
            None => Err(io::ErrorKind::NotFound.into()),
        }
    }

    fn write_file(&self, folder: &Path, name: &str, bytes: &[u8]) -> io::Result<()> {
        if let Some(disk) = self.disk() {
            return disk.write(&self.whole(folder).join(name), bytes);
        }
        let drawings = &mut self.0.borrow_mut().drawings;
        if drawings.len() < MOST_DRAWINGS || drawings.contains_key(name) {
            drawings.insert(name.into(), Some(String::from_utf8_lossy(bytes).into()));
        }
        Ok(())
    }

    fn is_folder(&self, path: &Path) -> bool {
        if let Some(disk) = self.disk() {
            return !path.as_os_str().is_empty() && disk.is_folder(&self.whole(path));
        }
        let folder = self.identify(path);
        self.0.borrow().texts.keys().any(|file| *file != folder && file.starts_with(&folder))
    }

    fn files_under(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        if let Some(disk) = self.disk() {
            return disk.files_under(&self.whole(folder));
        }
        let state = self.0.borrow();
        Ok(state.texts.keys().filter(|file| file.starts_with(folder)).cloned().collect())
    }

    fn identify(&self, path: &Path) -> PathBuf {
        let whole = self.whole(path);
        let on_disk = self.disk().and_then(|disk| disk.identify(&whole).ok());
        on_disk.unwrap_or_else(|| without_dots(&whole))
    }

    /// The page knows its files by their paths inside the folder.
    fn absolute(&self, path: &Path) -> PathBuf {
        if self.disk().is_some() { without_dots(&self.whole(path)) } else { path.into() }
    }

    /// A run has streams of its own.
    fn read_input(&self, _: &mut [u8]) -> io::Result<usize> {
        Ok(0)
    }

    fn write(&self, _: Stream, _: &[u8]) -> io::Result<()> {
        Ok(())
    }

    fn now(&self) -> String {
        self.0.borrow().now.clone()
    }
}
