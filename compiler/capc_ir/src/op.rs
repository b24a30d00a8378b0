//! The operations of the erased IR, and what the optimiser may assume about them.

use crate::{ClassId, FieldId, FuncId, GlobalId, LanesId, Prim, Program, Rep, Scalar, SetId, SlotId};
use capc_core::{Builtin, Operand};
use capc_machine::operand_ty;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// As `capc_machine::Op::Prim`.
    Prim(Prim),
    Wrap(Scalar),
    Unwrap(Scalar),
    /// Whether two words are the same word.
    Same,
    IsBuiltin(Builtin),
    /// Whether a word is an instance of one of the classes. If `among` is given, it is an instance of one of those.
    IsClass {
        classes: SetId,
        among: Option<SetId>,
    },
    /// Yields its first operand, unless that is unset or false: then it panics with the second.
    Require,
    /// Takes a condition and the two values to choose from.
    Select,

    /// Takes a value for each field.
    New(ClassId),
    Get(FieldId),
    Set(FieldId),

    ArrayNew(Rep),
    ArrayGet {
        element: Rep,
        checked: bool,
    },
    ArraySet {
        element: Rep,
        checked: bool,
    },
    /// Only the last pass on loops makes this, so no other knows what it reads and writes.
    Lanes(LanesId),

    Load(GlobalId),
    Store(GlobalId),
    /// Runs the global's initializer if it is unset, and yields its value.
    Force(GlobalId),
    /// As `Force`, where that is known to have run.
    Forced(GlobalId),

    /// A call whose result its block returns at once is a tail call. No pass may come between the two.
    Call(FuncId),
    /// Calls the slot's target for the class of the first operand, which is in the set.
    Invoke(SlotId, SetId),
    /// One of the extra results of the call that yielded the operand.
    Extra(u8),
    /// Whether such a call has returned an object, which is then of one of the classes, rather than the unset word.
    IsWhole(SetId),
    /// Takes the function's result and then its extra ones, for its block to return at once.
    WithExtras,
}

/// From the most harmless to the least.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// The operands decide the result.
    Pure,
    /// May be dropped, but two of them differ.
    Droppable,
    /// May panic, but a second one with the same operands yields what the first did.
    Repeatable,
    /// Has an effect, but writes no field other than the one it names.
    Ordered,
    /// Runs other code.
    Unknown,
}

impl Op {
    pub fn effect(self, program: &Program) -> Effect {
        match self {
            Op::Prim(prim) => prim_effect(prim),
            Op::Get(field) if program.fields[field].mutable => Effect::Droppable,
            Op::Wrap(_) | Op::Unwrap(_) | Op::Same | Op::IsBuiltin(_) | Op::IsClass { .. } => Effect::Pure,
            Op::Select | Op::Get(_) | Op::Forced(_) | Op::IsWhole(_) => Effect::Pure,
            Op::New(_) | Op::Load(_) | Op::ArrayGet { element: Rep::Raw(_), checked: false } => Effect::Droppable,
            Op::Extra(_) | Op::WithExtras => Effect::Droppable,
            Op::Require => Effect::Repeatable,
            Op::Set(_) | Op::Store(_) | Op::ArrayNew(_) | Op::ArrayGet { .. } | Op::ArraySet { .. } => Effect::Ordered,
            Op::Force(_) | Op::Call(_) | Op::Invoke(..) | Op::Lanes(_) => Effect::Unknown,
        }
    }

    /// Whether it is a primitive such as `ArrayCopy`.
    pub fn may_write_any_array(self, program: &Program) -> bool {
        matches!(self, Op::Prim(_)) && self.effect(program) >= Effect::Ordered
    }

    pub fn is_call(self) -> bool {
        matches!(self, Op::Call(_) | Op::Invoke(..))
    }

    /// Those of a call. Any other operation has none.
    pub fn extra_results(self, program: &Program) -> &[Rep] {
        match self {
            Op::Call(callee) => &program.functions[callee].extra_results,
            Op::Invoke(slot, _) => &program.slots[slot].extra_results,
            _ => &[],
        }
    }

    /// Whether its result means something. That of any other operation is never used.
    pub fn yields(self) -> bool {
        match self {
            Op::Prim(prim) => operand_ty(prim.result()).is_some(),
            Op::Set(_) | Op::Store(_) | Op::ArraySet { .. } | Op::Lanes(_) => false,
            _ => true,
        }
    }
}

pub fn operand_rep(operand: Operand) -> Rep {
    match operand {
        Operand::Plain(builtin) => Scalar::of(builtin).map_or(Rep::Word, Rep::Raw),
        _ => Rep::Word,
    }
}

fn prim_effect(prim: Prim) -> Effect {
    use Prim::*;
    match prim {
        IntDiv | IntRem | LongDiv | LongRem | IntToChar | StringAt | FrozenGet => Effect::Repeatable,
        StringConcat | ToString | DefaultToString | FrozenEmpty => Effect::Droppable,
        FiberNew | FiberStatus | FiberOwner => Effect::Droppable,
        _ if prim.switches_stacks() => Effect::Unknown,
        StringLength | StringCompare | StringEq | StringToDouble | ArrayLength | FrozenLength => Effect::Pure,
        Equals | HashCode | Identical | IdentityHash => Effect::Pure,
        _ if is_arithmetic(prim) => Effect::Pure,
        _ => Effect::Ordered,
    }
}

/// Whether it takes and yields nothing but raw values.
pub fn is_arithmetic(prim: Prim) -> bool {
    !prim.is_platform()
        && prim.params().iter().chain([&prim.result()]).all(|&operand| operand_rep(operand) != Rep::Word)
}
