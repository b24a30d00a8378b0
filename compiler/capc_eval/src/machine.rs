//! Runs instructions. Frames live on the heap, and a tail call replaces its caller's.
//!
//! No program may overflow the evaluator's own stack, so nothing here recurses. All locals lie in one vector, of which
//! a frame is a window. A second stack, of scopes, says where a throw or a panic must stop on its way out:
//!
//! ```text
//! try (c) { do { f(c) } finally { g() } } catch (e) { … }     scopes while f runs:  Try, Finally
//! f throws to c: the frames above the Finally's are dropped   scopes while g runs:  Try, Finalizer(the throw)
//! g ends: the throw goes on, and the handler runs             scopes:               none
//! ```

mod calls;
mod fibers;
mod panics;
mod scopes;
mod steps;
mod watching;

use crate::code::{Condition, ENVIRONMENT, Function, Instruction, Label, Local, Operand, Slot};
use crate::compile::Compiler;
use crate::platform::Host;
use crate::prims::{Primitives, equal};
use crate::value::{Value, require_room};
use crate::watch::Allowance;
use crate::{OUT_OF_STEPS, PANIC_STATUS, Stop, write_line};
use calls::Target;
use capc_core::{ClassId, Prim, Program, VarId};
use capc_runtime::platform::is_cancelled;
use capc_span::{SourceMap, Span, Symbol};
pub use fibers::Fiber;
use rustc_hash::FxHashMap;
use scopes::{Handlers, Scope};
use std::rc::Rc;
pub use steps::{Carried, SESSION_CAN_THROW};

#[derive(Default)]
struct Frame {
    function: Rc<Function>,
    /// The next instruction.
    at: usize,
    /// Where its locals start on the stack.
    base: usize,
    /// The caller's local that takes the result.
    result: Local,
    /// The latest tail call in the user's code that this frame stands in for.
    replaced: Option<Span>,
    allowance: Allowance,
}

pub struct Machine<'a> {
    program: &'a Program,
    sources: &'a SourceMap,
    compiler: Compiler<'a>,
    primitives: Primitives<'a>,
    stack: Vec<Value>,
    frame: Frame,
    callers: Vec<Frame>,
    scopes: Vec<Scope>,
    scopes_entered: u64,
    /// The running fibers, outermost first.
    fibers: Vec<fibers::Running>,
    methods: FxHashMap<(ClassId, Symbol, Option<ClassId>), Option<Target>>,
    /// A primitive's operands, kept to save an allocation for each.
    operands: Vec<Value>,
    /// The cause and position of each panic that ends the program. A finalizer that runs for one may raise another.
    panics: &'a mut Vec<String>,
    steps_left: u64,
    /// The classes that the watcher has asked `is_lendable` about.
    lendable: FxHashMap<ClassId, bool>,
}

impl<'a> Machine<'a> {
    pub fn new(
        compiler: Compiler<'a>,
        sources: &'a SourceMap,
        host: &'a mut Host,
        panics: &'a mut Vec<String>,
        max_steps: Option<u64>,
    ) -> Machine<'a> {
        Machine {
            program: compiler.program,
            sources,
            compiler,
            primitives: Primitives::new(host),
            stack: Vec::new(),
            frame: Frame::default(),
            callers: Vec::new(),
            scopes: Vec::new(),
            scopes_entered: 0,
            fibers: Vec::new(),
            methods: FxHashMap::default(),
            operands: Vec::new(),
            panics,
            steps_left: max_steps.unwrap_or(u64::MAX),
            lendable: FxHashMap::default(),
        }
    }

    /// Gives the exit status.
    pub fn run(mut self, main: VarId) -> Result<i32, Stop> {
        self.frame.function = self.compiler.start(main);
        self.stack.resize(self.frame.function.frame_size as usize, Value::Unset);
        let stop = loop {
            let function = self.frame.function.clone();
            let outcome = match self.run_in(&function) {
                Err(Stop::Panic(exception, cause)) => self.panic_as(exception, &cause, &cause),
                outcome => outcome,
            };
            if let Err(stop) = outcome {
                break stop;
            }
        };
        self.report_interrupted_panics();
        let Stop::Exhausted(cause) = stop else { return Err(stop) };
        self.panics.push(self.report(cause));
        Ok(PANIC_STATUS)
    }

    /// Runs the current frame until control leaves it.
    fn run_in(&mut self, function: &Function) -> Result<(), Stop> {
        self.count_step()?;
        loop {
            let instruction = &function.code[self.frame.at];
            self.frame.at += 1;
            match instruction {
                Instruction::Move { to, from } => self.write(*to, self.read(*from)),
                Instruction::Allocate { to, kind, slots } => {
                    require_room(0)?;
                    let slots = slots.iter().map(|&operand| self.read(operand)).collect();
                    self.write(*to, Value::record(kind.clone(), slots));
                }
                Instruction::Load { to, slot, field } => match (self.with_slot(*slot, |value| value.clone())?, field) {
                    (Value::Unset, Some(field)) => {
                        let name = self.program.fields[*field].name.text;
                        return Err(Stop::panic(format!("field {name} is read before it is set")));
                    }
                    (value, _) => self.write(*to, value),
                },
                Instruction::Store { slot, value } => {
                    let value = self.read(*value);
                    self.with_slot(*slot, |place| *place = value)?;
                }
                Instruction::Prim { to, prim, args } if panics::is_about_panics(*prim) => {
                    return self.panic_primitive(*to, *prim, args);
                }
                Instruction::Prim { to, prim, args } if fibers::is_about_fibers(*prim) => {
                    return self.fiber_primitive(*to, *prim, args);
                }
                Instruction::Prim { to, prim, args } => self.primitive(*to, *prim, args)?,
                Instruction::Call { to, callee, args, position } => return self.call(*to, callee, args, *position),
                Instruction::Return(value) => return self.return_value(self.read(*value)),
                Instruction::Jump(label) => {
                    self.count_step()?;
                    self.jump(*label);
                }
                Instruction::JumpUnless(condition, _) if self.holds(condition) => {}
                Instruction::JumpUnless(_, label) => self.jump(*label),
                Instruction::NoMatch(value) => {
                    let shown = self.primitives.show(self.read(*value).bare());
                    return self.panic_as("MatchError", &format!("no case matches {shown}"), &shown);
                }
                Instruction::EnterTry { capability, caught, handler } => self.enter_try(*capability, *caught, *handler),
                Instruction::Throw { capability, payload } => return self.throw(*capability, *payload),
                Instruction::EnterFinally { finalizer } => self.enter_finally(*finalizer),
                Instruction::EnterFinalizer => self.scopes.push(Scope::Finalizer(None, Handlers::Alive)),
                Instruction::LeaveFinalizer => {
                    if let Some(Scope::Finalizer(Some(interruption), handlers)) = self.scopes.pop() {
                        return self.unwind(interruption, handlers);
                    }
                }
                Instruction::EnterLazy { slot, name } => {
                    if let Some(result) = self.enter_lazy(*slot, *name)? {
                        return self.return_value(result);
                    }
                }
                Instruction::Leave => drop(self.scopes.pop()),
                Instruction::Trace(line, value) => {
                    let value = value.map(|value| self.read(value).describe()).unwrap_or_default();
                    write_line(self.primitives.host, Prim::ConsoleWriteError, format!("{line}{value}"))?;
                }
                Instruction::Watch(watch) => self.watch(watch)?,
            }
        }
    }

    fn count_step(&mut self) -> Result<(), Stop> {
        self.steps_left = self.steps_left.checked_sub(1).ok_or(Stop::Exhausted(OUT_OF_STEPS))?;
        if is_cancelled() { Err(Stop::Interrupted) } else { Ok(()) }
    }

    fn read(&self, operand: Operand) -> Value {
        match operand {
            Operand::Local(local) => self.stack[self.frame.base + local as usize].clone(),
            Operand::Constant(index) => self.compiler.constants[index as usize].clone(),
            Operand::Captured(index) => match self.stack[self.frame.base + ENVIRONMENT as usize].bare() {
                Value::Record(environment) => environment.slots.borrow()[index as usize].clone(),
                _ => Value::Unset,
            },
        }
    }

    fn write(&mut self, local: Local, value: Value) {
        self.stack[self.frame.base + local as usize] = value;
    }

    /// The record that holds a slot, and the slot's index in it.
    fn locate(&self, slot: Slot) -> Result<(Value, usize), Stop> {
        let record = self.read(slot.record);
        let start = slot.owner.map_or(Some(0), |owner| record.layout()?.start_of(owner));
        let start = start.ok_or_else(|| Stop::stuck("an object lacks the class of a member"))?;
        Ok((record, start + slot.index as usize))
    }

    fn with_slot<T>(&self, slot: Slot, access: impl FnOnce(&mut Value) -> T) -> Result<T, Stop> {
        let (record, index) = self.locate(slot)?;
        let mut slots = record.as_record()?.slots.borrow_mut();
        Ok(access(&mut slots[index]))
    }

    fn jump(&mut self, label: Label) {
        self.frame.at = self.frame.function.labels[label as usize];
    }

    fn holds(&self, condition: &Condition) -> bool {
        match *condition {
            Condition::IsTrue(value) => matches!(self.read(value), Value::Boolean(true)),
            Condition::Equals(value, literal) => equal(self.read(value).bare(), &self.read(literal)),
            Condition::IsClass(value, class) => {
                self.read(value).layout().is_some_and(|it| it.start_of(class).is_some())
            }
            Condition::IsBuiltin(value, builtin) => self.read(value).is_instance_of(builtin),
        }
    }

    fn primitive(&mut self, to: Local, prim: Prim, args: &[Operand]) -> Result<(), Stop> {
        self.operands.clear();
        for (index, &arg) in args.iter().enumerate() {
            // An element is only stored, so it keeps its box.
            self.operands.push(match self.read(arg) {
                tracked @ Value::Tracked(_) if prim.params().get(index) != Some(&capc_core::Operand::T) => {
                    tracked.bare().clone()
                }
                value => value,
            });
        }
        let result = self.primitives.apply(prim, &self.operands)?;
        self.write(to, result);
        Ok(())
    }

    /// The innermost place in the user's code that is running.
    fn position(&self) -> Option<String> {
        let innermost = |frame: &Frame, callers: &[Frame]| {
            let frames = std::iter::once(frame).chain(callers.iter().rev());
            let mut spans = frames.flat_map(|frame| [Some(frame.span()), frame.replaced]).flatten();
            spans.find(|&span| self.sources.is_user_code(span))
        };
        let span = innermost(&self.frame, &self.callers)
            .or_else(|| self.search_resumers(|resumer| innermost(&resumer.frame, &resumer.callers)))?;
        let file = &self.sources[span.file];
        let position = file.position(span.start);
        Some(format!("{}:{}:{}", file.path, position.line, position.column))
    }
}

impl Frame {
    /// The span of the instruction that it is running.
    fn span(&self) -> Span {
        self.at.checked_sub(1).map_or(Span::NONE, |at| self.function.spans[at])
    }
}
