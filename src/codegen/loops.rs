//! Loops.

use inkwell::IntPredicate::{NE, SGE, SGT, SLE, SLT};
use inkwell::basic_block::BasicBlock;
use inkwell::llvm_sys::core::{LLVMMDNodeInContext2, LLVMMetadataAsValue, LLVMValueAsMetadata};
use inkwell::llvm_sys::debuginfo::{LLVMMetadataReplaceAllUsesWith, LLVMTemporaryMDNode};
use inkwell::values::{
    AsValueRef, BasicMetadataValueEnum, InstructionValue, IntValue, MetadataValue,
};

use super::blocks::Jump;
use super::slots::Part;
use super::types::signed;
use super::{Generator, Result};
use crate::ir::{Block, Expr, Interval, Label, Node, Stmt, StmtKind, Type, VariableId};
use crate::source::Span;

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn loop_block(
        &mut self,
        label: Label,
        part: &str,
        jump: Option<Jump>,
    ) -> BasicBlock<'ctx> {
        let block = self.new_block(&format!("{}.{part}", label.name));
        self.body().targets.extend(jump.map(|jump| (jump, block)));
        block
    }

    fn loop_blocks(&mut self, label: Label) -> [BasicBlock<'ctx>; 3] {
        let parts = [
            ("body", None),
            ("next", Some(Jump::Continue(label))),
            ("end", Some(Jump::Break(label))),
        ];
        parts.map(|(part, jump)| self.loop_block(label, part, jump))
    }

    pub(super) fn repetition(
        &mut self,
        label: Label,
        condition: &Expr,
        body: &Block,
        step: &Block,
    ) -> Result<()> {
        let test = self.loop_block(label, "test", None);
        let [inside, next, end] = self.loop_blocks(label);
        self.fall_into(test)?;
        self.branch(condition, inside, end)?;
        self.enter(inside);
        self.block(body)?;
        self.fall_into(next)?;
        self.block(step)?;
        self.locate(condition.span);
        // LLVM would take a check at the bottom for the loop's test, and leave the real one on top.
        const LARGEST_REPEATED: usize = 60;
        let has_checks = [body, step].iter().any(|block| Node::Block(block).checks() > 0);
        if !self.is_worth_tuning(label)
            || !has_checks
            || Node::Expr(condition).size() > LARGEST_REPEATED
        {
            self.back_edge(label, body, |this| this.go_to(test))?;
        } else if self.is_open() {
            self.branch(condition, inside, end)?;
        }
        self.enter(end);
        Ok(())
    }

    /// Tests the value from before the step if the step could overflow, so that it is never used.
    pub(super) fn count(
        &mut self,
        label: Label,
        variable: VariableId,
        bounds: [&Expr; 3],
        body: &Block,
        span: Span,
    ) -> Result<()> {
        let first = self.integer(bounds[0])?;
        let last = self.integer(bounds[1])?;
        let step = self.integer(bounds[2])?;
        let ty = &self.program[variable].ty;
        let name = &self.program[variable].name;
        let rises =
            self.builder.build_int_compare(SGT, step, step.get_type().const_zero(), "rises")?;
        let upwards =
            |this: &mut Self| this.builder.build_int_compare(SLE, first, last, "has.values");
        let downwards =
            |this: &mut Self| this.builder.build_int_compare(SGE, first, last, "has.values");
        let has_values = match rises.get_zero_extended_constant() {
            Some(1) => upwards(self)?,
            Some(_) => downwards(self)?,
            None => {
                let up = upwards(self)?;
                let down = downwards(self)?;
                self.builder.build_select(rises, up, down, "has.values")?.into_int_value()
            }
        };
        let start = self.loop_block(label, "start", None);
        let [inside, next, end] = self.loop_blocks(label);
        self.builder.build_conditional_branch(has_values, start, end)?;
        self.enter(start);
        let is_unit_step = Interval::new(-1, 1).covers(bounds[2].values());
        let steps =
            if is_unit_step { None } else { Some(self.steps_between(first, last, step, rises)?) };
        self.fall_into(inside)?;
        let counter = self.builder.build_phi(step.get_type(), &format!("{name}.current"))?;
        let countdown =
            steps.map(|_| self.builder.build_phi(step.get_type(), "steps.left")).transpose()?;
        let address = self.storage((variable, Part::Value))?;
        let current = counter.as_basic_value().into_int_value();
        self.store(address, ty, current.into())?;
        self.block(body)?;

        // LLVM unrolls a loop only if the block that jumps back is the one that tests the counter.
        self.fall_into(next)?;
        self.locate(span);
        let stepped = self.builder.build_int_nsw_add(current, step, &format!("{name}.next"))?;
        counter.add_incoming(&[(&first, start), (&stepped, next)]);
        let mut progress = current;
        let mut goal = last;
        if let Some((countdown, steps)) = countdown.zip(steps) {
            progress = countdown.as_basic_value().into_int_value();
            goal = step.get_type().const_zero();
            let fewer =
                self.builder.build_int_sub(progress, signed(step.get_type(), 1), "steps.fewer")?;
            countdown.add_incoming(&[(&steps, start), (&fewer, next)]);
        }
        let rises_by_one = bounds[2].as_integer() == Some(1);
        // Where the step surely fits, testing after it is quicker. LLVM sees that itself in 32 bits.
        if rises_by_one && *ty == Type::I64 && bounds[1].values().high < i64::MAX {
            progress = stepped;
            goal = self.builder.build_int_add(last, step, "past")?;
        }
        let goes_on = if rises_by_one { SLT } else { NE };
        let goes_on = self.builder.build_int_compare(goes_on, progress, goal, "goes.on")?;
        self.back_edge(label, body, |this| {
            this.builder.build_conditional_branch(goes_on, inside, end).map(drop)
        })?;
        self.enter(end);
        Ok(())
    }

    fn is_worth_tuning(&mut self, label: Label) -> bool {
        self.is_tuning() && self.program.hot_loops.contains(&label) && !self.body().is_last_resort
    }

    /// Writes the jump back, and tells LLVM how far to unroll an innermost loop.
    fn back_edge(
        &mut self,
        label: Label,
        body: &Block,
        jump: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let is_tuned = self.is_open() && self.is_tuning() && !Node::Block(body).any(&Node::is_loop);
        jump(self)?;
        let Some(jump) = self.current_block().get_terminator() else { return Ok(()) };
        let context = self.context;
        let name = |name| context.metadata_string(name).into();
        if is_tuned && !self.is_worth_tuning(label) {
            self.hint(jump, &[name("llvm.loop.disable_nonforced")]);
        } else if is_tuned && only_branches_on_data(body) {
            self.hint(jump, &[name("llvm.loop.unroll.count"), self.int32(2).into()]);
        }
        Ok(())
    }

    /// Attaches a hint to the loop that `jump` closes.
    fn hint(&self, jump: InstructionValue<'ctx>, hint: &[BasicMetadataValueEnum<'ctx>]) {
        let hint = self.context.metadata_node(hint);
        // SAFETY: all are of this context, and replacing the placeholder also frees it.
        let identity = unsafe {
            let context = self.context.raw();
            let itself = LLVMTemporaryMDNode(context, std::ptr::null_mut(), 0);
            let mut parts = [itself, LLVMValueAsMetadata(hint.as_value_ref())];
            let identity = LLVMMDNodeInContext2(context, parts.as_mut_ptr(), parts.len());
            LLVMMetadataReplaceAllUsesWith(itself, identity);
            MetadataValue::new(LLVMMetadataAsValue(context, identity))
        };
        jump.set_metadata(identity, self.context.get_kind_id("llvm.loop"))
            .expect("the metadata is a node");
    }

    fn steps_between(
        &mut self,
        first: IntValue<'ctx>,
        last: IntValue<'ctx>,
        step: IntValue<'ctx>,
        rises: IntValue<'ctx>,
    ) -> Result<IntValue<'ctx>> {
        let magnitude = |value: IntValue<'ctx>, name| -> Result<IntValue<'ctx>> {
            Ok(self
                .builder
                .build_select(rises, value, self.builder.build_int_neg(value, "")?, name)?
                .into_int_value())
        };
        let distance = magnitude(self.builder.build_int_sub(last, first, "")?, "distance")?;
        self.builder.build_int_unsigned_div(distance, magnitude(step, "stride")?, "steps")
    }
}

/// Whether a loop has no checks, and stores under a condition, as a bubble sort does. The generous
/// unrolling that checks call for would make eight branches of that one, which are harder to predict.
fn only_branches_on_data(body: &Block) -> bool {
    let stores = |node: Node| matches!(node, Node::Stmt(Stmt { kind: StmtKind::Assign(place, _), .. }) if place.as_variable().is_none());
    let stores_conditionally = |node: Node| {
        matches!(node, Node::Stmt(Stmt { kind: StmtKind::If { .. }, .. })) && node.any(&stores)
    };
    Node::Block(body).checks() == 0 && Node::Block(body).any(&stores_conditionally)
}
