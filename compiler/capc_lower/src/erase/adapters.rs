//! Puts an adapter between a slot and each target that represents its parameters or its result differently.

use capc_ir::{Block, Exit, FuncId, Function, Local, Op, Program, Rep, Values};
use capc_span::Span;
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub fn insert(program: &mut Program) {
    let mut adapters = FxHashMap::default();
    for slot in program.slots.values_mut() {
        for target in slot.targets.values_mut() {
            let function = program.functions[*target].clone();
            if function.result != slot.result || !function.param_reps().eq(slot.params.iter().copied()) {
                *target = *adapters.entry((*target, slot.params.clone(), slot.result)).or_insert_with(|| {
                    program.functions.push(Rc::new(adapter(*target, &function, &slot.params, slot.result)))
                });
            }
        }
    }
}

fn adapter(id: FuncId, target: &Function, params: &[Rep], result: Rep) -> Function {
    let mut function = Function::new(format!("{}.<adapter>", target.name).into(), Span::NONE, result);
    let mut args = Values::new();
    for (&rep, &model) in params.iter().zip(target.params()) {
        let param = function.add_param(Block::ENTRY, Local { rep, ..target[model] });
        args.push(function.convert(Block::ENTRY, param, target.rep(model), Span::NONE));
    }
    let value = function.append(Block::ENTRY, Op::Call(id), &args, target.result, Span::NONE);
    let value = function.convert(Block::ENTRY, value, result, Span::NONE);
    function.close(Block::ENTRY, Exit::Return(value), Span::NONE);
    function
}
