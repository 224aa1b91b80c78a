//! Where a debugger can hold the program: before each statement of the source, each further
//! condition of a choice and each further turn of a loop, and as a function ends.

use super::super::bytecode::{Instruction, Stop};
use super::Lowering;
use crate::source::Span;

/// The statements of the source, each with whether it chooses among conditions, outer ones first.
pub struct Statements {
    spans: Vec<(Span, bool)>,
    parents: Vec<Option<usize>>,
    /// Whole conditions, of which the IR has only the place to blame.
    guards: Vec<Span>,
}

impl Statements {
    pub fn new(mut spans: Vec<(Span, bool)>, mut guards: Vec<Span>) -> Self {
        guards.sort();
        spans.sort_by_key(|&(span, _)| (span.at_start(), std::cmp::Reverse(span.end)));
        let mut this = Self { spans, parents: Vec::new(), guards };
        for position in 0..this.spans.len() {
            this.parents.push(this.enclosing(position.checked_sub(1), this.spans[position].0));
        }
        this
    }

    fn around(&self, span: Span) -> Option<usize> {
        self.enclosing(
            self.spans
                .partition_point(|(known, _)| known.at_start() <= span.at_start())
                .checked_sub(1),
            span,
        )
    }

    fn enclosing(&self, from: Option<usize>, span: Span) -> Option<usize> {
        std::iter::successors(from, |&position| self.parents[position])
            .find(|&position| self.spans[position].0.contains(span))
    }
}

impl Lowering<'_> {
    /// One statement of the source may have become several of the IR, around those of its body.
    pub(super) fn stop_before(&mut self, span: Span) {
        let Some(position) =
            self.statements.as_ref().and_then(|statements| statements.around(span))
        else {
            return;
        };
        if self.body.begun.insert(position) {
            self.stop_at_statement(span);
        }
    }

    pub(super) fn stop_at_statement(&mut self, span: Span) {
        if let Some(statements) = &self.statements
            && let Some(position) = statements.around(span)
        {
            self.stop(statements.spans[position].0);
        }
    }

    /// Returns the condition that was chosen before, to be put back after the arm.
    pub(super) fn stop_at_arm(&mut self, condition: Span, is_first: bool) -> Option<Span> {
        let statements = self.statements.clone()?;
        let before = &statements.guards
            [..statements.guards.partition_point(|guard| guard.at_start() <= condition.at_start())];
        let condition =
            before.last().copied().filter(|guard| guard.contains(condition)).unwrap_or(condition);
        let is_written =
            statements.around(condition).is_some_and(|position| statements.spans[position].1);
        if is_written && !is_first {
            self.stop(condition);
        }
        if is_written { self.body.chosen.replace(condition) } else { self.body.chosen }
    }

    pub(super) fn stop(&mut self, span: Span) {
        self.add_stop(Stop { span, chosen: self.body.chosen, is_exit: false });
    }

    pub(super) fn stop_at_exit(&mut self, span: Span) {
        self.add_stop(Stop { span, chosen: self.body.chosen, is_exit: true });
    }

    fn add_stop(&mut self, stop: Stop) {
        if self.statements.is_some() {
            let span = stop.span;
            self.code.stops.push(stop);
            self.emit(Instruction::Stop(self.code.stops.len() as u32 - 1), span);
        }
    }
}
