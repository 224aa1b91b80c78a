//! Arrays of 32-bit integers whose elements may be unset; see `ir::Tracking`.
//!
//! An element is set if what is stored for it is not zero, or if its flag is up.

use std::collections::HashSet;

use inkwell::IntPredicate;
use inkwell::values::{BasicValueEnum, IntValue, PointerValue};

use super::runtime::Runtime;
use super::storage::Part;
use super::{Generator, Result};
use crate::ir::{Check, Expr, ExprKind, Node, Place, Program, Tracking, Type, VariableId};
use crate::source::Span;

/// The arrays that some `AllSet` asks about.
pub fn scanned(program: &Program) -> HashSet<VariableId> {
    let mut arrays = HashSet::new();
    for function in &program.functions {
        Node::Block(&function.body).for_each(&mut |node| {
            if let Node::Expr(Expr { kind: ExprKind::AllSet { array, .. }, .. }) = node {
                arrays.insert(*array);
            }
        });
    }
    arrays
}

impl<'ctx> Generator<'_, 'ctx> {
    fn element_address(
        &mut self,
        array: VariableId,
        part: Part,
        position: IntValue<'ctx>,
    ) -> Result<PointerValue<'ctx>> {
        let start = self.storage((array, part))?;
        let (element, role) =
            if part == Part::Flags { (&Type::Bool, "flag") } else { (&Type::I32, "element") };
        self.offset(start, element, position, &format!("{}.{role}", self.program[array].name))
    }

    fn value_of(
        &self,
        array: VariableId,
        stored: IntValue<'ctx>,
        name: &str,
    ) -> Result<IntValue<'ctx>> {
        match self.program[array].tracking.bias() {
            0 => Ok(stored),
            bias => self.builder.build_int_add(stored, self.int32(bias), name),
        }
    }

    /// Evaluates `value` as `array` stores it.
    fn stored_form(&mut self, array: VariableId, value: &Expr) -> Result<IntValue<'ctx>> {
        let value = self.integer(value)?;
        match self.program[array].tracking.bias() {
            0 => Ok(value),
            bias => self.builder.build_int_sub(value, self.int32(bias), "stored"),
        }
    }

    pub(super) fn read_tracked(
        &mut self,
        array: VariableId,
        index: &Expr,
        checked: bool,
        span: Span,
    ) -> Result<BasicValueEnum<'ctx>> {
        let (variable, index) = (&self.program[array], self.integer(index)?);
        let (position, name) =
            (self.position(&variable.ty, index)?, format!("{}.value", variable.name));
        let address = self.element_address(array, Part::Value, position)?;
        let stored = self.load(address, &Type::I32, &name)?.into_int_value();
        if checked {
            let is_zero = self.builder.build_int_compare(
                IntPredicate::EQ,
                stored,
                self.int32(0),
                "maybe.unset",
            )?;
            let fail_if = |this: &mut Self, is_unset| {
                this.check(is_unset, Check::UnsetElement, &[index.into()], &variable.name, span)
            };
            if variable.tracking.has_flags() {
                self.rarely(is_zero, "consult.flag", |this| {
                    let flag = this.element_address(array, Part::Flags, position)?;
                    let is_set = this.load(flag, &Type::Bool, "is.set")?.into_int_value();
                    fail_if(this, this.builder.build_not(is_set, "unset")?)
                })?;
            } else {
                fail_if(self, is_zero)?;
            }
        }
        Ok(self.value_of(array, stored, &name)?.into())
    }

    pub(super) fn write_tracked(
        &mut self,
        array: VariableId,
        index: &Expr,
        value: &Expr,
    ) -> Result<()> {
        let index = self.integer(index)?;
        let position = self.position(&self.program[array].ty, index)?;
        let stored = self.stored_form(array, value)?;
        self.write_element(array, position, stored, value)
    }

    fn write_element(
        &mut self,
        array: VariableId,
        position: IntValue<'ctx>,
        stored: IntValue<'ctx>,
        source: &Expr,
    ) -> Result<()> {
        let tracking = self.program[array].tracking;
        let address = self.element_address(array, Part::Value, position)?;
        self.store(address, &Type::I32, stored.into())?;
        let raise_flag = |this: &mut Self| {
            let flag = this.element_address(array, Part::Flags, position)?;
            this.store(flag, &Type::Bool, this.context.bool_type().const_all_ones().into())
        };
        if tracking == Tracking::Flags {
            raise_flag(self)?;
        } else if tracking.has_flags() && source.range.contains(tracking.bias().into()) {
            let looks_unset = self.builder.build_int_compare(
                IntPredicate::EQ,
                stored,
                self.int32(0),
                "looks.unset",
            )?;
            self.rarely(looks_unset, "raise.flag", raise_flag)?;
        }
        Ok(())
    }

    pub(super) fn fill(&mut self, array: VariableId, sources: &[Expr]) -> Result<()> {
        let variable = &self.program[array];
        let values = sources
            .iter()
            .map(|value| self.stored_form(array, value))
            .collect::<Result<Vec<_>>>()?;
        if !sources.iter().all(Expr::is_constant) {
            return (0..).zip(values).zip(sources).try_for_each(|((position, value), source)| {
                self.write_element(array, self.size(position), value, source)
            });
        }
        let list = self.constant(
            &format!("{}.list", variable.name),
            self.context.i32_type().const_array(&values),
        );
        let address = self.storage((array, Part::Value))?;
        self.store(address, &variable.ty, list.into())?;
        if variable.tracking.has_flags() {
            let flags = self.storage((array, Part::Flags))?;
            self.fill_bytes(flags, &self.content_type((array, Part::Flags)), 1)?;
        }
        Ok(())
    }

    /// After a whole array's values have been copied. Both arrays are tracked alike.
    pub(super) fn copy_tracking(&mut self, target: VariableId, source: VariableId) -> Result<()> {
        if self.program[target].tracking.has_flags() {
            let (to, from) =
                (self.storage((target, Part::Flags))?, self.storage((source, Part::Flags))?);
            self.store(to, &self.content_type((target, Part::Flags)), from.into())?;
        }
        if self.scanned_arrays.contains(&target) {
            let known = self.storage((target, Part::KnownRun))?;
            self.fill_bytes(known, &self.content_type((target, Part::KnownRun)), 0)?;
        }
        Ok(())
    }

    /// The elements, the flags or null, the length and the bias.
    fn array_arguments(&mut self, array: VariableId) -> Result<[BasicValueEnum<'ctx>; 4]> {
        let variable = &self.program[array];
        let flags = if variable.tracking.has_flags() {
            self.storage((array, Part::Flags))?
        } else {
            self.address_type().const_null()
        };
        let length = self.size(variable.ty.size() / Type::I32.size());
        Ok([
            self.storage((array, Part::Value))?.into(),
            flags.into(),
            length.into(),
            self.int32(variable.tracking.bias()).into(),
        ])
    }

    pub(super) fn read_array(
        &mut self,
        array: VariableId,
        type_name: &str,
        span: Span,
    ) -> Result<()> {
        let (site, [stored, flags, length, bias]) =
            (self.site(span, type_name), self.array_arguments(array)?);
        self.call_runtime(Runtime::ReadArray, &[site, stored, flags, length, bias]).map(drop)
    }

    /// The arguments for printing an array, once it is known to be complete.
    pub(super) fn printable_array(
        &mut self,
        place: &Place,
        checked: bool,
    ) -> Result<Vec<BasicValueEnum<'ctx>>> {
        let (array, ty) =
            place.as_variable().zip(place.ty.as_array()).expect("only array variables are printed");
        let ([stored, flags, length, bias], first) =
            (self.array_arguments(array)?, self.int64(ty.first));
        if checked {
            let position = self
                .ask_runtime(Runtime::FirstUnset, &[stored, flags, self.int64(0).into(), length])?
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
                &self.program[array].name,
                place.span,
            )?;
        }
        Ok(vec![stored, length, first.into(), bias])
    }

    /// The half-open run of positions for the indices `from` to `to`.
    fn positions(
        &mut self,
        array: VariableId,
        from: &Expr,
        to: &Expr,
    ) -> Result<[IntValue<'ctx>; 2]> {
        let (from, to, ty) = (self.integer(from)?, self.integer(to)?, &self.program[array].ty);
        Ok([
            self.position(ty, from)?,
            self.builder.build_int_nsw_add(self.position(ty, to)?, self.int64(1), "past")?,
        ])
    }

    pub(super) fn all_set(
        &mut self,
        array: VariableId,
        from: &Expr,
        to: &Expr,
        effort: &Expr,
    ) -> Result<IntValue<'ctx>> {
        let ([from, to], effort) = (self.positions(array, from, to)?, self.integer(effort)?);
        let known = self.storage((array, Part::KnownRun))?;
        let start = self.load(known, &Type::I64, "known.start")?.into_int_value();
        let end = self
            .load(self.offset(known, &Type::I64, self.size(1), "")?, &Type::I64, "known.end")?
            .into_int_value();
        let starts_before =
            self.builder.build_int_compare(IntPredicate::ULT, from, start, "starts.before")?;
        let ends_after =
            self.builder.build_int_compare(IntPredicate::UGT, to, end, "ends.after")?;
        let answer = self.scratch(&Type::Bool, "all.set")?;
        self.store(answer, &Type::Bool, self.context.bool_type().const_all_ones().into())?;
        self.rarely(
            self.builder.build_or(starts_before, ends_after, "unknown")?,
            "scan",
            |this| {
                let [stored, flags, ..] = this.array_arguments(array)?;
                let found = this.ask_runtime(
                    Runtime::AllSet,
                    &[
                        stored,
                        flags,
                        known.into(),
                        from.into(),
                        to.into(),
                        this.widen(effort)?.into(),
                    ],
                )?;
                this.store(answer, &Type::Bool, this.narrow(found, &Type::Bool)?)
            },
        )?;
        Ok(self.load(answer, &Type::Bool, "all.set")?.into_int_value())
    }

    /// A loop written here, not in the runtime, so that it is vectorised for the target processor.
    pub(super) fn magnitude(
        &mut self,
        array: VariableId,
        from: &Expr,
        to: &Expr,
        is_rough: bool,
    ) -> Result<BasicValueEnum<'ctx>> {
        const ROUGH_LIMIT: i32 = 1 << 29;
        let [from, to] = self.positions(array, from, to)?;
        let (before, scan, end) =
            (self.current_block(), self.new_block("measure"), self.new_block("measure.end"));
        self.fall_into(scan)?;
        let (position, bits) = (
            self.builder.build_phi(from.get_type(), "position")?,
            self.builder.build_phi(self.context.i32_type(), "bits")?,
        );
        let current = position.as_basic_value().into_int_value();
        let address = self.element_address(array, Part::Value, current)?;
        let value = self.value_of(
            array,
            self.load(address, &Type::I32, "stored")?.into_int_value(),
            "value",
        )?;
        let builder = &self.builder;
        let folded = if is_rough {
            // Only a value within the limit leaves the two highest bits of this clear.
            builder.build_int_add(value, self.int32(ROUGH_LIMIT), "shifted")?
        } else {
            // This is the value if it is not negative, and otherwise `-value - 1`.
            builder.build_xor(
                value,
                builder.build_right_shift(value, self.int32(31), true, "sign")?,
                "folded",
            )?
        };
        let more_bits =
            builder.build_or(bits.as_basic_value().into_int_value(), folded, "bits.next")?;
        let next = builder.build_int_nuw_add(current, self.int64(1), "position.next")?;
        position.add_incoming(&[(&from, before), (&next, scan)]);
        bits.add_incoming(&[(&self.int32(0), before), (&more_bits, scan)]);
        builder.build_conditional_branch(
            builder.build_int_compare(IntPredicate::EQ, next, to, "is.last")?,
            end,
            scan,
        )?;
        self.enter(end);
        if !is_rough {
            return Ok(more_bits.into());
        }
        let is_within = self.builder.build_int_compare(
            IntPredicate::ULT,
            more_bits,
            self.int32(2 * ROUGH_LIMIT),
            "is.within",
        )?;
        self.builder.build_select(
            is_within,
            self.int32(ROUGH_LIMIT - 1),
            self.int32(i32::MAX),
            "magnitude",
        )
    }
}
