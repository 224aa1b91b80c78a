//! Running a program on the interpreter, plainly or as an audit.

use super::{Compilation, Failure, with_deep_stack};
use crate::interpreter::{self, FalseClaim};
use crate::optimize::Tally;
use crate::shared::machine::Machine;
use crate::shared::system::Streams;

impl Compilation {
    pub(crate) fn machine(&self, streams: Streams) -> Machine {
        Machine::new(self.settings(), streams)
    }

    pub(crate) fn run_interpreter(&self, machine: Machine) -> Result<i32, Failure> {
        with_deep_stack(|| {
            interpreter::run(self.checked_program()?, None, &self.sources, machine)
                .map_err(|claim| self.refuted(claim))
        })
    }

    /// Runs the optimised program, testing every claim that the optimiser made.
    pub(crate) fn audit(&self, machine: Machine) -> Result<(i32, Tally), Failure> {
        with_deep_stack(|| {
            let (optimised, tally) = self.optimized_program()?;
            let status = interpreter::run(&optimised, Some(&self.program), &self.sources, machine);
            Ok((status.map_err(|claim| self.refuted(claim))?, tally))
        })
    }

    fn refuted(&self, FalseClaim { claim, span }: FalseClaim) -> Failure {
        let (file, start) = (&self.sources.file(span.file).name, self.sources.start_of(span));
        Failure::FalseClaim {
            claim: format!("{claim:?}"),
            place: format!("{file}:{}:{}", start.line, start.column),
        }
    }
}
