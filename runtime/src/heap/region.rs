//! Stretches of address space that are mapped as they grow, so that a limit on virtual memory does no harm.

use crate::{os, unwind};
use core::array;

const GRAIN: usize = 256 << 10;

pub struct Region {
    pub base: usize,
    mapped: usize,
}

impl Region {
    pub const NONE: Region = Region { base: 0, mapped: 0 };
    /// The distance between two regions, and their alignment.
    pub const SPAN: usize = 1 << 40;

    /// Regions in rising order, above the static objects and far below anything that Linux places.
    pub fn several<const N: usize>() -> [Region; N] {
        array::from_fn(|index| Region { base: (index + 1) * Region::SPAN, mapped: 0 })
    }

    /// Makes sure that the first `size` bytes are mapped.
    pub fn reserve(&mut self, size: usize) {
        if size <= self.mapped {
            return;
        }
        // A small program stays on small pages. A large one saves page faults and TLB misses.
        let is_large = size > os::HUGE_PAGE;
        let size =
            if is_large { (size + size / 8).next_multiple_of(os::HUGE_PAGE) } else { size.next_multiple_of(GRAIN) };
        if os::map(self.base + self.mapped, size - self.mapped).is_none() {
            unwind::exhausted("heap exhausted");
        }
        if is_large {
            os::prefer_huge_pages(self.base + os::HUGE_PAGE..self.base + size);
        }
        self.mapped = size;
    }
}
