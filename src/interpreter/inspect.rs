//! Looking at the calls and the variables of a program that is being held.

use std::cell::RefCell;
use std::rc::Rc;

use super::bytecode::{Banks, Scalar, UNSET, is_handle};
use super::memory::{Handle, Object, Pointer};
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

#[derive(Clone)]
pub struct Datum {
    pub name: String,
    pub ty: Type,
    content: Content,
}

#[derive(Clone)]
enum Content {
    Unset,
    Word(i64),
    Text(String),
    Pointer(Option<Pointer>),
    /// An array or a record, from that byte of an object on.
    Stored(Rc<RefCell<Object>>, usize),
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
        let is_object = variable.ty.is_aggregate() || variable.is_addressed;
        let content = if is_object || is_handle(&variable.ty) {
            match self.handle_of(id, registers) {
                Handle::Unset => Content::Unset,
                Handle::Text(text) => Content::Text(text.as_str().chars().take(1000).collect()),
                Handle::Null => Content::Pointer(None),
                Handle::Pointer(place) if is_object => {
                    stored(&place.object, place.byte as usize, &variable.ty)
                }
                Handle::Pointer(pointer) => Content::Pointer(Some(pointer.clone())),
            }
        } else {
            match self.interpreter.words
                [position(self.steppable.code.variables[id.0], registers.words)]
            {
                UNSET if variable.ty != Type::I64 => Content::Unset,
                word => Content::Word(word),
            }
        };
        Datum { name: variable.name.clone(), ty: variable.ty.clone(), content }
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
            (Content::Text(text), _) => format!("{text:?}"),
            (Content::Pointer(None), _) => "null".into(),
            (Content::Pointer(Some(pointer)), ty) => {
                format!("→ {}", self.target(pointer, ty, words))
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
    fn target(&self, pointer: &Pointer, ty: &Type, words: &Notations) -> String {
        let Some(target) = ty.target() else { return String::new() };
        let Some((mut datum, owner)) = self.owner(pointer) else {
            return format!("{}[{}]", words.fresh, pointer.offset);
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
            byte = byte - start;
            path += &datum.name;
        }
        if self.frames().next().is_some_and(|frame| frame.function == owner) {
            path
        } else {
            format!("{path} ({})", self.steppable.program[owner].name)
        }
    }

    fn owner(&self, pointer: &Pointer) -> Option<(Datum, FunctionId)> {
        const MOST_SEARCHED: usize = 1000;
        self.frames().take(MOST_SEARCHED).find_map(|frame| {
            let is_it = |&&id: &&VariableId| {
                let variable = &self.steppable.program[id];
                (variable.ty.is_aggregate() || variable.is_addressed)
                    && matches!(self.handle_of(id, frame.registers), Handle::Pointer(place) if Rc::ptr_eq(&place.object, &pointer.object))
            };
            self.steppable.locals[frame.function.0].iter().find(is_it).map(|&id| (self.variable(id, frame.registers), frame.function))
        })
    }

    /// Whether it is a pointer into memory that no variable holds.
    pub fn points_to_fresh_memory(&self, datum: &Datum) -> bool {
        matches!(&datum.content, Content::Pointer(Some(pointer)) if self.owner(pointer).is_none())
    }
}

impl Datum {
    /// How many elements or fields it has, or for a pointer, how many elements it reaches.
    pub fn parts(&self) -> u64 {
        match (&self.content, &self.ty) {
            (Content::Pointer(Some(pointer)), _) => pointer.length.into(),
            (Content::Stored(..), Type::Array(array)) => array.length,
            (Content::Stored(..), Type::Record(record)) => record.fields.len() as u64,
            _ => 0,
        }
    }

    pub fn part(&self, position: u64) -> Self {
        let (object, start, ty, name) = match (&self.content, &self.ty) {
            (Content::Pointer(Some(pointer)), Type::Pointer(target)) => {
                let index = position as i64 - i64::from(pointer.offset);
                (
                    &pointer.object,
                    u64::from(pointer.byte) + position * target.size(),
                    &**target,
                    format!("[{index}]"),
                )
            }
            (Content::Stored(object, byte), Type::Array(array)) => (
                object,
                *byte as u64 + position * array.element.size(),
                &array.element,
                format!("[{}]", array.first + position as i64),
            ),
            (Content::Stored(object, byte), Type::Record(record)) => (
                object,
                *byte as u64 + record.offsets[position as usize],
                &record.fields[position as usize],
                format!(".{position}"),
            ),
            _ => unreachable!("only what has parts is asked for one"),
        };
        Self { name, ty: ty.clone(), content: stored(object, start as usize, ty) }
    }
}

fn stored(object: &Rc<RefCell<Object>>, byte: usize, ty: &Type) -> Content {
    let word = |scalar| object.borrow().load(byte, scalar).map_or(Content::Unset, Content::Word);
    match ty {
        Type::Bool => word(Scalar::Bool),
        Type::I32 => word(Scalar::I32),
        Type::Pointer(_) => Content::Pointer(object.borrow().pointers.get(&byte).cloned()),
        Type::Array(_) | Type::Record(_) => Content::Stored(object.clone(), byte),
        _ => word(Scalar::I64),
    }
}
