//! Places: where values are read from and written to.

use std::rc::Rc;

use super::{Expr, ExprKind, NodeId, Stmt, StmtKind, Type, VariableId};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Place {
    pub id: NodeId,
    pub kind: PlaceKind,
    pub ty: Type,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PlaceKind {
    Variable(VariableId),
    /// The index is inside the array: it is a `BoundsCheck`, a constant, or was one.
    Element {
        array: Box<Place>,
        index: Box<Expr>,
    },
    Field {
        record: Box<Place>,
        position: usize,
    },
    /// What a pointer points to. Indices follow the pointer's dimensions, and the last one counts
    /// through all that remain.
    Deref {
        pointer: Box<Expr>,
        indices: Vec<Expr>,
        subject: Rc<str>,
        checked: bool,
        /// Whether the guard of an enclosing `Versioned` has settled the check; see `GuardFacts`.
        is_guarded: bool,
    },
    /// An array that starts where a pointer points. Fails if too few elements are there.
    Run {
        pointer: Box<Expr>,
        subject: Rc<str>,
    },
    /// Where an aggregate value lies, so that its parts can be read.
    Value(Box<Expr>),
}

impl PlaceKind {
    pub fn typed(self, ty: Type, span: Span) -> Place {
        Place { id: NodeId::default(), kind: self, ty, span }
    }
}

impl Place {
    pub fn load(self) -> Expr {
        self.load_checked_if(false)
    }

    /// A load that fails if the place has no value yet.
    pub fn checked_load(self) -> Expr {
        self.load_checked_if(true)
    }

    pub fn load_checked_if(self, checked: bool) -> Expr {
        let ty = self.ty.clone();
        let span = self.span;
        ExprKind::Load { place: Box::new(self), checked }.typed(ty, span)
    }

    /// A statement that only finds a pointer's target, and so makes its checks.
    pub fn probe(&self) -> Stmt {
        let address = ExprKind::Address(Box::new(self.clone()));
        StmtKind::Evaluate(address.typed(Type::pointer(self.ty.clone()), self.span)).at(self.span)
    }

    /// An element of this array; `index` is inside it.
    pub fn element(self, index: Expr, span: Span) -> Self {
        let ty = self.ty.as_array().expect("only arrays have elements").element.clone();
        PlaceKind::Element { array: Box::new(self), index: Box::new(index) }.typed(ty, span)
    }

    /// Whether this is a pointer's target whose check is still to be made here.
    pub fn is_checked(&self) -> bool {
        matches!(self.kind, PlaceKind::Deref { checked: true, is_guarded: false, .. })
    }

    pub fn as_variable(&self) -> Option<VariableId> {
        match self.kind {
            PlaceKind::Variable(variable) => Some(variable),
            _ => None,
        }
    }

    /// The array variable and the index, if this is an element of one.
    pub fn as_element(&self) -> Option<(VariableId, &Expr)> {
        match &self.kind {
            PlaceKind::Element { array, index } => Some((array.as_variable()?, index)),
            _ => None,
        }
    }

    /// The place that this one is a part of, through any number of elements and fields.
    pub fn root(&self) -> &Self {
        match &self.kind {
            PlaceKind::Element { array: whole, .. } | PlaceKind::Field { record: whole, .. } => {
                whole.root()
            }
            _ => self,
        }
    }
}
