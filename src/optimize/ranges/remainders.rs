//! Recognising `a - a / b * b`, the remainder in the languages that have no operator for it.
//!
//! Only operations that fail on overflow count, so the quotient and the product are exact.

use crate::ir::{Expr, ExprKind, IntOp, Overflow};

/// `a / b * b`, or `b * (a / b)`.
pub struct Multiple<'a> {
    pub division: IntOp,
    dividend: &'a Expr,
    pub is_divisor_first: bool,
}

impl<'a> Multiple<'a> {
    pub fn of(product: &'a Expr) -> Option<Self> {
        let (IntOp::Multiply, left, right) = checked_operation(product)? else { return None };
        Self::of_factors(left, right, false).or_else(|| Self::of_factors(right, left, true))
    }

    fn of_factors(quotient: &'a Expr, factor: &Expr, is_divisor_first: bool) -> Option<Self> {
        let (division, dividend, divisor) = checked_operation(quotient)?;
        let divides = matches!(division, IntOp::DivideTruncating | IntOp::DivideFlooring);
        // Being the same as itself, an operand has no effects.
        let is_multiple = divides && dividend.is_same_as(dividend) && factor.is_same_as(divisor);
        is_multiple.then_some(Self { division, dividend, is_divisor_first })
    }
}

/// The division whose remainder `difference` is, if it is one.
pub fn remainder_of(difference: &Expr) -> Option<IntOp> {
    let ExprKind::Arithmetic { op: IntOp::Subtract, left, right, .. } = &difference.kind else {
        return None;
    };
    let multiple = Multiple::of(right)?;
    left.is_same_as(multiple.dividend).then_some(multiple.division)
}

fn checked_operation(expr: &Expr) -> Option<(IntOp, &Expr, &Expr)> {
    match &expr.kind {
        ExprKind::Arithmetic { op, left, right, overflow: Overflow::Trap, .. } => {
            Some((*op, left, right))
        }
        _ => None,
    }
}
