//! The major collection: marks the live words of the old space in a bitmap, then slides them down in one pass.
//!
//! An object's new address is that of its block plus the live words before it in the block, so objects need no room
//! for forwarding, and they keep their order.

use super::trace::{self, Frames, Visitor};
use super::{AHEAD, BLOCK};
use crate::abi::WORD;
use crate::arch::prefetch;
use crate::state::image;
use alloc::vec::Vec;
use core::{ops::Range, ptr};

/// The old space with its live words marked.
pub struct Marked {
    old: Range<usize>,
    /// Both are indexed by an address over `BLOCK`.
    bits: *mut u64,
    new_addresses: *mut usize,
}

fn bit(address: usize) -> usize {
    address % BLOCK / WORD
}

struct Marker {
    old: usize,
    bits: *mut u64,
    /// Objects of which only the first word is marked.
    pending: Vec<usize>,
}

impl Visitor for Marker {
    #[inline(always)]
    unsafe fn visit(&mut self, slot: *mut usize) {
        unsafe {
            let object = *slot;
            if object >= self.old && object & 1 == 0 {
                let word = &mut *self.bits.wrapping_add(object / BLOCK);
                if *word >> bit(object) & 1 == 0 {
                    *word |= 1 << bit(object);
                    self.pending.push(object);
                }
            }
        }
    }
}

impl Marker {
    #[inline(always)]
    unsafe fn mark_words(&mut self, object: usize, size: usize) {
        let last = object + size - WORD;
        let mut mask = u64::MAX << bit(object);
        unsafe {
            for block in object / BLOCK..last / BLOCK {
                *self.bits.wrapping_add(block) |= mask;
                mask = u64::MAX;
            }
            *self.bits.wrapping_add(last / BLOCK) |= mask & u64::MAX >> (63 - bit(last));
        }
    }
}

/// # Safety
/// As for `trace::roots`. The nursery must be empty, `bits` clear, and `table` have a free word for each block.
pub unsafe fn mark(old: Range<usize>, bits: *mut u64, table: usize, frame: usize) -> Marked {
    let layouts = image().layouts();
    let mut marker = Marker { old: old.start, bits, pending: Vec::new() };
    unsafe {
        trace::roots(frame, Frames::All, &mut marker);
        while let Some(object) = marker.pending.pop() {
            if let Some(&later) = marker.pending.get(marker.pending.len().wrapping_sub(AHEAD)) {
                prefetch(later);
            }
            let size = trace::object(layouts, object, &mut marker);
            marker.mark_words(object, size);
        }
    }
    Marked { new_addresses: (table as *mut usize).wrapping_sub(old.start / BLOCK), old, bits }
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
            if object >= self.first_gap && object & 1 == 0 {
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
        unsafe { *self.bits.wrapping_add(block) }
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
    pub unsafe fn compact(self, frame: usize) -> usize {
        let layouts = image().layouts();
        let mut forwarder = Forwarder { marked: &self, first_gap: self.next(self.old.start, u64::MAX) };
        let mut top = self.old.start;
        unsafe {
            for block in self.blocks() {
                *self.new_addresses.wrapping_add(block) = top;
                top += self.word(block).count_ones() as usize * WORD;
            }
            trace::roots(frame, Frames::All, &mut forwarder);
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
        top
    }
}
