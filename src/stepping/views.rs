//! The calls and variables of a held program, as the Debug Adapter Protocol shows them.

use serde_json::{Value, json};

use super::{Word, notations};
use crate::diagnostics::Wording;
use crate::interpreter::{Datum, Frame, Notations, Stepper};
use crate::ir::{FunctionId, StmtKind, VariableId};
use crate::pipeline::Compilation;
use crate::source::Span;

pub struct Views<'a> {
    compilation: &'a Compilation,
    words: Notations,
    /// What each reference stands for, until the program moves.
    pub opened: Vec<Opened>,
}

pub enum Opened {
    Scope(Vec<Datum>),
    Parts(Datum),
}

impl<'a> Views<'a> {
    pub fn new(compilation: &'a Compilation) -> Self {
        Self { compilation, words: notations(compilation), opened: Vec::new() }
    }

    /// Where the language has a main function, the entry that calls it is no call of the author's.
    fn frames(&self, stepper: &Stepper) -> Vec<Frame> {
        let (program, mut frames): (_, Vec<Frame>) =
            (&self.compilation.program, stepper.frames().collect());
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

    pub fn place(&self, span: Span) -> Value {
        let file = self.compilation.sources.file(span.file);
        let [start, end] = [span.start, span.end].map(|offset| {
            let line = file.position(offset).line;
            (line, file.utf16_length(file.line_range(line).start as u32..offset) + 1)
        });
        let path = std::path::absolute(&file.path).unwrap_or_default();
        json!({ "source": { "name": file.base_name(), "path": path.display().to_string() }, "line": start.0, "column": start.1, "endLine": end.0, "endColumn": end.1 })
    }

    pub fn stack(&self, stepper: &Stepper, arguments: &Value) -> Value {
        let frames = self.frames(stepper);
        let described = |(id, frame): (usize, &Frame)| {
            let mut entry = self.place(frame.span);
            (entry["id"], entry["name"]) =
                (json!(id + 1), json!(self.compilation.program[frame.function].name));
            entry
        };
        let wanted = page(frames.len() as u64, &arguments["startFrame"], &arguments["levels"]);
        json!({ "stackFrames": wanted.map(|id| described((id as usize, &frames[id as usize]))).collect::<Vec<_>>(), "totalFrames": frames.len() })
    }

    /// The locals and the globals. An inner variable hides an outer one of its name.
    fn in_view(&self, stepper: &Stepper, frame: &Value) -> [Vec<Datum>; 2] {
        let frame = self
            .frames(stepper)
            .get(frame.as_u64().unwrap_or(1).saturating_sub(1) as usize)
            .copied();
        let locals = frame
            .map(|frame| stepper.locals(frame, frame.span, frame.span.start))
            .unwrap_or_default();
        [locals, stepper.globals()].map(|variables: Vec<(VariableId, Datum)>| {
            let is_hidden = |position: usize| {
                variables[position + 1..]
                    .iter()
                    .any(|(_, later)| later.name == variables[position].1.name)
            };
            (0..variables.len())
                .filter(|&position| !is_hidden(position))
                .map(|position| variables[position].1.clone())
                .collect()
        })
    }

    pub fn scopes(&mut self, stepper: &Stepper, arguments: &Value) -> Value {
        let scopes = [Word::Locals {}, Word::Globals {}]
            .into_iter()
            .zip(self.in_view(stepper, &arguments["frameId"]));
        let described = scopes.filter(|(name, variables)| *name == Word::Locals {} || !variables.is_empty()).map(|(name, variables)| {
            self.opened.push(Opened::Scope(variables));
            json!({ "name": name.word(self.compilation.options.locale), "variablesReference": self.opened.len(), "expensive": false })
        });
        json!({ "scopes": described.collect::<Vec<_>>() })
    }

    pub fn variables(&mut self, stepper: &Stepper, arguments: &Value) -> Option<Value> {
        let wanted = |total| page(total, &arguments["start"], &arguments["count"]);
        let data: Vec<Datum> = match self
            .opened
            .get((arguments["variablesReference"].as_u64()? as usize).checked_sub(1)?)?
        {
            Opened::Scope(variables) if arguments["filter"] != "indexed" => {
                wanted(variables.len() as u64)
                    .map(|position| variables[position as usize].clone())
                    .collect()
            }
            Opened::Parts(whole)
                if arguments["filter"] != if is_indexed(whole) { "named" } else { "indexed" } =>
            {
                wanted(whole.parts()).map(|position| whole.part(position)).collect()
            }
            _ => Vec::new(),
        };
        Some(
            json!({ "variables": data.into_iter().map(|datum| self.variable(stepper, datum)).collect::<Vec<_>>() }),
        )
    }

    fn variable(&mut self, stepper: &Stepper, datum: Datum) -> Value {
        let type_name = self
            .compilation
            .language
            .map(|language| (language.front_end().vocabulary.type_name)(&datum.ty));
        let mut entry = json!({ "name": datum.name, "value": stepper.show(&datum, &self.words), "type": type_name, "variablesReference": 0 });
        if datum.parts() > 0 {
            entry[if is_indexed(&datum) { "indexedVariables" } else { "namedVariables" }] =
                json!(datum.parts());
            self.opened.push(Opened::Parts(datum));
            entry["variablesReference"] = json!(self.opened.len());
        }
        entry
    }

    /// Only a variable's name can be evaluated.
    pub fn evaluate(&mut self, stepper: &Stepper, arguments: &Value) -> Result<Value, Word> {
        let name = arguments["expression"].as_str().unwrap_or_default().trim();
        let found = self
            .in_view(stepper, &arguments["frameId"])
            .into_iter()
            .flatten()
            .find(|datum| datum.name == name);
        let mut entry =
            self.variable(stepper, found.ok_or(Word::NoSuchVariable { name: name.into() })?);
        entry["result"] = entry["value"].take();
        Ok(entry)
    }
}

fn is_indexed(datum: &Datum) -> bool {
    !matches!(datum.ty, crate::ir::Type::Record(_))
}

/// A count of zero means all, but no answer holds more than so many.
fn page(total: u64, start: &Value, count: &Value) -> std::ops::Range<u64> {
    const LARGEST: u64 = 10_000;
    let start = start.as_u64().unwrap_or(0).min(total);
    start
        ..total
            .min(start + count.as_u64().filter(|&count| count > 0).unwrap_or(LARGEST).min(LARGEST))
}
