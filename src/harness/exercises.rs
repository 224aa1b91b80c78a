//! `aula exercise`: a copy of the page, with a statement, starter files and cases in it.
//!
//! Only what is named as one of those three goes in, so a solution cannot slip in by being there.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::folders::entries;
use super::{case_files, cases};
use crate::compare::Comparison;
use crate::compare::exercise::{Bytes, Exercise, OpenCase};
use crate::pipeline::Failure;
use crate::source::decode;

/// The page refuses more.
const LARGEST: usize = 8 << 20;
const SLOT: &str = "<script type=\"application/json\" id=\"exercise-data\">";
const STATEMENT_NAMES: [&str; 3] = ["statement", "enunciado", "readme"];
const STARTER_NAMES: [&str; 2] = ["starter", "plantilla"];
const CASES_NAMES: [&str; 2] = ["cases", "casos"];
const SOLUTION_NAMES: [&str; 3] = ["solution", "solucion", "solución"];

pub struct Packed {
    pub page: String,
    pub files: usize,
    pub cases: usize,
    pub hidden_cases: usize,
    /// The names in the folder that nothing was taken from.
    pub left_out: Vec<String>,
}

pub fn pack(folder: &Path, page: &str, comparison: Comparison) -> Result<Packed, Failure> {
    let all = entries(folder)?;
    let path = folder.display().to_string();
    let is_statement = |entry: &&PathBuf| {
        let is_markdown = entry.extension().is_some_and(|found| found.eq_ignore_ascii_case("md"));
        is_markdown && is_named(entry, &STATEMENT_NAMES)
    };
    // A folder's README may be notes for its teachers, so it counts only if nothing else does.
    let statement =
        all.iter().filter(is_statement).min_by_key(|entry| is_named(entry, &["readme"]));
    let statement = statement.ok_or(Failure::NoStatement { path: path.clone() })?;
    let starters: Vec<&PathBuf> =
        all.iter().filter(|entry| is_named(entry, &STARTER_NAMES)).collect();
    let mut files = BTreeMap::new();
    for starter in &starters {
        add_files(starter, if starter.is_dir() { starter } else { folder }, &mut files)?;
    }
    if files.is_empty() {
        return Err(Failure::NoStarter { path });
    }
    let own_folder = all.iter().find(|entry| entry.is_dir() && is_named(entry, &CASES_NAMES));
    let mut cases = match own_folder {
        Some(own) => cases::among(&case_files::files_under(own, &[])?, own)?,
        None => cases::among(
            &Vec::from_iter(all.iter().filter(|entry| entry.is_file()).cloned()),
            folder,
        )?,
    };
    let case_count = cases.len();
    let case_files: Vec<PathBuf> = cases.iter().flat_map(|case| case.files.clone()).collect();
    cases.retain(|case| !case.is_hidden);
    cases::require_expectations(&cases)?;
    let exercise = Exercise {
        version: 1,
        name: name_of(&folder.canonicalize().map_err(Failure::reading(folder))?),
        statement: text_of(statement)?,
        files,
        cases: cases.into_iter().map(open_case).collect::<Result<_, _>>()?,
        comparison,
    };
    let is_used = |entry: &&PathBuf| {
        let has_cases = own_folder.map_or(case_files.contains(entry), |own| own == *entry);
        *entry == statement || starters.contains(entry) || has_cases
    };
    Ok(Packed {
        page: embed(&exercise, page)?,
        files: exercise.files.len(),
        cases: exercise.cases.len(),
        hidden_cases: case_count - exercise.cases.len(),
        left_out: all.iter().filter(|entry| !is_used(entry)).map(|entry| name_of(entry)).collect(),
    })
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().display().to_string()
}

fn is_named(path: &Path, stems: &[&str]) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
    stems.contains(&&*stem)
}

fn text_of(path: &Path) -> Result<String, Failure> {
    let bytes = fs::read(path).map_err(Failure::reading(path))?;
    decode(&bytes).map_err(|_| Failure::NotText { path: path.display().to_string() })
}

fn add_files(
    path: &Path,
    root: &Path,
    files: &mut BTreeMap<String, String>,
) -> Result<(), Failure> {
    let name = name_of(path).to_lowercase();
    // A link could lead to the solution, or in a circle.
    if path.is_symlink() || SOLUTION_NAMES.iter().any(|word| name.contains(word)) {
        return Err(Failure::MayBeTheSolution { path: path.display().to_string() });
    }
    if path.is_dir() {
        return entries(path)?.iter().try_for_each(|inner| add_files(inner, root, files));
    }
    let relative = path.strip_prefix(root).unwrap_or(path);
    files.insert(relative.display().to_string(), text_of(path)?);
    Ok(())
}

fn open_case(mut case: cases::Case) -> Result<OpenCase, Failure> {
    if case.outputs.len() > 1 || !case.constants.is_empty() {
        return Err(Failure::NotForThePage { name: case.name });
    }
    let read = |path: PathBuf| fs::read(&path).map_err(Failure::reading(&path));
    let input = Bytes(case.input.map(read).transpose()?.unwrap_or_default());
    Ok(OpenCase {
        name: case.name,
        input,
        output: case.outputs.pop().map(Bytes),
        status: case.status,
    })
}

fn embed(exercise: &Exercise, page: &str) -> Result<String, Failure> {
    let json = serde_json::to_string(exercise).expect("every key is a string");
    // Only a `<` could end the element early.
    let json = json.replace('<', "\\u003c");
    if json.len() > LARGEST {
        return Err(Failure::ExerciseTooLarge {});
    }
    let (before, rest) = page.split_once(SLOT).ok_or(Failure::NotThePage {})?;
    let (_, after) = rest.split_once("</script>").ok_or(Failure::NotThePage {})?;
    Ok(format!("{before}{SLOT}{json}</script>{after}"))
}
