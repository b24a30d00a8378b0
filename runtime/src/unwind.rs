//! The throws and panics that have finalizers to run on their way.
//!
//! The records of pending finalizers form a chain. A jump that would pass one goes there first, and the finalizer
//! throws again when it is done. A panic is a throw to beyond the last frame, with its serial number as the payload.
//! While a finalizer runs for one, its record stays in the chain and holds that number, so that a jump out of the
//! finalizer finds the panic. The jump then becomes the panic again, unless the panic has been caught.
//!
//! Each fiber has a chain of its own. A jump that reaches its end finishes the fiber, and goes on in the resumer.
//! Closing a fiber is a jump to that end. Its finalizers leave their records in the chain too, so that a jump out of one
//! learns that the fiber's handlers are dead. A throw to such a handler becomes the closing again, and so does a panic
//! that it would have caught.

pub mod panics;

use crate::abi::{TryRecord, tag};
use crate::state::state;
use crate::{Value, arch, exit, stack};
use core::ptr;
pub use panics::{add_to_report, exhausted, fail, fail_char, fail_division, panic, panic_as, take_report};

pub const PANIC_STATUS: i32 = 101;

/// No address has this bit. With a serial number, it replaces the handler of a finalizer that runs for a panic.
const PANICKING: usize = 1 << 63;
/// Nor this. It replaces the handler of a finalizer whose fiber is being closed.
const CLOSING: usize = 1 << 62;

const fn beyond_the_stack(stack_pointer: usize) -> TryRecord {
    TryRecord { handler: 0, stack_pointer, frame_pointer: 0, outer: ptr::null_mut() }
}

/// Ends each chain of finalizers.
pub static mut OUTERMOST: TryRecord = beyond_the_stack(usize::MAX - 1);
/// A panic is a throw to this.
static mut PANIC: TryRecord = beyond_the_stack(usize::MAX);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Serial(i32);

#[derive(Clone, Copy)]
pub enum Jump {
    Throw { capability: Value, payload: Value },
    Panic(Serial),
    Close,
}

/// Whether the `try`s further out in this stack still catch anything. They stop once its fiber is being closed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Handlers {
    Alive,
    Dead,
}

/// A finalizer that runs for `Jump::Close` throws to this.
const CLOSE_CAPABILITY: Value = Value(tag::OPAQUE as usize);

fn panic_capability() -> Value {
    Value(&raw const PANIC as usize | tag::OPAQUE as usize)
}

fn innermost() -> &'static mut TryRecord {
    let pointer = stack::running().finalizer;
    // SAFETY: a record leaves the chain before its frame ends.
    unsafe { &mut *pointer }
}

/// The record of the `try` that issued a capability, if that is in this stack, and inside the finalizer.
fn issuer_inside(finalizer: &TryRecord, capability: Value) -> Option<&'static TryRecord> {
    let stack = stack::running();
    let address = capability.0.wrapping_sub(stack.capability_bias).wrapping_sub(tag::OPAQUE as usize);
    if !stack.holds(address) {
        return None;
    }
    // SAFETY: the kernel has checked that the `try` is still running.
    let issuer = unsafe { &*(address as *const TryRecord) };
    if issuer.stack_pointer <= finalizer.stack_pointer { Some(issuer) } else { None }
}

/// The panic that a finalizer is running for.
fn interrupted(record: &TryRecord) -> Option<Serial> {
    if record.handler & PANICKING == 0 { None } else { Some(Serial(record.handler as i32)) }
}

/// Runs the innermost pending finalizer, which will throw `payload` to `capability` again.
pub extern "C" fn run_finalizer(capability: Value, payload: Value) -> ! {
    let jump = match capability {
        CLOSE_CAPABILITY => Jump::Close,
        _ if capability == panic_capability() => Jump::Panic(Serial(payload.payload())),
        _ => Jump::Throw { capability, payload },
    };
    unwind(jump, Handlers::Alive)
}

pub fn unwind(mut jump: Jump, mut handlers: Handlers) -> ! {
    loop {
        let record = innermost();
        if let Jump::Throw { capability, payload } = jump
            && let Some(target) = issuer_inside(record, capability)
        {
            if handlers == Handlers::Alive {
                // SAFETY: the frame of a capability's `try` is alive.
                unsafe { arch::resume(target, target.handler, capability, payload) }
            }
            jump = Jump::Close;
        }
        if record.outer.is_null() {
            match state!(leave_fiber) {
                Some(leave) if stack::running().resumer().is_some() => leave(jump, handlers),
                _ => exit(PANIC_STATUS),
            }
        } else if record.handler & (PANICKING | CLOSING) == 0 {
            enter_finalizer(record, jump, handlers);
        }
        stack::running().finalizer = record.outer;
        if record.handler & CLOSING != 0 {
            handlers = Handlers::Dead;
        }
        if let Some(serial) = interrupted(record) {
            jump = panics::leave_finalizer(serial, jump);
        }
    }
}

fn enter_finalizer(record: &mut TryRecord, jump: Jump, handlers: Handlers) -> ! {
    let (capability, payload, panicking) = match jump {
        Jump::Throw { capability, payload } => (capability, payload, 0),
        Jump::Panic(Serial(number)) => {
            (panic_capability(), Value::tagged(tag::INT, number), PANICKING | number as u32 as usize)
        }
        Jump::Close => (CLOSE_CAPABILITY, Value::UNSET, 0),
    };
    let (handler, note) = (record.handler, if handlers == Handlers::Dead { panicking | CLOSING } else { panicking });
    if note == 0 {
        stack::running().finalizer = record.outer;
    } else {
        record.handler = note;
    }
    // SAFETY: the frame of a record in the chain is alive.
    unsafe { arch::resume(record, handler, capability, payload) }
}
