//! Recursions that end in a sum or a product, with terms of every sign and size, and small helpers.

use super::Sample;
use super::writer::{Writer, line, nest};

pub fn sample(mut w: Writer) -> Sample {
    let is_frabit = w.chance(50);
    let bits = if is_frabit { 64 } else { 32 };
    let (op, is_branching) = (w.pick("+ + *"), w.chance(25));
    let [first, second, base] = [
        result(&mut w, op, is_branching, is_frabit),
        result(&mut w, op, false, is_frabit),
        term(&mut w, is_frabit),
    ];
    let (even, limit) = ("n / 2 * 2 == n", w.between(-2, 40));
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
    let call = |_| {
        let depth = match w.below(200) {
            0 if !is_branching => -1,
            _ => w.between(0, 12),
        };
        let x = if w.chance(30) { w.boundary(bits) } else { w.integer(bits) };
        line(match is_frabit {
            true => format!("print(f({depth}, {x}, &v));"),
            false => format!("writeln(f({depth}, {x})); writeln(g);"),
        })
    };
    let calls = (0..4).map(call).collect();
    let main = match is_frabit {
        true => nest(format!("int main() {{ int v = {};", w.integer(bits)), calls, "return 0; }"),
        false => nest("main is", calls, "end."),
    };
    let pieces = vec![line(definitions), main];
    Sample { file: if is_frabit { "p.frb" } else { "p.unb" }, pieces, input: String::new() }
}

fn result(w: &mut Writer, op: &'static str, is_branching: bool, is_frabit: bool) -> String {
    let call = |w: &mut Writer| {
        let pointer = if !is_frabit {
            ""
        } else if w.dares() {
            ", &x"
        } else {
            ", p"
        };
        format!("f(n - 1, {}{pointer})", term(w, is_frabit))
    };
    let op = if w.chance(85) { op } else { w.pick("+ - *") };
    let (call, term) = (call(w), if is_branching { call(w) } else { term(w, is_frabit) });
    match w.below(7) {
        0 => call,
        1..=3 => format!("{call} {op} {term}"),
        _ => format!("{term} {op} {call}"),
    }
}

fn term(w: &mut Writer, is_frabit: bool) -> String {
    let operand = w.pick(if is_frabit { "x x x n (*p)" } else { "x x x n g" });
    match w.below(10) {
        0 => format!("(0 - {operand})"),
        1 => format!("({operand} / 2)"),
        2 => format!("share({operand}, {})", if w.dares() { "n - 3" } else { w.divisor() }),
        3 => format!("pick({operand}{})", if is_frabit { ", p" } else { "" }),
        4 => w.between(0, 3).to_string(),
        _ => operand.into(),
    }
}
