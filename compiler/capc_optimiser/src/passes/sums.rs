//! Makes a loop of the last call in a recursion that adds up several calls of itself, such as the size of a tree.
//!
//! Sums of `Int`s and `Long`s wrap around, so their order does not matter.
//!
//! ```text
//! fun size(tree):                          b1(tree, sum):
//!   if tree is {Leaf} then return 0          if tree is {Leaf} then return sum
//!   a = call size(tree.left)                 a = call size(tree.left)
//!   b = call size(tree.right)                jump b1(tree.right, sum + a + 1)
//!   return a + b + 1
//! ```
//!
//! A lone call stays, so that `1 + f(n - 1)` without a base case overflows the stack instead of running for ever.

use crate::passes::recursion::split_entry;
use capc_ir::{Block, BlockData, Effect, Exit, FuncId, Function, Local, Op, Prim, Program, Rep, Scalar, Value};

pub fn accumulate(function: &mut Function, id: FuncId, program: &mut Program) -> bool {
    let add = match function.result {
        Rep::INT => Op::Prim(Prim::IntAdd),
        Rep::Raw(Scalar::Long) => Op::Prim(Prim::LongAdd),
        _ => return false,
    };
    let calls: Vec<Option<usize>> = function.blocks.values().map(|data| added_call(data, id, add, program)).collect();
    // A tail call would stop being one.
    if calls.iter().all(Option::is_none) || function.blocks.values().any(|data| data.tail_call().is_some()) {
        return false;
    }
    let (blocks, zero): (Vec<Block>, _) = (function.blocks.keys().collect(), program.constants.zero(function.result));
    let header = split_entry(function, &[zero]);
    let sum = function.add_param(header, Local { name: Some("sum".into()), ..function.result.into() });
    for (block, call) in blocks.into_iter().map(|block| if block == Block::ENTRY { header } else { block }).zip(calls) {
        let BlockData { exit: Exit::Return(value), exit_span, .. } = function.blocks[block] else { continue };
        let total = function.append(block, add, &[sum, value], function.result, exit_span);
        let data = &mut function.blocks[block];
        data.exit = match call.map(|position| data.insts.remove(position)) {
            Some(mut call) => {
                data.operands_mut().filter(|operand| **operand == call.result).for_each(|operand| *operand = zero);
                call.args.push(total);
                Exit::Jump(header, call.args)
            }
            None => Exit::Return(total),
        };
    }
    true
}

/// The position of the block's last call of the function, if it is not the first and only adds to what is returned.
fn added_call(data: &BlockData, id: FuncId, add: Op, program: &Program) -> Option<usize> {
    let Exit::Return(returned) = data.exit else { return None };
    let position = data.insts.iter().rposition(|inst| inst.op == Op::Call(id))?;
    let mut partial_sums: Vec<Value> = vec![data.insts[position].result];
    for inst in &data.insts[position + 1..] {
        let mut used = inst.args.iter().filter(|arg| partial_sums.contains(arg));
        match (used.next(), used.next()) {
            (None, _) if inst.op.effect(program) == Effect::Pure => {}
            (latest, None) if inst.op == add && latest == partial_sums.last() => partial_sums.push(inst.result),
            _ => return None,
        }
    }
    let follows_another = data.insts[..position].iter().any(|inst| inst.op == Op::Call(id));
    if follows_another && partial_sums.last() == Some(&returned) { Some(position) } else { None }
}
