//! Changing a file that the user asked to have changed. It keeps its links, owner and permissions,
//! and at every moment its old text or its new one is whole on a disk.

use std::fs::{File, Metadata};
use std::io::{self, Write};
use std::os::unix::fs::{FileExt, MetadataExt, fchown};
use std::path::Path;

use tempfile::NamedTempFile;

use crate::host::interrupt::Deferral;
use crate::pipeline::Failure;

pub fn replace_source(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let real = path.canonicalize().map_err(Failure::reading(path))?;
    let metadata = real.metadata().map_err(Failure::reading(path))?;
    if metadata.permissions().readonly() || !metadata.is_file() {
        return Err(Failure::writing(path)(io::ErrorKind::PermissionDenied.into()));
    }
    let file = File::options().write(true).open(&real).map_err(Failure::writing(path))?;
    let _deferral = Deferral::begin();
    if metadata.nlink() == 1 && rename_onto(&real, &metadata, bytes).is_ok() {
        return Ok(());
    }
    write_in_place(&real, &file, bytes)
}

/// Fails, having changed nothing, if the folder is not writable or the owner cannot be kept.
fn rename_onto(path: &Path, metadata: &Metadata, bytes: &[u8]) -> io::Result<()> {
    let draft = copy_in(path.parent().unwrap_or(path), bytes)?;
    fchown(draft.as_file(), Some(metadata.uid()), Some(metadata.gid()))?;
    draft.as_file().set_permissions(metadata.permissions())?;
    draft.persist(path).map(drop).map_err(|refused| refused.error)
}

/// A copy of the old text stands beside the file, or else in the temporary folder, until it is done.
fn write_in_place(path: &Path, file: &File, bytes: &[u8]) -> Result<(), Failure> {
    let old = std::fs::read(path).map_err(Failure::reading(path))?;
    let folder = path.parent().unwrap_or(path);
    let backup = match copy_in(folder, &old) {
        Ok(backup) => backup,
        Err(error) => copy_in(&std::env::temp_dir(), &old).map_err(|_| Failure::NoRoomForCopy {
            path: path.display().to_string(),
            folder: folder.display().to_string(),
            reason: error.into(),
        })?,
    };
    let Err(error) = overwrite(file, bytes) else { return Ok(()) };
    if overwrite(file, &old).is_err()
        && let Ok((_, copy)) = backup.keep()
    {
        return Err(Failure::KeptCopy {
            path: path.display().to_string(),
            copy: copy.display().to_string(),
            reason: error.into(),
        });
    }
    Err(Failure::writing(path)(error))
}

fn overwrite(file: &File, bytes: &[u8]) -> io::Result<()> {
    file.write_all_at(bytes, 0)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

fn copy_in(folder: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let mut copy = tempfile::Builder::new().prefix(".aula-").tempfile_in(folder)?;
    copy.write_all(bytes)?;
    copy.as_file().sync_all()?;
    Ok(copy)
}
