//! The instructions for `ExprKind::Reciprocal` and `ExprKind::ByReciprocal`.

use inkwell::IntPredicate::SGT;
use inkwell::values::{BasicValueEnum, IntValue};

use super::slots::Part;
use super::{Generator, Result};
use crate::ir::{Expr, IntOp, VariableId};

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn reciprocal(&mut self, divisor: VariableId) -> Result<IntValue<'ctx>> {
        let address = self.storage((divisor, Part::Value))?;
        let divisor = self.load(address, &self.program[divisor].ty, "divisor")?;
        let divisor = self.widen(divisor.into_int_value())?;
        let one = self.int64(1);
        let is_useful = self.builder.build_int_compare(SGT, divisor, one, "is.above.one")?;
        let safe = self.builder.build_select(is_useful, divisor, one, "safe")?.into_int_value();
        let rounded_down =
            self.builder.build_int_unsigned_div(self.int64(-1), safe, "reciprocal")?;
        self.builder.build_int_add(rounded_down, one, "rounded.up")
    }

    /// The operands are the dividend, the divisor and its reciprocal.
    pub(super) fn by_reciprocal(
        &mut self,
        op: IntOp,
        operands: [&Expr; 3],
    ) -> Result<BasicValueEnum<'ctx>> {
        let dividend = self.integer(operands[0])?;
        let divisor = self.integer(operands[1])?;
        let reciprocal = self.integer(operands[2])?;
        let builder = &self.builder;
        let dividend = self.widen(dividend)?;
        let factors = if op == IntOp::Modulo {
            [builder.build_int_mul(reciprocal, dividend, "fraction")?, self.widen(divisor)?]
        } else {
            [reciprocal, dividend]
        };
        let double = self.context.i128_type();
        let [x, y] = factors.map(|factor| builder.build_int_z_extend(factor, double, "wide"));
        let product = builder.build_int_nuw_mul(x?, y?, "product")?;
        let whole =
            builder.build_right_shift(product, double.const_int(64, false), false, "whole")?;
        self.narrow(whole.into(), &operands[0].ty)
    }
}
