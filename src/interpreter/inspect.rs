//! Looking at the calls and the variables of a program that is being held.

use std::rc::Rc;

use super::bytecode::{Banks, Register, UNSET, is_handle};
use super::datum::{Content, Datum};
use super::memory::{Birth, Handle, Pointer};
use super::state::position;
use super::stepper::Stepper;
use crate::ir::{FunctionId, Notation, Type, VariableId};
use crate::shared::format::Digits;
use crate::source::Span;

/// A call in progress.
#[derive(Clone, Copy)]
pub struct Frame {
    pub function: FunctionId,
    /// What it is running.
    pub span: Span,
    registers: Banks,
}

/// The words for values that have none of their own.
pub struct Notations {
    pub unset: String,
    pub fresh: String,
    pub booleans: [&'static str; 2],
}

impl Stepper<'_> {
    /// Innermost first.
    pub fn frames(&self) -> impl Iterator<Item = Frame> {
        let origins = &self.steppable.code.origins;
        self.interpreter.calls.iter().rev().scan(
            (self.position, self.interpreter.frame),
            |(position, registers), call| {
                let frame = Frame {
                    function: FunctionId(call.routine as usize),
                    span: origins[*position].span,
                    registers: *registers,
                };
                *position = call.resume as usize - 1;
                *registers = call.caller_frame;
                Some(frame)
            },
        )
    }

    /// The variables of a call that are in scope at `place` and declared before `declared_by`.
    pub fn locals(&self, frame: Frame, place: Span, declared_by: u32) -> Vec<(VariableId, Datum)> {
        let program = self.steppable.program;
        let function = &self.steppable.program[frame.function];
        let is_visible = |&&id: &&VariableId| {
            let variable = &program[id];
            function.parameters.contains(&id)
                || (!variable.is_temporary
                    && variable.scope.contains(place.at_start())
                    && variable.span.start < declared_by)
        };
        self.steppable.locals[frame.function.0]
            .iter()
            .filter(is_visible)
            .map(|&id| (id, self.variable(id, frame.registers)))
            .collect()
    }

    /// The variable of the loop whose header is about to run. Before the first turn it has no value.
    pub fn counter(&self) -> Option<(VariableId, Datum)> {
        let stop = self.stop()?;
        let id = stop.counter?;
        let datum = self.variable(id, self.interpreter.frame);
        Some((id, if stop.is_turn { datum } else { Datum { content: Content::Unset, ..datum } }))
    }

    /// What the innermost call is about to return.
    pub fn returned(&self) -> Option<Datum> {
        let register = self.stop()?.result?;
        let ty = &self.steppable.program[self.frames().next()?.function].result;
        let content = self.in_register(register, ty, self.interpreter.frame);
        let datum = match content {
            Content::Pointer(Some(place)) if ty.is_aggregate() => {
                Datum::stored(String::new(), ty, &place.object, place.byte.into())
            }
            _ => Datum { name: String::new(), ty: ty.clone(), content, address: None },
        };
        Some(datum)
    }

    pub fn globals(&self) -> Vec<(VariableId, Datum)> {
        let variables = self.steppable.program.variables.iter().enumerate();
        let globals =
            variables.filter(|(_, variable)| variable.owner.is_none() && !variable.is_temporary);
        globals
            .map(|(id, _)| (VariableId(id), self.variable(VariableId(id), Banks::default())))
            .collect()
    }

    fn handle_of(&self, id: VariableId, registers: Banks) -> &Handle {
        &self.interpreter.handles[position(self.steppable.code.variables[id.0], registers.handles)]
    }

    fn variable(&self, id: VariableId, registers: Banks) -> Datum {
        let variable = &self.steppable.program[id];
        let name = variable.name.clone();
        let register = self.steppable.code.variables[id.0];
        let content = if variable.ty.is_aggregate() || variable.is_addressed {
            match self.handle_of(id, registers) {
                Handle::Pointer(place) => {
                    return Datum::stored(name, &variable.ty, &place.object, place.byte.into());
                }
                _ => Content::Unset,
            }
        } else {
            self.in_register(register, &variable.ty, registers)
        };
        Datum { name, ty: variable.ty.clone(), content, address: None }
    }

    fn in_register(&self, register: Register, ty: &Type, frame: Banks) -> Content {
        if !is_handle(ty) {
            return match self.interpreter.words[position(register, frame.words)] {
                UNSET if *ty != Type::I64 => Content::Unset,
                word => Content::Word(word),
            };
        }
        match &self.interpreter.handles[position(register, frame.handles)] {
            Handle::Unset => Content::Unset,
            Handle::Text(text) => Content::Text(text.clone()),
            Handle::Null => Content::Pointer(None),
            Handle::Pointer(pointer) => Content::Pointer(Some(pointer.clone())),
        }
    }

    /// The whole of what a pointer points into: a variable, which may have ended, or an allocation.
    pub fn whole_target(&self, datum: &Datum, words: &Notations) -> Option<Datum> {
        let Content::Pointer(Some(pointer)) = &datum.content else { return None };
        let object = pointer.object.borrow();
        let (name, ty) = match &object.birth {
            Birth::Variable(id) => {
                let variable = &self.steppable.program[*id];
                (variable.name.clone(), variable.ty.clone())
            }
            Birth::New { number, element } => {
                let length = object.bytes.len() as u64 / element.size();
                (format!("{}#{number}", words.fresh), Type::array(element.clone(), 0, length))
            }
            Birth::Unnamed => return None,
        };
        Some(Datum::stored(name, &ty, &pointer.object, 0))
    }

    pub fn show(&self, datum: &Datum, words: &Notations) -> String {
        const PREVIEWED: u64 = 8;
        match (&datum.content, &datum.ty) {
            (Content::Unset, _) => words.unset.clone(),
            (&Content::Word(word), Type::Bool) => words.booleans[usize::from(word != 0)].into(),
            (&Content::Word(word), Type::F64) => {
                Digits::float(f64::from_bits(word.cast_unsigned()), Notation::Float15)
                    .as_str()
                    .into()
            }
            (Content::Word(word), _) => word.to_string(),
            (Content::Text(text), _) => {
                const LONGEST: usize = 1000;
                let text = text.as_str();
                match text.char_indices().nth(LONGEST) {
                    Some((end, _)) => format!("{:?}… ({} bytes)", &text[..end], text.len()),
                    None => format!("{text:?}"),
                }
            }
            (Content::Pointer(None), _) => "null".into(),
            (Content::Pointer(Some(pointer)), _) => {
                format!("→ {}", self.target(datum, pointer, words))
            }
            (Content::Stored(..), ty) => {
                let part = |part: Datum| {
                    if part.ty.is_aggregate() { "…".into() } else { self.show(&part, words) }
                };
                let more = (datum.parts() > PREVIEWED).then(|| "…".to_owned());
                let parts = (0..datum.parts().min(PREVIEWED))
                    .map(|position| part(datum.part(position)))
                    .chain(more)
                    .collect::<Vec<_>>()
                    .join(", ");
                if ty.as_array().is_some() { format!("[{parts}]") } else { format!("<{parts}>") }
            }
        }
    }

    /// The variable, element or field that a pointer points at, as its owner would name it.
    fn target(&self, holder: &Datum, pointer: &Pointer, words: &Notations) -> String {
        let Some((target, mut datum)) = holder.ty.target().zip(self.whole_target(holder, words))
        else {
            return String::new();
        };
        let mut byte = u64::from(pointer.byte) + u64::from(pointer.offset) * target.size();
        let mut path = datum.name.clone();
        while datum.ty != *target {
            let (position, start) = match &datum.ty {
                Type::Array(array) => {
                    (byte / array.element.size(), byte - byte % array.element.size())
                }
                Type::Record(record) => record
                    .offsets
                    .iter()
                    .zip(0..)
                    .map(|(&start, position)| (position, start))
                    .filter(|&(_, start)| start <= byte)
                    .last()
                    .unwrap_or_default(),
                _ => break,
            };
            datum = datum.part(position);
            byte -= start;
            path += &datum.name;
        }
        let Birth::Variable(id) = pointer.object.borrow().birth else { return path };
        let program = self.steppable.program;
        let owner = program[id].owner.unwrap_or(FunctionId::ENTRY);
        if self.holder_of(pointer) == Some(0) {
            path
        } else {
            format!("{path} ({})", program[owner].name)
        }
    }

    /// How many calls out the variable is that a pointer points into, if it still has one.
    fn holder_of(&self, pointer: &Pointer) -> Option<usize> {
        const MOST_SEARCHED: usize = 1000;
        let Birth::Variable(id) = pointer.object.borrow().birth else { return None };
        self.frames().take(MOST_SEARCHED).position(|frame| {
            self.steppable.program[id].owner == Some(frame.function)
                && matches!(
                    self.handle_of(id, frame.registers),
                    Handle::Pointer(place) if Rc::ptr_eq(&place.object, &pointer.object)
                )
        })
    }

    /// Whether it is a pointer into memory that no variable holds.
    pub fn points_to_fresh_memory(&self, datum: &Datum) -> bool {
        matches!(&datum.content, Content::Pointer(Some(pointer)) if self.holder_of(pointer).is_none())
    }
}
