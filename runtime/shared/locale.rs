//! The human language of messages.

/// The human language that messages are written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(u32)]
#[non_exhaustive]
pub enum Locale {
    /// English.
    #[default]
    English,
    /// Spanish.
    Spanish,
}

impl Locale {
    /// The locale for a tag such as `es`, `es-GT` or `es_AR.UTF-8`; English for any other.
    pub fn from_tag(tag: &str) -> Self {
        let language = tag.split(|c: char| !c.is_ascii_alphabetic()).next();
        if language.is_some_and(|code| code.eq_ignore_ascii_case("es")) {
            Self::Spanish
        } else {
            Self::English
        }
    }
}

/// A fixed text. This and `translate!` are the only places that choose by locale, and both take
/// the two languages at once, so a missing translation does not compile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bilingual<'a> {
    english: &'a str,
    spanish: &'a str,
}

impl<'a> Bilingual<'a> {
    pub const fn new(english: &'a str, spanish: &'a str) -> Self {
        Self { english, spanish }
    }

    pub fn get(self, locale: Locale) -> &'a str {
        match locale {
            Locale::English => self.english,
            Locale::Spanish => self.spanish,
        }
    }
}

/// Formats a message with arguments.
macro_rules! translate {
    ($locale:expr, $english:literal, $spanish:literal) => {
        match $locale {
            $crate::shared::locale::Locale::English => alloc::fmt::format(format_args!($english)),
            $crate::shared::locale::Locale::Spanish => alloc::fmt::format(format_args!($spanish)),
        }
    };
}
pub(crate) use translate;
