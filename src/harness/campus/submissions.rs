//! Who handed in what.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::archives;
use super::layout::{Label, Layout, Role};
use super::names::{self, name_of};
use super::unpacking::UNREADABLE;
use crate::host::Disk;
use crate::lang::Language;
use crate::source::{Loader, decode};

pub struct Student {
    pub name: String,
    pub number: Option<String>,
    /// Of the last attempt.
    pub parts: Vec<Part>,
    pub attempts: usize,
}

/// A file, a folder or an archive.
pub struct Part {
    pub path: PathBuf,
    pub role: Role,
}

/// In the order of their first entries.
pub fn students(entries: &[PathBuf], layout: Layout) -> Vec<Student> {
    let mut groups: Vec<Vec<(Label, &PathBuf)>> = Vec::new();
    let mut positions = HashMap::new();
    let mut stems: HashMap<String, usize> = HashMap::new();
    for path in entries {
        *stems.entry(stem(&owner_of(path)).into()).or_default() += 1;
    }
    for path in entries {
        let label = platform_label(path, layout).unwrap_or_else(|| plain_label(path, &stems));
        let key = (label.owner.clone(), label.number.clone());
        let position = *positions.entry(key).or_insert(groups.len());
        if position == groups.len() {
            groups.push(Vec::new());
        }
        groups[position].push((label, path));
    }
    let mut students: Vec<Student> = groups.into_iter().map(last_attempt).collect();
    if layout == Layout::Blackboard {
        name_by_receipts(&mut students);
    }
    students
}

fn platform_label(path: &Path, layout: Layout) -> Option<Label> {
    let name = name_of(path);
    let Some(plain) = name.strip_suffix(UNREADABLE) else { return layout.label(&name) };
    let label = layout.label(plain)?;
    let role = match label.role {
        Role::Work(given) => Role::Work(given + UNREADABLE),
        Role::OnlineText => Role::Work(name),
        Role::Receipt => Role::Receipt,
    };
    Some(Label { role, ..label })
}

/// The name, without the extensions that say what a file is. Any other dot may be part of a
/// student's name, as in `e.uno`.
fn owner_of(path: &Path) -> String {
    const OTHERS: [&str; 12] =
        ["txt", "pdf", "doc", "docx", "odt", "rtf", "md", "html", "png", "jpg", "bak", "old"];
    let name = name_of(path);
    if path.is_dir() {
        return name;
    }
    let mut owner = name.trim_end_matches(UNREADABLE).trim_end_matches('~');
    while let Some((rest, _)) = owner.rsplit_once('.') {
        let extension = names::extension(owner);
        let is_known = OTHERS.contains(&&*extension)
            || archives::EXTENSIONS.contains(&&*extension)
            || Language::with_extension(&extension).is_some();
        if !is_known {
            break;
        }
        owner = rest;
    }
    owner.into()
}

fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

/// `stems` counts the entries that would have each name without a further extension.
fn plain_label(path: &Path, stems: &HashMap<String, usize>) -> Label {
    let name = name_of(path);
    let owner = owner_of(path);
    let has_odd_extension = owner == name && !path.is_dir() && stems[stem(&owner)] == 1;
    let owner = if has_odd_extension { stem(&owner) } else { &owner };
    Label::new(owner, None, Role::Work(name))
}

fn last_attempt(mut entries: Vec<(Label, &PathBuf)>) -> Student {
    let mut attempts: Vec<String> =
        entries.iter().map(|(label, _)| label.attempt.clone()).collect();
    attempts.sort();
    attempts.dedup();
    entries.retain(|(label, _)| Some(&label.attempt) == attempts.last());
    let is_replaced = |label: &Label| {
        entries.iter().any(|(other, _)| other.role == label.role && other.upload > label.upload)
    };
    let mut parts = Vec::new();
    for (label, path) in &entries {
        if !is_replaced(label) {
            parts.push(Part { path: path.into(), role: label.role.clone() });
        }
    }
    let (Label { owner, number, .. }, _) = entries.swap_remove(0);
    Student { name: owner, number, parts, attempts: attempts.len() }
}

/// Blackboard's names start with the assignment's title. A receipt gives the student's name and
/// user; without one, the title is what all the names share.
fn name_by_receipts(students: &mut [Student]) {
    let receipts: Vec<_> = students.iter().map(receipt).collect();
    let told = students.iter().zip(&receipts).find_map(|(student, receipt)| {
        let (_, user) = receipt.as_ref()?;
        student.name.strip_suffix(user)
    });
    let title = told.unwrap_or_else(|| shared_title(students)).to_owned();
    for (student, receipt) in students.iter_mut().zip(receipts) {
        if let Some((name, user)) = receipt {
            student.name = name;
            student.number = Some(user);
        } else if let Some(user) = student.name.strip_prefix(&title) {
            student.name = user.into();
        }
    }
}

/// Its first line is `Name: NAME (USER)`, in the site's language.
fn receipt(student: &Student) -> Option<(String, String)> {
    let part = student.parts.iter().find(|part| part.role == Role::Receipt)?;
    let text = decode(&Disk.read(&part.path).ok()?).ok()?;
    let (_, identity) = text.lines().next()?.split_once(':')?;
    let (name, user) = identity.trim().strip_suffix(')')?.rsplit_once(" (")?;
    let is_own = student.name.ends_with(&format!("_{user}"));
    is_own.then(|| (names::decode(name.as_bytes()), user.into()))
}

fn shared_title(students: &[Student]) -> &str {
    let first = students.first().map_or("", |student| &student.name);
    let mut titles = first.rmatch_indices('_').map(|(end, _)| &first[..=end]);
    let is_shared = |title: &&str| students.iter().all(|student| student.name.starts_with(title));
    titles.find(is_shared).unwrap_or_default()
}
