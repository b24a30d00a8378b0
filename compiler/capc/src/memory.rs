//! Ends the process with an error when it runs out of memory.
//!
//! That shows in three ways: an allocation fails, a stack that had to be small overflows, or code that does not use
//! our allocator panics. None leaves room to make a message in, so it is made beforehand.

use crate::cli::ErrorFormat;
use crate::failure::{BUG_STATUS, REFUSED_STATUS, REPORT_BUG};
use crate::{render, scratch, streams};
use capc_driver::threads;
use capc_runtime::host;
use capc_span::{Diagnostic, SourceMap, Span, activity, codes};
use signal_hook::low_level::exit;
use std::io::Write;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

const MESSAGE: &str = "capc ran out of memory";
/// With less than this to be had, a failure is put down to memory.
const LITTLE: usize = 8 << 20;

static REPORT: OnceLock<String> = OnceLock::new();

pub fn watch() {
    host::on_fault(report_fault);
    exit_if_short();
    let next_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |info| {
        exit_if_short();
        next_hook(info);
    }));
}

pub fn report_in(format: ErrorFormat) {
    let mut error = Diagnostic::error(codes::OUT_OF_MEMORY, Span::NONE, MESSAGE);
    if let Some(limit) = host::memory_limit() {
        error = error.note(format!("`ulimit -v` or `ulimit -d` holds this process to {} MiB", limit >> 20));
    }
    let error = error.help("give it more memory, or compile a smaller program");
    REPORT.get_or_init(|| render::text(&[error], &SourceMap::default(), format));
}

pub fn exit_if_short() {
    if is_short() {
        exhausted();
    }
}

fn is_short() -> bool {
    !host::has_room(LITTLE)
}

pub fn exhausted() -> ! {
    static IS_REPORTED: AtomicBool = AtomicBool::new(false);
    // Cleaning up allocates, and so may come back here.
    if !IS_REPORTED.swap(true, Ordering::Relaxed) {
        let mut errors = streams::ERRORS;
        match REPORT.get() {
            Some(report) => errors.say(report),
            None => _ = writeln!(errors, "error[{}]: {MESSAGE}", codes::OUT_OF_MEMORY),
        }
        scratch::remove_all_unless_busy();
    }
    exit(REFUSED_STATUS.into())
}

/// In safe Rust, a bad memory access is the end of a stack.
fn report_fault() {
    if threads::has_small_stacks() || is_short() {
        exhausted();
    }
    let mut errors = streams::ERRORS;
    _ = writeln!(errors, "error: internal compiler error{}: the stack overflowed\n{REPORT_BUG}", activity::current());
    scratch::remove_all_unless_busy();
    exit(BUG_STATUS.into())
}
