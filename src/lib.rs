//! A native compiler for five university teaching languages: GuardedUSB, UNNOBA, EDA, Frabit and
//! SBScript.
//!
//! [`Compilation::new`] parses and checks a program. If it has no errors, it can be built into a
//! standalone executable or run on the reference interpreter.
//!
//! Without its default features the crate is the *portable core*: all but LLVM, the linker and the
//! command line. It then reaches files, streams and the clock only through a [`portable::Host`].
//!
//! ```
//! # #[cfg(feature = "native")] {
//! use std::path::Path;
//! use std::process::Command;
//!
//! use aula::{Compilation, Options};
//!
//! let options = Options::default();
//! let faulty = Compilation::new(Path::new("sum.gusb"), b"|[ println totl ]|", &options)?;
//! assert!(faulty.has_errors());
//! assert!(faulty.messages().contains("`totl` is not declared"));
//!
//! let program = Compilation::new(Path::new("answer.gusb"), b"|[ println 6 * 7 ]|", &options)?;
//! let folder = tempfile::tempdir()?;
//! let executable = folder.path().join("answer");
//! program.build(&executable)?;
//! assert_eq!(Command::new(executable).output()?.stdout, b"42\n");
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![warn(missing_docs)]
// Much of the core is used only by the command line, whose build finds what is really dead.
#![cfg_attr(not(feature = "native"), allow(dead_code, unused_imports))]

extern crate alloc;

mod compare;
mod diagnostics;
mod escape;
mod frontend;
mod host;
mod interpreter;
mod ir;
mod lang;
mod lsp;
mod optimize;
mod pipeline;
mod protocol;
#[path = "../runtime/shared/mod.rs"]
mod shared;
mod source;
mod stepping;
#[doc(hidden)]
pub mod test_support;
mod workbench;

#[cfg(feature = "native")]
mod cli;
#[cfg(feature = "native")]
mod codegen;
#[cfg(feature = "native")]
mod harness;
#[cfg(feature = "native")]
#[path = "../runtime/posix/mod.rs"]
mod posix;

/// The standard library takes these from the C library. `ide/engine` links musl's `pow` there too.
#[cfg(not(feature = "native"))]
mod libm {
    pub fn pow(base: f64, exponent: f64) -> f64 {
        base.powf(exponent)
    }

    pub fn sqrt(square: f64) -> f64 {
        square.sqrt()
    }

    pub fn fmod(dividend: f64, divisor: f64) -> f64 {
        dividend % divisor
    }
}
#[cfg(feature = "native")]
use posix::musl as libm;

/// For running aula where there is no operating system of the usual kind, such as in a browser.
pub mod portable {
    pub use crate::host::{Host, Stream};
    pub use crate::lsp::LanguageServer;
    pub use crate::protocol::Server;
    pub use crate::stepping::DebugAdapter;
    #[doc(hidden)]
    pub use crate::workbench::Workbench;
}

#[cfg(feature = "native")]
#[doc(hidden)]
pub use cli::main as command_line;
pub use lang::Language;
pub use pipeline::{Compilation, Error, Options};
pub use shared::locale::Locale;
