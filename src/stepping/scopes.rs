//! Which calls and variables a held program shows to its author.

use crate::interpreter::{Datum, Frame, Stepper};
use crate::ir::{FunctionId, Program, StmtKind, VariableId};

/// Innermost first. Where the language has a main function, the entry that calls it is no call of
/// the author's.
pub fn frames(stepper: &Stepper, program: &Program) -> Vec<Frame> {
    let mut frames: Vec<Frame> = stepper.frames().collect();
    if let [.., main, entry] = frames[..]
        && program.name_in_chain(main.function, entry.span).is_empty()
    {
        frames.pop();
    }
    // A function that falls off its end is at its last line.
    if let Some(top) = frames.first_mut()
        && stepper.stop().is_some_and(|stop| stop.is_exit)
        && top.span == program[top.function].span
    {
        let body = &program[top.function].body;
        let last = body.iter().rfind(|stmt| !matches!(stmt.kind, StmtKind::Declare(_)));
        top.span = match last {
            _ if top.function == FunctionId::ENTRY => program.end,
            Some(stmt) => stmt.span.at_end(),
            None => top.span,
        };
    }
    frames
}

/// `level` counts the calls from the innermost.
pub fn locals(stepper: &Stepper, frame: Frame, level: usize) -> Vec<Datum> {
    let mut variables = stepper.locals(frame, frame.span, frame.span.start);
    if level == 0 {
        variables.extend(stepper.counter());
    }
    unhidden(variables)
}

pub fn globals(stepper: &Stepper) -> Vec<Datum> {
    unhidden(stepper.globals())
}

/// An inner variable hides an outer one of its name.
fn unhidden(variables: Vec<(VariableId, Datum)>) -> Vec<Datum> {
    let mut visible: Vec<Datum> = Vec::new();
    for (_, datum) in variables {
        visible.retain(|outer| outer.name != datum.name);
        visible.push(datum);
    }
    visible
}
