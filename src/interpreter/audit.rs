//! The steps that only an audit takes.

use std::ops::Range;

use super::bytecode::{AuditOperation, Register};
use super::memory::Object;
use super::state::{Interpreter, failed};
use crate::ir::Check;
use crate::shared::fault::Fault;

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
            // Native code may give up sooner, but its fast copy must be right whenever this holds.
            AuditOperation::AllSet { to, array, run, first } => {
                let mut run = self.positions(run, first);
                let object = self.object(array).object.clone();
                self.set_word(
                    to,
                    run.all(|position| object.borrow().element(position).is_some()).into(),
                );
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
