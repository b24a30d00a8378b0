//! The program's stack: its memory, its overflow, and the marks that keep a deep one cheap to collect.
//!
//! A minor collection must see every frame that may hold a young object. In a recursion a million deep, nearly all
//! frames are as the last collection left them, and scanning them again each time would take quadratic time.
//!
//! So a collection leaves *marks* in a deep stack, one to each stretch of 128 KB. A mark is a return address that has
//! been replaced by that of a stub. The stub looks up the true address, by the stretch that the caller's frame is in,
//! and goes there. Whether a frame returns or a throw passes it, its mark goes with it. So a mark that the next collection
//! meets shows that nothing beyond it has run:
//!
//! ```text
//!     after a collection     main  f  f |mark| f  f |mark| f  f
//!     three returns          main  f  f |mark| f
//!     two calls              main  f  f |mark| f  g  g           the next one scans g, g and f
//! ```

use crate::abi::{OLD_ADDRESS, WORD};
use crate::state::state;
use crate::{arch, exit, os, sys, unwind};
use core::ffi::c_int;

/// Wider than any step down the stack: larger frames are probed page by page.
const GUARD: usize = 1 << 20;
const SIGNAL_STACK: usize = 256 << 10;
/// The size is a multiple of this, and so of the page size.
const GRAIN: usize = 256 << 10;
pub const STRETCH_BITS: u32 = 17;

#[repr(C)]
pub struct Stack {
    pub bottom: usize,
    /// The true return address of each stretch's mark is in a table that starts here.
    pub top: usize,
}

/// What a frame pointer points to.
#[repr(C)]
pub struct Frame {
    pub caller: usize,
    return_address: usize,
}

impl Frame {
    #[inline(always)]
    pub fn is_marked(&self) -> bool {
        self.return_address == mark()
    }

    #[inline(always)]
    pub fn return_address(&self) -> usize {
        // SAFETY: the caller of a marked frame is in the stack, and the table has an entry for each stretch.
        if self.is_marked() { unsafe { *true_return_address(self.caller) } } else { self.return_address }
    }
}

#[inline(always)]
fn mark() -> usize {
    arch::stubs::capc_return_past_mark as *const () as usize
}

/// They are counted from the top.
fn stretch(address: usize) -> usize {
    (state!(stack.top) - address) >> STRETCH_BITS
}

fn true_return_address(caller: usize) -> *mut usize {
    (state!(stack.top) as *mut usize).wrapping_add(stretch(caller))
}

/// Whether the stack is deep enough to have marks.
pub fn needs_marks(frame: usize) -> bool {
    stretch(frame) > 1
}

/// Marks the frames from `frame` out to `settled`, which is the caller at the nearest mark, or the top of the stack.
/// The stretch of `settled` is left out, since that mark has its entry in the table.
///
/// # Safety
/// Those frames must be compiled code's, and refer to no young object.
pub unsafe fn leave_marks(mut frame: usize, settled: usize) {
    while stretch(frame) > stretch(settled) + 1 {
        unsafe {
            let record = &mut *(frame as *mut Frame);
            if record.caller == 0 {
                return;
            }
            if (stretch(settled) + 1..stretch(frame)).contains(&stretch(record.caller)) {
                *true_return_address(record.caller) = record.return_address;
                record.return_address = mark();
            }
            frame = record.caller;
        }
    }
}

/// From low addresses to high: the stack of signal handlers, the guard, the program's stack, and the table of marks.
/// Where the system refuses so much, the stack is smaller.
pub fn start(size: usize) -> bool {
    let mut size = size.clamp(GRAIN, 1 << 46).next_multiple_of(GRAIN);
    let base = loop {
        match map_clear_of_the_heap(SIGNAL_STACK + GUARD + size + ((size >> STRETCH_BITS) + 1) * WORD) {
            Some(base) => break base,
            None if size == GRAIN => return false,
            None => size = (size / 2).next_multiple_of(GRAIN),
        }
    };
    let guard = base + SIGNAL_STACK..base + SIGNAL_STACK + GUARD;
    let (bottom, top) = (guard.end, guard.end + size);
    state!(stack) = Stack { bottom, top };
    // Only a deep recursion gets past the small pages, and then it saves most of its page faults.
    os::prefer_huge_pages(bottom..top - os::HUGE_PAGE.min(size));
    let flags = sys::SA_SIGINFO | sys::SA_ONSTACK | sys::SA_RESETHAND;
    let action = sys::SignalAction { handler: on_fault as *const () as usize, flags, ..Default::default() };
    // SAFETY: both ranges were mapped just now, and `on_fault` takes what `SA_SIGINFO` passes.
    unsafe {
        sys::sigaltstack(&sys::SignalStack { base, flags: 0, size: SIGNAL_STACK }, None);
        sys::sigaction(sys::SIGSEGV, Some(&action), None);
        os::forbid(guard)
    }
}

/// Linux chooses a high address. valgrind chooses a low one, where the heap's bitmap will grow, so there the stack goes
/// just below the old space.
fn map_clear_of_the_heap(size: usize) -> Option<usize> {
    let size = size.next_multiple_of(GRAIN);
    let mapped = os::map_above(OLD_ADDRESS, size);
    if mapped.is_none() && size <= OLD_ADDRESS / 2 && os::map_at(OLD_ADDRESS - size, size) {
        return Some(OLD_ADDRESS - size);
    }
    mapped
}

/// If it returns, the access is made again, and ends the process.
extern "C" fn on_fault(_: c_int, fault: &sys::Fault, context: &sys::SignalContext) {
    let bottom = state!(stack.bottom);
    if (bottom - GUARD..bottom).contains(&fault.address) {
        unwind::add_to_report("stack overflow", context.frame_pointer);
        exit(unwind::PANIC_STATUS);
    }
}
