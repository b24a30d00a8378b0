//! The reference evaluator: what a Core program means, whatever the back end makes of it.
//!
//! A term of the bare calculus is reduced by the paper's rules. An extended program is translated to instructions
//! over numbered slots, and runs on a machine that keeps its stack on the heap.

mod code;
mod compile;
mod layout;
mod machine;
mod platform;
mod prims;
mod reduction;
mod session;
#[cfg(test)]
mod tests;
mod value;
mod watch;

use capc_core::{Entry, Prim, Program};
use capc_kernel::Checked;
use capc_span::SourceMap;
use compile::Compiler;
use machine::Machine;
pub use platform::Host;
use platform::{Datum, Halt};
pub use reduction::{Reduction, Rule, Step};
pub use session::{Failure, Loaded, Session, World};
use std::fmt;

const PANIC_STATUS: i32 = 101;
pub const OUT_OF_STEPS: &str = "out of steps";

/// How to run a program. All but `trace` apply to extended programs alone.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Write each step to standard error.
    pub trace: bool,
    /// Check at every call and binding that capabilities are used only as their types allow.
    pub watch: bool,
    /// Panic with [`OUT_OF_STEPS`] after this many calls, returns and jumps.
    pub max_steps: Option<u64>,
}

/// Something that the kernel rules out happened nevertheless.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Bug {
    /// A capability was used after its scope had ended, at this position if it is known.
    DeadCapability(Option<String>),
    /// The watcher saw a capability that the types do not account for.
    Leak { what: String, position: Option<String> },
    /// No rule applies.
    Stuck(String),
}

impl fmt::Display for Bug {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Bug::DeadCapability(None) => write!(f, "a capability was used after its scope ended"),
            Bug::DeadCapability(Some(position)) => {
                write!(f, "a capability was used after its scope ended, at {position}")
            }
            Bug::Leak { what, position: None } => write!(f, "{what}"),
            Bug::Leak { what, position: Some(position) } => write!(f, "{what}, at {position}"),
            Bug::Stuck(what) => write!(f, "evaluation is stuck: {what}"),
        }
    }
}

impl std::error::Error for Bug {}

/// Why a program ends early.
#[derive(Debug)]
enum Stop {
    /// The name of the exception that it stands for, and its cause.
    Panic(&'static str, String),
    /// A panic that runs no finalizers.
    Exhausted(&'static str),
    /// An exception has reached the entry point.
    Uncaught(String),
    Exit(i32),
    /// By Ctrl-C, in a session.
    Interrupted,
    Bug(Bug),
}

impl Stop {
    fn panic(cause: String) -> Stop {
        Stop::Panic("RuntimeException", cause)
    }

    fn stuck(what: impl Into<String>) -> Stop {
        Stop::Bug(Bug::Stuck(what.into()))
    }
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Stop {
        match halt {
            Halt::Panic(cause) => Stop::panic(cause),
            Halt::Exit(status) => Stop::Exit(status),
        }
    }
}

/// Runs a program, and gives its exit status. Its output, its panic and the trace all go through `host`.
pub fn run(checked: &Checked, sources: &SourceMap, host: &mut Host, options: Options) -> Result<i32, Bug> {
    run_program(checked.program(), Some(checked), sources, host, options)
}

fn run_program(
    program: &Program,
    checked: Option<&Checked>,
    sources: &SourceMap,
    host: &mut Host,
    options: Options,
) -> Result<i32, Bug> {
    let mut panics = Vec::new();
    let ending = match program.entry {
        Entry::Term { .. } => reduce(program, host, options).map(|()| 0),
        Entry::Main(main) => {
            let compiler = Compiler::new(program, checked, options);
            Machine::new(compiler, sources, host, &mut panics, options.max_steps).run(main)
        }
        Entry::None => Ok(0),
    };
    let flushed = host.finish().map_err(Stop::from);
    let mut status = 0;
    for ending in [flushed.map(|()| 0), ending] {
        match ending {
            Ok(code) | Err(Stop::Exit(code)) => status = code & 0xff,
            Err(Stop::Panic(_, cause)) => panics.push(cause),
            Err(Stop::Exhausted(cause)) => panics.push(cause.to_owned()),
            Err(Stop::Uncaught(text)) => {
                status = 1;
                let _ = write_line(host, Prim::ConsoleWriteError, text);
            }
            Err(Stop::Interrupted) => panics.push("interrupted".into()),
            Err(Stop::Bug(bug)) => return Err(bug),
        }
    }
    for report in &panics {
        // If standard error fails too, the status is all that is left to report with.
        let _ = write_line(host, Prim::ConsoleWriteError, format!("panic: {report}"));
    }
    Ok(if panics.is_empty() { status } else { PANIC_STATUS })
}

fn reduce(program: &Program, host: &mut Host, options: Options) -> Result<(), Stop> {
    let mut reduction = if options.trace { Reduction::traced(program) } else { Reduction::new(program) };
    while let Some(step) = reduction.step().map_err(Stop::Bug)? {
        if let Some(text) = step.text {
            write_line(host, Prim::ConsoleWriteError, format!("({}) {text}", step.rule))?;
        }
        if let Some(capability) = step.used {
            write_line(host, Prim::ConsoleWrite, program.vars[capability].text.to_string())?;
        }
    }
    Ok(())
}

fn write_line(host: &mut Host, stream: Prim, line: String) -> Result<(), Stop> {
    host.call(stream, &[Datum::Capability(0), Datum::String(line + "\n")])?;
    Ok(())
}
