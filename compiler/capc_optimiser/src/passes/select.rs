//! Replaces a branch that only chooses between cheap values by a selection, which cannot be mispredicted.
//!
//! ```text
//!   if c then b1 else b2                     m = n + 1
//! b1: jump b3(n + 1)                         jump b3(select c, m, n)
//! b2: jump b3(n)
//! ```

use capc_ir::{Exit, Function, Inst, Op, Prim, Rep, Scalar, Value};

const MAX_ARM_SIZE: usize = 1;
const MAX_SELECTS: usize = 2;
const DOUBLE: Rep = Rep::Raw(Scalar::Double);
const LONG: Rep = Rep::Raw(Scalar::Long);

fn is_cheap(inst: &Inst) -> bool {
    use Prim::*;
    matches!(
        inst.op,
        Op::Prim(IntAdd | IntSub | IntAnd | IntOr | IntXor | IntShl | IntShr | IntUshr | LongAdd | LongSub)
    )
}

pub fn form_selects(function: &mut Function) -> bool {
    let mut changed = false;
    for block in function.blocks.keys() {
        let Exit::Branch(condition, arms) = function.blocks[block].exit else { continue };
        let [then, otherwise] = arms.map(|arm| &function.blocks[arm]);
        let (Exit::Jump(target, if_true), Exit::Jump(other_target, if_false)) = (&then.exit, &otherwise.exit) else {
            continue;
        };
        let differing = || if_true.iter().zip(if_false).filter(|(a, b)| a != b);
        if target != other_target
            || [then, otherwise].iter().any(|arm| arm.insts.len() > MAX_ARM_SIZE || !arm.insts.iter().all(is_cheap))
            || differing().count() > MAX_SELECTS
            || differing().any(|(&value, _)| function.rep(value) == Rep::Raw(Scalar::Float))
            // A `Double` must go by way of an integer register, which pays only beside a choice of something else.
            || differing().filter(|(value, _)| function.rep(**value) == DOUBLE).count() > differing().count() / 2
        {
            continue;
        }
        let (target, span) = (*target, function.blocks[block].exit_span);
        let pairs: Vec<(Value, Value)> = if_true.iter().copied().zip(if_false.iter().copied()).collect();
        for arm in arms {
            let insts = std::mem::take(&mut function.blocks[arm]).insts;
            function.blocks[block].insts.extend(insts);
        }
        let select = |pair: (Value, Value)| match pair {
            (Value::TRUE, Value::FALSE) => condition,
            (a, b) if a == b => a,
            (a, b) if function.rep(a) == DOUBLE => {
                let [a, b] =
                    [a, b].map(|side| function.append(block, Op::Prim(Prim::DoubleToBits), &[side], LONG, span));
                let bits = function.append(block, Op::Select, &[condition, a, b], LONG, span);
                function.append(block, Op::Prim(Prim::DoubleFromBits), &[bits], DOUBLE, span)
            }
            (a, b) => function.append(block, Op::Select, &[condition, a, b], function.rep(a), span),
        };
        let args = pairs.into_iter().map(select).collect();
        function.close(block, Exit::Jump(target, args), span);
        changed = true;
    }
    changed
}
