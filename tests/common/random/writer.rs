//! What the generators share: random choices, names in scope, and text that can be shrunk.

/// A statement, or a construct around others. Removing any piece leaves the program terminating,
/// because whatever advances a loop is part of the construct's own text.
#[derive(Clone)]
pub struct Piece {
    head: String,
    body: Vec<Piece>,
    tail: String,
}

pub fn line(text: impl Into<String>) -> Piece {
    nest(text, Vec::new(), "")
}

pub fn nest(head: impl Into<String>, body: Vec<Piece>, tail: impl Into<String>) -> Piece {
    Piece { head: head.into(), body, tail: tail.into() }
}

pub fn render(pieces: &[Piece]) -> String {
    let lines = |piece: &Piece| [piece.head.clone(), render(&piece.body), piece.tail.clone()];
    pieces
        .iter()
        .flat_map(lines)
        .filter(|text| !text.is_empty())
        .map(|text| text.trim_end().to_owned() + "\n")
        .collect()
}

/// The pieces without the one at `position` in pre-order, if there is one.
pub fn without(pieces: &[Piece], position: &mut usize) -> Option<Vec<Piece>> {
    for (index, piece) in pieces.iter().enumerate() {
        let Some(further) = position.checked_sub(1) else {
            return Some([&pieces[..index], &pieces[index + 1..]].concat());
        };
        *position = further;
        if let Some(body) = without(&piece.body, position) {
            let mut smaller = pieces.to_vec();
            smaller[index].body = body;
            return Some(smaller);
        }
    }
    None
}

pub struct Writer {
    rng: fastrand::Rng,
    /// How many choices in a hundred are ones that tend to fail.
    danger: u32,
    /// The counters of the enclosing loops, which nothing may assign.
    pub counters: Vec<String>,
    names: usize,
}

impl Writer {
    pub fn new(seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed.wrapping_mul(0x9e37_79b9_7f4a_7c15));
        Self { danger: [0, 1, 3, 10][rng.usize(..4)], rng, counters: Vec::new(), names: 0 }
    }

    pub fn below(&mut self, limit: u32) -> u32 {
        self.rng.u32(..limit)
    }

    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        self.rng.i64(low..=high)
    }

    pub fn chance(&mut self, percent: u32) -> bool {
        self.below(100) < percent
    }

    pub fn dares(&mut self) -> bool {
        self.chance(self.danger)
    }

    /// One of some words with spaces between them.
    pub fn pick(&mut self, words: &'static str) -> &'static str {
        self.rng.choice(words.split(' ').collect::<Vec<_>>()).unwrap()
    }

    pub fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    /// Mostly the innermost counter; outside any loop, `otherwise`.
    pub fn counter_or(&mut self, otherwise: &str) -> String {
        let choice =
            if self.chance(70) { self.counters.last() } else { self.rng.choice(&self.counters) };
        choice.map_or(otherwise, String::as_str).to_owned()
    }

    pub fn boundary(&mut self, bits: u32) -> i64 {
        /// What compiled code keeps in an element that has no value.
        const UNSET_MARK: i64 = -2_139_062_144;
        let max = i64::MAX >> (64 - bits);
        let near = [
            max,
            -max - 1,
            -max,
            UNSET_MARK,
            max / 2,
            -max / 2,
            max / 7,
            max / 30,
            max.isqrt(),
            -max.isqrt(),
            0,
            -1,
        ][self.rng.usize(..12)];
        near.saturating_add(if self.chance(50) { 0 } else { self.between(-3, 3) })
            .clamp(-max - 1, max)
    }

    pub fn integer(&mut self, bits: u32) -> i64 {
        match self.below(10) {
            _ if self.dares() => self.boundary(bits),
            0 => self.between(-1000, 1000),
            _ => self.between(-3, 12),
        }
    }

    pub fn list(&mut self, length: i64) -> String {
        (0..length).map(|_| self.integer(32).to_string()).collect::<Vec<_>>().join(", ")
    }

    pub fn divisor(&mut self) -> &'static str {
        self.pick("1 2 3 4 7 8 10 100 1000 -1 -2 -5")
    }

    pub fn comparison(&mut self) -> &'static str {
        self.pick("< <= > >= == !=")
    }

    /// An offset that usually keeps an index inside, and sometimes just does not.
    pub fn slip(&mut self) -> i64 {
        if self.dares() || self.dares() { self.between(-2, 2) } else { 0 }
    }
}

/// A generator for one language. The provided methods write what all five spell alike.
pub trait Generator: Sized {
    /// `and`, `or` and `not`.
    const LOGIC: [&str; 3];
    const DIVISIONS: &str;
    /// Adds `#` to `y`.
    const STEP: &str;

    fn writer(&mut self) -> &mut Writer;
    fn operand(&mut self, depth: u32) -> String;
    fn statement(&mut self, depth: u32) -> Piece;

    fn statements(&mut self, depth: u32) -> Vec<Piece> {
        (0..self.writer().between(1, 3)).map(|_| self.statement(depth)).collect()
    }

    fn loop_body(&mut self, counter: &str, depth: u32) -> Vec<Piece> {
        self.writer().counters.push(counter.into());
        let mut body = self.statements(depth);
        // A long and even body is what makes LLVM's time explode.
        if self.writer().below(300) == 0 {
            let repeated = Self::STEP.replace('#', self.writer().pick("1 3 x"));
            let count = self.writer().between(50, 700);
            body.push(line(repeated.repeat(count as usize)));
        }
        self.writer().counters.pop();
        body
    }

    fn number(&mut self, depth: u32) -> String {
        let Some(below) = depth.checked_sub(1) else { return self.operand(0) };
        match self.writer().below(13) {
            12 => self.remainder(),
            0..=3 => self.operand(depth),
            4..=7 => format!(
                "({} {} {})",
                self.number(below),
                self.writer().pick("+ + -"),
                self.number(below)
            ),
            8 => format!("({} * {})", self.number(below), self.operand(0)),
            9 => format!("(-({}))", self.number(below)),
            _ => {
                let divisor = if self.writer().dares() {
                    self.number(below)
                } else {
                    self.writer().divisor().into()
                };
                format!(
                    "({} {} {divisor})",
                    self.number(below),
                    self.writer().pick(Self::DIVISIONS)
                )
            }
        }
    }

    /// `a - a / b * b`, or something that only looks like it.
    fn remainder(&mut self) -> String {
        let mut operand = || format!("({})", self.operand(0));
        let a = operand();
        let other = operand();
        let any = operand();
        let b = if self.writer().dares() { any } else { format!("({})", self.writer().divisor()) };
        match self.writer().below(8) {
            0 => format!("({other} - {a} / {b} * {b})"),
            1 => format!("({a} - {a} / {b} * {other})"),
            2 => format!("({a} - {b} * ({a} / {b}))"),
            _ => format!("({a} - {a} / {b} * {b})"),
        }
    }

    fn condition(&mut self, depth: u32) -> String {
        let [and, or, not] = Self::LOGIC;
        match self.writer().below(if depth == 0 { 5 } else { 8 }) {
            0..=4 => {
                format!("({} {} {})", self.number(1), self.writer().comparison(), self.number(1))
            }
            5 => format!("({} {and} {})", self.condition(depth - 1), self.condition(depth - 1)),
            6 => format!("({} {or} {})", self.condition(depth - 1), self.condition(depth - 1)),
            _ => format!("({not} {})", self.condition(depth - 1)),
        }
    }
}
