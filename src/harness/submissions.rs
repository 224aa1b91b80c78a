//! Who handed in what.

use std::path::{Path, PathBuf};

use super::folders::entries;
use super::{choice, staging};
use crate::diagnostics::{Reason, Wording};
use crate::host::Disk;
use crate::pipeline::Failure;
use crate::shared::locale::Locale;
use crate::source::Loader;

pub struct Student {
    pub name: String,
    pub number: Option<String>,
    /// Files, folders and zips, each with the name that the student gave it.
    pub parts: Vec<(PathBuf, String)>,
}

/// `source` is a folder or a zip. `others` are the teacher's own files, which may lie in it.
pub fn students<'a>(
    source: &Path,
    others: impl Iterator<Item = &'a PathBuf>,
    scratch: &Path,
) -> Result<Vec<Student>, Failure> {
    let others: Vec<PathBuf> = others.map(|path| Disk.identify(path)).collect();
    let is_folder = source.metadata().map_err(Failure::reading(source))?.is_dir();
    let folder = if is_folder { source.into() } else { unpacked(source, &scratch.join("class"))? };
    let mut students: Vec<Student> = Vec::new();
    for path in entries(&folder)? {
        if staging::is_litter(&path)
            || (others.contains(&Disk.identify(&path)) && !path.is_symlink())
            || is_note(&path)
        {
            continue;
        }
        let (name, number, given) = identify(&path);
        // Two folders are two students unless Moodle's number says otherwise.
        let is_same = |student: &&mut Student| {
            student.name == name
                && student.number == number
                && (number.is_some() || !path.is_dir() || !student.parts[0].0.is_dir())
        };
        match students.iter_mut().find(is_same) {
            Some(student) => student.parts.push((path, given)),
            None => students.push(Student { name, number, parts: vec![(path, given)] }),
        }
    }
    if students.is_empty() {
        Err(Failure::NoSubmissions { path: source.display().to_string() })
    } else {
        Ok(students)
    }
}

fn unpacked(zip: &Path, folder: &Path) -> Result<PathBuf, Failure> {
    staging::unzip(zip, folder, &mut staging::Allowance::CLASS.clone()).map_err(|reason| {
        Failure::CannotRead {
            path: zip.display().to_string(),
            reason: Reason::Translated {
                english: reason.word(Locale::English),
                spanish: reason.word(Locale::Spanish),
            },
        }
    })?;
    // Zipping the class's folder puts everything one level down.
    let mut inside = entries(folder)?;
    inside.retain(|path| !staging::is_litter(path));
    Ok(match &inside[..] {
        [only] if only.is_dir() && identify(only).1.is_none() => only.clone(),
        _ => folder.into(),
    })
}

/// A loose README, or Moodle's index, that holds no program.
fn is_note(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let is_named_so =
        ["readme", "leeme", "léeme", "index.htm"].iter().any(|start| name.starts_with(start));
    is_named_so
        && path.is_file()
        && identify(path).1.is_none()
        && choice::Program::at(path).is_none()
}

/// The student's name and number, and the part's own name. Moodle writes `NAME_1001_assignsubmission_file_PART`.
fn identify(path: &Path) -> (String, Option<String>, String) {
    let whole = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    if let Some((student, rest)) = whole.split_once("_assignsubmission_")
        && let Some((name, number)) = student.rsplit_once('_')
    {
        let given = rest.split_once('_').map_or("", |(_, given)| given);
        return (
            name.into(),
            Some(number.into()),
            if given.is_empty() || given.starts_with('.') { whole.clone() } else { given.into() },
        );
    }
    match path.file_stem() {
        Some(stem) if !path.is_dir() => (stem.to_string_lossy().into_owned(), None, whole),
        _ => (whole.clone(), None, whole),
    }
}
