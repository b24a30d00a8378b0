//! Which references are alive where, and the stack slot in which each waits out a call.
//!
//! A reference is alive in each block on the way back from a use to its definition. Two that are never alive together
//! can share a slot: in `a = f(); g(); use(a); b = f(); g(); use(b)` both get slot 0. Taking the lowest free slot at each
//! definition, in an order where definitions precede uses, needs the fewest, because the IR is in SSA form.

use crate::data::{Wrapping, wrapping};
use crate::flow::Flow;
use capc_machine::{BlockId, Exit, Function, Inst, Op, Ty, Value, Values};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;
use std::{cmp::Reverse, collections::BinaryHeap};

/// With more live references than this, some are moved to their slots even where there is no call.
pub const MAX_IN_REGISTERS: usize = 12;
/// With more than this, exact maps of the slots would take quadratic time and space.
const MAX_MAPPED: usize = 100;

#[derive(Default)]
pub struct Liveness {
    /// Whether a value may be an object that moves.
    pub traced: SecondaryMap<Value, bool>,
    /// Without the block's parameters, and sorted.
    pub live_in: SecondaryMap<BlockId, Vec<Value>>,
    /// The values that a block does not pass on, each with the index of the last instruction that needs it, in that
    /// order. The exit has the index after the last instruction, and an unused value dies where it is made.
    pub deaths: SecondaryMap<BlockId, Vec<(usize, Value)>>,
    pub slots: SecondaryMap<Value, Option<u32>>,
    pub slot_count: u32,
    most_live: usize,
}

impl Liveness {
    pub fn new(function: &Function, flow: &Flow) -> Liveness {
        let mut liveness = Liveness::default();
        liveness.find_live_in(function, flow);
        let mut crosses_call = SecondaryMap::new();
        for &block in &flow.order {
            liveness.find_deaths(function, block, &mut crosses_call);
        }
        for &block in &flow.order {
            liveness.assign_slots(function, block, &crosses_call);
        }
        liveness
    }

    /// Whether the collector is told to scan all slots at all times, which therefore start as zero.
    pub fn is_crowded(&self) -> bool {
        self.most_live > MAX_MAPPED
    }

    fn find_live_in(&mut self, function: &Function, flow: &Flow) {
        let mut home = SecondaryMap::with_default(function.entry());
        let mut uses: Vec<(Value, BlockId)> = Vec::new();
        for &id in &flow.order {
            let block = &function.blocks[id];
            let may_move = |inst: &&Inst| match inst.op {
                Op::Const(_) => false,
                Op::Wrap(scalar, _) => matches!(wrapping(scalar), Wrapping::Packed { .. }),
                _ => true,
            };
            for &value in block.params.iter().chain(block.insts.iter().filter(may_move).flat_map(|inst| &inst.results))
            {
                self.traced[value] = function.values[value] == Ty::Ref;
                home[value] = id;
            }
            block.for_each_operand(|value| {
                if self.traced[value] && home[value] != id {
                    uses.push((value, id));
                }
            });
        }
        uses.sort_unstable();
        let mut pending = Vec::new();
        for (value, user) in uses {
            pending.push(user);
            while let Some(block) = pending.pop() {
                if block != home[value] && self.live_in[block].last() != Some(&value) {
                    self.live_in[block].push(value);
                    pending.extend(&flow.predecessors[block]);
                }
            }
        }
    }

    fn find_deaths(&mut self, function: &Function, id: BlockId, crosses_call: &mut SecondaryMap<Value, bool>) {
        let block = &function.blocks[id];
        let mut live: FxHashSet<Value> =
            block.exit.successors().iter().flat_map(|&next| &self.live_in[next]).copied().collect();
        let mut deaths = Vec::new();
        let mut need = |live: &mut FxHashSet<Value>, index: usize, value: Value| {
            if self.traced[value] && live.insert(value) {
                deaths.push((index, value));
                self.most_live = self.most_live.max(live.len());
            }
        };
        // Past the limit every reference gets a slot anyway.
        let mut call = |live: &FxHashSet<Value>| {
            live.iter().take(MAX_IN_REGISTERS + 1).for_each(|&value| crosses_call[value] = true);
        };
        let passed_on = live.len();
        if matches!(block.exit, Exit::Try(_)) {
            call(&live);
        }
        block.exit.for_each_operand(|value| need(&mut live, block.insts.len(), value));
        for (index, inst) in block.insts.iter().enumerate().rev() {
            for &result in &inst.results {
                need(&mut live, index, result);
                live.remove(&result);
            }
            if matches!(inst.op, Op::Call(..)) || matches!(inst.op, Op::Prim(prim, _) if prim.switches_stacks()) {
                call(&live);
            }
            inst.op.for_each_operand(|value| need(&mut live, index, value));
        }
        block.params.iter().for_each(|&param| need(&mut live, 0, param));
        deaths.reverse();
        self.deaths[id] = deaths;
        self.most_live = self.most_live.max(passed_on);
    }

    fn assign_slots(&mut self, function: &Function, id: BlockId, crosses_call: &SecondaryMap<Value, bool>) {
        let block = &function.blocks[id];
        let mut taken: Vec<u32> = self.live_in[id].iter().filter_map(|&value| self.slots[value]).collect();
        taken.sort_unstable();
        let mut fresh = taken.last().map_or(0, |last| last + 1);
        let mut free: BinaryHeap<_> =
            (0..fresh).filter(|slot| taken.binary_search(slot).is_err()).map(Reverse).collect();
        let mut deaths = self.deaths[id].iter().peekable();
        let definitions = [&block.params].into_iter().chain(block.insts.iter().map(|inst| &inst.results));
        for (next_index, values) in definitions.enumerate() {
            let mut unused = Values::new();
            while let Some(&(_, dead)) = deaths.next_if(|&&(index, _)| index < next_index) {
                if values.contains(&dead) {
                    unused.push(dead);
                }
                free.extend(self.slots[dead].map(Reverse));
            }
            for &value in values.iter().filter(|value| !unused.contains(value)) {
                if self.traced[value] && (crosses_call[value] || self.most_live > MAX_IN_REGISTERS) {
                    let Reverse(slot) = free.pop().unwrap_or(Reverse(fresh));
                    fresh = fresh.max(slot + 1);
                    self.slots[value] = Some(slot);
                }
            }
        }
        self.slot_count = self.slot_count.max(fresh);
    }
}
