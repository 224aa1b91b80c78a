//! Which of a student's files is the program.

use std::path::{Path, PathBuf};

use globset::GlobMatcher;

use super::results::NotGraded;
use super::staging::files_under;
use crate::frontend::TokenKind;
use crate::host::read_limited;
use crate::lang::{self, Language};
use crate::source::{FileId, decode};

pub struct Program {
    pub path: PathBuf,
    pub language: Language,
    text: String,
    /// Whether it has a language's extension, or at least parses.
    is_certain: bool,
}

impl Program {
    pub fn at(path: &Path) -> Option<Self> {
        let bytes = read_limited(std::fs::File::open(path).ok()?).ok()?;
        let text = decode(&bytes).ok().filter(|text| !text.trim().is_empty())?;
        // Downloading and renaming leave names such as `tarea.eda (1)` and `tarea.eda.txt`.
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let extensions: Vec<&str> =
            name.split('.').skip(1).filter_map(|part| part.split(" (").next()).collect();
        let named = match extensions[..] {
            [.., extension, "txt"] | [.., extension] => {
                Language::from_extension(Path::new(&format!("p.{extension}")))
            }
            [] => None,
        };
        let is_something_else = ["in", "out", "ans", "ll", "md", "html", "rtf", "bak", "swp"]
            .map(Some)
            .contains(&extensions.last().copied())
            || name.ends_with('~');
        let language = match named {
            Some(language) => language,
            None if is_something_else => return None,
            None => language_of(&text)?,
        };
        let is_certain = named.is_some() || (language.front_end().parses)(&text);
        let is_plain =
            extensions.last().is_none_or(|&extension| extension == "txt" || extension.len() > 4);
        (is_certain || is_plain).then(|| Self { path: path.into(), language, text, is_certain })
    }

    fn may_include(&self) -> bool {
        let includes = self.language.vocabulary().includes;
        includes.is_some_and(|includes| self.text.contains(includes.keyword))
    }
}

/// Whether it has no entry, in a language where another file may include it.
pub fn is_library(text: &str, language: Language) -> bool {
    let vocabulary = language.vocabulary();
    let tokens = (language.front_end().lex)(text, FileId::default());
    let has_entry = tokens.iter().any(|token| vocabulary.entry == Some(&text[token.span.range()]));
    vocabulary.includes.is_some() && !has_entry
}

/// Prose may name a language's keywords, but it puts one word after another, as no program does.
pub fn language_of(text: &str) -> Option<Language> {
    let language = lang::recognise(text)?;
    let mut tokens = (language.front_end().lex)(text, FileId::default());
    tokens.retain(|token| token.kind != TokenKind::Comment);
    let in_a_row = tokens
        .windows(2)
        .filter(|pair| pair.iter().all(|token| token.kind == TokenKind::Name))
        .count();
    (5 * in_a_row < tokens.len()).then_some(language)
}

/// The path is relative to `root`.
pub fn program(root: &Path, pattern: Option<&GlobMatcher>) -> Result<Program, NotGraded> {
    let files = files_under(root)?;
    let relative = |path: &Path| path.strip_prefix(root).unwrap_or(path).to_owned();
    let mut found: Vec<Program> = files
        .iter()
        .filter_map(|path| Program::at(path))
        .map(|program| Program { path: relative(&program.path), ..program })
        .collect();
    let is_chosen = |program: &Program| {
        pattern.is_some_and(|pattern| {
            pattern.is_match(&program.path)
                || program.path.file_name().is_some_and(|name| pattern.is_match(name))
        })
    };
    let preferences: [&dyn Fn(&Program) -> bool; 3] =
        [&is_chosen, &|program| program.is_certain, &|program| {
            !is_library(&program.text, program.language)
        }];
    for is_preferred in preferences {
        if found.iter().any(is_preferred) {
            found.retain(is_preferred);
        }
    }
    let names = |paths: Vec<PathBuf>| {
        paths.iter().take(6).map(|path| path.display().to_string()).collect::<Vec<_>>().join(", ")
    };
    // The same program twice is one program, unless what it includes may differ.
    let is_copy = |other: &Program| {
        other.text == found[0].text
            && (other.path.parent() == found[0].path.parent() || !other.may_include())
    };
    if !found.iter().all(is_copy) {
        return Err(NotGraded::SeveralPrograms {
            names: names(found.into_iter().map(|program| program.path).collect()),
        });
    }
    found.into_iter().next().ok_or_else(|| {
        let is_blank = |path: &PathBuf| {
            path.metadata().is_ok_and(|file| file.len() < 4096)
                && std::fs::read(path)
                    .is_ok_and(|bytes| decode(&bytes).is_ok_and(|text| text.trim().is_empty()))
        };
        let names = names(files.iter().map(|path| relative(path)).collect());
        if files.iter().all(is_blank) {
            NotGraded::OnlyEmpty { names }
        } else {
            NotGraded::NoProgram { names }
        }
    })
}
