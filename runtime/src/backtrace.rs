//! Walks the chain of frames, and names the user's calls on it.

use crate::abi::{CallSite, WORD};
use crate::arch::Frame;
use crate::state::{image, state};
use alloc::string::String;
use core::{fmt::Write, iter, ptr};

const MAX_LINES: usize = 10;

/// The frames from `frame` outwards. It ends early rather than follow a pointer that is no frame's.
fn frames(mut frame: usize) -> impl Iterator<Item = &'static Frame> {
    let (mut low, high) = (state!(stack.start), state!(stack.end) - size_of::<Frame>());
    iter::from_fn(move || {
        // SAFETY: it is an aligned address in the stack.
        let next = ((low..=high).contains(&frame) && frame.is_multiple_of(WORD))
            .then(|| unsafe { &*(frame as *const Frame) })?;
        (low, frame) = (frame + WORD, next.caller);
        Some(next)
    })
}

/// Appends a line for each of the innermost calls in the user's code. A recursion takes one line.
pub fn write(report: &mut String, frame: usize) {
    let image = image();
    // SAFETY: the image says where the table is.
    let sites = unsafe { image.table::<CallSite>(image.call_sites, image.call_site_count as usize) };
    let find = |frame: &Frame| {
        let address = frame.return_address.wrapping_sub(image.code);
        sites.binary_search_by_key(&address, |site| site.return_address as usize).ok().map(|index| &sites[index])
    };
    let mut function = None;
    let is_news = |site: &&CallSite| function.replace(site.function) != Some(site.function) || site.is_try == 0;
    let mut calls = frames(frame).filter_map(find).filter(is_news).peekable();
    for _ in 0..MAX_LINES {
        let Some(site) = calls.next() else { return };
        let times = 1 + iter::from_fn(|| calls.next_if(|&next| ptr::eq(next, site))).count();
        // SAFETY: a call site names two texts.
        let (function, path) = unsafe { (image.text(site.function), image.text(site.path)) };
        // Writing to a string cannot fail.
        let _ = write!(report, "  at {function} ({path}:{}:{})", site.line, site.column);
        let _ = if times > 1 { writeln!(report, ", {times} times") } else { writeln!(report) };
    }
    if calls.next().is_some() {
        report.push_str("  ...\n");
    }
}
