//! Interval arithmetic that is carried out at run time, by the guard before a loop.

use std::collections::{HashMap, HashSet};

use crate::ir::{
    Block, Check, Comparison, Expr, FunctionId, IntOp, Interval, Overflow, Program, Stmt, StmtKind,
    Type, VariableId,
};
use crate::source::Span;

/// Two expressions that get the same number are computed in the same way.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct BoundsId(usize);

/// The least and the greatest value of an expression over the whole loop.
#[derive(Clone)]
pub struct Bounds {
    /// Constants, or variables, which the guard reads before the loop changes anything.
    pub low: Expr,
    pub high: Expr,
    pub motion: Motion,
}

/// How a value changes from one iteration to the next.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Motion {
    Fixed,
    /// By exactly one.
    Unit,
    /// In any way, but the bounds are about what it really reaches.
    Tight,
}

#[derive(PartialEq, Eq, Hash)]
enum Recipe {
    Constant(i64, u32),
    Variable(VariableId),
    Operation(u8, BoundsId, BoundsId),
}

/// The guard being written.
pub struct Guard<'a> {
    pub program: &'a mut Program,
    function: FunctionId,
    pub span: Span,
    statements: Block,
    bounds: Vec<Bounds>,
    known: HashMap<Recipe, BoundsId>,
    /// What has been required already: indices within limits, and elements being set.
    inside: HashSet<(BoundsId, i64, i64)>,
    scanned: HashSet<(VariableId, BoundsId)>,
}

impl std::ops::Index<BoundsId> for Guard<'_> {
    type Output = Bounds;

    fn index(&self, id: BoundsId) -> &Bounds {
        &self.bounds[id.0]
    }
}

impl<'a> Guard<'a> {
    pub fn new(program: &'a mut Program, function: FunctionId, span: Span) -> Self {
        Self {
            program,
            function,
            span,
            statements: Block::new(),
            bounds: Vec::new(),
            known: HashMap::new(),
            inside: HashSet::new(),
            scanned: HashSet::new(),
        }
    }

    pub fn finish(self) -> Block {
        self.statements
    }

    fn temporary(&mut self, name: &str, ty: Type) -> VariableId {
        self.program.add_temporary(self.function, name, ty, self.span)
    }

    /// Evaluates `value`, checks and all, and returns an expression that repeats the result.
    pub fn keep(&mut self, value: Expr) -> Expr {
        if value.is_constant() {
            return value;
        }
        let temporary = self.temporary("limit", value.ty.clone());
        self.statements.push(self.program.assign(temporary, value));
        self.program.load(temporary, self.span)
    }

    pub fn require(&mut self, condition: Expr) {
        let give_up = StmtKind::Trap { check: Check::Index, subject: "".into(), value: None };
        self.statements.push(Stmt::branch(
            condition.negated(),
            vec![give_up.at(self.span)],
            Block::new(),
        ));
    }

    pub fn require_at_least(&mut self, id: BoundsId, least: i64) {
        let low = self[id].low.clone();
        if low.range.low < least {
            let least = Expr::integer(least, &low.ty, self.span);
            self.require(low.compare(Comparison::GreaterOrEqual, least));
        }
    }

    pub fn between(&mut self, low: Expr, high: Expr, motion: Motion) -> BoundsId {
        self.bounds.push(Bounds { low, high, motion });
        BoundsId(self.bounds.len() - 1)
    }

    /// Bounds that the guard requires not to be empty.
    pub fn ordered(&mut self, low: Expr, high: Expr, motion: Motion) -> BoundsId {
        self.require(low.clone().compare(Comparison::LessOrEqual, high.clone()));
        self.between(low, high, motion)
    }

    fn remember(&mut self, recipe: Recipe, make: impl FnOnce(&mut Self) -> BoundsId) -> BoundsId {
        if let Some(&known) = self.known.get(&recipe) {
            return known;
        }
        let made = make(self);
        self.known.insert(recipe, made);
        made
    }

    pub fn fixed(&mut self, value: Expr) -> BoundsId {
        let value = self.keep(value);
        self.between(value.clone(), value, Motion::Fixed)
    }

    pub fn constant(&mut self, value: i64, ty: &Type) -> BoundsId {
        self.remember(Recipe::Constant(value, ty.bits()), |this| {
            this.fixed(Expr::integer(value, ty, this.span))
        })
    }

    /// The value that a variable has before the loop.
    pub fn initial(&mut self, variable: VariableId) -> BoundsId {
        self.remember(Recipe::Variable(variable), |this| {
            this.fixed(this.program.read(variable, this.span))
        })
    }

    pub fn compute(&mut self, left: Expr, op: IntOp, right: Expr) -> Expr {
        self.keep(left.arithmetic(op, right, Overflow::Trap, self.span))
    }

    /// The least of some values, or with `Greater` the greatest.
    pub fn extreme(&mut self, values: &[Expr], beats: Comparison) -> Expr {
        if let Some(constants) = values.iter().map(Expr::as_integer).collect::<Option<Vec<_>>>() {
            let better = |a: i64, b: i64| if beats.holds(Some(b.cmp(&a))) { b } else { a };
            let best = constants.iter().copied().fold(constants[0], better);
            return Expr::integer(best, &values[0].ty, self.span);
        }
        let best = self.temporary("limit", values[0].ty.clone());
        self.statements.push(self.program.assign(best, values[0].clone()));
        for value in &values[1..] {
            let is_better = value.clone().compare(beats, self.program.load(best, self.span));
            self.statements.push(Stmt::branch(
                is_better,
                vec![self.program.assign(best, value.clone())],
                Block::new(),
            ));
        }
        self.program.load(best, self.span)
    }

    pub fn spanning(&mut self, values: &[Expr], motion: Motion) -> BoundsId {
        let low = self.extreme(values, Comparison::Less);
        let high = self.extreme(values, Comparison::Greater);
        self.between(low, high, motion)
    }

    /// The bounds of `a op b`. Passing the guard then shows that the operation cannot overflow.
    /// A divisor is fixed and has been required to be positive, and `op` is not `Modulo`.
    pub fn operate(&mut self, a: BoundsId, op: IntOp, b: BoundsId) -> BoundsId {
        self.remember(Recipe::Operation(op as u8, a, b), |this| {
            let a = this[a].clone();
            let b = this[b].clone();
            let only_shifts = matches!(op, IntOp::Add | IntOp::Subtract | IntOp::Negate)
                && (a.motion == Motion::Fixed || b.motion == Motion::Fixed);
            let fastest = if a.motion > b.motion { a.motion } else { b.motion };
            let motion =
                if fastest == Motion::Unit && !only_shifts { Motion::Tight } else { fastest };
            let (low, high) = match op {
                _ if motion == Motion::Fixed => {
                    return this.fixed(a.low.arithmetic(op, b.low, Overflow::Trap, this.span));
                }
                IntOp::Multiply => {
                    let ends = |bounds: Bounds| {
                        [bounds.low, bounds.high]
                            .into_iter()
                            .take(if bounds.motion == Motion::Fixed { 1 } else { 2 })
                    };
                    let pairs = ends(a).flat_map(|a| ends(b.clone()).map(move |b| (a.clone(), b)));
                    let products: Vec<Expr> = pairs.map(|(a, b)| this.compute(a, op, b)).collect();
                    return this.spanning(&products, motion);
                }
                IntOp::Subtract | IntOp::Negate => {
                    (this.compute(a.low, op, b.high), this.compute(a.high, op, b.low))
                }
                _ => (this.compute(a.low, op, b.low), this.compute(a.high, op, b.high)),
            };
            this.between(low, high, motion)
        })
    }

    /// The bounds of a remainder by a divisor that is fixed and has been required to be positive.
    pub fn remainder(&mut self, dividend: Option<BoundsId>, divisor: BoundsId) -> Option<BoundsId> {
        let divisor = self[divisor].low.clone();
        let span = self.span;
        if let Some(dividend) = dividend
            && self[dividend].motion == Motion::Fixed
        {
            let dividend = self[dividend].low.clone();
            return Some(self.fixed(dividend.arithmetic(
                IntOp::Modulo,
                divisor,
                Overflow::Trap,
                span,
            )));
        }
        // Range analysis has settled all that follows from a constant divisor.
        if divisor.is_constant() {
            return None;
        }
        let [zero, one] = [0, 1].map(|value| Expr::integer(value, &divisor.ty, span));
        let highest = self.compute(divisor, IntOp::Subtract, one);
        Some(self.between(zero, highest, Motion::Tight))
    }

    /// How many values lie within some bounds.
    pub fn width(&mut self, bounds: BoundsId) -> BoundsId {
        let Bounds { low, high, .. } = self[bounds].clone();
        let one = Expr::integer(1, &low.ty, self.span);
        let distance = self.compute(high, IntOp::Subtract, low);
        self.fixed(distance.arithmetic(IntOp::Add, one, Overflow::Trap, self.span))
    }

    /// Tries a check on both ends of some bounds.
    pub fn try_ends(&mut self, ids: &[BoundsId], check: impl Fn(Vec<Expr>) -> Stmt) {
        let lows = ids.iter().map(|&id| self[id].low.clone()).collect();
        self.statements.push(check(lows));
        if ids.iter().any(|&id| self[id].motion != Motion::Fixed) {
            let highs = ids.iter().map(|&id| self[id].high.clone()).collect();
            self.statements.push(check(highs));
        }
    }

    /// Requires indices to lie inside an array, so that the runtime can scan it there.
    pub fn ends_inside(&mut self, array: VariableId, index: BoundsId) -> [Box<Expr>; 2] {
        let ty = self.program[array].ty.as_array().expect("only arrays are scanned");
        self.require_within(index, Interval::new(ty.first, ty.last()));
        [self[index].low.clone(), self[index].high.clone()].map(Box::new)
    }

    pub fn is_new_scan(&mut self, array: VariableId, index: BoundsId) -> bool {
        self.scanned.insert((array, index))
    }

    pub fn require_within(&mut self, index: BoundsId, bounds: Interval) {
        if !self.inside.insert((index, bounds.low, bounds.high)) {
            return;
        }
        self.try_ends(&[index], |mut ends| ends.remove(0).within(bounds).evaluated());
    }
}
