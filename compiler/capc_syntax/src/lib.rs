//! Lexer, layout, parser and AST. Knows nothing of names or types.

pub mod ast;

use capc_span::{Diagnostic, FileId};

/// A file's tree and its syntax errors. There is always a tree: what could not be read is an `Error` node.
#[derive(Clone, Debug)]
pub struct Parsed {
    pub file: ast::File,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn parse(file: FileId, _text: &str) -> Parsed {
    Parsed {
        file: ast::File { id: file, spelling: ast::Spelling::Scala, packages: Vec::new() },
        diagnostics: Vec::new(),
    }
}
