//! Finding programs and their cases.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::lang::{self, Language};
use crate::pipeline::Failure;
use crate::source::{Disk, FileId, Loader, decode};

/// An input, and what a program should do with it. Any of the three files may be absent.
pub struct Case {
    pub name: String,
    pub input: Option<PathBuf>,
    pub output: Option<Vec<u8>>,
    pub status: Option<i32>,
}

const CASE_EXTENSIONS: [&str; 3] = ["in", "out", "exit"];

impl Case {
    /// The case whose files differ from `path` only in their extension.
    pub fn beside(path: &Path) -> Result<Self, Failure> {
        let [input, output, status] = CASE_EXTENSIONS.map(|extension| {
            [extension.to_owned(), extension.to_uppercase()]
                .into_iter()
                .map(|spelling| path.with_extension(spelling))
                .find(|file| file.is_file())
        });
        let read = |file: &Path| fs::read(file).map_err(Failure::reading(file));
        let read_status = |file: PathBuf| {
            let status = decode(&read(&file)?).ok().and_then(|text| text.trim().parse::<u8>().ok());
            status.map(i32::from).ok_or(Failure::BadStatusFile { path: file.display().to_string() })
        };
        Ok(Self {
            name: path.file_stem().unwrap_or_default().display().to_string(),
            input,
            output: output.as_deref().map(read).transpose()?,
            status: status.map(read_status).transpose()?,
        })
    }
}

pub fn cases(folder: &Path) -> Result<Vec<Case>, Failure> {
    let is_case_file = |path: &PathBuf| {
        path.extension().is_some_and(|found| {
            CASE_EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known))
        })
    };
    let names: BTreeSet<PathBuf> = entries(folder)?
        .into_iter()
        .filter(is_case_file)
        .map(|path| path.with_extension("in"))
        .collect();
    if names.is_empty() {
        return Err(Failure::NoCases { path: folder.display().to_string() });
    }
    names.iter().map(|name| Case::beside(name)).collect()
}

/// The files named, and the programs in the folders named, apart from the folder of cases.
pub fn programs(paths: &[PathBuf], cases: Option<&Path>) -> Result<Vec<PathBuf>, Failure> {
    let mut search = Search {
        found: Vec::new(),
        seen: cases.iter().map(|folder| Disk.identify(folder)).collect(),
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

/// In order, without hidden ones.
fn entries(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let listing = fs::read_dir(folder)
        .and_then(Iterator::collect::<Result<Vec<_>, _>>)
        .map_err(Failure::reading(folder))?;
    let mut paths: Vec<PathBuf> = listing
        .iter()
        .filter(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."))
        .map(fs::DirEntry::path)
        .collect();
    paths.sort();
    Ok(paths)
}

fn is_program(path: &Path) -> bool {
    let text = || decode(&Disk.read(path).ok()?).ok();
    let has_case =
        || CASE_EXTENSIONS.iter().any(|extension| path.with_extension(extension).is_file());
    match Language::from_extension(path) {
        Some(Language::SbScript) => {
            has_case() || !text().is_some_and(|text| is_included_library(path, &text))
        }
        Some(_) => true,
        None if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("txt")) => {
            text().and_then(|text| lang::recognise(&text)).is_some()
        }
        None => false,
    }
}

/// A file without `Principal` is not a program if another one nearby includes it. If none does,
/// it is a submission that lacks its `Principal`, and must be seen to fail.
fn is_included_library(path: &Path, text: &str) -> bool {
    let words = |text: &str| -> Vec<String> {
        (Language::SbScript.front_end().lex)(text, FileId::default())
            .iter()
            .map(|token| text[token.span.range()].to_owned())
            .collect()
    };
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let includes_it = |other: PathBuf| {
        let other_text = Language::from_extension(&other)
            .and_then(|_| decode(&Disk.read(&other).ok()?).ok())
            .unwrap_or_default();
        other_text.contains(&*name)
            && words(&other_text)
                .windows(2)
                .any(|pair| pair[0] == "Incluye" && pair[1].contains(&*name))
    };
    let path = Disk.identify(path);
    let nearby =
        || path.ancestors().skip(1).take(3).flat_map(|folder| entries(folder).unwrap_or_default());
    !words(text).iter().any(|word| word == "Principal") && nearby().any(includes_it)
}
