//! Writing untrusted files into a scratch folder, within limits.

use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Path, PathBuf};

use super::names::{self, name_of};
use crate::harness::results::NotGraded;

/// An empty file with this after its name stands for one that could not be read. So a fault in the
/// class's archive reaches the one student whom it concerns.
pub const UNREADABLE: &str = ".aula-unreadable";

/// What may still be written.
#[derive(Clone)]
pub struct Allowance {
    bytes: u64,
    files: u64,
    limits: (u64, u64),
}

impl Allowance {
    pub const CLASS: Self = Self::new(2048, 100_000);
    pub const STUDENT: Self = Self::new(200, 10_000);

    const fn new(mebibytes: u64, files: u64) -> Self {
        Self { bytes: mebibytes << 20, files, limits: (mebibytes, files) }
    }

    pub fn bytes_left(&self) -> u64 {
        self.bytes
    }

    pub fn take(&mut self, bytes: u64, files: u64) -> Result<(), NotGraded> {
        let left = self.bytes.checked_sub(bytes).zip(self.files.checked_sub(files));
        (self.bytes, self.files) =
            left.ok_or(NotGraded::TooLarge { mebibytes: self.limits.0, files: self.limits.1 })?;
        Ok(())
    }

    /// Fails only if the allowance is spent. A file that cannot be read or written is marked so.
    pub fn write(&mut self, content: impl Read, path: &Path, mode: u32) -> Result<(), NotGraded> {
        self.take(0, 1)?;
        // An archive may lie about sizes, so the bytes themselves are counted. One file needs no
        // more than shows that its student has passed the limit.
        let most = self.bytes.min(Self::STUDENT.bytes) + 1;
        let mut content = content.take(most);
        let path = unused(path);
        let written = create(&path, mode).and_then(|mut file| io::copy(&mut content, &mut file));
        if written.is_err() {
            _ = fs::remove_file(&path);
            mark_unreadable(&path)?;
        }
        self.take(most - content.limit(), 0)
    }
}

fn create(path: &Path, mode: u32) -> io::Result<File> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    File::options().write(true).create_new(true).mode(mode & 0o777 | 0o600).open(path)
}

/// In the nearest folder that can hold the mark.
pub fn mark_unreadable(path: &Path) -> io::Result<()> {
    let name = names::shortened(&(name_of(path) + UNREADABLE));
    let mark = |folder: &Path| {
        fs::create_dir_all(folder)?;
        fs::write(folder.join(&name), "")
    };
    let is_marked = path.ancestors().skip(1).any(|folder| mark(folder).is_ok());
    if is_marked { Ok(()) } else { Err(io::ErrorKind::StorageFull.into()) }
}

/// Two parts may hold files of one name, and neither may be lost.
pub fn unused(path: &Path) -> PathBuf {
    const MOST_TRIED: u32 = 100;
    let name = name_of(path);
    let mut candidate = path.to_owned();
    for number in 2..MOST_TRIED {
        if !candidate.exists() {
            break;
        }
        candidate.set_file_name(names::shortened(&format!("{name} ({number})")));
    }
    candidate
}

/// In natural order, and without litter.
pub fn listing(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if !names::is_litter(&name_of(&path)) {
            paths.push(path);
        }
    }
    alphanumeric_sort::sort_path_slice(&mut paths);
    Ok(paths)
}

/// Links to folders are not followed.
pub fn files_under(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for path in listing(folder)? {
        if path.is_dir() && !path.is_symlink() {
            files.extend(files_under(&path)?);
        } else {
            files.push(path);
        }
    }
    Ok(files)
}
