//! The command line, and all terminal output.

mod cli;
mod commands;
mod emit;
pub mod explain;
mod failure;
mod fix;
mod html;
mod memory;
mod output;
mod render;
mod repl;
mod rewrite;
mod scratch;
mod session;
mod signals;
mod streams;
pub mod testing;

pub use memory::exhausted;

use capc_driver::input::is_source;
use capc_driver::threads;
use clap::Parser;
use clap::error::{ContextKind, ContextValue};
use failure::{Failure, Outcome};
use std::process::ExitCode;

pub fn main() -> ExitCode {
    memory::watch();
    signals::disarm();
    let outcome = match cli::Cli::try_parse() {
        Ok(cli) => execute(cli.command),
        Err(answer) => print_usage(&answer),
    };
    ExitCode::from(outcome.unwrap_or_else(Failure::report))
}

fn execute(command: cli::Command) -> Outcome<u8> {
    capc_driver::record_panics();
    threads::on_large_stack(|| capc_driver::catching_bugs(|| commands::execute(command))?)?
}

/// The help, the version, or what is wrong with the arguments.
fn print_usage(answer: &clap::Error) -> Outcome<u8> {
    let stream = if answer.use_stderr() { streams::ERRORS } else { streams::OUTPUT };
    let text = if stream.uses_colour() { answer.render().ansi().to_string() } else { answer.render().to_string() };
    stream.say(&text);
    if let Some(ContextValue::String(word)) = answer.get(ContextKind::InvalidSubcommand)
        && is_source(word.as_ref())
    {
        stream.say(&format!("help: to run it, write `capc run {word}`\n"));
    }
    Ok(answer.exit_code() as u8)
}
