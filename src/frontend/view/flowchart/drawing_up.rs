//! From a syntax tree to its flowcharts.

use std::ops::Range;

use pest::RuleType;

use super::{Arm, Caption, Chart, Flowcharts, Shape, Step, Test};
use crate::frontend::Vocabulary;
use crate::frontend::syntax::{Construct, Node, TokenKind};
use crate::source::{Sources, abbreviate};

impl Flowcharts {
    pub(in crate::frontend) fn add<R: RuleType>(
        &mut self,
        node: Node<R>,
        vocabulary: &Vocabulary,
        sources: &Sources,
    ) {
        let author = Author { vocabulary, sources };
        for part in node.parts() {
            match part.construct() {
                Construct::Header => {}
                Construct::Definition => self.add(part, vocabulary, sources),
                Construct::Function => self.functions.push(author.function(part)),
                construct => {
                    let main = self.main.get_or_insert_with(|| Chart {
                        name: vocabulary.entry.unwrap_or("program").into(),
                        header: author.caption(part, 0..0),
                        steps: Vec::new(),
                    });
                    if construct == Construct::Main {
                        let keyword = part.tokens().start;
                        main.header = author.caption(part, keyword..keyword + 1);
                    }
                    main.steps.extend(author.steps(part));
                }
            }
        }
    }
}

struct Author<'a> {
    vocabulary: &'a Vocabulary,
    sources: &'a Sources,
}

impl Author<'_> {
    /// The text of some tokens, without comments, at the place of `node`.
    fn caption<R: RuleType>(&self, node: Node<R>, tokens: Range<usize>) -> Caption {
        const MOST_TOKENS: usize = 80;
        let words = node.words();
        let mut text = String::new();
        for token in tokens.clone().take(MOST_TOKENS) {
            let is_apart =
                |previous: usize| words.tokens[previous].span.end < words.tokens[token].span.start;
            if token > tokens.start && is_apart(token - 1) {
                text.push(' ');
            }
            text += words.word(token);
        }
        let place = self.sources.place(node.span());
        Caption {
            text: abbreviate(text.trim()),
            file: place.file.into(),
            line: place.line,
            column: place.column,
        }
    }

    fn text<R: RuleType>(&self, node: Node<R>) -> String {
        self.caption(node, node.tokens()).text
    }

    fn function<R: RuleType>(&self, node: Node<R>) -> Chart {
        let header = node.find(Construct::FunctionHeader).expect("a function has a header");
        Chart {
            name: header.find(Construct::Name).map_or("", Node::text).into(),
            header: self.caption(header, header.tokens()),
            steps: node.parts().skip(1).flat_map(|body| self.steps(body)).collect(),
        }
    }

    fn steps<R: RuleType>(&self, node: Node<R>) -> Vec<Step> {
        use Construct::*;
        let step = match node.construct() {
            Main | MainBlock | Block | BodyBlock | Declarations | Instructions | Instruction => {
                return node.parts().flat_map(|part| self.steps(part)).collect();
            }
            Conditional => {
                let arms = self.conditions(node);
                let otherwise = node.parts().skip(arms.len()).flat_map(|part| self.steps(part));
                Step::Choice { otherwise: otherwise.collect(), arms, falls_through: false }
            }
            Selection | Switch => self.selection(node),
            GuardedLoop => Step::Loop { arms: self.conditions(node), test: Test::While },
            WhileLoop => {
                let is_until = node.keyword() == Some(self.vocabulary.flow.until);
                let test = if is_until { Test::Until } else { Test::While };
                Step::Loop { arms: vec![self.condition(node, node)], test }
            }
            ForLoop => {
                let arm = Arm { caption: self.loop_header(node), body: self.body(node) };
                Step::Loop { arms: vec![arm], test: Test::Count }
            }
            _ => {
                Step::Action { shape: self.shape(node), caption: self.caption(node, node.tokens()) }
            }
        };
        vec![step]
    }

    fn body<R: RuleType>(&self, node: Node<R>) -> Vec<Step> {
        node.parts().next_back().map_or_else(Vec::new, |body| self.steps(body))
    }

    /// The first test is made at the place of the whole statement.
    fn conditions<R: RuleType>(&self, statement: Node<R>) -> Vec<Arm> {
        let is_arm =
            |part: &Node<R>| matches!(part.construct(), Construct::Guard | Construct::Branch);
        let mut arms = Vec::new();
        for arm in statement.parts().filter(is_arm) {
            arms.push(self.condition(arm, if arms.is_empty() { statement } else { arm }));
        }
        arms
    }

    fn condition<R: RuleType>(&self, arm: Node<R>, place: Node<R>) -> Arm {
        let test = arm.expression().map_or(0..0, |test| test.without_parentheses().tokens());
        Arm { caption: self.caption(place, test), body: self.body(arm) }
    }

    fn loop_header<R: RuleType>(&self, node: Node<R>) -> Caption {
        let words = node.words();
        let mut end = node.parts().next_back().map_or(0, |body| body.tokens().start);
        if end > 0 && self.vocabulary.punctuation.header_enders.contains(words.word(end - 1)) {
            end -= 1;
        }
        self.caption(node, node.tokens().start..end)
    }

    fn selection<R: RuleType>(&self, node: Node<R>) -> Step {
        let subject = node.expression().map(|subject| self.text(subject)).unwrap_or_default();
        let cases = node.find(Construct::Cases).unwrap_or(node);
        let mut arms = Vec::new();
        let mut otherwise = Vec::new();
        for part in cases.parts().skip(usize::from(cases.construct() != Construct::Cases)) {
            match part.construct() {
                Construct::Case => {
                    let label = part.find(Construct::CaseLabel).map(|label| self.text(label));
                    let label = label.unwrap_or_default();
                    let text = match part.expression() {
                        Some(value) => format!("{subject} {label} {}", self.text(value)),
                        None => format!("{subject} == {label}"),
                    };
                    let place = self.caption(if arms.is_empty() { node } else { part }, 0..0);
                    arms.push(Arm { caption: Caption { text, ..place }, body: self.body(part) });
                }
                Construct::DefaultCase => otherwise = self.body(part),
                _ => otherwise = self.steps(part),
            }
        }
        Step::Choice { arms, otherwise, falls_through: self.vocabulary.flow.cases_fall_through }
    }

    fn shape<R: RuleType>(&self, node: Node<R>) -> Shape {
        let flow = &self.vocabulary.flow;
        let words = node.words();
        let reads = |token| {
            words.kind(token) == Some(TokenKind::Keyword) && flow.inputs.contains(words.word(token))
        };
        match node.keyword() {
            Some(keyword) if keyword == flow.returns => Shape::Return,
            Some(keyword) if keyword == flow.breaks => Shape::Break,
            Some(keyword) if keyword == flow.continues => Shape::Continue,
            Some(keyword) if flow.outputs.contains(keyword) => Shape::Output,
            _ if node.tokens().any(reads) => Shape::Input,
            _ if node.construct() == Construct::Call => Shape::Call,
            _ => Shape::Process,
        }
    }
}
