//! What to offer when more than one repair of an error checks.

use super::Recovery;
use crate::diagnostics::{Confidence, Fix, Hint};
use crate::frontend::Patch;
use crate::frontend::check::Findings;
use crate::frontend::repair::RepairOption;
use crate::frontend::repair::costs::Cost;
use crate::ir::Listing;
use crate::source::{Edit, abbreviate};

/// More than this many would only be a list of guesses.
const MOST_READINGS: usize = 3;

/// An option that has been tried.
pub struct Reading {
    pub option: RepairOption,
    pub score: Cost,
    /// The same for options that make the same program.
    pub meaning: String,
}

impl Recovery<'_> {
    pub(super) fn meaning(&self, findings: &Findings) -> String {
        let listing = Listing(&findings.program, self.sources).to_string();
        listing.lines().filter(|line| !line.trim_start().starts_with(';')).collect()
    }

    /// `readings` has the best first. Gives it with a fix for each, or with none if any is a guess.
    pub(super) fn offer(&self, mut readings: Vec<Reading>) -> RepairOption {
        let mut best = readings[0].option.clone();
        // People write parentheses for a reason, so a reading in which they could be dropped is less likely.
        let drops = |reading: &&Reading| matches!(&reading.option.edits[..], [edit] if edit.text.is_empty() && self.is_parenthesis(edit));
        let needless: Vec<String> =
            readings.iter().filter(drops).map(|reading| reading.meaning.clone()).collect();
        readings.sort_by_key(|reading| needless.contains(&reading.meaning));
        let mut distinct: Vec<Reading> = Vec::new();
        for reading in readings {
            if distinct.iter().all(|earlier| earlier.meaning != reading.meaning) {
                distinct.push(reading);
            }
        }
        if distinct.len() == 1 {
            return best;
        }
        if distinct.len() > MOST_READINGS
            || distinct.iter().any(|reading| reading.option.confidence().is_none())
        {
            best.diagnostic.withdraw_fixes();
            return best;
        }
        let lines: Vec<String> =
            distinct.iter().map(|reading| self.as_edited(&reading.option.edits)).collect();
        // One closer in different places cannot be told apart by its line.
        if lines[1..].contains(&lines[0]) {
            best.diagnostic.trust_at_most(Confidence::Possible);
            return best;
        }
        best.diagnostic.fixes.clear();
        let mut shown = Vec::new();
        for (Reading { option, .. }, line) in distinct.into_iter().zip(lines) {
            shown.push(format!("`{line}`"));
            let title = Hint::Write { replacement: line };
            best.diagnostic.fixes.push(Fix {
                title,
                edits: option.edits,
                confidence: Confidence::Possible,
            });
        }
        best.diagnostic.help(Hint::Readings { readings: shown.join(", ") });
        best
    }

    fn is_parenthesis(&self, edit: &Edit) -> bool {
        matches!(self.sources.file(edit.span.file).text[edit.span.range()].trim(), "(" | ")")
    }

    /// The line of the first edit as the edits leave it, or of a long one, the part around them.
    fn as_edited(&self, edits: &[Edit]) -> String {
        const MOST_BEFORE: usize = 40;
        let first = edits[0].span;
        let text = &self.sources.file(first.file).text;
        let Some((edited, _)) = Patch::apply(text, edits.iter()) else { return String::new() };
        let written = first.start as usize + edits[0].text.len() - edits[0].text.trim_start().len();
        let written = edited.floor_char_boundary(written);
        let line_start = edited[..written].rfind('\n').map_or(0, |line_end| line_end + 1);
        let start = line_start.max(edited.floor_char_boundary(written.saturating_sub(MOST_BEFORE)));
        let line = edited[start..].lines().next().unwrap_or_default().trim();
        abbreviate(&format!("{}{line}", if start > line_start { "…" } else { "" }))
    }
}
