//! Recurrences such as `P[i] = P[i - 1] + x`: keeping the last stored value in a variable.
//!
//! No test can show that `P[i - 1]` is set before the loop, since the loop itself sets it. Taken
//! from a variable it needs no check, and no trip through memory either.

use std::collections::BTreeMap;
use std::mem::replace;

use super::bounds::Test;
use super::checks_in;
use super::effects::Effects;
use crate::ir::{
    Block, Expr, ExprKind, IntOp, Interval, Node, NodeMut, Overflow, Program, Stmt, StmtKind,
    Tracking, Type, VariableId,
};

/// The coefficient of each product of variables.
type Polynomial = BTreeMap<Vec<VariableId>, i64>;

/// Rewrites a loop whose indices have no checks left, adding to its test. Returns whether it did.
pub fn carry_stored_values(stmt: &mut Stmt, test: &mut Test) -> bool {
    let effects = Effects::of(stmt);
    let may_skip_a_store = Node::Stmt(stmt).any(&Node::is_continue);
    let StmtKind::For { variable, first, step, body, .. } = &mut stmt.kind else { return false };
    if step.as_integer() != Some(1) || may_skip_a_store {
        return false;
    }
    let mut carrier = Carrier { test, effects, counter: *variable, first };
    (0..body.len()).rev().filter_map(|position| carrier.carry(body, position)).count() > 0
}

struct Carrier<'a, 'p> {
    test: &'a mut Test<'p>,
    effects: Effects,
    counter: VariableId,
    first: &'a Expr,
}

impl Carrier<'_, '_> {
    /// If the statement at `position` is an array's only store, carries its value.
    fn carry(&mut self, body: &mut Block, position: usize) -> Option<()> {
        let StmtKind::Assign(place, _) = &body[position].kind else { return None };
        let (array, index) = place.as_element().filter(|_| place.ty.is_integer())?;
        let (ty, index_type) = (place.ty.clone(), index.ty.clone());
        let mut previous = self.polynomial(self.test.program, index)?;
        let moving: Vec<_> =
            previous.iter().filter(|(product, _)| product.contains(&self.counter)).collect();
        let mut stores = 0;
        Node::Block(body)
            .for_each(&mut |node| stores += usize::from(node.written_variable() == Some(array)));
        if moving != [(&vec![self.counter], &1)]
            || stores != 1
            || !self.effects.owns(self.test.program, array)
        {
            return None;
        }
        add(&mut previous, Vec::new(), -1)?;
        // A load under a condition may be there to avoid the very element that the test would read.
        let is_wanted = |this: &Self, expr: &Expr| match &expr.kind {
            ExprKind::Load { place, .. } => place.as_element().is_some_and(|(from, index)| {
                from == array
                    && this.polynomial(this.test.program, index).as_ref() == Some(&previous)
            }),
            _ => false,
        };
        if !body
            .iter()
            .any(|stmt| always_evaluates(Node::Stmt(stmt), &|expr| is_wanted(self, expr)))
        {
            return None;
        }

        let initial = self.element_before_the_loop(array, &previous, &index_type)?;
        let carried = self.test.keep(initial).as_variable()?;
        replace_loads(NodeMut::Block(body), &|expr| {
            is_wanted(self, expr)
                .then(|| Expr { range: expr.range, ..self.test.program.load(carried, expr.span) })
        });
        // Updating it in place, where nothing later needs the old value, shows a running sum as one.
        let is_needed_later = body[position + 1..]
            .iter()
            .any(|stmt| Node::Stmt(stmt).any(&|node| node.variable() == Some(carried)));
        let stored = if is_needed_later { self.test.temporary("stored", ty) } else { carried };
        let (program, span) = (&*self.test.program, body[position].span);
        let StmtKind::Assign(_, value) = &mut body[position].kind else { return None };
        let computed = replace(value, Expr { range: value.range, ..program.load(stored, span) });
        body.insert(position, program.assign(stored, computed));
        body.extend(is_needed_later.then(|| program.assign(carried, program.load(stored, span))));
        Some(())
    }

    fn element_before_the_loop(
        &mut self,
        array: VariableId,
        index: &Polynomial,
        ty: &Type,
    ) -> Option<Expr> {
        let span = self.test.span;
        let mut sum = Expr::zero(ty, span);
        for (product, &coefficient) in index {
            let mut term = Expr::integer(
                Some(coefficient).filter(|&value| ty.range().contains(value))?,
                ty,
                span,
            );
            for &variable in product {
                let factor = if variable == self.counter {
                    self.first.clone()
                } else {
                    self.test.value_before(variable)
                };
                term = self.test.compute(term, IntOp::Multiply, factor);
            }
            sum = self.test.compute(sum, IntOp::Add, term);
        }
        let (whole, is_tracked) = (
            self.test.program.place(array, span),
            self.test.program[array].tracking != Tracking::None,
        );
        let bounds = whole.ty.as_array().map(|array| Interval::new(array.first, array.last()))?;
        let index =
            ExprKind::Within { index: Box::new(sum), bounds, subject: "".into(), checked: true }
                .typed(ty.clone(), span);
        Some(whole.element(index, span).load(is_tracked))
    }

    /// An index without checks, in terms of the counter and of variables that the loop keeps.
    fn polynomial(&self, program: &Program, index: &Expr) -> Option<Polynomial> {
        if checks_in(Node::Expr(index)) > 0 {
            return None;
        }
        let mut result = Polynomial::new();
        match &index.kind {
            ExprKind::Integer(value) => add(&mut result, Vec::new(), *value)?,
            ExprKind::Within { index, .. } => return self.polynomial(program, index),
            ExprKind::Arithmetic { op, left, right, overflow: Overflow::Impossible, .. }
                if !op.divides() =>
            {
                let (left, right) =
                    (self.polynomial(program, left)?, self.polynomial(program, right)?);
                if *op != IntOp::Multiply {
                    let sign = if *op == IntOp::Add { 1 } else { -1 };
                    result = left;
                    right.into_iter().try_for_each(|(product, factor)| {
                        add(&mut result, product, factor.checked_mul(sign)?)
                    })?;
                } else {
                    for ((a, x), (b, y)) in
                        left.iter().flat_map(|term| std::iter::repeat(term).zip(&right))
                    {
                        add(&mut result, [&a[..], b].concat(), x.checked_mul(*y)?)?;
                    }
                }
            }
            _ => add(
                &mut result,
                vec![index.as_variable().filter(|&variable| {
                    variable == self.counter || self.effects.keeps(program, variable)
                })?],
                1,
            )?,
        }
        Some(result)
    }
}

fn add(polynomial: &mut Polynomial, mut product: Vec<VariableId>, coefficient: i64) -> Option<()> {
    const MOST_TERMS: usize = 16;
    product.sort();
    let sum = polynomial.remove(&product).unwrap_or(0).checked_add(coefficient)?;
    polynomial.extend((sum != 0).then_some((product, sum)));
    (polynomial.len() <= MOST_TERMS).then_some(())
}

/// Whether running `node` surely evaluates an expression that passes `test`.
fn always_evaluates(node: Node, test: &impl Fn(&Expr) -> bool) -> bool {
    match node {
        Node::Expr(expr) if test(expr) => true,
        Node::Expr(Expr { kind: ExprKind::Logic { left, .. }, .. }) => {
            always_evaluates(Node::Expr(left), test)
        }
        Node::Stmt(Stmt { kind: StmtKind::If { arms, .. }, .. }) => {
            arms.first().is_some_and(|arm| always_evaluates(Node::Expr(&arm.condition), test))
        }
        _ => {
            let mut found = false;
            node.for_each_child(|child| found = found || always_evaluates(child, test));
            found
        }
    }
}

fn replace_loads(node: NodeMut, stand_in: &impl Fn(&Expr) -> Option<Expr>) {
    match node {
        NodeMut::Expr(expr) => match stand_in(expr) {
            Some(variable) => *expr = variable,
            None => NodeMut::Expr(expr).for_each_child(|child| replace_loads(child, stand_in)),
        },
        other => other.for_each_child(|child| replace_loads(child, stand_in)),
    }
}
