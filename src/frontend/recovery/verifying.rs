//! Trying the fixes of lexical and semantic errors before they are offered.

use super::{Recovery, errors};
use crate::diagnostics::{Diagnostic, Fix, Kind};
use crate::source::Span;

impl Recovery<'_> {
    /// Keeps the fixes that remove the error, and add none that is not among the `known`.
    pub(super) fn verify_fixes(&mut self, error: &mut Diagnostic, known: &[Diagnostic]) {
        if error.fixes.is_empty() {
            return;
        }
        let mut fixes = error.fixes.clone();
        fixes.retain(|fix| self.works(fix, error, known));
        error.withdraw_fixes();
        if error.help.is_none() {
            error.help = fixes.first().map(|fix| fix.title.clone());
        }
        error.fixes = fixes;
    }

    fn works(&mut self, fix: &Fix, error: &Diagnostic, known: &[Diagnostic]) -> bool {
        // A string that is closed needs none of the repairs that it caused.
        let mut caused = None;
        if error.kind() == Kind::Lexical {
            caused = self.repairs.iter().position(|repair| repair.gap.touches(error.span));
        }
        let Some(outcome) = self.trial(caused, &fix.edits) else { return false };
        errors(&outcome).all(|found| {
            let remains = found.span == error.span && found.problem == error.problem;
            let is_known = known.iter().any(|known| {
                known.span.start == found.span.start && known.problem == found.problem
            });
            let is_near = fix.edits.iter().any(|edit| self.share_a_line(edit.span, found.span));
            !remains && (is_known || !is_near)
        })
    }

    fn share_a_line(&self, one: Span, other: Span) -> bool {
        one.file == other.file
            && self.sources.start_of(one).line == self.sources.start_of(other).line
    }
}
