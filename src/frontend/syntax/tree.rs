//! The syntax tree. It lives in one arena, so that no depth makes dropping it recurse.

use std::ops::Range;
use std::rc::Rc;

use super::{Construct, Patch, Role, RuleTable, Token, TokenKind, Words};
use crate::shared::locale::Bilingual;
use crate::source::Span;

pub struct Tree<R: 'static> {
    /// After any repairs. So are the spans in here, but a `Node` gives those of the file as it is.
    pub(super) text: Rc<str>,
    pub(super) patch: Patch,
    pub(super) rules: RuleTable<R>,
    /// Without comments.
    pub(super) tokens: Vec<Token>,
    /// Children come before their parents, so the root is last.
    pub(super) nodes: Vec<NodeData<R>>,
    pub(super) child_ids: Vec<u32>,
}

pub(super) struct NodeData<R> {
    pub rule: R,
    pub role: Role,
    pub construct: Construct,
    pub span: Span,
    pub children: Range<u32>,
}

impl<R> Tree<R> {
    pub fn root(&self) -> Node<'_, R> {
        Node { tree: self, id: self.nodes.len() as u32 - 1 }
    }

    pub fn nodes(&self) -> impl Iterator<Item = Node<'_, R>> {
        (0..self.nodes.len() as u32).map(|id| Node { tree: self, id })
    }

    pub fn words(&self) -> Words<'_> {
        Words { text: &self.text, tokens: &self.tokens }
    }
}

#[derive(Clone, Copy)]
pub struct Node<'t, R: 'static> {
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

    pub fn construct(self) -> Construct {
        self.data().construct
    }

    /// The word by which the views show it.
    pub fn term(self) -> Bilingual<'static> {
        let row = self.tree.rules.iter().find(|(rule, ..)| *rule == self.rule());
        row.map(|&(.., term)| term).unwrap_or_default()
    }

    /// The first part that is such a construct.
    pub fn find(self, construct: Construct) -> Option<Self> {
        self.parts().find(|part| part.construct() == construct)
    }

    pub fn role(self) -> Role {
        self.data().role
    }

    pub fn span(self) -> Span {
        self.tree.patch.original(self.data().span)
    }

    /// The positions of its tokens in the tree's.
    pub fn tokens(self) -> Range<usize> {
        let words = self.tree.words();
        let span = self.data().span;
        words.index_at(span.start)..words.index_at(span.end)
    }

    pub fn text(self) -> &'t str {
        &self.tree.text[self.data().span.range()]
    }

    /// All the tokens of its tree.
    pub fn words(self) -> Words<'t> {
        self.tree.words()
    }

    /// The span of some of those.
    pub fn span_of(self, tokens: Range<usize>) -> Span {
        let all = &self.tree.tokens;
        self.tree.patch.original(all[tokens.start].span.to(all[tokens.end - 1].span))
    }

    /// The blanks before it, if it starts a line.
    pub fn margin(self) -> Option<&'t str> {
        let before = &self.tree.text[..self.data().span.start as usize];
        let code = before.trim_end_matches([' ', '\t']);
        (code.is_empty() || code.ends_with('\n')).then(|| &before[code.len()..])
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
        self.tree
            .tokens
            .get(self.tokens().start)
            .map_or(self.span(), |token| self.tree.patch.original(token.span))
    }

    /// The span of the last token.
    pub fn tail(self) -> Span {
        self.tree.tokens[..self.tokens().end]
            .last()
            .map_or(self.span(), |token| self.tree.patch.original(token.span))
    }

    /// The first token, if it is a keyword.
    pub fn keyword(self) -> Option<&'t str> {
        let words = self.tree.words();
        let first = self.tokens().start;
        (words.kind(first) == Some(TokenKind::Keyword)).then(|| words.word(first))
    }

    pub fn children(
        self,
    ) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone + use<'t, R> {
        let Range { start, end } = self.data().children;
        self.tree.child_ids[start as usize..end as usize].iter().map(move |&id| Self { id, ..self })
    }

    /// The children that are parts of the program.
    pub fn parts(self) -> impl DoubleEndedIterator<Item = Self> + Clone + use<'t, R> {
        self.children().filter(|child| !child.role().is_remark())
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
