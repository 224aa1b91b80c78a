//! Declaring, defining and calling the program's functions.

use inkwell::IntPredicate;
use inkwell::module::Linkage;
use inkwell::values::{BasicMetadataValueEnum, BasicValueEnum, FunctionValue, PointerValue};

use super::blocks::Jump;
use super::storage::Part;
use super::{Generator, Result};
use crate::ir::{Check, Expr, ExprKind, FunctionId, Node, Type, VariableId, calls};
use crate::source::Span;

/// The native function takes, in order: where to put an aggregate result, the source's
/// parameters, and what is left of the stack budget.
#[derive(Clone, Copy)]
pub struct Callee<'ctx> {
    pub value: FunctionValue<'ctx>,
    /// Only functions that can lead to recursion pass the budget along.
    takes_budget: bool,
}

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn declare_functions(&mut self) {
        let callees = calls::callees(self.program);
        let mut takes_budget = vec![false; callees.len()];
        // Inlining up a long chain of calls would copy its end again and again.
        const LARGEST_INLINED: usize = 400;
        let mut inlined_sizes = vec![0; callees.len()];
        for id in calls::bottom_up(&callees).into_iter().flatten() {
            let from_callees = callees[id.0]
                .iter()
                .map(|callee| inlined_sizes[callee.0])
                .filter(|&size| size <= LARGEST_INLINED);
            inlined_sizes[id.0] =
                Node::Block(&self.program[id].body).size() + from_callees.sum::<usize>();
            let leads_to_recursion = callees[id.0].iter().any(|callee| takes_budget[callee.0]);
            takes_budget[id.0] =
                id == FunctionId::ENTRY || self.program[id].frame_cost > 0 || leads_to_recursion;
        }
        for (id, takes_budget) in self.program.function_ids().zip(takes_budget) {
            let (function, word) = (&self.program[id], self.context.i64_type().into());
            let destination = function.result.is_aggregate().then(|| self.address_type().into());
            let declared = function
                .parameters
                .iter()
                .map(|&parameter| self.value_type(&self.program[parameter].ty));
            let parameters: Vec<_> = destination
                .into_iter()
                .chain(declared)
                .chain(takes_budget.then_some(word))
                .collect();
            // The prefix keeps a user's `malloc` or `exit` from meaning anything to LLVM or the linker.
            let (name, result) = match id {
                FunctionId::ENTRY => ("program".into(), Some(word)),
                _ => (
                    format!("function.{}", function.name),
                    returns_value(&function.result).then(|| self.value_type(&function.result)),
                ),
            };
            let value = self.add_function(&name, &parameters, result);
            value.set_linkage(Linkage::Internal);
            if inlined_sizes[id.0] > LARGEST_INLINED {
                self.mark(value, &["noinline"]);
            }
            self.functions.push(Callee { value, takes_budget });
        }
    }

    /// LLVM never inlines a function into itself. So a small recursive one is written twice, each
    /// copy calling the other, and one copy is inlined: that halves the number of real calls.
    pub(super) fn define_function(&mut self, id: FunctionId, locals: &[VariableId]) -> Result<()> {
        const LARGEST_DOUBLED: usize = 150;
        let (function, original) = (&self.program[id], self.functions[id.0].value);
        let body = Node::Block(&function.body);
        let calls_itself = body.any(&|node| matches!(node, Node::Expr(Expr { kind: ExprKind::Call { function, .. }, .. }) if *function == id));
        let has_aggregates = locals.iter().any(|&local| self.program[local].ty.is_aggregate());
        if self.options.level >= 2
            && self.debug.is_none()
            && calls_itself
            && !has_aggregates
            && body.size() <= LARGEST_DOUBLED
        {
            let twin = self.module.add_function(
                &format!("function.{}.inlined", function.name),
                original.get_type(),
                Some(Linkage::Internal),
            );
            self.mark(twin, &["nounwind", "alwaysinline"]);
            self.mark(original, &["noinline"]);
            self.write_function(id, twin, locals)?;
            self.functions[id.0].value = twin;
        }
        self.write_function(id, original, locals)?;
        self.functions[id.0].value = original;
        Ok(())
    }

    fn write_function(
        &mut self,
        id: FunctionId,
        value: FunctionValue<'ctx>,
        locals: &[VariableId],
    ) -> Result<()> {
        /// Inlining a larger frame into a recursive function would outgrow that function's cost.
        const LARGEST_INLINED_FRAME: u64 = 1 << 10;
        let (function, takes_budget) = (&self.program[id], self.functions[id.0].takes_budget);
        self.plan_frame(id, locals);
        self.stack_total += 16 * Node::Block(&function.body).size() as u64 + 64;
        if self.frame.stack_size > LARGEST_INLINED_FRAME {
            self.mark(value, &["noinline"]);
        }
        self.begin_body(value);
        self.describe_function(value, &function.name, function.span, locals);
        if self.frame.shared_size > 0 {
            let words = Type::array(Type::I64, 0, self.frame.shared_size / 8);
            let shared = self.scratch(&words, "frame")?;
            self.fill_bytes(shared, &words, 0)?;
            self.body().shared = Some(shared);
        }

        let mut arguments = value.get_param_iter();
        self.body().result = match &function.result {
            Type::Unit => None,
            ty if ty.is_aggregate() => arguments
                .next()
                .inspect(|result| result.set_name("result"))
                .map(BasicValueEnum::into_pointer_value),
            ty => Some(self.scratch(ty, "result")?),
        };
        for (&parameter, argument) in function.parameters.iter().zip(arguments.by_ref()) {
            let variable = &self.program[parameter];
            argument.set_name(&format!("{}.given", variable.name));
            if variable.escapes || variable.ty.is_aggregate() {
                self.declare(parameter, variable.span)?;
            }
            let address = self.storage((parameter, Part::Value))?;
            self.store(address, &variable.ty, argument)?;
        }
        let budget = arguments
            .next()
            .filter(|_| takes_budget)
            .inspect(|budget| budget.set_name("stack.budget"));
        self.body().stack_budget = budget.map(BasicValueEnum::into_int_value);

        let exit = self.new_block("return");
        self.body().targets.insert(Jump::Return, exit);
        self.block(&function.body)?;
        self.fall_into(exit)?;
        self.leave(id)?;
        self.leave_debug_scope();
        self.end_body().map(drop)
    }

    fn leave(&mut self, id: FunctionId) -> Result<()> {
        /// More than this many are given back in pieces, for the same reason as long blocks are.
        const MOST_AT_ONCE: usize = 200;
        let (function, owned) = (&self.program[id], self.owned_slots(id));
        self.locate_exit(id);
        for slots in owned.chunks(MOST_AT_ONCE) {
            let give_back =
                |this: &mut Self| slots.iter().try_for_each(|&slot| this.give_back(slot));
            if owned.len() > MOST_AT_ONCE && self.frame.shared_size > 0 {
                self.piece(false, function.span, give_back)?
            } else {
                give_back(self)?
            }
        }
        let result = match self.body().result.filter(|_| returns_value(&function.result)) {
            Some(result) => self.load(result, &function.result, "returned")?,
            None if id == FunctionId::ENTRY => self.int64(0).into(),
            None => return self.builder.build_return(None).map(drop),
        };
        self.builder.build_return(Some(&result)).map(drop)
    }

    /// Room on the stack for the compiler's own use.
    pub(super) fn scratch(&mut self, ty: &Type, name: &str) -> Result<PointerValue<'ctx>> {
        let ty = self.memory_type(ty);
        self.body().prologue.build_alloca(ty, name)
    }

    /// An aggregate result goes to `destination`; any other is returned.
    pub(super) fn call(
        &mut self,
        id: FunctionId,
        arguments: &[Expr],
        destination: Option<PointerValue<'ctx>>,
        span: Span,
    ) -> Result<Option<BasicValueEnum<'ctx>>> {
        let (function, Callee { value, takes_budget }) = (&self.program[id], self.functions[id.0]);
        let mut values: Vec<BasicMetadataValueEnum> =
            destination.into_iter().map(Into::into).collect();
        for argument in arguments {
            values.push(self.expression(argument)?.into());
        }
        if let Some(mut budget) = self.body().stack_budget.filter(|_| takes_budget) {
            if function.frame_cost > 0 {
                let cost = self.size(function.frame_cost);
                let is_exhausted =
                    self.builder.build_int_compare(IntPredicate::ULT, budget, cost, "exhausted")?;
                self.check(is_exhausted, Check::Recursion, &[], &function.name, span)?;
                budget = self.builder.build_int_nuw_sub(budget, cost, "stack.left")?;
            }
            values.push(budget.into());
        }
        Ok(self.builder.build_call(value, &values, &function.name)?.try_as_basic_value().basic())
    }
}

fn returns_value(result: &Type) -> bool {
    *result != Type::Unit && !result.is_aggregate()
}
