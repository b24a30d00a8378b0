//! Finds the references in objects, on the stack and in globals.

use crate::abi::{DATA_ADDRESS, Run, Safepoint, WORD, header, offset, safepoint_hash, sequence_size};
use crate::stack::Frame;
use crate::state::{Layouts, image, state};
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

#[inline(always)]
unsafe fn length(object: usize) -> usize {
    unsafe { *((object + offset::LENGTH) as *const u32) as usize }
}

/// # Safety
/// `object` must be an object with that header.
#[inline(always)]
pub unsafe fn size(layouts: Layouts, object: usize, header: u32) -> usize {
    unsafe {
        match layouts.get(header).size {
            0 => sequence_size(header, length(object)),
            size => size as usize,
        }
    }
}

/// Visits an object's references, and returns its size.
///
/// # Safety
/// `object` must be an object.
#[inline(always)]
pub unsafe fn object(layouts: Layouts, object: usize, visitor: &mut impl Visitor) -> usize {
    unsafe {
        let words = object as *mut usize;
        let header = *(object as *const u32);
        let layout = layouts.get(header);
        let size = layout.size as usize;
        if size == 0 {
            if header == header::REF_ARRAY {
                for index in 0..length(object) {
                    visitor.visit(words.add(offset::ELEMENTS / WORD + index));
                }
            }
            return sequence_size(header, length(object));
        }
        if layout.references & 1 == 0 {
            for index in ones(layout.references) {
                visitor.visit(words.add(index));
            }
        } else {
            let masks = image().table::<u64>((layout.references >> 32) as u32, size.div_ceil(64 * WORD));
            for (chunk, &mask) in masks.iter().enumerate() {
                for index in ones(mask) {
                    visitor.visit(words.add(chunk * 64 + index));
                }
            }
        }
        size
    }
}

/// How many bytes of stack and globals there are to scan.
pub fn root_size(frame: usize) -> usize {
    state!(stack.top) - frame + image().root_count as usize * WORD
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Frames {
    All,
    /// Those beyond a mark of `stack` hold no young object.
    UpToMark,
}

/// Visits the globals and the frames. Returns the first frame that it left out, or the top of the stack.
///
/// # Safety
/// `frame` must return to a safepoint, with only compiled code beyond it.
#[inline(always)]
pub unsafe fn roots(mut frame: usize, frames: Frames, visitor: &mut impl Visitor) -> usize {
    let (image, top) = (image(), state!(stack.top));
    // A recursion repeats one return address, and needs one search.
    let (mut known_address, mut runs) = (0, &[][..]);
    unsafe {
        for index in 0..image.root_count as usize {
            visitor.visit((DATA_ADDRESS as *mut usize).add(index));
        }
        crate::unwind::exceptions().for_each(|exception| visitor.visit(exception));
        loop {
            let callee = &*(frame as *const Frame);
            frame = callee.caller;
            if frame == 0 {
                return top;
            } else if frames == Frames::UpToMark && callee.is_marked() {
                return frame;
            }
            let return_address = callee.return_address();
            if return_address != known_address {
                (known_address, runs) = (return_address, runs_at((return_address - image.code) as u32));
            }
            for run in runs {
                for index in 0..run.count as usize {
                    visitor.visit(((frame - run.depth as usize) as *mut usize).add(index));
                }
            }
        }
    }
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
