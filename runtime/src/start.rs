//! The start and the end of a program.

use crate::abi::{DATA_ADDRESS, Image};
use crate::settings::Settings;
use crate::state::state;
use crate::{Str, arch, heap, os, platform, stack, sys, unwind};
use core::ffi::{c_char, c_int};

/// # Safety
/// The image must be one that `capc_codegen` wrote, and the other arguments those of C's `main`.
pub unsafe fn start(image: &'static Image, count: c_int, arguments: *const *const c_char) -> ! {
    state!(image) = image;
    // SAFETY: the caller's promise.
    unsafe { platform::start(count, arguments) };
    let settings = Settings::read();
    if !(os::map_at(DATA_ADDRESS, image.data_size.max(1)) && stack::start(settings.max_stack) && heap::start(&settings))
    {
        os::report("panic: no memory to start in\n");
        sys::_exit(unwind::PANIC_STATUS);
    }
    // SAFETY: the compiler wrote it. It comes last, since the settings are read from files and variables that it may hide.
    if let Some(confinement) = unsafe { image.confinement.as_ref() } {
        (confinement.enter)(confinement);
    }
    let stack_top = stack::main().top;
    // SAFETY: the data's pages were mapped just now, and the stack's too.
    unsafe {
        image.data.copy_to_nonoverlapping(DATA_ADDRESS as *mut u8, image.data_size);
        arch::enter(image.entry, stack_top, exit)
    }
}

/// Flushes all output, and ends the program.
pub extern "C" fn exit(status: i32) -> ! {
    exit_saying("", status)
}

#[cfg_attr(capc_embedded, unsafe(no_mangle))]
pub extern "C" fn capc_exit_uncaught(text: Str) -> ! {
    exit_saying(&(text.to_utf8() + "\n"), 1)
}

fn exit_saying(last_words: &str, status: i32) -> ! {
    if let Err(cause) = platform::finish() {
        unwind::add_to_report(&cause, 0);
    }
    // A closed pipe may end the program while a panic runs its finalizers.
    let report = unwind::take_report();
    os::report(last_words);
    os::report(&report);
    sys::_exit(if report.is_empty() { status } else { unwind::PANIC_STATUS })
}
