//! Core: the calculus CC<:□ in monadic normal form, with the extensions that source programs need.

mod builtin;
mod cv;
mod ids;
mod prim;
mod program;
mod rewrite;
mod subst;
mod term;
pub mod text;
mod types;

pub use builtin::Builtin;
pub use cranelift_entity::{EntityRef, PrimaryMap, SecondaryMap};
pub use cv::{Uses, cv};
pub use ids::*;
pub use prim::{Operand, Prim};
pub use program::*;
pub use rewrite::{MAX_TYPE_SIZE, Part, Place, Rewrite};
pub use subst::{Instantiate, Open, Receiver, Unavoidable};
pub use term::*;
pub use types::*;
