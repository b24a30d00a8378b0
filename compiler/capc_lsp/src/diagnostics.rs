//! Diagnostics, and their suggested edits as code actions.

use crate::snapshot::Snapshot;
use crate::workspace::Workspace;
use lsp_types::*;

/// An editor shows no more usefully.
const MAX_PUBLISHED: usize = 1000;

pub fn all(workspace: &Workspace, snapshot: &Snapshot) -> Vec<Diagnostic> {
    snapshot.diagnostics.iter().take(MAX_PUBLISHED).map(|diagnostic| convert(workspace, snapshot, diagnostic)).collect()
}

fn convert(workspace: &Workspace, snapshot: &Snapshot, diagnostic: &capc_span::Diagnostic) -> Diagnostic {
    let mut lines = vec![diagnostic.message.clone()];
    lines.extend(Some(diagnostic.primary.text.clone()).filter(|text| !text.is_empty()));
    lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    lines.extend(diagnostic.suggestions.iter().map(|suggestion| format!("help: {}", suggestion.text)));
    let related = diagnostic.secondary.iter().filter_map(|label| {
        Some(DiagnosticRelatedInformation {
            location: workspace.location(snapshot, label.span)?,
            message: label.text.clone(),
        })
    });
    Diagnostic {
        range: snapshot.range(diagnostic.primary.span),
        severity: Some(if diagnostic.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
        code: Some(NumberOrString::String(diagnostic.code.to_string())),
        source: Some("capc".to_owned()),
        message: lines.join("\n"),
        related_information: Some(related.collect()),
        ..Default::default()
    }
}

/// The fixes for the diagnostics on the lines of `range`.
pub fn fixes(workspace: &Workspace, snapshot: &Snapshot, range: Range) -> Vec<CodeActionOrCommand> {
    let mut actions = Vec::new();
    for diagnostic in &snapshot.diagnostics {
        let lines = snapshot.range(diagnostic.primary.span);
        if lines.end.line < range.start.line || range.end.line < lines.start.line {
            continue;
        }
        actions.extend(diagnostic.suggestions.iter().filter_map(|suggestion| {
            let (span, replacement) =
                suggestion.edit.as_ref().filter(|(span, _)| snapshot.sources.is_user_code(*span))?;
            let Location { uri, range } = workspace.location(snapshot, *span)?;
            Some(CodeActionOrCommand::CodeAction(CodeAction {
                title: suggestion.text.clone(),
                kind: Some(CodeActionKind::QUICKFIX),
                diagnostics: Some(vec![convert(workspace, snapshot, diagnostic)]),
                edit: Some(WorkspaceEdit::new([(uri, vec![TextEdit::new(range, replacement.clone())])].into())),
                ..Default::default()
            }))
        }));
    }
    actions
}
