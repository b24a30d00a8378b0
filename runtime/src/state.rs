//! The state that the parts of the runtime share, and access to the program's tables.

use crate::abi::{Image, Layout, Registers};
use crate::heap::{Heap, stacks::Stacks};
use crate::stack::Stack;
use crate::unwind::{Handlers, Jump};
use alloc::string::String;
use core::{ptr, slice};

#[repr(C)]
pub struct State {
    pub registers: Registers,
    pub main: Stack,
    pub heap: Heap,
    pub stacks: Stacks,
    /// Finishes the running fiber. The first fiber sets it, so that a program without any holds none of their code.
    pub leave_fiber: Option<fn(Jump, Handlers) -> !>,
    pub image: *const Image,
    pub last_identity: u32,
    pub last_panic: i32,
    /// What to print at the end, after the reports of the panics in flight.
    pub report: String,
}

#[cfg_attr(capc_embedded, unsafe(export_name = "capc_state"))]
pub static mut STATE: State = State {
    // SAFETY: it only takes an address.
    registers: Registers { heap_pointer: 0, stack: unsafe { (&raw mut STATE.main).cast() } },
    main: Stack::UNUSED,
    heap: Heap::UNSTARTED,
    stacks: Stacks::NONE,
    leave_fiber: None,
    image: ptr::null(),
    last_identity: 0,
    last_panic: 0,
    report: String::new(),
};

/// Names a field of the state, and borrows no other.
macro_rules! state {
    ($($field:ident).+) => {
        // SAFETY: a program has one thread, and no caller keeps a field across a call that uses the same one.
        *unsafe { (&raw mut $crate::state::STATE$(.$field)+).as_mut_unchecked() }
    };
}
pub(crate) use state;

pub fn image() -> &'static Image {
    let image = state!(image);
    // SAFETY: `start` sets it to static data before any compiled code runs.
    unsafe { &*image }
}

impl Image {
    /// # Safety
    /// The compiler must have put `count` values of type `T` at `offset`.
    pub(crate) unsafe fn table<T>(&self, offset: u32, count: usize) -> &'static [T] {
        unsafe { slice::from_raw_parts(self.tables.add(offset as usize).cast(), count) }
    }

    /// # Safety
    /// The compiler must have put a `u32` count at `offset`, and that many values of type `T` behind it.
    pub(crate) unsafe fn counted<T>(&self, offset: u32) -> &'static [T] {
        unsafe { self.table(offset + 4, self.table::<u32>(offset, 1)[0] as usize) }
    }

    /// # Safety
    /// The compiler must have put a text at `offset`.
    pub(crate) unsafe fn text(&self, offset: u32) -> &'static str {
        unsafe { str::from_utf8_unchecked(self.counted(offset)) }
    }

    pub(crate) fn layouts(&self) -> Layouts {
        Layouts(self.tables.wrapping_add(self.layouts as usize).cast())
    }
}

#[derive(Clone, Copy)]
pub struct Layouts(*const Layout);

impl Layouts {
    /// # Safety
    /// `header` must be an object's.
    #[inline(always)]
    pub unsafe fn get(self, header: u32) -> &'static Layout {
        unsafe { &*self.0.add(header as usize / 2) }
    }
}
