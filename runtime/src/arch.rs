//! Everything that depends on the processor. Compiled code keeps the heap pointer in `r15`.

#[cfg(not(all(target_arch = "x86_64", target_os = "linux")))]
compile_error!("the runtime is written for x86-64 Linux alone");

use crate::Value;
use crate::abi::TryRecord;
use crate::state::STATE;
use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
use core::arch::{asm, naked_asm};

/// What a frame pointer points to.
#[repr(C)]
pub struct Frame {
    pub caller: usize,
    pub return_address: usize,
}

/// The start of `ucontext_t`.
#[repr(C)]
pub struct SignalContext {
    head: [usize; 5],
    registers: [usize; 23],
}

impl SignalContext {
    pub fn frame_pointer(&self) -> usize {
        self.registers[10]
    }
}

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

/// Calls compiled code on another stack, and passes its result to `then`.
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

/// Continues at the handler of a `try`, whose frame must be alive.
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

/// The entry points that follow no C convention.
#[allow(clippy::missing_safety_doc, reason = "only compiled code can call them")]
pub mod stubs {
    use super::*;
    use crate::abi::{RUNTIME_STACK, Registers, tag};
    use crate::heap::{self, Heap, Remembered};
    use crate::state::State;
    use core::mem::offset_of;

    /// Makes room for `rdi` bytes in the nursery. It preserves every register but `r15`.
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

    const REMEMBERED: usize = offset_of!(State, heap) + offset_of!(Heap, remembered);

    /// `Remembered::insert` of the old slot `rdi`. It preserves every register.
    #[unsafe(naked)]
    #[cfg_attr(capc_embedded, unsafe(no_mangle))]
    pub unsafe extern "C" fn capc_remember() {
        naked_asm!(
            "push rax",
            "push rcx",
            "push rdx",
            "mov rcx, rdi",
            "shr rcx, 9",
            "mov rdx, [rip + {state} + {bits}]",
            "mov rax, [rdx + rcx * 8]",
            "lea rdx, [rdx + rcx * 8]",
            "test rax, rax",
            "jnz 2f",
            "mov rcx, [rip + {state} + {end}]",
            "mov [rcx], rdx",
            "add rcx, 8",
            "mov [rip + {state} + {end}], rcx",
            "2:",
            "mov ecx, edi",
            "shr ecx, 3",
            "bts rax, rcx",
            "mov [rdx], rax",
            "pop rdx",
            "pop rcx",
            "pop rax",
            "ret",
            state = sym STATE,
            bits = const REMEMBERED + offset_of!(Remembered, bits),
            end = const REMEMBERED + offset_of!(Remembered, end),
        )
    }

    /// Throws `rsi` to the capability `rdi`: at once, if no finalizer is pending in a deeper frame than its `try`.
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
            finalizer = const offset_of!(Registers, finalizer),
            slow = sym crate::unwind::run_finalizer,
        )
    }

    /// Failed checks are many, so these do for them what compiled code does before other calls of the runtime.
    macro_rules! failures {
        ($($symbol:ident => $target:path,)*) => {$(
            #[unsafe(naked)]
            #[cfg_attr(capc_embedded, unsafe(no_mangle))]
            pub unsafe extern "C" fn $symbol() {
                naked_asm!(
                    "cmp byte ptr [rsp - {margin}], 0",
                    "mov [rip + {state}], r15",
                    "jmp {target}",
                    margin = const RUNTIME_STACK,
                    state = sym STATE,
                    target = sym $target,
                )
            }
        )*};
    }

    failures! {
        capc_fail => crate::unwind::fail,
        capc_fail_division => crate::unwind::fail_division,
        capc_fail_char => crate::unwind::fail_char,
        capc_fail_index => crate::array::fail_index,
        capc_fail_unset => crate::array::fail_unset,
    }
}
