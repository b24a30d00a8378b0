//! Sources, spans, symbols and diagnostics.

pub mod activity;
pub mod codes;
mod diagnostic;
mod source;
mod symbol;

pub use diagnostic::{Area, Code, Diagnostic, Edit, Label, Lead, Severity, Suggestion};
pub use source::{FileId, Position, SourceFile, SourceMap, Span};
pub use symbol::Symbol;
