//! Frabit programs in which pointers flow freely between variables, records, calls and loops.
//!
//! A *level* is a number of stars. Every pointer starts with a target, so all of them can be followed.

use super::Sample;
use super::writer::{Piece, Writer, line, nest};

const LEVELS: usize = 4;

struct Pointers {
    w: Writer,
    /// The places in scope, at each level.
    places: [Vec<String>; LEVELS],
    /// The levels of each function's result and two parameters.
    functions: Vec<[usize; 3]>,
    loops: u32,
    makes_garbage: bool,
}

/// A call to it fills the heap, so that the collector runs, and overwrites whatever that frees.
const CHURN: &str = "*int cell() { [int, 500] c; c[0] = -1; c[1] = -1; return c; }
    *int tiny() { int t = -1; return &t; }
    int churn() { int i; while (i < 1100) { *cell() = *tiny(); i = i + 1; } return 0; }";

pub fn sample(w: Writer) -> Sample {
    program(w, false)
}

pub fn sample_with_garbage(w: Writer) -> Sample {
    program(w, true)
}

fn program(w: Writer, makes_garbage: bool) -> Sample {
    let functions = Vec::new();
    let mut g = Pointers { w, places: Default::default(), functions, loops: 0, makes_garbage };
    let mut pieces: Vec<Piece> = (0..g.w.below(4)).map(|number| g.function(number)).collect();
    if makes_garbage {
        pieces.insert(0, line(CHURN));
    }
    g.places = Default::default();
    let head = format!("int main() {{ {}", g.variables());
    let body = (0..g.w.between(2, 6)).map(|_| g.statement(2)).collect();
    pieces.push(nest(head, body, g.print_everything() + "return 0; }"));
    Sample { file: "p.frb", pieces, input: String::new() }
}

fn ty(level: usize) -> String {
    "*".repeat(level) + "int"
}

impl Pointers {
    fn level(&mut self) -> usize {
        [0, 1, 1, 1, 2, 2, 3][self.w.below(7) as usize]
    }

    fn function(&mut self, number: u32) -> Piece {
        let levels @ [result, first, second] = [(); 3].map(|()| self.level());
        self.places = Default::default();
        self.places[first].push("a".into());
        self.places[second].push("b".into());
        let head = format!(
            "{} f{number}({} a, {} b) {{ {}",
            ty(result),
            ty(first),
            ty(second),
            self.variables()
        );
        let body = (0..self.w.between(0, 3)).map(|_| self.statement(1)).collect();
        let tail = format!("return {}; }}", self.value(result, 1));
        self.functions.push(levels);
        nest(head, body, tail)
    }

    /// One for each level, so that there is always a place to choose.
    fn variables(&mut self) -> String {
        (0..LEVELS).map(|level| self.declaration(level)).collect()
    }

    fn declaration(&mut self, level: usize) -> String {
        let name = self.w.fresh("v");
        let value = match level {
            _ if !self.places.iter().any(Vec::is_empty) => self.value(level, 1),
            0 => self.w.between(0, 99).to_string(),
            _ => format!("&{}", self.places[level - 1].last().unwrap()),
        };
        let (declared, place) = match self.w.below(10) {
            0 => (format!("<bool, {}> {name};", ty(level)), format!("{name}.1")),
            // The larger ones do not fit on the stack, and are soon worth collecting.
            1 => (
                format!("[{}, {}] {name};", ty(level), self.w.pick("2 2 3000 40000")),
                format!("{name}[1]"),
            ),
            2 => (format!("{} {name}; new({name}, 2);", ty(level + 1)), format!("{name}[1]")),
            _ => (format!("{} {name};", ty(level)), name),
        };
        let text = format!("{declared} {place} = {value}; ");
        self.places[level].push(place);
        text
    }

    fn place(&mut self, level: usize) -> String {
        if level + 1 < LEVELS && self.w.chance(20) {
            return format!("(*{})", self.place(level + 1));
        }
        // Newer variables end sooner, which is what is interesting.
        let count = self.places[level].len();
        let back = if self.w.chance(40) { 0 } else { self.w.below(count as u32) as usize };
        self.places[level][count - 1 - back].clone()
    }

    fn value(&mut self, level: usize, depth: u32) -> String {
        let callee = self.functions.iter().rposition(|[result, ..]| *result == level);
        match (self.w.below(10), callee) {
            (0..=2, Some(number)) if depth > 0 => {
                let [_, first, second] = self.functions[number];
                format!(
                    "f{number}({}, {})",
                    self.value(first, depth - 1),
                    self.value(second, depth - 1)
                )
            }
            (3..=6, _) if level > 0 => format!("&{}", self.place(level - 1)),
            (3..=6, _) => format!("{} / 2 + {}", self.place(0), self.w.between(1, 99)),
            _ => self.place(level),
        }
    }

    fn print_everything(&self) -> String {
        let at = |(level, places): (usize, &Vec<String>)| {
            places
                .iter()
                .map(|place| format!("print({}{place}); ", "*".repeat(level)))
                .collect::<String>()
        };
        self.places.iter().enumerate().map(at).collect()
    }

    fn statement(&mut self, depth: u32) -> Piece {
        let level = self.level();
        match self.w.below(if depth == 0 { 6 } else { 10 }) {
            // The pointer waits in the expression while the collector runs.
            4 | 5 if self.makes_garbage && self.loops == 0 && depth == 2 => {
                line(format!("print(({})[churn()]);", self.value(1, 1)))
            }
            0 if level > 0 && self.w.dares() => line(format!("{} = null;", self.place(level))),
            0..=4 => line(format!("{} = {};", self.place(level), self.value(level, 2))),
            5 => line(format!("print({}({}));", "*".repeat(level), self.value(level, 1))),
            _ => self.block(depth),
        }
    }

    fn block(&mut self, depth: u32) -> Piece {
        let around = self.places.clone();
        let i = self.w.fresh("i");
        let (opening, closing) = if self.w.chance(70) {
            let rounds = if self.loops == 0 { self.w.pick("2 3 3 12") } else { "2" };
            (format!("int {i} = 0; while ({i} < {rounds}) {{"), format!("{i} = {i} + 1; }}"))
        } else {
            (format!("if ({} > 30) {{", self.place(0)), "}".into())
        };
        let earlier = self.print_everything();
        let declared: String = [self.level(), 0].map(|level| self.declaration(level)).concat();
        self.loops += 1;
        let body = (0..self.w.between(1, 4)).map(|_| self.statement(depth - 1)).collect();
        self.loops -= 1;
        self.places = around;
        nest(format!("{opening} {declared}{earlier}"), body, closing)
    }
}
