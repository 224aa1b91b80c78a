//! Listing a folder.

use std::fs;
use std::path::{Path, PathBuf};

use crate::pipeline::Failure;

/// In order, without hidden ones.
pub fn entries(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let listing = fs::read_dir(folder)
        .and_then(Iterator::collect::<Result<Vec<_>, _>>)
        .map_err(Failure::reading(folder))?;
    let mut paths: Vec<PathBuf> = listing
        .iter()
        .filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
        .map(fs::DirEntry::path)
        .collect();
    alphanumeric_sort::sort_path_slice(&mut paths);
    Ok(paths)
}
