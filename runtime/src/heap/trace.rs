//! Finds the references in objects, on stacks and in globals.

use super::stacks::{self, fibers};
use crate::abi::{DATA_ADDRESS, Layout, Run, Safepoint, WORD, header, offset, safepoint_hash};
use crate::stack::{self, Frame, Stack};
use crate::state::{Layouts, image};
use crate::unwind::panics::Panic;
use core::iter;

/// The positions of the set bits.
#[inline(always)]
pub fn ones(mut bits: u64) -> impl Iterator<Item = usize> {
    iter::from_fn(move || {
        if bits == 0 {
            return None;
        }
        let position = bits.trailing_zeros() as usize;
        bits &= bits - 1;
        Some(position)
    })
}

/// What a collection does with each reference. A trait, since a closure could not insist on being inlined.
pub trait Visitor {
    /// # Safety
    /// The slot must hold a uniform word.
    unsafe fn visit(&mut self, slot: *mut usize);
}

/// Whether a uniform word is an object at `lowest` or above.
#[inline(always)]
pub fn is_object_from(lowest: usize, word: usize) -> bool {
    word >= lowest && word & 1 == 0
}

/// # Safety
/// `object` must be a string or an array with that layout.
#[inline(always)]
unsafe fn sequence_size(object: usize, layout: &Layout) -> usize {
    let length = unsafe { *((object + offset::LENGTH) as *const u32) as usize };
    offset::ELEMENTS + (length * layout.element_size as usize).next_multiple_of(WORD)
}

/// # Safety
/// `object` must be an object with that header.
#[inline(always)]
pub unsafe fn size(layouts: Layouts, object: usize, header: u32) -> usize {
    unsafe {
        let layout = layouts.get(header);
        if layout.element_size == 0 { layout.size as usize } else { sequence_size(object, layout) }
    }
}

/// Visits an object's references, and returns its size.
///
/// # Safety
/// `object` must be an object.
#[inline(always)]
pub unsafe fn object(layouts: Layouts, object: usize, visitor: &mut impl Visitor) -> usize {
    let words = object as *mut usize;
    unsafe {
        let layout = layouts.get(*(object as *const u32));
        let (references, size) = (layout.references, layout.size as usize);
        if layout.element_size != 0 {
            let size = sequence_size(object, layout);
            if references != 0 {
                for index in offset::ELEMENTS / WORD..size / WORD {
                    visitor.visit(words.add(index));
                }
            }
            return size;
        }
        if references & 1 == 0 {
            for index in ones(references) {
                visitor.visit(words.add(index));
            }
        } else {
            if *(object as *const u32) == header::FIBER {
                stacks::note_found(object as *mut _);
            }
            let masks = image().table::<u64>((references >> 32) as u32, size.div_ceil(64 * WORD));
            for (chunk, &mask) in masks.iter().enumerate() {
                for index in ones(mask) {
                    visitor.visit(words.add(chunk * 64 + index));
                }
            }
        }
        size
    }
}

/// How many bytes of stacks and globals there are to scan.
pub fn root_size() -> usize {
    stack::main().depth() + fibers().map_or(0, |fibers| fibers.size()) + image().root_count as usize * WORD
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Frames {
    All,
    /// Those beyond a mark of `stack` hold no young object.
    UpToMark,
}

/// Visits the globals and the main stack. Returns the first frame that it left out, or the top of the stack.
///
/// # Safety
/// As for `stack`.
#[inline(always)]
pub unsafe fn roots(frames: Frames, visitor: &mut impl Visitor) -> usize {
    unsafe {
        for index in 0..image().root_count as usize {
            visitor.visit((DATA_ADDRESS as *mut usize).add(index));
        }
        stack(stack::main(), frames, visitor)
    }
}

/// Visits what a stack refers to. Returns the first frame that it left out, or the top of the stack.
///
/// # Safety
/// Its innermost frame must return to a safepoint, with only compiled code beyond it.
#[inline(always)]
pub unsafe fn stack(stack: &mut Stack, frames: Frames, visitor: &mut (impl Visitor + ?Sized)) -> usize {
    let (code, mut callee) = (image().code, stack.continuation.frame);
    // A recursion repeats one return address, and needs one search.
    let (mut known_address, mut runs) = (0, &[][..]);
    unsafe {
        let exceptions = stack.panics.iter_mut().filter_map(Panic::reference);
        for reference in exceptions.chain([&mut stack.resumed.0]) {
            visitor.visit(reference);
        }
        while stack.holds(callee.caller) {
            if frames == Frames::UpToMark && callee.is_marked() {
                return callee.caller;
            }
            let (frame, return_address) = (stack.locate::<Frame>(callee.caller), stack.return_address(callee));
            if return_address != known_address {
                (known_address, runs) = (return_address, runs_at((return_address - code) as u32));
            }
            for run in runs {
                for index in 0..run.count as usize {
                    visitor.visit(frame.byte_sub(run.depth as usize).cast::<usize>().add(index));
                }
            }
            callee = *frame;
        }
    }
    stack.top
}

fn runs_at(return_address: u32) -> &'static [Run] {
    let image = image();
    // SAFETY: the image says where the table is.
    let table = unsafe { image.table::<Safepoint>(image.safepoints, image.safepoint_mask as usize + 1) };
    let mut probe = safepoint_hash(return_address);
    loop {
        let entry = &table[(probe & image.safepoint_mask) as usize];
        if entry.return_address == return_address {
            // SAFETY: a safepoint names its runs.
            return unsafe { image.counted(entry.runs) };
        } else if entry.return_address == 0 {
            return &[];
        }
        probe = probe.wrapping_add(1);
    }
}
