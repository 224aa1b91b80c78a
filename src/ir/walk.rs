//! Visiting the parts of the IR, in the order in which they are evaluated.

use super::{Block, Expr, ExprKind, Logged, Place, PlaceKind, Printed, Stmt, StmtKind, VariableId};

#[derive(Clone, Copy)]
pub enum Node<'a> {
    Block(&'a Block),
    Stmt(&'a Stmt),
    Expr(&'a Expr),
    Place(&'a Place),
}

pub enum NodeMut<'a> {
    Block(&'a mut Block),
    Stmt(&'a mut Stmt),
    Expr(&'a mut Expr),
    Place(&'a mut Place),
}

/// One definition of the children serves shared and mutable references.
macro_rules! children {
    ($node:ident $(, $mutable:tt)?) => {
        impl<'a> $node<'a> {
            pub fn for_each_child(self, mut visit: impl FnMut(Self)) {
                match self {
                    Self::Block(block) => block.into_iter().map(Self::Stmt).for_each(visit),
                    Self::Stmt(stmt) => Self::parts_of_statement(stmt, &mut visit),
                    Self::Expr(expr) => Self::parts_of_expression(expr, &mut visit),
                    Self::Place(place) => Self::parts_of_place(place, &mut visit),
                }
            }

            fn parts_of_statement(stmt: &'a $($mutable)? Stmt, visit: &mut impl FnMut(Self)) {
                use StmtKind::*;
                match & $($mutable)? stmt.kind {
                    Declare(_) | ReadArray { .. } | Break(_) | Continue(_) => {}
                    CheckImageFolder(_) | WriteImage { .. }  => {}
                    Assign(place, value) => [Self::Place(place), Self::Expr(value)].into_iter().for_each(visit),
                    Fill { values, .. } => values.into_iter().map(Self::Expr).for_each(visit),
                    Evaluate(value) | Push(value) => visit(Self::Expr(value)),
                    If { arms, otherwise } => {
                        for arm in arms {
                            visit(Self::Expr(& $($mutable)? arm.condition));
                            visit(Self::Block(& $($mutable)? arm.body));
                        }
                        visit(Self::Block(otherwise));
                    }
                    While { condition, body, step, .. } => {
                        [Self::Expr(condition), Self::Block(body), Self::Block(step)].into_iter().for_each(visit);
                    }
                    For { first, last, step, body, .. } => {
                        [first, last, step].into_iter().map(Self::Expr).chain([Self::Block(body)]).for_each(visit);
                    }
                    Labelled { body, .. } | Outlined { body, .. } => visit(Self::Block(body)),
                    Return(value) | Trap { value, .. } => value.into_iter().map(Self::Expr).for_each(visit),
                    Print(parts) => parts.into_iter().for_each(|part| match part {
                        Printed::Value(value, _) | Printed::Line(value) => visit(Self::Expr(value)),
                        Printed::Array { preparation, array, .. } => {
                            visit(Self::Block(preparation));
                            visit(Self::Place(array));
                        }
                    }),
                    Versioned { guard, fast, checked } => [guard, fast, checked].into_iter().map(Self::Block).for_each(visit),
                    Attempt { body, recovery } => [body, recovery].into_iter().map(Self::Block).for_each(visit),
                    Deferred { body, undone } => [body, undone].into_iter().map(Self::Block).for_each(visit),
                    Save(Logged { element, position, .. }) | Restore(Logged { element, position, .. }) => {
                        [Self::Place(element), Self::Expr(position)].into_iter().for_each(visit);
                    }
                }
            }

            fn parts_of_expression(expr: &'a $($mutable)? Expr, visit: &mut impl FnMut(Self)) {
                use ExprKind::*;
                match & $($mutable)? expr.kind {
                    Bool(_) | Integer(_) | Float(_) | Text(_) | Null | Read { .. } | Substitute(_) => {}
                    Reciprocal(_) => {}
                    ByReciprocal { dividend, divisor, reciprocal, .. } => {
                        [Self::Expr(dividend), Self::Expr(divisor), Self::Expr(reciprocal)].into_iter().for_each(visit);
                    }
                    Load { place, .. } | Address(place) | Elements(place) => visit(Self::Place(place)),
                    Whole(operand) | Watch { value: operand, .. } => visit(Self::Expr(operand)),
                    Not(operand) | Convert(operand) | Format(operand, _) | New(operand) | BoundsCheck { index: operand, .. } => {
                        visit(Self::Expr(operand));
                    }
                    Arithmetic { left, right, .. }
                    | FloatArithmetic { left, right, .. }
                    | Compare { left, right, .. }
                    | Logic { left, right, .. }
                    | Similar(left, right)
                    | Join(left, right) => [Self::Expr(left), Self::Expr(right)].into_iter().for_each(visit),
                    AllSet { from, to, effort, .. } => {
                        [Self::Expr(from), Self::Expr(to), Self::Expr(effort)].into_iter().for_each(visit);
                    }
                    Call { arguments, .. } => arguments.into_iter().map(Self::Expr).for_each(visit),
                    Sequence(block, value) => [Self::Block(block), Self::Expr(value)].into_iter().for_each(visit),
                }
            }

            fn parts_of_place(place: &'a $($mutable)? Place, visit: &mut impl FnMut(Self)) {
                match & $($mutable)? place.kind {
                    PlaceKind::Variable(_) => {}
                    PlaceKind::Element { array, index } => [Self::Place(array), Self::Expr(index)].into_iter().for_each(visit),
                    PlaceKind::Field { record, .. } => visit(Self::Place(record)),
                    PlaceKind::Deref { pointer, indices, .. } => {
                        visit(Self::Expr(pointer));
                        indices.into_iter().map(Self::Expr).for_each(visit);
                    }
                    PlaceKind::Value(value) | PlaceKind::Run { pointer: value, .. } => visit(Self::Expr(value)),
                }
            }
        }
    };
}
children!(Node);
children!(NodeMut, mut);

impl NodeMut<'_> {
    pub fn reborrow(&mut self) -> NodeMut<'_> {
        match self {
            Self::Block(block) => NodeMut::Block(block),
            Self::Stmt(stmt) => NodeMut::Stmt(stmt),
            Self::Expr(expr) => NodeMut::Expr(expr),
            Self::Place(place) => NodeMut::Place(place),
        }
    }

    pub fn as_ref(&self) -> Node<'_> {
        match self {
            Self::Block(block) => Node::Block(block),
            Self::Stmt(stmt) => Node::Stmt(stmt),
            Self::Expr(expr) => Node::Expr(expr),
            Self::Place(place) => Node::Place(place),
        }
    }

    /// For code whose checks a guard has just made. A guard does not ask whether what it reads is set, so
    /// those checks stay.
    pub fn rely_on_guard(mut self) {
        match &mut self {
            Self::Place(Place { kind: PlaceKind::Deref { is_guarded, .. }, .. }) => {
                *is_guarded = true
            }
            Self::Expr(expr) if !matches!(expr.kind, ExprKind::Load { .. }) => {
                expr.guard_facts.passes |= expr.is_checked()
            }
            _ => {}
        }
        self.for_each_child(Self::rely_on_guard);
    }

    /// For code that will run later than it did; see `Expr::original`.
    pub fn forget_originals(mut self) {
        if let Self::Expr(expr) = &mut self {
            expr.original = None;
        }
        self.for_each_child(Self::forget_originals);
    }
}

impl<'a> Node<'a> {
    /// Visits this node and everything below it.
    pub fn for_each(self, visit: &mut impl FnMut(Self)) {
        visit(self);
        self.for_each_child(|child| child.for_each(visit));
    }

    pub fn any(self, test: &impl Fn(Self) -> bool) -> bool {
        let mut found = test(self);
        self.for_each_child(|child| found = found || child.any(test));
        found
    }

    pub fn size(self) -> usize {
        let mut size = 0;
        self.for_each(&mut |_| size += 1);
        size
    }

    pub fn height(self) -> usize {
        let mut below = 0;
        self.for_each_child(|child| below = below.max(child.height()));
        below + 1
    }

    /// How many of the checks that the optimiser can remove are left here and below.
    pub fn checks(self) -> usize {
        let mut count = 0;
        self.for_each(&mut |node| {
            count += usize::from(match node {
                Self::Expr(expr) => expr.is_checked(),
                Self::Place(place) => place.is_checked(),
                _ => false,
            });
        });
        count
    }

    pub fn asks_if_set(self) -> bool {
        matches!(self, Self::Expr(load @ Expr { kind: ExprKind::Load { .. }, .. }) if load.is_checked())
    }

    pub fn is_outlined(self) -> bool {
        matches!(self, Self::Stmt(Stmt { kind: StmtKind::Outlined { .. }, .. }))
    }

    pub fn is_call(self) -> bool {
        matches!(self, Self::Expr(Expr { kind: ExprKind::Call { .. }, .. }))
    }

    pub fn is_continue(self) -> bool {
        matches!(self, Self::Stmt(Stmt { kind: StmtKind::Continue(_), .. }))
    }

    pub fn is_loop(self) -> bool {
        matches!(self, Self::Stmt(stmt) if stmt.is_loop())
    }

    /// The variable that this node itself names.
    pub fn variable(self) -> Option<VariableId> {
        match self {
            Self::Place(place) => place.as_variable(),
            Self::Expr(Expr { kind: ExprKind::AllSet { array, .. }, .. }) => Some(*array),
            Self::Expr(Expr { kind: ExprKind::Reciprocal(divisor), .. }) => Some(*divisor),
            Self::Stmt(Stmt { kind: StmtKind::Assign(..), .. }) => None,
            _ => self.written_variable(),
        }
    }

    /// The variable that this node itself changes as a whole.
    pub fn replaced_variable(self) -> Option<VariableId> {
        match self {
            Self::Stmt(Stmt { kind: StmtKind::Assign(place, _), .. }) => place.as_variable(),
            _ => self.written_variable(),
        }
    }

    /// The variable that this node itself changes, wholly or in part.
    pub fn written_variable(self) -> Option<VariableId> {
        let Self::Stmt(stmt) = self else { return None };
        match &stmt.kind {
            StmtKind::Assign(place, _) | StmtKind::Restore(Logged { element: place, .. }) => {
                place.root().as_variable()
            }
            StmtKind::Declare(variable)
            | StmtKind::For { variable, .. }
            | StmtKind::Fill { array: variable, .. }
            | StmtKind::ReadArray { array: variable, .. } => Some(*variable),
            _ => None,
        }
    }
}
