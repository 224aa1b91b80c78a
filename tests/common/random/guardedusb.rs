//! GuardedUSB programs: loops over arrays that are partly set, with sizes that come from input.

use super::Sample;
use super::writer::{Generator, Piece, Writer, line, nest};

struct GuardedUsb {
    w: Writer,
    /// The bounds of `A`, `B` and `C`. The input `n` is at most `last`, unless the program dares.
    first: i64,
    last: i64,
}

pub fn sample(mut w: Writer) -> Sample {
    let first = [0, 0, 0, 1, -3][w.below(5) as usize];
    let last = first + if w.chance(30) { w.between(33, 70) } else { w.between(3, 20) };
    let n = last - w.between(0, 1) * w.between(0, 2) + w.slip();
    let mut input = format!("{n}\n{}\n{}\n", w.integer(32), w.integer(32));
    for _ in 0..4 {
        input += &(w.list(last - first + 1) + "\n");
    }
    // A constant size leaves to the range analysis what would otherwise be left to tests.
    let size = if w.chance(30) { format!("n := {n}; ") } else { String::new() };
    // Arrays this large live on the heap or in mapped pages, and are never full.
    let declared_last = if w.chance(10) { [6000, 40_000][w.below(2) as usize] } else { last };
    let mut g = GuardedUsb { w, first, last };

    let mut body: Vec<Piece> =
        ["A", "B", "C"].into_iter().map(|array| g.filling(array, declared_last == last)).collect();
    body.extend((0..g.w.between(2, 6)).map(|_| g.statement(3)));
    body.push(line("println x || \" \" || y || \" \" || s;"));
    body.extend(
        ["A", "B", "C"]
            .map(|array| line(format!("for i in {first} to n --> print {array}[i] || \" \" rof;"))),
    );
    let z = if g.w.dares() { "if x > 3 --> z := 1 fi" } else { "z := 2" };
    let q = if g.w.dares() { "if p --> q := false fi" } else { "q := true" };
    let head = format!(
        "|[ declare A, B, C: array[{first}..{declared_last}]; n, x, y, z, s: int; p, q: bool\nread n; {size}read x; read y; s := {}; {z}; p := x < y; {q};",
        g.w.integer(32)
    );
    Sample { file: "p.gusb", pieces: vec![nest(head, body, "println z || p || q ]|")], input }
}

impl GuardedUsb {
    fn array(&mut self) -> &'static str {
        self.w.pick("A A B B C")
    }

    fn filling(&mut self, array: &str, may_be_list: bool) -> Piece {
        let first = self.first;
        let last = self.last;
        let scale = self.w.integer(32);
        let value = match self.w.below(6) {
            0 => format!("{scale}"),
            1 => "x + i".into(),
            2 => format!("i * {scale}"),
            3 => {
                format!("{} - i % 3", self.w.boundary(32) / if self.w.dares() { 1 } else { 20_000 })
            }
            _ => format!("(i * 7 + y) % {}", self.w.between(2, 100)),
        };
        let store = format!("{array} := {array}(i : {value})");
        line(match self.w.below(8) {
            _ if self.w.dares() => format!(
                "for i in {first} to n --> if i != {} --> {store} fi rof;",
                self.w.between(first, last)
            ),
            0 if may_be_list => format!("{array} := {};", self.w.list(last - first + 1)),
            4 if may_be_list => format!("read {array};"),
            1..=3 => format!(
                "for i in {} to {} --> {store} rof;",
                first + self.w.slip().abs(),
                last - self.w.slip().abs()
            ),
            _ => format!(
                "for i in {} to n + {} --> {store} rof;",
                first + self.w.slip(),
                self.w.slip()
            ),
        })
    }

    /// Inside a loop whose counter runs from `first + 1` to `n - 1`, most of these are in bounds.
    fn index(&mut self) -> String {
        let counter = self.w.counter_or("(n - 1)");
        let first = self.first;
        match self.w.below(12) {
            _ if self.w.dares() => self.number(1),
            0 | 1 => format!("{counter} {} {}", self.w.pick("+ -"), 1 + self.w.slip()),
            2 => format!("n - {counter} + {}", first + self.w.slip()),
            3 => format!("{} % (n - {first} + {}) + {first}", self.number(1), 1 + self.w.slip()),
            4 => format!("({counter} + {}) / 2", self.w.counter_or("n")),
            5 => format!("{counter} / 2 * 2 + {}", self.w.between(0, 1)),
            6 => self.w.between(first, first + 1).to_string(),
            7 if self.w.chance(60) => {
                format!(
                    "{}[{counter}] % (n - {first} + {}) + {first}",
                    self.array(),
                    1 + self.w.slip()
                )
            }
            _ => counter,
        }
    }

    fn repetition(&mut self, depth: u32) -> Piece {
        let i = self.w.fresh("i");
        let j = self.w.fresh("j");
        let low = format!("{}", self.first + 1 + self.w.slip());
        let high = format!("n - {}", 1 + self.w.slip());
        let step = self.w.pick("1 1 1 2 3");
        let body = self.loop_body(&i, depth - 1);
        let also = if self.w.chance(30) {
            format!(" /\\ {}[{i}] {} x", self.array(), self.w.comparison())
        } else {
            String::new()
        };
        let declare = format!("|[ declare {i}, {j}: int {i} :=");
        match self.w.below(14) {
            12 => nest(
                format!(
                    "{declare} {low}; {j} := {high}; do {i} < {j} /\\ {} -->",
                    self.condition(0)
                ),
                body,
                format!(
                    "{i} := {i} + {step} [] {i} < {j} --> s := s + {}[{j}]; {j} := {j} - 1 od ]|;",
                    self.array()
                ),
            ),
            0 => nest(
                format!("{declare} {low}; do {i} <= {high}{also} -->"),
                body,
                format!("{i} := {i} + {step} od ]|;"),
            ),
            1 => nest(
                format!("{declare} {high}; do {i} >= {low}{also} -->"),
                body,
                format!("{i} := {i} - {step} od ]|;"),
            ),
            2 => nest(
                format!("{declare} {low} - 1; do {high} > {i} --> {i} := {i} + 1;"),
                body,
                "print \"\" od ]|;",
            ),
            3 => nest(
                format!("{declare} {low}; {j} := {high}; do {i} < {j} -->"),
                body,
                format!(
                    "if A[{j}] > B[{i}] --> {i} := {i} + 1 [] true --> {j} := {j} - 1 fi od ]|;"
                ),
            ),
            8 if self.w.counters.len() < 2 => {
                // Adds to the same elements over and over, until they may overflow.
                let array = self.array();
                let term = self.w.pick("1 7 60000 9000000 200000000 -300000000");
                let around = if self.w.chance(50) { body } else { Vec::new() };
                let update = format!(
                    "for {j} in {low} to {high} --> {array} := {array}({j} : {array}[{j}] + {term} + {i}) rof rof;"
                );
                nest(format!("for {i} in {low} to {high} -->"), around, update)
            }
            9 | 10 if self.w.counters.len() < 2 => {
                // Sums an array again and again, while it changes in between.
                let array = self.array();
                let value = self.w.pick("x y 900000000 -900000000");
                let from = if self.w.chance(50) { &low } else { &i };
                let sum = format!("s := s + {array}[{j}] * {}", self.w.pick("1 1 3 -2"));
                let sum = if self.w.chance(50) {
                    format!("for {j} in {from} to {high} --> {sum} rof")
                } else {
                    format!(
                        "|[ declare {j}: int {j} := {from}; do {j} < {high} --> {sum}; {j} := {j} + 1 od ]|"
                    )
                };
                let change = match self.w.below(3) {
                    0 => format!("{array} := {array}({i} : {value})"),
                    1 => format!(
                        "for {j} in {i} to {high} --> {array} := {array}({j} : {value}) rof"
                    ),
                    _ => format!("{array} := {}", self.array()),
                };
                let around = if self.w.chance(30) { body } else { Vec::new() };
                let round = format!("s := {i}; {sum}; print s; {change} rof;");
                nest(format!("for {i} in {low} to {high} -->"), around, round)
            }
            4 => nest(
                format!("for {i} in {low} to {} -->", self.first + self.w.between(1, 2)),
                body,
                "z := z rof;",
            ),
            5 => nest(
                format!("for {i} in {} to {high} -->", self.w.counter_or(&low)),
                body,
                "z := z rof;",
            ),
            6 if self.w.dares() => {
                nest(format!("for {i} in 2147483645 to 2147483647 -->"), body, "z := z rof;")
            }
            7 => nest(format!("for {i} in {low} to {} -->", self.last - 1), body, "z := z rof;"),
            _ => nest(format!("for {i} in {low} to {high} -->"), body, "z := z rof;"),
        }
    }
}

impl Generator for GuardedUsb {
    const LOGIC: [&str; 3] = ["/\\", "\\/", "!"];
    const DIVISIONS: &str = "/ % %";
    const STEP: &str = "y := y + #; ";

    fn writer(&mut self) -> &mut Writer {
        &mut self.w
    }

    fn operand(&mut self, depth: u32) -> String {
        match self.w.below(if depth == 0 { 9 } else { 14 }) {
            0..=2 => self.w.integer(32).to_string(),
            3..=5 => self.w.pick("x y z n s").into(),
            6 | 7 => self.w.counter_or("n"),
            8 => format!("{}[{}]", self.array(), self.w.counter_or("n")),
            9 if self.w.chance(30) => format!(
                "{}({} : {})[{}]",
                self.array(),
                self.index(),
                self.operand(0),
                self.index()
            ),
            _ => format!("{}[{}]", self.array(), self.index()),
        }
    }

    fn statement(&mut self, depth: u32) -> Piece {
        let array = self.array();
        let other = self.array();
        let wants_loop = self.w.counters.is_empty() && self.w.chance(65)
            || self.w.counters.len() < 3 && self.w.chance(12);
        if depth > 0 && wants_loop {
            return self.repetition(depth);
        }
        match self.w.below(if depth == 0 { 17 } else { 22 }) {
            0..=2 => line(format!("{} := {};", self.w.pick("x y z"), self.number(2))),
            3..=5 => line(format!("s := s {} {};", self.w.pick("+ + -"), self.number(2))),
            9 if self.w.chance(50) => {
                let at = self.index();
                let conditions = [(); 2].map(|()| self.condition(0));
                let [first, second] = conditions.map(|condition| {
                    let at = if self.w.chance(90) { at.clone() } else { self.index() };
                    let step = self.w.pick("x y z s");
                    format!(
                        "{condition} --> {array} := {array}({at} : {}); {step} := {step} + 1",
                        self.operand(1)
                    )
                });
                line(format!("if {first} [] {second} fi;"))
            }
            6..=9 => line(format!("{array} := {array}({} : {});", self.index(), self.number(2))),
            10 | 11 => {
                let at = self.w.counter_or("n");
                line(format!(
                    "{array} := {array}({at} : {array}[{at}] + {} * {other}[{}]);",
                    self.operand(0),
                    self.index()
                ))
            }
            12 if self.w.chance(50) => {
                let at = self.w.counter_or("n");
                let row = self.w.pick("0 0 (n-n)*z 1");
                let back = 1 + self.w.slip();
                line(format!(
                    "{array} := {array}({at} + {row} : {array}[{row} + {at} - {back}] + {});",
                    self.operand(1)
                ))
            }
            12 => {
                let a = self.index();
                let b = self.index();
                line(format!(
                    "{array} := {}({a} : {array}[{b}])({b} : {array}[{a}]);",
                    if self.w.chance(80) { array } else { other }
                ))
            }
            15 if self.w.chance(15) => {
                let at = self.w.counter_or("n");
                let op = self.w.comparison();
                line(format!("if {array}[{at}] {op} {array}[z] --> z := {at} fi;"))
            }
            15 => line(format!(
                "if {} --> s := s {} {} fi;",
                self.condition(0),
                self.w.pick("+ -"),
                self.w.pick("1 1 x z 1000000000")
            )),
            16 if self.w.chance(70) => {
                let mut step = || {
                    let target = self.w.pick("x y z");
                    let op = self.w.pick("+ - *");
                    format!(
                        "{target} := {} {op} {}",
                        self.w.pick("x y z y/2"),
                        self.w.pick("1 3 z 1000000000")
                    )
                };
                let first = step();
                let second = step();
                let other = step();
                line(format!(
                    "if {} --> {first}; {second} [] true --> {other} fi;",
                    self.condition(0)
                ))
            }
            13 if self.w.chance(20) => {
                line(format!("if {} /\\ z > 0 --> z := z + 1 fi;", self.condition(0)))
            }
            13 if self.w.chance(30) => {
                line(format!("{} := {};", self.w.pick("p q"), self.condition(1)))
            }
            14 if self.w.chance(30) => {
                line(format!("if {} --> x := x + 1 fi;", self.w.pick("p q !p p==q p/\\!q")))
            }
            14 if self.w.chance(30) => {
                let parts: Vec<String> =
                    (0..self.w.between(3, 30)).map(|_| self.number(1)).collect();
                line(format!("println {} || {};", parts.join(" || "), self.w.pick("p x A")))
            }
            13 if self.w.chance(30) => line(format!("{array} := {other};")),
            14 if self.w.dares() => line(format!("println {array}({} : 1);", self.index())),
            13..=16 => line(format!("print {} || \" \";", self.number(2))),
            17 => {
                let local = self.w.fresh("t");
                let bounds = format!("array[{}..{}]", self.first, self.last);
                let at = self.w.counter_or("n");
                let store = format!("{local} := {}; T := T({at} : {local})", self.number(1));
                let store = if self.w.dares() {
                    format!("if {} --> {store} fi", self.condition(0))
                } else {
                    store
                };
                nest(
                    format!("|[ declare {local}, T: int, {bounds} {store};"),
                    self.statements(depth - 1),
                    format!("y := T[{at}] - {local} + y ]|;"),
                )
            }
            _ => {
                let otherwise = if self.w.chance(50) {
                    format!("[] {} --> x := {} ", self.condition(0), self.number(1))
                } else {
                    String::new()
                };
                nest(
                    format!("if {} -->", self.condition(1)),
                    self.statements(depth - 1),
                    format!("z := z {otherwise}fi;"),
                )
            }
        }
    }
}
