//! What `aula explain` says of each code.
//!
//! An entry of `explanations.txt` is `=== CODE EXTENSION`, a line of English, a line of Spanish, and
//! the programs under `--- wrong` and `--- right`. What cannot be shown is written as `<U+200B>` or
//! `<1001 times (>`. A fault in the very bytes of a file has no example.

use super::{Label, Wording};
use crate::shared::locale::{Bilingual, Locale};

const ENTRIES: &str = include_str!("explanations.txt");

/// Gives nothing for a code that does not exist.
pub fn explain(code: &str, locale: Locale) -> Option<String> {
    let code = code.trim_matches(['[', ']']).to_uppercase();
    let entry =
        ENTRIES.split("=== ").find(|entry| entry.split_whitespace().next() == Some(&code))?;
    let mut parts = entry.split("--- ");
    let [heading, english, spanish] = parts.next()?.lines().collect::<Vec<_>>().try_into().ok()?;
    let text = Bilingual::new(english, spanish).get(locale);
    let file = format!("p.{}", heading.rsplit(' ').next()?);
    let labels = [Label::WrongExample { file: file.clone() }, Label::MendedExample { file }];
    let examples = labels.into_iter().zip(parts).map(|(label, part)| {
        let program: String = part.lines().skip(1).map(|line| format!("    {line}\n")).collect();
        format!("\n{}\n\n{program}", label.word(locale))
    });
    Some(wrapped(&format!("{code}: {text}")) + &examples.collect::<String>())
}

fn wrapped(text: &str) -> String {
    textwrap::fill(
        text,
        textwrap::Options::new(78).word_splitter(textwrap::WordSplitter::NoHyphenation),
    ) + "\n"
}
