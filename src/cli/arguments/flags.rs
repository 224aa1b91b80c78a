//! The options of every command that compiles.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, ValueEnum};

use crate::diagnostics::{Label, Wording};
use crate::lang::Language;
use crate::optimize::{PASSES, Thresholds};
use crate::pipeline::{Options, parse_constant};
use crate::shared::locale::Locale;

#[derive(Args)]
#[command(next_help_heading = "Compiling")]
pub struct Flags {
    /// The program's language [default: from the extension, or else the content]
    #[arg(long, value_name = "NAME", ignore_case = true)]
    lang: Option<Language>,
    /// Optimisation level, 0 to 3 [default: 2, or 0 with -g]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = clap::value_parser!(u8).range(0..=3), overrides_with = "level")]
    level: Option<u8>,
    /// Include debugging information
    #[arg(short = 'g')]
    debug: bool,
    /// The processor to compile for [default: native for run, a portable one otherwise]
    #[arg(long, value_name = "NAME")]
    cpu: Option<String>,
    /// What integer overflow does
    #[arg(long, value_name = "MODE", default_value = "trap")]
    overflow: OverflowMode,
    /// Treat warnings as errors
    #[arg(long)]
    strict: bool,
    /// Hide advice about code that is legal but surely not meant
    #[arg(long)]
    no_advice: bool,
    /// Define a named constant (Frabit)
    #[arg(short = 'D', value_name = "NAME=INT", value_parser = parse_constant)]
    constants: Vec<(String, i64)>,
    /// The folder for drawings (SBScript)
    #[arg(long, value_name = "DIR")]
    images: Option<PathBuf>,
    /// For aula's own tests: cut functions into pieces of this many IR nodes
    #[arg(long, hide = true, default_value_t = Thresholds::default().piece_size)]
    piece_size: usize,
    /// For aula's own tests: narrow the arrays of at least this many bytes
    #[arg(long, hide = true, default_value_t = Thresholds::default().narrow_from)]
    narrow_from: u64,
    /// For aula's own tests: defer the checks of at most this many iterations together
    #[arg(long, hide = true, default_value_t = Thresholds::default().block_length)]
    block_length: u16,
    /// For aula's own benchmark: leave out this pass of the optimiser
    #[arg(long, hide = true, value_name = "PASS", value_parser = parse_pass)]
    without: Option<&'static str>,
}

impl Flags {
    pub fn options(&self, locale: Locale) -> Options {
        Options {
            language: self.lang,
            optimization: self.level.unwrap_or(if self.debug { 0 } else { 2 }),
            strict: self.strict,
            wrapping: self.overflow == OverflowMode::Wrap,
            constants: self.constants.iter().cloned().collect(),
            locale,
            hides_advice: self.no_advice,
            omits_source: false,
            debug_info: self.debug,
            cpu: self.cpu.clone(),
            images: self.images.clone(),
            journal: None,
            thresholds: Thresholds {
                piece_size: self.piece_size,
                narrow_from: self.narrow_from,
                block_length: self.block_length,
            },
            omitted_pass: self.without,
        }
    }

    /// The same flags, for another `aula`.
    pub fn repeated(&self, locale: Locale) -> Vec<OsString> {
        let name = |value: Option<clap::builder::PossibleValue>| {
            value.map(|value| value.get_name().to_owned()).unwrap_or_default()
        };
        let always = [
            format!("--overflow={}", name(self.overflow.to_possible_value())),
            format!("--locale={}", Label::LanguageTag {}.word(locale)),
            "--color=never".into(),
        ];
        let given = [
            self.lang.map(|language| format!("--lang={}", name(language.to_possible_value()))),
            self.level.map(|level| format!("-O{level}")),
            self.cpu.as_ref().map(|cpu| format!("--cpu={cpu}")),
            self.debug.then(|| "-g".into()),
            self.strict.then(|| "--strict".into()),
            self.no_advice.then(|| "--no-advice".into()),
        ];
        let constants = self.constants.iter().map(|(name, value)| format!("-D{name}={value}"));
        always
            .into_iter()
            .chain(given.into_iter().flatten())
            .chain(constants)
            .map(Into::into)
            .collect()
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum OverflowMode {
    Trap,
    Wrap,
}

fn parse_pass(name: &str) -> Result<&'static str, String> {
    let pass = PASSES.iter().find(|pass| pass.name == name);
    pass.map(|pass| pass.name).ok_or_else(|| "there is no such pass".into())
}
