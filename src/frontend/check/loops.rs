//! Loops that count up or down, as their bounds decide, over a variable that outlives them.

use super::Context;
use crate::ir::{
    Block, Comparison, Expr, FloatOp, IntOp, Label, Logic, Overflow, Stmt, StmtKind, Type,
    VariableId,
};
use crate::source::Span;

pub struct Count {
    pub variable: VariableId,
    /// These three have been evaluated already, and can be repeated. `stride` is positive.
    pub start: Expr,
    pub end: Expr,
    pub stride: Expr,
    pub ending: Ending,
    /// The body continues with `repeat`, and breaks with `exit`.
    pub repeat: Label,
    pub exit: Label,
    pub body: Block,
    pub body_changes_variable: bool,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// Afterwards the variable holds the first value past the end, if that value fits.
    Included,
    /// The stride is one, and afterwards the variable holds the end.
    Excluded,
}

impl Context<'_> {
    pub(crate) fn counted_loop(&mut self, count: Count, block: &mut Block) {
        let Count { variable, start, end, stride, ending, repeat, exit, body, span, .. } = count;
        let ty = start.ty.clone();
        let rises = match start.as_integer().zip(end.as_integer()) {
            Some((start, end)) => Expr::boolean(start <= end, span),
            None => self.ir.keep(
                "rises",
                start.clone().compare(Comparison::LessOrEqual, end.clone()),
                block,
            ),
        };
        let step = self.ir.temporary("step", ty.clone(), span);
        let downwards = self.ir.negate(stride.clone(), span);
        block.push(Stmt::branch(
            rises.clone(),
            vec![self.ir.assign(step, stride)],
            vec![self.ir.assign(step, downwards)],
        ));
        let step = self.ir.load(step, span);
        let current = self.ir.load(variable, span);
        let by_direction = |up: Expr, down: Expr| {
            rises
                .clone()
                .logic(Logic::And, up)
                .logic(Logic::Or, rises.clone().negated().logic(Logic::And, down))
        };
        let is_before = |up: Comparison, limit: &Expr| {
            by_direction(
                current.clone().compare(up, limit.clone()),
                current.clone().compare(up.mirrored(), limit.clone()),
            )
        };
        let advance = |this: &mut Self, otherwise: Block| {
            if ty == Type::F64 {
                return this.ir.write(
                    variable,
                    current.clone().float_arithmetic(FloatOp::Add, step.clone(), span),
                    span,
                );
            }
            let next = current.clone().arithmetic(IntOp::Add, step.clone(), Overflow::Wrap, span);
            let fits = is_before(Comparison::Less, &next);
            Stmt::branch(fits, vec![this.ir.write(variable, next, span)], otherwise)
        };

        let mut counting = vec![self.ir.write(variable, start.clone(), span)];
        if count.body_changes_variable || ty == Type::F64 {
            let within =
                if ending == Ending::Included { Comparison::LessOrEqual } else { Comparison::Less };
            let step = vec![advance(self, vec![StmtKind::Break(repeat).at(span)])];
            counting.push(
                StmtKind::While { label: repeat, condition: is_before(within, &end), body, step }
                    .at(span),
            );
        } else {
            let run = |last: Expr| {
                StmtKind::For {
                    label: repeat,
                    variable,
                    first: start.clone(),
                    last,
                    step: step.clone(),
                    body,
                }
                .at(span)
            };
            match ending {
                Ending::Included => {
                    counting.extend([run(end.clone()), advance(self, Block::new())])
                }
                Ending::Excluded => {
                    let last =
                        end.clone().arithmetic(IntOp::Subtract, step.clone(), Overflow::Wrap, span);
                    let has_values = start.clone().compare(Comparison::NotEqual, end.clone());
                    counting.push(Stmt::branch(has_values, vec![run(last)], Block::new()));
                }
            }
        }
        if ending == Ending::Excluded {
            counting.push(self.ir.write(variable, end, span));
        }
        block.push(StmtKind::Labelled { label: exit, body: counting }.at(span));
    }
}
