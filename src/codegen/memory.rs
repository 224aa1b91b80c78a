//! Loading and storing as the optimiser's `Layout` says.

use inkwell::values::{BasicValue, BasicValueEnum, InstructionValue, PointerValue};

use super::{Generator, Result};
use crate::ir::{Expr, Stored};

impl<'ctx> Generator<'_, 'ctx> {
    /// The value as it is stored, which may be narrower than its type.
    pub(super) fn load_stored(
        &self,
        address: PointerValue<'ctx>,
        stored: &Stored,
        name: &str,
    ) -> Result<BasicValueEnum<'ctx>> {
        let before = self.current_block().get_last_instruction();
        let value = self.load(address, &stored.ty, name)?;
        let first = self.current_block().get_first_instruction();
        self.tag(before.map_or(first, InstructionValue::get_next_instruction), stored);
        Ok(value)
    }

    /// Gives what `load_stored` gave for `load` its own type.
    pub(super) fn extend(
        &self,
        value: BasicValueEnum<'ctx>,
        load: &Expr,
    ) -> Result<BasicValueEnum<'ctx>> {
        if !load.ty.is_integer() {
            return Ok(value);
        }
        let (ty, is_signed) = (self.value_type(&load.ty).into_int_type(), load.values().low < 0);
        let wide =
            self.builder.build_int_cast_sign_flag(value.into_int_value(), ty, is_signed, "wide");
        Ok(wide?.as_basic_value_enum())
    }

    pub(super) fn store_as(
        &self,
        address: PointerValue<'ctx>,
        stored: &Stored,
        value: BasicValueEnum<'ctx>,
    ) -> Result<()> {
        let value = if value.is_int_value() { self.narrow(value, &stored.ty)? } else { value };
        self.store(address, &stored.ty, value)?;
        self.tag(self.current_block().get_last_instruction(), stored);
        Ok(())
    }

    /// Tells LLVM that an access overlaps none in another region, and that no pointer is a number.
    fn tag(&self, access: Option<InstructionValue<'ctx>>, Stored { ty, region }: &Stored) {
        let Some((access, region)) = access.zip(*region).filter(|_| !ty.is_aggregate()) else {
            return;
        };
        let (context, start) = (self.context, self.int64(0).into());
        let kind = if ty.target().is_some() { "pointers" } else { "values" };
        let root = context.metadata_node(&[context.metadata_string("regions").into()]).into();
        let name = context.metadata_string(&format!("{kind} in region {}", region.0)).into();
        let class = context.metadata_node(&[name, root, start]).into();
        access
            .set_metadata(
                context.metadata_node(&[class, class, start]),
                context.get_kind_id("tbaa"),
            )
            .expect("the metadata is a node");
    }
}
