//! What `aula emit` can show.

use super::{Compilation, Failure, Purpose, Stage, with_deep_stack};
use crate::codegen::{self, Generated};
use crate::diagnostics::{Diagnostic, Kind};
use crate::ir::{self, FunctionId, Listing};
use crate::lang::{self, Language, view};
use crate::optimize::{self, Goal};
use crate::shared::locale::Locale;
use crate::source::FileId;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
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
    #[value(hide = true)]
    Tree,
    /// Aula's own intermediate representation, after its optimiser
    Ir,
    /// LLVM IR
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

pub struct Presentation {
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
            Self::Ast | Self::Dot | Self::Tree => Stage::Outlined,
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
        let language = self.language.filter(|_| !self.has_errors()).ok_or(Failure::HasErrors {})?;
        if has_codes && language != Language::Eda {
            return Err(Failure::CodesAreForEda {});
        }
        let (file, front_end) = (self.sources.file(FileId::default()), language.front_end());
        Ok(view::tokens(
            file,
            &(front_end.lex)(&file.text, FileId::default()),
            front_end.vocabulary,
            has_codes.then_some(lang::eda_code),
        ))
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
        let views = self
            .index
            .views
            .as_ref()
            .filter(|_| !self.diagnostics.iter().any(has_no_tree))
            .ok_or(Failure::HasErrors {})?;
        let tree = &views.abstracted;
        Ok(match (artefact, &how.function) {
            (Artefact::Ast, _) => views.checked.to_text(|row| row.label(how.listing_locale)),
            (Artefact::Tree, _) => tree.to_json(&self.sources, self.options.locale),
            (_, None) => tree.to_dot(self.options.locale),
            (_, Some(name)) => require_function(name, tree.function_names())
                .map(|()| tree.only(name).to_dot(self.options.locale))?,
        })
    }

    fn code(&self, artefact: Artefact, how: &Presentation) -> Result<Vec<u8>, Failure> {
        let program =
            if how.omits_checks { self.unchecked_program()? } else { self.optimized_program()?.0 };
        let purpose = Purpose {
            is_executable: false,
            is_for_listing: artefact != Artefact::Obj,
            omits_checks: how.omits_checks,
        };
        match artefact {
            Artefact::Ir => Ok(Listing(&program, &self.sources).to_string().into()),
            Artefact::Llvm => self.generate(&program, purpose, |code| code.llvm()),
            Artefact::Asm => self.generate(&program, purpose, |code| code.assembly()),
            Artefact::Obj => self.generate(&program, purpose, |code| code.object()),
            Artefact::Cfg => {
                let names = program
                    .functions
                    .iter()
                    .map(|function| &*function.name)
                    .filter(|name| !name.contains('.'));
                // Where a language's main block is no function, the entry holds it.
                let is_the_entry = |name: &&str| {
                    ["main", "Principal"].contains(name)
                        && !names.clone().any(|other| other == *name)
                };
                let name = how.function.as_deref().map(|name| {
                    if is_the_entry(&name) { &program[FunctionId::ENTRY].name } else { name }
                });
                name.map_or(Ok(()), |name| require_function(name, names))?;
                self.generate(&program, purpose, |code| code.graphs(name))?
                    .ok_or_else(|| Failure::Inlined { name: name.unwrap_or_default().into() })
            }
            _ => unreachable!("the rest are not made from the IR"),
        }
    }

    fn generate<T>(
        &self,
        program: &ir::Program,
        purpose: Purpose,
        finish: impl FnOnce(&Generated) -> T,
    ) -> Result<T, Failure> {
        Ok(codegen::generate(program, &self.sources, &self.code_options(purpose), finish)?)
    }

    /// The passes of -O2 only trade checks for tests, so they have nothing to do here.
    fn unchecked_program(&self) -> Result<ir::Program, Failure> {
        let mut program = self.checked_program()?.clone();
        let (level, piece_size) = (self.options.optimization.min(1), optimize::PIECE_SIZE);
        optimize::optimize(&mut program, Goal { level, piece_size, ..Goal::default() });
        optimize::remove_every_check(&mut program);
        Ok(program)
    }
}

fn require_function<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Result<(), Failure> {
    let known: Vec<&str> = known.collect();
    if known.contains(&name) {
        Ok(())
    } else {
        Err(Failure::NoSuchFunction {
            name: name.into(),
            known: crate::source::abbreviate(&known.join(", ")),
        })
    }
}
