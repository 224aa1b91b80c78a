//! The desk check of a run that is being stepped. It has a run of its own, which follows the other.

use std::rc::Rc;

use super::table::Row;
use super::tape::Tape;
use super::timeline::Timeline;
use super::trace::Tracer;
use crate::host::Stream;
use crate::interpreter::{Progress, Stepper};
use crate::pipeline::Compilation;

pub const MOST_ROWS: usize = 1000;

pub struct DeskCheck<'a> {
    pub tape: Rc<Tape>,
    stepper: Stepper<'a>,
    tracer: Tracer<'a>,
    /// Each with the step at which it is complete.
    rows: Vec<(u64, Row)>,
    output: String,
    has_ended: bool,
}

impl<'a> DeskCheck<'a> {
    pub fn new(compilation: &'a Compilation, timeline: &Timeline<'a>) -> Self {
        let tape = Rc::new(timeline.tape.understudy());
        Self {
            stepper: timeline.steppable.start(compilation.machine(tape.clone())),
            tape,
            tracer: Tracer::new(compilation),
            rows: Vec::new(),
            output: String::new(),
            has_ended: false,
        }
    }

    pub fn rows_up_to(&mut self, step: u64) -> impl Iterator<Item = &Row> {
        while self.stepper.count < step && self.rows.len() < MOST_ROWS && !self.has_ended {
            let progress = self.stepper.advance(|_, _, _, _| true);
            for (_, text) in self.tape.take_news().iter().filter(|news| news.0 == Stream::Output) {
                self.output += text;
            }
            if matches!(progress, Progress::WantsInput) {
                break;
            }
            self.has_ended = matches!(progress, Progress::Ended(_));
            let reached = self.stepper.count + u64::from(self.has_ended);
            let output = std::mem::take(&mut self.output);
            self.rows.extend(self.tracer.row(&self.stepper, &output, 0).map(|row| (reached, row)));
        }
        self.rows.iter().take_while(move |(reached, _)| *reached <= step).map(|(_, row)| row)
    }
}
