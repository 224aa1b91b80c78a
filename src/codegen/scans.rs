//! Finding out, for a guard, whether a run of elements is set. An array remembers the run that it has
//! answered for, so the runtime is called only to look beyond it.

use std::collections::HashSet;

use inkwell::IntPredicate::{UGT, ULT};
use inkwell::values::{BasicValueEnum, IntValue, PointerValue};

use super::catalogue::Runtime;
use super::slots::Part;
use super::{Generator, Result};
use crate::ir::{Expr, ExprKind, Node, Program, Type, VariableId};

pub fn scanned_arrays(program: &Program) -> HashSet<VariableId> {
    let mut arrays = HashSet::new();
    for function in &program.functions {
        Node::Block(&function.body).for_each(&mut |node| {
            if let Node::Expr(Expr { kind: ExprKind::AllSet { array, .. }, .. }) = node {
                arrays.insert(*array);
            }
        });
    }
    arrays
}

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn all_set(
        &mut self,
        array: VariableId,
        from: &Expr,
        to: &Expr,
        effort: &Expr,
    ) -> Result<BasicValueEnum<'ctx>> {
        let [from, to] = self.positions(array, from, to)?;
        let effort = self.integer(effort)?;
        let run = self.storage((array, Part::KnownRun))?;
        let is_new = self.is_beyond(run, from, to)?;
        let answer = self.scratch(&Type::Bool, "answer")?;
        self.store(answer, &Type::Bool, self.context.bool_type().const_all_ones().into())?;
        self.rarely(is_new, "scan", |this| {
            let [elements, flags, _] = this.array_arguments(array)?;
            let width = this.width(array);
            let effort = this.widen(effort)?.into();
            let arguments = [elements, width, flags, run.into(), from.into(), to.into(), effort];
            let found = this.ask_runtime(Runtime::AllSet, &arguments)?;
            this.store(answer, &Type::Bool, found)
        })?;
        self.load(answer, &Type::Bool, "answer")
    }

    /// The half-open run of positions for the indices `from` to `to`.
    fn positions(
        &mut self,
        array: VariableId,
        from: &Expr,
        to: &Expr,
    ) -> Result<[IntValue<'ctx>; 2]> {
        let from = self.integer(from)?;
        let to = self.integer(to)?;
        let ty = &self.program[array].ty;
        Ok([
            self.position(ty, from)?,
            self.builder.build_int_nsw_add(self.position(ty, to)?, self.int64(1), "past")?,
        ])
    }

    fn is_beyond(
        &self,
        run: PointerValue<'ctx>,
        from: IntValue<'ctx>,
        to: IntValue<'ctx>,
    ) -> Result<IntValue<'ctx>> {
        let start = self.load(run, &Type::I64, "run.start")?.into_int_value();
        let end = self.offset(run, &Type::I64, self.size(1), "")?;
        let end = self.load(end, &Type::I64, "run.end")?.into_int_value();
        let starts_before = self.builder.build_int_compare(ULT, from, start, "starts.before")?;
        let ends_after = self.builder.build_int_compare(UGT, to, end, "ends.after")?;
        self.builder.build_or(starts_before, ends_after, "beyond")
    }
}
