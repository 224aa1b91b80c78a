//! Diagnostics and their quick fixes.

use std::collections::{BTreeMap, HashMap};

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams,
    DiagnosticRelatedInformation, DiagnosticSeverity, Location, NumberOrString,
    PublishDiagnosticsParams, TextEdit, Url, WorkspaceEdit,
};

use super::documents::Documents;
use super::positions::range;
use crate::diagnostics::{Diagnostic, Label, Problem, Wording};
use crate::lang::Language;
use crate::pipeline::Compilation;
use crate::source::FileId;

const MOST_PER_PROGRAM: usize = 1000;

/// The diagnostics of every open program, file by file, if anything has changed.
pub fn publish(documents: &mut Documents) -> Vec<PublishDiagnosticsParams> {
    if !std::mem::take(&mut documents.has_news) {
        return Vec::new();
    }
    let open = documents.uris();
    let programs: Vec<_> =
        open.iter().filter_map(|uri| Some((uri, documents.checked(uri)?))).collect();
    let files_of = |main: &Url, program: &Compilation| -> Vec<Option<Url>> {
        (0..program.sources.files().len() as u32)
            .map(|file| documents.uri_of(main, program, FileId(file)))
            .collect()
    };
    let is_library = |program: &Compilation| {
        program.diagnostics.iter().any(|found| matches!(found.problem, Problem::MissingMain { .. }))
    };
    let included: Vec<Url> = programs
        .iter()
        .filter(|(_, program)| !is_library(program))
        .flat_map(|(main, program)| files_of(main, program).into_iter().skip(1).flatten())
        .collect();

    let mut by_file: BTreeMap<Url, Vec<lsp_types::Diagnostic>> =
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
            let (known, described) = (
                by_file.entry(uri.clone()).or_default(),
                describe(documents, main, program, diagnostic),
            );
            if !known.contains(&described) {
                known.push(described);
            }
        }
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

/// A new file starts empty, and an SBScript file may be meant for including.
fn is_worth_showing(diagnostic: &Diagnostic, program: &Compilation) -> bool {
    match diagnostic.problem {
        Problem::EmptyFile {} => false,
        Problem::MissingMain { .. } => program.language != Some(Language::SbScript),
        _ => true,
    }
}

fn describe(
    documents: &Documents,
    main: &Url,
    program: &Compilation,
    diagnostic: &Diagnostic,
) -> lsp_types::Diagnostic {
    let locale = documents.options.locale;
    let help = diagnostic
        .help
        .as_ref()
        .map(|hint| format!("\n{}: {}", Label::Help {}.word(locale), hint.word(locale)));
    let related = diagnostic.related.as_ref().and_then(|(span, note)| {
        let location = Location::new(
            documents.uri_of(main, program, span.file)?,
            range(&program.sources, *span),
        );
        Some(vec![DiagnosticRelatedInformation { location, message: note.word(locale) }])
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
        data: fix(program, diagnostic)
            .map(|(title, edit)| serde_json::json!({ "fix": { "title": title, "edit": edit } })),
        ..Default::default()
    }
}

fn fix(program: &Compilation, diagnostic: &Diagnostic) -> Option<(String, TextEdit)> {
    let (fix, help) = diagnostic.fix.as_ref().zip(diagnostic.help.as_ref())?;
    Some((
        help.word(program.options.locale),
        TextEdit::new(range(&program.sources, fix.span), fix.replacement.clone()),
    ))
}

pub fn quick_fixes(
    documents: &mut Documents,
    request: &CodeActionParams,
) -> Option<Vec<CodeActionOrCommand>> {
    let uri = &request.text_document.uri;
    let program = documents.checked(uri)?;
    let is_asked_about = |diagnostic: &&Diagnostic| {
        let at = range(&program.sources, diagnostic.span);
        diagnostic.span.file == FileId::default()
            && at.start <= request.range.end
            && request.range.start <= at.end
    };
    let action = |diagnostic: &Diagnostic| {
        let (title, edit) = fix(&program, diagnostic)?;
        Some(CodeActionOrCommand::CodeAction(CodeAction {
            title,
            kind: Some(CodeActionKind::QUICKFIX),
            diagnostics: Some(vec![describe(documents, uri, &program, diagnostic)]),
            edit: Some(WorkspaceEdit::new(HashMap::from([(uri.clone(), vec![edit])]))),
            is_preferred: Some(true),
            ..Default::default()
        }))
    };
    Some(
        program
            .diagnostics
            .iter()
            .filter(is_asked_about)
            .filter_map(action)
            .take(MOST_PER_PROGRAM)
            .collect(),
    )
}
