//! Accesses through a pointer that is the same in every iteration.
//!
//! Why it is sound: each index is checked on its own against a fixed interval, so the test tries
//! all the lowest and all the highest. A pointer in memory is the same only if the loop has no call
//! and stores nothing that could hold a pointer.

use super::survey::Survey;
use super::test::{BoundsId, Motion};
use crate::ir::{Expr, ExprKind, Place, PlaceKind, Type};
use crate::optimize::Rule;

impl Survey<'_> {
    /// Returns the place as the test can name it, if it is the same in every iteration.
    pub(super) fn target(&mut self, place: &Place) -> Option<Place> {
        let PlaceKind::Target { pointer, indices, subject, .. } = &place.kind else {
            unreachable!("not a pointer's target")
        };
        let pointer = self.fixed_pointer(pointer);
        let bounds: Vec<_> = indices.iter().map(|index| self.expression(index)).collect();
        let exact = bounds.into_iter().map(|bounds| bounds.filter(|&bounds| self.is_exact(bounds)));
        let (bounds, pointer): (Vec<BoundsId>, _) = (exact.collect::<Option<_>>()?, pointer?);
        let at = |indices| {
            let (pointer, subject) = (Box::new(pointer.clone()), subject.clone());
            let kind =
                PlaceKind::Target { pointer, indices, subject, checked: true, is_tested: false };
            Place { kind, ty: place.ty.clone(), span: place.span }
        };
        if place.is_checked() {
            self.test.try_ends(&bounds, |indices| {
                ExprKind::Address(Box::new(at(indices)))
                    .typed(Type::pointer(place.ty.clone()), place.span)
            });
            self.findings.is_inside(place);
        }
        let is_fixed = bounds.iter().all(|&bounds| self.test[bounds].motion == Motion::Fixed);
        is_fixed.then(|| at(bounds.iter().map(|&bounds| self.test[bounds].low.clone()).collect()))
    }

    /// A pointer that is the same in every iteration. One in memory is loaded once, by the test.
    fn fixed_pointer(&mut self, pointer: &Expr) -> Option<Expr> {
        let ExprKind::Load { place, .. } = &pointer.kind else {
            return self.expression(pointer).and(None);
        };
        let in_memory = match place.kind {
            PlaceKind::Variable(variable) if self.effects.keeps(self.test.program, variable) => {
                return Some(pointer.for_a_test());
            }
            PlaceKind::Variable(variable) => {
                (!self.effects.written.contains(&variable)).then(|| Place::clone(place))
            }
            PlaceKind::Target { .. } => self.target(place),
            _ => self.place(place).and(None),
        };
        let loaded =
            self.test.keep(in_memory.filter(|_| self.effects.keeps_pointers())?.load(false));
        self.findings.equals(pointer, loaded.clone(), Rule::LoadsPointerAhead);
        Some(loaded)
    }
}
