//! One error for each mistake, where it took several repairs or is also a lexical error.

use super::Recovery;
use crate::diagnostics::{Diagnostic, Kind, Problem};
use crate::frontend::repair::Repair;
use crate::source::Span;

impl Recovery<'_> {
    /// Also removes from `lexical` the errors that these take the place of.
    pub(super) fn syntax_errors(&mut self) -> Vec<Diagnostic> {
        self.lexical.sort_by_key(|found| found.span);
        let mut lexical = Lexical::new(&self.lexical);
        let mut errors: Vec<Diagnostic> = Vec::new();
        // For each repair, the position of its error.
        let mut reported_as: Vec<Option<usize>> = Vec::new();
        for repair in &self.repairs {
            let mut error = repair.options[0].diagnostic.clone();
            let is_consequence = lexical.reconcile(repair, &mut error);
            let earlier = repair.continues.and_then(|earlier| reported_as[earlier]);
            if let Some(earlier) = earlier
                && (error.kind() != Kind::Lexical || errors[earlier].span.touches(error.span))
            {
                errors[earlier].absorb(error);
                reported_as.push(Some(earlier));
            } else if is_consequence {
                reported_as.push(None);
            } else {
                reported_as.push(Some(errors.len()));
                errors.push(error);
            }
        }
        let mut is_replaced = lexical.is_replaced.into_iter();
        self.lexical.retain(|_| is_replaced.next() != Some(true));
        errors
    }
}

struct Lexical<'a> {
    /// In order.
    found: &'a [Diagnostic],
    is_replaced: Vec<bool>,
    /// Where a comment starts that takes the rest of its file.
    endless_comment: Option<Span>,
}

impl<'a> Lexical<'a> {
    fn new(found: &'a [Diagnostic]) -> Self {
        let endless = found.iter().find(|error| {
            matches!(error.problem, Problem::UnclosedComment { .. } | Problem::TooDeep { .. })
        });
        Self {
            found,
            is_replaced: vec![false; found.len()],
            endless_comment: endless.map(|error| error.span),
        }
    }

    /// Merges into `error` the lexical ones that it is about. Returns whether it only follows from one.
    fn reconcile(&mut self, repair: &Repair, error: &mut Diagnostic) -> bool {
        let gap = repair.gap;
        let edit_starts = repair.options[0].edits.iter().map(|edit| edit.span.start);
        let start = edit_starts.fold(gap.start.min(error.span.start), u32::min);
        let edit_ends = repair.options[0].edits.iter().map(|edit| edit.span.end);
        let end = edit_ends.fold(error.span.end.max(gap.end), u32::max);
        let mut is_consequence = self.endless_comment.is_some_and(|comment| {
            comment.file == gap.file && (gap.start..=gap.end + 1).contains(&comment.start)
        });
        let first = self
            .found
            .partition_point(|found| (found.span.file, found.span.end) < (gap.file, start));
        for (found, is_replaced) in self.found.iter().zip(&mut self.is_replaced).skip(first) {
            if found.span.file != gap.file || found.span.start > end {
                break;
            }
            let touches_error = found.span.touches(error.span);
            let is_refused = error.span.contains(found.span)
                || error.span.start == found.span.start
                || (found.span.start == gap.end && !repair.options[0].is_settled);
            match found.problem {
                _ if error.problem == (Problem::ForeignComment {}) => *is_replaced |= touches_error,
                Problem::UnclosedString {} | Problem::NameStartsWithDigit { .. } => {
                    is_consequence |= touches_error || found.span.touches(gap)
                }
                Problem::UnexpectedCharacters { .. }
                | Problem::InvisibleCharacter { .. }
                | Problem::NamedInvisibleCharacter { .. }
                    if is_refused && !*is_replaced && error.kind() != Kind::Lexical =>
                {
                    *is_replaced = true;
                    let is_explained = repair.options[0].is_settled;
                    if found.span.contains(error.span)
                        || !touches_error
                        || (error.fixes.is_empty() && !is_explained)
                    {
                        error.problem = found.problem.clone();
                        error.span = found.span;
                    }
                }
                // The other habits of the same statement, or a construct that was skipped.
                Problem::UnexpectedCharacters { .. } | Problem::NonEnglishName { .. } => {
                    let is_edited =
                        repair.options[0].edits.iter().any(|edit| edit.span.contains(found.span));
                    *is_replaced |= is_edited && repair.options[0].is_settled;
                }
                _ => *is_replaced |= found.is_advice() && found.help == error.help,
            }
        }
        is_consequence
    }
}
