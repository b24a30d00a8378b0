//! Moves each allocation down to the paths that use it, such as a tuple that only a failed match shows.
//!
//! It goes to the nearest block that dominates all its uses, but never into a loop.
//!
//! ```text
//!   pair = new Tuple2(a, b)                  if c then b1 else b2
//!   if c then b1 else b2                   b2:
//! b2:                                        pair = new Tuple2(a, b)
//!   ToString(pair)                           ToString(pair)
//! ```

use capc_ir::{Block, Function, Inst, Op, Value, ValueMap, cfg};
use cranelift_entity::SecondaryMap;

pub fn sink_allocations(function: &mut Function) -> bool {
    let allocates = |inst: &Inst| matches!(inst.op, Op::New(_) | Op::Wrap(_));
    if function.blocks.len() == 1 || !function.insts().any(allocates) {
        return false;
    }
    let predecessors = cfg::predecessors(function);
    let (dominators, loops) = (cfg::Dominators::new(function, &predecessors), cfg::Loops::new(function, &predecessors));
    // The nearest block that dominates all uses of a value. Going backwards, they are seen before its definition.
    let mut needed_in: ValueMap<Option<Block>> = ValueMap::new(function, None);
    let note = |needed_in: &mut ValueMap<Option<Block>>, values: &[Value], block: Block| {
        for &value in values.iter().filter(|value| !value.is_constant()) {
            needed_in[value] = Some(needed_in[value].map_or(block, |other| dominators.common(other, block)));
        }
    };
    let mut moved = SecondaryMap::<Block, Vec<Inst>>::new();
    for (block, data) in function.blocks.iter_mut().rev() {
        note(&mut needed_in, data.exit.operands(), block);
        let mut staying = Vec::with_capacity(data.insts.len());
        while let Some(inst) = data.insts.pop() {
            let mut target = if allocates(&inst) { needed_in[inst.result].unwrap_or(block) } else { block };
            // Inside a further loop it would make many objects of one.
            while let Some(header) = loops.innermost(target).filter(|&header| !loops.contains(header, block)) {
                target = dominators.parent(header).unwrap_or(block);
            }
            note(&mut needed_in, &inst.args, target);
            if target == block { staying.push(inst) } else { moved[target].push(inst) }
        }
        data.insts.extend(staying.into_iter().rev());
    }
    let changed = moved.values().any(|insts| !insts.is_empty());
    for (block, insts) in moved.iter_mut().filter(|(_, insts)| !insts.is_empty()) {
        function.blocks[block].insts.splice(..0, insts.drain(..).rev());
    }
    changed
}
