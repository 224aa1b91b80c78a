//! Function specialisation: each hot call site of a small function gets a clone of its own.
//!
//! What is known of that call's arguments then holds in the copy, and what it returns is known to its
//! caller. And with only one caller, it needs no entry in the shadow stack.
//!
//! Why it is sound: a copy differs from its original only in having variables of its own. It is not
//! recursive, so it takes nothing from the stack budget.

use std::collections::{HashMap, HashSet};
use std::mem::take;

use super::frequency::{self, HOT};
use super::{Rule, Statistics};
use crate::ir::{
    Expr, ExprKind, Function, FunctionId, Node, NodeId, NodeMut, Place, PlaceKind, Program, Stmt,
    StmtKind, Variable, VariableId, calls,
};

/// These are in IR nodes.
const LARGEST_COPIED: usize = 150;
const BUDGET: usize = 3000;

pub fn specialize_calls(program: &mut Program, statistics: &mut Statistics) {
    let mut hot_calls = HashSet::new();
    frequency::each_node(program, |_, node, frequency| {
        if let Node::Expr(call) = node
            && node.is_call()
            && frequency >= HOT
        {
            hot_calls.insert(call.id);
        }
    });
    let mut callers = vec![0; program.functions.len()];
    calls::callees(program).iter().flatten().for_each(|callee| callers[callee.0] += 1);
    let locals = program.locals();
    let costs = program.function_ids().map(|id| cost(program, id, &locals[id.0])).collect();
    let mut specializer =
        Specializer { program, hot_calls, callers, locals, costs, budget: BUDGET, statistics };
    // The copies are added at the end, so their own calls get their turn.
    let mut next = 0;
    while let Some(function) = specializer.program.functions.get_mut(next) {
        let mut body = take(&mut function.body);
        specializer.visit(NodeMut::Block(&mut body));
        specializer.program.functions[next].body = body;
        next += 1;
    }
}

/// Nothing if the function is not to be copied.
fn cost(program: &Program, id: FunctionId, locals: &[VariableId]) -> Option<usize> {
    let body = Node::Block(&program[id].body);
    let has_arrays = locals.iter().any(|&local| program[local].ty.as_array().is_some());
    let is_simple = program[id].frame_cost == 0 && !has_arrays && !body.any(&Node::is_loop);
    Some(body.size() + locals.len()).filter(|&size| is_simple && size <= LARGEST_COPIED)
}

struct Specializer<'a> {
    program: &'a mut Program,
    /// The calls in a clone keep the ids of their originals, and so are hot if those are.
    hot_calls: HashSet<NodeId>,
    /// For each function: how many calls it has, its variables, and what a copy costs.
    callers: Vec<usize>,
    locals: Vec<Vec<VariableId>>,
    costs: Vec<Option<usize>>,
    budget: usize,
    statistics: &'a mut Statistics,
}

impl Specializer<'_> {
    fn visit(&mut self, mut node: NodeMut) {
        if let NodeMut::Expr(Expr { kind: ExprKind::Call { function, .. }, id, .. }) = &mut node
            && self.hot_calls.contains(id)
            && self.callers[function.0] > 1
            && let Some(left) =
                self.costs[function.0].and_then(|cost| self.budget.checked_sub(cost))
        {
            self.statistics.note(Rule::SpecializesCall);
            self.budget = left;
            self.callers[function.0] -= 1;
            *function = self.copy(*function);
        }
        node.for_each_child(|child| self.visit(child));
    }

    fn copy(&mut self, original: FunctionId) -> FunctionId {
        let program = &mut *self.program;
        let id = FunctionId(self.callers.len());
        let mut own = Vec::new();
        for &local in &self.locals[original.0] {
            own.push(VariableId(program.variables.len()));
            program.variables.push(Variable { owner: Some(id), ..program[local].clone() });
        }
        let renamed = self.locals[original.0].iter().copied().zip(own.iter().copied()).collect();
        let mut copy = Function { is_copy: true, ..program[original].clone() };
        rename(NodeMut::Block(&mut copy.body), &renamed);
        copy.parameters.iter_mut().for_each(|parameter| *parameter = renamed[parameter]);
        Node::Block(&copy.body).for_each(&mut |node| {
            if let Node::Expr(Expr { kind: ExprKind::Call { function, .. }, .. }) = node {
                self.callers[function.0] += 1;
            }
        });
        program.functions.push(copy);
        self.callers.push(1);
        self.locals.push(own);
        self.costs.push(self.costs[original.0]);
        id
    }
}

/// Nothing else names a variable where there are neither loops nor arrays.
fn rename(mut node: NodeMut, renamed: &HashMap<VariableId, VariableId>) {
    if let NodeMut::Stmt(Stmt { kind: StmtKind::Declare(variable), .. })
    | NodeMut::Place(Place { kind: PlaceKind::Variable(variable), .. }) = &mut node
    {
        *variable = renamed.get(variable).copied().unwrap_or(*variable);
    }
    node.for_each_child(|child| rename(child, renamed));
}
