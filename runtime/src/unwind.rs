//! Panics, and the throws that have finalizers to run on their way.

use crate::abi::{TryRecord, tag};
use crate::state::state;
use crate::{Str, Value, arch, backtrace, exit};
use alloc::format;
use core::ptr;

pub const PANIC_STATUS: i32 = 101;

/// The handler of a record whose finalizer is running for a panic. Whatever leaves its frame resumes the panic.
const PANICKING: usize = 0;

const fn beyond_the_stack(stack_pointer: usize) -> TryRecord {
    TryRecord { handler: PANICKING, stack_pointer, frame_pointer: 0, outer: ptr::null_mut() }
}

/// Ends the chain of finalizers.
pub static mut OUTERMOST: TryRecord = beyond_the_stack(usize::MAX - 1);
/// A panic is a throw to this.
static mut PANIC: TryRecord = beyond_the_stack(usize::MAX);

fn panic_capability() -> Value {
    Value(&raw const PANIC as usize | tag::OPAQUE as usize)
}

/// Runs the innermost pending finalizer, which will throw `payload` to `capability` again.
pub extern "C" fn run_finalizer(mut capability: Value, payload: Value) -> ! {
    loop {
        let pointer = state!(registers.finalizer);
        // SAFETY: a record leaves the chain before its frame ends.
        let record = unsafe { &mut *pointer };
        let handler = record.handler;
        if record.outer.is_null() {
            exit(PANIC_STATUS);
        } else if handler == PANICKING {
            state!(registers.finalizer) = record.outer;
            capability = panic_capability();
            continue;
        } else if capability == panic_capability() {
            record.handler = PANICKING;
        } else {
            state!(registers.finalizer) = record.outer;
        }
        // SAFETY: as above.
        unsafe { arch::resume(record, handler, capability, payload) }
    }
}

/// Runs the pending finalizers, then prints the cause and a backtrace, and exits.
#[inline(never)]
#[cfg_attr(capc_embedded, unsafe(export_name = "capc_panic"))]
pub fn panic(cause: &str) -> ! {
    add_to_report(cause, arch::frame_pointer());
    run_finalizer(panic_capability(), Value::UNSET)
}

/// A panic that runs no finalizer.
#[cold]
#[inline(never)]
pub fn exhausted(cause: &str) -> ! {
    add_to_report(cause, arch::frame_pointer());
    exit(PANIC_STATUS)
}

pub fn add_to_report(cause: &str, frame: usize) {
    let report = &mut state!(report);
    report.extend(["panic: ", cause, "\n"]);
    backtrace::write(report, frame);
}

pub extern "C" fn fail(cause: Str) -> ! {
    panic(&cause.to_utf8())
}

pub extern "C" fn fail_division() -> ! {
    panic("division by zero")
}

pub extern "C" fn fail_char(number: i32) -> ! {
    panic(&format!("{number} is not a Unicode scalar value"))
}
