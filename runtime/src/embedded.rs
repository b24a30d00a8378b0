//! What `std` would otherwise provide: `main`, an allocator and a panic handler.

use crate::abi::Image;
use crate::sys::{self, free, malloc, realloc};
use crate::{os, unwind};
use core::alloc::{GlobalAlloc, Layout};
use core::ffi::{c_char, c_int};
use core::sync::atomic::{AtomicBool, Ordering};

const INTERNAL_ERROR_STATUS: i32 = 70;

unsafe extern "C" {
    static capc_image: Image;
}

#[unsafe(no_mangle)]
unsafe extern "C" fn main(count: c_int, arguments: *const *const c_char) -> c_int {
    // SAFETY: the compiler wrote the image, and the C library passes the rest.
    unsafe { crate::start(&capc_image, count, arguments) }
}

struct Malloc;

#[global_allocator]
static ALLOCATOR: Malloc = Malloc;

fn or_exhausted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        static IS_FLUSHING: AtomicBool = AtomicBool::new(false);
        // A backtrace would need memory, and so would the report of a failed flush.
        if !IS_FLUSHING.swap(true, Ordering::Relaxed) {
            _ = crate::platform::finish();
        }
        os::report("panic: heap exhausted\n");
        sys::_exit(unwind::PANIC_STATUS);
    }
    block
}

// SAFETY: `malloc` aligns to 16 bytes, and no type in the runtime needs more.
unsafe impl GlobalAlloc for Malloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_exhausted(unsafe { malloc(layout.size()) })
    }

    unsafe fn realloc(&self, block: *mut u8, _: Layout, size: usize) -> *mut u8 {
        or_exhausted(unsafe { realloc(block, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, _: Layout) {
        unsafe { free(block) }
    }
}

#[panic_handler]
fn internal_error(info: &core::panic::PanicInfo) -> ! {
    os::report(&alloc::format!("internal error in capc's runtime: {info}\n"));
    sys::_exit(INTERNAL_ERROR_STATUS)
}

/// The precompiled `alloc` refers to this and to `_Unwind_Resume`, though nothing unwinds.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}

// It is weak, because a static glibc brings the real one.
core::arch::global_asm!(
    ".pushsection .text._Unwind_Resume, \"ax\"",
    ".weak _Unwind_Resume",
    "_Unwind_Resume: ret",
    ".popsection"
);

// Where a process starts if capc has linked it by itself, without the start-up code of a C toolchain. The loader leaves
// its clean-up function in `rdx`, and the count of the arguments on top of the stack, above the arguments themselves.
#[cfg(target_arch = "x86_64")]
core::arch::global_asm!(
    ".pushsection .text._capc_start, \"ax\"",
    ".globl _capc_start",
    ".type _capc_start, @function",
    "_capc_start:",
    ".cfi_startproc",
    ".cfi_undefined rip",
    "xor ebp, ebp",
    "lea rdi, [rip + {main}]",
    "mov r9, rdx",
    "pop rsi",
    "mov rdx, rsp",
    // There are no constructors or destructors to run.
    "xor ecx, ecx",
    "xor r8d, r8d",
    // The last argument is the end of the stack, which must stay aligned.
    "and rsp, -16",
    "push rax",
    "push rsp",
    "call [rip + __libc_start_main@GOTPCREL]",
    "ud2",
    ".cfi_endproc",
    ".size _capc_start, . - _capc_start",
    ".popsection",
    main = sym main,
);
