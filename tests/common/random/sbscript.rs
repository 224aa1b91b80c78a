//! SBScript programs: strings that share buffers, variables without a value, and every way out.

use super::Sample;
use super::writer::{Generator, Piece, Writer, line, nest};

struct SbScript {
    w: Writer,
    callable: u32,
    is_in_function: bool,
}

const LOCALS: &str = "Number y = 2; String t = \"t\"; Number u; String v;";

pub fn sample(w: Writer) -> Sample {
    let mut g = SbScript { w, callable: 0, is_in_function: true };
    let mut pieces = vec![line(
        "Define 0.25\nNumber g = 3; String h = \"ñ\" + g; Number late;\nString cut(String s) { Si (s > \"m\") { Retorno s; } Retorno s + \".\"; }",
    )];
    for number in 0..g.w.below(3) {
        let ending = if g.w.dares() { String::new() } else { format!("Retorno {};", g.text(1)) };
        pieces.push(nest(
            format!("String f{number}(Number x, String s) {{ {}", g.locals()),
            g.statements(2),
            ending + " }",
        ));
        g.callable += 1;
    }
    g.is_in_function = false;
    let head =
        format!("Principal() {{ Number x = {}; String s = \"\"; {}", g.w.integer(32), g.locals());
    pieces.push(nest(
        head,
        (0..g.w.between(3, 7)).map(|_| g.statement(3)).collect(),
        "Mostrar(\"{0} {1} {2}|{3}|{4}\", x, g, s, t, h); }",
    ));
    Sample { file: "p.sbs", pieces, input: String::new() }
}

impl SbScript {
    fn locals(&mut self) -> String {
        let guard = if self.w.dares() || self.w.dares() { "x > 4" } else { "y > 0" };
        format!("{LOCALS} Si ({guard}) {{ u = 1; v = \"v\"; late = 2; }}")
    }

    /// Only one operand may be a variable, so that no loop doubles a string.
    fn text(&mut self, depth: u32) -> String {
        match self.w.below(if depth == 0 { 1 } else { 6 }) {
            0 => self.w.pick("s s t h v \"\" \"A\" \"x\\n\"").into(),
            1 => format!("cut({})", self.text(depth - 1)),
            2 => format!("({} + {})", self.condition(0), self.text(depth - 1)),
            3 if self.callable > 0 && self.w.counters.is_empty() => {
                format!("f{}({}, {})", self.w.below(self.callable), self.number(1), self.text(0))
            }
            4 => format!("({} + {})", self.text(depth - 1), self.number(1)),
            _ => format!(
                "({} + {})",
                self.text(depth - 1),
                self.w.pick("\"a\" \"Ñ\" \"\" \"0123456789\"")
            ),
        }
    }
}

impl Generator for SbScript {
    const LOGIC: [&str; 3] = ["&&", "||", "!"];
    const DIVISIONS: &str = "/ % %";
    const STEP: &str = "y = y + #; ";

    fn writer(&mut self) -> &mut Writer {
        &mut self.w
    }

    fn operand(&mut self, depth: u32) -> String {
        match self.w.below(12) {
            0..=2 => self.w.integer(64).to_string(),
            3 => self.w.pick("0.5 2.75 (1+true) 0.1").into(),
            4 | 5 => self.w.counter_or("y"),
            6 if depth > 0 => format!("({} ^ {})", self.operand(0), self.w.pick("2 0.5 -1 3 0")),
            _ => self.w.pick("x y g u late").into(),
        }
    }

    fn statement(&mut self, depth: u32) -> Piece {
        let i = self.w.fresh("i");
        match self.w.below(if depth == 0 { 12 } else { 19 }) {
            0 | 1 => line(format!("{} = {};", self.w.pick("x y g"), self.number(2))),
            2..=4 => line(format!("{} = {};", self.w.pick("s s t h v"), self.text(2))),
            5 | 6 if !self.w.counters.is_empty() => line(format!(
                "Si ({}) {{ {}; }}",
                self.condition(0),
                self.w.pick("Detener Continuar")
            )),
            7 if self.is_in_function => {
                line(format!("Si ({}) {{ Retorno {}; }}", self.condition(0), self.number(1)))
            }
            8 => line(format!(
                "Mostrar(\"{{0}}{{1}}\", {} {} {}, {} ~ {});",
                self.text(1),
                self.w.pick("< == >= ~"),
                self.text(1),
                self.number(1),
                self.number(1)
            )),
            9 => line(format!(
                "Mostrar(\"{{{}}}\" + {}, {}, {});",
                1 + self.w.slip().abs(),
                self.text(0),
                self.number(1),
                self.text(1)
            )),
            5..=11 => line(format!(
                "Mostrar(\"{}\", {}, {}, {});",
                self.w.pick("{0}{1}{2} {2}:{0} {0}\\n{1} {1}{2}"),
                self.number(2),
                self.text(2),
                self.text(0)
            )),
            12 | 13 => nest(
                format!(
                    "Para (Number {i} = 0; {i} < {}; ++) {{ String l{i} = s;",
                    self.w.between(0, 5)
                ),
                self.loop_body(&i, depth - 1),
                format!("t = l{i}; }}"),
            ),
            14 => nest(
                format!("Number {i} = 4; Hasta ({i} <= 0) {{ {i} = {i} - 1;"),
                self.loop_body(&i, depth - 1),
                "}",
            ),
            15 => nest(
                format!("Selecciona ({}) 1: {{ y = 5; }} -2: {{ Detener; }} 2: {{", self.number(1)),
                self.statements(depth - 1),
                "} 3: { g = 1; } Defecto: { g = 0; }",
            ),
            16 => nest(
                format!("Selecciona ({}) \"t\": {{ y = 5; }} \"\": {{", self.text(1)),
                self.statements(depth - 1),
                "} Defecto: { s = s + 1; }",
            ),
            _ => nest(
                format!("Si ({}) {{", self.condition(1)),
                self.statements(depth - 1),
                format!("}} Sino {{ x = {}; }}", self.number(1)),
            ),
        }
    }
}
