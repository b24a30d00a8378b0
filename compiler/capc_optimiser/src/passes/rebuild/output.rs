//! The function being rebuilt, with what is known at the point that it has reached.

use crate::analyses::summary::Summary;
use capc_ir::cfg::Dominators;
use capc_ir::{Block, Exit, FieldId, Function, Inst, Local, Op, Program, Rep, ShapeId, Value};
use capc_span::Span;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Field(FieldId),
    /// The element at an index, in an array that holds this representation.
    Element(Rep, Value),
}

impl Place {
    fn may_overlap(self, other: Place) -> bool {
        self == other || matches!((self, other), (Place::Element(a, _), Place::Element(b, _)) if a == b)
    }
}

/// Mutable places, each with its object or array and with what it holds.
pub type Memory = SmallVec<[(Place, Value, Value); 4]>;

const MAX_MEMORY: usize = 16;
/// How many of the latest facts about a value are searched for one that holds here.
const MAX_FACTS_SEARCHED: usize = 8;

#[derive(Clone, Copy)]
struct Notes {
    block: Block,
    position: Option<u32>,
    latest_fact: Option<u32>,
}

/// A value has this shape in the blocks that `block` dominates.
struct Fact {
    block: Block,
    shape: ShapeId,
    earlier: Option<u32>,
}

pub struct Output {
    pub function: Function,
    pub block: Block,
    pub memory: Memory,
    pub dominators: Dominators,
    notes: Vec<Notes>,
    facts: Vec<Fact>,
    computed: FxHashMap<(Op, [Value; 3]), (Block, Value)>,
}

fn key(op: Op, args: &[Value]) -> (Op, [Value; 3]) {
    (op, std::array::from_fn(|position| args.get(position).copied().unwrap_or(Value::UNIT)))
}

impl Output {
    pub fn like(source: &Function) -> Output {
        Output {
            function: source.blank_copy(),
            block: Block::ENTRY,
            memory: Memory::new(),
            dominators: Dominators::default(),
            notes: Vec::with_capacity(source.locals.len()),
            facts: Vec::new(),
            computed: FxHashMap::default(),
        }
    }

    pub fn add_block(&mut self, dominator: Block) -> Block {
        self.dominators.push(dominator);
        self.function.add_block()
    }

    pub fn add_param(&mut self, block: Block, local: Local) -> Value {
        self.notes.push(Notes { block, position: None, latest_fact: None });
        self.function.add_param(block, local)
    }

    pub fn append(&mut self, op: Op, args: &[Value], local: Local, span: Span) -> Value {
        let position = Some(self.function.blocks[self.block].insts.len() as u32);
        self.notes.push(Notes { block: self.block, position, latest_fact: None });

        self.function.append(self.block, op, args, local, span)
    }

    pub fn close(&mut self, exit: Exit, span: Span) {
        self.function.close(self.block, exit, span);
    }

    pub fn definition(&self, value: Value) -> Option<&Inst> {
        let notes = self.notes.get(value.index())?;
        Some(&self.function.blocks[notes.block].insts[notes.position? as usize])
    }

    /// The operand of the instruction that defines a value, if that is this unary operation.
    pub fn operand_of(&self, value: Value, op: Op) -> Option<Value> {
        self.definition(value).filter(|inst| inst.op == op).map(|inst| inst.args[0])
    }

    pub fn remember(&mut self, op: Op, args: &[Value], result: Value) {
        self.computed.insert(key(op, args), (self.block, result));
    }

    /// The result of the same operation, if it has run on every path to here.
    pub fn recall(&self, op: Op, args: &[Value]) -> Option<Value> {
        let &(block, result) = self.computed.get(&key(op, args))?;
        self.dominators.dominates(block, self.block).then_some(result)
    }

    pub fn load(&self, place: Place, object: Value) -> Option<Value> {
        self.memory.iter().find(|entry| (entry.0, entry.1) == (place, object)).map(|entry| entry.2)
    }

    pub fn note_content(&mut self, place: Place, object: Value, content: Value) {
        if self.memory.len() == MAX_MEMORY {
            self.memory.remove(0);
        }
        self.memory.push((place, object, content));
    }

    pub fn note_store(&mut self, place: Place, object: Value, content: Value) {
        let is_new = |value| self.definition(value).is_some_and(|inst| matches!(inst.op, Op::New(_)));
        let is_distinct = |other| other != object && is_new(other) && is_new(object);
        self.memory =
            self.memory.iter().copied().filter(|entry| !entry.0.may_overlap(place) || is_distinct(entry.1)).collect();
        self.note_content(place, object, content);
    }

    pub fn forget_elements(&mut self) {
        self.memory.retain(|entry| matches!(entry.0, Place::Field(_)));
    }

    /// Forgets what code with this summary may change.
    pub fn forget_after(&mut self, callee: Option<&Summary>) {
        if callee.is_none_or(|callee| callee.writes_fields) { self.memory.clear() } else { self.forget_elements() }
    }

    /// The shape of a local value here.
    pub fn shape(&self, value: Value) -> ShapeId {
        let Some(notes) = self.notes.get(value.index()) else { return ShapeId::UNKNOWN };
        let fact = |index: Option<u32>| index.map(|index| &self.facts[index as usize]);
        let mut facts =
            std::iter::successors(fact(notes.latest_fact), |later| fact(later.earlier)).take(MAX_FACTS_SEARCHED);
        let holding = facts.find(|fact| self.dominators.dominates(fact.block, self.block));
        holding.map_or(self.function[value].shape, |fact| fact.shape)
    }

    pub fn assume(&mut self, block: Block, value: Value, shape: ShapeId) {
        if let Some(notes) = self.notes.get_mut(value.index()) {
            let earlier = notes.latest_fact.replace(self.facts.len() as u32);
            self.facts.push(Fact { block, shape, earlier });
        }
    }

    /// Passes on what the source said of a value to the one that now stands for it.
    pub fn inherit(&mut self, value: Value, source: Local, program: &Program) {
        if value.is_constant() {
            return;
        }
        self.function[value].name = self.function[value].name.or(source.name);
        let current = self.shape(value);
        if program.sharper(current, source.shape) == current {
            return;
        }
        let notes = self.notes[value.index()];
        if notes.block == self.block && notes.position.is_some() && notes.latest_fact.is_none() {
            self.function[value].shape = source.shape;
        } else {
            self.assume(self.block, value, source.shape);
        }
    }
}
