//! AArch64. Compiled code keeps the heap pointer in `x21`, and a handler takes its two values in `x0` and `x1`. It keeps
//! nothing in `x16` and `x17`.

use crate::Value;
use crate::abi::TryRecord;
use crate::stack::Continuation;
use crate::state::STATE;
use core::arch::{asm, naked_asm};

/// How many bytes a call puts on the stack.
pub const CALL_PUSHES: usize = 0;
/// The same for a switch of stacks, which keeps there the registers that a C function must preserve.
pub const SWITCH_PUSHES: usize = 144;

#[inline(always)]
pub fn frame_pointer() -> usize {
    let pointer;
    // SAFETY: it only reads a register.
    unsafe { asm!("mov {}, x29", out(reg) pointer, options(nomem, nostack, preserves_flags)) };
    pointer
}

#[inline(always)]
pub fn prefetch(address: usize) {
    // SAFETY: a prefetch never faults.
    unsafe { asm!("prfm pldl1keep, [{}]", in(reg) address, options(readonly, nostack, preserves_flags)) }
}

#[unsafe(naked)]
pub unsafe extern "C" fn enter(entry: usize, stack_top: usize, then: extern "C" fn(i32) -> !) -> ! {
    naked_asm!(
        // Debuggers end their backtrace here.
        ".cfi_startproc",
        ".cfi_undefined x30",
        "mov sp, x1",
        "mov x29, xzr",
        "mov x19, x2",
        "adrp x16, {state}",
        "ldr x21, [x16, :lo12:{state}]",
        "blr x0",
        // Cranelift's convention for tail calls starts its results at the third register.
        "mov w0, w2",
        "blr x19",
        ".cfi_endproc",
        state = sym STATE,
    )
}

#[unsafe(naked)]
pub unsafe extern "C" fn resume(record: *const TryRecord, handler: usize, capability: Value, payload: Value) -> ! {
    naked_asm!(
        "adrp x16, {state}",
        "ldr x21, [x16, :lo12:{state}]",
        "ldp x16, x29, [x0, 8]",
        "mov sp, x16",
        "mov x17, x1",
        "mov x0, x2",
        "mov x1, x3",
        "br x17",
        state = sym STATE,
    )
}

#[unsafe(naked)]
pub unsafe extern "C" fn continue_at(word: usize, continuation: *const Continuation) -> ! {
    naked_asm!(
        "adrp x16, {state}",
        "ldr x21, [x16, :lo12:{state}]",
        "b {load}",
        state = sym STATE,
        load = sym load_continuation,
    )
}

/// The second half of a switch.
#[unsafe(naked)]
unsafe extern "C" fn load_continuation(word: usize, continuation: *const Continuation) -> ! {
    naked_asm!(
        "ldp x16, x29, [x1]",
        "ldr x17, [x1, 16]",
        "mov sp, x16",
        "ldp x19, x20, [sp]",
        "ldp x22, x23, [sp, 16]",
        "ldp x24, x25, [sp, 32]",
        "ldp x26, x27, [sp, 48]",
        "ldr x28, [sp, 64]",
        "ldp d8, d9, [sp, 80]",
        "ldp d10, d11, [sp, 96]",
        "ldp d12, d13, [sp, 112]",
        "ldp d14, d15, [sp, 128]",
        "add sp, sp, {size}",
        "br x17",
        size = const SWITCH_PUSHES,
    )
}

#[unsafe(naked)]
pub unsafe extern "C" fn start_fiber() -> ! {
    naked_asm!(
        // For debuggers, the caller is the resumer. With its `Frame` at `f = [x29]`, this frame's address is `[f]`, and
        // `x29` and the return address are kept at `f` and `f + 8`.
        ".cfi_startproc",
        ".cfi_escape 0x0f, 4, 0x8d, 0, 0x06, 0x06",
        ".cfi_escape 0x10, 29, 3, 0x8d, 0, 0x06",
        ".cfi_escape 0x10, 30, 5, 0x8d, 0, 0x06, 0x23, 8",
        // Cranelift's convention for tail calls starts its arguments at the third register.
        "ldp x2, x3, [sp], 16",
        "ldr x16, [sp], 16",
        "blr x16",
        "adrp x16, {state}",
        "str x21, [x16, :lo12:{state}]",
        "bl {finish}",
        ".cfi_endproc",
        state = sym STATE,
        finish = sym crate::fiber::switches::returned,
    )
}

/// The entry points that follow no C convention.
#[allow(clippy::missing_safety_doc, reason = "only compiled code can call them")]
pub mod stubs {
    use super::super::offset;
    use crate::abi::{RUNTIME_STACK, fiber, tag};
    use crate::heap;
    use crate::stack::STRETCH_BITS;
    use crate::state::STATE;
    use core::arch::naked_asm;

    #[unsafe(naked)]
    #[cfg_attr(capc_embedded, unsafe(no_mangle))]
    pub unsafe extern "C" fn capc_collect() {
        naked_asm!(
            "stp x29, x30, [sp, -16]!",
            "mov x29, sp",
            "sub x16, sp, {margin}",
            "ldrb wzr, [x16]",
            "sub sp, sp, 656",
            ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15", "str x\\n, [sp, 8 * \\n]", ".endr",
            "str x18, [sp, 128]",
            ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31",
            "str q\\n, [sp, 144 + 16 * \\n]",
            ".endr",
            "mov x1, x29",
            "bl {collect}",
            "mov x21, x0",
            ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31",
            "ldr q\\n, [sp, 144 + 16 * \\n]",
            ".endr",
            "ldr x18, [sp, 128]",
            ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15", "ldr x\\n, [sp, 8 * \\n]", ".endr",
            "mov sp, x29",
            "ldp x29, x30, [sp], 16",
            "ret",
            margin = const RUNTIME_STACK,
            collect = sym heap::collect,
        )
    }

    #[unsafe(naked)]
    #[cfg_attr(capc_embedded, unsafe(no_mangle))]
    pub unsafe extern "C" fn capc_remember() {
        naked_asm!(
            "adrp x16, {state}",
            "add x16, x16, :lo12:{state}",
            "ldr x17, [x16, {end}]",
            "str x0, [x17], 8",
            "str x17, [x16, {end}]",
            "ret",
            state = sym STATE,
            end = const offset::REMEMBERED_END,
        )
    }

    #[unsafe(naked)]
    #[cfg_attr(capc_embedded, unsafe(no_mangle))]
    pub unsafe extern "C" fn capc_throw() {
        naked_asm!(
            "sub x2, x0, {tag}",
            "ldp x3, x4, [x2]",
            "adrp x16, {state}",
            "add x16, x16, :lo12:{state}",
            "ldr x17, [x16, {finalizer}]",
            "ldr x17, [x17, 8]",
            "cmp x4, x17",
            "b.hi 2f",
            "ldr x29, [x2, 16]",
            "mov sp, x4",
            "br x3",
            "2:",
            "str x21, [x16]",
            "b {slow}",
            tag = const tag::OPAQUE,
            state = sym STATE,
            finalizer = const offset::MAIN_FINALIZER,
            slow = sym crate::unwind::run_finalizer,
        )
    }

    #[unsafe(naked)]
    #[cfg_attr(capc_embedded, unsafe(no_mangle))]
    pub unsafe extern "C" fn capc_throw_among_fibers() {
        naked_asm!(
            "adrp x16, {state}",
            "add x16, x16, :lo12:{state}",
            "ldr x17, [x16, {stack}]",
            "ldr x3, [x17, {bias}]",
            "ldr x4, [x17, {top}]",
            "sub x2, x0, {tag}",
            "sub x2, x2, x3",
            "cmp sp, x2",
            "b.hi 2f",
            "cmp x2, x4",
            "b.hs 2f",
            "ldp x3, x4, [x2]",
            "ldr x17, [x17, {finalizer}]",
            "ldr x17, [x17, 8]",
            "cmp x4, x17",
            "b.hi 2f",
            "ldr x29, [x2, 16]",
            "mov sp, x4",
            "br x3",
            "2:",
            "str x21, [x16]",
            "b {slow}",
            tag = const tag::OPAQUE,
            state = sym STATE,
            stack = const offset::STACK,
            bias = const fiber::CAPABILITY_BIAS,
            top = const offset::TOP,
            finalizer = const fiber::FINALIZER,
            slow = sym crate::unwind::run_finalizer,
        )
    }

    /// A C function that takes where to keep this stack's continuation, and the one to go on with. It passes on the former.
    #[unsafe(naked)]
    #[cfg_attr(capc_embedded, unsafe(no_mangle))]
    pub unsafe extern "C" fn capc_switch() {
        naked_asm!(
            "sub sp, sp, {size}",
            "stp x19, x20, [sp]",
            "stp x22, x23, [sp, 16]",
            "stp x24, x25, [sp, 32]",
            "stp x26, x27, [sp, 48]",
            "str x28, [sp, 64]",
            "stp d8, d9, [sp, 80]",
            "stp d10, d11, [sp, 96]",
            "stp d12, d13, [sp, 112]",
            "stp d14, d15, [sp, 128]",
            "mov x16, sp",
            "stp x16, x29, [x0]",
            "str x30, [x0, 16]",
            "b {load}",
            size = const super::SWITCH_PUSHES,
            load = sym super::load_continuation,
        )
    }

    #[unsafe(naked)]
    #[cfg_attr(capc_embedded, unsafe(no_mangle))]
    pub unsafe extern "C" fn capc_return_past_mark() {
        naked_asm!(
            "adrp x16, {state}",
            "add x16, x16, :lo12:{state}",
            "ldr x16, [x16, {stack}]",
            "ldr x16, [x16, {top}]",
            "sub x17, x16, x29",
            "lsr x17, x17, {stretch}",
            "ldr x17, [x16, x17, lsl 3]",
            "br x17",
            state = sym STATE,
            stack = const offset::STACK,
            top = const offset::TOP,
            stretch = const STRETCH_BITS,
        )
    }

    entry_stubs! {
        "sub x16, sp, {margin}",
        "ldrb wzr, [x16]",
        "adrp x16, {state}",
        "str x21, [x16, :lo12:{state}]",
        "b {target}",
    }
}
