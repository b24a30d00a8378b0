//! Joins control flow: agrees on where the references are at the start of a block, and makes each edge comply.

use super::roots::{Root, Roots};
use super::*;
use rustc_hash::FxHashSet;

/// An edge whose Cranelift block still lacks its jump.
pub struct OpenEdge {
    block: ir::Block,
    is_cold: bool,
    roots: Roots,
    args: Operands,
}

pub enum Entrance {
    Awaited(Vec<OpenEdge>),
    /// The Cranelift block takes the parameters, and then those of the references that are in registers.
    Settled(ir::Block, Roots),
}

impl Translator<'_> {
    /// Leaves the current Cranelift block for `target`.
    pub(super) fn leave(&mut self, target: BlockId, args: Operands) {
        let block = self.cursor.current_block().expect("a block is being filled");
        let edge = OpenEdge { block, is_cold: self.is_cold, roots: self.roots.clone(), args };
        match self.entrances.entry(target).or_insert(Entrance::Awaited(Vec::new())) {
            Entrance::Awaited(edges) => edges.push(edge),
            Entrance::Settled(header, expected) => {
                let (header, expected) = (*header, expected.clone());
                self.close(edge, target, header, &expected);
            }
        }
    }

    /// Starts a block, unless nothing leads to it.
    pub(super) fn enter(&mut self, id: BlockId) -> bool {
        let Some(Entrance::Awaited(mut edges)) = self.entrances.remove(&id) else { return false };
        let params = &self.function.blocks[id].params;
        let live = &self.liveness.live_in[id];
        let body = self.flow.loop_body(id);
        self.is_cold = self.flow.cold[id];
        let args = if edges.len() == 1 && body.is_empty() {
            let mut edge = edges.swap_remove(0);
            self.go_to(edge.block);
            edge.roots.0.retain(|root| live.binary_search(&root.name).is_ok());
            self.roots = edge.roots;
            edge.args
        } else {
            let block = self.new_block(false);
            let args =
                params.iter().map(|&param| self.add_param(block, clif_type(self.function.values[param]))).collect();
            let expected = self.agree(block, live, &edges, &body);
            edges.into_iter().for_each(|edge| self.close(edge, id, block, &expected));
            self.go_to(block);
            self.roots = expected.clone();
            self.entrances.insert(id, Entrance::Settled(block, expected));
            args
        };
        params.iter().zip(args).for_each(|(&param, arg)| self.define(param, arg));
        true
    }

    /// At a join, a reference stays in a register if every hot edge has it there. At the head of a loop, it goes in a
    /// register if the loop uses it and makes no call.
    fn agree(&mut self, block: ir::Block, live: &[Value], edges: &[OpenEdge], body: &FxHashSet<BlockId>) -> Roots {
        let mut used_in_loop = FxHashSet::default();
        let hot_body = || body.iter().filter(|&&id| !self.flow.cold[id]).map(|&id| &self.function.blocks[id]);
        if !hot_body().any(makes_call) {
            hot_body().for_each(|block| block.for_each_operand(|name| used_in_loop.extend([name])));
        }
        let mut roots = Roots::default();
        for &name in live {
            let mut hot_edges = edges.iter().filter(|edge| self.is_cold || !edge.is_cold);
            let in_register = if body.is_empty() {
                hot_edges.all(|edge| edge.roots.get(name).register.is_some())
            } else {
                used_in_loop.contains(&name)
            };
            if in_register || self.liveness.slots[name].is_none() {
                let saved = edges.iter().all(|edge| edge.roots.get(name).saved);
                roots.0.push(Root { name, register: Some(self.add_param(block, I64)), saved });
            } else if !self.liveness.is_crowded() {
                roots.0.push(Root { name, register: None, saved: true });
            }
        }
        roots
    }

    fn close(&mut self, mut edge: OpenEdge, id: BlockId, target: ir::Block, expected: &Roots) {
        self.go_to(edge.block);
        for &root in &edge.roots.0 {
            if self.liveness.live_in[id].binary_search(&root.name).is_ok() && expected.get(root.name).saved {
                self.save(root);
            }
        }
        for root in expected.0.iter().filter(|root| root.register.is_some()) {
            edge.args.push(self.register_of(edge.roots.get(root.name)));
        }
        self.jump(target, &edge.args);
    }
}

fn makes_call(block: &Block) -> bool {
    matches!(block.exit, Exit::Try(_)) || block.insts.iter().any(|inst| matches!(inst.op, Op::Call(..)))
}
