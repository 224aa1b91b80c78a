//! Frabit programs: pointers into arrays, records and allocations, which alias and escape.

use super::Sample;
use super::writer::{Generator, Piece, Writer, line, nest};

struct Frabit {
    w: Writer,
    /// The length of `a` and `b`; the matrix `m` has two rows of that length.
    length: i64,
    /// How many of the generated functions may be called from here.
    callable: u32,
}

const HELPERS: &str = "\
int hide(int v, int steps) { int r = v; if (steps > 0) { r = hide(v, steps - 1); } return r; }
void swap(*int a, *int b) { int t = *a; *a = *b; *b = t; }
*int cell(int v) { int kept = v; return &kept; }
*int same(*int p) { return p; }
void aim(**int at, *int p) { *at = p; }
<int,*int,[int,3]> pack(int v) { <int,*int,[int,3]> r; int kept = v; r<0> = v; r<1> = &kept; r<2>[1] = v; return r; }
int unpack(<int,*int,[int,3]> r, int extra) { r<0> = r<0> + extra; return r<0> - *r<1> + r<2>[1]; }
int spoil(*<int,*int,[int,3]> r) { (*r)<0> = 7; return 1; }
int total([int, 6] copy) { copy[0] = 1; return copy[0] + copy[5]; }";

pub fn sample(mut w: Writer) -> Sample {
    let mut g = Frabit { length: w.between(4, 24), w, callable: 0 };
    let mut pieces = vec![line(HELPERS)];
    for number in 0..g.w.below(3) {
        let head = format!("int f{number}(*int p, *int q, int n, int x) {{ {}", g.locals());
        pieces.push(nest(head, (0..2).map(|_| g.statement(2)).collect(), "return x + s; }"));
        g.callable += 1;
    }
    let size = g.length + g.w.slip();
    let x = g.w.integer(64);
    let n = if g.w.chance(50) { format!("hide({size}, 2)") } else { size.to_string() };
    let head = format!(
        "int main() {{ int n = {n}; int x = hide({x}, 1); *int p; *int q; {}\np = a; new(q, n);",
        g.locals()
    );
    let body = (0..g.w.between(3, 7)).map(|_| g.statement(3)).collect();
    let tail = "int i = 0; while (i < n) { print(a[i] - b[i]); print(q[i]); print(m[1][i]); i = i + 1; }\nprint(x); print(s); print(*c); print(r<0>); return 0; }";
    pieces.push(nest(head, body, tail));
    Sample { file: "p.frb", pieces, input: String::new() }
}

impl Frabit {
    fn locals(&mut self) -> String {
        let length = self.length;
        let s = self.w.integer(64);
        format!(
            "int y = 3; int s = {s}; [int, {length}] a; [int, {length}] b; [[int, {length}], 2] m; [[int, 3], 2] six; \
             <int,*int,[int,3]> r; *int c = cell(5); r<1> = c; *int g = m; [*int, 2] rows; rows[0] = b; rows[1] = m[1]; **int h = rows;"
        )
    }

    fn index(&mut self) -> String {
        let counter = self.w.counter_or("1");
        match self.w.below(8) {
            _ if self.w.dares() => self.number(1),
            0 => format!("{counter} {} {}", self.w.pick("+ -"), 1 + self.w.slip()),
            1 => format!("n - {counter}"),
            2 => format!("{counter} / 2"),
            _ => counter,
        }
    }

    fn place(&mut self) -> String {
        let row = self.w.between(0, 1) + self.w.slip();
        match self.w.below(12) {
            0..=4 => format!("{}[{}]", self.w.pick("a b p p q q"), self.index()),
            5..=7 => format!(
                "{}[{row}][{}]",
                if self.w.dares() { "p" } else { self.w.pick("m g h") },
                self.index()
            ),
            8 => format!("g[n + {}]", self.index()),
            _ => self.w.pick("*c *c *r<1> r<0> r.2[1] six[1][2] y x").into(),
        }
    }

    fn pointer(&mut self) -> &'static str {
        if self.w.dares() {
            self.w.pick("null &x &a[2] c six &q[1]")
        } else {
            self.w.pick("a b q p m m[1] &m[1][0] same(b) &a rows[0]")
        }
    }
}

impl Generator for Frabit {
    const LOGIC: [&str; 3] = ["and", "or", "not"];
    const DIVISIONS: &str = "/";
    const STEP: &str = "y = y + #; ";

    fn writer(&mut self) -> &mut Writer {
        &mut self.w
    }

    fn operand(&mut self, depth: u32) -> String {
        match self.w.below(if depth == 0 { 7 } else { 13 }) {
            0..=2 => self.w.integer(64).to_string(),
            3 | 4 => self.w.pick("x y n s").into(),
            5 | 6 => self.w.counter_or("n"),
            7 => [
                "unpack(r, spoil(&r))",
                "unpack(pack(x), 1)",
                "pack(y)<2>[1]",
                "*pack(s)<1>",
                "total(six)",
                "total(&g[n])",
            ][self.w.below(6) as usize]
                .into(),
            8 if self.callable > 0 && self.w.counters.len() < 2 => {
                format!(
                    "f{}({}, {}, n, {})",
                    self.w.below(self.callable),
                    self.pointer(),
                    self.pointer(),
                    self.operand(0)
                )
            }
            _ => self.place(),
        }
    }

    fn statement(&mut self, depth: u32) -> Piece {
        if depth > 0
            && self.w.counters.len() < 2
            && self.w.chance(if self.w.counters.is_empty() { 55 } else { 12 })
        {
            let i = self.w.fresh("i");
            let low = 1 + self.w.slip();
            let margin = 1 + self.w.slip();
            let step = self.w.pick("1 1 2");
            let body = self.loop_body(&i, depth - 1);
            return match self.w.below(3) {
                0 => nest(
                    format!("int {i} = n - 1 - {margin}; while ({i} >= {low}) {{"),
                    body,
                    format!("{i} = {i} - {step}; }}"),
                ),
                _ => nest(
                    format!("int {i} = {low}; while ({i} < n - {margin}) {{"),
                    body,
                    format!("{i} = {i} + {step}; }}"),
                ),
            };
        }
        let local = self.w.fresh("t");
        match self.w.below(if depth == 0 { 14 } else { 18 }) {
            0..=4 => line(format!("{} = {};", self.place(), self.number(2))),
            6 if self.w.chance(50) => {
                let place = self.place();
                let condition = self.condition(0);
                let other = if self.w.chance(85) { place.clone() } else { self.place() };
                let [first, second] = [(); 2].map(|()| self.operand(1));
                line(format!(
                    "if ({condition}) {{ {place} = {first}; y = y + 1; }} else {{ {other} = {second}; s = s - x; }}"
                ))
            }
            5 | 6 => line(format!("s = s + {};", self.number(2))),
            7 => line(format!("swap(&{}, &{});", self.place(), self.place())),
            8 => line(format!("{} = {};", self.w.pick("p q h[0] rows[1]"), self.pointer())),
            9 => line(format!("aim(&{}, {});", self.w.pick("p q"), self.pointer())),
            10 | 11 => {
                // The variable may outlive its iteration; reading the earlier one shows if it does not.
                let keep = [
                    "c = &T;",
                    "c = same(&T);",
                    "aim(&c, &T);",
                    "r<1> = &T;",
                    "*int u = &T; **int w = &u; c = *w;",
                    "swap(&T, c);",
                ];
                let keep = keep[self.w.below(6) as usize].replace('T', &local);
                line(format!(
                    "if (true) {{ int {local} = {}; print(*c + *r<1>); {keep} }}",
                    self.number(1)
                ))
            }
            12 | 13 => line(format!("print({});", self.number(2))),
            14 => nest(
                format!("switch ({}) {{ case -1: {{ y = 1; }} case 2: {{", self.number(1)),
                self.statements(depth - 1),
                "} default: { y = y - 1; } }",
            ),
            _ => nest(
                format!("if ({}) {{", self.condition(1)),
                self.statements(depth - 1),
                format!("}} else {{ x = {}; }}", self.number(1)),
            ),
        }
    }
}
