//! Running a program from stop to stop.

use std::rc::Rc;

use super::bytecode::{Bytecode, Instruction, Stop};
use super::lower::{Purpose, lower};
use super::state::Interpreter;
use crate::ir::{Program, VariableId};
use crate::shared::fault::Fault;
use crate::shared::machine::Machine;
use crate::shared::system::Errno;
use crate::source::Sources;

/// A program that can be run from its start any number of times.
#[derive(Clone)]
pub struct Steppable<'a> {
    pub program: &'a Program,
    pub sources: &'a Sources,
    pub(super) code: Rc<Bytecode<'a>>,
    pub(super) locals: Rc<[Vec<VariableId>]>,
}

impl<'a> Steppable<'a> {
    pub fn new(program: &'a Program, sources: &'a Sources, purpose: Purpose) -> Self {
        Self {
            program,
            sources,
            code: Rc::new(lower(program, purpose)),
            locals: program.locals().into(),
        }
    }

    pub fn stops(&self) -> &[Stop] {
        &self.code.stops
    }

    pub fn start(&self, machine: Machine) -> Stepper<'a> {
        let interpreter = Interpreter::new(self.code.clone(), self.sources, machine);
        Stepper { steppable: self.clone(), position: interpreter.start(), interpreter, count: 0 }
    }
}

pub struct Stepper<'a> {
    pub(super) steppable: Steppable<'a>,
    pub(super) interpreter: Interpreter<'a>,
    pub(super) position: usize,
    /// How many stops it has reached. A run with the same input reaches the same ones.
    pub count: u64,
}

pub enum Progress {
    Held,
    /// A read has nothing to take yet. The next `advance` makes it again.
    WantsInput,
    Ended(Result<i64, Fault>),
}

impl Stepper<'_> {
    /// Runs until `holds`, which is given the count, the stop's number, the depth of calls and the
    /// work spent. What was printed on the way is flushed.
    pub fn advance(&mut self, mut holds: impl FnMut(u64, usize, usize, u64) -> bool) -> Progress {
        self.position += usize::from(self.stop().is_some());
        let count = &mut self.count;
        let outcome = self.interpreter.run(&mut self.position, |stop, depth, spent| {
            *count += 1;
            holds(*count, stop as usize, depth, spent)
        });
        let flushed = self.interpreter.machine.flush();
        match outcome.and_then(|result| flushed.map(|()| result)).transpose() {
            None => Progress::Held,
            Some(Err(Fault::Input(Errno::WOULD_BLOCK))) => Progress::WantsInput,
            Some(outcome) => Progress::Ended(outcome),
        }
    }

    pub fn spent(&self) -> u64 {
        self.interpreter.spent
    }

    pub fn stop_number(&self) -> Option<usize> {
        match self.steppable.code.instructions[self.position] {
            Instruction::Stop(stop) => Some(stop as usize),
            _ => None,
        }
    }

    pub fn stop(&self) -> Option<Stop> {
        Some(self.steppable.stops()[self.stop_number()?])
    }

    pub fn depth(&self) -> usize {
        self.interpreter.calls.len()
    }

    /// Writes any last message, and returns the exit status. The variables stay in view.
    pub fn end(&mut self, outcome: Result<i64, Fault>) -> i32 {
        self.interpreter.end(self.steppable.program, outcome, self.position)
    }

    /// The first line of the message for a fault that has just come.
    pub fn describe(&self, fault: &Fault, locale: crate::shared::locale::Locale) -> String {
        crate::shared::wording::fault(
            locale,
            fault,
            self.steppable.code.origins[self.position].subject.name,
        )
    }
}
