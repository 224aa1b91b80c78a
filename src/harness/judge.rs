//! Comparing runs with each other and with what is expected.

use super::cases::Case;
use super::process::{Ending, Limits, Run};
use super::setup::{Refusal, Setup};
use crate::compare::diff::{diff, excerpt};
use crate::compare::{Comparison, Mode};
use crate::diagnostics::catalogue;
use crate::pipeline::Failure;
use crate::shared::fault::FAULT_STATUS;
use crate::shared::locale::Locale;
use crate::shared::wording::error_label;
use crate::source::encoding;

catalogue! {
    pub enum Party {
        Program {} => "the program", "el programa";
        Native {} => "the native program", "el programa nativo";
        Interpreter {} => "the interpreter", "el intérprete";
        Outside {} => "the other implementation", "la otra implementación";
    }
}

catalogue! {
    pub enum CaseFailure {
        DoesNotCompile {} => "the program does not compile", "el programa no compila";
        DoesNotStart { failure: Failure } => "{failure}", "{failure}";
        Interrupted {} => "interrupted", "interrumpido";
        OutOfTime { party: Party, seconds: String } =>
            "{party} exceeded the time limit of {seconds} s", "{party} superó el límite de tiempo de {seconds} s";
        OutOfClock { party: Party, seconds: String } =>
            "{party} exceeded the time limit of {seconds} s on the clock", "{party} superó el límite de tiempo de {seconds} s de reloj";
        OutOfMemory { party: Party, mebibytes: String } =>
            "{party} exceeded the memory limit of {mebibytes} MiB", "{party} superó el límite de memoria de {mebibytes} MiB";
        TooMuchOutput { party: Party, mebibytes: String } =>
            "{party} exceeded the output limit of {mebibytes} MiB", "{party} superó el límite de salida de {mebibytes} MiB";
        Killed { party: Party, signal: i64 } => "{party} was killed by signal {signal}", "{party} terminó por la señal {signal}";
        RunTimeError {} => "the program stops with a run-time error", "el programa se detiene con un error de ejecución";
        WrongOutput {} => "the output is not the expected one (- expected, + actual)", "la salida no es la esperada (- esperada, + obtenida)";
        WouldPass { mode: String } => "it would pass with `--compare {mode}`", "pasaría con `--compare {mode}`";
        WrongStatus { expected: i64, actual: i64 } =>
            "the exit status is {actual}, not {expected}", "el código de salida es {actual}, no {expected}";
        EnginesDiffer { stream: &'static str } =>
            "the engines differ on {stream}, which is a bug in aula (- interpreter, + native)",
            "los motores difieren en {stream}, lo cual es un fallo de aula (- intérprete, + nativo)";
        OutsideDiffers {} =>
            "the other implementation's output differs (- aula, + other)",
            "la salida de la otra implementación es distinta (- aula, + la otra)";
        OutsideAccepts {} =>
            "the other implementation accepts a program that it should refuse; aula says:",
            "la otra implementación acepta un programa que debería rechazar; aula dice:";
        OutsideRefuses {} => "the other implementation refuses a valid program", "la otra implementación rechaza un programa válido";
    }
}

#[derive(Clone)]
pub struct Complaint {
    pub failure: CaseFailure,
    /// A diff, or what a program said.
    pub details: String,
}

impl CaseFailure {
    pub fn alone(self) -> Complaint {
        self.with(String::new())
    }

    fn with(self, details: String) -> Complaint {
        Complaint { failure: self, details }
    }
}

/// A program that does not compile passes only a case that expects that, or is about refusing it.
pub fn unbuilt(build: &Run, case: &Case, is_about_refusal: bool) -> Option<Complaint> {
    let is_expected = is_about_refusal
        || (case.status == Some(1) && case.output.as_ref().is_none_or(Vec::is_empty));
    match build.ending {
        Ending::Interrupted => Some(CaseFailure::Interrupted {}.alone()),
        Ending::Status(1) if is_expected => None,
        _ => Some(CaseFailure::DoesNotCompile {}.with(excerpt(&build.stderr))),
    }
}

pub fn unfinished(party: Party, run: &Run, limits: Limits) -> Option<Complaint> {
    let mebibytes =
        |bytes: u64| ((bytes as f64 / f64::from(1 << 20) * 1000.0).round() / 1000.0).to_string();
    let seconds = |time: std::time::Duration| time.as_secs_f64().to_string();
    let failure = match run.ending {
        Ending::Status(_) => return None,
        Ending::Interrupted => CaseFailure::Interrupted {},
        Ending::Signal(signal) => CaseFailure::Killed { party, signal: signal.into() },
        Ending::OutOfTime if limits.processor.is_some() => {
            CaseFailure::OutOfClock { party, seconds: seconds(limits.clock) }
        }
        Ending::OutOfTime | Ending::OutOfProcessorTime => CaseFailure::OutOfTime {
            party,
            seconds: seconds(limits.processor.unwrap_or(limits.clock)),
        },
        Ending::OutOfMemory => {
            CaseFailure::OutOfMemory { party, mebibytes: mebibytes(limits.memory) }
        }
        Ending::TooMuchOutput => {
            CaseFailure::TooMuchOutput { party, mebibytes: mebibytes(limits.output) }
        }
    };
    Some(failure.with(excerpt(&run.stdout) + &excerpt(&run.stderr)))
}

fn says_at_line_start(run: &Run, text: &str) -> bool {
    run.stderr.split(|&byte| byte == b'\n').any(|line| line.starts_with(text.as_bytes()))
}

/// A program can also end with this status by returning it.
fn has_run_time_error(run: &Run) -> bool {
    let says_so = |locale| says_at_line_start(run, &error_label(locale));
    run.ending == Ending::Status(FAULT_STATUS)
        && [Locale::English, Locale::Spanish].into_iter().any(says_so)
}

/// Whether aula could not do its work, as opposed to finding a fault in the program.
pub fn is_failure_of_aula(run: &Run) -> bool {
    says_at_line_start(run, "error: ")
}

fn is_refused_by_aula(run: &Run) -> bool {
    has_run_time_error(run)
        || (run.ending == Ending::Status(1) && says_at_line_start(run, "error["))
}

pub fn expected(run: &Run, case: &Case, comparison: Comparison) -> Vec<Complaint> {
    // The expected output may have been saved in another encoding, or with other line ends.
    let output = case.output.as_ref().filter(|expected| **expected != run.stdout).map(|expected| {
        let decoded = encoding::decode(expected)
            .map_or_else(|_| expected.clone(), |(text, _)| text.into_bytes());
        difference(CaseFailure::WrongOutput {}, &decoded, &run.stdout, comparison)
    });
    let ending = match (case.status, run.ending) {
        (Some(expected), Ending::Status(actual)) if expected != actual => {
            Some(CaseFailure::WrongStatus { expected: expected.into(), actual: actual.into() })
        }
        (None, _) if has_run_time_error(run) => Some(CaseFailure::RunTimeError {}),
        _ => None,
    };
    let mut complaints: Vec<Complaint> =
        ending.map(CaseFailure::alone).into_iter().chain(output.into_iter().flatten()).collect();
    if let Some(first) = complaints.first_mut() {
        first.details += &excerpt(&run.stderr);
    }
    complaints
}

pub fn engines(interpreted: &Run, native: &Run) -> Vec<Complaint> {
    let [interpreted, native] = [interpreted, native].map(|run| {
        let status = if let Ending::Status(status) = run.ending {
            format!("{status}\n")
        } else {
            String::new()
        };
        [run.stdout.clone(), run.stderr.clone(), status.into_bytes()]
    });
    let streams = ["stdout", "stderr", "status"].into_iter().zip(interpreted.iter().zip(&native));
    streams
        .filter(|(_, (old, new))| old != new)
        .map(|(stream, (old, new))| CaseFailure::EnginesDiffer { stream }.with(diff(old, new)))
        .collect()
}

/// Another implementation must print what aula's run does, or refuse what aula refuses.
pub fn against(ours: &Run, outside: &Run, setup: &Setup) -> Vec<Complaint> {
    if is_refused_by_aula(ours) {
        return not_refused(outside, ours, setup).into_iter().collect();
    }
    if let Some(complaint) = unfinished(Party::Outside {}, outside, setup.limits) {
        return vec![complaint];
    }
    let mut complaints =
        difference(CaseFailure::OutsideDiffers {}, &ours.stdout, &outside.stdout, setup.comparison);
    // One that fails on every program must not pass those that print nothing.
    if complaints.is_empty()
        && ours.stdout.is_empty()
        && outside.ending != ours.ending
        && refuses(outside, setup.refusal)
    {
        complaints.push(CaseFailure::OutsideRefuses {}.alone());
    }
    if let Some(first) = complaints.first_mut() {
        first.details += &excerpt(&outside.stderr);
    }
    complaints
}

pub fn not_refused(outside: &Run, ours: &Run, setup: &Setup) -> Option<Complaint> {
    let accepted = || {
        (!refuses(outside, setup.refusal))
            .then(|| CaseFailure::OutsideAccepts {}.with(excerpt(&ours.stderr)))
    };
    unfinished(Party::Outside {}, outside, setup.limits).or_else(accepted)
}

fn refuses(run: &Run, rule: Refusal) -> bool {
    let has_word = |text: &Vec<u8>| text.windows(5).any(|word| word.eq_ignore_ascii_case(b"error"));
    match rule {
        Refusal::Status => run.ending != Ending::Status(0),
        Refusal::Word => has_word(&run.stdout) || has_word(&run.stderr),
    }
}

fn difference(
    failure: CaseFailure,
    old: &[u8],
    new: &[u8],
    comparison: Comparison,
) -> Vec<Complaint> {
    if comparison.accepts(old, new) {
        return Vec::new();
    }
    let shown = Comparison {
        mode: if comparison.mode == Mode::Exact { Mode::Exact } else { Mode::Lines },
        ..comparison
    };
    let looser = comparison
        .looser_that_accepts(old, new)
        .map(|mode| CaseFailure::WouldPass { mode: mode.name().to_owned() }.alone());
    [failure.with(diff(&shown.normalised(old), &shown.normalised(new)))]
        .into_iter()
        .chain(looser)
        .collect()
}
