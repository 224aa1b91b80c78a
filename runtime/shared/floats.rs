//! The arithmetic on floats that the processor lacks.

// These are musl's `pow` and `fmod`, which `build/runtime.rs` gives to both engines so that they round
// alike. Unlike glibc's, they leave `errno` alone.
unsafe extern "C" {
    safe fn aula_pow(base: f64, exponent: f64) -> f64;
    safe fn aula_fmod(dividend: f64, divisor: f64) -> f64;
}

pub fn power(base: f64, exponent: f64) -> f64 {
    aula_pow(base, exponent)
}

/// The remainder with the dividend's sign. Whole numbers, the usual case, avoid the slow `fmod`.
pub fn remainder(dividend: f64, divisor: f64) -> f64 {
    let (whole_dividend, whole_divisor) = (dividend as i64, divisor as i64);
    let are_whole = whole_dividend as f64 == dividend && whole_divisor as f64 == divisor;
    if are_whole && (1..1 << 53).contains(&whole_dividend) && (1..1 << 53).contains(&whole_divisor)
    {
        return (whole_dividend % whole_divisor) as f64;
    }
    aula_fmod(dividend, divisor)
}
