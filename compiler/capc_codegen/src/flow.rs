//! The shape of a function's control flow: an order of its blocks, which of them are cold, and its loops.

use capc_machine::{BlockId, Exit, Function};
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

pub struct Flow {
    /// The reachable blocks, in reverse postorder.
    pub order: Vec<BlockId>,
    pub predecessors: SecondaryMap<BlockId, SmallVec<[BlockId; 2]>>,
    pub cold: SecondaryMap<BlockId, bool>,
    rank: SecondaryMap<BlockId, usize>,
}

impl Flow {
    pub fn new(function: &Function) -> Flow {
        let order = function.reverse_postorder();
        let mut flow =
            Flow { order, predecessors: SecondaryMap::new(), cold: SecondaryMap::new(), rank: SecondaryMap::new() };
        for (rank, &id) in flow.order.iter().enumerate() {
            let block = &function.blocks[id];
            flow.rank[id] = rank;
            // Only the forward edges have been seen, so a loop is as cold as the way into it.
            let follows_cold = flow.predecessors[id].iter().all(|&before| flow.cold[before]);
            flow.cold[id] = rank > 0 && (follows_cold || block.cold || matches!(block.exit, Exit::Unreachable));
            for next in block.exit.successors() {
                flow.predecessors[next].push(id);
            }
        }
        flow
    }

    /// The blocks of the loop that starts at `header`, or none.
    pub fn loop_body(&self, header: BlockId) -> FxHashSet<BlockId> {
        let inside = |block: BlockId| {
            self.predecessors[block].iter().copied().filter(move |&before| self.rank[before] >= self.rank[header])
        };
        let mut body = FxHashSet::default();
        let mut pending: Vec<BlockId> = inside(header).collect();
        while let Some(block) = pending.pop() {
            if body.insert(block) {
                pending.extend(inside(block));
            }
        }
        body
    }
}
