//! The minor collection: Cheney's breadth-first copy of the young objects that are alive.
//!
//! An object leaves its new address in its first word, so that later references to it find the copy. The copies are
//! their own queue: each is scanned in turn, which appends those that it refers to. With the root `a`, and `a → b`,
//! `a → c`, `b → c`:
//!
//! ```text
//!     scan      copies
//!     root      a'
//!     a'        a' b' c'
//!     b'        a' b' c'      c holds the address of c' already
//! ```
//!
//! What is alive at one collection was often made just before it, and is dead at the next. So an object from the
//! nursery first goes to a *survivor space*, where it is still young, and only from there to the old space. One that
//! an old object refers to goes there at once, since it will most likely be kept.

use super::remembered::Remembered;
use super::stacks::{Fibers, fibers};
use super::trace::{self, Frames, Visitor};
use crate::abi::{NURSERY_FULL, WORD};
use crate::arch::prefetch;
use crate::stack;
use crate::state::{Layouts, image};
use core::ptr;

/// Objects up to this size are copied by one fixed move, which may take along some bytes behind them.
pub const OVERCOPY: usize = 48;

/// How many bytes ahead of the scan the objects to be copied are prefetched.
const FORESIGHT: usize = 384;

/// The addresses that a collection works with.
#[derive(Clone, Copy)]
pub struct Spaces {
    /// Objects from here on are young.
    pub young: usize,
    /// Young objects from here on go to the old space.
    pub ripe: usize,
    /// Where the next copy goes, in each space.
    pub old_end: usize,
    pub survivors_end: usize,
}

pub struct Outcome {
    pub old_end: usize,
    pub survivors_end: usize,
    /// How many bytes went to the old space for the sake of the roots, rather than of old objects.
    pub ripened: usize,
}

/// As a visitor, it is for the slots of roots and survivors.
#[derive(Clone, Copy)]
struct Copier {
    layouts: Layouts,
    spaces: Spaces,
}

impl Copier {
    /// If there are fibers, lets their code work with a copy of it, so that the original can stay in registers.
    #[inline(always)]
    fn lend<T>(&mut self, borrow: impl FnOnce(&dyn Fibers, &mut Copier) -> T) -> Option<T> {
        let (fibers, mut copy) = (fibers()?, *self);
        let result = borrow(fibers, &mut copy);
        *self = copy;
        Some(result)
    }
}

/// The visitor for old slots.
struct Promoter<'a> {
    copier: &'a mut Copier,
    remembered: &'a mut Remembered,
}

/// The address of an object's copy, if it has one.
#[inline(always)]
unsafe fn copy_of(object: usize) -> Option<usize> {
    let first_word = unsafe { *(object as *const usize) };
    if first_word & 1 == 0 { Some(first_word) } else { None }
}

/// Copies an object to `end`, and moves that on.
#[inline(always)]
unsafe fn copy(layouts: Layouts, object: usize, end: &mut usize) -> usize {
    let copy = *end;
    unsafe {
        let size = trace::size(layouts, object, *(object as *const u32));
        if size <= OVERCOPY {
            ptr::copy_nonoverlapping(object as *const u8, copy as *mut u8, OVERCOPY);
        } else {
            ptr::copy_nonoverlapping(object as *const u8, copy as *mut u8, size);
        }
        *(object as *mut usize) = copy;
        *end += size;
    }
    copy
}

impl Visitor for Copier {
    #[inline(always)]
    unsafe fn visit(&mut self, slot: *mut usize) {
        unsafe {
            let (object, spaces) = (*slot, &mut self.spaces);
            if trace::is_object_from(spaces.young, object) {
                *slot = match copy_of(object) {
                    Some(copy) => copy,
                    None if object >= spaces.ripe => copy(self.layouts, object, &mut spaces.old_end),
                    None => copy(self.layouts, object, &mut spaces.survivors_end),
                };
            }
        }
    }
}

impl Visitor for Promoter<'_> {
    #[inline(always)]
    unsafe fn visit(&mut self, slot: *mut usize) {
        unsafe {
            let (object, spaces) = (*slot, &mut self.copier.spaces);
            if !trace::is_object_from(spaces.young, object) {
                return;
            }
            if let Some(copy) = copy_of(object) {
                *slot = copy;
                if copy >= spaces.young {
                    self.remembered.insert(slot as usize);
                }
            } else {
                *slot = copy(self.copier.layouts, object, &mut spaces.old_end);
            }
        }
    }
}

/// Scans the old copies from `scanned` on, and returns their end.
#[inline(always)]
unsafe fn scan_old(copier: &mut Copier, remembered: &mut Remembered, mut scanned: usize) -> usize {
    let mut foreseen = scanned;
    while scanned < copier.spaces.old_end {
        // Any word that looks like a young object will do: a wrong guess costs only a prefetch.
        while foreseen < copier.spaces.old_end.min(scanned + FORESIGHT) {
            let word = unsafe { *(foreseen as *const usize) };
            prefetch(if word.wrapping_sub(copier.spaces.young) < NURSERY_FULL { word } else { foreseen });
            foreseen += WORD;
        }
        scanned += unsafe { trace::object(copier.layouts, scanned, &mut Promoter { copier, remembered }) };
    }
    scanned
}

/// # Safety
/// As for `trace::roots`. Each space must have room for all that may be copied to it, and all spaces `OVERCOPY` bytes
/// to spare.
pub unsafe fn collect(spaces: Spaces, remembered: &mut Remembered) -> Outcome {
    let mut copier = Copier { layouts: image().layouts(), spaces };
    unsafe {
        // These come first, while no copy is young, so that none has to be remembered again.
        remembered.take().drain(&mut Promoter { copier: &mut copier, remembered });
        let kept_end = scan_old(&mut copier, remembered, spaces.old_end);
        let settled = trace::roots(Frames::UpToMark, &mut copier);
        copier.lend(|fibers, copier| fibers.visit_changed(copier));
        let (mut scanned, mut old_end) = (spaces.survivors_end, kept_end);
        loop {
            // An old copy adds no survivor, so the survivors can be finished first.
            while scanned < copier.spaces.survivors_end {
                scanned += trace::object(copier.layouts, scanned, &mut copier);
            }
            old_end = scan_old(&mut copier, remembered, old_end);
            if copier.lend(|fibers, copier| fibers.visit_found(Frames::UpToMark, copier)) != Some(true) {
                break;
            }
        }
        if let Some(fibers) = fibers() {
            fibers.sweep_young();
        }
        if scanned == spaces.survivors_end {
            stack::main().leave_marks(settled);
        }
        Outcome { old_end, survivors_end: scanned, ripened: old_end - kept_end }
    }
}
