//! Questions about control flow. All but `reverse_postorder` expect a tidy function.

use crate::{Block, Exit, Function, Inlining, Inst, Op, Program, Value, ValueMap};
use cranelift_entity::{EntityRef, SecondaryMap};
use smallvec::SmallVec;

/// The reachable blocks. A branch's first target comes before its second.
pub fn reverse_postorder(function: &Function) -> Vec<Block> {
    let mut seen = vec![false; function.blocks.len()];
    let mut order = Vec::with_capacity(function.blocks.len());
    let mut stack = vec![(Block::ENTRY, function.blocks[Block::ENTRY].exit.successors())];
    while let Some((block, pending)) = stack.last_mut() {
        if let Some((&next, rest)) = pending.split_last() {
            *pending = rest;
            if !std::mem::replace(&mut seen[next.index()], true) {
                stack.push((next, function.blocks[next].exit.successors()));
            }
        } else {
            order.push(*block);
            stack.pop();
        }
    }
    order.reverse();
    order
}

pub type Predecessors = SecondaryMap<Block, SmallVec<[Block; 4]>>;

/// Each list is sorted.
pub fn predecessors(function: &Function) -> Predecessors {
    let mut predecessors = Predecessors::with_capacity(function.blocks.len());
    for (block, data) in &function.blocks {
        for &successor in data.exit.successors() {
            predecessors[successor].push(block);
        }
    }
    predecessors
}

/// A dominator tree that can grow at its leaves. Skew-binary skip links make each query logarithmic.
pub struct Dominators(Vec<Node>);

#[derive(Clone, Copy)]
struct Node {
    parent: Block,
    skip: Block,
    depth: u32,
}

impl Default for Dominators {
    fn default() -> Dominators {
        Dominators(vec![Node { parent: Block::ENTRY, skip: Block::ENTRY, depth: 0 }])
    }
}

impl Dominators {
    pub fn new(function: &Function, predecessors: &Predecessors) -> Dominators {
        let mut tree = Dominators::default();
        for block in function.blocks.keys().skip(1) {
            let forward = predecessors[block].iter().copied().filter(|&from| from < block);
            tree.push(forward.reduce(|a, b| tree.common(a, b)).unwrap_or(Block::ENTRY));
        }
        tree
    }

    fn node(&self, block: Block) -> Node {
        self.0[block.index()]
    }

    /// Adds the next block.
    pub fn push(&mut self, parent: Block) {
        let above = self.node(parent);
        let skipped = self.node(above.skip);
        let is_balanced = above.depth - skipped.depth == skipped.depth - self.node(skipped.skip).depth;
        self.0.push(Node { parent, skip: if is_balanced { skipped.skip } else { parent }, depth: above.depth + 1 });
    }

    pub fn parent(&self, block: Block) -> Option<Block> {
        (block != Block::ENTRY).then(|| self.node(block).parent)
    }

    fn ancestor(&self, mut block: Block, depth: u32) -> Block {
        while self.node(block).depth > depth {
            let node = self.node(block);
            block = if self.node(node.skip).depth >= depth { node.skip } else { node.parent };
        }
        block
    }

    pub fn dominates(&self, above: Block, below: Block) -> bool {
        above == below || (above < below && self.ancestor(below, self.node(above).depth) == above)
    }

    /// The nearest block that dominates both.
    pub fn common(&self, a: Block, b: Block) -> Block {
        let depth = self.node(a).depth.min(self.node(b).depth);
        let (mut a, mut b) = (self.ancestor(a, depth), self.ancestor(b, depth));
        while a != b {
            let (left, right) = (self.node(a), self.node(b));
            (a, b) = if left.skip == right.skip { (left.parent, right.parent) } else { (left.skip, right.skip) };
        }
        a
    }
}

/// The nest of loops, each named by its header.
pub struct Loops {
    innermost: SecondaryMap<Block, Option<Block>>,
    outer: SecondaryMap<Block, Option<Block>>,
}

impl Loops {
    pub fn new(function: &Function, predecessors: &Predecessors) -> Loops {
        let mut loops = Loops { innermost: SecondaryMap::new(), outer: SecondaryMap::new() };
        for header in function.blocks.keys().rev() {
            let mut pending: Vec<Block> = predecessors[header].iter().copied().filter(|&from| from >= header).collect();
            if !pending.is_empty() {
                loops.innermost[header] = Some(header);
            }
            while let Some(mut block) = pending.pop() {
                if let Some(outermost) = loops.around(block).last() {
                    if outermost == header {
                        continue;
                    }
                    loops.outer[outermost] = Some(header);
                    block = outermost;
                } else {
                    loops.innermost[block] = Some(header);
                }
                pending.extend(predecessors[block].iter().filter(|&&from| from < block));
            }
        }
        loops
    }

    pub fn innermost(&self, block: Block) -> Option<Block> {
        self.innermost[block]
    }

    /// The loops that hold a block, from the inside out.
    pub fn around(&self, block: Block) -> impl Iterator<Item = Block> + '_ {
        std::iter::successors(self.innermost[block], |&header| self.outer[header])
    }

    pub fn contains(&self, header: Block, block: Block) -> bool {
        self.around(block).any(|around| around == header)
    }
}

/// The blocks from which every path ends in a panic.
pub fn doomed_blocks(function: &Function) -> SecondaryMap<Block, bool> {
    let mut doomed = SecondaryMap::with_capacity(function.blocks.len());
    for (block, data) in function.blocks.iter().rev() {
        doomed[block] = !matches!(data.exit, Exit::Return(_) | Exit::Throw(_))
            && data.exit.successors().iter().all(|&successor| doomed[successor]);
    }
    doomed
}

/// The sides of branches that call a cold function, and then return or join a path that does not.
pub fn cold_detours(function: &Function, program: &Program) -> SecondaryMap<Block, bool> {
    let is_cold = |inst: &Inst| matches!(inst.op, Op::Call(id) if program.functions[id].hint == Some(Inlining::Cold));
    let mut detours = SecondaryMap::new();
    if !function.insts().any(is_cold) {
        return detours;
    }
    let predecessors = predecessors(function);
    for (block, data) in &function.blocks {
        let is_side =
            matches!(predecessors[block][..], [from] if matches!(function.blocks[from].exit, Exit::Branch(..)));
        let rejoins = |&next: &Block| predecessors[next].iter().any(|&other| other != block && other < next);
        detours[block] = is_side && data.exit.successors().iter().all(rejoins) && data.insts.iter().any(is_cold);
    }
    detours
}

/// Where each value is defined: its block, and the position of its instruction unless it is a parameter.
pub struct Definitions(ValueMap<(Block, Option<u32>)>);

impl Definitions {
    pub fn new(function: &Function) -> Definitions {
        let mut places = ValueMap::new(function, (Block::ENTRY, None));
        for (block, data) in &function.blocks {
            data.params.iter().for_each(|&param| places[param] = (block, None));
            data.insts.iter().zip(0..).for_each(|(inst, position)| places[inst.result] = (block, Some(position)));
        }
        Definitions(places)
    }

    /// A constant counts as defined on entry.
    pub fn block(&self, value: Value) -> Block {
        self.0.get(value).map_or(Block::ENTRY, |place| place.0)
    }

    pub fn inst<'f>(&self, function: &'f Function, value: Value) -> Option<&'f Inst> {
        let &(block, position) = self.0.get(value)?;
        Some(&function.blocks[block].insts[position? as usize])
    }
}

/// Numbers the strongly connected components of a graph, by Tarjan's algorithm without recursion.
pub fn components(edges: &[Vec<usize>]) -> Vec<usize> {
    const NONE: usize = usize::MAX;
    let (mut component, mut number, mut low) = (vec![NONE; edges.len()], vec![NONE; edges.len()], vec![0; edges.len()]);
    let (mut open, mut count) = (Vec::new(), 0);
    let mut path = Vec::new();
    for root in 0..edges.len() {
        if number[root] == NONE {
            path.push((root, 0));
        }
        while let Some((node, next)) = path.pop() {
            if next == 0 {
                (number[node], low[node]) = (count, count);
                count += 1;
                open.push(node);
            }
            if let Some(&target) = edges[node].get(next) {
                path.push((node, next + 1));
                if number[target] == NONE {
                    path.push((target, 0));
                } else if component[target] == NONE {
                    low[node] = low[node].min(number[target]);
                }
            } else if low[node] == number[node] {
                while component[node] == NONE {
                    open.pop().into_iter().for_each(|member| component[member] = node);
                }
            } else if let Some(&(parent, _)) = path.last() {
                low[parent] = low[parent].min(low[node]);
            }
        }
    }
    component
}

#[cfg(test)]
mod tests {
    use super::{Dominators, components};
    use crate::Block;
    use cranelift_entity::EntityRef;

    #[test]
    fn dominator_queries_agree_with_walking_up_the_tree() {
        let parent = |index: usize| if index.is_multiple_of(7) { index / 2 } else { index - 1 };
        let path = |index: usize| std::iter::successors(Some(index), |&at| (at > 0).then(|| parent(at)));
        let mut tree = Dominators::default();
        (1..200).for_each(|index| tree.push(Block::new(parent(index))));
        for (a, b) in (0..200).flat_map(|a| (0..200).map(move |b| (a, b))) {
            let common = path(a).find(|&above| path(b).any(|other| other == above)).unwrap();
            assert_eq!(tree.common(Block::new(a), Block::new(b)), Block::new(common));
            assert_eq!(tree.dominates(Block::new(a), Block::new(b)), common == a);
        }
    }

    #[test]
    fn components_are_the_cycles() {
        let component = components(&[vec![1], vec![2, 3], vec![1], vec![4], vec![5], vec![3, 6], vec![], vec![2]]);
        let together = |node: usize| (0..8).filter(|&other| component[other] == component[node]).collect::<Vec<_>>();
        assert_eq!([0, 1, 3, 6, 7].map(together), [vec![0], vec![1, 2], vec![3, 4, 5], vec![6], vec![7]]);
    }
}
