//! The panics in flight: how they start, what they carry and will print, and how they are caught.

use super::{Handlers, Jump, PANIC_STATUS, Serial, innermost, interrupted, issuer_inside, unwind};
use crate::state::state;
use crate::{Str, Value, arch, backtrace, exit, stack};
use alloc::{format, string::String, vec::Vec};
use core::mem;

enum Exception {
    Object(Value),
    /// `Name: message`, from which the library makes an object if the panic is caught.
    Described(String),
}

pub struct Panic {
    serial: Serial,
    exception: Exception,
    report: String,
    /// Whether a jump out of the current finalizer ends it.
    is_caught: bool,
}

impl Panic {
    /// What the collector must keep up to date.
    pub fn reference(&mut self) -> Option<&mut usize> {
        match &mut self.exception {
            Exception::Object(Value(word)) => Some(word),
            Exception::Described(_) => None,
        }
    }
}

/// Those of the running stack.
fn in_flight() -> &'static mut Vec<Panic> {
    &mut stack::running().panics
}

fn position(serial: Serial) -> usize {
    let found = in_flight().iter().rposition(|panic| panic.serial == serial);
    found.expect("a panic is listed until it ends")
}

/// The one that the innermost finalizer is running for.
fn current() -> Option<&'static mut Panic> {
    let position = position(interrupted(innermost())?);
    Some(&mut in_flight()[position])
}

/// What goes on once a jump has left the finalizer that was running for a panic.
pub(super) fn leave_finalizer(serial: Serial, jump: Jump) -> Jump {
    let own = position(serial);
    let is_caught = mem::take(&mut in_flight()[own].is_caught);
    match jump {
        Jump::Throw { .. } | Jump::Close if !is_caught => return Jump::Panic(serial),
        Jump::Throw { .. } | Jump::Close => drop(in_flight().remove(own)),
        Jump::Panic(later) if later == serial => {}
        // The later panic takes the place of this one, and is reported after it.
        Jump::Panic(later) => {
            let mut report = in_flight().remove(own).report;
            let later = position(later);
            let later = &mut in_flight()[later];
            report.push_str(&later.report);
            later.report = report;
        }
    }
    jump
}

/// Runs the pending finalizers. Unless one catches the panic, then prints its report and exits.
#[inline(never)]
#[cfg_attr(capc_embedded, unsafe(export_name = "capc_panic"))]
fn start(exception: Exception, cause: String) -> ! {
    let mut report = String::new();
    describe(&mut report, &cause, arch::frame_pointer());
    // A jump runs no destructor.
    drop(cause);
    resume(exception, report)
}

fn resume(exception: Exception, report: String) -> ! {
    state!(last_panic) = state!(last_panic).wrapping_add(1);
    let serial = Serial(state!(last_panic));
    in_flight().push(Panic { serial, exception, report, is_caught: false });
    unwind(Jump::Panic(serial), Handlers::Alive)
}

fn describe(report: &mut String, cause: &str, frame: usize) {
    report.extend(["panic: ", cause, "\n"]);
    backtrace::write(report, frame);
}

/// A panic that stands for the library's exception of that name.
#[cold]
pub fn panic_as(exception: &str, cause: String) -> ! {
    start(Exception::Described([exception, ": ", &cause].concat()), cause)
}

pub fn panic(cause: impl Into<String>) -> ! {
    panic_as("RuntimeException", cause.into())
}

/// A panic that runs no finalizer, and so cannot be caught.
#[cold]
#[inline(never)]
pub fn exhausted(cause: &str) -> ! {
    add_to_report(cause, arch::frame_pointer());
    exit(PANIC_STATUS)
}

/// Notes why the program is about to end.
pub fn add_to_report(cause: &str, frame: usize) {
    describe(&mut state!(report), cause, frame);
}

/// All that there is to print when the program ends.
pub fn take_report() -> String {
    let (mut report, mut next) = (String::new(), Some(stack::running()));
    while let Some(stack) = next {
        stack.panics.iter().rev().for_each(|panic| report.insert_str(0, &panic.report));
        next = stack.resumer();
    }
    report + &mem::take(&mut state!(report))
}

pub extern "C" fn fail(cause: Str) -> ! {
    panic(cause.to_utf8())
}

pub extern "C" fn fail_division() -> ! {
    panic_as("ArithmeticException", "division by zero".into())
}

pub extern "C" fn fail_char(number: i32) -> ! {
    panic_as("IllegalArgumentException", format!("{number} is not a Unicode scalar value"))
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_panic_as(exception: Str, cause: Str, message: Str) -> ! {
    let described = [&*exception.to_utf8(), ": ", &*message.to_utf8()].concat();
    start(Exception::Described(described), cause.to_utf8())
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_panic_with(exception: Value, cause: Str) -> ! {
    start(Exception::Object(exception), cause.to_utf8())
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_panic_resume(exception: Value, report: Str) -> ! {
    resume(Exception::Object(exception), report.to_utf8())
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_panic_catch(capability: Value) -> u32 {
    match current() {
        Some(panic) if issuer_inside(innermost(), capability).is_none() => {
            panic.is_caught = true;
            1
        }
        _ => 0,
    }
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_panic_exception() -> Value {
    match current().map(|panic| &panic.exception) {
        Some(Exception::Object(object)) => *object,
        Some(Exception::Described(text)) => Str::new(text).0,
        None => Str::new("").0,
    }
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_panic_report() -> Str {
    Str::new(current().map_or("", |panic| &panic.report))
}
