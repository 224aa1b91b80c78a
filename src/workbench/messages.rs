//! What the page or the editor's extension and its engine say to each other.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Deserialize, Serialize};

use crate::compare::Comparison;
use crate::compare::exercise::{Bytes, OpenCase};
use crate::diagnostics::Report;
use crate::pipeline::Artefact;
use crate::shared::locale::Locale;
use crate::source::encoding::Format;

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Order {
    /// The files, by their paths in the folder `root`, and the date for a report.
    Files {
        root: PathBuf,
        texts: BTreeMap<PathBuf, String>,
        now: String,
        /// Whether the machine's files lie under these.
        #[serde(default)]
        has_disk: bool,
    },
    Lsp {
        message: String,
    },
    Dap {
        message: String,
    },
    Run {
        program: Program,
        task: Task,
    },
    /// Typed input; nothing is its end.
    Line {
        text: Option<String>,
    },
    Emit {
        program: Program,
        kind: Artefact,
        level: u8,
        hides_checks: bool,
    },
    /// Gives a desk check in JSON, as `Emitted`.
    Trace {
        program: Program,
        input: String,
    },
    Decode {
        bytes: Bytes,
    },
    Encode {
        text: String,
        format: Format,
    },
    Languages,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Program {
    pub path: String,
    pub language: Option<String>,
    pub constants: BTreeMap<String, String>,
    locale: String,
    #[serde(default)]
    pub wraps: bool,
    #[serde(default)]
    pub is_strict: bool,
}

impl Program {
    pub fn locale(&self) -> Locale {
        Locale::from_tag(&self.locale)
    }
}

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub enum Task {
    Check,
    /// As at a terminal.
    Run,
    /// With all of its input given.
    Batch {
        input: Bytes,
    },
    /// Gives a verdict, and no output.
    Test {
        case: OpenCase,
        comparison: Comparison,
    },
}

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Reply {
    /// From the language server or the debug adapter.
    Relayed {
        message: String,
    },
    Output {
        is_error: bool,
        text: String,
    },
    Drawn {
        name: String,
        svg: String,
    },
    /// A later one replaces it.
    Reported {
        report: Report,
        page: String,
    },
    Ended {
        status: i32,
    },
    /// A case is passed if there are none.
    Judged {
        complaints: Vec<WordedComplaint>,
    },
    Emitted {
        succeeded: bool,
        text: String,
    },
    Decoded {
        text: String,
        format: Format,
    },
    Encoded {
        bytes: Bytes,
    },
    /// The code is one of the IDE's.
    Refused {
        code: &'static str,
        detail: Option<String>,
    },
}

#[derive(Serialize)]
pub struct WordedComplaint {
    pub message: String,
    pub details: String,
}
