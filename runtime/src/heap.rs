//! The heap, and when to collect which part of it.
//!
//! Most objects die young. So new ones go to a small nursery, and a *minor* collection copies out the few that are still
//! alive, at no cost for the dead. Those that live on gather in the old space, which a *major* collection compacts once
//! it has grown by enough to pay for the work.
//!
//! ```text
//!     low addresses                                 heap pointer                          high addresses
//!     | static objects | old space →        |   free   ← | new objects | survivors | survivors |
//!                                           |        nursery           |
//! ```
//!
//! The order makes an object young exactly if it is at or above the heap pointer, which is in a register. That is all
//! that the write barrier needs to notice `old.field = young`, so that a minor collection never reads the old space.
//!
//! The collector never runs during a runtime function. One that finds no room allocates in the old space and marks
//! the nursery as full, and compiled code collects when the function has returned.

mod major;
mod minor;
mod region;
mod remembered;
pub mod stacks;
pub mod trace;

pub use remembered::Remembered;

use crate::abi::{BITMAP_ORIGIN, BLOCK, NURSERY_FULL, OLD_ADDRESS, WORD};
use crate::settings::Settings;
use crate::stack::{self, Frame};
use crate::state::state;
use crate::{Value, os, unwind};
use core::{ops::Range, ptr};
use minor::OVERCOPY;
use region::Region;
use stacks::fibers;

/// It fits the second-level cache.
const MIN_NURSERY: usize = 512 << 10;
/// What survivors can make the nursery grow to, in a small heap and in a large one.
const GROWN_NURSERY: Range<usize> = 4 << 20..32 << 20;
const MAX_NURSERY: usize = NURSERY_FULL / 8;
/// The nursery grows until about one byte in so many survives.
const SURVIVAL_GOAL: usize = 32;
/// Larger objects start old, and save a copy.
const MAX_YOUNG_OBJECT: usize = 128 << 10;
/// How much the old space may grow between two major collections, over what was alive at the first.
const OLD_GROWTH_PERCENT: usize = 70;
const MIN_OLD_GROWTH: usize = 2 << 20;
/// Stress collects at every allocation until there are this many bytes of roots to scan each time.
const STRESS_ROOTS: usize = 64 << 10;
/// As a header it is no layout's, and as a reference no address.
const POISON: u8 = 0xde;

/// The old space may need three times its limit, and its bitmap a 64th of that.
const MAX_LIMIT: usize = 224 << 30;

/// How many steps ahead the collector prefetches: about as many cache misses as a processor can have under way.
const AHEAD: usize = 16;

/// After a collection that found most survivors still alive, so many go by before survivors are given time to die again.
const AGEING_PAUSE: u32 = 7;

/// `block` is an address in the old space over `BLOCK`.
#[inline(always)]
fn bitmap_word(block: usize) -> *mut u64 {
    (BITMAP_ORIGIN as *mut u64).wrapping_add(block)
}

pub struct Heap {
    pub remembered: Remembered,
    nursery: Region,
    /// Where the heap pointer was after the latest collection.
    nursery_top: usize,
    /// The size that the recent survivors ask for.
    nursery_goal: usize,
    /// The first holds the survivors of the latest collection, and the second is empty.
    survivors: [Region; 2],
    survivors_size: usize,
    /// How many more collections will send all survivors to the old space.
    ageing_pause: u32,
    old: Region,
    /// The end of the old objects.
    top: usize,
    /// The old space has never been written from here on, but for the object that was allocated last.
    untouched: usize,
    /// The highest `top` of late. It sinks by a sixteenth at each major collection.
    recent_top: usize,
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
        survivors: [Region::at(0), Region::at(0)],
        survivors_size: 0,
        ageing_pause: 0,
        old: Region::at(0),
        top: 0,
        untouched: 0,
        recent_top: 0,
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
        self.old.reserve(size + OVERCOPY);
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
    fn collect(&mut self, request: usize) -> usize {
        let stacks_allow_ageing = !stack::main().needs_marks() && fibers().is_none_or(|fibers| fibers.allow_ageing());
        let may_age = self.ageing_pause == 0 && self.top <= self.threshold && stacks_allow_ageing;
        self.ageing_pause = self.ageing_pause.saturating_sub(1);
        let survived = self.collect_young(if may_age { self.nursery_top } else { self.nursery.base });
        let roots = trace::root_size();
        if self.top > self.threshold {
            if self.survivors_size > 0 {
                self.collect_young(self.nursery.base);
            }
            self.collect_old(roots);
        }
        self.open_nursery(request, survived, roots)
    }

    /// Young objects from `ripe` on become old. Returns about how many bytes of the nursery survived.
    #[inline(never)]
    fn collect_young(&mut self, ripe: usize) -> usize {
        let nursery = self.nursery.base..self.nursery_top;
        let aged = self.survivors[0].base..self.survivors[0].base + self.survivors_size;
        self.survivors.swap(0, 1);
        self.survivors[0].reserve(ripe - nursery.start + OVERCOPY);
        self.reserve_old(nursery.len() + aged.len());
        let (old_end, survivors_end) = (self.top, self.survivors[0].base);
        let spaces = minor::Spaces { young: nursery.start, ripe, old_end, survivors_end };
        // SAFETY: compiled code is at a safepoint, and all spaces have room.
        let outcome = unsafe { minor::collect(spaces, &mut self.remembered) };
        (self.top, self.survivors_size) = (outcome.old_end, outcome.survivors_end - survivors_end);
        self.untouched = self.untouched.max(self.top + OVERCOPY);
        if self.stress {
            // SAFETY: nothing in either is alive.
            unsafe {
                fill(nursery.clone(), POISON);
                fill(aged.clone(), POISON);
            }
        }
        let was_ageing = ripe > nursery.start && !aged.is_empty();
        if was_ageing && !self.stress && outcome.ripened > aged.len() / 2 {
            self.ageing_pause = AGEING_PAUSE;
        }
        (self.top - old_end + self.survivors_size).saturating_sub(outcome.ripened.min(aged.len()))
    }

    fn collect_old(&mut self, roots: usize) {
        let end = self.top;
        // SAFETY: no object is young and no slot is remembered, so both tables are free and the bitmap is clear.
        let (live, in_stacks) = unsafe {
            let marked = major::mark(self.old.base..end, self.blocks.base);
            let live = marked.live_size();
            let in_stacks = fibers().map_or(0, |fibers| fibers.sweep(live));
            // While a program builds up its data, moving all of it would gain next to nothing.
            if self.stress || live < self.old_size() - self.old_size() / 8 {
                self.top = marked.compact();
            }
            fill(self.bitmap.base..self.bitmap.base + (end - self.old.base).div_ceil(BLOCK) * WORD, 0);
            (live, in_stacks)
        };
        if live + in_stacks > self.limit {
            unwind::exhausted("heap exhausted");
        }
        // Growth in proportion to the work just done keeps the total linear. A large nursery means that much survives.
        let least = MIN_OLD_GROWTH.max(self.nursery_goal);
        let growth = if self.stress { live / 64 } else { ((live + roots) * OLD_GROWTH_PERCENT / 100).max(least) };
        self.threshold = self.top + growth.min((self.limit - live).max(live / 8));
        // A program that works in rounds will soon need again what its last round did, and the system would clear it.
        self.recent_top = end.max(self.recent_top - self.recent_top.saturating_sub(self.old.base) / 16);
        let spare =
            (self.threshold + growth + GROWN_NURSERY.start).max(self.recent_top).next_multiple_of(os::HUGE_PAGE);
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
        let ceiling = (self.old_size() / 6).clamp(GROWN_NURSERY.start, GROWN_NURSERY.end).min(self.limit / 4);
        let goal = self.nursery_goal;
        self.nursery_goal = (goal - goal / 8 + survivors * (SURVIVAL_GOAL / 8)).min(ceiling).max(MIN_NURSERY);
        // Under stress most collections scan the whole stack, so a nursery in proportion to it keeps a recursion linear.
        let size = if self.stress { roots.saturating_sub(STRESS_ROOTS) / 4 } else { self.nursery_goal };
        let size = size.min(MAX_NURSERY).max(request).next_multiple_of(WORD);
        self.nursery.reserve(size + OVERCOPY);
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
        if heap.nursery.try_reserve(MIN_NURSERY + OVERCOPY) {
            break;
        } else if heap.limit < MIN_NURSERY {
            return false;
        }
        heap.limit /= 2;
    }
    // The write barrier takes the gigabyte above the heap pointer to be young.
    let above_nursery = |quarters: usize| Region::at(heap.nursery.base + quarters * NURSERY_FULL / 4);
    heap.survivors = [above_nursery(2), above_nursery(3)];
    heap.blocks = above_nursery(4);
    (heap.old, heap.bitmap) = (Region::at(OLD_ADDRESS), Region::at(bitmap_word(OLD_ADDRESS / BLOCK) as usize));
    heap.remembered = Remembered::new(heap.blocks.base);
    (heap.top, heap.untouched, heap.stress) = (heap.old.base, heap.old.base, settings.is_stressed);
    heap.threshold = heap.top + if heap.stress { 0 } else { MIN_OLD_GROWTH.min(heap.limit) };
    state!(registers.heap_pointer) = heap.open_nursery(0, 0, 0);
    true
}

/// `frame` returns to a safepoint.
pub extern "C" fn collect(request: usize, frame: &Frame) -> usize {
    if let Some(fibers) = fibers() {
        fibers.prepare();
    }
    stack::running().continuation.frame = *frame;
    state!(heap).collect(request)
}

/// Has compiled code collect both generations when the current function of the runtime has returned.
pub fn request_major_collection() {
    let heap = &mut state!(heap);
    heap.threshold = 0;
    state!(registers.heap_pointer) = heap.nursery.base - WORD;
}

pub fn is_young(object: usize) -> bool {
    object >= state!(heap).nursery.base
}

pub fn is_stressed() -> bool {
    state!(heap).stress
}

pub fn limit() -> usize {
    state!(heap).limit
}

/// The heap never grows past this address.
pub fn end() -> usize {
    let heap = &state!(heap);
    (heap.blocks.base + 3 * heap.limit / BLOCK * WORD).next_multiple_of(NURSERY_FULL) + NURSERY_FULL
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
                if trace::is_object_from(heap.nursery.base, *slot) {
                    heap.remembered.insert(slot as usize);
                }
            }
        }
    }
}

unsafe fn fill(bytes: Range<usize>, byte: u8) {
    unsafe { ptr::write_bytes(bytes.start as *mut u8, byte, bytes.len()) }
}
