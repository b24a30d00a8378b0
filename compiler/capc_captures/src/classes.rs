//! Classes: first what other definitions see of each, then its code and what that makes its instances capture.

mod ancestors;
mod body;
mod overrides;
mod selectors;
mod signature;
mod this_bounds;
mod variance;

pub(crate) use selectors::Selectors;
pub(crate) use signature::placeholder;
