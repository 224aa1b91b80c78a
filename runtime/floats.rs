//! The arithmetic on floats that the processor lacks, for compiled code.

use crate::shared::floats;

#[unsafe(no_mangle)]
extern "C" fn aula_power(base: f64, exponent: f64) -> f64 {
    floats::power(base, exponent)
}

#[unsafe(no_mangle)]
extern "C" fn aula_remainder(dividend: f64, divisor: f64) -> f64 {
    floats::remainder(dividend, divisor)
}
