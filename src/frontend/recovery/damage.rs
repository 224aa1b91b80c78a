//! Finding the statements that are still wrong after their repair, which is therefore no fix.

use super::{Recovery, errors};
use crate::diagnostics::Problem;
use crate::frontend::TokenKind;
use crate::frontend::check::{Damage, Findings};
use crate::frontend::repair::{Repair, RepairOption, costs};
use crate::source::{FileId, Span};

impl Recovery<'_> {
    pub(super) fn damage(&mut self, findings: &Findings) -> Damage {
        let mut starts: Vec<Span> = errors(findings).map(|error| error.span.at_start()).collect();
        starts.sort();
        let has_error = |statement: Span| {
            let first = starts.partition_point(|&start| start < statement.at_start());
            starts.get(first).is_some_and(|&start| statement.contains(start))
        };
        let mut regions = Vec::new();
        for error in &self.lexical {
            if matches!(
                error.problem,
                Problem::UnclosedString {} | Problem::NameStartsWithDigit { .. }
            ) {
                regions.push(error.span);
            }
        }
        for repair in &mut self.repairs {
            let RepairOption { diagnostic, statement, cost, .. } = &repair.options[0];
            let most =
                if repair.lesson.is_some() { costs::WORTH_TRYING } else { costs::FAR_FETCHED };
            // The checker can trust the repair of a statement only if it is the one reading.
            if diagnostic.fixes.len() > 1 {
                regions.extend(*statement);
            }
            let is_fix = findings.is_parsed
                && !diagnostic.fixes.is_empty()
                && *cost <= most
                && !statement.is_some_and(has_error);
            if !is_fix {
                regions.extend(*statement);
                give_up(repair);
            }
        }
        if regions.is_empty() {
            return Damage::default();
        }
        Damage::new(regions, self.names())
    }

    fn names(&self) -> impl Iterator<Item = (&str, Span)> {
        self.sources.files().iter().zip(0..).flat_map(|(file, id)| {
            let mut tokens = (self.front_end.lex)(&file.text, FileId(id));
            tokens.retain(|token| token.kind == TokenKind::Name);
            tokens.into_iter().map(|token| (&file.text[token.span.range()], token.span))
        })
    }
}

/// Leaves only what is known for certain.
fn give_up(repair: &mut Repair) {
    let option = &mut repair.options[0];
    // That a bracket is unmatched is certain, even where the place of its partner is not.
    let is_unmatched = matches!(
        option.diagnostic.problem,
        Problem::Unclosed { .. } | Problem::NeverClosed { .. } | Problem::UnmatchedParenthesis {}
    );
    let is_guess = option.diagnostic.fixes.is_empty() && !is_unmatched;
    if (option.cost > costs::LIKELY || is_guess)
        && let Some(plain) = repair.plainly.take()
    {
        option.diagnostic = plain;
    }
    option.diagnostic.withdraw_fixes();
    if let Some(lesson) = repair.lesson.take() {
        option.diagnostic.help(lesson);
    }
}
