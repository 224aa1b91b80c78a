//! Arithmetic and comparisons on ranges.

use crate::ir::{Comparison, IntOp, Interval, Type};

/// The lowest and the highest exact result, over all operands but a zero divisor.
pub fn extremes(op: IntOp, left: Interval, right: Interval) -> Option<(i128, i128)> {
    let signs =
        [Interval::new(i64::MIN, -1), Interval::new(1, i64::MAX)].map(|sign| right.intersect(sign));
    let rights = if op.divides() { &signs[..] } else { &[right] };
    let results =
        rights.iter().filter(|right| !left.is_empty() && !right.is_empty()).flat_map(|right| {
            match op {
                IntOp::Modulo if right.low > 0 => [0, 0, 0, i128::from(right.high) - 1],
                IntOp::Modulo => [0, 0, 0, i128::from(right.low) + 1],
                // Within one sign of the divisor, each of these is monotonic in each operand.
                _ => [
                    (left.low, right.low),
                    (left.low, right.high),
                    (left.high, right.low),
                    (left.high, right.high),
                ]
                .map(|(a, b)| op.apply(a, b)),
            }
        });
    results.fold(None, |extremes, result| {
        Some(extremes.map_or((result, result), |(low, high): (i128, i128)| {
            (low.min(result), high.max(result))
        }))
    })
}

/// What is left over by a `division`.
pub fn remainders(division: IntOp, dividend: Interval, divisor: Interval) -> Interval {
    if division == IntOp::DivideFlooring {
        let exact = extremes(IntOp::Modulo, dividend, divisor);
        return exact.map_or(Interval::EMPTY, |exact| clamp(exact, Type::I64.range()));
    }
    let largest = i128::from(divisor.low.unsigned_abs().max(divisor.high.unsigned_abs())) - 1;
    clamp((-largest, largest), dividend.hull(Interval::exactly(0)))
}

pub fn fits((low, high): (i128, i128), within: Interval) -> bool {
    low >= within.low.into() && high <= within.high.into()
}

/// The part of `low..=high` that lies in `within`.
pub fn clamp((low, high): (i128, i128), within: Interval) -> Interval {
    match (i64::try_from(low.max(within.low.into())), i64::try_from(high.min(within.high.into()))) {
        (Ok(low), Ok(high)) if low <= high => Interval::new(low, high),
        _ => Interval::EMPTY,
    }
}

/// The values of `left` for which `left op right` can hold.
pub fn satisfying(left: Interval, op: Comparison, right: Interval) -> Interval {
    let low = i128::from(right.low);
    let high = i128::from(right.high);
    let allowed = match op {
        Comparison::Equal => (low, high),
        Comparison::Less => (i128::MIN, high - 1),
        Comparison::LessOrEqual => (i128::MIN, high),
        Comparison::Greater => (low + 1, i128::MAX),
        Comparison::GreaterOrEqual => (low, i128::MAX),
        Comparison::NotEqual if right == Interval::exactly(left.low) => (low + 1, i128::MAX),
        Comparison::NotEqual if right == Interval::exactly(left.high) => (i128::MIN, high - 1),
        Comparison::NotEqual => return left,
    };
    clamp(allowed, left)
}
