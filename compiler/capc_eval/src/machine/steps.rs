//! Running one step of a session. However that ends, the values that earlier steps left are still usable.

use super::Machine;
use super::scopes::{Handlers, Interruption, Scope};
use crate::Stop;
use crate::code::Function;
use crate::compile::{CAUGHT, Compiler, HANDLER};
use crate::value::Value;
use capc_runtime::platform::{is_cancelled, outlive_ctrl_c};
use std::mem;
use std::rc::Rc;

/// Every step starts with the same `try`, so a closure may keep its capability. Other serial numbers start at 1.
const SESSION_SERIAL: u64 = 0;
pub const SESSION_CAN_THROW: Value = Value::Scope { depth: 0, serial: SESSION_SERIAL };

/// The counters that one machine leaves to the next.
#[derive(Default)]
pub struct Carried {
    scopes_entered: u64,
    last_identity: u32,
}

impl<'a> Machine<'a> {
    pub fn exchange_carried(&mut self, carried: &mut Carried) {
        mem::swap(&mut self.scopes_entered, &mut carried.scopes_entered);
        mem::swap(&mut self.primitives.last_identity, &mut carried.last_identity);
    }

    pub fn into_compiler(self) -> Compiler<'a> {
        self.compiler
    }

    /// At Ctrl-C the finalizers run, so that files and sockets are closed, and no handler does. Another Ctrl-C cuts the
    /// current finalizer short.
    pub fn run_step(&mut self, function: Rc<Function>) -> Stop {
        self.frame.function = function;
        self.fit_stack_to_frame();
        self.scopes.push(Scope::Try { serial: SESSION_SERIAL, caught: CAUGHT, handler: self.continuation(HANDLER) });
        // After Ctrl-C, how many fibers were running when the latest unwinding began.
        let mut unwinding: Option<usize> = None;
        let stop = loop {
            let function = self.frame.function.clone();
            let outcome = if is_cancelled() || unwinding.is_some_and(|count| self.fibers.len() < count) {
                outlive_ctrl_c();
                unwinding = Some(self.fibers.len());
                self.unwind(Interruption::Close, Handlers::Dead)
            } else {
                self.run_in(&function)
            };
            let outcome = match outcome {
                Err(Stop::Interrupted) => Ok(()),
                // A wait that Ctrl-C ends shows as a panic.
                Err(Stop::Panic(..)) if is_cancelled() => Ok(()),
                Err(Stop::Panic(exception, cause)) => self.panic_as(exception, &cause, &cause),
                outcome => outcome,
            };
            if let Err(stop) = outcome {
                break stop;
            }
        };
        if let Stop::Exhausted(cause) = stop {
            self.panics.push(self.report(cause));
        }
        self.abandon_scopes();
        if unwinding.is_some() { Stop::Interrupted } else { stop }
    }

    /// A lazy value that was being computed starts again at its next use.
    fn abandon_scopes(&mut self) {
        loop {
            for scope in self.scopes.drain(..) {
                if let Scope::Lazy { record: Value::Record(record), index } = scope {
                    record.slots.borrow_mut()[index] = Value::Unset;
                }
            }
            if self.finish_fiber().is_none() {
                return;
            }
        }
    }
}
