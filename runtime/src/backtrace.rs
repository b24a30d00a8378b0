//! Walks the chain of frames, and names the user's calls on it.

use crate::abi::{CallSite, WORD};
use crate::stack::{self, Frame};
use crate::state::image;
use alloc::string::String;
use core::{fmt::Write, iter, ptr};

const MAX_LINES: usize = 10;

/// The return addresses from `frame` outwards, through the running stack and then those that wait for it. It ends early
/// rather than follow a pointer that is no frame's.
fn return_addresses(mut frame: usize) -> impl Iterator<Item = usize> {
    let (mut stack, mut low) = (&*stack::running(), 0);
    iter::from_fn(move || {
        if frame >= low && stack.holds(frame) && frame.is_multiple_of(WORD) {
            // SAFETY: it is an aligned address in the stack, beyond the innermost frame if the stack has been moved.
            let next = unsafe { *stack.locate::<Frame>(frame) };
            (low, frame) = (frame + WORD, next.caller);
            return Some(unsafe { stack.return_address(next) });
        } else if low == 0 {
            return None;
        }
        stack = stack.resumer()?;
        (low, frame) = (stack.innermost(), stack.innermost());
        Some(stack.continuation.frame.return_address)
    })
}

/// Appends a line for each of the innermost calls in the user's code. A recursion takes one line.
pub fn write(report: &mut String, frame: usize) {
    let image = image();
    // SAFETY: the image says where the table is.
    let sites = unsafe { image.table::<CallSite>(image.call_sites, image.call_site_count as usize) };
    let find = |return_address: usize| {
        let address = return_address.wrapping_sub(image.code);
        sites.binary_search_by_key(&address, |site| site.return_address as usize).ok().map(|index| &sites[index])
    };
    // A runaway recursion repeats one address millions of times, and needs one search.
    let mut addresses = return_addresses(frame).peekable();
    let runs = iter::from_fn(|| {
        let address = addresses.next()?;
        Some((address, 1 + iter::from_fn(|| addresses.next_if_eq(&address)).count()))
    });
    // The body of a `try` is a function of its own, whose caller would repeat its name.
    let mut inner = None;
    let shown = runs.filter_map(|(address, times)| {
        let site = find(address)?;
        let is_same_function = inner.replace(site.function) == Some(site.function);
        match (site.is_try != 0, is_same_function) {
            (true, true) => None,
            (true, false) => Some((site, 1)),
            (false, _) => Some((site, times)),
        }
    });
    let mut calls = shown.peekable();
    for _ in 0..MAX_LINES {
        let Some((site, mut times)) = calls.next() else { return };
        while let Some((_, more)) = calls.next_if(|&(next, _)| ptr::eq(next, site)) {
            times += more;
        }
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
