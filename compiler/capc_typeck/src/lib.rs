//! Names, shape types, givens and patterns. Written capture sets are carried along and never compared.
//!
//! Every definition is first entered under its name. Its signature and its body are then checked when first needed,
//! so the order of definitions does not matter, and library code that a program cannot reach costs nothing.

mod call;
mod checker;
mod class;
mod declare;
mod display;
mod entry;
mod expr;
mod index;
mod infer;
mod library;
mod mentions;
mod names;
mod pattern;
mod program;
mod reach;
mod regex;
mod reports;
mod session;
mod symbols;
pub mod tree;
pub mod types;

pub use entry::{CAPABILITIES, app_object, defines_app};
pub use index::{Completion, CompletionKind, Index};
pub use library::Shelf;
pub use session::{Entry, Part, Results, Session, Variable};

use capc_span::{Diagnostic, FileId, SourceMap};
use capc_syntax::ast;
use std::borrow::Cow;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Check and list all of the library, and not only what the user's code reaches.
    pub whole_library: bool,
    /// Fill `Index::uses`.
    pub index: bool,
    /// Fill `Index::completions` for the name at this offset.
    pub complete_at: Option<(FileId, u32)>,
    /// The `@main` def, or the object with a `main`, at which the program starts.
    pub main: Option<capc_span::Symbol>,
}

#[derive(Debug)]
pub struct Output {
    pub program: tree::Program,
    /// In source order.
    pub diagnostics: Vec<Diagnostic>,
    pub index: Index,
}

/// Checks the user's files against the library.
pub fn check(sources: &SourceMap, files: &[ast::File], library: &dyn Shelf, options: Options) -> Output {
    let mut checker = checker::Checker::new(Cow::Borrowed(sources), library, options);
    let mut roots = checker.enter_files(files);
    checker.check_items(&roots);
    checker.check_imports(0);
    checker.find_entry_point(&mut roots);
    checker.list_reachable(&roots);
    checker.untie_bridges();
    checker.place_script();
    checker.check_after_bodies(checker.program.classes.keys());
    checker.into_output()
}
