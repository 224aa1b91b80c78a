//! The settings that testing and grading share.

use std::ffi::OsString;

use super::process::Limits;
use crate::compare::Comparison;

pub struct Setup {
    pub limits: Limits,
    pub comparison: Comparison,
    pub refusal: Refusal,
    pub jobs: Option<u16>,
    /// Passed on to each `aula`.
    pub flags: Vec<OsString>,
}

/// How another implementation shows that it refuses a program.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Refusal {
    Status,
    Word,
}
