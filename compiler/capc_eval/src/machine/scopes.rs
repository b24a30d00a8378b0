//! What a throw or a panic passes on its way out: `try`s, finalizers and unfinished lazy results.

use super::Machine;
use super::panics::Panic;
use crate::code::{Label, Local, Operand, Slot};
use crate::value::Value;
use crate::watch::Lease;
use crate::{Bug, PANIC_STATUS, Stop};
use capc_span::Symbol;
use std::mem;

/// A label in the frame that has `depth` callers.
#[derive(Clone, Copy)]
pub struct Continuation {
    depth: usize,
    label: Label,
}

pub enum Scope {
    /// Its capability dies when it leaves the stack of scopes.
    Try {
        serial: u64,
        caught: Local,
        handler: Continuation,
    },
    Finally(Continuation),
    /// A running finalizer, with what it interrupted.
    Finalizer(Option<Interruption>, Handlers),
    Lazy {
        record: Value,
        index: usize,
    },
    /// The watcher's capability for the `try` below.
    Issued {
        _lease: Lease,
    },
}

pub enum Interruption {
    Throw {
        serial: u64,
        payload: Value,
    },
    Panic(Panic),
    /// A jump to the end of the fiber that is being unwound.
    Close,
}

/// Whether the `try`s further out in this fiber still catch anything. They stop once it is being unwound.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Handlers {
    Alive,
    Dead,
}

impl Machine<'_> {
    pub(super) fn continuation(&self, label: Label) -> Continuation {
        Continuation { depth: self.callers.len(), label }
    }

    fn resume(&mut self, Continuation { depth, label }: Continuation) {
        if let Some(frame) = self.callers.drain(depth..).next() {
            self.frame = frame;
        }
        self.fit_stack_to_frame();
        self.jump(label);
    }

    pub(super) fn enter_try(&mut self, capability: Local, caught: Local, handler: Label) {
        self.scopes_entered += 1;
        let serial = self.scopes_entered;
        self.write(capability, Value::Scope { depth: self.scopes.len() as u32, serial });
        self.scopes.push(Scope::Try { serial, caught, handler: self.continuation(handler) });
    }

    pub(super) fn enter_finally(&mut self, finalizer: Label) {
        self.scopes.push(Scope::Finally(self.continuation(finalizer)));
    }

    /// Gives the result if it is known, and otherwise marks it as being computed.
    pub(super) fn enter_lazy(&mut self, slot: Slot, name: Symbol) -> Result<Option<Value>, Stop> {
        let (record, index) = self.locate(slot)?;
        let state = record.as_record()?.slots.borrow()[index].clone();
        match state {
            Value::Running => Err(Stop::panic(format!("{name} is used while it is being initialised"))),
            Value::Unset => {
                record.as_record()?.slots.borrow_mut()[index] = Value::Running;
                self.scopes.push(Scope::Lazy { record, index });
                Ok(None)
            }
            result => Ok(Some(result)),
        }
    }

    /// The position among the scopes, and the serial number, of the `try` that issued a capability. One that is in
    /// a resumer has no position.
    pub(super) fn issuer(&self, capability: Operand) -> Result<(Option<usize>, u64), Stop> {
        let Value::Scope { depth, serial } = *self.read(capability).bare() else {
            return Err(Stop::stuck("a throw or break has no capability"));
        };
        let find = |scopes: &[Scope]| match scopes.get(depth as usize) {
            Some(Scope::Try { serial: live, .. }) if *live == serial => Some(depth as usize),
            _ => None,
        };
        let position = find(&self.scopes);
        if position.is_none() && self.search_resumers(|resumer| find(&resumer.scopes)).is_none() {
            return Err(Stop::Bug(Bug::DeadCapability(self.position())));
        }
        Ok((position, serial))
    }

    pub(super) fn throw(&mut self, capability: Operand, payload: Operand) -> Result<(), Stop> {
        let (_, serial) = self.issuer(capability)?;
        self.unwind(Interruption::Throw { serial, payload: self.read(payload) }, Handlers::Alive)
    }

    /// Goes to the next finalizer, or else to the throw's handler. A panic with no finalizer left ends the program.
    pub(super) fn unwind(&mut self, mut interruption: Interruption, mut handlers: Handlers) -> Result<(), Stop> {
        loop {
            let Some(scope) = self.scopes.pop() else {
                let Some(of_resumer) = self.finish_fiber() else { break };
                if of_resumer == Handlers::Alive {
                    handlers = Handlers::Alive;
                }
                if handlers == Handlers::Alive && matches!(interruption, Interruption::Close) {
                    return Ok(());
                }
                continue;
            };
            match (scope, &mut interruption) {
                (Scope::Try { serial, caught, handler }, Interruption::Throw { serial: target, payload })
                    if serial == *target =>
                {
                    if handlers == Handlers::Alive {
                        self.resume(handler);
                        self.write(caught, mem::take(payload));
                        return Ok(());
                    }
                    interruption = Interruption::Close;
                }
                (Scope::Finally(finalizer), _) => {
                    if let Interruption::Panic(panic) = &mut interruption {
                        panic.is_caught = false;
                    }
                    self.resume(finalizer);
                    self.scopes.push(Scope::Finalizer(Some(interruption), handlers));
                    return Ok(());
                }
                (Scope::Finalizer(earlier, beyond), _) => {
                    if beyond == Handlers::Dead {
                        handlers = Handlers::Dead;
                    }
                    if let Some(Interruption::Panic(earlier)) = earlier {
                        interruption = earlier.left_by(interruption);
                    }
                }
                (Scope::Lazy { record, index }, _) => record.as_record()?.slots.borrow_mut()[index] = Value::Unset,
                (Scope::Try { .. } | Scope::Issued { .. }, _) => {}
            }
        }
        if let Interruption::Panic(panic) = interruption {
            self.panics.push(panic.report);
        }
        Err(Stop::Exit(PANIC_STATUS))
    }
}
