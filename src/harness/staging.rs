//! Copying a submission into a folder of its own, so that it can reach nothing else and change nothing.

use std::fs::{self, File};
use std::io::{self, Read};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{Component, Path, PathBuf};

use super::results::NotGraded;

/// What may still be written.
#[derive(Clone)]
pub struct Allowance {
    bytes: u64,
    files: u64,
    limits: (u64, u64),
}

impl Allowance {
    pub const CLASS: Self = Self::new(2048, 100_000);
    const STUDENT: Self = Self::new(200, 10_000);

    const fn new(mebibytes: u64, files: u64) -> Self {
        Self { bytes: mebibytes << 20, files, limits: (mebibytes, files) }
    }

    fn take(&mut self, bytes: u64, files: u64) -> Result<(), NotGraded> {
        let left = self.bytes.checked_sub(bytes).zip(self.files.checked_sub(files));
        (self.bytes, self.files) =
            left.ok_or(NotGraded::TooLarge { mebibytes: self.limits.0, files: self.limits.1 })?;
        Ok(())
    }

    /// An archive may lie about sizes, so the bytes themselves are counted.
    fn write(&mut self, content: impl Read, path: &Path, mode: u32) -> Result<(), NotGraded> {
        self.take(0, 1)?;
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        let mut file = File::options()
            .write(true)
            .create_new(true)
            .mode(mode & 0o777 | 0o600)
            .open(unused(path))?;
        let length = io::copy(&mut content.take(self.bytes + 1), &mut file)?;
        self.take(length, 0)
    }
}

/// Two parts may hold files of one name, and neither may be lost.
fn unused(path: &Path) -> PathBuf {
    let numbered = (2..).map(|number| PathBuf::from(format!("{} ({number})", path.display())));
    [path.into()]
        .into_iter()
        .chain(numbered)
        .find(|path| !path.exists())
        .expect("there is no last number")
}

/// What operating systems add to folders and zips.
pub fn is_litter(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.starts_with("._")
        || ["__macosx", "thumbs.db", "desktop.ini", ".ds_store", ".git"].contains(&&*name)
}

/// Returns the folder that holds the files, past any that only wrap it.
pub fn stage(parts: &[(PathBuf, String)], folder: &Path) -> Result<PathBuf, NotGraded> {
    let mut allowance = Allowance::STUDENT;
    for (part, name) in parts {
        if part.is_symlink() {
            return Err(NotGraded::IsALink { name: name.clone() });
        }
        let target = if part.is_dir() { folder.into() } else { folder.join(name) };
        copy(part, &target, &part.canonicalize()?, &mut allowance)?;
    }
    // Zips inside zips are opened to this depth, and no further.
    for _ in 0..3 {
        for zip in files_under(folder)?.into_iter().filter(|path| is_zip(path)) {
            unzip(&zip, &unused(&zip.with_extension("")), &mut allowance)?;
            fs::remove_file(zip)?;
        }
    }
    let mut root = folder.to_owned();
    while let [only] = &listing(&root)?[..]
        && only.is_dir()
    {
        root = only.clone();
    }
    if files_under(&root)?.is_empty() { Err(NotGraded::NoFiles {}) } else { Ok(root) }
}

fn is_zip(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.rsplit_once(".zip").is_some_and(|(_, rest)| rest.is_empty() || rest.starts_with(" ("))
}

fn listing(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.retain(|path| !is_litter(path));
    alphanumeric_sort::sort_path_slice(&mut paths);
    Ok(paths)
}

pub fn files_under(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let each = |path: PathBuf| if path.is_dir() { files_under(&path) } else { Ok(vec![path]) };
    Ok(listing(folder)?.into_iter().map(each).collect::<io::Result<Vec<_>>>()?.concat())
}

/// A link is followed only to a file under `own`.
fn copy(from: &Path, to: &Path, own: &Path, allowance: &mut Allowance) -> Result<(), NotGraded> {
    if from.is_dir() && !from.is_symlink() {
        allowance.take(0, 1)?;
        let into = |path: &PathBuf| to.join(path.file_name().unwrap_or_default());
        listing(from)?.iter().try_for_each(|path| copy(path, &into(path), own, allowance))
    } else if from.is_file() && from.canonicalize()?.starts_with(own) {
        let mode = std::os::unix::fs::MetadataExt::mode(&from.metadata()?);
        allowance.write(File::open(from)?, to, mode)
    } else {
        Ok(())
    }
}

/// Links are left out, and so is any name that would lead out of `folder`.
pub fn unzip(zip: &Path, folder: &Path, allowance: &mut Allowance) -> Result<(), NotGraded> {
    let name = zip.file_name().unwrap_or_default().display().to_string();
    let damaged = |_| NotGraded::BadZip { name: name.clone() };
    let mut archive =
        zip::ZipArchive::new(io::BufReader::new(File::open(zip)?)).map_err(damaged)?;
    fs::create_dir_all(folder)?;
    for position in 0..archive.len() {
        let entry = archive.by_index(position).map_err(damaged)?;
        // macOS writes UTF-8 without saying so, and Windows may write backslashes.
        let written = str::from_utf8(entry.name_raw())
            .map(String::from)
            .or_else(|_| entry.name().map(String::from))
            .map_err(damaged)?;
        let path = PathBuf::from(written.replace('\\', "/"));
        let is_inside =
            path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir));
        if !is_inside || entry.is_symlink() || path.components().count() > 64 {
            allowance.take(0, 1)?;
        } else if written.ends_with(['/', '\\']) {
            allowance.take(0, 1)?;
            fs::create_dir_all(folder.join(path))?;
        } else {
            let mode = entry.unix_mode().unwrap_or(0o755);
            allowance.write(entry, &folder.join(path), mode)?;
        }
    }
    Ok(())
}
