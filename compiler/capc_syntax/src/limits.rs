//! The bounds on what the lexer and the parser take.

use capc_span::{Diagnostic, Span, codes};

/// How deeply expressions, types, patterns and definitions may nest.
pub const MAX_NESTING: usize = 2_000;
/// How many links a chain of operators, selections, calls or `else if`s may have.
pub const MAX_CHAIN: usize = 20_000;
/// After this many syntax errors, the rest of a file is not read.
pub const MAX_ERRORS: usize = 1_000;

pub(crate) const TOO_DEEP: &str = "this code is nested too deeply";

pub(crate) fn exceeded(span: Span, message: &str) -> Diagnostic {
    Diagnostic::error(codes::NESTING, span, message)
        .note(format!("the limits are {MAX_NESTING} levels of nesting or {MAX_CHAIN} links in a chain, on one budget"))
        .help("give parts of it names of their own")
}
