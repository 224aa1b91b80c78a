//! Cutting very long functions into pieces. LLVM's time grows faster than a function's size, but
//! only in proportion to the number of functions.

use std::mem::{replace, take};

use crate::ir::{
    Block, Expr, ExprKind, FunctionId, Node, NodeMut, Printed, Program, Stmt, StmtKind, Type, calls,
};

/// Sizes are in IR nodes.
const LARGEST_PIECE: usize = 2000;
const LARGEST_WHOLE_FUNCTION: usize = 6000;
const SIZE_OF_A_CALL: usize = 8;
/// LLVM's time grows even faster with the depth of a nest of loops.
const DEEPEST_NEST: usize = 10;
const TALLEST_WHOLE_FUNCTION: usize = 100;

pub fn split_long_functions(program: &mut Program) {
    let runs_once = functions_that_run_once(program);
    for function in program.function_ids() {
        // A recursive function's frame cost counts on no more than one piece's worth.
        let limit =
            if program[function].frame_cost > 0 { LARGEST_PIECE } else { LARGEST_WHOLE_FUNCTION };
        let body = Node::Block(&program[function].body);
        if body.size() > limit || body.height() > TALLEST_WHOLE_FUNCTION {
            let mut body = take(&mut program[function].body);
            Splitter { program, function }.block(&mut body, runs_once[function.0]);
            program[function].body = body;
        }
    }
}

fn functions_that_run_once(program: &Program) -> Vec<bool> {
    fn count_calls(node: Node, runs: usize, calls: &mut [usize]) {
        if let Node::Expr(Expr { kind: ExprKind::Call { function, .. }, .. }) = node {
            calls[function.0] += runs;
        }
        node.for_each_child(|child| {
            count_calls(child, if node.is_loop() { MANY } else { runs }, calls)
        });
    }
    const MANY: usize = 2;
    let mut calls = vec![0; program.functions.len()];
    for id in calls::bottom_up(&calls::callees(program)).into_iter().flatten().rev() {
        calls[id.0] = if program[id].frame_cost > 0 { MANY } else { calls[id.0].clamp(1, MANY) };
        count_calls(Node::Block(&program[id].body), calls[id.0], &mut calls);
    }
    calls.into_iter().map(|count| count < MANY).collect()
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
}

impl Splitter<'_> {
    fn node(&mut self, node: NodeMut, runs_once: bool) -> Rest {
        match node {
            NodeMut::Block(block) => self.block(block, runs_once),
            NodeMut::Stmt(stmt) => self.statement(stmt, runs_once),
            NodeMut::Expr(expr) => self.expression(expr, runs_once),
            place @ NodeMut::Place(_) => self.children(place, runs_once),
        }
    }

    fn children(&mut self, node: NodeMut, runs_once: bool) -> Rest {
        let mut rest = Rest { size: 1, loop_depth: 0 };
        node.for_each_child(|child| rest = rest.plus(self.node(child, runs_once)));
        rest
    }

    fn block(&mut self, block: &mut Block, runs_once: bool) -> Rest {
        let mut rests: Vec<Rest> =
            block.iter_mut().map(|stmt| self.statement(stmt, runs_once)).collect();
        loop {
            let total = rests.iter().fold(Rest::default(), |total, &rest| total.plus(rest));
            if total.size <= LARGEST_PIECE {
                return total;
            }
            let mut pieces: Vec<(Block, Rest)> = Vec::new();
            for (stmt, rest) in take(block).into_iter().zip(rests) {
                match pieces
                    .last_mut()
                    .filter(|(_, filled)| filled.size + rest.size <= LARGEST_PIECE)
                {
                    Some((piece, filled)) => {
                        piece.push(stmt);
                        *filled = filled.plus(rest);
                    }
                    None => pieces.push((vec![stmt], rest)),
                }
            }
            *block = pieces
                .into_iter()
                .map(|(body, rest)| outlined(body, runs_once && rest.loop_depth == 0))
                .collect();
            rests = vec![Rest::CALL; block.len()];
        }
    }

    fn statement(&mut self, stmt: &mut Stmt, runs_once: bool) -> Rest {
        let is_loop = stmt.is_loop();
        match &stmt.kind {
            StmtKind::Outlined { .. } => return Rest::CALL,
            StmtKind::Versioned { .. } => {
                return Rest { size: Node::Stmt(stmt).size(), loop_depth: 1 };
            }
            _ => {}
        }
        let rest = self.children(NodeMut::Stmt(stmt), runs_once && !is_loop);
        if rest.size > 2 * LARGEST_PIECE && self.spread_out(stmt) {
            return self.children(NodeMut::Stmt(stmt), runs_once);
        }
        if is_loop && rest.loop_depth == DEEPEST_NEST {
            *stmt = outlined(vec![replace(stmt, StmtKind::Return(None).at(stmt.span))], false);
            return Rest::CALL;
        }
        Rest { loop_depth: rest.loop_depth + usize::from(is_loop), ..rest }
    }

    /// Rewrites a statement with very many arms or parts as a block, which can then be cut.
    fn spread_out(&mut self, stmt: &mut Stmt) -> bool {
        let (label, span) = (self.program.add_label("long"), stmt.span);
        let body = match &mut stmt.kind {
            StmtKind::If { arms, otherwise } if arms.len() > 1 => {
                let alone = |mut arm: crate::ir::Arm| {
                    arm.body.push(StmtKind::Break(label).at(span));
                    Stmt::branch(arm.condition, arm.body, Block::new())
                };
                take(arms).into_iter().map(alone).chain(take(otherwise)).collect()
            }
            StmtKind::Print(parts) if parts.len() > 2 => {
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
            Printed::Value(value, _) | Printed::Line(value) if value.is_constant() => {}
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

    fn expression(&mut self, expr: &mut Expr, runs_once: bool) -> Rest {
        let rest = self.children(NodeMut::Expr(expr), runs_once);
        if rest.size <= LARGEST_PIECE || expr.ty.is_aggregate() || expr.ty == Type::Unit {
            return rest;
        }
        let computation = outlined(
            vec![self.program.move_to_temporary(self.function, "part", expr)],
            runs_once && rest.loop_depth == 0,
        );
        *expr = expr.clone().after(vec![computation]);
        Rest::CALL
    }
}

fn outlined(body: Block, runs_once: bool) -> Stmt {
    let span = body[0].span;
    StmtKind::Outlined { body, runs_once }.at(span)
}
