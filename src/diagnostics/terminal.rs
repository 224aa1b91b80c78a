//! Diagnostics for a terminal, in the style of rustc.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};

use super::phrases::Label;
use super::{Diagnostic, Problem, Wording};
use crate::shared::locale::Locale;
use crate::source::{Sources, Span};

const MOST_SHOWN: usize = 100;
const MOST_RELATED: usize = 4;
/// Longer help goes under the excerpt instead of beside the carets.
const LONGEST_INLINE_HELP: usize = 48;
/// Places further apart than this many bytes get an excerpt each.
const LONGEST_SHARED_EXCERPT: usize = 4000;

/// Renders the first hundred diagnostics, errors before warnings if some must be left out.
pub fn render(
    diagnostics: &[Diagnostic],
    sources: &Sources,
    locale: Locale,
    is_styled: bool,
) -> String {
    let renderer = if is_styled { Renderer::styled() } else { Renderer::plain() };
    let mut shown: Vec<&Diagnostic> = diagnostics.iter().collect();
    shown.sort_by_key(|diagnostic| !diagnostic.is_error());
    shown.truncate(MOST_SHOWN);
    shown.sort_by_key(|diagnostic| diagnostic.span);
    let mut text: Vec<String> = shown
        .iter()
        .map(|diagnostic| renderer.render(&[group(diagnostic, sources, locale)]) + "\n\n")
        .collect();
    if diagnostics.len() > MOST_SHOWN {
        let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
        let count = diagnostics.len() - MOST_SHOWN;
        text.push(
            Label::NotShown { count, errors, warnings: diagnostics.len() - errors }.word(locale)
                + "\n",
        );
    }
    text.concat()
}

fn group<'a>(diagnostic: &Diagnostic, sources: &'a Sources, locale: Locale) -> Group<'a> {
    let level = if diagnostic.is_advice() {
        Level::WARNING.with_name(Label::Advice {}.word(locale))
    } else if diagnostic.is_error() {
        Level::ERROR.with_name(Label::Error {}.word(locale))
    } else {
        Level::WARNING.with_name(Label::Warning {}.word(locale))
    };
    let title = level.primary_title(diagnostic.problem.word(locale)).id(diagnostic.problem.code());
    let help_label = Label::Help {}.word(locale);
    // The note on a missing closer already says what to add.
    let is_said = matches!(diagnostic.problem, Problem::NeverClosed { .. });
    let help = match &diagnostic.help {
        Some(hint) if !is_said => Some(hint.word(locale)),
        _ => None,
    };
    let (inline_help, footer_help) = match help {
        Some(help) if help.chars().count() <= LONGEST_INLINE_HELP => {
            (Some(format!("{help_label}: {help}")), None)
        }
        help => (None, help),
    };

    let mut excerpts =
        vec![Excerpt::new(sources, diagnostic.span, AnnotationKind::Primary, inline_help)];
    for (span, note) in diagnostic.related.iter().take(MOST_RELATED) {
        let related =
            Excerpt::new(sources, *span, AnnotationKind::Context, Some(note.word(locale)));
        let apart = excerpts[0].absorb(related);
        excerpts.extend(apart);
    }
    let group = excerpts
        .into_iter()
        .fold(Group::with_title(title), |group, excerpt| excerpt.add_to(group, sources));
    group.elements(footer_help.map(|help| Level::HELP.with_name(help_label).message(help)))
}

/// A piece of one file with marks on it.
struct Excerpt {
    first_mark: Span,
    range: Range<usize>,
    is_whole_lines: bool,
    marks: Vec<(Range<usize>, AnnotationKind, Option<String>)>,
}

impl Excerpt {
    fn new(sources: &Sources, span: Span, kind: AnnotationKind, label: Option<String>) -> Self {
        let file = sources.file(span.file);
        let range = file.excerpt(span.start);
        let mark = span.range().start..span.range().end.min(range.end);
        let is_whole_lines = range == file.line_range(file.position(span.start).line);
        Self { first_mark: span, range, is_whole_lines, marks: vec![(mark, kind, label)] }
    }

    /// Takes in `other` if it is near, and returns it otherwise.
    fn absorb(&mut self, other: Self) -> Option<Self> {
        let joined = self.range.start.min(other.range.start)..self.range.end.max(other.range.end);
        let fits =
            self.is_whole_lines && other.is_whole_lines && joined.len() <= LONGEST_SHARED_EXCERPT;
        if !fits || self.first_mark.file != other.first_mark.file {
            return Some(other);
        }
        self.range = joined;
        self.marks.extend(other.marks);
        None
    }

    fn add_to<'a>(self, group: Group<'a>, sources: &'a Sources) -> Group<'a> {
        let file = sources.file(self.first_mark.file);
        let start = self.range.start;
        let annotations = self.marks.into_iter().map(|(mark, kind, label)| {
            kind.span(mark.start - start..mark.end - start).label(label)
        });
        let snippet: Snippet<Annotation> = Snippet::source(&file.text[self.range])
            .line_start(file.position(start as u32).line as usize)
            .annotations(annotations);
        if self.is_whole_lines {
            return group.element(snippet.path(&file.name));
        }
        // The renderer would count columns from the start of the shortened line.
        let position = file.position(self.first_mark.start);
        let origin = Origin::path(&file.name)
            .line(position.line as usize)
            .char_column(position.column as usize);
        group.element(origin).element(snippet)
    }
}
