//! The instructions that the evaluator runs: Core with its variables resolved and its blocks laid end to end.

use crate::value::Kind;
use crate::watch::Watch;
use capc_core::{After, Builtin, ClassId, FieldId, MethodId, Prim, VarId};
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
        method: MethodId,
        after: Option<After>,
    },
    /// The `init` of one of the first argument's classes.
    Init(ClassId, FunctionId),
    /// The first argument's override of a universal method, or else the primitive.
    Universal(Prim, Symbol),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CallPosition {
    /// The callee's frame replaces the caller's.
    Tail,
    Inner,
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
        position: CallPosition,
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
    Watch(Watch),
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
    ///
    /// One pass runs backwards, and notes for each instruction the operand that the function will return as it stands
    /// there, if only moves and jumps lie between. A call is a tail call if that operand, just after it, is its own:
    ///
    /// ```text
    /// 0  a = call f     a tail call, since `a` is returned from 1 on
    /// 1  r = a          returns a
    /// 2  jump 5         returns r, as 5 does
    /// 5  return r       returns r
    /// ```
    pub fn mark_tail_calls(&mut self) {
        let mut returned: Vec<Option<Operand>> = vec![None; self.code.len() + 1];
        for (at, instruction) in self.code.iter_mut().enumerate().rev() {
            let next = returned[at + 1];
            returned[at] = match instruction {
                Instruction::Return(value) => Some(*value),
                Instruction::Jump(label) => returned[self.labels[*label as usize]],
                Instruction::Move { to, from } if next == Some(Operand::Local(*to)) => Some(*from),
                Instruction::Move { .. } | Instruction::Trace(..) => next,
                Instruction::Watch(Watch::Expect { .. } | Watch::Parameter { .. }) => next,
                Instruction::Call { to, position, .. } => {
                    if next == Some(Operand::Local(*to)) {
                        *position = CallPosition::Tail;
                    }
                    None
                }
                _ => None,
            };
        }
    }
}
