//! Checks a program in this process, and evaluates it under the watcher.

use crate::findings::Fault;
use capc_driver::analyse;
use capc_driver::input::Input;
use capc_eval::{Host, OUT_OF_STEPS};
use capc_kernel::Checked;
use capc_span::{Code, SourceMap};
use std::panic::{AssertUnwindSafe, catch_unwind};

/// What a run did, as far as the evaluator and native code must agree on it.
#[derive(Debug, PartialEq)]
pub struct Outcome {
    pub status: i32,
    pub output: String,
    /// The cause of each panic.
    pub panics: Vec<String>,
    /// Whether it asked for the hash of a function or a cell, which each engine chooses in its own way.
    pub may_vary: bool,
}

impl Outcome {
    pub fn new(status: i32, output: String, errors: &str) -> Outcome {
        let panics = errors.lines().filter_map(|line| line.strip_prefix("panic: ")).map(String::from).collect();
        Outcome { status, output, panics, may_vary: false }
    }

    pub fn is_cut_short(&self) -> bool {
        self.panics.iter().any(|cause| cause == OUT_OF_STEPS)
    }
}

pub struct Accepted {
    pub checked: Checked,
    pub sources: SourceMap,
}

pub struct Refusal {
    pub code: Code,
    /// From 0, if it is in the user's code.
    pub line: Option<usize>,
    pub text: String,
}

/// Turns a panic of the compiler into a fault.
pub fn guarded<T>(work: impl FnOnce() -> Result<T, Fault>) -> Result<T, Fault> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(format!("the compiler crashes: {}", cause.unwrap_or_default()))
    })
}

pub fn check(path: &str, text: &str) -> Result<Result<Accepted, Vec<Refusal>>, Fault> {
    guarded(|| {
        let input = Input { path: path.into(), bytes: text.into() };
        let mut analysis = analyse(&[input], capc_driver::Options::default()).map_err(|error| error.to_string())?;
        let checked = analysis.verify().map_err(|error| error.to_string())?;
        let sources = std::mem::take(&mut analysis.sources);
        if let Some(checked) = checked {
            return Ok(Ok(Accepted { checked, sources }));
        }
        let errors = analysis.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
        let refusals = errors.map(|error| {
            let span = error.primary.span;
            let line = || sources[span.file].position(span.start).line as usize - 1;
            Refusal {
                code: error.code,
                line: if sources.is_user_code(span) { Some(line()) } else { None },
                text: format!("{}: {}\nat {:.200}", error.code, error.message, sources.snippet(span).unwrap_or("")),
            }
        });
        Ok(Err(refusals.collect()))
    })
}

/// Checks a program that has no excuse for being refused.
pub fn accept(path: &str, text: &str) -> Result<Accepted, Fault> {
    check(path, text)?.map_err(|refusals| format!("{path} is refused with {}", refusals[0].text))
}

pub fn evaluate(checked: &Checked, sources: &SourceMap, input: &str, max_steps: u64) -> Result<Outcome, Fault> {
    guarded(|| {
        let mut host = Host::captured(input);
        let options = capc_eval::Options { watch: true, max_steps: Some(max_steps), ..capc_eval::Options::default() };
        let status = capc_eval::run(checked, sources, &mut host, options).map_err(|bug| bug.to_string())?;
        Ok(Outcome {
            may_vary: host.has_hashed_a_function_or_cell,
            ..Outcome::new(status, host.output(), &host.errors())
        })
    })
}

impl Accepted {
    /// Runs a program that is meant to end.
    pub fn evaluate(&self, input: &str) -> Result<Outcome, Fault> {
        self.evaluate_within(100_000_000, input)
    }

    pub fn evaluate_within(&self, max_steps: u64, input: &str) -> Result<Outcome, Fault> {
        let outcome = evaluate(&self.checked, &self.sources, input, max_steps)?;
        if outcome.is_cut_short() { Err("the evaluation does not end".into()) } else { Ok(outcome) }
    }
}
