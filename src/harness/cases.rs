//! Cases: inputs, and what a program should do with them.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::folders::entries;
use crate::compare::verdict::Expectation;
use crate::pipeline::Failure;
use crate::source::decode;

/// Any of its files may be absent.
pub struct Case {
    pub name: String,
    pub input: Option<PathBuf>,
    pub output: Option<Vec<u8>>,
    pub status: Option<i32>,
    pub weight: f64,
    /// Whether feedback may tell only its verdict.
    pub is_hidden: bool,
}

pub const EXTENSIONS: [&str; 4] = ["in", "out", "ans", "exit"];

impl Case {
    pub fn expectation(&self) -> Expectation<'_> {
        Expectation { output: self.output.as_deref(), status: self.status }
    }
    /// The case whose files differ from `path` only in their extension.
    pub fn beside(path: &Path) -> Result<Self, Failure> {
        let file = |extension: &str| {
            let spellings = [extension.to_owned(), extension.to_uppercase()];
            spellings
                .into_iter()
                .map(|spelling| path.with_extension(spelling))
                .find(|file| file.is_file())
        };
        let read = |file: PathBuf| fs::read(&file).map_err(Failure::reading(&file));
        let text =
            |file: &PathBuf| decode(&fs::read(file).ok()?).ok().map(|text| text.trim().to_owned());
        let status = |file: PathBuf| {
            let status = text(&file).and_then(|text| text.parse::<u8>().ok());
            status.map(i32::from).ok_or(Failure::BadStatusFile { path: file.display().to_string() })
        };
        let weight = |file: PathBuf| {
            let weight = text(&file).and_then(|text| text.replace(',', ".").parse().ok());
            weight
                .filter(|weight| (0.0..1e9).contains(weight))
                .ok_or(Failure::BadWeightFile { path: file.display().to_string() })
        };
        Ok(Self {
            name: path.file_stem().unwrap_or_default().display().to_string(),
            input: file("in"),
            output: file("out").or_else(|| file("ans")).map(read).transpose()?,
            status: file("exit").map(status).transpose()?,
            weight: file("weight").map(weight).transpose()?.unwrap_or(1.0),
            is_hidden: file("hidden").is_some(),
        })
    }
}

pub fn in_folder(folder: &Path) -> Result<Vec<Case>, Failure> {
    let is_case_file = |path: &PathBuf| {
        path.extension()
            .is_some_and(|found| EXTENSIONS.iter().any(|known| found.eq_ignore_ascii_case(known)))
    };
    let names: BTreeSet<PathBuf> = entries(folder)?
        .into_iter()
        .filter(is_case_file)
        .map(|path| path.with_extension("in"))
        .collect();
    let mut cases = names.iter().map(|name| Case::beside(name)).collect::<Result<Vec<_>, _>>()?;
    cases.sort_by(|one, other| alphanumeric_sort::compare_str(&one.name, &other.name));
    if cases.iter().all(|case| case.weight == 0.0) {
        return Err(Failure::NoCases { path: folder.display().to_string() });
    }
    Ok(cases)
}

/// Every program would pass a case that expects nothing.
pub fn require_expectations(cases: &[Case]) -> Result<(), Failure> {
    let bare = cases.iter().find(|case| case.output.is_none() && case.status.is_none());
    bare.map_or(Ok(()), |case| Err(Failure::NothingToCompare { name: case.name.clone() }))
}
