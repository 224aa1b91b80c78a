//! What a loop's test finds out about the elements of an array: that they are set, and how large.
//!
//! Why it is sound: an element that is set stays set until the whole array is replaced, and arrays
//! that the loop replaces are left alone. A value measured before the loop is the one that the loop
//! reads if it never stores into the array; or if the index moves by one, every store is at that
//! same index, and the read comes before them.

use std::collections::{BTreeMap, HashMap};

use super::memo::{Memos, mirrored};
use super::survey::{Boldness, Survey};
use super::test::{BoundsId, Motion};
use crate::ir::{Block, Comparison, Expr, ExprKind, IntOp, Place, Tracking, Type, VariableId};
use crate::optimize::Rule;
use crate::shared::fault::UNSET_MARK;

pub struct Measurements<'a> {
    /// Bounds for the values at some indices of an array, as it was before the loop.
    values: HashMap<(VariableId, BoundsId), BoundsId>,
    /// The index of every store into each array so far, where it has bounds.
    stores: HashMap<VariableId, Vec<Option<BoundsId>>>,
    /// For each array that was measured or stored into: a magnitude that also covers every value stored so far.
    magnitudes: BTreeMap<VariableId, Option<Expr>>,
    has_fixed_value: bool,
    memos: &'a Memos,
    pub new_memos: Memos,
}

impl<'a> Measurements<'a> {
    pub fn new(memos: &'a Memos) -> Self {
        let (values, stores, magnitudes, new_memos) = Default::default();
        Self { values, stores, magnitudes, has_fixed_value: false, memos, new_memos }
    }

    pub fn has_any(&self) -> bool {
        self.has_fixed_value || !self.values.is_empty()
    }
}

impl Survey<'_> {
    /// The bounds of a loaded element.
    pub(super) fn load_element(
        &mut self,
        load: &Expr,
        place: &Place,
        index: BoundsId,
    ) -> Option<BoundsId> {
        let (array, _) = place
            .as_element()
            .filter(|(array, _)| place.ty == Type::I32 && !self.effects.replaced.contains(array))?;
        let is_written = self.effects.written.contains(&array);
        let motion = self.test[index].motion;
        if motion == Motion::Fixed {
            return self.fixed_element(load, array, index);
        }
        if load.is_checked() {
            // A loop that strides over an array that it is filling probably passes unset elements.
            if is_written && (self.boldness < Boldness::AlreadyFilled || motion > Motion::Unit) {
                return None;
            }
            self.require_set(array, index)?;
            self.findings.passes(load, Rule::TestsElementsSet);
        }
        if self.boldness != Boldness::MeasuredValues
            || self.measurements.stores.contains_key(&array)
            || self.is_small_enough(load)
        {
            return None;
        }
        if let Some(&known) = self.measurements.values.get(&(array, index)) {
            return Some(known);
        }
        let bounds = (motion == Motion::Unit).then(|| self.measure(array, index))?;
        self.measurements.values.insert((array, index), bounds);
        Some(bounds)
    }

    fn require_set(&mut self, array: VariableId, index: BoundsId) -> Option<()> {
        /// A scan is this much cheaper than an iteration, so it may go on for this much longer.
        const SCAN_SPEED: i64 = 8;
        /// A search through fewer elements is over before a scan has paid for itself.
        const SHORT: u64 = 64;
        let is_short = self.test.program[array].ty.as_array().is_some_and(|ty| ty.length <= SHORT);
        let extent = self.counters.extent.filter(|_| !(is_short && self.counters.may_end_early))?;
        if self.test.is_new_scan(array, index) {
            let (iterations, span) = (self.test.width(extent), self.test.span);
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

    /// The test reads the element itself. If nothing can change it, the loop uses that value.
    fn fixed_element(
        &mut self,
        load: &Expr,
        array: VariableId,
        index: BoundsId,
    ) -> Option<BoundsId> {
        let is_kept = self.effects.keeps(self.test.program, array);
        if !is_kept && !load.is_checked() {
            return None;
        }
        let (span, [index, _]) = (self.test.span, self.test.ends_inside(array, index));
        let element = self.test.program.place(array, span).element(*index, span);
        let value = self.test.keep(element.load(load.is_checked()));
        self.findings.passes(load, Rule::TestsElementsSet);
        if !is_kept {
            return None;
        }
        self.findings.equals(
            load,
            Expr { range: load.range, ..value.clone() },
            Rule::LoadsElementAhead,
        );
        let is_wanted = self.boldness == Boldness::MeasuredValues && !self.is_small_enough(load);
        self.measurements.has_fixed_value |= is_wanted;
        is_wanted.then(|| self.test.between(value.clone(), value, Motion::Fixed))
    }

    /// Bounds for the values that an array holds, before the loop, at `index`.
    fn measure(&mut self, array: VariableId, index: BoundsId) -> BoundsId {
        self.findings.tally.note(Rule::MeasuresArray);
        let (span, [from, to]) = (self.test.span, self.test.ends_inside(array, index));
        let memo = self.memo(array);
        let remembered = self.test.program.load(memo, span);
        let magnitude =
            ExprKind::Magnitude { array, from, to, known: Box::new(remembered.clone()) };
        self.test.add(self.test.program.assign(memo, magnitude.typed(Type::I32, span)));
        let high = self.test.keep(remembered);
        let low = self.test.keep(mirrored(high.clone()));
        self.measurements.magnitudes.insert(array, Some(high.clone()));
        self.test.between(low, high, Motion::Loose)
    }

    fn memo(&mut self, array: VariableId) -> VariableId {
        if let Some(&memo) = self.measurements.memos.get(&array) {
            return memo;
        }
        let name = format!("{}.magnitude", self.test.program[array].name);
        *self
            .measurements
            .new_memos
            .entry(array)
            .or_insert_with(|| self.test.temporary(&name, Type::I32))
    }

    pub(super) fn store_element(
        &mut self,
        array: VariableId,
        index: Option<BoundsId>,
        value: &Expr,
        bounds: Option<BoundsId>,
    ) {
        self.measurements.stores.entry(array).or_default().push(index);
        // Storing the mark itself needs a flag, and looking out for it stops vectorisation.
        if let Some(bounds) = bounds.filter(|&bounds| self.is_usable(bounds))
            && self.test.program[array].tracking == Tracking::Flags
            && value.values().low <= Tracking::MARK
            && value.values().high > Tracking::MARK
        {
            self.test.require_at_least(bounds, Tracking::MARK + 1);
            self.findings.is_at_least(value, UNSET_MARK + 1);
            self.findings.tally.note(Rule::TestsNoMark);
        }
        // Another loop may measure what this one stores, and need not then look at it again.
        if self.boldness == Boldness::MeasuredValues
            && value.ty == Type::I32
            && !self.effects.replaced.contains(&array)
            && !self.measurements.magnitudes.contains_key(&array)
        {
            let memo = self.memo(array);
            let before = self.test.keep(self.test.program.load(memo, self.test.span));
            self.measurements.magnitudes.insert(array, Some(before));
        }
        if let Some(magnitude) = self.measurements.magnitudes.get_mut(&array) {
            *magnitude = magnitude.take().zip(bounds).map(|(before, stored)| {
                let (low, high) = (self.test[stored].low.clone(), self.test[stored].high.clone());
                self.test.extreme(&[before, high, mirrored(low)], Comparison::Greater)
            });
        }
    }

    /// What updates the memos after the loop, or nothing if a store could come before a measured read.
    pub(super) fn finish_measurements(&mut self) -> Option<Block> {
        let Measurements { values, stores, magnitudes, .. } = &self.measurements;
        let is_read_first = |(array, index): &(VariableId, BoundsId)| {
            stores.get(array).is_none_or(|stores| stores.iter().all(|store| *store == Some(*index)))
        };
        if !values.keys().all(is_read_first) {
            return None;
        }
        let changed = magnitudes.iter().filter(|(array, _)| stores.contains_key(array));
        let known: Vec<_> =
            changed.filter_map(|(&array, known)| Some((array, known.clone()?))).collect();
        let update = |(array, magnitude)| {
            self.findings.tally.note(Rule::RaisesMagnitudeInLoop);
            let memo = self.memo(array);
            self.test.program.assign(memo, magnitude)
        };
        Some(known.into_iter().map(update).collect())
    }
}
