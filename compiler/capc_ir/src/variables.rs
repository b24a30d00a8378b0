//! Puts variables that are assigned in several blocks into SSA form, by looking backwards from each read.
//!
//! This is the algorithm of Braun et al., "Simple and efficient construction of static single assignment form",
//! for a finished graph. It leaves redundant parameters for `tidy` to remove.

use crate::{Block, Function, Local, Program, Value, cfg};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::collections::VecDeque;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Variable(u32);

#[derive(Default)]
pub struct Variables {
    /// Each with its value where nothing has assigned it.
    declared: Vec<(Local, Value)>,
    at_end: FxHashMap<(Variable, Block), Value>,
    at_start: FxHashMap<(Variable, Block), Value>,
    /// New parameters, whose arguments are still to be passed.
    unfilled: VecDeque<(Variable, Block)>,
}

impl Variables {
    pub fn declare(&mut self, local: Local, program: &mut Program) -> Variable {
        self.declared.push((local, program.constants.zero(local.rep)));
        Variable(self.declared.len() as u32 - 1)
    }

    pub fn assign(&mut self, variable: Variable, block: Block, value: Value) {
        self.at_end.insert((variable, block), value);
    }

    /// The latest value assigned in this very block.
    pub fn assigned(&self, variable: Variable, block: Block) -> Option<Value> {
        self.at_end.get(&(variable, block)).copied()
    }

    /// The value on entry to a block. All assignments must have been made.
    pub fn read(
        &mut self,
        variable: Variable,
        start: Block,
        function: &mut Function,
        predecessors: &cfg::Predecessors,
    ) -> Value {
        let (local, unassigned) = self.declared[variable.0 as usize];
        let mut path = SmallVec::<[Block; 8]>::new();
        let mut block = start;
        let value = loop {
            if let Some(&value) = self.at_start.get(&(variable, block)) {
                break value;
            }
            path.push(block);
            match predecessors[block][..] {
                [] => break unassigned,
                [only] => match self.assigned(variable, only) {
                    Some(value) => break value,
                    None => block = only,
                },
                _ => {
                    self.unfilled.push_back((variable, block));
                    break function.add_param(block, local);
                }
            }
        };
        self.at_start.extend(path.into_iter().map(|block| ((variable, block), value)));
        value
    }

    /// Replaces each operand for which `variable_of` gives a variable by its value on entry to that block, and
    /// finishes.
    pub fn replace_operands(
        mut self,
        function: &mut Function,
        predecessors: &cfg::Predecessors,
        variable_of: impl Fn(Value, Block) -> Option<Variable>,
    ) {
        for block in function.blocks.keys() {
            let mut operands: Vec<Value> = function.blocks[block].operands().collect();
            for operand in &mut operands {
                if let Some(variable) = variable_of(*operand, block) {
                    *operand = self.read(variable, block, function, predecessors);
                }
            }
            function.blocks[block].operands_mut().zip(operands).for_each(|(old, new)| *old = new);
        }
        self.finish(function, predecessors);
    }

    pub fn finish(mut self, function: &mut Function, predecessors: &cfg::Predecessors) {
        while let Some((variable, block)) = self.unfilled.pop_front() {
            for &from in &predecessors[block] {
                let value =
                    self.assigned(variable, from).unwrap_or_else(|| self.read(variable, from, function, predecessors));
                function.blocks[from].exit.jump_args().push(value);
            }
        }
    }
}
