//! Statements.

use std::collections::HashSet;
use std::rc::Rc;

use super::{Check, Expr, ExprKind, Node, NodeId, Notation, Place, PlaceKind, VariableId};
use crate::source::Span;

pub type Block = Vec<Stmt>;

#[derive(Clone, Debug)]
pub struct Stmt {
    pub id: NodeId,
    pub kind: StmtKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "statements are few beside their expressions")]
pub enum StmtKind {
    /// Starts a variable afresh: unset if it is tracked, else zero.
    Declare(VariableId),
    /// Finds the place, then evaluates the value. Copying an array copies what is unset too.
    Assign(Place, Expr),
    /// Evaluates one value for each element, then stores them all.
    Fill {
        array: VariableId,
        values: Vec<Expr>,
    },
    ReadArray {
        array: VariableId,
        type_name: Rc<str>,
    },
    Evaluate(Expr),
    /// Sets a string aside for a `Substitute`.
    Push(Expr),
    /// Runs the first arm whose condition holds.
    If {
        arms: Vec<Arm>,
        otherwise: Block,
    },
    /// `Continue` goes to `step`, which holds no `Continue`.
    While {
        label: Label,
        condition: Expr,
        body: Block,
        step: Block,
    },
    /// Runs with `variable` at `first`, `first + step`... as long as that is not past `last`.
    /// The three are evaluated once; `step` is not zero; `body` does not assign `variable`,
    /// which changes only as an iteration begins.
    For {
        label: Label,
        variable: VariableId,
        first: Expr,
        last: Expr,
        step: Expr,
        body: Block,
    },
    /// A block that `Break` can leave.
    Labelled {
        label: Label,
        body: Block,
    },
    Break(Label),
    Continue(Label),
    Return(Option<Expr>),
    /// Evaluates every part before it prints any.
    Print(Vec<Printed>),
    Trap {
        check: Check,
        subject: Rc<str>,
        value: Option<Expr>,
    },
    CheckImageFolder(Rc<str>),
    WriteImage {
        folder: Rc<str>,
        stem: Rc<str>,
        is_numbered: bool,
        svg: Rc<str>,
    },
    /// From the optimiser: runs `fast` if `guard` passes every check in it, else `checked`.
    /// `guard` assigns only temporaries, and may read what is unset.
    Versioned {
        guard: Block,
        fast: Block,
        checked: Block,
    },
    /// From the optimiser: a check that fails in `body` does not stop the program, but goes on at
    /// `recovery`. Nothing is undone. `body` calls nothing.
    Attempt {
        body: Block,
        recovery: Block,
    },
    /// From the optimiser: runs `body`, which has no checks. If a `Watch` in it saw a value out of bounds,
    /// puts back the scalars that `body` assigns, and runs `undone`. What is claimed of the values in `body`
    /// holds only if none did.
    Deferred {
        body: Block,
        undone: Block,
    },
    /// From the optimiser, in a `Deferred`: copies an element to its undo log, or back. It may be unset.
    Save(Logged),
    Restore(Logged),
    /// From the optimiser: a block that becomes a native function of its own.
    Outlined {
        body: Block,
        is_optimised: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Arm {
    pub condition: Expr,
    pub body: Block,
}

/// An element, and its entry in one of the undo logs that the whole program shares.
#[derive(Clone, Debug)]
pub struct Logged {
    pub element: Place,
    pub log: usize,
    pub position: Expr,
}

impl Logged {
    /// How many entries a log has.
    pub const CAPACITY: u16 = 1024;
}

/// Names a loop or a block. `name` is the source's word for it, and only for people to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label {
    pub number: u32,
    pub name: &'static str,
}

#[derive(Clone, Debug)]
pub enum Printed {
    Value(Expr, Notation),
    /// A string, then a newline unless the string ends in one.
    Line(Expr),
    /// An array variable, after `preparation` has run, as `index:value` pairs.
    /// With `checked`, fails if an element is unset.
    Array {
        preparation: Block,
        array: Place,
        checked: bool,
    },
}

impl Printed {
    pub fn literal(text: &str, span: Span) -> Self {
        Self::Value(Expr::text(text, span), Notation::Plain)
    }
}

impl StmtKind {
    pub fn at(self, span: Span) -> Stmt {
        Stmt { id: NodeId::default(), kind: self, span }
    }
}

impl Stmt {
    pub fn branch(condition: Expr, body: Block, otherwise: Block) -> Self {
        let span = condition.span;
        StmtKind::If { arms: vec![Arm { condition, body }], otherwise }.at(span)
    }

    /// What a jump inside it names it by.
    pub fn label(&self) -> Option<Label> {
        use StmtKind::{For, Labelled, While};
        match self.kind {
            While { label, .. } | For { label, .. } | Labelled { label, .. } => Some(label),
            _ => None,
        }
    }

    pub fn is_loop(&self) -> bool {
        matches!(self.kind, StmtKind::While { .. } | StmtKind::For { .. })
    }

    pub fn is_innermost_loop(&self) -> bool {
        let mut is_innermost = self.is_loop();
        Node::Stmt(self)
            .for_each_child(|part| is_innermost = is_innermost && !part.any(&Node::is_loop));
        is_innermost
    }

    /// Whether a loop can end before its counter says so.
    pub fn may_end_early(&self) -> bool {
        let (StmtKind::While { label, .. } | StmtKind::For { label, .. }) = self.kind else {
            return false;
        };
        let leaves = |node: Node| match node {
            Node::Stmt(Stmt { kind: StmtKind::Break(target), .. }) => *target == label,
            _ => matches!(node, Node::Stmt(Stmt { kind: StmtKind::Return(_), .. })),
        };
        let is_one_comparison = |condition: &Expr| match &condition.kind {
            ExprKind::Compare { left, right, .. } => {
                [left, right].iter().any(|side| side.as_variable().is_some())
            }
            _ => false,
        };
        matches!(&self.kind, StmtKind::While { condition, .. } if !is_one_comparison(condition))
            || Node::Stmt(self).any(&leaves)
    }
}

/// Whether the `checked` copy of a `Versioned` runs only when the loop is bound to fail. A guard of
/// indices fails only then; the others merely bet on small values.
pub fn is_last_resort(fast: &Block, checked: &Block) -> bool {
    let has_guarded_index = |node: Node| match node {
        Node::Expr(expr) => {
            matches!(expr.kind, ExprKind::BoundsCheck { .. }) && expr.guard_facts.passes
        }
        Node::Place(place) => matches!(place.kind, PlaceKind::Deref { is_guarded: true, .. }),
        _ => false,
    };
    Node::Block(fast).any(&has_guarded_index) && !Node::Block(checked).any(&has_guarded_index)
}

/// Whether running `block` can reach its end, judging by its structure alone.
pub fn falls_through(block: &[Stmt]) -> bool {
    reaches_end(block, &mut HashSet::new())
}

fn reaches_end(block: &[Stmt], broken: &mut HashSet<Label>) -> bool {
    block.iter().all(|stmt| match &stmt.kind {
        StmtKind::Break(label) => {
            broken.insert(*label);
            false
        }
        StmtKind::Continue(_) | StmtKind::Return(_) | StmtKind::Trap { .. } => false,
        StmtKind::If { arms, otherwise } => {
            let bodies = arms.iter().map(|arm| &arm.body).chain([otherwise]);
            bodies.filter(|body| reaches_end(body, broken)).count() > 0
        }
        StmtKind::While { label, condition, body, step } => {
            reaches_end(body, broken);
            reaches_end(step, broken);
            !matches!(condition.kind, ExprKind::Bool(true)) || broken.contains(label)
        }
        StmtKind::For { body, .. } => {
            reaches_end(body, broken);
            true
        }
        StmtKind::Labelled { label, body } => reaches_end(body, broken) || broken.contains(label),
        _ => true,
    })
}
