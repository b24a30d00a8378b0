//! The compiler's own allocator.

use super::memory_limit;
use libmimalloc_sys as mi;
use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::OnceLock;

/// The ends of mimalloc's classes of size. A block past the last gets a region of just its own size.
const SMALL: usize = 8 << 10;
const MEDIUM: usize = 64 << 10;
const LARGE: usize = 512 << 10;

/// An allocator that calls `exhausted` when there is no memory left, which Rust would answer by aborting.
///
/// mimalloc reserves far more than it needs, and under a limit that would leave nothing for the stack. So then the C
/// library's allocator does the work.
pub struct Watched {
    is_limited: OnceLock<bool>,
    exhausted: fn() -> !,
}

impl Watched {
    pub const fn new(exhausted: fn() -> !) -> Watched {
        Watched { is_limited: OnceLock::new(), exhausted }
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

/// mimalloc opens a region of up to 4 MB for each size of large block that it meets, and with huge pages the kernel
/// clears all of it at once. So it meets only a few sizes.
#[inline]
fn coarsened(size: usize) -> usize {
    if size <= SMALL {
        size
    } else if size <= MEDIUM {
        size.next_power_of_two()
    } else {
        size.max(LARGE + 1)
    }
}

/// Whether any block of this size is aligned enough, as with `malloc`. Asking for an alignment often gives a block of the
/// next larger size, which is why the `mimalloc` crate's wrapper is not used.
#[inline]
fn is_aligned_anyway(size: usize, alignment: usize) -> bool {
    alignment <= size.min(align_of::<libc::max_align_t>())
}

// SAFETY: a block is as large and as aligned as asked, and goes back to the allocator that it came from.
unsafe impl GlobalAlloc for Watched {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.checked(unsafe {
            if self.is_limited() {
                System.alloc(layout)
            } else if is_aligned_anyway(layout.size(), layout.align()) {
                mi::mi_malloc(coarsened(layout.size())).cast()
            } else {
                mi::mi_malloc_aligned(layout.size(), layout.align()).cast()
            }
        })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.checked(unsafe {
            if self.is_limited() {
                System.alloc_zeroed(layout)
            } else {
                mi::mi_zalloc_aligned(coarsened(layout.size()), layout.align()).cast()
            }
        })
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.checked(unsafe {
            if self.is_limited() {
                System.realloc(memory, layout, size)
            } else if size < layout.size() && layout.size() <= SMALL {
                // mimalloc would keep the block unless more than half of it is spare.
                let smaller = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                smaller.copy_from_nonoverlapping(memory, size);
                self.dealloc(memory, layout);
                smaller
            } else if is_aligned_anyway(size, layout.align()) {
                mi::mi_realloc(memory.cast(), coarsened(size)).cast()
            } else {
                mi::mi_realloc_aligned(memory.cast(), size, layout.align()).cast()
            }
        })
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { if self.is_limited() { System.dealloc(memory, layout) } else { mi::mi_free(memory.cast()) } }
    }
}
