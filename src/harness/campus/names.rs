//! The names of files, as other systems wrote them.

use std::path::Path;

use oem_cp::code_table::DECODING_TABLE_CP850;
use unicode_normalization::UnicodeNormalization;

/// A name in UTF-8, or else in the code page of a Spanish Windows, with its accents composed.
pub fn decode(bytes: &[u8]) -> String {
    match str::from_utf8(bytes) {
        Ok(text) => text.nfc().collect(),
        Err(_) => oem_cp::decode_string_complete_table(bytes, &DECODING_TABLE_CP850),
    }
}

pub fn name_of(path: &Path) -> String {
    decode(path.file_name().unwrap_or_default().as_encoded_bytes())
}

/// A name that Linux can store. Its start says whose it is, and its end what it is.
pub fn shortened(name: &str) -> String {
    const LONGEST: usize = 255;
    const START: usize = 190;
    const END: usize = 60;
    if name.len() <= LONGEST {
        return name.into();
    }
    let start = &name[..name.floor_char_boundary(START)];
    let end = &name[name.ceil_char_boundary(name.len() - END)..];
    format!("{start}…{end}")
}

/// Without the ` (1)` that downloading a file again adds at its end.
pub fn without_copy_number(name: &str) -> &str {
    match name.strip_suffix(')').and_then(|rest| rest.rsplit_once(" (")) {
        Some((plain, number)) if number.parse::<u32>().is_ok() => plain,
        _ => name,
    }
}

/// In lower case, and empty if there is none.
pub fn extension(name: &str) -> String {
    let found = without_copy_number(name).rsplit_once('.');
    found.map(|(_, extension)| extension.to_lowercase()).unwrap_or_default()
}

/// What operating systems and version control add to folders and archives.
pub fn is_litter(name: &str) -> bool {
    let name = name.to_lowercase();
    name.starts_with("._")
        || ["__macosx", "thumbs.db", "desktop.ini", ".ds_store", ".git"].contains(&&*name)
}

/// A file or folder that an editor keeps for itself, or an older version that was put aside.
pub fn is_backup(name: &str) -> bool {
    const MARKS: [&str; 9] = ["bak", "old", "orig", "save", "autosave", "swp", "swo", "tmp", "bk"];
    // nano numbers its further copies: `t.save.1`.
    let unnumbered = name.trim_end_matches(|c: char| c.is_ascii_digit()).trim_end_matches('.');
    name.starts_with(['.', '~'])
        || name.ends_with('~')
        || (name.starts_with('#') && name.ends_with('#'))
        || name == "__history"
        || MARKS.contains(&&*extension(unnumbered))
}

/// A text about the work, which may quote it.
pub fn is_documentation(name: &str) -> bool {
    let name = name.to_lowercase();
    ["readme", "leeme", "léeme", "index.htm"].iter().any(|start| name.starts_with(start))
}

/// The first few, for a message.
pub fn listed(names: impl IntoIterator<Item = String>) -> String {
    const MOST: usize = 6;
    let mut names: Vec<String> = names.into_iter().collect();
    if names.len() > MOST {
        names.truncate(MOST);
        names.push("…".into());
    }
    names.join(", ")
}
