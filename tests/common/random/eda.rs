//! EDA programs: 64-bit boundaries, free conversions, strings and reading.

use super::Sample;
use super::writer::{Generator, Piece, Writer, line, nest};

struct Eda {
    w: Writer,
}

pub fn sample(mut w: Writer) -> Sample {
    let words: Vec<String> = (0..w.between(2, 40))
        .map(|_| if w.dares() { "oops".into() } else { w.integer(64).to_string() })
        .collect();
    let input = format!("{}\n{}\n", w.between(-2, 9), words.join("\n"));
    let mut g = Eda { w };
    let head = "int n := Read()\nint x := Read()\nint y\nfloat f := 0.25\nbool b\nstring s := \"start\"\nstring t";
    let body = (0..g.w.between(4, 9)).map(|_| g.statement(3)).collect();
    Sample {
        file: "p.eda",
        pieces: vec![nest(
            head,
            body,
            "Print(x)\nPrint(y)\nPrint(f)\nPrint(b)\nPrint(s)\nPrint(t)",
        )],
        input,
    }
}

impl Generator for Eda {
    const LOGIC: [&str; 3] = ["&&", "||", "!"];
    const DIVISIONS: &str = "/";
    const STEP: &str = "y := y + #\n";

    fn writer(&mut self) -> &mut Writer {
        &mut self.w
    }

    fn operand(&mut self, depth: u32) -> String {
        match self.w.below(12) {
            0..=2 => self.w.integer(64).to_string(),
            3 => self.w.pick("f 0.5 True b False 1000000.5").into(),
            4 | 5 => self.w.counter_or("n"),
            6 if depth > 1 => self.condition(0),
            _ => self.w.pick("x y n").into(),
        }
    }

    fn statement(&mut self, depth: u32) -> Piece {
        let i = self.w.fresh("i");
        match self.w.below(if depth == 0 { 10 } else { 17 }) {
            0..=3 => line(format!("{} := {}", self.w.pick("x x y y f b"), self.number(2))),
            4 => line(format!("y := y + {}", self.number(1))),
            5 => line(format!(
                "{} := {}",
                self.w.pick("s t"),
                self.w.pick("s t \"a\\tb\" \"\" Read()")
            )),
            6 if self.w.chance(40) => line(format!("{} := Read()", self.w.pick("x y f"))),
            6..=9 => line(format!("Print({})", self.number(3))),
            10..=12 => {
                let (from, to) = match self.w.below(6) {
                    _ if self.w.dares() => {
                        ("9223372036854775804".into(), "9223372036854775807".into())
                    }
                    0 | 1 => ("n".into(), self.w.between(-2, 6).to_string()),
                    _ => (self.w.between(-2, 6).to_string(), self.w.pick("n n 0 5").to_owned()),
                };
                let assignment =
                    if self.w.chance(20) { format!("{i} := {i}") } else { String::new() };
                let ty = if from.len() < 4 { self.w.pick("int int int float") } else { "int" };
                nest(
                    format!("{ty} {i}\nfor {i} := {from} to {to} {{\n{assignment}"),
                    self.loop_body(&i, depth - 1),
                    format!("}}\nPrint({i})"),
                )
            }
            13 => nest(
                format!("int {i} := n\nwhile {i} > 0 {{"),
                self.loop_body(&i, depth - 1),
                format!("{i} := {i} - 1\n}}"),
            ),
            _ => {
                let condition = if self.w.chance(20) { self.number(1) } else { self.condition(1) };
                nest(
                    format!("if {condition} {{"),
                    self.statements(depth - 1),
                    format!("}} else {{\nx := {}\n}}", self.number(1)),
                )
            }
        }
    }
}
