//! Placing a client's breakpoints on the program's stops.

use std::rc::Rc;

use super::dialect::Dialect;
use super::messages::{self, Body, SetBreakpointsArguments};
use crate::diagnostics::Wording;
use crate::host::Host;
use crate::pipeline::Compilation;
use crate::stepping::expression::Expression;
use crate::stepping::timeline::{Breakpoint, Timeline};

/// A breakpoint on a line without a statement moves to the next that has one.
pub fn set(
    timeline: &mut Timeline,
    compilation: &Compilation,
    host: &dyn Host,
    dialect: Dialect,
    arguments: SetBreakpointsArguments,
) -> Body {
    let Timeline { steppable, breakpoints, .. } = timeline;
    let sources = steppable.sources;
    let path = host.identify(&dialect.own_path(&arguments.source.path.unwrap_or_default()));
    let file = sources.files().iter().position(|file| host.identify(&file.path) == path);
    let mut in_file = Vec::new();
    for (number, stop) in steppable.stops().iter().enumerate() {
        if Some(stop.span.file.0 as usize) == file && !stop.is_exit {
            breakpoints[number] = Breakpoint::None;
            in_file.push((number, stop.span.at_start()));
        }
    }
    let mut placed = Vec::new();
    for wanted in arguments.breakpoints.unwrap_or_default() {
        let starts = in_file.iter().map(|&(_, start)| start);
        let first = starts
            .filter(|&start| sources.start_of(start).line >= dialect.own_line(wanted.line))
            .min();
        let condition = wanted.condition.filter(|text| !text.trim().is_empty());
        let breakpoint = match condition.zip(compilation.language) {
            Some((text, language)) => {
                Expression::parse(&text, language).map(Rc::new).map(Breakpoint::When)
            }
            None => Ok(Breakpoint::Always),
        };
        for &(number, _) in in_file.iter().filter(|&&(_, start)| Some(start) == first) {
            if let Ok(breakpoint) = &breakpoint {
                breakpoints[number] = breakpoint.clone();
            }
        }
        placed.push(messages::Breakpoint {
            verified: first.is_some() && breakpoint.is_ok(),
            line: first
                .map_or(wanted.line, |start| dialect.client_line(sources.start_of(start).line)),
            message: breakpoint.err().map(|why| why.word(compilation.options.locale)),
        });
    }
    Body::Breakpoints { breakpoints: placed }
}
