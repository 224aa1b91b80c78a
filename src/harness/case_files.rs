//! Which files belong to which case, as teachers and their editors name them.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::campus::names;
use super::folders::entries;
use crate::host::Disk;
use crate::pipeline::Failure;
use crate::source::Loader;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    Input,
    Output,
    /// Stands in for the output.
    Answer,
    /// Another right output, by its number.
    Alternative(u32),
    Status,
    Constants,
    Weight,
    Hidden,
}

/// The files of one case.
pub type Files = Vec<(Role, PathBuf)>;

/// The files of cases, by the path that each case would have without an extension.
#[derive(Default)]
pub struct CaseFiles {
    /// That path in lower case, and then as each file spells it.
    groups: BTreeMap<String, BTreeMap<PathBuf, Files>>,
}

/// The case's path and the file's role. Notepad adds `.txt`, and hides it.
pub fn classify(path: &Path) -> Option<(PathBuf, Role)> {
    let name = names::name_of(path);
    let mut rest = &*name;
    while let Some((start, _)) =
        rest.rsplit_once('.').filter(|(_, end)| end.eq_ignore_ascii_case("txt"))
    {
        rest = start;
    }
    let unnumbered = rest.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = rest[unnumbered.len()..].parse().ok();
    let (stem, extension) = unnumbered.strip_suffix('.').unwrap_or(unnumbered).rsplit_once('.')?;
    let role = match (&*extension.to_lowercase(), number) {
        ("out" | "ans", Some(number)) => Role::Alternative(number),
        (_, Some(_)) => return None,
        ("in", _) => Role::Input,
        ("out", _) => Role::Output,
        ("ans", _) => Role::Answer,
        ("exit", _) => Role::Status,
        ("constants", _) => Role::Constants,
        ("weight", _) => Role::Weight,
        ("hidden", _) => Role::Hidden,
        _ => return None,
    };
    Some((path.with_file_name(stem), role))
}

fn folded(stem: &Path) -> String {
    stem.with_file_name(names::name_of(stem).to_lowercase()).display().to_string()
}

impl CaseFiles {
    pub fn among(files: &[PathBuf]) -> Self {
        let mut found = Self::default();
        for file in files {
            if let Some((stem, role)) = classify(file) {
                let spellings = found.groups.entry(folded(&stem)).or_default();
                spellings.entry(stem).or_default().push((role, file.clone()));
            }
        }
        found.groups.values_mut().for_each(merge_spellings);
        found
    }

    /// Those in the folders of these programs.
    pub fn beside(programs: &[PathBuf]) -> Self {
        let folders: BTreeSet<&Path> =
            programs.iter().filter_map(|program| program.parent()).collect();
        let mut files = Vec::new();
        for folder in folders {
            for path in entries(&Path::new(".").join(folder)).unwrap_or_default() {
                files.extend(
                    path.file_name().filter(|_| path.is_file()).map(|name| folder.join(name)),
                );
            }
        }
        Self::among(&files)
    }

    /// Those of the case that has this program's name.
    pub fn of(&self, program: &Path) -> Files {
        let stem = program.with_file_name(names::name_of(&program.with_extension("")));
        let Some(spellings) = self.groups.get(&folded(&stem)) else { return Files::new() };
        let only = spellings.values().next().filter(|_| spellings.len() == 1);
        spellings.get(&stem).or(only).cloned().unwrap_or_default()
    }

    pub fn all(&self) -> impl Iterator<Item = (&PathBuf, &Files)> {
        self.groups.values().flatten()
    }
}

/// Names that differ only in letter case are one case, unless each has its own file for some role.
fn merge_spellings(spellings: &mut BTreeMap<PathBuf, Files>) {
    let roles = |files: &Files| files.iter().map(|&(role, _)| role).collect::<BTreeSet<_>>();
    let all: Files = spellings.values().flatten().cloned().collect();
    let apart: usize = spellings.values().map(|files| roles(files).len()).sum();
    if let Some(first) = spellings.keys().next().cloned()
        && roles(&all).len() == apart
    {
        *spellings = BTreeMap::from([(first, all)]);
    }
}

/// Every file under a folder, apart from hidden ones and from what is in `others`.
pub fn files_under(folder: &Path, others: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    // This also keeps links from leading in circles.
    let mut seen: BTreeSet<PathBuf> = others.iter().map(|path| Disk.identify(path)).collect();
    seen.insert(Disk.identify(folder));
    let mut files = Vec::new();
    let mut folders = vec![folder.to_owned()];
    while let Some(folder) = folders.pop() {
        for path in entries(&folder)? {
            let identity = Disk.identify(&path);
            if seen.contains(&identity) || names::is_litter(&names::name_of(&path)) {
                continue;
            }
            if path.is_dir() {
                seen.insert(identity);
                folders.push(path);
            } else {
                files.push(path);
            }
        }
    }
    Ok(files)
}
