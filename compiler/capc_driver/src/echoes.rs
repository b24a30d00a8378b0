//! Drops the errors that may only be echoes of a syntax error.

use capc_span::{Area, Diagnostic, SourceMap, Span};
use capc_syntax::Damage;
use capc_syntax::ast::File;
use rustc_hash::FxHashSet;

/// Keeps the diagnostics outside the top-level statements that are damaged, or that mention a damaged name.
/// The use of a left-out feature is an error wherever it stands.
pub(crate) fn drop_from(diagnostics: &mut Vec<Diagnostic>, damage: &Damage, files: &[File], sources: &SourceMap) {
    if damage.spans.is_empty() {
        return;
    }
    let names: FxHashSet<&str> = damage.names.iter().map(|name| name.as_str()).collect();
    let mentions_damage = |span: &Span| {
        let text = sources.snippet(*span).unwrap_or_default();
        text.split(|c: char| !c.is_alphanumeric() && c != '_')
            .chain(text.split_whitespace())
            .any(|word| names.contains(word))
    };
    let statements = files.iter().flat_map(File::stmts);
    let mut doubtful: Vec<Span> = statements.map(|stmt| stmt.span()).filter(mentions_damage).collect();
    doubtful.extend(&damage.spans);
    doubtful.sort();
    doubtful.dedup_by(|next, merged| {
        let overlaps = next.file == merged.file && next.start <= merged.end;
        if overlaps {
            merged.end = merged.end.max(next.end);
        }
        overlaps
    });
    diagnostics.retain(|diagnostic| {
        let at = diagnostic.primary.span;
        let before = doubtful.partition_point(|span| (span.file, span.start) <= (at.file, at.start));
        diagnostic.code.area() == Area::Syntax
            || !doubtful[..before].last().is_some_and(|span| span.file == at.file && at.start <= span.end)
    });
}
