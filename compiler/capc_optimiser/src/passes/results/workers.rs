//! The copies of functions and of slots that return their results in some form, and the allowance for them.

use super::return_in_registers;
use crate::analyses::form::Form;
use crate::analyses::makeup::Makeups;
use crate::{Optimiser, spend};
use capc_ir::{Block, ClassId, Exit, FuncId, Function, IndexSet, Op, Rep, SetId, Slot, SlotId, Values};
use capc_span::Span;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// In a larger function, one allocation is too little to copy it for.
const MAX_SIZE: usize = 400;

#[derive(Default)]
pub struct Workers {
    makeups: Makeups,
    /// What a call becomes.
    calls: FxHashMap<(Op, Form), Op>,
    /// A worker has no code until its turn comes, and then starts from that of its original.
    originals: FxHashMap<FuncId, (FuncId, Form)>,
    /// How many more instructions may be copied.
    allowance: usize,
}

impl Workers {
    pub fn new(allowance: usize) -> Workers {
        Workers { allowance, ..Workers::default() }
    }

    /// The function itself, if it is no worker.
    pub fn original(&self, id: FuncId) -> FuncId {
        self.originals.get(&id).map_or(id, |(original, _)| *original)
    }

    pub(super) fn form(&self, id: FuncId) -> Option<Form> {
        self.originals.get(&id).map(|(_, form)| form.clone())
    }

    /// The forms in which a call could return, the best first.
    pub(super) fn forms(&mut self, call: Op, optimiser: &Optimiser) -> Vec<Form> {
        self.makeups.of(call, optimiser).forms(optimiser.program)
    }

    /// The call that returns in a form, unless that would gain nothing or cost too much.
    pub(super) fn for_call(&mut self, call: Op, form: &Form, optimiser: &mut Optimiser) -> Option<Op> {
        if let Some(&known) = self.calls.get(&(call, form.clone())) {
            return Some(known);
        }
        let mut copied: IndexSet<FuncId> = match call {
            Op::Call(callee) => IndexSet::from_iter([callee]),
            _ => optimiser.live_targets(call).map(|(_, target)| target).collect(),
        };
        copied.retain(|&callee| self.gains(callee, form, optimiser));
        let missing = copied.iter().filter(|&&callee| !self.calls.contains_key(&(Op::Call(callee), form.clone())));
        let cost = missing.flat_map(|&callee| &optimiser.summaries[callee]).map(|summary| summary.size).sum();
        if copied.is_empty() || !spend(&mut self.allowance, cost) {
            return None;
        }
        let worker = match call {
            Op::Invoke(slot, receivers) => Op::Invoke(self.slot(slot, receivers, &copied, form, optimiser), receivers),
            _ => Op::Call(self.function(copied[0], form, optimiser)),
        };
        self.calls.insert((call, form.clone()), worker);
        Some(worker)
    }

    fn gains(&mut self, callee: FuncId, form: &Form, optimiser: &Optimiser) -> bool {
        optimiser.summaries[callee].as_ref().is_some_and(|summary| summary.size <= MAX_SIZE)
            && self.makeups.of(Op::Call(callee), optimiser).allocates(form.class)
    }

    fn function(&mut self, original: FuncId, form: &Form, optimiser: &mut Optimiser) -> FuncId {
        let key = (Op::Call(original), form.clone());
        if let Some(&Op::Call(worker)) = self.calls.get(&key) {
            return worker;
        }
        let model = &optimiser.program.functions[original];
        let mut function = Function { extra_results: form.reps(), ..model.blank_copy() };
        model.params().iter().for_each(|&param| _ = function.add_param(Block::ENTRY, model[param]));
        let worker = optimiser.add_opaque(function);
        self.originals.insert(worker, (original, form.clone()));
        self.calls.insert(key, Op::Call(worker));
        worker
    }

    fn slot(
        &mut self,
        slot: SlotId,
        receivers: SetId,
        copied: &IndexSet<FuncId>,
        form: &Form,
        optimiser: &mut Optimiser,
    ) -> SlotId {
        let Slot { name, params, .. } = &optimiser.program.slots[slot];
        let mut copy = Slot { extra_results: form.reps(), ..Slot::new(*name, params.clone(), Rep::Word) };
        let mut others: Vec<ClassId> = Vec::new();
        for (class, target) in optimiser.live_targets(Op::Invoke(slot, receivers)).collect::<Vec<_>>() {
            if copied.contains(&target) {
                copy.targets.insert(class, self.function(target, form, optimiser));
            } else {
                others.push(class);
            }
        }
        if !others.is_empty() {
            let adapter = adapter(slot, &others, form, optimiser);
            copy.targets.extend(others.into_iter().map(|class| (class, adapter)));
        }
        optimiser.program.slots.push(copy)
    }
}

/// One target for all the receivers that get no worker, most of which are closures of quite another type.
fn adapter(slot: SlotId, receivers: &[ClassId], form: &Form, optimiser: &mut Optimiser) -> FuncId {
    let program = &mut *optimiser.program;
    let name = format!("{}.<adapter>", program.slots[slot].name).into();
    let mut function = Function { extra_results: form.reps(), ..Function::new(name, Span::NONE, Rep::Word) };
    let args: Values = program.slots[slot].params.iter().map(|&rep| function.add_param(Block::ENTRY, rep)).collect();
    let call = Op::Invoke(slot, program.shapes.set(receivers));
    let result = function.append(Block::ENTRY, call, &args, Rep::Word, Span::NONE);
    function.close(Block::ENTRY, Exit::Return(result), Span::NONE);
    return_in_registers(&mut function, form, program);
    optimiser.tidy_after("splitting results", &mut function);
    optimiser.add_opaque(function)
}

impl Optimiser<'_> {
    /// Adds a function that will have no summary, so that no caller looks into it.
    fn add_opaque(&mut self, function: Function) -> FuncId {
        let id = self.program.functions.push(Rc::new(function));
        self.is_started[id] = true;
        id
    }
}
