//! The start and the end of a program: its settings, its stack and its heap.

use crate::abi::{DATA_ADDRESS, Image};
use crate::state::state;
use crate::{arch, heap, os, platform, unwind};
use core::ffi::{c_char, c_int};

const MAX_STACK: usize = 2 << 30;
/// Wider than any step down the stack: larger frames are probed page by page.
const GUARD: usize = 1 << 20;
const SIGNAL_STACK: usize = 256 << 10;
const USAGE_STATUS: i32 = 2;

/// # Safety
/// The image must be one that `capc_codegen` wrote, and the other arguments those of C's `main`.
pub unsafe fn start(image: &'static Image, count: c_int, arguments: *const *const c_char) -> ! {
    state!(image) = image;
    state!(registers.finalizer) = &raw mut unwind::OUTERMOST;
    let memory = os::available_memory();
    let stack_size = (memory / 4).min(MAX_STACK).next_multiple_of(os::HUGE_PAGE);
    if !make_stack(stack_size) || os::map(DATA_ADDRESS, image.data_size.max(os::PAGE)).is_none() {
        os::report("panic: no memory to start in\n");
        os::exit(unwind::PANIC_STATUS);
    }
    let limit = os::variable(c"CAPC_MAX_HEAP").map_or(Some(memory / 2), parse_size).unwrap_or_else(|| {
        os::report("error: CAPC_MAX_HEAP must be a number of bytes, such as 500000, 64M or 2G\n");
        os::exit(USAGE_STATUS)
    });
    heap::start(limit, os::variable(c"CAPC_GC_STRESS").is_some_and(|value| value != b"0"));
    let stack_top = state!(stack.end);
    unsafe {
        image.data.copy_to_nonoverlapping(DATA_ADDRESS as *mut u8, image.data_size);
        platform::start(count, arguments);
        arch::enter(image.entry, stack_top, exit)
    }
}

/// Flushes all output, and ends the program.
pub extern "C" fn exit(status: i32) -> ! {
    if let Err(cause) = platform::finish() {
        unwind::add_to_report(&cause, 0);
    }
    // A closed pipe may end the program while a panic runs its finalizers.
    let report = &state!(report);
    os::report(report);
    os::exit(if report.is_empty() { status } else { unwind::PANIC_STATUS })
}

/// From low addresses to high: the stack of the fault handler, the guard, and the program's stack.
fn make_stack(size: usize) -> bool {
    os::map(0, SIGNAL_STACK + GUARD + size).is_some_and(|base| {
        let guard = base + SIGNAL_STACK;
        let stack = guard + GUARD..guard + GUARD + size;
        // Only a deep recursion gets past the small pages, and then it saves most of its page faults.
        os::prefer_huge_pages(stack.start..stack.end - os::HUGE_PAGE);
        state!(stack) = stack;
        // SAFETY: both ranges were mapped just now.
        unsafe {
            os::on_fault(on_fault, base..guard);
            os::forbid(guard..guard + GUARD)
        }
    })
}

extern "C" fn on_fault(_: c_int, fault: &os::Fault, context: &arch::SignalContext) {
    let bottom = state!(stack.start);
    if (bottom - GUARD..bottom).contains(&fault.address) {
        unwind::add_to_report("stack overflow", context.frame_pointer());
        exit(unwind::PANIC_STATUS);
    }
}

/// A number of bytes, with an optional `K`, `M` or `G` and then an optional `B` or `iB`.
fn parse_size(text: &[u8]) -> Option<usize> {
    let (digits, unit) = text.split_at(text.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let shift = match unit.to_ascii_uppercase().as_slice() {
        b"" | b"B" => 0,
        b"K" | b"KB" | b"KIB" => 10,
        b"M" | b"MB" | b"MIB" => 20,
        b"G" | b"GB" | b"GIB" => 30,
        _ => return None,
    };
    str::from_utf8(digits).ok()?.parse::<usize>().ok()?.checked_mul(1 << shift)
}

#[cfg(test)]
mod tests {
    use super::parse_size;

    #[test]
    fn sizes_take_a_unit() {
        assert_eq!(parse_size(b"500000"), Some(500_000));
        assert_eq!(parse_size(b"64m"), Some(64 << 20));
        assert_eq!(parse_size(b"2GiB"), Some(2 << 30));
        for text in ["M", "-1", "1.5G", "12X", "99999999999999G"] {
            assert_eq!(parse_size(text.as_bytes()), None, "{text}");
        }
    }
}
