//! Cooperating with the runtime's collector, which looks for pointers on the stack.
//!
//! Only a program whose variables can escape again and again has one. There, every variable that can
//! hold a pointer is kept in memory, and so is a pointer that waits in an expression during a call.

use inkwell::values::{BasicValueEnum, CallSiteValue, PointerValue};

use super::catalogue::Runtime;
use super::scratch::Purpose;
use super::{Generator, Result};
use crate::ir::{Expr, ExprKind, Node, Program, Stmt, StmtKind, Type, calls};

#[derive(Clone, Copy, PartialEq)]
pub enum Collection {
    Never,
    /// Not while the expressions of the current statement are being evaluated.
    Elsewhere,
    Here,
}

impl Collection {
    pub fn of(program: &Program) -> Self {
        fn repeats_an_escape(program: &Program, node: Node, repeats: bool) -> bool {
            let mut found = repeats
                && matches!(node, Node::Stmt(Stmt { kind: StmtKind::Declare(id), .. }) if program[*id].escapes);
            node.for_each_child(|child| {
                found = found || repeats_an_escape(program, child, repeats || node.is_loop())
            });
            found
        }
        let is_needed =
            program.functions.iter().zip(calls::runs_once(program)).any(|(function, runs_once)| {
                (!runs_once && function.parameters.iter().any(|&id| program[id].escapes))
                    || repeats_an_escape(program, Node::Block(&function.body), !runs_once)
            });
        if is_needed { Self::Elsewhere } else { Self::Never }
    }

    /// Moves on to a statement, and returns the state around it.
    pub fn begin(&mut self, stmt: &Stmt) -> Self {
        let allocates = |node: Node| match node {
            Node::Expr(Expr { kind: ExprKind::Call { .. } | ExprKind::New(_), .. }) => true,
            _ => matches!(node, Node::Stmt(Stmt { kind: StmtKind::Declare(_), .. })),
        };
        let around = *self;
        if around != Self::Never {
            *self = if Node::Stmt(stmt).any(&allocates) { Self::Here } else { Self::Elsewhere };
        }
        around
    }
}

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn has_collector(&self) -> bool {
        self.collection != Collection::Never
    }

    /// Keeps LLVM from moving the variable at `address` into registers.
    pub(super) fn expose(&mut self, address: PointerValue<'ctx>) -> Result<()> {
        if self.has_collector() {
            let function = self.runtime_function(Runtime::Expose, &[address.into()]);
            self.body().prologue.build_call(function, &[address.into()], "")?;
        }
        Ok(())
    }

    pub(super) fn show_to_collector(
        &mut self,
        value: BasicValueEnum<'ctx>,
        ty: &Type,
    ) -> Result<()> {
        if self.collection == Collection::Here && (ty.target().is_some() || ty.is_aggregate()) {
            let start = if ty.is_aggregate() {
                value
            } else {
                self.field(value.into_struct_value(), 0, "start")?
            };
            let copy = self.borrow(Purpose::InUse, Type::I64.size())?;
            self.builder.build_store(copy, start)?;
        }
        Ok(())
    }

    /// Calls the first function, or in a program with a collector the second, for room for `content`.
    pub(super) fn ask_for_memory(
        &mut self,
        [plain, collected]: [Runtime; 2],
        arguments: &[BasicValueEnum<'ctx>],
        content: &Type,
    ) -> Result<CallSiteValue<'ctx>> {
        if !self.has_collector() {
            return self.call_runtime(plain, arguments);
        }
        self.call_runtime(
            collected,
            &[arguments, &[self.int32(content.holds_pointers()).into()]].concat(),
        )
    }
}
