//! The arithmetic on floats that the processor lacks.

use crate::libm::{fmod, pow, sqrt};

/// A square and a square root are correctly rounded, which `pow` can miss by the last bit.
pub fn power(base: f64, exponent: f64) -> f64 {
    match exponent {
        2.0 => base * base,
        0.5 if base > 0.0 => sqrt(base),
        _ => whole_power(base, exponent).unwrap_or_else(|| pow(base, exponent)),
    }
}

/// Whole numbers below 2^53 multiply exactly, and a product that passes it never comes back.
fn whole_power(base: f64, exponent: f64) -> Option<f64> {
    let mut left = exponent as u8;
    if base as i64 as f64 != base || f64::from(left) != exponent {
        return None;
    }
    let mut product = 1.0;
    let mut square = base;
    while left > 0 {
        product *= if left % 2 == 1 { square } else { 1.0 };
        square = square * square;
        left /= 2;
    }
    (product.abs() < (1_u64 << 53) as f64).then_some(product)
}

/// The remainder with the dividend's sign. Whole numbers, the usual case, avoid the slow `fmod`.
pub fn remainder(dividend: f64, divisor: f64) -> f64 {
    let whole_dividend = dividend as i64;
    let whole_divisor = divisor as i64;
    let are_whole = whole_dividend as f64 == dividend && whole_divisor as f64 == divisor;
    if are_whole && (1..1 << 53).contains(&whole_dividend) && (1..1 << 53).contains(&whole_divisor)
    {
        return (whole_dividend % whole_divisor) as f64;
    }
    fmod(dividend, divisor)
}
