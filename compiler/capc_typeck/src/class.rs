//! Classes: their parents, their members, their initialisers, and the rules of inheritance.

mod bridges;
mod case_members;
mod companions;
mod forwarders;
mod generated;
mod hierarchy;
mod implementations;
mod initialiser;
mod members;
mod overrides;
mod owners;
mod parent_types;
mod secondary_constructors;
mod unlike_clauses;
mod variance;

pub use members::{is_universal_name, universal_method_taking};
