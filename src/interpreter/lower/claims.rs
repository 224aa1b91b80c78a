//! The steps that test what native code relies on without checking.

use super::super::bytecode::{
    AuditOperation, Claim, Instruction, OnFailure, Operation, Register, is_handle,
};
use super::Lowering;
use crate::ir::pieces::Users;
use crate::ir::{Block, Check, Comparison, Expr, Node, Stored, Tracking, Type, VariableId};
use crate::source::Span;

impl<'a> Lowering<'a> {
    /// A check that has been switched off is still made, and refutes `claim` if it fails.
    pub(super) fn unless_checked(&self, is_checked: bool, claim: Claim) -> OnFailure {
        if is_checked { self.on_failure() } else { OnFailure::Refute(claim) }
    }

    fn claim(&mut self, claim: Claim, step: Instruction, span: Span) {
        if self.body.is_wrong.is_some() {
            self.doubt_unless(step, span, |_| {});
        } else {
            self.check(step, span, "", OnFailure::Refute(claim));
        }
    }

    pub(super) fn claim_by(&mut self, operation: AuditOperation, claim: Claim, span: Span) {
        let step = self.operation(Operation::Audit(operation));
        self.claim(claim, step, span);
    }

    fn claim_that(
        &mut self,
        claim: Claim,
        op: Comparison,
        [left, right]: [Register; 2],
        span: Span,
    ) {
        let target = self.mark();
        self.emit(Instruction::JumpIf { op, left, right, holds: true, target }, span);
        self.refute(claim, span);
        self.reach(target);
    }

    pub(super) fn refute(&mut self, claim: Claim, span: Span) {
        let value = self.constant(0);
        let refutation = self.operation(Operation::Fail { check: Check::Unset, value });
        self.claim(claim, refutation, span);
    }

    pub(super) fn claim_same(
        &mut self,
        claim: Claim,
        values: [Register; 2],
        ty: &Type,
        span: Span,
    ) {
        if is_handle(ty) {
            self.claim_by(AuditOperation::RequireSame(values), claim, span);
        } else {
            self.claim_that(claim, Comparison::Equal, values, span);
        }
    }

    /// A guard may read what is unset, so its values prove nothing; what rests on them is audited.
    pub(super) fn claim_original(&mut self, expr: &'a Expr, value: Register) {
        let Some(original) = expr.original.as_deref() else { return };
        if self.body.is_guard {
            return;
        }
        let around = std::mem::replace(&mut self.body.is_original, true);
        self.scoped(|this| {
            let expected = this.evaluate(original);
            this.claim_same(Claim::ValueIsTheOriginal, [value, expected], &expr.ty, expr.span);
        });
        self.body.is_original = around;
    }

    pub(super) fn claim_range(&mut self, expr: &Expr, value: Register) {
        if self.is_auditing && expr.ty.is_integer() && !expr.values().covers(expr.ty.range()) {
            self.claim(
                Claim::ValueIsInItsRange,
                Instruction::RequireWithin(value, expr.values()),
                expr.span,
            );
        }
    }

    /// An array without flags takes an element that holds the mark for unset.
    pub(super) fn claim_no_mark(&mut self, array: VariableId, value: Register, span: Span) {
        if self.program[array].tracking == Tracking::Mark {
            let operands = [value, self.constant(Tracking::MARK)];
            self.claim_that(Claim::ArrayNeverHoldsTheMark, Comparison::NotEqual, operands, span);
        }
    }

    /// `handle` leads to something that is `stored` so.
    pub(super) fn claim_region(&mut self, handle: Register, stored: Stored, span: Span) {
        // Native code never reaches an original, so the regions know nothing of it.
        if self.program.layout.regions.is_some() && !self.body.is_original {
            let require = AuditOperation::RequireRegion(handle, stored.region);
            self.claim_by(require, Claim::RegionsAreApart, span);
        }
    }

    pub(super) fn claim_fits(&mut self, value: Register, ty: &Type, stored: Stored, span: Span) {
        if stored.ty != *ty {
            let step = Instruction::RequireWithin(value, stored.ty.capacity());
            self.claim(Claim::ValueFitsItsElement, step, span);
        }
    }

    /// Whether a read of the variable could find it unset. In an audit, temporaries start so.
    pub(super) fn may_be_unset(&self, id: VariableId) -> bool {
        self.program[id].starts_unset || (self.is_auditing && self.program[id].is_temporary)
    }

    /// What native code finds in a variable or an element that has no value.
    pub(super) fn unset_value(&self, id: VariableId) -> i64 {
        let variable = &self.program[id];
        if variable.ty.is_aggregate() && variable.tracking != Tracking::None {
            self.program.stored(id).element().ty.mark()
        } else {
            0
        }
    }

    pub(super) fn claim_alive(&mut self, pointer: Register, span: Span) {
        if self.is_auditing {
            self.claim_by(
                AuditOperation::RequireAlive(pointer),
                Claim::VariableCanBeOnTheStack,
                span,
            );
        }
    }

    /// Where native code reuses a variable's place on the stack.
    pub(super) fn retire(&mut self, id: VariableId, span: Span) {
        if self.is_auditing && self.program[id].is_addressed && !self.program[id].escapes {
            self.perform(Operation::Audit(AuditOperation::Retire(self.variables[id.0])), span);
        }
    }

    pub(super) fn begin_audit_of_call(&mut self, span: Span) {
        for id in self.body.locals.clone() {
            if self.is_auditing && self.is_object(id) {
                self.perform(Operation::Forget(self.variables[id.0]), span);
            } else if self.is_auditing && self.program[id].is_temporary {
                self.forget(self.variables[id.0], &self.program[id].ty, span);
            }
        }
    }

    /// Returns the result, which is copied first if it could lie in a variable that ends here.
    pub(super) fn end_audit_of_call<'t>(
        &mut self,
        result: Option<(Register, &'t Type)>,
        span: Span,
    ) -> Option<(Register, &'t Type)> {
        if !self.is_auditing {
            return result;
        }
        let result = result.map(|(from, ty)| {
            if !ty.is_aggregate() {
                return (from, ty);
            }
            let to = self.handle();
            let size = ty.size();
            self.perform(Operation::Allocate { to, size, is_tracked: false, variable: None }, span);
            self.perform(Operation::CopyObject { to, from, size }, span);
            (to, ty)
        });
        for local in self.body.locals.clone() {
            self.retire(local, span);
        }
        result
    }

    /// A temporary that only one piece uses lives in that piece's frame, and does not outlast a run of it.
    pub(super) fn begin_piece(&mut self, piece: &Block, span: Span) {
        let function = self.body.function.expect("pieces are in functions");
        let users = self.body.users.get_or_insert_with(|| Users::of(&self.program[function].body));
        let mut own = Vec::new();
        Node::Block(piece).for_each(&mut |node| own.extend(node.variable()));
        own.retain(|&id| !users.shares(id, self.program[id].is_temporary));
        own.sort();
        own.dedup();
        for id in own {
            self.forget(self.variables[id.0], &self.program[id].ty, span);
        }
    }
}
