//! Capture inference and box insertion, producing Core. Nothing here is trusted: the kernel checks the result.
//!
//! | Part | Job |
//! | --- | --- |
//! | `passes`, `lessons` | runs the top-level definitions until their capture sets have settled |
//! | `session` | does the same for each part of a program that grows |
//! | `env` | the variables in scope, and the *slots* that stand for open capture sets; start reading here |
//! | `elaborator` | the rest of the state, and the block of Core that is being written |
//! | `types` | source types to Core's, subtyping, and box adaptation |
//! | `terms`, `classes` | the typed tree to Core, by the kernel's rules |
//! | `errors` | the `E04` messages |
//! | `display` | capturing types in source syntax, for messages, `emit types` and the editor |

mod classes;
mod display;
mod elaborator;
mod env;
mod errors;
mod lessons;
mod passes;
mod session;
mod terms;
mod types;

pub use passes::elaborate;
pub use session::{Purpose, Session, Step};

use capc_core::Program;
use capc_span::{Diagnostic, FileId, Span};

/// How a file writes capture types: `{c} T` or `T^{c}`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Paper,
    Scala,
}

#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub spelling_of: &'a dyn Fn(FileId) -> Spelling,
    /// Whether to fill `Elaborated::definitions`.
    pub describe: bool,
    /// Whether those include the library's.
    pub describe_library: bool,
    /// Whether the earlier phases found no error. Otherwise shapes that disagree are only echoes of theirs.
    pub is_well_typed: bool,
}

pub struct Elaborated {
    /// Absent after a capture error, and meaningless after a type error.
    pub core: Option<Program>,
    pub diagnostics: Vec<Diagnostic>,
    /// The user's definitions, in source order.
    pub definitions: Vec<Definition>,
}

/// A definition with its capturing type, in the syntax of its file.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: Span,
    /// How many definitions lie around it.
    pub depth: usize,
    /// Such as `def f(x: Int): T`.
    pub text: String,
    /// Its type, or its result's.
    pub ty: String,
    pub inferred: bool,
    /// What it captures, if anything.
    pub captures: Option<String>,
    pub is_param: bool,
}
