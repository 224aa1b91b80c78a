//! Auditing lean copies. Each outermost call is made twice, as native code would if it failed: first
//! lean, and then as it was written. Both must fail, or both give the same result and globals. Any
//! other trace that the first one leaves shows in what the program prints.

use super::super::bytecode::{AuditOperation, Banks, Claim, Instruction, Operation, Register};
use super::{IS_LEAN, Lowering, Mark};
use crate::ir::{Comparison, Expr, FunctionId, Type, VariableId};
use crate::source::Span;

impl<'a> Lowering<'a> {
    /// Gives nothing, and writes nothing, unless native code enters a lean copy here.
    pub(super) fn replayed_call(
        &mut self,
        id: FunctionId,
        arguments: &'a [Expr],
        span: Span,
    ) -> Option<Register> {
        let program = self.program;
        let caller = self.body.function?;
        let is_outermost = program[id].frame_cost > 0 && program[caller].replay.is_none();
        let globals = program[id].replay.as_ref().filter(|_| is_outermost)?;
        let values = self.evaluate_all(arguments);
        let before = self.save(globals, span);
        let call = |this: &mut Self, is_lean: i64| {
            for (&global, &saved) in globals.iter().zip(&before) {
                this.copy(this.variables[global.0], saved, &program[global].ty, span);
            }
            this.set(IS_LEAN, is_lean, span);
            this.call_with(id, span, |this, position, to| {
                this.copy(to, values[position], &arguments[position].ty, span)
            })
        };
        let [lean_failed, differs, end] = [(); 3].map(|()| self.mark());

        let lean_result = self.attempt(lean_failed, span, |this| call(this, 1));
        let after = self.save(globals, span);
        let result = self.attempt(differs, span, |this| call(this, 0));
        let claim = Claim::CallCanBeReplayed;
        if program[id].result != Type::Unit {
            self.claim_same(claim, [lean_result, result], &program[id].result, span);
        }
        for (&global, saved) in globals.iter().zip(after) {
            self.claim_same(claim, [self.variables[global.0], saved], &program[global].ty, span);
        }
        self.jump(end, span);

        self.reach(lean_failed);
        call(self, 0);
        self.reach(differs);
        self.refute(claim, span);
        self.reach(end);
        Some(result)
    }

    fn save(&mut self, globals: &[VariableId], span: Span) -> Vec<Register> {
        let save = |&global: &VariableId| {
            let ty = &self.program[global].ty;
            let saved = self.register(ty);
            self.copy(saved, self.variables[global.0], ty, span);
            saved
        };
        globals.iter().map(save).collect()
    }

    fn attempt(
        &mut self,
        on_failure: Mark,
        span: Span,
        call: impl FnOnce(&mut Self) -> Register,
    ) -> Register {
        self.emit(Instruction::Attempt { target: on_failure }, span);
        let result = call(self);
        self.perform(Operation::Audit(AuditOperation::EndAttempt), span);
        result
    }

    /// The routine of `Function::as_loop`, if a lean call from here goes to it.
    pub(super) fn loop_to_call(&self, id: FunctionId) -> Option<usize> {
        let position = self.loops.iter().position(|&looping| looping == id)?;
        (self.body.function != Some(id)).then_some(self.program.functions.len() + position)
    }

    pub(super) fn call_either(
        &mut self,
        [lean, ordinary]: [usize; 2],
        frame: Banks,
        id: FunctionId,
        span: Span,
    ) {
        let target = self.mark();
        let end = self.mark();
        let right = self.constant(0);
        let op = Comparison::Equal;
        self.emit(Instruction::JumpIf { op, left: IS_LEAN, right, holds: true, target }, span);
        self.call_routine(lean, frame, id, span);
        self.jump(end, span);
        self.reach(target);
        self.call_routine(ordinary, frame, id, span);
        self.reach(end);
    }
}
