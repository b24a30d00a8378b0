//! Names, shape types, givens and patterns. Written capture sets are carried along and never compared.

pub mod tree;
pub mod types;
