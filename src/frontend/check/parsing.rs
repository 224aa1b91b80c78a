//! Getting a file's tree, with its syntax errors repaired.

use super::{Context, Statement};
use crate::diagnostics::{Diagnostic, Problem};
use crate::frontend::Definition;
use crate::frontend::repair::{self, Repair, RepairOption};
use crate::frontend::syntax::{
    self, Construct, NESTING_LIMIT, Patch, Token, TokenKind, Tree, Unparsed, Words,
};
use crate::source::{Edit, FileId, Span, abbreviate};

impl Context<'_> {
    pub(crate) fn parse<L: Definition>(&mut self, file: FileId) -> Option<Tree<L::Rule>> {
        let text = self.sources.file(file).text.clone();
        let (tree, tokens) = match self.edits {
            Some(edits) => {
                (parse_with::<L>(&text, file, edits.iter()).ok(), syntax::lex::<L>(&text, file))
            }
            None => {
                let is_whole = |(tree, _): &(Tree<L::Rule>, _)| {
                    !syntax::remarks(tree, L::VOCABULARY)
                        .0
                        .iter()
                        .any(|found| matches!(found.problem, Problem::Unexpected { .. }))
                };
                let parsed =
                    syntax::build::<L>(text.clone(), file, Patch::default()).ok().filter(is_whole);
                let (tree, tokens) = parsed.map_or_else(
                    || (None, syntax::lex::<L>(&text, file)),
                    |(tree, tokens)| (Some(tree), tokens),
                );
                syntax::lexical::review::<L>(
                    Words { text: &text, tokens: &tokens },
                    &mut self.lexical,
                );
                (tree.or_else(|| self.repair::<L>(&text, file, &tokens)), tokens)
            }
        };
        if file == FileId::default() {
            self.index.tokens = tokens;
        }
        self.is_parsed &= tree.is_some();
        let tree = tree?;
        if self.index.views.is_some() {
            self.index.statements.extend(tree.nodes().flat_map(statements_in));
            let arms = tree
                .nodes()
                .filter(|node| matches!(node.construct(), Construct::Guard | Construct::Branch));
            self.index.guards.extend(arms.filter_map(|arm| Some(arm.children().next()?.span())));
        }
        self.remarks.extend(syntax::remarks(&tree, L::VOCABULARY).0);
        Some(tree)
    }

    fn repair<L: Definition>(
        &mut self,
        text: &str,
        file: FileId,
        tokens: &[Token],
    ) -> Option<Tree<L::Rule>> {
        const MOST_ATTEMPTS: usize = 4;
        let tokens: Vec<Token> =
            tokens.iter().copied().filter(|token| token.kind != TokenKind::Comment).collect();
        let words = Words { text, tokens: &tokens };
        if let Err(last) = repair::repair::<L>(words, file, &mut self.repairs) {
            let is_swallowed =
                self.lexical.0.iter().any(|found| matches!(found.problem, Problem::TooDeep { .. }));
            if !is_swallowed {
                self.remarks.push(*last);
            }
            return None;
        }
        for _ in 0..MOST_ATTEMPTS {
            match parse_with::<L>(
                text,
                file,
                self.repairs.iter().flat_map(|repair| &repair.options[0].edits),
            ) {
                Ok(tree) => return Some(tree),
                Err(Unparsed::TooDeep(offset)) => {
                    let span = Span::new(file, offset..text.ceil_char_boundary(offset + 1));
                    self.remarks
                        .push(Diagnostic::new(Problem::TooDeep { limit: NESTING_LIMIT }, span));
                    return None;
                }
                // pest's ordered choices refuse a few texts that the recogniser accepts.
                Err(Unparsed::Invalid(offset)) => {
                    let token = tokens.get(words.index_at(offset as u32)).or(tokens.last())?.span;
                    let is_blamed = |repair: &Repair| {
                        repair.options[0].statement.unwrap_or(repair.gap).touches(token)
                    };
                    if offset == 0 || self.repairs.iter().any(is_blamed) {
                        return None;
                    }
                    self.repairs.push(dropping(token, abbreviate(&text[token.range()])));
                }
            }
        }
        None
    }
}

fn statements_in<R: pest::RuleType>(parent: syntax::Node<R>) -> Vec<Statement> {
    let holder = parent.construct();
    let mut statements = Vec::new();
    for node in parent.parts() {
        let construct = node.construct();
        let is_statement = match holder {
            Construct::Definition | Construct::Declarations => construct == Construct::Declaration,
            Construct::Instruction => construct != Construct::Block,
            _ => construct.is_bare_body_of(holder),
        };
        if is_statement {
            let is_choice = matches!(
                construct,
                Construct::Conditional | Construct::GuardedLoop | Construct::Selection
            );
            statements.push(Statement { span: node.span(), is_choice });
        }
    }
    statements
}

fn parse_with<'e, L: Definition>(
    text: &str,
    file: FileId,
    edits: impl Iterator<Item = &'e Edit>,
) -> Result<Tree<L::Rule>, Unparsed> {
    let (patched, patch) = Patch::apply(text, edits.filter(|edit| edit.span.file == file))
        .ok_or(Unparsed::Invalid(0))?;
    syntax::build::<L>(patched.into(), file, patch).map(|(tree, _)| tree)
}

fn dropping(span: Span, token: String) -> Repair {
    let option = RepairOption {
        diagnostic: Diagnostic::new(Problem::Spare { token }, span),
        is_settled: true,
        margin: 0,
        edits: vec![span.replaced_by("")],
        cost: repair::costs::DELETE_REFUSED_TOKEN,
        statement: Some(span),
    };
    Repair {
        options: vec![option],
        lesson: None,
        plainly: None,
        gap: span.at_start(),
        continues: None,
    }
}
