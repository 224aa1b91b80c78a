//! What a loop's guard shows about the nodes of the loop, kept apart until the survey is over.

use std::collections::{HashMap, HashSet};

use crate::ir::{Expr, NodeId, NodeMut, Place, PlaceKind};
use crate::optimize::{Rule, Statistics};

#[derive(Default)]
pub struct Findings {
    passing: HashSet<NodeId>,
    least: HashMap<NodeId, i32>,
    inside: HashSet<NodeId>,
    hoisted: HashMap<NodeId, Expr>,
    pub statistics: Statistics,
}

impl Findings {
    pub fn passes(&mut self, expr: &Expr, rule: Rule) {
        self.statistics.note_if(expr.is_checked(), rule);
        self.passing.insert(expr.id);
    }

    pub fn is_at_least(&mut self, expr: &Expr, least: i32) {
        let known = self.least.entry(expr.id).or_insert(least);
        *known = least.max(*known);
    }

    pub fn is_inside(&mut self, target: &Place) {
        self.statistics.note(Rule::GuardsPointer);
        self.inside.insert(target.id);
    }

    pub fn equals(&mut self, load: &Expr, temporary: Expr, rule: Rule) {
        self.statistics.note(rule);
        self.hoisted.insert(load.id, temporary);
    }

    pub fn write_on(&self, mut node: NodeMut) {
        match &mut node {
            NodeMut::Expr(expr) => {
                let id = expr.id;
                if let Some(temporary) = self.hoisted.get(&id) {
                    expr.replace_by(temporary.clone());
                }
                expr.guard_facts.passes |= self.passing.contains(&id);
                expr.guard_facts.at_least =
                    expr.guard_facts.at_least.max(self.least.get(&id).copied());
            }
            NodeMut::Place(place) => {
                let is_inside = self.inside.contains(&place.id);
                if let PlaceKind::Deref { is_guarded, .. } = &mut place.kind {
                    *is_guarded |= is_inside;
                }
            }
            NodeMut::Block(_) | NodeMut::Stmt(_) => {}
        }
        node.for_each_child(|child| self.write_on(child));
    }
}
