//! Checking a program that may have syntax errors.
//!
//! `repair` proposes several repairs for each error. Here the program is checked again with each in
//! place, a *trial*, to choose among them and to verify every fix before it is offered.

mod choosing;
mod consequences;
mod damage;
mod merging;
mod readings;
mod verifying;

use std::mem::take;

use super::FrontEnd;
use super::check::{Context, Damage, Findings, Setting};
use super::repair::Repair;
use crate::diagnostics::{Confidence, Diagnostic};
use crate::source::{Edit, FileId, Sources};

/// In bytes checked over all trials. A program without errors is checked only once.
const BUDGET: usize = 500_000;
const BYTES_PER_FILE: usize = 500;

/// `sources` holds the main file, and gets those that it includes.
pub fn analyse(front_end: FrontEnd, setting: &Setting, sources: &mut Sources) -> Findings {
    let mut findings = Context::run(front_end, setting, sources, None, Damage::default());
    let repairs = take(&mut findings.repairs);
    let mut lexical = take(&mut findings.lexical);
    let has_errors = findings.diagnostics.iter().chain(&lexical).any(Diagnostic::is_error);
    if repairs.is_empty() && !has_errors {
        findings.diagnostics.append(&mut lexical);
        return findings;
    }
    let size: usize = sources.files().iter().map(|file| file.text.len() + BYTES_PER_FILE).sum();
    let trials_left = if findings.is_parsed { BUDGET / size + 1 } else { 0 };
    let recovery = Recovery { front_end, setting, sources, repairs, lexical, trials_left };
    let mut findings = recovery.run(findings);
    consequences::drop_consequences(&mut findings.diagnostics);
    findings
}

struct Recovery<'a> {
    front_end: FrontEnd,
    setting: &'a Setting<'a>,
    sources: &'a Sources,
    repairs: Vec<Repair>,
    lexical: Vec<Diagnostic>,
    trials_left: usize,
}

impl Recovery<'_> {
    fn run(mut self, mut findings: Findings) -> Findings {
        /// The earlier errors matter more, so each gets at least this fraction of what is left.
        const MOST_SHARES: usize = 4;
        let kept_for_fixes = self.trials_left / 2;
        for position in 0..self.repairs.len() {
            let available = self.trials_left.saturating_sub(kept_for_fixes);
            let shares = (self.repairs.len() - position).min(MOST_SHARES);
            self.choose(position, &mut findings, available.div_ceil(shares));
        }
        let damage = self.damage(&findings);
        if !damage.is_empty() && findings.is_parsed {
            findings = self.check(&self.edits(None), damage).unwrap_or(findings);
        }
        // What the checker says rests on the repairs.
        let is_sure =
            |repair: &Repair| repair.options[0].confidence() == Some(Confidence::Automatic);
        if !self.repairs.iter().all(is_sure) {
            for found in &mut findings.diagnostics {
                found.trust_at_most(Confidence::Preferred);
            }
        }
        let syntactic = self.syntax_errors();
        let mut found = take(&mut self.lexical);
        found.append(&mut findings.diagnostics);
        let errors: Vec<Diagnostic> =
            found.iter().filter(|found| found.is_error()).cloned().collect();
        for error in found.iter_mut().filter(|found| found.is_error()) {
            self.verify_fixes(error, &errors);
        }
        found.extend(syntactic);
        findings.diagnostics = found;
        findings
    }

    /// The edits of every repair, or of all but one.
    fn edits(&self, except: Option<usize>) -> Vec<Edit> {
        let mut edits = Vec::new();
        for (position, repair) in self.repairs.iter().enumerate() {
            if Some(position) != except {
                edits.extend_from_slice(&repair.options[0].edits);
            }
        }
        edits
    }

    /// Gives nothing if the edits leave a syntax error, or change which files there are.
    fn check(&self, edits: &[Edit], damage: Damage) -> Option<Findings> {
        let main = self.sources.file(FileId::default());
        let mut sources = Sources::default();
        sources.add(&main.path, &main.text);
        let findings =
            Context::run(self.front_end, self.setting, &mut sources, Some(edits), damage);
        let [before, after] =
            [self.sources, &sources].map(|all| all.files().iter().map(|file| &file.path));
        (findings.is_parsed && before.eq(after)).then_some(findings)
    }

    /// Checks the program with `more` edits, in place of those of one repair or besides them all.
    fn trial(&mut self, except: Option<usize>, more: &[Edit]) -> Option<Findings> {
        self.trials_left = self.trials_left.checked_sub(1)?;
        let mut edits = self.edits(except);
        edits.extend_from_slice(more);
        self.check(&edits, Damage::default())
    }
}

fn errors(findings: &Findings) -> impl Iterator<Item = &Diagnostic> {
    findings.diagnostics.iter().filter(|found| found.is_error())
}
