//! Fully unrolling loops of a few fixed steps, such as those over a cell's neighbours, so that the
//! loop around them becomes the innermost and can be versioned.
//!
//! Why it is sound: each copy of the body follows the assignment that began that iteration, a
//! `break` leaves the block that takes the loop's label, and a loop with a `continue` is left alone.

use super::hot_loops::each_body;
use super::{Rule, Statistics};
use crate::ir::{Block, Expr, Node, NodeMut, Program, Stmt, StmtKind};

const MOST_STEPS: i64 = 5;
/// These are in IR nodes.
const LARGEST_RESULT: usize = 750;
const BUDGET: usize = 8000;

pub fn unroll_tiny_loops(program: &mut Program, statistics: &mut Statistics) {
    let mut budget = BUDGET;
    each_body(program, |program, _, body| {
        Unroller { program, budget: &mut budget, statistics }.visit(NodeMut::Block(body), false);
    });
}

struct Unroller<'a> {
    program: &'a Program,
    budget: &'a mut usize,
    statistics: &'a mut Statistics,
}

impl Unroller<'_> {
    /// Returns whether a loop remains in `node`.
    fn visit(&mut self, node: NodeMut, is_in_loop: bool) -> bool {
        let mut has_loop = false;
        let NodeMut::Stmt(stmt) = node else {
            node.for_each_child(|child| has_loop |= self.visit(child, is_in_loop));
            return has_loop;
        };
        let children_are_in_loop = is_in_loop || stmt.is_loop();
        NodeMut::Stmt(stmt)
            .for_each_child(|child| has_loop |= self.visit(child, children_are_in_loop));
        let is_wanted = is_in_loop && !has_loop && *self.budget > 0;
        if let Some(unrolled) = is_wanted.then(|| unrolled(self.program, stmt)).flatten() {
            self.statistics.note(Rule::UnrollsLoop);
            stmt.kind = unrolled;
            *self.budget = self.budget.saturating_sub(Node::Stmt(stmt).size());
        }
        has_loop || stmt.is_loop()
    }
}

fn unrolled(program: &Program, stmt: &Stmt) -> Option<StmtKind> {
    let StmtKind::For { label, variable, first, last, step, body } = &stmt.kind else {
        return None;
    };
    let from = first.as_integer()?;
    let to = last.as_integer()?;
    let steps =
        to.checked_sub(from)?.checked_add(1).filter(|steps| (1..=MOST_STEPS).contains(steps))?;
    let continues = |node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Continue(target), .. }) if target == label);
    if step.as_integer() != Some(1)
        || Node::Block(body).size() * steps as usize > LARGEST_RESULT
        || Node::Block(body).any(&continues)
    {
        return None;
    }
    let iteration = |value| {
        [program.assign(*variable, Expr::integer(value, &first.ty, first.span))]
            .into_iter()
            .chain(body.iter().cloned())
    };
    Some(StmtKind::Labelled {
        label: *label,
        body: (from..=to).flat_map(iteration).collect::<Block>(),
    })
}
