//! Where each token goes. The grammars give like constructs like names, so one plan serves them all.

use std::rc::Rc;

use super::super::syntax::{Node, Role, Tree};

/// A construct on one line stays there if its tokens and a space for each take no more than this.
const WIDEST_ON_ONE_LINE: usize = 90;

pub struct Placement<'t> {
    pub word: &'t str,
    /// The rule that the token belongs to directly.
    pub rule: Rc<str>,
    pub is_prefix: bool,
    pub is_closer: bool,
    pub line_break: Break,
    /// At the start of a line, it goes so many levels further in than the line of that earlier token.
    pub indentation: Option<(usize, usize)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Break {
    AsWritten,
    Always,
    Never,
}

struct Planner<'t> {
    placements: Vec<Placement<'t>>,
    /// Up to each token: the line that it is on, and the width of those before it.
    lines: Vec<usize>,
    widths: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Within {
    /// The first token of the statement, if there is one.
    statement: Option<usize>,
    /// Whether the statements here get a line each.
    is_spread: bool,
}

pub fn placements<R: pest::RuleType>(tree: &Tree<R>) -> Vec<Placement<'_>> {
    let (words, no_rule) = (tree.words(), Rc::<str>::from(""));
    let mut planner = Planner { placements: Vec::new(), lines: Vec::new(), widths: vec![0] };
    let (mut line, mut end) = (0, 0);
    for (index, token) in words.tokens.iter().enumerate() {
        let word = words.word(index);
        line += words.text[end..token.span.start as usize].matches('\n').count();
        end = token.span.start as usize;
        planner.lines.push(line);
        planner.widths.push(planner.widths[index] + word.chars().count() + 1);
        planner.placements.push(Placement {
            word,
            rule: no_rule.clone(),
            is_prefix: false,
            is_closer: false,
            line_break: Break::AsWritten,
            indentation: None,
        });
    }
    planner.place(tree.root(), "", Within { statement: None, is_spread: true });
    // In EDA, whose programs are bare instructions, line ends are tokens: none is added or taken away.
    if tree.root().children().any(|child| child.rule_name() == "instruction") {
        planner.placements.iter_mut().for_each(|placement| placement.line_break = Break::AsWritten);
    }
    planner.placements
}

impl Planner<'_> {
    fn place<R: pest::RuleType>(&mut self, node: Node<R>, parent: &str, mut within: Within) {
        let (tokens, name) = (node.tokens(), node.rule_name());
        if tokens.is_empty() {
            return;
        }
        let (first, last) = (tokens.start, tokens.end - 1);
        let is_body = is_unwrapped_body(&name, parent);
        if is_body || starts_a_line(&name) {
            let start = &mut self.placements[first];
            if within.statement != Some(first) {
                start.indentation = within.statement.map(|statement| (statement, 1));
                start.line_break =
                    if within.is_spread && !is_body { Break::Always } else { Break::AsWritten };
            }
            within.statement = Some(first);
        }
        if holds_statements(&name) {
            within.is_spread = self.lines[first] != self.lines[last]
                || self.widths[tokens.end] - self.widths[first] > WIDEST_ON_ONE_LINE;
        }
        // The parentheses of a built-in function are a group to the grammar.
        let rule: Rc<str> =
            if name == "group" && parent == "call" { parent.into() } else { name.as_str().into() };
        let mut next = first;
        for child in node.children().map(Some).chain([None]) {
            let below = child.map_or(tokens.end..tokens.end, Node::tokens);
            for index in next..below.start {
                self.place_own(index, &rule, index == last, &mut within);
                self.placements[index].is_prefix = matches!(node.role(), Role::Prefix(_))
                    || (name == "pointer_type" && index == first);
            }
            next = next.max(below.end);
            child.into_iter().for_each(|child| self.place(child, &name, within));
        }
    }

    fn place_own(&mut self, index: usize, rule: &Rc<str>, is_last: bool, within: &mut Within) {
        let follows_brace = index > 0 && self.placements[index - 1].word == "}";
        let token = &mut self.placements[index];
        token.rule = rule.clone();
        let Some(statement) = within.statement.filter(|&statement| statement != index) else {
            return;
        };
        token.is_closer = matches!(token.word, "}" | "end" | "fi" | "od" | "rof")
            || (is_last && rule.ends_with("block"));
        let is_aligned =
            token.is_closer || matches!(token.word, "{" | "begin" | "else" | "Sino" | "[]");
        let is_last_case = token.word == "else" && &**rule == "selection";
        token.indentation =
            Some((statement, if is_last_case { 1 } else { 2 * usize::from(!is_aligned) }));
        token.line_break = match token.word {
            ";" | "{" => Break::Never,
            "." if &**rule == "main" => Break::Never,
            "else" | "Sino" if follows_brace => Break::Never,
            word if within.is_spread && (token.is_closer || word == "[]" || is_last_case) => {
                Break::Always
            }
            _ => Break::AsWritten,
        };
        if is_last_case {
            within.statement = Some(index);
        }
    }
}

fn starts_a_line(rule: &str) -> bool {
    matches!(
        rule,
        "instruction"
            | "definition"
            | "header"
            | "main"
            | "main_block"
            | "declarations"
            | "case"
            | "default_case"
    )
}

fn holds_statements(rule: &str) -> bool {
    rule.ends_with("block")
        || matches!(
            rule,
            "main" | "cases" | "selection" | "conditional" | "repetition" | "iteration" | "guard"
        )
}

/// In UNNOBA, a body may be a bare statement.
pub fn is_unwrapped_body(rule: &str, parent: &str) -> bool {
    let is_compound =
        |rule| matches!(rule, "conditional" | "selection" | "while_loop" | "for_loop");
    let is_simple = matches!(
        rule,
        "variable" | "output" | "jump" | "return_statement" | "call" | "read" | "assignment"
    );
    (is_compound(rule) || is_simple)
        && (is_compound(parent) || matches!(parent, "function" | "branch" | "case"))
}
