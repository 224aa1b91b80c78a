//! Room on the stack that code needs only for a while. It is lent and used again, so that a frame
//! does not grow with the number of calls in its function, and stays within its cost.

use inkwell::values::PointerValue;

use super::{Generator, Result};
use crate::ir::Type;

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Returned,
    Arguments,
    /// A pointer that the collector must find.
    InUse,
}

#[derive(Clone, Copy)]
struct Room<'ctx> {
    purpose: Purpose,
    words: u64,
    address: PointerValue<'ctx>,
}

#[derive(Default)]
pub struct Scratch<'ctx> {
    lent: Vec<Room<'ctx>>,
    spare: Vec<Room<'ctx>>,
}

impl Scratch<'_> {
    pub fn mark(&self) -> usize {
        self.lent.len()
    }

    /// Takes back all that was lent since `mark`.
    pub fn release(&mut self, mark: usize) {
        self.spare.extend(self.lent.drain(mark..).rev());
    }
}

impl<'ctx> Generator<'_, 'ctx> {
    /// Room for as long as the function runs.
    pub(super) fn scratch(&mut self, ty: &Type, name: &str) -> Result<PointerValue<'ctx>> {
        let ty = self.memory_type(ty);
        self.body().prologue.build_alloca(ty, name)
    }

    /// Room until the statement ends, or the call whose arguments are being evaluated.
    pub(super) fn borrow(&mut self, purpose: Purpose, size: u64) -> Result<PointerValue<'ctx>> {
        let words = size.div_ceil(8).next_power_of_two();
        let spare = &mut self.body().scratch.spare;
        let fitting = spare.iter().rposition(|room| room.purpose == purpose && room.words == words);
        let room = match fitting {
            Some(position) => spare.remove(position),
            None => self.new_room(purpose, words)?,
        };
        self.body().scratch.lent.push(room);
        Ok(room.address)
    }

    fn new_room(&mut self, purpose: Purpose, words: u64) -> Result<Room<'ctx>> {
        let name = match purpose {
            Purpose::Returned => "returned",
            Purpose::Arguments => "arguments",
            Purpose::InUse => "in.use",
        };
        let address = self.scratch(&Type::array(Type::I64, 0, words), name)?;
        if purpose == Purpose::InUse {
            self.expose(address)?;
        }
        Ok(Room { purpose, words, address })
    }
}
