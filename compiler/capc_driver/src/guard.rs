//! Runs the compiler on a large stack, and turns its own faults into reports.

use capc_span::activity::{self, Activity};
use std::cell::RefCell;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// The first is ample for code that is nested to the limit. The others are for a capped address space.
const STACK_SIZES: [usize; 3] = [512 << 20, 128 << 20, 32 << 20];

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
}

impl fmt::Display for InternalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "internal compiler error")?;
        if let Some(phase) = self.activity.phase {
            write!(f, " in the phase `{phase}`")?;
        }
        if let Some(definition) = self.activity.definition {
            write!(f, ", at the definition `{definition}`")?;
        }
        write!(f, ": {}", self.message)
    }
}

impl std::error::Error for InternalError {}

/// Makes panics in this process silent, unless `RUST_BACKTRACE` is set, and lets [`guarded`] say where they happened.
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

/// Runs `work` on a thread whose stack is large enough for any phase.
pub fn guarded<T: Send>(work: impl FnOnce() -> T + Send) -> Result<T, InternalError> {
    let work = Mutex::new(Some(work));
    let run = || {
        let work = work.lock().ok().and_then(|mut work| work.take());
        work.map(|work| panic::catch_unwind(AssertUnwindSafe(work)).map_err(|_| recorded_panic()))
    };
    std::thread::scope(|scope| {
        let spawn = |size: &usize| std::thread::Builder::new().stack_size(*size).spawn_scoped(scope, run).ok();
        let outcome = STACK_SIZES.iter().find_map(spawn).and_then(|thread| thread.join().ok()).flatten();
        outcome.unwrap_or_else(|| Err(InternalError::new("the system refused to start a thread")))
    })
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
    use super::*;

    #[test]
    fn a_panic_names_its_phase_and_definition() {
        let fault = || {
            activity::start_definition("square".into());
            panic!("a fault")
        };
        let error = guarded(|| phase("kernel", fault)).unwrap_err().to_string();
        assert!(
            error.starts_with("internal compiler error in the phase `kernel`, at the definition `square`: "),
            "{error}"
        );
    }
}
