//! Fibers: the stacks on which coroutines and tasks run.
//!
//! The program holds a small object for each. From its start to its end, a fiber also has a record outside the heap.
//! `switches` passes control, `homes` finds the frames a place, `records` keeps the books, and `tracing` serves the
//! collector.

mod homes;
mod records;
pub(crate) mod switches;
mod tracing;

use crate::abi::fiber::{self, Object, Pair, Status};
use crate::abi::header;
use crate::stack::{self, Continuation};
use crate::state::state;
use crate::unwind::{Handlers, Jump};
use crate::{Value, arch, heap};
use core::ptr;
use homes::Homes;
pub use records::Fiber;
use records::Records;

struct Fibers {
    homes: Homes,
    records: Records,
    /// The compiled function that each starts in.
    entry: usize,
    pair: *mut Pair,
    /// The runtime's own small stack, and what is to run on it.
    aside: Continuation,
    /// The jump that is leaving a fiber, while that is finished aside.
    leaving: Option<(Jump, Handlers)>,
}

fn fibers() -> &'static mut Fibers {
    static mut FIBERS: Fibers = Fibers {
        homes: Homes::NONE,
        records: Records::NONE,
        entry: 0,
        pair: ptr::null_mut(),
        aside: Continuation::NONE,
        leaving: None,
    };
    // SAFETY: a program has one thread, and no caller keeps a field across a call that uses the same one.
    unsafe { (&raw mut FIBERS).as_mut_unchecked() }
}

static mut FRESH: Fiber = Fiber::with_status(Status::Fresh);
static mut FINISHED: Fiber = Fiber::with_status(Status::Finished);

fn object(fiber: Value) -> &'static mut Object {
    // SAFETY: it is the operand of a primitive that takes a fiber, or a stack's `resumed`.
    unsafe { &mut *fiber.field(0) }
}

fn record(fiber: Value) -> &'static mut Fiber {
    // SAFETY: records are never freed.
    unsafe { &mut *object(fiber).record }
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_fiber_new(body: Value, entry: usize, pair: *mut Pair) -> Value {
    if fibers().entry == 0 {
        set_up(entry, pair);
    }
    let fiber = heap::allocate(header::FIBER, fiber::SIZE);
    let fields = object(fiber);
    (fields.record, fields.body, fields.owner, fields.next_found) =
        (&raw mut FRESH, body, Value::UNSET, ptr::null_mut());
    // SAFETY: it is a slot of the new object.
    unsafe { heap::note_stores(&raw mut fields.body.0, 1) };
    if fibers().records.need_sweeping() {
        heap::request_major_collection();
    }
    fiber
}

#[cold]
fn set_up(entry: usize, pair: *mut Pair) {
    (fibers().entry, fibers().pair) = (entry, pair);
    fibers().aside.stack_pointer = fibers().homes.set_up() - arch::CALL_PUSHES - arch::SWITCH_PUSHES;
    state!(stacks.fibers) = Some(&tracing::Tracing);
    state!(leave_fiber) = Some(switches::leave);
    fibers().records.set_threshold(0);
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_fiber_set_owner(fiber: Value, owner: Value) {
    object(fiber).owner = owner;
    // SAFETY: it is a slot of that object.
    unsafe { heap::note_stores(&raw mut object(fiber).owner.0, 1) };
}

/// The innermost running fiber that has an owner.
#[inline(always)]
fn innermost_owned() -> Option<Value> {
    let mut resumer = stack::running().resumer()?;
    while object(resumer.resumed).owner == Value::UNSET {
        resumer = resumer.resumer()?;
    }
    Some(resumer.resumed)
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_fiber_owner(default: Value) -> Value {
    innermost_owned().map_or(default, |fiber| object(fiber).owner)
}

/// For a fiber that has finished, or that nothing can resume.
fn release(fiber: &mut Fiber) {
    fibers().homes.move_out(fiber);
    fibers().records.free(fiber);
}
