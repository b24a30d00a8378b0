//! Moves loads that yield the same in every iteration out of their loop. Cranelift does so only for arithmetic,
//! which moves here too, so that the later passes see which indices follow the counter.
//!
//! A load moves if its operands come from outside and the loop writes nothing that it reads. One that can panic must
//! also be the first thing that the loop does, so that the panic comes at the same moment.
//!
//! ```text
//!   jump b1(0)                               items = buffer.items
//! b1(i):                                     jump b1(0)
//!   items = buffer.items                   b1(i):
//!   x = items[i]                             x = items[i]
//! ```

use crate::analyses::loop_effects::Effects;
use capc_ir::tidy::is_droppable;
use capc_ir::{Block, Effect, FieldId, Function, Op, Program, ShapeId, Value, ValueMap, cfg, is_arithmetic};
use cranelift_entity::SecondaryMap;

/// More would compete for registers with the loop's own values.
const MAX_HOISTED: usize = 6;

pub fn hoist_loads(function: &mut Function, program: &Program) -> bool {
    let predecessors = cfg::predecessors(function);
    let loops = cfg::Loops::new(function, &predecessors);
    let mut effects = SecondaryMap::<Block, Effects>::new();
    let mut hoisted = SecondaryMap::<Block, usize>::new();
    let mut homes = ValueMap::new(function, Block::ENTRY);
    for (block, data) in &function.blocks {
        data.defined().for_each(|value| homes[value] = block);
        loops.around(block).for_each(|header| effects[header].add(data, program));
    }
    for block in function.blocks.keys() {
        let Some(header) = loops.innermost(block).filter(|&header| !effects[header].calls) else { continue };
        let (effects, [before, latch, ..]) = (&mut effects[header], &predecessors[header][..]) else { continue };
        if *latch < header {
            continue;
        }
        // Whether the first iteration is sure to get here, and has done nothing yet that could be noticed.
        let mut is_first = block == header;
        for inst in std::mem::take(&mut function.blocks[block].insts) {
            let is_safe = is_first
                || match inst.op {
                    Op::Get(field) => block == header || has_field(function, inst.args[0], field, program),
                    op => block == header && op.effect(program) == Effect::Pure,
                };
            let is_outside = |&arg: &Value| homes.get(arg).is_none_or(|&home| !loops.contains(header, home));
            let is_arithmetic =
                matches!(inst.op, Op::Prim(prim) if is_arithmetic(prim)) && is_droppable(&inst, program);
            if is_arithmetic && block == header && inst.args.iter().all(is_outside) {
                homes[inst.result] = *before;
                function.blocks[*before].insts.push(inst);
            } else if is_safe
                && hoisted[header] < MAX_HOISTED
                && effects.leave_alone(inst.op, program)
                && inst.args.iter().all(is_outside)
            {
                hoisted[header] += 1;
                effects.forces -= usize::from(matches!(inst.op, Op::Force(_)));
                homes[inst.result] = *before;
                if block != header {
                    // Its shape may have followed from a test that now comes later.
                    function[inst.result].shape = ShapeId::UNKNOWN;
                }
                function.blocks[*before].insts.push(inst);
            } else {
                // An initializer must not overtake a load that it could affect.
                is_first &= inst.op.effect(program) == Effect::Pure;
                function.blocks[block].insts.push(inst);
            }
        }
    }
    hoisted.values().any(|&count| count > 0)
}

/// Whether the load is safe even where the program would not have made it.
fn has_field(function: &Function, object: Value, field: FieldId, program: &Program) -> bool {
    let classes = object.local().and_then(|_| program.classes_of(function[object].shape));
    classes.is_some_and(|classes| matches!(classes, [class] if program.classes[*class].position(field).is_some()))
}
