//! The less frequent steps: objects and pointers, strings, input and output.

use super::arithmetic::{bits, convert};
use super::bytecode::{Operands, Operation, Register, Scalar};
use super::memory::{Birth, Handle, Object, Pointer, TRACKED_SIZE};
use super::state::{Interpreter, failed};
use crate::ir::{Check, Notation, Portion, Type};
use crate::shared::fault::Fault;
use crate::shared::format::{self, Digits};
use crate::shared::text::Text;

/// Showing a byte, or folding its case, takes this much longer than copying it.
const SLOWLY: usize = 4;

impl Interpreter<'_> {
    #[inline(never)]
    pub(super) fn perform(&mut self, operation: &Operation) -> Result<(), Fault> {
        match *operation {
            Operation::CopyHandle { to, from } => self.set_handle(to, self.handle(from).clone()),
            Operation::Forget(handle) => self.set_handle(handle, Handle::Unset),
            Operation::RequireHandle(handle) => {
                if matches!(self.handle(handle), Handle::Unset) {
                    return failed(Check::Unset, [0; 3]);
                }
            }
            Operation::Convert { to, from, types } => {
                self.set_word(to, convert(self.word(from), types)?)
            }
            Operation::Fail { check, value } => return failed(check, [self.word(value), 0, 0]),

            Operation::Allocate { to, size, is_tracked, variable } => {
                self.set_handle(to, Handle::Unset);
                self.spend(size as usize / 8);
                let birth = variable.map_or(Birth::Unnamed, Birth::Variable);
                let object = self.heap.allocate(size as usize, is_tracked, birth)?;
                self.set_handle(to, Handle::Pointer(object));
            }
            Operation::New { to, count, element } => {
                let count = self.word(count);
                let size = self.machine.reserve(count, element.size())?;
                self.spend(size / 8);
                self.heap.requested += 1;
                let birth = Birth::New { number: self.heap.requested, element: element.clone() };
                let start = self.heap.allocate(size, false, birth);
                let start = start.map_err(|_| Fault::AllocationTooLarge(count))?;
                self.set_handle(to, Handle::Pointer(Pointer { length: count as u32, ..start }));
            }
            Operation::Distance { to, of } => self.set_word(to, self.distance(of)),
            Operation::PositionByShape { to, pointer, ref indices } => {
                self.set_word(to, self.position_by_shape(pointer, indices)?)
            }
            Operation::Run { to, pointer, units, wanted } => {
                let (offset, length) = self
                    .pointer(pointer)
                    .map_or((0, 0), |pointer| (pointer.offset, pointer.length));
                let reached = u64::from(length - offset) * units;
                if reached < wanted {
                    return failed(Check::TooFewElements, [wanted as i64, reached as i64, 0]);
                }
                self.set_word(to, offset.into());
            }
            Operation::Point { to, start, offset, length, ref shape } => {
                let (from, byte) = self.locate(start);
                let pointer = Pointer {
                    object: from.object.clone(),
                    byte: byte as u32,
                    offset: self.word(offset) as u32,
                    length: length.map_or(from.length, |length| length as u32),
                    shape: shape.clone(),
                };
                self.set_handle(to, Handle::Pointer(pointer));
            }
            Operation::LoadPointer { to, from } => {
                let (holder, byte) = self.locate(from);
                let pointer = holder.object.borrow().pointers.get(&byte).cloned();
                self.set_handle(to, pointer.map_or(Handle::Null, Handle::Pointer));
            }
            Operation::StorePointer { to, from } => {
                self.heap.expect(0)?;
                let (holder, byte) = self.locate(to);
                let Object { pointers, last_stored, .. } = &mut *holder.object.borrow_mut();
                *last_stored = byte as u32;
                match self.pointer(from) {
                    Some(pointer) => pointers.insert(byte, pointer.clone()),
                    None => pointers.remove(&byte),
                };
            }
            Operation::CopyObject { to, from, size } => {
                self.spend(size as usize / 4);
                let target = self.object(to);
                let source = self.object(from);
                let part = source.byte as usize..source.byte as usize + size as usize;
                if !std::rc::Rc::ptr_eq(&target.object, &source.object) {
                    target.object.borrow_mut().copy_from(&source.object.borrow(), part);
                }
            }
            Operation::RequireAllSet(array, ty) => {
                let unset =
                    self.object(array).object.borrow().is_set.iter().position(|&is_set| !is_set);
                if let Some(position) = unset {
                    return failed(Check::UnsetElement, [ty.first + position as i64, 0, 0]);
                }
            }

            Operation::Text { to, text } => self.set_text(to, Text::new(text))?,
            Operation::Null(to) => self.set_handle(to, Handle::Null),
            Operation::CompareTexts(Operands { to, left, right }) => {
                self.spend_on_text(left);
                self.set_word(to, self.text(left).as_str().cmp(self.text(right).as_str()) as i64)
            }
            Operation::Similar(Operands { to, left, right }) => {
                self.spend(self.text(left).as_str().len().saturating_mul(SLOWLY));
                self.set_word(to, self.text(left).is_similar(self.text(right)).into())
            }
            Operation::Join(Operands { to, left, right }) => {
                self.spend_on_text(right);
                self.set_text(to, self.text(left).clone().append(self.text(right).as_str()))?
            }
            Operation::Format { to, from, ty: Type::F64, notation } => {
                self.set_text(to, Text::new(Digits::float(self.float(from), notation).as_str()))?
            }
            Operation::Format { to, from, notation, .. } => {
                self.set_text(to, Text::new(format::boolean(self.word(from) != 0, notation)))?
            }
            Operation::Push(text) => {
                self.spend_on_text(text);
                self.machine.push(self.text(text).clone())?
            }
            Operation::Substitute { to, count } => {
                let text = self.machine.substitute(count);
                self.set_text(to, text)?
            }

            Operation::Print(value, ty, notation) => self.print(value, ty, notation)?,
            Operation::PrintLine(text) => {
                self.spend(self.text(text).as_str().len().saturating_mul(SLOWLY));
                self.machine.print_line(&self.text(text).clone())?
            }
            Operation::Read { to, ty, portion, notation, type_name } => {
                self.read(to, ty, portion, notation, type_name)?
            }
            Operation::ReadArray { array, length, type_name } => {
                let object = self.object(array).object.clone();
                self.machine.read_list(length as usize, type_name, |position, value| {
                    object.borrow_mut().store(position * TRACKED_SIZE, Scalar::I32, value.into())
                })?
            }
            Operation::CheckImageFolder(folder, span) => self.machine.check_image_folder(
                folder,
                crate::ir::Subject::from(folder).at(span, self.sources),
            )?,
            Operation::WriteImage { folder, stem, is_numbered, svg } => {
                const LIKE_A_FILE: usize = 1 << 16;
                self.spend(LIKE_A_FILE + svg.len());
                self.machine.write_image(folder, stem, is_numbered, svg)?
            }
            Operation::Audit(ref operation) => self.audit(operation)?,
        }
        Ok(())
    }

    fn spend_on_text(&mut self, text: Register) {
        self.spend(self.text(text).as_str().len());
    }

    fn set_text(&mut self, to: Register, text: Result<Text, Fault>) -> Result<(), Fault> {
        text.map(|text| self.set_handle(to, Handle::Text(text)))
    }

    /// Which element of its object a pointer reaches with several indices.
    fn position_by_shape(&self, pointer: Register, indices: &[Register]) -> Result<i64, Fault> {
        let pointer = self.pointer(pointer);
        let shape =
            pointer.and_then(|pointer| pointer.shape.as_deref()).map_or(&[][..], Vec::as_slice);
        if shape.len() < indices.len() {
            let dimensions = pointer.map_or(0, |_| shape.len().max(1));
            return failed(Check::Dimensions, [indices.len() as i64, dimensions as i64, 0]);
        }
        let mut position = 0;
        for (level, (&index, &(extent, stride))) in indices.iter().zip(shape).enumerate() {
            let (extent, stride) =
                if level + 1 == indices.len() { (extent * stride, 1) } else { (extent, stride) };
            position += position_within(self.word(index), 0, extent as i64)? * stride as i64;
        }
        Ok(position)
    }

    fn print(&mut self, value: Register, ty: &Type, notation: Notation) -> Result<(), Fault> {
        let size =
            if *ty == Type::Text { self.text(value).as_str().len() } else { ty.size() as usize };
        self.spend(size.saturating_mul(SLOWLY));
        match ty {
            Type::Text => self.machine.print_bytes(self.text(value).clone().as_str().as_bytes()),
            Type::F64 => self.machine.print_float(self.float(value), notation),
            Type::Bool => self.machine.print_bool(self.word(value) != 0, notation),
            Type::Array(array) => {
                let object = self.object(value).object.clone();
                let element = |position| {
                    object.borrow().element(position).expect("every element was found to be set")
                        as i32
                };
                self.machine.print_array(array.first, (0..array.length as usize).map(element))
            }
            _ => self.machine.print_integer(self.word(value)),
        }
    }

    fn read(
        &mut self,
        to: Register,
        ty: &Type,
        portion: Portion,
        notation: Notation,
        type_name: &str,
    ) -> Result<(), Fault> {
        let word = match ty {
            Type::Text => {
                let text = self.machine.read_text(type_name);
                return self.set_text(to, text);
            }
            Type::Bool => {
                self.machine.read_bool(notation == Notation::OneZero, portion, type_name)?.into()
            }
            Type::F64 => bits(self.machine.read_float(portion, type_name)?),
            _ => self.machine.read_integer(ty.bits(), portion, type_name)?,
        };
        self.set_word(to, word);
        Ok(())
    }
}

#[inline(always)]
pub fn position_within(index: i64, offset: i64, length: i64) -> Result<i64, Fault> {
    match index.checked_add(offset) {
        Some(position) if (0..length).contains(&position) => Ok(position),
        _ => failed(Check::PointerIndex, [index, offset, length]),
    }
}
