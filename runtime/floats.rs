//! The arithmetic that needs libm, for compiled code.

use crate::shared::machine;

#[unsafe(no_mangle)]
extern "C" fn aula_power(base: f64, exponent: f64) -> f64 {
    machine::power(base, exponent)
}

/// The remainder with the dividend's sign. Whole numbers, the usual case, avoid the slow `fmod`.
#[unsafe(no_mangle)]
extern "C" fn aula_remainder(dividend: f64, divisor: f64) -> f64 {
    let (whole_dividend, whole_divisor) = (dividend as i64, divisor as i64);
    let are_whole = whole_dividend as f64 == dividend && whole_divisor as f64 == divisor;
    if are_whole && (1..1 << 53).contains(&whole_dividend) && (1..1 << 53).contains(&whole_divisor)
    {
        return (whole_dividend % whole_divisor) as f64;
    }
    dividend % divisor
}
