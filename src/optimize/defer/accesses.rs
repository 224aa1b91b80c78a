//! The places in memory that a block reads and stores.
//!
//! Each is fixed, or moves to the next element with the counter. Its indices are rewritten to name only
//! the counter and what the loop keeps. Every part of such an index changes by a constant from one
//! iteration to the next, so it passes its checks throughout a block if it does at both ends.

use std::collections::HashMap;

use crate::ir::{
    Block, Expr, ExprKind, IntOp, Interval, Node, NodeMut, Place, PlaceKind, Program, Stmt,
    StmtKind, VariableId,
};
use crate::optimize::effects::Effects;

/// With more, LLVM does not test whether they overlap.
const MOST_ACCESSES: usize = 24;
const MOST_STORES: usize = 4;
/// In IR nodes. Substituting one into the next could otherwise double them again and again.
const LARGEST_INDEX: usize = 60;

/// All the uses of one place.
pub struct Access {
    pub place: Place,
    /// How many elements it moves when the counter rises by one: 1, 0 or -1.
    pub stride: i64,
    pub is_loaded: bool,
    pub is_stored: bool,
    pub is_stored_conditionally: bool,
}

impl Access {
    /// Whether this loads what `store` stored a few iterations earlier, as in `A[i] = A[i - 1] + x`.
    pub fn follows(&self, store: &Self, step: i64) -> bool {
        /// No more than this many iterations run side by side.
        const NEAR: i64 = 32;
        let (own, own_offset) = without_offset(&self.place);
        let (stored, stored_offset) = without_offset(&store.place);
        let iterations =
            stored_offset.saturating_sub(own_offset).saturating_mul(store.stride * step);
        self.is_loaded
            && store.is_stored
            && own.is_same_as(&stored)
            && (1..NEAR).contains(&iterations)
    }

    /// A statement for a guard, which makes the checks of the place for one value of the counter.
    pub fn probe(&self, counter: VariableId, value: &Expr) -> Stmt {
        let mut place = self.place.clone();
        substitute(NodeMut::Place(&mut place), &HashMap::from([(counter, value.clone())]));
        place.load().for_guard().evaluated()
    }
}

/// Rewrites the places in `body` to rely on their probes. It gives nothing if one is of another kind.
pub fn settle(
    program: &Program,
    effects: &Effects,
    counter: VariableId,
    body: &mut Block,
) -> Option<Vec<Access>> {
    let mut finder = Finder {
        program,
        effects,
        counter,
        indices: HashMap::new(),
        depth: 0,
        accesses: Vec::new(),
        has_other_kind: false,
    };
    body.iter_mut().for_each(|stmt| finder.visit(NodeMut::Stmt(stmt)));
    let stores = finder.accesses.iter().filter(|access| access.is_stored).count();
    let are_few = finder.accesses.len() <= MOST_ACCESSES && stores <= MOST_STORES;
    (are_few && !finder.has_other_kind).then_some(finder.accesses)
}

/// How much `value` changes when the counter rises by one, if that is always the same.
pub fn stride(
    program: &Program,
    effects: &Effects,
    counter: VariableId,
    value: &Expr,
) -> Option<i64> {
    let stride = |operand| stride(program, effects, counter, operand);
    match &value.kind {
        ExprKind::Integer(_) => Some(0),
        ExprKind::BoundsCheck { index, .. } => stride(index),
        ExprKind::Arithmetic { op, left, right, .. } => match (op, stride(left)?, stride(right)?) {
            (_, 0, 0) => Some(0),
            (IntOp::Add, a, b) => a.checked_add(b),
            (IntOp::Subtract | IntOp::Negate, a, b) => a.checked_sub(b),
            (IntOp::Multiply, a, 0) => a.checked_mul(right.as_integer()?),
            (IntOp::Multiply, 0, b) => b.checked_mul(left.as_integer()?),
            _ => None,
        },
        _ if value.as_variable()? == counter => Some(1),
        _ => effects.keeps(program, value.as_variable()?).then_some(0),
    }
}

struct Finder<'a> {
    program: &'a Program,
    effects: &'a Effects<'a>,
    counter: VariableId,
    /// The variables that hold what could be an index, at this point.
    indices: HashMap<VariableId, Expr>,
    /// How many blocks that may not run are around this point.
    depth: usize,
    accesses: Vec<Access>,
    has_other_kind: bool,
}

impl Finder<'_> {
    fn visit(&mut self, node: NodeMut) {
        match node {
            NodeMut::Block(_) | NodeMut::Expr(Expr { kind: ExprKind::Sequence(..), .. }) => {
                self.apart(node)
            }
            NodeMut::Stmt(Stmt { kind: StmtKind::Declare(variable), .. }) => {
                self.indices.remove(variable);
            }
            NodeMut::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) => {
                self.assign(place, value)
            }
            NodeMut::Place(place) if place.as_variable().is_none() => {
                if let Some(access) = self.access(place) {
                    access.is_loaded = true;
                }
            }
            _ => node.for_each_child(|child| self.visit(child)),
        }
    }

    /// Code that may not run, or not to its end.
    fn apart(&mut self, mut node: NodeMut) {
        let before = self.indices.clone();
        self.depth += 1;
        node.reborrow().for_each_child(|child| self.visit(child));
        self.depth -= 1;
        self.indices = before;
        node.as_ref().for_each(&mut |node| {
            if let Some(variable) = node.written_variable() {
                self.indices.remove(&variable);
            }
        });
    }

    fn assign(&mut self, place: &mut Place, value: &mut Expr) {
        let Some(variable) = place.as_variable() else {
            let is_conditional = self.depth > 0;
            if let Some(access) = self.access(place) {
                access.is_stored = true;
                access.is_stored_conditionally |= is_conditional;
                self.has_other_kind |= access.stride == 0;
            }
            return self.visit(NodeMut::Expr(value));
        };
        let mut index = value.clone();
        substitute(NodeMut::Expr(&mut index), &self.indices);
        self.visit(NodeMut::Expr(value));
        if self.stride(&index).is_some() && Node::Expr(&index).size() <= LARGEST_INDEX {
            self.indices.insert(variable, index);
        } else {
            self.indices.remove(&variable);
        }
    }

    fn access(&mut self, place: &mut Place) -> Option<&mut Access> {
        substitute(NodeMut::Place(place), &self.indices);
        let Some(stride @ -1..=1) = self.stride_of_place(place) else {
            self.has_other_kind = true;
            return None;
        };
        restore_checks(place);
        NodeMut::Place(place).rely_on_guard();
        let known = self.accesses.iter().position(|access| access.place.is_same_as(place));
        let position = known.unwrap_or(self.accesses.len());
        if known.is_none() {
            self.accesses.push(Access {
                place: place.clone(),
                stride,
                is_loaded: false,
                is_stored: false,
                is_stored_conditionally: false,
            });
        }
        Some(&mut self.accesses[position])
    }

    fn stride(&self, value: &Expr) -> Option<i64> {
        stride(self.program, self.effects, self.counter, value)
    }

    /// Only the last index may move.
    fn stride_of_place(&self, place: &Place) -> Option<i64> {
        match &place.kind {
            PlaceKind::Variable(_) => Some(0),
            PlaceKind::Element { array, index } if self.stride_of_place(array)? == 0 => {
                self.stride(index)
            }
            PlaceKind::Field { record, .. } if self.stride_of_place(record)? == 0 => Some(0),
            PlaceKind::Deref { pointer, indices, .. } => {
                let is_fixed = |value: &Expr| self.stride(value) == Some(0);
                let is_an_array = matches!(&pointer.kind, ExprKind::Elements(array) if array.as_variable().is_some());
                let (last, outer) = indices.split_last()?;
                if (is_an_array || is_fixed(pointer)) && outer.iter().all(is_fixed) {
                    self.stride(last)
                } else {
                    None
                }
            }
            _ => None,
        }
    }
}

/// The place without the constant that its last index adds, and that constant.
fn without_offset(place: &Place) -> (Place, i64) {
    let mut place = place.clone();
    let index = match &mut place.kind {
        PlaceKind::Element { index, .. } => Some(&mut **index),
        PlaceKind::Deref { indices, .. } => indices.last_mut(),
        _ => None,
    };
    let Some(index) = index else { return (place, 0) };
    while let ExprKind::BoundsCheck { index: inner, .. } = &mut index.kind {
        *index = inner.take();
    }
    let mut offset = 0;
    if let ExprKind::Arithmetic { op: op @ (IntOp::Add | IntOp::Subtract), left, right, .. } =
        &mut index.kind
        && let Some(constant) = right.as_integer()
    {
        offset = if *op == IntOp::Add { constant } else { constant.saturating_neg() };
        *index = left.take();
    }
    (place, offset)
}

/// Drops what was known of the indices, since it may rest on a condition that a wrong value decides.
fn restore_checks(place: &mut Place) {
    match &mut place.kind {
        PlaceKind::Element { array, index } => {
            restore_checks(array);
            let ty = array.ty.as_array().expect("only arrays have elements");
            **index = index.for_guard();
            if !matches!(index.kind, ExprKind::BoundsCheck { .. }) {
                **index = index.take().within(Interval::new(ty.first, ty.last()));
            }
        }
        PlaceKind::Field { record, .. } => restore_checks(record),
        PlaceKind::Deref { indices, checked, .. } => {
            *checked = true;
            indices.iter_mut().for_each(|index| *index = index.for_guard());
        }
        _ => {}
    }
}

fn substitute(node: NodeMut, values: &HashMap<VariableId, Expr>) {
    match node {
        NodeMut::Expr(expr)
            if let Some(value) = expr.as_variable().and_then(|id| values.get(&id)) =>
        {
            *expr = value.clone()
        }
        _ => node.for_each_child(|child| substitute(child, values)),
    }
}
