//! The messages of the Debug Adapter Protocol, as far as aula uses them.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::stepping::picture::Picture;
use crate::stepping::table::Row;

pub const THREAD: u8 = 1;

#[derive(Deserialize)]
pub struct Request {
    #[serde(default)]
    pub seq: Value,
    pub command: String,
    #[serde(default)]
    pub arguments: Value,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct InitializeArguments {
    pub locale: Option<String>,
    pub lines_start_at1: Option<bool>,
    pub columns_start_at1: Option<bool>,
    pub path_format: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct LaunchArguments {
    pub program: Option<String>,
    pub language: Option<String>,
    /// Ignored unless it maps names to integers.
    pub constants: Value,
    pub overflow: Option<String>,
    pub input: Option<String>,
    pub input_file: Option<String>,
    pub stop_on_entry: Option<bool>,
    pub stop_at_end: Option<bool>,
    pub no_debug: Option<bool>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct SetBreakpointsArguments {
    pub source: Source,
    pub breakpoints: Option<Vec<SourceBreakpoint>>,
}

#[derive(Deserialize)]
pub struct SourceBreakpoint {
    pub line: u32,
    pub condition: Option<String>,
}

/// The requests `seek`, `input` and `memory` are aula's own.
#[derive(Default, Deserialize)]
pub struct SeekArguments {
    pub step: u64,
}

#[derive(Default, Deserialize)]
pub struct InputArguments {
    pub line: String,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct MemoryArguments {
    pub wanted: Vec<(u32, u64)>,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct StepArguments {
    pub granularity: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct StackTraceArguments {
    pub start_frame: Option<u64>,
    pub levels: Option<u64>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct ScopesArguments {
    pub frame_id: Option<usize>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct VariablesArguments {
    pub variables_reference: usize,
    pub filter: Option<String>,
    pub start: Option<u64>,
    pub count: Option<u64>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct EvaluateArguments {
    pub expression: String,
    pub frame_id: Option<usize>,
    pub context: Option<String>,
}

#[derive(Serialize)]
#[serde(tag = "type", rename_all = "lowercase")]
pub enum Outgoing {
    Response {
        seq: u64,
        request_seq: Value,
        command: String,
        success: bool,
        body: Body,
        #[serde(skip_serializing_if = "Option::is_none")]
        message: Option<String>,
    },
    Event {
        seq: u64,
        #[serde(flatten)]
        event: Event,
    },
}

/// Of a response.
#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
pub enum Body {
    Empty {},
    Error {
        error: ErrorMessage,
    },
    Memory(Picture),
    DeskCheck {
        rows: Vec<Row>,
        is_cut: bool,
    },
    Typed {
        next_input: Option<String>,
        furthest: u64,
    },
    Capabilities(Capabilities),
    Threads {
        threads: [Thread; 1],
    },
    Breakpoints {
        breakpoints: Vec<Breakpoint>,
    },
    Continued {
        all_threads_continued: bool,
    },
    StackTrace {
        stack_frames: Vec<StackFrame>,
        total_frames: usize,
    },
    Scopes {
        scopes: Vec<Scope>,
    },
    Variables {
        variables: Vec<Variable>,
    },
    Evaluated {
        result: String,
        #[serde(flatten)]
        details: VariableDetails,
    },
    Exception {
        exception_id: String,
        description: String,
        break_mode: &'static str,
    },
}

#[derive(Serialize)]
pub struct ErrorMessage {
    pub id: u8,
    pub format: String,
}

#[derive(Serialize)]
#[serde(tag = "event", content = "body", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Event {
    Initialized {},
    Output {
        category: &'static str,
        output: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        data: Option<&'static str>,
    },
    /// aula's own: how many bytes of each stream are left after going back.
    OutputTakenBack {
        stdin: u64,
        stdout: u64,
        stderr: u64,
    },
    /// aula's own: the program has taken a typed line.
    InputTaken {
        text: String,
    },
    Stopped(Stopped),
    Continued {
        thread_id: u8,
    },
    Exited {
        exit_code: i32,
    },
    Terminated {},
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Stopped {
    pub reason: &'static str,
    pub thread_id: u8,
    pub all_threads_stopped: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub text: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// The rest are aula's own: whether the program is about to end, or any function to return.
    pub is_at_end: bool,
    pub is_returning: bool,
    /// Counted from 1, with the last that the run has reached.
    pub step: u64,
    pub furthest: u64,
    /// The typed line that the next read will take.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub next_input: Option<String>,
    /// The guard that held.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub chosen: Option<Location>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Capabilities {
    supports_configuration_done_request: bool,
    supports_conditional_breakpoints: bool,
    supports_step_back: bool,
    supports_evaluate_for_hovers: bool,
    supports_exception_info_request: bool,
    supports_delayed_stack_trace_loading: bool,
    supports_terminate_request: bool,
    supports_stepping_granularity: bool,
}

pub const CAPABILITIES: Capabilities = Capabilities {
    supports_configuration_done_request: true,
    supports_conditional_breakpoints: true,
    supports_step_back: true,
    supports_evaluate_for_hovers: true,
    supports_exception_info_request: true,
    supports_delayed_stack_trace_loading: true,
    supports_terminate_request: true,
    supports_stepping_granularity: true,
};

#[derive(Serialize)]
pub struct Thread {
    pub id: u8,
    pub name: &'static str,
}

#[derive(Serialize)]
pub struct Breakpoint {
    pub verified: bool,
    pub line: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Source {
    pub name: Option<String>,
    pub path: Option<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Location {
    pub source: Source,
    pub line: u32,
    pub column: u32,
    pub end_line: u32,
    pub end_column: u32,
}

#[derive(Serialize)]
pub struct StackFrame {
    pub id: usize,
    pub name: String,
    #[serde(flatten)]
    pub location: Location,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Scope {
    pub name: String,
    pub variables_reference: usize,
    pub expensive: bool,
}

#[derive(Serialize)]
pub struct Variable {
    pub value: String,
    #[serde(flatten)]
    pub details: VariableDetails,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct VariableDetails {
    pub name: String,
    #[serde(rename = "type")]
    pub type_name: String,
    /// Zero if it has no parts.
    pub variables_reference: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub indexed_variables: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub named_variables: Option<u64>,
}
