//! Listing, reading and saving programs.

use std::hash::{DefaultHasher, Hasher};

use axum::Json;
use axum::extract::Query;
use serde::{Deserialize, Serialize};

use crate::Shared;
use crate::encoding::{self, Format};
use crate::error::{Error, Result};

#[derive(Deserialize)]
pub struct Wanted {
    pub path: String,
}

#[derive(Serialize)]
pub struct Opened {
    text: String,
    format: Format,
    stamp: String,
}

#[derive(Deserialize)]
pub struct Saving {
    path: String,
    text: String,
    format: Format,
    /// What the file was when it was read; absent for one that should not exist yet.
    stamp: Option<String>,
    #[serde(default)]
    overwrite: bool,
    /// Whether to replace a read-only file; by default, as `overwrite`.
    unprotect: Option<bool>,
}

/// Comes from the content, since a time can stay the same across a change.
fn stamp(bytes: &[u8]) -> String {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    format!("{:x}", hasher.finish())
}

pub async fn list(ide: Shared) -> Json<Vec<String>> {
    let mut files = ide.folder.files();
    files.retain(|path| ide.languages.may_be_program(path));
    Json(files)
}

pub async fn read(ide: Shared, Query(wanted): Query<Wanted>) -> Result<Json<Opened>> {
    let bytes = ide.folder.read(&wanted.path)?;
    let (text, format) = encoding::decode(&bytes).map_err(|_| Error::NotText)?;
    Ok(Json(Opened { text, format, stamp: stamp(&bytes) }))
}

/// Returns the new stamp.
pub async fn save(ide: Shared, Json(saving): Json<Saving>) -> Result<Json<String>> {
    let bytes = encoding::encode(&saving.text, saving.format).map_err(Error::Unencodable)?;
    let on_disk = match ide.folder.read(&saving.path) {
        Err(Error::Missing) => None,
        found => Some(stamp(&found?)),
    };
    if !saving.overwrite && on_disk != saving.stamp {
        return Err(if saving.stamp.is_some() { Error::Changed } else { Error::Exists });
    }
    let is_read_only = ide
        .folder
        .resolve(&saving.path)?
        .metadata()
        .is_ok_and(|file| file.permissions().readonly());
    if is_read_only && !saving.unprotect.unwrap_or(saving.overwrite) {
        return Err(Error::ReadOnly);
    }
    ide.folder.write(&saving.path, &bytes)?;
    Ok(Json(stamp(&bytes)))
}
