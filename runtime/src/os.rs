//! The few services of Linux and its C library that the runtime needs for itself.

use core::ffi::{CStr, c_char, c_int, c_long};
use core::{ops::Range, ptr};

pub const PAGE: usize = 4096;
pub const HUGE_PAGE: usize = 2 << 20;

const PROT_NONE: c_int = 0;
const PROT_READ_WRITE: c_int = 3;
const MAP_PRIVATE_ANONYMOUS_NORESERVE: c_int = 0x4022;
const MADV_DONTNEED: c_int = 4;
const MADV_HUGEPAGE: c_int = 14;
const SC_PHYS_PAGES: c_int = 85;
const RLIMIT_AS: c_int = 9;
const SIGSEGV: c_int = 11;
const SA_SIGINFO_ONSTACK_RESETHAND: u32 = 0x8800_0004;
const EINTR: c_int = 4;

/// The start of `siginfo_t`.
#[repr(C)]
pub struct Fault {
    numbers: [c_int; 4],
    pub address: usize,
}

pub type FaultHandler = extern "C" fn(c_int, &Fault, &crate::arch::SignalContext);

#[repr(C)]
struct SignalAction {
    handler: FaultHandler,
    mask: [u64; 16],
    flags: u32,
    restorer: usize,
}

#[repr(C)]
struct SignalStack {
    base: usize,
    flags: c_int,
    size: usize,
}

mod c {
    use super::*;

    unsafe extern "C" {
        pub fn mmap(address: usize, size: usize, access: c_int, flags: c_int, file: c_int, offset: i64) -> usize;
        pub fn munmap(address: usize, size: usize) -> c_int;
        pub fn mprotect(address: usize, size: usize, access: c_int) -> c_int;
        pub fn madvise(address: usize, size: usize, advice: c_int) -> c_int;
        pub safe fn sysconf(name: c_int) -> c_long;
        pub safe fn getrlimit(resource: c_int, limits: &mut [u64; 2]) -> c_int;
        pub fn getenv(name: *const c_char) -> *const c_char;
        pub(super) fn sigaction(signal: c_int, action: &SignalAction, old: *mut SignalAction) -> c_int;
        pub(super) fn sigaltstack(stack: &SignalStack, old: *mut SignalStack) -> c_int;
        pub fn write(file: c_int, bytes: *const u8, count: usize) -> isize;
        pub safe fn __errno_location() -> *mut c_int;
        pub safe fn _exit(status: c_int) -> !;
    }
}

pub use c::_exit as exit;

/// Maps zeroed memory, at `address` unless that is zero. It never replaces a mapping.
pub fn map(address: usize, size: usize) -> Option<usize> {
    // SAFETY: without MAP_FIXED the address is only a hint, and what is unmapped was mapped just now.
    unsafe {
        match c::mmap(address, size, PROT_READ_WRITE, MAP_PRIVATE_ANONYMOUS_NORESERVE, -1, 0) {
            usize::MAX => None,
            mapped if address == 0 || mapped == address => Some(mapped),
            elsewhere => {
                c::munmap(elsewhere, size);
                None
            }
        }
    }
}

/// # Safety
/// The pages must be the caller's, and hold nothing that it needs.
pub unsafe fn forbid(pages: Range<usize>) -> bool {
    unsafe { c::mprotect(pages.start, pages.len(), PROT_NONE) == 0 }
}

/// Gives memory back, so that it reads as zeros.
///
/// # Safety
/// As for `forbid`.
pub unsafe fn discard(pages: Range<usize>) -> bool {
    unsafe { c::madvise(pages.start, pages.len(), MADV_DONTNEED) == 0 }
}

pub fn prefer_huge_pages(pages: Range<usize>) {
    // SAFETY: this advice changes no content.
    unsafe { c::madvise(pages.start, pages.len(), MADV_HUGEPAGE) };
}

/// The machine's memory, or the limit on the address space if that is less.
pub fn available_memory() -> usize {
    let mut limits = [u64::MAX; 2];
    c::getrlimit(RLIMIT_AS, &mut limits);
    (c::sysconf(SC_PHYS_PAGES) as usize).saturating_mul(PAGE).min(limits[0] as usize)
}

/// A variable that is set and not empty.
pub fn variable(name: &CStr) -> Option<&'static [u8]> {
    // SAFETY: nothing in a program changes its environment.
    let value = unsafe { c::getenv(name.as_ptr()).as_ref().map(|value| CStr::from_ptr(value)) };
    value.map(CStr::to_bytes).filter(|value| !value.is_empty())
}

/// Runs `handler` on `stack` at the first bad memory access. If it returns, the access ends the process.
///
/// # Safety
/// Nothing else may use `stack`.
pub unsafe fn on_fault(handler: FaultHandler, stack: Range<usize>) {
    let action = SignalAction { handler, mask: [0; 16], flags: SA_SIGINFO_ONSTACK_RESETHAND, restorer: 0 };
    unsafe {
        c::sigaltstack(&SignalStack { base: stack.start, flags: 0, size: stack.len() }, ptr::null_mut());
        c::sigaction(SIGSEGV, &action, ptr::null_mut());
    }
}

/// Writes last words to standard error. There is nowhere to report a failure.
pub fn report(text: &str) {
    let mut rest = text.as_bytes();
    while !rest.is_empty() {
        // SAFETY: the pointer and count are a slice's, and `errno` is always readable.
        unsafe {
            match usize::try_from(c::write(2, rest.as_ptr(), rest.len())) {
                Ok(written) => rest = &rest[written..],
                Err(_) if *c::__errno_location() == EINTR => {}
                Err(_) => return,
            }
        }
    }
}
