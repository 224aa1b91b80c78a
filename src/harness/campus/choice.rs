//! Which of a student's files is the program. Where that is not certain, none is chosen.

use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobMatcher};

use super::names::{self, name_of};
use super::staging::Staged;
use super::unpacking::files_under;
use crate::frontend::TokenKind;
use crate::harness::results::NotGraded;
use crate::host::read_limited;
use crate::lang::{self, Language};
use crate::pipeline::Failure;
use crate::source::{FileId, decode};

/// Files that are never the program, though they may quote it.
const DATA: [&str; 10] = ["in", "out", "ans", "ll", "md", "html", "rtf", "tex", "log", "json"];
/// Other languages, which may look like one of aula's.
const FOREIGN: [&str; 10] = ["c", "h", "cpp", "java", "cs", "js", "py", "go", "pas", "sh"];

pub struct Program {
    pub path: PathBuf,
    pub language: Language,
    /// Whether its extension is that of another language.
    pub is_misnamed: bool,
    text: String,
    /// It has an odd extension and does not parse: enough to cast doubt, but not to be graded.
    is_doubtful: bool,
}

/// The teacher's `--file`.
pub struct Pattern(GlobMatcher);

impl Pattern {
    pub fn parse(text: &str) -> Result<Self, Failure> {
        // Letter case is folded here, since the library folds only that of ASCII.
        let folded = names::decode(text.as_bytes()).to_lowercase();
        let glob = GlobBuilder::new(&folded).build();
        let glob = glob.map_err(|_| Failure::BadPattern { pattern: text.into() })?;
        Ok(Self(glob.compile_matcher()))
    }

    /// The path, or any end of it, as it is or as it was before a download or Notepad added to it.
    fn matches(&self, path: &Path) -> bool {
        let whole = path.to_string_lossy().to_lowercase();
        let unnumbered = names::without_copy_number(&whole);
        let spellings = [&whole, unnumbered, unnumbered.trim_end_matches(".txt")];
        spellings.into_iter().any(|mut end| {
            while !self.0.is_match(end) {
                let Some((_, rest)) = end.split_once('/') else { return false };
                end = rest;
            }
            true
        })
    }
}

/// Downloading and renaming leave names such as `tarea.eda (1)` and `tarea.eda.txt`.
fn language_by_name(name: &str) -> Option<Language> {
    let name = names::without_copy_number(name).to_lowercase();
    Language::with_extension(&names::extension(name.trim_end_matches(".txt")))
}

impl Program {
    pub fn at(path: &Path) -> Option<Self> {
        let name = name_of(path);
        let extension = names::extension(&name);
        if DATA.contains(&&*extension) {
            return None;
        }
        let bytes = read_limited(std::fs::File::open(path).ok()?).ok()?;
        let text = decode(&bytes).ok().filter(|text| !text.trim().is_empty())?;
        let parses = |language: Language| (language.front_end().parses)(&text);
        let named = language_by_name(&name);
        let language = match named {
            Some(language) => misnamed_language(&text, language).unwrap_or(language),
            None => language_of(&text)?,
        };
        let is_certain = named.is_some() || parses(language);
        if !is_certain && (FOREIGN.contains(&&*extension) || names::is_documentation(&name)) {
            return None;
        }
        let is_plain = matches!(&*extension, "" | "txt") || extension.len() > 4;
        Some(Self {
            path: path.into(),
            language,
            is_misnamed: named.is_some_and(|named| named != language),
            is_doubtful: !is_certain && !is_plain,
            text,
        })
    }

    pub fn may_include(&self) -> bool {
        let includes = self.language.vocabulary().includes;
        includes.is_some_and(|includes| self.text.contains(includes.keyword))
    }

    /// The same program twice is one program, unless what it includes may differ.
    fn is_copy_of(&self, other: &Self) -> bool {
        self.text.trim_end() == other.text.trim_end()
            && (self.path.parent() == other.path.parent() || !self.may_include())
    }
}

/// The language that a text is in, if it is not the one that its name says.
fn misnamed_language(text: &str, named: Language) -> Option<Language> {
    /// Parsing is not under the limits of a run.
    const LARGEST: usize = 256 << 10;
    let parses = |language: Language| (language.front_end().parses)(text);
    if text.len() > LARGEST || parses(named) {
        return None;
    }
    lang::recognise(text).filter(|&language| parses(language))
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

fn listed<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> String {
    names::listed(paths.into_iter().map(|path| path.display().to_string()))
}

/// The path is relative to the root.
pub fn program(staged: &Staged, pattern: Option<&Pattern>) -> Result<Program, NotGraded> {
    let files = candidates(staged, pattern)?;
    let mut found = Vec::new();
    for path in &files {
        if let Some(program) = Program::at(&staged.root.join(path)) {
            found.push(Program { path: path.clone(), ..program });
        }
    }
    if found.iter().any(|program| !is_library(&program.text, program.language)) {
        found.retain(|program| !is_library(&program.text, program.language));
    }
    if !found.iter().all(|program| program.is_copy_of(&found[0])) {
        let names = listed(found.iter().map(|program| &program.path));
        return Err(NotGraded::SeveralPrograms { names });
    }
    let could_be_meant = |name: &String| match pattern {
        Some(pattern) => pattern.matches(Path::new(name)),
        None => language_by_name(name).is_some(),
    };
    let chosen = found.into_iter().find(|program| !program.is_doubtful);
    let is_lost = chosen.is_none() || staged.unopened.iter().any(could_be_meant);
    if is_lost && !staged.unopened.is_empty() {
        return Err(staged.cannot_open());
    }
    chosen.ok_or_else(|| {
        let names = listed(&files);
        if files.iter().all(|path| is_blank(&staged.root.join(path))) {
            NotGraded::OnlyEmpty { names }
        } else {
            NotGraded::NoProgram { names }
        }
    })
}

/// The files that are no backups, and that the pattern matches.
fn candidates(staged: &Staged, pattern: Option<&Pattern>) -> Result<Vec<PathBuf>, NotGraded> {
    let relative = |path: PathBuf| path.strip_prefix(&staged.root).unwrap_or(&path).to_owned();
    let is_backup =
        |path: &PathBuf| path.iter().any(|part| names::is_backup(&part.to_string_lossy()));
    let all = files_under(&staged.root)?.into_iter().map(relative);
    let (backups, files): (Vec<_>, Vec<_>) = all.partition(is_backup);
    let mut matching = files.clone();
    matching.retain(|path| pattern.is_none_or(|pattern| pattern.matches(path)));
    match pattern {
        _ if !matching.is_empty() => Ok(matching),
        _ if !staged.unopened.is_empty() => Err(staged.cannot_open()),
        Some(_) if !files.is_empty() => Err(NotGraded::NoMatch { names: listed(&files) }),
        _ => Err(NotGraded::OnlyBackups { names: listed(&backups) }),
    }
}

fn is_blank(path: &Path) -> bool {
    let is_small = path.metadata().is_ok_and(|file| file.len() < 4096);
    let text = || decode(&std::fs::read(path).ok()?).ok();
    is_small && text().is_some_and(|text| text.trim().is_empty())
}
