//! The collector's view of the fibers' stacks.
//!
//! A stack can have come to refer to a young object only by running. So a minor collection scans just the stacks that
//! have run since the last one, up to their first marks, and makes all that they refer to old. It takes the stack of an
//! old fiber to be alive, as it does a remembered slot. That of a young one is scanned if its object is found, and freed
//! if not.

use super::switches::unpair;
use super::{Fiber, fibers, release};
use crate::heap::stacks::{self, Fibers};
use crate::heap::trace::{self, Frames, Visitor};
use crate::{heap, stack};
use core::{mem, ptr};

pub struct Tracing;

fn each(records: &[*mut Fiber]) -> impl Iterator<Item = &'static mut Fiber> {
    // SAFETY: records are never freed.
    records.iter().map(|&fiber| unsafe { &mut *fiber }).filter(|fiber| fiber.has_frames())
}

fn is_running(fiber: &Fiber) -> bool {
    ptr::eq(&fiber.stack, stack::running())
}

#[inline(never)]
unsafe fn scan(fiber: &mut Fiber, frames: Frames, visitor: &mut dyn Visitor) {
    let settled = unsafe { trace::stack(&mut fiber.stack, frames, visitor) };
    if frames == Frames::UpToMark {
        // SAFETY: a stack that is deep enough for marks allows no ageing.
        unsafe { fiber.stack.leave_marks(settled) };
    }
}

impl Fibers for Tracing {
    fn prepare(&self) {
        unpair();
    }

    fn size(&self) -> usize {
        fibers().records.charges + Fiber::of(stack::running()).map_or(0, |fiber| fiber.stack.depth())
    }

    fn allow_ageing(&self) -> bool {
        each(&fibers().records.changed).all(|fiber| is_running(fiber) && !fiber.stack.needs_marks())
    }

    unsafe fn visit_changed(&self, visitor: &mut dyn Visitor) {
        for fiber in each(&fibers().records.changed).filter(|fiber| fiber.is_old) {
            unsafe { scan(fiber, Frames::UpToMark, visitor) };
        }
    }

    unsafe fn visit_found(&self, frames: Frames, visitor: &mut dyn Visitor) -> bool {
        let mut has_found = false;
        while let Some(object) = stacks::take_found() {
            let fiber = unsafe { &mut *object.record };
            if fiber.has_frames() {
                (fiber.is_reached, fiber.is_old) = (true, !heap::is_young(&raw const *object as usize));
                unsafe { scan(fiber, frames, visitor) };
                has_found = true;
            }
        }
        has_found
    }

    unsafe fn sweep_young(&self) {
        let mut changed = mem::take(&mut fibers().records.changed);
        changed.retain(|&fiber| {
            let fiber = unsafe { &mut *fiber };
            if !mem::take(&mut fiber.is_reached) && !fiber.is_old && fiber.has_frames() {
                release(fiber);
            }
            (fiber.is_listed, fiber.stack.is_ready) = (is_running(fiber), is_running(fiber));
            fiber.is_listed
        });
        fibers().records.changed = changed;
    }

    unsafe fn sweep(&self, live_heap: usize) -> usize {
        let mut kept = 0;
        // Releasing a record puts the last one in its place.
        for position in (0..fibers().records.live.len()).rev() {
            let fiber = unsafe { &mut *fibers().records.live[position] };
            if mem::take(&mut fiber.is_reached) {
                kept += size_of::<Fiber>() + fiber.copy.capacity();
            } else {
                release(fiber);
            }
        }
        fibers().records.set_threshold(live_heap);
        kept
    }

    unsafe fn visit_all(&self, visitor: &mut dyn Visitor) {
        each(&fibers().records.live).for_each(|fiber| unsafe { scan(fiber, Frames::All, visitor) });
    }
}
