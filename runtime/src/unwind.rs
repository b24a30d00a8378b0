//! The throws and panics that have finalizers to run on their way.
//!
//! The records of pending finalizers form a chain. A jump that would pass one goes there first, and the finalizer
//! throws again when it is done. A panic is a throw to beyond the last frame, with its serial number as the payload.
//! While a finalizer runs for one, its record stays in the chain and holds that number, so that a jump out of the
//! finalizer finds the panic. The jump then becomes the panic again, unless the panic has been caught.

pub mod panics;

use crate::abi::{TryRecord, tag};
use crate::state::state;
use crate::{Value, arch, exit};
use core::ptr;
pub use panics::{add_to_report, exceptions, exhausted, fail, fail_char, fail_division, panic, panic_as, take_report};

pub const PANIC_STATUS: i32 = 101;

/// No address has this bit. With a serial number, it replaces the handler of a finalizer that runs for a panic.
const PANICKING: usize = 1 << 63;

const fn beyond_the_stack(stack_pointer: usize) -> TryRecord {
    TryRecord { handler: 0, stack_pointer, frame_pointer: 0, outer: ptr::null_mut() }
}

/// Ends the chain of finalizers.
pub static mut OUTERMOST: TryRecord = beyond_the_stack(usize::MAX - 1);
/// A panic is a throw to this.
static mut PANIC: TryRecord = beyond_the_stack(usize::MAX);

#[derive(Clone, Copy, PartialEq, Eq)]
struct Serial(i32);

#[derive(Clone, Copy)]
enum Jump {
    Throw { capability: Value, payload: Value },
    Panic(Serial),
}

fn panic_capability() -> Value {
    Value(&raw const PANIC as usize | tag::OPAQUE as usize)
}

fn innermost() -> &'static mut TryRecord {
    let pointer = state!(registers.finalizer);
    // SAFETY: a record leaves the chain before its frame ends.
    unsafe { &mut *pointer }
}

/// The record of the `try` that issued a capability.
fn issuer(capability: Value) -> &'static TryRecord {
    // SAFETY: the kernel has checked that the `try` is still running.
    unsafe { &*((capability.0 - tag::OPAQUE as usize) as *const TryRecord) }
}

/// The panic that a finalizer is running for.
fn interrupted(record: &TryRecord) -> Option<Serial> {
    if record.handler & PANICKING == 0 { None } else { Some(Serial(record.handler as i32)) }
}

fn lies_inside(finalizer: &TryRecord, capability: Value) -> bool {
    finalizer.stack_pointer < issuer(capability).stack_pointer
}

/// Runs the innermost pending finalizer, which will throw `payload` to `capability` again.
pub extern "C" fn run_finalizer(capability: Value, payload: Value) -> ! {
    if capability == panic_capability() {
        unwind(Jump::Panic(Serial(payload.payload())))
    } else {
        unwind(Jump::Throw { capability, payload })
    }
}

fn unwind(mut jump: Jump) -> ! {
    loop {
        let record = innermost();
        let handler = record.handler;
        match (jump, interrupted(record)) {
            (Jump::Throw { capability, payload }, _) if !lies_inside(record, capability) => {
                let target = issuer(capability);
                // SAFETY: the frame of a capability's `try` is alive.
                unsafe { arch::resume(target, target.handler, capability, payload) }
            }
            _ if record.outer.is_null() => exit(PANIC_STATUS),
            (_, Some(serial)) => {
                state!(registers.finalizer) = record.outer;
                jump = panics::leave_finalizer(serial, jump);
            }
            (Jump::Throw { capability, payload }, None) => {
                state!(registers.finalizer) = record.outer;
                // SAFETY: the frame of a record in the chain is alive.
                unsafe { arch::resume(record, handler, capability, payload) }
            }
            (Jump::Panic(Serial(number)), None) => {
                record.handler = PANICKING | number as u32 as usize;
                // SAFETY: as above.
                unsafe { arch::resume(record, handler, panic_capability(), Value::tagged(tag::INT, number)) }
            }
        }
    }
}
