//! Recognises C++, which shares the extension `.cc`.

use crate::Parsed;
use crate::ast::Stmt;
use capc_span::{Diagnostic, FileId, Span, codes};

const CPP_LINE_STARTS: [&str; 8] =
    ["#include", "#pragma ", "#ifndef ", "#define ", "using namespace ", "template <", "template<", "int main("];

/// The error for a file that is C++. Its lines either have syntax errors, or pass for the statements of a script.
pub(crate) fn as_cpp(file: FileId, text: &str, parsed: &Parsed) -> Option<Diagnostic> {
    let errors = parsed.diagnostics.iter().map(|error| error.primary.span);
    let statements = parsed.file.stmts().filter(|stmt| matches!(stmt, Stmt::Expr(_))).map(Stmt::span);
    // No other line counts, since a string or a comment may quote C++.
    errors.take(20).chain(statements.take(20)).find_map(|suspect| {
        let start = text[..suspect.start as usize].rfind('\n').map_or(0, |at| at + 1);
        let telltale = CPP_LINE_STARTS.iter().find(|telltale| text[start..].starts_with(**telltale))?;
        let span = Span::new(file, start, start + telltale.trim_end().len());
        let error = Diagnostic::error(codes::NOT_SOURCE, span, "this looks like C++, which capc does not compile");
        Some(error.note("to capc, a `.cc` file holds capture-checked Scala"))
    })
}
