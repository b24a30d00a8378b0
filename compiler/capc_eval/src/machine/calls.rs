//! Calls, dispatch and returns.

use super::{Frame, Machine};
use crate::Stop;
use crate::code::{CallPosition, Callee, FunctionId, Local, Operand, Source};
use crate::layout::Home;
use crate::value::{Kind, Value};
use crate::watch::Allowance;
use capc_core::After;
use capc_core::ClassId;
use capc_span::Symbol;
use std::mem;

/// The most locals that the stack holds, at 16 bytes each.
const MAX_STACK: usize = 1 << 25;

/// A method, with the slot in which its receiver keeps the environment if its class is local.
#[derive(Clone, Copy)]
pub struct Target {
    function: FunctionId,
    environment: Option<usize>,
}

impl Machine<'_> {
    pub(super) fn call(
        &mut self,
        to: Local,
        callee: &Callee,
        args: &[Operand],
        position: CallPosition,
    ) -> Result<(), Stop> {
        let receiver = || args.first().map(|&receiver| self.read(receiver)).unwrap_or_default();
        let (function, environment) = match *callee {
            Callee::Known { function, environment } => (function, self.read(environment)),
            Callee::Closure(closure) => {
                let closure = self.read(closure);
                let Kind::Closure { function, .. } = closure.as_record()?.kind else {
                    return Err(Stop::stuck("a callee is not a function"));
                };
                (function, closure)
            }
            Callee::Init(class, function) => {
                let this = receiver();
                self.target(&this, class, function).on(&this)?
            }
            Callee::Method { method, after } => {
                let (this, selector) = (receiver(), self.program.methods[method].name.text);
                let target = self.dispatch(&this, selector, after);
                target.ok_or_else(|| Stop::stuck(format!("an object has no method {selector}")))?.on(&this)?
            }
            Callee::Universal(prim, selector) => {
                let this = receiver();
                let Some(target) = self.dispatch(&this, selector, None) else { return self.primitive(to, prim, args) };
                target.on(&this)?
            }
        };
        let function = self.compiler.function(function).ok_or_else(|| Stop::stuck("a function has no code"))?;
        let top = self.stack.len();
        if top + function.frame_size as usize > MAX_STACK {
            return Err(Stop::Exhausted("stack overflow"));
        }
        self.stack.push(environment);
        for &arg in args {
            self.stack.push(self.read(arg));
        }
        if position == CallPosition::Tail {
            self.stack.drain(self.frame.base..top);
            let span = self.frame.span();
            if self.sources.is_user_code(span) {
                self.frame.replaced = Some(span);
            }
            (self.frame.function, self.frame.at) = (function, 0);
        } else {
            let frame =
                Frame { function, at: 0, base: top, result: to, replaced: None, allowance: Allowance::default() };
            self.callers.push(mem::replace(&mut self.frame, frame));
        }
        self.fit_stack_to_frame();
        Ok(())
    }

    pub(super) fn return_value(&mut self, value: Value) -> Result<(), Stop> {
        let Some(caller) = self.callers.pop() else {
            if self.finish_fiber().is_some() {
                return Ok(());
            }
            return Err(Stop::Exit(if let Value::Int(status) = value { status } else { 0 }));
        };
        let callee = mem::replace(&mut self.frame, caller);
        self.stack.truncate(callee.base);
        self.write(callee.result, value);
        Ok(())
    }

    pub(super) fn fit_stack_to_frame(&mut self) {
        self.stack.resize_with(self.frame.base + self.frame.function.frame_size as usize, Value::default);
    }

    fn dispatch(&mut self, receiver: &Value, selector: Symbol, after: Option<After>) -> Option<Target> {
        let class = receiver.layout()?.class;
        let last_passed = self.program.passed_over(class, after)?.checked_sub(1);
        let key = (class, selector, last_passed.and_then(|position| self.program.linearization(class).nth(position)));
        if let Some(&known) = self.methods.get(&key) {
            return known;
        }
        let target = self.program.dispatch(key.0, selector, after).map(|method| {
            let function = self.compiler.function_id(Source::Method(method));
            self.target(receiver, self.program.methods[method].owner, function)
        });
        self.methods.insert(key, target);
        target
    }

    fn target(&self, receiver: &Value, owner: ClassId, function: FunctionId) -> Target {
        let layout = if self.compiler.home(owner) == Home::Local { receiver.layout() } else { None };
        Target { function, environment: layout.and_then(|layout| layout.start_of(owner)) }
    }
}

impl Target {
    /// The function and its environment.
    fn on(self, receiver: &Value) -> Result<(FunctionId, Value), Stop> {
        let slots = receiver.as_record()?.slots.borrow();
        Ok((self.function, self.environment.map(|index| slots[index].clone()).unwrap_or_default()))
    }
}
