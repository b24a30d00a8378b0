//! Subtyping on shapes, and the solver for the type arguments that a program leaves out.

mod join;
mod substitute;
mod subtype;
mod variables;

pub use substitute::Substitution;
pub use variables::Solver;
