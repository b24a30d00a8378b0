//! Turns a function's calls of itself into a loop: tail calls, and calls whose result only fills a new object.
//!
//! In the second kind, the object is made first, with a hole, and the next iteration fills the hole.
//!
//! ```text
//! fun copy(list):                          b1(list, first, last):
//!   …                                        …
//!   rest = call copy(list.tail)              cell = new Cons(list.head, unset)
//!   return new Cons(list.head, rest)         last.tail := cell
//!                                            jump b1(list.tail, first, cell)
//! ```

use capc_ir::{
    Block, BlockData, Effect, Exit, FieldId, FuncId, Function, Inst, Local, Op, Program, Rep, Value, Values,
};
use capc_span::Span;

/// Moves the entry's code to a new block that can be jumped to, passing it the parameters and then `extra`.
pub fn split_entry(function: &mut Function, extra: &[Value]) -> Block {
    let entry = std::mem::take(&mut function.blocks[Block::ENTRY]);
    let mut args: Values =
        entry.params.iter().map(|&param| function.add_param(Block::ENTRY, function[param])).collect();
    args.extend_from_slice(extra);
    let header = function.blocks.push(entry);
    function.close(Block::ENTRY, Exit::Jump(header, args), Span::NONE);
    header
}

fn ends_in_own_call(data: &BlockData, id: FuncId) -> bool {
    data.tail_call().is_some_and(|call| call.op == Op::Call(id))
}

pub fn make_loop(function: &mut Function, id: FuncId) -> bool {
    if !function.blocks.values().any(|data| ends_in_own_call(data, id)) {
        return false;
    }
    let header = split_entry(function, &[]);
    for data in function.blocks.values_mut().filter(|data| ends_in_own_call(data, id)) {
        data.exit = Exit::Jump(header, data.insts.pop().map(|call| call.args).unwrap_or_default());
    }
    true
}

/// A block that calls the function, and returns a new object with the result in one field.
#[derive(Clone, Copy)]
struct Hole {
    call: usize,
    field: FieldId,
    position: usize,
}

fn find_hole(data: &BlockData, id: FuncId, program: &Program) -> Option<Hole> {
    let call = data.insts.iter().position(|inst| inst.op == Op::Call(id))?;
    let (result, (last, between)) = (data.insts[call].result, data.insts[call + 1..].split_last()?);
    let (Op::New(class), Exit::Return(returned)) = (last.op, &data.exit) else { return None };
    let can_run_first = |inst: &Inst| {
        !inst.args.contains(&result) && (inst.op.effect(program) == Effect::Pure || matches!(inst.op, Op::New(_)))
    };
    let position = last.args.iter().position(|&arg| arg == result)?;
    (*returned == last.result && !last.args[position + 1..].contains(&result) && between.iter().all(can_run_first))
        .then(|| Hole { call, field: program.classes[class].fields[position], position })
}

/// Tail recursion modulo a constructor: allocates each object before the recursion, and fills in the field after.
///
/// The function then writes an immutable field, so it must not be inlined any more.
pub fn fill_holes(function: &mut Function, id: FuncId, program: &Program) -> bool {
    let holes: Vec<Option<Hole>> = function.blocks.values().map(|data| find_hole(data, id, program)).collect();
    let Some(&Hole { field, .. }) = holes.iter().flatten().next() else { return false };
    let calls = function.insts().filter(|inst| inst.op == Op::Call(id)).count();
    // Any other tail call would stop being one.
    if holes.iter().flatten().filter(|hole| hole.field == field).count() != calls
        || function.blocks.values().any(|data| data.tail_call().is_some())
    {
        return false;
    }
    let blocks: Vec<Block> = function.blocks.keys().collect();
    let header = split_entry(function, &[Value::UNSET; 2]);
    let [first, last] =
        ["first", "last"].map(|name| function.add_param(header, Local { name: Some(name.into()), ..Rep::Word.into() }));
    for (block, hole) in blocks.into_iter().map(|block| if block == Block::ENTRY { header } else { block }).zip(holes) {
        let (Exit::Return(value), span) = (function.blocks[block].exit.clone(), function.blocks[block].exit_span)
        else {
            continue;
        };
        let next_args = hole.map(|hole| {
            let insts = &mut function.blocks[block].insts;
            insts.last_mut().into_iter().for_each(|object| object.args[hole.position] = Value::UNSET);
            insts.remove(hole.call).args
        });
        let is_first = function.append(block, Op::Same, &[last, Value::UNSET], Rep::BOOLEAN, span);
        let sides @ [_, later] = [function.add_block(), function.add_block()];
        function.close(block, Exit::Branch(is_first, sides), span);
        function.append(later, Op::Set(field), &[last, value], Rep::Word, span);
        for (side, result) in sides.into_iter().zip([value, first]) {
            let exit = next_args
                .as_ref()
                .map(|args| Exit::Jump(header, args.iter().copied().chain([result, value]).collect()));
            function.close(side, exit.unwrap_or(Exit::Return(result)), span);
        }
    }
    true
}
