//! The page's files, as the engine's host.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};

use crate::host::{Host, Stream, without_dots};

/// An endless loop must not fill the page's memory with drawings.
const MOST_DRAWINGS: usize = 500;

#[derive(Default)]
pub struct Files(RefCell<State>);

#[derive(Default)]
struct State {
    root: PathBuf,
    texts: BTreeMap<PathBuf, String>,
    now: String,
    /// Every name so far, with the drawing unless it has been taken.
    drawings: BTreeMap<String, Option<String>>,
}

impl Files {
    pub fn replace(&self, root: PathBuf, texts: BTreeMap<PathBuf, String>, now: String) {
        *self.0.borrow_mut() = State { root, texts, now, drawings: BTreeMap::new() };
    }

    pub fn take_drawings(&self) -> Vec<(String, String)> {
        let drawings = &mut self.0.borrow_mut().drawings;
        drawings.iter_mut().filter_map(|(name, svg)| Some((name.clone(), svg.take()?))).collect()
    }

    /// The language server has whole paths, and the others have those inside the folder.
    fn inside(&self, path: &Path) -> PathBuf {
        let path = without_dots(path);
        path.strip_prefix(&self.0.borrow().root).unwrap_or(&path).into()
    }
}

impl Host for Files {
    fn read_file(&self, path: &Path) -> io::Result<Vec<u8>> {
        match self.0.borrow().texts.get(&self.inside(path)) {
            Some(text) => Ok(text.clone().into()),
            None if self.is_folder(path) => Err(io::ErrorKind::IsADirectory.into()),
            None => Err(io::ErrorKind::NotFound.into()),
        }
    }

    fn write_file(&self, _: &Path, name: &str, bytes: &[u8]) -> io::Result<()> {
        let drawings = &mut self.0.borrow_mut().drawings;
        if drawings.len() < MOST_DRAWINGS || drawings.contains_key(name) {
            drawings.insert(name.into(), Some(String::from_utf8_lossy(bytes).into()));
        }
        Ok(())
    }

    fn is_folder(&self, path: &Path) -> bool {
        let folder = self.inside(path);
        self.0.borrow().texts.keys().any(|file| *file != folder && file.starts_with(&folder))
    }

    fn files_under(&self, folder: &Path) -> io::Result<Vec<PathBuf>> {
        let state = self.0.borrow();
        let all = state.texts.keys().map(|file| state.root.join(file));
        Ok(all.filter(|file| file.starts_with(folder)).collect())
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
