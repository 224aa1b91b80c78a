//! Arrays whose elements may be unset; see `ir::Tracking`.
//!
//! An element is set if it does not hold the mark, or if its flag is up.

use inkwell::IntPredicate;
use inkwell::values::{BasicValueEnum, IntValue, PointerValue};

use super::catalogue::Runtime;
use super::slots::Part;
use super::types::signed;
use super::{Generator, Result};
use crate::ir::{Check, Expr, Place, Tracking, Type, VariableId};
use crate::source::Span;

impl<'ctx> Generator<'_, 'ctx> {
    fn element_address(
        &mut self,
        array: VariableId,
        part: Part,
        position: IntValue<'ctx>,
    ) -> Result<PointerValue<'ctx>> {
        let start = self.storage((array, part))?;
        let (element, role) = if part == Part::Flags {
            (Type::Bool, "flag")
        } else {
            (self.element(array), "element")
        };
        self.offset(start, &element, position, &format!("{}.{role}", self.program[array].name))
    }

    fn element(&self, array: VariableId) -> Type {
        self.program.stored(array).element().ty
    }

    /// The size of an element in bytes, for the runtime.
    pub(super) fn width(&self, array: VariableId) -> BasicValueEnum<'ctx> {
        self.int32(self.element(array).size() as u32).into()
    }

    fn is_mark(&self, array: VariableId, value: IntValue<'ctx>) -> Result<IntValue<'ctx>> {
        let mark = signed(value.get_type(), self.element(array).mark());
        self.builder.build_int_compare(IntPredicate::EQ, value, mark, "is.mark")
    }

    pub(super) fn read_tracked(
        &mut self,
        array: VariableId,
        index: &Expr,
        load: &Expr,
        span: Span,
    ) -> Result<BasicValueEnum<'ctx>> {
        let variable = &self.program[array];
        let index = self.integer(index)?;
        let position = self.position(&variable.ty, index)?;
        let name = format!("{}.value", variable.name);
        let address = self.element_address(array, Part::Value, position)?;
        let value = self.load(address, &self.element(array), &name)?.into_int_value();
        if load.is_checked() {
            let is_mark = self.is_mark(array, value)?;
            let fail_if = |this: &mut Self, is_unset| {
                this.check(is_unset, Check::UnsetElement, &[index.into()], variable, span)
            };
            if variable.tracking == Tracking::Flags {
                self.rarely(is_mark, "consult.flag", |this| {
                    let flag = this.element_address(array, Part::Flags, position)?;
                    let is_set = this.load(flag, &Type::Bool, "is.set")?.into_int_value();
                    fail_if(this, this.builder.build_not(is_set, "unset")?)
                })?;
            } else {
                fail_if(self, is_mark)?;
            }
        }
        self.extend(value.into(), load)
    }

    pub(super) fn write_tracked(
        &mut self,
        array: VariableId,
        index: &Expr,
        source: &Expr,
    ) -> Result<()> {
        let index = self.integer(index)?;
        let position = self.position(&self.program[array].ty, index)?;
        let value = self.integer(source)?;
        self.write_element(array, position, value, source)
    }

    fn write_element(
        &mut self,
        array: VariableId,
        position: IntValue<'ctx>,
        value: IntValue<'ctx>,
        source: &Expr,
    ) -> Result<()> {
        let address = self.element_address(array, Part::Value, position)?;
        self.store(address, &self.element(array), value.into())?;
        if self.program[array].tracking != Tracking::Flags
            || !source.values().contains(Tracking::MARK)
        {
            return Ok(());
        }
        self.rarely(self.is_mark(array, value)?, "raise.flag", |this| {
            let flag = this.element_address(array, Part::Flags, position)?;
            this.store(flag, &Type::Bool, this.context.bool_type().const_all_ones().into())
        })
    }

    pub(super) fn fill(&mut self, array: VariableId, sources: &[Expr]) -> Result<()> {
        let variable = &self.program[array];
        let values = sources.iter().map(|value| self.integer(value)).collect::<Result<Vec<_>>>()?;
        if !sources.iter().all(Expr::is_constant) {
            return (0..).zip(values).zip(sources).try_for_each(|((position, value), source)| {
                self.write_element(array, self.size(position), value, source)
            });
        }
        let element = self.memory_type(&self.element(array)).into_int_type();
        let values: Vec<_> =
            values.iter().map(|value| value.const_truncate_or_bit_cast(element)).collect();
        let list = self.constant(&format!("{}.list", variable.name), element.const_array(&values));
        let address = self.storage((array, Part::Value))?;
        self.store(address, &self.content_type((array, Part::Value)), list.into())?;
        if variable.tracking == Tracking::Flags {
            let flags = self.storage((array, Part::Flags))?;
            self.fill_bytes(flags, &self.content_type((array, Part::Flags)), 1)?;
        }
        Ok(())
    }

    /// After a whole array's values have been copied. Both arrays are tracked alike.
    pub(super) fn copy_tracking(&mut self, target: VariableId, source: VariableId) -> Result<()> {
        if self.program[target].tracking == Tracking::Flags {
            let to = self.storage((target, Part::Flags))?;
            let from = self.storage((source, Part::Flags))?;
            self.store(to, &self.content_type((target, Part::Flags)), from.into())?;
        }
        if self.scanned.contains(&target) {
            let known = self.storage((target, Part::KnownRun))?;
            self.fill_bytes(known, &self.content_type((target, Part::KnownRun)), 0)?;
        }
        Ok(())
    }

    /// The elements, the flags or null, and the length.
    pub(super) fn array_arguments(
        &mut self,
        array: VariableId,
    ) -> Result<[BasicValueEnum<'ctx>; 3]> {
        let variable = &self.program[array];
        let flags = if variable.tracking == Tracking::Flags {
            self.storage((array, Part::Flags))?
        } else {
            self.address_type().const_null()
        };
        let length = self.size(variable.ty.size() / Type::I32.size());
        Ok([self.storage((array, Part::Value))?.into(), flags.into(), length.into()])
    }

    pub(super) fn read_array(
        &mut self,
        array: VariableId,
        type_name: &str,
        span: Span,
    ) -> Result<()> {
        let site = self.site(span, type_name);
        let [elements, flags, length] = self.array_arguments(array)?;
        self.call_runtime(Runtime::ReadArray, &[site, elements, flags, length]).map(drop)
    }

    /// The arguments for printing an array, once it is known to be complete.
    pub(super) fn printable_array(
        &mut self,
        place: &Place,
        checked: bool,
    ) -> Result<Vec<BasicValueEnum<'ctx>>> {
        let (array, ty) =
            place.as_variable().zip(place.ty.as_array()).expect("only array variables are printed");
        let [elements, flags, length] = self.array_arguments(array)?;
        let first = self.int64(ty.first);
        if checked {
            let position = self
                .ask_runtime(Runtime::FirstUnset, &[elements, self.width(array), flags, length])?
                .into_int_value();
            let is_incomplete = self.builder.build_int_compare(
                IntPredicate::NE,
                position,
                length.into_int_value(),
                "incomplete",
            )?;
            let index = self.builder.build_int_add(position, first, "index")?;
            self.check(
                is_incomplete,
                Check::UnsetElement,
                &[index.into()],
                &self.program[array],
                place.span,
            )?;
        }
        Ok(vec![elements, self.width(array), length, first.into()])
    }
}
