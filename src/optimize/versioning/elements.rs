//! What a loop's guard finds out about the elements of an array: that they are set, and how large.
//!
//! Why it is sound: an element that is set stays set until the whole array is replaced, and arrays
//! that the loop replaces are left alone. A value measured before the loop is the one that the loop
//! reads if it never stores into the array; or if the index moves by one, every store is at that
//! same index, and the read comes before them.

use std::collections::{BTreeMap, HashMap};

use super::guard::{BoundsId, Motion};
use super::memo::{Memos, mirrored};
use super::survey::{Speculation, Survey};
use crate::ir::{Block, Comparison, Expr, ExprKind, IntOp, Place, Tracking, Type, VariableId};
use crate::optimize::Rule;
use crate::shared::fault::UNSET_MARK;

/// A scan is this much cheaper than an iteration, so it may go on for this much longer.
const SCAN_SPEED: i64 = 8;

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
        let motion = self.guard[index].motion;
        if motion == Motion::Fixed {
            return self.fixed_element(load, array, index);
        }
        if load.is_checked() {
            // A loop that strides over an array that it is filling probably passes unset elements.
            if is_written
                && (self.speculation < Speculation::AlreadyFilled || motion > Motion::Unit)
            {
                return None;
            }
            self.require_set(array, index)?;
            self.findings.passes(load, Rule::GuardsElementsSet);
        }
        if self.speculation != Speculation::MeasuredValues
            || self.measurements.stores.contains_key(&array)
            || self.is_small_enough(load)
        {
            return None;
        }
        if let Some(&known) = self.measurements.values.get(&(array, index)) {
            return Some(known);
        }
        let is_paid_for = self.counters.sure_stride().is_some_and(|stride| stride <= SCAN_SPEED);
        let bounds = (motion == Motion::Unit && is_paid_for).then(|| self.measure(array, index))?;
        self.measurements.values.insert((array, index), bounds);
        Some(bounds)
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
    fn fixed_element(
        &mut self,
        load: &Expr,
        array: VariableId,
        index: BoundsId,
    ) -> Option<BoundsId> {
        let is_kept = self.effects.keeps(self.guard.program, array);
        if !is_kept && !load.is_checked() {
            return None;
        }
        let span = self.guard.span;
        let [index, _] = self.guard.ends_inside(array, index);
        let element = self.guard.program.place(array, span).element(*index, span);
        let value = self.guard.keep(element.load_checked_if(load.is_checked()));
        self.findings.passes(load, Rule::GuardsElementsSet);
        if !is_kept {
            return None;
        }
        self.findings.equals(
            load,
            Expr { range: load.range, ..value.clone() },
            Rule::HoistsElement,
        );
        let is_wanted =
            self.speculation == Speculation::MeasuredValues && !self.is_small_enough(load);
        self.measurements.has_fixed_value |= is_wanted;
        is_wanted.then(|| self.guard.between(value.clone(), value, Motion::Fixed))
    }

    /// Bounds for the values that an array holds, before the loop, at `index`.
    fn measure(&mut self, array: VariableId, index: BoundsId) -> BoundsId {
        self.findings.statistics.note(Rule::MeasuresArray);
        let span = self.guard.span;
        let [from, to] = self.guard.ends_inside(array, index);
        let memo = self.memo(array);
        let remembered = self.guard.program.load(memo, span);
        let magnitude =
            ExprKind::Magnitude { array, from, to, known: Box::new(remembered.clone()) };
        self.guard.add(self.guard.program.assign(memo, magnitude.typed(Type::I32, span)));
        let high = self.guard.keep(remembered);
        let low = self.guard.keep(mirrored(high.clone()));
        self.measurements.magnitudes.insert(array, Some(high.clone()));
        self.guard.between(low, high, Motion::Loose)
    }

    fn memo(&mut self, array: VariableId) -> VariableId {
        if let Some(&memo) = self.measurements.memos.get(&array) {
            return memo;
        }
        let name = format!("{}.magnitude", self.guard.program[array].name);
        *self
            .measurements
            .new_memos
            .entry(array)
            .or_insert_with(|| self.guard.temporary(&name, Type::I32))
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
            && self.guard.program[array].tracking == Tracking::Flags
            && value.values().low <= Tracking::MARK
            && value.values().high > Tracking::MARK
        {
            self.guard.require_at_least(bounds, Tracking::MARK + 1);
            self.findings.is_at_least(value, UNSET_MARK + 1);
            self.findings.statistics.note(Rule::GuardsNoMark);
        }
        // Another loop may measure what this one stores, and need not then look at it again.
        if self.speculation == Speculation::MeasuredValues
            && value.ty == Type::I32
            && !self.effects.replaced.contains(&array)
            && !self.measurements.magnitudes.contains_key(&array)
        {
            let memo = self.memo(array);
            let before = self.guard.keep(self.guard.program.load(memo, self.guard.span));
            self.measurements.magnitudes.insert(array, Some(before));
        }
        if let Some(magnitude) = self.measurements.magnitudes.get_mut(&array) {
            *magnitude = magnitude.take().zip(bounds).map(|(before, stored)| {
                let low = self.guard[stored].low.clone();
                let high = self.guard[stored].high.clone();
                self.guard.extreme(&[before, high, mirrored(low)], Comparison::Greater)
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
            self.findings.statistics.note(Rule::RaisesMagnitudeInLoop);
            let memo = self.memo(array);
            self.guard.program.assign(memo, magnitude)
        };
        Some(known.into_iter().map(update).collect())
    }
}
