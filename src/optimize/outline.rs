//! Outlining: cutting very long functions into pieces. LLVM's time grows faster than a function's size, but
//! only in proportion to the number of functions.
//!
//! Why it is sound: a piece is a run of statements that stays where it was. A long statement is
//! first spread into several that evaluate the same things in the same order.

use std::mem::{replace, take};

use super::hot_loops::each_body;
use super::{Goal, Rule, Statistics};
use crate::ir::{
    Block, Expr, ExprKind, FunctionId, Node, NodeMut, Printed, Program, Stmt, StmtKind, Type,
};

/// Sizes are in IR nodes, and a check counts for several: it is a way out of every loop around it.
const SIZE_OF_A_CHECK: usize = 7;
const SIZE_OF_A_CALL: usize = 8;
const TALLEST_WHOLE_FUNCTION: usize = 100;

pub fn split_long_functions(program: &mut Program, goal: Goal, statistics: &mut Statistics) {
    // A debugger shows the variables of a function only if it is whole, so only a huge one is cut.
    let tolerance = if goal.is_for_debugging && goal.level == 0 { 10 } else { 1 };
    // Anything smaller would not shrink by being cut.
    let piece_size = goal.thresholds.piece_size.max(3 * SIZE_OF_A_CALL);
    each_body(program, |program, function, body| {
        // A recursive function's frame cost counts on no more than one piece's worth.
        let limit = tolerance * piece_size * if program[function].frame_cost > 0 { 1 } else { 3 };
        if size(Node::Block(body)) > limit
            || Node::Block(body).height() > tolerance * TALLEST_WHOLE_FUNCTION
        {
            Splitter { program, function, piece_size, statistics }.block(body);
        }
    });
}

fn size(node: Node) -> usize {
    node.size() + SIZE_OF_A_CHECK * node.checks()
}

/// What is left of a node once its pieces are cut out.
#[derive(Clone, Copy, Default)]
struct Rest {
    size: usize,
    loop_depth: usize,
}

impl Rest {
    const CALL: Self = Self { size: SIZE_OF_A_CALL, loop_depth: 0 };

    fn plus(self, other: Self) -> Self {
        Self { size: self.size + other.size, loop_depth: self.loop_depth.max(other.loop_depth) }
    }
}

struct Splitter<'a> {
    program: &'a mut Program,
    function: FunctionId,
    piece_size: usize,
    statistics: &'a mut Statistics,
}

impl Splitter<'_> {
    fn node(&mut self, node: NodeMut) -> Rest {
        match node {
            NodeMut::Block(block) => self.block(block),
            NodeMut::Stmt(stmt) => self.statement(stmt),
            NodeMut::Expr(expr) => self.expression(expr),
            place @ NodeMut::Place(_) => self.children(place),
        }
    }

    fn children(&mut self, node: NodeMut) -> Rest {
        let is_checked = match &node {
            NodeMut::Expr(expr) => expr.is_checked(),
            NodeMut::Place(place) => place.is_checked(),
            NodeMut::Block(_) | NodeMut::Stmt(_) => false,
        };
        let mut rest = Rest { size: 1 + SIZE_OF_A_CHECK * usize::from(is_checked), loop_depth: 0 };
        node.for_each_child(|child| rest = rest.plus(self.node(child)));
        rest
    }

    fn block(&mut self, block: &mut Block) -> Rest {
        let mut rests: Vec<Rest> = block.iter_mut().map(|stmt| self.statement(stmt)).collect();
        loop {
            let total = rests.iter().fold(Rest::default(), |total, &rest| total.plus(rest));
            if total.size <= self.piece_size {
                return total;
            }
            self.statistics.note(Rule::OutlinesStatements);
            let mut pieces: Vec<(Block, Rest)> = Vec::new();
            for (stmt, rest) in take(block).into_iter().zip(rests) {
                match pieces
                    .last_mut()
                    .filter(|(_, filled)| filled.size + rest.size <= self.piece_size)
                {
                    Some((piece, filled)) => {
                        piece.push(stmt);
                        *filled = filled.plus(rest);
                    }
                    None => pieces.push((vec![stmt], rest)),
                }
            }
            *block = pieces.into_iter().map(|(body, _)| outlined(body)).collect();
            rests = vec![Rest::CALL; block.len()];
        }
    }

    fn statement(&mut self, stmt: &mut Stmt) -> Rest {
        let is_loop = stmt.is_loop();
        match &stmt.kind {
            StmtKind::Outlined { .. } => return Rest::CALL,
            StmtKind::Versioned { .. } | StmtKind::Attempt { .. } => {
                return Rest { size: size(Node::Stmt(stmt)), loop_depth: 1 };
            }
            _ => {}
        }
        let rest = self.children(NodeMut::Stmt(stmt));
        if rest.size > 2 * self.piece_size && self.spread_out(stmt) {
            return self.children(NodeMut::Stmt(stmt));
        }
        // LLVM's time grows even faster with the depth of a nest of loops.
        let deepest_nest = (self.piece_size / 200).max(1);
        if is_loop && rest.loop_depth >= deepest_nest {
            self.statistics.note(Rule::OutlinesNest);
            *stmt = outlined(vec![replace(stmt, StmtKind::Return(None).at(stmt.span))]);
            return Rest::CALL;
        }
        Rest { loop_depth: rest.loop_depth + usize::from(is_loop), ..rest }
    }

    /// Rewrites a statement with very many arms or parts as a block, which can then be cut.
    fn spread_out(&mut self, stmt: &mut Stmt) -> bool {
        let label = self.program.add_label("long");
        let span = stmt.span;
        let body = match &mut stmt.kind {
            StmtKind::If { arms, otherwise } if arms.len() > 1 => {
                self.statistics.note(Rule::SpreadsChoice);
                let alone = |mut arm: crate::ir::Arm| {
                    arm.body.push(StmtKind::Break(label).at(span));
                    Stmt::branch(arm.condition, arm.body, Block::new())
                };
                take(arms).into_iter().map(alone).chain(take(otherwise)).collect()
            }
            StmtKind::Print(parts) if parts.len() > 2 => {
                self.statistics.note(Rule::SpreadsPrint);
                let mut body = Block::new();
                parts.iter_mut().for_each(|part| self.evaluate_ahead(part, &mut body));
                body.extend(
                    take(parts).into_iter().map(|part| StmtKind::Print(vec![part]).at(span)),
                );
                body
            }
            _ => return false,
        };
        stmt.kind = StmtKind::Labelled { label, body };
        true
    }

    /// Moves into `ahead` everything about a printed part that can fail or have an effect.
    fn evaluate_ahead(&mut self, part: &mut Printed, ahead: &mut Block) {
        match part {
            // It stays behind, where the variable that it stands for may have changed.
            Printed::Value(value, _) | Printed::Line(value) if value.is_constant() => {
                value.original = None
            }
            Printed::Value(value, _) | Printed::Line(value) => {
                ahead.push(self.program.move_to_temporary(self.function, "part", value))
            }
            Printed::Array { preparation, array, checked } => {
                ahead.append(preparation);
                let (variable, ty) = array
                    .as_variable()
                    .zip(array.ty.as_array())
                    .expect("only array variables are printed");
                if take(checked) {
                    let [from, to, effort] = [ty.first, ty.last(), ty.length as i64]
                        .map(|value| Box::new(Expr::integer(value, &Type::I32, array.span)));
                    let is_complete = ExprKind::AllSet { array: variable, from, to, effort }
                        .typed(Type::Bool, array.span);
                    // Trying to print an incomplete array fails before anything is printed.
                    let failing = Printed::Array {
                        preparation: Block::new(),
                        array: array.clone(),
                        checked: true,
                    };
                    ahead.push(Stmt::branch(
                        is_complete,
                        Block::new(),
                        vec![StmtKind::Print(vec![failing]).at(array.span)],
                    ));
                }
            }
        }
    }

    fn expression(&mut self, expr: &mut Expr) -> Rest {
        let rest = self.children(NodeMut::Expr(expr));
        if rest.size <= self.piece_size || expr.ty.is_aggregate() || expr.ty == Type::Unit {
            return rest;
        }
        self.statistics.note(Rule::OutlinesExpression);
        let computation =
            outlined(vec![self.program.move_to_temporary(self.function, "part", expr)]);
        *expr = expr.clone().after(vec![computation]);
        Rest::CALL
    }
}

fn outlined(body: Block) -> Stmt {
    let span = body[0].span;
    StmtKind::Outlined { body, is_optimised: true }.at(span)
}
