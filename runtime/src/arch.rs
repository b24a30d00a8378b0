//! Everything that depends on the processor. Each has a module with the same items.
//!
//! | Item | Does |
//! | --- | --- |
//! | `enter` | calls compiled code on another stack, and passes its result on |
//! | `resume` | continues at the handler of a `try`, whose frame must be alive |
//! | `continue_at` | goes on with a stack that is not running, and passes it a word |
//! | `start_fiber` | is where a new fiber's stack goes on: it calls the entry, and then finishes the fiber |
//! | `capc_switch` | does what Cranelift's `stack_switch` does, on a processor for which it lacks that |
//! | `capc_collect` | makes room for so many bytes in the nursery, and preserves every register but the heap pointer |
//! | `capc_remember` | adds a word of the bitmap to `Remembered`'s list, and preserves every register |
//! | `capc_throw` | throws to a capability: at once, if no finalizer is pending in a deeper frame than its `try` |
//! | `capc_throw_among_fibers` | the same in a program with fibers, where the `try` may be in another stack |
//! | `capc_return_past_mark` | takes the place of a return address (see `stack`), and preserves every register |
//! | `capc_fail…`, `capc_fiber_…` | do for a failed check or a switch what compiled code does before other calls of the runtime, which keeps that code short |

#[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), target_os = "linux", target_endian = "little")))]
compile_error!("the runtime is written for Linux on x86-64 and AArch64");

/// Defines the `capc_fail…` and `capc_fiber_…` stubs from their instructions, which end in a jump to `{target}`.
macro_rules! entry_stubs {
    ($($instruction:literal,)*) => {
        entry_stubs! {
            concat!($($instruction, "\n"),*);
            capc_fail => crate::unwind::fail,
            capc_fail_division => crate::unwind::fail_division,
            capc_fail_char => crate::unwind::fail_char,
            capc_fail_index => crate::array::fail_index,
            capc_fail_string_index => crate::array::fail_string_index,
            capc_fail_unset => crate::array::fail_unset,
            capc_fiber_resume => crate::fiber::switches::resume,
            capc_fiber_unwind => crate::fiber::switches::close,
            capc_fiber_suspend => crate::fiber::switches::suspend,
            capc_fiber_suspend_owner => crate::fiber::switches::suspend_owner,
        }
    };
    ($code:expr; $($symbol:ident => $target:path,)*) => {$(
        #[unsafe(naked)]
        #[cfg_attr(capc_embedded, unsafe(no_mangle))]
        pub unsafe extern "C" fn $symbol() {
            naked_asm!($code, margin = const RUNTIME_STACK, state = sym STATE, target = sym $target)
        }
    )*};
}

#[cfg_attr(target_arch = "aarch64", path = "arch/aarch64.rs")]
#[cfg_attr(target_arch = "x86_64", path = "arch/x86_64.rs")]
mod processor;

pub use processor::{
    CALL_PUSHES, SWITCH_PUSHES, continue_at, enter, frame_pointer, prefetch, resume, start_fiber, stubs,
};

/// Offsets in the runtime's state.
mod offset {
    use crate::abi::Registers;
    use crate::heap::{Heap, Remembered};
    use crate::stack::Stack;
    use crate::state::State;
    use core::mem::offset_of;

    pub const REMEMBERED_END: usize =
        offset_of!(State, heap) + offset_of!(Heap, remembered) + offset_of!(Remembered, end);
    pub const MAIN_FINALIZER: usize = offset_of!(State, main) + offset_of!(Stack, finalizer);
    pub const STACK: usize = offset_of!(Registers, stack);
    /// This one is in a `Stack`.
    pub const TOP: usize = offset_of!(Stack, top);
}
