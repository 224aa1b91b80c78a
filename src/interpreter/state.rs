//! The registers and the calls of a running program.

use std::rc::Rc;

use super::audit::Auditor;
use super::bytecode::{Banks, Bytecode, Location, Register, Routine};
use super::memory::{Handle, Heap, Pointer};
use crate::ir::Check;
use crate::shared::fault::{Fault, STACK_BUDGET};
use crate::shared::machine::Machine;
use crate::shared::text::Text;
use crate::source::Sources;

pub struct Interpreter<'a> {
    pub code: Rc<Bytecode<'a>>,
    pub sources: &'a Sources,
    pub machine: Machine,
    pub heap: Heap,
    /// In each bank, the registers that are not local and then those of each call in progress.
    pub words: Vec<i64>,
    pub handles: Vec<Handle>,
    /// Where the current call's registers start.
    pub frame: Banks,
    pub calls: Vec<Call>,
    pub stack_budget: u32,
    /// A measure of the work done, which stands in for time: one for a stop, more for large objects.
    pub spent: u64,
    pub auditor: Auditor,
    /// Given back before a message is worded, in case memory has run out.
    pub reserve: Vec<u8>,
}

#[derive(Clone, Copy)]
pub struct Call {
    pub routine: u32,
    /// Where the caller goes on, and where its registers start.
    pub resume: u32,
    pub caller_frame: Banks,
    caller_budget: u32,
}

pub fn failed<T>(check: Check, values: [i64; 3]) -> Result<T, Fault> {
    Err(Fault::Check(check, values))
}

impl<'a> Interpreter<'a> {
    pub fn new(code: Rc<Bytecode<'a>>, sources: &'a Sources, machine: Machine) -> Self {
        let frame = Banks { words: code.global_words.len() as u32, handles: code.global_handles };
        let Routine { registers, .. } = code.routines[code.routines.len() - 1];
        Self {
            code: code.clone(),
            sources,
            machine,
            heap: Heap::default(),
            words: [&code.global_words[..], &vec![0; registers.words as usize]].concat(),
            handles: vec![Handle::Unset; (frame.handles + registers.handles) as usize],
            frame,
            calls: Vec::new(),
            stack_budget: STACK_BUDGET as u32,
            spent: 0,
            auditor: Auditor::default(),
            reserve: Vec::with_capacity(1 << 20),
        }
    }

    /// Accounts for going through so many bytes.
    pub fn spend(&mut self, bytes: usize) {
        const BYTES_PER_STOP: usize = 16;
        self.spent += 1 + (bytes / BYTES_PER_STOP) as u64;
    }

    #[inline(always)]
    pub fn word(&self, register: Register) -> i64 {
        self.words[position(register, self.frame.words)]
    }

    #[inline(always)]
    pub fn set_word(&mut self, register: Register, value: i64) {
        self.words[position(register, self.frame.words)] = value;
    }

    #[inline(always)]
    pub fn float(&self, register: Register) -> f64 {
        f64::from_bits(self.word(register).cast_unsigned())
    }

    #[inline(always)]
    pub fn handle(&self, register: Register) -> &Handle {
        &self.handles[position(register, self.frame.handles)]
    }

    pub fn set_handle(&mut self, register: Register, value: Handle) {
        self.handles[position(register, self.frame.handles)] = value;
    }

    pub fn text(&self, register: Register) -> &Text {
        let Handle::Text(text) = self.handle(register) else { unreachable!("the IR is verified") };
        text
    }

    /// Gives nothing for null.
    #[inline(always)]
    pub fn pointer(&self, register: Register) -> Option<&Pointer> {
        if let Handle::Pointer(pointer) = self.handle(register) { Some(pointer) } else { None }
    }

    #[inline(always)]
    pub fn object(&self, register: Register) -> &Pointer {
        self.pointer(register).expect("what is used was declared, or found not to be null")
    }

    /// The handle's pointer, and the byte of its object that a location names.
    #[inline(always)]
    pub fn locate(&self, location: Location) -> (&Pointer, usize) {
        let pointer = self.object(location.handle);
        (pointer, i64::from(pointer.byte).wrapping_add(self.distance(location)) as usize)
    }

    #[inline(always)]
    pub fn distance(&self, Location { index, stride, bias, .. }: Location) -> i64 {
        self.word(index).wrapping_mul(stride.into()).wrapping_add(bias)
    }

    /// Begins a call, and returns the position of its first step.
    #[inline(always)]
    pub fn enter(&mut self, routine: u32, offset: Banks, resume: usize) -> Result<usize, Fault> {
        let Routine { start, registers, cost } = self.code.routines[routine as usize];
        let frame = Banks {
            words: self.frame.words + offset.words,
            handles: self.frame.handles + offset.handles,
        };
        let ends = Banks {
            words: frame.words + registers.words,
            handles: frame.handles + registers.handles,
        };
        if ends.words as usize > self.words.len()
            || ends.handles as usize > self.handles.len()
            || self.calls.len() == self.calls.capacity()
        {
            self.make_room(ends)?;
        }
        let caller_budget = self.stack_budget;
        let Some(left) = u64::from(caller_budget).checked_sub(cost) else {
            return failed(Check::Recursion, [0; 3]);
        };
        self.stack_budget = left as u32;
        let resume = resume as u32;
        self.calls.push(Call { routine, resume, caller_frame: self.frame, caller_budget });
        self.frame = frame;
        Ok(start as usize)
    }

    #[cold]
    fn make_room(&mut self, ends: Banks) -> Result<(), Fault> {
        let capacities =
            |this: &Self| [this.words.capacity(), this.handles.capacity(), this.calls.capacity()];
        let before = capacities(self);
        let has_room = lengthen(&mut self.words, ends.words)
            && lengthen(&mut self.handles, ends.handles)
            && self.calls.try_reserve(1).is_ok();
        if capacities(self) != before {
            self.heap.distrust();
        }
        if has_room { Ok(()) } else { failed(Check::Recursion, [0; 3]) }
    }

    /// Ends a call, and returns the position at which its caller goes on, if it has one.
    #[inline(always)]
    pub fn leave(&mut self, word: Option<Register>, handle: Option<Register>) -> Option<usize> {
        const RESULT: Register = Register { index: 0, is_local: true };
        let Call { routine, resume, caller_frame, caller_budget } = self.calls.pop()?;
        let Routine { registers, .. } = self.code.routines[routine as usize];
        if let Some(word) = word {
            self.set_word(RESULT, self.word(word));
        }
        if registers.handles > 0 {
            let result = handle.map(|handle| self.handle(handle).clone()).unwrap_or_default();
            self.handles[self.frame.handles as usize..][..registers.handles as usize]
                .fill(Handle::Unset);
            self.set_handle(RESULT, result);
        }
        self.stack_budget = caller_budget;
        self.frame = caller_frame;
        Some(resume as usize)
    }
}

#[inline(always)]
pub fn position(register: Register, frame: u32) -> usize {
    register.index as usize + if register.is_local { frame as usize } else { 0 }
}

/// Returns whether there was memory for it.
fn lengthen<T: Clone + Default>(bank: &mut Vec<T>, length: u32) -> bool {
    let missing = (length as usize).saturating_sub(bank.len());
    missing == 0
        || bank.try_reserve(missing).map(|()| bank.resize(length as usize, T::default())).is_ok()
}
