//! Prints diagnostics for people, as lines, or as JSON.

use crate::cli::ErrorFormat;
use crate::streams;
use annotate_snippets::{AnnotationKind, Group, Level, Patch, Renderer, Snippet};
use capc_span::{Diagnostic, Edit, FileId, Label, SourceFile, SourceMap, Span};
use serde_json::{Value, json};
use std::collections::HashSet;
use std::ops::Range;

/// People read the first few; the other formats list them all.
const MAX_SHOWN: usize = 100;
const MAX_PLACES_OF_FIX: usize = 6;

pub fn print(diagnostics: &[Diagnostic], sources: &SourceMap, format: ErrorFormat) {
    streams::ERRORS.say(&text(diagnostics, sources, format));
}

pub fn text(diagnostics: &[Diagnostic], sources: &SourceMap, format: ErrorFormat) -> String {
    let text = without_footer(diagnostics, sources, format);
    match diagnostics.iter().find(|diagnostic| diagnostic.is_error()) {
        Some(first) if format == ErrorFormat::Human => {
            format!("{text}For more about an error, run `capc explain {}`.\n", first.code)
        }
        _ => text,
    }
}

pub fn without_footer(diagnostics: &[Diagnostic], sources: &SourceMap, format: ErrorFormat) -> String {
    let mut text = String::new();
    let mut line = |line: &str| text.extend([line, "\n"]);
    match format {
        ErrorFormat::Short => diagnostics.iter().for_each(|diagnostic| line(&short(diagnostic, sources))),
        ErrorFormat::Json => diagnostics.iter().for_each(|diagnostic| line(&to_json(diagnostic, sources).to_string())),
        ErrorFormat::Human => {
            let renderer = if streams::ERRORS.uses_colour() { Renderer::styled() } else { Renderer::plain() };
            let (errors, warnings): (Vec<_>, Vec<_>) = diagnostics.iter().partition(|diagnostic| diagnostic.is_error());
            let shown: Vec<_> = warnings.iter().take(MAX_SHOWN).chain(errors.iter().take(MAX_SHOWN)).collect();
            let mut shown_edits = HashSet::new();
            for diagnostic in &shown {
                line(&(human(&without_repeats(diagnostic, &mut shown_edits), sources, &renderer) + "\n"));
            }
            if shown.len() < diagnostics.len() {
                line(&format!(
                    "{} more are not shown; `--error-format short` lists them all.",
                    diagnostics.len() - shown.len()
                ));
            }
        }
    }
    text
}

/// A fix that mends several errors is spelt out only at the first.
fn without_repeats(diagnostic: &Diagnostic, shown_edits: &mut HashSet<Vec<Edit>>) -> Diagnostic {
    let mut diagnostic = diagnostic.clone();
    for suggestion in diagnostic.suggestions.iter_mut().filter(|suggestion| !suggestion.edits.is_empty()) {
        if !shown_edits.insert(suggestion.edits.clone()) {
            suggestion.text += ", as above";
            suggestion.edits.clear();
        }
    }
    diagnostic
}

fn severity(diagnostic: &Diagnostic) -> &'static str {
    if diagnostic.is_error() { "error" } else { "warning" }
}

fn short(diagnostic: &Diagnostic, sources: &SourceMap) -> String {
    let span = diagnostic.primary.span;
    let place = sources.get(span.file).map(|file| {
        let position = file.position(span.start);
        format!("{}:{}:{}: ", file.path, position.line, position.column)
    });
    let line =
        format!("{}{}[{}]: {}", place.unwrap_or_default(), severity(diagnostic), diagnostic.code, diagnostic.message);
    line.replace(char::is_control, " ")
}

fn to_json(diagnostic: &Diagnostic, sources: &SourceMap) -> Value {
    let at = |span: Span, mut object: Value| {
        if let Some(file) = sources.get(span.file) {
            let (start, end) = (file.position(span.start), file.position(span.end));
            object["path"] = json!(file.path);
            for (key, value) in
                [("line", start.line), ("column", start.column), ("end_line", end.line), ("end_column", end.column)]
            {
                object[key] = json!(value);
            }
        }
        object
    };
    let labels = labels(diagnostic)
        .filter(|label| !label.text.is_empty())
        .map(|label| at(label.span, json!({ "message": label.text })));
    let suggestions = diagnostic.suggestions.iter().map(|suggestion| {
        let mut object = json!({ "message": suggestion.text });
        if let Some(whole) = as_one_edit(&suggestion.edits, sources) {
            object["replacement"] = json!(whole.text);
            object = at(whole.span, object);
        }
        if suggestion.edits.len() > 1 {
            let edits = suggestion.edits.iter().map(|edit| at(edit.span, json!({ "replacement": edit.text })));
            object["edits"] = edits.collect();
        }
        object
    });
    let object = json!({
        "severity": severity(diagnostic),
        "code": diagnostic.code.to_string(),
        "message": diagnostic.message,
        "labels": labels.collect::<Value>(),
        "notes": diagnostic.notes,
        "suggestions": suggestions.collect::<Value>(),
        "rendered": human(diagnostic, sources, &Renderer::plain()),
    });
    at(diagnostic.primary.span, object)
}

/// The edits with the text between them, if they are all to one file.
fn as_one_edit(edits: &[Edit], sources: &SourceMap) -> Option<Edit> {
    let (first, rest) = edits.split_first()?;
    rest.iter().try_fold(first.clone(), |whole, next| {
        if next.span.file != whole.span.file {
            return None;
        }
        let between = sources.snippet(Span { start: whole.span.end, end: next.span.start, ..next.span })?;
        Some(Edit { span: whole.span.to(next.span), text: whole.text + between + &next.text })
    })
}

fn labels(diagnostic: &Diagnostic) -> impl Iterator<Item = &Label> {
    std::iter::once(&diagnostic.primary).chain(&diagnostic.secondary)
}

/// The whole lines around a span. The renderer reads all that it is given, and a file may be long.
struct Excerpt<'a> {
    file: &'a SourceFile,
    first_line: u32,
    range: Range<usize>,
}

impl<'a> Excerpt<'a> {
    fn around(span: Span, file: &'a SourceFile) -> Excerpt<'a> {
        let first_line = file.position(span.start).line;
        let start = file.line_start(first_line).unwrap_or(0) as usize;
        let end = file.line_start(file.position(span.end).line + 1).map_or(file.text.len(), |end| end as usize);
        Excerpt { file, first_line, range: start..end }
    }

    fn snippet<T: Clone>(&self) -> Snippet<'a, T> {
        Snippet::source(&self.file.text[self.range.clone()])
            .line_start(self.first_line as usize)
            .path(self.file.path.as_str())
    }

    fn range_of(&self, span: Span) -> Range<usize> {
        let offset = |at: u32| self.file.text.floor_char_boundary(at as usize) - self.range.start;
        offset(span.start)..offset(span.end)
    }
}

fn human(diagnostic: &Diagnostic, sources: &SourceMap, renderer: &Renderer) -> String {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let mut main = Group::with_title(level.primary_title(&diagnostic.message).id(diagnostic.code.to_string()));
    let mut shown: Vec<FileId> = Vec::new();
    for first in labels(diagnostic) {
        let Some(file) = sources.get(first.span.file) else { continue };
        if shown.contains(&first.span.file) {
            continue;
        }
        shown.push(first.span.file);
        let here = || labels(diagnostic).filter(|label| label.span.file == first.span.file);
        let excerpt = Excerpt::around(here().fold(first.span, |all, label| all.to(label.span)), file);
        main = main.element(excerpt.snippet().annotations(here().map(|label| {
            let kind = if std::ptr::eq(label, &diagnostic.primary) {
                AnnotationKind::Primary
            } else {
                AnnotationKind::Context
            };
            kind.span(excerpt.range_of(label.span)).label(Some(label.text.as_str()).filter(|text| !text.is_empty()))
        })));
    }
    main = main.elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(note)));
    let mut edits = Vec::new();
    for suggestion in &diagnostic.suggestions {
        if suggestion.edits.is_empty() || !suggestion.edits.iter().all(|edit| sources.is_user_code(edit.span)) {
            main = main.element(Level::HELP.message(&suggestion.text));
            continue;
        }
        let line_of = |edit: &Edit| (edit.span.file, sources[edit.span.file].position(edit.span.start).line);
        let lines: Vec<&[Edit]> = suggestion.edits.chunk_by(|a, b| line_of(a) == line_of(b)).collect();
        let patches = lines.iter().take(MAX_PLACES_OF_FIX).map(|line| {
            let span = line[0].span.to(line[line.len() - 1].span);
            let excerpt = Excerpt::around(span, &sources[span.file]);
            excerpt.snippet().patches(line.iter().map(|edit| Patch::new(excerpt.range_of(edit.span), &edit.text)))
        });
        let mut group = Group::with_title(Level::HELP.secondary_title(&suggestion.text)).elements(patches);
        if lines.len() > MAX_PLACES_OF_FIX {
            let more = lines.len() - MAX_PLACES_OF_FIX;
            group = group.element(Level::NOTE.message(format!("and so on, on {more} more of its lines")));
        }
        edits.push(group);
    }
    edits.insert(0, main);
    renderer.render(&edits)
}
