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
        "Number run() {{ Number a = {}; Number b; Si (g != 5) {{ b = {}; }} Number i = 1;
        Number late; Number half = 0.5; Boolean seen = false;",
        constant(&mut w),
        constant(&mut w)
    );
    let body = (0..w.between(1, 4)).map(|_| statement(&mut w, 2, false)).collect();
    let tail =
        "Mostrar(\"{0} {1} {2} {3} {4}\", a, a ^ (-1), a % 10, half, seen); Mostrar(\"{0}\", b);
        Retorno late; }
        Principal() { Number r = run(); Mostrar(\"{0} {1} {2}\", r, r ^ (-1), g); }";
    let tail = if w.chance(70) { tail.replace("Retorno late", "Retorno b") } else { tail.into() };
    let pieces = vec![line(helpers), nest(head, body, tail)];
    Sample { file: "p.sbs", pieces, input: String::new() }
}

fn constant(w: &mut Writer) -> &'static str {
    match w.below(20) {
        0 => w.pick("9007199254740992 9007199254740991 2251799813685247 94906267 2147483647 0.5"),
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
        1 if w.chance(30) => format!("({left} ^ {})", w.pick("2 3 i (-1)")),
        1 if w.chance(50) => format!("(({left} - {left} % 10) / 10)"),
        1 => format!("({left} / {})", w.pick("2 7 10")),
        2..=5 => format!("({left} % {})", if w.chance(80) { constant(w).into() } else { right }),
        _ => format!("({left} {} {right})", w.pick("+ + - * *")),
    }
}

/// Nothing is printed in a loop that `is_quiet`, so it may run on integers.
fn statement(w: &mut Writer, depth: u32, is_quiet: bool) -> Piece {
    let value = number(w, 2, true);
    let condition = format!("{value} {} {}", w.comparison(), number(w, 1, true));
    match w.below(if depth == 0 { 8 } else { 13 }) {
        0..=2 => {
            line(format!("{} = {value} % {};", w.pick("a b g late"), w.pick("7 1000 2147483647")))
        }
        3 => line(format!("{} = {value};", w.pick("a a b"))),
        4 if is_quiet => {
            line(format!("Si ({condition}) {{ {}; }}", w.pick("Detener Continuar Retorno(a)")))
        }
        5 if is_quiet => line(format!(
            "Number c{0} = {value}; half = half + c{0} % 4; seen = !seen;",
            w.fresh("")
        )),
        // The first shows the sign of a zero, and the second the last digit of a large number.
        4 | 5 => line(format!("Mostrar(\"{{0}} {{1}}\", {value} ^ (-1), {value} % 10);")),
        6 | 7 => line(format!("Si ({condition}) {{ {}; }}", w.pick("a=a+1 a=a*a late=i a=late"))),
        _ => {
            let is_quiet = is_quiet || w.chance(80);
            let start = w.pick("0 1 1 2 (-2)");
            let bound = w.pick("i<6 i<=3 i*i<=30");
            let body = (0..w.between(1, 3)).map(|_| statement(w, depth - 1, is_quiet)).collect();
            nest(format!("Para (Number i = {start}; {bound}; ++) {{"), body, "}")
        }
    }
}
