//! Talking to the user on stderr, in their language and colours.

use std::fs::File;
use std::io::{Write, stderr, stdin};
use std::panic::PanicHookInfo;
use std::path::Path;

use anstream::AutoStream;
use clap::ColorChoice;

use super::arguments::LocaleName;
use super::{PROGRAM_HAS_ERRORS, WRONG_USAGE};
use crate::diagnostics::{self, Label, Wording};
use crate::pipeline::{Compilation, Failure, Options, Stage};
use crate::shared::locale::Locale;
use crate::source::{Disk, read_limited};

#[derive(Clone, Copy)]
pub struct Console {
    pub locale: Locale,
    is_styled: bool,
}

impl Console {
    pub fn new(locale: Option<LocaleName>, color: ColorChoice) -> Self {
        let from_environment = || {
            let mut settings = ["LC_ALL", "LC_MESSAGES", "LANG"]
                .into_iter()
                .filter_map(|name| std::env::var(name).ok());
            settings
                .find(|value| !value.is_empty())
                .map_or(Locale::English, |value| Locale::from_tag(&value))
        };
        Self {
            locale: locale.map_or_else(from_environment, |name| {
                if name == LocaleName::Es { Locale::Spanish } else { Locale::English }
            }),
            is_styled: match color {
                ColorChoice::Auto => AutoStream::choice(&stderr()) != anstream::ColorChoice::Never,
                choice => choice == ColorChoice::Always,
            },
        }
    }

    /// Reads and checks a program, and says nothing.
    pub fn load(path: &Path, stage: Stage, options: &Options) -> Result<Compilation, Failure> {
        let (name, bytes) = if path == "-" {
            (Path::new("<stdin>"), read_limited(stdin()))
        } else {
            (path, File::open(path).and_then(read_limited))
        };
        Compilation::up_to(stage, name, &bytes.map_err(Failure::reading(name))?, options, &Disk)
    }

    /// Reads and checks a program, and shows its diagnostics.
    pub fn compile(
        self,
        path: &Path,
        stage: Stage,
        options: &Options,
    ) -> Result<Compilation, Failure> {
        let compilation = Self::load(path, stage, options)?;
        self.show(&compilation);
        if compilation.has_errors() { Err(Failure::HasErrors {}) } else { Ok(compilation) }
    }

    pub fn show(self, compilation: &Compilation) {
        say(&diagnostics::render(
            &compilation.diagnostics,
            &compilation.sources,
            self.locale,
            self.is_styled,
        ));
    }

    /// Reports a failure, and returns the exit status for it.
    pub fn fail(self, failure: &Failure) -> u8 {
        if *failure == (Failure::HasErrors {}) {
            return PROGRAM_HAS_ERRORS;
        }
        self.error(&failure.word(self.locale));
        WRONG_USAGE
    }

    pub fn internal_error(self, panic: &PanicHookInfo) {
        self.error(
            &Label::InternalError { details: panic.to_string().replace('\n', " ") }
                .word(self.locale),
        );
    }

    fn error(self, message: &str) {
        let style = if self.is_styled {
            annotate_snippets::renderer::DEFAULT_ERROR_STYLE
        } else {
            Default::default()
        };
        say(&format!("{style}{}{style:#}: {message}\n", Label::Error {}.word(self.locale)));
    }
}

fn say(text: &str) {
    // There is no stream left on which to report that stderr failed.
    _ = stderr().write_all(text.as_bytes());
}
