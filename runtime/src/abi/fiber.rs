//! What compiled code, the collector and the evaluator know about fibers.

use crate::fiber::Fiber;
use crate::stack::Stack;
use crate::{Value, abi::WORD};
use core::mem::offset_of;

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
/// The offset in `Registers::stack` of what a `try` adds to the address of its record.
pub const CAPABILITY_BIAS: usize = offset_of!(Stack, capability_bias);

pub const NO_OWNER: &str = "no task is running";

#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u32)]
pub enum Status {
    Fresh,
    Suspended,
    /// Also while it waits for one that it has resumed, or is suspended along with an outer one.
    Running,
    Finished,
}

impl Status {
    /// The cause of the panic, if there is one.
    pub fn objection_to_resuming(self) -> Option<&'static str> {
        match self {
            Status::Fresh | Status::Suspended => None,
            Status::Running => Some("a coroutine is resumed while it is running"),
            Status::Finished => Some("a coroutine is resumed after it has finished"),
        }
    }

    pub fn objection_to_unwinding(self) -> Option<&'static str> {
        if self == Status::Running { Some("a coroutine is closed while it is running") } else { None }
    }
}
