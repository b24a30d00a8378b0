//! Puts a function in the form that passes expect: blocks in reverse postorder, and nothing dead or redundant.

use crate::cfg::Predecessors;
use crate::{Aliases, Block, Effect, Exit, Function, Inst, Op, Prim, Program, ValueMap, cfg};
use cranelift_entity::{EntityRef, SecondaryMap};

pub fn tidy(function: &mut Function, program: &Program) {
    sort_blocks(function);
    let predecessors = cfg::predecessors(function);
    bypass_redundant_params(function, &predecessors);
    remove_dead_code(function, &predecessors, program);
    if join_blocks(function, &predecessors) {
        sort_blocks(function);
    }
}

/// Drops the unreachable blocks too.
pub fn sort_blocks(function: &mut Function) {
    let order = cfg::reverse_postorder(function);
    let mut renamed = SecondaryMap::with_default(Block::ENTRY);
    for (position, &block) in order.iter().enumerate() {
        renamed[block] = Block::new(position);
    }
    function.blocks = order.iter().map(|&block| std::mem::take(&mut function.blocks[block])).collect();
    for successor in function.blocks.values_mut().flat_map(|data| data.exit.successors_mut()) {
        *successor = renamed[*successor];
    }
}

fn is_jumped_to(function: &Function, predecessors: &Predecessors, block: Block) -> bool {
    predecessors[block].first().is_some_and(|&from| matches!(function.blocks[from].exit, Exit::Jump(..)))
}

/// Replaces each parameter that can only ever hold one other value.
fn bypass_redundant_params(function: &mut Function, predecessors: &Predecessors) {
    const SWEEPS: usize = 8;
    let mut aliases = Aliases::new(function);
    for sweep in 0..SWEEPS {
        let mut changed = false;
        for (block, data) in function.blocks.iter().filter(|(block, _)| is_jumped_to(function, predecessors, *block)) {
            for (position, &param) in data.params.iter().enumerate() {
                if aliases.contains(param) {
                    continue;
                }
                let inputs = predecessors[block].iter().map(|&from| function.blocks[from].exit.operands()[position]);
                let mut others = inputs.map(|input| aliases.resolve(input)).filter(|&input| input != param);
                if let Some(only) = others.next().filter(|&first| others.all(|other| other == first)) {
                    aliases.insert(param, only);
                    changed = true;
                }
            }
        }
        if !changed && sweep == 0 {
            return;
        } else if !changed {
            break;
        }
    }
    aliases.apply(function);
}

fn remove_dead_code(function: &mut Function, predecessors: &Predecessors, program: &Program) {
    let live = live_values(function, predecessors, program);
    for block in function.blocks.keys() {
        function.blocks[block].insts.retain(|inst| live[inst.result]);
        if function.blocks[block].params.iter().all(|&param| live[param])
            || !is_jumped_to(function, predecessors, block)
        {
            continue;
        }
        let params = function.blocks[block].params.clone();
        for &from in &predecessors[block] {
            let mut params = params.iter();
            function.blocks[from].exit.jump_args().retain(|_| params.next().is_some_and(|&param| live[param]));
        }
        function.blocks[block].params.retain(|param| live[*param]);
    }
}

fn live_values(function: &Function, predecessors: &Predecessors, program: &Program) -> ValueMap<bool> {
    let mut places = ValueMap::new(function, (Block::ENTRY, 0));
    let mut pending = Vec::new();
    for (block, data) in &function.blocks {
        data.defined().enumerate().for_each(|(position, value)| places[value] = (block, position));
        pending.extend(data.insts.iter().filter(|inst| !is_droppable(inst, program)).map(|inst| inst.result));
        if !matches!(data.exit, Exit::Jump(..)) {
            pending.extend(data.exit.operands());
        }
    }
    let mut live = ValueMap::new(function, false);
    while let Some(value) = pending.pop() {
        if value.is_constant() || std::mem::replace(&mut live[value], true) {
            continue;
        }
        let (block, position) = places[value];
        let data = &function.blocks[block];
        if let Some(position) = position.checked_sub(data.params.len()) {
            pending.extend_from_slice(&data.insts[position].args);
        } else if is_jumped_to(function, predecessors, block) {
            pending.extend(predecessors[block].iter().map(|&from| function.blocks[from].exit.operands()[position]));
        }
    }
    live
}

pub fn is_droppable(inst: &Inst, program: &Program) -> bool {
    match inst.op {
        Op::Prim(Prim::IntDiv | Prim::IntRem | Prim::LongDiv | Prim::LongRem) => {
            program.constants.bits(inst.args[1]).is_some_and(|divisor| divisor != 0)
        }
        op => op.effect(program) <= Effect::Droppable,
    }
}

/// Appends to each block the one that only it jumps to.
fn join_blocks(function: &mut Function, predecessors: &Predecessors) -> bool {
    let mut joined = false;
    for block in function.blocks.keys() {
        while let Exit::Jump(next, ref args) = function.blocks[block].exit
            && args.is_empty()
            && predecessors[next].len() == 1
        {
            let next = std::mem::take(&mut function.blocks[next]);
            function.blocks[block].insts.extend(next.insts);
            function.close(block, next.exit, next.exit_span);
            joined = true;
        }
    }
    joined
}
