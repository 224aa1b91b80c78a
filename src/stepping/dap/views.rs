//! The calls and variables of a held program, as the Debug Adapter Protocol shows them.

use std::rc::Rc;

use super::dialect::Dialect;
use super::messages::{
    Body, EvaluateArguments, Location, MemoryArguments, Scope, ScopesArguments, Source, StackFrame,
    StackTraceArguments, Variable, VariableDetails, VariablesArguments,
};
use crate::diagnostics::Wording;
use crate::host::Host;
use crate::interpreter::{Datum, Notations, Stepper};
use crate::pipeline::Compilation;
use crate::source::Span;
use crate::stepping::expression::Expression;
use crate::stepping::{Word, notations, picture, scopes};

/// An answer holds no more variables than this. One more entry then leads to the rest.
const MOST_VARIABLES: u64 = 10_000;

pub struct Views<'a> {
    compilation: &'a Compilation,
    host: Rc<dyn Host>,
    dialect: Dialect,
    words: Notations,
    /// What each reference stands for, until the program moves.
    opened: Vec<Opened>,
}

enum Opened {
    Scope(Vec<Datum>),
    /// From a position on.
    Parts(Datum, u64),
}

impl<'a> Views<'a> {
    pub fn new(compilation: &'a Compilation, host: Rc<dyn Host>, dialect: Dialect) -> Self {
        Self { compilation, host, dialect, words: notations(compilation), opened: Vec::new() }
    }

    pub fn forget_references(&mut self) {
        self.opened.clear();
    }

    /// Returns the reference.
    fn open(&mut self, opened: Opened) -> usize {
        self.opened.push(opened);
        self.opened.len()
    }

    pub fn location(&self, span: Span) -> Location {
        let file = self.compilation.sources.file(span.file);
        let [(line, column), (end_line, end_column)] = [span.start, span.end].map(|offset| {
            let line = file.position(offset).line;
            let column = file.utf16_length(file.line_range(line).start as u32..offset) + 1;
            (self.dialect.client_line(line), self.dialect.client_column(column))
        });
        let path = self.dialect.client_path(&self.host.absolute(&file.path));
        let source = Source { name: Some(file.base_name().into()), path: Some(path) };
        Location { source, line, column, end_line, end_column }
    }

    pub fn stack(&self, stepper: &Stepper, arguments: StackTraceArguments) -> Body {
        let frames = scopes::frames(stepper, &self.compilation.program);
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

    pub fn memory(&self, stepper: &Stepper, arguments: MemoryArguments) -> Body {
        Body::Memory(picture::draw(stepper, self.compilation, &self.words, &arguments.wanted))
    }

    fn locals(&self, stepper: &Stepper, level: usize) -> Vec<Datum> {
        let frames = scopes::frames(stepper, &self.compilation.program);
        frames.get(level).map_or_else(Vec::new, |&frame| scopes::locals(stepper, frame, level))
    }

    pub fn scopes(&mut self, stepper: &Stepper, arguments: ScopesArguments) -> Body {
        let level = level_of(arguments.frame_id);
        let mut locals = self.locals(stepper, level);
        if let Some(mut returned) = stepper.returned().filter(|_| level == 0) {
            returned.name = Word::ReturnValue {}.word(self.compilation.options.locale);
            locals.push(returned);
        }
        let globals = scopes::globals(stepper);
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
        let mut rest = None;
        let data: Vec<Datum> = match opened {
            None => return Err(Word::NoSuchVariable { name: reference.to_string() }),
            Some(Opened::Scope(all)) if admits("named") => {
                wanted(all.len() as u64).map(|position| all[position as usize].clone()).collect()
            }
            Some(Opened::Parts(whole, first))
                if admits(if is_indexed(whole) { "indexed" } else { "named" }) =>
            {
                let wanted = wanted(whole.parts() - first);
                let start = first + wanted.start;
                let end = first + wanted.end.min(wanted.start + MOST_VARIABLES);
                rest = (end < first + wanted.end).then(|| (whole.clone(), end));
                (start..end).map(|position| whole.part(position)).collect()
            }
            Some(_) => Vec::new(),
        };
        let mut variables: Vec<_> =
            data.into_iter().map(|datum| self.variable(stepper, datum)).collect();
        variables.extend(rest.map(|(whole, first)| self.rest_of(whole, first)));
        Ok(Body::Variables { variables })
    }

    fn rest_of(&mut self, whole: Datum, first: u64) -> Variable {
        let count = whole.parts() - first;
        let details = VariableDetails {
            name: "…".into(),
            indexed_variables: Some(count),
            variables_reference: self.open(Opened::Parts(whole, first)),
            ..VariableDetails::default()
        };
        Variable { value: Word::More { count }.word(self.compilation.options.locale), details }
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
            details.variables_reference = self.open(Opened::Parts(datum, 0));
        }
        Variable { value, details }
    }

    pub(in crate::stepping) fn evaluate(
        &mut self,
        stepper: &Stepper,
        arguments: EvaluateArguments,
    ) -> Result<Body, Word> {
        let language = self.compilation.language.ok_or(Word::NotHeld {})?;
        let locals = self.locals(stepper, level_of(arguments.frame_id));
        let visible = [locals, scopes::globals(stepper)].concat();
        let datum = Expression::parse(&arguments.expression, language)?.evaluate(&visible)?;
        let Variable { value, details } = self.variable(stepper, datum);
        Ok(Body::Evaluated { result: value, details })
    }
}

fn is_indexed(datum: &Datum) -> bool {
    !matches!(datum.ty, crate::ir::Type::Record(_))
}

fn level_of(frame_id: Option<usize>) -> usize {
    frame_id.unwrap_or(1).saturating_sub(1)
}

/// A count of zero means all.
fn page(total: u64, start: Option<u64>, count: Option<u64>) -> std::ops::Range<u64> {
    let start = start.unwrap_or(0).min(total);
    let count = count.filter(|&count| count > 0).unwrap_or(total);
    start..total.min(start.saturating_add(count))
}
