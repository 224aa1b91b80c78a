//! The opened folder, and the only way to a path inside it.

use std::fs;
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Component, Path, PathBuf};

use walkdir::WalkDir;

use crate::error::{Error, Result};

const LARGEST_FILE: u64 = 16 << 20;
const MOST_VISITED: usize = 20_000;

pub struct Folder {
    /// Absolute, with no links in it.
    pub root: PathBuf,
}

/// A path that can only lead downwards.
pub fn relative(path: &str) -> Result<&Path> {
    let is_plain = !path.is_empty()
        && Path::new(path)
            .components()
            .all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
    if is_plain { Ok(Path::new(path)) } else { Err(Error::Outside) }
}

impl Folder {
    /// Given a file, opens its folder and returns its name too.
    pub fn open(path: &Path) -> io::Result<(Self, Option<String>)> {
        let mut root = path.canonicalize()?;
        let file = match root.file_name() {
            Some(name) if !root.is_dir() => Some(name.to_string_lossy().into_owned()),
            _ => None,
        };
        if file.is_some() {
            root.pop();
        }
        Ok((Self { root }, file))
    }

    /// Where `path` really leads, links followed. It need not exist.
    pub fn resolve(&self, path: &str) -> Result<PathBuf> {
        let mut resolved = self.root.clone();
        for part in relative(path)? {
            resolved.push(part);
            if resolved.is_symlink() {
                resolved = resolved.canonicalize().map_err(|_| Error::Outside)?;
            }
            if !resolved.starts_with(&self.root) {
                return Err(Error::Outside);
            }
        }
        Ok(resolved)
    }

    pub fn read(&self, path: &str) -> Result<Vec<u8>> {
        let path = self.resolve(path)?;
        match path.metadata()? {
            file if !file.is_file() => Err(Error::NotText),
            file if file.len() > LARGEST_FILE => Err(Error::TooLarge),
            _ => Ok(fs::read(path)?),
        }
    }

    /// Replaces a file in one step, keeping its permissions.
    pub fn write(&self, path: &str, bytes: &[u8]) -> Result<()> {
        let path = self.resolve(path)?;
        let folder =
            path.parent().filter(|folder| folder.starts_with(&self.root)).ok_or(Error::Outside)?;
        fs::create_dir_all(folder)?;
        let mut draft = tempfile::Builder::new()
            .prefix(".aula-")
            .permissions(fs::Permissions::from_mode(0o666))
            .tempfile_in(folder)?;
        if let Ok(existing) = path.metadata() {
            draft.as_file().set_permissions(existing.permissions())?;
        }
        draft.write_all(bytes)?;
        draft.as_file().sync_all()?;
        draft.persist(path).map(drop).map_err(|refused| refused.error.into())
    }

    /// The plain path of a folder that exists inside this one, however it is written.
    pub fn subfolder(&self, written: &str) -> Option<String> {
        let real = self.root.join(written).canonicalize().ok().filter(|real| real.is_dir())?;
        real.strip_prefix(&self.root)
            .ok()?
            .to_str()
            .map(|path| if path.is_empty() { "." } else { path }.into())
    }

    /// In order.
    pub fn files(&self) -> Vec<String> {
        let is_shown = |entry: &walkdir::DirEntry| {
            let name = entry.file_name().to_string_lossy();
            entry.depth() == 0
                || !(name.starts_with('.') || name == "node_modules" || name == "target")
        };
        let entries = WalkDir::new(&self.root)
            .sort_by_key(|entry| (entry.file_type().is_dir(), entry.file_name().to_owned()));
        let paths = entries.into_iter().filter_entry(is_shown).take(MOST_VISITED).flatten();
        let names = paths.filter_map(|entry| {
            Some(entry.path().strip_prefix(&self.root).ok()?.to_str()?.to_owned())
        });
        names.filter(|name| self.resolve(name).is_ok_and(|path| path.is_file())).collect()
    }
}
