//! Sources, spans, symbols and diagnostics.

pub mod activity;
pub mod codes;
mod diagnostic;
mod source;

pub use diagnostic::{Area, Code, Diagnostic, Edit, Label, Lead, Severity, Suggestion};
pub use source::{FileId, Position, SourceFile, SourceMap, Span};

/// An interned name: cheap to copy, compare and hash.
pub type Symbol = ustr::Ustr;
