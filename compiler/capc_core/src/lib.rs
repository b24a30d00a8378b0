//! Core: the calculus CC<:□ in monadic normal form, with the extensions that source programs need.

mod builtin;
mod cv;
mod extension;
mod ids;
mod instance;
mod known_objects;
mod local_classes;
mod prim;
mod program;
pub mod refine;
mod rewrite;
mod subst;
mod term;
pub mod text;
mod type_tests;
mod types;
mod universal;
mod wrappers;

pub use builtin::Builtin;
pub use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
pub use cv::{Uses, cv};
pub use extension::{Amendment, Extension};
pub use ids::*;
pub use instance::{Instance, NoInstance};
pub use known_objects::KnownObjects;
pub use prim::{Operand, Prim};
pub use program::*;
pub use rewrite::{MAX_TYPE_SIZE, Part, Place, Rewrite};
pub use subst::{Instantiate, Open, Unavoidable};
pub use term::*;
pub use types::*;
pub use universal::{UNIVERSAL_SELECTORS, Universal};
