//! The identity of nodes, by which a pass keeps facts about them.

use super::{NodeMut, Program};

/// A copy of a node has the same id, and a new node has none, until they are numbered again. The pass
/// manager numbers the whole program after every pass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct NodeId(u32);

impl Program {
    pub fn number_nodes(&mut self) {
        self.node_count = 0;
        for function in &mut self.functions {
            number(NodeMut::Block(&mut function.body), &mut self.node_count);
        }
    }

    /// Gives ids that no other node has to a part that is outside the program for now.
    pub fn renumber(&mut self, node: NodeMut) {
        number(node, &mut self.node_count);
    }
}

fn number(mut node: NodeMut, count: &mut u32) {
    *count += 1;
    match &mut node {
        NodeMut::Stmt(stmt) => stmt.id = NodeId(*count),
        NodeMut::Expr(expr) => expr.id = NodeId(*count),
        NodeMut::Place(place) => place.id = NodeId(*count),
        NodeMut::Block(_) => {}
    }
    node.for_each_child(|child| number(child, count));
}
