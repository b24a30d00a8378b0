//! Runs a program that grows, one step at a time. Each step runs once, on a machine of its own, and the values stay.

use crate::code::{Function, Slot};
use crate::compile::Compiler;
use crate::machine::{Carried, Machine, SESSION_CAN_THROW};
use crate::value::{Kind, Value};
use crate::{Bug, Host, Options, Stop};
use capc_core::{Program, VarId};
use capc_kernel::CheckedStep;
use capc_span::SourceMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

/// A value's text is cut after this many characters.
const MAX_SHOWN: usize = 1000;

pub struct Session {
    /// Between steps it looks at an empty program.
    compiler: Option<Compiler<'static>>,
    carried: Carried,
    argument: Slot,
    result: Slot,
    showing: Rc<Function>,
}

/// A step that is translated, and has not run.
pub struct Loaded(Rc<Function>);

/// Why a step did not reach its end.
#[derive(Debug)]
pub enum Failure {
    /// What follows `panic: `, for each of them.
    Panics(Vec<String>),
    /// The line that reports an exception.
    Uncaught(String),
    Interrupted,
    /// The program has asked for the process to end.
    Exit(i32),
    Bug(Bug),
}

/// What a step runs in.
pub struct World<'a> {
    pub checked: &'a capc_kernel::Session,
    pub sources: &'a SourceMap,
    pub host: &'a mut Host,
}

impl Default for Session {
    fn default() -> Session {
        let mut compiler = Compiler::new(Box::leak(Box::default()), None, Options::default());
        let (argument, result) = (compiler.new_place(), compiler.new_place());
        let showing = compiler.showing(argument, result);
        Session { compiler: Some(compiler), carried: Carried::default(), argument, result, showing }
    }
}

impl Session {
    pub fn load(&mut self, step: &CheckedStep) -> Loaded {
        let (idle, result) = (self.take_compiler(), self.result);
        let empty = idle.program;
        let mut compiler = idle.continued_in(step.program());
        let loaded = catch_unwind(AssertUnwindSafe(|| compiler.session_step(step, &SESSION_CAN_THROW, result)));
        self.put_back(compiler, empty);
        Loaded(loaded.unwrap_or_else(|panic| resume_unwind(panic)))
    }

    pub fn run(&mut self, step: Loaded, world: &mut World) -> Result<(), Failure> {
        self.call(step.0, world).map(drop)
    }

    /// The text of a top-level variable of a step that has run. That of a `var` is its content's.
    pub fn show(&mut self, var: VarId, world: &mut World) -> Result<String, Failure> {
        let mut value = self.compiler().kept_value(var);
        if let Value::Record(cell) = value.clone()
            && matches!(cell.kind, Kind::Cell)
        {
            value = cell.slots.borrow()[0].clone();
        }
        let mut text = String::new();
        self.write(&value, &mut text, world)?;
        if let Some((end, _)) = text.char_indices().nth(MAX_SHOWN) {
            text.replace_range(end.., " …");
        }
        Ok(text)
    }

    /// An array or a function has no useful `toString`, and a string's would hide white space at its ends.
    fn write(&mut self, value: &Value, text: &mut String, world: &mut World) -> Result<(), Failure> {
        match value {
            Value::Record(array) if matches!(array.kind, Kind::Array(_)) => {
                text.push_str("Array(");
                let elements: Vec<Value> = array.slots.borrow().iter().take(MAX_SHOWN).cloned().collect();
                for (index, element) in elements.iter().enumerate() {
                    if text.chars().nth(MAX_SHOWN).is_some() {
                        break;
                    }
                    text.push_str(if index == 0 { "" } else { ", " });
                    self.write(element, text, world)?;
                }
                text.push(')');
            }
            Value::Record(closure) if matches!(closure.kind, Kind::Closure { .. }) => text.push_str("<function>"),
            Value::String(chars) if [chars.first(), chars.last()].iter().any(|end| end.is_none_or(|c| *c == ' ')) => {
                text.extend(['"'].iter().chain(chars.iter()).chain(&['"']));
            }
            Value::Unset => text.push_str(&value.describe()),
            _ => {
                self.compiler().exchange(self.argument, value.clone());
                let shown = self.call(self.showing.clone(), world);
                self.compiler().exchange(self.argument, Value::Unset);
                if let Value::String(chars) = shown? {
                    text.extend(chars.iter().take(MAX_SHOWN + 1));
                }
            }
        }
        Ok(())
    }

    fn call(&mut self, function: Rc<Function>, world: &mut World) -> Result<Value, Failure> {
        let (idle, mut panics) = (self.take_compiler(), Vec::new());
        let empty = idle.program;
        let compiler = idle.continued_in(world.checked.program());
        let mut machine = Machine::new(compiler, world.sources, world.host, &mut panics, None);
        machine.exchange_carried(&mut self.carried);
        let stop = catch_unwind(AssertUnwindSafe(|| machine.run_step(function)));
        machine.exchange_carried(&mut self.carried);
        self.put_back(machine.into_compiler(), empty);
        match (stop.unwrap_or_else(|panic| resume_unwind(panic)), self.compiler().exchange(self.result, Value::Unset)) {
            (Stop::Interrupted, _) => Err(Failure::Interrupted),
            (Stop::Bug(bug), _) => Err(Failure::Bug(bug)),
            _ if !panics.is_empty() => Err(Failure::Panics(panics)),
            (Stop::Uncaught(text), _) => Err(Failure::Uncaught(text)),
            (Stop::Panic(_, cause), _) => Err(Failure::Panics(vec![cause])),
            (Stop::Exit(status), Value::Unset) => Err(Failure::Exit(status & 0xff)),
            (_, result) => Ok(result),
        }
    }

    fn compiler(&self) -> &Compiler<'static> {
        self.compiler.as_ref().expect("every step puts it back")
    }

    fn take_compiler(&mut self) -> Compiler<'static> {
        self.compiler.take().expect("every step puts it back")
    }

    fn put_back(&mut self, compiler: Compiler, empty: &'static Program) {
        self.compiler = Some(compiler.continued_in(empty));
    }
}
