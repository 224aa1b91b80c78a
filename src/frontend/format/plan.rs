//! Where each token goes: whether a line breaks before it, and how far it is then indented.

use crate::frontend::Punctuation;
use crate::frontend::syntax::{Construct, Node, Role, Tree};

/// A construct on one line stays there if its tokens and a space for each take no more than this.
const WIDEST_ON_ONE_LINE: usize = 90;

/// How far the later lines of one statement are indented.
const CONTINUATION_LEVELS: usize = 2;

pub struct Placement<'t> {
    pub word: &'t str,
    /// The construct that the token belongs to directly.
    pub owner: Construct,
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
    punctuation: &'t Punctuation,
    placements: Vec<Placement<'t>>,
    /// Up to each token: the line that it is on, and the width of those before it.
    lines: Vec<usize>,
    widths: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Enclosing {
    /// The first token of the statement, if there is one.
    statement: Option<usize>,
    /// Whether the statements here get a line each.
    is_spread: bool,
}

pub fn placements<'t, R: pest::RuleType>(
    tree: &'t Tree<R>,
    punctuation: &'t Punctuation,
) -> Vec<Placement<'t>> {
    let words = tree.words();
    let mut planner =
        Planner { punctuation, placements: Vec::new(), lines: Vec::new(), widths: vec![0] };
    let mut line = 0;
    let mut end = 0;
    for (index, token) in words.tokens.iter().enumerate() {
        let word = words.word(index);
        line += words.text[end..token.span.start as usize].matches('\n').count();
        end = token.span.start as usize;
        planner.lines.push(line);
        planner.widths.push(planner.widths[index] + word.chars().count() + 1);
        planner.placements.push(Placement {
            word,
            owner: Construct::Other,
            is_prefix: false,
            is_closer: false,
            line_break: Break::AsWritten,
            indentation: None,
        });
    }
    planner.place(tree.root(), Construct::Other, Enclosing { statement: None, is_spread: true });
    // Adding or removing a line end would change such a program.
    if punctuation.has_line_tokens {
        for placement in &mut planner.placements {
            placement.line_break = Break::AsWritten;
        }
    }
    planner.placements
}

impl Planner<'_> {
    fn place<R: pest::RuleType>(
        &mut self,
        node: Node<R>,
        parent: Construct,
        mut around: Enclosing,
    ) {
        let tokens = node.tokens();
        if tokens.is_empty() {
            return;
        }
        let construct = node.construct();
        let first = tokens.start;
        let last = tokens.end - 1;
        let is_body = construct.is_bare_body_of(parent);
        if (is_body || starts_a_line(construct)) && around.statement != Some(first) {
            let start = &mut self.placements[first];
            start.indentation = around.statement.map(|statement| (statement, 1));
            if around.is_spread && !is_body {
                start.line_break = Break::Always;
            }
            around.statement = Some(first);
        }
        // Each declaration of a list goes under the keyword that heads it.
        if construct == Construct::Declaration && parent == Construct::Declarations {
            self.placements[first].indentation = around.statement.map(|statement| (statement, 1));
            around.statement = Some(first);
        }
        if holds_statements(node) {
            let width = self.widths[tokens.end] - self.widths[first];
            around.is_spread = self.lines[first] != self.lines[last] || width > WIDEST_ON_ONE_LINE;
        }
        // The parentheses of a built-in function are a group to the grammar.
        let is_argument_list = construct == Construct::Group && parent == Construct::Call;
        let owner = if is_argument_list { parent } else { construct };
        let mut next = first;
        for child in node.children().map(Some).chain([None]) {
            let below = child.map_or(tokens.end..tokens.end, Node::tokens);
            for index in next..below.start {
                let token = &mut self.placements[index];
                token.owner = owner;
                token.is_prefix = matches!(node.role(), Role::Prefix(_))
                    || (construct == Construct::PointerType && index == first);
                token.is_closer = self.punctuation.closes_block(token.word)
                    || (index == last && construct.is_block());
                self.place_own(index, &mut around);
            }
            next = next.max(below.end);
            if let Some(child) = child {
                self.place(child, construct, around);
            }
        }
    }

    /// Places a keyword or a bracket of the enclosing statement.
    fn place_own(&mut self, index: usize, around: &mut Enclosing) {
        let Some(statement) = around.statement.filter(|&statement| statement != index) else {
            return;
        };
        // An `if` on a line of its own is the body of the `else` above it.
        let is_nested = self
            .punctuation
            .bare_bodies
            .is_some_and(|words| words.conditional == self.placements[index].word)
            && self.lines[index] != self.lines[index - 1];
        if is_nested {
            self.placements[index].indentation = Some((index - 1, 1));
            around.statement = Some(index);
            return;
        }
        let token = &mut self.placements[index];
        let [opener, _] = self.punctuation.blocks[0];
        let is_else = self.punctuation.else_word == Some(token.word);
        let is_last_case = is_else && token.owner == Construct::Selection;
        let ends_a_part = token.is_closer || self.punctuation.separates_guards(token.word);
        let levels = if is_last_case {
            1
        } else if ends_a_part || is_else || token.word == opener {
            0
        } else {
            CONTINUATION_LEVELS
        };
        token.indentation = Some((statement, levels));
        token.line_break = match token.word {
            ";" | "{" => Break::Never,
            "." if token.owner == Construct::Main => Break::Never,
            _ if around.is_spread && (ends_a_part || is_last_case) => Break::Always,
            _ => Break::AsWritten,
        };
        if is_last_case {
            around.statement = Some(index);
        }
    }
}

fn starts_a_line(construct: Construct) -> bool {
    use Construct::*;
    matches!(
        construct,
        Instruction | Definition | Header | Main | MainBlock | Declarations | Case | DefaultCase
    )
}

fn holds_statements<R: pest::RuleType>(node: Node<R>) -> bool {
    use Construct::*;
    match node.construct() {
        Main | Cases | Selection | Conditional | GuardedLoop | Guard => true,
        ForLoop => node.find(Instructions).is_some(),
        other => other.is_block(),
    }
}
