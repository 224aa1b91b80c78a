//! Which variables the pieces of an outlined function must share.

use std::collections::HashMap;

use super::{Block, Node, Stmt, StmtKind, VariableId};

/// Which pieces of one function use each variable.
#[derive(Default)]
pub struct Users {
    pieces: usize,
    /// The only piece that uses the variable, or `None` if there are several. 0 is the function itself.
    only_user: HashMap<VariableId, Option<usize>>,
}

impl Users {
    pub fn of(body: &Block) -> Self {
        let mut users = Self::default();
        users.visit(Node::Block(body), 0);
        users
    }

    fn visit(&mut self, node: Node, mut piece: usize) {
        if let Node::Stmt(Stmt { kind: StmtKind::Outlined { .. }, .. }) = node {
            self.pieces += 1;
            piece = self.pieces;
        }
        if let Some(variable) = node.variable() {
            let user = self.only_user.entry(variable).or_insert(Some(piece));
            *user = user.filter(|&user| user == piece);
        }
        node.for_each_child(|child| self.visit(child, piece));
    }

    /// Whether the variable must be in the shared frame. One that is not `is_transient` keeps its
    /// value from one run of a piece to the next.
    pub fn shares(&self, variable: VariableId, is_transient: bool) -> bool {
        self.pieces > 0
            && !(is_transient && self.only_user.get(&variable).is_some_and(Option::is_some))
    }
}
