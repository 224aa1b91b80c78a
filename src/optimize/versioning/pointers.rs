//! Accesses through a pointer that is the same in every iteration.
//!
//! Why it is sound: each index is checked on its own against a fixed interval, so the guard tries
//! all the lowest and all the highest. A pointer in memory is the same only if the loop has no call
//! and stores nothing that could hold a pointer.

use super::guard::{BoundsId, Motion};
use super::survey::Survey;
use crate::ir::{Expr, ExprKind, Place, PlaceKind};
use crate::optimize::Rule;

impl Survey<'_> {
    /// Returns the place as the guard can name it, if it is the same in every iteration.
    pub(super) fn target(&mut self, place: &Place) -> Option<Place> {
        let PlaceKind::Deref { pointer, indices, subject, .. } = &place.kind else {
            unreachable!("not a pointer's target")
        };
        let pointer = self.fixed_pointer(pointer);
        let bounds: Vec<_> = indices.iter().map(|index| self.usable(index)).collect();
        let bounds: Vec<BoundsId> = bounds.into_iter().collect::<Option<_>>()?;
        let pointer = pointer?;
        let at = |indices| {
            let pointer = Box::new(pointer.clone());
            let subject = subject.clone();
            let kind =
                PlaceKind::Deref { pointer, indices, subject, checked: true, is_guarded: false };
            kind.typed(place.ty.clone(), place.span)
        };
        if place.is_checked() {
            self.guard.try_ends(&bounds, |indices| at(indices).probe());
            self.findings.is_inside(place);
        }
        let is_fixed = bounds.iter().all(|&bounds| self.guard[bounds].motion == Motion::Fixed);
        is_fixed.then(|| at(bounds.iter().map(|&bounds| self.guard[bounds].low.clone()).collect()))
    }

    /// A pointer that is the same in every iteration. One in memory is loaded once, by the guard.
    fn fixed_pointer(&mut self, pointer: &Expr) -> Option<Expr> {
        if let ExprKind::Elements(array) = &pointer.kind
            && array.as_variable().is_some_and(|array| !self.effects.replaced.contains(&array))
        {
            return Some(pointer.clone());
        }
        let ExprKind::Load { place, .. } = &pointer.kind else {
            return self.expression(pointer).and(None);
        };
        let in_memory = match place.kind {
            PlaceKind::Variable(variable) if self.effects.keeps(self.guard.program, variable) => {
                return Some(pointer.for_guard());
            }
            PlaceKind::Variable(variable) => {
                (!self.effects.written.contains(&variable)).then(|| Place::clone(place))
            }
            PlaceKind::Deref { .. } => self.target(place),
            _ => self.place(place).and(None),
        };
        if !self.effects.keeps_pointers() {
            return None;
        }
        let loaded = self.guard.keep(in_memory?.load());
        self.findings.equals(pointer, loaded.clone(), Rule::HoistsPointer);
        Some(loaded)
    }
}
