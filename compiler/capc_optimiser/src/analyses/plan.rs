//! Where a function's loops and rare paths lie, and how long its values live.

use capc_ir::{Block, Function, ValueMap, cfg};
use cranelift_entity::SecondaryMap;

pub struct Plan {
    pub is_header: SecondaryMap<Block, bool>,
    pub is_in_loop: SecondaryMap<Block, bool>,
    /// Whether every path from a block ends in a panic.
    pub is_doomed: SecondaryMap<Block, bool>,
    pub last_use: ValueMap<Block>,
    pub has_loop: bool,
}

impl Plan {
    pub fn new(function: &Function) -> Plan {
        let (mut is_header, mut is_in_loop) = (SecondaryMap::new(), SecondaryMap::new());
        let mut last_use = ValueMap::new(function, Block::ENTRY);
        for (block, data) in &function.blocks {
            data.operands().filter(|operand| !operand.is_constant()).for_each(|operand| last_use[operand] = block);
        }
        // Takes every block between a header and its last back edge to be in the loop.
        let mut earliest_header = None;
        for (block, data) in function.blocks.iter().rev() {
            for &header in data.exit.successors().iter().filter(|&&target| target <= block) {
                is_header[header] = true;
                earliest_header = Some(earliest_header.map_or(header, |earliest: Block| earliest.min(header)));
            }
            is_in_loop[block] = earliest_header.is_some_and(|header| header <= block);
        }
        let (is_doomed, has_loop) = (cfg::doomed_blocks(function), earliest_header.is_some());
        Plan { is_header, is_in_loop, is_doomed, last_use, has_loop }
    }
}
