//! UNNOBA programs: functions that change globals, counted loops both ways, and conversions.

use super::Sample;
use super::writer::{Generator, Piece, Writer, line, nest};

struct Unnoba {
    w: Writer,
    callable: u32,
    is_in_function: bool,
}

pub fn sample(mut w: Writer) -> Sample {
    let input = format!("{} {} {},5", w.between(-2, 9), w.integer(32), w.integer(32));
    let mut pieces = vec![line(format!(
        "variable g is integer = {}; variable h is float = 1.5; variable n is integer; variable b is boolean;",
        w.integer(32)
    ))];
    let mut g = Unnoba { w, callable: 0, is_in_function: true };
    for number in 0..g.w.below(3) {
        let result = g.w.pick("integer integer float");
        let head = format!(
            "function f{number}(fuel is integer, x is integer = g + 1) return {result} begin variable y is integer = 2;"
        );
        let tail = format!(
            "if fuel > 0 then return f{number}(fuel - 1, {}) + 1; return {}; end;",
            g.number(1),
            g.number(1)
        );
        pieces.push(nest(head, g.statements(2), tail));
        g.callable += 1;
    }
    g.is_in_function = false;
    let head = "main is n = read_integer(); variable x is integer = read_integer(); variable y is integer; h = read_float();";
    pieces.push(nest(
        head,
        (0..g.w.between(3, 7)).map(|_| g.statement(3)).collect(),
        "writeln(x); writeln(y); writeln(g); writeln(h); end.",
    ));
    Sample { file: "p.unb", pieces, input }
}

impl Unnoba {
    fn for_loop(&mut self, depth: u32) -> Piece {
        let i = self.w.fresh("i");
        let (from, to) = match self.w.below(8) {
            0 => ("2147483640".into(), "2147483647".into()),
            1 => ("-2147483641".into(), "-2147483648".into()),
            2 | 3 => ("n".into(), self.w.between(-2, 6).to_string()),
            _ => (self.w.between(-2, 6).to_string(), self.w.pick("n n 0 4 7").into()),
        };
        let by =
            if self.w.dares() { self.w.pick("n 0 2147483647") } else { self.w.pick("1 1 1 2 3") };
        // A body that assigns the variable makes another kind of loop.
        let assignment = if self.w.chance(20) { format!("{i} = {i};") } else { String::new() };
        let counter = if from.len() > 3 && !self.w.dares() { "n" } else { &i };
        let head = format!(
            "variable {i} is integer; for {i} from {from} to {to} by {by} do begin {assignment}"
        );
        nest(head, self.loop_body(counter, depth - 1), format!("end; writeln({i});"))
    }
}

impl Generator for Unnoba {
    const LOGIC: [&str; 3] = ["and", "or", "not"];
    const DIVISIONS: &str = "/";
    const STEP: &str = "y = y + #; ";

    fn writer(&mut self) -> &mut Writer {
        &mut self.w
    }

    fn operand(&mut self, depth: u32) -> String {
        match self.w.below(12) {
            0..=2 => self.w.integer(32).to_string(),
            3 => self.w.pick("h 0.5 2.25 .1 0.0").into(),
            4 | 5 => self.w.counter_or("n"),
            6 | 7
                if depth > 0
                    && self.callable > 0
                    && self.w.counters.len() + usize::from(self.is_in_function) < 2 =>
            {
                let second = if self.w.chance(50) {
                    format!(", {}", self.operand(0))
                } else {
                    String::new()
                };
                format!("f{}({}{second})", self.w.below(self.callable), self.w.below(2))
            }
            _ => self.w.pick("x y g n").into(),
        }
    }

    fn statement(&mut self, depth: u32) -> Piece {
        match self.w.below(if depth == 0 { 10 } else { 18 }) {
            0..=3 => line(format!("{} = {};", self.w.pick("x y g g h"), self.number(2))),
            4 => line(format!("y = y + {};", self.number(1))),
            5 | 6 if !self.w.counters.is_empty() => {
                line(format!("if {} then {};", self.condition(0), self.w.pick("break continue")))
            }
            7 if self.is_in_function => {
                line(format!("if {} then return {};", self.condition(0), self.number(1)))
            }
            8 => line(format!("b = {}; writeln(b);", self.condition(1))),
            9 if self.w.chance(40) => {
                line(format!("if {} then y = y - 1;", self.w.pick("b (not(b)) b==(x>y)")))
            }
            5..=9 => line(format!("writeln({});", self.number(3))),
            10..=12 => self.for_loop(depth),
            13 => {
                let i = self.w.fresh("i");
                nest(
                    format!("variable {i} is integer; while {i} < n do begin {i} = {i} + 1;"),
                    self.loop_body(&i, depth - 1),
                    "end;",
                )
            }
            14 => {
                let head = format!(
                    "when {} is {} {} then y = 1 is {} {} then begin",
                    self.number(1),
                    self.w.comparison(),
                    self.number(1),
                    self.w.comparison(),
                    self.number(1)
                );
                nest(head, self.statements(depth - 1), "end else g = g - 1;")
            }
            _ => nest(
                format!("if {} then begin", self.condition(1)),
                self.statements(depth - 1),
                format!("end else x = {};", self.number(1)),
            ),
        }
    }
}
