//! Stretches of address space that are mapped as they grow, so that a limit on virtual memory does no harm.

use crate::{os, unwind};

/// A multiple of every page size.
const GRAIN: usize = 256 << 10;

pub struct Region {
    pub base: usize,
    mapped: usize,
}

impl Region {
    pub const fn at(base: usize) -> Region {
        Region { base, mapped: 0 }
    }

    /// Makes sure that the first `size` bytes are mapped.
    pub fn reserve(&mut self, size: usize) {
        if !self.try_reserve(size) {
            unwind::exhausted("heap exhausted");
        }
    }

    pub fn try_reserve(&mut self, size: usize) -> bool {
        if size <= self.mapped {
            return true;
        }
        // A small program stays on small pages. A large one saves page faults and TLB misses.
        let is_large = size > os::HUGE_PAGE;
        let size =
            if is_large { (size + size / 8).next_multiple_of(os::HUGE_PAGE) } else { size.next_multiple_of(GRAIN) };
        if !os::map_at(self.base + self.mapped, size - self.mapped) {
            return false;
        }
        if is_large {
            os::prefer_huge_pages(self.base + os::HUGE_PAGE..self.base + size);
        }
        self.mapped = size;
        true
    }
}
