//! Declaring, defining and calling the program's functions.

use inkwell::IntPredicate;
use inkwell::attributes::AttributeLoc;
use inkwell::module::Linkage;
use inkwell::types::{FunctionType, StructType};
use inkwell::values::{
    BasicMetadataValueEnum, BasicValueEnum, FunctionValue, IntValue, PointerValue,
};

use super::blocks::Jump;
use super::catalogue::Runtime;
use super::recursion::Lean;
use super::scratch::Purpose;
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
    pub lean: Option<Lean<'ctx>>,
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
            takes_budget[id.0] = (id == FunctionId::ENTRY && self.options.has_checks)
                || self.program[id].frame_cost > 0
                || leads_to_recursion;
        }
        for (id, takes_budget) in self.program.function_ids().zip(takes_budget) {
            let function = &self.program[id];
            let word = self.context.i64_type().into();
            let destination =
                self.returns_in_memory(&function.result).then(|| self.address_type().into());
            let mut parameters = Vec::from_iter(destination);
            parameters.extend(self.native_parameters(id));
            if takes_budget {
                parameters.push(word);
            }
            // The prefix keeps a user's `malloc` or `exit` from meaning anything to LLVM or the linker.
            let (name, result) = match id {
                _ if self.is_main(id) => ("main".into(), Some(self.context.i32_type().into())),
                FunctionId::ENTRY => ("program".into(), Some(word)),
                _ => (
                    format!("function.{}", function.name),
                    self.result_registers(&function.result)
                        .map(Into::into)
                        .or(destination)
                        .or((function.result != Type::Unit)
                            .then(|| self.value_type(&function.result))),
                ),
            };
            let value = self.add_own_function(&name, self.signature(&parameters, result));
            if self.is_main(id) {
                value.set_linkage(Linkage::External);
            }
            if function.result == Type::Bool {
                value.add_attribute(AttributeLoc::Return, self.attribute("zeroext", 0));
            }
            if inlined_sizes[id.0] > LARGEST_INLINED {
                self.mark(value, &["noinline"]);
            }
            if !function.is_optimised {
                self.mark(value, &["noinline", "optnone"]);
            }
            self.functions.push(Callee { value, takes_budget, lean: self.declare_lean(id, value) });
        }
    }

    /// Without checks nothing needs a stack of its own, so the entry is C's `main` itself.
    fn is_main(&self, id: FunctionId) -> bool {
        id == FunctionId::ENTRY && !self.options.has_checks
    }

    pub(super) fn add_own_function(
        &self,
        name: &str,
        signature: FunctionType<'ctx>,
    ) -> FunctionValue<'ctx> {
        let function = self.module.add_function(name, signature, Some(Linkage::Internal));
        self.mark(function, &["nounwind"]);
        // A large frame touches each of its pages, so it cannot step over the stack's guard. And none
        // is inlined, which would take a recursive function far past its cost.
        for (key, value) in [("probe-stack", "inline-asm"), ("inline-max-stacksize", "1024")] {
            function.add_attribute(
                AttributeLoc::Function,
                self.context.create_string_attribute(key, value),
            );
        }
        // With it, a debugger finds the parameters as soon as it steps in.
        if self.options.has_debug_info {
            function.add_attribute(
                AttributeLoc::Function,
                self.context.create_string_attribute("frame-pointer", "all"),
            );
        }
        function
    }

    /// A debugger looks for a result where C would leave it: a large one in memory, with its address returned.
    fn returns_in_memory(&self, result: &Type) -> bool {
        result.is_aggregate() || (self.options.has_debug_info && result.target().is_some())
    }

    /// It looks for a small record in two registers, so under `-g` a copy is left there too.
    fn result_registers(&self, result: &Type) -> Option<StructType<'ctx>> {
        let words = vec![self.context.i64_type().into(); result.size().div_ceil(8).min(3) as usize];
        (self.options.has_debug_info && result.is_aggregate() && words.len() <= 2)
            .then(|| self.context.struct_type(&words, false))
    }

    pub(super) fn write_function(
        &mut self,
        id: FunctionId,
        value: FunctionValue<'ctx>,
        locals: &[VariableId],
    ) -> Result<()> {
        let function = &self.program[id];
        let takes_budget = self.functions[id.0].takes_budget;
        self.plan_frame(id, locals);
        self.begin_body(value);
        self.describe_function(value, &function.name, function.span, Some(id), locals);
        if self.frame.shared_size > 0 {
            let words = Type::array(Type::I64, 0, self.frame.shared_size / 8);
            let shared = self.scratch(&words, "frame")?;
            self.fill_bytes(shared, &words, 0)?;
            self.body().shared = Some(shared);
        }

        let budget = if takes_budget { value.get_last_param() } else { None };
        if let Some(budget) = budget {
            budget.set_name("stack.budget");
        }
        self.body().stack_budget = budget.map(BasicValueEnum::into_int_value);
        let mut arguments = value.get_param_iter();
        self.body().result = match &function.result {
            Type::Unit => None,
            ty if self.returns_in_memory(ty) => arguments
                .next()
                .inspect(|result| result.set_name("result"))
                .map(BasicValueEnum::into_pointer_value),
            ty => Some(self.scratch(ty, "result")?),
        };
        self.receive(id, arguments)?;
        if self.is_main(id) {
            self.call_runtime(
                Runtime::Begin,
                &[self.int32(self.options.settings.locale as u32).into()],
            )?;
        }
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
        let function = &self.program[id];
        let owned = self.owned_slots(id);
        self.locate_exit(id);
        for slots in owned.chunks(MOST_AT_ONCE) {
            let give_back =
                |this: &mut Self| slots.iter().try_for_each(|&slot| this.give_back(slot));
            let are_global = slots.iter().all(|slot| self.globals.contains_key(slot));
            if owned.len() > MOST_AT_ONCE && (self.frame.shared_size > 0 || are_global) {
                self.piece(false, function.span, give_back)?
            } else {
                give_back(self)?
            }
        }
        let body_result = self.body().result;
        let result = match body_result {
            Some(result) if let Some(words) = self.result_registers(&function.result) => {
                let copy = self.body().prologue.build_alloca(words, "copy")?;
                let size = self.size(function.result.size());
                self.builder.build_memcpy(copy, 1, result, 1, size)?;
                self.builder.build_load(words, copy, "returned")?
            }
            Some(result) if self.returns_in_memory(&function.result) => result.into(),
            Some(result) => self.load(result, &function.result, "returned")?,
            None if id == FunctionId::ENTRY => self.int64(0).into(),
            None => return self.builder.build_return(None).map(drop),
        };
        let result =
            if self.is_main(id) { self.ask_runtime(Runtime::End, &[result])? } else { result };
        self.builder.build_return(Some(&result)).map(drop)
    }

    /// An aggregate result goes to `destination`.
    pub(super) fn call(
        &mut self,
        call: &Expr,
        destination: Option<PointerValue<'ctx>>,
    ) -> Result<Option<BasicValueEnum<'ctx>>> {
        let Expr { kind: ExprKind::Call { function: id, ref arguments }, span, .. } = *call else {
            unreachable!("not a call")
        };
        let function = &self.program[id];
        let callee = self.callee(id, call.id);
        let destination = match destination {
            None if self.returns_in_memory(&function.result) => {
                Some(self.borrow(Purpose::Returned, function.result.size())?)
            }
            given => given,
        };
        let mut values: Vec<BasicMetadataValueEnum> =
            destination.into_iter().map(Into::into).collect();
        let lent = self.body().scratch.mark();
        values.extend(self.pass(id, arguments)?);
        self.body().scratch.release(lent);
        let budget = self.budget_for(id, span)?;
        self.note_call(id, span, budget)?;
        values.extend(budget.map(BasicMetadataValueEnum::from));
        let result =
            self.builder.build_call(callee, &values, &function.name)?.try_as_basic_value().basic();
        destination.map_or(Ok(result), |address| {
            self.load(address, &function.result, "returned").map(Some)
        })
    }

    /// What is left of the stack budget for a callee that takes it.
    fn budget_for(&mut self, id: FunctionId, span: Span) -> Result<Option<IntValue<'ctx>>> {
        let function = &self.program[id];
        if !self.functions[id.0].takes_budget {
            return Ok(None);
        }
        let Some(left) = self.body().stack_budget else { return Ok(None) };
        if function.frame_cost == 0 {
            return Ok(Some(left));
        }
        let cost = self.size(function.frame_cost);
        let is_exhausted =
            self.builder.build_int_compare(IntPredicate::ULT, left, cost, "exhausted")?;
        self.check(is_exhausted, Check::Recursion, &[], &function.name, span)?;
        self.builder.build_int_nuw_sub(left, cost, "stack.left").map(Some)
    }
}
