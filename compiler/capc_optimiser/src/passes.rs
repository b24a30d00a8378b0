//! The transformations. Each tells whether it changed its function, which is then tidied and verified.
//!
//! The examples are in the notation of `capc emit opt`, with what comes before a pass on the left.

pub mod bounds;
pub mod fields;
pub mod hoist;
pub mod peel;
pub mod rebuild;
pub mod recursion;
pub mod results;
pub mod rotate;
pub mod scalars;
pub mod select;
pub mod shortcuts;
pub mod sink;
pub mod statics;
pub mod stride;
pub mod strings;
pub mod sums;
pub mod unbox;
