//! How messages are declared.

use crate::shared::locale::{Bilingual, Locale};

/// Anything that can be put into words.
pub trait Wording {
    fn word(&self, locale: Locale) -> String;
}

macro_rules! same_in_every_locale {
    ($($type:ty),*) => {$(
        impl Wording for $type {
            fn word(&self, _: Locale) -> String {
                self.to_string()
            }
        }
    )*};
}
same_in_every_locale!(&'static str, i64, u64, usize);

impl Wording for Bilingual<'_> {
    fn word(&self, locale: Locale) -> String {
        self.get(locale).into()
    }
}

/// A user's text may hold characters that a terminal would obey.
impl Wording for String {
    fn word(&self, _: Locale) -> String {
        self.replace(|c: char| c.is_control(), "\u{fffd}")
    }
}

/// Declares an enum of messages, each with its arguments, its English and its Spanish.
/// An entry that lacks a language does not compile.
macro_rules! catalogue {
    ($(#[$meta:meta])* $visibility:vis enum $name:ident {
        $($code:ident: $variant:ident { $($field:ident: $type:ty),* } => $english:literal, $spanish:literal;)*
    }) => {
        $crate::diagnostics::catalogue! {
            $(#[$meta])* $visibility enum $name { $($variant { $($field: $type),* } => $english, $spanish;)* }
        }

        impl $name {
            pub fn code(&self) -> &'static str {
                match self {
                    $(Self::$variant { .. } => stringify!($code),)*
                }
            }
        }
    };
    ($(#[$meta:meta])* $visibility:vis enum $name:ident {
        $($(#[$condition:meta])? $variant:ident { $($field:ident: $type:ty),* } => $english:literal, $spanish:literal;)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Debug, PartialEq)]
        $visibility enum $name {
            $($(#[$condition])? $variant { $($field: $type),* },)*
        }

        impl $crate::diagnostics::Wording for $name {
            fn word(&self, locale: $crate::shared::locale::Locale) -> String {
                match self {
                    $($(#[$condition])? Self::$variant { $($field),* } => {
                        $(let $field = $crate::diagnostics::Wording::word($field, locale);)*
                        $crate::shared::locale::translate!(locale, $english, $spanish)
                    })*
                }
            }
        }
    };
}
pub(crate) use catalogue;
