//! Types: converting the source's to Core's, comparing them, and fitting a value to one.

mod adapt;
mod convert;
mod subtype;
mod widen;

pub(crate) use adapt::{Demand, Expected, Growth};
pub(crate) use convert::as_argument;
pub(crate) use subtype::Failure;
