//! What the test before a loop asks about a run of elements. An array remembers the run that it has
//! answered for, so the runtime is called only to look beyond it.

use std::collections::HashSet;

use inkwell::IntPredicate::{EQ, UGT, ULT};
use inkwell::values::{BasicValueEnum, IntValue, PointerValue};

use super::catalogue::Runtime;
use super::slots::{Part, Slot};
use super::{Generator, Result};
use crate::ir::{Expr, ExprKind, Node, Program, Type, VariableId};

/// The runs that the program's arrays must remember.
pub fn runs(program: &Program) -> HashSet<Slot> {
    let mut runs = HashSet::new();
    for function in &program.functions {
        Node::Block(&function.body).for_each(&mut |node| {
            let Node::Expr(expr) = node else { return };
            runs.extend(match expr.kind {
                ExprKind::AllSet { array, .. } => Some((array, Part::KnownRun)),
                ExprKind::Magnitude { array, .. } => Some((array, Part::MeasuredRun)),
                _ => None,
            });
        });
    }
    runs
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
        let yes = self.context.bool_type().const_all_ones();
        self.answer(is_new, yes, &Type::Bool, |this| {
            let [elements, flags, _] = this.array_arguments(array)?;
            let width = this.width(array);
            let effort = this.widen(effort)?.into();
            let arguments = [elements, width, flags, run.into(), from.into(), to.into(), effort];
            let found = this.ask_runtime(Runtime::AllSet, &arguments)?;
            this.narrow(found, &Type::Bool)
        })
    }

    pub(super) fn magnitude(
        &mut self,
        array: VariableId,
        from: &Expr,
        to: &Expr,
        known: &Expr,
    ) -> Result<BasicValueEnum<'ctx>> {
        let [from, to] = self.positions(array, from, to)?;
        let known = self.integer(known)?;
        let run = self.storage((array, Part::MeasuredRun))?;
        let is_forgotten =
            self.builder.build_int_compare(EQ, known, self.int32(i32::MAX), "forgotten")?;
        let is_new =
            self.builder.build_or(self.is_beyond(run, from, to)?, is_forgotten, "unknown")?;
        self.answer(is_new, known, &Type::I32, |this| {
            let elements = this.storage((array, Part::Value))?.into();
            this.ask_runtime(
                Runtime::Magnitude,
                &[elements, this.width(array), run.into(), from.into(), to.into(), known.into()],
            )
        })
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

    /// The `usual` answer, unless it takes a `scan`.
    fn answer(
        &mut self,
        needs_scan: IntValue<'ctx>,
        usual: IntValue<'ctx>,
        ty: &Type,
        scan: impl FnOnce(&mut Self) -> Result<BasicValueEnum<'ctx>>,
    ) -> Result<BasicValueEnum<'ctx>> {
        let answer = self.scratch(ty, "answer")?;
        self.store(answer, ty, usual.into())?;
        self.rarely(needs_scan, "scan", |this| {
            let found = scan(this)?;
            this.store(answer, ty, found)
        })?;
        self.load(answer, ty, "answer")
    }
}
