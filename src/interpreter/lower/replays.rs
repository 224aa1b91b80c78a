//! Auditing lean copies. Each outermost call is made twice, as native code would if it failed.
//! Both must fail, or both give the same result and globals. Any
//! other trace that the first one leaves shows in what the program prints.

use super::super::bytecode::{AuditOperation, Claim, Instruction, Operation, Register};
use super::{Lowering, Mark};
use crate::ir::{Expr, FunctionId, Type, VariableId};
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
        let call = |this: &mut Self| {
            for (&global, &saved) in globals.iter().zip(&before) {
                this.copy(this.variables[global.0], saved, &program[global].ty, span);
            }
            this.call_with(id, span, |this, position, to| {
                this.copy(to, values[position], &arguments[position].ty, span)
            })
        };
        let [lean_failed, differs, end] = [(); 3].map(|()| self.mark());

        let lean_result = self.catching(lean_failed, span, call);
        let after = self.save(globals, span);
        let result = self.catching(differs, span, call);
        let claim = Claim::CallCanBeReplayed;
        if program[id].result != Type::Unit {
            self.claim_same(claim, [lean_result, result], &program[id].result, span);
        }
        for (&global, saved) in globals.iter().zip(after) {
            self.claim_same(claim, [self.variables[global.0], saved], &program[global].ty, span);
        }
        self.jump(end, span);

        self.reach(lean_failed);
        call(self);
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

    fn catching(
        &mut self,
        on_failure: Mark,
        span: Span,
        call: impl FnOnce(&mut Self) -> Register,
    ) -> Register {
        self.emit(Instruction::Catch { target: on_failure }, span);
        let result = call(self);
        self.perform(Operation::Audit(AuditOperation::EndCatch), span);
        result
    }
}
