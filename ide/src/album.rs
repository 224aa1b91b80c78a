//! The drawings that programs make.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use axum::Json;
use axum::extract::Query;
use axum::http::header::{CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::response::IntoResponse;

use crate::error::Result;
use crate::files::Wanted;
use crate::{Ide, Shared, guard};

pub const FOLDER: &str = "imagenes";
const MOST_IMAGES: usize = 500;

/// The folders that runs have drawn in, each with the program that numbered its drawings last.
#[derive(Default)]
pub struct Album(Mutex<BTreeMap<String, Option<String>>>);

impl Album {
    fn folders(&self) -> MutexGuard<'_, BTreeMap<String, Option<String>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn is_numbered(name: &str) -> bool {
    name.strip_prefix("EXP_")
        .and_then(|rest| rest.strip_suffix(".svg"))
        .is_some_and(|number| number.parse::<u32>().is_ok())
}

/// Shorter names come first, so that `EXP_2` is before `EXP_10`.
fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<String> = entries
        .filter_map(|entry| entry.file_name().into_string().ok())
        .filter(|name| name.ends_with(".svg"))
        .collect();
    names.sort_by_cached_key(|name| (is_numbered(name).then_some(name.len()), name.clone()));
    names
}

pub fn count(drawn: &[(PathBuf, String)]) -> usize {
    drawn.iter().map(|(scratch, _)| names_in(scratch).len()).sum()
}

/// Moves what a run drew into the opened folder, and returns how many drawings that was.
/// `drawn` has each place that it may have drawn in, and the folder which that stands for.
pub fn collect(ide: &Ide, program: &str, drawn: &[(PathBuf, String)]) -> Result<usize> {
    let mut count = 0;
    for (scratch, folder) in drawn {
        let names = names_in(scratch);
        if names.iter().any(|name| is_numbered(name)) {
            make_room(ide, program, folder)?;
        }
        for name in &names {
            ide.album.folders().entry(folder.clone()).or_default();
            let path = ide.folder.resolve(&format!("{folder}/{name}"))?;
            path.parent().map_or(Ok(()), fs::create_dir_all)?;
            fs::copy(scratch.join(name), path)?;
        }
        count += names.len();
    }
    Ok(count)
}

/// Numbered drawings are a set. An earlier run's are dropped, and another program's move to a subfolder.
fn make_room(ide: &Ide, program: &str, folder: &str) -> Result<()> {
    let earlier = ide.album.folders().insert(folder.into(), Some(program.into())).flatten();
    let place = ide.folder.resolve(folder)?;
    let stem = earlier
        .as_deref()
        .and_then(|path| Path::new(path).file_stem()?.to_str())
        .unwrap_or("anteriores");
    let mut shelves =
        [stem.to_owned()].into_iter().chain((2..).map(|number| format!("{stem}-{number}")));
    let shelf = shelves
        .find(|name| !place.join(name).exists() && !place.join(name).is_symlink())
        .map(|name| place.join(name))
        .unwrap_or_default();
    for name in names_in(&place).into_iter().filter(|name| is_numbered(name)) {
        if earlier.as_deref() == Some(program) {
            fs::remove_file(place.join(name))?;
        } else {
            fs::create_dir_all(&shelf)?;
            fs::rename(place.join(&name), shelf.join(name))?;
        }
    }
    Ok(())
}

/// A drawing outside the usual folder is named by `/` and its path.
pub async fn list(ide: Shared) -> Result<Json<Vec<String>>> {
    let mut names = names_in(&ide.folder.resolve(FOLDER)?);
    names.truncate(MOST_IMAGES);
    for folder in ide.album.folders().keys().filter(|&folder| folder != FOLDER) {
        let own = names_in(&ide.folder.resolve(folder)?);
        names.extend(own.iter().take(MOST_IMAGES).map(|name| format!("/{folder}/{name}")));
    }
    Ok(Json(names))
}

pub async fn image(ide: Shared, Query(wanted): Query<Wanted>) -> Result<impl IntoResponse> {
    let path = wanted
        .path
        .strip_prefix('/')
        .map_or_else(|| format!("{FOLDER}/{}", wanted.path), String::from);
    Ok((
        [(CONTENT_TYPE, "image/svg+xml"), (CONTENT_SECURITY_POLICY, guard::INERT)],
        ide.folder.read(&path)?,
    ))
}

/// Shows the folder in the file manager if there is one, and returns its path in any case.
pub async fn open_folder(ide: Shared) -> Result<Json<String>> {
    let folder = ide.folder.resolve(FOLDER)?;
    fs::create_dir_all(&folder)?;
    _ = open::that_detached(&folder);
    Ok(Json(folder.display().to_string()))
}
