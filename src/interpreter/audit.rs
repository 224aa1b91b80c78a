//! The steps that only an audit takes.

use std::collections::HashMap;
use std::ops::Range;

use super::bytecode::{AuditOperation, Entry, Operands, Register};
use super::memory::{Object, Pointer, TRACKED_SIZE};
use super::state::{Interpreter, failed};
use crate::ir::{Check, Expr, IntOp, Logged};
use crate::shared::fault::Fault;
use crate::shared::scans::ScanBudget;

#[derive(Clone, Default)]
pub struct Auditor {
    pub handler: Option<Handler>,
    pub work: Work,
    budget: ScanBudget,
    /// By log and position. An element that was unset has no value.
    undo_logs: HashMap<(usize, i64), Option<i64>>,
    /// Whether a claim in the current deferred block was false.
    has_doubt: bool,
}

#[derive(Clone, Copy)]
pub struct Handler {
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
            AuditOperation::EndCatch => self.auditor.handler = None,
            AuditOperation::CountStep => self.auditor.work.steps += 1,
            AuditOperation::Whole { to, from } => match Expr::whole_value(self.float(from)) {
                Some(whole) => self.set_word(to, whole),
                None => require(false)?,
            },
            AuditOperation::Save(Entry { element, scalar, log, position }) => {
                let position = self.word(position);
                require((0..Logged::CAPACITY.into()).contains(&position))?;
                let (pointer, byte) = self.locate(element);
                let value = pointer.object.borrow().load(byte, scalar);
                self.auditor.undo_logs.insert((log, position), value);
            }
            AuditOperation::Restore(Entry { element, scalar, log, position }) => {
                let saved = self.auditor.undo_logs.remove(&(log, self.word(position)));
                let (pointer, byte) = self.locate(element);
                match saved {
                    Some(Some(value)) => pointer.object.borrow_mut().store(byte, scalar, value),
                    Some(None) => pointer.object.borrow_mut().is_set[byte / TRACKED_SIZE] = false,
                    None => require(false)?,
                }
            }
            AuditOperation::Doubt => self.auditor.has_doubt = true,
            AuditOperation::Undo => self.auditor.has_doubt = false,
            AuditOperation::Keep => require(!self.auditor.has_doubt)?,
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
        }
        Ok(())
    }

    fn positions(&self, [from, to]: [Register; 2], first: i64) -> Range<usize> {
        (self.word(from) - first) as usize..(self.word(to) - first + 1) as usize
    }
}
