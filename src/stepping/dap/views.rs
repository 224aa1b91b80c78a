//! The calls and variables of a held program, as the Debug Adapter Protocol shows them.

use std::rc::Rc;

use super::messages::{
    Body, EvaluateArguments, Location, Scope, ScopesArguments, Source, StackFrame,
    StackTraceArguments, Variable, VariableDetails, VariablesArguments,
};
use crate::diagnostics::Wording;
use crate::host::Host;
use crate::interpreter::{Datum, Frame, Notations, Stepper};
use crate::ir::{FunctionId, StmtKind, VariableId};
use crate::pipeline::Compilation;
use crate::source::Span;
use crate::stepping::{Word, notations};

pub struct Views<'a> {
    compilation: &'a Compilation,
    host: Rc<dyn Host>,
    words: Notations,
    /// What each reference stands for, until the program moves.
    opened: Vec<Opened>,
}

enum Opened {
    Scope(Vec<Datum>),
    Parts(Datum),
}

impl<'a> Views<'a> {
    pub fn new(compilation: &'a Compilation, host: Rc<dyn Host>) -> Self {
        Self { compilation, host, words: notations(compilation), opened: Vec::new() }
    }

    pub fn forget_references(&mut self) {
        self.opened.clear();
    }

    /// Returns the reference.
    fn open(&mut self, opened: Opened) -> usize {
        self.opened.push(opened);
        self.opened.len()
    }

    /// Where the language has a main function, the entry that calls it is no call of the author's.
    fn frames(&self, stepper: &Stepper) -> Vec<Frame> {
        let program = &self.compilation.program;
        let mut frames: Vec<Frame> = stepper.frames().collect();
        if let [.., main, entry] = frames[..]
            && program.name_in_chain(main.function, entry.span).is_empty()
        {
            frames.pop();
        }
        // A function that falls off its end is at its last line.
        if let Some(top) = frames.first_mut().filter(|top| {
            stepper.stop().is_some_and(|stop| stop.is_exit)
                && top.span == program[top.function].span
        }) {
            let last = program[top.function]
                .body
                .iter()
                .rfind(|stmt| !matches!(stmt.kind, StmtKind::Declare(_)));
            top.span = if top.function == FunctionId::ENTRY {
                program.end
            } else {
                last.map_or(top.span, |stmt| stmt.span.at_end())
            };
        }
        frames
    }

    pub fn location(&self, span: Span) -> Location {
        let file = self.compilation.sources.file(span.file);
        let [(line, column), (end_line, end_column)] = [span.start, span.end].map(|offset| {
            let line = file.position(offset).line;
            (line, file.utf16_length(file.line_range(line).start as u32..offset) + 1)
        });
        let path = self.host.absolute(&file.path).display().to_string();
        let source = Source { name: Some(file.base_name().into()), path: Some(path) };
        Location { source, line, column, end_line, end_column }
    }

    pub fn stack(&self, stepper: &Stepper, arguments: StackTraceArguments) -> Body {
        let frames = self.frames(stepper);
        let mut stack_frames = Vec::new();
        for index in page(frames.len() as u64, arguments.start_frame, arguments.levels) {
            let frame = frames[index as usize];
            stack_frames.push(StackFrame {
                id: index as usize + 1,
                name: self.compilation.program[frame.function].name.clone(),
                location: self.location(frame.span),
            });
        }
        Body::StackTrace { stack_frames, total_frames: frames.len() }
    }

    /// The locals and the globals. An inner variable hides an outer one of its name.
    fn in_view(&self, stepper: &Stepper, frame_id: Option<usize>) -> [Vec<Datum>; 2] {
        let locals = match self.frames(stepper).get(frame_id.unwrap_or(1).saturating_sub(1)) {
            Some(&frame) => stepper.locals(frame, frame.span, frame.span.start),
            None => Vec::new(),
        };
        [locals, stepper.globals()].map(|variables: Vec<(VariableId, Datum)>| {
            let mut visible: Vec<Datum> = Vec::new();
            for (_, datum) in variables {
                visible.retain(|outer| outer.name != datum.name);
                visible.push(datum);
            }
            visible
        })
    }

    pub fn scopes(&mut self, stepper: &Stepper, arguments: ScopesArguments) -> Body {
        let [locals, globals] = self.in_view(stepper, arguments.frame_id);
        let mut scopes = vec![self.scope(Word::Locals {}, locals)];
        if !globals.is_empty() {
            scopes.push(self.scope(Word::Globals {}, globals));
        }
        Body::Scopes { scopes }
    }

    fn scope(&mut self, name: Word, variables: Vec<Datum>) -> Scope {
        Scope {
            name: name.word(self.compilation.options.locale),
            variables_reference: self.open(Opened::Scope(variables)),
            expensive: false,
        }
    }

    pub(in crate::stepping) fn variables(
        &mut self,
        stepper: &Stepper,
        arguments: VariablesArguments,
    ) -> Result<Body, Word> {
        let reference = arguments.variables_reference;
        let opened = reference.checked_sub(1).and_then(|index| self.opened.get(index));
        let wanted = |total| page(total, arguments.start, arguments.count);
        let admits = |kind| arguments.filter.as_deref().is_none_or(|filter| filter == kind);
        let data: Vec<Datum> = match opened {
            None => return Err(Word::NoSuchVariable { name: reference.to_string() }),
            Some(Opened::Scope(all)) if admits("named") => {
                wanted(all.len() as u64).map(|position| all[position as usize].clone()).collect()
            }
            Some(Opened::Parts(whole))
                if admits(if is_indexed(whole) { "indexed" } else { "named" }) =>
            {
                wanted(whole.parts()).map(|position| whole.part(position)).collect()
            }
            Some(_) => Vec::new(),
        };
        let variables = data.into_iter().map(|datum| self.variable(stepper, datum)).collect();
        Ok(Body::Variables { variables })
    }

    fn variable(&mut self, stepper: &Stepper, datum: Datum) -> Variable {
        let value = stepper.show(&datum, &self.words);
        let mut details =
            VariableDetails { name: datum.name.clone(), ..VariableDetails::default() };
        if let Some(vocabulary) = self.compilation.vocabulary() {
            details.type_name = (vocabulary.type_name)(&datum.ty);
        }
        if datum.parts() > 0 {
            if is_indexed(&datum) {
                details.indexed_variables = Some(datum.parts());
            } else {
                details.named_variables = Some(datum.parts());
            }
            details.variables_reference = self.open(Opened::Parts(datum));
        }
        Variable { value, details }
    }

    /// Only a variable's name can be evaluated.
    pub(in crate::stepping) fn evaluate(
        &mut self,
        stepper: &Stepper,
        arguments: EvaluateArguments,
    ) -> Result<Body, Word> {
        let name = arguments.expression.trim();
        let mut visible = self.in_view(stepper, arguments.frame_id).into_iter().flatten();
        let found = visible.find(|datum| datum.name == name);
        let datum = found.ok_or(Word::NoSuchVariable { name: name.into() })?;
        let Variable { value, details } = self.variable(stepper, datum);
        Ok(Body::Evaluated { result: value, details })
    }
}

fn is_indexed(datum: &Datum) -> bool {
    !matches!(datum.ty, crate::ir::Type::Record(_))
}

/// A count of zero means all, but no answer holds more than so many.
fn page(total: u64, start: Option<u64>, count: Option<u64>) -> std::ops::Range<u64> {
    const LARGEST: u64 = 10_000;
    let start = start.unwrap_or(0).min(total);
    let count = count.filter(|&count| count > 0).unwrap_or(LARGEST).min(LARGEST);
    start..total.min(start + count)
}
