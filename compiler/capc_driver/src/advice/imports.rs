//! Adding an import to the top of a file.

use super::patch::{Move, before};
use super::places::Places;
use super::wording::{Aim, Purpose};
use capc_span::{FileId, Span};
use capc_syntax::ast::Stmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Import {
    Platform,
    UncheckedExceptions,
}

impl Import {
    pub const ALL: [Import; 2] = [Import::Platform, Import::UncheckedExceptions];

    /// Why `capc fix` adds it.
    pub fn reason(self) -> String {
        let reason = match self {
            Import::Platform => {
                "lets a whole file use the capabilities, since `using` clauses alone could not pass them"
            }
            Import::UncheckedExceptions => {
                "keeps the JVM's meaning of `throw` and `catch`, since `throws` clauses would not"
            }
        };
        format!("`{}` {reason}", self.text())
    }

    pub fn text(self) -> &'static str {
        match self {
            Import::Platform => "import scala.platform.given",
            Import::UncheckedExceptions => "import scala.language.uncheckedExceptions",
        }
    }
}

/// Nothing if each of the files has it already.
pub fn adding(places: Places, import: Import, files: impl IntoIterator<Item = FileId>) -> Option<Move> {
    let mut step = Move::default();
    for file in files {
        add_to_file(places, &mut step, import, file);
    }
    if step.0.is_empty() { None } else { Some(step) }
}

fn add_to_file(places: Places, step: &mut Move, import: Import, file: FileId) -> Option<()> {
    let (file, line) = (places.analysis.files.get(file.0 as usize)?, import.text());
    if file.stmts().any(|stmt| line.strip_prefix("import ") == Some(places.text(stmt.span()))) {
        return None;
    }
    let stmt = file.stmts().min_by_key(|stmt| stmt.span())?;
    let (first, is_import) = (stmt.span(), matches!(stmt, Stmt::Import(_)));
    let mut ahead = places.text(Span { start: 0, end: first.start, ..first });
    // An import's span starts after its keyword.
    if is_import {
        ahead = &ahead[..ahead.rfind("import")?];
    }
    let indent = &ahead[ahead.rfind('\n').map_or(0, |end| end + 1)..];
    let (start, text) = if indent.trim().is_empty() {
        let lines = &ahead[..ahead.len() - indent.len()];
        if is_import {
            (lines.len(), format!("{indent}{line}\n"))
        } else {
            (without_last_comment(lines).len(), format!("{indent}{line}\n\n"))
        }
    } else {
        (ahead.len(), format!("{line}; "))
    };
    step.add(before(Span { start: start as u32, ..first }), text, &Purpose::new(Aim::Import(import), ""));
    Some(())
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
