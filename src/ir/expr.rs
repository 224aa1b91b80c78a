//! Expressions, and the places that they read.

use std::cmp::Ordering;
use std::rc::Rc;

use super::{Block, Check, FunctionId, Interval, Notation, Portion, Type, VariableId};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    /// Where a failure is reported.
    pub span: Span,
    /// The values that an integer may have; the optimiser narrows it.
    pub range: Interval,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Bool(bool),
    Integer(i64),
    Float(f64),
    Text(Rc<str>),
    Null,
    /// With `checked`, fails if the place has no value. An aggregate is not copied until it is
    /// assigned or a call begins.
    Load {
        place: Box<Place>,
        checked: bool,
    },
    Arithmetic {
        op: IntOp,
        left: Box<Expr>,
        right: Box<Expr>,
        overflow: Overflow,
        checks_divisor: bool,
    },
    /// Division and remainder fail on a zero divisor.
    FloatArithmetic {
        op: FloatOp,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    Compare {
        op: Comparison,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// Whether two strings are equal apart from letter case and surrounding spaces.
    Similar(Box<Expr>, Box<Expr>),
    Not(Box<Expr>),
    /// Evaluates `right` only if `left` does not decide.
    Logic {
        op: Logic,
        left: Box<Expr>,
        right: Box<Expr>,
    },
    /// Between booleans, integers and floats. A float is truncated, and fails if it does not fit.
    Convert(Box<Expr>),
    Format(Box<Expr>, Notation),
    Join(Box<Expr>, Box<Expr>),
    Substitute {
        mask: Box<Expr>,
        arguments: Vec<Expr>,
    },
    /// `index`, which must lie in `bounds`: the only way in which an array's index is checked.
    Within {
        index: Box<Expr>,
        bounds: Interval,
        subject: Rc<str>,
        checked: bool,
    },
    /// `notation` tells whether `1` and `0` are booleans.
    Read {
        portion: Portion,
        notation: Notation,
        type_name: Rc<str>,
    },
    Call {
        function: FunctionId,
        arguments: Vec<Expr>,
    },
    /// A pointer to the place, free to move over the array or allocation that the place is in.
    Address(Box<Place>),
    /// A pointer over the elements of an array, which remembers the array's dimensions.
    Elements(Box<Place>),
    /// A pointer to this many fresh zeroed elements.
    New(Box<Expr>),
    /// Runs statements that assign only temporaries and never jump out, then gives a value.
    Sequence(Block, Box<Expr>),
    /// From the optimiser: whether elements `from` to `to` are all set, or false if finding out
    /// takes more than `effort` steps. The indices are inside the array.
    AllSet {
        array: VariableId,
        from: Box<Expr>,
        to: Box<Expr>,
        effort: Box<Expr>,
    },
    /// From the optimiser: an `m` such that elements `from` to `to` lie in `-m - 1..=m`.
    /// It also holds for the elements that the array remembers having measured, as `known` must
    /// beforehand. The largest integer makes the array forget them.
    Magnitude {
        array: VariableId,
        from: Box<Expr>,
        to: Box<Expr>,
        known: Box<Expr>,
    },
}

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

#[derive(Clone, Debug)]
pub struct Place {
    pub kind: PlaceKind,
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PlaceKind {
    Variable(VariableId),
    /// The index is inside the array: it is a `Within`, a constant, or was one.
    Element {
        array: Box<Place>,
        index: Box<Expr>,
    },
    Field {
        record: Box<Place>,
        position: usize,
    },
    /// What a pointer points to. Indices follow the pointer's dimensions, and the last one counts
    /// through all that remain.
    Target {
        pointer: Box<Expr>,
        indices: Vec<Expr>,
        subject: Rc<str>,
        checked: bool,
    },
    /// Where an aggregate value lies, so that its parts can be read.
    Value(Box<Expr>),
}

impl ExprKind {
    pub fn typed(self, ty: Type, span: Span) -> Expr {
        let range = match self {
            Self::Integer(value) => Interval::exactly(value),
            _ => ty.range(),
        };
        Expr { kind: self, ty, span, range }
    }
}

impl Expr {
    pub fn boolean(value: bool, span: Span) -> Self {
        ExprKind::Bool(value).typed(Type::Bool, span)
    }

    pub fn integer(value: i64, ty: &Type, span: Span) -> Self {
        ExprKind::Integer(value).typed(ty.clone(), span)
    }

    pub fn float(value: f64, span: Span) -> Self {
        ExprKind::Float(value).typed(Type::F64, span)
    }

    pub fn text(value: &str, span: Span) -> Self {
        ExprKind::Text(value.into()).typed(Type::Text, span)
    }

    /// The value that a scalar starts with.
    pub fn zero(ty: &Type, span: Span) -> Self {
        match ty {
            Type::Bool => Self::boolean(false, span),
            Type::F64 => Self::float(0.0, span),
            Type::Text => Self::text("", span),
            Type::Pointer(_) => ExprKind::Null.typed(ty.clone(), span),
            _ => Self::integer(0, ty, span),
        }
    }

    pub fn arithmetic(self, op: IntOp, right: Self, overflow: Overflow, span: Span) -> Self {
        let ty = self.ty.clone();
        let (left, right) = (Box::new(self), Box::new(right));
        ExprKind::Arithmetic { op, left, right, overflow, checks_divisor: op.divides() }
            .typed(ty, span)
    }

    pub fn float_arithmetic(self, op: FloatOp, right: Self, span: Span) -> Self {
        ExprKind::FloatArithmetic { op, left: Box::new(self), right: Box::new(right) }
            .typed(Type::F64, span)
    }

    pub fn compare(self, op: Comparison, right: Self) -> Self {
        let span = self.span;
        ExprKind::Compare { op, left: Box::new(self), right: Box::new(right) }
            .typed(Type::Bool, span)
    }

    pub fn logic(self, op: Logic, right: Self) -> Self {
        let span = self.span;
        ExprKind::Logic { op, left: Box::new(self), right: Box::new(right) }.typed(Type::Bool, span)
    }

    pub fn negated(self) -> Self {
        let span = self.span;
        ExprKind::Not(Box::new(self)).typed(Type::Bool, span)
    }

    pub fn convert(self, ty: &Type) -> Self {
        let span = self.span;
        match (&self.kind, ty) {
            _ if self.ty == *ty => self,
            (&ExprKind::Integer(value), Type::F64) => Self::float(value as f64, span),
            _ => ExprKind::Convert(Box::new(self)).typed(ty.clone(), span),
        }
    }

    pub fn after(self, statements: Block) -> Self {
        if statements.is_empty() {
            return self;
        }
        let (ty, span) = (self.ty.clone(), self.span);
        ExprKind::Sequence(statements, Box::new(self)).typed(ty, span)
    }

    pub fn as_integer(&self) -> Option<i64> {
        match self.kind {
            ExprKind::Integer(value) => Some(value),
            _ => None,
        }
    }

    /// The variable that this reads whole, if that is all it does.
    pub fn as_variable(&self) -> Option<VariableId> {
        match &self.kind {
            ExprKind::Load { place, .. } => place.as_variable(),
            _ => None,
        }
    }

    pub fn is_constant(&self) -> bool {
        use ExprKind::{Bool, Float, Integer, Null, Text};
        matches!(self.kind, Bool(_) | Integer(_) | Float(_) | Text(_) | Null)
    }
}

impl Place {
    pub fn load(self, checked: bool) -> Expr {
        let (ty, span) = (self.ty.clone(), self.span);
        ExprKind::Load { place: Box::new(self), checked }.typed(ty, span)
    }

    /// An element of this array; `index` is inside it.
    pub fn element(self, index: Expr, span: Span) -> Self {
        let ty = self.ty.as_array().expect("only arrays have elements").element.clone();
        Self {
            kind: PlaceKind::Element { array: Box::new(self), index: Box::new(index) },
            ty,
            span,
        }
    }

    pub fn as_variable(&self) -> Option<VariableId> {
        match self.kind {
            PlaceKind::Variable(variable) => Some(variable),
            _ => None,
        }
    }

    /// The array variable and the index, if this is an element of one.
    pub fn as_element(&self) -> Option<(VariableId, &Expr)> {
        match &self.kind {
            PlaceKind::Element { array, index } => Some((array.as_variable()?, index)),
            _ => None,
        }
    }

    /// The place that this one is a part of, through any number of elements and fields.
    pub fn root(&self) -> &Self {
        match &self.kind {
            PlaceKind::Element { array: whole, .. } | PlaceKind::Field { record: whole, .. } => {
                whole.root()
            }
            _ => self,
        }
    }
}

impl IntOp {
    pub fn divides(self) -> bool {
        matches!(self, Self::DivideTruncating | Self::DivideFlooring | Self::Modulo)
    }

    /// The exact result. The divisor is not zero.
    pub fn apply(self, left: i64, right: i64) -> i128 {
        let (left, right) = (i128::from(left), i128::from(right));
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
