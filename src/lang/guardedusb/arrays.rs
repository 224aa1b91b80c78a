//! Arrays are values, yet updating one copies nothing.
//!
//! `A(i:v)(j:w)` is kept as the variable `A` and a list of updates. What happens to the list
//! depends on its use: assigned back to `A` it becomes stores, and indexed it becomes comparisons.

use super::{Checker, Node, Rule, hints};
use crate::diagnostics::Problem;
use crate::frontend::check::Expressions;
use crate::ir::{
    self, Arm, Block, Comparison, Expr, ExprKind, Place, Printed, Stmt, StmtKind, Tracking, Type,
    VariableId,
};
use crate::source::{Span, abbreviate};

/// A longer list is stored element by element, so that it can be compiled in pieces.
const LONGEST_COMPUTED_FILL: usize = 64;

/// An array variable and the updates made on top of it, in order.
pub(super) struct Updated {
    base: Place,
    /// The index, already checked against the bounds, and the value.
    updates: Vec<(Expr, Expr)>,
}

impl Updated {
    /// On its way through the shared expression checker an array is a load of its base, after one
    /// `Evaluate` for each index and each value. No such expression reaches the IR.
    fn into_expression(self) -> Expr {
        let operands = self.updates.into_iter().flat_map(<[Expr; 2]>::from);
        self.base.load().after(operands.map(evaluate).collect())
    }

    pub(super) fn from_expression(array: Expr) -> Self {
        match array.kind {
            ExprKind::Load { place, .. } => Self { base: *place, updates: Vec::new() },
            ExprKind::Sequence(operands, base) => {
                let mut operands = operands.into_iter().filter_map(|stmt| match stmt.kind {
                    StmtKind::Evaluate(operand) => Some(operand),
                    _ => None,
                });
                let updates = std::iter::from_fn(|| operands.next().zip(operands.next())).collect();
                Self { updates, ..Self::from_expression(*base) }
            }
            _ => unreachable!("array expressions come from `into_expression`"),
        }
    }
}

fn evaluate(value: Expr) -> Stmt {
    let span = value.span;
    StmtKind::Evaluate(value).at(span)
}

impl Checker<'_, '_> {
    /// An operand followed by updates and indices.
    pub(super) fn access(&mut self, node: Node) -> Option<Expr> {
        let mut array = None;
        let mut scalar = self.expression(node.part(0)?).map(|base| base.value);
        if let Some(base) = scalar.take_if(|base| base.ty.is_aggregate()) {
            array = Some(Updated::from_expression(base));
        }
        for suffix in node.parts().skip(1) {
            let operands: Vec<Option<Expr>> =
                suffix.expressions().map(|operand| self.integer(operand)).collect();
            if let Some(scalar) = scalar.take() {
                let ty = self.cx.type_name(&scalar.ty);
                self.cx.report(Problem::NotIndexable { ty }, suffix.span());
            }
            let mut operands = operands.into_iter();
            let (Some(mut updated), Some(Some(index))) = (array.take(), operands.next()) else {
                continue;
            };
            let name = self.name_of(&updated.base);
            let index_span = suffix.expression()?.span();
            let index = self.cx.index_into(&updated.base, &name, index, index_span);
            if suffix.rule() == Rule::index {
                scalar = Some(self.element(updated, index, node.span()));
            } else if let Some(Some(value)) = operands.next() {
                updated.updates.push((index, value));
                array = Some(updated);
            }
        }
        scalar.or_else(|| array.map(Updated::into_expression))
    }

    fn name_of(&self, array: &Place) -> String {
        array
            .as_variable()
            .map_or_else(String::new, |variable| abbreviate(&self.cx.ir[variable].name))
    }

    /// The latest update at `index` if there is one, else the element of the base.
    pub(super) fn element(&mut self, array: Updated, index: Expr, span: Span) -> Expr {
        if array.updates.is_empty() {
            return array.base.element(index, span).checked_load();
        }
        let mut steps = Block::new();
        let updates = self.keep_updates(array.updates, &mut steps);
        let wanted = self.cx.ir.keep("index", index, &mut steps);
        let result = self.cx.ir.temporary("element", Type::I32, span);
        let arm = |(index, value): (Expr, Expr)| Arm {
            condition: index.compare(Comparison::Equal, wanted.clone()),
            body: vec![self.cx.ir.assign(result, value)],
        };
        let arms = updates.into_iter().rev().map(arm).collect();
        let otherwise =
            vec![self.cx.ir.assign(result, array.base.element(wanted, span).checked_load())];
        steps.push(StmtKind::If { arms, otherwise }.at(span));
        self.cx.ir.load(result, span).after(steps)
    }

    fn keep_updates(&mut self, updates: Vec<(Expr, Expr)>, out: &mut Block) -> Vec<(Expr, Expr)> {
        let keep = |(index, value)| {
            (self.cx.ir.keep("index", index, out), self.cx.ir.keep("value", value, out))
        };
        updates.into_iter().map(keep).collect()
    }

    /// The updates' operands, evaluated only because they may fail.
    pub(super) fn evaluate_only(&mut self, array: Updated) -> Block {
        array.updates.into_iter().flat_map(<[Expr; 2]>::from).map(evaluate).collect()
    }

    /// Only printing copies an updated array, and printing reads all of it anyway.
    pub(super) fn printed_array(&mut self, array: Expr) -> Printed {
        let ty = array.ty.clone();
        let span = array.span;
        let array = Updated::from_expression(array);
        if array.updates.is_empty() {
            return Printed::Array { preparation: Block::new(), array: array.base, checked: true };
        }
        let copy = self.cx.ir.temporary(&self.name_of(&array.base), ty, span);
        self.cx.ir[copy].track(Tracking::Flags);
        let mut preparation = vec![StmtKind::Declare(copy).at(span)];
        self.store(copy, array, span, &mut preparation);
        Printed::Array { preparation, array: self.cx.ir.place(copy, span), checked: true }
    }

    pub(super) fn assign_array(
        &mut self,
        target: VariableId,
        right: Node,
        span: Span,
        out: &mut Block,
    ) -> Option<()> {
        let ty = self.cx.ir[target].ty.clone();
        let name = abbreviate(&self.cx.ir[target].name);
        let values = if right.chained_by() == Some(Rule::comma) {
            self.list(right)?
        } else {
            let value = self.expression(right)?;
            if *value.ty() == ty {
                self.store(target, Updated::from_expression(value.value), span, out);
                return Some(());
            } else if *value.ty() != Type::I32 {
                self.cx.incompatible(&name, &ty, &value).help =
                    value.ty().is_aggregate().then_some(hints::SAME_BOUNDS);
                return None;
            }
            vec![value.value]
        };
        let array = ty.as_array()?;
        if values.len() as u64 != array.length {
            return self.cx.refuse(
                Problem::ListLength { target: name, expected: array.length, given: values.len() },
                right.span(),
            );
        }
        if values.len() <= LONGEST_COMPUTED_FILL || values.iter().all(Expr::is_constant) {
            out.push(StmtKind::Fill { array: target, values }.at(span));
        } else {
            let updates = (array.first..)
                .map(|index| Expr::integer(index, &Type::I32, span))
                .zip(values)
                .collect();
            self.store(
                target,
                Updated { base: self.cx.ir.place(target, span), updates },
                span,
                out,
            );
        }
        Some(())
    }

    pub(super) fn list(&mut self, chain: Node) -> Option<Vec<Expr>> {
        let values: Vec<Option<Expr>> =
            chain.operands().map(|operand| self.integer(operand)).collect();
        values.into_iter().collect()
    }

    /// Makes `target` equal to `array`, in place if it is the base.
    fn store(&mut self, target: VariableId, array: Updated, span: Span, out: &mut Block) {
        let Updated { base, mut updates } = array;
        let is_in_place = base.as_variable() == Some(target);
        // An operand must see the target as it was, so one that reads it after it has begun to
        // change forces all of them to be evaluated first.
        let reads_target =
            |operand: &Expr| ir::Node::Expr(operand).any(&|node| node.variable() == Some(target));
        if updates
            .iter()
            .skip(usize::from(is_in_place))
            .any(|(index, value)| reads_target(index) || reads_target(value))
        {
            updates = self.keep_updates(updates, out);
        }
        let whole = self.cx.ir.place(target, span);
        if !is_in_place {
            out.push(StmtKind::Assign(whole.clone(), base.load()).at(span));
        }
        out.extend(updates.into_iter().map(|(index, value)| {
            StmtKind::Assign(whole.clone().element(index, span), value).at(span)
        }));
    }
}
