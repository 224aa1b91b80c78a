//! The walk over a loop's body that trades checks in it for checks in the test.

use std::mem::replace;

use super::bounds::{BoundsId, Motion};
use super::{Boldness, Planner};
use crate::ir::{
    Block, Expr, ExprKind, IntOp, Interval, Node, NodeMut, Overflow, Place, PlaceKind, Stmt,
    StmtKind, Type,
};

impl Planner<'_> {
    pub(super) fn block(&mut self, block: &mut Block) {
        block.iter_mut().for_each(|stmt| self.statement(stmt));
    }

    /// A block that may not run, or not to its end. What it assigns is unknown afterwards.
    pub(super) fn apart(&mut self, block: &mut Block) {
        let before = self.values.clone();
        self.block(block);
        self.values = before;
        self.forget_written(Node::Block(block));
    }

    fn forget_written(&mut self, node: Node) {
        node.for_each(&mut |node| {
            _ = node.written_variable().map(|variable| self.values.remove(&variable))
        });
    }

    fn statement(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Assign(place, value) => self.assign(place, value),
            StmtKind::If { arms, otherwise } => {
                let was_guarded = self.is_guarded;
                for arm in arms {
                    self.expression(&mut arm.condition);
                    self.is_guarded |= self.depends_on_position(Node::Expr(&arm.condition));
                    self.apart(&mut arm.body);
                }
                self.apart(otherwise);
                self.is_guarded = was_guarded;
            }
            _ => {
                self.children(NodeMut::Stmt(stmt));
                self.forget_written(Node::Stmt(stmt));
            }
        }
    }

    fn children(&mut self, node: NodeMut) {
        node.for_each_child(|child| match child {
            NodeMut::Block(block) => self.apart(block),
            NodeMut::Stmt(stmt) => self.statement(stmt),
            NodeMut::Expr(expr) => _ = self.expression(expr),
            NodeMut::Place(place) => _ = self.place(place),
        });
    }

    /// Whether a condition looks at a moving value with bounds, other than through an element.
    fn depends_on_position(&self, node: Node) -> bool {
        if let Node::Place(place) = node {
            return place
                .as_variable()
                .and_then(|variable| self.values.get(&variable))
                .is_some_and(|&bounds| {
                    matches!(self.test[bounds].motion, Motion::Unit | Motion::Tight)
                });
        }
        let mut depends = false;
        node.for_each_child(|child| depends = depends || self.depends_on_position(child));
        depends
    }

    fn assign(&mut self, place: &mut Place, value: &mut Expr) {
        let index = self.place(place);
        let bounds = match place.as_variable() {
            Some(variable) if self.is_sum(variable, value) => {
                return self.add_to_sum(variable, value);
            }
            _ => self.expression(value),
        };
        if let Some((array, _)) = place.as_element() {
            self.rule_out_mark(array, value, bounds);
            self.cover(array, bounds);
        }
        match (place.root().as_variable(), place.as_variable().zip(bounds)) {
            (_, Some((variable, bounds))) if self.effects.owns(self.test.program, variable) => {
                _ = self.values.insert(variable, bounds)
            }
            (Some(variable), _) => {
                self.values.remove(&variable);
                self.stored.entry(variable).or_default().push(index);
            }
            (None, _) => {}
        }
    }

    /// Whether the test may rely on these bounds to settle a check here.
    pub(super) fn is_usable(&self, bounds: BoundsId) -> bool {
        match self.test[bounds].motion {
            Motion::Loose => self.boldness >= Boldness::SmallValues,
            _ => !self.is_guarded || self.boldness >= Boldness::SmallValues,
        }
    }

    /// The bounds of an integer, if it has any.
    pub(super) fn expression(&mut self, expr: &mut Expr) -> Option<BoundsId> {
        let found = match &mut expr.kind {
            ExprKind::Integer(value) => Some(self.test.constant(*value, &expr.ty)),
            ExprKind::Load { place, checked } => self.load(place, checked, expr.range),
            ExprKind::Arithmetic { .. } => self.arithmetic(expr),
            ExprKind::Within { index, bounds, checked, .. } => {
                let found = self.expression(index);
                if let Some(found) = found.filter(|&found| *checked && self.is_usable(found)) {
                    self.test.require_within(found, *bounds);
                    *checked = false;
                }
                found
            }
            ExprKind::Logic { left, right, .. } => {
                self.expression(left);
                let is_guarded = self.is_guarded || self.depends_on_position(Node::Expr(left));
                let was_guarded = replace(&mut self.is_guarded, is_guarded);
                self.expression(right);
                self.is_guarded = was_guarded;
                None
            }
            _ => {
                self.children(NodeMut::Expr(expr));
                None
            }
        };
        let may_estimate = self.boldness >= Boldness::SmallValues
            && expr.ty.is_integer()
            && is_small(expr.range, &expr.ty);
        found.or_else(|| may_estimate.then(|| self.test.estimate(expr.range, &expr.ty)))
    }

    fn arithmetic(&mut self, expr: &mut Expr) -> Option<BoundsId> {
        let ExprKind::Arithmetic { op, left, right, overflow, checks_divisor } = &mut expr.kind
        else {
            unreachable!("not arithmetic")
        };
        let (a, b) = (self.expression(left), self.expression(right));
        let b = b.filter(|&b| self.is_usable(b))?;
        if op.divides() {
            if self.test[b].motion != Motion::Fixed || right.range.high < 1 {
                return None;
            }
            self.test.require_at_least(b, 1);
            right.range.low = right.range.low.max(1);
            (*checks_divisor, *overflow) = (false, Overflow::Impossible);
        }
        let a = a.filter(|&a| self.is_usable(a));
        if *op == IntOp::Modulo {
            return Some(self.remainder(a, left, b));
        }
        let a = a?;
        // Wrapping may well be what the program means.
        if *overflow == Overflow::Wrap
            && *op == IntOp::Multiply
            && self.test[a].motion != Motion::Fixed
            && self.test[b].motion != Motion::Fixed
        {
            return None;
        }
        // Estimates of operands say less than the range that is already known of the result.
        let is_estimated = [a, b].iter().any(|&operand| self.test[operand].motion == Motion::Loose);
        if is_estimated
            && *overflow == Overflow::Impossible
            && self.is_small_enough(expr.range, &expr.ty)
        {
            return None;
        }
        *overflow = Overflow::Impossible;
        Some(self.test.operate(a, *op, b))
    }

    /// The bounds of a remainder by a positive, fixed divisor.
    fn remainder(
        &mut self,
        dividend: Option<BoundsId>,
        written: &Expr,
        divisor: BoundsId,
    ) -> BoundsId {
        let divisor = self.test[divisor].low.clone();
        if let Some(dividend) =
            dividend.filter(|&dividend| self.test[dividend].motion == Motion::Fixed)
        {
            let remainder = self.test[dividend].low.clone().arithmetic(
                IntOp::Modulo,
                divisor,
                Overflow::Trap,
                written.span,
            );
            return self.test.fixed(remainder);
        }
        // As an index it reaches about all its values, which is not so of an operand in a product.
        let motion = if divisor.is_constant() { Motion::Loose } else { Motion::Tight };
        let highest = self.test.compute(
            divisor,
            IntOp::Subtract,
            Expr::integer(1, &written.ty, written.span),
        );
        self.test.between(Expr::zero(&written.ty, written.span), highest, motion)
    }

    fn load(&mut self, place: &mut Place, checked: &mut bool, range: Interval) -> Option<BoundsId> {
        if let Some(variable) = place.as_variable().filter(|_| place.ty.is_integer()) {
            if !self.effects.keeps(self.test.program, variable) {
                return self.values.get(&variable).copied().inspect(|_| *checked = false);
            }
            *checked = false;
            return Some(self.test.initial(variable));
        }
        let index = self
            .place(place)
            .filter(|&index| self.is_usable(index) && self.test[index].motion < Motion::Loose)?;
        self.element(place, index, checked, range)
    }

    /// Whether values in `range` need no closer look. A test that measures is after tighter bounds.
    pub(super) fn is_small_enough(&self, range: Interval, ty: &Type) -> bool {
        const BITS_WORTH_MEASURING: u32 = 7;
        match self.boldness {
            Boldness::MeasuredValues => fits_in(range, BITS_WORTH_MEASURING),
            _ => is_small(range, ty),
        }
    }

    /// Returns the bounds of the last index, if the place is an element.
    fn place(&mut self, place: &mut Place) -> Option<BoundsId> {
        match &mut place.kind {
            PlaceKind::Element { array, index } => {
                self.place(array);
                self.expression(index)
            }
            PlaceKind::Target { .. } => self.target(place).and(None),
            _ => {
                self.children(NodeMut::Place(place));
                None
            }
        }
    }

    /// Returns the place as the test can name it, if it is the same in every iteration.
    fn target(&mut self, place: &mut Place) -> Option<Place> {
        let (ty, span) = (place.ty.clone(), place.span);
        let PlaceKind::Target { pointer, indices, subject, checked } = &mut place.kind else {
            unreachable!("not a pointer's target")
        };
        let fixed_pointer = self.fixed_pointer(pointer);
        let bounds: Vec<Option<BoundsId>> =
            indices.iter_mut().map(|index| self.expression(index)).collect();
        let is_exact = |bounds: &BoundsId| {
            self.is_usable(*bounds) && self.test[*bounds].motion < Motion::Loose
        };
        let bounds: Vec<BoundsId> =
            bounds.into_iter().map(|bounds| bounds.filter(is_exact)).collect::<Option<_>>()?;
        let fixed_pointer = fixed_pointer?;
        let at = |indices| {
            let kind = PlaceKind::Target {
                pointer: Box::new(fixed_pointer.clone()),
                indices,
                subject: subject.clone(),
                checked: true,
            };
            Place { kind, ty: ty.clone(), span }
        };
        if std::mem::take(checked) {
            self.test.try_ends(&bounds, |indices| {
                ExprKind::Address(Box::new(at(indices))).typed(Type::pointer(ty.clone()), span)
            });
        }
        let is_fixed = bounds.iter().all(|&bounds| self.test[bounds].motion == Motion::Fixed);
        is_fixed.then(|| at(bounds.iter().map(|&bounds| self.test[bounds].low.clone()).collect()))
    }

    /// A pointer that is the same in every iteration. One in memory is loaded once, by the test.
    fn fixed_pointer(&mut self, pointer: &mut Expr) -> Option<Expr> {
        let in_memory = match &mut pointer.kind {
            ExprKind::Load { place, .. } => match place.kind {
                PlaceKind::Variable(variable)
                    if self.effects.keeps(self.test.program, variable) =>
                {
                    return Some(pointer.clone());
                }
                PlaceKind::Variable(variable) => {
                    (!self.effects.written.contains(&variable)).then(|| Place::clone(place))
                }
                PlaceKind::Target { .. } => self.target(place),
                _ => self.place(place).and(None),
            },
            _ => self.expression(pointer).and(None),
        };
        *pointer = self.test.keep(in_memory.filter(|_| self.effects.keeps_pointers())?.load(false));
        Some(pointer.clone())
    }
}

/// Whether values in `range` leave room to be multiplied or summed.
fn is_small(range: Interval, ty: &Type) -> bool {
    fits_in(range, ty.bits() * 3 / 4)
}

fn fits_in(range: Interval, bits: u32) -> bool {
    let limit = 1 << bits;
    !range.is_empty() && Interval::new(-limit, limit).covers(range)
}
