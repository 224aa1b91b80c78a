//! Recursions that end in a sum, with terms of every sign and size, and small helpers.

use super::Sample;
use super::writer::{Writer, line, nest};

struct Tails {
    w: Writer,
    is_frabit: bool,
    /// Whether the terms are so large that it matters in which order they are added.
    is_seesaw: bool,
}

pub fn sample(mut w: Writer) -> Sample {
    let is_frabit = w.chance(50);
    let is_seesaw = w.chance(50);
    let is_branching = w.chance(20);
    let mut g = Tails { w, is_frabit, is_seesaw };
    let [first, second, base] = [g.result(is_branching), g.result(false), g.term()];
    let even = "n / 2 * 2 == n";
    let limit = g.w.between(-2, 40);
    let definitions = if is_frabit {
        format!(
            "int share(int a, int b) {{ return a / b; }}
            int pick(int a, *int p) {{ int r = share(a, 2); if (a < {limit}) {{ r = *p; }} return r; }}
            int f(int n, int x, *int p) {{ int r = {base};
            if (n != 0) {{ if ({even}) {{ r = {first}; }} else {{ r = {second}; }} }} return r; }}"
        )
    } else {
        format!(
            "variable g is integer = 1;
            function share(a is integer, b is integer) return integer return a / b;
            function pick(a is integer) return integer begin if a < {limit} then g = g + 1; return share(a, 2); end;
            function f(n is integer, x is integer) return integer
            if n == 0 then return {base} else if {even} then return {first} else return {second};"
        )
    };
    let calls = (0..4).map(|position| line(g.outermost_call(position, is_branching))).collect();
    let main = match is_frabit {
        true => nest(format!("int main() {{ int v = {};", g.w.integer(64)), calls, "return 0; }"),
        false => nest("main is", calls, "end."),
    };
    let pieces = vec![line(definitions), main];
    Sample { file: if is_frabit { "p.frb" } else { "p.unb" }, pieces, input: String::new() }
}

impl Tails {
    fn outermost_call(&mut self, position: i64, is_branching: bool) -> String {
        let bits = if self.is_frabit { 64 } else { 32 };
        let (depth, x) = match self.w.below(200) {
            0 if !is_branching => (-1, self.w.integer(bits)),
            _ if self.is_seesaw => {
                let largest = i64::MAX >> (64 - bits);
                (position + 2, largest / 10 * self.w.between(3, 9) * [1, -1][position as usize % 2])
            }
            _ => (self.w.between(0, 12), self.w.integer(bits)),
        };
        match self.is_frabit {
            true => format!("print(f({depth}, {x}, &v));"),
            false => format!("writeln(f({depth}, {x})); writeln(g);"),
        }
    }

    fn result(&mut self, is_branching: bool) -> String {
        let op = if self.w.chance(85) { "+" } else { self.w.pick("- *") };
        let call = self.call();
        let term = if is_branching { self.call() } else { self.term() };
        match self.w.below(9) {
            0 => call,
            1..=4 => format!("{call} {op} {term}"),
            _ => format!("{term} {op} {call}"),
        }
    }

    fn call(&mut self) -> String {
        let pointer = if self.w.dares() { ", &x" } else { ", p" };
        format!("f(n - 1, {}{})", self.term(), if self.is_frabit { pointer } else { "" })
    }

    fn term(&mut self) -> String {
        if self.is_seesaw {
            return self.w.pick("x (0-x)").into();
        }
        let w = &mut self.w;
        let operand = w.pick(if self.is_frabit { "x x x n (*p)" } else { "x x x n g" });
        match w.below(9) {
            0 => format!("(0 - {operand})"),
            1 => format!("({operand} / 2)"),
            2 => format!("share({operand}, {})", if w.dares() { "n - 3" } else { w.divisor() }),
            3 | 4 => format!("pick({operand}{})", if self.is_frabit { ", p" } else { "" }),
            5 => w.between(0, 3).to_string(),
            _ => operand.into(),
        }
    }
}
