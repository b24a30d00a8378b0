//! The compiler pipeline as a library: sources in, stage results and diagnostics out. It never uses the terminal.

pub mod advice;
pub mod allowance;
pub mod authority;
mod back_end;
mod decode;
mod echoes;
mod front_end;
mod guard;
pub mod input;
mod library;
pub mod repl;
mod saved_text;
pub mod threads;

pub use back_end::{BuildError, BuildOptions, Extent, Listing, Program, Stage};
pub use capc_codegen::Linking;
pub use capc_eval::Host;
pub use decode::decode;
pub use front_end::{Analysis, Completion, CompletionKind, Definition, Options, analyse, parse};
pub use guard::{InternalError, catching_bugs, record_panics, take_timings};
pub use saved_text::SavedText;
