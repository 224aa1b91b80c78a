//! What `aula emit` can show.

use super::{Compilation, Failure, Stage, with_deep_stack};
use crate::diagnostics::{Diagnostic, Kind};
use crate::frontend::view;
use crate::ir::{Listing, Program};
use crate::lang::Language;
use crate::optimize::{self, Goal, PASSES};
use crate::shared::locale::Locale;
use crate::source::{FileId, abbreviate};

#[derive(Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[cfg_attr(feature = "native", derive(clap::ValueEnum))]
pub enum Artefact {
    /// The tokens, one a line, with row and column
    Tokens,
    /// The grammar rules that were recognised, in order
    Parse,
    /// The checked tree, with types and implicit conversions
    Ast,
    /// The abstract tree, for Graphviz
    Dot,
    /// The abstract tree as JSON, for the IDE
    #[cfg_attr(feature = "native", value(hide = true))]
    Tree,
    /// Each function's flowchart, for Graphviz
    Flowchart,
    /// The flowcharts as JSON, for the IDE
    #[cfg_attr(feature = "native", value(hide = true))]
    Charts,
    /// Aula's own intermediate representation, after its optimiser
    Ir,
    /// LLVM IR, under its source lines
    Llvm,
    /// Each function's control-flow graph, for Graphviz
    Cfg,
    /// Assembly
    Asm,
    /// An object file, without the runtime
    Obj,
    /// The runtime, as a static library; it takes no program
    Runtime,
}

#[derive(Default)]
pub struct Presentation {
    /// The last pass of the optimiser to run.
    pub after: Option<String>,
    /// Tokens get their numbers.
    pub has_codes: bool,
    pub omits_checks: bool,
    /// The only function to draw.
    pub function: Option<String>,
    /// That of the listings which scripts read, and which the environment therefore does not change.
    pub listing_locale: Locale,
}

impl Artefact {
    /// An earlier phase can be shown for a program that a later one would refuse.
    pub fn stage(self) -> Stage {
        match self {
            Self::Tokens => Stage::Tokens,
            Self::Parse => Stage::Syntax,
            Self::Ast | Self::Dot | Self::Tree | Self::Flowchart | Self::Charts => Stage::Outlined,
            Self::Ir | Self::Llvm | Self::Cfg | Self::Asm | Self::Obj | Self::Runtime => {
                Stage::Checked
            }
        }
    }
}

impl Compilation {
    /// The compilation has gone up to the artefact's stage. The trees are shown despite some errors.
    pub(crate) fn emit(&self, artefact: Artefact, how: &Presentation) -> Result<Vec<u8>, Failure> {
        if self.linked.is_some() {
            return Err(Failure::OnlyRunsAndBuilds {});
        }
        with_deep_stack(|| match artefact.stage() {
            Stage::Tokens => self.token_listing(how.has_codes).map(Vec::from),
            Stage::Syntax => self.rule_listing(how.listing_locale).map(Vec::from),
            Stage::Outlined => self.tree(artefact, how).map(Vec::from),
            Stage::Checked => self.code(artefact, how),
        })
    }

    fn token_listing(&self, has_codes: bool) -> Result<String, Failure> {
        if self.has_errors() {
            return Err(Failure::HasErrors {});
        }
        let language = self.language.ok_or(Failure::HasErrors {})?;
        let front_end = language.front_end();
        let code = if has_codes { front_end.vocabulary.token_code } else { None };
        if has_codes && code.is_none() {
            let coded =
                Language::all().map(Language::vocabulary).filter(|one| one.token_code.is_some());
            let names: Vec<&str> = coded.map(|one| one.name).collect();
            return Err(Failure::NoTokenCodes { known: names.join(", ") });
        }
        let file = self.sources.file(FileId::default());
        let tokens = (front_end.lex)(&file.text, FileId::default());
        Ok(view::tokens(file, &tokens, front_end.vocabulary, code))
    }

    fn rule_listing(&self, locale: Locale) -> Result<String, Failure> {
        let views = self.index.views.as_ref().ok_or(Failure::HasErrors {})?;
        // A missing closer is reported at its opener, but noticed where it is missing.
        let noticed = |error: &Diagnostic| {
            error.related.iter().map(|(span, _)| span.start).fold(error.span.start, u32::max)
        };
        let end = self.diagnostics.iter().filter(|found| found.is_error()).map(noticed).min();
        Ok(views.rules.to_rule_listing(end.unwrap_or(u32::MAX), &self.sources, locale))
    }

    fn tree(&self, artefact: Artefact, how: &Presentation) -> Result<String, Failure> {
        let has_no_tree = |found: &Diagnostic| {
            found.is_error() && (found.is_about_form() || found.kind() == Kind::General)
        };
        if self.diagnostics.iter().any(has_no_tree) {
            return Err(Failure::HasErrors {});
        }
        let views = self.index.views.as_ref().ok_or(Failure::HasErrors {})?;
        let tree = &views.abstracted;
        Ok(match (artefact, &how.function) {
            (Artefact::Ast, _) => views.checked.to_text(|row| row.label(how.listing_locale)),
            (Artefact::Tree, _) => tree.to_json(&self.sources, self.options.locale),
            (Artefact::Charts, _) => views.flowcharts.to_json(),
            (Artefact::Flowchart, function) => {
                if let Some(name) = function {
                    require_function(name, views.flowcharts.all().map(|chart| &*chart.name))?;
                }
                views.flowcharts.to_dot(function.as_deref(), self.options.locale)
            }
            (_, None) => tree.to_dot(self.options.locale),
            (_, Some(name)) => require_function(name, tree.function_names())
                .map(|()| tree.only(name).to_dot(self.options.locale))?,
        })
    }

    fn code(&self, artefact: Artefact, how: &Presentation) -> Result<Vec<u8>, Failure> {
        let program = self.program_to_show(how)?;
        match artefact {
            Artefact::Ir => Ok(Listing(&program, &self.sources).to_string().into()),
            #[cfg(feature = "native")]
            _ => self.native_artefact(&program, artefact, how),
            #[cfg(not(feature = "native"))]
            _ => Err(Failure::NeedsLlvm {}),
        }
    }

    fn program_to_show(&self, how: &Presentation) -> Result<Program, Failure> {
        let mut goal = self.goal();
        if how.omits_checks {
            // The passes of -O2 only trade checks for guards, so they have nothing to do here.
            goal = Goal { level: goal.level.min(1), ..Goal::default() };
        }
        if let Some(name) = &how.after {
            goal.last_pass = Some(pass_named(name, goal)?);
        }
        let mut program = self.checked_program()?.clone();
        optimize::optimize(&mut program, goal);
        if how.omits_checks {
            optimize::remove_every_check(&mut program);
        }
        Ok(program)
    }
}

fn pass_named(name: &str, goal: Goal) -> Result<&'static str, Failure> {
    let all: Vec<&str> = PASSES.iter().map(|pass| pass.name).collect();
    let running: Vec<&str> = goal.passes().map(|pass| pass.name).collect();
    match running.iter().find(|&&known| known == name) {
        Some(found) => Ok(found),
        None if all.contains(&name) => {
            Err(Failure::PassDoesNotRun { name: name.into(), known: running.join(", ") })
        }
        None => Err(Failure::UnknownPass { name: abbreviate(name), known: all.join(", ") }),
    }
}

pub(super) fn require_function<'a>(
    name: &str,
    known: impl Iterator<Item = &'a str>,
) -> Result<(), Failure> {
    let known: Vec<&str> = known.collect();
    if known.contains(&name) {
        Ok(())
    } else {
        Err(Failure::NoSuchFunction { name: name.into(), known: abbreviate(&known.join(", ")) })
    }
}
