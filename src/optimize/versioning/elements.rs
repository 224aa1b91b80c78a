//! What a loop's guard finds out about the elements of an array: that they are set, and what a fixed one holds.
//!
//! Why it is sound: an element that is set stays set until the whole array is replaced, and arrays
//! that the loop replaces are left alone.

use super::guard::{BoundsId, Motion};
use super::survey::{Speculation, Survey};
use crate::ir::{Expr, ExprKind, IntOp, Place, Type, VariableId};
use crate::optimize::Rule;

/// A scan is this much cheaper than an iteration, so it may go on for this much longer.
const SCAN_SPEED: i64 = 8;

impl Survey<'_> {
    pub(super) fn load_element(&mut self, load: &Expr, place: &Place, index: BoundsId) {
        let Some((array, _)) = place.as_element() else { return };
        if place.ty != Type::I32 || self.effects.replaced.contains(&array) {
            return;
        }
        let motion = self.guard[index].motion;
        if motion == Motion::Fixed {
            return self.fixed_element(load, array, index);
        }
        // A loop that strides over an array that it is filling probably passes unset elements.
        let may_be_filling = self.effects.written.contains(&array)
            && (self.speculation == Speculation::Safe || motion > Motion::Unit);
        if load.is_checked() && !may_be_filling && self.require_set(array, index).is_some() {
            self.findings.passes(load, Rule::GuardsElementsSet);
        }
    }

    fn require_set(&mut self, array: VariableId, index: BoundsId) -> Option<()> {
        /// A search through fewer elements is over before a scan has paid for itself.
        const SHORT: u64 = 64;
        let is_short = self.guard.program[array].ty.as_array().is_some_and(|ty| ty.length <= SHORT);
        if is_short && self.counters.may_end_early {
            return None;
        }
        let extent = self.counters.extent?;
        if self.guard.is_new_scan(array, index) {
            let span = self.guard.span;
            let effort = self.effort(extent);
            let [from, to] = self.guard.ends_inside(array, index);
            let all_set = ExprKind::AllSet { array, from, to, effort: Box::new(effort) };
            self.guard.require(all_set.typed(Type::Bool, span));
        }
        Some(())
    }

    /// How many elements of a scan the loop pays for. Only iterations that surely run count.
    fn effort(&mut self, extent: BoundsId) -> Expr {
        let span = self.guard.span;
        let constant = |value| Expr::integer(value, &Type::I64, span);
        let Some(stride) = self.counters.sure_stride().filter(|&stride| stride <= SCAN_SPEED)
        else {
            return constant(SCAN_SPEED);
        };
        let width = self.guard.width(extent);
        let width = self.guard[width].low.clone().convert(&Type::I64);
        self.guard.compute(width, IntOp::Multiply, constant(SCAN_SPEED / stride))
    }

    /// The guard reads the element itself. If nothing can change it, the loop uses that value.
    fn fixed_element(&mut self, load: &Expr, array: VariableId, index: BoundsId) {
        let is_kept = self.effects.keeps(self.guard.program, array);
        if !is_kept && !load.is_checked() {
            return;
        }
        let span = self.guard.span;
        let [index, _] = self.guard.ends_inside(array, index);
        let element = self.guard.program.place(array, span).element(*index, span);
        let value = self.guard.keep(element.load_checked_if(load.is_checked()));
        self.findings.passes(load, Rule::GuardsElementsSet);
        if is_kept {
            self.findings.equals(load, Expr { range: load.range, ..value }, Rule::HoistsElement);
        }
    }
}
