//! Frabit programs that call small functions from every part of a statement, with pointers to their own
//! variables. What they print shows the order of evaluation, and their errors the chain of calls.

use super::Sample;
use super::writer::{Piece, Writer, line, nest};

const HELPERS: &str = "
    int bump(*int p) { *p = *p + 1; return *p; }
    int peek(*int p) { return *p; }
    int say(int n) { print(n); return n; }
    int least(int a, int b) { if (b < a) { a = b; } return a; }
    int share(int a, int b) { return a / least(b, 7); }
    int at([int] v, int i) { return v[i]; }
    int pop([int] v, *int top) { *top = *top - 1; return at(v, *top); }
    int drain(*int p, int n) { int sum; while (n > 0) { sum = sum + bump(p); n = n / 2; } return sum; }
    *int either(bool c, *int p, *int q) { if (c) { q = p; } return q; }
    void swap(*int p, *int q) { int held = *p; *p = *q; *q = held; }
    void push([int] v, *int top, int value) { v[*top] = value; *top = *top + 1; }";

pub fn sample(mut w: Writer) -> Sample {
    let head = format!(
        "int main() {{ [int, 12] v; int top = 6; int x = {}; int y = {}; *int p = v; int i;
        while (i < 3) {{",
        w.integer(64),
        w.integer(64)
    );
    let body = (0..w.between(1, 4)).map(|_| statement(&mut w)).collect();
    let tail = "i = i + 1; } print(x); print(y); print(top); print(v[1] + v[6]); return 0; }";
    Sample {
        file: "p.frb",
        pieces: vec![line(HELPERS), nest(head, body, tail)],
        input: String::new(),
    }
}

fn statement(w: &mut Writer) -> Piece {
    let value = number(w, 2);
    line(match w.below(9) {
        0 => format!("{} = {value};", w.pick("x y")),
        1 => format!("{}[{}] = {value};", w.pick("v p"), index(w)),
        2 => format!("push({}, &top, {value});", w.pick("v p")),
        3 => format!("swap({}, {});", pointer(w), pointer(w)),
        4 => format!("*either({value} > 2, {}, {}) = {};", pointer(w), pointer(w), number(w, 1)),
        5 => format!(
            "if (({value} > 3) {} ({} < 5)) {{ x = x + 1; }}",
            w.pick("and or"),
            number(w, 1)
        ),
        6 => format!("if (x > 3) {{ y = 1; }} else {{ if ({value} > 0) {{ y = 2; }} }}"),
        _ => format!("print({value});"),
    })
}

fn pointer(w: &mut Writer) -> &'static str {
    if w.dares() { "null" } else { w.pick("&x &x &y &y &v[1] p") }
}

fn index(w: &mut Writer) -> String {
    if w.chance(25) { number(w, 1) } else { w.pick("1 i top bump(&top) say(i)").into() }
}

fn number(w: &mut Writer, depth: u32) -> String {
    let Some(below) = depth.checked_sub(1) else { return w.pick("x x y y i top 2 5").into() };
    match w.below(13) {
        0 | 1 => format!("bump({})", pointer(w)),
        2 => format!("peek({})", pointer(w)),
        3 => format!("say({})", number(w, below)),
        4 => format!("least({}, {})", number(w, below), number(w, below)),
        5 => format!("share({}, {})", number(w, below), number(w, below)),
        6 => format!("at({}, {})", w.pick("v p"), index(w)),
        7 => "pop(v, &top)".into(),
        8 => format!("drain({}, {})", pointer(w), number(w, below)),
        _ => format!("({} {} {})", number(w, below), w.pick("+ - *"), number(w, below)),
    }
}
