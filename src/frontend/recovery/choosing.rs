//! Choosing among the repairs of one syntax error, by what the checker finds after each.

use super::{Recovery, errors};
use crate::diagnostics::{Diagnostic, Hint, Phrase, Problem};
use crate::frontend::check::Findings;
use crate::frontend::repair::costs::{self, Cost};
use crate::frontend::repair::{RepairOption, SOME_NAME};
use crate::source::Span;

/// A score is a cost times this, so that implicit conversions, at one each, only break ties.
const SCALE: Cost = 8;

impl Recovery<'_> {
    /// Keeps the best option of a repair, and leaves in `findings` what the checker finds with it.
    pub(super) fn choose(&mut self, position: usize, findings: &mut Findings, trials: usize) {
        let trials_kept = self.trials_left.saturating_sub(trials);
        // The next to try is last.
        let mut pending = self.options_of(position);
        pending.reverse();
        let mut best = pending.pop().expect("a repair has an option");
        pending.extend(self.refinements(&best, findings));
        let mut best_score = score(&best, findings);
        let mut runner_up = Cost::MAX;
        let unavoidable = unavoidable_cost(&best, findings);
        while self.trials_left > trials_kept
            && let Some(option) = pending.pop()
        {
            if SCALE * (option.cost + unavoidable) > best_score + SCALE * costs::MARGIN {
                continue;
            }
            let Some(outcome) = self.trial(Some(position), &option.edits) else { continue };
            let points = score(&option, &outcome);
            pending.extend(self.refinements(&option, &outcome));
            if option.edits != best.edits {
                runner_up = runner_up.min(points.max(best_score));
            }
            if points < best_score {
                best = option;
                best_score = points;
                *findings = outcome;
            }
        }
        let is_sure = best.cost <= costs::LIKELY
            && runner_up >= best_score + SCALE * costs::MARGIN
            && pending.iter().all(|other| other.cost >= best.cost + costs::MARGIN);
        for fix in &mut best.diagnostic.fixes {
            fix.is_sure = is_sure;
        }
        self.repairs[position].options = vec![best];
    }

    /// The search's options, and one for each comment there that looks like code.
    fn options_of(&self, position: usize) -> Vec<RepairOption> {
        let repair = &self.repairs[position];
        let mut options = repair.options.clone();
        for advice in &self.lexical {
            if advice.is_advice()
                && repair.gap.contains(advice.span)
                && let Some(fix) = advice.fixes.first()
            {
                let mut option = options[0].with_fix(fix.title.clone(), fix.edits.clone());
                option.cost = costs::COMMENTED_BODY;
                option.diagnostic.span = advice.span;
                option.diagnostic.problem = Problem::Unexpected {
                    expected: Phrase::Instruction {},
                    found: Phrase::Comment {},
                };
                options.insert(1, option);
            }
        }
        options
    }

    /// What the errors that an option leaves suggest: a real name for a made-up one, or a further fix.
    fn refinements(&self, option: &RepairOption, findings: &Findings) -> Vec<RepairOption> {
        const MOST_EDITS: usize = 2;
        if option.edits.len() > MOST_EDITS {
            return Vec::new();
        }
        if let Some(hole) = option.edits.iter().position(|edit| edit.text.trim() == SOME_NAME) {
            let named = |name: &str| {
                let mut edits = option.edits.clone();
                edits[hole].text = edits[hole].text.replace(SOME_NAME, name);
                option.with_fix(Hint::AddExample { example: name.into() }, edits)
            };
            return self
                .likely_names(option.edits[hole].span, findings)
                .into_iter()
                .rev()
                .map(named)
                .collect();
        }
        let lacks_parentheses = |error: &&Diagnostic| {
            is_in(error, option.statement) && matches!(error.help, Some(Hint::Parenthesise { .. }))
        };
        let Some(error) = errors(findings).find(lacks_parentheses) else { return Vec::new() };
        let fixes = error.fixes.iter();
        fixes
            .map(|fix| option.with_fix(fix.title.clone(), [&option.edits[..], &fix.edits].concat()))
            .collect()
    }

    /// The names that the checker misses, and then those mentioned nearest to `place`.
    fn likely_names<'a>(&'a self, place: Span, findings: &'a Findings) -> Vec<&'a str> {
        const MOST_MISSED: usize = 3;
        const MOST_NEAR: usize = 12;
        const MOST_TRIED: usize = 5;
        let text = &self.sources.file(place.file).text;
        let missed = errors(findings).filter_map(|error| match &error.problem {
            Problem::Undeclared { name } | Problem::UnknownFunction { name } => Some(&**name),
            Problem::MissingMain { .. } => self.front_end.vocabulary.entry,
            _ => None,
        });
        let mut near: Vec<Span> = findings.index.mentions.iter().map(|&(span, _)| span).collect();
        near.retain(|mention| mention.file == place.file);
        near.sort_by_key(|mention| mention.start.abs_diff(place.start));
        let near = near.iter().take(MOST_NEAR).map(|mention| &text[mention.range()]);
        let mut names = Vec::new();
        for name in missed.take(MOST_MISSED).chain(near) {
            if !names.contains(&name) && !name.is_empty() && name != SOME_NAME {
                names.push(name);
            }
        }
        names.truncate(MOST_TRIED);
        names
    }
}

fn is_in(error: &Diagnostic, statement: Option<Span>) -> bool {
    statement.is_some_and(|statement| statement.touches(error.span))
}

/// For the errors elsewhere, of which another option may remove only a few.
fn unavoidable_cost(option: &RepairOption, findings: &Findings) -> Cost {
    const MOST_REMOVED: usize = 2;
    let elsewhere = errors(findings).filter(|error| !is_in(error, option.statement)).count();
    costs::LEAVES_ERROR * elsewhere.saturating_sub(MOST_REMOVED) as Cost
}

fn score(option: &RepairOption, findings: &Findings) -> Cost {
    let mut cost = option.cost;
    for found in &findings.diagnostics {
        cost += if found.is_error() { costs::LEAVES_ERROR } else { costs::LEAVES_WARNING };
    }
    let is_in_statement = |span| option.statement.is_some_and(|statement| statement.touches(span));
    let conversions = findings.index.conversions.iter().filter(|(span, _)| is_in_statement(*span));
    SCALE * cost + (conversions.count() as Cost).min(SCALE - 1)
}
