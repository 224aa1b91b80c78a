//! Arithmetic on integers, comparisons and conversions.

use inkwell::intrinsics::Intrinsic;
use inkwell::values::{BasicValueEnum, IntValue};
use inkwell::{FloatPredicate, IntPredicate};

use super::catalogue::Runtime;
use super::types::signed;
use super::{Generator, Result};
use crate::ir::{Check, Comparison, Expr, ExprKind, IntOp, Overflow, Type};
use crate::source::Span;

/// An operand: its value, and what the optimiser knows about it.
type Operand<'e, 'ctx> = (IntValue<'ctx>, &'e Expr);

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn arithmetic(&mut self, expr: &Expr) -> Result<IntValue<'ctx>> {
        let ExprKind::Arithmetic { op, ref left, ref right, .. } = expr.kind else {
            unreachable!("not arithmetic")
        };
        let a = self.integer(left)?;
        let b = self.integer(right)?;
        let overflow = expr.overflow();
        if expr.checks_divisor() {
            let is_zero = self.builder.build_int_compare(
                IntPredicate::EQ,
                b,
                b.get_type().const_zero(),
                "is.zero",
            )?;
            self.check(is_zero, op.zero_check(), &[a.into()], "", expr.span)?;
        }
        if op.divides() {
            return self.divide_narrowly(expr, op, (a, left), (b, right));
        }
        let name = result_name(op);
        let builder = &self.builder;
        match (overflow, op) {
            (Overflow::Wrap | Overflow::Deferred, _) => match op {
                IntOp::Add => builder.build_int_add(a, b, name),
                IntOp::Multiply if overflow == Overflow::Deferred => builder.build_int_mul(
                    self.as_factor((a, left))?,
                    self.as_factor((b, right))?,
                    name,
                ),
                IntOp::Multiply => builder.build_int_mul(a, b, name),
                _ => builder.build_int_sub(a, b, name),
            },
            (Overflow::Impossible, _) => {
                let result = match op {
                    IntOp::Add => builder.build_int_nsw_add(a, b, name)?,
                    IntOp::Multiply => builder.build_int_nsw_mul(a, b, name)?,
                    _ => builder.build_int_nsw_sub(a, b, name)?,
                };
                if expr.has_no_unsigned_wrap()
                    && let Some(instruction) = result.as_instruction()
                {
                    instruction
                        .set_no_unsigned_wrap_flag(true)
                        .expect("the instruction is arithmetic");
                }
                Ok(result)
            }
            (Overflow::Trap, _) => {
                let (result, overflows) = self.with_overflow(op, [a, b])?;
                self.check_overflow(overflows, op.overflow_check(a, b, result), b, expr.span)?;
                Ok(result)
            }
        }
    }

    /// Shows LLVM a factor that fits in 32 bits. Vectors multiply those in one instruction, and others in seven.
    fn as_factor(&self, (value, factor): Operand<'_, 'ctx>) -> Result<IntValue<'ctx>> {
        if !Type::I32.range().covers(factor.values()) {
            return Ok(value);
        }
        let low_half = self.narrow(value.into(), &Type::I32)?.into_int_value();
        self.builder.build_int_cast_sign_flag(low_half, value.get_type(), true, "factor")
    }

    /// The wrapped result of an operation that does not divide, and whether it overflows.
    fn with_overflow(
        &self,
        op: IntOp,
        operands: [IntValue<'ctx>; 2],
    ) -> Result<(IntValue<'ctx>, IntValue<'ctx>)> {
        let intrinsic = match op {
            IntOp::Add => "llvm.sadd.with.overflow",
            IntOp::Multiply => "llvm.smul.with.overflow",
            _ => "llvm.ssub.with.overflow",
        };
        let name = result_name(op);
        let pair =
            self.intrinsic(intrinsic, &operands.map(Into::into), &format!("{name}.checked"))?;
        let part = |position, name| self.field(pair.into_struct_value(), position, name);
        Ok((part(0, name)?.into_int_value(), part(1, "overflows")?.into_int_value()))
    }

    /// Calls the form of an intrinsic that suits its first argument.
    pub(super) fn intrinsic(
        &self,
        intrinsic: &str,
        arguments: &[BasicValueEnum<'ctx>],
        name: &str,
    ) -> Result<BasicValueEnum<'ctx>> {
        let function = Intrinsic::find(intrinsic)
            .and_then(|found| found.get_declaration(self.module, &[arguments[0].get_type()]))
            .expect("LLVM has the intrinsic");
        let arguments: Vec<_> = arguments.iter().map(|&argument| argument.into()).collect();
        let call = self.builder.build_call(function, &arguments, name)?;
        Ok(call.try_as_basic_value().expect_basic("it has a result"))
    }

    fn check_overflow(
        &mut self,
        overflows: IntValue<'ctx>,
        (check, first): (Check, IntValue<'ctx>),
        right: IntValue<'ctx>,
        span: Span,
    ) -> Result<()> {
        let bits = self.size(right.get_type().get_bit_width().into());
        self.check(overflows, check, &[first.into(), right.into(), bits.into()], "", span)
    }

    /// In 32 bits if the operands are known to be that small. The divisor is not zero.
    fn divide_narrowly(
        &mut self,
        expr: &Expr,
        op: IntOp,
        (mut a, left): Operand<'_, 'ctx>,
        (mut b, right): Operand<'_, 'ctx>,
    ) -> Result<IntValue<'ctx>> {
        let ty = a.get_type();
        if expr.is_narrow_division() {
            a = self.narrow(a.into(), &Type::I32)?.into_int_value();
            b = self.narrow(b.into(), &Type::I32)?.into_int_value();
        }
        let result = self.divide(op, (a, left), (b, right), expr.overflow(), expr.span)?;
        self.builder.build_int_z_extend_or_bit_cast(result, ty, "wide")
    }

    fn divide(
        &mut self,
        op: IntOp,
        (a, left): Operand<'_, 'ctx>,
        (mut b, right): Operand<'_, 'ctx>,
        overflow: Overflow,
        span: Span,
    ) -> Result<IntValue<'ctx>> {
        let ty = a.get_type();
        let smallest = left.ty.range().low;
        if left.values().low >= 0 && right.values().low >= 0 {
            return match op {
                IntOp::Modulo => self.builder.build_int_unsigned_rem(a, b, "remainder"),
                _ => self.builder.build_int_unsigned_div(a, b, "quotient"),
            };
        }
        // Rounding down by a power of two is what a shift and a mask do.
        match (right.as_integer().filter(|&divisor| divisor > 0 && divisor.count_ones() == 1), op) {
            (Some(divisor), IntOp::Modulo) => {
                return self.builder.build_and(a, signed(ty, divisor - 1), "remainder");
            }
            (Some(divisor), IntOp::DivideFlooring) => {
                return self.builder.build_right_shift(
                    a,
                    signed(ty, divisor.ilog2().into()),
                    true,
                    "quotient",
                );
            }
            _ => {}
        }
        if (self.options.has_checks || overflow == Overflow::Wrap)
            && left.values().contains(smallest)
            && right.values().contains(-1)
        {
            let is_smallest = self.builder.build_int_compare(
                IntPredicate::EQ,
                a,
                signed(ty, smallest),
                "is.smallest",
            )?;
            let negates =
                self.builder.build_int_compare(IntPredicate::EQ, b, signed(ty, -1), "negates")?;
            let overflows = self.builder.build_and(is_smallest, negates, "overflows")?;
            if overflow == Overflow::Trap && op != IntOp::Modulo {
                self.check_overflow(overflows, (Check::Divide, a), b, span)?;
            } else {
                // The processor would fault; dividing by one gives the wrapped quotient and remainder.
                b = self
                    .builder
                    .build_select(overflows, signed(ty, 1), b, "divisor")?
                    .into_int_value();
            }
        }
        let builder = &self.builder;
        if op == IntOp::DivideTruncating {
            return builder.build_int_signed_div(a, b, "quotient");
        }
        let remainder = builder.build_int_signed_rem(a, b, "truncated.remainder")?;
        let rounded_up = if right.values().low >= 0 {
            builder.build_int_compare(
                IntPredicate::SLT,
                remainder,
                ty.const_zero(),
                "rounded.up",
            )?
        } else {
            let is_inexact = builder.build_int_compare(
                IntPredicate::NE,
                remainder,
                ty.const_zero(),
                "inexact",
            )?;
            let signs_differ = builder.build_int_compare(
                IntPredicate::SLT,
                builder.build_xor(remainder, b, "signs")?,
                ty.const_zero(),
                "signs.differ",
            )?;
            builder.build_and(is_inexact, signs_differ, "rounded.up")?
        };
        if op == IntOp::Modulo {
            let correction = builder
                .build_select(rounded_up, b, ty.const_zero(), "correction")?
                .into_int_value();
            return builder.build_int_nsw_add(remainder, correction, "remainder");
        }
        let truncated = builder.build_int_signed_div(a, b, "truncated")?;
        builder.build_int_nsw_sub(
            truncated,
            builder.build_int_z_extend(rounded_up, ty, "correction")?,
            "quotient",
        )
    }

    pub(super) fn compare(
        &mut self,
        op: Comparison,
        left: &Expr,
        right: &Expr,
    ) -> Result<IntValue<'ctx>> {
        use {FloatPredicate as F, IntPredicate as I};
        let (name, on_signed, on_unsigned, on_floats) = match op {
            Comparison::Equal => ("equal", I::EQ, I::EQ, F::OEQ),
            Comparison::NotEqual => ("differs", I::NE, I::NE, F::UNE),
            Comparison::Less => ("less", I::SLT, I::ULT, F::OLT),
            Comparison::LessOrEqual => ("at.most", I::SLE, I::ULE, F::OLE),
            Comparison::Greater => ("greater", I::SGT, I::UGT, F::OGT),
            Comparison::GreaterOrEqual => ("at.least", I::SGE, I::UGE, F::OGE),
        };
        let a = self.expression(left)?;
        let b = self.expression(right)?;
        match left.ty {
            Type::F64 => self.builder.build_float_compare(
                on_floats,
                a.into_float_value(),
                b.into_float_value(),
                name,
            ),
            Type::Bool => self.builder.build_int_compare(
                on_unsigned,
                a.into_int_value(),
                b.into_int_value(),
                name,
            ),
            Type::Text => {
                let order = self.ask_runtime(Runtime::CompareTexts, &[a, b])?.into_int_value();
                self.builder.build_int_compare(on_signed, order, self.int32(0), name)
            }
            _ => self.builder.build_int_compare(
                on_signed,
                a.into_int_value(),
                b.into_int_value(),
                name,
            ),
        }
    }

    pub(super) fn convert(
        &mut self,
        operand: &Expr,
        to: &Type,
        span: Span,
    ) -> Result<BasicValueEnum<'ctx>> {
        let value = self.expression(operand)?;
        let target = self.value_type(to);
        let builder = &self.builder;
        Ok(match (value, &operand.ty, to) {
            (BasicValueEnum::FloatValue(value), _, Type::Bool) => builder
                .build_float_compare(
                    FloatPredicate::UNE,
                    value,
                    value.get_type().const_zero(),
                    "nonzero",
                )?
                .into(),
            (BasicValueEnum::FloatValue(value), ..) => {
                // The nearest floats that do not fit; a NaN compares as beyond both.
                let smallest = to.range().low as f64;
                let float = value.get_type();
                let below = (smallest - 1.0).min(smallest.next_down());
                let is_low = builder.build_float_compare(
                    FloatPredicate::ULE,
                    value,
                    float.const_float(below),
                    "too.low",
                )?;
                let is_high = builder.build_float_compare(
                    FloatPredicate::UGE,
                    value,
                    float.const_float(-smallest),
                    "too.high",
                )?;
                let values =
                    [value.into(), self.int64(0).into(), self.size(to.bits().into()).into()];
                self.check(
                    builder.build_or(is_low, is_high, "overflows")?,
                    Check::FloatToInteger,
                    &values,
                    "",
                    span,
                )?;
                self.builder
                    .build_float_to_signed_int(value, target.into_int_type(), "truncated")?
                    .into()
            }
            (_, _, Type::Bool) => builder
                .build_int_compare(
                    IntPredicate::NE,
                    value.into_int_value(),
                    value.into_int_value().get_type().const_zero(),
                    "nonzero",
                )?
                .into(),
            (_, Type::Bool, Type::F64) => builder
                .build_unsigned_int_to_float(
                    value.into_int_value(),
                    target.into_float_type(),
                    "float",
                )?
                .into(),
            (_, _, Type::F64) => builder
                .build_signed_int_to_float(
                    value.into_int_value(),
                    target.into_float_type(),
                    "float",
                )?
                .into(),
            (_, from, _) => builder
                .build_int_cast_sign_flag(
                    value.into_int_value(),
                    target.into_int_type(),
                    *from != Type::Bool,
                    "integer",
                )?
                .into(),
        })
    }
}

fn result_name(op: IntOp) -> &'static str {
    match op {
        IntOp::Add => "sum",
        IntOp::Multiply => "product",
        _ => "difference",
    }
}
