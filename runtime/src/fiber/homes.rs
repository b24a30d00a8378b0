//! The few large, guarded stacks that all fibers share.
//!
//! A fiber must be able to recurse deeply, and 100,000 must fit at once. A mapping for each would pass Linux's limit on
//! mappings and the address space of some processors, and take at least a page and a page table apiece. So each fiber is
//! given one of a few *homes* when it starts. It always runs there, since frames hold their own addresses. It stays
//! there while it waits, until another needs the place. Only then are its frames copied out, and they are seldom more
//! than a few hundred bytes:
//!
//! ```text
//!                      home 0    home 1    copies
//!     a and b start    a         b
//!     c starts         c         b         a
//!     b goes on        c         b         a          nothing is copied
//!     a goes on        a         b         c
//! ```
//!
//! A fiber may even be moved out for one that it has resumed. Two running `try`s can then have the same address, so a
//! capability is not that address but its distance from the bottom, beside the fiber's number.

use super::{Fiber, record};
use crate::stack::{self, Frame, GRAIN, GUARD};
use crate::{Value, heap, os, unwind};
use alloc::vec::Vec;
use core::{ptr, slice};

/// So many are made before any is shared.
const USUAL_HOMES: usize = 128;
/// More are made only while deep fibers fill them. Each takes two mappings.
const MAX_HOMES: usize = 8192;
/// Under stress there are few, so that small programs have frames copied too.
const STRESSED_HOMES: usize = 4;
/// A home has this share of the main stack's size, and all together this share of a limit on mappings.
const SHARE: usize = 8;
/// It has at least this size, if the main stack does.
const MIN_SIZE: usize = 32 << 20;
/// An offset in it must fit the low half of a capability.
const MAX_SIZE: usize = 2 << 30;
/// The tops lie so many bytes apart within a page, so that they do not compete for the same lines of the cache.
const STAGGER: usize = 320;
/// So many bytes of frames share a page with the top.
const FIRST_TOP: usize = 1024;
/// A new fiber avoids a home whose occupant has been deeper than this, since the two might copy it at every switch.
const DEEP: usize = 8 << 10;
/// It looks at so many homes for a shallow occupant.
const ATTEMPTS: usize = 8;

struct Home {
    bottom: usize,
    top: usize,
    /// The fiber whose frames are in it, if any.
    occupant: *mut Fiber,
    /// How many fibers it is the home of.
    residents: usize,
}

pub struct Homes {
    all: Vec<Home>,
    /// Those without residents.
    vacant: Vec<usize>,
    size: usize,
    most: usize,
    /// The one that was shared last.
    turn: usize,
    /// Where to put the next mapping, if the system would put it in the heap's way.
    next_address: usize,
}

impl Homes {
    pub const NONE: Homes = Homes { all: Vec::new(), vacant: Vec::new(), size: 0, most: 0, turn: 0, next_address: 0 };

    /// Maps the first home, which is smaller where the system refuses so much. Returns the top of a stack for the runtime.
    pub fn set_up(&mut self) -> usize {
        let main_size = stack::main().top - stack::main().bottom;
        self.size = (main_size / SHARE).clamp(MIN_SIZE, MAX_SIZE).min(main_size).next_multiple_of(GRAIN);
        self.next_address = lowest_address();
        let aside = self.map(GRAIN).unwrap_or_else(|| exhausted());
        while self.add().is_none() {
            if self.size == GRAIN {
                exhausted();
            }
            self.size = (self.size / 2).next_multiple_of(GRAIN);
        }
        self.vacant.push(0);
        let wanted = if heap::is_stressed() { STRESSED_HOMES } else { MAX_HOMES };
        self.most = wanted.min(os::mapping_limit() / SHARE / self.size);
        aside + GRAIN
    }

    fn map(&mut self, size: usize) -> Option<usize> {
        os::map_above(lowest_address(), size).or_else(|| {
            let address = self.next_address;
            self.next_address += size;
            if os::map_at(address, size) { Some(address) } else { None }
        })
    }

    /// From low addresses to high: the guard, the frames, and the table of marks.
    fn add(&mut self) -> Option<usize> {
        let bottom = self.map(GUARD + self.size + GRAIN)? + GUARD;
        // SAFETY: it was mapped just now.
        if !unsafe { os::forbid(bottom - GUARD..bottom) } {
            return None;
        }
        os::avoid_huge_pages(bottom..bottom + self.size + GRAIN);
        let top = bottom + self.size + FIRST_TOP + self.all.len() * STAGGER % (4096 - FIRST_TOP) / 16 * 16;
        self.all.push(Home { bottom, top, occupant: ptr::null_mut(), residents: 0 });
        Some(self.all.len() - 1)
    }

    fn add_if_allowed(&mut self) -> Option<usize> {
        if self.all.len() >= self.most {
            return None;
        }
        let added = self.add();
        if added.is_none() {
            self.most = self.all.len();
        }
        added
    }

    /// The next in turn that is cheap to share.
    fn find_shallow(&mut self) -> Option<usize> {
        for _ in 0..ATTEMPTS {
            self.turn = if self.turn + 1 < self.all.len() { self.turn + 1 } else { 0 };
            // SAFETY: records are never freed.
            let occupant = unsafe { self.all[self.turn].occupant.as_ref() };
            if occupant.is_none_or(|fiber| fiber.charged_depth() <= DEEP && !ptr::eq(&fiber.stack, stack::running())) {
                return Some(self.turn);
            }
        }
        None
    }

    fn choose(&mut self) -> usize {
        if let Some(vacant) = self.vacant.pop() {
            return vacant;
        } else if self.all.len() < USUAL_HOMES
            && let Some(added) = self.add_if_allowed()
        {
            return added;
        }
        self.find_shallow().or_else(|| self.add_if_allowed()).unwrap_or(self.turn)
    }

    pub fn assign(&mut self, fiber: &mut Fiber) {
        let index = self.choose();
        let home = &mut self.all[index];
        home.residents += 1;
        (fiber.home, fiber.stack.bottom, fiber.stack.top) = (index as u32, home.bottom, home.top);
        // The highest bit sets it apart from an address in the main stack.
        fiber.stack.capability_bias = (1 << 63 | (fiber.number as usize) << 32) - home.bottom;
    }

    /// Puts a fiber's frames where they run. Nothing may be running there.
    pub fn move_in(&mut self, fiber: &mut Fiber) {
        let home = &mut self.all[fiber.home as usize];
        if ptr::eq(home.occupant, fiber) {
            return;
        }
        // SAFETY: records are never freed, and the copy is of the bytes from that stack pointer on.
        unsafe {
            if let Some(occupant) = home.occupant.as_mut() {
                copy_out(occupant);
            }
            let frames = fiber.stack.continuation.stack_pointer as *mut u8;
            frames.copy_from_nonoverlapping(fiber.copy.as_ptr(), fiber.copy.len());
        }
        fiber.stack.displacement = 0;
        home.occupant = fiber;
    }

    /// For a fiber that will never run again. Nothing may be running in its frames.
    pub fn move_out(&mut self, fiber: &Fiber) {
        let home = &mut self.all[fiber.home as usize];
        if ptr::eq(home.occupant, fiber) {
            home.occupant = ptr::null_mut();
        }
        if home.occupant.is_null() && fiber.charged_depth() > 4 * GRAIN {
            // SAFETY: no frames are there.
            unsafe { os::discard(home.bottom..home.bottom + self.size - GRAIN) };
        }
        home.residents -= 1;
        if home.residents == 0 {
            self.vacant.push(fiber.home as usize);
        }
    }
}

/// The gap above the heap is for `malloc`, which would else map its blocks where the heap is to grow.
fn lowest_address() -> usize {
    heap::end() + heap::limit().next_multiple_of(GRAIN)
}

fn copy_out(fiber: &mut Fiber) {
    let stack = &mut fiber.stack;
    let start = stack.continuation.stack_pointer;
    let depth = stack.top - start;
    fiber.copy.clear();
    // SAFETY: these are the fiber's frames and their marks.
    fiber
        .copy
        .extend_from_slice(unsafe { slice::from_raw_parts(start as *const u8, depth + stack::table_size(depth)) });
    (stack.displacement, stack.is_ready) = ((fiber.copy.as_ptr() as usize).wrapping_sub(start), false);
    if stack.resumed != Value::UNSET {
        // A debugger would take the next occupant's frames for this one's.
        static NO_CALLER: Frame = Frame::NONE;
        record(stack.resumed).link.caller = &raw const NO_CALLER as usize;
    }
}

fn exhausted() -> ! {
    unwind::exhausted("no memory for a coroutine's stack")
}
