//! Undoing what Windows and archives do to a student's scripts.

use std::fs;
use std::io::{self, Read};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use super::campus::names::{extension, name_of};
use super::campus::unpacking::files_under;

const MARK: &[u8] = "\u{feff}".as_bytes();

/// Gives scripts and executables their run bit, and scripts Linux's line ends. `named` are the
/// files that a command names, which are scripts whatever they begin with.
pub fn restore(folder: &Path, named: &[PathBuf]) -> io::Result<()> {
    for file in files_under(folder)? {
        let mut start = Vec::new();
        fs::File::open(&file)?.take(8).read_to_end(&mut start)?;
        let name = name_of(&file).to_lowercase();
        let is_binary = start.starts_with(b"\x7fELF") || start.starts_with(b"PK");
        let is_named = named.contains(&file);
        let is_script = start.strip_prefix(MARK).unwrap_or(&start).starts_with(b"#!")
            || ["sh", "bash"].contains(&&*extension(&name))
            || name == "makefile";
        if is_script || (is_named && !is_binary) {
            use_line_feeds(&file)?;
        }
        if is_script || is_named || is_binary {
            fs::set_permissions(&file, fs::Permissions::from_mode(0o755))?;
        }
    }
    Ok(())
}

fn use_line_feeds(file: &Path) -> io::Result<()> {
    let bytes = fs::read(file)?;
    if bytes.contains(&0) {
        return Ok(());
    }
    let mut text = Vec::new();
    for line in bytes.strip_prefix(MARK).unwrap_or(&bytes).split_inclusive(|&byte| byte == b'\n') {
        match line.strip_suffix(b"\r\n") {
            Some(content) => text.extend(content.iter().chain(b"\n")),
            None => text.extend(line),
        }
    }
    if text == bytes { Ok(()) } else { fs::write(file, text) }
}
