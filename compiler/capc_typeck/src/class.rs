//! Classes: their parents, their members, their initialisers, and the rules of inheritance.

mod generated;
mod hierarchy;
mod initialiser;
mod members;
mod overrides;
mod parent_types;
mod variance;

pub use members::universal_method;
