//! Capturing types and definitions in source syntax.

mod describe;
mod printer;

pub(crate) use printer::{is_anonymous, is_script_given};
