//! Flowcharts in Graphviz's language.

use std::fmt::Write;
use std::mem::take;

use super::{Arm, Chart, Flowcharts, Shape, Step, Test};
use crate::escape::dot;
use crate::shared::locale::{Bilingual, Locale};

const YES: Bilingual = Bilingual::new("yes", "sí");
const NO: Bilingual = Bilingual::new("no", "no");
const NEXT: Bilingual = Bilingual::new("next", "siguiente");
const DONE: Bilingual = Bilingual::new("done", "fin");
const START: Bilingual = Bilingual::new("Start", "Inicio");
const END: Bilingual = Bilingual::new("End", "Fin");
const UNLABELLED: Bilingual = Bilingual::new("", "");
const TERMINAL: &str = "style=\"rounded,filled\", fillcolor=\"#e7ebf2\"";
const DECISION: &str = "shape=diamond, fillcolor=\"#ffe8c2\"";
const COUNT: &str = "shape=hexagon, fillcolor=\"#ffe8c2\"";

/// The edges that wait for the next node: where each starts, and its label.
type Exits = Vec<(usize, Bilingual<'static>)>;

impl Flowcharts {
    pub fn to_dot(&self, function: Option<&str>, locale: Locale) -> String {
        let text = "digraph flowchart {\n  \
            node [shape=box, style=filled, fillcolor=\"#dfe9fb\", color=\"#8794a8\", fontname=\"Helvetica\", fontsize=11];\n  \
            edge [color=\"#5b6b85\", fontname=\"Helvetica\", fontsize=10];\n";
        let mut graph = Graph { text: text.into(), locale, ..Graph::default() };
        for chart in self.all().filter(|chart| function.is_none_or(|name| chart.name == name)) {
            graph.chart(chart);
        }
        graph.text + "}\n"
    }
}

#[derive(Default)]
struct Graph {
    text: String,
    locale: Locale,
    nodes: usize,
    returns: Exits,
    breaks: Exits,
    continues: Exits,
}

impl Graph {
    fn node(&mut self, text: &str, look: &str, entries: Exits) -> usize {
        let node = self.nodes;
        self.nodes += 1;
        _ = writeln!(self.text, "  n{node} [label=<{} >, {look}];", dot::text(text));
        self.link(entries, node);
        node
    }

    fn link(&mut self, exits: Exits, to: usize) {
        for (from, label) in exits {
            _ = writeln!(self.text, "  n{from} -> n{to} [label=\" {}\"];", label.get(self.locale));
        }
    }

    fn chart(&mut self, chart: &Chart) {
        let header = &chart.header.text;
        let title = if header.is_empty() { START.get(self.locale) } else { header };
        let start = self.node(title, TERMINAL, Exits::new());
        let mut exits = self.steps(&chart.steps, vec![(start, UNLABELLED)]);
        exits.append(&mut self.returns);
        self.node(END.get(self.locale), TERMINAL, exits);
    }

    fn steps(&mut self, steps: &[Step], mut exits: Exits) -> Exits {
        for step in steps {
            exits = match step {
                Step::Action { shape, caption } => self.action(*shape, &caption.text, exits),
                Step::Choice { arms, otherwise, falls_through: true } => {
                    let outer = take(&mut self.breaks);
                    let mut exits = self.cases(arms, otherwise, exits);
                    exits.extend(std::mem::replace(&mut self.breaks, outer));
                    exits
                }
                Step::Choice { arms, otherwise, .. } => self.choice(arms, otherwise, exits),
                Step::Loop { arms, test } => self.repetition(arms, *test, exits),
            };
        }
        exits
    }

    fn action(&mut self, shape: Shape, text: &str, entries: Exits) -> Exits {
        let look = match shape {
            Shape::Process => "shape=box",
            Shape::Input => "shape=parallelogram, fillcolor=\"#ece4fa\"",
            Shape::Output => "shape=parallelogram, fillcolor=\"#dcf2dc\"",
            Shape::Call => "peripheries=2, fillcolor=\"#cdeff0\"",
            Shape::Return | Shape::Break | Shape::Continue => TERMINAL,
        };
        let exit = (self.node(text, look, entries), UNLABELLED);
        match shape {
            Shape::Return => self.returns.push(exit),
            Shape::Break => self.breaks.push(exit),
            Shape::Continue => self.continues.push(exit),
            _ => return vec![exit],
        }
        Exits::new()
    }

    fn choice(&mut self, arms: &[Arm], otherwise: &[Step], mut undecided: Exits) -> Exits {
        let mut exits = Exits::new();
        for arm in arms {
            let test = self.node(&arm.caption.text, DECISION, undecided);
            exits.extend(self.steps(&arm.body, vec![(test, YES)]));
            undecided = vec![(test, NO)];
        }
        exits.extend(self.steps(otherwise, undecided));
        exits
    }

    fn cases(&mut self, arms: &[Arm], otherwise: &[Step], mut undecided: Exits) -> Exits {
        let mut falling = Exits::new();
        for arm in arms {
            let test = self.node(&arm.caption.text, DECISION, undecided);
            falling.push((test, YES));
            falling = self.steps(&arm.body, falling);
            undecided = vec![(test, NO)];
        }
        falling.extend(self.steps(otherwise, undecided));
        falling
    }

    fn repetition(&mut self, arms: &[Arm], test: Test, mut undecided: Exits) -> Exits {
        let (look, repeats, leaves) = match test {
            Test::While => (DECISION, YES, NO),
            Test::Until => (DECISION, NO, YES),
            Test::Count => (COUNT, NEXT, DONE),
        };
        let outer_breaks = take(&mut self.breaks);
        let outer_continues = take(&mut self.continues);
        let top = self.nodes;
        for arm in arms {
            let test = self.node(&arm.caption.text, look, undecided);
            let mut back = self.steps(&arm.body, vec![(test, repeats)]);
            back.append(&mut self.continues);
            self.link(back, top);
            undecided = vec![(test, leaves)];
        }
        self.continues = outer_continues;
        undecided.extend(std::mem::replace(&mut self.breaks, outer_breaks));
        undecided
    }
}
