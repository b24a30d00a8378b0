//! The heap: a nursery that is emptied by copying, below it an old space that is compacted, and when to do which.
//!
//! Static objects lie below both, so an object is young exactly if it is at or above the heap pointer.
//! The collector never runs during a runtime function. One that finds no room allocates in the old space and marks
//! the nursery as full, and compiled code collects when the function has returned.

mod major;
mod minor;
mod region;
mod trace;

pub use minor::Remembered;

use crate::abi::{NURSERY_FULL, WORD};
use crate::settings::Settings;
use crate::state::state;
use crate::{Value, os, unwind};
use core::{ops::Range, ptr};
use region::Region;

/// It fits the second-level cache.
const MIN_NURSERY: usize = 512 << 10;
/// What survivors can make the nursery grow to, in a small heap and in a large one.
const GROWN_NURSERY: Range<usize> = 4 << 20..32 << 20;
const MAX_NURSERY: usize = NURSERY_FULL / 2;
/// The nursery grows until about one byte in so many survives.
const SURVIVAL_GOAL: usize = 32;
/// Larger objects start old, and save a copy.
const MAX_YOUNG_OBJECT: usize = 128 << 10;
/// The least that the old space may grow between two major collections.
const MIN_OLD_GROWTH: usize = 2 << 20;
/// Stress collects at every allocation until there are this many bytes of roots to scan each time.
const STRESS_ROOTS: usize = 64 << 10;
/// As a header it is no layout's, and as a reference no address.
const POISON: u8 = 0xde;

/// The regions lie low, above the static objects and below whatever Linux places. That way they fit an address space
/// of 39 bits, and valgrind's of 37.
const BITMAP_ADDRESS: usize = 4 << 30;
const OLD_ADDRESS: usize = 16 << 30;
/// The old space may need three times its limit, and its bitmap a 64th of that.
const MAX_LIMIT: usize = 224 << 30;

/// One word of a bitmap covers this many bytes of the old space.
const BLOCK: usize = 64 * WORD;

/// How many steps ahead the collector prefetches: about as many cache misses as a processor can have under way.
const AHEAD: usize = 12;

pub struct Heap {
    pub remembered: Remembered,
    nursery: Region,
    /// Where the heap pointer was after the latest collection.
    nursery_top: usize,
    /// The size that the recent survivors ask for.
    nursery_goal: usize,
    old: Region,
    /// The end of the old objects.
    top: usize,
    /// The old space has never been written from here on, but for the object that was allocated last.
    untouched: usize,
    /// A major collection is due when `top` passes this.
    threshold: usize,
    /// A bit for each old word: remembered slots between collections, and live words during a major one.
    bitmap: Region,
    /// A word for each block: the remembered set's list between collections, and new addresses during a major one.
    blocks: Region,
    limit: usize,
    stress: bool,
}

impl Heap {
    pub const UNSTARTED: Heap = Heap {
        remembered: Remembered::UNSTARTED,
        nursery: Region::at(0),
        nursery_top: 0,
        nursery_goal: MIN_NURSERY,
        old: Region::at(0),
        top: 0,
        untouched: 0,
        threshold: 0,
        bitmap: Region::at(0),
        blocks: Region::at(0),
        limit: 0,
        stress: false,
    };

    fn old_size(&self) -> usize {
        self.top - self.old.base
    }

    /// Makes sure that the old space and its tables can take `size` more bytes.
    fn reserve_old(&mut self, size: usize) {
        let size = self.old_size() + size;
        let table_size = (size / BLOCK + 2) * WORD;
        self.old.reserve(size);
        self.bitmap.reserve(table_size);
        self.blocks.reserve(table_size);
    }

    #[cold]
    fn allocate_old(&mut self, size: usize) -> usize {
        if size > self.limit {
            unwind::exhausted("heap exhausted");
        }
        self.reserve_old(size);
        let object = self.top;
        self.untouched = self.untouched.max(object);
        self.top += size;
        if size <= MAX_YOUNG_OBJECT || self.top > self.threshold {
            state!(registers.heap_pointer) = self.nursery.base - WORD;
        }
        object
    }

    /// Empties the nursery, with room for at least `request` bytes. Returns the new heap pointer.
    fn collect(&mut self, request: usize, frame: usize) -> usize {
        let young = self.nursery.base..self.nursery_top;
        self.reserve_old(young.len() + minor::OVERCOPY);
        let before = self.top;
        // SAFETY: compiled code is at a safepoint, and the old space has room for the whole nursery.
        self.top = unsafe { minor::collect(young.start, self.top, &mut self.remembered, frame) };
        let survivors = self.top - before;
        self.untouched = self.untouched.max(self.top + minor::OVERCOPY);
        if self.stress {
            // SAFETY: nothing in the nursery is alive.
            unsafe { fill(young, POISON) };
        }
        let roots = trace::root_size(frame);
        if self.top > self.threshold {
            self.collect_old(frame, roots);
        }
        self.open_nursery(request, survivors, roots)
    }

    fn collect_old(&mut self, frame: usize, roots: usize) {
        let end = self.top;
        // SAFETY: the nursery and the remembered set are empty, so both tables are free and the bitmap is clear.
        let live = unsafe {
            let marked = major::mark(self.old.base..end, self.remembered.bits, self.blocks.base, frame);
            let live = marked.live_size();
            // While a program builds up its data, moving all of it would gain next to nothing.
            if self.stress || live < self.old_size() - self.old_size() / 8 {
                self.top = marked.compact(frame);
            }
            fill(self.bitmap.base..self.bitmap.base + (end - self.old.base).div_ceil(BLOCK) * WORD, 0);
            live
        };
        if live > self.limit {
            unwind::exhausted("heap exhausted");
        }
        // Growth in proportion to the work just done keeps the total linear.
        let growth = if self.stress { live / 64 } else { (live + roots).max(MIN_OLD_GROWTH) };
        self.threshold = self.top + growth.min((self.limit - live).max(live / 8));
        let spare = (self.threshold + growth + GROWN_NURSERY.start).next_multiple_of(os::HUGE_PAGE);
        // SAFETY: nothing above `top` is alive.
        unsafe {
            if self.stress {
                fill(self.top..end, POISON);
            } else if spare < self.untouched && os::discard(spare..self.untouched.next_multiple_of(os::page_size())) {
                self.untouched = spare;
            }
        }
    }

    fn open_nursery(&mut self, request: usize, survivors: usize, roots: usize) -> usize {
        let ceiling = (self.old_size() / 2).clamp(GROWN_NURSERY.start, GROWN_NURSERY.end).min(self.limit / 4);
        let goal = self.nursery_goal;
        self.nursery_goal = (goal - goal / 8 + survivors * (SURVIVAL_GOAL / 8)).min(ceiling).max(MIN_NURSERY);
        // Under stress most collections scan the whole stack, so a nursery in proportion to it keeps a recursion linear.
        let size = if self.stress { roots.saturating_sub(STRESS_ROOTS) / 4 } else { self.nursery_goal };
        let size = size.min(MAX_NURSERY).max(request).next_multiple_of(WORD);
        self.nursery.reserve(size + minor::OVERCOPY);
        self.nursery_top = self.nursery.base + size;
        self.nursery_top
    }
}

/// Where the address space ends too soon for the limit, the limit is lower.
pub fn start(settings: &Settings) -> bool {
    let heap = &mut state!(heap);
    heap.limit = settings.max_heap.min(MAX_LIMIT);
    loop {
        // Such an address has `NURSERY_FULL` clear, and the one below it has it set.
        heap.nursery = Region::at((OLD_ADDRESS + 3 * heap.limit + NURSERY_FULL).next_multiple_of(2 * NURSERY_FULL));
        if heap.nursery.try_reserve(MIN_NURSERY + minor::OVERCOPY) {
            break;
        } else if heap.limit < MIN_NURSERY {
            return false;
        }
        heap.limit /= 2;
    }
    [heap.bitmap, heap.old, heap.blocks] =
        [BITMAP_ADDRESS, OLD_ADDRESS, heap.nursery.base + NURSERY_FULL].map(Region::at);
    heap.remembered = Remembered::new(heap.old.base, heap.bitmap.base, heap.blocks.base);
    (heap.top, heap.untouched, heap.stress) = (heap.old.base, heap.old.base, settings.is_stressed);
    heap.threshold = heap.top + if heap.stress { 0 } else { MIN_OLD_GROWTH.min(heap.limit) };
    state!(registers.heap_pointer) = heap.open_nursery(0, 0, 0);
    true
}

/// `frame` returns to a safepoint.
pub extern "C" fn collect(request: usize, frame: usize) -> usize {
    state!(heap).collect(request, frame)
}

/// An object of `size` bytes, of which only the first word is written.
#[inline(always)]
pub fn allocate(header: u32, size: usize) -> Value {
    let mut object = state!(registers.heap_pointer) - size;
    if size <= MAX_YOUNG_OBJECT && object & NURSERY_FULL == 0 {
        state!(registers.heap_pointer) = object;
    } else {
        object = state!(heap).allocate_old(size);
    }
    // SAFETY: the memory was set aside just now.
    unsafe { (object as *mut u64).write(header.into()) };
    Value(object)
}

/// Zeroes the end of an object, without touching pages that are still as the system gave them.
///
/// # Safety
/// The object must be the one that was allocated last.
#[inline(always)]
pub unsafe fn clear(bytes: Range<usize>) {
    let heap = &state!(heap);
    let end = if bytes.start < heap.nursery.base { bytes.end.min(heap.untouched) } else { bytes.end };
    unsafe { fill(bytes.start..end, 0) }
}

/// The write barrier, for references that a runtime function has stored.
///
/// # Safety
/// The slots must be those of one object.
#[inline(always)]
pub unsafe fn note_stores(first: *mut usize, count: usize) {
    let heap = &mut state!(heap);
    if (first as usize) < heap.nursery.base {
        for slot in (0..count).map(|index| first.wrapping_add(index)) {
            unsafe {
                if *slot >= heap.nursery.base && *slot & 1 == 0 {
                    heap.remembered.insert(slot as usize);
                }
            }
        }
    }
}

unsafe fn fill(bytes: Range<usize>, byte: u8) {
    unsafe { ptr::write_bytes(bytes.start as *mut u8, byte, bytes.len()) }
}
