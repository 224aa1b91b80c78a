//! Archives, as students and platforms make them.

use std::io::{Cursor, Read, Write};

use crate::support::Folder;

pub type Files = Vec<(String, Vec<u8>)>;

pub fn files(named: &[(&str, &str)]) -> Files {
    named.iter().map(|&(name, text)| (name.into(), text.into())).collect()
}

/// Stored, so that a test can find and spoil bytes in it.
pub fn zip(files: &Files) -> Vec<u8> {
    let options =
        zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in files {
        archive.start_file(name, options).unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn unzip(bytes: Vec<u8>) -> Vec<(String, String)> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let count = archive.len();
    let entry = |position| {
        let mut entry = archive.by_index(position).unwrap();
        let mut text = String::new();
        entry.read_to_string(&mut text).unwrap();
        (String::from_utf8(entry.name_raw().into()).unwrap(), text)
    };
    (0..count).map(entry).collect()
}

/// `command` packs the current folder into `../packed`, or that with an extension.
pub fn by_tool(command: &str, files: &Files) -> Vec<u8> {
    let folder = Folder::new();
    for (name, content) in files {
        folder.write(&format!("work/{name}"), content);
    }
    let script = format!("cd work && {command} > /dev/null && mv ../packed* ../archive");
    assert!(folder.command("sh", &["-c", &script]).status().unwrap().success(), "{command}");
    std::fs::read(folder.path("archive")).unwrap()
}

/// Every `old` in `bytes` becomes `new`, which is as long.
pub fn patched(mut bytes: Vec<u8>, old: &[u8], new: &[u8]) -> Vec<u8> {
    let starts: Vec<usize> =
        (0..bytes.len()).filter(|&start| bytes[start..].starts_with(old)).collect();
    assert!(!starts.is_empty());
    for start in starts {
        bytes[start..start + new.len()].copy_from_slice(new);
    }
    bytes
}
