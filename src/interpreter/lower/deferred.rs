//! Auditing a block whose checks are deferred.
//!
//! It runs as in native code, with wrong values and all. What is claimed of those values counts only
//! if the block is kept.

use super::super::bytecode::{
    AuditOperation, Claim, Entry, Instruction, OnFailure, Operation, Register,
};
use super::Lowering;
use super::places::scalar;
use crate::ir::{Block, Comparison, Expr, Interval, Logged, Node};
use crate::source::Span;

impl<'a> Lowering<'a> {
    pub(super) fn deferred(&mut self, body: &'a Block, undone: &'a Block, span: Span) {
        let mut variables = Vec::new();
        for variable in self.program.scalars_written(Node::Block(body)) {
            let copy = self.word();
            self.emit(Instruction::Copy { to: copy, from: self.variables[variable.0] }, span);
            variables.push((self.variables[variable.0], copy));
        }
        let is_wrong = self.word();
        self.set(is_wrong, 0, span);
        self.body.is_wrong = Some(is_wrong);
        self.block(body);
        self.body.is_wrong = None;

        let keep = self.mark();
        let end = self.mark();
        let op = Comparison::Equal;
        let right = self.constant(0);
        self.emit(
            Instruction::JumpIf { op, left: is_wrong, right, holds: true, target: keep },
            span,
        );
        for (to, from) in variables {
            self.emit(Instruction::Copy { to, from }, span);
        }
        self.perform(Operation::Audit(AuditOperation::Undo), span);
        self.block(undone);
        self.jump(end, span);
        self.reach(keep);
        self.claim_by(AuditOperation::Keep, Claim::DeferredChecksPass, span);
        self.reach(end);
    }

    pub(super) fn log(&mut self, copy: fn(Entry) -> AuditOperation, logged: &'a Logged) {
        let entry = Entry {
            element: self.locate(&logged.element, &[]),
            scalar: scalar(&logged.element.ty).expect("only numbers are logged"),
            log: logged.log,
            position: self.evaluate(&logged.position),
        };
        let step = self.operation(Operation::Audit(copy(entry)));
        self.check(step, logged.element.span, "", OnFailure::Refute(Claim::IndexIsInside));
    }

    pub(super) fn watch(&mut self, value: &'a Expr, bounds: Interval, to: Register) {
        let span = value.span;
        let is_wrong = self.body.is_wrong.expect("the IR is verified");
        self.evaluate_into(value, to);
        self.or_else(Instruction::RequireWithin(to, bounds), span, |this| {
            this.set(is_wrong, 1, span);
            // Native code may see only some of its bits.
            this.set(to, 0, span);
        });
    }

    /// Takes a step that may fail because of a wrong value, and then does `instead`.
    pub(super) fn doubt_unless(
        &mut self,
        step: Instruction,
        span: Span,
        instead: impl FnOnce(&mut Self),
    ) {
        self.or_else(step, span, |this| {
            this.perform(Operation::Audit(AuditOperation::Doubt), span);
            instead(this);
        });
    }

    fn or_else(&mut self, step: Instruction, span: Span, otherwise: impl FnOnce(&mut Self)) {
        let failed = self.mark();
        let end = self.mark();
        self.check(step, span, "", OnFailure::GoTo(failed));
        self.jump(end, span);
        self.reach(failed);
        otherwise(self);
        self.reach(end);
    }
}
