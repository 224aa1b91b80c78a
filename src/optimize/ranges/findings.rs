//! What the analysis has proven, and the separate step that writes it into the IR.

use std::collections::{HashMap, HashSet};

use super::arithmetic::{extremes, fits};
use crate::ir::{
    Expr, ExprKind, Interval, NodeId, NodeMut, Overflow, Printed, Program, Stmt, StmtKind, Type,
};
use crate::optimize::{Rule, Statistics};

#[derive(Default)]
pub struct Findings {
    pub(super) ranges: HashMap<NodeId, Interval>,
    /// The places that surely have a value when they are read.
    pub(super) set_places: HashSet<NodeId>,
    /// The operations that cannot overflow, though their operands' ranges do not show it.
    pub(super) fitting: HashSet<NodeId>,
    /// For each variable that is an array, the values that it may hold.
    pub contents: Vec<Interval>,
    pub(super) statistics: Statistics,
}

impl Findings {
    pub(super) fn nothing(program: &Program) -> Self {
        Self { contents: vec![Type::I64.range(); program.variables.len()], ..Self::default() }
    }

    pub fn range_of(&self, expr: &Expr) -> Interval {
        self.ranges.get(&expr.id).copied().unwrap_or(expr.range)
    }

    pub(super) fn apply(&self, program: &mut Program, statistics: &mut Statistics) {
        statistics.add(&self.statistics);
        for function in &mut program.functions {
            self.write_on(NodeMut::Block(&mut function.body), statistics);
        }
    }

    fn write_on(&self, mut node: NodeMut, statistics: &mut Statistics) {
        node.reborrow().for_each_child(|child| self.write_on(child, statistics));
        match node {
            NodeMut::Expr(expr) => self.write_on_expression(expr, statistics),
            NodeMut::Stmt(Stmt { kind: StmtKind::Print(parts), .. }) => {
                for part in parts {
                    if let Printed::Array { array, checked, .. } = part {
                        *checked &= !self.set_places.contains(&array.id);
                    }
                }
            }
            _ => {}
        }
    }

    /// Switches off the checks that are settled, and folds a variable that has only one value.
    fn write_on_expression(&self, expr: &mut Expr, statistics: &mut Statistics) {
        expr.range = self.range_of(expr);
        match &mut expr.kind {
            ExprKind::BoundsCheck { index, bounds, checked, .. } if bounds.covers(index.range) => {
                statistics.note(Rule::ProvesIndex);
                *checked = false;
            }
            ExprKind::Arithmetic { op, left, right, overflow, checks_divisor } => {
                if *checks_divisor && !right.range.contains(0) {
                    statistics.note(Rule::ProvesDivisor);
                    *checks_divisor = false;
                }
                let exact = extremes(*op, left.range, right.range);
                let surely_fits = exact.is_some_and(|exact| fits(exact, expr.ty.range()));
                statistics.note_if(surely_fits, Rule::ProvesNoOverflow);
                if surely_fits || self.fitting.contains(&expr.id) {
                    *overflow = Overflow::Impossible;
                }
            }
            ExprKind::Load { place, checked } => {
                *checked &= !self.set_places.contains(&place.id);
                if !*checked && place.as_variable().is_some() && expr.range.low == expr.range.high {
                    statistics.note(Rule::FoldsVariable);
                    expr.replace_by(Expr::integer(expr.range.low, &expr.ty, expr.span));
                }
            }
            _ => {}
        }
    }
}
