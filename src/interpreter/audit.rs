//! The steps that only an audit takes.

use std::ops::Range;

use super::bytecode::{AuditOperation, Operands, Register};
use super::memory::{Object, Pointer};
use super::state::{Interpreter, failed};
use crate::ir::{Check, IntOp};
use crate::shared::fault::Fault;
use crate::shared::scans::ScanBudget;

#[derive(Clone, Default)]
pub struct Auditor {
    pub attempt: Option<Attempt>,
    pub work: Work,
    budget: ScanBudget,
}

#[derive(Clone, Copy)]
pub struct Attempt {
    pub depth: usize,
    pub on_failure: usize,
}

/// What an audited run has done, and what native code would have done to save time.
#[derive(Clone, Copy, Debug, Default)]
pub struct Work {
    /// Iterations and calls.
    pub steps: u64,
    /// Elements that guards looked at.
    pub scanned: u64,
}

impl Interpreter<'_> {
    /// Which fault it gives does not matter, since the step's origin names the claim.
    pub(super) fn audit(&mut self, operation: &AuditOperation) -> Result<(), Fault> {
        let require = |holds: bool| if holds { Ok(()) } else { failed(Check::Unset, [0; 3]) };
        match *operation {
            AuditOperation::Retire(variable) => {
                drop(self.pointer(variable).map(|pointer| pointer.object.take()));
            }
            AuditOperation::RequireAlive(pointer) => require(
                self.pointer(pointer)
                    .is_none_or(|pointer| !pointer.object.borrow().bytes.is_empty()),
            )?,
            AuditOperation::RequireRegion(handle, region) => {
                let mut object = self.object(handle).object.borrow_mut();
                require(
                    region.is_some_and(|region| *object.region.get_or_insert(region) == region),
                )?
            }
            AuditOperation::RequireSame([a, b]) => {
                let identity = |pointer: &Pointer| {
                    (pointer.object.as_ptr(), pointer.byte, pointer.offset, pointer.length)
                };
                require(self.pointer(a).map(identity) == self.pointer(b).map(identity))?
            }
            AuditOperation::EndAttempt => self.auditor.attempt = None,
            AuditOperation::CountStep => self.auditor.work.steps += 1,
            AuditOperation::TakeFrame(cost) => self.take_frame(cost)?,
            AuditOperation::Reciprocal { to, divisor } => {
                let rounded_down = u64::MAX / self.word(divisor).max(1).cast_unsigned();
                self.set_word(to, rounded_down.wrapping_add(1).cast_signed());
            }
            AuditOperation::ByReciprocal {
                op,
                operands: Operands { to, left, right },
                reciprocal,
            } => {
                let [dividend, divisor, reciprocal] =
                    [left, right, reciprocal].map(|register| self.word(register).cast_unsigned());
                let [x, y] = match op {
                    IntOp::Modulo => [reciprocal.wrapping_mul(dividend), divisor],
                    _ => [reciprocal, dividend],
                };
                self.set_word(to, ((u128::from(x) * u128::from(y)) >> 64) as i64);
            }
            AuditOperation::AllSet { to, array, run, first, effort } => {
                let run = self.positions(run, first);
                let effort = self.word(effort) as usize;
                let object = self.object(array).object.clone();
                let Object { known, is_set, .. } = &mut *object.borrow_mut();
                let Auditor { budget, work, .. } = &mut self.auditor;
                let all_set = budget.all_set(known, run, effort, |positions| {
                    let has_value = |&position: &usize| is_set.get(position) != Some(&false);
                    let count = positions.clone().take_while(has_value).count();
                    work.scanned += count as u64;
                    positions.start + count
                });
                self.set_word(to, all_set.into());
            }
            AuditOperation::Magnitude { to, array, run, first, known, unset } => {
                let run = self.positions(run, first);
                let known = self.word(known);
                let object = self.object(array).object.clone();
                let mut object = object.borrow_mut();
                let old = object.measured.clone();
                let is_remembered =
                    known != i64::from(i32::MAX) && run.end >= old.start && run.start <= old.end;
                object.measured = if is_remembered {
                    old.start.min(run.start)..old.end.max(run.end)
                } else {
                    run
                };
                let seen_before = if is_remembered { old.len() } else { 0 };
                self.auditor.work.scanned += (object.measured.len() - seen_before) as u64;
                require(!is_remembered || magnitude(&object, old, unset) <= known)?;
                let found = magnitude(&object, object.measured.clone(), unset);
                self.set_word(to, if is_remembered { found.max(known) } else { found });
            }
        }
        Ok(())
    }

    fn positions(&self, [from, to]: [Register; 2], first: i64) -> Range<usize> {
        (self.word(from) - first) as usize..(self.word(to) - first + 1) as usize
    }
}

fn magnitude(array: &Object, run: Range<usize>, unset: i64) -> i64 {
    run.map(|position| array.element(position).unwrap_or(unset))
        .map(|value| value.max(-1 - value))
        .max()
        .unwrap_or(0)
}
