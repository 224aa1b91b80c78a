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

/// Formats one message. Taking both languages at once means that neither can be left out.
macro_rules! translate {
    ($locale:expr, $english:literal, $spanish:literal) => {
        match $locale {
            $crate::shared::locale::Locale::English => alloc::fmt::format(format_args!($english)),
            $crate::shared::locale::Locale::Spanish => alloc::fmt::format(format_args!($spanish)),
        }
    };
}
pub(crate) use translate;
