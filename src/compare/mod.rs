//! Whether an output counts as the expected one.

pub mod diff;
pub mod exercise;
mod numbers;
pub mod verdict;

use serde::{Deserialize, Serialize};

use numbers::is_number;

/// From the strictest to the loosest.
#[derive(Clone, Copy, PartialEq, PartialOrd, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "native", derive(clap::ValueEnum))]
pub enum Mode {
    Exact,
    Lines,
    Words,
    Numbers,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
pub struct Comparison {
    pub mode: Mode,
    /// How far off a float may be: absolutely, or past 1, relatively.
    pub tolerance: Option<f64>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub ignores_case: bool,
}

impl Mode {
    const ALL: [Self; 4] = [Self::Exact, Self::Lines, Self::Words, Self::Numbers];

    pub fn name(self) -> &'static str {
        match self {
            Self::Exact => "exact",
            Self::Lines => "lines",
            Self::Words => "words",
            Self::Numbers => "numbers",
        }
    }
}

impl Comparison {
    pub fn accepts(self, expected: &[u8], actual: &[u8]) -> bool {
        if expected == actual {
            return true;
        }
        // With no number to compare, anything at all would pass, so the words are compared.
        if self.mode == Mode::Numbers
            && let Some(agree) = numbers::agree(expected, actual, |a, b| self.matches(a, b))
        {
            return agree;
        }
        let mut texts = [expected, actual].map(|bytes| self.normalised(bytes));
        if self.ignores_case {
            texts = texts.map(|text| String::from_utf8_lossy(&text).to_lowercase().into());
        }
        let [expected, actual] = texts;
        match self.tolerance {
            Some(_) => self.all_match(pieces(&expected), pieces(&actual)),
            None => expected == actual,
        }
    }

    /// The strictest mode after this one that would accept the output.
    pub fn looser_that_accepts(self, expected: &[u8], actual: &[u8]) -> Option<Mode> {
        let mut looser = Mode::ALL.into_iter().filter(|&mode| mode > self.mode);
        looser.find(|&mode| Self { mode, ..self }.accepts(expected, actual))
    }

    /// The text without what this mode ignores, apart from prompts.
    pub fn normalised(self, bytes: &[u8]) -> Vec<u8> {
        match self.mode {
            Mode::Exact => bytes.into(),
            Mode::Lines => {
                let lines =
                    bytes.trim_ascii_end().split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii_end);
                let lines = lines.flat_map(|line| line.split(|&byte| byte == b'\r'));
                lines.flat_map(|line| line.trim_ascii_end().iter().chain(b"\n")).copied().collect()
            }
            Mode::Words | Mode::Numbers => {
                let words = bytes.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
                words.collect::<Vec<_>>().join(&b' ')
            }
        }
    }

    fn all_match<'a>(
        self,
        mut expected: impl Iterator<Item = &'a [u8]>,
        mut actual: impl Iterator<Item = &'a [u8]>,
    ) -> bool {
        expected.all(|expected| actual.next().is_some_and(|actual| self.matches(expected, actual)))
            && actual.next().is_none()
    }

    /// Two integers are compared exactly, however large.
    fn matches(self, expected: &[u8], actual: &[u8]) -> bool {
        if !is_number(expected) || !is_number(actual) {
            return expected == actual;
        }
        let [Ok(expected), Ok(actual)] = [expected, actual].map(str::from_utf8) else {
            return expected == actual;
        };
        match (
            expected.parse::<i128>(),
            actual.parse::<i128>(),
            expected.parse::<f64>(),
            actual.parse::<f64>(),
        ) {
            (Ok(expected), Ok(actual), ..) => expected == actual,
            (.., Ok(expected), Ok(actual)) if expected.is_finite() => {
                // A difference of exactly the tolerance is within it, whatever binary makes of it.
                let slack = self.tolerance.map_or(0.0, |tolerance| tolerance * (1.0 + 1e-9));
                (expected - actual).abs() <= slack * expected.abs().max(1.0)
            }
            _ => expected == actual,
        }
    }
}

/// Numbers, words and single other bytes. The digits of a word such as `x1` are no number.
fn pieces(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let (before, rest) = text.split_at(start);
        let length = match numbers::length_after(before, rest) {
            0 if rest.first()?.is_ascii_alphabetic() => {
                rest.iter().take_while(|byte| byte.is_ascii_alphanumeric()).count()
            }
            length => length.max(1),
        };
        start += length;
        Some(&rest[..length])
    })
}
