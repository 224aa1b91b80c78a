//! An exercise, as `aula exercise` puts it into the page. docs/page.md has the format.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Comparison;
use super::verdict::Expectation;

#[derive(Serialize)]
pub struct Exercise {
    pub version: u32,
    pub name: String,
    /// In Markdown.
    pub statement: String,
    pub files: BTreeMap<String, String>,
    pub cases: Vec<OpenCase>,
    pub comparison: Comparison,
}

/// A case that the student may see.
#[derive(Serialize, Deserialize)]
pub struct OpenCase {
    pub name: String,
    pub input: Bytes,
    pub output: Option<Bytes>,
    pub status: Option<i32>,
}

impl OpenCase {
    pub fn expectation(&self) -> Expectation<'_> {
        Expectation {
            output: self.output.as_ref().map(|output| &output.0[..]),
            status: self.status,
        }
    }
}

/// In JSON, a string with one character for each byte.
#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(from = "std::string::String", into = "std::string::String")]
pub struct Bytes(pub Vec<u8>);

impl From<String> for Bytes {
    fn from(text: String) -> Self {
        Self(text.chars().map(|character| character as u8).collect())
    }
}

impl From<Bytes> for String {
    fn from(bytes: Bytes) -> Self {
        bytes.0.into_iter().map(char::from).collect()
    }
}
