//! Running a program on the interpreter, plainly or as an audit.

use std::rc::Rc;

use super::{Compilation, Failure, with_deep_stack};
use crate::host::{Host, as_system};
use crate::interpreter::{self, FalseClaim, Purpose, Work};
use crate::optimize::{Goal, Statistics, optimize};
use crate::shared::machine::Machine;

pub struct Audited {
    pub status: i32,
    pub statistics: Statistics,
    pub work: Work,
}

impl Compilation {
    pub(crate) fn machine(&self, host: Rc<dyn Host>) -> Machine {
        Machine::new(self.settings(), as_system(host))
    }

    pub(crate) fn run_interpreter(&self, machine: Machine) -> Result<i32, Failure> {
        with_deep_stack(|| {
            let outcome =
                interpreter::run(self.checked_program()?, Purpose::Run, &self.sources, machine);
            let (status, _) = outcome.map_err(|claim| self.refuted(claim))?;
            Ok(status)
        })
    }

    /// Runs the optimised program, testing every claim that the optimiser made.
    pub(crate) fn audit(&self, machine: Machine) -> Result<Audited, Failure> {
        with_deep_stack(|| {
            let mut optimised = self.checked_program()?.clone();
            let statistics = optimize(&mut optimised, Goal { is_audited: true, ..self.goal() });
            let outcome = interpreter::run(&optimised, Purpose::Audit, &self.sources, machine);
            let (status, work) = outcome.map_err(|claim| self.refuted(claim))?;
            Ok(Audited { status, statistics, work })
        })
    }

    fn refuted(&self, FalseClaim { claim, span }: FalseClaim) -> Failure {
        let file = &self.sources.file(span.file).name;
        let start = self.sources.start_of(span);
        Failure::FalseClaim {
            claim: format!("{claim:?}"),
            place: format!("{file}:{}:{}", start.line, start.column),
        }
    }
}
