//! The machine's own files, which an editor that runs the engine lets it reach.

use std::io;
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::compare::exercise::Bytes;

/// Puts a question to the editor and gives its answer, both in JSON.
#[derive(Clone, Copy)]
pub struct Disk(pub fn(&str) -> String);

/// Every path is whole.
#[derive(Serialize)]
#[serde(tag = "type", rename_all = "camelCase")]
enum Question<'a> {
    Read { path: &'a Path },
    Write { path: &'a Path, bytes: Bytes },
    IsFolder { path: &'a Path },
    FilesUnder { path: &'a Path },
    Identify { path: &'a Path },
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Answer<T> {
    Value(T),
    /// The name of a POSIX error number.
    Error(String),
}

impl Disk {
    pub fn read(self, path: &Path) -> io::Result<Vec<u8>> {
        self.ask(Question::Read { path }).map(|bytes: Bytes| bytes.0)
    }

    pub fn write(self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        self.ask(Question::Write { path, bytes: Bytes(bytes.into()) })
    }

    pub fn is_folder(self, path: &Path) -> bool {
        self.ask(Question::IsFolder { path }).unwrap_or(false)
    }

    pub fn files_under(self, path: &Path) -> io::Result<Vec<PathBuf>> {
        self.ask(Question::FilesUnder { path })
    }

    pub fn identify(self, path: &Path) -> io::Result<PathBuf> {
        self.ask(Question::Identify { path })
    }

    fn ask<T: DeserializeOwned>(self, question: Question) -> io::Result<T> {
        let answer = (self.0)(&serde_json::to_string(&question)?);
        let name = match serde_json::from_str(&answer)? {
            Answer::Value(value) => return Ok(value),
            Answer::Error(name) => name,
        };
        let kind = match &*name {
            "ENOENT" => io::ErrorKind::NotFound,
            "EISDIR" => io::ErrorKind::IsADirectory,
            "ENOTDIR" => io::ErrorKind::NotADirectory,
            "EACCES" | "EPERM" => io::ErrorKind::PermissionDenied,
            "EINVAL" => io::ErrorKind::InvalidInput,
            "ENOSPC" => io::ErrorKind::StorageFull,
            "EROFS" => io::ErrorKind::ReadOnlyFilesystem,
            _ => return Err(io::Error::other(name)),
        };
        Err(kind.into())
    }
}
