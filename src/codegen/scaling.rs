//! `x * 10 + y` with one check, which the result need not wait for.
//!
//! If `x` is small enough for any `y` in its range, neither step can overflow, and a multiplication by
//! a constant is often a mere addition or two. Otherwise both steps are checked as they always are.

use inkwell::values::IntValue;

use super::arithmetic::operands;
use super::types::signed;
use super::{Generator, Result};
use crate::ir::{Expr, ExprKind, IntOp, Interval, Node};

/// A checked product with a constant factor above 2.
struct Scaled<'e> {
    product: &'e Expr,
    scaled: &'e Expr,
    factor: i64,
}

impl<'ctx> Generator<'_, 'ctx> {
    /// Gives nothing, and writes nothing, unless `expr` has that form.
    pub(super) fn with_one_check(&mut self, expr: &Expr) -> Result<Option<IntValue<'ctx>>> {
        let (op, left, right) = operands(expr);
        if !self.is_tuning() || !matches!(op, IntOp::Add | IntOp::Subtract) {
            return Ok(None);
        }
        // The product's check moves past the right operand, which must then have no effect.
        let is_quiet = |term: &Expr| term.is_same_as(term) && Node::Expr(term).checks() == 0;
        let (scaled, term, is_term_first) = match (Scaled::of(left), Scaled::of(right)) {
            (Some(scaled), _) if is_quiet(right) => (scaled, right, false),
            (_, Some(scaled)) => (scaled, left, true),
            _ => return Ok(None),
        };
        let Some(safe) = scaled.safe_values(term.values()) else { return Ok(None) };

        let order = |pair: [IntValue<'ctx>; 2], is_reversed| {
            if is_reversed { [pair[1], pair[0]] } else { pair }
        };
        let written = if is_term_first { [term, scaled.scaled] } else { [scaled.scaled, term] };
        let [x, y] = order([self.integer(written[0])?, self.integer(written[1])?], is_term_first);
        let factor = signed(x.get_type(), scaled.factor);
        let factors = order([x, factor], operands(scaled.product).1.is_constant());
        let is_safe = self.builder.build_not(self.is_outside(x, safe)?, "is.small")?;
        let checked = |this: &mut Self| {
            let product = this.operate(scaled.product, factors)?;
            Ok(this.operate(expr, order([product, y], is_term_first))?.into())
        };
        let result = self.usually(is_safe, "small", checked, |this| {
            let [a, b] =
                order([this.builder.build_int_nsw_mul(x, factor, "product")?, y], is_term_first);
            Ok(match op {
                IntOp::Add => this.builder.build_int_nsw_add(a, b, "sum")?.into(),
                _ => this.builder.build_int_nsw_sub(a, b, "difference")?.into(),
            })
        })?;
        Ok(Some(result.into_int_value()))
    }
}

impl<'e> Scaled<'e> {
    fn of(product: &'e Expr) -> Option<Self> {
        let ExprKind::Arithmetic { op: IntOp::Multiply, left, right, .. } = &product.kind else {
            return None;
        };
        let (scaled, factor) = if left.is_constant() { (right, left) } else { (left, right) };
        let factor = factor.as_integer().filter(|&factor| factor > 2 && product.is_checked())?;
        Some(Self { product, scaled, factor })
    }

    /// Nothing if the term may be so large that hardly any value would be safe.
    fn safe_values(&self, term: Interval) -> Option<Interval> {
        let largest = self.product.ty.range().high;
        let margin = term.low.unsigned_abs().max(term.high.unsigned_abs());
        let room = largest.checked_sub_unsigned(margin).filter(|&room| room >= largest / 2)?;
        let limit = room / self.factor;
        Some(Interval::new(if self.scaled.values().low >= 0 { 0 } else { -limit }, limit))
    }
}
