//! The move that lets a whole file see the platform's capabilities, for code that can have no `using` clause.

use super::patch::{Move, before};
use super::places::{Places, as_class, as_def};
use super::wording::{Aim, Purpose};
use capc_core::Builtin;
use capc_span::{Diagnostic, Lead, Span};
use capc_syntax::ast::{ClassKind, Stmt};

pub const IMPORT: &str = "import scala.platform.given";

/// The move, if no clause could serve: the error is in the initialiser of a top-level value or of an object, or is about
/// the import itself.
pub fn moves(places: Places, error: &Diagnostic) -> Option<Move> {
    let is_static = |node| as_def(node).is_none() && as_class(node).is_none_or(|it| it.kind == ClassKind::Object);
    if !places.path(error.primary.span).into_iter().all(is_static) {
        return None;
    }
    match error.leads.first()? {
        &Lead::NoPlatformImport(entry) => adding_import(places, entry),
        Lead::Unhandled { .. } => adding_import(places, error.primary.span),
        _ => importing(places, error),
    }
}

/// The move for each file in which one of the platform's capabilities is wanted.
pub fn for_all<'e>(places: Places, errors: impl Iterator<Item = &'e Diagnostic>) -> Option<Move> {
    errors.filter_map(|error| importing(places, error)).reduce(|mut all, next| {
        all.absorb(&next);
        all
    })
}

fn importing(places: Places, error: &Diagnostic) -> Option<Move> {
    let Lead::NoGiven(ty) = error.leads.first()? else { return None };
    if Builtin::from_name(ty)?.is_platform() { adding_import(places, error.primary.span) } else { None }
}

fn adding_import(places: Places, at: Span) -> Option<Move> {
    let file = places.analysis.files.get(at.file.0 as usize)?;
    if file.stmts().any(|stmt| places.text(stmt.span()) == IMPORT) {
        return None;
    }
    let first = file.stmts().map(Stmt::span).min()?;
    let ahead = places.text(Span { start: 0, end: first.start, ..first });
    let indent = &ahead[ahead.rfind('\n').map_or(0, |end| end + 1)..];
    let (start, text) = if indent.trim().is_empty() {
        let is_import = matches!(file.stmts().find(|stmt| stmt.span() == first), Some(Stmt::Import(_)));
        let lines = &ahead[..ahead.len() - indent.len()];
        if is_import {
            (lines.len(), format!("{indent}{IMPORT}\n"))
        } else {
            (without_last_comment(lines).len(), format!("{indent}{IMPORT}\n\n"))
        }
    } else {
        (ahead.len(), format!("{IMPORT}; "))
    };
    let mut step = Move::default();
    step.add(before(Span { start: start as u32, ..first }), text, &Purpose::new(Aim::ImportPlatform, ""));
    Some(step)
}

/// A comment just above a definition belongs to it, unless it is a directive to a build tool.
fn without_last_comment(mut lines: &str) -> &str {
    while let Some(last) = lines.split_inclusive('\n').next_back() {
        let above = &lines[..lines.len() - last.len()];
        let start = match last.trim() {
            line if line.starts_with("//") && !line.starts_with("//>") => Some(above.len()),
            line if line.ends_with("*/") => {
                lines.rfind("\n/*").map(|at| at + 1).or(lines.starts_with("/*").then_some(0))
            }
            _ => None,
        };
        match start {
            // What lies between must be one comment, and no code.
            Some(start) if lines[start..].matches("*/").count() <= 1 => lines = &lines[..start],
            _ => break,
        }
    }
    lines
}
