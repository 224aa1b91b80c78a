//! The drawings that programs make, kept in one subfolder.

use std::fs;
use std::path::Path;

use axum::Json;
use axum::extract::Query;
use axum::http::header::{CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::response::IntoResponse;

use crate::error::Result;
use crate::files::Wanted;
use crate::{Ide, Shared, guard};

const FOLDER: &str = "imagenes";
/// A program can draw in an endless loop.
const MOST_IMAGES: usize = 500;

/// Shorter names come first, so that `EXP_2` is before `EXP_10`.
fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<String> = entries
        .filter_map(|entry| entry.file_name().into_string().ok())
        .filter(|name| name.ends_with(".svg"))
        .collect();
    names.sort_by_cached_key(|name| (name.starts_with("EXP_").then_some(name.len()), name.clone()));
    names.truncate(MOST_IMAGES);
    names
}

/// Moves what a run drew into the album, and returns how many drawings that was.
pub fn collect(ide: &Ide, drawn: &Path) -> Result<usize> {
    let names = names_in(drawn);
    for name in &names {
        ide.folder.write(&format!("{FOLDER}/{name}"), &fs::read(drawn.join(name))?)?;
    }
    Ok(names.len())
}

pub async fn list(ide: Shared) -> Result<Json<Vec<String>>> {
    Ok(Json(names_in(&ide.folder.resolve(FOLDER)?)))
}

pub async fn image(ide: Shared, Query(wanted): Query<Wanted>) -> Result<impl IntoResponse> {
    let bytes = ide.folder.read(&format!("{FOLDER}/{}", wanted.path))?;
    Ok(([(CONTENT_TYPE, "image/svg+xml"), (CONTENT_SECURITY_POLICY, guard::INERT)], bytes))
}

/// Shows the folder in the file manager if there is one, and returns its path in any case.
pub async fn open_folder(ide: Shared) -> Result<Json<String>> {
    let folder = ide.folder.resolve(FOLDER)?;
    fs::create_dir_all(&folder)?;
    _ = open::that_detached(&folder);
    Ok(Json(folder.display().to_string()))
}
