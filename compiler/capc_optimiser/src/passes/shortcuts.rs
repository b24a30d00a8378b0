//! Does the leaf cases of a function that walks a tree in its callers, which spares about half of its calls.
//!
//! The function must start by matching on a parameter. A case that makes no call is copied to each recursive call,
//! behind the test for its classes. Each copy of a test also gets its own entry in the processor's branch predictor.
//!
//! ```text
//! fun eval(e, scope):                      fun eval(e, scope):
//!   if e is {Num} then b1 else b2            …
//! b1: return e.value                       b2: if e.left is {Num} then b3 else b4
//! b2: x = call eval(e.left, scope)         b3: jump b5(e.left.value)
//!     …                                    b4: jump b5(call eval(e.left, scope))
//!                                          b5(x): …
//! ```

use crate::spend;
use capc_ir::cfg::{self, Dominators};
use capc_ir::{
    Block, BlockData, ClassId, Exit, FuncId, Function, IndexMap, IndexSet, Inst, Op, Program, Rep, SetId, Value, Values,
};
use rustc_hash::FxHashMap;

/// With fewer cases the function is small, and is inlined into itself whole.
const MIN_CASES: usize = 3;
const MAX_LEAF_CASES: usize = 3;
/// For all leaf cases together.
const MAX_SIZE: usize = 24;

/// The match with which a function starts.
struct Match {
    /// The position of the parameter.
    subject: usize,
    /// The function's parameters as the cases know them, each with its position.
    params: Vec<(Value, usize)>,
    among: SetId,
    /// Each with its first block.
    cases: Vec<(Vec<ClassId>, Block)>,
}

struct Leaf {
    test: Op,
    /// The first is where it starts.
    blocks: IndexMap<Block, BlockData>,
}

pub fn inline_leaf_cases(function: &mut Function, id: FuncId, program: &mut Program, allowance: &mut usize) -> bool {
    let Some(opening) = opening_match(function, program).filter(|opening| opening.cases.len() >= MIN_CASES) else {
        return false;
    };
    let calls = recursive_calls(function, id);
    let (leaves, size) = leaf_cases(function, &opening, program);
    let is_worthwhile = function.hint.is_none() && !leaves.is_empty() && follows_several_children(function, &calls);
    if !is_worthwhile || !spend(allowance, size * calls.len()) {
        return false;
    }
    for &(mut block, position) in calls.iter().rev() {
        let (Inst { op, args, span, result }, rest) = function.split_at(block, position);
        for leaf in &leaves {
            let is_leaf = function.append(block, leaf.test, &[args[opening.subject]], Rep::BOOLEAN, span);
            let [yes, no] = function.branch(block, is_leaf, span);
            let names = opening.params.iter().map(|&(param, position)| (param, args[position])).collect();
            let start = copy(leaf, names, rest, function);
            function.close(yes, Exit::Jump(start, Values::new()), span);
            block = no;
        }
        let result = function.append(block, op, &args, function[result], span);
        function.close(block, Exit::Jump(rest, Values::from_slice(&[result])), span);
    }
    true
}

fn opening_match(function: &Function, program: &Program) -> Option<Match> {
    let mut params: Vec<(Value, usize)> = function.params().iter().copied().zip(0..).collect();
    let position_of = |params: &[(Value, usize)], value| params.iter().find(|param| param.0 == value).map(|it| it.1);
    let mut block = Block::ENTRY;
    // Tail calls have made a loop of the whole body.
    if let BlockData { insts, exit: Exit::Jump(header, args), .. } = &function.blocks[block]
        && insts.is_empty()
    {
        for (&param, &arg) in function.blocks[*header].params.iter().zip(args) {
            params.push((param, position_of(&params, arg)?));
        }
        block = *header;
    }
    let (subject, _, among, _) = class_test(&function.blocks[block])?;
    let (mut remaining, mut cases) = (program.shapes[among].to_vec(), Vec::new());
    while let Some((tested, classes, _, [yes, no])) = class_test(&function.blocks[block])
        && tested == subject
    {
        cases.push((remaining.extract_if(.., |class| program.shapes.contains(classes, *class)).collect(), yes));
        block = no;
    }
    cases.push((remaining, block));
    Some(Match { subject: position_of(&params, subject)?, params, among, cases })
}

/// If a block does nothing but branch on a class: the subject, the classes, those that it is among, and the sides.
fn class_test(data: &BlockData) -> Option<(Value, SetId, SetId, [Block; 2])> {
    match (&data.insts[..], &data.exit) {
        ([Inst { op: Op::IsClass { classes, among }, args, result, .. }], Exit::Branch(condition, sides))
            if condition == result =>
        {
            Some((args[0], *classes, (*among)?, *sides))
        }
        _ => None,
    }
}

/// The smallest cases that make no call, and their size.
fn leaf_cases(function: &Function, opening: &Match, program: &mut Program) -> (Vec<Leaf>, usize) {
    let doomed = cfg::doomed_blocks(function);
    let mut found = Vec::new();
    for (classes, start) in opening.cases.iter().filter(|(classes, start)| !classes.is_empty() && !doomed[*start]) {
        found.extend(leaf_blocks(function, *start, opening).map(|blocks| (classes, blocks)));
    }
    let size_of = |blocks: &IndexMap<Block, BlockData>| blocks.values().map(|data| data.insts.len() + 1).sum::<usize>();
    found.sort_by_key(|(_, blocks)| size_of(blocks));
    let (mut leaves, mut room) = (Vec::new(), MAX_SIZE);
    for (classes, blocks) in found.into_iter().take(MAX_LEAF_CASES) {
        if spend(&mut room, size_of(&blocks)) {
            let test = Op::IsClass { classes: program.shapes.set(classes), among: Some(opening.among) };
            leaves.push(Leaf { test, blocks });
        }
    }
    (leaves, MAX_SIZE - room)
}

/// All that can follow `start`, if that is little, makes no call on the way to a return, and needs only the parameters.
fn leaf_blocks(function: &Function, start: Block, opening: &Match) -> Option<IndexMap<Block, BlockData>> {
    let mut blocks = IndexSet::from_iter([start]);
    let mut known: IndexSet<Value> = opening.params.iter().map(|&(param, _)| param).collect();
    let mut next = 0;
    while let Some(&block) = blocks.get_index(next) {
        next += 1;
        let data = &function.blocks[block];
        let calls = !matches!(data.exit, Exit::Unreachable) && data.insts.iter().any(|inst| inst.op.is_call());
        if calls || block < start || next > MAX_SIZE || matches!(data.exit, Exit::Try(_)) {
            return None;
        }
        blocks.extend(data.exit.successors());
        known.extend(data.defined());
    }
    let mut operands = blocks.iter().flat_map(|&block| function.blocks[block].operands());
    if !operands.all(|operand| operand.is_constant() || known.contains(&operand)) {
        return None;
    }
    Some(blocks.into_iter().map(|block| (block, function.blocks[block].clone())).collect())
}

/// Those that are no tail calls, and not on the way to a panic.
fn recursive_calls(function: &Function, id: FuncId) -> Vec<(Block, usize)> {
    let doomed = cfg::doomed_blocks(function);
    let mut calls = Vec::new();
    for (block, data) in function.blocks.iter().filter(|(block, _)| !doomed[*block]) {
        let insts = data.insts[..data.insts.len() - usize::from(data.tail_call().is_some())].iter().enumerate();
        calls.extend(insts.filter(|(_, inst)| inst.op == Op::Call(id)).map(|(position, _)| (block, position)));
    }
    calls
}

/// A function that follows one path down a tree meets only one leaf, and would make each test twice.
fn follows_several_children(function: &Function, calls: &[(Block, usize)]) -> bool {
    let dominators = Dominators::new(function, &cfg::predecessors(function));
    calls.windows(2).any(|pair| dominators.dominates(pair[0].0, pair[1].0))
}

/// Gives the first block of a copy whose returns lead to `rest`.
fn copy(leaf: &Leaf, mut names: FxHashMap<Value, Value>, rest: Block, function: &mut Function) -> Block {
    let twins: IndexMap<Block, Block> = leaf.blocks.keys().map(|&block| (block, function.add_block())).collect();
    for value in leaf.blocks.values().flat_map(BlockData::defined) {
        names.insert(value, function.add_local(function[value]));
    }
    for (block, data) in &leaf.blocks {
        let mut data = data.clone();
        data.rename(|value| names.get(&value).copied().unwrap_or(value));
        data.exit.successors_mut().iter_mut().for_each(|next| *next = twins[&*next]);
        if let Exit::Return(value) = data.exit {
            data.exit = Exit::Jump(rest, Values::from_slice(&[value]));
        }
        function.blocks[twins[block]] = data;
    }
    twins[0]
}
