//! The uses of a name, and renaming it.

use std::collections::{HashMap, HashSet};
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types::{Location, Range, TextDocumentPositionParams, TextEdit, Uri, WorkspaceEdit};

use super::documents::Documents;
use super::navigation::{cursor, declaration, innermost};
use super::positions::range;
use crate::diagnostics::{Diagnostic, Label, Wording};
use crate::frontend::{Patch, Token, TokenKind};
use crate::pipeline::{Compilation, Options, Stage};
use crate::source::{FileId, Loader, SourceFile, Span};

/// The mentions of one name in one program, with its declaration first.
struct Uses {
    main: Uri,
    program: Rc<Compilation>,
    spans: Vec<Span>,
}

pub fn name_at(documents: &mut Documents, at: &TextDocumentPositionParams) -> Option<Range> {
    let program = documents.checked(&at.text_document.uri)?;
    innermost(&program.index.mentions, cursor(&program, at))
        .map(|&(span, _)| range(&program.sources, span))
}

struct Search {
    found: Vec<Uses>,
    /// Why some uses may be missing.
    doubt: Option<Label>,
}

/// In every program that could include the declaration, open or not.
fn search(documents: &mut Documents, at: &TextDocumentPositionParams) -> Option<Search> {
    let own = documents.checked(&at.text_document.uri)?;
    let (_, declared) = declaration(&own, innermost(&own.index.mentions, cursor(&own, at))?.1);
    let home = documents.uri_of(&at.text_document.uri, &own, declared.file)?;
    let home_file = own.sources.file(declared.file);
    let name = &home_file.text[declared.range()];
    let open = documents.uris().into_iter();
    let mut programs: Vec<_> =
        open.filter_map(|uri| Some((documents.checked(&uri)?, uri))).collect();
    let mut doubt = None;
    match documents.closed_includers(&at.text_document.uri) {
        Ok(closed) => programs.extend(closed.into_iter().map(|(uri, program)| (program, uri))),
        Err(_) => doubt = Some(Label::CannotSearchFolder {}),
    }
    let within = |(program, main): (Rc<Compilation>, Uri)| {
        let mut files = (0..program.sources.files().len() as u32).map(FileId);
        let file =
            files.find(|&file| documents.uri_of(&main, &program, file).as_ref() == Some(&home));
        // An error may be why a program does not include the file that it names.
        let names_it = |file: &SourceFile| file.text.contains(home_file.base_name());
        let may_include = program.may_include() && program.sources.files().iter().any(names_it);
        let is_malformed =
            program.diagnostics.iter().any(|found| found.is_error() && found.is_about_form());
        if (file.is_some() || (may_include && is_malformed))
            && let Some(file) = unresolved_mention(&program, name)
        {
            doubt = Some(Label::CannotReachEveryUse { file });
        }
        let declared = Span { file: file?, ..declared };
        let mentions = program
            .index
            .mentions
            .iter()
            .filter(|&&(_, symbol)| declaration(&program, symbol).1 == declared);
        let mut spans: Vec<Span> =
            mentions.map(|&(span, _)| span).filter(|span| !span.range().is_empty()).collect();
        spans.sort_by_key(|&span| (span != declared, span));
        spans.dedup();
        Some(Uses { main, program, spans })
    };
    let found = programs.into_iter().filter_map(within).collect();
    Some(Search { found, doubt })
}

/// The file in which an error has kept the checker from finding what a `name` stands for.
fn unresolved_mention(program: &Compilation, name: &str) -> Option<String> {
    let lex = program.language.filter(|_| program.has_errors())?.front_end().lex;
    let resolved: HashSet<Span> = program.index.mentions.iter().map(|&(span, _)| span).collect();
    // A library that is checked alone may use what only its includer declares.
    let is_answered = |span: Span| {
        let is_undeclared = |found: &Diagnostic| found.span == span && !found.is_about_form();
        resolved.contains(&span) || program.diagnostics.iter().any(is_undeclared)
    };
    let has_one = |&(file, id): &(&SourceFile, u32)| {
        let is_name = |token: &&Token| file.text[token.span.range()] == *name;
        lex(&file.text, FileId(id)).iter().filter(is_name).any(|token| !is_answered(token.span))
    };
    let is_malformed = |found: &&Diagnostic| found.is_error() && found.is_about_form();
    let malformed = program.diagnostics.iter().find(is_malformed);
    let files = program.sources.files();
    let uses_it = files.iter().any(|file| file.text.contains(name));
    let file = match malformed {
        Some(error) if uses_it => program.sources.file(error.span.file),
        _ => files.iter().zip(0..).find(has_one)?.0,
    };
    Some(file.base_name().into())
}

fn locations(documents: &Documents, uses: &[Uses], skipped: usize) -> Vec<Location> {
    let each = uses.iter().flat_map(|Uses { main, program, spans }| {
        spans.iter().skip(skipped).filter_map(|&span| {
            Some(Location::new(
                documents.uri_of(main, program, span.file)?,
                range(&program.sources, span),
            ))
        })
    });
    let mut found: Vec<Location> = each.collect();
    found.sort_by_key(|location| (location.uri.clone(), location.range.start));
    found.dedup();
    found
}

pub fn find(
    documents: &mut Documents,
    at: &TextDocumentPositionParams,
    with_declaration: bool,
) -> Option<Vec<Location>> {
    let uses = search(documents, at)?.found;
    Some(locations(documents, &uses, usize::from(!with_declaration)))
}

pub fn rename(
    documents: &mut Documents,
    at: &TextDocumentPositionParams,
    name: &str,
) -> Result<WorkspaceEdit, String> {
    let locale = documents.options.locale;
    let search = search(documents, at).ok_or_else(|| Label::NothingToRename {}.word(locale))?;
    if let Some(doubt) = search.doubt {
        return Err(doubt.word(locale));
    }
    let uses = search.found;
    let tokens = documents
        .language(&at.text_document.uri)
        .map(|language| (language.front_end().lex)(name, FileId::default()));
    if !matches!(tokens.as_deref(), Some([only]) if only.kind == TokenKind::Name && only.span.range().len() == name.len())
    {
        return Err(Label::BadName { name: name.into() }.word(locale));
    }
    if !uses.iter().all(|uses| keeps_its_meaning(uses, name, documents)) {
        return Err(Label::NameClashes { name: name.into() }.word(locale));
    }
    let mut changes: HashMap<Uri, Vec<TextEdit>> = HashMap::new();
    for Location { uri, range } in locations(documents, &uses, 0) {
        changes.entry(uri).or_default().push(TextEdit::new(range, name.into()));
    }
    Ok(WorkspaceEdit::new(changes))
}

/// Whether, after the renaming, every name still stands for what it did, and no error is new.
fn keeps_its_meaning(
    Uses { program, spans, .. }: &Uses,
    name: &str,
    documents: &Documents,
) -> bool {
    let renamed = program.sources.files().iter().zip(0..).map(|(file, id)| {
        let edits: Vec<_> = spans
            .iter()
            .filter(|span| span.file == FileId(id))
            .map(|span| span.replaced_by(name))
            .collect();
        (
            file.path.clone(),
            Patch::apply(&file.text, edits.iter()).map(|(text, _)| text).unwrap_or_default(),
        )
    });
    let files = Renamed { texts: renamed.collect(), documents };
    let main = &program.sources.files()[0].path;
    let options = Options { language: program.language, ..documents.options.clone() };
    let meaning = |program: &Compilation| {
        let symbols: Vec<_> = program.index.mentions.iter().map(|&(_, symbol)| symbol).collect();
        (symbols, program.diagnostics.iter().filter(|found| found.is_error()).count())
    };
    Compilation::up_to(Stage::Checked, main, files.texts[main].as_bytes(), &options, &files)
        .is_ok_and(|after| meaning(&after) == meaning(program))
}

struct Renamed<'a> {
    texts: HashMap<PathBuf, String>,
    documents: &'a Documents,
}

impl Loader for Renamed<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        self.texts.get(path).map(|text| text.clone().into()).ok_or(io::ErrorKind::NotFound.into())
    }

    fn identify(&self, path: &Path) -> PathBuf {
        self.documents.identify(path)
    }
}
