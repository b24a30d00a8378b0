//! The major collection: marks the live words of the old space in the bitmap, then slides them down in one pass.
//!
//! An object's new address is that of its block plus the live words before it in the block, so objects need no room
//! for forwarding, and they keep their order. With blocks of four words rather than 64:
//!
//! ```text
//!     words            a a . . | . b b c | c . . .
//!     bitmap           1 1 0 0 | 0 1 1 1 | 1 0 0 0
//!     block goes to    0       | 2       | 5            c goes to 2 + two bits before it = 4
//! ```

use super::stacks::{self, fibers};
use super::trace::{self, Frames, Visitor};
use super::{AHEAD, bitmap_word};
use crate::abi::{BLOCK, OLD_ADDRESS, WORD};
use crate::arch::prefetch;
use crate::state::{Layouts, image};
use alloc::vec::Vec;
use core::{ops::Range, ptr};

/// An old space up to this size is mostly in the cache.
const CACHED_SIZE: usize = 12 << 20;
const CACHE_LINE: usize = 64;

/// The old space with its live words marked.
pub struct Marked {
    old: Range<usize>,
    /// Indexed by an address over `BLOCK`.
    new_addresses: *mut usize,
}

fn bit(address: usize) -> usize {
    address % BLOCK / WORD
}

/// Objects of which only the first word is marked.
struct Pending(Vec<usize>);

impl Visitor for Pending {
    #[inline(always)]
    unsafe fn visit(&mut self, slot: *mut usize) {
        unsafe {
            let object = *slot;
            if trace::is_object_from(OLD_ADDRESS, object) {
                let word = &mut *bitmap_word(object / BLOCK);
                if *word >> bit(object) & 1 == 0 {
                    *word |= 1 << bit(object);
                    self.0.push(object);
                }
            }
        }
    }
}

#[inline(always)]
unsafe fn mark_words(object: usize, size: usize) {
    let last = object + size - WORD;
    let mut mask = u64::MAX << bit(object);
    unsafe {
        for block in object / BLOCK..last / BLOCK {
            *bitmap_word(block) |= mask;
            mask = u64::MAX;
        }
        *bitmap_word(last / BLOCK) |= mask & u64::MAX >> (63 - bit(last));
    }
}

/// Each object waits in a ring between its prefetch and its scan, so that many cache misses overlap. The shuffled order
/// makes branches harder to foresee, which only pays in a large heap.
#[inline(never)]
unsafe fn mark_with_prefetch(layouts: Layouts, pending: &mut Pending) {
    let mut ring = [0; AHEAD];
    let (mut entered, mut left) = (0, 0);
    loop {
        while entered - left < AHEAD
            && let Some(object) = pending.0.pop()
        {
            prefetch(object);
            prefetch(object + CACHE_LINE);
            ring[entered % AHEAD] = object;
            entered += 1;
        }
        if entered == left {
            return;
        }
        let object = ring[left % AHEAD];
        left += 1;
        unsafe { mark_words(object, trace::object(layouts, object, pending)) };
    }
}

/// # Safety
/// As for `trace::roots`. No object may be young, the bitmap must be clear, and `table` have a free word for each block.
pub unsafe fn mark(old: Range<usize>, table: usize) -> Marked {
    let layouts = image().layouts();
    let mut pending = Pending(Vec::new());
    unsafe {
        trace::roots(Frames::All, &mut pending);
        loop {
            if old.len() > CACHED_SIZE {
                mark_with_prefetch(layouts, &mut pending);
            }
            while let Some(object) = pending.0.pop() {
                mark_words(object, trace::object(layouts, object, &mut pending));
            }
            if !fibers().is_some_and(|fibers| fibers.visit_found(Frames::All, &mut pending)) {
                break;
            }
        }
    }
    Marked { new_addresses: (table as *mut usize).wrapping_sub(old.start / BLOCK), old }
}

struct Forwarder<'a> {
    marked: &'a Marked,
    /// Everything below stays where it is.
    first_gap: usize,
}

impl Visitor for Forwarder<'_> {
    #[inline(always)]
    unsafe fn visit(&mut self, slot: *mut usize) {
        unsafe {
            let object = *slot;
            if trace::is_object_from(self.first_gap, object) {
                let before = self.marked.word(object / BLOCK) & !(u64::MAX << bit(object));
                *slot = *self.marked.new_addresses.wrapping_add(object / BLOCK) + before.count_ones() as usize * WORD;
            }
        }
    }
}

impl Marked {
    fn blocks(&self) -> Range<usize> {
        self.old.start / BLOCK..self.old.end.div_ceil(BLOCK)
    }

    fn word(&self, block: usize) -> u64 {
        // SAFETY: the bitmap covers the old space and one block more.
        unsafe { *bitmap_word(block) }
    }

    pub fn live_size(&self) -> usize {
        self.blocks().map(|block| self.word(block).count_ones() as usize * WORD).sum()
    }

    /// The first live word from `address` on, or dead one if `flip` is all ones; or else the end of the old space.
    #[inline(always)]
    fn next(&self, address: usize, flip: u64) -> usize {
        let mut block = address / BLOCK;
        let mut word = (self.word(block) ^ flip) & u64::MAX << bit(address);
        while word == 0 {
            block += 1;
            if block * BLOCK >= self.old.end {
                return self.old.end;
            }
            word = self.word(block) ^ flip;
        }
        block * BLOCK + word.trailing_zeros() as usize * WORD
    }

    /// Returns the new end of the old space.
    ///
    /// # Safety
    /// Nothing may have changed since `mark`.
    pub unsafe fn compact(self) -> usize {
        let layouts = image().layouts();
        let mut forwarder = Forwarder { marked: &self, first_gap: self.next(self.old.start, u64::MAX) };
        let mut top = self.old.start;
        unsafe {
            for block in self.blocks() {
                *self.new_addresses.wrapping_add(block) = top;
                top += self.word(block).count_ones() as usize * WORD;
            }
            trace::roots(Frames::All, &mut forwarder);
            if let Some(fibers) = fibers() {
                fibers.visit_all(&mut Forwarder { ..forwarder });
            }
            top = self.old.start;
            let mut start = self.next(top, 0);
            while start < self.old.end {
                let end = self.next(start, u64::MAX);
                let mut object = start;
                while object < end {
                    object += trace::object(layouts, object, &mut forwarder);
                }
                if top != start {
                    ptr::copy(start as *const u8, top as *mut u8, end - start);
                }
                top += end - start;
                start = self.next(end, 0);
            }
        }
        stacks::forget_found();
        top
    }
}
