//! Many short loops over long arrays with holes, before which a guard could scan far more than they read.

use super::Sample;
use super::writer::{Piece, Writer, line, nest};

pub fn sample(w: Writer) -> Sample {
    sample_of_size(w, 1200)
}

pub fn sample_of_size(mut w: Writer, size: i64) -> Sample {
    let hole = w.between(size / 3, size * 2 / 3);
    let rounds = w.between(size / 8, size / 4);
    let head = format!(
        "|[ declare A: array[0..{size}]; n, hole, rounds, j, k, s: int
        read n; read hole; read rounds; s := 0;
        for i in 0 to n - 1 --> if i != hole --> A := A(i : i % {}) fi rof;
        for r in 0 to rounds -->",
        w.pick("2 7 1000")
    );
    let body = (0..w.between(1, 3)).map(|_| visit(&mut w)).collect();
    let pieces = vec![nest(head, body, "s := s % 1000 rof; println s ]|")];
    Sample { file: "p.gusb", pieces, input: format!("{size}\n{hole}\n{rounds}\n") }
}

fn visit(w: &mut Writer) -> Piece {
    let from = w.pick("0 hole+1 hole+1 hole+1+r%3 r%2*(hole+1)");
    let to = if from == "0" { "hole-1" } else { "n-1" };
    let is_one_side = !from.starts_with('r');
    line(match w.below(5) {
        0 if is_one_side => format!(
            "j := {from}; k := {to}; do j < k --> s := s + A[j]; j := j + 1; k := k - 100000 od;"
        ),
        1 if is_one_side => format!(
            "j := {from}; do j < {to} --> s := s + A[j]; j := j + {} od;",
            w.pick("n/3 100000")
        ),
        2 => format!("A := A({from} : r); s := s + A[{from}];"),
        _ => format!("j := {from}; do j < {to} /\\ A[j] % 2 == 5 --> j := j + 1 od; s := s + j;"),
    })
}
