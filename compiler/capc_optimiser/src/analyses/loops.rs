//! The innermost loops that have one way in and one way round, and the values that stay the same in them.

use crate::analyses::loop_effects::Effects;
use capc_ir::cfg::{self, Definitions, Dominators};
use capc_ir::{Block, Effect, Function, IndexMap, Inst, Op, Program, Value};
use rustc_hash::FxHashSet;

pub struct Loop {
    /// The block outside that jumps to the header.
    pub entry: Block,
    pub header: Block,
    /// The block that jumps back.
    pub latch: Block,
    /// Sorted.
    pub blocks: Vec<Block>,
    /// Those that run in every iteration that reaches the latch, in their order.
    pub spine: Vec<Block>,
}

pub fn innermost(function: &Function) -> Vec<Loop> {
    let predecessors = cfg::predecessors(function);
    let nest = cfg::Loops::new(function, &predecessors);
    let mut members: IndexMap<Block, Vec<Block>> = IndexMap::default();
    for block in function.blocks.keys() {
        nest.innermost(block).into_iter().for_each(|header| members.entry(header).or_default().push(block));
    }
    if members.is_empty() {
        return Vec::new();
    }
    let outer: FxHashSet<Block> = members.keys().filter_map(|&header| nest.around(header).nth(1)).collect();
    let dominators = Dominators::new(function, &predecessors);
    let simple = members.into_iter().filter_map(|(header, blocks)| match predecessors[header][..] {
        [entry, latch] if entry < header && !outer.contains(&header) => {
            let spine = blocks.iter().copied().filter(|&block| dominators.dominates(block, latch)).collect();
            Some(Loop { entry, header, latch, blocks, spine })
        }
        _ => None,
    });
    simple.collect()
}

impl Loop {
    pub fn contains(&self, block: Block) -> bool {
        self.blocks.binary_search(&block).is_ok()
    }

    pub fn size(&self, function: &Function) -> usize {
        self.blocks.iter().map(|&block| function.blocks[block].insts.len() + 1).sum()
    }

    pub fn spine_insts<'f>(&self, function: &'f Function) -> impl Iterator<Item = &'f Inst> {
        self.spine.iter().flat_map(|&block| &function.blocks[block].insts)
    }

    pub fn effects(&self, function: &Function, program: &Program) -> Effects {
        let mut effects = Effects::default();
        self.blocks.iter().for_each(|&block| effects.add(&function.blocks[block], program));
        effects
    }
}

/// Tells which values are the same in all iterations of a loop.
pub struct Invariants<'a> {
    body: &'a Loop,
    definitions: &'a Definitions,
    /// The results of instructions on the spine that only repeat what they did in the first iteration.
    pub repeated: FxHashSet<Value>,
}

impl<'a> Invariants<'a> {
    /// Only those from outside.
    pub fn outside(body: &'a Loop, definitions: &'a Definitions) -> Invariants<'a> {
        Invariants { body, definitions, repeated: FxHashSet::default() }
    }

    /// The loop must have no calls.
    pub fn new(body: &'a Loop, definitions: &'a Definitions, function: &Function, program: &Program) -> Invariants<'a> {
        let mut invariants = Invariants::outside(body, definitions);
        let mut effects = body.effects(function, program);
        for inst in body.spine_insts(function) {
            // An initialiser runs in the first iteration at most, so it affects only the loads before it.
            effects.forces -= usize::from(matches!(inst.op, Op::Force(_)));
            let repeats = matches!(inst.op.effect(program), Effect::Pure | Effect::Repeatable)
                || effects.leave_alone(inst.op, program);
            if repeats && inst.args.iter().all(|&arg| invariants.contain(arg)) {
                invariants.repeated.insert(inst.result);
            }
        }
        invariants
    }

    pub fn contain(&self, value: Value) -> bool {
        !self.body.contains(self.definitions.block(value)) || self.repeated.contains(&value)
    }
}
