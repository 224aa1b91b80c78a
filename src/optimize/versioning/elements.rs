//! What a loop's test finds out about the elements of an array: that they are set, and how large.

use super::bounds::{BoundsId, Motion};
use super::memo::mirrored;
use super::{Boldness, Planner};
use crate::ir::{
    Block, Comparison, Expr, ExprKind, IntOp, Interval, Place, Tracking, Type, VariableId,
};

impl Planner<'_> {
    /// The bounds of a loaded element, whose values are known to lie in `range`.
    pub(super) fn element(
        &mut self,
        place: &Place,
        index: BoundsId,
        checked: &mut bool,
        range: Interval,
    ) -> Option<BoundsId> {
        let (array, _) = place
            .as_element()
            .filter(|(array, _)| place.ty == Type::I32 && !self.effects.replaced.contains(array))?;
        let is_written = self.effects.written.contains(&array);
        if *checked && (self.boldness >= Boldness::AlreadyFilled || !is_written) {
            *checked = self.require_set(array, index).is_none();
        }
        if *checked
            || self.boldness != Boldness::MeasuredValues
            || self.stored.contains_key(&array)
            || self.is_small_enough(range, &place.ty)
        {
            return None;
        }
        if let Some(&known) = self.measured.get(&(array, index)) {
            return Some(known);
        }
        let bounds = match self.test[index].motion {
            Motion::Fixed if !is_written => self.fixed_element(array, index),
            Motion::Unit => self.measure(array, index),
            _ => return None,
        };
        self.measured.insert((array, index), bounds);
        Some(bounds)
    }

    fn require_set(&mut self, array: VariableId, index: BoundsId) -> Option<()> {
        /// A scan is this much cheaper than an iteration, so it may go on for this much longer.
        const SCAN_SPEED: i64 = 8;
        let iterations = self.iterations?;
        if self.test.is_new_scan(array, index) {
            let (iterations, span) = (self.width(iterations), self.test.span);
            let effort = self.test.compute(
                self.test[iterations].low.clone().convert(&Type::I64),
                IntOp::Multiply,
                Expr::integer(SCAN_SPEED, &Type::I64, span),
            );
            let [from, to] = self.test.ends_inside(array, index);
            let all_set = ExprKind::AllSet { array, from, to, effort: Box::new(effort) };
            self.test.require(all_set.typed(Type::Bool, span));
        }
        Some(())
    }

    fn fixed_element(&mut self, array: VariableId, index: BoundsId) -> BoundsId {
        let (span, [index, _]) = (self.test.span, self.test.ends_inside(array, index));
        self.test.fixed(self.test.program.place(array, span).element(*index, span).load(false))
    }

    /// Bounds for the values that an array holds, before the loop, at `index`.
    fn measure(&mut self, array: VariableId, index: BoundsId) -> BoundsId {
        let (span, [from, to]) = (self.test.span, self.test.ends_inside(array, index));
        let name = format!("{}.magnitude", self.test.program[array].name);
        let memo =
            *self.memos.entry(array).or_insert_with(|| self.test.temporary(&name, Type::I32));
        let remembered = self.test.program.load(memo, span);
        let magnitude =
            ExprKind::Magnitude { array, from, to, known: Box::new(remembered.clone()) };
        self.test.add(self.test.program.assign(memo, magnitude.typed(Type::I32, span)));
        let high = self.test.keep(remembered);
        let low = self.test.keep(mirrored(high.clone()));
        self.magnitudes.insert(array, Some(high.clone()));
        self.test.between(low, high, Motion::Loose)
    }

    /// Raises a measured array's magnitude to cover a store.
    pub(super) fn cover(&mut self, array: VariableId, stored: Option<BoundsId>) {
        if let Some(magnitude) = self.magnitudes.get_mut(&array) {
            *magnitude = magnitude.take().zip(stored).map(|(before, stored)| {
                let (low, high) = (self.test[stored].low.clone(), self.test[stored].high.clone());
                self.test.extreme(&[before, high, mirrored(low)], Comparison::Greater)
            });
        }
    }

    /// What the memos of the arrays that the loop stores into become after it.
    pub(super) fn new_magnitudes(&self) -> Block {
        let changed = self.magnitudes.iter().filter(|(array, _)| self.stored.contains_key(array));
        changed
            .filter_map(|(array, known)| {
                Some(self.test.program.assign(self.memos[array], known.clone()?))
            })
            .collect()
    }

    /// Storing the mark itself needs a flag, and looking out for it stops vectorisation.
    pub(super) fn rule_out_mark(
        &mut self,
        array: VariableId,
        value: &mut Expr,
        bounds: Option<BoundsId>,
    ) {
        if let Some(bounds) = bounds.filter(|&bounds| self.is_usable(bounds))
            && self.test.program[array].tracking == Tracking::Flags
            && value.range.low <= Tracking::MARK
            && value.range.high > Tracking::MARK
        {
            self.test.require_at_least(bounds, Tracking::MARK + 1);
            value.range.low = Tracking::MARK + 1;
        }
    }
}
