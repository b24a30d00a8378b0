//! What the compiler knows of regular expressions. The library's `regex` package runs them.

mod guess;
mod syntax;

pub use guess::{is_plainly_a_pattern, may_be_meant_as_pattern};
pub use syntax::check;
