//! The languages. Each is a folder that implements `frontend::Definition`, and a row in the table below.

mod eda;
mod facts;
mod frabit;
mod guardedusb;
mod recognise;
mod sbscript;
mod unnoba;

use std::path::Path;

pub use facts::facts;
pub use recognise::recognise;

use crate::frontend::{FrontEnd, Vocabulary};

macro_rules! languages {
    ($($(#[$doc:meta])* $variant:ident => $definition:ty,)*) => {
        /// One of the languages that aula compiles.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[cfg_attr(feature = "native", derive(clap::ValueEnum), value(rename_all = "lower"))]
        #[non_exhaustive]
        pub enum Language {
            $($(#[$doc])* $variant,)*
        }

        impl Language {
            pub(crate) fn all() -> impl Iterator<Item = Self> {
                [$(Self::$variant,)*].into_iter()
            }

            pub(crate) fn front_end(self) -> FrontEnd {
                match self {
                    $(Self::$variant => FrontEnd::of::<$definition>(),)*
                }
            }
        }
    };
}

languages! {
    /// GuardedUSB, in `.gusb` files.
    GuardedUsb => guardedusb::GuardedUsb,
    /// UNNOBA, in `.unb` files.
    Unnoba => unnoba::Unnoba,
    /// EDA, in `.eda` files.
    Eda => eda::Eda,
    /// Frabit, in `.frb` files.
    Frabit => frabit::Frabit,
    /// SBScript, in `.sbs` files.
    SbScript => sbscript::SbScript,
}

impl Language {
    pub(crate) fn vocabulary(self) -> &'static Vocabulary {
        self.front_end().vocabulary
    }

    pub(crate) fn from_id(id: &str) -> Option<Self> {
        Self::all().find(|language| id.eq_ignore_ascii_case(language.vocabulary().id))
    }

    pub(crate) fn from_extension(path: &Path) -> Option<Self> {
        Self::with_extension(path.extension()?.to_str()?)
    }

    pub(crate) fn with_extension(extension: &str) -> Option<Self> {
        Self::all().find(|language| extension.eq_ignore_ascii_case(language.vocabulary().extension))
    }
}
