//! How the collector reaches the stacks of fibers.
//!
//! A suspended stack is no root: it is alive only if its fiber's object is. Tracing such an object puts it on a list,
//! and each phase goes on until it has run out of both objects and listed fibers. The code that knows fibers is behind a
//! trait object, so a program that makes none does not hold it.

use super::trace::{Frames, Visitor};
use crate::abi::fiber::Object;
use crate::state::state;
use core::{mem, ptr};

/// # Safety
/// The methods may be called only during a collection, at the points that each names.
pub trait Fibers {
    /// Starts a collection.
    fn prepare(&self);
    /// About how many bytes their stacks take.
    fn size(&self) -> usize;
    /// Whether a minor collection may leave survivors young. A stack that refers to one would have to be scanned again.
    fn allow_ageing(&self) -> bool;
    /// In a minor collection, visits the stacks that have run since the last one, and whose objects are old.
    unsafe fn visit_changed(&self, visitor: &mut dyn Visitor);
    /// Visits the stacks of the objects that have been found. Returns whether there were any.
    unsafe fn visit_found(&self, frames: Frames, visitor: &mut dyn Visitor) -> bool;
    /// After a minor collection, frees the young stacks that it did not reach.
    unsafe fn sweep_young(&self);
    /// After marking, frees the stacks that it did not reach. Returns how many bytes the others take outside their homes.
    unsafe fn sweep(&self, live_heap: usize) -> usize;
    /// After `sweep`, visits all stacks.
    unsafe fn visit_all(&self, visitor: &mut dyn Visitor);
}

pub struct Stacks {
    /// The first fiber sets it.
    pub fibers: Option<&'static dyn Fibers>,
    found: *mut Object,
}

impl Stacks {
    pub const NONE: Stacks = Stacks { fibers: None, found: ptr::null_mut() };
}

#[inline(always)]
pub fn fibers() -> Option<&'static dyn Fibers> {
    state!(stacks.fibers)
}

/// # Safety
/// It must be a fiber's object that has not been found in this phase.
#[inline(always)]
pub unsafe fn note_found(object: *mut Object) {
    let earlier = mem::replace(&mut state!(stacks.found), object);
    unsafe { (*object).next_found = earlier };
}

pub fn take_found() -> Option<&'static mut Object> {
    let latest = state!(stacks.found);
    // SAFETY: a phase empties the list before any object on it moves.
    let object = unsafe { latest.as_mut() }?;
    state!(stacks.found) = object.next_found;
    Some(object)
}

pub fn forget_found() {
    state!(stacks.found) = ptr::null_mut();
}
