//! What the compiler's own process needs and safe Rust cannot say. No executable carries it.

use libc::{c_int, c_void};
use std::alloc::{GlobalAlloc, Layout, System};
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

/// An allocator that calls `exhausted` when there is no memory left, which Rust would answer by aborting.
///
/// A fast allocator reserves far more than it needs, and under a limit that would leave nothing for the stack. So then
/// the C library's does the work.
pub struct Watched<A> {
    fast: A,
    is_limited: OnceLock<bool>,
    exhausted: fn() -> !,
}

impl<A> Watched<A> {
    pub const fn new(fast: A, exhausted: fn() -> !) -> Watched<A> {
        Watched { fast, is_limited: OnceLock::new(), exhausted }
    }

    #[inline]
    fn is_limited(&self) -> bool {
        *self.is_limited.get_or_init(|| {
            let is_limited = memory_limit().is_some();
            #[cfg(target_env = "gnu")]
            if is_limited {
                // SAFETY: this only keeps each thread from reserving a heap of its own.
                unsafe { libc::mallopt(libc::M_ARENA_MAX, 1) };
            }
            is_limited
        })
    }

    #[inline]
    fn checked(&self, memory: *mut u8) -> *mut u8 {
        if memory.is_null() { self.give_up() } else { memory }
    }

    /// An allocator must not unwind, and a panic cannot leave a C function.
    #[cold]
    extern "C" fn give_up(&self) -> ! {
        (self.exhausted)()
    }
}

/// The fast allocator opens a region of up to 4 MB for each size of large block that it meets, and with huge pages the
/// kernel clears all of it at once. So it meets only a few sizes.
#[inline]
fn coarsened(size: usize) -> usize {
    const SMALL: usize = 8 << 10;
    const MEDIUM: usize = 64 << 10;
    /// A larger block gets a region of just its own size.
    const LARGE: usize = 512 << 10;
    match size {
        ..=SMALL => size,
        ..=MEDIUM => size.next_power_of_two(),
        _ => size.max(LARGE + 1),
    }
}

#[inline]
fn coarse(layout: Layout) -> Layout {
    // SAFETY: the alignment is that of a valid layout, and only a size that is far from any limit changes.
    unsafe { Layout::from_size_align_unchecked(coarsened(layout.size()), layout.align()) }
}

// SAFETY: each call is passed on to the same allocator, and a block's size is always rounded up in the same way.
unsafe impl<A: GlobalAlloc> GlobalAlloc for Watched<A> {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.checked(unsafe { if self.is_limited() { System.alloc(layout) } else { self.fast.alloc(coarse(layout)) } })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.checked(unsafe {
            if self.is_limited() { System.alloc_zeroed(layout) } else { self.fast.alloc_zeroed(coarse(layout)) }
        })
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.checked(unsafe {
            if self.is_limited() {
                System.realloc(memory, layout, size)
            } else {
                self.fast.realloc(memory, coarse(layout), coarsened(size))
            }
        })
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe {
            if self.is_limited() { System.dealloc(memory, layout) } else { self.fast.dealloc(memory, coarse(layout)) }
        }
    }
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
