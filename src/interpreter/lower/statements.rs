//! Statements and control flow.

use super::super::bytecode::{AuditOperation, Claim, Instruction, Location, Operation, Scalar};
use super::{Lowering, Mark};
use crate::ir::{
    Block, Comparison, Expr, Label, Notation, Printed, Stmt, StmtKind, Type, VariableId,
};
use crate::source::Span;

impl<'a> Lowering<'a> {
    pub(super) fn block(&mut self, block: &'a Block) {
        block.iter().for_each(|stmt| self.scoped(|this| this.statement(stmt)));
    }

    fn statement(&mut self, stmt: &'a Stmt) {
        let span = stmt.span;
        match stmt.kind {
            StmtKind::Declare(variable) => self.stop_before_declaring(variable, span),
            _ => self.stop_before(span),
        }
        match &stmt.kind {
            StmtKind::Declare(variable) => self.declare(*variable, span),
            StmtKind::Assign(place, value) => self.assign(place, value),
            StmtKind::Fill { array, values } => self.fill(*array, values, span),
            StmtKind::ReadArray { array, type_name } => {
                let length = self.program[*array].ty.size() / Type::I32.size();
                self.perform_on(
                    type_name,
                    Operation::ReadArray { array: self.variables[array.0], length, type_name },
                    span,
                )
            }
            StmtKind::Evaluate(value) => _ = self.evaluate(value),
            StmtKind::Push(text) => {
                let text = self.evaluate(text);
                self.perform(Operation::Push(text), span)
            }
            StmtKind::If { arms, otherwise } => {
                let end = self.mark();
                for (position, arm) in arms.iter().enumerate() {
                    let next = self.mark();
                    // The cases of a selection may all have the place of the one value that they test.
                    let outer = self.stop_at_arm(
                        arm.condition.span,
                        arm.condition.span == arms[0].condition.span,
                    );
                    self.jump_if(&arm.condition, false, next);
                    self.block(&arm.body);
                    self.body.chosen = outer;
                    if position + 1 < arms.len() || !otherwise.is_empty() {
                        self.jump(end, span);
                    }
                    self.reach(next);
                }
                self.block(otherwise);
                self.reach(end);
            }
            StmtKind::While { label, condition, body, step } => {
                let [end, next] = self.open(*label);
                let test = self.mark();
                let start = self.mark();
                self.jump(test, span);
                self.reach(start);
                self.count_step(span);
                self.block(body);
                self.reach(next);
                self.stop_at_turn(span);
                self.block(step);
                self.reach(test);
                self.jump_if(condition, true, start);
                self.reach(end);
            }
            StmtKind::For { label, variable, first, last, step, body } => {
                self.count(*label, *variable, [first, last, step], body, span)
            }
            StmtKind::Labelled { label, body } => {
                let [end, _] = self.open(*label);
                self.block(body);
                self.reach(end);
            }
            StmtKind::Break(label) => self.jump(self.body.loops[label][0], span),
            StmtKind::Continue(label) => self.jump(self.body.loops[label][1], span),
            StmtKind::Return(value) => {
                let result = value.as_ref().map(|value| (self.evaluate(value), &value.ty));
                self.finish_call(result, span)
            }
            StmtKind::Print(parts) => self.print(parts, span),
            StmtKind::Trap { check, subject, value } => {
                let value = match value {
                    Some(value) => self.evaluate(value),
                    None => self.constant(0),
                };
                self.perform_on(subject, Operation::Fail { check: *check, value }, span)
            }
            StmtKind::CheckImageFolder(folder) => {
                self.perform(Operation::CheckImageFolder(folder, span), span)
            }
            StmtKind::WriteImage { folder, stem, is_numbered, svg } => self.perform(
                Operation::WriteImage { folder, stem, is_numbered: *is_numbered, svg },
                span,
            ),
            StmtKind::Versioned { guard, fast, checked } => {
                let fallback = self.mark();
                let end = self.mark();
                self.body.is_guard = true;
                self.block_or_else(guard, fallback);
                self.body.is_guard = false;
                self.block(fast);
                self.jump(end, span);
                self.reach(fallback);
                self.block(checked);
                self.reach(end);
            }
            StmtKind::Attempt { body, recovery } => {
                let failed = self.mark();
                let end = self.mark();
                self.block_or_else(body, failed);
                self.jump(end, span);
                self.reach(failed);
                self.block(recovery);
                self.reach(end);
            }
            StmtKind::Deferred { body, undone } => self.deferred(body, undone, span),
            StmtKind::Save(logged) => self.log(AuditOperation::Save, logged),
            StmtKind::Restore(logged) => self.log(AuditOperation::Restore, logged),
            StmtKind::Outlined { body, .. } => {
                self.begin_piece(body, span);
                self.block(body)
            }
        }
    }

    /// A check that fails in `block` goes to `fallback`.
    fn block_or_else(&mut self, block: &'a Block, fallback: Mark) {
        let around = self.body.fallback.replace(fallback);
        self.block(block);
        self.body.fallback = around;
    }

    pub(super) fn jump(&mut self, target: Mark, span: Span) {
        self.emit(Instruction::Jump { target }, span);
    }

    /// Returns where `Break` and `Continue` go.
    fn open(&mut self, label: Label) -> [Mark; 2] {
        let marks = [self.mark(), self.mark()];
        self.body.loops.insert(label, marks);
        marks
    }

    fn count(
        &mut self,
        label: Label,
        variable: VariableId,
        bounds: [&'a Expr; 3],
        body: &'a Block,
        span: Span,
    ) {
        let [counter, last, step] = bounds.map(|bound| {
            let register = self.word();
            self.evaluate_into(bound, register);
            register
        });
        let [end, next] = self.open(label);
        let falls = self.mark();
        let start = self.mark();
        let zero = self.constant(0);
        for (op, left, right, target) in
            [(Comparison::Less, step, zero, falls), (Comparison::Greater, counter, last, end)]
        {
            self.emit(Instruction::JumpIf { op, left, right, holds: true, target }, span);
        }
        self.jump(start, span);
        self.reach(falls);
        self.emit(
            Instruction::JumpIf {
                op: Comparison::Less,
                left: counter,
                right: last,
                holds: true,
                target: end,
            },
            span,
        );
        self.reach(start);
        self.count_step(span);
        self.store_variable(variable, counter, span);
        self.block(body);
        self.reach(next);
        self.stop_at_turn(span);
        self.emit(Instruction::Repeat { counter, last, step, target: start }, span);
        self.reach(end);
    }

    fn fill(&mut self, array: VariableId, values: &'a [Expr], span: Span) {
        let values = self.evaluate_all(values);
        let index = self.constant(0);
        for (position, from) in (0..).zip(values) {
            let to = Location {
                handle: self.variables[array.0],
                index,
                stride: 0,
                bias: position * Type::I32.size() as i64,
            };
            self.claim_no_mark(array, from, span);
            self.claim_fits(from, &Type::I32, self.program.stored(array).element(), span);
            self.emit(Instruction::Store { to, from, scalar: Scalar::I32 }, span);
        }
    }

    fn print(&mut self, parts: &'a [Printed], span: Span) {
        let mut prepare = |part: &'a Printed| match part {
            Printed::Value(value, notation) => {
                Operation::Print(self.evaluate_apart(value), &value.ty, *notation)
            }
            Printed::Line(text) => Operation::PrintLine(self.evaluate_apart(text)),
            Printed::Array { preparation, array, checked } => {
                self.block(preparation);
                let (variable, ty) = array
                    .as_variable()
                    .zip(array.ty.as_array())
                    .expect("only array variables are printed");
                let step = self.operation(Operation::RequireAllSet(self.variables[variable.0], ty));
                self.check(
                    step,
                    array.span,
                    &self.program[variable],
                    self.unless_checked(*checked, Claim::ValueIsSet),
                );
                Operation::Print(self.variables[variable.0], &array.ty, Notation::Plain)
            }
        };
        let printing: Vec<Operation> = parts.iter().map(&mut prepare).collect();
        for operation in printing {
            self.perform(operation, span);
        }
    }
}
