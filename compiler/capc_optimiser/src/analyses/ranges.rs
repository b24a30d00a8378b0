//! Finds the indices that lie in an array's bounds.
//!
//! An index must be natural, that is, not negative, and below the length. The second comes from a branch on `i < n`
//! that dominates the use. The first needs induction around a loop: `i` is natural if it starts so and each step keeps
//! it so. So every block parameter is first taken to be natural, and sweeps take that back from each one that receives
//! a value that is not, until nothing changes.

use capc_ir::{Block, Exit, Function, Inst, Op, Prim, Program, Value, ValueMap, cfg};
use rustc_hash::FxHashMap;

const MAX_SWEEPS: usize = 8;
/// How many of the latest comparisons of a value are looked at.
const MAX_BOUNDS: usize = 8;

pub struct Ranges<'a> {
    function: &'a Function,
    program: &'a Program,
    dominators: cfg::Dominators,
    definitions: cfg::Definitions,
    /// For a value, the blocks in which it is less than some other one.
    upper_bounds: FxHashMap<Value, Vec<(Block, Value)>>,
    may_be_negative: ValueMap<bool>,
}

impl<'a> Ranges<'a> {
    /// Nothing if the signs don't settle in time.
    pub fn new(function: &'a Function, program: &'a Program) -> Option<Ranges<'a>> {
        let dominators = cfg::Dominators::new(function, &cfg::predecessors(function));
        let definitions = cfg::Definitions::new(function);
        let mut upper_bounds: FxHashMap<Value, Vec<(Block, Value)>> = FxHashMap::default();
        for data in function.blocks.values() {
            if let Exit::Branch(condition, [then, _]) = data.exit
                && let Some(test) =
                    definitions.inst(function, condition).filter(|test| test.op == Op::Prim(Prim::IntLt))
            {
                upper_bounds.entry(test.args[0]).or_default().push((then, test.args[1]));
            }
        }
        let mut may_be_negative = ValueMap::new(function, false);
        function.params().iter().for_each(|&param| may_be_negative[param] = true);
        let mut ranges = Ranges { function, program, dominators, definitions, upper_bounds, may_be_negative };
        (0..MAX_SWEEPS).any(|_| !ranges.sweep()).then_some(ranges)
    }

    /// Marks the values that may be negative, given the marks so far. Tells whether it marked a parameter of a loop's
    /// header, which the blocks before the back edge had taken to be natural.
    fn sweep(&mut self) -> bool {
        let mut changed = false;
        for (block, data) in &self.function.blocks {
            data.insts.iter().for_each(|inst| self.may_be_negative[inst.result] = !self.yields_natural(inst, block));
            for &target in data.exit.successors() {
                for (position, &param) in self.function.blocks[target].params.iter().enumerate() {
                    let is_natural = matches!(&data.exit, Exit::Jump(_, args) if self.is_natural(args[position]));
                    changed |=
                        !is_natural && !std::mem::replace(&mut self.may_be_negative[param], true) && target <= block;
                }
            }
        }
        changed
    }

    fn is_natural(&self, value: Value) -> bool {
        self.may_be_negative
            .get(value)
            .map_or_else(|| self.program.constants.bits(value) >= Some(0), |negative| !negative)
    }

    fn yields_natural(&self, inst: &Inst, block: Block) -> bool {
        let Op::Prim(prim) = inst.op else { return false };
        let is_natural = |position: usize| self.is_natural(inst.args[position]);
        match prim {
            Prim::ArrayLength | Prim::StringLength | Prim::FrozenLength | Prim::CharToInt => true,
            Prim::IntAnd => is_natural(0) || is_natural(1),
            Prim::IntShr | Prim::IntUshr | Prim::IntRem => is_natural(0),
            Prim::IntDiv => is_natural(0) && is_natural(1),
            // `i < n` gives `i < Int.MaxValue`, so `i + 1` does not wrap around.
            Prim::IntAdd if self.program.constants.bits(inst.args[1]) == Some(1) => {
                is_natural(0) && self.bounds(inst.args[0], block).next().is_some()
            }
            _ => false,
        }
    }

    fn bounds(&self, value: Value, block: Block) -> impl Iterator<Item = Value> + '_ {
        let all = self.upper_bounds.get(&value).into_iter().flatten().rev().take(MAX_BOUNDS);
        all.filter(move |(scope, _)| self.dominators.dominates(*scope, block)).map(|(_, bound)| *bound)
    }

    pub fn is_within(&self, index: Value, array: Value, block: Block) -> bool {
        let definition = |value| self.definitions.inst(self.function, value);
        let is_length = |bound: Value| {
            definition(bound).is_some_and(|inst| inst.op == Op::Prim(Prim::ArrayLength) && inst.args[0] == array)
                || definition(array).is_some_and(|inst| matches!(inst.op, Op::ArrayNew(_)) && inst.args[0] == bound)
        };
        self.is_natural(index) && self.bounds(index, block).any(is_length)
    }
}
