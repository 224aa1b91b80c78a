//! Turning `return term + f(..)` into a jump, in the lean copy of `f`.
//!
//! The terms that wait for a result are added up on the way down, and their total is added to the
//! result at the end. While none is negative, the sums on the way back would only grow, so all of them
//! fit if the last does. A negative term, or one that the total has no room for, makes a real call.
//! Each step takes from the stack budget as a call does.

use inkwell::IntPredicate;
use inkwell::basic_block::BasicBlock;
use inkwell::values::{BasicValueEnum, IntValue, PointerValue};

use super::slots::Part;
use super::{Generator, Result};
use crate::ir::{Check, Expr, IntOp, TailCall, Type};

#[derive(Clone, Copy)]
pub struct Accumulator<'ctx> {
    total: PointerValue<'ctx>,
    budget: PointerValue<'ctx>,
    /// Where the function starts again.
    top: BasicBlock<'ctx>,
}

impl<'ctx> Generator<'_, 'ctx> {
    /// Comes after the parameters have been stored.
    pub(super) fn begin_accumulating(&mut self) -> Result<()> {
        let function = &self.program[self.shadow_stack.function];
        let is_wanted = function.accumulates && self.copy.is_lean;
        self.copy.accumulator = None;
        if !is_wanted {
            return Ok(());
        }
        let Some(left) = self.body().stack_budget else { return Ok(()) };
        let total = self.scratch(&function.result, "total")?;
        let budget = self.scratch(&Type::I64, "budget")?;
        self.builder.build_store(total, self.value_type(&function.result).const_zero())?;
        self.builder.build_store(budget, left)?;
        let top = self.new_block("again");
        self.fall_into(top)?;
        self.body().stack_budget =
            Some(self.load(budget, &Type::I64, "stack.budget")?.into_int_value());
        self.copy.accumulator = Some(Accumulator { total, budget, top });
        Ok(())
    }

    /// The value of a `return`, or nothing if it has become a jump.
    pub(super) fn result_unless_jumping(
        &mut self,
        result: &Expr,
    ) -> Result<Option<BasicValueEnum<'ctx>>> {
        let id = self.shadow_stack.function;
        let Some((accumulator, TailCall { arguments, span, term, is_term_first })) =
            self.copy.accumulator.zip(TailCall::of(self.program, id, result))
        else {
            return self.expression(result).map(Some);
        };
        let early = match term {
            Some(term) if is_term_first => Some(self.integer(term)?),
            _ => None,
        };
        let arguments =
            arguments.iter().map(|value| self.expression(value)).collect::<Result<Vec<_>>>()?;
        let budget = self.budget_for(id, span)?.expect("the function is recursive");
        let Some(term) = term else {
            return self.start_again(accumulator, &arguments, budget).and(Ok(None));
        };
        let added = early.map_or_else(|| self.integer(term), Ok)?;
        let [jumping, calling] = ["accumulate", "recurse"].map(|name| self.new_block(name));
        if term.values().low < 0 {
            let zero = added.get_type().const_zero();
            let is_negative =
                self.builder.build_int_compare(IntPredicate::SLT, added, zero, "negative")?;
            let natural = self.new_block("natural");
            self.branch_rarely(is_negative, calling, natural)?;
            self.enter(natural);
        }
        let total = self.load(accumulator.total, &result.ty, "total")?.into_int_value();
        let (total, overflows) = self.with_overflow(IntOp::Add, [total, added])?;
        self.branch_rarely(overflows, calling, jumping)?;
        self.enter(jumping);
        self.builder.build_store(accumulator.total, total)?;
        self.start_again(accumulator, &arguments, budget)?;

        self.enter(calling);
        let mut values = Vec::new();
        for argument in arguments {
            values.extend(self.spread(argument)?);
        }
        values.push(budget.into());
        let call = self.builder.build_call(self.lean_copy(id), &values, &self.program[id].name)?;
        let rest = call.try_as_basic_value().expect_basic("it returns an integer").into_int_value();
        Ok(Some(self.operate(result, [added, rest])?.into()))
    }

    fn start_again(
        &mut self,
        accumulator: Accumulator<'ctx>,
        arguments: &[BasicValueEnum<'ctx>],
        budget: IntValue<'ctx>,
    ) -> Result<()> {
        for (&id, &argument) in
            self.program[self.shadow_stack.function].parameters.iter().zip(arguments)
        {
            let address = self.storage((id, Part::Value))?;
            self.store(address, &self.content_type((id, Part::Value)), argument)?;
        }
        self.builder.build_store(accumulator.budget, budget)?;
        // A recursion is usually too shallow to gain from unrolling.
        self.builder.build_unconditional_branch(accumulator.top).map(|jump| self.keep_plain(jump))
    }

    /// Brings the total into the result, as the function returns.
    pub(super) fn end_accumulating(&mut self) -> Result<()> {
        let function = &self.program[self.shadow_stack.function];
        let Some((Accumulator { total, .. }, result)) =
            self.copy.accumulator.zip(self.body().result)
        else {
            return Ok(());
        };
        let load =
            |address| self.load(address, &function.result, "").map(BasicValueEnum::into_int_value);
        let (whole, overflows) = self.with_overflow(IntOp::Add, [load(total)?, load(result)?])?;
        // A lean copy reports nothing itself, so any check will do.
        self.check(overflows, Check::Add, &[], "", function.span)?;
        self.builder.build_store(result, whole).map(drop)
    }
}
