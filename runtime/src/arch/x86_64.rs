//! x86-64. Compiled code keeps the heap pointer in `r15`, and a handler takes its two values in `rax` and `rdx`.

use crate::Value;
use crate::abi::TryRecord;
use crate::stack::Continuation;
use crate::state::STATE;
use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
use core::arch::{asm, naked_asm};

/// How many bytes a call puts on the stack.
pub const CALL_PUSHES: usize = 8;
/// The same for a switch of stacks.
pub const SWITCH_PUSHES: usize = 0;

#[inline(always)]
pub fn frame_pointer() -> usize {
    let pointer;
    // SAFETY: it only reads a register.
    unsafe { asm!("mov {}, rbp", out(reg) pointer, options(nomem, nostack, preserves_flags)) };
    pointer
}

#[inline(always)]
pub fn prefetch(address: usize) {
    // SAFETY: a prefetch never faults.
    unsafe { _mm_prefetch::<_MM_HINT_T0>(address as *const i8) }
}

#[unsafe(naked)]
pub unsafe extern "C" fn enter(entry: usize, stack_top: usize, then: extern "C" fn(i32) -> !) -> ! {
    naked_asm!(
        // Debuggers end their backtrace here.
        ".cfi_startproc",
        ".cfi_undefined rip",
        "mov rsp, rsi",
        "xor ebp, ebp",
        "mov rbx, rdx",
        "mov r15, [rip + {state}]",
        "call rdi",
        "mov edi, eax",
        "call rbx",
        ".cfi_endproc",
        state = sym STATE,
    )
}

#[unsafe(naked)]
pub unsafe extern "C" fn resume(record: *const TryRecord, handler: usize, capability: Value, payload: Value) -> ! {
    naked_asm!(
        "mov r15, [rip + {state}]",
        "mov rax, rdx",
        "mov rdx, rcx",
        "mov rsp, [rdi + 8]",
        "mov rbp, [rdi + 16]",
        "jmp rsi",
        state = sym STATE,
    )
}

#[unsafe(naked)]
pub unsafe extern "C" fn continue_at(word: usize, continuation: *const Continuation) -> ! {
    naked_asm!("mov r15, [rip + {state}]", "mov rsp, [rsi]", "mov rbp, [rsi + 8]", "jmp [rsi + 16]", state = sym STATE)
}

#[unsafe(naked)]
pub unsafe extern "C" fn start_fiber() -> ! {
    naked_asm!(
        // For debuggers, the caller is the resumer. With its `Frame` at `f = [rbp]`, this frame's address is `[f]`, and
        // `rbp` and the return address are kept at `f` and `f + 8`.
        ".cfi_startproc",
        ".cfi_escape 0x0f, 4, 0x76, 0, 0x06, 0x06",
        ".cfi_escape 0x10, 6, 3, 0x76, 0, 0x06",
        ".cfi_escape 0x10, 16, 5, 0x76, 0, 0x06, 0x23, 8",
        ".irp register, rdi, rsi, rax, rcx", "pop \\register", ".endr",
        "call rax",
        "mov [rip + {state}], r15",
        "call {finish}",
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
            "push rbp",
            "mov rbp, rsp",
            "cmp byte ptr [rsp - {margin}], 0",
            ".irp register, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11", "push \\register", ".endr",
            "sub rsp, 264",
            ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15", "movaps [rsp + 16 * \\n], xmm\\n", ".endr",
            "mov rsi, rbp",
            "call {collect}",
            "mov r15, rax",
            ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15", "movaps xmm\\n, [rsp + 16 * \\n]", ".endr",
            "add rsp, 264",
            ".irp register, r11, r10, r9, r8, rdi, rsi, rdx, rcx, rax", "pop \\register", ".endr",
            "pop rbp",
            "ret",
            margin = const RUNTIME_STACK,
            collect = sym heap::collect,
        )
    }

    #[unsafe(naked)]
    #[cfg_attr(capc_embedded, unsafe(no_mangle))]
    pub unsafe extern "C" fn capc_remember() {
        naked_asm!(
            "push rax",
            "mov rax, [rip + {state} + {end}]",
            "mov [rax], rdi",
            "add rax, 8",
            "mov [rip + {state} + {end}], rax",
            "pop rax",
            "ret",
            state = sym STATE,
            end = const offset::REMEMBERED_END,
        )
    }

    #[unsafe(naked)]
    #[cfg_attr(capc_embedded, unsafe(no_mangle))]
    pub unsafe extern "C" fn capc_throw() {
        naked_asm!(
            "mov rcx, [rdi - {tag} + 8]",
            "mov rax, [rip + {state} + {finalizer}]",
            "cmp rcx, [rax + 8]",
            "ja 2f",
            "mov rdx, rsi",
            "mov rsp, rcx",
            "mov rbp, [rdi - {tag} + 16]",
            "jmp [rdi - {tag}]",
            "2:",
            "mov [rip + {state}], r15",
            "jmp {slow}",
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
            "mov rax, [rip + {state} + {stack}]",
            "mov r8, rdi",
            "sub r8, [rax + {bias}]",
            "cmp r8, rsp",
            "jb 2f",
            "cmp r8, [rax + {top}]",
            "jae 2f",
            "mov rcx, [r8 - {tag} + 8]",
            "mov rax, [rax + {finalizer}]",
            "cmp rcx, [rax + 8]",
            "ja 2f",
            "mov rdx, rsi",
            "mov rsp, rcx",
            "mov rbp, [r8 - {tag} + 16]",
            "jmp [r8 - {tag}]",
            "2:",
            "mov [rip + {state}], r15",
            "jmp {slow}",
            tag = const tag::OPAQUE,
            state = sym STATE,
            stack = const offset::STACK,
            bias = const fiber::CAPABILITY_BIAS,
            top = const offset::TOP,
            finalizer = const fiber::FINALIZER,
            slow = sym crate::unwind::run_finalizer,
        )
    }

    /// Any register may hold a result, so the true address goes by way of the stack.
    #[unsafe(naked)]
    #[cfg_attr(capc_embedded, unsafe(no_mangle))]
    pub unsafe extern "C" fn capc_return_past_mark() {
        naked_asm!(
            "push rax",
            "push rax",
            "mov rax, [rip + {state} + {stack}]",
            "mov rax, [rax + {top}]",
            "mov [rsp + 8], rax",
            "sub rax, rbp",
            "shr rax, {stretch}",
            "shl rax, 3",
            "add rax, [rsp + 8]",
            "mov rax, [rax]",
            "mov [rsp + 8], rax",
            "pop rax",
            "ret",
            state = sym STATE,
            stack = const offset::STACK,
            top = const offset::TOP,
            stretch = const STRETCH_BITS,
        )
    }

    entry_stubs! {
        "cmp byte ptr [rsp - {margin}], 0",
        "mov [rip + {state}], r15",
        "jmp {target}",
    }
}
