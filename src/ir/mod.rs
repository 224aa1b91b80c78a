//! The typed, structured intermediate representation that all languages share.
//!
//! Nothing here names a source language: where languages differ, the difference is an operation
//! or an operand. Every check is explicit, and starts switched on; only the optimiser, with
//! proof, switches one off. Operands are evaluated left to right.

mod builder;
pub mod calls;
mod expr;
mod ids;
mod interval;
mod layout;
mod operators;
pub mod pieces;
mod place;
mod print;
pub mod regions;
mod sameness;
mod site;
mod stmt;
mod types;
pub mod verify;
mod walk;

use std::collections::{BTreeSet, HashSet};

pub use builder::Builder;
pub use expr::{Expr, ExprKind, GuardFacts};
pub use ids::NodeId;
pub use interval::Interval;
pub use layout::{Layout, Stored};
pub use operators::{Comparison, FloatOp, IntOp, Logic, Overflow};
pub use place::{Place, PlaceKind};
pub use print::Listing;
pub use site::Subject;
pub use stmt::{Arm, Block, Label, Logged, Printed, Stmt, StmtKind, falls_through, is_last_resort};
pub use types::{ArrayType, Type};
pub use walk::{Node, NodeMut};

pub use crate::shared::fault::Check;
pub use crate::shared::format::Notation;
pub use crate::shared::input::Portion;
use crate::source::{Inlining, Span};

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub variables: Vec<Variable>,
    /// The first is the entry: it takes nothing, and its result, if any, is the exit status.
    pub functions: Vec<Function>,
    /// Where a failure to write the last of the output is reported.
    pub end: Span,
    pub inlined_calls: Vec<InlinedCall>,
    pub label_count: u32,
    node_count: u32,
    pub layout: Layout,
    /// The innermost loops that are worth unrolling and vectorising.
    pub hot_loops: HashSet<Label>,
    /// Whether multiversioning the whole program, for AVX2, is worth its time to build.
    pub gains_from_wide_vectors: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VariableId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FunctionId(pub usize);

impl FunctionId {
    pub const ENTRY: Self = Self(0);
}

/// A call that is no longer made, but still belongs in the chain of calls of a run-time error.
#[derive(Clone, Copy, Debug)]
pub struct InlinedCall {
    pub function: FunctionId,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Variable {
    pub name: String,
    pub ty: Type,
    pub span: Span,
    /// The source text in which the name is visible.
    pub scope: Span,
    /// `None` for a global, which is always a scalar.
    pub owner: Option<FunctionId>,
    pub tracking: Tracking,
    /// Whether it starts without a value. It stays so, for the audit, when the tracking is dropped.
    pub starts_unset: bool,
    /// Made by the compiler, and assigned before use each time its statement runs.
    pub is_temporary: bool,
    pub is_addressed: bool,
    /// Whether a pointer to it may outlive it, so that each `Declare` needs fresh memory.
    pub escapes: bool,
}

impl Variable {
    /// Whether only the statements of its own function can read or change it.
    pub fn is_private(&self) -> bool {
        self.owner.is_some() && !self.is_addressed
    }

    /// Decides whether it starts without a value.
    pub fn track(&mut self, tracking: Tracking) {
        self.tracking = tracking;
        self.starts_unset = tracking != Tracking::None;
    }
}

/// How a variable remembers whether it has a value. Of arrays, only those of `I32` can.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tracking {
    /// It does not: it starts as zero.
    None,
    /// A scalar has a flag. An array's elements start as `MARK`, an unlikely value that stands for
    /// "unset", and each has a flag that is consulted only while it holds that very value.
    Flags,
    /// An array that needs no flags, since the program never stores `MARK` in it.
    Mark,
}

impl Tracking {
    pub const MARK: i64 = crate::shared::fault::UNSET_MARK as i64;
}

#[derive(Clone, Debug)]
pub struct Function {
    pub name: String,
    pub span: Span,
    pub parameters: Vec<VariableId>,
    pub result: Type,
    pub body: Block,
    /// What a call takes from the stack budget, or zero if the function is not recursive.
    /// It is fixed before optimising, so that every engine stops runaway recursion at one call.
    pub frame_cost: u64,
    /// Whether LLVM should spend time on it.
    pub is_optimised: bool,
    /// How many levels of it are inlined into itself.
    pub inlined_levels: usize,
    /// If it has a *lean* copy, which keeps no shadow stack: the globals that it may change. It has
    /// no other side effect, so should it fail, it can be run again with the shadow stack.
    pub replay: Option<Vec<VariableId>>,
    /// Whether every call of it has been inlined, and its body dropped.
    pub is_inlined: bool,
}

impl Program {
    pub fn function_ids(&self) -> impl Iterator<Item = FunctionId> + use<> {
        (0..self.functions.len()).map(FunctionId)
    }

    /// For each function, the variables that it owns.
    pub fn locals(&self) -> Vec<Vec<VariableId>> {
        let mut locals = vec![Vec::new(); self.functions.len()];
        for (index, variable) in self.variables.iter().enumerate() {
            if let Some(owner) = variable.owner {
                locals[owner.0].push(VariableId(index));
            }
        }
        locals
    }

    pub fn scalars_written(&self, code: Node) -> BTreeSet<VariableId> {
        let mut written = BTreeSet::new();
        code.for_each(&mut |node| written.extend(node.written_variable()));
        written.retain(|&variable| !self[variable].ty.is_aggregate());
        written
    }

    pub fn stored(&self, variable: VariableId) -> Stored {
        self.layout.of_variable(variable, &self[variable].ty)
    }

    pub fn add_temporary(
        &mut self,
        owner: FunctionId,
        name: &str,
        ty: Type,
        span: Span,
    ) -> VariableId {
        self.push_variable(Variable {
            name: name.into(),
            ty,
            span,
            scope: span,
            owner: Some(owner),
            tracking: Tracking::None,
            starts_unset: false,
            is_temporary: true,
            is_addressed: false,
            escapes: false,
        })
    }

    pub fn push_variable(&mut self, variable: Variable) -> VariableId {
        self.variables.push(variable);
        VariableId(self.variables.len() - 1)
    }

    pub fn add_inlined_call(&mut self, call: InlinedCall) -> Inlining {
        self.inlined_calls.push(call);
        Inlining::at(self.inlined_calls.len() - 1)
    }

    /// Replaces `value` by a new temporary, and returns the statement that computes it.
    pub fn move_to_temporary(&mut self, owner: FunctionId, name: &str, value: &mut Expr) -> Stmt {
        let temporary = self.add_temporary(owner, name, value.ty.clone(), value.span);
        self.move_to(temporary, value)
    }

    /// Replaces `value` by `variable`, and returns the statement that computes it.
    pub fn move_to(&self, variable: VariableId, value: &mut Expr) -> Stmt {
        let guard_facts = GuardFacts { passes: false, ..value.guard_facts };
        let stand_in = Expr { range: value.range, guard_facts, ..self.load(variable, value.span) };
        self.assign(variable, std::mem::replace(value, stand_in))
    }

    pub fn add_label(&mut self, name: &'static str) -> Label {
        self.label_count += 1;
        Label { name, number: self.label_count }
    }

    pub fn place(&self, variable: VariableId, span: Span) -> Place {
        PlaceKind::Variable(variable).typed(self[variable].ty.clone(), span)
    }

    /// Reads a variable that is known to have a value.
    pub fn load(&self, variable: VariableId, span: Span) -> Expr {
        self.place(variable, span).load()
    }

    /// Reads a variable, checking that it has a value if it may lack one.
    pub fn read(&self, variable: VariableId, span: Span) -> Expr {
        self.place(variable, span).load_checked_if(self[variable].tracking != Tracking::None)
    }

    pub fn assign(&self, variable: VariableId, value: Expr) -> Stmt {
        let span = value.span;
        StmtKind::Assign(self.place(variable, span), value).at(span)
    }
}

macro_rules! indexed_by {
    ($id:ty, $field:ident, $item:ty) => {
        impl std::ops::Index<$id> for Program {
            type Output = $item;

            fn index(&self, id: $id) -> &$item {
                &self.$field[id.0]
            }
        }

        impl std::ops::IndexMut<$id> for Program {
            fn index_mut(&mut self, id: $id) -> &mut $item {
                &mut self.$field[id.0]
            }
        }
    };
}
indexed_by!(VariableId, variables, Variable);
indexed_by!(FunctionId, functions, Function);

impl std::ops::Index<Inlining> for Program {
    type Output = InlinedCall;

    fn index(&self, id: Inlining) -> &InlinedCall {
        &self.inlined_calls[id.index()]
    }
}
