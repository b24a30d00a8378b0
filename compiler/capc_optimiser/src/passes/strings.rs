//! Joins all the pieces of an interpolated string at once, with no strings in between.
//!
//! ```text
//! s = StringConcat(a, b)                   t = StringConcat(a, b, c)
//! t = StringConcat(s, c)
//! ```

use capc_ir::{Block, Function, Op, Prim, ValueMap, Values, cfg};

const MAX_PIECES: usize = 16;

/// Other passes expect two operands, so this one comes last.
pub fn fuse_concatenations(function: &mut Function) -> bool {
    const CONCAT: Op = Op::Prim(Prim::StringConcat);
    if function.insts().filter(|inst| inst.op == CONCAT).count() < 2 {
        return false;
    }
    let uses = function.use_counts();
    let loops = cfg::Loops::new(function, &cfg::predecessors(function));
    let mut pieces: ValueMap<Option<(Block, Values)>> = ValueMap::new(function, None);
    let mut changed = false;
    for (block, data) in &mut function.blocks {
        for inst in data.insts.iter_mut().filter(|inst| inst.op == CONCAT) {
            let mut fused = Values::new();
            for &arg in &inst.args {
                match pieces.get(arg).and_then(Option::as_ref) {
                    Some((home, inner))
                        if loops.innermost(*home) == loops.innermost(block)
                            && fused.len() + inner.len() < MAX_PIECES =>
                    {
                        fused.extend_from_slice(inner);
                        changed = true;
                    }
                    _ => fused.push(arg),
                }
            }
            inst.args = fused;
            pieces[inst.result] = (uses[inst.result] == 1).then(|| (block, inst.args.clone()));
        }
    }
    changed
}
