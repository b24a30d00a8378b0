//! Fibers: the stacks on which coroutines and tasks run, and the passing of control between them.
//!
//! The running fibers form a chain, in which each was resumed by the one before. Suspending one cuts the chain there,
//! and resuming it puts the piece back, wherever the chain ends by then. Both take constant time:
//!
//! ```text
//!     main resumes a, a resumes b      main ← a ← b
//!     b suspends a                     main                a ← b, and a notes that b is where it goes on
//!     main resumes c, c resumes a      main ← c ← a ← b
//! ```
//!
//! The functions here only prepare a switch, and compiled code makes it. Whatever must happen between two stacks, such
//! as copying one over the other, happens *aside*, on a small stack of the runtime's.
//!
//! `homes` finds the frames a place, `records` keeps the books, and `tracing` serves the collector.

mod homes;
mod records;
mod tracing;

use crate::abi::fiber::{self, NO_OWNER, Object, Status};
use crate::abi::{header, tag};
use crate::stack::{self, Continuation, Frame, Stack};
use crate::state::state;
use crate::unwind::{self, Handlers, Jump};
use crate::{Value, arch, heap};
use core::{mem, ptr};
use homes::Homes;
pub use records::Fiber;
use records::{Closing, Records};

struct Fibers {
    homes: Homes,
    records: Records,
    /// The compiled function that each starts in.
    entry: usize,
    aside: Continuation,
    /// The jump that is leaving a fiber, while that is finished aside.
    leaving: Option<(Jump, Handlers)>,
}

fn fibers() -> &'static mut Fibers {
    static mut FIBERS: Fibers =
        Fibers { homes: Homes::NONE, records: Records::NONE, entry: 0, aside: Continuation::NONE, leaving: None };
    // SAFETY: a program has one thread, and no caller keeps a field across a call that uses the same one.
    unsafe { (&raw mut FIBERS).as_mut_unchecked() }
}

static mut FRESH: Fiber = Fiber::with_status(Status::Fresh);
static mut FINISHED: Fiber = Fiber::with_status(Status::Finished);

/// Where compiled code is to keep its continuation, and the one that it is to go on with.
#[repr(C)]
pub struct Switch {
    from: *mut Continuation,
    to: *const Continuation,
}

fn object(fiber: Value) -> &'static mut Object {
    // SAFETY: it is the operand of a primitive that takes a fiber, or a stack's `resumed`.
    unsafe { &mut *fiber.field(0) }
}

fn record(fiber: Value) -> &'static mut Fiber {
    // SAFETY: records are never freed.
    unsafe { &mut *object(fiber).record }
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_fiber_new(body: Value, entry: usize) -> Value {
    if fibers().entry == 0 {
        set_up(entry);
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
fn set_up(entry: usize) {
    fibers().entry = entry;
    fibers().aside.stack_pointer = fibers().homes.set_up() - arch::CALL_PUSHES;
    state!(stacks.fibers) = Some(&tracing::Tracing);
    // SAFETY: a program has one thread.
    unsafe { unwind::LEAVE_FIBER = Some(leave) };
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

pub extern "C" fn resume(fiber: Value, caller: Frame) -> Switch {
    if record(fiber).status != Status::Suspended {
        return start(fiber, caller);
    }
    switch(attach(fiber, caller), caller)
}

#[inline(never)]
extern "C" fn start(fiber: Value, caller: Frame) -> Switch {
    if let Some(cause) = record(fiber).status.objection_to_resuming() {
        illegal_state(cause);
    }
    let record = fibers().records.allocate(fiber);
    fibers().homes.assign(record);
    let suspender = &raw mut *record as usize | tag::OPAQUE as usize;
    let body = mem::replace(&mut object(fiber).body, Value::UNSET);
    record.set_first_frame([body.0, suspender, fibers().entry, 0]);
    object(fiber).record = record;
    switch(attach(fiber, caller), caller)
}

pub extern "C" fn suspend(suspender: Value, caller: Frame) -> Switch {
    // SAFETY: the kernel has checked that the fiber that lent it is running.
    let fiber = unsafe { &mut *((suspender.0 - tag::OPAQUE as usize) as *mut Fiber) };
    if fiber.closing != Closing::No {
        return close_further(fiber, caller);
    }
    switch(detach(fiber), caller)
}

pub extern "C" fn suspend_owner(_: usize, caller: Frame) -> Switch {
    let Some(fiber) = innermost_owned() else { illegal_state(NO_OWNER) };
    switch(detach(record(fiber)), caller)
}

pub extern "C" fn close(fiber: Value, caller: Frame) -> Switch {
    if let Some(cause) = record(fiber).status.objection_to_unwinding() {
        illegal_state(cause);
    } else if record(fiber).status != Status::Suspended {
        (object(fiber).record, object(fiber).body) = (&raw mut FINISHED, Value::UNSET);
        return switch_aside(stack::running(), caller, go_on);
    }
    record(fiber).closing = Closing::Alone;
    let innermost = attach(fiber, caller);
    doom(innermost, record(fiber));
    switch_aside(innermost, caller, go_on_closing)
}

#[cold]
#[inline(never)]
extern "C" fn close_further(fiber: &mut Fiber, caller: Frame) -> Switch {
    doom(stack::running(), fiber);
    switch_aside(stack::running(), caller, go_on_closing)
}

/// Extends the closing of `outer` to the fibers that run inside it.
fn doom(innermost: *mut Stack, outer: *const Fiber) {
    let mut next = Fiber::of(innermost);
    while let Some(fiber) = next.filter(|fiber| !ptr::eq(*fiber, outer)) {
        fiber.closing = Closing::WithResumer;
        next = Fiber::of(fiber.stack.resumer);
    }
}

#[cold]
#[inline(never)]
fn illegal_state(cause: &str) -> ! {
    unwind::panic_as("IllegalStateException", cause.into())
}

/// Adds a suspended fiber to the chain, and returns the stack that is to run.
#[inline(always)]
fn attach(object: Value, caller: Frame) -> &'static mut Stack {
    let (fiber, resumer) = (record(object), stack::running());
    resumer.resumed = object;
    (fiber.status, fiber.stack.resumer, fiber.link) = (Status::Running, resumer, caller);
    // SAFETY: records are never freed.
    unsafe { &mut *fiber.innermost_stack }
}

/// Cuts a running fiber from the chain, and returns the stack that is to run.
#[inline(always)]
fn detach(fiber: &mut Fiber) -> &'static mut Stack {
    (fiber.status, fiber.innermost_stack) = (Status::Suspended, stack::running());
    // SAFETY: a running fiber has a resumer.
    let resumer = unsafe { &mut *fiber.stack.resumer };
    resumer.resumed = Value::UNSET;
    resumer
}

/// Makes `to` the running stack, as far as the runtime's state goes, and returns the one that was.
#[inline(always)]
fn hand_over(to: *mut Stack, caller: Frame) -> &'static mut Stack {
    let from = stack::running();
    (from.innermost, from.finalizer) = (caller, state!(registers.finalizer));
    // SAFETY: records are never freed.
    state!(registers.finalizer) = unsafe { (*to).finalizer };
    state!(registers.stack) = to.cast();
    from
}

#[inline(always)]
fn switch(to: &mut Stack, caller: Frame) -> Switch {
    let from = hand_over(to, caller);
    if !to.is_ready || caller.caller < from.charged_down_to {
        return prepare(from, to);
    }
    Switch { from: &raw mut from.continuation, to: &to.continuation }
}

#[inline(never)]
extern "C" fn prepare(from: &mut Stack, to: &mut Stack) -> Switch {
    fibers().records.charge(from);
    if from.top == to.top {
        return Switch { from: &raw mut from.continuation, to: aside(go_on) };
    }
    make_ready(to);
    Switch { from: &raw mut from.continuation, to: &to.continuation }
}

fn make_ready(stack: &mut Stack) {
    if !stack.is_ready
        && let Some(fiber) = Fiber::of(stack)
    {
        fibers().homes.move_in(fiber);
        fibers().records.note_changed(fiber);
        fiber.stack.is_ready = true;
    }
}

/// It takes the word that the switch passes: whether it is a suspension.
type Errand = extern "C" fn(usize) -> !;

fn aside(errand: Errand) -> *const Continuation {
    fibers().aside.code = errand as usize;
    &fibers().aside
}

fn switch_aside(to: *mut Stack, caller: Frame, errand: Errand) -> Switch {
    Switch { from: &raw mut hand_over(to, caller).continuation, to: aside(errand) }
}

extern "C" fn go_on(word: usize) -> ! {
    make_ready(stack::running());
    // SAFETY: its frames are in place, and nothing on this stack is needed any more.
    unsafe { arch::continue_at(word, &stack::running().continuation) }
}

extern "C" fn go_on_closing(_: usize) -> ! {
    make_ready(stack::running());
    unwind::unwind(Jump::Close, Handlers::Dead)
}

/// The running fiber's body has returned. To its resumer, that is as if it had been closed.
pub extern "C" fn returned() -> ! {
    leave(Jump::Close, Handlers::Alive)
}

fn leave(jump: Jump, handlers: Handlers) -> ! {
    fibers().leaving = Some((jump, handlers));
    // SAFETY: nothing on this stack is needed any more.
    unsafe { arch::continue_at(0, aside(finish)) }
}

extern "C" fn finish(_: usize) -> ! {
    let (Some(fiber), Some((jump, mut handlers))) = (Fiber::of(stack::running()), fibers().leaving.take()) else {
        unreachable!("only a fiber is left")
    };
    // SAFETY: a running fiber has a resumer.
    let resumer = unsafe { &mut *fiber.stack.resumer };
    let is_resumer_closing = Fiber::of(resumer).is_some_and(|resumer| resumer.closing != Closing::No);
    if fiber.closing != Closing::WithResumer || !is_resumer_closing {
        handlers = Handlers::Alive;
    }
    object(mem::replace(&mut resumer.resumed, Value::UNSET)).record = &raw mut FINISHED;
    resumer.panics.append(&mut fiber.stack.panics);
    hand_over(resumer, Frame::NONE);
    release(fiber);
    if matches!((jump, handlers), (Jump::Close, Handlers::Alive)) {
        go_on(0);
    }
    make_ready(resumer);
    unwind::unwind(jump, handlers)
}

/// For a fiber that has finished, or that nothing can resume.
fn release(fiber: &mut Fiber) {
    fibers().homes.move_out(fiber);
    fibers().records.free(fiber);
}
