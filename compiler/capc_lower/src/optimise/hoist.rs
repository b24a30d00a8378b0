//! Moves loads that yield the same in every iteration out of their loop. Cranelift does so only for arithmetic.

use super::*;

/// More would compete for registers with the loop's own values.
const MAX_HOISTED: usize = 6;

#[derive(Clone, Default)]
struct Effects {
    /// A value would have to be reloaded after a call anyway.
    calls: bool,
    written: FxHashSet<FieldId>,
}

pub fn hoist_loads(function: &mut Function, program: &Program) -> bool {
    let predecessors = cfg::predecessors(function);
    let loops = cfg::Loops::new(function, &predecessors);
    let mut effects = SecondaryMap::<Block, Effects>::new();
    let mut homes = ValueMap::new(function, Block::ENTRY);
    for (block, data) in &function.blocks {
        data.defined().for_each(|value| homes[value] = block);
        for header in loops.around(block) {
            let effects = &mut effects[header];
            effects.calls |= matches!(data.exit, Exit::Try(_))
                || data.insts.iter().any(|inst| inst.op.effect(program) == Effect::Unknown);
            effects.written.extend(
                data.insts.iter().filter_map(|inst| if let Op::Set(field) = inst.op { Some(field) } else { None }),
            );
        }
    }
    let mut hoisted = SecondaryMap::<Block, usize>::new();
    for block in function.blocks.keys() {
        let Some(header) = loops.innermost(block).filter(|&header| !effects[header].calls) else { continue };
        let [before, latch, ..] = predecessors[header][..] else { continue };
        if latch < header {
            continue;
        }
        for inst in std::mem::take(&mut function.blocks[block].insts) {
            let is_steady = match inst.op {
                Op::Get(field) => {
                    !effects[header].written.contains(&field)
                        && (block == header || has_field(function, inst.args[0], field, program))
                }
                op => block == header && matches!(op, Op::Prim(Prim::ArrayLength | Prim::StringLength) | Op::Unwrap(_)),
            };
            let is_outside = |&arg: &Value| homes.get(arg).is_none_or(|&home| !loops.contains(header, home));
            let moves = is_steady && hoisted[header] < MAX_HOISTED && inst.args.iter().all(is_outside);
            if moves {
                hoisted[header] += 1;
                homes[inst.result] = before;
                // Its shape may have followed from a test that now comes later.
                function[inst.result].shape = ShapeId::UNKNOWN;
            }
            function.blocks[if moves { before } else { block }].insts.push(inst);
        }
    }
    hoisted.values().any(|&count| count > 0)
}

/// Whether the load is safe even where the program would not have made it.
fn has_field(function: &Function, object: Value, field: FieldId, program: &Program) -> bool {
    let classes = object.local().and_then(|_| program.classes_of(function[object].shape));
    classes.is_some_and(|classes| matches!(classes, [class] if program.classes[*class].position(field).is_some()))
}
