//! The expressions that a debugger evaluates: variables and their parts, arithmetic and logic.
//!
//! They have no calls and change nothing. Where the languages disagree, as in dividing negative
//! integers, there is no answer.

mod parsing;

use std::cmp::Ordering;

use super::{Word, scopes};
use crate::interpreter::{Datum, Stepper, Value};
use crate::ir::{Comparison, Logic};

pub enum Expression {
    Name(String),
    Constant(Value),
    Index(Box<Self>, Box<Self>),
    Field(Box<Self>, u64),
    Not(Box<Self>),
    Logic(Logic, Box<Self>, Box<Self>),
    Compare(Comparison, Box<Self>, Box<Self>),
    /// One of `+ - * / %`.
    Arithmetic(char, Box<Self>, Box<Self>),
}

impl Expression {
    /// In the innermost call.
    pub fn holds(&self, stepper: &Stepper) -> Result<bool, Word> {
        let locals = stepper.frames().next().map(|frame| scopes::locals(stepper, frame, 0));
        let visible = [locals.unwrap_or_default(), scopes::globals(stepper)].concat();
        self.condition(&visible)
    }

    fn condition(&self, visible: &[Datum]) -> Result<bool, Word> {
        match self.evaluate(visible)?.value() {
            Value::Bool(holds) => Ok(holds),
            _ => Err(Word::NotACondition {}),
        }
    }

    /// Of two variables with one name, the first counts.
    pub fn evaluate(&self, visible: &[Datum]) -> Result<Datum, Word> {
        let value = |operand: &Self| operand.evaluate(visible).map(|datum| datum.value());
        let result = match self {
            Self::Name(name) => {
                let found = visible.iter().find(|datum| datum.name == *name);
                return found.cloned().ok_or(Word::NoSuchVariable { name: name.clone() });
            }
            Self::Index(whole, index) => {
                let Value::Integer(index) = value(index)? else { return Err(wrong("[]")) };
                let element = whole.evaluate(visible)?.at_index(index);
                return element.ok_or(Word::NoSuchPart { part: format!("[{index}]") });
            }
            &Self::Field(ref record, position) => {
                let record = record.evaluate(visible)?;
                let exists = record.ty.is_aggregate()
                    && record.ty.as_array().is_none()
                    && position < record.parts();
                let field = exists.then(|| record.part(position));
                return field.ok_or(Word::NoSuchPart { part: format!(".{position}") });
            }
            Self::Constant(constant) => constant.clone(),
            Self::Not(operand) => Value::Bool(!operand.condition(visible)?),
            Self::Logic(op, left, right) => {
                let first = left.condition(visible)?;
                let decides = first == (*op == Logic::Or);
                Value::Bool(if decides { first } else { right.condition(visible)? })
            }
            Self::Compare(op, left, right) => {
                let order =
                    compare(*op, &value(left)?, &value(right)?).ok_or(wrong(op.symbol()))?;
                Value::Bool(op.holds(order))
            }
            &Self::Arithmetic(symbol, ref left, ref right) => {
                compute(symbol, &value(left)?, &value(right)?).ok_or(wrong(&symbol.to_string()))?
            }
        };
        Ok(result.into())
    }
}

fn wrong(symbol: &str) -> Word {
    Word::WrongOperands { symbol: symbol.into() }
}

fn as_float(value: &Value) -> Option<f64> {
    match *value {
        Value::Integer(value) => Some(value as f64),
        Value::Float(value) => Some(value),
        _ => None,
    }
}

/// Nothing if the two cannot be compared so; and inside, nothing for a NaN.
fn compare(op: Comparison, left: &Value, right: &Value) -> Option<Option<Ordering>> {
    Some(match (left, right) {
        (Value::Integer(a), Value::Integer(b)) => a.partial_cmp(b),
        (Value::Bool(a), Value::Bool(b)) => a.partial_cmp(b),
        (Value::Text(a), Value::Text(b)) => a.as_str().partial_cmp(b.as_str()),
        (Value::Pointer(a), Value::Pointer(b)) if op.is_equality() => a.partial_cmp(b),
        _ => as_float(left)?.partial_cmp(&as_float(right)?),
    })
}

fn compute(symbol: char, left: &Value, right: &Value) -> Option<Value> {
    if let (&Value::Integer(a), &Value::Integer(b)) = (left, right) {
        let result = match symbol {
            '+' => a.checked_add(b),
            '-' => a.checked_sub(b),
            '*' => a.checked_mul(b),
            _ if a < 0 || b <= 0 => None,
            '/' => Some(a / b),
            _ => Some(a % b),
        };
        return result.map(Value::Integer);
    }
    let a = as_float(left)?;
    let b = as_float(right)?;
    Some(Value::Float(match symbol {
        '+' => a + b,
        '-' => a - b,
        '*' => a * b,
        _ if b == 0.0 => return None,
        '/' => a / b,
        _ => a % b,
    }))
}
