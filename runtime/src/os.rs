//! The few services of Linux that the runtime needs for itself.

mod control_group;

use crate::sys;
use core::ffi::CStr;
use core::ops::Range;

/// A multiple of every page size, and that of a huge page where pages have 4 KB.
pub const HUGE_PAGE: usize = 2 << 20;

pub fn page_size() -> usize {
    sys::sysconf(sys::_SC_PAGESIZE) as usize
}

/// Maps zeroed memory where the system chooses, unless that is below `lowest`.
pub fn map_above(lowest: usize, size: usize) -> Option<usize> {
    map_if(0, size, |mapped| mapped >= lowest)
}

/// Maps zeroed memory at `address`, unless something is there already.
pub fn map_at(address: usize, size: usize) -> bool {
    map_if(address, size, |mapped| mapped == address).is_some()
}

fn map_if(hint: usize, size: usize, suits: impl Fn(usize) -> bool) -> Option<usize> {
    let (access, flags) =
        (sys::PROT_READ | sys::PROT_WRITE, sys::MAP_PRIVATE | sys::MAP_ANONYMOUS | sys::MAP_NORESERVE);
    // SAFETY: without `MAP_FIXED` the address is only a hint, so no mapping is replaced.
    let mapped = unsafe { sys::mmap(hint as *mut u8, size, access, flags, -1, 0) };
    if mapped == sys::MAP_FAILED {
        return None;
    }
    if !suits(mapped as usize) {
        // SAFETY: it was mapped just now.
        unsafe { sys::munmap(mapped, size) };
        return None;
    }
    Some(mapped as usize)
}

/// # Safety
/// The pages must be the caller's, and hold nothing that it needs.
pub unsafe fn forbid(pages: Range<usize>) -> bool {
    unsafe { sys::mprotect(pages.start as *mut u8, pages.len(), sys::PROT_NONE) == 0 }
}

/// Gives memory back, so that it reads as zeros.
///
/// # Safety
/// As for `forbid`.
pub unsafe fn discard(pages: Range<usize>) -> bool {
    unsafe { sys::madvise(pages.start as *mut u8, pages.len(), sys::MADV_DONTNEED) == 0 }
}

pub fn prefer_huge_pages(pages: Range<usize>) {
    // SAFETY: this advice changes no content.
    unsafe { sys::madvise(pages.start as *mut u8, pages.len(), sys::MADV_HUGEPAGE) };
}

pub fn avoid_huge_pages(pages: Range<usize>) {
    // SAFETY: this advice changes no content.
    unsafe { sys::madvise(pages.start as *mut u8, pages.len(), sys::MADV_NOHUGEPAGE) };
}

/// The least of the machine's memory, a container's limit, `ulimit -v` and `ulimit -d`.
pub fn available_memory() -> usize {
    let machine = (sys::sysconf(sys::_SC_PHYS_PAGES) as usize).saturating_mul(page_size());
    machine.min(control_group::memory_limit()).min(mapping_limit())
}

/// The lower of `ulimit -v` and `ulimit -d`. A stack counts against both, used or not.
pub fn mapping_limit() -> usize {
    let soft_limit = |resource| {
        let mut limits = [u64::MAX; 2];
        sys::getrlimit(resource, &mut limits);
        limits[0] as usize
    };
    soft_limit(sys::RLIMIT_AS).min(soft_limit(sys::RLIMIT_DATA))
}

/// A variable that is set and not empty.
pub fn variable(name: &CStr) -> Option<&'static [u8]> {
    // SAFETY: nothing in a program changes its environment.
    let value = unsafe { sys::getenv(name.as_ptr()).as_ref().map(|value| CStr::from_ptr(value)) };
    value.map(CStr::to_bytes).filter(|value| !value.is_empty())
}

/// Writes last words to standard error, and waits if it is full. There is nowhere to report a failure.
pub fn report(text: &str) {
    let mut rest = text.as_bytes();
    while !rest.is_empty() {
        // SAFETY: the pointer and the length are those of `rest`, and there is one request.
        unsafe {
            match (usize::try_from(sys::write(2, rest.as_ptr(), rest.len())), sys::errno()) {
                (Ok(written @ 1..), _) => rest = &rest[written..],
                (Err(_), sys::EINTR) => {}
                (Err(_), sys::EAGAIN) => {
                    _ = sys::poll(&mut sys::PollFd { fd: 2, events: sys::POLLOUT, ready: 0 }, 1, -1)
                }
                _ => return,
            }
        }
    }
}
