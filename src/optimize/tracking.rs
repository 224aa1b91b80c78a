//! Choosing the cheapest way for each variable to know whether it has a value.
//!
//! Why it is sound: only a checked read asks, so a variable that has none need not know; and a flag
//! matters only for an element that holds the mark. Arrays that are copied into one another are
//! judged together.

use petgraph::unionfind::UnionFind;

use super::{Rule, Statistics};
use crate::ir::{Expr, ExprKind, Interval, Node, Printed, Program, Stmt, StmtKind, Tracking};

/// `contents` gives the values that each array may hold.
pub fn choose(program: &mut Program, contents: &[Interval], statistics: &mut Statistics) {
    let count = program.variables.len();
    // An array that is copied into another must be stored in the same way.
    let mut families = UnionFind::new(count);
    let mut checked = Vec::new();
    let mut read_into = Vec::new();
    for function in &program.functions {
        Node::Block(&function.body).for_each(&mut |node| match node {
            Node::Expr(Expr { kind: ExprKind::Load { place, checked: true }, .. }) => {
                checked.extend(place.root().as_variable())
            }
            Node::Stmt(Stmt { kind: StmtKind::Print(parts), .. }) => {
                checked.extend(parts.iter().filter_map(|part| match part {
                    Printed::Array { array, checked: true, .. } => array.as_variable(),
                    _ => None,
                }));
            }
            // Even where it is never reached, and `contents` therefore knows nothing of it.
            Node::Stmt(Stmt { kind: StmtKind::ReadArray { array, .. }, .. }) => {
                read_into.push(*array)
            }
            Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. })
                if place.ty.is_aggregate() =>
            {
                if let Some((target, source)) = place.as_variable().zip(value.as_variable()) {
                    families.union(target.0, source.0);
                }
            }
            _ => {}
        });
    }

    let family = families.into_labeling();
    let mut is_checked = vec![false; count];
    let mut may_hold_mark = vec![false; count];
    for variable in checked {
        is_checked[family[variable.0]] = true;
    }
    for array in read_into {
        may_hold_mark[family[array.0]] = true;
    }
    for (index, &family) in family.iter().enumerate() {
        let values = contents.get(index);
        may_hold_mark[family] |= values.is_none_or(|values| values.contains(Tracking::MARK));
    }
    for (variable, family) in program.variables.iter_mut().zip(family) {
        if !is_checked[family] {
            statistics.note_if(variable.tracking != Tracking::None, Rule::DropsTracking);
            variable.tracking = Tracking::None;
        } else if variable.ty.is_aggregate() && !may_hold_mark[family] {
            statistics.note(Rule::DropsFlags);
            variable.tracking = Tracking::Mark;
        }
    }
}
