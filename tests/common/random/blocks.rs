//! Loops whose checks can be deferred, over arrays that overlap and values that are nearly too large.

use super::Sample;
use super::writer::{Piece, Writer, line, nest};

const LENGTH: i64 = 40;

struct Blocks {
    w: Writer,
    is_frabit: bool,
    /// Large values have about this many bits.
    bits: u32,
}

pub fn sample(mut w: Writer) -> Sample {
    let is_frabit = w.chance(40);
    let all = if is_frabit { 63 } else { 31 };
    let bits = [all, all - 1, all - 2, all - 3, all / 2, all / 2 + 1][w.below(6) as usize];
    let mut g = Blocks { w, is_frabit, bits };
    let loops = (0..g.w.between(1, 3)).map(|_| g.repetition()).collect();
    if is_frabit { g.in_frabit(loops) } else { g.in_guardedusb(loops) }
}

impl Blocks {
    /// `C` starts with only some of its elements set.
    fn in_guardedusb(&mut self, loops: Vec<Piece>) -> Sample {
        let head = "|[ declare A, B, C: array[0..39]; n, x, s, m, t, k, i: int
            read n; read x; read s; read A; read B; m := 0; t := 0;
            for j in 0 to n / 2 --> C := C(j : j) rof;";
        let tail = "println A || B || s || \" \" || m || \" \" || t;
            for j in 0 to n --> println C[j] rof ]|";
        let lists = [(); 2].map(|()| self.values().join(", ")).join("\n");
        let input = format!(
            "{}\n{}\n{}\n{lists}\n",
            self.w.between(12, 36),
            self.value(10),
            self.value(30)
        );
        Sample { file: "p.gusb", pieces: vec![nest(head, loops, tail)], input }
    }

    fn in_frabit(&mut self, loops: Vec<Piece>) -> Sample {
        let head =
            "void work(*int A, *int B, *int C, int n, int x, int s) { int m; int t; int k; int i;";
        let work = nest(head, loops, "print(s); print(m); print(t); }");
        let mut main = String::from("int main() { [int, 44] a; [int, 44] b; int i;");
        for array in ["a", "b"] {
            for (index, value) in self.values().iter().enumerate() {
                main += &format!("{array}[{index}] = {value}; ");
            }
        }
        for _ in 0..2 {
            let arrays = [(); 3].map(|()| self.w.pick("a a b &a[1] &a[3] &b[2]")).join(", ");
            let numbers =
                format!("{}, {}, {}", self.w.between(12, 36), self.value(10), self.value(30));
            main += &format!("\nwork({arrays}, {numbers});");
        }
        main += "while (i < 44) { print(a[i]); print(b[i]); i = i + 1; } return 0; }";
        Sample { file: "p.frb", pieces: vec![work, line(main)], input: String::new() }
    }

    fn values(&mut self) -> Vec<String> {
        let large = [0, 3, 3, 10, 100][self.w.below(5) as usize];
        (0..LENGTH).map(|_| self.value(large)).collect()
    }

    /// `percent` of them are large.
    fn value(&mut self, percent: u32) -> String {
        const UNSET_MARK: i64 = -2_139_062_144;
        if !self.w.chance(percent) {
            return self.w.between(-9, 30).to_string();
        }
        let largest = i64::MAX >> (63 - self.bits);
        let value = match self.w.below(12) {
            0 => UNSET_MARK,
            1..=4 => -largest - self.w.between(0, 1),
            5 => self.w.between(0, largest),
            _ => largest - self.w.between(0, 1),
        };
        value.to_string()
    }

    fn repetition(&mut self) -> Piece {
        let body = (0..self.w.between(1, 3)).map(|_| self.statement(true)).collect();
        let (first, condition, step) = match self.w.below(6) {
            0 => ("n", "i >= 1", "- 1"),
            1 => ("n", "i > 1", "- 1"),
            2 => ("1", "i <= n", "+ 1"),
            3 if self.w.dares() => ("1", "i < n", "+ 2"),
            3 => ("2", "i < n - 1", "+ 1"),
            _ if self.is_frabit => ("1", "i < n", "+ 1"),
            _ => return nest("for i in 1 to n -->", body, "k := 0 rof;"),
        };
        if self.is_frabit {
            nest(
                format!("i = {first}; while ({condition}) {{"),
                body,
                format!("i = i {step}; }} print(i);"),
            )
        } else {
            nest(
                format!("i := {first}; do {condition} -->"),
                body,
                format!("i := i {step} od; println i;"),
            )
        }
    }

    fn statement(&mut self, may_branch: bool) -> Piece {
        let value = self.number(2);
        match self.w.below(if may_branch { 11 } else { 8 }) {
            0..=2 => {
                let index = self.index();
                self.store(&index, &value)
            }
            3 => {
                let index = self.index();
                nest(self.assignment("k", &index), vec![self.store("k", &value)], "")
            }
            4 | 5 => {
                let sum = format!("s {} {value}", self.w.pick("+ + -"));
                line(self.assignment("s", &sum))
            }
            6 => {
                let square = self.store("i", "t * t");
                nest(self.assignment("t", &value), vec![square], "")
            }
            7 => {
                let better = line(self.assignment("m", &value));
                self.choice(&format!("{value} > m"), better)
            }
            _ => {
                let bound = if self.w.chance(30) { "i".into() } else { self.number(0) };
                let condition = format!("{value} {} {bound}", self.w.comparison());
                let body = self.statement(false);
                self.choice(&condition, body)
            }
        }
    }

    fn assignment(&self, variable: &str, value: &str) -> String {
        format!("{variable} {} {value};", if self.is_frabit { "=" } else { ":=" })
    }

    fn store(&mut self, index: &str, value: &str) -> Piece {
        let array = self.w.pick("A A B C");
        if self.is_frabit {
            line(format!("{array}[{index}] = {value};"))
        } else {
            line(format!("{array} := {array}({index} : {value});"))
        }
    }

    fn choice(&self, condition: &str, body: Piece) -> Piece {
        if self.is_frabit {
            nest(format!("if ({condition}) {{"), vec![body], "}")
        } else {
            nest(format!("if {condition} -->"), vec![body], "k := 0 fi;")
        }
    }

    fn index(&mut self) -> String {
        if self.w.dares() {
            return self.w.pick("i+9 i-3 i*2 i+x").into();
        }
        self.w.pick("i i i i+1 i-1 n-i").into()
    }

    fn number(&mut self, depth: u32) -> String {
        let Some(below) = depth.checked_sub(1).filter(|_| self.w.chance(65)) else {
            return match self.w.below(10) {
                0 => self.w.pick("x x i 3 (-2) A[0]").into(),
                1 if self.w.chance(30) => format!("C[{}]", self.index()),
                _ => format!("{}[{}]", self.w.pick("A B"), self.index()),
            };
        };
        let left = self.number(below);
        match self.w.below(10) {
            0 => format!("({left} / {})", self.w.pick("2 4 16")),
            1 => format!("({left} * {})", self.w.pick("2 3 x")),
            2 => format!("(-({left}))"),
            _ => format!("({left} {} {})", self.w.pick("+ + - *"), self.number(below)),
        }
    }
}
