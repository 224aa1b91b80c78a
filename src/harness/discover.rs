//! Finding the programs in folders.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::campus::choice;
use super::case_files::classify;
use super::folders::entries;
use crate::host::Disk;
use crate::lang::Language;
use crate::pipeline::Failure;
use crate::source::{FileId, Loader, decode};

/// The files named, and the programs in the folders named, apart from what is in `others`.
pub fn programs(paths: &[PathBuf], others: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let mut search = Search {
        found: Vec::new(),
        seen: others
            .iter()
            .filter(|other| !paths.contains(other))
            .map(|other| Disk.identify(other))
            .collect(),
    };
    for path in paths {
        if path.metadata().map_err(Failure::reading(path))?.is_dir() {
            search.folder(path)?;
        } else if search.is_new(path) {
            search.found.push(path.clone());
        }
    }
    if search.found.is_empty() { Err(Failure::NoPrograms {}) } else { Ok(search.found) }
}

struct Search {
    found: Vec<PathBuf>,
    /// Keeps links from leading in circles.
    seen: BTreeSet<PathBuf>,
}

impl Search {
    fn is_new(&mut self, path: &Path) -> bool {
        self.seen.insert(Disk.identify(path))
    }

    fn folder(&mut self, folder: &Path) -> Result<(), Failure> {
        for path in entries(folder)? {
            if path.is_dir() {
                if self.is_new(&path) {
                    self.folder(&path)?;
                }
            } else if is_program(&path) && self.is_new(&path) {
                self.found.push(path);
            }
        }
        Ok(())
    }
}

/// A program, or a file that one may include.
pub fn is_source(path: &Path) -> bool {
    Language::from_extension(path).is_some() || is_program(path)
}

fn is_program(path: &Path) -> bool {
    let text = || decode(&Disk.read(path).ok()?).ok();
    let has_case =
        || ["in", "out", "ans", "exit"].iter().any(|role| path.with_extension(role).is_file());
    match Language::from_extension(path) {
        Some(language) => {
            has_case() || !text().is_some_and(|text| is_included_library(path, &text, language))
        }
        None if classify(path).is_some() => false,
        None if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt")) => {
            text().and_then(|text| choice::language_of(&text)).is_some()
        }
        None => false,
    }
}

/// A file without an entry is not a program if another one nearby includes it. If none does,
/// it is a submission that lacks its entry, and must be seen to fail.
fn is_included_library(path: &Path, text: &str, language: Language) -> bool {
    let Some(includes) = language.vocabulary().includes else { return false };
    let words = |text: &str| -> Vec<String> {
        let tokens = (language.front_end().lex)(text, FileId::default());
        tokens.iter().map(|token| text[token.span.range()].to_owned()).collect()
    };
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let includes_it = |other: PathBuf| {
        let other_text = Language::from_extension(&other)
            .and_then(|_| decode(&Disk.read(&other).ok()?).ok())
            .unwrap_or_default();
        other_text.contains(&*name)
            && words(&other_text)
                .windows(2)
                .any(|pair| pair[0] == includes.keyword && pair[1].contains(&*name))
    };
    let path = Disk.identify(path);
    let nearby =
        || path.ancestors().skip(1).take(3).flat_map(|folder| entries(folder).unwrap_or_default());
    choice::is_library(text, language) && nearby().any(includes_it)
}
