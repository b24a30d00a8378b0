//! `capc explain`.

use crate::failure::{Failure, Outcome};
use crate::output;
use capc_span::Code;

/// The pages of `docs/errors`.
pub const PAGES: &[(Code, &str)] = include!(concat!(env!("OUT_DIR"), "/explanations.rs"));

pub(crate) fn command(asked: &str) -> Outcome {
    let number = asked.trim_start_matches(['E', 'e']).parse().ok();
    match PAGES.iter().find(|(code, _)| Some(code.0) == number) {
        Some((_, page)) => output::print(page.as_bytes()),
        None => Err(Failure::Usage(format!("`{asked}` is not an error code; a code looks like E0101"))),
    }
}
