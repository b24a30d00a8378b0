//! Gives an inner loop a second copy without its repeated loads and its bounds checks, and moves there after the first
//! iteration.
//!
//! `hoist` cannot move `row = b[k]` out of a loop if something that may panic comes before it, and `bounds` cannot
//! prove that `row[j]` is in range. But once an iteration has run, the loads that it would repeat have their values,
//! and have not panicked. One test then tells whether every index that follows the loop's counter stays in range to the
//! end. If it fails, the original loop goes on, so a panic comes when and where it did.
//!
//! ```text
//! b1(j):                                   b1(j):
//!   row = b[k]                               row = b[k]
//!   sum = sum + row[j]                       sum = sum + row[j]
//!   if j + 1 < n then b1(j + 1) …            if j + 1 < n then b2 …
//!                                          b2:
//!                                            if n <= ArrayLength(row) then b3(j + 1) else b1(j + 1)
//!                                          b3(j):
//!                                            sum = sum + row[j, unchecked]
//!                                            if j + 1 < n then b3(j + 1) …
//! ```

use crate::analyses::counters::{Counter, Counting, Linear};
use crate::analyses::loops::{self, Invariants, Loop};
use crate::guards::Guard;
use crate::spend;
use capc_ir::cfg::{self, Definitions};
use capc_ir::variables::{Variable, Variables};
use capc_ir::{Block, BlockData, Exit, Function, IndexMap, IndexSet, Op, Program, Value, Values, is_arithmetic};
use cranelift_entity::SecondaryMap;
use rustc_hash::{FxHashMap, FxHashSet};

/// A loop is copied if that saves a load or a check for so many of its instructions.
const SIZE_PER_SAVING: usize = 14;
const MAX_SIZE: usize = 200;

/// What the copy of a loop does without.
struct Savings {
    repeated: FxHashSet<Value>,
    counter: Option<Counter>,
    /// The accesses that lose their checks, by their results.
    unchecked: FxHashSet<Value>,
    /// The arrays and indices that the guard tests instead.
    ranges: IndexSet<(Value, Linear)>,
}

pub fn peel_loops(function: &mut Function, program: &mut Program, allowance: &mut usize) -> bool {
    let bodies = loops::innermost(function);
    if bodies.is_empty() {
        return false;
    }
    let definitions = Definitions::new(function);
    let mut chosen = Vec::new();
    for body in bodies {
        if let Some(savings) = savings(&body, &definitions, function, program)
            && spend(allowance, body.size(function))
        {
            chosen.push((body, savings));
        }
    }
    let mut outflow = Outflow::default();
    for (body, savings) in &chosen {
        peel(body, savings, &mut outflow, function, program);
    }
    outflow.reconnect(function);
    !chosen.is_empty()
}

fn savings(body: &Loop, definitions: &Definitions, function: &Function, program: &Program) -> Option<Savings> {
    let size = body.size(function);
    if size > MAX_SIZE || body.effects(function, program).calls {
        return None;
    }
    let invariants = Invariants::new(body, definitions, function, program);
    let counting = Counting { function, program, definitions, body, invariants: &invariants };
    let counter = counting.counter();
    let (mut loads, mut unchecked, mut ranges) = (0, FxHashSet::default(), IndexSet::default());
    for inst in body.spine_insts(function) {
        match inst.op {
            // Cranelift moves arithmetic itself.
            Op::Prim(prim) if is_arithmetic(prim) => {}
            Op::ArrayGet { .. } if invariants.contain(inst.result) => loads += 2,
            _ if invariants.contain(inst.result) => loads += 1,
            Op::ArrayGet { checked: true, .. } | Op::ArraySet { checked: true, .. }
                if invariants.contain(inst.args[0]) =>
            {
                if let Some(index) = counter.and_then(|counter| counting.linear(inst.args[1], counter)) {
                    unchecked.insert(inst.result);
                    ranges.insert((inst.args[0], index));
                }
            }
            _ => {}
        }
    }
    let is_worthwhile = size <= SIZE_PER_SAVING * (loads + unchecked.len());
    is_worthwhile.then_some(Savings { repeated: invariants.repeated, counter, unchecked, ranges })
}

fn peel(body: &Loop, savings: &Savings, outflow: &mut Outflow, function: &mut Function, program: &mut Program) {
    let first_new = function.blocks.len();
    let copies: IndexMap<Block, Block> = body.blocks.iter().map(|&block| (block, function.add_block())).collect();
    let mut twins = FxHashMap::default();
    for (&block, &copy) in &copies {
        let mut data = function.blocks[block].clone();
        data.insts.retain(|inst| !savings.repeated.contains(&inst.result));
        for value in data.defined() {
            let twin = function.add_local(function[value]);
            twins.insert(value, twin);
            let variable = outflow.variables.declare(function[value], program);
            outflow.variables.assign(variable, block, value);
            outflow.variables.assign(variable, copy, twin);
            outflow.values.insert(value, (body.header, variable));
        }
        for inst in data.insts.iter_mut().filter(|inst| savings.unchecked.contains(&inst.result)) {
            if let Op::ArrayGet { checked, .. } | Op::ArraySet { checked, .. } = &mut inst.op {
                *checked = false;
            }
        }
        data.rename(|value| twins.get(&value).copied().unwrap_or(value));
        data.exit.successors_mut().iter_mut().for_each(|next| *next = copies.get(next).copied().unwrap_or(*next));
        function.blocks[copy] = data;
        share_exits(body, [block, copy], function);
    }
    let next = Values::from_slice(function.blocks[body.latch].exit.operands());
    let bridge = match savings.counter {
        Some(counter) if !savings.ranges.is_empty() => {
            let mut guard = Guard::new(function, program, body.latch, counter);
            savings.ranges.iter().for_each(|(array, index)| guard.require_in_bounds(*array, index));
            guard.finish()
        }
        _ => body.latch,
    };
    function.blocks[bridge].exit = Exit::Jump(copies[&body.header], next);
    for block in function.blocks.keys().skip(first_new).chain(body.blocks.iter().copied()) {
        outflow.loops[block] = Some(body.header);
    }
}

/// Both copies of a block leave the loop for the same place, and only jumps may meet.
fn share_exits(body: &Loop, copies @ [original, _]: [Block; 2], function: &mut Function) {
    let successors = function.blocks[original].exit.successors().to_vec();
    for (side, outside) in successors.into_iter().enumerate().filter(|(_, next)| !body.contains(*next)) {
        for block in copies {
            let edge = BlockData { exit: Exit::Jump(outside, Values::new()), ..BlockData::default() };
            function.blocks[block].exit.successors_mut()[side] = function.blocks.push(edge);
        }
    }
}

/// The values that the code after a loop may now get from either copy.
#[derive(Default)]
struct Outflow {
    variables: Variables,
    /// Each with the header of its loop.
    values: FxHashMap<Value, (Block, Variable)>,
    /// The header of the original loop, for all the blocks that stand for it.
    loops: SecondaryMap<Block, Option<Block>>,
}

impl Outflow {
    fn reconnect(self, function: &mut Function) {
        if self.values.is_empty() {
            return;
        }
        let Outflow { variables, values, loops } = self;
        let predecessors = cfg::predecessors(function);
        variables.replace_operands(function, &predecessors, |operand, block| {
            values.get(&operand).filter(|(header, _)| loops[block] != Some(*header)).map(|(_, variable)| *variable)
        });
    }
}
