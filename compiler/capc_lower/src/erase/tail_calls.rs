//! Keeps tail calls in constant stack where caller and callee represent their results differently.
//!
//! Converting the result after a call costs a frame. That is harmless unless the call lies on a cycle of tail calls,
//! so the functions and slots of a cycle that mixes representations all return words.

use capc_ir::cfg::components;
use capc_ir::{BlockData, Exit, Function, Inst, Op, Program, Rep, Values};
use cranelift_entity::EntityRef;
use std::rc::Rc;

/// The position of the call whose result the block returns, converted or not.
fn tail_call_position(block: &BlockData) -> Option<usize> {
    let Exit::Return(mut value) = block.exit else { return None };
    for (position, inst) in block.insts.iter().enumerate().rev() {
        match inst.op {
            _ if inst.result != value => return None,
            Op::Wrap(_) | Op::Unwrap(_) => value = inst.args[0],
            op => return op.is_call().then_some(position),
        }
    }
    None
}

/// The graph of tail calls has a node for each function, and then one for each slot.
fn node_of(op: Op, functions: usize) -> Option<usize> {
    match op {
        Op::Call(callee) => Some(callee.index()),
        Op::Invoke(slot, _) => Some(functions + slot.index()),
        _ => None,
    }
}

pub fn reconcile(program: &mut Program) {
    let functions = program.functions.len();
    let callees = |function: &Rc<Function>| {
        let calls = function.blocks.values().filter_map(|block| Some(block.insts[tail_call_position(block)?].op));
        calls.filter_map(|op| node_of(op, functions)).collect()
    };
    let targets = program.slots.values().map(|slot| slot.targets.values().map(|target| target.index()).collect());
    let component = components(&program.functions.values().map(callees).chain(targets).collect::<Vec<_>>());

    let results = program.functions.values().map(|function| function.result);
    let results: Vec<Rep> = results.chain(program.slots.values().map(|slot| slot.result)).collect();
    let mut is_mixed = vec![false; results.len()];
    for (node, &root) in component.iter().enumerate() {
        is_mixed[root] |= results[node] != results[root];
    }
    let widened: Vec<bool> = (0..results.len()).map(|node| is_mixed[component[node]]).collect();
    for (_, slot) in program.slots.iter_mut().filter(|(slot, _)| widened[functions + slot.index()]) {
        slot.result = Rep::Word;
    }
    let is_widened = |op: Op| node_of(op, functions).is_some_and(|node| widened[node]);
    for (id, function) in &mut program.functions {
        if widened[id.index()] {
            Rc::make_mut(function).result = Rep::Word;
        }
        if widened[id.index()] || function.insts().any(|inst| is_widened(inst.op)) {
            rewrite(Rc::make_mut(function), is_widened);
        }
    }
}

fn rewrite(function: &mut Function, is_widened: impl Fn(Op) -> bool) {
    for block in function.blocks.keys() {
        let data = &mut function.blocks[block];
        let tail = tail_call_position(data).map(|position| {
            data.insts.truncate(position + 1);
            data.exit = Exit::Return(data.insts[position].result);
            data.insts[position].result
        });
        for mut inst in std::mem::take(&mut function.blocks[block].insts) {
            let (result, span) = (inst.result, inst.span);
            let mut unwrap = None;
            if let (true, Rep::Raw(scalar)) = (is_widened(inst.op), function.rep(result)) {
                if tail == Some(result) {
                    function[result].rep = Rep::Word;
                } else {
                    inst.result = function.add_local(Rep::Word);
                    unwrap =
                        Some(Inst { result, op: Op::Unwrap(scalar), args: Values::from_slice(&[inst.result]), span });
                }
            }
            function.blocks[block].insts.push(inst);
            function.blocks[block].insts.extend(unwrap);
        }
        if let Exit::Return(value) = function.blocks[block].exit {
            let span = function.blocks[block].exit_span;
            function.blocks[block].exit = Exit::Return(function.convert(block, value, function.result, span));
        }
    }
}
