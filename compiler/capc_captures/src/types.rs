//! Types: converting the source's to Core's, comparing them, and fitting a value to one.

mod adapt;
mod bounds;
mod convert;
mod set_params;
mod subtype;
mod widen;

pub(crate) use adapt::{Demand, Expected, Growth};
pub(crate) use convert::{Roots, as_argument};
pub(crate) use set_params::{Owner, RootPlace, SetParams, roots_given};
pub(crate) use subtype::Failure;
