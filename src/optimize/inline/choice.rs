//! Which calls are worth inlining.

use std::collections::{HashMap, HashSet};

use crate::ir::{Expr, ExprKind, FunctionId, Node, NodeId, Program, Type, VariableId, calls};
use crate::optimize::frequency::{self, Budget, HOT};

/// These are in IR nodes.
const LARGEST_INLINED: usize = 200;
const BUDGET: Budget = Budget { all: 4000, warm: 0 };
/// A recursive function's frame must stay within the cost that it was given beforehand.
const MOST_ADDED_TO_A_RECURSION: usize = 400;

/// The hot calls of small functions, and those that alone keep a hot variable in memory.
pub fn calls_to_inline(program: &Program) -> HashSet<NodeId> {
    let sizes = inlined_sizes(program);
    let hot_variables = hot_variables(program);
    let mut added: HashMap<FunctionId, usize> = HashMap::new();
    let mut candidates = Vec::new();
    frequency::each_node(program, |caller, node, frequency| {
        let Node::Expr(call) = node else { return };
        let ExprKind::Call { function, arguments } = &call.kind else { return };
        let Some(size) = sizes[function.0] else { return };
        let mut addressed = arguments.iter().filter_map(Expr::addressed_scalar);
        let frees_a_variable = addressed.any(|variable| hot_variables.contains(&variable));
        if !frees_a_variable && frequency < HOT {
            return;
        }
        if program[caller].frame_cost > 0 {
            let added = added.entry(caller).or_default();
            *added += size;
            // A loop would take the registers that each of the recursive calls must then save.
            let has_loop = Node::Block(&program[*function].body).any(&Node::is_loop);
            if has_loop || *added > MOST_ADDED_TO_A_RECURSION {
                return;
            }
        }
        candidates.push((call.id, frequency.max(HOT), size));
    });
    frequency::hottest(candidates, BUDGET).collect()
}

/// For each function that can be inlined, its size with all that may be inlined into it.
fn inlined_sizes(program: &Program) -> Vec<Option<usize>> {
    let callees = calls::callees(program);
    let locals = program.locals();
    let mut leads_to_recursion = vec![false; callees.len()];
    let mut sizes = vec![None; callees.len()];
    for id in calls::bottom_up(&callees).into_iter().flatten() {
        let function = &program[id];
        let called = &callees[id.0];
        leads_to_recursion[id.0] =
            function.frame_cost > 0 || called.iter().any(|callee| leads_to_recursion[callee.0]);
        // The others have storage that ends with the call.
        let is_plain = |ty: &Type| !ty.is_aggregate() && *ty != Type::Text;
        let is_plain_variable =
            |&local: &VariableId| is_plain(&program[local].ty) && !program[local].is_addressed;
        let from_callees: usize = called.iter().filter_map(|callee| sizes[callee.0]).sum();
        let size = Node::Block(&function.body).size() + locals[id.0].len() + from_callees;
        if size <= LARGEST_INLINED
            && !leads_to_recursion[id.0]
            && is_plain(&function.result)
            && locals[id.0].iter().all(is_plain_variable)
        {
            sizes[id.0] = Some(size);
        }
    }
    sizes
}

fn hot_variables(program: &Program) -> HashSet<VariableId> {
    let mut variables = HashSet::new();
    frequency::each_node(program, |_, node, frequency| {
        if frequency >= HOT {
            variables.extend(node.variable());
        }
    });
    variables
}
