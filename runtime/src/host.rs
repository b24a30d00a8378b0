//! What the compiler's own process needs and safe Rust cannot say. No executable carries it.

mod allocator;

pub use allocator::Watched;

use libc::{c_int, c_void};
use std::ffi::{CStr, OsStr};
use std::os::unix::ffi::OsStrExt;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::{mem, ptr};

/// The lower of the limits on address space and on data. A stack counts against both, used or not.
pub fn memory_limit() -> Option<usize> {
    let limit_of = |resource| {
        let mut limits = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: the call writes only to `limits`.
        unsafe { libc::getrlimit(resource, &mut limits) };
        limits.rlim_cur
    };
    let limit = limit_of(libc::RLIMIT_AS).min(limit_of(libc::RLIMIT_DATA));
    if limit == libc::RLIM_INFINITY { None } else { limit.try_into().ok() }
}

pub fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeros are a valid `sigaction`, and with no new action the call only reads.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
    }
}

/// Calls `handler` at the first bad memory access, on the spare stack that Rust gives each of its threads. If it
/// returns, the access ends the process.
pub fn on_fault(handler: fn()) {
    static HANDLER: OnceLock<fn()> = OnceLock::new();
    extern "C" fn enter(_signal: c_int) {
        if let Some(handler) = HANDLER.get() {
            handler();
        }
    }
    HANDLER.get_or_init(|| handler);
    // SAFETY: zeros are a valid `sigaction`, and `enter` has the signature of a plain handler.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        action.sa_sigaction = enter as *const () as usize;
        action.sa_flags = libc::SA_ONSTACK | libc::SA_RESETHAND;
        libc::sigaction(libc::SIGSEGV, &action, ptr::null_mut());
    }
}

/// Whether the process could have `size` more bytes.
pub fn has_room(size: usize) -> bool {
    let (access, flags) = (libc::PROT_READ | libc::PROT_WRITE, libc::MAP_PRIVATE | libc::MAP_ANONYMOUS);
    // SAFETY: the mapping is new, and is given back untouched.
    unsafe {
        let memory = libc::mmap(ptr::null_mut(), size, access, flags, -1, 0);
        memory != libc::MAP_FAILED && libc::munmap(memory, size) == 0
    }
}

/// The shared libraries in this process and its dynamic loader, by the paths that they were opened with.
pub fn loaded_libraries() -> Vec<PathBuf> {
    unsafe extern "C" fn note(library: *mut libc::dl_phdr_info, _size: usize, paths: *mut c_void) -> c_int {
        // SAFETY: the loader passes a valid description with a name that is a C string or null, and our own vector.
        unsafe {
            if !(*library).dlpi_name.is_null() {
                let name = OsStr::from_bytes(CStr::from_ptr((*library).dlpi_name).to_bytes());
                (*paths.cast::<Vec<PathBuf>>()).push(name.into());
            }
        }
        0
    }
    let mut paths = Vec::<PathBuf>::new();
    // SAFETY: `note` runs only during the call, while `paths` lives.
    unsafe { libc::dl_iterate_phdr(Some(note), (&raw mut paths).cast()) };
    paths
}
