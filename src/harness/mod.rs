//! `aula test` and `aula grade`: running many programs under limits, and judging what they print.
//!
//! Compiling and interpreting happen in child `aula` processes, so that the limits hold for them too.

mod cases;
mod choice;
mod discover;
pub mod exercises;
mod folders;
mod grading;
mod judge;
mod process;
mod results;
mod runner;
mod setup;
mod staging;
mod submissions;
mod supervisor;
mod testing;
mod usage;

pub use grading::{Grading, Phase, grade};
pub use process::Limits;
pub use results::Results;
pub use setup::{Refusal, Setup};
pub use testing::{Testing, test};
