//! Moves the test of a loop to its end, with a copy before the loop, so that an iteration takes one branch.
//!
//! The body then is the header, and is sure to run once the loop is entered, which lets `hoist` move more out of it.
//!
//! ```text
//!   jump b1(0)                               if 0 < n then b2(0) else b3
//! b1(i): if i < n then b2 else b3          b2(i): …
//! b2: …                                      if i + 1 < n then b2(i + 1) else b3
//!   jump b1(i + 1)
//! ```

use capc_ir::variables::Variables;
use capc_ir::{Block, BlockData, Exit, Function, IndexMap, Program, Value, Values, cfg};
use rustc_hash::FxHashMap;

const MAX_HEADER_SIZE: usize = 12;

pub fn rotate_loops(function: &mut Function, program: &mut Program) -> bool {
    let predecessors = cfg::predecessors(function);
    let loops = cfg::Loops::new(function, &predecessors);
    let is_rotatable = |&header: &Block| {
        let data = &function.blocks[header];
        loops.innermost(header) == Some(header)
            && matches!(data.exit, Exit::Branch(_, sides) if sides.iter().any(|&side| !loops.contains(header, side)))
            && data.insts.len() <= MAX_HEADER_SIZE
            && data.insts.iter().all(|inst| !inst.op.is_call())
    };
    let headers: Vec<Block> = function.blocks.keys().filter(is_rotatable).collect();
    let mut variables = Variables::default();
    let mut homes = FxHashMap::default();
    for &header in &headers {
        let (copy, twins) = copy_header(function, header);
        for &from in predecessors[header].iter().filter(|&&from| from < header) {
            function.blocks[from].exit.successors_mut()[0] = copy;
        }
        for (value, twin) in twins {
            let variable = variables.declare(function[value], program);
            variables.assign(variable, header, value);
            variables.assign(variable, copy, twin);
            homes.insert(value, (header, variable));
        }
    }
    if headers.is_empty() {
        return false;
    }
    let predecessors = cfg::predecessors(function);
    variables.replace_operands(function, &predecessors, |operand, block| {
        homes.get(&operand).filter(|(home, _)| *home != block).map(|(_, variable)| *variable)
    });
    true
}

/// Gives the copy, and each value of the header with its twin there. Both go on to the same blocks.
fn copy_header(function: &mut Function, header: Block) -> (Block, IndexMap<Value, Value>) {
    let mut data = function.blocks[header].clone();
    let twins: IndexMap<Value, Value> =
        data.defined().map(|value| (value, function.add_local(function[value]))).collect();
    data.rename(|value| twins.get(&value).copied().unwrap_or(value));
    let copy = function.blocks.push(data);
    for block in [header, copy] {
        for side in 0..2 {
            let exit = Exit::Jump(function.blocks[block].exit.successors()[side], Values::new());
            function.blocks[block].exit.successors_mut()[side] =
                function.blocks.push(BlockData { exit, ..BlockData::default() });
        }
    }
    (copy, twins)
}
