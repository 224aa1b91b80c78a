//! Store-to-load forwarding across iterations: in `P[i] = P[i - 1] + x`, the last stored value is
//! kept in a variable.
//!
//! No guard can show that `P[i - 1]` is set before the loop, since the loop itself sets it. Taken
//! from a variable it needs no check, and no trip through memory either.
//!
//! Why it is sound: the array has one store, which every iteration that is followed by another
//! runs. Its index is the counter, which steps by one, plus terms that the loop does not change. So
//! an index that is one less names the element that the previous iteration stored, and in the first
//! iteration the one that the guard reads. If that read fails, the loop runs as it was.
//!
//! Forwarding a store adds a variable that the loop changes, so each one is found from fresh effects.

use std::collections::BTreeMap;

use super::effects::Effects;
use super::hot_loops::{HotLoops, each_body, has_named_bounds, replace_by_versions};
use super::{Rule, Statistics};
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, IntOp, Node, NodeId, NodeMut, Overflow, Program, Stmt,
    StmtKind, Tracking, VariableId,
};

/// The coefficient of each product of variables.
type Polynomial = BTreeMap<Vec<VariableId>, i64>;

pub fn forward_stores(program: &mut Program, hot: &HotLoops, statistics: &mut Statistics) {
    each_body(program, |program, function, body| {
        Forwarder { program, function, statistics }.visit(NodeMut::Block(body), hot)
    });
}

struct Forwarder<'a> {
    program: &'a mut Program,
    function: FunctionId,
    statistics: &'a mut Statistics,
}

struct Recurrence {
    /// Where the store is in the loop's body.
    position: usize,
    /// The loads of the element before the one stored.
    loads: Vec<NodeId>,
    /// What those loads give in the first iteration.
    initial: Expr,
}

impl Forwarder<'_> {
    fn visit(&mut self, node: NodeMut, hot: &HotLoops) {
        match node {
            // A loop that has a guard already needs no further copy.
            NodeMut::Stmt(Stmt { kind: StmtKind::Versioned { guard, fast, .. }, .. }) => {
                match &mut fast[..] {
                    [only] if only.is_loop() && has_named_bounds(only) => {
                        guard.extend(self.forward_all(only))
                    }
                    _ => self.visit(NodeMut::Block(fast), hot),
                }
            }
            NodeMut::Stmt(stmt) if hot.contains(stmt) => {
                let Self { program, function, statistics } = self;
                replace_by_versions(program, *function, stmt, |program, original| {
                    let mut fast = original.clone();
                    let guard = Forwarder { program, function: *function, statistics }
                        .forward_all(&mut fast);
                    let fast = vec![fast];
                    let checked = vec![original.clone()];
                    (!guard.is_empty())
                        .then(|| StmtKind::Versioned { guard, fast, checked }.at(original.span))
                })
            }
            _ => node.for_each_child(|child| self.visit(child, hot)),
        }
    }

    /// Rewrites a loop, and returns the guard that must come before it.
    fn forward_all(&mut self, stmt: &mut Stmt) -> Block {
        let mut guard = Block::new();
        loop {
            self.program.renumber(NodeMut::Stmt(stmt));
            let Some(recurrence) = find(self.program, stmt) else { break };
            let StmtKind::For { body, .. } = &mut stmt.kind else {
                unreachable!("only these have recurrences")
            };
            self.statistics.note(if guard.is_empty() {
                Rule::ForwardsStore
            } else {
                Rule::ForwardsAnother
            });
            guard.push(self.forward(body, recurrence));
        }
        guard
    }

    /// Returns the statement that gives the new variable its first value.
    fn forward(
        &mut self,
        body: &mut Block,
        Recurrence { position, loads, initial }: Recurrence,
    ) -> Stmt {
        let program = &mut *self.program;
        let span = body[position].span;
        let carried = program.add_temporary(self.function, "carried", initial.ty.clone(), span);
        replace(NodeMut::Block(body), &|load| {
            let mut stand_in = loads.contains(&load.id).then(|| load.clone())?;
            stand_in.replace_by(program.load(carried, load.span));
            Some(stand_in)
        });
        let is_needed_later = body[position + 1..]
            .iter()
            .any(|stmt| Node::Stmt(stmt).any(&|node| node.variable() == Some(carried)));
        self.statistics.note_if(is_needed_later, Rule::ForwardsPastItsStore);
        let StmtKind::Assign(_, value) = &mut body[position].kind else {
            unreachable!("it is the store")
        };
        let computation = if is_needed_later {
            let computation = program.move_to_temporary(self.function, "stored", value);
            let update = program.assign(carried, value.clone());
            body.push(update);
            computation
        } else {
            // Updating it in place shows a running sum as one.
            program.move_to(carried, value)
        };
        body.insert(position, computation);
        program.assign(carried, initial)
    }
}

fn find(program: &Program, stmt: &Stmt) -> Option<Recurrence> {
    let StmtKind::For { variable: counter, first, step, body, .. } = &stmt.kind else {
        return None;
    };
    if step.as_integer() != Some(1) || Node::Block(body).any(&Node::is_continue) {
        return None;
    }
    let indices = Indices { program, effects: Effects::of(stmt), counter: *counter };
    let at = |(position, store): (usize, &Stmt)| {
        let StmtKind::Assign(place, _) = &store.kind else { return None };
        if !place.ty.is_integer() {
            return None;
        }
        let (array, index) = place.as_element()?;
        let previous = indices.before(index)?;
        let mut stores = 0;
        let mut loads = Vec::new();
        Node::Block(body).for_each(&mut |node| match node {
            Node::Expr(load @ Expr { kind: ExprKind::Load { place, .. }, .. })
                if place.as_element().is_some_and(|(from, index)| {
                    from == array && indices.polynomial(index).as_ref() == Some(&previous)
                }) =>
            {
                loads.push(load)
            }
            _ => stores += usize::from(node.written_variable() == Some(array)),
        });
        // A load under a condition may be there to avoid the very element that the guard would read.
        let is_sure =
            |load: &&Expr| always_evaluates(Node::Block(body), &|expr| expr.id == load.id);
        if stores != 1 || !indices.effects.owns(program, array) {
            return None;
        }
        let sure = loads.iter().copied().find(is_sure)?;

        let mut initial = sure.for_guard();
        replace(NodeMut::Expr(&mut initial), &|expr| {
            (expr.as_variable() == Some(*counter)).then(|| first.for_guard())
        });
        if let ExprKind::Load { checked, .. } = &mut initial.kind {
            *checked = program[array].tracking != Tracking::None;
        }
        Some(Recurrence {
            position,
            loads: loads.into_iter().map(|load| load.id).collect(),
            initial,
        })
    };
    body.iter().enumerate().rev().find_map(at)
}

struct Indices<'a> {
    program: &'a Program,
    effects: Effects<'a>,
    counter: VariableId,
}

impl Indices<'_> {
    /// The value that `index` had one iteration earlier, if it steps with the counter.
    fn before(&self, index: &Expr) -> Option<Polynomial> {
        let mut polynomial = self.polynomial(index)?;
        let moving: Vec<_> =
            polynomial.iter().filter(|(product, _)| product.contains(&self.counter)).collect();
        if moving != [(&vec![self.counter], &1)] {
            return None;
        }
        add(&mut polynomial, Vec::new(), -1).map(|()| polynomial)
    }

    /// An index that cannot fail, in terms of the counter and of variables that the loop keeps.
    fn polynomial(&self, index: &Expr) -> Option<Polynomial> {
        let mut result = Polynomial::new();
        match &index.kind {
            _ if index.is_checked() => return None,
            ExprKind::Integer(value) => add(&mut result, Vec::new(), *value)?,
            ExprKind::BoundsCheck { index, .. } => return self.polynomial(index),
            ExprKind::Arithmetic { op, left, right, .. }
                if !op.divides() && index.overflow() == Overflow::Impossible =>
            {
                let left = self.polynomial(left)?;
                let right = self.polynomial(right)?;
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
            _ => {
                let is_known = |&variable: &VariableId| {
                    variable == self.counter || self.effects.keeps(self.program, variable)
                };
                add(&mut result, vec![index.as_variable().filter(is_known)?], 1)?
            }
        }
        Some(result)
    }
}

fn add(polynomial: &mut Polynomial, mut product: Vec<VariableId>, coefficient: i64) -> Option<()> {
    const MOST_TERMS: usize = 16;
    product.sort();
    let sum = polynomial.remove(&product).unwrap_or(0).checked_add(coefficient)?;
    if sum != 0 {
        polynomial.insert(product, sum);
    }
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

fn replace(node: NodeMut, stand_in: &impl Fn(&Expr) -> Option<Expr>) {
    match node {
        NodeMut::Expr(expr) => match stand_in(expr) {
            Some(variable) => *expr = variable,
            None => NodeMut::Expr(expr).for_each_child(|child| replace(child, stand_in)),
        },
        other => other.for_each_child(|child| replace(child, stand_in)),
    }
}
