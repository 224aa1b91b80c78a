//! Functions that call each other in a ring: deeply or without end, and with frames of every size.

use super::Sample;
use super::writer::{Writer, line, nest};

pub fn sample(mut w: Writer) -> Sample {
    let count = w.between(1, 4);
    let is_frabit = w.chance(50);
    let depth = match w.below(100) {
        0 => -1,
        1 => w.between(100_000, 300_000),
        2..=20 => w.between(100, 2000),
        _ => w.between(0, 30),
    };
    // Large frames are for depths at which they do not take gigabytes.
    let lengths = if (0..=2000).contains(&depth) { "2 2 126 130 2100 5000" } else { "2 2 20" };
    let mut pieces = vec![line(if is_frabit {
        ""
    } else {
        "variable g is integer = 1; variable calls is integer;"
    })];
    for number in 0..count {
        let next = (number + 1) % count;
        let passed = arithmetic(&mut w, is_frabit);
        let call =
            format!("f{next}(n - 1, {passed}{})", if is_frabit { w.pick(",p ,a ,&r") } else { "" });
        let op = w.pick("+ + -");
        let after = arithmetic(&mut w, is_frabit);
        let result = if w.chance(25) { call } else { format!("{call} {op} {after}") };
        let steps = (0..w.between(0, 3)).map(|_| {
            let target = w.pick(if is_frabit { "x r *p a[1]" } else { "x r g g" });
            line(format!("{target} = {};", arithmetic(&mut w, is_frabit)))
        });
        let steps = steps.collect();
        pieces.push(if is_frabit {
            let head = format!("int f{number}(int n, int x, *int p) {{ int r = 1; [int, {}] a;", w.pick(lengths));
            nest(head, steps, format!("if (n != 0) {{ r = {result}; }} return r; }}"))
        } else {
            let head = format!("function f{number}(n is integer, x is integer) return integer begin variable r is integer = 1; calls = calls + 1;");
            nest(head, steps, format!("if n == 0 then return r; return {result}; end;"))
        });
    }
    let x = w.integer(32);
    pieces.push(line(if is_frabit {
        format!("int main() {{ int v = 3; print(f0({depth}, {x}, &v)); print(v); return 0; }}")
    } else {
        format!("main is writeln(f0({depth}, {x})); writeln(g); writeln(calls); end.")
    }));
    Sample { file: if is_frabit { "p.frb" } else { "p.unb" }, pieces, input: String::new() }
}

fn arithmetic(w: &mut Writer, is_frabit: bool) -> String {
    let operand = w.pick(if is_frabit { "x x n r *p a[1]" } else { "x x n r g g" });
    match w.below(5) {
        _ if w.dares() => format!("({operand} * {} + 100 / (n - 7))", w.integer(32)),
        0 | 1 => format!("({operand} / 2 + {})", w.between(-9, 9)),
        2 => format!("({operand} + 1)"),
        _ => operand.into(),
    }
}
