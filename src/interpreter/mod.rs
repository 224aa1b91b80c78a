//! The reference interpreter: the plainest reading of the IR.
//!
//! `lower` turns the IR into register bytecode, in the order of evaluation and with no optimisation,
//! and `execute` is the dispatch loop. Frames are kept on the heap, so no depth of recursion uses
//! the interpreter's own stack.
//!
//! It normally runs the IR as the front end made it. An *audit* runs the optimiser's result instead,
//! with an assertion for each of the optimiser's claims.

mod arithmetic;
mod audit;
mod bytecode;
mod datum;
mod execute;
mod inspect;
mod lower;
mod memory;
mod operations;
mod snapshot;
mod state;
mod stepper;

use crate::ir::{FunctionId, Program, Subject};
use crate::shared::fault::Fault;
use crate::shared::machine::Machine;
use crate::shared::site;
use crate::source::{Sources, Span};
pub use audit::Work;
pub use bytecode::Stop;
use bytecode::{Claim, OnFailure, Origin};
pub use datum::{Address, Datum, Value};
pub use inspect::{Frame, Notations};
pub use lower::{Purpose, Statements};
pub use snapshot::Snapshot;
use state::Interpreter;
pub use stepper::{Progress, Steppable, Stepper};

/// Something that the compiler took for certain, and that the run showed to be false.
pub struct FalseClaim {
    pub claim: Claim,
    pub span: Span,
}

/// Returns the program's exit status.
pub fn run(
    program: &Program,
    purpose: Purpose,
    sources: &Sources,
    machine: Machine,
) -> Result<(i32, Work), FalseClaim> {
    let code = std::rc::Rc::new(lower::lower(program, purpose));
    let mut interpreter = Interpreter::new(code.clone(), sources, machine);
    let mut position = interpreter.start();
    let outcome = interpreter.run(&mut position, |_, _, _| false);
    if let (Err(_), Origin { on_failure: OnFailure::Refute(claim), span, .. }) =
        (&outcome, code.origins[position])
    {
        _ = interpreter.machine.finish(0);
        return Err(FalseClaim { claim, span });
    }
    let status = interpreter.end(program, outcome.map(Option::unwrap_or_default), position);
    Ok((status, interpreter.auditor.work))
}

impl Interpreter<'_> {
    /// Says how the program ended, and returns its exit status.
    fn end(&mut self, program: &Program, outcome: Result<i64, Fault>, position: usize) -> i32 {
        self.reserve = Vec::new();
        let origins = &self.code.origins;
        let sources = self.sources;
        let (fault, subject, span) = match outcome.map(|result| self.machine.finish(result)) {
            Ok(Ok(status)) => return status,
            Ok(Err(fault)) => (fault, Subject::default(), program.end),
            Err(fault) => (fault, origins[position].subject, origins[position].span),
        };
        let inlined = |span| program.calls_around(span).map(|call| (call.function, call.span));
        let made = self.calls.iter().rev().flat_map(|call| {
            let span = origins[call.resume as usize - 1].span;
            std::iter::once((FunctionId(call.routine as usize), span)).chain(inlined(span))
        });
        let calls = inlined(span).chain(made).map(|(function, span)| site::Call {
            function: program.name_in_chain(function, span),
            place: sources.place(span),
        });
        let site = subject.at(span, sources);
        self.machine.fail(&fault, site, &mut calls.filter(|call| !call.function.is_empty()))
    }
}
