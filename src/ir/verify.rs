//! Checks that a program is well formed, so that a bug in aula stops it instead of miscompiling.

use std::collections::HashSet;

use super::{
    Expr, ExprKind, FunctionId, GuardFacts, Label, Node, Overflow, Place, PlaceKind, Program, Stmt,
    StmtKind, Tracking, Type,
};

/// `author` is what last changed the program.
pub fn assert_valid(program: &Program, author: &str) {
    if let Err(broken) = verify(program) {
        panic!("after {author}: {broken}");
    }
}

/// Describes the first broken rule.
fn verify(program: &Program) -> Result<(), String> {
    for function in program.function_ids() {
        let mut verifier = Verifier {
            program,
            function,
            open_labels: HashSet::new(),
            is_guarded: false,
            is_attempted: false,
            is_deferred: false,
            broken: None,
        };
        verifier.visit(Node::Block(&program[function].body));
        if let Some(rule) = verifier.broken {
            return Err(format!("invalid IR in `{}`: {rule}", program[function].name));
        }
    }
    Ok(())
}

const GUARD_FACTS: &str = "what a guard showed is used only in its fast copy";

struct Verifier<'a> {
    program: &'a Program,
    function: FunctionId,
    open_labels: HashSet<Label>,
    /// Whether this is in the fast copy of a `Versioned`, and not in a guard.
    is_guarded: bool,
    /// Whether it is in the body of an `Attempt`, or of a `Deferred`.
    is_attempted: bool,
    is_deferred: bool,
    broken: Option<&'static str>,
}

impl Verifier<'_> {
    fn require(&mut self, holds: bool, rule: &'static str) {
        if !holds {
            self.broken.get_or_insert(rule);
        }
    }

    fn visit(&mut self, node: Node) {
        if let Some(variable) = node.variable() {
            let is_visible =
                self.program[variable].owner.is_none_or(|owner| owner == self.function);
            self.require(is_visible, "a variable is used only by its owner");
        }
        let mut opened = None;
        match node {
            Node::Block(_) => {}
            Node::Stmt(stmt) => opened = self.statement(stmt),
            Node::Expr(expr) => self.expression(expr),
            Node::Place(place) => self.place(place),
        }
        self.open_labels.extend(opened);
        match node {
            Node::Stmt(Stmt { kind: StmtKind::Versioned { guard, fast, checked }, .. }) => {
                let around = self.is_guarded;
                for (block, is_guarded) in [(guard, false), (fast, true), (checked, around)] {
                    self.is_guarded = is_guarded;
                    self.visit(Node::Block(block));
                }
            }
            Node::Stmt(Stmt { kind: StmtKind::Attempt { body, recovery }, .. }) => {
                let around = std::mem::replace(&mut self.is_attempted, true);
                self.visit(Node::Block(body));
                self.is_attempted = around;
                self.visit(Node::Block(recovery));
            }
            Node::Stmt(Stmt { kind: StmtKind::Deferred { body, undone }, .. }) => {
                self.require(Node::Block(body).checks() == 0, "a deferred block has no checks");
                self.is_deferred = true;
                self.visit(Node::Block(body));
                self.is_deferred = false;
                self.visit(Node::Block(undone));
            }
            _ => node.for_each_child(|child| self.visit(child)),
        }
        if let Some(label) = opened {
            self.open_labels.remove(&label);
        }
    }

    /// Returns the label that the statement opens.
    fn statement(&mut self, stmt: &Stmt) -> Option<Label> {
        match &stmt.kind {
            StmtKind::Assign(place, value) => {
                self.require(value.ty.fits(&place.ty), "a value fits its place");
                if let Some((to, from)) = place.as_variable().zip(value.as_variable())
                    && place.ty.is_aggregate()
                {
                    let are_alike = self.program[to].tracking == self.program[from].tracking;
                    self.require(are_alike, "an array and its copy are tracked alike");
                }
            }
            StmtKind::ReadArray { array, .. } => {
                let has_no_flags = self.program[*array].tracking == Tracking::Mark;
                self.require(!has_no_flags, "an array that is read into may get the mark");
            }
            StmtKind::Fill { array, values } => {
                let fills = self.program[*array].ty.as_array().is_some_and(|array| {
                    array.length == values.len() as u64
                        && values.iter().all(|value| value.ty == array.element)
                });
                self.require(fills, "a list fits its array");
            }
            StmtKind::If { arms, .. } => {
                self.require(
                    arms.iter().all(|arm| arm.condition.ty == Type::Bool),
                    "conditions are booleans",
                );
            }
            StmtKind::While { label, condition, .. } => {
                self.require(condition.ty == Type::Bool, "conditions are booleans");
                return Some(*label);
            }
            StmtKind::For { label, variable, first, last, step, .. } => {
                let ty = &self.program[*variable].ty;
                let counts =
                    ty.is_integer() && [first, last, step].iter().all(|bound| bound.ty == *ty);
                self.require(counts, "a loop counts in one integer type");
                return Some(*label);
            }
            StmtKind::Labelled { label, .. } => return Some(*label),
            StmtKind::Break(label) | StmtKind::Continue(label) => {
                self.require(self.open_labels.contains(label), "a jump is inside its target");
            }
            StmtKind::Return(value) => {
                let ty = value.as_ref().map_or(&Type::Unit, |value| &value.ty);
                self.require(
                    ty.fits(&self.program[self.function].result),
                    "a result fits its function",
                );
            }
            _ => {}
        }
        None
    }

    fn expression(&mut self, expr: &Expr) {
        let both = |ty: &Type, left: &Expr, right: &Expr| left.ty == *ty && right.ty == *ty;
        let is_typed = match &expr.kind {
            ExprKind::Integer(value) => expr.ty.is_integer() && expr.ty.range().contains(*value),
            ExprKind::Load { place, .. } => place.ty.fits(&expr.ty),
            ExprKind::Arithmetic { left, right, .. } => {
                expr.ty.is_integer() && both(&expr.ty, left, right)
            }
            ExprKind::FloatArithmetic { left, right, .. } => both(&Type::F64, left, right),
            ExprKind::Compare { left, right, .. } => left.ty == right.ty && !left.ty.is_aggregate(),
            ExprKind::Similar(left, right) | ExprKind::Join(left, right) => {
                both(&Type::Text, left, right)
            }
            ExprKind::Logic { left, right, .. } => both(&Type::Bool, left, right),
            ExprKind::Not(operand) => operand.ty == Type::Bool,
            ExprKind::BoundsCheck { index, .. } => index.ty.is_integer() && index.ty == expr.ty,
            ExprKind::Call { function, arguments } => {
                let parameters = &self.program[*function].parameters;
                let fits = |(argument, &parameter): (&Expr, &super::VariableId)| {
                    argument.ty.fits(&self.program[parameter].ty)
                };
                parameters.len() == arguments.len() && arguments.iter().zip(parameters).all(fits)
            }
            ExprKind::Address(place) | ExprKind::Elements(place) => place
                .root()
                .as_variable()
                .is_none_or(|variable| self.program[variable].is_addressed),
            ExprKind::Sequence(_, value) => value.ty.fits(&expr.ty),
            ExprKind::Whole(operand) => operand.ty == Type::F64,
            ExprKind::Watch { value, bounds } => {
                value.ty == expr.ty && bounds.length().is_power_of_two()
            }
            _ => true,
        };
        let is_in_its_place = match expr.kind {
            ExprKind::Whole(_) => self.is_attempted,
            ExprKind::Watch { .. } | ExprKind::Arithmetic { overflow: Overflow::Deferred, .. } => {
                self.is_deferred
            }
            ExprKind::Call { .. } => !self.is_attempted && !self.is_deferred,
            _ => true,
        };
        self.require(is_in_its_place, "only speculative code speculates, and it calls nothing");
        self.require(is_typed, "operands suit their operation");
        self.require(self.is_guarded || expr.guard_facts == GuardFacts::default(), GUARD_FACTS);
        if let ExprKind::Load { place, checked: true } = &expr.kind {
            let is_tracked =
                |variable: super::VariableId| self.program[variable].tracking != Tracking::None;
            self.require(
                place.root().as_variable().is_some_and(is_tracked),
                "only what is tracked is checked",
            );
        }
    }

    fn place(&mut self, place: &Place) {
        let expected = match &place.kind {
            PlaceKind::Variable(variable) => Some(&self.program[*variable].ty),
            PlaceKind::Element { array, .. } => array.ty.as_array().map(|array| &array.element),
            PlaceKind::Field { record, position } => match &record.ty {
                Type::Record(record) => record.fields.get(*position),
                _ => None,
            },
            PlaceKind::Deref { pointer, .. } => pointer.ty.target(),
            PlaceKind::Run { pointer, .. } => Some(&place.ty).filter(|array| {
                pointer.ty.target().is_some_and(|target| target.innermost().fits(array.innermost()))
            }),
            PlaceKind::Value(value) => Some(&value.ty),
        };
        let is_guarded = matches!(place.kind, PlaceKind::Deref { is_guarded: true, .. });
        self.require(self.is_guarded || !is_guarded, GUARD_FACTS);
        self.require(expected == Some(&place.ty), "a place has the type of what it names");
    }
}
