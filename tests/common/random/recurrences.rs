//! GuardedUSB loops in which each element comes from earlier ones, in several arrays at once.

use super::Sample;
use super::writer::{Piece, Writer, line, nest};

pub fn sample(mut w: Writer) -> Sample {
    let n = w.between(3, 20);
    let input = format!("{n}\n{}\n", w.between(0, 2));
    let mut body: Vec<Piece> =
        ["A", "B", "C"].into_iter().map(|array| filling(&mut w, array)).collect();
    body.extend((0..w.between(1, 3)).map(|_| repetition(&mut w, n)));
    let tail =
        "for i in 0 to n --> println A[i] || \" \" || B[i] || \" \" || C[i] rof; println s ]|";
    let head = "|[ declare A, B, C: array[0..49]; n, k, s, t: int read n; read k; s := 0; t := 1;";
    Sample { file: "p.gusb", pieces: vec![nest(head, body, tail)], input }
}

/// `B` and `C` hold values that are small enough to be added to an index.
fn filling(w: &mut Writer, array: &str) -> Piece {
    let value = if array == "A" {
        format!("i * {}", w.integer(32))
    } else {
        format!("(i * {} + k) % 3", w.between(0, 5))
    };
    let last = if w.dares() { w.pick("0 n") } else { w.pick("49 49 n+20") };
    line(format!("for i in 0 to {last} --> {array} := {array}(i : {value}) rof;"))
}

fn repetition(w: &mut Writer, n: i64) -> Piece {
    let last = if w.chance(50) { n.to_string() } else { "n".into() };
    let first = if w.chance(80) { (1 + w.slip()).to_string() } else { "k + 1".into() };
    let body = (0..w.between(1, 4)).map(|_| statement(w)).collect();
    let repetition = nest(format!("for i in {first} to {last} -->"), body, "t := t rof;");
    if w.chance(25) {
        nest("for round in 1 to k + 1 -->", vec![repetition], "t := t rof;")
    } else {
        repetition
    }
}

fn statement(w: &mut Writer) -> Piece {
    let array = w.pick("A A B C");
    let other = w.pick("A B C");
    let shift = w.pick("0 0 0 0 1 k t k*k B[i-1] B[i-1] C[i-1] C[i] B[k]");
    let earlier =
        format!("{array}[i + {shift} - {}]", if w.chance(85) { 1 } else { w.between(0, 2) });
    let term = w.pick("1 2 i k s t A[i] B[i-1] C[i-1] C[i]");
    let value = if array == "A" {
        format!("{earlier} + {term}")
    } else {
        format!("({earlier} + {term}) % 3")
    };
    let store = format!("{array} := {array}(i + {shift} : {value})");
    line(match w.below(12) {
        0 => format!("s := s + {other}[i - 1];"),
        1 => format!("t := {other}[i - 1] % 2;"),
        2 => format!("if {other}[i - 1] > {} --> {store} fi;", w.between(0, 2)),
        _ => format!("{store};"),
    })
}
