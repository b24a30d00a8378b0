//! Fibers: each has locals, frames and scopes of its own, and the machine runs one such *stack* at a time.
//!
//! To resume a fiber, the machine swaps stacks with it. So a suspended fiber keeps its own stack, and a running one that
//! of its resumer. To suspend it, the machine swaps back with each running fiber, from the innermost out to that one:
//!
//! ```text
//!                               machine runs   a keeps   b keeps
//!     main resumes a            a's            main's    b's
//!     a resumes b               b's            main's    a's
//!     b suspends a              main's         a's       b's          resuming a swaps with a, and then with b
//! ```

use super::scopes::{Handlers, Interruption, Scope};
use super::{Frame, Machine};
use crate::code::{Local, Operand};
use crate::value::{Kind, Record, Value, require_room};
use crate::{Bug, Stop};
use capc_core::Prim::{
    self, FiberNew, FiberOwner, FiberResume, FiberSetOwner, FiberStatus, FiberSuspend, FiberSuspendOwner, FiberUnwind,
};
use capc_runtime::abi::fiber::{CLOSED_WHILE_RUNNING, NO_OWNER, RESUMED_WHILE_RUNNING, Status};
use std::cell::RefCell;
use std::mem;
use std::rc::Rc;

/// A stack that is not running, but for its locals. Those are the slots of a record, which is dropped without recursion.
#[derive(Default)]
pub(super) struct Parked {
    pub frame: Frame,
    pub callers: Vec<Frame>,
    pub scopes: Vec<Scope>,
}

pub struct Fiber {
    serial: u64,
    status: Status,
    /// Also while it waits for one that it has resumed, or is suspended along with an outer one.
    is_running: bool,
    parked: Parked,
    /// While it is suspended, the fibers that were running inside it, outermost first.
    nested: Vec<Running>,
    owner: Option<Value>,
    /// The resumer's local that learns whether it has suspended.
    answer: Local,
    closing: Closing,
}

/// Whether a fiber is being unwound.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Closing {
    No,
    Alone,
    /// It was running inside one that is.
    WithResumer,
}

#[derive(Clone)]
pub(super) struct Running {
    record: Rc<Record>,
    state: Rc<RefCell<Fiber>>,
}

pub fn is_about_fibers(prim: Prim) -> bool {
    prim.switches_stacks() || matches!(prim, FiberNew | FiberStatus | FiberSetOwner | FiberOwner)
}

impl Machine<'_> {
    pub(super) fn fiber_primitive(&mut self, to: Local, prim: Prim, args: &[Operand]) -> Result<(), Stop> {
        let result = match (prim, args) {
            (FiberNew, &[body]) => self.new_fiber(self.read(body))?,
            (FiberStatus, &[fiber]) => Value::Int(self.fiber(fiber)?.state.borrow().status as i32),
            (FiberSetOwner, &[fiber, owner]) => {
                self.fiber(fiber)?.state.borrow_mut().owner = Some(self.read(owner));
                Value::Unit
            }
            (FiberOwner, &[default]) => {
                let owner = self.fibers.iter().rev().find_map(|fiber| fiber.state.borrow().owner.clone());
                owner.unwrap_or_else(|| self.read(default))
            }
            (FiberResume, &[fiber]) => return self.resume_fiber(to, self.fiber(fiber)?),
            (FiberUnwind, &[fiber]) => return self.unwind_fiber(to, self.fiber(fiber)?),
            (FiberSuspend, &[suspender]) => {
                let position = self.lender_of(suspender)?;
                if self.fibers[position].state.borrow().closing != Closing::No {
                    return self.close_out_to(position);
                }
                self.suspend(to, position);
                return Ok(());
            }
            (FiberSuspendOwner, []) => {
                let position = self.fibers.iter().rposition(|fiber| fiber.state.borrow().owner.is_some());
                self.suspend(to, position.ok_or_else(|| illegal_state(NO_OWNER))?);
                return Ok(());
            }
            _ => return Err(Stop::stuck(format!("{} has the wrong operands", prim.name()))),
        };
        self.write(to, result);
        Ok(())
    }

    fn new_fiber(&mut self, body: Value) -> Result<Value, Stop> {
        require_room(0)?;
        let Kind::Closure { function, .. } = body.as_record()?.kind else {
            return Err(Stop::stuck("a fiber's body is not a function"));
        };
        let function = self.compiler.function(function).ok_or_else(|| Stop::stuck("a function has no code"))?;
        self.scopes_entered += 1;
        let serial = self.scopes_entered;
        let mut locals = vec![body, Value::Capability(serial)];
        locals.resize(function.frame_size as usize, Value::Unset);
        let parked = Parked { frame: Frame { function, ..Frame::default() }, ..Parked::default() };
        let (status, closing) = (Status::Fresh, Closing::No);
        let fiber =
            Fiber { serial, status, is_running: false, parked, nested: Vec::new(), owner: None, answer: 0, closing };
        Ok(Value::record(Kind::Fiber(Rc::new(RefCell::new(fiber))), locals))
    }

    fn fiber(&self, operand: Operand) -> Result<Running, Stop> {
        let record = self.read(operand).as_record()?.clone();
        let Kind::Fiber(state) = record.kind.clone() else { return Err(Stop::stuck("an operand is not a fiber")) };
        Ok(Running { record, state })
    }

    /// The position among the running fibers of the one that lent a `Suspender`.
    fn lender_of(&self, suspender: Operand) -> Result<usize, Stop> {
        let Value::Capability(serial) = *self.read(suspender).bare() else {
            return Err(Stop::stuck("a suspension has no capability"));
        };
        let position = self.fibers.iter().rposition(|fiber| fiber.state.borrow().serial == serial);
        position.ok_or_else(|| Stop::Bug(Bug::DeadCapability(self.position())))
    }

    fn swap_with(&mut self, fiber: &Running) {
        let parked = &mut fiber.state.borrow_mut().parked;
        fiber.record.swap_slots(&mut self.stack);
        mem::swap(&mut parked.frame, &mut self.frame);
        mem::swap(&mut parked.callers, &mut self.callers);
        mem::swap(&mut parked.scopes, &mut self.scopes);
    }

    fn resume_fiber(&mut self, answer: Local, fiber: Running) -> Result<(), Stop> {
        let mut state = fiber.state.borrow_mut();
        self.write(answer, Value::Boolean(false));
        if state.status == Status::Finished {
            return Ok(());
        } else if state.is_running {
            return Err(illegal_state(RESUMED_WHILE_RUNNING));
        }
        (state.status, state.is_running, state.answer) = (Status::Started, true, answer);
        let nested = mem::take(&mut state.nested);
        drop(state);
        for fiber in [fiber].into_iter().chain(nested) {
            self.swap_with(&fiber);
            self.fibers.push(fiber);
        }
        Ok(())
    }

    fn suspend(&mut self, result: Local, position: usize) {
        self.write(result, Value::Unit);
        let nested = self.fibers.split_off(position + 1);
        let fiber = self.fibers.remove(position);
        nested.iter().rev().chain([&fiber]).for_each(|fiber| self.swap_with(fiber));
        let mut state = fiber.state.borrow_mut();
        (state.is_running, state.nested) = (false, nested);
        self.write(state.answer, Value::Boolean(true));
    }

    fn unwind_fiber(&mut self, answer: Local, fiber: Running) -> Result<(), Stop> {
        if fiber.state.borrow().status == Status::Finished {
            return self.resume_fiber(answer, fiber);
        } else if fiber.state.borrow().is_running {
            return Err(illegal_state(CLOSED_WHILE_RUNNING));
        }
        let position = self.fibers.len();
        fiber.state.borrow_mut().closing = Closing::Alone;
        self.resume_fiber(answer, fiber)?;
        self.close_out_to(position)
    }

    fn close_out_to(&mut self, position: usize) -> Result<(), Stop> {
        for fiber in &self.fibers[position + 1..] {
            fiber.state.borrow_mut().closing = Closing::WithResumer;
        }
        self.unwind(Interruption::Close, Handlers::Dead)
    }

    /// Ends the innermost fiber, if there is one, and says whether its unwinding extends to its resumer.
    pub(super) fn finish_fiber(&mut self) -> Option<Handlers> {
        let fiber = self.fibers.pop()?;
        self.swap_with(&fiber);
        fiber.record.swap_slots(&mut Vec::new());
        let mut state = fiber.state.borrow_mut();
        (state.status, state.parked) = (Status::Finished, Parked::default());
        let is_resumer_closing =
            self.fibers.last().is_some_and(|resumer| resumer.state.borrow().closing != Closing::No);
        Some(if state.closing == Closing::WithResumer && is_resumer_closing { Handlers::Dead } else { Handlers::Alive })
    }

    /// Asks each stack that waits for a fiber, innermost first.
    pub(super) fn search_resumers<T>(&self, ask: impl Fn(&Parked) -> Option<T>) -> Option<T> {
        self.fibers.iter().rev().find_map(|fiber| ask(&fiber.state.borrow().parked))
    }
}

fn illegal_state(cause: &str) -> Stop {
    Stop::Panic("IllegalStateException", cause.into())
}
