//! Expressions and defs, to Core in monadic normal form.

mod calls;
mod control;
mod definitions;
mod expr;
mod instances;
mod lambda;
mod members;
mod new_capabilities;
mod patterns;
mod variables;

pub(crate) use calls::CallSite;
pub(crate) use control::ReturnTarget;
pub(crate) use new_capabilities::{Maker, Origins};
