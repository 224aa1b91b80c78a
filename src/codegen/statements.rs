//! Statements and control flow.

use inkwell::IntPredicate::{NE, SGE, SGT, SLE, SLT};
use inkwell::basic_block::BasicBlock;
use inkwell::values::{BasicValueEnum, IntValue};

use super::blocks::Jump;
use super::runtime::Runtime;
use super::storage::Part;
use super::types::signed;
use super::{Generator, Result};
use crate::ir::{
    Arm, Block, Expr, ExprKind, Interval, Label, Printed, Stmt, StmtKind, Type, VariableId,
};
use crate::source::Span;

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn block(&mut self, block: &Block) -> Result<()> {
        for stmt in block {
            if !self.is_open() {
                break;
            }
            self.locate(stmt.span);
            self.statement(stmt)?;
        }
        Ok(())
    }

    fn statement(&mut self, stmt: &Stmt) -> Result<()> {
        let span = stmt.span;
        match &stmt.kind {
            StmtKind::Declare(variable) => self.declare(*variable, span),
            StmtKind::Assign(place, value) => self.assign(place, value),
            StmtKind::Fill { array, values } => self.fill(*array, values),
            StmtKind::ReadArray { array, type_name } => self.read_array(*array, type_name, span),
            StmtKind::Evaluate(value) => self.discard(value),
            StmtKind::If { arms, otherwise } => self.choice(arms, otherwise),
            StmtKind::While { label, condition, body, step } => {
                self.repetition(*label, condition, body, step)
            }
            StmtKind::For { label, variable, first, last, step, body } => {
                self.count(*label, *variable, [first, last, step], body, span)
            }
            StmtKind::Labelled { label, body } => {
                let end = self.loop_block(*label, "end", Some(Jump::Break(*label)));
                self.block(body)?;
                self.fall_into(end)
            }
            StmtKind::Break(label) => self.jump(Jump::Break(*label)),
            StmtKind::Continue(label) => self.jump(Jump::Continue(*label)),
            StmtKind::Return(value) => {
                if let Some((value, result)) = value.as_ref().zip(self.body().result) {
                    let returned = self.expression(value)?;
                    self.store(result, &value.ty, returned)?;
                }
                self.jump(Jump::Return)
            }
            StmtKind::Print(parts) => self.print(parts, span),
            StmtKind::Trap { check, subject, value } => {
                let value = value.as_ref().map(|value| self.expression(value)).transpose()?;
                self.trap(*check, value.as_slice(), subject, span)
            }
            StmtKind::CheckImageFolder(folder) => {
                let site = self.site(span, folder);
                self.call_runtime(Runtime::CheckImageFolder, &[site]).map(drop)
            }
            StmtKind::WriteImage { folder, stem, is_numbered, svg } => {
                let arguments = [
                    self.site(span, folder),
                    self.text(stem)?,
                    self.int32(*is_numbered).into(),
                    self.text(svg)?,
                ];
                self.call_runtime(Runtime::WriteImage, &arguments).map(drop)
            }
            StmtKind::Versioned { test, fast, checked } => self.versioned(test, fast, checked),
            StmtKind::Outlined { body, runs_once } => {
                self.piece(*runs_once, span, |this| this.block(body))
            }
        }
    }

    fn discard(&mut self, value: &Expr) -> Result<()> {
        let result = match &value.kind {
            ExprKind::Call { function, arguments } => {
                self.call(*function, arguments, None, value.span)?
            }
            _ => Some(self.expression(value)?),
        };
        if let Some(text) = result.filter(|_| value.ty == Type::Text) {
            self.call_runtime(Runtime::Release, &[text])?;
        }
        Ok(())
    }

    fn jump(&mut self, jump: Jump) -> Result<()> {
        let target = self.target(jump)?;
        self.go_to(target)
    }

    fn choice(&mut self, arms: &[Arm], otherwise: &Block) -> Result<()> {
        let end = self.new_block("if.end");
        for (position, arm) in arms.iter().enumerate() {
            let is_last = position + 1 == arms.len() && otherwise.is_empty();
            let (then, next) =
                (self.new_block("if.then"), if is_last { end } else { self.new_block("if.else") });
            self.locate(arm.condition.span);
            self.branch(&arm.condition, then, next)?;
            self.enter(then);
            self.block(&arm.body)?;
            self.go_to(end)?;
            self.enter(next);
            if is_last {
                return Ok(());
            }
        }
        self.block(otherwise)?;
        self.fall_into(end)
    }

    fn loop_block(&mut self, label: Label, part: &str, jump: Option<Jump>) -> BasicBlock<'ctx> {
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

    fn repetition(
        &mut self,
        label: Label,
        condition: &Expr,
        body: &Block,
        step: &Block,
    ) -> Result<()> {
        let (test, [inside, next, end]) =
            (self.loop_block(label, "test", None), self.loop_blocks(label));
        self.fall_into(test)?;
        self.branch(condition, inside, end)?;
        self.enter(inside);
        self.block(body)?;
        self.fall_into(next)?;
        self.block(step)?;
        self.locate(condition.span);
        self.go_to(test)?;
        self.enter(end);
        Ok(())
    }

    /// Tests the value from before the step, so that a step that overflows is never used.
    fn count(
        &mut self,
        label: Label,
        variable: VariableId,
        bounds: [&Expr; 3],
        body: &Block,
        span: Span,
    ) -> Result<()> {
        let (first, last, step) =
            (self.integer(bounds[0])?, self.integer(bounds[1])?, self.integer(bounds[2])?);
        let (ty, name) = (&self.program[variable].ty, &self.program[variable].name);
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
                let (up, down) = (upwards(self)?, downwards(self)?);
                self.builder.build_select(rises, up, down, "has.values")?.into_int_value()
            }
        };
        let (start, [inside, next, end]) =
            (self.loop_block(label, "start", None), self.loop_blocks(label));
        self.builder.build_conditional_branch(has_values, start, end)?;
        self.enter(start);
        let is_unit_step = Interval::new(-1, 1).covers(bounds[2].range);
        let steps =
            if is_unit_step { None } else { Some(self.steps_between(first, last, step, rises)?) };
        self.fall_into(inside)?;
        let counter = self.builder.build_phi(step.get_type(), &format!("{name}.current"))?;
        let countdown =
            steps.map(|_| self.builder.build_phi(step.get_type(), "steps.left")).transpose()?;
        let (address, current) =
            (self.storage((variable, Part::Value))?, counter.as_basic_value().into_int_value());
        self.store(address, ty, current.into())?;
        self.block(body)?;

        // LLVM unrolls a loop only if the block that jumps back is the one that tests the counter.
        self.fall_into(next)?;
        self.locate(span);
        let stepped = self.builder.build_int_nsw_add(current, step, &format!("{name}.next"))?;
        counter.add_incoming(&[(&first, start), (&stepped, next)]);
        let (mut progress, mut goal) = (current, last);
        if let Some((countdown, steps)) = countdown.zip(steps) {
            (progress, goal) =
                (countdown.as_basic_value().into_int_value(), step.get_type().const_zero());
            let fewer =
                self.builder.build_int_sub(progress, signed(step.get_type(), 1), "steps.fewer")?;
            countdown.add_incoming(&[(&steps, start), (&fewer, next)]);
        }
        let goes_on = if bounds[2].as_integer() == Some(1) { SLT } else { NE };
        let goes_on = self.builder.build_int_compare(goes_on, progress, goal, "goes.on")?;
        self.builder.build_conditional_branch(goes_on, inside, end)?;
        self.enter(end);
        Ok(())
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

    fn versioned(&mut self, test: &Block, fast: &Block, checked: &Block) -> Result<()> {
        let [unchecked, fallback, end] =
            ["loop.fast", "loop.checked", "loop.done"].map(|name| self.new_block(name));
        self.body().fallback = Some(fallback);
        self.block(test)?;
        self.body().fallback = None;
        self.fall_into(unchecked)?;
        self.block(fast)?;
        self.go_to(end)?;
        self.enter(fallback);
        self.block(checked)?;
        self.fall_into(end)
    }

    fn print(&mut self, parts: &[Printed], span: Span) -> Result<()> {
        let calls =
            parts.iter().map(|part| self.printing_call(part)).collect::<Result<Vec<_>>>()?;
        let site = self.site(span, "");
        calls.into_iter().try_for_each(|(function, arguments)| {
            self.call_runtime(function, &[&[site], &arguments[..]].concat()).map(drop)
        })
    }

    /// Evaluates a part, and returns the call that will print it.
    fn printing_call(&mut self, part: &Printed) -> Result<(Runtime, Vec<BasicValueEnum<'ctx>>)> {
        Ok(match part {
            Printed::Value(Expr { kind: ExprKind::Text(text), .. }, _) => (
                Runtime::PrintLiteral,
                vec![self.literal(text).into(), self.size(text.len() as u64).into()],
            ),
            Printed::Value(expr, notation) => {
                let (value, notation) =
                    (self.expression(expr)?, self.int32(*notation as u32).into());
                match expr.ty {
                    Type::Text => (Runtime::PrintText, vec![value]),
                    Type::Bool => (Runtime::PrintBool, vec![value, notation]),
                    Type::F64 => (Runtime::PrintFloat, vec![value, notation]),
                    _ => (Runtime::PrintInteger, vec![self.widen(value.into_int_value())?.into()]),
                }
            }
            Printed::Line(text) => (Runtime::PrintLine, vec![self.expression(text)?]),
            Printed::Array { preparation, array, checked } => {
                self.block(preparation)?;
                (Runtime::PrintArray, self.printable_array(array, *checked)?)
            }
        })
    }
}
