//! Taking every check out, for the textbook translation that `emit --no-checks` shows.
//!
//! This alone is not sound: as in C, a program that would have failed may then do anything.

use crate::ir::{
    ExprKind, NodeMut, Overflow, PlaceKind, Printed, Program, StmtKind, Tracking, Type, Variable,
};

pub fn remove_every_check(program: &mut Program) {
    for function in &mut program.functions {
        function.frame_cost = 0;
        strip(NodeMut::Block(&mut function.body), &program.variables);
    }
    program.variables.iter_mut().for_each(|variable| variable.tracking = Tracking::None);
}

fn strip(mut node: NodeMut, variables: &[Variable]) {
    // A number that starts without a value needs no first one.
    let starts_unset = |variable: &Variable| {
        variable.tracking != Tracking::None
            && !variable.ty.is_aggregate()
            && variable.ty != Type::Text
    };
    match &mut node {
        NodeMut::Block(block) => block.retain(
            |stmt| !matches!(stmt.kind, StmtKind::Declare(id) if starts_unset(&variables[id.0])),
        ),
        NodeMut::Stmt(stmt) => {
            let parts =
                if let StmtKind::Print(parts) = &mut stmt.kind { &mut parts[..] } else { &mut [] };
            for part in parts {
                if let Printed::Array { checked, .. } = part {
                    *checked = false;
                }
            }
        }
        NodeMut::Expr(expr) => match &mut expr.kind {
            ExprKind::Load { checked, .. } | ExprKind::BoundsCheck { checked, .. } => {
                *checked = false
            }
            ExprKind::Arithmetic { overflow, checks_divisor, .. } => {
                *checks_divisor = false;
                if *overflow == Overflow::Trap {
                    *overflow = Overflow::Impossible;
                }
            }
            _ => {}
        },
        NodeMut::Place(place) => {
            if let PlaceKind::Deref { checked, .. } = &mut place.kind {
                *checked = false;
            }
        }
    }
    node.for_each_child(|child| strip(child, variables));
}
