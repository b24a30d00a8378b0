//! Checks the invariants of a tidy function, so that a faulty pass is caught where it runs.

mod layouts;

pub use layouts::{expect_complete_tables, expect_consistent_layouts};

use crate::cfg::Dominators;
use crate::{
    Block, BlockData, Exit, Function, Inst, Op, Prim, Program, Rep, TryKind, Value, ValueMap, cfg, operand_rep, print,
};

/// Panics, with the function's text, if it is malformed.
pub fn expect_valid(function: &Function, program: &Program, pass: &str) {
    if let Err(fault) = verify(function, program) {
        panic!("invalid IR after {pass}: {fault}\n{}", print::Printer::new(program).function(function));
    }
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault()) }
}

fn verify(function: &Function, program: &Program) -> Result<(), String> {
    let predecessors = cfg::predecessors(function);
    let dominators = Dominators::new(function, &predecessors);
    require(predecessors[Block::ENTRY].is_empty(), || "a jump to the entry".into())?;
    let mut homes = ValueMap::new(function, None);
    for (block, data) in &function.blocks {
        let available = |homes: &ValueMap<Option<Block>>, values: &[Value]| {
            let is_visible = |&value: &Value| homes[value].is_some_and(|home| dominators.dominates(home, block));
            require(values.iter().filter(|value| !value.is_constant()).all(is_visible), || {
                format!("{block} uses a value that is not defined on every path")
            })
        };
        let define = |homes: &mut ValueMap<Option<Block>>, value: Value| {
            require(homes[value].replace(block).is_none(), || format!("{block} defines a value again"))
        };
        data.params.iter().try_for_each(|&param| define(&mut homes, param))?;
        for inst in &data.insts {
            available(&homes, &inst.args)?;
            let (params, result) = signature(inst, function, program);
            let fits = has_reps(function, &inst.args, &params) && function.rep(inst.result) == result;
            require(fits, || format!("{:?} in {block} has operands or a result of the wrong form", inst.op))?;
            define(&mut homes, inst.result)?;
        }
        require(extras_fit(data, function, program), || format!("{block} misuses extra results"))?;
        available(&homes, data.exit.operands())?;
        require(exit_fits(&data.exit, function, program), || format!("the exit of {block} has the wrong operands"))?;
        for &next in data.exit.successors() {
            let is_jump = matches!(data.exit, Exit::Jump(..));
            require(is_jump || predecessors[next].len() == 1, || format!("{block} branches to a shared block"))?;
            require(next > block || dominators.dominates(next, block), || format!("{next} is a loop's second way in"))?;
        }
    }
    Ok(())
}

fn has_reps(function: &Function, values: &[Value], reps: &[Rep]) -> bool {
    values.iter().map(|&value| function.rep(value)).eq(reps.iter().copied())
}

fn signature(inst: &Inst, function: &Function, program: &Program) -> (Vec<Rep>, Rep) {
    use Rep::Word;
    let own = function.rep(inst.result);
    match inst.op {
        Op::Prim(Prim::StringConcat) => (vec![Word; inst.args.len().max(2)], Word),
        Op::Prim(prim) => (prim.params().iter().copied().map(operand_rep).collect(), operand_rep(prim.result())),
        Op::Wrap(scalar) => (vec![Rep::Raw(scalar)], Word),
        Op::Unwrap(scalar) => (vec![Word], Rep::Raw(scalar)),
        Op::Same => (vec![Word, Word], Rep::BOOLEAN),
        Op::IsBuiltin(_) | Op::IsClass { .. } | Op::IsWhole(_) => (vec![Word], Rep::BOOLEAN),
        Op::Require => (vec![own, Word], own),
        Op::Select => (vec![Rep::BOOLEAN, own, own], own),
        Op::New(class) => {
            (program.classes[class].fields.iter().map(|&field| program.fields[field].rep).collect(), Word)
        }
        Op::Get(field) => (vec![Word], program.fields[field].rep),
        Op::Set(field) => (vec![Word, program.fields[field].rep], Word),
        Op::ArrayNew(_) => (vec![Rep::INT], Word),
        Op::ArrayGet { element, .. } => (vec![Word, Rep::INT], element),
        Op::ArraySet { element, .. } => (vec![Word, Rep::INT, element], Word),
        // The machine IR's verifier checks its operands.
        Op::Lanes(lanes) => {
            let result = if program.lanes[lanes].has_sum() { Rep::INT } else { Word };
            (inst.args.iter().map(|&arg| function.rep(arg)).collect(), result)
        }
        Op::Load(_) | Op::Force(_) | Op::Forced(_) => (vec![], Word),
        Op::Store(_) => (vec![Word], Word),
        Op::Call(callee) => (program.functions[callee].param_reps().collect(), program.functions[callee].result),
        Op::Invoke(slot, _) => (program.slots[slot].params.clone(), program.slots[slot].result),
        Op::Extra(_) => (vec![Word], own),
        Op::WithExtras => ([&[Word], &function.extra_results[..]].concat(), Word),
    }
}

/// Extra results are taken in the block of their call, and given by the last instruction before a return.
fn extras_fit(data: &BlockData, function: &Function, program: &Program) -> bool {
    let is_returned = |inst: &Inst| matches!(data.exit, Exit::Return(value) if value == inst.result);
    let last = data.insts.last().filter(|last| is_returned(last));
    let given = match last.map(|last| last.op) {
        Some(Op::WithExtras) => &function.extra_results[..],
        op => op.map_or(&[][..], |op| op.extra_results(program)),
    };
    let fits = |inst: &Inst| match inst.op {
        Op::Extra(position) => data.insts.iter().find(|call| call.result == inst.args[0]).is_some_and(|call| {
            call.op.extra_results(program).get(usize::from(position)) == Some(&function.rep(inst.result))
        }),
        Op::WithExtras => is_returned(inst),
        _ => true,
    };
    (!matches!(data.exit, Exit::Return(_)) || given == function.extra_results) && data.insts.iter().all(fits)
}

fn exit_fits(exit: &Exit, function: &Function, program: &Program) -> bool {
    let takes = |block: Block, reps: &[Rep]| has_reps(function, &function.blocks[block].params, reps);
    let operands: Vec<Rep> = exit.operands().iter().map(|&value| function.rep(value)).collect();
    match exit {
        Exit::Jump(target, _) => takes(*target, &operands),
        Exit::Branch(_, targets) => operands == [Rep::BOOLEAN] && targets.iter().all(|&target| takes(target, &[])),
        Exit::Return(_) => operands == [function.result],
        Exit::Throw(_) => operands == [Rep::Word; 2],
        Exit::Try(attempt) => {
            let body = &program.functions[attempt.body];
            let issued = usize::from(attempt.kind == TryKind::Catch);
            body.param_reps().skip(issued).eq(operands)
                && body.extra_results.is_empty()
                && takes(attempt.targets[0], &[body.result])
                && takes(attempt.targets[1], &[Rep::Word; 2][issued..])
        }
        Exit::Unreachable => true,
    }
}
