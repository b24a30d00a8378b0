//! The command line, and all terminal output.

mod cli;
mod commands;
mod emit;
pub mod explain;
mod failure;
mod html;
mod output;
mod render;
mod scratch;
mod session;
pub mod testing;

use clap::Parser;
use failure::Failure;
use std::process::ExitCode;

pub fn main() -> ExitCode {
    let cli = cli::Cli::parse();
    capc_driver::record_panics();
    let outcome = capc_driver::guarded(|| commands::execute(cli.command)).unwrap_or_else(|bug| Err(bug.into()));
    ExitCode::from(outcome.unwrap_or_else(Failure::report))
}
