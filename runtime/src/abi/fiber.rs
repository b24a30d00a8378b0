//! What compiled code, the collector and the evaluator know about fibers.

use crate::fiber::Fiber;
use crate::stack::Stack;
use crate::state::State;
use crate::{Value, abi::WORD};
use core::{mem::offset_of, ptr::null_mut};

/// A fiber as the program holds it.
#[repr(C)]
pub(crate) struct Object {
    pub header: u64,
    /// Until it starts, and once it has finished, this is a shared record that only has a status.
    pub record: *mut Fiber,
    /// Until it starts.
    pub body: Value,
    pub owner: Value,
    /// During a collection, the fiber that was found before this one.
    pub next_found: *mut Object,
}

pub const SIZE: usize = size_of::<Object>();
/// A bit for each word that is a reference.
pub const REFERENCES: u32 = 1 << (offset_of!(Object, body) / WORD) | 1 << (offset_of!(Object, owner) / WORD);
/// The offset of the runtime's record in the object.
pub const RECORD: usize = offset_of!(Object, record);
/// The offset of the `Status` in that record.
pub const STATUS: usize = offset_of!(Fiber, status);
/// Offsets in the record of a stack, which starts with its continuation.
pub const CAPABILITY_BIAS: usize = offset_of!(Stack, capability_bias);
pub const FINALIZER: usize = offset_of!(Stack, finalizer);
/// The offset of the main one's in the runtime's state.
pub const MAIN_STACK: usize = offset_of!(State, main);

/// The two stacks of the latest switch. Compiled code can switch between them again without the runtime, if one of the
/// three keys matches. It then sets only `Registers::stack`. The pair lies in the program's data, and starts as zeros.
#[repr(C)]
pub struct Pair {
    /// The operand with which `outer` may resume `inner`.
    pub object: Value,
    /// The operand with which `inner` may be suspended.
    pub suspender: Value,
    /// `inner`, if it has an owner.
    pub owned: *mut Fiber,
    pub outer: *mut u8,
    pub inner: *mut Fiber,
}

impl Pair {
    pub(crate) const NONE: Pair =
        Pair { object: Value::UNSET, suspender: Value::UNSET, owned: null_mut(), outer: null_mut(), inner: null_mut() };
}

/// The causes of the panics.
pub const RESUMED_WHILE_RUNNING: &str = "a coroutine is resumed while it is running";
pub const CLOSED_WHILE_RUNNING: &str = "a coroutine is closed while it is running";
pub const NO_OWNER: &str = "no task is running";

/// What `FiberStatus` gives.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u32)]
pub enum Status {
    Fresh,
    Started,
    Finished,
}
