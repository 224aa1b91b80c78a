//! Finding `a - a / b * b`, the remainder in the languages that have no operator for it.
//!
//! The quotient may also come from a variable, as long as nothing that it was made from has changed.
//! Only a division that fails on overflow counts, so the quotient is exact.

use std::collections::HashMap;

use crate::ir::{
    Block, Expr, ExprKind, IntOp, Node, NodeId, Overflow, Program, Stmt, StmtKind, VariableId,
};

const MOST_QUOTIENTS: usize = 4;

#[derive(Default)]
pub struct Remainders {
    /// Each `a / b * b`, with whether `b` comes first.
    pub products: HashMap<NodeId, (IntOp, bool)>,
    /// Each `a - a / b * b`.
    pub differences: HashMap<NodeId, IntOp>,
}

#[derive(Clone, Copy)]
struct Division<'a> {
    op: IntOp,
    dividend: &'a Expr,
    divisor: &'a Expr,
}

/// The variables that hold a quotient at some point.
type Quotients<'a> = Vec<(VariableId, Division<'a>)>;

impl Remainders {
    pub fn of(program: &Program) -> Self {
        let mut finder = Finder { program, found: Self::default() };
        program.functions.iter().for_each(|function| finder.block(&function.body, Vec::new()));
        finder.found
    }
}

struct Finder<'a> {
    program: &'a Program,
    found: Remainders,
}

impl<'a> Finder<'a> {
    fn block(&mut self, block: &'a Block, mut quotients: Quotients<'a>) {
        for stmt in block {
            // An assignment takes effect only after its value has been computed.
            Node::Stmt(stmt).for_each_child(|part| self.forget_changed(part, &mut quotients));
            if stmt.is_loop() {
                self.forget_written(Node::Stmt(stmt), &mut quotients);
            }
            self.visit(Node::Stmt(stmt), &quotients);
            self.forget_written(Node::Stmt(stmt), &mut quotients);
            let is_lasting = |&(holder, division): &(_, Division)| !division.reads(holder);
            quotients.extend(self.quotient_in(stmt).filter(is_lasting));
            quotients.drain(..quotients.len().saturating_sub(MOST_QUOTIENTS));
        }
    }

    fn quotient_in(&self, stmt: &'a Stmt) -> Option<(VariableId, Division<'a>)> {
        let StmtKind::Assign(place, value) = &stmt.kind else { return None };
        let holder = place.as_variable().filter(|&holder| !self.program[holder].is_addressed)?;
        let is_in_memory = |node: Node| match node {
            Node::Place(place) => {
                place.as_variable().is_none_or(|id| self.program[id].is_addressed)
            }
            _ => false,
        };
        let division = as_division(value)?;
        if Node::Expr(value).any(&is_in_memory) { None } else { Some((holder, division)) }
    }

    fn forget_changed(&self, node: Node, quotients: &mut Quotients) {
        if !quotients.is_empty() {
            node.for_each(&mut |node| self.forget_written(node, quotients));
        }
    }

    fn forget_written(&self, node: Node, quotients: &mut Quotients) {
        if node.is_call() {
            quotients.clear();
        } else if let Some(written) = node.written_variable() {
            quotients.retain(|&(holder, division)| holder != written && !division.reads(written));
        }
    }

    fn visit(&mut self, node: Node<'a>, quotients: &Quotients<'a>) {
        match node {
            Node::Block(block) => return self.block(block, quotients.clone()),
            Node::Expr(expr @ Expr { kind: ExprKind::Arithmetic { op, left, right, .. }, .. }) => {
                if let Some((division, is_reversed)) = as_product(expr, quotients) {
                    self.found.products.insert(expr.id, (division.op, is_reversed));
                } else if *op == IntOp::Subtract
                    && let Some((division, _)) = as_product(right, quotients)
                    && left.is_same_as(division.dividend)
                {
                    self.found.differences.insert(expr.id, division.op);
                }
            }
            _ => {}
        }
        node.for_each_child(|child| self.visit(child, quotients));
    }
}

impl Division<'_> {
    fn reads(self, variable: VariableId) -> bool {
        [self.dividend, self.divisor]
            .iter()
            .any(|operand| Node::Expr(operand).any(&|node| node.variable() == Some(variable)))
    }
}

fn as_division(expr: &Expr) -> Option<Division<'_>> {
    let ExprKind::Arithmetic { op, left, right, overflow: Overflow::Trap, .. } = &expr.kind else {
        return None;
    };
    // Being the same as itself, an operand has no effects.
    let is_simple = |operand: &&Expr| operand.is_same_as(operand);
    (op.divides() && *op != IntOp::Modulo && [&**left, right].iter().all(is_simple))
        .then_some(Division { op: *op, dividend: left, divisor: right })
}

fn as_product<'a>(expr: &'a Expr, quotients: &Quotients<'a>) -> Option<(Division<'a>, bool)> {
    let ExprKind::Arithmetic { op: IntOp::Multiply, left, right, overflow: Overflow::Trap, .. } =
        &expr.kind
    else {
        return None;
    };
    [(left, right, false), (right, left, true)].into_iter().find_map(|(quotient, factor, order)| {
        let held = quotients.iter().find(|&&(holder, _)| quotient.as_variable() == Some(holder));
        let division = held.map(|&(_, division)| division).or_else(|| as_division(quotient))?;
        factor.is_same_as(division.divisor).then_some((division, order))
    })
}
