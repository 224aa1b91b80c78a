//! From pest's pairs to the syntax tree, arranging operators by precedence.
//!
//! pest's own Pratt parser is not used: it cannot bound its recursion, and it would make a long
//! sum a deep tree. Here operators of one precedence stay side by side in a chain.

use std::collections::BTreeMap;
use std::iter::Peekable;
use std::rc::Rc;

use pest::error::InputLocation;
use pest::iterators::Pair;

use super::tree::NodeData;
use super::{
    Associativity, Construct, NESTING_LIMIT, Patch, Role, Token, TokenKind, Tree, lex, role_of,
};
use crate::frontend::Definition;
use crate::source::{FileId, Span};

/// Where the text nests too deeply.
type TooDeep = usize;
type Items = Peekable<std::vec::IntoIter<u32>>;

pub enum Unparsed {
    /// Each has the offset at which it was noticed.
    TooDeep(usize),
    Invalid(usize),
}

/// Parses the text that `patch` has made. Returns the tree, and every token including the comments.
pub fn build<L: Definition>(
    text: Rc<str>,
    file: FileId,
    patch: Patch,
) -> Result<(Tree<L::Rule>, Vec<Token>), Unparsed> {
    let original = |offset| patch.original(Span::new(file, offset..offset)).start as usize;
    let mut pairs = L::parse(L::PROGRAM, &text).map_err(|error| match error.location {
        InputLocation::Pos(offset) | InputLocation::Span((offset, _)) => {
            Unparsed::Invalid(original(offset))
        }
    })?;
    let all_tokens = lex::<L>(&text, file);
    let tokens =
        all_tokens.iter().copied().filter(|token| token.kind != TokenKind::Comment).collect();
    let tree = Tree {
        text: text.clone(),
        patch: patch.clone(),
        rules: L::RULES,
        tokens,
        nodes: Vec::new(),
        child_ids: Vec::new(),
    };
    let mut builder = TreeBuilder {
        tree,
        role_of: role_of::<L>,
        known: BTreeMap::new(),
        file,
        depths: Vec::new(),
    };
    builder
        .convert(pairs.next().expect("a program was parsed"))
        .map_err(|offset| Unparsed::TooDeep(original(offset)))?;
    Ok((builder.tree, all_tokens))
}

struct TreeBuilder<R: 'static> {
    tree: Tree<R>,
    role_of: fn(R) -> Role,
    known: BTreeMap<R, (Role, Construct)>,
    file: FileId,
    /// For each node, the most right-leaning operators on a path down from it. The grammar cannot
    /// count these, since how they nest depends on their precedence.
    depths: Vec<usize>,
}

impl<R: pest::RuleType> TreeBuilder<R> {
    fn describe(&mut self, rule: R) -> (Role, Construct) {
        *self.known.entry(rule).or_insert_with(|| {
            let row = self.tree.rules.iter().find(|(known, ..)| *known == rule);
            ((self.role_of)(rule), row.map_or(Construct::Other, |&(_, construct, _)| construct))
        })
    }
    fn convert(&mut self, pair: Pair<R>) -> Result<Option<u32>, TooDeep> {
        let rule = pair.as_rule();
        let (role, _) = self.describe(rule);
        let span = Span::new(self.file, pair.as_span().start()..pair.as_span().end());
        let mut children = Vec::new();
        match role {
            Role::Terminal => return Ok(None),
            Role::Token(_) => return self.add(rule, role, span, &[], false).map(Some),
            _ => {
                for child in pair.into_inner() {
                    children.extend(self.convert(child)?);
                }
            }
        }
        match (role, &children[..]) {
            (Role::Collapsible, &[only]) => return Ok(Some(only)),
            (Role::Expression, [_, _, ..]) => {
                children = vec![self.climb(rule, &mut children.into_iter().peekable(), 0, 0)?]
            }
            _ => {}
        }
        self.add(rule, role, self.trimmed(span), &children, false).map(Some)
    }

    /// pest's spans take in the blanks that it skipped while looking for an optional part.
    fn trimmed(&self, span: Span) -> Span {
        let words = self.tree.words();
        let first = words.index_at(span.start);
        let after = words.index_at(span.end);
        let cuts_a_token = words.tokens.get(after).is_some_and(|token| token.span.start < span.end);
        let end = if cuts_a_token {
            span.end
        } else {
            words.tokens[..after].last().map_or(0, |token| token.span.end)
        };
        let start =
            words.tokens.get(first).map_or(span.start, |token| token.span.start.max(span.start));
        if start < end { Span { start, end, ..span } } else { span.at_start() }
    }

    /// Takes an operand and every following operator that binds at least as tightly as `floor`.
    fn climb(
        &mut self,
        rule: R,
        items: &mut Items,
        floor: u8,
        depth: usize,
    ) -> Result<u32, TooDeep> {
        let mut left = items.next().expect("the grammar puts an operand after each operator");
        if depth > NESTING_LIMIT {
            return Err(self.tree.nodes[left as usize].span.start as usize);
        }
        if let Role::Prefix(precedence) = self.role(left) {
            let operand = self.climb(rule, items, precedence, depth + 1)?;
            left = self.join(rule, Role::Unary, &[left, operand], true)?;
        }
        while let Some(Role::Infix(precedence, associativity)) =
            items.peek().map(|&next| self.role(next))
            && precedence >= floor
        {
            let leans_right = associativity == Associativity::Right;
            let (inner_floor, inner_depth) =
                if leans_right { (precedence, depth + 1) } else { (precedence + 1, depth) };
            let mut chain = vec![left];
            while let Some(operator) = items.next_if(
                |&next| matches!(self.role(next), Role::Infix(same, _) if same == precedence),
            ) {
                chain.extend([operator, self.climb(rule, items, inner_floor, inner_depth)?]);
            }
            left = self.join(rule, Role::Chain, &chain, leans_right)?;
        }
        Ok(left)
    }

    fn role(&self, id: u32) -> Role {
        self.tree.nodes[id as usize].role
    }

    fn join(&mut self, rule: R, role: Role, children: &[u32], nests: bool) -> Result<u32, TooDeep> {
        let span_of = |id: u32| self.tree.nodes[id as usize].span;
        let span = span_of(children[0]).to(span_of(children[children.len() - 1]));
        self.add(rule, role, span, children, nests)
    }

    fn add(
        &mut self,
        rule: R,
        role: Role,
        span: Span,
        children: &[u32],
        nests: bool,
    ) -> Result<u32, TooDeep> {
        let depth = children.iter().map(|&child| self.depths[child as usize]).max().unwrap_or(0)
            + usize::from(nests);
        if depth > NESTING_LIMIT {
            return Err(span.start as usize);
        }
        self.depths.push(depth);
        let first_child = self.tree.child_ids.len() as u32;
        self.tree.child_ids.extend(children);
        let (_, construct) = self.describe(rule);
        self.tree.nodes.push(NodeData {
            rule,
            role,
            construct,
            span,
            children: first_child..self.tree.child_ids.len() as u32,
        });
        Ok(self.tree.nodes.len() as u32 - 1)
    }
}
