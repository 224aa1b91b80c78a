//! Finding, reading and writing places.

use std::rc::Rc;

use super::memory::{Address, Pointer, Value};
use super::{Interpreter, Locate, Result, fail};
use crate::ir::{Check, Expr, Place, PlaceKind, Tracking, Type, VariableId};
use crate::source::Span;

impl Interpreter<'_> {
    pub(super) fn declare(&mut self, id: VariableId, span: Span) -> Result<()> {
        let variable = &self.program[id];
        *self.slot(id) = if variable.ty.is_aggregate() || variable.is_addressed {
            Value::Stored(
                Address::allocate(variable.ty.size() as usize, variable.tracking != Tracking::None)
                    .at(span)?,
            )
        } else {
            Value::initial(variable)
        };
        Ok(())
    }

    pub(super) fn store_variable(&mut self, variable: VariableId, value: Value) {
        let ty = &self.program[variable].ty;
        match self.slot(variable) {
            Value::Stored(address) => address.store(ty, value),
            slot => *slot = value,
        }
    }

    pub(super) fn assign(&mut self, place: &Place, value: &Expr) -> Result<()> {
        if let PlaceKind::Variable(variable) = place.kind {
            let value = self.evaluate(value)?;
            self.store_variable(variable, value);
        } else {
            self.address(place)?.store(&place.ty, self.evaluate(value)?);
        }
        Ok(())
    }

    pub(super) fn load(&mut self, place: &Place) -> Result<Value> {
        if let Some((array, index)) = place.as_element() {
            let index = self.integer(index)?;
            return self.element(array, index, place.span);
        }
        let PlaceKind::Variable(variable) = place.kind else {
            return Ok(self.address(place)?.load(&place.ty));
        };
        match self.slot(variable) {
            Value::Stored(address) => Ok(address.load(&place.ty)),
            Value::Unset => fail(Check::Unset, [0; 3], &self.program[variable].name, place.span),
            value => Ok(value.clone()),
        }
    }

    /// An element of an array variable; `index` is inside it.
    pub(super) fn element(&mut self, array: VariableId, index: i64, span: Span) -> Result<Value> {
        let variable = &self.program[array];
        let ty = variable.ty.as_array().expect("only arrays have elements");
        match self.address_of(array).advanced(index - ty.first, ty.element.size()).load(&ty.element)
        {
            Value::Unset => fail(Check::UnsetElement, [index, 0, 0], &variable.name, span),
            value => Ok(value),
        }
    }

    pub(super) fn address_of(&mut self, variable: VariableId) -> Address {
        match self.slot(variable) {
            Value::Stored(address) => address.clone(),
            _ => unreachable!("a variable with parts or an address is declared before it is used"),
        }
    }

    fn address(&mut self, place: &Place) -> Result<Address> {
        Ok(match &place.kind {
            PlaceKind::Variable(variable) => self.address_of(*variable),
            PlaceKind::Field { record, position } => {
                let Type::Record(ty) = &record.ty else { unreachable!("only records have fields") };
                self.address(record)?.advanced(1, ty.offsets[*position])
            }
            PlaceKind::Value(value) => match self.evaluate(value)? {
                Value::Stored(address) => address,
                _ => unreachable!("only aggregates have parts"),
            },
            PlaceKind::Element { .. } | PlaceKind::Target { .. } => {
                let Pointer { base, offset, .. } = self.pointer_to(place)?;
                base.advanced(offset, place.ty.size())
            }
        })
    }

    pub(super) fn pointer_to(&mut self, place: &Place) -> Result<Pointer> {
        let PlaceKind::Target { pointer, indices, subject, .. } = &place.kind else {
            return self.pointer_within_arrays(place);
        };
        let Value::Pointer(pointer) = self.evaluate(pointer)? else {
            unreachable!("only pointers have targets")
        };
        let indices =
            indices.iter().map(|index| self.integer(index)).collect::<Result<Vec<i64>>>()?;
        let position = position(pointer.as_deref(), &indices, subject, place.span)?;
        let pointer = pointer.expect("null has no positions");
        Ok(Pointer {
            base: pointer.base.clone(),
            offset: position,
            length: pointer.length,
            shape: Vec::new(),
        })
    }

    /// Sees all the arrays that directly enclose `place` as one run of elements.
    fn pointer_within_arrays(&mut self, place: &Place) -> Result<Pointer> {
        let PlaceKind::Element { array, index } = &place.kind else {
            return Ok(Pointer {
                base: self.address(place)?,
                offset: 0,
                length: 1,
                shape: Vec::new(),
            });
        };
        let (outer, ty) = (
            self.pointer_within_arrays(array)?,
            array.ty.as_array().expect("only arrays have elements"),
        );
        let offset = outer.offset * ty.length as i64 + (self.integer(index)? - ty.first);
        Ok(Pointer { offset, length: outer.length * ty.length as i64, ..outer })
    }

    pub(super) fn elements(&mut self, array: &Place, element: &Type) -> Result<Value> {
        let length = (array.ty.size() / element.size()) as i64;
        let pointer = Pointer {
            base: self.address(array)?,
            offset: 0,
            length,
            shape: array.ty.shape(element),
        };
        Ok(Value::Pointer(Some(Rc::new(pointer))))
    }
}

/// Which element of what `pointer` points into the indices name.
fn position(pointer: Option<&Pointer>, indices: &[i64], subject: &str, span: Span) -> Result<i64> {
    let within = |index: i64, offset: i64, length: i64| match index.checked_add(offset) {
        Some(position) if (0..length).contains(&position) => Ok(position),
        _ => fail(Check::PointerIndex, [index, offset, length], subject, span),
    };
    if let [index] = *indices {
        return pointer.map_or_else(
            || within(index, 0, 0),
            |pointer| within(index, pointer.offset, pointer.length),
        );
    }
    let shape = pointer.map_or(&[][..], |pointer| &pointer.shape);
    if shape.len() < indices.len() {
        let dimensions = pointer.map_or(0, |_| shape.len().max(1));
        return fail(
            Check::Dimensions,
            [indices.len() as i64, dimensions as i64, 0],
            subject,
            span,
        );
    }
    let mut position = 0;
    for (level, (&index, &(extent, stride))) in indices.iter().zip(shape).enumerate() {
        let (extent, stride) =
            if level + 1 == indices.len() { (extent * stride, 1) } else { (extent, stride) };
        position += within(index, 0, extent as i64)? * stride as i64;
    }
    Ok(position)
}
