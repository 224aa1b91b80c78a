//! Basic blocks, jumps and checks within the native function being written.

use std::collections::HashMap;

use inkwell::basic_block::BasicBlock;
use inkwell::builder::Builder;
use inkwell::values::{BasicValueEnum, FunctionValue, IntValue, PointerValue};

use super::catalogue::Runtime;
use super::deferred::Watched;
use super::scratch::Scratch;
use super::slots::Slot;
use super::{Generator, Result};
use crate::ir::{Check, Label, Subject};
use crate::source::Span;

/// A way out of a statement other than its end.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Jump {
    Break(Label),
    Continue(Label),
    Return,
}

/// One native function: a source function, or a piece of a long one.
pub struct Body<'ctx> {
    pub function: FunctionValue<'ctx>,
    /// Appends to the first block, which holds the variables.
    pub prologue: Builder<'ctx>,
    pub start: BasicBlock<'ctx>,
    pub slots: HashMap<Slot, PointerValue<'ctx>>,
    /// Where the variables that pieces share are.
    pub shared: Option<PointerValue<'ctx>>,
    pub result: Option<PointerValue<'ctx>>,
    pub stack_budget: Option<IntValue<'ctx>>,
    pub targets: HashMap<Jump, BasicBlock<'ctx>>,
    /// The jumps that leave a piece, in the order of the codes that it returns for them.
    pub exits: Vec<Jump>,
    /// In a guard or an attempt, where a failed check goes instead of stopping the program.
    pub fallback: Option<BasicBlock<'ctx>>,
    /// Whether this is in the copy of a loop that runs only if the loop is likely to fail.
    pub is_last_resort: bool,
    steps_in_block: usize,
    pub scratch: Scratch<'ctx>,
    pub watched: Watched<'ctx>,
}

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn body(&mut self) -> &mut Body<'ctx> {
        self.bodies.last_mut().expect("a function is being written")
    }

    pub(super) fn begin_body(&mut self, function: FunctionValue<'ctx>) {
        let prologue = self.context.create_builder();
        prologue.position_at_end(self.context.append_basic_block(function, "variables"));
        let start = self.context.append_basic_block(function, "start");
        self.builder.position_at_end(start);
        let slots = HashMap::new();
        let targets = HashMap::new();
        let exits = Vec::new();
        self.bodies.push(Body {
            function,
            prologue,
            start,
            slots,
            shared: None,
            result: None,
            stack_budget: None,
            targets,
            exits,
            fallback: None,
            steps_in_block: 0,
            is_last_resort: false,
            scratch: Scratch::default(),
            watched: Watched::new(),
        });
    }

    /// For a function of the compiler's own, which has one block and no variables.
    pub(super) fn begin_without_source(&self, function: FunctionValue<'ctx>) {
        self.builder.position_at_end(self.context.append_basic_block(function, "start"));
        self.builder.unset_current_debug_location();
    }

    pub(super) fn end_body(&mut self) -> Result<Body<'ctx>> {
        let body = self.bodies.pop().expect("a function is being written");
        body.prologue.build_unconditional_branch(body.start)?;
        Ok(body)
    }

    pub(super) fn current_block(&self) -> BasicBlock<'ctx> {
        self.builder.get_insert_block().expect("a function is being written")
    }

    pub(super) fn new_block(&mut self, name: &str) -> BasicBlock<'ctx> {
        self.context.append_basic_block(self.body().function, name)
    }

    /// Goes on in `block`, placing it next so that the listing reads in the source's order.
    pub(super) fn enter(&mut self, block: BasicBlock<'ctx>) {
        block.move_after(self.current_block()).expect("both blocks are in the function");
        self.builder.position_at_end(block);
        self.body().steps_in_block = 0;
    }

    /// Ends a block that has grown long, since LLVM's time for one grows with its square.
    pub(super) fn keep_block_short(&mut self) -> Result<()> {
        const LONGEST: usize = 200;
        self.body().steps_in_block += 1;
        if self.body().steps_in_block < LONGEST {
            return Ok(());
        }
        let next = self.new_block("more");
        self.fall_into(next)
    }

    /// Whether control can still reach the next instruction.
    pub(super) fn is_open(&self) -> bool {
        self.current_block().get_terminator().is_none()
    }

    pub(super) fn go_to(&mut self, block: BasicBlock<'ctx>) -> Result<()> {
        if self.is_open() {
            self.builder.build_unconditional_branch(block)?;
        }
        Ok(())
    }

    pub(super) fn fall_into(&mut self, block: BasicBlock<'ctx>) -> Result<()> {
        self.go_to(block)?;
        self.enter(block);
        Ok(())
    }

    /// Fails the program if `fails`. `values` are those that `check` lists.
    pub(super) fn check<'s>(
        &mut self,
        fails: IntValue<'ctx>,
        check: Check,
        values: &[BasicValueEnum<'ctx>],
        subject: impl Into<Subject<'s>>,
        span: Span,
    ) -> Result<()> {
        if !self.options.has_checks || fails.get_zero_extended_constant() == Some(0) {
            return Ok(());
        }
        let (failed_name, passed_name) = block_names(check);
        let passed = self.new_block(passed_name);
        if let Some(fallback) = self.body().fallback {
            self.branch_rarely(fails, fallback, passed)?;
        } else {
            // Failures stay at the end of the function, out of the reader's way.
            let here = self.current_block();
            let failed = self.new_block(failed_name);
            self.builder.build_conditional_branch(fails, failed, passed)?;
            self.builder.position_at_end(failed);
            self.trap(check, values, subject, span)?;
            self.builder.position_at_end(here);
        }
        self.enter(passed);
        Ok(())
    }

    pub(super) fn trap<'s>(
        &mut self,
        check: Check,
        values: &[BasicValueEnum<'ctx>],
        subject: impl Into<Subject<'s>>,
        span: Span,
    ) -> Result<()> {
        if let Some(fallback) = self.body().fallback {
            return self.go_to(fallback);
        }
        if !self.options.has_checks {
            return self.builder.build_unreachable().map(drop);
        }
        if self.copy.is_lean {
            return self.fail_by_replaying();
        }
        let mut arguments = vec![self.site(span, subject), self.int32(check as u32).into()];
        for position in 0..3 {
            arguments.push(match values.get(position) {
                Some(BasicValueEnum::IntValue(value)) => self.widen(*value)?.into(),
                Some(float) => {
                    self.builder.build_bit_cast(*float, self.context.i64_type(), "bits")?
                }
                None => self.int64(0).into(),
            });
        }
        self.call_runtime(Runtime::Trap, &arguments)?;
        self.builder.build_unreachable().map(drop)
    }

    pub(super) fn branch_rarely(
        &mut self,
        condition: IntValue<'ctx>,
        rare: BasicBlock<'ctx>,
        usual: BasicBlock<'ctx>,
    ) -> Result<()> {
        let branch = self.builder.build_conditional_branch(condition, rare, usual)?;
        let weights = [
            self.context.metadata_string("branch_weights").into(),
            self.int32(1).into(),
            self.int32(2000).into(),
        ];
        branch
            .set_metadata(self.context.metadata_node(&weights), self.context.get_kind_id("prof"))
            .expect("the metadata is a node");
        Ok(())
    }

    /// The value that `usual` builds if `condition` holds, or else that of `rare`.
    pub(super) fn usually(
        &mut self,
        condition: IntValue<'ctx>,
        name: &str,
        rare: impl FnOnce(&mut Self) -> Result<BasicValueEnum<'ctx>>,
        usual: impl FnOnce(&mut Self) -> Result<BasicValueEnum<'ctx>>,
    ) -> Result<BasicValueEnum<'ctx>> {
        let [slow, fast, end] =
            [".not", "", ".end"].map(|part| self.new_block(&format!("{name}{part}")));
        self.branch_rarely(self.builder.build_not(condition, "is.rare")?, slow, fast)?;
        self.enter(slow);
        let rare = (rare(self)?, self.current_block());
        self.go_to(end)?;
        self.enter(fast);
        let usual = (usual(self)?, self.current_block());
        self.fall_into(end)?;
        let result = self.builder.build_phi(usual.0.get_type(), "result")?;
        result.add_incoming(&[(&rare.0, rare.1), (&usual.0, usual.1)]);
        Ok(result.as_basic_value())
    }

    /// Runs what `rare` builds if `condition` holds.
    pub(super) fn rarely(
        &mut self,
        condition: IntValue<'ctx>,
        name: &str,
        rare: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let inside = self.new_block(name);
        let after = self.new_block(&format!("{name}.end"));
        self.branch_rarely(condition, inside, after)?;
        self.enter(inside);
        rare(self)?;
        self.fall_into(after)
    }
}

fn block_names(check: Check) -> (&'static str, &'static str) {
    use Check::*;
    match check {
        Add | Subtract | Multiply | Divide | Negate | FloatToInteger => ("trap.overflow", "fits"),
        DivideByZero | RemainderByZero | FloatDivideByZero | FloatRemainderByZero => {
            ("trap.zero", "nonzero")
        }
        Index | PointerIndex | Dimensions | TooFewElements => ("trap.index", "inside"),
        Unset | UnsetElement => ("trap.unset", "has.value"),
        Recursion => ("trap.recursion", "has.room"),
        MissingReturn | Step => ("trap", "checked"),
    }
}
