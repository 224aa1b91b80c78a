//! A copy on disk of each page's unsaved tabs. The browser keeps them by port, and a folder must get
//! its drafts back on any port.
//!
//! Each running server holds a lock. The records of one whose lock is free are offered to any page.

use std::fs::{self, DirBuilder, File};
use std::io::{self, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};

use axum::Json;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::Shared;
use crate::error::{Error, Result};

const VERSION: u32 = 1;
/// A retired record stays as a marker, so that a browser does not bring its own copy back.
const MOST_RETIRED: usize = 200;

pub struct Drafts {
    folder: PathBuf,
    /// The name of this server's lock, which lasts as long as the file is open.
    server: String,
    _lock: File,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Entry {
    /// The page's own name for its record.
    key: String,
    saved_at: f64,
    /// Null once another page has taken it over.
    record: Value,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    version: u32,
    server: String,
    #[serde(flatten)]
    entry: Entry,
}

/// FNV-1a, since the standard library's hash may change between releases.
fn file_name(bytes: &[u8]) -> String {
    let mix = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", bytes.iter().fold(0xcbf2_9ce4_8422_2325, mix))
}

impl Drafts {
    pub fn open(root: &Path) -> io::Result<Self> {
        let in_home = || Some(std::env::home_dir()?.join(".local/state"));
        let state =
            std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        let state = state.or_else(in_home).ok_or(io::ErrorKind::NotFound)?;
        let folder = state.join("aula/drafts").join(file_name(root.as_os_str().as_bytes()));
        DirBuilder::new().recursive(true).mode(0o700).create(&folder)?;
        let server = crate::guard::new_token()
            .map_err(|error| io::Error::other(error.to_string()))?
            + ".lock";
        let lock = File::create(folder.join(&server))?;
        lock.lock()?;
        let drafts = Self { folder, server, _lock: lock };
        drafts.tidy();
        Ok(drafts)
    }

    fn paths(&self, extension: &str) -> Vec<PathBuf> {
        let entries = fs::read_dir(&self.folder).into_iter().flatten().flatten();
        entries
            .map(|entry| entry.path())
            .filter(|path| path.extension() == Some(extension.as_ref()))
            .collect()
    }

    /// A record that is damaged, or of a later version, is left alone.
    fn all(&self) -> Vec<(PathBuf, Stored)> {
        let read = |path: PathBuf| {
            let stored: Stored = serde_json::from_slice(&fs::read(&path).ok()?).ok()?;
            (stored.version == VERSION).then_some((path, stored))
        };
        self.paths("json").into_iter().filter_map(read).collect()
    }

    fn is_running(&self, lock: &Path) -> bool {
        File::open(self.folder.join(lock)).is_ok_and(|lock| lock.try_lock_shared().is_err())
    }

    /// Whatever cannot be removed does no harm.
    fn tidy(&self) {
        let mut retired = self.all();
        retired.retain(|(_, stored)| stored.entry.record.is_null());
        retired.sort_by(|(_, a), (_, b)| b.entry.saved_at.total_cmp(&a.entry.saved_at));
        let old = retired.into_iter().skip(MOST_RETIRED).map(|(path, _)| path);
        let free_locks = self.paths("lock").into_iter().filter(|lock| !self.is_running(lock));
        old.chain(free_locks).for_each(|path| _ = fs::remove_file(path));
    }
}

/// The records that servers have left, and the markers of those that were taken over.
pub async fn list(ide: Shared) -> Json<Vec<Entry>> {
    let Ok(drafts) = &ide.drafts else { return Json(Vec::new()) };
    let is_offered = |stored: &Stored| {
        stored.entry.record.is_null() || !drafts.is_running(stored.server.as_ref())
    };
    Json(
        drafts
            .all()
            .into_iter()
            .map(|(_, stored)| stored)
            .filter(is_offered)
            .map(|stored| stored.entry)
            .collect(),
    )
}

pub async fn store(ide: Shared, Json(entry): Json<Entry>) -> Result<Json<()>> {
    let drafts = ide.drafts.as_ref().map_err(|error| Error::System(error.to_string()))?;
    let path = drafts.folder.join(file_name(entry.key.as_bytes()) + ".json");
    let stored = Stored { version: VERSION, server: drafts.server.clone(), entry };
    let mut file = tempfile::NamedTempFile::new_in(&drafts.folder)?;
    file.write_all(&serde_json::to_vec(&stored).map_err(io::Error::other)?)?;
    file.persist(path).map_err(|refused| refused.error)?;
    Ok(Json(()))
}
