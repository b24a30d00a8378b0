//! What the runtime keeps for each fiber from its start to its end, and how much memory that comes to.
//!
//! That memory is outside the heap, and only a collection finds out that a fiber was dropped. So a program that drops
//! many deep ones must collect, however little it allocates: each is *charged* for the greatest depth at which it has
//! stopped, and a major collection is due when the charges have grown as the old space may.

use crate::abi::fiber::Status;
use crate::stack::{self, Continuation, Frame, Stack};
use crate::{Value, arch, heap, unwind};
use alloc::{boxed::Box, vec::Vec};
use core::{mem, ptr};

/// What a fiber is charged for its frames at the start. The buffer for so many bytes is kept for the next fiber.
const FIRST_CHARGE: usize = 1 << 10;
const MIN_GROWTH: usize = 16 << 20;

#[repr(C)]
pub struct Fiber {
    /// It comes first, so that the address of either is that of the other.
    pub stack: Stack,
    pub status: Status,
    pub closing: Closing,
    /// Whether it is in `Records::changed`.
    pub is_listed: bool,
    /// Whether its object is in the old space.
    pub is_old: bool,
    /// Whether the current collection has found its object.
    pub is_reached: bool,
    /// While it is suspended, the stack that goes on: its own, or that of a fiber inside it. Null while it runs, waits for
    /// one that it has resumed, or is suspended along with an outer one. For the pair, `unpair` brings it up to date.
    pub innermost_stack: *mut Stack,
    /// The outermost frame's caller, which leads profilers and debuggers on to the resumer's continuation.
    pub link: Frame,
    /// While another fiber is in its home: its frames, and then their marks.
    pub copy: Vec<u8>,
    pub home: u32,
    /// No other record has it.
    pub number: u32,
    /// In `Records::live`.
    position: usize,
}

/// Whether a fiber is being closed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Closing {
    No,
    Alone,
    /// It was running inside one that is.
    WithResumer,
}

impl Fiber {
    pub const fn with_status(status: Status) -> Fiber {
        Fiber {
            stack: Stack::UNUSED,
            status,
            closing: Closing::No,
            is_listed: false,
            is_old: false,
            is_reached: false,
            innermost_stack: ptr::null_mut(),
            link: Frame::NONE,
            copy: Vec::new(),
            home: 0,
            number: 0,
            position: 0,
        }
    }

    /// Nothing for the main stack.
    #[inline(always)]
    pub(super) fn of(stack: *mut Stack) -> Option<&'static mut Fiber> {
        // SAFETY: every other stack is the start of a record, and records are never freed.
        if ptr::eq(stack, stack::main()) { None } else { Some(unsafe { &mut *stack.cast() }) }
    }

    pub(super) fn has_frames(&self) -> bool {
        self.status == Status::Started
    }

    /// Makes it look as if it had been moved out of its home just before `start_fiber`, which takes these words.
    pub(super) fn set_first_frame(&mut self, words: [usize; 4]) {
        self.copy.clear();
        self.copy.resize(arch::SWITCH_PUSHES, 0);
        self.copy.extend_from_slice(words.map(usize::to_ne_bytes).as_flattened());
        let (stack, code) = (&mut self.stack, arch::start_fiber as *const () as usize);
        self.link.return_address = code + 1;
        let frame = Frame { caller: &raw const self.link as usize, return_address: code };
        stack.continuation = Continuation { stack_pointer: stack.top - self.copy.len(), frame };
        (stack.finalizer, stack.charged_down_to) = (&raw mut unwind::OUTERMOST, stack.top - FIRST_CHARGE);
        (self.innermost_stack, self.status) = (&raw mut *stack, Status::Started);
    }

    pub(super) fn charged_depth(&self) -> usize {
        self.stack.top - self.stack.charged_down_to
    }
}

pub struct Records {
    /// Those of the fibers that have frames.
    pub live: Vec<*mut Fiber>,
    /// Those that have run since the latest collection. Some may be spare by now.
    pub changed: Vec<*mut Fiber>,
    spare: Vec<*mut Fiber>,
    pub charges: usize,
    /// A major collection is due when the charges pass this.
    threshold: usize,
}

impl Records {
    pub const NONE: Records =
        Records { live: Vec::new(), changed: Vec::new(), spare: Vec::new(), charges: 0, threshold: 0 };

    pub fn allocate(&mut self, object: Value) -> &'static mut Fiber {
        let fiber = match self.spare.pop() {
            // SAFETY: records are never freed, and nothing uses a spare one.
            Some(spare) => unsafe { &mut *spare },
            None => Box::leak(Box::new(Fiber { number: self.live.len() as u32, ..Fiber::with_status(Status::Fresh) })),
        };
        (fiber.is_old, fiber.position) = (!heap::is_young(object.0), self.live.len());
        self.live.push(fiber);
        self.charges += FIRST_CHARGE;
        fiber
    }

    pub fn free(&mut self, fiber: &mut Fiber) {
        self.charges -= fiber.charged_depth();
        self.live.swap_remove(fiber.position);
        if let Some(&moved) = self.live.get(fiber.position) {
            // SAFETY: records are never freed.
            unsafe { (*moved).position = fiber.position };
        }
        (fiber.status, fiber.closing) = (Status::Finished, Closing::No);
        (fiber.stack.is_ready, fiber.stack.resumed) = (false, Value::UNSET);
        fiber.stack.panics.clear();
        if fiber.copy.capacity() > FIRST_CHARGE {
            drop(mem::take(&mut fiber.copy));
        }
        self.spare.push(fiber);
    }

    pub fn note_changed(&mut self, fiber: &mut Fiber) {
        if !mem::replace(&mut fiber.is_listed, true) {
            self.changed.push(fiber);
        }
    }

    /// For a stack that is not running. It is charged ahead, so that one that grows seldom comes here.
    #[inline(always)]
    pub fn charge(&mut self, stack: &mut Stack) {
        if stack.innermost() < stack.charged_down_to {
            let lowest = stack.innermost().saturating_sub(stack.depth() / 2).max(stack.bottom);
            self.charges += mem::replace(&mut stack.charged_down_to, lowest) - lowest;
        }
    }

    pub fn need_sweeping(&self) -> bool {
        self.charges > self.threshold
    }

    pub fn set_threshold(&mut self, live_heap: usize) {
        self.threshold = self.charges + (self.charges + live_heap).max(MIN_GROWTH.min(heap::limit() / 8));
    }
}
