//! Checking a program, and settling which repairs and fixes to believe by checking it with them made.

use super::check::{Context, Damage, Findings, Setting};
use super::consequences::drop_consequences;
use super::repair::{Mending, Repair, SOME_NAME};
use super::{FrontEnd, TokenKind};
use crate::diagnostics::{Diagnostic, Fix, Hint, Kind, Phrase, Problem};
use crate::source::{Edit, FileId, Sources, Span};

/// What an error that is left weighs against the cost of a mending.
const COST_OF_AN_ERROR: u32 = 36;

/// `sources` holds the main file, and gets those that it includes.
pub fn analyse(front_end: FrontEnd, setting: &Setting, sources: &mut Sources) -> Findings {
    let mut findings = judged(front_end, setting, sources);
    drop_consequences(&mut findings.diagnostics);
    findings
}

fn judged(front_end: FrontEnd, setting: &Setting, sources: &mut Sources) -> Findings {
    /// In bytes checked. A program without errors is checked only once.
    const BUDGET: usize = 500_000;
    let mut first = Context::run(front_end, setting, sources, None, Damage::default());
    if first.repairs.is_empty()
        && !first.diagnostics.iter().chain(&first.lexical).any(Diagnostic::is_error)
    {
        first.diagnostics.append(&mut first.lexical);
        return first;
    }
    let size: usize = sources.files().iter().map(|file| file.text.len() + 500).sum();
    let (repairs, lexical) =
        (std::mem::take(&mut first.repairs), std::mem::take(&mut first.lexical));
    let mut judge = Judge {
        front_end,
        setting,
        sources,
        repairs,
        lexical,
        trials_left: if first.is_parsed { BUDGET / size + 1 } else { 0 },
    };
    judge.settle(first)
}

struct Judge<'a> {
    front_end: FrontEnd,
    setting: &'a Setting<'a>,
    sources: &'a Sources,
    repairs: Vec<Repair>,
    lexical: Vec<Diagnostic>,
    trials_left: usize,
}

impl Judge<'_> {
    fn settle(&mut self, mut findings: Findings) -> Findings {
        // Half of the trials are kept for the fixes of what the checker finds.
        let kept = self.trials_left / 2;
        for position in 0..self.repairs.len() {
            let share = (self.trials_left - kept.min(self.trials_left))
                .div_ceil((self.repairs.len() - position).min(4));
            self.choose(position, &mut findings, share);
        }
        let damage = self.damage(&findings);
        if !damage.is_empty() && findings.is_parsed {
            findings = self.check(&self.edits(None), damage).unwrap_or(findings);
        }
        let syntactic = self.syntax_errors();
        let mut found =
            [std::mem::take(&mut self.lexical), std::mem::take(&mut findings.diagnostics)].concat();
        let errors: Vec<Diagnostic> =
            found.iter().filter(|found| found.is_error()).cloned().collect();
        found
            .iter_mut()
            .filter(|found| found.is_error())
            .for_each(|error| self.verify_fixes(error, &errors));
        findings.diagnostics = [found, syntactic].concat();
        findings
    }

    /// Those of every repair, or of all but one.
    fn edits(&self, except: Option<usize>) -> Vec<Edit> {
        let others =
            self.repairs.iter().enumerate().filter(|&(position, _)| Some(position) != except);
        others.flat_map(|(_, repair)| repair.mendings[0].edits.clone()).collect()
    }

    /// Gives nothing if the edits leave a syntax error, or change which files there are.
    fn check(&self, edits: &[Edit], damage: Damage) -> Option<Findings> {
        let (mut sources, main) = (Sources::default(), self.sources.file(FileId::default()));
        sources.add(&main.path, &main.text);
        let findings =
            Context::run(self.front_end, self.setting, &mut sources, Some(edits), damage);
        let has_same_files = sources.files().iter().map(|file| &file.path).eq(self
            .sources
            .files()
            .iter()
            .map(|file| &file.path));
        (findings.is_parsed && has_same_files).then_some(findings)
    }

    fn trial(&mut self, except: Option<usize>, more: &[Edit]) -> Option<Findings> {
        self.trials_left = self.trials_left.checked_sub(1)?;
        self.check(&[&self.edits(except), more].concat(), Damage::default())
    }

    /// Puts first the mending that is best once what the checker finds is counted too.
    fn choose(&mut self, position: usize, findings: &mut Findings, share: usize) {
        let (floor, gap) = (self.trials_left.saturating_sub(share), self.repairs[position].gap);
        let mut pending = self.repairs[position].mendings.clone();
        // A comment that looks like code may be what the error is about.
        let comments =
            self.lexical.iter().filter(|advice| advice.is_advice() && gap.contains(advice.span));
        for (comment, fix) in
            comments.filter_map(|advice| Some((advice.span, advice.fixes.first()?)))
        {
            let mut mending =
                Mending { cost: 5, ..pending[0].with_fix(fix.title.clone(), fix.edits.clone()) };
            mending.diagnostic.problem =
                Problem::Unexpected { expected: Phrase::Instruction {}, found: Phrase::Comment {} };
            mending.diagnostic.span = comment;
            pending.insert(1, mending);
        }
        pending.reverse();
        let mut best = pending.pop().expect("a repair has a mending");
        pending.extend(self.refinements(&best, findings));
        let (mut best_score, mut runner_up) = (score(&best, findings), u32::MAX);
        let fewest_errors = |findings: &Findings| {
            errors(findings).filter(|error| !is_in(error, best.statement)).count().saturating_sub(2)
                as u32
        };
        let unavoidable = 8 * COST_OF_AN_ERROR * fewest_errors(findings);
        while let Some(mending) = pending.pop().filter(|_| self.trials_left > floor) {
            if 8 * mending.cost + unavoidable > best_score + 8 * 8 {
                continue;
            }
            let Some(outcome) = self.trial(Some(position), &mending.edits) else { continue };
            let points = score(&mending, &outcome);
            if mending.edits.len() < 3 {
                pending.extend(self.refinements(&mending, &outcome));
            }
            if mending.edits != best.edits {
                runner_up = runner_up.min(points.max(best_score));
            }
            if points < best_score {
                (best, best_score, *findings) = (mending, points, outcome);
            }
        }
        let is_sure = best.cost <= Mending::LIKELY
            && runner_up >= best_score + 8 * 8
            && pending.iter().all(|other| other.cost >= best.cost + 8);
        best.diagnostic.fixes.iter_mut().for_each(|fix| fix.is_sure = is_sure);
        self.repairs[position].mendings = vec![best];
    }

    /// What the errors that a mending leaves suggest: a real name for a made-up one, or a further fix.
    fn refinements(&self, mending: &Mending, findings: &Findings) -> Vec<Mending> {
        let Some(hole) = mending.edits.iter().position(|edit| edit.text.trim() == SOME_NAME) else {
            let chained = errors(findings).find(|error| {
                is_in(error, mending.statement)
                    && matches!(error.help, Some(Hint::Parenthesise { .. }))
            });
            let fixes = chained.into_iter().flat_map(|error| &error.fixes);
            return fixes
                .map(|fix| {
                    mending.with_fix(fix.title.clone(), [&mending.edits[..], &fix.edits].concat())
                })
                .collect();
        };
        let (span, text) =
            (mending.edits[hole].span, &self.sources.file(mending.edits[hole].span.file).text);
        let undeclared = errors(findings).filter_map(|error| match &error.problem {
            Problem::Undeclared { name } | Problem::UnknownFunction { name } => Some(&**name),
            Problem::MissingMain { .. } => Some("main"),
            _ => None,
        });
        let mut near: Vec<Span> = findings
            .index
            .mentions
            .iter()
            .map(|&(mention, _)| mention)
            .filter(|mention| mention.file == span.file)
            .collect();
        near.sort_by_key(|mention| mention.start.abs_diff(span.start));
        let mut names: Vec<&str> = Vec::new();
        for name in
            undeclared.take(3).chain(near.iter().take(12).map(|mention| &text[mention.range()]))
        {
            names.extend(
                (!names.contains(&name) && ![SOME_NAME, ""].contains(&name)).then_some(name),
            );
        }
        let named = |name: &&str| {
            let mut edits = mending.edits.clone();
            edits[hole].text = edits[hole].text.replace(SOME_NAME, name);
            mending.with_fix(Hint::AddExample { example: (*name).into() }, edits)
        };
        names.iter().take(5).rev().map(named).collect()
    }

    /// The statements that are still wrong after their repair, which therefore is no fix.
    fn damage(&mut self, findings: &Findings) -> Damage {
        let mut starts: Vec<Span> = errors(findings).map(|error| error.span.at_start()).collect();
        starts.sort();
        let broken = self.lexical.iter().filter(|error| {
            matches!(
                error.problem,
                Problem::UnclosedString {} | Problem::NameStartsWithDigit { .. }
            )
        });
        let mut regions: Vec<Span> = broken.map(|error| error.span).collect();
        for Repair { mendings, lesson, plainly, .. } in &mut self.repairs {
            let Mending { diagnostic, statement, cost, .. } = &mut mendings[0];
            let has_error = |statement: Span| {
                starts
                    .get(starts.partition_point(|&start| start < statement.at_start()))
                    .is_some_and(|&start| statement.contains(start))
            };
            let is_far_fetched =
                *cost > if lesson.is_some() { Mending::LIKELY } else { Mending::FAR_FETCHED + 45 };
            if diagnostic.fixes.is_empty()
                || statement.is_some_and(has_error)
                || is_far_fetched
                || !findings.is_parsed
            {
                regions.extend(*statement);
                if let Some(plainly) = plainly.take().filter(|_| *cost > Mending::LIKELY) {
                    *diagnostic = plainly;
                }
                diagnostic.withdraw_fixes();
                diagnostic.help = lesson.take().or(diagnostic.help.take());
            }
        }
        let names = self.sources.files().iter().zip(0..).filter(|_| !regions.is_empty()).flat_map(
            |(file, id)| {
                let tokens = (self.front_end.lex)(&file.text, FileId(id))
                    .into_iter()
                    .filter(|token| token.kind == TokenKind::Name);
                tokens.map(|token| (&file.text[token.span.range()], token.span))
            },
        );
        Damage::new(regions.clone(), names)
    }

    /// One for each mistake. A lexical error that a repair is about takes that repair's help instead.
    fn syntax_errors(&mut self) -> Vec<Diagnostic> {
        let mut errors: Vec<Diagnostic> = Vec::new();
        let mut reported_as: Vec<usize> = Vec::new();
        self.lexical.sort_by_key(|found| found.span);
        let mut is_explained = vec![false; self.lexical.len()];
        let swallowed = self
            .lexical
            .iter()
            .find(|error| {
                matches!(error.problem, Problem::UnclosedComment { .. } | Problem::TooDeep { .. })
            })
            .map(|error| error.span);
        for Repair { mendings, continues, gap, .. } in &self.repairs {
            let Mending { diagnostic, edits, .. } = &mendings[0];
            let mut error = diagnostic.clone();
            let first = self.lexical.partition_point(|found| {
                (found.span.file, found.span.end) < (gap.file, gap.start.min(error.span.start))
            });
            let near = self.lexical.iter().zip(&mut is_explained).skip(first);
            let end = edits
                .iter()
                .map(|edit| edit.span.end)
                .chain([error.span.end, gap.end])
                .max()
                .unwrap_or(0);
            let mut is_noise = swallowed.is_some_and(|comment| {
                comment.file == gap.file
                    && comment.start <= gap.end + 1
                    && gap.start <= comment.start
            });
            for (found, is_explained) in
                near.take_while(|(found, _)| found.span.file == gap.file && found.span.start <= end)
            {
                match found.problem {
                    _ if error.problem == (Problem::ForeignComment {}) => {
                        *is_explained |= found.span.touches(error.span)
                    }
                    Problem::UnclosedString {} | Problem::NameStartsWithDigit { .. } => {
                        is_noise |= found.span.touches(*gap) || found.span.touches(error.span)
                    }
                    Problem::UnexpectedCharacters { .. } | Problem::InvisibleCharacter { .. }
                        if !*is_explained
                            && (found.span.start == gap.end || error.span.contains(found.span))
                            && error.kind() != Kind::Lexical =>
                    {
                        *is_explained = true;
                        let is_about_it = error.span.touches(found.span);
                        if found.span.contains(error.span) || !is_about_it || error.fixes.is_empty()
                        {
                            (error.problem, error.span) = (found.problem.clone(), found.span);
                        }
                    }
                    _ => *is_explained |= found.is_advice() && found.help == error.help,
                }
            }
            match continues
                .map(|earlier| reported_as[earlier])
                .filter(|&earlier| earlier < errors.len())
            {
                Some(earlier)
                    if error.kind() != Kind::Lexical
                        || errors[earlier].span.touches(error.span) =>
                {
                    errors[earlier].absorb(error);
                    reported_as.push(earlier);
                }
                _ if is_noise => reported_as.push(usize::MAX),
                _ => {
                    reported_as.push(errors.len());
                    errors.push(error);
                }
            }
        }
        let mut is_explained = is_explained.into_iter();
        self.lexical.retain(|_| is_explained.next() != Some(true));
        errors
    }

    /// Keeps the fixes that remove the error, and add none.
    fn verify_fixes(&mut self, error: &mut Diagnostic, known: &[Diagnostic]) {
        let fixes = error.fixes.clone();
        if fixes.is_empty() {
            return;
        }
        // A string that is closed needs none of the repairs that it caused.
        let caused = self
            .repairs
            .iter()
            .position(|repair| error.kind() == Kind::Lexical && repair.gap.touches(error.span));
        let is_known = |found: &Diagnostic| {
            known
                .iter()
                .any(|known| known.span.start == found.span.start && known.problem == found.problem)
        };
        let sources = self.sources;
        let works = |fix: &Fix| {
            let is_near = |found: &Diagnostic| {
                fix.edits.iter().any(|edit| same_line(sources, edit.span, found.span))
            };
            let is_fine = |found: &Diagnostic| {
                (found.span != error.span || found.problem != error.problem)
                    && (is_known(found) || !is_near(found))
            };
            self.trial(caused, &fix.edits).is_some_and(|outcome| errors(&outcome).all(is_fine))
        };
        let working = fixes.into_iter().filter(works).collect();
        error.withdraw_fixes();
        error.fixes = working;
        error.help = error.help.take().or(error.fixes.first().map(|fix| fix.title.clone()));
    }
}

fn errors(findings: &Findings) -> impl Iterator<Item = &Diagnostic> {
    findings.diagnostics.iter().filter(|found| found.is_error())
}

fn is_in(error: &Diagnostic, statement: Option<Span>) -> bool {
    statement.is_some_and(|statement| statement.touches(error.span))
}

fn same_line(sources: &Sources, one: Span, other: Span) -> bool {
    one.file == other.file && sources.start_of(one).line == sources.start_of(other).line
}

/// In eighths of a cost, so that implicit conversions only settle ties.
fn score(mending: &Mending, findings: &Findings) -> u32 {
    let weight = |found: &Diagnostic| if found.is_error() { COST_OF_AN_ERROR } else { 7 };
    let conversions =
        findings.index.conversions.iter().filter(|(span, _)| {
            mending.statement.is_some_and(|statement| statement.touches(*span))
        });
    8 * (mending.cost + findings.diagnostics.iter().map(weight).sum::<u32>())
        + conversions.take(7).count() as u32
}
