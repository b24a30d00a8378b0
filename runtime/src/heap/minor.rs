//! The minor collection: Cheney's breadth-first copy of the nursery's survivors to the end of the old space.

use super::trace::{self, Frames, Visitor};
use super::{AHEAD, BLOCK};
use crate::abi::WORD;
use crate::arch::prefetch;
use crate::stack;
use crate::state::{Layouts, image};
use core::{mem, ptr, slice};

/// The old slots that may refer to young objects: a bitmap, and a list of its words that are not zero.
/// So it has a fixed bound, and a collection costs only as much as was stored.
pub struct Remembered {
    /// Indexed by an address over `BLOCK`.
    pub bits: *mut u64,
    list: *mut *mut u64,
    pub end: *mut *mut u64,
}

impl Remembered {
    pub const UNSTARTED: Remembered = Remembered { bits: ptr::null_mut(), list: ptr::null_mut(), end: ptr::null_mut() };

    pub(super) fn new(old: usize, bitmap: usize, list: usize) -> Remembered {
        Remembered { bits: (bitmap as *mut u64).wrapping_sub(old / BLOCK), list: list as _, end: list as _ }
    }

    /// # Safety
    /// The slot must be in the old space.
    pub(super) unsafe fn insert(&mut self, slot: usize) {
        unsafe {
            let word = self.bits.wrapping_add(slot / BLOCK);
            if *word == 0 {
                self.end.write(word);
                self.end = self.end.add(1);
            }
            *word |= 1 << (slot % BLOCK / WORD);
        }
    }

    #[inline(always)]
    unsafe fn drain(&mut self, visitor: &mut impl Visitor) {
        let block = |word: *mut u64| ((word as usize).wrapping_sub(self.bits as usize) / WORD * BLOCK) as *mut usize;
        unsafe {
            let first_slot = |word: *mut u64| block(word).add((*word).trailing_zeros() as usize);
            let words = slice::from_raw_parts(self.list, self.end.offset_from_unsigned(self.list));
            for (index, &word) in words.iter().enumerate() {
                // Stores into a large array are scattered: the word, its slot and that one's object all miss the cache.
                if let Some(&farthest) = words.get(index + 3 * AHEAD) {
                    prefetch(farthest as usize);
                    prefetch(first_slot(words[index + 2 * AHEAD]) as usize);
                    prefetch(*first_slot(words[index + AHEAD]));
                }
                for position in trace::ones(mem::take(&mut *word)) {
                    visitor.visit(block(word).add(position));
                }
            }
        }
        self.end = self.list;
    }
}

struct Promoter {
    layouts: Layouts,
    nursery: usize,
    top: usize,
}

/// Objects up to this size are copied by one fixed move, which may take along some bytes behind them.
pub const OVERCOPY: usize = 48;

impl Visitor for Promoter {
    #[inline(always)]
    unsafe fn visit(&mut self, slot: *mut usize) {
        unsafe {
            let object = *slot;
            if object < self.nursery || object & 1 == 1 {
                return;
            }
            let first_word = *(object as *const usize);
            if first_word & 1 == 0 {
                *slot = first_word;
                return;
            }
            let size = trace::size(self.layouts, object, first_word as u32);
            if size <= OVERCOPY {
                ptr::copy_nonoverlapping(object as *const u8, self.top as *mut u8, OVERCOPY);
            } else {
                ptr::copy_nonoverlapping(object as *const u8, self.top as *mut u8, size);
            }
            *(object as *mut usize) = self.top;
            *slot = self.top;
            self.top += size;
        }
    }
}

/// Returns the new end of the old space.
///
/// # Safety
/// As for `trace::roots`. There must be room for the whole nursery at `top`, and `OVERCOPY` bytes more behind both.
pub unsafe fn collect(nursery: usize, top: usize, remembered: &mut Remembered, frame: usize) -> usize {
    let layouts = image().layouts();
    let mut promoter = Promoter { layouts, nursery, top };
    let mut scanned = top;
    unsafe {
        let settled = trace::roots(frame, Frames::UpToMark, &mut promoter);
        stack::leave_marks(frame, settled);
        remembered.drain(&mut promoter);
        while scanned < promoter.top {
            scanned += trace::object(layouts, scanned, &mut promoter);
        }
    }
    promoter.top
}
