//! Where a debugger can hold the program: before each statement of the source, each further
//! condition of a choice and each further turn of a loop, and as a function ends.

use std::collections::HashMap;

use super::super::bytecode::{Instruction, Register, Stop};
use super::Lowering;
use crate::ir::{FunctionId, Program, VariableId};
use crate::source::Span;

/// The statements of the source, each with whether it chooses among conditions, outer ones first.
pub struct Statements {
    spans: Vec<(Span, bool)>,
    parents: Vec<Option<usize>>,
    /// Whole conditions, of which the IR has only the place to blame.
    guards: Vec<Span>,
    /// The function in which the program runs.
    main: FunctionId,
    /// For a statement, the first variable that it declares itself.
    declared: HashMap<usize, VariableId>,
}

impl Statements {
    pub fn new(
        program: &Program,
        main: FunctionId,
        mut spans: Vec<(Span, bool)>,
        mut guards: Vec<Span>,
    ) -> Self {
        guards.sort();
        spans.sort_by_key(|&(span, _)| (span.at_start(), std::cmp::Reverse(span.end)));
        let mut this = Self { spans, parents: Vec::new(), guards, main, declared: HashMap::new() };
        for position in 0..this.spans.len() {
            this.parents.push(this.enclosing(position.checked_sub(1), this.spans[position].0));
        }
        for (id, variable) in program.variables.iter().enumerate() {
            if let Some(position) = this.around(variable.span).filter(|_| !variable.is_temporary) {
                this.declared.entry(position).or_insert(VariableId(id));
            }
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
            self.stop_at_statement(span, Stop::default());
        }
    }

    /// A declaration that was moved from where it was written has its step there, not here.
    pub(super) fn stop_before_declaring(&mut self, variable: VariableId, span: Span) {
        let Some(statements) = &self.statements else { return };
        if statements.around(span) == statements.around(self.program[variable].span) {
            self.stop_before(span);
        }
    }

    pub(super) fn stop_at_turn(&mut self, span: Span) {
        self.stop_at_statement(span, Stop { is_turn: true, ..Stop::default() });
    }

    fn stop_at_statement(&mut self, span: Span, stop: Stop) {
        let Some(statements) = &self.statements else { return };
        let Some(position) = statements.around(span) else { return };
        let is_loop = statements.parents.get(position + 1) == Some(&Some(position)) || stop.is_turn;
        let counter = statements.declared.get(&position).copied().filter(|_| is_loop);
        self.add_stop(Stop { span: statements.spans[position].0, counter, ..stop });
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
            self.add_stop(Stop { span: condition, ..Stop::default() });
        }
        if is_written { self.body.chosen.replace(condition) } else { self.body.chosen }
    }

    /// An entry that only calls the main function has ended when that has.
    pub(super) fn stop_at_exit(&mut self, span: Span, result: Option<Register>) {
        let Some((statements, function)) = self.statements.as_ref().zip(self.body.function) else {
            return;
        };
        let leaves_main = function == statements.main;
        if leaves_main || function != FunctionId::ENTRY {
            self.add_stop(Stop { span, is_exit: true, leaves_main, result, ..Stop::default() });
        }
    }

    pub(super) fn add_stop(&mut self, stop: Stop) {
        self.code.stops.push(Stop { chosen: self.body.chosen, ..stop });
        self.emit(Instruction::Stop(self.code.stops.len() as u32 - 1), stop.span);
    }
}
