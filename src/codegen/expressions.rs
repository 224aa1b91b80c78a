//! Expressions. A string that one gives is owned: whoever takes it releases it or passes it on.

use inkwell::IntPredicate;
use inkwell::basic_block::BasicBlock;
use inkwell::values::{BasicValueEnum, IntValue};

use super::catalogue::Runtime;
use super::types::signed;
use super::{Generator, Result};
use crate::ir::{Check, Expr, ExprKind, Interval, Logic, Notation, Portion, Type};

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn expression(&mut self, expr: &Expr) -> Result<BasicValueEnum<'ctx>> {
        self.keep_block_short()?;
        let value = self.evaluate(expr)?;
        self.show_to_collector(value, &expr.ty)?;
        Ok(value)
    }

    fn evaluate(&mut self, expr: &Expr) -> Result<BasicValueEnum<'ctx>> {
        Ok(match &expr.kind {
            ExprKind::Bool(value) => {
                self.context.bool_type().const_int((*value).into(), false).into()
            }
            ExprKind::Integer(value) => {
                signed(self.value_type(&expr.ty).into_int_type(), *value).into()
            }
            ExprKind::Float(value) => self.context.f64_type().const_float(*value).into(),
            ExprKind::Text(text) => self.text(text)?,
            ExprKind::Null => self.value_type(&expr.ty).const_zero(),
            ExprKind::Load { place, .. } => self.read(place, expr)?,
            ExprKind::Arithmetic { .. } => self.arithmetic(expr)?.into(),
            ExprKind::FloatArithmetic { op, left, right } => {
                self.float_arithmetic(*op, left, right, expr.span)?
            }
            ExprKind::Compare { op, left, right } => self.compare(*op, left, right)?.into(),
            ExprKind::Convert(operand) => self.convert(operand, &expr.ty, expr.span)?,
            ExprKind::Not(operand) => {
                let operand = self.integer(operand)?;
                self.builder.build_not(operand, "not")?.into()
            }
            ExprKind::Logic { op, .. } => self.logic(*op, expr)?,
            ExprKind::BoundsCheck { index, bounds, subject, .. } => {
                self.within(index, expr.is_checked().then_some(*bounds), subject, expr)?.into()
            }
            ExprKind::Call { .. } => {
                self.call(expr, None)?.expect("a call in an expression has a value")
            }
            ExprKind::Address(place) => self.pointer_to(place, &expr.ty)?,
            ExprKind::Elements(array) => self.elements(array, &expr.ty)?,
            ExprKind::New(count) => self.allocate(count, &expr.ty, expr.span)?,
            ExprKind::Sequence(block, value) => {
                self.block(block)?;
                self.expression(value)?
            }
            ExprKind::Reciprocal(divisor) => self.reciprocal(*divisor)?.into(),
            ExprKind::ByReciprocal { op, dividend, divisor, reciprocal } => {
                self.by_reciprocal(*op, [dividend, divisor, reciprocal])?
            }
            ExprKind::AllSet { array, from, to, effort } => {
                self.all_set(*array, from, to, effort)?
            }
            ExprKind::Whole(operand) => self.whole(operand)?.into(),
            ExprKind::Watch { value, bounds } => self.watch(value, *bounds)?.into(),
            ExprKind::Read { portion, notation, type_name } => {
                self.input(expr, *portion, *notation, type_name)?
            }
            ExprKind::Similar(..)
            | ExprKind::Format(..)
            | ExprKind::Join(..)
            | ExprKind::Substitute(_) => self.text_operation(expr)?,
        })
    }

    /// An integer or a boolean.
    pub(super) fn integer(&mut self, expr: &Expr) -> Result<IntValue<'ctx>> {
        Ok(self.expression(expr)?.into_int_value())
    }

    /// Jumps on a condition, without making a value of its `and`s and `or`s.
    pub(super) fn branch(
        &mut self,
        condition: &Expr,
        if_true: BasicBlock<'ctx>,
        if_false: BasicBlock<'ctx>,
    ) -> Result<()> {
        match &condition.kind {
            ExprKind::Not(operand) => self.branch(operand, if_false, if_true),
            ExprKind::Logic { op, left, right } => {
                let undecided =
                    self.new_block(if *op == Logic::And { "and.right" } else { "or.right" });
                match op {
                    Logic::And => self.branch(left, undecided, if_false)?,
                    Logic::Or => self.branch(left, if_true, undecided)?,
                }
                self.enter(undecided);
                self.branch(right, if_true, if_false)
            }
            _ => {
                let holds = self.integer(condition)?;
                self.builder.build_conditional_branch(holds, if_true, if_false).map(drop)
            }
        }
    }

    fn logic(&mut self, op: Logic, condition: &Expr) -> Result<BasicValueEnum<'ctx>> {
        let name = if op == Logic::And { "and" } else { "or" };
        let [if_true, if_false, end] =
            ["true", "false", "end"].map(|part| self.new_block(&format!("{name}.{part}")));
        self.branch(condition, if_true, if_false)?;
        for outcome in [if_true, if_false] {
            self.enter(outcome);
            self.go_to(end)?;
        }
        self.enter(end);
        let bool_type = self.context.bool_type();
        let result = self.builder.build_phi(bool_type, name)?;
        result.add_incoming(&[
            (&bool_type.const_all_ones(), if_true),
            (&bool_type.const_zero(), if_false),
        ]);
        Ok(result.as_basic_value())
    }

    fn within(
        &mut self,
        index: &Expr,
        bounds: Option<Interval>,
        subject: &str,
        expr: &Expr,
    ) -> Result<IntValue<'ctx>> {
        let index = self.integer(index)?;
        let Some(bounds @ Interval { low, high }) = bounds else { return Ok(index) };
        let is_outside = self.is_outside(index, bounds)?;
        self.check(
            is_outside,
            Check::Index,
            &[index.into(), self.int64(low).into(), self.int64(high).into()],
            subject,
            expr.span,
        )?;
        Ok(index)
    }

    /// Below the lowest value the difference wraps to a large number, so one comparison does.
    pub(super) fn is_outside(
        &self,
        value: IntValue<'ctx>,
        Interval { low, high }: Interval,
    ) -> Result<IntValue<'ctx>> {
        let ty = value.get_type();
        let position = match low {
            0 => value,
            _ => self.builder.build_int_sub(value, signed(ty, low), "position")?,
        };
        self.builder.build_int_compare(
            IntPredicate::UGT,
            position,
            signed(ty, high.wrapping_sub(low)),
            "outside",
        )
    }

    fn input(
        &mut self,
        expr: &Expr,
        portion: Portion,
        notation: Notation,
        type_name: &str,
    ) -> Result<BasicValueEnum<'ctx>> {
        let site = self.site(expr.span, type_name);
        let portion = self.int32(portion as u32).into();
        match expr.ty {
            Type::Text => self.ask_runtime(Runtime::ReadText, &[site]),
            Type::F64 => self.ask_runtime(Runtime::ReadFloat, &[site, portion]),
            Type::I32 => self.ask_runtime(Runtime::ReadI32, &[site, portion]),
            Type::I64 => self.ask_runtime(Runtime::ReadI64, &[site, portion]),
            _ => {
                let wide = self.ask_runtime(
                    Runtime::ReadBool,
                    &[site, self.int32(notation as u32).into(), portion],
                )?;
                self.narrow(wide, &expr.ty)
            }
        }
    }

    pub(super) fn narrow(
        &self,
        value: BasicValueEnum<'ctx>,
        ty: &Type,
    ) -> Result<BasicValueEnum<'ctx>> {
        Ok(self
            .builder
            .build_int_truncate_or_bit_cast(
                value.into_int_value(),
                self.value_type(ty).into_int_type(),
                "narrow",
            )?
            .into())
    }

    fn text_operation(&mut self, expr: &Expr) -> Result<BasicValueEnum<'ctx>> {
        let site = self.site(expr.span, "");
        let (function, arguments) = match &expr.kind {
            ExprKind::Similar(left, right) => {
                let operands = [self.expression(left)?, self.expression(right)?];
                let is_similar = self.ask_runtime(Runtime::Similar, &operands)?;
                return self.narrow(is_similar, &Type::Bool);
            }
            ExprKind::Join(left, right) => match &right.kind {
                ExprKind::Format(value, notation) if value.ty == Type::F64 => (
                    Runtime::JoinFloat,
                    vec![
                        site,
                        self.expression(left)?,
                        self.expression(value)?,
                        self.int32(*notation as u32).into(),
                    ],
                ),
                _ => (Runtime::Join, vec![site, self.expression(left)?, self.expression(right)?]),
            },
            ExprKind::Format(value, notation) => {
                let function =
                    if value.ty == Type::Bool { Runtime::FormatBool } else { Runtime::FormatFloat };
                (function, vec![site, self.expression(value)?, self.int32(*notation as u32).into()])
            }
            ExprKind::Substitute(count) => {
                (Runtime::Substitute, vec![site, self.size(*count as u64).into()])
            }
            _ => unreachable!("not an operation on strings"),
        };
        self.ask_runtime(function, &arguments)
    }
}
