//! Finding the class inside what the teacher gives: it may be packed, or some folders down.

use std::path::{Path, PathBuf};

use super::layout::Layout;
use super::names::{self, name_of};
use super::unpacking::{Allowance, listing, unused};
use super::{archives, choice};
use crate::diagnostics::{Reason, Wording};
use crate::harness::results::NotGraded;
use crate::host::Disk;
use crate::pipeline::Failure;
use crate::shared::locale::Locale;
use crate::source::Loader;

const DEEPEST: usize = 4;

pub struct Export {
    pub layout: Layout,
    /// The files and folders that students handed in.
    pub entries: Vec<PathBuf>,
    /// The names of those that are nobody's work.
    pub passed_over: Vec<String>,
}

struct Search<'a> {
    /// The teacher's own files, which may lie among the submissions.
    others: Vec<PathBuf>,
    scratch: &'a Path,
    allowance: Allowance,
    passed_over: Vec<String>,
}

/// `source` is a folder or an archive. With a layout given, its names are taken as they are.
pub fn find(
    source: &Path,
    given: Option<Layout>,
    others: &[PathBuf],
    scratch: &Path,
) -> Result<Export, Failure> {
    let others = others.iter().map(|path| Disk.identify(path)).collect();
    let mut search =
        Search { others, scratch, allowance: Allowance::CLASS, passed_over: Vec::new() };
    let is_packed = !source.metadata().map_err(Failure::reading(source))?.is_dir();
    let mut entries = search.inside(source)?;
    let mut folder = Disk.identify(source);
    for depth in 0..DEEPEST {
        let is_level = platform_of(&entries).is_some();
        let holders: Vec<PathBuf> = match &entries[..] {
            // Packing the class's folder puts everything one level down.
            [only] if is_packed && depth == 0 && only.is_dir() && !is_level => vec![only.clone()],
            _ if is_level || given == Some(Layout::Plain) => break,
            [only] if search.is_class(only) => vec![only.clone()],
            several => several.iter().filter(|entry| owners_within(entry) > 1).cloned().collect(),
        };
        let Some(first) = holders.first() else { break };
        folder = first.clone();
        entries.retain(|entry| !holders.contains(entry));
        search.passed_over.extend(entries.drain(..).map(|entry| name_of(&entry)));
        // Beside its unpacked copy, the download is the same class again.
        let has_folder = holders.iter().any(|holder| holder.is_dir());
        for holder in holders {
            if holder.is_dir() || !has_folder {
                entries.extend(search.inside(&holder)?);
            } else {
                search.passed_over.push(name_of(&holder));
            }
        }
    }
    let is_classroom = name_of(&folder).ends_with("-submissions");
    let plain = if is_classroom { Layout::Classroom } else { Layout::Plain };
    let layout = given.or(platform_of(&entries)).unwrap_or(plain);
    Ok(Export { layout, entries, passed_over: search.passed_over })
}

fn platform_of(entries: &[PathBuf]) -> Option<Layout> {
    Layout::recognise(&entries.iter().map(|entry| name_of(entry)).collect::<Vec<_>>())
}

/// How many students a platform's names show in a folder or a zip, at the first level that has any.
fn owners_within(entry: &Path) -> usize {
    let zipped = if entry.is_file() { archives::paths_in_zip(entry) } else { None };
    let mut folder = entry.to_owned();
    for depth in 0..DEEPEST {
        let mut names: Vec<String> = match &zipped {
            Some(paths) => paths.iter().filter_map(|path| path.get(depth).cloned()).collect(),
            None if folder.is_symlink() => Vec::new(),
            None => listing(&folder).unwrap_or_default().iter().map(|path| name_of(path)).collect(),
        };
        names.retain(|name| !names::is_litter(name));
        names.dedup();
        match (Layout::recognise(&names), &names[..]) {
            (Some(layout), _) => return layout.count_owners(&names),
            (None, [only]) => folder.push(only),
            (None, _) => break,
        }
    }
    0
}

impl Search<'_> {
    /// The entries of a folder or an archive.
    fn inside(&mut self, holder: &Path) -> Result<Vec<PathBuf>, Failure> {
        let mut folder = holder.to_owned();
        if !holder.is_dir() {
            folder = unused(&self.scratch.join("class"));
            let opened = archives::open(holder, &folder, &mut self.allowance);
            opened.map_err(|reason| unreadable(holder, &reason))?;
        }
        let mut entries = Vec::new();
        for entry in listing(&folder).map_err(Failure::reading(holder))? {
            let name = name_of(&entry);
            let is_teachers = self.others.contains(&Disk.identify(&entry)) && !entry.is_symlink();
            if name.starts_with('.') || is_teachers {
                continue;
            }
            if is_note(&entry) {
                self.passed_over.push(name);
            } else {
                entries.push(entry);
            }
        }
        Ok(entries)
    }

    /// Whether the only entry is a whole class, and not a class of one.
    fn is_class(&self, entry: &Path) -> bool {
        const FEWEST_FOLDERS: usize = 3;
        let name = name_of(entry).to_lowercase();
        let is_named_so = ["submissions", "entregas"].iter().any(|word| name.contains(word));
        let can_hold =
            |path: &Path| (path.is_dir() && !path.is_symlink()) || archives::is_archive(path);
        if !can_hold(entry) {
            return false;
        }
        let mut inner = listing(entry).unwrap_or_default();
        inner.retain(|path| !is_note(path) && !name_of(path).starts_with('.'));
        let has_one_each = inner.len() >= FEWEST_FOLDERS && inner.iter().all(|path| can_hold(path));
        let wraps_one = matches!(&inner[..], [only] if only.is_dir() && self.is_class(only));
        is_named_so || has_one_each || wraps_one || owners_within(entry) > 0
    }
}

/// A loose README, Moodle's index or a sheet of grades.
fn is_note(path: &Path) -> bool {
    let name = name_of(path);
    let is_sheet = ["csv", "xlsx"].contains(&&*names::extension(&name));
    (is_sheet || names::is_documentation(&name))
        && path.is_file()
        && Layout::recognise(&[name]).is_none()
        && choice::Program::at(path).is_none()
}

fn unreadable(archive: &Path, reason: &NotGraded) -> Failure {
    let english = reason.word(Locale::English);
    let spanish = reason.word(Locale::Spanish);
    Failure::CannotRead {
        path: archive.display().to_string(),
        reason: Reason::Translated { english, spanish },
    }
}
