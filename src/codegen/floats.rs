//! Arithmetic on floats.

use inkwell::values::{BasicValueEnum, FloatValue, IntValue};
use inkwell::{FloatPredicate, IntPredicate};

use super::catalogue::Runtime;
use super::{Generator, Result};
use crate::ir::{Check, Expr, FloatOp, Interval};
use crate::source::Span;

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn float_arithmetic(
        &mut self,
        op: FloatOp,
        left: &Expr,
        right: &Expr,
        span: Span,
    ) -> Result<BasicValueEnum<'ctx>> {
        let a = self.expression(left)?.into_float_value();
        let b = self.expression(right)?.into_float_value();
        if let Some(check) = op.zero_check() {
            let is_zero = |this: &Self, predicate| {
                this.builder.build_float_compare(predicate, b, b.get_type().const_zero(), "is.zero")
            };
            let check = |this: &mut Self| {
                this.check(is_zero(this, FloatPredicate::OEQ)?, check, &[a.into()], "", span)
            };
            // Telling zero from NaN takes a second jump, which can wait until it is one of the two.
            if self.is_tuning() && !right.is_constant() {
                self.rarely(is_zero(self, FloatPredicate::UEQ)?, "zero.or.nan", check)?
            } else {
                check(self)?
            }
        }
        Ok(match op {
            FloatOp::Add => self.builder.build_float_add(a, b, "sum")?.into(),
            FloatOp::Subtract => self.builder.build_float_sub(a, b, "difference")?.into(),
            FloatOp::Multiply => self.builder.build_float_mul(a, b, "product")?.into(),
            FloatOp::Divide => self.builder.build_float_div(a, b, "quotient")?.into(),
            FloatOp::Remainder => self.float_remainder(a, b)?,
            FloatOp::Power => self.power(a, b)?,
        })
    }

    /// A square or a square root takes one instruction, which gives what the runtime would.
    fn power(
        &mut self,
        base: FloatValue<'ctx>,
        exponent: FloatValue<'ctx>,
    ) -> Result<BasicValueEnum<'ctx>> {
        let ask =
            |this: &mut Self| this.ask_runtime(Runtime::Power, &[base.into(), exponent.into()]);
        if !self.is_tuning() {
            return ask(self);
        }
        match exponent.get_constant() {
            Some((2.0, _)) => Ok(self.builder.build_float_mul(base, base, "square")?.into()),
            Some((0.5, _)) => {
                let zero = base.get_type().const_zero();
                let is_positive = self.builder.build_float_compare(
                    FloatPredicate::OGT,
                    base,
                    zero,
                    "positive",
                )?;
                self.usually(is_positive, "root", ask, |this| {
                    this.intrinsic("llvm.sqrt", &[base.into()], "root")
                })
            }
            _ => ask(self),
        }
    }

    /// Whole numbers, the usual case, are divided as integers. Both are tested, so it needs no proof.
    fn float_remainder(
        &mut self,
        a: FloatValue<'ctx>,
        b: FloatValue<'ctx>,
    ) -> Result<BasicValueEnum<'ctx>> {
        let ask = |this: &mut Self| this.ask_runtime(Runtime::Remainder, &[a.into(), b.into()]);
        if !self.is_tuning() {
            return ask(self);
        }
        let (dividend, is_whole) = self.as_whole(a, Interval::new(0, Expr::WHOLE.high))?;
        let (divisor, is_whole_too) = self.as_whole(b, Interval::new(1, Expr::WHOLE.high))?;
        let are_whole = self.builder.build_and(is_whole, is_whole_too, "are.whole")?;
        self.usually(are_whole, "whole", ask, |this| {
            let remainder = this.builder.build_int_unsigned_rem(dividend, divisor, "remainder")?;
            Ok(this.builder.build_signed_int_to_float(remainder, a.get_type(), "float")?.into())
        })
    }

    pub(super) fn whole(&mut self, operand: &Expr) -> Result<IntValue<'ctx>> {
        let value = self.expression(operand)?.into_float_value();
        let (whole, is_whole) = self.as_whole(value, Expr::WHOLE)?;
        let fails = self.builder.build_not(is_whole, "is.not.whole")?;
        self.check(fails, Check::FloatToInteger, &[], "", operand.span)?;
        Ok(whole)
    }

    /// The integer that a float equals, and whether there is one within `bounds`. A negative zero has none.
    fn as_whole(
        &self,
        value: FloatValue<'ctx>,
        bounds: Interval,
    ) -> Result<(IntValue<'ctx>, IntValue<'ctx>)> {
        /// Adding this to a float in `Expr::WHOLE` leaves it, rounded, in the low bits.
        const SHIFT: f64 = (3_u64 << 51) as f64;
        let builder = &self.builder;
        let bits = |float| -> Result<IntValue<'ctx>> {
            Ok(builder
                .build_bit_cast::<_, FloatValue>(float, self.context.i64_type(), "bits")?
                .into_int_value())
        };
        let shift = value.get_type().const_float(SHIFT);
        let shifted = builder.build_float_add(value, shift, "shifted")?;
        let whole = builder.build_int_sub(bits(shifted)?, self.size(SHIFT.to_bits()), "whole")?;
        let is_small = builder.build_not(self.is_outside(whole, bounds)?, "is.small")?;
        let rounded = builder.build_float_sub(shifted, shift, "rounded")?;
        let is_exact = builder.build_int_compare(
            IntPredicate::EQ,
            bits(rounded)?,
            bits(value)?,
            "is.exact",
        )?;
        Ok((whole, builder.build_and(is_small, is_exact, "is.whole")?))
    }
}
