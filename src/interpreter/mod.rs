//! The reference interpreter: the plainest reading of the IR, as the front end made it.

mod expressions;
mod memory;
mod places;
mod statements;

use crate::ir::{Check, Expr, FunctionId, Program, VariableId};
use crate::shared::fault::{Fault, STACK_BUDGET, Site};
use crate::shared::machine::{Machine, Settings};
use crate::source::{Sources, Span};
use memory::Value;
use statements::Flow;

/// Runs a program on this process's standard streams, and returns its exit status.
pub fn run(program: &Program, sources: &Sources, settings: Settings) -> i32 {
    let mut interpreter = Interpreter::new(program, sources, Machine::new(settings));
    let finished = interpreter.call(FunctionId::ENTRY, &[], program.end).and_then(|result| {
        let result = if let Value::Integer(result) = result { result } else { 0 };
        interpreter.machine.finish(result).at(program.end)
    });
    finished.unwrap_or_else(|stop| {
        interpreter.machine.fail(&stop.fault, site(sources, stop.span, &stop.subject))
    })
}

struct Interpreter<'a> {
    program: &'a Program,
    sources: &'a Sources,
    machine: Machine,
    /// The globals, then the locals of each call in progress.
    slots: Vec<Value>,
    /// Where the current call's locals start.
    frame: usize,
    /// Each variable's position among the globals or in its function's frame.
    positions: Vec<usize>,
    frame_sizes: Vec<usize>,
    stack_budget: u64,
}

/// A run-time error on its way out.
struct Stop {
    fault: Fault,
    span: Span,
    subject: String,
}

type Result<T> = std::result::Result<T, Box<Stop>>;

fn fail<T>(check: Check, values: [i64; 3], subject: &str, span: Span) -> Result<T> {
    Err(Fault::Check(check, values)).about(subject, span)
}

trait Locate<T>: Sized {
    fn about(self, subject: &str, span: Span) -> Result<T>;

    fn at(self, span: Span) -> Result<T> {
        self.about("", span)
    }
}

impl<T> Locate<T> for std::result::Result<T, Fault> {
    fn about(self, subject: &str, span: Span) -> Result<T> {
        self.map_err(|fault| Box::new(Stop { fault, span, subject: subject.into() }))
    }
}

fn site<'a>(sources: &'a Sources, span: Span, subject: &'a str) -> Site<'a> {
    let position = sources.start_of(span);
    Site {
        file: &sources.file(span.file).name,
        line: position.line,
        column: position.column,
        subject,
    }
}

impl<'a> Interpreter<'a> {
    fn new(program: &'a Program, sources: &'a Sources, machine: Machine) -> Self {
        let (mut slots, mut positions) = (Vec::new(), Vec::new());
        let mut frame_sizes = vec![0; program.functions.len()];
        for variable in &program.variables {
            match variable.owner {
                Some(function) => {
                    positions.push(frame_sizes[function.0]);
                    frame_sizes[function.0] += 1;
                }
                None => {
                    positions.push(slots.len());
                    slots.push(Value::initial(variable));
                }
            }
        }
        Self {
            program,
            sources,
            machine,
            slots,
            frame: 0,
            positions,
            frame_sizes,
            stack_budget: STACK_BUDGET,
        }
    }

    fn slot(&mut self, variable: VariableId) -> &mut Value {
        let start = if self.program[variable].owner.is_some() { self.frame } else { 0 };
        &mut self.slots[start + self.positions[variable.0]]
    }

    fn call(&mut self, id: FunctionId, arguments: &[Expr], span: Span) -> Result<Value> {
        // Enough for the deepest body that the nesting limit allows.
        const ROOM_FOR_ONE_CALL: usize = 64 << 20;
        let function = &self.program[id];
        let arguments = self.evaluate_all(arguments)?;
        if function.frame_cost > self.stack_budget {
            return fail(Check::Recursion, [0; 3], &function.name, span);
        }
        self.stack_budget -= function.frame_cost;
        let caller_frame = std::mem::replace(&mut self.frame, self.slots.len());
        self.slots.resize(self.frame + self.frame_sizes[id.0], Value::Unset);
        for (&parameter, argument) in function.parameters.iter().zip(arguments) {
            self.declare(parameter, span)?;
            self.store_variable(parameter, argument);
        }
        let flow = stacker::maybe_grow(ROOM_FOR_ONE_CALL, 4 * ROOM_FOR_ONE_CALL, || {
            self.block(&function.body)
        })?;
        self.slots.truncate(self.frame);
        self.frame = caller_frame;
        self.stack_budget += function.frame_cost;
        Ok(if let Flow::Return(result) = flow { result } else { Value::Unset })
    }
}
