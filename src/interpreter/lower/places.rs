//! Finding, reading and writing places.

use std::rc::Rc;

use super::super::bytecode::{
    Claim, Instruction, Location, OnFailure, Operands, Operation, Register, Scalar, Width,
    is_handle,
};
use super::Lowering;
use crate::ir::{Expr, Node, Place, PlaceKind, Subject, Type, VariableId};
use crate::source::Span;

impl<'a> Lowering<'a> {
    /// Whether reading the variable gives what its register holds.
    pub(super) fn is_its_register(&self, id: VariableId) -> bool {
        self.program[id].ty.is_aggregate() || !self.is_object(id)
    }

    pub(super) fn load_variable(&mut self, load: &Expr, place: &Place) -> Register {
        let id = place.as_variable().expect("it is a variable");
        let register = self.variables[id.0];
        let span = place.span;
        if !self.may_be_unset(id) {
            return register;
        }
        let require = if is_handle(&place.ty) {
            self.operation(Operation::RequireHandle(register))
        } else {
            Instruction::RequireSet(register)
        };
        if self.tolerates_unset(load, id) {
            let to = self.word();
            self.read_or_go_on(id, to, span, |this, if_unset| {
                this.check(require, span, "", if_unset);
                this.copy(to, register, &place.ty, span);
            });
            return to;
        }
        self.check(
            require,
            span,
            &self.program[id],
            self.unless_checked(load.is_checked(), Claim::ValueIsSet),
        );
        register
    }

    /// A guard may read what the program has not set, and so may a block that will be undone.
    fn tolerates_unset(&self, load: &Expr, id: VariableId) -> bool {
        let is_tentative = self.body.is_guard || self.body.is_wrong.is_some();
        is_tentative && !load.is_checked() && self.program[id].starts_unset
    }

    fn read_or_go_on(
        &mut self,
        id: VariableId,
        to: Register,
        span: Span,
        read: impl FnOnce(&mut Self, OnFailure),
    ) {
        let if_unset = self.mark();
        let end = self.mark();
        read(self, OnFailure::GoTo(if_unset));
        self.jump(end, span);
        self.reach(if_unset);
        if self.body.is_wrong.is_some() {
            self.refute(Claim::ValueIsSet, span);
        }
        self.set(to, self.unset_value(id), span);
        self.reach(end);
    }

    pub(super) fn load(&mut self, load: &Expr, place: &'a Place, to: Register) {
        let from = self.locate(place, &[]);
        let span = place.span;
        let Some(scalar) = scalar(&place.ty) else {
            let operation = if place.ty.is_aggregate() {
                Operation::Point {
                    to,
                    start: from,
                    offset: self.constant(0),
                    length: Some(1),
                    shape: None,
                }
            } else {
                Operation::LoadPointer { to, from }
            };
            return self.perform(operation, span);
        };
        let step = Instruction::Load { to, from, scalar };
        match place.root().as_variable() {
            Some(array) if self.tolerates_unset(load, array) => {
                self.read_or_go_on(array, to, span, |this, if_unset| {
                    this.check(step, span, "", if_unset)
                })
            }
            array => {
                let name = array
                    .map_or_else(Subject::default, |array| Subject::from(&self.program[array]));
                self.check(
                    step,
                    span,
                    name,
                    self.unless_checked(load.is_checked(), Claim::ValueIsSet),
                )
            }
        }
    }

    pub(super) fn assign(&mut self, place: &'a Place, value: &'a Expr) {
        match place.as_variable() {
            Some(id) if !self.is_object(id) => self.evaluate_into(value, self.variables[id.0]),
            Some(id) => {
                let from = self.evaluate(value);
                self.store_variable(id, from, place.span)
            }
            None => {
                let to = self.locate(place, &[Node::Expr(value)]);
                let from = self.evaluate(value);
                if let Some((array, _)) = place.as_element() {
                    self.claim_no_mark(array, from, value.span);
                }
                self.claim_fits(from, &place.ty, self.program.layout.of_place(place), value.span);
                self.store(to, from, &place.ty, place.span)
            }
        }
    }

    pub(super) fn store_variable(&mut self, id: VariableId, from: Register, span: Span) {
        let to = self.variables[id.0];
        let ty = &self.program[id].ty;
        if self.is_object(id) {
            self.claim_region(to, self.program.stored(id), span);
        }
        if ty.is_aggregate() {
            self.claim_region(from, self.program.stored(id), span);
            self.perform(Operation::CopyObject { to, from, size: ty.size() }, span)
        } else if self.is_object(id) {
            let to = self.start_of(to);
            self.store(to, from, ty, span)
        } else {
            self.copy(to, from, ty, span)
        }
    }

    fn store(&mut self, to: Location, from: Register, ty: &Type, span: Span) {
        match scalar(ty) {
            Some(scalar) => self.emit(Instruction::Store { to, from, scalar }, span),
            None => self.perform(Operation::StorePointer { to, from }, span),
        }
    }

    fn start_of(&mut self, handle: Register) -> Location {
        Location { handle, index: self.constant(0), stride: 0, bias: 0 }
    }

    /// The location stays good while `later` are evaluated.
    pub(super) fn locate(&mut self, place: &'a Place, later: &[Node]) -> Location {
        match &place.kind {
            PlaceKind::Variable(id) => {
                self.claim_region(self.variables[id.0], self.program.stored(*id), place.span);
                self.start_of(self.variables[id.0])
            }
            PlaceKind::Value(value) => {
                let handle = self.evaluate_before(value, later);
                self.start_of(handle)
            }
            PlaceKind::Field { record, position } => {
                let Type::Record(ty) = &record.ty else { unreachable!("only records have fields") };
                let record = self.locate(record, later);
                Location { bias: record.bias + ty.offsets[*position] as i64, ..record }
            }
            PlaceKind::Element { array, index } => {
                let first = array.ty.as_array().expect("only arrays have elements").first;
                let array = self.locate(array, &[later, &[Node::Expr(index)]].concat());
                let index = self.evaluate_before(index, later);
                let stride = place.ty.size() as u32;
                let element = Location {
                    index,
                    stride,
                    bias: array.bias - first * i64::from(stride),
                    ..array
                };
                if array.stride == 0 {
                    return element;
                }
                let outer = self.distance(Location { bias: 0, ..array }, place.span);
                let inner = self.distance(element, place.span);
                self.emit(
                    Instruction::Add(Operands { to: inner, left: outer, right: inner }, EXACT),
                    place.span,
                );
                Location { index: inner, stride: 1, bias: 0, ..array }
            }
            PlaceKind::Deref { pointer, indices, subject, .. } => {
                let later: Vec<Node> =
                    indices.iter().map(Node::Expr).chain(later.iter().copied()).collect();
                let pointer = self.evaluate_before(pointer, &later);
                let to = self.word();
                let step = match &indices[..] {
                    [index] => Instruction::Position { to, pointer, index: self.evaluate(index) },
                    _ => {
                        let indices = self.evaluate_all(indices);
                        self.operation(Operation::PositionByShape { to, pointer, indices })
                    }
                };
                self.check(
                    step,
                    place.span,
                    subject,
                    self.unless_checked(place.is_checked(), Claim::IndexIsInside),
                );
                self.claim_alive(pointer, place.span);
                self.claim_region(pointer, self.program.layout.of_place(place), place.span);
                Location { handle: pointer, index: to, stride: place.ty.size() as u32, bias: 0 }
            }
            PlaceKind::Run { pointer, subject } => {
                let element = pointer.ty.target().expect("it is a pointer").size();
                let unit = place.ty.innermost().size();
                let pointer = self.evaluate_before(pointer, later);
                let to = self.word();
                self.perform_on(
                    subject,
                    Operation::Run {
                        to,
                        pointer,
                        units: element / unit,
                        wanted: place.ty.size() / unit,
                    },
                    place.span,
                );
                self.claim_alive(pointer, place.span);
                self.claim_region(pointer, self.program.layout.of_place(place), place.span);
                Location { handle: pointer, index: to, stride: element as u32, bias: 0 }
            }
        }
    }

    fn distance(&mut self, of: Location, span: Span) -> Register {
        let to = self.word();
        self.perform(Operation::Distance { to, of }, span);
        to
    }

    pub(super) fn pointer_to(&mut self, place: &'a Place, to: Register) -> Operation<'a> {
        if let PlaceKind::Deref { .. } = place.kind {
            let Location { handle, index, .. } = self.locate(place, &[]);
            return Operation::Point {
                to,
                start: self.start_of(handle),
                offset: index,
                length: None,
                shape: None,
            };
        }
        let (start, offset, length) = self.locate_within_arrays(place, &[]);
        Operation::Point { to, start, offset, length: Some(length), shape: None }
    }

    /// Sees all the arrays that directly enclose `place` as one run: its start, the place's position, and its length.
    fn locate_within_arrays(
        &mut self,
        place: &'a Place,
        later: &[Node],
    ) -> (Location, Register, u64) {
        let PlaceKind::Element { array, index } = &place.kind else {
            return (self.locate(place, later), self.constant(0), 1);
        };
        let ty = array.ty.as_array().expect("only arrays have elements");
        let (start, outer, length) =
            self.locate_within_arrays(array, &[later, &[Node::Expr(index)]].concat());
        let to = self.distance(
            Location { index: outer, stride: ty.length as u32, bias: -ty.first, ..start },
            place.span,
        );
        let right = self.evaluate(index);
        self.emit(Instruction::Add(Operands { to, left: to, right }, EXACT), place.span);
        (start, to, length * ty.length)
    }

    pub(super) fn elements(
        &mut self,
        array: &'a Place,
        element: &Type,
        to: Register,
    ) -> Operation<'a> {
        let start = self.locate(array, &[]);
        let offset = self.constant(0);
        let length = array.ty.size() / element.size();
        let shape = Rc::new(array.ty.shape(element));
        Operation::Point { to, start, offset, length: Some(length), shape: Some(shape) }
    }
}

/// Positions and distances are far from overflowing.
const EXACT: Width = Width { is_narrow: false, wraps: true };

pub fn scalar(ty: &Type) -> Option<Scalar> {
    match ty {
        Type::Bool => Some(Scalar::Bool),
        Type::I32 => Some(Scalar::I32),
        Type::I64 | Type::F64 => Some(Scalar::I64),
        _ => None,
    }
}
