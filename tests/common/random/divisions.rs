//! Loops that divide, in the three languages without `%`: quotients kept in variables, operands of
//! every sign and size, and squares as bounds.

use super::Sample;
use super::writer::{Piece, Writer, line, nest};

/// How a language writes the few things that these programs need. `#` and `@` stand for their parts.
struct Spelling {
    file: &'static str,
    bits: u32,
    start: &'static str,
    declaration: &'static str,
    /// Gives a number that the optimiser cannot know.
    unknown: &'static str,
    assignment: &'static str,
    print: &'static str,
    repeat: [&'static str; 2],
    end: &'static str,
}

const SPELLINGS: [Spelling; 3] = [
    Spelling {
        file: "p.unb",
        bits: 32,
        start: "main is",
        declaration: "variable # is integer = @;",
        unknown: "read_integer()",
        assignment: "# = @;",
        print: "writeln(#);",
        repeat: ["while # do begin", "end;"],
        end: "end.",
    },
    Spelling {
        file: "p.eda",
        bits: 64,
        start: "",
        declaration: "int # := @",
        unknown: "Read()",
        assignment: "# := @",
        print: "Print(#)",
        repeat: ["while # {", "}"],
        end: "",
    },
    Spelling {
        file: "p.frb",
        bits: 64,
        start: "int hide(int v) { <int,int> r; r.0 = v; r.1 = 4611686018427387904; *int p = &r.0; return *p; } int main() {",
        declaration: "int # = @;",
        unknown: "hide(#)",
        assignment: "# = @;",
        print: "print(#);",
        repeat: ["while (#) {", "}"],
        end: "return 0; }",
    },
];

fn fill(pattern: &str, first: &str, second: &str) -> String {
    pattern.replace('#', first).replace('@', second)
}

pub fn sample(mut w: Writer) -> Sample {
    let spelling = &SPELLINGS[w.below(3) as usize];
    let mut pieces = vec![spelling.start.to_owned()];
    let mut input = String::new();
    for name in ["a", "b", "c", "q"] {
        let value = match w.below(10) {
            0 => w.boundary(spelling.bits),
            1 => w.boundary(32),
            2 => w.between(-1000, 0),
            _ => w.between(1, 100_000) >> w.below(12) | 1,
        };
        let written = value.to_string();
        let is_known = w.chance(25);
        let value = if is_known { written.clone() } else { fill(spelling.unknown, &written, "") };
        input.extend((!is_known).then(|| written + "\n"));
        pieces.push(fill(spelling.declaration, name, &value));
    }
    let loops = (0..w.between(1, 3)).map(|_| repetition(&mut w, spelling)).collect();
    let results = ["a", "b", "c", "q"].map(|name| fill(spelling.print, name, "") + "\n").concat();
    Sample {
        file: spelling.file,
        pieces: vec![nest(pieces.join("\n"), loops, results + spelling.end)],
        input,
    }
}

fn repetition(w: &mut Writer, spelling: &Spelling) -> Piece {
    let i = w.fresh("i");
    let condition = if w.chance(30) {
        format!("{i} * {i} <= {}", w.between(0, 90))
    } else {
        format!("{i} < {}", w.between(1, 9))
    };
    let head =
        fill(spelling.declaration, &i, "1") + "\n" + &fill(spelling.repeat[0], &condition, "");
    let body = (0..w.between(1, 3)).flat_map(|_| steps(w, spelling, &i)).collect();
    nest(head, body, fill(spelling.assignment, &i, &format!("{i} + 1")) + "\n" + spelling.repeat[1])
}

fn steps(w: &mut Writer, spelling: &Spelling, counter: &str) -> Vec<Piece> {
    let assign = |target: &str, value: String| line(fill(spelling.assignment, target, &value));
    let dividend = w.pick("a a c (a+1) (c*3) q");
    let divisor = if w.chance(20) { counter } else { w.pick("b b b 10 7 2 (-3) c") };
    let mut steps = vec![assign("q", format!("{dividend} / {divisor}"))];
    // The quotient must not be trusted once anything that it came from has changed.
    if w.chance(25) {
        steps.push(assign(w.pick("a b c q"), format!("{} + {counter}", w.pick("a b c q"))));
    }
    let rest = format!(
        "{dividend} - {}",
        if w.chance(70) { format!("q * {divisor}") } else { format!("{divisor} * q") }
    );
    steps.push(match w.below(4) {
        0 => assign("c", format!("c * {} + ({rest})", w.pick("10 3 16 1000"))),
        1 => assign("c", format!("({rest}) - {} * c", w.pick("10 5"))),
        2 => line(fill(spelling.print, &rest, "")),
        _ => assign(w.pick("a c"), rest),
    });
    steps.push(assign("a", w.pick("q a+q a+7 a*31+c c-a").into()));
    steps
}
