//! Translates the steps of a session, whose code and variables outlive each run of the machine.

use super::{Binding, Compiler, GLOBALS, Name, UNIT};
use crate::code::{CallPosition, Callee, Function, Instruction, Label, Local, Operand, Slot};
use crate::value::{Kind, Value};
use capc_core::{Builtin, Op, Prim, Program, Shape, Stmt, UNIVERSAL_SELECTORS, VarId};
use capc_kernel::CheckedStep;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Where a step's function takes an exception that nothing in it has caught.
pub const CAUGHT: Local = 1;
pub const HANDLER: Label = 0;

impl<'p> Compiler<'p> {
    /// The same code and constants, for a later state of the program.
    pub fn continued_in<'q>(self, program: &'q Program) -> Compiler<'q> {
        let mut compiler = Compiler { program, defs: Default::default(), watcher: None, ..self };
        let lazy_count = compiler.declare_defs(&program.globals.defs, None);
        if let Value::Record(globals) = compiler.constant_value(GLOBALS) {
            globals.grow_to(lazy_count);
        }
        compiler
    }

    fn constant_value(&self, operand: Operand) -> Value {
        if let Operand::Constant(index) = operand { self.constants[index as usize].clone() } else { Value::Unset }
    }

    /// A place for one value, which code can reach from any function.
    pub fn new_place(&mut self) -> Slot {
        Slot { record: self.constant(Value::record(Kind::Cell, vec![Value::Unset])), owner: None, index: 0 }
    }

    /// Puts a value in a place, and gives the one that was there.
    pub fn exchange(&self, place: Slot, value: Value) -> Value {
        match self.constant_value(place.record) {
            Value::Record(record) => std::mem::replace(&mut record.slots.borrow_mut()[0], value),
            _ => Value::Unset,
        }
    }

    pub fn kept_value(&self, var: VarId) -> Value {
        let Some(&Binding::Kept(place)) = self.bindings.get(&Name::Var(var)) else { return Value::Unset };
        let value = self.exchange(place, Value::Unset);
        self.exchange(place, value.clone());
        value
    }

    /// Runs the statements, and then sets `result`.
    pub fn session_step(&mut self, step: &'p CheckedStep, can_throw: &Value, result: Slot) -> Rc<Function> {
        for param in step.granted() {
            let is_can_throw = matches!(param.ty.shape, Shape::Builtin(Builtin::CanThrow, _));
            let operand = self.constant(if is_can_throw { can_throw.clone() } else { Value::Capability(0) });
            self.bind(Name::Var(param.var), operand);
        }
        let kept = self.outliving(step.stmts());
        self.with_handler(result, |compiler| {
            for stmt in step.stmts() {
                let Stmt::Let { var, .. } = stmt else { continue };
                compiler.stmt(stmt);
                if kept.contains(var) {
                    let (value, slot) = (compiler.var(*var), compiler.new_place());
                    compiler.emit(Instruction::Store { slot, value });
                    compiler.bindings.insert(Name::Var(*var), Binding::Kept(slot));
                }
            }
            UNIT
        })
    }

    /// The variables that other code may name: those with a name, the arguments of the objects among them, and with a
    /// group, which is global, all. The rest are freed when the step ends.
    fn outliving(&self, stmts: &[Stmt]) -> FxHashSet<VarId> {
        let has_group = stmts.iter().any(|stmt| matches!(stmt, Stmt::Group(_)));
        let mut kept = FxHashSet::default();
        for stmt in stmts.iter().rev() {
            if let Stmt::Let { var, value, .. } = stmt
                && (has_group || kept.contains(var) || !self.program.vars[*var].text.is_empty())
            {
                kept.insert(*var);
                if let Op::New(_, args) = &value.op {
                    kept.extend(&args.values);
                }
            }
        }
        kept
    }

    /// Sets `result` to the text of the value in `argument`.
    pub fn showing(&mut self, argument: Slot, result: Slot) -> Rc<Function> {
        self.with_handler(result, |compiler| {
            let value = compiler.local();
            compiler.emit(Instruction::Load { to: value, slot: argument, field: None });
            compiler.replace_by_text(value)
        })
    }

    fn replace_by_text(&mut self, value: Local) -> Operand {
        let callee = Callee::Universal(Prim::ToString, UNIVERSAL_SELECTORS[0].into());
        let args = [Operand::Local(value)].into();
        self.emit(Instruction::Call { to: value, callee, args, position: CallPosition::Inner });
        Operand::Local(value)
    }

    fn with_handler(&mut self, result: Slot, body: impl FnOnce(&mut Self) -> Operand) -> Rc<Function> {
        self.write_function(|compiler| {
            let reserved = (compiler.local(), compiler.label());
            debug_assert_eq!(reserved, (CAUGHT, HANDLER));
            let value = body(compiler);
            compiler.emit(Instruction::Store { slot: result, value });
            compiler.emit(Instruction::Return(UNIT));
            compiler.place(HANDLER);
            let (prefix, text) =
                (compiler.constant(Value::string("uncaught ".chars())), compiler.replace_by_text(CAUGHT));
            compiler.emit(Instruction::Prim { to: CAUGHT, prim: Prim::StringConcat, args: [prefix, text].into() });
            compiler.emit(Instruction::Prim { to: CAUGHT, prim: Prim::ExitUncaught, args: [text].into() });
            UNIT
        })
    }
}
