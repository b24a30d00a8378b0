//! Turns the compiler's own faults into reports, and times its phases.

use capc_span::activity::{self, Activity};
use capc_span::{Diagnostic, SourceMap};
use std::cell::RefCell;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

pub(crate) const KERNEL_REFUSES: &str = "the kernel refuses the inferred Core";

/// The first panic since the last one was reported.
static RECORDED_PANIC: Mutex<Option<InternalError>> = Mutex::new(None);

thread_local! {
    static TIMINGS: RefCell<Vec<(&'static str, Duration)>> = const { RefCell::new(Vec::new()) };
}

/// A bug in the compiler.
#[derive(Debug)]
pub struct InternalError {
    activity: Activity,
    message: String,
}

impl InternalError {
    /// An error in the phase and the definition that this thread is working on.
    pub fn new(message: impl fmt::Display) -> InternalError {
        InternalError { activity: activity::current(), message: message.to_string() }
    }

    /// An error in code that an earlier phase has accepted. `what` starts the sentence.
    pub(crate) fn refusal(what: &str, refusal: &Diagnostic, sources: &SourceMap) -> InternalError {
        let Diagnostic { code, message, primary, notes, .. } = refusal;
        let place = sources.get(primary.span.file).map(|file| {
            let position = file.position(primary.span.start);
            format!(" at {}:{}:{}", file.path, position.line, position.column)
        });
        let notes: String = notes.iter().map(|note| format!("\n  {note}")).collect();
        InternalError::new(format!("{what}{} with {code}: {message}{notes}", place.unwrap_or_default()))
    }
}

impl fmt::Display for InternalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "internal compiler error{}: {}", self.activity, self.message)
    }
}

impl std::error::Error for InternalError {}

/// Makes panics in this process silent, unless `RUST_BACKTRACE` is set, and lets [`catching_bugs`] say where they happened.
pub fn record_panics() {
    let default_hook = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        let place = info.location().map(|location| format!(" ({location})")).unwrap_or_default();
        let error = InternalError::new(format!("{}{place}", info.payload_as_str().unwrap_or("panic")));
        RECORDED_PANIC.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert(error);
        if std::env::var_os("RUST_BACKTRACE").is_some_and(|value| value != "0") {
            default_hook(info);
        }
    }));
}

/// Runs `work`, and gives a panic in it as an error.
pub fn catching_bugs<T>(work: impl FnOnce() -> T) -> Result<T, InternalError> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| recorded_panic())
}

fn recorded_panic() -> InternalError {
    let recorded = RECORDED_PANIC.lock().unwrap_or_else(PoisonError::into_inner).take();
    let mut error = recorded.unwrap_or_else(|| InternalError::new("panic"));
    // A helper thread does not know which phase started it.
    error.activity.phase = activity::current().phase;
    error
}

pub(crate) fn phase<T>(name: &'static str, work: impl FnOnce() -> T) -> T {
    activity::start_phase(name);
    let start = Instant::now();
    let result = work();
    TIMINGS.with_borrow_mut(|timings| timings.push((name, start.elapsed())));
    result
}

/// How long each phase took that has run on this thread since the last call.
pub fn take_timings() -> Vec<(&'static str, Duration)> {
    TIMINGS.take()
}

#[cfg(test)]
mod tests {
    use super::{activity, catching_bugs, phase};

    #[test]
    fn a_panic_names_its_phase_and_definition() {
        let fault = || {
            activity::start_definition("square".into());
            panic!("a fault")
        };
        let error = catching_bugs(|| phase("kernel", fault)).unwrap_err().to_string();
        assert!(
            error.starts_with("internal compiler error in the phase `kernel`, at the definition `square`: "),
            "{error}"
        );
    }
}
