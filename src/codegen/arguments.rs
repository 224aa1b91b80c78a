//! How the source's arguments travel to a native function.

use inkwell::types::{BasicTypeEnum, StructType};
use inkwell::values::{BasicMetadataValueEnum, BasicValueEnum};

use super::scratch::Purpose;
use super::slots::Part;
use super::{Generator, Result};
use crate::ir::{Expr, FunctionId, Type};

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn native_parameters(&self, id: FunctionId) -> Vec<BasicTypeEnum<'ctx>> {
        let parts =
            |ty| self.parts_passed(ty).map_or_else(|| vec![ty], |parts| parts.get_field_types());
        match self.packed_parameters(id) {
            Some(_) => vec![self.address_type().into()],
            None => self.parameter_types(id).into_iter().flat_map(parts).collect(),
        }
    }

    fn parameter_types(&self, id: FunctionId) -> Vec<BasicTypeEnum<'ctx>> {
        let parameters = self.program[id].parameters.iter();
        parameters.map(|&parameter| self.value_type(&self.program[parameter].ty)).collect()
    }

    /// A long list of arguments is passed in memory, since LLVM's time grows with its square.
    fn packed_parameters(&self, id: FunctionId) -> Option<StructType<'ctx>> {
        const MOST_PASSED_DIRECTLY: usize = 32;
        (self.program[id].parameters.len() > MOST_PASSED_DIRECTLY)
            .then(|| self.context.struct_type(&self.parameter_types(id), false))
    }

    /// Each part of a pointer or a string is an argument of its own, so that LLVM can drop those that
    /// are never used or always the same.
    fn parts_passed(&self, ty: BasicTypeEnum<'ctx>) -> Option<StructType<'ctx>> {
        let is_wanted = self.options.level >= 2 && !self.options.has_debug_info;
        if is_wanted { StructType::try_from(ty).ok() } else { None }
    }

    fn spread(&self, argument: BasicValueEnum<'ctx>) -> Result<Vec<BasicMetadataValueEnum<'ctx>>> {
        let Some(parts) = self.parts_passed(argument.get_type()) else {
            return Ok(vec![argument.into()]);
        };
        let part =
            |position| Ok(self.field(argument.into_struct_value(), position, "part")?.into());
        (0..parts.count_fields()).map(part).collect()
    }

    /// Evaluates the arguments of a call to `id`.
    pub(super) fn pass(
        &mut self,
        id: FunctionId,
        arguments: &[Expr],
    ) -> Result<Vec<BasicMetadataValueEnum<'ctx>>> {
        let Some(ty) = self.packed_parameters(id) else {
            let mut values = Vec::new();
            for argument in arguments {
                let value = self.expression(argument)?;
                values.extend(self.spread(value)?);
            }
            return Ok(values);
        };
        // An aggregate travels as its address.
        let size = |value: &Expr| if value.ty.is_aggregate() { 8 } else { value.ty.size().max(8) };
        let list = self.borrow(Purpose::Arguments, arguments.iter().map(size).sum())?;
        for (position, argument) in (0..).zip(arguments) {
            let value = self.expression(argument)?;
            let address = self.builder.build_struct_gep(ty, list, position, "argument")?;
            self.builder.build_store(address, value)?;
        }
        Ok(vec![list.into()])
    }

    /// Gives the parameters of `id` their values, from the native ones.
    pub(super) fn receive(
        &mut self,
        id: FunctionId,
        mut given: impl Iterator<Item = BasicValueEnum<'ctx>>,
    ) -> Result<()> {
        let mut next = || given.next().expect("each parameter was declared");
        let packed = self.packed_parameters(id).map(|ty| (ty, next().into_pointer_value()));
        for (position, &parameter) in (0..).zip(&self.program[id].parameters) {
            let variable = &self.program[parameter];
            let ty = self.value_type(&variable.ty);
            let name = format!("{}.given", variable.name);
            self.keep_block_short()?;
            let argument = if let Some((packed, list)) = packed {
                let address = self.builder.build_struct_gep(packed, list, position, "argument")?;
                self.builder.build_load(ty, address, "")?
            } else if let Some(parts) = self.parts_passed(ty) {
                self.gather(&variable.ty, &name, (0..parts.count_fields()).map(|_| next()))?
            } else {
                next()
            };
            argument.set_name(&name);
            if variable.escapes || variable.ty.is_aggregate() {
                self.declare(parameter, variable.span)?;
            }
            let address = self.storage((parameter, Part::Value))?;
            self.store(address, &self.content_type((parameter, Part::Value)), argument)?;
        }
        Ok(())
    }

    fn gather(
        &self,
        ty: &Type,
        name: &str,
        parts: impl Iterator<Item = BasicValueEnum<'ctx>>,
    ) -> Result<BasicValueEnum<'ctx>> {
        let roles: &[&str] = match ty {
            Type::Text => &["bytes", "length"],
            _ => &["start", "offset", "length", "shape"],
        };
        let parts: Vec<_> = parts.collect();
        parts.iter().zip(roles).for_each(|(part, role)| part.set_name(&format!("{name}.{role}")));
        self.assemble(ty, &parts, name)
    }
}
