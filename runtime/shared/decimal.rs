//! Rounding a float to some significant digits, exactly, with ties going to the even digit.

use core::cmp::Ordering;
use core::fmt::{self, Write};

/// `digits` has exactly as many as were asked for, and its first is worth `10^exponent`.
pub struct Decimal {
    pub digits: u64,
    pub exponent: i32,
}

/// 5²⁷ is the last that fits.
const POWERS_OF_FIVE: [u64; 28] = {
    let mut powers = [1; 28];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = 5 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// `value` is positive and finite, and `count` is from 1 to 17.
#[inline(always)]
pub fn rounded(value: f64, count: i32) -> Decimal {
    with_wide_integers(value, count).unwrap_or_else(|| with_the_library(value, count))
}

/// Covers the values of everyday sizes.
#[inline(always)]
fn with_wide_integers(value: f64, count: i32) -> Option<Decimal> {
    let bits = value.to_bits();
    let mantissa = bits & ((1 << 52) - 1) | 1 << 52;
    let binary = (bits >> 52) as i32 - 1075;
    let limit = POWERS_OF_FIVE[count as usize] << count;
    // The logarithm of the value's leading bit is its own, or one less.
    let mut exponent = ((binary + 52) * 78913) >> 18;
    let mut found = scaled(mantissa, binary, count - 1 - exponent)?;
    if found.0 >= limit {
        exponent += 1;
        found = scaled(mantissa, binary, count - 1 - exponent)?;
    }
    let (whole, fraction) = found;
    let digits = whole + u64::from(fraction.is_gt() || (fraction.is_eq() && whole % 2 == 1));
    Some(if digits == limit {
        Decimal { digits: limit / 10, exponent: exponent + 1 }
    } else {
        Decimal { digits, exponent }
    })
}

/// The whole part of `mantissa · 2^binary · 10^decimal`, and how the rest compares with a half.
#[inline(always)]
fn scaled(mantissa: u64, binary: i32, decimal: i32) -> Option<(u64, Ordering)> {
    let fives = u128::from(*POWERS_OF_FIVE.get(decimal.unsigned_abs() as usize)?);
    let twos = binary + decimal;
    if decimal >= 0 {
        let product = u128::from(mantissa) * fives;
        let shift = u32::try_from(-twos).ok().filter(|shift| (1..128).contains(shift))?;
        return Some(((product >> shift) as u64, (product << (128 - shift)).cmp(&(1 << 127))));
    }
    if twos.abs() > 60 {
        return None;
    }
    let dividend = u128::from(mantissa) << twos.max(0);
    let divisor = fives << (-twos).max(0);
    let whole = dividend / divisor;
    Some((whole as u64, (2 * (dividend - whole * divisor)).cmp(&divisor)))
}

#[cold]
fn with_the_library(value: f64, count: i32) -> Decimal {
    /// Reads `1.25e-7` as it is written.
    #[derive(Default)]
    struct Reader {
        numbers: [u64; 2],
        is_in_exponent: bool,
        is_negative: bool,
    }
    impl Write for Reader {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            for byte in text.bytes() {
                let number = &mut self.numbers[usize::from(self.is_in_exponent)];
                match byte {
                    b'e' => self.is_in_exponent = true,
                    b'-' => self.is_negative = true,
                    b'.' => {}
                    digit => *number = *number * 10 + u64::from(digit - b'0'),
                }
            }
            Ok(())
        }
    }
    let mut reader = Reader::default();
    _ = write!(reader, "{value:.*e}", count as usize - 1);
    let [digits, exponent] = reader.numbers;
    Decimal {
        digits,
        exponent: if reader.is_negative { -(exponent as i32) } else { exponent as i32 },
    }
}
