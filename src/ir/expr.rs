//! Expressions.

use std::rc::Rc;

use super::{
    Block, Comparison, FloatOp, FunctionId, IntOp, Interval, Logic, NodeId, NodeMut, Notation,
    Overflow, Place, PlaceKind, Portion, Stmt, StmtKind, Type, VariableId,
};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub id: NodeId,
    pub kind: ExprKind,
    pub ty: Type,
    /// Where a failure is reported.
    pub span: Span,
    /// The values that an integer may have at this point of the program; the optimiser narrows it.
    pub range: Interval,
    pub guard_facts: GuardFacts,
    /// What the optimiser put this in place of. It has no effects, and is no child: only the audit
    /// evaluates it, and it must then give the same value.
    pub original: Option<Box<Expr>>,
}

/// What holds only in the fast copy of a `Versioned`, because its guard passed. Every other field
/// holds in every copy. The methods `values`, `overflow`, `checks_divisor` and `is_checked` combine both.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct GuardFacts {
    /// The expression's own checks pass, and its result does not wrap around.
    pub passes: bool,
    pub at_least: Option<i32>,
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
    /// Takes this many strings from those that `Push` set aside: a mask, and its arguments.
    Substitute(usize),
    /// `index`, which must lie in `bounds`: the only way in which an array's index is checked.
    BoundsCheck {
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
    /// Runs statements that assign no variable of the source and never jump out, then gives a value.
    Sequence(Block, Box<Expr>),
    /// From the optimiser: 2^64 over a variable, rounded up. Of no use if that is unset or below 2.
    Reciprocal(VariableId),
    /// From the optimiser: a quotient or a remainder, by multiplying. It is exact for a natural dividend
    /// and a divisor above 1, both below 2^31, since the reciprocal errs by less than 2^-64.
    ByReciprocal {
        op: IntOp,
        dividend: Box<Expr>,
        divisor: Box<Expr>,
        reciprocal: Box<Expr>,
    },
    /// From the optimiser: whether elements `from` to `to` are all set, or perhaps false if they are
    /// more than `effort`, for which the code that follows pays. The indices are inside the array.
    AllSet {
        array: VariableId,
        from: Box<Expr>,
        to: Box<Expr>,
        effort: Box<Expr>,
    },
    /// From the optimiser, in an `Attempt`: the integer that a float equals. It fails unless that is in
    /// `Expr::WHOLE`, and for a negative zero.
    Whole(Box<Expr>),
    /// From the optimiser, in a `Deferred`: `value`, or anything if that is outside `bounds`. Their length
    /// is a power of two.
    Watch {
        value: Box<Expr>,
        bounds: Interval,
    },
}

impl ExprKind {
    pub fn typed(self, ty: Type, span: Span) -> Expr {
        let range = match self {
            Self::Integer(value) => Interval::exactly(value),
            _ => ty.range(),
        };
        let guard_facts = GuardFacts::default();
        let id = NodeId::default();
        Expr { id, kind: self, ty, span, range, guard_facts, original: None }
    }
}

impl Expr {
    /// The whole numbers that one addition turns from floats into integers.
    pub const WHOLE: Interval = Interval::new(-(1 << 51), (1 << 51) - 1);

    /// What `ExprKind::Whole` gives.
    pub fn whole_value(float: f64) -> Option<i64> {
        let whole = float as i64;
        let is_exact = (whole as f64).to_bits() == float.to_bits();
        (is_exact && Self::WHOLE.contains(whole)).then_some(whole)
    }

    pub fn whole(self) -> Self {
        let span = self.span;
        ExprKind::Whole(Box::new(self)).typed(Type::I64, span)
    }

    /// Leaves a constant behind, for the caller to replace.
    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::boolean(false, self.span))
    }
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
        let left = Box::new(self);
        let right = Box::new(right);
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

    /// A check for a guard or an attempt, whose failure nobody sees.
    pub fn within(self, bounds: Interval) -> Self {
        let ty = self.ty.clone();
        let span = self.span;
        ExprKind::BoundsCheck { index: Box::new(self), bounds, subject: "".into(), checked: true }
            .typed(ty, span)
    }

    /// A statement that evaluates it, for its checks.
    pub fn evaluated(self) -> Stmt {
        let span = self.span;
        StmtKind::Evaluate(self).at(span)
    }

    pub fn after(self, statements: Block) -> Self {
        if statements.is_empty() {
            return self;
        }
        let ty = self.ty.clone();
        let span = self.span;
        ExprKind::Sequence(statements, Box::new(self)).typed(ty, span)
    }

    /// Puts another expression in its place, and claims that it has the same value.
    pub fn replace_by(&mut self, stand_in: Self) {
        let stand_in = Self { range: self.range, ..stand_in };
        let original = std::mem::replace(self, stand_in);
        self.original = Some(Box::new(original));
    }

    /// Whether it is a division for which 32 bits are enough.
    pub fn is_narrow_division(&self) -> bool {
        let ExprKind::Arithmetic { op, left, right, .. } = &self.kind else { return false };
        let natural = Interval::new(0, Type::I32.range().high);
        op.divides() && (self.ty == Type::I32 || natural.covers(left.values().hull(right.values())))
    }

    pub fn values(&self) -> Interval {
        self.range.intersect(Interval::new(
            self.guard_facts.at_least.map_or(i64::MIN, i64::from),
            i64::MAX,
        ))
    }

    /// What integer arithmetic does here about a result that does not fit.
    pub fn overflow(&self) -> Overflow {
        match self.kind {
            ExprKind::Arithmetic { overflow, .. } if !self.guard_facts.passes => overflow,
            _ => Overflow::Impossible,
        }
    }

    /// Whether integer arithmetic fits when it is read as unsigned too.
    pub fn has_no_unsigned_wrap(&self) -> bool {
        let ExprKind::Arithmetic { op, left, right, .. } = &self.kind else { return false };
        let is_natural = [self, left, right].iter().all(|part| part.values().low >= 0);
        !op.divides() && self.overflow() == Overflow::Impossible && is_natural
    }

    pub fn checks_divisor(&self) -> bool {
        matches!(self.kind, ExprKind::Arithmetic { checks_divisor: true, .. })
            && !self.guard_facts.passes
    }

    /// Whether this load, index or integer arithmetic can itself fail here.
    pub fn is_checked(&self) -> bool {
        match self.kind {
            ExprKind::Load { checked, .. } | ExprKind::BoundsCheck { checked, .. } => {
                checked && !self.guard_facts.passes
            }
            ExprKind::Arithmetic { op, .. } => {
                self.checks_divisor() || (self.overflow() == Overflow::Trap && op != IntOp::Modulo)
            }
            _ => false,
        }
    }

    /// A copy for a guard, where nothing that was known at the original's place need hold. It reads
    /// variables unchecked, since a guard does no harm by reading one that is unset.
    pub fn for_guard(&self) -> Self {
        fn forget(mut node: NodeMut) {
            if let NodeMut::Place(Place { kind: PlaceKind::Deref { is_guarded, .. }, .. }) =
                &mut node
            {
                *is_guarded = false;
            }
            let NodeMut::Expr(expr) = node else { return node.for_each_child(forget) };
            expr.guard_facts = GuardFacts::default();
            expr.original = None;
            if !expr.is_constant() {
                expr.range = expr.ty.range();
            }
            match &mut expr.kind {
                ExprKind::Arithmetic { op, overflow, checks_divisor, .. } => {
                    *overflow = Overflow::Trap;
                    *checks_divisor = op.divides();
                }
                ExprKind::BoundsCheck { checked, .. } => *checked = true,
                ExprKind::Load { checked, .. } => *checked = false,
                _ => {}
            }
            NodeMut::Expr(expr).for_each_child(forget);
        }
        let mut copy = self.clone();
        forget(NodeMut::Expr(&mut copy));
        copy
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

    /// The variable whose address this is, unless that is an array or a record.
    pub fn addressed_scalar(&self) -> Option<VariableId> {
        match &self.kind {
            ExprKind::Address(place) if !place.ty.is_aggregate() => place.as_variable(),
            _ => None,
        }
    }

    pub fn is_constant(&self) -> bool {
        use ExprKind::{Bool, Float, Integer, Null, Text};
        matches!(self.kind, Bool(_) | Integer(_) | Float(_) | Text(_) | Null)
    }
}
