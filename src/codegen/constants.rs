//! Read-only data: string literals, and the shapes of arrays.

use std::collections::HashMap;
use std::rc::Rc;

use inkwell::module::Linkage;
use inkwell::values::{BasicValue, BasicValueEnum, PointerValue};

use super::{Generator, Result};
use crate::ir::Type;

#[derive(Default)]
pub struct Constants<'ctx> {
    literals: HashMap<Rc<str>, PointerValue<'ctx>>,
    texts: HashMap<Rc<str>, BasicValueEnum<'ctx>>,
    shapes: HashMap<Vec<(u64, u64)>, PointerValue<'ctx>>,
}

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn constant(&self, name: &str, value: impl BasicValue<'ctx>) -> PointerValue<'ctx> {
        let global = self.module.add_global(value.as_basic_value_enum().get_type(), None, name);
        global.set_initializer(&value);
        global.set_constant(true);
        global.set_linkage(Linkage::Private);
        global.set_unnamed_addr(true);
        global.as_pointer_value()
    }

    /// The bare bytes of a string that is only printed.
    pub(super) fn literal(&mut self, text: &Rc<str>) -> PointerValue<'ctx> {
        if !self.constants.literals.contains_key(text) {
            let bytes = self.constant("literal", self.context.const_string(text.as_bytes(), false));
            self.constants.literals.insert(text.clone(), bytes);
        }
        self.constants.literals[text]
    }

    /// A string value. Its header of zeros tells the runtime not to count it.
    pub(super) fn text(&mut self, text: &Rc<str>) -> Result<BasicValueEnum<'ctx>> {
        const HEADER_WORDS: u32 = 3;
        if !self.constants.texts.contains_key(text) {
            let header = self.context.i64_type().array_type(HEADER_WORDS).const_zero();
            let bytes = self.context.const_string(text.as_bytes(), true);
            let buffer = self
                .constant("text", self.context.const_struct(&[header.into(), bytes.into()], false));
            let start = self.offset(buffer, &Type::I64, self.size(HEADER_WORDS.into()), "")?;
            let value = self.assemble(
                &Type::Text,
                &[start.into(), self.size(text.len() as u64).into()],
                "",
            )?;
            self.constants.texts.insert(text.clone(), value);
        }
        Ok(self.constants.texts[text])
    }

    /// The number of dimensions, then the extent and the stride of each.
    pub(super) fn shape(&mut self, shape: Vec<(u64, u64)>) -> PointerValue<'ctx> {
        if let Some(&known) = self.constants.shapes.get(&shape) {
            return known;
        }
        let numbers = [shape.len() as u64]
            .into_iter()
            .chain(shape.iter().flat_map(|&(extent, stride)| [extent, stride]));
        let numbers: Vec<_> = numbers.map(|number| self.size(number)).collect();
        let table = self.constant("shape", self.context.i64_type().const_array(&numbers));
        self.constants.shapes.insert(shape, table);
        table
    }
}
