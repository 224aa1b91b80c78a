//! Reading and writing places, and the pointers that lead to them.

use inkwell::IntPredicate;
use inkwell::values::{BasicValue, BasicValueEnum, IntValue, PointerValue, StructValue};

use super::catalogue::Runtime;
use super::slots::Part;
use super::{Generator, Result};
use crate::ir::{Check, Expr, ExprKind, Place, PlaceKind, Tracking, Type};
use crate::source::Span;

/// A place as one element in a run of its like. The numbers have 64 bits.
struct Located<'ctx> {
    start: PointerValue<'ctx>,
    position: IntValue<'ctx>,
    length: IntValue<'ctx>,
}

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn read(&mut self, place: &Place, load: &Expr) -> Result<BasicValueEnum<'ctx>> {
        if let Some((array, index)) =
            place.as_element().filter(|&(array, _)| self.program[array].tracking != Tracking::None)
        {
            return self.read_tracked(array, index, load, place.span);
        }
        let name =
            place.root().as_variable().map_or("value", |variable| &self.program[variable].name);
        if let Some(variable) = place.as_variable()
            && load.is_checked()
            && !place.ty.is_aggregate()
        {
            let flag = self.storage((variable, Part::Flags))?;
            let is_set = self.load(flag, &Type::Bool, &format!("{name}.is.set"))?.into_int_value();
            self.check(
                self.builder.build_not(is_set, "unset")?,
                Check::Unset,
                &[],
                &self.program[variable],
                place.span,
            )?;
        }
        let address = self.address(place)?;
        let value = self.load(address, &self.stored(place), &format!("{name}.value"))?;
        if place.ty == Type::Text {
            self.call_runtime(Runtime::Retain, &[value])?;
        }
        self.extend(value, load)
    }

    fn stored(&self, place: &Place) -> Type {
        self.program.layout.of_place(place).ty
    }

    pub(super) fn assign(&mut self, place: &Place, value: &Expr) -> Result<()> {
        if let Some((array, index)) =
            place.as_element().filter(|&(array, _)| self.program[array].tracking != Tracking::None)
        {
            return self.write_tracked(array, index, value);
        }
        let address = self.address(place)?;
        if matches!(value.kind, ExprKind::Call { .. }) && place.ty.is_aggregate() {
            return self.call(value, Some(address)).map(drop);
        }
        let new = self.expression(value)?;
        let Some(variable) = place.as_variable() else {
            return self.store(address, &self.stored(place), new);
        };
        if place.ty == Type::Text {
            self.give_back((variable, Part::Value))?;
        }
        self.store(address, &self.stored(place), new)?;
        if let Some(source) = value.as_variable()
            && place.ty.is_aggregate()
        {
            self.copy_tracking(variable, source)?;
        } else if self.program[variable].tracking == Tracking::Flags {
            let flag = self.storage((variable, Part::Flags))?;
            self.store(flag, &Type::Bool, self.context.bool_type().const_all_ones().into())?;
        }
        Ok(())
    }

    pub(super) fn address(&mut self, place: &Place) -> Result<PointerValue<'ctx>> {
        match &place.kind {
            PlaceKind::Variable(variable) => self.storage((*variable, Part::Value)),
            PlaceKind::Value(value) => Ok(self.expression(value)?.into_pointer_value()),
            PlaceKind::Field { record, position } => {
                let start = self.address(record)?;
                self.builder.build_struct_gep(
                    self.memory_type(&record.ty),
                    start,
                    *position as u32,
                    "field",
                )
            }
            PlaceKind::Element { array, index } => {
                let start = self.address(array)?;
                let index = self.integer(index)?;
                self.offset(start, &self.stored(place), self.position(&array.ty, index)?, "element")
            }
            PlaceKind::Deref { .. } => {
                let Located { start, position, .. } = self.locate_target(place)?;
                self.offset(start, &self.stored(place), position, "target")
            }
            PlaceKind::Run { pointer, subject } => self.run_from(pointer, subject, place),
        }
    }

    fn run_from(
        &mut self,
        pointer: &Expr,
        subject: &str,
        place: &Place,
    ) -> Result<PointerValue<'ctx>> {
        let element = pointer.ty.target().expect("only pointers have targets");
        let pointer = self.expression(pointer)?.into_struct_value();
        let Located { start, position, length } = self.parts_of(pointer)?;
        let reached = self.builder.build_int_sub(length, position, "reached")?;
        let unit = place.ty.innermost().size();
        let reached =
            self.builder.build_int_mul(reached, self.size(element.size() / unit), "reached")?;
        let wanted = self.size(place.ty.size() / unit);
        let is_short =
            self.builder.build_int_compare(IntPredicate::ULT, reached, wanted, "short")?;
        self.check(
            is_short,
            Check::TooFewElements,
            &[wanted.into(), reached.into()],
            subject,
            place.span,
        )?;
        let element =
            self.program.layout.stored(element, self.program.layout.of_place(place).region).ty;
        self.offset(start, &element, position, "run")
    }

    fn parts_of(&self, pointer: StructValue<'ctx>) -> Result<Located<'ctx>> {
        let wide = |position, name| {
            let narrow = self.field(pointer, position, name)?.into_int_value();
            self.builder.build_int_z_extend(narrow, self.context.i64_type(), name)
        };
        let start = self.field(pointer, 0, "start")?.into_pointer_value();
        Ok(Located { start, position: wide(1, "offset")?, length: wide(2, "length")? })
    }

    /// How many elements come before the one at `index`.
    pub(super) fn position(&self, array: &Type, index: IntValue<'ctx>) -> Result<IntValue<'ctx>> {
        match array.as_array().expect("only arrays have elements").first {
            0 => self.widen(index),
            first => {
                self.builder.build_int_nsw_sub(self.widen(index)?, self.int64(first), "position")
            }
        }
    }

    fn locate_target(&mut self, place: &Place) -> Result<Located<'ctx>> {
        let PlaceKind::Deref { pointer, indices, subject, .. } = &place.kind else {
            unreachable!("not a pointer's target")
        };
        let pointer = self.expression(pointer)?.into_struct_value();
        let indices =
            indices.iter().map(|index| self.integer(index)).collect::<Result<Vec<_>>>()?;
        let Located { start, position: offset, length } = self.parts_of(pointer)?;
        let check = place.is_checked().then_some((&**subject, place.span));
        let position = match indices[..] {
            [index] => self.position_within(index, offset, length, check)?,
            _ => self.position_by_shape(pointer, length, &indices, check)?,
        };
        Ok(Located { start, position, length })
    }

    /// Null has length zero, so this one comparison catches it too.
    fn position_within(
        &mut self,
        index: IntValue<'ctx>,
        offset: IntValue<'ctx>,
        length: IntValue<'ctx>,
        check: Option<(&str, Span)>,
    ) -> Result<IntValue<'ctx>> {
        let position = self.builder.build_int_add(index, offset, "position")?;
        if let Some((subject, span)) = check {
            let is_outside =
                self.builder.build_int_compare(IntPredicate::UGE, position, length, "outside")?;
            self.check(
                is_outside,
                Check::PointerIndex,
                &[index.into(), offset.into(), length.into()],
                subject,
                span,
            )?;
        }
        Ok(position)
    }

    fn position_by_shape(
        &mut self,
        pointer: StructValue<'ctx>,
        length: IntValue<'ctx>,
        indices: &[IntValue<'ctx>],
        check: Option<(&str, Span)>,
    ) -> Result<IntValue<'ctx>> {
        let shape = self.field(pointer, 3, "shape")?.into_pointer_value();
        let given = self.size(indices.len() as u64);
        if let Some((subject, span)) = check {
            let is_flat = self.builder.build_is_null(shape, "is.flat")?;
            let is_real = self.builder.build_int_compare(
                IntPredicate::NE,
                length,
                self.int64(0),
                "is.real",
            )?;
            let one_or_none =
                self.builder.build_int_z_extend(is_real, self.context.i64_type(), "dimensions")?;
            // A jump on `is.flat` would keep LLVM from seeing that a recursion always has one shape.
            let no_shape = self.shape(Vec::new());
            let table = self.builder.build_select(is_flat, no_shape, shape, "table")?;
            let dimensions = self.shape_number(table.into_pointer_value(), 0, "dimensions")?;
            let are_too_many =
                self.builder.build_int_compare(IntPredicate::UGT, given, dimensions, "too.many")?;
            let dimensions =
                self.builder.build_select(is_flat, one_or_none, dimensions, "dimensions")?;
            self.check(
                are_too_many,
                Check::Dimensions,
                &[given.into(), dimensions],
                subject,
                span,
            )?;
        }
        let mut position = self.int64(0);
        for (level, &index) in (0..).zip(indices) {
            let (extent, stride) = if level + 1 == indices.len() as u64 {
                (self.shape_number(shape, 2 * level, "remaining")?, self.int64(1))
            } else {
                (
                    self.shape_number(shape, 2 * level + 1, "extent")?,
                    self.shape_number(shape, 2 * level + 2, "stride")?,
                )
            };
            let index = self.position_within(index, self.int64(0), extent, check)?;
            position = self.builder.build_int_nsw_add(
                position,
                self.builder.build_int_nsw_mul(index, stride, "skipped")?,
                "position",
            )?;
        }
        Ok(position)
    }

    fn shape_number(
        &self,
        shape: PointerValue<'ctx>,
        position: u64,
        name: &str,
    ) -> Result<IntValue<'ctx>> {
        let number =
            self.load(self.offset(shape, &Type::I64, self.size(position), "")?, &Type::I64, name)?;
        if let Some(load) = number.as_instruction_value() {
            load.set_metadata(
                self.context.metadata_node(&[]),
                self.context.get_kind_id("invariant.load"),
            )
            .expect("the metadata is a node");
        }
        Ok(number.into_int_value())
    }

    /// Sees all the arrays that directly enclose `place` as one run of elements.
    fn locate_within_arrays(&mut self, place: &Place) -> Result<Located<'ctx>> {
        let PlaceKind::Element { array, index } = &place.kind else {
            return Ok(Located {
                start: self.address(place)?,
                position: self.int64(0),
                length: self.int64(1),
            });
        };
        let outer = self.locate_within_arrays(array)?;
        let index = self.integer(index)?;
        let count = self.size(array.ty.size() / place.ty.size());
        let skipped = self.builder.build_int_nsw_mul(outer.position, count, "skipped")?;
        let position = self.builder.build_int_nsw_add(
            skipped,
            self.position(&array.ty, index)?,
            "position",
        )?;
        Ok(Located {
            start: outer.start,
            position,
            length: self.builder.build_int_nsw_mul(outer.length, count, "length")?,
        })
    }

    fn pointer(
        &self,
        located: Located<'ctx>,
        shape: PointerValue<'ctx>,
        ty: &Type,
    ) -> Result<BasicValueEnum<'ctx>> {
        let offset = self.narrow(located.position.into(), &Type::I32)?;
        let length = self.narrow(located.length.into(), &Type::I32)?;
        self.assemble(ty, &[located.start.into(), offset, length, shape.into()], "pointer")
    }

    pub(super) fn pointer_to(&mut self, place: &Place, ty: &Type) -> Result<BasicValueEnum<'ctx>> {
        let located = match place.kind {
            PlaceKind::Deref { .. } => self.locate_target(place)?,
            _ => self.locate_within_arrays(place)?,
        };
        self.pointer(located, self.address_type().const_null(), ty)
    }

    pub(super) fn elements(&mut self, array: &Place, ty: &Type) -> Result<BasicValueEnum<'ctx>> {
        let element = ty.target().expect("the result is a pointer");
        let located = Located {
            start: self.address(array)?,
            position: self.int64(0),
            length: self.size(array.ty.size() / element.size()),
        };
        let shape = array.ty.shape(element);
        let shape =
            if shape.len() > 1 { self.shape(shape) } else { self.address_type().const_null() };
        self.pointer(located, shape, ty)
    }

    pub(super) fn allocate(
        &mut self,
        count: &Expr,
        ty: &Type,
        span: Span,
    ) -> Result<BasicValueEnum<'ctx>> {
        let length = self.integer(count)?;
        let element = ty.target().expect("the result is a pointer");
        let arguments = [self.site(span, ""), length.into(), self.size(element.size()).into()];
        let start =
            self.ask_for_memory([Runtime::New, Runtime::NewCollected], &arguments, element)?;
        let start =
            start.try_as_basic_value().expect_basic("it returns memory").into_pointer_value();
        self.pointer(
            Located { start, position: self.int64(0), length },
            self.address_type().const_null(),
            ty,
        )
    }
}
