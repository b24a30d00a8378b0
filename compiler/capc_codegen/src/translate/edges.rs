//! Joins control flow: agrees on where the references are at the start of a block, and makes each edge comply.
//!
//! One arm of an `if` may leave a reference in its register, while the other makes a call and leaves it in its slot.
//! Blocks are translated in reverse postorder, so every forward edge is known before its target is. Each waits in an
//! empty block until then, and there gets the stores and loads that it needs. An edge back to a loop's head finds the
//! agreement made, and complies at once.

use super::blocks::Heat;
use super::roots::{MAX_REGISTERS, Root, Roots};
use super::{Operands, Translator, clif_type};
use capc_machine::{Block, BlockId, Exit, Op, Value};
use cranelift_codegen::ir;
use rustc_hash::FxHashSet;

/// An edge whose Cranelift block is still empty.
pub struct OpenEdge {
    block: ir::Block,
    heat: Heat,
    roots: Roots,
    args: Operands,
}

pub enum Entrance {
    Awaited(Vec<OpenEdge>),
    Settled(ir::Block, Roots),
}

impl Translator<'_> {
    /// Leaves the current Cranelift block for `target`.
    pub(super) fn leave(&mut self, target: BlockId, args: Operands) {
        if let Some(Entrance::Settled(header, expected)) = self.entrances.get(&target) {
            let (header, expected, roots) = (*header, expected.clone(), self.roots.clone());
            self.comply(&roots, target, &expected);
            return self.jump(header, &args);
        }
        let edge = OpenEdge { block: self.empty_block(), heat: self.heat, roots: self.roots.clone(), args };
        if let Entrance::Awaited(edges) = self.entrances.entry(target).or_insert(Entrance::Awaited(Vec::new())) {
            edges.push(edge);
        }
    }

    /// The builder can come back only to a block that has no instruction yet.
    fn empty_block(&mut self) -> ir::Block {
        let current = self.builder.current_block().expect("a block is being filled");
        let layout = &self.builder.func.layout;
        if !layout.is_block_inserted(current) {
            return current;
        }
        let next = self.new_block(if layout.is_cold(current) { Heat::Cold } else { Heat::Hot });
        self.jump(next, &[]);
        self.go_to(next);
        next
    }

    /// Starts a block, unless nothing leads to it.
    pub(super) fn enter(&mut self, id: BlockId) -> bool {
        let Some(Entrance::Awaited(mut edges)) = self.entrances.remove(&id) else { return false };
        let params = &self.function.blocks[id].params;
        let live = &self.liveness.live_in[id];
        let body = self.flow.loop_body(id);
        self.heat = self.heat_of(id);
        let args = if edges.len() == 1 && body.is_empty() {
            let mut edge = edges.swap_remove(0);
            self.builder.switch_to_block(edge.block);
            edge.roots.0.retain(|root| live.binary_search(&root.name).is_ok());
            self.roots = edge.roots;
            edge.args
        } else {
            let block = self.new_block(Heat::Hot);
            let types = params.iter().map(|&param| clif_type(self.function.values[param]));
            let args = types.map(|ty| self.builder.append_block_param(block, ty)).collect();
            self.roots = self.agree(live, &edges, &body);
            let expected = self.roots.clone();
            for edge in edges {
                self.builder.switch_to_block(edge.block);
                self.comply(&edge.roots, id, &expected);
                self.jump(block, &edge.args);
            }
            if body.is_empty() {
                self.go_to(block);
            } else {
                self.builder.switch_to_block(block);
                self.entrances.insert(id, Entrance::Settled(block, expected));
            }
            args
        };
        params.iter().zip(args).for_each(|(&param, arg)| self.define(param, arg));
        true
    }

    /// At a join, a reference stays in a register if every hot edge has it there. At the head of a loop, it goes in a
    /// register if the loop uses it and makes no call.
    fn agree(&mut self, live: &[Value], edges: &[OpenEdge], body: &FxHashSet<BlockId>) -> Roots {
        let mut used_in_loop = FxHashSet::default();
        let hot_body = || body.iter().filter(|&&id| !self.flow.cold[id]).map(|&id| &self.function.blocks[id]);
        if !hot_body().any(makes_call) {
            hot_body().for_each(|block| block.for_each_operand(|name| used_in_loop.extend([name])));
        }
        let mut roots = Roots::default();
        for &name in live {
            let mut hot_edges = edges.iter().filter(|edge| self.heat == Heat::Cold || edge.heat == Heat::Hot);
            let in_register = if body.is_empty() {
                hot_edges.all(|edge| edge.roots.get(name).register.is_some())
            } else {
                used_in_loop.contains(&name)
            };
            if self.liveness.slots[name].is_none() || in_register && roots.registers().count() < MAX_REGISTERS {
                let saved = edges.iter().all(|edge| edge.roots.get(name).saved);
                let register = Some(self.free_register(&roots));
                roots.0.push(Root { name, register, saved });
            } else if !self.liveness.is_crowded() {
                roots.0.push(Root::in_slot(name));
            }
        }
        roots
    }

    /// Moves the references from where they are to where `target` expects them.
    fn comply(&mut self, actual: &Roots, target: BlockId, expected: &Roots) {
        for &root in &actual.0 {
            if self.liveness.live_in[target].binary_search(&root.name).is_ok() && expected.get(root.name).saved {
                self.save(root);
            }
        }
        // All are read before any is defined, since two may swap their registers.
        let wanted = expected.0.iter().filter(|root| root.register.is_some());
        let values: Operands = wanted.map(|root| self.read(actual.get(root.name))).collect();
        expected.registers().zip(values).for_each(|(register, value)| self.builder.def_var(register, value));
    }
}

fn makes_call(block: &Block) -> bool {
    matches!(block.exit, Exit::Try(_)) || block.insts.iter().any(|inst| matches!(inst.op, Op::Call(..)))
}
