//! Opening archives. Links are left out, and so is any name that would lead out of the folder.

use std::fs::{self, File};
use std::io::{self, BufReader, Cursor, Read};
use std::path::{Path, PathBuf};

use flate2::read::MultiGzDecoder;
use lzma_rust2::XzReader;
use sevenz_rust2::{ArchiveReader, Password};

use super::names::{self, name_of};
use super::unpacking::{Allowance, mark_unreadable};
use crate::harness::results::NotGraded;

/// With those that cannot be opened, so that they are named as such.
pub const EXTENSIONS: [&str; 13] =
    ["zip", "zipx", "tar", "gz", "tgz", "xz", "txz", "7z", "rar", "bz2", "tbz2", "zst", "lz"];
/// Formats that are zips inside, and are wanted whole.
const CONTAINERS: [&str; 12] =
    ["docx", "xlsx", "pptx", "odt", "ods", "odp", "epub", "pages", "jar", "war", "whl", "pyz"];

const TAR_BLOCK: u64 = 512;
/// For a decoder's dictionary.
const MOST_KIBIBYTES: u32 = 512 << 10;
const DEEPEST_PATH: usize = 64;
/// Windows writes no modes.
const USUAL_MODE: u32 = 0o755;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Zip,
    SevenZip,
    Tar,
    Gzip,
    Xz,
}

/// Why an archive's content is not all there.
enum Fault {
    Damaged,
    Refused(NotGraded),
}

impl From<io::Error> for Fault {
    fn from(_: io::Error) -> Self {
        Self::Damaged
    }
}

impl From<NotGraded> for Fault {
    fn from(reason: NotGraded) -> Self {
        Self::Refused(reason)
    }
}

/// Students rename archives, so the content counts as much as the name.
pub fn is_archive(path: &Path) -> bool {
    let extension = names::extension(&name_of(path));
    let is_container = CONTAINERS.contains(&&*extension);
    path.is_file()
        && (EXTENSIONS.contains(&&*extension) || (!is_container && format(path).is_some()))
}

fn format(path: &Path) -> Option<Format> {
    let mut start = Vec::new();
    File::open(path).ok()?.take(TAR_BLOCK).read_to_end(&mut start).ok()?;
    match &start[..] {
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => Some(Format::Zip),
        [b'7', b'z', 0xbc, 0xaf, ..] => Some(Format::SevenZip),
        [0x1f, 0x8b, ..] => Some(Format::Gzip),
        [0xfd, b'7', b'z', b'X', b'Z', ..] => Some(Format::Xz),
        _ if starts_tar(&start) => Some(Format::Tar),
        _ => None,
    }
}

fn starts_tar(block: &[u8]) -> bool {
    block.get(257..262) == Some(b"ustar")
}

/// The paths in a zip, which can be listed without unpacking it.
pub fn paths_in_zip(path: &Path) -> Option<Vec<Vec<String>>> {
    let mut archive = zip::ZipArchive::new(BufReader::new(File::open(path).ok()?)).ok()?;
    let mut paths = Vec::new();
    for position in 0..archive.len() {
        paths.extend(components(archive.by_index_raw(position).ok()?.name_raw()));
    }
    Some(paths)
}

/// Makes `folder`. If the archive cannot be opened, nothing of it is left.
pub fn open(archive: &Path, folder: &Path, allowance: &mut Allowance) -> Result<(), NotGraded> {
    match unpack(archive, &mut Unpacker { folder, allowance }) {
        Ok(()) => Ok(()),
        Err(Fault::Refused(reason)) => Err(reason),
        Err(Fault::Damaged) => {
            _ = fs::remove_dir_all(folder);
            Err(NotGraded::CannotOpen { names: name_of(archive) })
        }
    }
}

fn unpack(archive: &Path, unpacker: &mut Unpacker) -> Result<(), Fault> {
    let file = BufReader::new(File::open(archive)?);
    fs::create_dir_all(unpacker.folder)?;
    let name = name_of(&archive.with_extension(""));
    // A zip is read from its end, so anything may come before it.
    match format(archive).unwrap_or(Format::Zip) {
        Format::Zip => unpacker.zip(file),
        Format::SevenZip => unpacker.seven_zip(file),
        Format::Tar => unpacker.stream(file, &name),
        Format::Gzip => unpacker.stream(MultiGzDecoder::new(file), &name),
        Format::Xz => unpacker.stream(XzReader::new_mem_limit(file, true, MOST_KIBIBYTES), &name),
    }
}

/// Gives nothing for a path that is not wholly inside.
fn components(written: &[u8]) -> Option<Vec<String>> {
    let path = names::decode(written).replace(['\\', '\0'], "/");
    let parts: Vec<&str> = path.split('/').filter(|part| !matches!(*part, "" | ".")).collect();
    if path.starts_with('/')
        || parts.is_empty()
        || parts.len() > DEEPEST_PATH
        || parts.contains(&"..")
    {
        return None;
    }
    Some(parts.into_iter().map(names::shortened).collect())
}

struct Unpacker<'a> {
    folder: &'a Path,
    allowance: &'a mut Allowance,
}

impl Unpacker<'_> {
    fn place(&self, written: &[u8]) -> Option<PathBuf> {
        Some(self.folder.join(components(written)?.join("/")))
    }

    fn file(&mut self, written: &[u8], content: impl Read, mode: u32) -> Result<(), NotGraded> {
        match self.place(written) {
            Some(path) => self.allowance.write(content, &path, mode),
            None => self.allowance.take(0, 1),
        }
    }

    /// An empty one shows a student who handed in nothing.
    fn subfolder(&mut self, written: &[u8]) -> Result<(), NotGraded> {
        if let Some(path) = self.place(written) {
            _ = fs::create_dir_all(path);
        }
        self.allowance.take(0, 1)
    }

    /// Each entry stands alone, so a broken one costs only itself.
    fn zip(&mut self, file: BufReader<File>) -> Result<(), Fault> {
        let mut archive = zip::ZipArchive::new(file).map_err(|_| Fault::Damaged)?;
        for position in 0..archive.len() {
            let raw_name = archive.by_index_raw(position).map(|entry| entry.name_raw().to_vec());
            let listed_name = archive.name_for_index(position).and_then(Result::ok);
            let name = raw_name.ok().or(listed_name.map(|name| name.as_bytes().into()));
            let name = name.ok_or(Fault::Damaged)?;
            match archive.by_index(position) {
                _ if name.ends_with(b"/") || name.ends_with(b"\\") => self.subfolder(&name)?,
                Ok(entry) if entry.is_symlink() => self.allowance.take(0, 1)?,
                Ok(entry) => {
                    let mode = entry.unix_mode().unwrap_or(USUAL_MODE);
                    self.file(&name, entry, mode)?;
                }
                Err(_) => {
                    self.allowance.take(0, 1)?;
                    self.place(&name).map_or(Ok(()), |path| mark_unreadable(&path))?;
                }
            }
        }
        Ok(())
    }

    fn seven_zip(&mut self, file: BufReader<File>) -> Result<(), Fault> {
        const IS_LINK: u32 = 0o120000 << 16;
        let reader =
            ArchiveReader::new_with_memory_limit(file, Password::empty(), MOST_KIBIBYTES as usize);
        let mut archive = reader.map_err(|_| Fault::Damaged)?;
        archive.set_thread_count(1);
        // What is left out must be decompressed all the same, so the sizes are counted beforehand.
        let sizes = archive.archive().files.iter().map(|entry| entry.size);
        self.allowance.clone().take(sizes.fold(0, u64::saturating_add), 0)?;
        let mut outcome = Ok(());
        let walked = archive.for_each_entries(|entry, content| {
            let name = entry.name.as_bytes();
            let step = if entry.is_directory {
                self.subfolder(name)
            } else if entry.windows_attributes & IS_LINK == IS_LINK {
                self.allowance.take(0, 1)
            } else {
                self.file(name, &mut *content, USUAL_MODE)
            };
            if step.is_err() {
                outcome = step;
                return Ok(false);
            }
            io::copy(content, &mut io::sink())?;
            Ok(true)
        });
        outcome?;
        walked.map_err(|_| Fault::Damaged)
    }

    /// A tar, or else the one file of this name.
    fn stream(&mut self, stream: impl Read, name: &str) -> Result<(), Fault> {
        // Headers and entries that are left out are not written, but they too must end.
        let mut stream = stream.take(2 * self.allowance.bytes_left() + (1 << 20));
        let mut first_block = Vec::new();
        stream.by_ref().take(TAR_BLOCK).read_to_end(&mut first_block)?;
        let is_tar = starts_tar(&first_block) || name.to_lowercase().ends_with(".tar");
        let stream = Cursor::new(first_block).chain(stream);
        if !is_tar {
            return Ok(self.file(name.as_bytes(), stream, USUAL_MODE)?);
        }
        let mut archive = tar::Archive::new(stream);
        for entry in archive.entries()? {
            let entry = entry?;
            let name = entry.path_bytes().into_owned();
            let kind = entry.header().entry_type();
            if kind.is_dir() {
                self.subfolder(&name)?;
            } else if kind.is_file() {
                let mode = entry.header().mode().unwrap_or(USUAL_MODE);
                self.file(&name, entry, mode)?;
            } else {
                self.allowance.take(0, 1)?;
            }
        }
        // The checksum is at the very end.
        io::copy(&mut archive.into_inner(), &mut io::sink())?;
        Ok(())
    }
}
