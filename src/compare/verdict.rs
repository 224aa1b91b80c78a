//! Whether a run passes a case, and if not, why. The grader and the page's exercises share it.

use super::diff::{diff, excerpt};
use super::{Comparison, Mode};
use crate::diagnostics::catalogue;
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
        CheckerRefuses {} => "the checker does not accept the output", "el verificador no acepta la salida";
        RefusesEverything {} =>
            "a refusal does not count, since no valid program passes", "un rechazo no cuenta, pues no pasa ningún programa válido";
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

    pub fn with(self, details: String) -> Complaint {
        Complaint { failure: self, details }
    }
}

#[derive(Clone, Copy)]
pub struct Expectation<'a> {
    pub output: Option<&'a [u8]>,
    pub status: Option<i32>,
}

#[derive(Clone, Copy)]
pub struct Observed<'a> {
    pub stdout: &'a [u8],
    pub stderr: &'a [u8],
    /// Absent if the program was stopped.
    pub status: Option<i32>,
}

impl Expectation<'_> {
    /// Whether the case is passed by not compiling.
    pub fn is_refusal(self) -> bool {
        self.status == Some(1) && self.output.is_none_or(<[u8]>::is_empty)
    }
}

impl Observed<'_> {
    pub fn says_at_line_start(self, text: &str) -> bool {
        self.stderr.split(|&byte| byte == b'\n').any(|line| line.starts_with(text.as_bytes()))
    }

    /// A program can also end with this status by returning it.
    pub fn has_run_time_error(self) -> bool {
        let says_so = |locale| self.says_at_line_start(&error_label(locale));
        self.status == Some(FAULT_STATUS)
            && [Locale::English, Locale::Spanish].into_iter().any(says_so)
    }

    pub fn judge(self, expectation: Expectation, comparison: Comparison) -> Vec<Complaint> {
        let about_output = match expectation.output {
            Some(expected) if expected != self.stdout => {
                difference(CaseFailure::WrongOutput {}, &as_utf8(expected), self.stdout, comparison)
            }
            _ => Vec::new(),
        };
        self.judge_status(expectation.status, about_output)
    }

    /// Puts any complaint about the status before those about the output.
    pub fn judge_status(
        self,
        expected: Option<i32>,
        about_output: Vec<Complaint>,
    ) -> Vec<Complaint> {
        let mut complaints = Vec::new();
        match (expected, self.status) {
            (Some(expected), Some(actual)) if expected != actual => {
                let failure =
                    CaseFailure::WrongStatus { expected: expected.into(), actual: actual.into() };
                complaints.push(failure.alone());
            }
            (None, _) if self.has_run_time_error() => {
                complaints.push(CaseFailure::RunTimeError {}.alone())
            }
            _ => {}
        }
        complaints.extend(about_output);
        if let Some(first) = complaints.first_mut() {
            first.details += &excerpt(self.stderr);
        }
        complaints
    }
}

/// An expected output may have been saved in another encoding, or with other line ends.
pub fn as_utf8(expected: &[u8]) -> Vec<u8> {
    encoding::decode(expected).map_or_else(|_| expected.into(), |(text, _)| text.into_bytes())
}

pub fn difference(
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
