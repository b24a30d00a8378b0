//! Makes Cranelift's blocks, and the small branches within one instruction of the machine IR.

use super::Translator;
use capc_machine::BlockId;
use cranelift_codegen::ir::{self, InstBuilder};
use smallvec::SmallVec;

/// Cold code goes to the end of its function, and has the last claim on registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Heat {
    Hot,
    Cold,
}

/// The heat of the two ways out of a condition.
pub const EITHER_WAY: [Heat; 2] = [Heat::Hot, Heat::Hot];
pub const USUALLY_TRUE: [Heat; 2] = [Heat::Hot, Heat::Cold];

pub fn block_args(values: &[ir::Value]) -> SmallVec<[ir::BlockArg; 6]> {
    values.iter().map(|&value| value.into()).collect()
}

impl Translator<'_> {
    pub(super) fn heat_of(&self, block: BlockId) -> Heat {
        if self.flow.cold[block] { Heat::Cold } else { Heat::Hot }
    }

    /// Within a cold block of the machine IR, every block is cold.
    pub(super) fn new_block(&mut self, heat: Heat) -> ir::Block {
        let block = self.builder.create_block();
        if heat == Heat::Cold || self.heat == Heat::Cold {
            self.builder.set_cold_block(block);
        }
        block
    }

    /// Starts to fill a block, all of whose predecessors have their branches.
    pub(super) fn go_to(&mut self, block: ir::Block) {
        self.builder.seal_block(block);
        self.builder.switch_to_block(block);
    }

    pub(super) fn jump(&mut self, block: ir::Block, args: &[ir::Value]) {
        self.ins().jump(block, &block_args(args));
    }

    /// Ends the block, and returns the two that follow: for the condition being true, and for it being false.
    pub(super) fn fork(&mut self, condition: ir::Value, heats: [Heat; 2]) -> [ir::Block; 2] {
        let [then, otherwise] = heats.map(|heat| self.new_block(heat));
        self.ins().brif(condition, then, &[], otherwise, &[]);
        [then, otherwise]
    }

    /// Cold code may have branches of its own, whose blocks are then cold too.
    fn with_heat<T>(&mut self, heat: Heat, code: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.heat;
        self.heat = if heat == Heat::Cold { heat } else { outer };
        let result = code(self);
        self.heat = outer;
        result
    }

    /// The result of one of two pieces of code, neither of which may load a reference from its slot.
    pub(super) fn choose(
        &mut self,
        condition: ir::Value,
        heats: [Heat; 2],
        then: impl FnOnce(&mut Self) -> ir::Value,
        otherwise: impl FnOnce(&mut Self) -> ir::Value,
    ) -> ir::Value {
        let [then_block, otherwise_block] = self.fork(condition, heats);
        let join = self.new_block(Heat::Hot);
        self.go_to(then_block);
        let value = self.with_heat(heats[0], then);
        let result = self.builder.append_block_param(join, self.builder.func.dfg.value_type(value));
        self.jump(join, &[value]);
        self.go_to(otherwise_block);
        let value = self.with_heat(heats[1], otherwise);
        self.jump(join, &[value]);
        self.go_to(join);
        result
    }
}
