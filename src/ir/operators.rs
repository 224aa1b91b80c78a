//! The operators, and what they compute.

use std::cmp::Ordering;

use super::Check;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IntOp {
    Add,
    Subtract,
    /// Subtraction from a left operand of zero, reported as a negation.
    Negate,
    Multiply,
    DivideTruncating,
    DivideFlooring,
    /// Takes the divisor's sign.
    Modulo,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Overflow {
    #[default]
    Trap,
    Wrap,
    /// The optimiser has shown that the result fits.
    Impossible,
    /// In a `Deferred`: it may wrap, but then the block is undone.
    Deferred,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FloatOp {
    Add,
    Subtract,
    Multiply,
    Divide,
    /// Takes the dividend's sign.
    Remainder,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Logic {
    And,
    Or,
}

impl IntOp {
    pub fn divides(self) -> bool {
        matches!(self, Self::DivideTruncating | Self::DivideFlooring | Self::Modulo)
    }

    /// The exact result. The divisor is not zero.
    pub fn apply(self, left: i64, right: i64) -> i128 {
        let left = i128::from(left);
        let right = i128::from(right);
        let rounds_down = || left % right != 0 && (left < 0) != (right < 0);
        match self {
            Self::Add => left + right,
            Self::Subtract | Self::Negate => left - right,
            Self::Multiply => left * right,
            Self::DivideTruncating => left / right,
            Self::DivideFlooring => left / right - i128::from(rounds_down()),
            Self::Modulo => left % right + if rounds_down() { right } else { 0 },
        }
    }

    pub fn zero_check(self) -> Check {
        if self == Self::Modulo { Check::RemainderByZero } else { Check::DivideByZero }
    }

    /// The check that an overflow fails, and the first value that goes with it.
    pub fn overflow_check<T>(self, left: T, right: T, wrapped: T) -> (Check, T) {
        match self {
            Self::Add => (Check::Add, wrapped),
            Self::Subtract => (Check::Subtract, wrapped),
            Self::Negate => (Check::Negate, right),
            Self::Multiply => (Check::Multiply, left),
            _ => (Check::Divide, left),
        }
    }
}

impl FloatOp {
    pub fn zero_check(self) -> Option<Check> {
        match self {
            Self::Divide => Some(Check::FloatDivideByZero),
            Self::Remainder => Some(Check::FloatRemainderByZero),
            _ => None,
        }
    }
}

impl Comparison {
    const SYMBOLS: [(&str, Self); 6] = [
        ("==", Self::Equal),
        ("!=", Self::NotEqual),
        ("<", Self::Less),
        ("<=", Self::LessOrEqual),
        (">", Self::Greater),
        (">=", Self::GreaterOrEqual),
    ];

    pub fn from_symbol(symbol: &str) -> Option<Self> {
        Self::SYMBOLS.iter().find(|(written, _)| *written == symbol).map(|&(_, op)| op)
    }

    pub fn symbol(self) -> &'static str {
        Self::SYMBOLS[self as usize].0
    }

    pub fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }

    /// `None` is the order of a NaN.
    pub fn holds(self, order: Option<Ordering>) -> bool {
        let Some(order) = order else { return self == Self::NotEqual };
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessOrEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterOrEqual => order.is_ge(),
        }
    }

    /// The comparison of integers that holds when this one does not.
    pub fn opposite(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterOrEqual,
            Self::LessOrEqual => Self::Greater,
            Self::Greater => Self::LessOrEqual,
            Self::GreaterOrEqual => Self::Less,
        }
    }

    /// The same comparison with its operands exchanged.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            equality => equality,
        }
    }
}
