//! The desk check: a row for each step, with what it changed and what it printed.

use std::collections::HashMap;
use std::rc::Rc;

use super::table::Row;
use super::{Word, notations, outermost_depth, steppable};
use crate::diagnostics::Wording;
use crate::host::{Capture, Host, Stream};
use crate::interpreter::{Datum, Notations, Progress, Stepper, Stop};
use crate::ir::{FunctionId, VariableId};
use crate::pipeline::{Compilation, Failure};
use crate::shared::locale::Locale;
use crate::source::{FileId, Span};

/// Of a larger array, changes are followed only this far.
const MOST_FOLLOWED: usize = 4096;
/// A pointer can change the variables of an outer call.
const MOST_FRAMES: usize = 16;

/// A row lists no more changes than this, and no more bytes of output than the second.
const MOST_CHANGES: usize = 200;
const MOST_OUTPUT: usize = 16 << 10;
/// The rows are written in batches, so that memory does not grow with the run.
const BATCH: usize = 1000;

/// Gives the program's exit status, unless the limit stopped it.
pub fn trace(
    compilation: &Compilation,
    most_steps: u64,
    host: Rc<dyn Host>,
    mut write: impl FnMut(&[Row]) -> Result<(), Failure>,
) -> Result<Option<i32>, Failure> {
    let capture = Capture::of_output(host, MOST_OUTPUT);
    let mut stepper = steppable(compilation)?.start(compilation.machine(capture.clone()));
    let mut tracer = Tracer::new(compilation);
    let mut rows = Vec::new();
    let mut steps = 0;
    loop {
        let progress = stepper.advance(|_, _, _, _| true);
        let output = capture.take(Stream::Output);
        if let Some(row) = tracer.row(&stepper, &output, capture.take_dropped()) {
            if steps == most_steps {
                return write(&rows).map(|()| None);
            }
            steps += 1;
            rows.push(row);
        }
        if let Progress::Ended(outcome) = progress {
            return write(&rows).map(|()| Some(stepper.end(outcome)));
        }
        if rows.len() > BATCH {
            write(&std::mem::take(&mut rows))?;
        }
    }
}

pub struct Tracer<'a> {
    compilation: &'a Compilation,
    words: Notations,
    /// The values last seen, for the globals and then for each call.
    known: Vec<HashMap<VariableId, Vec<(String, String)>>>,
    /// For each call, the stop that it passed last.
    running: Vec<Option<Stop>>,
    has_returned: bool,
}

impl<'a> Tracer<'a> {
    pub fn new(compilation: &'a Compilation) -> Self {
        let words = notations(compilation);
        Self { compilation, words, known: Vec::new(), running: Vec::new(), has_returned: false }
    }

    /// The row for what has run since the last stop. `dropped` bytes came after `output`.
    pub fn row(&mut self, stepper: &Stepper, output: &str, dropped: u64) -> Option<Row> {
        let locale = self.compilation.options.locale;
        let stop = stepper.stop();
        let depth = stepper.depth();
        let is_resumed = self.has_returned;
        if is_resumed {
            self.running.pop();
            self.known.truncate(self.running.len() + 1);
        }
        let level = self.running.iter().rposition(Option::is_some);
        let ran = level.and_then(|level| self.running[level]);
        self.known.resize_with(depth + 1, HashMap::new);
        self.running.resize(depth, None);
        let mut changes = self.changes(stepper, ran.is_some());
        if changes.len() > MOST_CHANGES {
            let count = changes.drain(MOST_CHANGES..).len() as u64;
            changes.push(Word::More { count }.word(locale));
        }
        let returned = stepper.returned().map(|datum| stepper.show(&datum, &self.words));
        self.has_returned = stop.is_some_and(|stop| stop.is_exit);
        if let Some(last) = self.running.last_mut()
            && !self.has_returned
        {
            *last = stop;
        }
        let has_effect = !changes.is_empty()
            || !output.is_empty()
            || returned.is_some()
            || (stop.is_none() && depth > 0);
        if is_resumed && !has_effect {
            return None;
        }
        let span = ran?.span;
        let file = self.compilation.sources.file(span.file);
        let line = self.compilation.sources.start_of(span).line;
        Some(Row {
            line: if span.file == FileId::default() {
                line.to_string()
            } else {
                format!("{}:{line}", file.base_name())
            },
            statement: file.text[span.range()].lines().next().unwrap_or_default().trim_end().into(),
            changes,
            output: shortened(output, dropped, locale),
            depth: (level? + 1).saturating_sub(outermost_depth(self.compilation)),
            returned,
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
            variables.extend(stepper.counter().filter(|_| level == depth));
            let owner = if level == depth || frame.function == FunctionId::ENTRY {
                String::new()
            } else {
                format!(" ({})", self.compilation.program[frame.function].name)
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
        let text = &self.compilation.sources.file(span.file).text[span.range()];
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

fn shortened(output: &str, dropped: u64, locale: Locale) -> String {
    let kept = &output[..output.floor_char_boundary(MOST_OUTPUT)];
    match dropped + (output.len() - kept.len()) as u64 {
        0 => kept.into(),
        count => kept.to_owned() + &Word::MoreBytes { count }.word(locale),
    }
}
