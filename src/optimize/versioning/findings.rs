//! What a loop's test shows about the nodes of the loop, kept apart until the survey is over.

use std::collections::{HashMap, HashSet};
use std::ptr;

use crate::ir::{Expr, NodeMut, Place, PlaceKind};
use crate::optimize::{Rule, Tally};

/// A node is known by its address, so the loop must not move between its survey and `write_on`.
#[derive(Default)]
pub struct Findings {
    passing: HashSet<*const Expr>,
    least: HashMap<*const Expr, i32>,
    inside: HashSet<*const Place>,
    loaded_ahead: HashMap<*const Expr, Expr>,
    pub tally: Tally,
}

impl Findings {
    pub fn passes(&mut self, expr: &Expr, rule: Rule) {
        self.tally.note_if(expr.is_checked(), rule);
        self.passing.insert(expr);
    }

    pub fn is_at_least(&mut self, expr: &Expr, least: i32) {
        let known = self.least.entry(expr).or_insert(least);
        *known = least.max(*known);
    }

    pub fn is_inside(&mut self, target: &Place) {
        self.tally.note(Rule::TestsPointer);
        self.inside.insert(target);
    }

    pub fn equals(&mut self, load: &Expr, temporary: Expr, rule: Rule) {
        self.tally.note(rule);
        self.loaded_ahead.insert(load, temporary);
    }

    pub fn write_on(&self, mut node: NodeMut) {
        match &mut node {
            NodeMut::Expr(expr) => {
                let address = ptr::from_ref(*expr);
                if let Some(temporary) = self.loaded_ahead.get(&address) {
                    **expr = temporary.clone();
                }
                expr.tested.passes |= self.passing.contains(&address);
                expr.tested.at_least = expr.tested.at_least.max(self.least.get(&address).copied());
            }
            NodeMut::Place(place) => {
                let is_inside = self.inside.contains(&ptr::from_ref(*place));
                if let PlaceKind::Target { is_tested, .. } = &mut place.kind {
                    *is_tested |= is_inside;
                }
            }
            NodeMut::Block(_) | NodeMut::Stmt(_) => {}
        }
        node.for_each_child(|child| self.write_on(child));
    }
}
