//! SBScript programs whose numbers are whole, or almost: near 2^53, negative, or a negative zero.

use super::Sample;
use super::writer::{Piece, Writer, line, nest};

pub fn sample(mut w: Writer) -> Sample {
    let global = constant(&mut w);
    let result = number(&mut w, 2, false);
    let helpers = format!(
        "Number g = {global};\nNumber f(Number a, Number b, Number i) {{ Retorno {result}; }}"
    );
    let head = format!(
        "Principal() {{ Number a = {}; Number b; Si (g != 5) {{ b = {}; }} Number i = 1;",
        constant(&mut w),
        constant(&mut w)
    );
    let body = (0..w.between(1, 4)).map(|_| statement(&mut w, 2)).collect();
    let pieces = vec![line(helpers), nest(head, body, "Mostrar(\"{0} {1} {2}\", a, b, g); }")];
    Sample { file: "p.sbs", pieces, input: String::new() }
}

fn constant(w: &mut Writer) -> &'static str {
    match w.below(20) {
        0 => w.pick("9007199254740992 9007199254740991 4503599627370497 94906267 2147483647 0.5"),
        1 | 2 => w.pick("0 (-1) (-7) (-0)"),
        _ => w.pick("1 2 3 5 10 97 1000 16807"),
    }
}

fn number(w: &mut Writer, depth: u32, may_call: bool) -> String {
    let Some(below) = depth.checked_sub(1) else {
        return if w.chance(35) { constant(w) } else { w.pick("a a b g i i") }.into();
    };
    let [left, right] = [(); 2].map(|()| number(w, below, may_call));
    match w.below(12) {
        0 if may_call => format!("f({left}, {right}, i)"),
        1 if w.chance(30) => format!("({left} / 2)"),
        2..=5 => format!("({left} % {})", if w.chance(80) { constant(w).into() } else { right }),
        _ => format!("({left} {} {right})", w.pick("+ + - * *")),
    }
}

fn statement(w: &mut Writer, depth: u32) -> Piece {
    let value = number(w, 2, true);
    match w.below(if depth == 0 { 7 } else { 12 }) {
        0..=2 => line(format!("{} = {value} % {};", w.pick("a b g"), w.pick("7 1000 2147483647"))),
        3 => line(format!("{} = {value};", w.pick("a b"))),
        // The first shows the sign of a zero, and the second the last digit of a large number.
        4 | 5 => line(format!("Mostrar(\"{{0}} {{1}}\", {value} ^ (-1), {value} % 10);")),
        6 => {
            line(format!("Si ({value} {} {}) {{ a = a + 1; }}", w.comparison(), number(w, 1, true)))
        }
        _ => {
            let start = w.pick("0 1 1 2 (-2)");
            let bound = w.pick("i<6 i<=3 i*i<=30");
            let body = (0..w.between(1, 3)).map(|_| statement(w, depth - 1)).collect();
            nest(format!("Para (Number i = {start}; {bound}; ++) {{"), body, "}")
        }
    }
}
