//! The LLVM types of IR types, and small constants.

use inkwell::AddressSpace;
use inkwell::types::{BasicType, BasicTypeEnum, IntType, PointerType};
use inkwell::values::{BasicValueEnum, IntValue, PointerValue, StructValue};

use super::{Generator, Result};
use crate::ir::{Expr, Type};

impl<'ctx> Generator<'_, 'ctx> {
    /// How a value is kept in memory.
    pub(super) fn memory_type(&self, ty: &Type) -> BasicTypeEnum<'ctx> {
        let address = self.address_type().into();
        let word = self.context.i32_type().into();
        match ty {
            Type::Unit | Type::Bool | Type::I8 => self.context.i8_type().into(),
            Type::I16 => self.context.i16_type().into(),
            Type::I32 => word,
            Type::I64 => self.context.i64_type().into(),
            Type::F64 => self.context.f64_type().into(),
            Type::Text => self.named_struct("text", &[address, self.context.i64_type().into()]),
            // The start of the object, the offset in it, its length, and its shape or null.
            Type::Pointer(_) => self.named_struct("pointer", &[address, word, word, address]),
            Type::Array(array) => {
                self.memory_type(&array.element).array_type(array.length as u32).into()
            }
            Type::Record(record) => {
                let fields: Vec<_> =
                    record.fields.iter().map(|field| self.memory_type(field)).collect();
                self.context.struct_type(&fields, false).into()
            }
        }
    }

    /// How a value is kept in a register. An aggregate is represented by its address.
    pub(super) fn value_type(&self, ty: &Type) -> BasicTypeEnum<'ctx> {
        match ty {
            Type::Bool => self.context.bool_type().into(),
            Type::Array(_) | Type::Record(_) => self.address_type().into(),
            _ => self.memory_type(ty),
        }
    }

    fn named_struct(&self, name: &str, fields: &[BasicTypeEnum<'ctx>]) -> BasicTypeEnum<'ctx> {
        let define = || {
            let ty = self.context.opaque_struct_type(name);
            ty.set_body(fields, false);
            ty
        };
        self.context.get_struct_type(name).unwrap_or_else(define).into()
    }

    pub(super) fn address_type(&self) -> PointerType<'ctx> {
        self.context.ptr_type(AddressSpace::default())
    }

    pub(super) fn int32(&self, value: impl Into<i64>) -> IntValue<'ctx> {
        signed(self.context.i32_type(), value.into())
    }

    pub(super) fn int64(&self, value: i64) -> IntValue<'ctx> {
        signed(self.context.i64_type(), value)
    }

    pub(super) fn size(&self, value: u64) -> IntValue<'ctx> {
        self.context.i64_type().const_int(value, false)
    }

    pub(super) fn widen(&self, value: IntValue<'ctx>) -> Result<IntValue<'ctx>> {
        self.builder.build_int_s_extend_or_bit_cast(value, self.context.i64_type(), "wide")
    }

    pub(super) fn assemble(
        &self,
        ty: &Type,
        fields: &[BasicValueEnum<'ctx>],
        name: &str,
    ) -> Result<BasicValueEnum<'ctx>> {
        let mut whole = self.memory_type(ty).into_struct_type().get_poison();
        for (position, &field) in (0..).zip(fields) {
            whole =
                self.builder.build_insert_value(whole, field, position, name)?.into_struct_value();
        }
        Ok(whole.into())
    }

    pub(super) fn field(
        &self,
        whole: StructValue<'ctx>,
        position: u32,
        name: &str,
    ) -> Result<BasicValueEnum<'ctx>> {
        self.builder.build_extract_value(whole, position, name)
    }

    /// The address of element `position` in a run of `element`s; it is inside the run.
    pub(super) fn offset(
        &self,
        start: PointerValue<'ctx>,
        element: &Type,
        position: IntValue<'ctx>,
        name: &str,
    ) -> Result<PointerValue<'ctx>> {
        // SAFETY: inkwell's concern is indices that do not match the type; one index matches any.
        unsafe {
            self.builder.build_in_bounds_gep(self.memory_type(element), start, &[position], name)
        }
    }

    pub(super) fn load(
        &self,
        address: PointerValue<'ctx>,
        ty: &Type,
        name: &str,
    ) -> Result<BasicValueEnum<'ctx>> {
        if ty.is_aggregate() {
            return Ok(address.into());
        }
        let value = self.builder.build_load(self.memory_type(ty), address, name)?;
        match ty {
            Type::Bool => Ok(self
                .builder
                .build_int_truncate(value.into_int_value(), self.context.bool_type(), name)?
                .into()),
            _ => Ok(value),
        }
    }

    pub(super) fn store(
        &self,
        address: PointerValue<'ctx>,
        ty: &Type,
        mut value: BasicValueEnum<'ctx>,
    ) -> Result<()> {
        if ty.is_aggregate() {
            let alignment = ty.alignment() as u32;
            return self
                .builder
                .build_memcpy(
                    address,
                    alignment,
                    value.into_pointer_value(),
                    alignment,
                    self.size(ty.size()),
                )
                .map(drop);
        }
        if value.is_int_value() {
            value = self.narrow(value, ty)?;
        }
        if *ty == Type::Bool {
            value = self
                .builder
                .build_int_z_extend(value.into_int_value(), self.context.i8_type(), "byte")?
                .into();
        }
        self.builder.build_store(address, value).map(drop)
    }

    /// Gives `load` its own type, where it was stored in a narrower one.
    pub(super) fn extend(
        &self,
        value: BasicValueEnum<'ctx>,
        load: &Expr,
    ) -> Result<BasicValueEnum<'ctx>> {
        if !load.ty.is_integer() {
            return Ok(value);
        }
        let ty = self.value_type(&load.ty).into_int_type();
        let is_signed = load.values().low < 0;
        Ok(self
            .builder
            .build_int_cast_sign_flag(value.into_int_value(), ty, is_signed, "wide")?
            .into())
    }

    /// Sets every byte of a `ty`.
    pub(super) fn fill_bytes(
        &self,
        address: PointerValue<'ctx>,
        ty: &Type,
        byte: u8,
    ) -> Result<()> {
        let byte = self.context.i8_type().const_int(byte.into(), false);
        self.builder
            .build_memset(address, ty.alignment() as u32, byte, self.size(ty.size()))
            .map(drop)
    }
}

pub fn signed(ty: IntType<'_>, value: i64) -> IntValue<'_> {
    ty.const_int(value.cast_unsigned(), true)
}
