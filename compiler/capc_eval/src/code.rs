//! The instructions that the evaluator runs: Core with its variables resolved and its blocks laid end to end.

use crate::value::Kind;
use capc_core::{Builtin, ClassId, FieldId, MethodId, Prim, VarId};
use capc_span::{Span, Symbol};

/// A slot of the current frame. A frame starts with the environment, any `this`, the type arguments and the arguments.
pub type Local = u32;
pub const ENVIRONMENT: Local = 0;
pub const THIS: Local = 1;

/// An index into `Function::labels`.
pub type Label = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Local(Local),
    /// A slot of the environment.
    Captured(u32),
    Constant(u32),
}

/// A slot of a record, counted from the start of `owner`'s part if the record is an object.
#[derive(Clone, Copy, Debug)]
pub struct Slot {
    pub record: Operand,
    pub owner: Option<ClassId>,
    pub index: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FunctionId(pub u32);

/// What a function is the code of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Source {
    Def(VarId),
    Method(MethodId),
    Init(ClassId),
}

pub enum Callee {
    Known {
        function: FunctionId,
        environment: Operand,
    },
    Closure(Operand),
    /// The receiver is the first argument.
    Method {
        selector: Symbol,
        after: Option<ClassId>,
    },
    /// The `init` of one of the first argument's classes.
    Init(ClassId, FunctionId),
    /// The first argument's override of a universal method, or else the primitive.
    Universal(Prim, Symbol),
}

pub enum Condition {
    IsTrue(Operand),
    Equals(Operand, Operand),
    IsClass(Operand, ClassId),
    IsBuiltin(Operand, Builtin),
}

pub enum Instruction {
    Move {
        to: Local,
        from: Operand,
    },
    Allocate {
        to: Local,
        kind: Kind,
        slots: Box<[Operand]>,
    },
    /// Panics if there is a field and it is unset.
    Load {
        to: Local,
        slot: Slot,
        field: Option<FieldId>,
    },
    Store {
        slot: Slot,
        value: Operand,
    },
    /// `ArrayNew` takes its type argument as a last operand.
    Prim {
        to: Local,
        prim: Prim,
        args: Box<[Operand]>,
    },
    Call {
        to: Local,
        callee: Callee,
        args: Box<[Operand]>,
        is_tail: bool,
    },
    Return(Operand),
    Jump(Label),
    JumpUnless(Condition, Label),
    /// Panics with the text of the scrutinee.
    NoMatch(Operand),

    EnterTry {
        capability: Local,
        caught: Local,
        handler: Label,
    },
    Throw {
        capability: Operand,
        payload: Operand,
    },
    EnterFinally {
        finalizer: Label,
    },
    /// Starts the finalizer of a body that ended normally.
    EnterFinalizer,
    /// Goes on with whatever the finalizer interrupted.
    LeaveFinalizer,
    /// Returns the result if there is one already.
    EnterLazy {
        slot: Slot,
        name: Symbol,
    },
    /// Ends the innermost `try`, `finally` body or lazy computation.
    Leave,

    /// A line of the trace, and the value that it ends with.
    Trace(Box<str>, Option<Operand>),
}

#[derive(Default)]
pub struct Function {
    pub code: Vec<Instruction>,
    pub spans: Vec<Span>,
    pub labels: Vec<usize>,
    pub frame_size: u32,
}

impl Function {
    /// Marks each call whose result is returned with nothing done to it. Boxing and unboxing leave no instruction.
    pub fn mark_tail_calls(&mut self) {
        let mut returned: Vec<Option<Operand>> = vec![None; self.code.len() + 1];
        for (at, instruction) in self.code.iter_mut().enumerate().rev() {
            let next = returned[at + 1];
            returned[at] = match instruction {
                Instruction::Return(value) => Some(*value),
                Instruction::Jump(label) => returned[self.labels[*label as usize]],
                Instruction::Move { to, from } if next == Some(Operand::Local(*to)) => Some(*from),
                Instruction::Move { .. } | Instruction::Trace(..) => next,
                Instruction::Call { to, is_tail, .. } => {
                    *is_tail = next == Some(Operand::Local(*to));
                    None
                }
                _ => None,
            };
        }
    }
}
