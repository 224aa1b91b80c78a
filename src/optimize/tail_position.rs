//! Exposing tail calls: a recursion's result is returned where it is computed.
//!
//! Why it is sound: all that follows such an assignment is the `return` of that same variable, which
//! nothing else can read.

use super::{Rule, Statistics};
use crate::ir::{Block, Node, Program, Stmt, StmtKind, VariableId};

pub fn expose_tail_calls(program: &mut Program, statistics: &mut Statistics) {
    for id in program.function_ids() {
        let Some(Stmt { kind: StmtKind::Return(Some(result)), .. }) = program[id].body.last()
        else {
            continue;
        };
        let is_wanted = program[id].frame_cost > 0 && result.ty.is_integer();
        if let Some(variable) =
            result.as_variable().filter(|&id| is_wanted && program[id].is_private())
        {
            let body = &mut program[id].body;
            let last = body.pop();
            end_with_return(body, variable, statistics);
            body.extend(last);
        }
    }
}

fn end_with_return(block: &mut Block, result: VariableId, statistics: &mut Statistics) {
    let Some(last) = block.last_mut() else { return };
    match &mut last.kind {
        StmtKind::Assign(place, value)
            if place.as_variable() == Some(result) && Node::Expr(value).any(&Node::is_call) =>
        {
            statistics.note(Rule::ExposesTailCall);
            last.kind = StmtKind::Return(Some(value.clone()));
        }
        StmtKind::If { arms, otherwise } => {
            let bodies = arms.iter_mut().map(|arm| &mut arm.body).chain([otherwise]);
            bodies.for_each(|body| end_with_return(body, result, statistics))
        }
        _ => {}
    }
}
