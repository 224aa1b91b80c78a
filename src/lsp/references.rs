//! The uses of a name, and renaming it.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types::{Location, Range, TextDocumentPositionParams, TextEdit, Uri, WorkspaceEdit};

use super::documents::Documents;
use super::navigation::{cursor, declaration, innermost};
use super::positions::range;
use crate::diagnostics::{Label, Wording};
use crate::frontend::{Patch, TokenKind};
use crate::pipeline::{Compilation, Options, Stage};
use crate::source::{FileId, Loader, Span};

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

/// In every open program, since any of them may include the declaration.
fn uses(documents: &mut Documents, at: &TextDocumentPositionParams) -> Option<Vec<Uses>> {
    let own = documents.checked(&at.text_document.uri)?;
    let (_, declared) = declaration(&own, innermost(&own.index.mentions, cursor(&own, at))?.1);
    let home = documents.uri_of(&at.text_document.uri, &own, declared.file)?;
    let open = documents.uris();
    let within = |main: Uri| {
        let program = documents.checked(&main)?;
        let mut files = (0..program.sources.files().len() as u32).map(FileId);
        let declared = Span {
            file: files
                .find(|&file| documents.uri_of(&main, &program, file).as_ref() == Some(&home))?,
            ..declared
        };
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
    Some(open.into_iter().filter_map(within).collect())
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
    let uses = uses(documents, at)?;
    Some(locations(documents, &uses, usize::from(!with_declaration)))
}

pub fn rename(
    documents: &mut Documents,
    at: &TextDocumentPositionParams,
    name: &str,
) -> Result<WorkspaceEdit, String> {
    let locale = documents.options.locale;
    let uses = uses(documents, at).ok_or_else(|| Label::NothingToRename {}.word(locale))?;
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
