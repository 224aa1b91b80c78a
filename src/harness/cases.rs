//! Cases: inputs, and what a program should do with them.

use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

use tempfile::{NamedTempFile, TempPath};

use super::case_files::{CaseFiles, Files, Role, classify};
use super::results::Notice;
use crate::compare::verdict::Expectation;
use crate::pipeline::{Failure, parse_constant};
use crate::source::{decode, encoding};

/// Any of its files may be absent.
#[derive(Default)]
pub struct Case {
    pub name: String,
    pub input: Option<PathBuf>,
    /// Each is right. The first is the one that a diff shows.
    pub outputs: Vec<Vec<u8>>,
    pub status: Option<i32>,
    pub constants: BTreeMap<String, i64>,
    pub weight: f64,
    /// Whether feedback may tell only its verdict.
    pub is_hidden: bool,
    /// Those that it was read from.
    pub files: Vec<PathBuf>,
    /// Holds the input, if that had to be converted.
    converted: Option<TempPath>,
}

/// All the cases in a folder of one of these names are hidden.
const HIDDEN_FOLDERS: [&str; 6] =
    ["hidden", "secret", "private", "ocultos", "secretos", "privados"];

impl Case {
    pub fn expectation(&self) -> Expectation<'_> {
        Expectation { output: self.outputs.first().map(Vec::as_slice), status: self.status }
    }

    pub fn expects_something(&self) -> bool {
        !self.outputs.is_empty() || self.status.is_some()
    }

    /// Their files then count as unused.
    pub fn forget_expectations(&mut self) {
        self.outputs.clear();
        self.status = None;
        let is_kept =
            |role| matches!(role, Role::Input | Role::Constants | Role::Weight | Role::Hidden);
        self.files.retain(|file| classify(file).is_some_and(|(_, role)| is_kept(role)));
    }

    /// `name` may have folders before it.
    pub fn read(name: &Path, mut files: Files) -> Result<Self, Failure> {
        let is_hiding = |folder: &Path| HIDDEN_FOLDERS.contains(&&*folder_name(folder));
        let mut case = Self {
            name: name.display().to_string(),
            weight: 1.0,
            is_hidden: name.ancestors().skip(1).any(is_hiding),
            ..Self::default()
        };
        files.sort();
        let has_output = files.iter().any(|(role, _)| *role == Role::Output);
        files.retain(|(role, _)| *role != Role::Answer || !has_output);
        for alike in files.chunk_by(|a, b| a.0 == b.0) {
            let (role, file) = &alike[0];
            for (_, other) in &alike[1..] {
                if *role != Role::Hidden && content(other)? != content(file)? {
                    let [one, other] = [file, other].map(|path| path.display().to_string());
                    return Err(Failure::RivalCaseFiles { one, other });
                }
            }
            case.take(*role, file)?;
        }
        case.files = files.into_iter().map(|(_, file)| file).collect();
        Ok(case)
    }

    fn take(&mut self, role: Role, file: &Path) -> Result<(), Failure> {
        let path = file.display().to_string();
        let text = || {
            Ok::<_, Failure>(
                decode(&content(file)?).unwrap_or_else(|_| "?".into()).trim().to_owned(),
            )
        };
        match role {
            Role::Input => self.take_input(file)?,
            Role::Output | Role::Answer | Role::Alternative(_) => self.outputs.push(content(file)?),
            Role::Status => {
                let status: u8 = text()?.parse().map_err(|_| Failure::BadStatusFile { path })?;
                self.status = Some(status.into());
            }
            Role::Constants => {
                let definitions = text()?.replace("-D", " ");
                let tight: Vec<&str> = definitions.split('=').map(str::trim).collect();
                let constants = tight
                    .join("=")
                    .split_whitespace()
                    .map(parse_constant)
                    .collect::<Result<_, _>>();
                self.constants = constants.map_err(|_| Failure::BadConstantsFile { path })?;
            }
            Role::Weight => {
                let weight = text()?.replace(',', ".").parse().ok();
                let weight = weight.filter(|weight| (0.0..1e9).contains(weight));
                self.weight = weight.ok_or(Failure::BadWeightFile { path })?;
            }
            Role::Hidden => self.is_hidden = true,
        }
        Ok(())
    }

    /// No program reads UTF-16, which Notepad and PowerShell may write.
    fn take_input(&mut self, file: &Path) -> Result<(), Failure> {
        self.input = Some(file.into());
        let mut mark = Vec::new();
        let read = fs::File::open(file).and_then(|file| file.take(2).read_to_end(&mut mark));
        read.map_err(Failure::reading(file))?;
        if matches!(mark[..], [0xff, 0xfe] | [0xfe, 0xff])
            && let Ok((text, _)) = encoding::decode(&content(file)?)
        {
            let mut copy = NamedTempFile::new().map_err(Failure::writing(&std::env::temp_dir()))?;
            copy.write_all(text.as_bytes()).map_err(Failure::writing(&std::env::temp_dir()))?;
            self.input = Some(copy.path().into());
            self.converted = Some(copy.into_temp_path());
        }
        Ok(())
    }
}

fn folder_name(folder: &Path) -> String {
    folder.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn content(file: &Path) -> Result<Vec<u8>, Failure> {
    fs::read(file).map_err(Failure::reading(file))
}

/// The cases that these files, which are under `folder`, make.
pub fn among(files: &[PathBuf], folder: &Path) -> Result<Vec<Case>, Failure> {
    let mut cases = Vec::new();
    for (stem, files) in CaseFiles::among(files).all() {
        if files.iter().any(|(role, _)| !matches!(role, Role::Weight | Role::Hidden)) {
            cases.push(Case::read(stem.strip_prefix(folder).unwrap_or(stem), files.clone())?);
        }
    }
    cases.sort_by(|one, other| alphanumeric_sort::compare_str(&one.name, &other.name));
    if cases.iter().all(|case| case.weight == 0.0) {
        return Err(Failure::NoCases { path: folder.display().to_string() });
    }
    Ok(cases)
}

/// Names every one of `files` that no case was read from.
pub fn unused(files: &[PathBuf], folder: &Path, cases: &[Case]) -> Option<Notice> {
    let used: HashSet<&PathBuf> = cases.iter().flat_map(|case| &case.files).collect();
    let shown = |file: &PathBuf| file.strip_prefix(folder).unwrap_or(file).display().to_string();
    let names: Vec<String> = files.iter().filter(|file| !used.contains(file)).map(shown).collect();
    (!names.is_empty()).then(|| Notice::UnusedFiles { names: names.join(", ") })
}

/// Every program would pass a case that expects nothing.
pub fn require_expectations(cases: &[Case]) -> Result<(), Failure> {
    let bare = cases.iter().find(|case| !case.expects_something());
    bare.map_or(Ok(()), |case| Err(Failure::NothingToCompare { name: case.name.clone() }))
}
