//! Copying a submission into a folder of its own, so that it can reach nothing else and change nothing.

use std::fs::{self, File};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use super::layout::Role;
use super::names::{self, name_of};
use super::submissions::Part;
use super::unpacking::{Allowance, UNREADABLE, files_under, listing, mark_unreadable, unused};
use super::{archives, online_text};
use crate::harness::results::NotGraded;
use crate::host::Disk;
use crate::source::{Loader, decode};

/// Archives inside archives are opened to this depth, and no further.
const DEEPEST_ARCHIVE: usize = 3;
const ONLINE_TEXT: &str = "onlinetext.txt";

pub struct Staged {
    /// The folder that holds the files, past any that only wrap it.
    pub root: PathBuf,
    /// The names of the files and archives that could not be opened.
    pub unopened: Vec<String>,
}

impl Staged {
    pub fn cannot_open(&self) -> NotGraded {
        NotGraded::CannotOpen { names: names::listed(self.unopened.clone()) }
    }
}

pub fn stage(parts: &[Part], folder: &Path) -> Result<Staged, NotGraded> {
    let mut allowance = Allowance::STUDENT;
    for Part { path, role } in parts {
        if path.is_symlink() {
            return Err(NotGraded::IsALink { name: name_of(path) });
        }
        match role {
            Role::Receipt => {}
            Role::OnlineText => copy_online_text(path, folder, &mut allowance)?,
            Role::Work(name) => {
                let name = names::shortened(if name.is_empty() { "_" } else { name });
                let target = if path.is_dir() { folder.into() } else { folder.join(name) };
                copy(path, &target, &path.canonicalize()?, &mut allowance)?;
            }
        }
    }
    open_archives(folder, &mut allowance)?;
    let mut unopened = Vec::new();
    for file in files_under(folder)? {
        if let Some(name) = name_of(&file).strip_suffix(UNREADABLE) {
            unopened.push(name.to_owned());
            fs::remove_file(file)?;
        }
    }
    let mut root = folder.to_owned();
    while let [only] = &listing(&root)?[..]
        && only.is_dir()
    {
        root = only.clone();
    }
    let staged = Staged { root, unopened };
    if !files_under(&staged.root)?.is_empty() {
        Ok(staged)
    } else if staged.unopened.is_empty() {
        Err(NotGraded::NoFiles {})
    } else {
        Err(staged.cannot_open())
    }
}

fn open_archives(folder: &Path, allowance: &mut Allowance) -> Result<(), NotGraded> {
    for depth in 0..=DEEPEST_ARCHIVE {
        for archive in files_under(folder)?.into_iter().filter(|path| archives::is_archive(path)) {
            let name = name_of(&archive.with_extension(""));
            let inner = unused(&archive.with_file_name(name.trim_end_matches(".tar")));
            let opened = match depth {
                DEEPEST_ARCHIVE => Err(NotGraded::CannotOpen { names: name }),
                _ => archives::open(&archive, &inner, allowance),
            };
            match opened {
                Err(NotGraded::CannotOpen { .. }) => mark_unreadable(&archive)?,
                other => other?,
            }
            fs::remove_file(archive)?;
        }
    }
    Ok(())
}

/// A link is followed only to a file under `own`.
fn copy(from: &Path, to: &Path, own: &Path, allowance: &mut Allowance) -> Result<(), NotGraded> {
    if from.is_dir() && !from.is_symlink() {
        allowance.take(0, 1)?;
        let Ok(inner) = listing(from) else { return Ok(mark_unreadable(to)?) };
        // A build may count on an empty folder.
        _ = fs::create_dir_all(to);
        for path in inner {
            copy(&path, &to.join(names::shortened(&name_of(&path))), own, allowance)?;
        }
    } else if from.is_file() && from.canonicalize()?.starts_with(own) {
        match File::open(from) {
            Ok(file) => allowance.write(file, to, from.metadata()?.mode())?,
            Err(_) => mark_unreadable(to)?,
        }
    }
    Ok(())
}

/// `from` is the page, or a folder with it and its pictures.
fn copy_online_text(
    from: &Path,
    folder: &Path,
    allowance: &mut Allowance,
) -> Result<(), NotGraded> {
    let target = folder.join(ONLINE_TEXT);
    let files = if from.is_dir() { files_under(from)? } else { vec![from.into()] };
    for file in files {
        let name = name_of(&file);
        if file.is_symlink() || (from.is_dir() && !name.to_lowercase().contains(".htm")) {
            continue;
        }
        let html = Disk.read(&file).ok().and_then(|bytes| decode(&bytes).ok());
        let Some(html) = html.filter(|_| !name.ends_with(UNREADABLE)) else {
            return Ok(mark_unreadable(&target)?);
        };
        let text = online_text::plain_text(&html);
        if !text.trim().is_empty() {
            allowance.write(text.as_bytes(), &target, 0o644)?;
        }
    }
    Ok(())
}
