//! The reference interpreter: the plainest reading of the IR.
//!
//! `flatten` lists the IR's operations in the order in which they happen, and changes nothing else.
//! `execute` then takes those steps one by one. Calls are kept in a list, so no depth of recursion
//! uses the interpreter's own stack.
//!
//! It normally runs the IR as the front end made it. An *audit* runs the optimiser's result instead,
//! with a step that tests each of the optimiser's claims.

mod arithmetic;
mod audit;
mod execute;
mod flatten;
mod inspect;
mod memory;
mod operations;
mod state;
mod stepper;
mod steps;

use crate::ir::{FunctionId, Program, Subject};
use crate::shared::fault::Fault;
use crate::shared::machine::Machine;
use crate::shared::site;
use crate::source::{Sources, Span};
pub use flatten::Statements;
pub use inspect::{Datum, Frame, Notations};
use state::Interpreter;
pub use stepper::{Progress, Steppable, Stepper};
pub use steps::Stop;
use steps::{Claim, OnFailure, Origin};

/// Something that the compiler took for certain, and that the run showed to be false.
pub struct FalseClaim {
    pub claim: Claim,
    pub span: Span,
}

/// Returns the program's exit status. To audit an optimised program, give the one it was made from.
pub fn run(
    program: &Program,
    original: Option<&Program>,
    sources: &Sources,
    machine: Machine,
) -> Result<i32, FalseClaim> {
    let code = flatten::flatten(program, original, None);
    let mut interpreter = Interpreter::new(&code, sources, machine);
    let mut position = interpreter.start();
    let outcome = interpreter.run(&mut position, |_, _| false);
    // The program's memory is given back before any message is worded, as it may have run out.
    interpreter.handles = Vec::new();
    if let (Err(_), Origin { on_failure: OnFailure::Refute(claim), span, .. }) =
        (&outcome, code.origins[position])
    {
        _ = interpreter.machine.finish(0);
        return Err(FalseClaim { claim, span });
    }
    Ok(interpreter.end(program, outcome.map(Option::unwrap_or_default), position))
}

impl Interpreter<'_> {
    /// Says how the program ended, and returns its exit status.
    fn end(&mut self, program: &Program, outcome: Result<i64, Fault>, position: usize) -> i32 {
        let (origins, sources) = (&self.code.origins, self.sources);
        let (fault, site) = match outcome.map(|result| self.machine.finish(result)) {
            Ok(Ok(status)) => return status,
            Ok(Err(fault)) => (fault, Subject::default().at(program.end, sources)),
            Err(fault) => (fault, origins[position].subject.at(origins[position].span, sources)),
        };
        let calls = self.calls.iter().rev().map(|call| {
            let span = origins[call.resume as usize - 1].span;
            site::Call {
                function: program.name_in_chain(FunctionId(call.routine as usize), span),
                place: sources.place(span),
            }
        });
        self.machine.fail(&fault, site, &mut calls.filter(|call| !call.function.is_empty()))
    }
}
