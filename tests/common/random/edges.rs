//! Short programs at the edge of one rule each, which the other generators seldom reach.

use super::Sample;
use super::writer::{Writer, line};

const UNSET_MARK: i64 = -2_139_062_144;
const LARGEST: i64 = i32::MAX as i64;

pub fn sample(mut w: Writer) -> Sample {
    let edges = [
        set_in_one_arm,
        storing_the_mark,
        summing_to_the_limit,
        seeking_the_least,
        storing_in_each_arm,
        storing_on_a_large_factor,
        reading_what_the_arm_assigned,
        chasing_a_limit,
        changing_a_global_below_a_recursion,
        calling_within_a_long_expression,
    ];
    edges[w.below(edges.len() as u32) as usize](&mut w)
}

/// The program reads `n`, the last index to use, and then `x`.
fn over_an_array(w: &mut Writer, x: i64, body: &str) -> Sample {
    let head = "|[ declare A: array[0..199]; n, x, y: int read n; read x;";
    let input = format!("{}\n{x}\n", w.between(60, 150));
    Sample { file: "p.gusb", pieces: vec![line(format!("{head} {body} ]|"))], input }
}

fn set_in_one_arm(w: &mut Writer) -> Sample {
    let mut arms = ["y := 1", "print n"];
    if w.chance(50) {
        arms.reverse();
    }
    let x = w.between(0, 1);
    over_an_array(w, x, &format!("if x > 0 --> {} [] true --> {} fi; println y", arms[0], arms[1]))
}

fn storing_the_mark(w: &mut Writer) -> Sample {
    let x = UNSET_MARK + w.between(-5, 2);
    let body = "for i in 0 to n --> A := A(i : x + i) rof; for i in 0 to 6 --> println A[i] rof";
    over_an_array(w, x, body)
}

fn summing_to_the_limit(w: &mut Writer) -> Sample {
    let x = LARGEST - w.between(0, 2000);
    let body = "for i in 0 to n --> A := A(i : i % 7) rof;
        for i in 0 to n --> x := x + A[i] rof; println x";
    over_an_array(w, x, body)
}

fn seeking_the_least(w: &mut Writer) -> Sample {
    let x = w.between(-3, 3);
    let body = "for i in 0 to 199 --> A := A(i : 500 - i) rof;
        for i in 1 to n --> if A[i] < A[x] --> x := i fi rof; println x";
    over_an_array(w, x, body)
}

fn storing_in_each_arm(w: &mut Writer) -> Sample {
    let x = w.between(0, 199);
    let (first, second) = (w.pick("x y"), w.pick("x y"));
    let body = format!(
        "y := 0; for i in 0 to n -->
          if i % 9 == 8 --> A := A({first} : 1); y := y + 2 [] true --> A := A({second} : 2); y := y + 3 fi
        rof; println y"
    );
    over_an_array(w, x, &body)
}

/// The factor is too large for deferred checks, but the product does not overflow.
fn storing_on_a_large_factor(w: &mut Writer) -> Sample {
    let x = w.between(1, 9) << 20;
    let body = format!(
        "for i in 0 to 199 --> A := A(i : i) rof; A := A({} : x);
        |[ declare B: array[0..199]
          for i in 0 to 199 --> B := B(i : 0) rof;
          for i in 0 to n --> if A[i] * n == 0 --> B := B(i : 1) fi rof;
          println B
        ]|",
        w.between(1, 50)
    );
    over_an_array(w, x, &body)
}

fn reading_what_the_arm_assigned(w: &mut Writer) -> Sample {
    let x = w.between(-9, 9);
    let body = format!(
        "y := 1; for i in 0 to n -->
          if i % 3 == 0 --> x := x + y; y := {} - i [] true --> x := x - 1 fi
        rof; println x || \" \" || y",
        w.pick("x y")
    );
    over_an_array(w, x, &body)
}

fn chasing_a_limit(w: &mut Writer) -> Sample {
    let x = w.between(100, 190);
    let body = format!(
        "y := 0; do y < x --> A := A(y : 1); y := y + 3; x := x {} 1 od; println y",
        w.pick("+ -")
    );
    over_an_array(w, x, &body)
}

/// Its loop keeps `count` from being inlined.
fn changing_a_global_below_a_recursion(w: &mut Writer) -> Sample {
    let text = format!(
        "variable g is integer = 0;
        function count(n is integer) return integer begin
          while n > 0 do begin g = g + 1; n = n / 2; end;
          return 1;
        end;
        function f(n is integer) return integer begin
          if n == 0 then return 0;
          return f(n - 1) + count(n);
        end;
        main is writeln(f({})); writeln(g); end.",
        w.between(1, 30)
    );
    Sample { file: "p.unb", pieces: vec![line(text)], input: String::new() }
}

fn calling_within_a_long_expression(w: &mut Writer) -> Sample {
    let wrap = |inner: String, n: i64| format!("say({n}) - ({inner})");
    let text = format!(
        "int say(int n) {{ print(n); return n; }} int main() {{ print({}); return 0; }}",
        (0..w.between(10, 60)).fold("1".into(), wrap)
    );
    Sample { file: "p.frb", pieces: vec![line(text)], input: String::new() }
}
