//! Diagnostics in the protocol's form.

use crate::client::Client;
use crate::snapshot::Snapshot;
use crate::workspace::Workspace;
use lsp_types::{Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString};

/// Editors grow slow with more, and nobody reads them.
const MAX_PUBLISHED: usize = 1000;

pub fn all(workspace: &Workspace, client: &Client, snapshot: &Snapshot) -> Vec<Diagnostic> {
    let published = snapshot.diagnostics().take(MAX_PUBLISHED);
    published.map(|diagnostic| convert(workspace, client, snapshot, diagnostic)).collect()
}

pub fn convert(
    workspace: &Workspace,
    client: &Client,
    snapshot: &Snapshot,
    diagnostic: &capc_span::Diagnostic,
) -> Diagnostic {
    let mut lines = vec![diagnostic.message.clone()];
    lines.extend(Some(diagnostic.primary.text.clone()).filter(|text| !text.is_empty()));
    let related = diagnostic.secondary.iter().filter_map(|label| {
        Some(DiagnosticRelatedInformation {
            location: workspace.location(snapshot, label.span)?,
            message: label.text.clone(),
        })
    });
    let related_information = if client.takes_related_places {
        Some(related.collect())
    } else {
        lines.extend(related.map(|it| format!("line {}: {}", it.location.range.start.line + 1, it.message)));
        None
    };
    lines.extend(diagnostic.notes.iter().map(|note| format!("note: {note}")));
    lines.extend(diagnostic.suggestions.iter().map(|suggestion| format!("help: {}", suggestion.text)));
    Diagnostic {
        range: snapshot.range(diagnostic.primary.span),
        severity: Some(if diagnostic.is_error() { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING }),
        code: Some(NumberOrString::String(diagnostic.code.to_string())),
        source: Some("capc".to_owned()),
        message: lines.join("\n"),
        related_information,
        ..Default::default()
    }
}
