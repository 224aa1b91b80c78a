//! What the compiler says of its languages.

use std::io;
use std::path::Path;
use std::process::Command;

use serde::Deserialize;
use serde_json::Value;

pub struct Languages {
    /// Passed on to the page.
    pub facts: Value,
    known: Vec<Language>,
}

#[derive(Deserialize)]
struct Language {
    extension: String,
    includes: Option<Includes>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Includes {
    keyword: String,
    folder_keyword: String,
}

impl Languages {
    pub fn ask(aula: &Path) -> io::Result<Self> {
        let output = Command::new(aula).arg("languages").output()?;
        if !output.status.success() {
            return Err(io::Error::other("it is older than this IDE"));
        }
        let facts: Value = serde_json::from_slice(&output.stdout)?;
        Ok(Self { known: serde_json::from_value(facts.clone())?, facts })
    }

    /// A text file may be one too, since the compiler recognises its language.
    pub fn may_be_program(&self, path: &str) -> bool {
        let Some((_, found)) = path.rsplit_once('.') else { return false };
        let mut extensions = self.known.iter().map(|language| &*language.extension).chain(["txt"]);
        extensions.any(|known| found.eq_ignore_ascii_case(known))
    }

    pub fn may_include(&self, text: &str) -> bool {
        self.includes().any(|includes| text.contains(&includes.keyword))
    }

    /// The folders for drawings that a text names, as written.
    pub fn folders_in<'t>(&self, text: &'t str) -> Vec<&'t str> {
        const QUOTES: [char; 3] = ['"', '“', '”'];
        let mut folders = Vec::new();
        for includes in self.includes() {
            for rest in text.split(&includes.folder_keyword).skip(1) {
                if let Some(quoted) = rest.trim_start().strip_prefix(QUOTES)
                    && let Some(folder) = quoted.split(QUOTES).next()
                    && !folder.contains('\n')
                {
                    folders.push(folder);
                }
            }
        }
        folders
    }

    fn includes(&self) -> impl Iterator<Item = &Includes> {
        self.known.iter().filter_map(|language| language.includes.as_ref())
    }
}
