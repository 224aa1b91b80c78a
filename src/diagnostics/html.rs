//! The error report as one self-contained page.

use html_escape::encode_text as escape;

use super::phrases::Label;
use super::report::Note;
use super::{Entry, Kind, Report, Severity, Wording};
use crate::shared::locale::Locale;

impl Report {
    pub fn to_html(&self, locale: Locale) -> String {
        let word = |label: Label| label.word(locale);
        let content = if self.diagnostics.is_empty() {
            format!("<p class=\"clean\">{}</p>", word(Label::Clean {}))
        } else {
            let headings = [
                Label::Kind {},
                Label::Description {},
                Label::File {},
                Label::Line {},
                Label::Column {},
            ]
            .map(|heading| format!("<th>{}</th>", word(heading)))
            .concat();
            let rows: String = self.diagnostics.iter().map(|entry| row(entry, locale)).collect();
            format!(
                "<table>\n<thead><tr>{headings}</tr></thead>\n<tbody>\n{rows}</tbody>\n</table>"
            )
        };
        let time =
            self.created.replacen('T', " ", 1).chars().take("2000-01-01 00:00:00".len()).collect();
        let created = word(Label::Created { time });
        let totals = word(Label::Totals { errors: self.errors, warnings: self.warnings });
        page(
            &word(Label::Title {}),
            &format!("<p class=\"summary\">{created} · {totals}</p>\n{content}"),
            locale,
        )
    }
}

/// `title` is text, and `content` is HTML.
pub fn page(title: &str, content: &str, locale: Locale) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"{language}\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{style}</style>\n</head>\n<body>\n\
         <h1>{title}</h1>\n{content}\n</body>\n</html>\n",
        language = Label::LanguageTag {}.word(locale),
        title = escape(title),
        style = include_str!("report.css"),
    )
}

fn row(entry: &Entry, locale: Locale) -> String {
    let kind = match entry.kind {
        Kind::Lexical => Label::Lexical {},
        Kind::Syntactic => Label::Syntactic {},
        Kind::Semantic => Label::Semantic {},
        Kind::RunTime => Label::RunTime {},
        Kind::General => Label::General {},
    };
    let (class, severity) = match entry.severity {
        Severity::Error => ("error", Label::Error {}),
        Severity::Warning => ("warning", Label::Warning {}),
    };
    let help = entry.help.as_ref().map_or_else(String::new, |help| {
        format!("<div class=\"help\">{}: {}</div>", Label::Help {}.word(locale), escape(help))
    });
    let note = |Note { message, place }: &Note| match entry.kind {
        Kind::RunTime => format!("<div class=\"note\">{}</div>", escape(message)),
        _ => format!(
            "<div class=\"note\">{}:{}:{}: {}</div>",
            escape(&place.file),
            place.line,
            place.column,
            escape(message)
        ),
    };
    let notes: String = entry.notes.iter().take(12).map(note).collect();
    let line = &entry.source_line;
    format!(
        "<tr class=\"{class}\"><td><span class=\"kind\">{kind}</span><small>{severity} {code}</small></td>\
         <td>{message}<pre>{before}<mark>{marked}</mark>{after}</pre>{notes}{help}</td>\
         <td class=\"file\">{file}</td><td>{line}</td><td>{column}</td></tr>\n",
        kind = kind.word(locale),
        severity = severity.word(locale),
        code = entry.code.unwrap_or_default(),
        message = escape(&entry.message),
        before = escape(line[..entry.marked.start].trim_start()),
        marked = escape(&line[entry.marked.clone()]),
        after = escape(&line[entry.marked.end..]),
        file = escape(&entry.place.file),
        line = entry.place.line,
        column = entry.place.column,
    )
}
