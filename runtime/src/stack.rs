//! The stacks that compiled code runs on: the main one's memory, their overflow, and the marks that keep a deep one cheap to collect.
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

use crate::abi::{OLD_ADDRESS, TryRecord, WORD};
use crate::state::state;
use crate::unwind::{self, panics::Panic};
use crate::{Value, arch, exit, os, sys};
use alloc::vec::Vec;
use core::{ffi::c_int, ptr};

/// Wider than any step down the stack: larger frames are probed page by page.
pub const GUARD: usize = 1 << 20;
const SIGNAL_STACK: usize = 256 << 10;
/// The size is a multiple of this, and so of the page size.
pub const GRAIN: usize = 256 << 10;
pub const STRETCH_BITS: u32 = 17;

/// The main stack, or a fiber's.
#[repr(C)]
pub struct Stack {
    /// Where it goes on, while it does not run.
    pub continuation: Continuation,
    /// The innermost `try` with a pending finalizer.
    pub finalizer: *mut TryRecord,
    /// While it runs, the stack that waits for it. Null for the main one alone.
    pub resumer: *mut Stack,
    /// The fiber that it waits for, if any.
    pub resumed: Value,
    /// Whether it can be switched to without more ado: its frames are in place, and the collector expects changes.
    pub is_ready: bool,
    /// It has been charged for its memory down to this address.
    pub charged_down_to: usize,
    /// What a `try` adds to the address of its record to make a capability.
    pub capability_bias: usize,
    pub bottom: usize,
    /// The true return address of each stretch's mark is in a table that starts here.
    pub top: usize,
    /// From where its frames and that table run to where they lie now.
    pub displacement: usize,
    /// Oldest first. There are several while a finalizer that runs for one has raised another.
    pub panics: Vec<Panic>,
}

/// Cranelift's `stack_switch` sets this layout.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Continuation {
    pub stack_pointer: usize,
    /// As if the innermost function had called the switch. It is set for a collection too.
    pub frame: Frame,
}

/// What a frame pointer points to.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Frame {
    pub caller: usize,
    pub return_address: usize,
}

#[inline(always)]
pub fn main() -> &'static mut Stack {
    &mut state!(main)
}

#[inline(always)]
pub fn running() -> &'static mut Stack {
    let pointer = state!(registers.stack);
    // SAFETY: as for `state!`, and the record of a stack is never freed.
    unsafe { &mut *pointer.cast() }
}

impl Continuation {
    pub const NONE: Continuation = Continuation { stack_pointer: 0, frame: Frame::NONE };
}

impl Frame {
    pub const NONE: Frame = Frame { caller: 0, return_address: 0 };

    #[inline(always)]
    pub fn is_marked(self) -> bool {
        self.return_address == mark()
    }
}

#[inline(always)]
fn mark() -> usize {
    arch::stubs::capc_return_past_mark as *const () as usize
}

/// The size of the table of marks for so many bytes of frames.
pub fn table_size(depth: usize) -> usize {
    ((depth >> STRETCH_BITS) + 1) * WORD
}

impl Stack {
    pub const UNUSED: Stack = Stack {
        continuation: Continuation::NONE,
        finalizer: &raw mut unwind::OUTERMOST,
        resumer: ptr::null_mut(),
        resumed: Value::UNSET,
        is_ready: false,
        charged_down_to: 0,
        capability_bias: 0,
        bottom: 0,
        top: 0,
        displacement: 0,
        panics: Vec::new(),
    };

    /// Only for a stack that is running, or waits for one that is.
    pub fn resumer(&self) -> Option<&'static mut Stack> {
        // SAFETY: as for `running`.
        unsafe { self.resumer.as_mut() }
    }

    #[inline(always)]
    pub fn holds(&self, address: usize) -> bool {
        (self.bottom..self.top).contains(&address)
    }

    /// Where the content of one of its addresses lies now.
    #[inline(always)]
    pub fn locate<T>(&self, address: usize) -> *mut T {
        address.wrapping_add(self.displacement) as *mut T
    }

    /// # Safety
    /// The frame must be one of this stack's.
    #[inline(always)]
    pub unsafe fn return_address(&self, frame: Frame) -> usize {
        if frame.is_marked() { unsafe { *self.true_return_address(frame.caller) } } else { frame.return_address }
    }

    /// The innermost frame, as of the latest switch or collection.
    #[inline(always)]
    pub fn innermost(&self) -> usize {
        self.continuation.frame.caller
    }

    /// The bytes from there to the top.
    pub fn depth(&self) -> usize {
        self.top - self.innermost()
    }

    /// They are counted from the top.
    fn stretch(&self, address: usize) -> usize {
        (self.top - address) >> STRETCH_BITS
    }

    fn true_return_address(&self, caller: usize) -> *mut usize {
        self.locate(self.top + self.stretch(caller) * WORD)
    }

    /// Whether it is deep enough to have marks.
    pub fn needs_marks(&self) -> bool {
        self.stretch(self.innermost()) > 1
    }

    /// Marks the frames from the innermost out to `settled`, which is the caller at the nearest mark, or the top of the
    /// stack. The stretch of `settled` is left out, since that mark has its entry in the table.
    ///
    /// # Safety
    /// Those frames must be compiled code's, and refer to no young object.
    pub unsafe fn leave_marks(&self, settled: usize) {
        let mut frame = self.innermost();
        while self.stretch(frame) > self.stretch(settled) + 1 {
            unsafe {
                let record = &mut *self.locate::<Frame>(frame);
                if !self.holds(record.caller) {
                    return;
                }
                if (self.stretch(settled) + 1..self.stretch(frame)).contains(&self.stretch(record.caller)) {
                    *self.true_return_address(record.caller) = record.return_address;
                    record.return_address = mark();
                }
                frame = record.caller;
            }
        }
    }
}

/// From low addresses to high: the stack of signal handlers, the guard, the main stack, and the table of marks.
/// Where the system refuses so much, the stack is smaller.
pub fn start(size: usize) -> bool {
    let mut size = size.clamp(GRAIN, 1 << 46).next_multiple_of(GRAIN);
    let base = loop {
        match map_clear_of_the_heap(SIGNAL_STACK + GUARD + size + table_size(size)) {
            Some(base) => break base,
            None if size == GRAIN => return false,
            None => size = (size / 2).next_multiple_of(GRAIN),
        }
    };
    let guard = base + SIGNAL_STACK..base + SIGNAL_STACK + GUARD;
    let (bottom, top) = (guard.end, guard.end + size);
    (main().bottom, main().top, main().is_ready) = (bottom, top, true);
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
    let bottom = running().bottom;
    if (bottom - GUARD..bottom).contains(&fault.address) {
        unwind::add_to_report("stack overflow", context.frame_pointer);
        exit(unwind::PANIC_STATUS);
    }
}
