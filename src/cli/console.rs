//! Talking to the user on stderr, in their language and colours.

use std::fs::File;
use std::io::{self, Read, stderr};
use std::panic::PanicHookInfo;
use std::path::Path;

use anstream::AutoStream;
use clap::ColorChoice;

use super::arguments::LocaleName;
use super::{INTERNAL_ERROR, PROGRAM_HAS_ERRORS, WRONG_USAGE};
use crate::diagnostics::{self, Label, Wording};
use crate::host::{Disk, read_limited};
use crate::pipeline::{Compilation, Failure, Options, Stage, is_llvm_ir};
use crate::posix::{self, STDERR, STDIN};
use crate::shared::locale::Locale;

#[derive(Clone, Copy)]
pub struct Console {
    pub locale: Locale,
    /// English unless `--locale` says otherwise.
    pub locale_by_flag: Locale,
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
        let locale_by_flag =
            if locale == Some(LocaleName::Es) { Locale::Spanish } else { Locale::English };
        Self {
            locale: if locale.is_some() { locale_by_flag } else { from_environment() },
            locale_by_flag,
            is_styled: match color {
                ColorChoice::Auto => AutoStream::choice(&stderr()) != anstream::ColorChoice::Never,
                choice => choice == ColorChoice::Always,
            },
        }
    }

    /// The locale of help and usage errors, which is needed before the arguments can be parsed.
    pub fn locale_of_usage() -> Locale {
        let words: Vec<_> = std::env::args_os().take_while(|word| word != "--").collect();
        let is_named = |name: &str| {
            words.windows(2).any(|pair| pair[0] == "--locale" && pair[1] == name)
                || words.iter().any(|word| *word == *format!("--locale={name}"))
        };
        let named = [("es", LocaleName::Es), ("en", LocaleName::En)]
            .into_iter()
            .find(|(name, _)| is_named(name));
        Self::new(named.map(|(_, locale)| locale), ColorChoice::Never).locale
    }

    /// A program's bytes, and how messages name it.
    pub fn read(path: &Path) -> Result<(&Path, Vec<u8>), Failure> {
        let (name, bytes) = if path == "-" {
            (Path::new("<stdin>"), read_limited(PatientStdin))
        } else {
            (path, File::open(path).and_then(read_limited))
        };
        Ok((name, bytes.map_err(Failure::reading(name))?))
    }

    /// Reads and checks a program, and says nothing.
    pub fn load(path: &Path, stage: Stage, options: &Options) -> Result<Compilation, Failure> {
        let (name, bytes) = Self::read(path)?;
        if is_llvm_ir(name, &bytes, options) {
            return Compilation::of_llvm_ir(name, &bytes, options);
        }
        Compilation::up_to(stage, name, &bytes, options, &Disk)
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
        if matches!(failure, Failure::FalseClaim { .. }) { INTERNAL_ERROR } else { WRONG_USAGE }
    }

    pub fn internal_error(self, panic: &PanicHookInfo) {
        self.error(
            &Label::InternalError { details: panic.to_string().replace('\n', " ") }
                .word(self.locale),
        );
    }

    pub fn note(self, label: Label) {
        say(&(label.word(self.locale) + "\n"));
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

/// Unlike the standard library's, it waits for a non-blocking pipe.
struct PatientStdin;

impl Read for PatientStdin {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(posix::read(STDIN, buffer)?)
    }
}

fn say(text: &str) {
    // There is no stream left on which to report that stderr failed.
    _ = posix::write_all(STDERR, text.as_bytes());
}
