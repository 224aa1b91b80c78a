//! Taking the steps.

use super::arithmetic::{on_floats, on_integers};
use super::audit::Handler;
use super::bytecode::{Instruction, OnFailure, Operands, UNSET, Width};
use super::operations::position_within;
use super::state::{Interpreter, failed};
use crate::ir::{Check, IntOp};
use crate::shared::fault::Fault;

impl Interpreter<'_> {
    pub fn start(&self) -> usize {
        self.code.routines[self.code.routines.len() - 1].start as usize
    }

    /// Gives the program's result, or nothing at a stop that `holds` it, which is given the stop's
    /// number, the depth of calls and the work spent. `position` is left at that stop, or at the step
    /// that had a fault.
    pub fn run(
        &mut self,
        position: &mut usize,
        mut holds: impl FnMut(u32, usize, u64) -> bool,
    ) -> Result<Option<i64>, Fault> {
        loop {
            match (self.run_from(position, &mut holds), self.code.origins[*position].on_failure) {
                (Err(_), OnFailure::GoTo(target)) => *position = target as usize,
                (Err(_), OnFailure::Stop) if let Some(handler) = self.auditor.handler.take() => {
                    while self.calls.len() > handler.depth {
                        self.leave(None, None);
                    }
                    *position = handler.on_failure;
                }
                (outcome, _) => return outcome,
            }
        }
    }

    fn run_from(
        &mut self,
        position: &mut usize,
        holds_at: &mut impl FnMut(u32, usize, u64) -> bool,
    ) -> Result<Option<i64>, Fault> {
        let code = self.code.clone();
        let instructions = &code.instructions[..];
        let mut next = *position;
        loop {
            *position = next;
            next = next.wrapping_add(1);
            match instructions[*position] {
                Instruction::Copy { to, from } => self.set_word(to, self.word(from)),
                Instruction::Add(operands, width) => self.compute(IntOp::Add, operands, width)?,
                Instruction::Subtract(operands, width) => {
                    self.compute(IntOp::Subtract, operands, width)?
                }
                Instruction::Multiply(operands, width) => {
                    self.compute(IntOp::Multiply, operands, width)?
                }
                Instruction::Arithmetic(op, operands, width) => {
                    self.compute(op, operands, width)?
                }
                Instruction::FloatArithmetic(op, Operands { to, left, right }) => {
                    self.set_word(to, on_floats(op, self.float(left), self.float(right))?)
                }
                Instruction::RequireSet(word) => {
                    if self.word(word) == UNSET {
                        return failed(Check::Unset, [0; 3]);
                    }
                }
                Instruction::RequireWithin(word, bounds) => {
                    if !bounds.contains(self.word(word)) {
                        return failed(Check::Index, [self.word(word), bounds.low, bounds.high]);
                    }
                }
                Instruction::RequireNonzero { divisor, dividend, check } => {
                    if self.word(divisor) == 0 {
                        return failed(check, [self.word(dividend), 0, 0]);
                    }
                }
                Instruction::Load { to, from, scalar } => {
                    let (pointer, byte) = self.locate(from);
                    let Some(value) = pointer.object.borrow().load(byte, scalar) else {
                        return failed(Check::UnsetElement, [self.word(from.index), 0, 0]);
                    };
                    self.set_word(to, value);
                }
                Instruction::Store { to, from, scalar } => {
                    let (pointer, byte) = self.locate(to);
                    pointer.object.borrow_mut().store(byte, scalar, self.word(from));
                }
                Instruction::Position { to, pointer, index } => {
                    let (offset, length) = self
                        .pointer(pointer)
                        .map_or((0, 0), |pointer| (pointer.offset, pointer.length));
                    self.set_word(
                        to,
                        position_within(self.word(index), offset.into(), length.into())?,
                    );
                }
                Instruction::Jump { target } => next = target as usize,
                Instruction::JumpIf { op, left, right, holds, target } => {
                    if op.holds(Some(self.word(left).cmp(&self.word(right)))) == holds {
                        next = target as usize;
                    }
                }
                Instruction::JumpIfFloats { op, left, right, holds, target } => {
                    if op.holds(self.float(left).partial_cmp(&self.float(right))) == holds {
                        next = target as usize;
                    }
                }
                Instruction::Repeat { counter, last, step, target } => {
                    let last = self.word(last);
                    let step = self.word(step);
                    let is_wanted =
                        |&value: &i64| if step > 0 { value <= last } else { value >= last };
                    if let Some(value) = self.word(counter).checked_add(step).filter(is_wanted) {
                        self.set_word(counter, value);
                        next = target as usize;
                    }
                }
                Instruction::Call { routine, frame } => next = self.enter(routine, frame, next)?,
                Instruction::Return { word, handle } => match self.leave(word, handle) {
                    Some(resume) => next = resume,
                    None => return Ok(Some(word.map_or(0, |word| self.word(word)))),
                },
                Instruction::Catch { target } => {
                    let on_failure = target as usize;
                    self.auditor.handler = Some(Handler { depth: self.calls.len(), on_failure });
                }
                Instruction::Stop(stop) => {
                    self.spent += 1;
                    if holds_at(stop, self.calls.len(), self.spent) {
                        return Ok(None);
                    }
                }
                Instruction::Perform(operation) => {
                    self.perform(&code.operations[operation as usize])?
                }
            }
        }
    }

    #[inline(always)]
    fn compute(
        &mut self,
        op: IntOp,
        Operands { to, left, right }: Operands,
        width: Width,
    ) -> Result<(), Fault> {
        self.set_word(to, on_integers(op, self.word(left), self.word(right), width)?);
        Ok(())
    }
}
