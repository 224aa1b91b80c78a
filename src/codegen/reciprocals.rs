//! Dividing by a variable that a loop does not change, by multiplying. It pays only for 32 bits.
//!
//! This rests on no proof. The reciprocal is computed before the loop, and used only after testing
//! that the divisor is still the same and that both operands are positive; otherwise the processor
//! divides. Where the variable is indeed unchanged, LLVM removes that part of the test.

use std::collections::{BTreeSet, HashMap, HashSet};

use inkwell::IntPredicate::{EQ, SGE, SGT};
use inkwell::values::IntValue;

use super::slots::Part;
use super::types::signed;
use super::{Generator, Result};
use crate::ir::{Expr, ExprKind, IntOp, Interval, Node, Stmt, StmtKind, Type, VariableId};

/// For a variable, the value that it had before the loop, and 2^64 over that, rounded up.
pub type Reciprocals<'ctx> = HashMap<VariableId, [IntValue<'ctx>; 2]>;

/// Whether 32 bits are enough for it.
pub fn is_narrow_division(dividend: &Expr, divisor: &Expr) -> bool {
    let natural = Interval::new(0, Type::I32.range().high);
    dividend.ty == Type::I32 || natural.covers(dividend.values().hull(divisor.values()))
}

impl<'ctx> Generator<'_, 'ctx> {
    /// Writes a loop, after the reciprocals that it can use.
    pub(super) fn with_reciprocals(
        &mut self,
        stmt: &Stmt,
        write: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        for id in if self.is_tuning() { self.steady_divisors(stmt) } else { BTreeSet::new() } {
            let address = self.storage((id, Part::Value))?;
            let word = self.context.i64_type();
            let divisor = self.load(address, &self.program[id].ty, "divisor")?;
            let divisor = self.narrow(divisor, &Type::I32)?.into_int_value();
            let wide = self.widen(divisor)?;
            let one = signed(word, 1);
            let is_positive = self.builder.build_int_compare(SGT, wide, one, "is.above.one")?;
            let safe = self.builder.build_select(is_positive, wide, one, "safe")?.into_int_value();
            let reciprocal =
                self.builder.build_int_unsigned_div(word.const_all_ones(), safe, "reciprocal")?;
            let reciprocal = self.builder.build_int_add(reciprocal, one, "rounded.up")?;
            self.body().reciprocals.insert(id, [divisor, reciprocal]);
        }
        write(self)?;
        self.body().reciprocals.clear();
        Ok(())
    }

    fn steady_divisors(&self, stmt: &Stmt) -> BTreeSet<VariableId> {
        let mut divisors = BTreeSet::new();
        let mut written = HashSet::new();
        let is_outlined =
            |node: Node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Outlined { .. }, .. }));
        if stmt.is_innermost_loop() && !Node::Stmt(stmt).any(&is_outlined) {
            Node::Stmt(stmt).for_each(&mut |node| {
                written.extend(node.written_variable());
                if let Node::Expr(Expr {
                    kind: ExprKind::Arithmetic { op, left, right, .. }, ..
                }) = node
                    && op.divides()
                    && is_narrow_division(left, right)
                {
                    divisors.extend(right.as_variable());
                }
            });
        }
        divisors.retain(|&id| {
            !written.contains(&id)
                && !self.program[id].is_addressed
                && !self.program[id].is_temporary
        });
        divisors
    }

    /// `divide` writes the ordinary division, checks and all.
    pub(super) fn divide_by_multiplying(
        &mut self,
        op: IntOp,
        [a, b]: [IntValue<'ctx>; 2],
        divisor: &Expr,
        divide: impl FnOnce(&mut Self) -> Result<IntValue<'ctx>>,
    ) -> Result<IntValue<'ctx>> {
        let known = divisor.as_variable().and_then(|id| self.body().reciprocals.get(&id).copied());
        let is_narrow = a.get_type() == self.context.i32_type();
        if !is_narrow {
            return divide(self);
        }
        let Some([expected, reciprocal]) = known else { return divide(self) };
        let builder = &self.builder;
        let ty = a.get_type();
        let is_usable = builder.build_and(
            builder.build_int_compare(EQ, b, expected, "is.same")?,
            builder.build_int_compare(SGT, b, signed(ty, 1), "is.above.one")?,
            "is.usable",
        )?;
        let is_natural = builder.build_int_compare(SGE, a, ty.const_zero(), "is.natural")?;
        let multiplies = builder.build_and(is_usable, is_natural, "multiplies")?;
        let multiply = |this: &mut Self| {
            Ok(this.multiply(op, this.widen(a)?, this.widen(b)?, reciprocal)?.into())
        };
        let result =
            self.usually(multiplies, "multiply", |this| Ok(divide(this)?.into()), multiply)?;
        Ok(result.into_int_value())
    }

    /// Exact for `a` ≥ 0 and `b` > 1: the reciprocal errs by less than 2^-64, and `a * b` < 2^62.
    fn multiply(
        &self,
        op: IntOp,
        a: IntValue<'ctx>,
        b: IntValue<'ctx>,
        reciprocal: IntValue<'ctx>,
    ) -> Result<IntValue<'ctx>> {
        let builder = &self.builder;
        let double = self.context.i128_type();
        let factors = if op == IntOp::Modulo {
            [builder.build_int_mul(reciprocal, a, "fraction")?, b]
        } else {
            [reciprocal, a]
        };
        let [x, y] = factors.map(|factor| builder.build_int_z_extend(factor, double, "wide"));
        let product = builder.build_int_nuw_mul(x?, y?, "product")?;
        let whole =
            builder.build_right_shift(product, double.const_int(64, false), false, "whole")?;
        builder.build_int_truncate(whole, self.context.i32_type(), "result")
    }
}
