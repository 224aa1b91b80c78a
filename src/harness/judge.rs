//! Comparing runs with each other and with what is expected.

use std::time::Duration;

use similar::TextDiff;

use super::discover::Case;
use super::process::{Ending, Limits, Run};
use crate::diagnostics::catalogue;
use crate::source::decode;

catalogue! {
    pub enum Party {
        Native {} => "the native program", "el programa nativo";
        Interpreter {} => "the interpreter", "el intérprete";
        Outside {} => "the other implementation", "la otra implementación";
    }
}

catalogue! {
    pub enum Reproach {
        DoesNotCompile {} => "the program does not compile", "el programa no compila";
        OutOfTime { party: Party, seconds: String } =>
            "{party} exceeded the time limit of {seconds} s", "{party} superó el límite de tiempo de {seconds} s";
        OutOfMemory { party: Party, mebibytes: String } =>
            "{party} exceeded the memory limit of {mebibytes} MiB", "{party} superó el límite de memoria de {mebibytes} MiB";
        TooMuchOutput { party: Party, mebibytes: String } =>
            "{party} exceeded the output limit of {mebibytes} MiB", "{party} superó el límite de salida de {mebibytes} MiB";
        Killed { party: Party, signal: i64 } => "{party} was killed by signal {signal}", "{party} terminó por la señal {signal}";
        WrongOutput {} => "the output is not the expected one (- expected, + actual)", "la salida no es la esperada (- esperada, + obtenida)";
        WrongStatus { expected: i64, actual: i64 } =>
            "the exit status is {actual}, not {expected}", "el código de salida es {actual}, no {expected}";
        EnginesDiffer { stream: &'static str } =>
            "the engines differ on {stream}, which is a bug in aula (- interpreter, + native)",
            "los motores difieren en {stream}, lo cual es un fallo de aula (- intérprete, + nativo)";
        OutsideDiffers {} =>
            "the other implementation's output differs (- aula, + other)",
            "la salida de la otra implementación es distinta (- aula, + la otra)";
    }
}

pub struct Complaint {
    pub reproach: Reproach,
    /// A diff, or what a program said.
    pub details: String,
}

/// A program that does not compile passes only a case that expects that.
pub fn unbuilt(build: &Run, case: &Case) -> Option<Complaint> {
    let is_expected = build.ending == Ending::Status(1)
        && case.status == Some(1)
        && case.output.as_ref().is_none_or(Vec::is_empty);
    (!is_expected).then(|| Complaint {
        reproach: Reproach::DoesNotCompile {},
        details: excerpt(&String::from_utf8_lossy(&build.stderr)),
    })
}

pub fn unfinished(party: Party, run: &Run, limits: Limits) -> Option<Complaint> {
    let mebibytes =
        |bytes: u64| ((bytes as f64 / f64::from(1 << 20) * 1000.0).round() / 1000.0).to_string();
    let reproach = match run.ending {
        Ending::Status(_) => return None,
        Ending::Signal(signal) => Reproach::Killed { party, signal: signal.into() },
        Ending::OutOfTime => {
            Reproach::OutOfTime { party, seconds: limits.time.as_secs_f64().to_string() }
        }
        Ending::OutOfMemory => Reproach::OutOfMemory { party, mebibytes: mebibytes(limits.memory) },
        Ending::TooMuchOutput => {
            Reproach::TooMuchOutput { party, mebibytes: mebibytes(limits.output) }
        }
    };
    Some(Complaint { reproach, details: String::new() })
}

pub fn expected(run: &Run, case: &Case) -> Vec<Complaint> {
    let said = || excerpt(&String::from_utf8_lossy(&run.stderr));
    // The expected output may have been saved in another encoding, or with other line ends.
    let output =
        case.output.as_ref().filter(|expected| **expected != run.stdout).and_then(|expected| {
            let decoded = decode(expected).map_or_else(|_| expected.clone(), String::into_bytes);
            difference(Reproach::WrongOutput {}, &decoded, &run.stdout)
        });
    let status = match (case.status, run.ending) {
        (Some(expected), Ending::Status(actual)) if expected != actual => Some(Complaint {
            reproach: Reproach::WrongStatus { expected: expected.into(), actual: actual.into() },
            details: String::new(),
        }),
        _ => None,
    };
    let mut complaints: Vec<Complaint> = output.into_iter().chain(status).collect();
    if let Some(last) = complaints.last_mut() {
        last.details += &said();
    }
    complaints
}

pub fn engines(interpreted: &Run, native: &Run) -> Vec<Complaint> {
    let status = |run: &Run| match run.ending {
        Ending::Status(status) => format!("{status}\n").into_bytes(),
        _ => Vec::new(),
    };
    let differences = [
        difference(
            Reproach::EnginesDiffer { stream: "stdout" },
            &interpreted.stdout,
            &native.stdout,
        ),
        difference(
            Reproach::EnginesDiffer { stream: "stderr" },
            &interpreted.stderr,
            &native.stderr,
        ),
        difference(
            Reproach::EnginesDiffer { stream: "status" },
            &status(interpreted),
            &status(native),
        ),
    ];
    differences.into_iter().flatten().collect()
}

pub fn outputs(ours: &Run, outside: &Run) -> Option<Complaint> {
    let mut complaint = difference(Reproach::OutsideDiffers {}, &ours.stdout, &outside.stdout)?;
    complaint.details += &excerpt(&String::from_utf8_lossy(&outside.stderr));
    Some(complaint)
}

fn difference(reproach: Reproach, old: &[u8], new: &[u8]) -> Option<Complaint> {
    /// Only the start of a diff is shown, so what lies far beyond the first difference is left out.
    const COMPARED_PAST_THE_FIRST: usize = 64 << 10;
    if old == new {
        return None;
    }
    let end = old.iter().zip(new).take_while(|(a, b)| a == b).count() + COMPARED_PAST_THE_FIRST;
    let [old, new] =
        [old, new].map(|bytes| String::from_utf8_lossy(&bytes[..end.min(bytes.len())]));
    let diff = TextDiff::configure().timeout(Duration::from_secs(1)).diff_lines(&*old, &*new);
    Some(Complaint {
        reproach,
        details: excerpt(&diff.unified_diff().context_radius(2).to_string()),
    })
}

/// The start of a text, with control characters made visible.
fn excerpt(text: &str) -> String {
    const MOST_LINES: usize = 30;
    const LONGEST_LINE: usize = 200;
    let visible = |c: char| match c {
        '\t' => c.to_string(),
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => {
            c.escape_default().to_string()
        }
        _ => c.to_string(),
    };
    let shorten = |line: &str| {
        line.chars()
            .take(LONGEST_LINE)
            .map(visible)
            .chain(line.chars().nth(LONGEST_LINE).map(|_| "…".into()))
            .collect::<String>()
            + "\n"
    };
    let mut lines = text.trim_end_matches('\n').split_terminator('\n');
    let shown: String = lines.by_ref().take(MOST_LINES).map(shorten).collect();
    shown + lines.next().map_or("", |_| "…\n")
}
