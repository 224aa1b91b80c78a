//! Diagnostics and their quick fixes.

use std::collections::{BTreeMap, HashMap, HashSet};

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams,
    DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString,
    PublishDiagnosticsParams, TextEdit, Uri, WorkspaceEdit,
};

use serde::Serialize;

use super::documents::Documents;
use super::positions::range;
use crate::diagnostics::{Confidence, Diagnostic, Fix, Label, Problem, Wording};
use crate::frontend::{Patch, TokenKind};
use crate::pipeline::Compilation;
use crate::source::{Edit, FileId, SourceFile, Span};

const MOST_PER_PROGRAM: usize = 1000;

/// The diagnostics of every open program, file by file, if anything has changed.
pub fn publish(documents: &mut Documents) -> Vec<PublishDiagnosticsParams> {
    if !std::mem::take(&mut documents.has_news) {
        return Vec::new();
    }
    let open = documents.uris();
    let programs: Vec<_> =
        open.iter().filter_map(|uri| Some((uri, documents.checked(uri)?))).collect();
    let files_of = |main: &Uri, program: &Compilation| -> Vec<Option<Uri>> {
        (0..program.sources.files().len() as u32)
            .map(|file| documents.uri_of(main, program, FileId(file)))
            .collect()
    };
    let is_library = |program: &Compilation| {
        program.diagnostics.iter().any(|found| matches!(found.problem, Problem::MissingMain { .. }))
    };
    let included: Vec<Uri> = programs
        .iter()
        .filter(|(_, program)| !is_library(program))
        .flat_map(|(main, program)| files_of(main, program).into_iter().skip(1).flatten())
        .collect();

    let mut by_file: BTreeMap<Uri, Vec<lsp_types::Diagnostic>> =
        open.iter().chain(&documents.published).map(|uri| (uri.clone(), Vec::new())).collect();
    // A library may use what its includer declares, so the includer's view of it is the true one.
    for (main, program) in
        programs.iter().filter(|(main, program)| !(is_library(program) && included.contains(main)))
    {
        let files = files_of(main, program);
        for diagnostic in program
            .diagnostics
            .iter()
            .filter(|found| is_worth_showing(found, program))
            .take(MOST_PER_PROGRAM)
        {
            let Some(uri) = &files[diagnostic.span.file.0 as usize] else { continue };
            let known = by_file.entry(uri.clone()).or_default();
            let described = describe(documents, main, program, diagnostic);
            if !known.contains(&described) {
                known.push(described);
            }
        }
        let marks = at_includes(program);
        by_file.entry((*main).clone()).or_default().extend(marks);
    }
    documents.published =
        by_file.iter().filter(|(_, found)| !found.is_empty()).map(|(uri, _)| uri.clone()).collect();
    by_file
        .into_iter()
        .map(|(uri, diagnostics)| PublishDiagnosticsParams {
            version: documents.version(&uri),
            uri,
            diagnostics,
        })
        .collect()
}

/// For each include that brings in errors, the first of them.
fn at_includes(program: &Compilation) -> Vec<lsp_types::Diagnostic> {
    let files = program.sources.files();
    let locale = program.options.locale;
    let paths: Vec<Span> = program
        .index
        .tokens
        .iter()
        .filter(|token| token.kind == TokenKind::Path)
        .map(|token| token.span)
        .collect();
    // Files are numbered as they are met, so one that the main file does not name came in with an earlier one.
    let named = |file: &SourceFile| {
        paths.iter().find(|path| files[0].text[path.range()].contains(file.base_name()))
    };
    let mut marked = HashSet::new();
    let errors = program
        .diagnostics
        .iter()
        .filter(|found| found.is_error() && found.span.file != FileId::default());
    let mark = |error: &Diagnostic| {
        let &path = files[1..=error.span.file.0 as usize]
            .iter()
            .rev()
            .find_map(named)
            .filter(|&&path| marked.insert(path))?;
        let place = format!(
            "{}:{}",
            program.sources.file(error.span.file).base_name(),
            program.sources.start_of(error.span).line
        );
        let message =
            Label::InIncludedFile { place, message: error.problem.word(locale) }.word(locale);
        let at = lsp_types::Diagnostic::new_simple(range(&program.sources, path), message);
        Some(lsp_types::Diagnostic {
            severity: Some(DiagnosticSeverity::ERROR),
            source: Some("aula".into()),
            ..at
        })
    };
    errors.filter_map(mark).collect()
}

/// A new file starts empty, and one without an entry may be meant for including.
fn is_worth_showing(diagnostic: &Diagnostic, program: &Compilation) -> bool {
    match diagnostic.problem {
        Problem::EmptyFile {} => false,
        Problem::MissingMain { .. } => !program.may_include(),
        _ => true,
    }
}

fn describe(
    documents: &Documents,
    main: &Uri,
    program: &Compilation,
    diagnostic: &Diagnostic,
) -> lsp_types::Diagnostic {
    let locale = documents.options.locale;
    let help = diagnostic
        .help
        .as_ref()
        .map(|hint| format!("\n{}: {}", Label::Help {}.word(locale), hint.word(locale)));
    let related = diagnostic.related.iter().filter_map(|(span, note)| {
        let location = Location::new(
            documents.uri_of(main, program, span.file)?,
            range(&program.sources, *span),
        );
        Some(DiagnosticRelatedInformation { location, message: note.word(locale) })
    });
    let related = Some(related.take(MOST_PER_PROGRAM).collect::<Vec<_>>()).filter(|related| {
        !related.is_empty() && documents.client.supports("/publishDiagnostics/relatedInformation")
    });
    lsp_types::Diagnostic {
        range: range(&program.sources, diagnostic.span),
        severity: Some(if diagnostic.is_error() {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        code: Some(NumberOrString::String(diagnostic.problem.code().into())),
        source: Some("aula".into()),
        message: diagnostic.problem.word(locale) + &help.unwrap_or_default(),
        related_information: related,
        data: if documents.client.supports("/publishDiagnostics/dataSupport") {
            data(program, diagnostic)
        } else {
            None
        },
        ..Default::default()
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct QuickFix {
    title: String,
    edit: TextEdit,
    is_preferred: bool,
}

/// For a client that applies fixes itself. `fix` is there only if there is just one.
fn data(program: &Compilation, diagnostic: &Diagnostic) -> Option<serde_json::Value> {
    match &fixes(program, diagnostic)[..] {
        [] => None,
        all @ [only] => Some(serde_json::json!({ "fix": only, "fixes": all })),
        all => Some(serde_json::json!({ "fixes": all })),
    }
}

/// Those that change only the diagnostic's own file.
fn fixes(program: &Compilation, diagnostic: &Diagnostic) -> Vec<QuickFix> {
    let is_own = |fix: &&Fix| fix.edits.iter().all(|edit| edit.span.file == diagnostic.span.file);
    let quick = |fix: &Fix| QuickFix {
        title: fix.title.word(program.options.locale),
        edit: as_one(program, &fix.edits),
        is_preferred: fix.confidence >= Confidence::Preferred,
    };
    diagnostic.fixes.iter().take_while(is_own).map(quick).collect()
}

/// One edit with the effect of several, which an editor cannot apply in the wrong order.
fn as_one(program: &Compilation, edits: &[Edit]) -> TextEdit {
    let whole = edits
        .iter()
        .map(|edit| edit.span)
        .reduce(|a, b| Span { start: a.start.min(b.start), end: a.end.max(b.end), ..a })
        .unwrap_or_default();
    let text = &program.sources.file(whole.file).text[..whole.end as usize];
    let edited = Patch::apply(text, edits.iter()).map_or_else(|| text.into(), |(edited, _)| edited);
    TextEdit::new(range(&program.sources, whole), edited[whole.start as usize..].into())
}

pub fn quick_fixes(
    documents: &mut Documents,
    request: &CodeActionParams,
) -> Option<Vec<CodeActionOrCommand>> {
    let uri = &request.text_document.uri;
    let program = documents.checked(uri)?;
    let is_fix =
        |kind: &CodeActionKind| [CodeActionKind::QUICKFIX, CodeActionKind::EMPTY].contains(kind);
    let wants_fixes = request.context.only.as_ref().is_none_or(|kinds| kinds.iter().any(is_fix));
    if !wants_fixes || !documents.client.supports("/codeAction/codeActionLiteralSupport") {
        return Some(Vec::new());
    }
    let is_asked_about = |diagnostic: &&Diagnostic| {
        let at = range(&program.sources, diagnostic.span);
        diagnostic.span.file == FileId::default()
            && at.start <= request.range.end
            && request.range.start <= at.end
    };
    let tells_preferred = documents.client.supports("/codeAction/isPreferredSupport");
    let mut actions = Vec::new();
    for diagnostic in program.diagnostics.iter().filter(is_asked_about).take(MOST_PER_PROGRAM) {
        for QuickFix { title, edit, is_preferred } in fixes(&program, diagnostic) {
            actions.push(CodeActionOrCommand::CodeAction(CodeAction {
                title,
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![describe(documents, uri, &program, diagnostic)]),
                edit: Some(WorkspaceEdit::new(HashMap::from([(uri.clone(), vec![edit])]))),
                is_preferred: tells_preferred.then_some(is_preferred),
                ..Default::default()
            }));
        }
    }
    Some(actions)
}
