//! What the program as erasure left it tells about how often each function is called.

use crate::analyses::plan::Plan;
use capc_ir::{Exit, FuncId, Op, Program, SlotId};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;

pub struct Frequency {
    call_sites: SecondaryMap<FuncId, u32>,
    runs_once: SecondaryMap<FuncId, bool>,
}

impl Frequency {
    pub fn new(program: &Program) -> Frequency {
        let mut frequency = Frequency { call_sites: count_call_sites(program), runs_once: SecondaryMap::new() };
        let initializers = program.globals.values().filter_map(|global| Some(global.initializer?.compute));
        let mut pending: Vec<FuncId> = program.entry.into_iter().chain(initializers).collect();
        while let Some(id) = pending.pop() {
            if std::mem::replace(&mut frequency.runs_once[id], true) {
                continue;
            }
            let function = &program.functions[id];
            let plan = Plan::new(function);
            for (_, data) in function.blocks.iter().filter(|(block, _)| !plan.is_in_loop[*block]) {
                let callees = data.insts.iter().filter_map(|inst| sole_target(inst.op, program));
                pending.extend(callees.filter(|&callee| frequency.has_one_call_site(callee)));
                if let Exit::Try(attempt) = &data.exit {
                    pending.push(attempt.body);
                }
            }
        }
        frequency
    }

    pub fn has_one_call_site(&self, function: FuncId) -> bool {
        self.call_sites[function] == 1
    }

    pub fn runs_once(&self, function: FuncId) -> bool {
        self.runs_once[function]
    }
}

fn sole_target(op: Op, program: &Program) -> Option<FuncId> {
    match op {
        Op::Call(callee) => Some(callee),
        Op::Invoke(slot, _) if program.slots[slot].targets.len() == 1 => {
            program.slots[slot].targets.values().copied().next()
        }
        _ => None,
    }
}

fn count_call_sites(program: &Program) -> SecondaryMap<FuncId, u32> {
    let mut counts = SecondaryMap::new();
    let mut invocations = SecondaryMap::<SlotId, u32>::new();
    for inst in program.functions.values().flat_map(|function| function.insts()) {
        match inst.op {
            Op::Call(callee) => counts[callee] += 1,
            Op::Invoke(slot, _) => invocations[slot] += 1,
            _ => {}
        }
    }
    for (id, slot) in &program.slots {
        let targets: FxHashSet<FuncId> = slot.targets.values().copied().collect();
        targets.into_iter().for_each(|target| counts[target] += invocations[id]);
    }
    counts
}
