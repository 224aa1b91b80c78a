//! What the two test binaries share.

#![allow(dead_code, reason = "each binary uses a part")]

pub mod cases;
pub mod random;

use std::path::{Path, PathBuf};

pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

#[derive(Clone, Debug, PartialEq)]
pub struct Outcome {
    pub stdout: String,
    pub stderr: String,
    /// Negative for a signal.
    pub status: i32,
}

impl Outcome {
    /// The output of a run that must have gone well.
    #[track_caller]
    pub fn ok(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (0, ""), "stdout: {:.500}", self.stdout);
        self.stdout
    }

    #[track_caller]
    pub fn fails(self, status: i32, message: &str) -> Self {
        assert!(
            self.status == status && self.stderr.contains(message),
            "wanted {status} and {message:?}, got {} and {:.2000}",
            self.status,
            self.stderr
        );
        self
    }
}

/// `text` with the edits of a fix from a JSON report made.
pub fn apply_fix(text: &str, fix: &serde_json::Value) -> String {
    let offset = |line: &serde_json::Value, column: &serde_json::Value| {
        let start: usize = text
            .split_inclusive('\n')
            .take(line.as_u64().unwrap() as usize - 1)
            .map(str::len)
            .sum();
        start
            + text[start..]
                .chars()
                .take(column.as_u64().unwrap() as usize - 1)
                .map(char::len_utf8)
                .sum::<usize>()
    };
    let mut edits: Vec<_> = fix["edits"]
        .as_array()
        .unwrap()
        .iter()
        .map(|edit| {
            (
                offset(&edit["line"], &edit["column"])
                    ..offset(&edit["end_line"], &edit["end_column"]),
                edit["text"].as_str().unwrap(),
            )
        })
        .collect();
    edits.sort_by_key(|(range, _)| (range.start, range.end));
    let mut text = text.to_owned();
    edits.into_iter().rev().for_each(|(range, new)| text.replace_range(range, new));
    text
}
