//! Erasure, the optimiser and closure conversion.

pub mod machine;
