//! Lexer, layout, parser and AST. Knows nothing of names or types.

pub mod ast;
mod completeness;
mod foreign;
mod lexer;
mod limits;
mod parser;
mod print;
#[cfg(test)]
mod tests;
mod token;

pub use completeness::{Completeness, completeness, string_closers};
pub use limits::{MAX_CHAIN, MAX_ERRORS, MAX_NESTING};
pub use print::print;

use capc_span::{Diagnostic, FileId, Span, Symbol};

/// A file's tree and its syntax errors. There is always a tree: what could not be read is an `Error` node.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub file: ast::File,
    pub diagnostics: Vec<Diagnostic>,
    pub damage: Damage,
}

/// Where syntax errors have left the tree unlike what was meant, so that errors found later may be their echoes.
#[derive(Clone, Debug, Default)]
pub struct Damage {
    /// The top-level statements with such an error.
    pub spans: Vec<Span>,
    /// The names whose definitions may be wrong or missing.
    pub names: Vec<Symbol>,
    /// Whether too little of the file could be read to go on with.
    pub is_total: bool,
}

impl Parsed {
    pub fn unreadable(file: FileId, error: Diagnostic) -> Parsed {
        let package = ast::Package { path: Vec::new(), parent: None, stmts: Vec::new() };
        Parsed {
            file: ast::File { id: file, spelling: ast::Spelling::default(), packages: vec![package] },
            diagnostics: vec![error],
            damage: Damage { is_total: true, ..Damage::default() },
        }
    }
}

/// Code that is nested to the limit needs a stack of about 20 MB.
pub fn parse(file: FileId, text: &str) -> Parsed {
    let parsed = match lexer::lex(file, text) {
        Ok(lexed) => parser::parse(file, text, lexed),
        Err(error) => return Parsed::unreadable(file, *error),
    };
    match foreign::as_cpp(file, text, &parsed) {
        Some(error) => Parsed::unreadable(file, error),
        None => parsed,
    }
}

/// The text of a `/** … */` comment, without the delimiters and the leading stars.
pub fn doc_text(comment: &str) -> String {
    let lines = comment.trim_start_matches("/**").trim_end_matches("*/").lines().map(|line| {
        let line = line.trim();
        line.strip_prefix('*').map_or(line, |rest| rest.strip_prefix(' ').unwrap_or(rest))
    });
    lines.collect::<Vec<_>>().join("\n").trim().to_owned()
}
