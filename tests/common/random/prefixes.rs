//! GuardedUSB arrays that are filled up to a size that is read, and then read on both sides of it.

use super::Sample;
use super::writer::{Piece, Writer, line, nest};

pub fn sample(mut w: Writer) -> Sample {
    let n = if w.chance(85) { w.between(4, 12) } else { w.between(-1, 3) };
    let input = format!("{n}\n{}\n{}\n", w.between(0, n.max(0)), w.between(0, 14));
    let first = w.between(-1, 1);
    let last = w.pick("15 40 40 70");
    let head = format!(
        "|[ declare A, B: array[{first}..{last}]; n, k, i, j, s, t: int read n; read k; i := k; j := n - 1; s := 0;"
    );
    let mut body = vec![filling(&mut w, "A", first), filling(&mut w, "B", first)];
    body.extend((0..w.between(2, 6)).map(|_| statement(&mut w, first, 3)));
    Sample { file: "p.gusb", pieces: vec![nest(head, body, "println s ]|")], input }
}

fn filling(w: &mut Writer, array: &str, first: i64) -> Piece {
    let seeded = w.between(0, 2);
    let shift = if w.chance(70) { 0 } else { w.between(-1, 1) };
    let seeds: String =
        (first..first + seeded).map(|at| format!("{array} := {array}({at} : 1); ")).collect();
    let start = first + seeded - shift + i64::from(w.dares());
    let end = w.pick("n n n n-1 n-1 n+1 n+2 9 k");
    let at = match shift {
        0 => "c".into(),
        _ => format!("c {} 1", if shift < 0 { '-' } else { '+' }),
    };
    let store = line(format!("{array} := {array}({at} : c % 5);"));
    let extra = line(if w.dares() { disturbance(w, first) } else { "s := s + 1;".into() });
    let body = if w.chance(50) { vec![store, extra] } else { vec![extra, store] };
    if w.chance(60) {
        return nest(format!("{seeds}for c in {start} to {end} -->"), body, "s := s rof;");
    }
    let step = if w.dares() { "c := c + 1; c := c + 1" } else { "c := c + 1" };
    let head = format!("{seeds}|[ declare c: int c := {start}; do c {} {end} -->", w.pick("< <="));
    nest(head, body, format!("{step} od ]|;"))
}

fn disturbance(w: &mut Writer, first: i64) -> String {
    match w.below(5) {
        0 => "if n < 14 --> n := n + 1 fi;".into(),
        1 => "if n > 9 --> n := n - 3 fi;".into(),
        2 => "if s == 3 --> read n fi;".into(),
        3 => w.pick("A:=B; B:=A;").into(),
        _ => format!("|[ declare A: array[{first}..40] if s == 2 --> s := A[{first}] fi ]|;"),
    }
}

fn value(w: &mut Writer) -> String {
    let [x, y] = [(); 2].map(|()| w.counter_or("j"));
    let [x, y] =
        [x, y].map(|counter| if w.chance(50) { counter } else { w.pick("i j k n").into() });
    match w.below(16) {
        0 => format!("({x} + {y}) / 2"),
        1 => format!("{x} + ({y} - {x}) / 2"),
        2 => format!("2 * {x}{}", w.pick(" +1")),
        3 => format!("{x} {} {y}", w.pick("+ -")),
        4 => format!("s % ({x} {} 1)", w.pick("+ -")),
        5 => format!("{x} / {}", w.pick("1 2 -1")),
        6 => w.between(0, 4).to_string(),
        7..=11 => format!("{x} {} {}", w.pick("+ - -"), w.between(1, 2)),
        _ => x,
    }
}

fn statement(w: &mut Writer, first: i64, depth: u32) -> Piece {
    let array = w.pick("A A B");
    let index = value(w);
    let inner = |w: &mut Writer| -> Vec<Piece> {
        (0..w.between(1, 3)).map(|_| statement(w, first, depth - 1)).collect()
    };
    match w.below(if depth == 0 { 9 } else { 15 }) {
        0 => line(disturbance(w, first)),
        1 | 2 => line(format!("{} := {index};", w.pick("i j k"))),
        3 => line(format!("if {index} >= {first} --> s := s + {array}[{index}] fi;")),
        4..=8 => {
            let guard =
                format!("{index} >= {first} /\\ {index} {} {}", w.pick("< < <= =="), value(w));
            line(format!("if {guard} --> t := {index}; s := s + {array}[t] fi;"))
        }
        9..=11 => {
            let head = format!("if {index} {} {} -->", w.comparison(), value(w));
            nest(head, inner(w), format!("s := s [] true --> j := {} fi;", value(w)))
        }
        12 => {
            let fuel = w.fresh("fuel");
            let head = format!(
                "|[ declare {fuel}: int {fuel} := 4; do {fuel} > 0 /\\ {index} <= {} -->",
                value(w)
            );
            nest(head, inner(w), format!("{fuel} := {fuel} - 1 od ]|;"))
        }
        _ => {
            let counter = w.fresh("c");
            let end = w.pick("n n-1 n-1 n+1 n/2 k%9");
            let head = format!("for {counter} in {} to {end} -->", w.between(0, 2));
            w.counters.push(counter);
            let body = inner(w);
            w.counters.pop();
            nest(head, body, "s := s rof;")
        }
    }
}
