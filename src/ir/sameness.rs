//! Telling that two expressions, evaluated one after the other, give the same value.

use super::{Expr, ExprKind, Place, PlaceKind};

/// Deeper ones count as different, so that comparing stays cheap.
const DEEPEST: usize = 8;

impl Expr {
    /// False if either could have an effect, even for an expression and itself.
    pub fn is_same_as(&self, other: &Self) -> bool {
        same_values(self, other, DEEPEST)
    }
}

impl Place {
    pub fn is_same_as(&self, other: &Self) -> bool {
        same_places(self, other, DEEPEST)
    }
}

fn same_values(a: &Expr, b: &Expr, depth: usize) -> bool {
    use ExprKind::{Arithmetic, BoundsCheck, Float, Integer, Load};
    let Some(depth) = depth.checked_sub(1) else { return false };
    match (&a.kind, &b.kind) {
        (Integer(a), Integer(b)) => a == b,
        (Float(a), Float(b)) => a.to_bits() == b.to_bits(),
        (Load { place: a, .. }, Load { place: b, .. }) => same_places(a, b, depth),
        (BoundsCheck { index: a, .. }, BoundsCheck { index: b, .. }) => same_values(a, b, depth),
        (Arithmetic { op, left, right, .. }, Arithmetic { op: other, left: a, right: b, .. }) => {
            op == other && same_values(left, a, depth) && same_values(right, b, depth)
        }
        _ => false,
    }
}

fn same_places(a: &Place, b: &Place, depth: usize) -> bool {
    use PlaceKind::{Deref, Element, Field, Variable};
    match (&a.kind, &b.kind) {
        (Variable(a), Variable(b)) => a == b,
        (Element { array, index }, Element { array: other, index: at }) => {
            same_places(array, other, depth) && same_values(index, at, depth)
        }
        (Field { record, position }, Field { record: other, position: at }) => {
            position == at && same_places(record, other, depth)
        }
        (Deref { pointer, indices, .. }, Deref { pointer: other, indices: at, .. }) => {
            same_values(pointer, other, depth)
                && indices.len() == at.len()
                && indices.iter().zip(at).all(|(index, at)| same_values(index, at, depth))
        }
        _ => false,
    }
}
