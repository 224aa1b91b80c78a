//! The desk check: a row for each step, with what it changed and what it printed.

use std::collections::HashMap;
use std::rc::Rc;

use super::table::{Row, Table};
use super::{notations, steppable};
use crate::host::{Capture, Host, Stream};
use crate::interpreter::{Datum, Notations, Progress, Steppable, Stepper, Stop};
use crate::ir::{FunctionId, VariableId};
use crate::pipeline::{Compilation, Failure};
use crate::source::{FileId, Span};

/// Of a larger array, changes are followed only this far.
const MOST_FOLLOWED: usize = 4096;
/// A pointer can change the variables of an outer call.
const MOST_FRAMES: usize = 16;

/// Gives the table, and the program's exit status unless the limit stopped it.
pub fn trace(
    compilation: &Compilation,
    most_steps: u64,
    host: Rc<dyn Host>,
) -> Result<(Table, Option<i32>), Failure> {
    let steppable = &steppable(compilation)?;
    let capture = Capture::of_output(host);
    let mut stepper = steppable.start(compilation.machine(capture.clone()));
    let mut tracer = Tracer {
        steppable,
        words: notations(compilation),
        known: Vec::new(),
        running: Vec::new(),
        has_returned: false,
    };
    let mut table = Table { rows: Vec::new(), limit: None };
    let status = loop {
        let progress = stepper.advance(|_, _, _| true);
        _ = stepper.flush();
        table.rows.extend(tracer.row(&stepper, capture.take(Stream::Output)));
        match progress {
            _ if table.rows.len() as u64 > most_steps => {
                table.rows.pop();
                table.limit = Some(most_steps);
                break None;
            }
            Progress::Held => {}
            Progress::Ended(outcome) => break Some(stepper.end(outcome)),
        }
    };
    Ok((table, status))
}

struct Tracer<'a> {
    steppable: &'a Steppable<'a>,
    words: Notations,
    /// The values last seen, for the globals and then for each call.
    known: Vec<HashMap<VariableId, Vec<(String, String)>>>,
    /// For each call, the stop that it passed last.
    running: Vec<Option<Stop>>,
    has_returned: bool,
}

impl Tracer<'_> {
    /// The row for what has run since the last stop.
    fn row(&mut self, stepper: &Stepper, output: String) -> Option<Row> {
        let stop = stepper.stop();
        let depth = stepper.depth();
        let is_resumed = self.has_returned;
        if is_resumed {
            self.running.pop();
            self.known.truncate(self.running.len() + 1);
        }
        let ran = self.running.iter().rev().find_map(|&stop| stop);
        self.known.resize_with(depth + 1, HashMap::new);
        self.running.resize(depth, None);
        let changes = self.changes(stepper, ran.is_some());
        self.has_returned = stop.is_some_and(|stop| stop.is_exit);
        if let Some(last) = self.running.last_mut()
            && !self.has_returned
        {
            *last = stop;
        }
        let has_effect = !changes.is_empty() || !output.is_empty() || (stop.is_none() && depth > 0);
        if is_resumed && !has_effect {
            return None;
        }
        let span = ran?.span;
        let file = self.steppable.sources.file(span.file);
        let line = self.steppable.sources.start_of(span).line;
        Some(Row {
            line: if span.file == FileId::default() {
                line.to_string()
            } else {
                format!("{}:{line}", file.base_name())
            },
            statement: file.text[span.range()].lines().next().unwrap_or_default().trim_end().into(),
            changes,
            output,
        })
    }

    /// `has_begun` is false for the values that variables have before any statement.
    fn changes(&mut self, stepper: &Stepper, has_begun: bool) -> Vec<String> {
        let mut changes = Vec::new();
        let depth = stepper.depth();
        let mut groups = vec![(0, String::new(), stepper.globals())];
        for (level, frame) in (1..=depth).rev().zip(stepper.frames()).take(MOST_FRAMES) {
            let is_exit = level == depth && stepper.stop().is_some_and(|stop| stop.is_exit);
            // What the last statement declared counts, even if its scope ends with it.
            let running = self.running[level - 1];
            let before = match running {
                Some(stop) if level == depth => {
                    stepper.locals(frame, stop.span, self.first_line_end(stop.span))
                }
                _ => Vec::new(),
            };
            // An outer call's statement may be declaring a variable that has yet to get its value.
            let reached = match running {
                Some(stop) if level < depth => stop.span,
                _ => frame.span,
            };
            let mut variables =
                stepper.locals(frame, frame.span, if is_exit { 0 } else { reached.start });
            variables.extend(before);
            let owner = if level == depth || frame.function == FunctionId::ENTRY {
                String::new()
            } else {
                format!(" ({})", self.steppable.program[frame.function].name)
            };
            groups.push((level, owner, variables));
        }
        for (level, owner, variables) in groups {
            for (id, datum) in variables {
                let mut now = Vec::new();
                self.leaves(stepper, &datum, datum.name.clone(), true, &mut now);
                let before = self.known[level].get(&id);
                let has_changed = |&(position, leaf): &(usize, &(String, String))| match before
                    .and_then(|before| before.get(position))
                {
                    Some(known) => known != leaf,
                    // A new array or record is all zeros, or all unset, which is not worth a list.
                    None => {
                        has_begun
                            && leaf.1 != self.words.unset
                            && (position == 0 && datum.parts() == 0
                                || !["0", "false", "null"].contains(&&*leaf.1))
                    }
                };
                changes.extend(
                    now.iter()
                        .enumerate()
                        .filter(has_changed)
                        .map(|(_, (name, value))| format!("{name}{owner} = {value}")),
                );
                self.known[level].insert(id, now);
            }
        }
        changes
    }

    fn first_line_end(&self, span: Span) -> u32 {
        let text = &self.steppable.sources.file(span.file).text[span.range()];
        span.start + text.find(['\n', '{']).unwrap_or(text.len()) as u32
    }

    fn leaves(
        &self,
        stepper: &Stepper,
        datum: &Datum,
        name: String,
        follows: bool,
        out: &mut Vec<(String, String)>,
    ) {
        let is_aggregate = datum.ty.is_aggregate();
        if !is_aggregate {
            out.push((name.clone(), stepper.show(datum, &self.words)));
        }
        if is_aggregate || (follows && stepper.points_to_fresh_memory(datum)) {
            for position in 0..datum.parts() {
                if out.len() >= MOST_FOLLOWED {
                    break;
                }
                let part = datum.part(position);
                self.leaves(stepper, &part, format!("{name}{}", part.name), false, out);
            }
        }
    }
}
