//! Core: the calculus CC<:□ in monadic normal form, with the extensions that source programs need.

mod builtin;
mod ids;
mod prim;
mod program;
mod term;
pub mod text;
mod types;

pub use builtin::Builtin;
pub use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
pub use ids::*;
pub use prim::{Operand, Prim};
pub use program::*;
pub use term::*;
pub use types::*;
