//! A line of help for each keyword.

use crate::shared::locale::Locale;

/// Each line is extensions or `all`, keywords, English and Spanish, between ` | `. The first that fits counts.
const KEYWORDS: &str = include_str!("keywords.txt");

pub fn help(word: &str, extension: &str, locale: Locale) -> Option<&'static str> {
    KEYWORDS.lines().find_map(|line| {
        let [languages, words, english, spanish] =
            line.splitn(4, " | ").collect::<Vec<_>>().try_into().ok()?;
        let applies = (languages == "all" || languages.contains(extension))
            && words.split(' ').any(|known| known == word);
        applies.then_some(if locale == Locale::Spanish { spanish } else { english })
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::Language;

    #[test]
    fn every_keyword_has_its_line() {
        for vocabulary in Language::all().map(|language| language.front_end().vocabulary) {
            for word in vocabulary.keywords.split(' ') {
                assert!(
                    help(word, vocabulary.extension, Locale::Spanish).is_some(),
                    "{word} in {}",
                    vocabulary.extension
                );
            }
        }
    }
}
