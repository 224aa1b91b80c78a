//! Programs that keep many cells alive and drop many more, beside arrays that they hardly touch.

use super::Sample;
use super::writer::{Writer, line, nest};

pub fn sample(mut w: Writer) -> Sample {
    let length = w.pick("3000 40000 900000 20000000").parse().unwrap();
    sample_of_length(w, length)
}

pub fn sample_of_length(mut w: Writer, length: u64) -> Sample {
    let kept = w.pick("10 30000");
    let (element, value, read) = match w.below(2) {
        0 => ("int", "3000000000 * i", "big[i] / 3000000000"),
        _ => ("*int", "cell(i)", "*big[i]"),
    };
    let escape = if w.chance(50) { "*out = big;" } else { "" };
    let functions = format!(
        "*int cell(int v) {{ int x = v; return &x; }}
        int work(int i, **{element} out) {{ [{element}, {length}] big; big[i] = {value}; {escape} return {read}; }}"
    );
    let head = format!(
        "int main() {{ [*int, {kept}] keep; *{element} last; int i; int s;
        while (i < {kept}) {{ keep[i] = cell(i); i = i + 1; }}
        i = 0; while (i < 150) {{"
    );
    let steps = ["s = s + work(i, &last);", "keep[i / 20] = cell(*keep[9] + *cell(i));"];
    let main = nest(head, steps.map(line).into(), "i = i + 1; } print(s + *keep[7]); return 0; }");
    Sample { file: "p.frb", pieces: vec![line(functions), main], input: String::new() }
}
