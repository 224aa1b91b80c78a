//! The syntax tree. It lives in one arena, so that no depth makes dropping it recurse.

use std::ops::Range;
use std::rc::Rc;

use super::{Role, Token, Words};
use crate::source::Span;

pub struct Tree<R> {
    pub(super) text: Rc<str>,
    /// Without comments.
    pub(super) tokens: Vec<Token>,
    /// Children come before their parents, so the root is last.
    pub(super) nodes: Vec<NodeData<R>>,
    pub(super) child_ids: Vec<u32>,
}

pub(super) struct NodeData<R> {
    pub rule: R,
    pub role: Role,
    pub span: Span,
    pub children: Range<u32>,
}

impl<R> Tree<R> {
    pub fn root(&self) -> Node<'_, R> {
        Node { tree: self, id: self.nodes.len() as u32 - 1 }
    }

    pub fn words(&self) -> Words<'_> {
        Words { text: &self.text, tokens: &self.tokens }
    }
}

#[derive(Clone, Copy)]
pub struct Node<'t, R> {
    tree: &'t Tree<R>,
    id: u32,
}

impl<'t, R: pest::RuleType> Node<'t, R> {
    fn data(self) -> &'t NodeData<R> {
        &self.tree.nodes[self.id as usize]
    }

    pub fn rule(self) -> R {
        self.data().rule
    }

    pub fn role(self) -> Role {
        self.data().role
    }

    pub fn span(self) -> Span {
        self.data().span
    }

    pub fn text(self) -> &'t str {
        &self.tree.text[self.span().range()]
    }

    /// The text of an operator, with any dash as a minus.
    pub fn symbol(self) -> &'t str {
        match self.text() {
            "–" | "−" => "-",
            symbol => symbol,
        }
    }

    /// The span of the first token.
    pub fn head(self) -> Span {
        let words = self.tree.words();
        words.tokens.get(words.index_at(self.span().start)).map_or(self.span(), |token| token.span)
    }

    /// The span of the last token.
    pub fn tail(self) -> Span {
        let words = self.tree.words();
        words.tokens[..words.index_at(self.span().end)]
            .last()
            .map_or(self.span(), |token| token.span)
    }

    pub fn children(
        self,
    ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone + use<'t, R> {
        let Range { start, end } = self.data().children;
        self.tree.child_ids[start as usize..end as usize].iter().map(move |&id| Self { id, ..self })
    }

    /// The children that are parts of the program.
    pub fn parts(self) -> impl DoubleEndedIterator<Item = Self> + Clone + use<'t, R> {
        self.children().filter(|child| !child.role().is_recovery())
    }

    pub fn part(self, position: usize) -> Option<Self> {
        self.parts().nth(position)
    }

    pub fn all(self, rule: R) -> impl DoubleEndedIterator<Item = Self> + Clone + use<'t, R> {
        self.children().filter(move |child| child.rule() == rule)
    }

    pub fn child(self, rule: R) -> Option<Self> {
        self.all(rule).next()
    }

    pub fn contains(self, rule: R) -> bool {
        self.children().any(|child| child.rule() == rule || child.contains(rule))
    }

    /// The expressions among the children, each without its wrapping node.
    pub fn expressions(self) -> impl Iterator<Item = Self> + use<'t, R> {
        self.children()
            .filter(|child| matches!(child.role(), Role::Expression))
            .filter_map(|child| child.children().next())
    }

    pub fn expression(self) -> Option<Self> {
        self.expressions().next()
    }

    pub fn without_parentheses(mut self) -> Self {
        while let (Role::Group, Some(inner)) = (self.role(), self.expression()) {
            self = inner;
        }
        self
    }

    /// The operator of a chain, or the first of them.
    pub fn chained_by(self) -> Option<R> {
        matches!(self.role(), Role::Chain).then(|| self.children().nth(1).map(Self::rule))?
    }

    /// The operands of a chain.
    pub fn operands(self) -> impl Iterator<Item = Self> + use<'t, R> {
        self.children().step_by(2)
    }
}
