//! The old slots that may refer to young objects.

use super::trace::{self, Visitor};
use super::{AHEAD, bitmap_word};
use crate::abi::{BITMAP_ORIGIN, BLOCK, WORD};
use crate::arch::prefetch;
use core::{mem, ptr, slice};

/// Each has its bit set in the old space's bitmap, and this is a list of the bitmap's words that are not zero. So it
/// has a fixed bound, and a collection costs only as much as was stored. Compiled code does `insert` itself.
pub struct Remembered {
    list: *mut *mut u64,
    pub end: *mut *mut u64,
}

impl Remembered {
    pub const UNSTARTED: Remembered = Remembered { list: ptr::null_mut(), end: ptr::null_mut() };

    pub(super) fn new(list: usize) -> Remembered {
        Remembered { list: list as _, end: list as _ }
    }

    /// # Safety
    /// The slot must be in the old space.
    pub(super) unsafe fn insert(&mut self, slot: usize) {
        unsafe {
            let word = bitmap_word(slot / BLOCK);
            if *word == 0 {
                self.end.write(word);
                self.end = self.end.add(1);
            }
            *word |= 1 << (slot % BLOCK / WORD);
        }
    }

    /// Moves the slots to the result, which must be drained before anything is inserted here.
    pub(super) fn take(&mut self) -> Remembered {
        Remembered { list: self.list, end: mem::replace(&mut self.end, self.list) }
    }

    #[inline(always)]
    pub(super) unsafe fn drain(self, visitor: &mut impl Visitor) {
        let block = |word: *mut u64| ((word as usize - BITMAP_ORIGIN) / WORD * BLOCK) as *mut usize;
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
    }
}
