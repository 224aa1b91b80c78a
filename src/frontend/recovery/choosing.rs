//! Choosing among the repairs of one syntax error, by what the checker finds after each.

use super::readings::Reading;
use super::{Recovery, errors};
use crate::diagnostics::{Confidence, Diagnostic, Hint, Phrase, Problem};
use crate::frontend::check::{Findings, Symbol};
use crate::frontend::repair::costs::{self, Cost};
use crate::frontend::repair::{RepairOption, SOME_NAME};
use crate::ir::VariableId;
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
        let first = pending.pop().expect("a repair has an option");
        pending.extend(self.refinements(&first, findings));
        if pending.is_empty() {
            return;
        }
        let unavoidable = unavoidable_cost(&first, findings);
        let mut best_score = score(&first, findings);
        let is_in_reach = |score, best_score| score <= best_score + SCALE * costs::MARGIN;
        let has_trials = self.trials_left > trials_kept;
        let meaning = if has_trials { self.meaning(findings) } else { String::new() };
        let mut readings = vec![Reading { option: first, score: best_score, meaning }];
        while self.trials_left > trials_kept
            && let Some(option) = pending.pop()
        {
            if !is_in_reach(SCALE * (option.cost + unavoidable), best_score) {
                continue;
            }
            let Some(outcome) = self.trial(Some(position), &option.edits) else { continue };
            let score = score(&option, &outcome);
            pending.extend(self.refinements(&option, &outcome));
            if is_in_reach(score, best_score) {
                readings.push(Reading { option, score, meaning: self.meaning(&outcome) });
            }
            if score < best_score {
                best_score = score;
                *findings = outcome;
            }
        }
        readings.sort_by_key(|reading| reading.score);
        let margin = readings[0].option.margin;
        readings.retain(|reading| reading.score <= best_score + SCALE * margin);
        let is_settled = readings[0].option.is_settled;
        if is_settled {
            readings.truncate(1);
        }
        let mut best = self.offer(readings);
        if !is_settled && pending.iter().any(|untried| untried.cost <= best.cost + margin) {
            // Without all the readings, one that is only possible would be a guess.
            if best.confidence() == Some(Confidence::Possible) {
                best.diagnostic.withdraw_fixes();
            }
            best.diagnostic.trust_at_most(Confidence::Possible);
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
                let mut option =
                    options[0].with_fix(fix.title.clone(), fix.edits.clone(), fix.confidence);
                option.cost = costs::COMMENTED_BODY;
                option.is_settled = true;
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

    /// What the errors that an option leaves suggest: the name that is missing, or parentheses.
    fn refinements(&self, option: &RepairOption, findings: &Findings) -> Vec<RepairOption> {
        const MOST_EDITS: usize = 8;
        if let [hole] = &option.edits[..]
            && hole.text.trim() == SOME_NAME
        {
            let named = |name: &str| {
                let edit = hole.span.replaced_by(hole.text.replace(SOME_NAME, name));
                option.with_fix(Hint::Add { token: name.into() }, vec![edit], Confidence::Possible)
            };
            return self.names_for(hole.span, findings).into_iter().rev().map(named).collect();
        }
        let lacks_parentheses = |error: &&Diagnostic| {
            is_in(error, option.statement) && matches!(error.help, Some(Hint::Parenthesise { .. }))
        };
        if option.edits.len() <= MOST_EDITS
            && let Some(confidence) = option.confidence()
            && let Some(error) = errors(findings).find(lacks_parentheses)
            && let Some(fix) = error.fixes.first()
        {
            let edits = [&option.edits[..], &fix.edits].concat();
            return vec![option.with_fix(fix.title.clone(), edits, confidence)];
        }
        Vec::new()
    }

    /// The names that the program uses and does not declare, or else every variable in scope at `place`,
    /// the one mentioned nearest first.
    fn names_for<'a>(&self, place: Span, findings: &'a Findings) -> Vec<&'a str> {
        const MOST_TRIED: usize = 16;
        let mut names: Vec<&str> = Vec::new();
        for error in errors(findings) {
            match &error.problem {
                Problem::Undeclared { name } | Problem::UnknownFunction { name }
                    if name != SOME_NAME =>
                {
                    names.push(name)
                }
                Problem::MissingMain { .. } => names.extend(self.front_end.vocabulary.entry),
                _ => {}
            }
        }
        if names.is_empty() {
            let distance = |id: VariableId| {
                let mentions = findings
                    .index
                    .mentions
                    .iter()
                    .filter(|(_, symbol)| *symbol == Symbol::Variable(id));
                mentions.map(|(span, _)| span.start.abs_diff(place.start)).min()
            };
            let program = &findings.program;
            let mut in_scope: Vec<VariableId> =
                (0..program.variables.len()).map(VariableId).collect();
            in_scope.retain(|&id| {
                !program[id].is_temporary
                    && program[id].scope.contains(place)
                    && program[id].name != SOME_NAME
            });
            if in_scope.len() <= MOST_TRIED {
                in_scope.sort_by_cached_key(|&id| distance(id));
            }
            names.extend(in_scope.into_iter().map(|id| program[id].name.as_str()));
        }
        if names.len() > MOST_TRIED { Vec::new() } else { names }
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
