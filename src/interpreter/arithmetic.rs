//! Arithmetic and conversions on words.

use super::bytecode::Width;
use super::state::failed;
use crate::ir::{Check, FloatOp, IntOp, Type};
use crate::shared::fault::Fault;
use crate::shared::floats;

pub fn bits(value: f64) -> i64 {
    value.to_bits().cast_signed()
}

/// A divisor is not zero.
#[inline(always)]
pub fn on_integers(op: IntOp, left: i64, right: i64, width: Width) -> Result<i64, Fault> {
    let (wide, overflows) = match op {
        IntOp::Add => left.overflowing_add(right),
        IntOp::Subtract | IntOp::Negate => left.overflowing_sub(right),
        IntOp::Multiply => left.overflowing_mul(right),
        IntOp::DivideTruncating => left.overflowing_div(right),
        IntOp::DivideFlooring | IntOp::Modulo => {
            let (quotient, overflows) = left.overflowing_div(right);
            let remainder = left.wrapping_rem(right);
            let rounds_down = remainder != 0 && (remainder < 0) != (right < 0);
            match op {
                IntOp::Modulo => (remainder + if rounds_down { right } else { 0 }, false),
                _ => (quotient - i64::from(rounds_down), overflows),
            }
        }
    };
    let wrapped = if width.is_narrow { (wide as i32).into() } else { wide };
    if (overflows || wrapped != wide) && !width.wraps {
        let (check, first) = op.overflow_check(left, right, wrapped);
        return failed(check, [first, right, if width.is_narrow { 32 } else { 64 }]);
    }
    Ok(wrapped)
}

#[inline(always)]
pub fn on_floats(op: FloatOp, left: f64, right: f64) -> Result<i64, Fault> {
    if right == 0.0
        && let Some(check) = op.zero_check()
    {
        return failed(check, [bits(left), 0, 0]);
    }
    Ok(bits(match op {
        FloatOp::Add => left + right,
        FloatOp::Subtract => left - right,
        FloatOp::Multiply => left * right,
        FloatOp::Divide => left / right,
        FloatOp::Remainder => floats::remainder(left, right),
        FloatOp::Power => floats::power(left, right),
    }))
}

pub fn convert(word: i64, [from, to]: [&Type; 2]) -> Result<i64, Fault> {
    let float = f64::from_bits(word.cast_unsigned());
    match (from, to) {
        (Type::F64, Type::Bool) => Ok((float != 0.0).into()),
        (Type::F64, _) => match i64::try_from(float as i128) {
            Ok(whole) if !float.is_nan() && to.range().contains(whole) => Ok(whole),
            _ => failed(Check::FloatToInteger, [word, 0, to.bits().into()]),
        },
        (_, Type::Bool) => Ok((word != 0).into()),
        (_, Type::F64) => Ok(bits(word as f64)),
        _ => Ok(word),
    }
}
