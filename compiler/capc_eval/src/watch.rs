//! The watcher: prediction and scoping, the two facts of `docs/calculus.md`, checked while a program runs.
//!
//! A hole in the kernel lets a leak through in silence, unless the program happens to throw to a dead `try`. So the
//! watcher gives capture sets a meaning at run time, by other means than the kernel's subtyping:
//!
//! - A capability has an identity, and is alive or dead. `main`'s parameters, each `try` and each loan make one.
//! - A value *holds* capabilities: a closure those of `cv` of its body, an object those of its class's `uses` and its
//!   retained arguments, and a box none.
//! - A capture set stands for what the values of its variables hold, in this activation. The argument of a
//!   capture-set parameter is passed like a type argument, as a value that holds the set.
//!
//! Then it checks that a variable holds no more than its type's set stands for, and that a call uses only live
//! capabilities, which its callee or its arguments held or which it made itself. For example:
//!
//! ```text
//! let say = fun() => @ConsoleWrite(console, text) in    say holds console, since cv names it
//! let loud: {say} forall() Unit = say in                passes: {say} stands for console
//! let done = loud() in                                  the call may use console, and nothing else
//! let quiet: forall() Unit = say in                     stops: {} stands for nothing
//! ```
//!
//! A lambda's `{*}` parameter is a *loan* if no other part of the lambda's signature can carry it. The argument then
//! holds a capability of its own, which dies with the call. So every `withReader`, and every lender that a user
//! writes, is watched without being known by name.
//!
//! `compile/watching.rs` places the checks, and `machine/watching.rs` makes them.

mod capabilities;
mod loans;

use crate::code::{Local, Operand, Slot};
pub use capabilities::{Capability, Holds, Lease, Serials};
use capc_span::Symbol;
pub use loans::{is_lendable, is_loan};

/// The variables of a capture set.
pub type Set = Box<[Operand]>;

/// An instruction of the watcher.
pub enum Watch {
    /// Starts a call, which may use what the set holds.
    Enter(Set),
    /// The current call is about to use what the set holds.
    Use(Set),
    /// The value of the variable with this name must hold no more than `bound` does, if there is one.
    Expect {
        name: Symbol,
        value: Operand,
        bound: Option<Set>,
        boxes: Boxes,
    },
    /// Gives a new closure or object what it holds.
    Retain(Local, Set),
    /// Makes the argument of a capture-set parameter: a value that holds what the set does.
    Gather(Local, Set),
    /// Makes the value a capability that whatever covers the set covers too.
    Derive(Local, Symbol, Set),
    /// Makes the value a capability that dies when its scope is left.
    Issue(Local, Symbol),
    /// Adds to the value a capability that dies when the current call ends.
    Lend(Local, Symbol),
    Box {
        to: Local,
        from: Operand,
    },
    Unbox {
        to: Local,
        from: Operand,
        key: Set,
    },
    /// The value as its own methods know it: in no box, and on no loan.
    Strip {
        to: Local,
        from: Operand,
    },
    /// Strips a method's `this`, unless it is of a capability class, whose own methods must keep to a loan too.
    Receive,
    /// A class's parameter in a capture set. Until it is stored, its object stands for it.
    Parameter {
        to: Local,
        slot: Slot,
    },
}

/// Whether a type's shape has room for a box.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Boxes {
    Possible,
    Excluded,
}

/// What the watcher knows about a call in progress.
#[derive(Default)]
pub struct Allowance {
    pub holds: Holds,
    /// The call has made the capabilities from this serial number on. With zero, it may use any.
    pub first_serial: u64,
    /// The loans to this call, and to those that it has replaced by tail calls.
    pub leases: Vec<Lease>,
}

impl Allowance {
    pub fn allows(&self, capability: &Capability) -> bool {
        capability.serial >= self.first_serial || self.holds.covers(capability)
    }
}
