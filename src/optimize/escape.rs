//! Escape analysis: which variables whose address is taken can stay on the stack.
//!
//! For each variable it finds how long the variable itself must live, how long what it points to
//! must, and so on down. A variable escapes if it must outlive its own declaration.
//!
//! Why it is sound: a pointer outlives an expression only by being assigned, passed or returned,
//! and each of those hands the demands on its destination back to its source, until none changes.
//! One that is stored through another pointer is assumed to be kept for ever. If the demands reach no
//! fixed point, every variable keeps escaping.

use super::{Rule, Statistics};
use crate::ir::{Expr, ExprKind, Node, Place, PlaceKind, Program, StmtKind, VariableId, calls};

/// Smaller is longer. From `FUNCTION` up, each loop adds one.
type Lifetime = u32;
const FOREVER: Lifetime = 0;
const CALLER: Lifetime = 1;
const FUNCTION: Lifetime = 2;
const NO_DEMAND: Lifetime = Lifetime::MAX;

/// The lifetimes asked of what a value points to: one, two, and three or more steps away.
type Demand = [Lifetime; 3];

const MOST_PASSES: usize = 64;

pub fn keep_on_the_stack(program: &mut Program, statistics: &mut Statistics) {
    if !program.variables.iter().any(|variable| variable.is_addressed) {
        return;
    }
    let mut declared = vec![FUNCTION; program.variables.len()];
    let mut flows = Vec::new();
    for function in calls::bottom_up(&calls::callees(program)).into_iter().flatten().rev() {
        collect(Node::Block(&program[function].body), FUNCTION, &mut declared, &mut flows);
    }
    let mut analysis = Analysis {
        program,
        needs: declared.iter().map(|&lifetime| [lifetime; 4]).collect(),
        has_changed: true,
    };
    for _ in 0..MOST_PASSES {
        if !std::mem::take(&mut analysis.has_changed) {
            let needs = analysis.needs;
            for ((variable, need), declared) in
                program.variables.iter_mut().zip(needs).zip(declared)
            {
                statistics.note_if(variable.escapes && need[0] >= declared, Rule::StaysOnTheStack);
                variable.escapes &= need[0] < declared;
            }
            return;
        }
        // Demands travel against the flow of values, so going backwards converges sooner.
        flows.iter().rev().for_each(|&(value, sink)| analysis.flow(value, sink));
    }
}

#[derive(Clone, Copy)]
enum Sink {
    Variable(VariableId),
    Lasting(Lifetime),
}

fn collect<'a>(
    node: Node<'a>,
    lifetime: Lifetime,
    declared: &mut [Lifetime],
    flows: &mut Vec<(&'a Expr, Sink)>,
) {
    match node {
        Node::Stmt(stmt) => match &stmt.kind {
            StmtKind::Declare(variable) => declared[variable.0] = lifetime,
            StmtKind::Assign(place, value) => flows.push((
                value,
                place.root().as_variable().map_or(Sink::Lasting(FOREVER), Sink::Variable),
            )),
            StmtKind::Return(Some(value)) => flows.push((value, Sink::Lasting(CALLER))),
            _ => {}
        },
        // A callee may keep its arguments even if its result goes nowhere.
        Node::Expr(call) if node.is_call() => flows.push((call, Sink::Lasting(NO_DEMAND))),
        _ => {}
    }
    node.for_each_child(|child| {
        collect(child, lifetime + Lifetime::from(node.is_loop()), declared, flows)
    });
}

struct Analysis<'a> {
    program: &'a Program,
    /// For each variable, its own lifetime and then the demand on its value.
    needs: Vec<[Lifetime; 4]>,
    has_changed: bool,
}

impl Analysis<'_> {
    fn demand_on(&self, variable: VariableId) -> Demand {
        let [_, demand @ ..] = self.needs[variable.0];
        demand
    }

    fn flow(&mut self, value: &Expr, sink: Sink) {
        let demand = match sink {
            Sink::Variable(variable) => self.demand_on(variable),
            Sink::Lasting(lifetime) => [lifetime; 3],
        };
        let may_hold_pointers = value.ty.is_aggregate() || value.ty.target().is_some();
        self.value(value, if may_hold_pointers { demand } else { [NO_DEMAND; 3] });
    }

    fn value(&mut self, value: &Expr, demand @ [first, second, deeper]: Demand) {
        match &value.kind {
            ExprKind::Load { place, .. } => self.place(place, [NO_DEMAND, first, second, deeper]),
            ExprKind::Address(place) | ExprKind::Elements(place) => {
                self.place(place, [first, second, deeper, deeper])
            }
            ExprKind::Sequence(_, value) => self.value(value, demand),
            ExprKind::Call { function, arguments } => {
                for (argument, &parameter) in
                    arguments.iter().zip(&self.program[*function].parameters)
                {
                    let for_caller = |lifetime| match lifetime {
                        FOREVER => FOREVER,
                        CALLER => first.min(second).min(deeper),
                        _ => NO_DEMAND,
                    };
                    self.value(argument, self.demand_on(parameter).map(for_caller));
                }
            }
            _ => {}
        }
    }

    fn place(&mut self, place: &Place, need @ [own, first, second, deeper]: [Lifetime; 4]) {
        match &place.root().kind {
            PlaceKind::Variable(variable) => {
                // Whatever can be reached must live as long as what leads to it.
                let mut longest = NO_DEMAND;
                for (known, asked) in self.needs[variable.0].iter_mut().zip(need) {
                    longest = longest.min(asked).min(*known);
                    self.has_changed |= longest < *known;
                    *known = longest;
                }
            }
            PlaceKind::Deref { pointer, .. } | PlaceKind::Run { pointer, .. } => {
                self.value(pointer, [own, first, second.min(deeper)])
            }
            PlaceKind::Value(value) => self.value(value, [first, second, deeper]),
            PlaceKind::Element { .. } | PlaceKind::Field { .. } => {
                unreachable!("a root is no part")
            }
        }
    }
}
