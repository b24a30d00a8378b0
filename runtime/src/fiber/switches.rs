//! The passing of control between stacks.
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
//! The functions here only prepare a switch, and compiled code makes it. Most switches undo the one before, so each
//! leaves its two stacks *paired*, and compiled code goes back and forth between those on its own. Whatever must happen
//! between two stacks, such as copying one over the other, happens *aside*, on a small stack of the runtime's.

use super::records::Closing;
use super::{FINISHED, Fiber, fibers, innermost_owned, object, record, release};
use crate::abi::fiber::{CLOSED_WHILE_RUNNING, NO_OWNER, Pair, RESUMED_WHILE_RUNNING, Status};
use crate::abi::tag;
use crate::stack::{self, Continuation, Stack};
use crate::state::state;
use crate::unwind::{self, Handlers, Jump};
use crate::{Value, arch};
use core::{mem, ptr};

/// Where compiled code is to keep its continuation, and the one that it is to go on with.
#[repr(C)]
pub struct Switch {
    from: *mut Continuation,
    to: *const Continuation,
}

fn pair() -> &'static mut Pair {
    // SAFETY: the first fiber has set it to a place in the program's data.
    unsafe { &mut *fibers().pair }
}

pub extern "C" fn resume(fiber: Value) -> Switch {
    unpair();
    match record(fiber).status {
        Status::Started if record(fiber).innermost_stack.is_null() => illegal_state(RESUMED_WHILE_RUNNING),
        Status::Started => {}
        Status::Fresh => start(fiber),
        Status::Finished => return switch_aside(stack::running(), go_on_finished),
    }
    switch(attach(fiber), record(fiber))
}

#[inline(never)]
fn start(fiber: Value) {
    let record = fibers().records.allocate(fiber);
    fibers().homes.assign(record);
    let body = mem::replace(&mut object(fiber).body, Value::UNSET);
    record.set_first_frame([body.0, suspender_of(record).0, fibers().entry, 0]);
    object(fiber).record = record;
}

fn suspender_of(fiber: &Fiber) -> Value {
    Value(&raw const *fiber as usize | tag::OPAQUE as usize)
}

pub extern "C" fn suspend(suspender: Value) -> Switch {
    // SAFETY: the kernel has checked that the fiber that lent it is running.
    let fiber = unsafe { &mut *((suspender.0 - tag::OPAQUE as usize) as *mut Fiber) };
    unpair();
    if fiber.closing != Closing::No {
        doom(stack::running(), fiber);
        return switch_aside(stack::running(), go_on_closing);
    }
    switch(detach(fiber), fiber)
}

pub extern "C" fn suspend_owner() -> Switch {
    let Some(fiber) = innermost_owned() else { illegal_state(NO_OWNER) };
    unpair();
    switch(detach(record(fiber)), record(fiber))
}

pub extern "C" fn close(fiber: Value) -> Switch {
    unpair();
    match record(fiber).status {
        Status::Started if record(fiber).innermost_stack.is_null() => illegal_state(CLOSED_WHILE_RUNNING),
        Status::Fresh | Status::Finished => {
            (object(fiber).record, object(fiber).body) = (&raw mut FINISHED, Value::UNSET);
            switch_aside(stack::running(), go_on_finished)
        }
        Status::Started => {
            record(fiber).closing = Closing::Alone;
            let innermost = attach(fiber);
            doom(innermost, record(fiber));
            switch_aside(innermost, go_on_closing)
        }
    }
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
fn attach(object: Value) -> &'static mut Stack {
    let (fiber, resumer) = (record(object), stack::running());
    resumer.resumed = object;
    fiber.link.caller = &raw const resumer.continuation.frame as usize;
    fiber.stack.resumer = resumer;
    // SAFETY: records are never freed.
    unsafe { &mut *mem::take(&mut fiber.innermost_stack) }
}

/// Cuts a running fiber from the chain, and returns the stack that is to run. That forgets the fiber in `unpair`.
#[inline(always)]
fn detach(fiber: &mut Fiber) -> &'static mut Stack {
    fiber.innermost_stack = stack::running();
    // SAFETY: a running fiber has a resumer.
    unsafe { &mut *fiber.stack.resumer }
}

/// Makes `to` the running stack, as far as the runtime's state goes, and returns the one that was.
#[inline(always)]
fn hand_over(to: *mut Stack) -> &'static mut Stack {
    let from = stack::running();
    state!(registers.stack) = to.cast();
    from
}

/// `fiber` has just been attached or detached.
#[inline(always)]
fn switch(to: &mut Stack, fiber: &mut Fiber) -> Switch {
    let (from, pair) = (hand_over(to), pair());
    (pair.outer, pair.inner) = (fiber.stack.resumer.cast(), &raw mut *fiber);
    if from.top == to.top {
        return Switch { from: &raw mut from.continuation, to: aside(go_on) };
    } else if !to.is_ready {
        make_ready(to);
    }
    let is_own_stack = ptr::eq(from, &fiber.stack) || ptr::eq(to, &fiber.stack);
    if is_own_stack && fiber.closing == Closing::No {
        // SAFETY: a fiber that is attached, or has been until now, has a resumer.
        (pair.object, pair.suspender) = (unsafe { (*fiber.stack.resumer).resumed }, suspender_of(fiber));
        if object(pair.object).owner != Value::UNSET {
            pair.owned = fiber;
        }
    }
    Switch { from: &raw mut from.continuation, to: &to.continuation }
}

/// Does the bookkeeping that the switches within the pair have put off. It precedes any other switch, and a collection.
#[inline(always)]
pub fn unpair() {
    let pair = mem::replace(pair(), Pair::NONE);
    // SAFETY: records are never freed.
    unsafe {
        let Some(fiber) = pair.inner.as_mut() else { return };
        let mut stopped = &mut *fiber.stack.resumer;
        let is_suspended = ptr::eq(stopped, stack::running());
        if pair.object != Value::UNSET {
            fiber.innermost_stack = if is_suspended { &raw mut fiber.stack } else { ptr::null_mut() };
        }
        if is_suspended {
            stopped.resumed = Value::UNSET;
            stopped = &mut *fiber.innermost_stack;
        }
        fibers().records.charge(stopped);
    }
}

#[inline(never)]
fn make_ready(stack: &mut Stack) {
    if !stack.is_ready
        && let Some(fiber) = Fiber::of(stack)
    {
        fibers().homes.move_in(fiber);
        fibers().records.note_changed(fiber);
        fiber.stack.is_ready = true;
    }
}

/// It takes the word that the switch passes, which tells a resumer whether the fiber has suspended.
type Errand = extern "C" fn(usize) -> !;

fn aside(errand: Errand) -> *const Continuation {
    fibers().aside.frame.return_address = errand as usize;
    &fibers().aside
}

fn switch_aside(to: *mut Stack, errand: Errand) -> Switch {
    Switch { from: &raw mut hand_over(to).continuation, to: aside(errand) }
}

extern "C" fn go_on(word: usize) -> ! {
    make_ready(stack::running());
    // SAFETY: its frames are in place, and nothing on this stack is needed any more.
    unsafe { arch::continue_at(word, &stack::running().continuation) }
}

extern "C" fn go_on_finished(_: usize) -> ! {
    go_on(0)
}

extern "C" fn go_on_closing(_: usize) -> ! {
    make_ready(stack::running());
    unwind::unwind(Jump::Close, Handlers::Dead)
}

/// The running fiber's body has returned. To its resumer, that is as if it had been closed.
pub extern "C" fn returned() -> ! {
    leave(Jump::Close, Handlers::Alive)
}

pub fn leave(jump: Jump, handlers: Handlers) -> ! {
    unpair();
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
    hand_over(resumer);
    release(fiber);
    if matches!((jump, handlers), (Jump::Close, Handlers::Alive)) {
        go_on_finished(0);
    }
    make_ready(resumer);
    unwind::unwind(jump, handlers)
}
