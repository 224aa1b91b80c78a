//! What the editor says that it can do.

use serde_json::Value;

#[derive(Default)]
pub struct Client(pub Value);

impl Client {
    /// `path` is under `textDocument`. A client that says nothing at all of documents gets everything.
    pub fn supports(&self, path: &str) -> bool {
        let declared = &self.0["textDocument"];
        declared.is_null()
            || declared.pointer(path).is_some_and(|value| !value.is_null() && *value != false)
    }

    pub fn reads_markdown(&self) -> bool {
        let formats = self.0.pointer("/textDocument/hover/contentFormat");
        self.supports("/hover/contentFormat")
            && formats.is_none_or(|formats| formats[0] == "markdown")
    }

    pub fn watches_files(&self) -> bool {
        self.0["workspace"]["didChangeWatchedFiles"]["dynamicRegistration"] == true
    }
}
