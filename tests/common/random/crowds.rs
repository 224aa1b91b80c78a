//! Programs with more live variables than range analysis keeps facts for, and conditions whose
//! arithmetic it can see through only while that is checked.

use super::Sample;
use super::writer::{Piece, Writer, line, nest};

pub fn sample(mut w: Writer) -> Sample {
    let count = w.between(120, 140);
    let input = format!("{} {}", w.between(-40, 90), w.between(0, 5));
    let crowd: String = (0..count).map(|n| format!("variable v{n} is integer; ")).collect();
    let few = "variable x is integer; variable q is integer;
        variable a is integer = read_integer(); variable n is integer = read_integer(); ";
    let declarations = if w.chance(70) { few.to_owned() + &crowd } else { crowd + few };
    let head = format!("main is {declarations} q = a / 10;");
    let body = (0..w.between(3, 7)).map(|_| statement(&mut w, count, 2)).collect();
    let pieces = vec![nest(head, body, "writeln(x); writeln(q); writeln(v0); end.")];
    Sample { file: "p.unb", pieces, input }
}

fn variable(w: &mut Writer, count: i64) -> String {
    if w.chance(60) { w.pick("x x q a v0").into() } else { format!("v{}", w.between(0, count - 1)) }
}

fn statement(w: &mut Writer, count: i64, depth: u32) -> Piece {
    let target = variable(w, count);
    let source = variable(w, count);
    let inner = |w: &mut Writer| -> Vec<Piece> {
        (0..w.between(1, 3)).map(|_| statement(w, count, depth - 1)).collect()
    };
    match w.below(if depth == 0 { 6 } else { 10 }) {
        0 => line(format!("{target} = {};", w.between(0, 3))),
        1 => line(format!("{target} = {source} / {};", w.pick("10 3"))),
        2 | 3 => line(format!("writeln({target}); {target} = {target} + 1;")),
        4 => line(format!("writeln(60 / ({source} + {}));", w.between(0, 2))),
        5 => line(format!("when {source} is > 0 then write(\"\") else write(\"\"); x = 0;")),
        6 | 7 => {
            let scaled = w.pick("q*10 q*10 a-3 x+2 q*q");
            nest(format!("if {scaled} {} 50 then begin", w.pick("< < >")), inner(w), "x = x; end;")
        }
        _ => {
            let i = w.fresh("i");
            let limit = w.pick("3 n");
            let head = format!("variable {i} is integer; while {i} < {limit} do begin");
            nest(head, inner(w), format!("{i} = {i} + 1; end;"))
        }
    }
}
