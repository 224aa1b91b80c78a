//! Dividing memory into regions, so that places in different regions never overlap.
//!
//! This is Steensgaard's points-to analysis. Every variable and every result starts in a region of
//! its own, and the pointers kept in a region lead to one region.
//!
//! Why it is sound: a pointer moves only by being assigned, passed or returned, alone or inside an
//! aggregate, and each of those merges the region that it led to with the one that its destination
//! leads to. An aggregate shares a region with its copies, so they can be laid out alike.

use std::collections::HashMap;

use petgraph::unionfind::UnionFind;

use super::{
    Expr, ExprKind, FunctionId, Node, Place, PlaceKind, Program, Stmt, StmtKind, Type, VariableId,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Region(pub usize);

/// A cell is a variable, a function's result, or what the pointers in another cell lead to.
#[derive(Clone, Debug)]
pub struct Regions {
    cells: UnionFind<usize>,
    first_result: usize,
    /// By the leader of each region.
    targets: HashMap<usize, usize>,
}

impl Regions {
    pub fn of(program: &Program) -> Self {
        let first_result = program.variables.len();
        let cells = UnionFind::new(first_result + program.functions.len());
        let mut regions = Self { cells, first_result, targets: HashMap::new() };
        for id in program.function_ids() {
            Node::Block(&program[id].body).for_each(&mut |node| match node {
                Node::Place(place) => _ = regions.cell(Path::to(place)),
                Node::Stmt(Stmt { kind: StmtKind::Assign(place, value), .. }) => {
                    regions.flow(value, Path::to(place))
                }
                Node::Stmt(Stmt { kind: StmtKind::Return(Some(value)), .. }) => {
                    regions.flow(value, Some(Start::Result(id).into()))
                }
                Node::Expr(Expr { kind: ExprKind::Call { function, arguments }, .. }) => {
                    for (argument, &to) in arguments.iter().zip(&program[*function].parameters) {
                        regions.flow(argument, Some(Start::Variable(to).into()));
                    }
                }
                _ => {}
            });
        }
        regions
    }

    pub fn count(&self) -> usize {
        self.cells.len()
    }

    pub fn of_variable(&self, variable: VariableId) -> Region {
        Region(self.cells.find(variable.0))
    }

    pub fn of_result(&self, function: FunctionId) -> Region {
        Region(self.cells.find(self.number(Start::Result(function))))
    }

    /// Nothing for a place that no run can reach, such as the target of `null`.
    pub fn of_place(&self, place: &Place) -> Option<Region> {
        self.find(Path::to(place)?)
    }

    /// Where the pointer in a place leads.
    pub fn of_target(&self, pointer: &Place) -> Option<Region> {
        self.find(Path::to(pointer)?.through(&pointer.ty))
    }

    fn find(&self, Path { start, steps }: Path) -> Option<Region> {
        let follow = |cell, _| self.targets.get(&self.cells.find(cell)).copied();
        (0..steps).try_fold(self.number(start), follow).map(|cell| Region(self.cells.find(cell)))
    }

    fn number(&self, start: Start) -> usize {
        match start {
            Start::Variable(variable) => variable.0,
            Start::Result(function) => self.first_result + function.0,
        }
    }

    /// Makes the cells on the way that do not exist yet.
    fn cell(&mut self, path: Option<Path>) -> Option<usize> {
        let Path { start, steps } = path?;
        Some((0..steps).fold(self.number(start), |cell, _| {
            *self.targets.entry(self.cells.find_mut(cell)).or_insert_with(|| self.cells.new_set())
        }))
    }

    fn flow(&mut self, value: &Expr, destination: Option<Path>) {
        if !value.ty.is_aggregate() && value.ty.target().is_none() {
            return;
        }
        let ends = [Path::beyond(value), destination.map(|path| path.through(&value.ty))];
        let [from, to] = ends.map(|path| self.cell(path));
        let mut pair = from.zip(to);
        while let Some((a, b)) = pair {
            let targets = [a, b].map(|cell| self.targets.remove(&self.cells.find_mut(cell)));
            self.cells.union(a, b);
            self.targets.extend(targets[0].or(targets[1]).map(|to| (self.cells.find_mut(a), to)));
            pair = targets[0].zip(targets[1]);
        }
    }
}

/// A cell, as a number of pointers to follow.
#[derive(Clone, Copy)]
struct Path {
    start: Start,
    steps: usize,
}

#[derive(Clone, Copy)]
enum Start {
    Variable(VariableId),
    Result(FunctionId),
}

impl From<Start> for Path {
    fn from(start: Start) -> Self {
        Self { start, steps: 0 }
    }
}

impl Path {
    fn to(place: &Place) -> Option<Self> {
        match &place.kind {
            PlaceKind::Variable(variable) => Some(Start::Variable(*variable).into()),
            PlaceKind::Element { array: whole, .. } | PlaceKind::Field { record: whole, .. } => {
                Self::to(whole)
            }
            PlaceKind::Deref { pointer: value, .. }
            | PlaceKind::Run { pointer: value, .. }
            | PlaceKind::Value(value) => Self::beyond(value),
        }
    }

    /// Where a pointer leads, or where an aggregate lies. Fresh elements belong to whichever region
    /// they are first stored for.
    fn beyond(value: &Expr) -> Option<Self> {
        let holder = match &value.kind {
            ExprKind::Address(place) | ExprKind::Elements(place) => return Self::to(place),
            ExprKind::Sequence(_, value) => return Self::beyond(value),
            ExprKind::Load { place, .. } => Self::to(place)?,
            ExprKind::Call { function, .. } => Start::Result(*function).into(),
            _ => return None,
        };
        Some(holder.through(&value.ty))
    }

    fn through(self, held: &Type) -> Self {
        Self { steps: self.steps + usize::from(held.target().is_some()), ..self }
    }
}
