//! Drops the fields that nothing reads, and makes immutable those that nothing writes.
//!
//! Most are parameters that only a constructor uses. Storing one would make its value seem to escape. With no read of
//! `seed` in the whole program:
//!
//! ```text
//! r = new Random(seed, state)              r = new Random(state)
//! r.seed := 0
//! ```

use capc_ir::{FieldId, Op, Program};
use cranelift_entity::SecondaryMap;
use std::rc::Rc;

pub fn trim(program: &mut Program) {
    let (mut is_read, mut is_written) = (SecondaryMap::<FieldId, bool>::new(), SecondaryMap::<FieldId, bool>::new());
    for inst in program.functions.values().flat_map(|function| function.insts()) {
        match inst.op {
            Op::Get(field) => is_read[field] = true,
            Op::Set(field) => is_written[field] = true,
            _ => {}
        }
    }
    program.fields.iter_mut().for_each(|(id, field)| field.mutable = is_written[id]);
    for block in program.functions.values_mut().flat_map(|function| Rc::make_mut(function).blocks.values_mut()) {
        block.insts.retain_mut(|inst| {
            if let Op::New(class) = inst.op {
                let mut fields = program.classes[class].fields.iter();
                inst.args.retain(|_| fields.next().is_some_and(|&field| is_read[field]));
            }
            !matches!(inst.op, Op::Set(field) if !is_read[field])
        });
    }
    program.classes.values_mut().for_each(|class| class.fields.retain(|&field| is_read[field]));
}
