//! Statements and control flow.

use inkwell::basic_block::BasicBlock;

use super::blocks::Jump;
use super::catalogue::Runtime;
use super::{Generator, Result};
use crate::ir::{Arm, Block, Expr, ExprKind, Node, Stmt, StmtKind, Type, is_last_resort};

impl<'ctx> Generator<'_, 'ctx> {
    pub(super) fn block(&mut self, block: &Block) -> Result<()> {
        for stmt in block {
            if !self.is_open() {
                break;
            }
            self.locate(stmt.span);
            let around = self.collection.begin(stmt);
            let lent = self.body().scratch.mark();
            self.statement(stmt)?;
            self.body().scratch.release(lent);
            self.collection = around;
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
            StmtKind::Push(text) => {
                let arguments = [self.site(span, ""), self.expression(text)?];
                self.call_runtime(Runtime::Push, &arguments).map(drop)
            }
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
                    self.copy.tail_call = Node::Expr(value).is_call().then_some(value.id);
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
                let arguments = [self.site(span, ""), self.text(folder)?];
                self.call_runtime(Runtime::CheckImageFolder, &arguments).map(drop)
            }
            StmtKind::WriteImage { folder, stem, is_numbered, svg } => {
                let arguments = [
                    self.site(span, ""),
                    self.text(folder)?,
                    self.text(stem)?,
                    self.int32(*is_numbered).into(),
                    self.text(svg)?,
                ];
                self.call_runtime(Runtime::WriteImage, &arguments).map(drop)
            }
            StmtKind::Attempt { body, recovery } => self.attempt(body, recovery),
            StmtKind::Deferred { body, undone } => self.deferred(body, undone),
            StmtKind::Save(logged) => self.save(logged),
            StmtKind::Restore(logged) => self.restore(logged),
            StmtKind::Versioned { guard, fast, checked } => self.versioned(guard, fast, checked),
            StmtKind::Outlined { body, is_optimised } => {
                self.piece(*is_optimised, span, |this| this.block(body))
            }
        }
    }

    fn discard(&mut self, value: &Expr) -> Result<()> {
        let result = match &value.kind {
            ExprKind::Call { .. } => self.call(value, None)?,
            _ => Some(self.expression(value)?),
        };
        if let Some(text) = result
            && value.ty == Type::Text
        {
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
            let then = self.new_block("if.then");
            let next = if is_last { end } else { self.new_block("if.else") };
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

    fn attempt(&mut self, body: &Block, recovery: &Block) -> Result<()> {
        let [failed, end] = ["attempt.failed", "attempt.done"].map(|name| self.new_block(name));
        self.block_or_else(body, failed)?;
        self.go_to(end)?;
        self.enter(failed);
        self.block(recovery)?;
        self.fall_into(end)
    }

    /// A check that fails in `block` goes to `fallback`.
    fn block_or_else(&mut self, block: &Block, fallback: BasicBlock<'ctx>) -> Result<()> {
        let around = self.body().fallback.replace(fallback);
        self.block(block)?;
        self.body().fallback = around;
        Ok(())
    }

    fn versioned(&mut self, guard: &Block, fast: &Block, checked: &Block) -> Result<()> {
        let [unchecked, fallback, end] =
            ["loop.fast", "loop.checked", "loop.done"].map(|name| self.new_block(name));
        self.block_or_else(guard, fallback)?;
        self.fall_into(unchecked)?;
        self.block(fast)?;
        self.go_to(end)?;
        self.enter(fallback);
        let around =
            std::mem::replace(&mut self.body().is_last_resort, is_last_resort(fast, checked));
        self.block(checked)?;
        self.body().is_last_resort = around;
        self.fall_into(end)
    }
}
