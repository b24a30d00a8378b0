//! What the body of a loop may change.

use capc_ir::{BlockData, Exit, FieldId, Op, Prim, Program, Rep};
use rustc_hash::FxHashSet;

#[derive(Clone, Default)]
pub struct Effects {
    /// A value would have to be reloaded after a call anyway.
    pub calls: bool,
    /// Each may run an initializer, which may write anything.
    pub forces: usize,
    fields: FxHashSet<FieldId>,
    elements: FxHashSet<Rep>,
    may_write_any_array: bool,
}

impl Effects {
    pub fn add(&mut self, data: &BlockData, program: &Program) {
        self.calls |= matches!(data.exit, Exit::Try(_));
        for inst in &data.insts {
            match inst.op {
                Op::Call(_) | Op::Invoke(..) => self.calls = true,
                Op::Prim(prim) if prim.switches_stacks() => self.calls = true,
                Op::Force(_) => self.forces += 1,
                Op::Set(field) => _ = self.fields.insert(field),
                Op::ArraySet { element, .. } => _ = self.elements.insert(element),
                op => self.may_write_any_array |= op.may_write_any_array(program),
            }
        }
    }

    /// Whether the operation yields the same in every iteration, given the same operands.
    pub fn leave_alone(&self, op: Op, program: &Program) -> bool {
        match op {
            Op::Get(field) => !self.fields.contains(&field) && (self.forces == 0 || !program.fields[field].mutable),
            Op::ArrayGet { element, .. } => {
                !self.elements.contains(&element) && self.forces == 0 && !self.may_write_any_array
            }
            Op::Prim(prim) => matches!(prim, Prim::ArrayLength | Prim::StringLength),
            op => matches!(op, Op::Unwrap(_) | Op::Require | Op::Force(_)),
        }
    }
}
