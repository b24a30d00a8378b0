//! Expressions and defs, to Core in monadic normal form.

mod calls;
mod control;
mod definitions;
mod expr;
mod lambda;
mod members;
mod patterns;
mod variables;

pub(crate) use control::ReturnTarget;
