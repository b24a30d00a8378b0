//! Removes the bounds check of an index that is never negative, and that a branch has compared with the length.
//!
//! ```text
//!   jump b1(0)                               jump b1(0)
//! b1(i):                                   b1(i):
//!   if i < ArrayLength(a) then b2 …          if i < ArrayLength(a) then b2 …
//! b2:                                      b2:
//!   x = a[i]                                 x = a[i, unchecked]
//!   jump b1(i + 1)                           jump b1(i + 1)
//! ```

use crate::analyses::ranges::Ranges;
use capc_ir::{Function, Op, Program};

fn is_checked(op: Op) -> bool {
    matches!(op, Op::ArrayGet { checked: true, .. } | Op::ArraySet { checked: true, .. })
}

pub fn remove_checks(function: &mut Function, program: &Program) -> bool {
    if !function.insts().any(|inst| is_checked(inst.op)) {
        return false;
    }
    let Some(ranges) = Ranges::new(function, program) else { return false };
    let mut safe = Vec::new();
    for (block, data) in &function.blocks {
        let accesses = data.insts.iter().enumerate().filter(|(_, inst)| is_checked(inst.op));
        safe.extend(
            accesses.filter(|(_, inst)| ranges.is_within(inst.args[1], inst.args[0], block)).map(|(at, _)| (block, at)),
        );
    }
    for &(block, position) in &safe {
        if let Op::ArrayGet { checked, .. } | Op::ArraySet { checked, .. } =
            &mut function.blocks[block].insts[position].op
        {
            *checked = false;
        }
    }
    !safe.is_empty()
}
