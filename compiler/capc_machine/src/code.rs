//! Functions, blocks and instructions of the machine IR.

use crate::{
    BlockId, Constant, Element, FuncId, GlobalId, Lanes, LayoutId, Prim, Scalar, StaticId, TableId, Ty, Value,
};
use capc_span::Span;
use cranelift_entity::PrimaryMap;
use smallvec::SmallVec;

pub type Values = SmallVec<[Value; 4]>;

/// The first block is the entry: its parameters are the function's, and nothing jumps to it.
/// Definitions dominate their uses, and unreachable blocks are ignored.
#[derive(Clone, Debug, Default)]
pub struct Function {
    /// As debuggers and backtraces show it. It need not be unique.
    pub name: String,
    pub span: Span,
    pub results: Vec<Ty>,
    pub values: PrimaryMap<Value, Ty>,
    pub blocks: PrimaryMap<BlockId, Block>,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub params: Values,
    pub insts: Vec<Inst>,
    pub exit: Exit,
    pub exit_span: Span,
    /// Rarely run. A block that ends in `Exit::Unreachable` is taken to be so anyway.
    pub cold: bool,
}

#[derive(Clone, Debug)]
pub struct Inst {
    pub results: Values,
    pub op: Op,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Op {
    Const(Constant),
    /// Any primitive but `ArrayNew`, `ArrayGet`, `ArraySet`, `Throw`, `Break` and those of cells, with the types of
    /// `operand_ty`. `ToString`, `Equals` and `HashCode` ignore overrides. `Exit::Unreachable` must follow `Panic`.
    /// `StringConcat` takes two or more strings.
    Prim(Prim, Values),
    /// The second value if the first is not zero, or else the third.
    Select(Value, Value, Value),
    /// Makes the uniform word of a scalar, which allocates for `Long` and `Double`.
    Wrap(Scalar, Value),
    Unwrap(Scalar, Value),
    /// Tests any uniform word, and yields 0 or 1.
    Is(Test, Value),
    /// Whether two uniform words are the same word.
    Same(Value, Value),
    /// The index of a record's `LayoutId`, as an `I32`. It is negative for every other object.
    LayoutOf(Value),
    /// Panics with the static string if the value, an `I32` or a `Ref`, is zero.
    Require(Value, StaticId),

    /// Makes a record from its first fields. The others start as zero.
    New(LayoutId, Values),
    Load(Value, Field),
    /// Object, field, new content.
    Store(Value, Field, Value),
    LoadGlobal(GlobalId),
    StoreGlobal(GlobalId, Value),

    /// `kind` is an `Element::kind`. Panics if `length` is negative.
    NewArray {
        kind: Value,
        length: Value,
    },
    /// The `Element::kind` of an array.
    ArrayKind(Value),
    /// Panics on an unset element. It also reads a `Frozen`, whose elements are `Element::Ref`.
    ArrayGet(Access),
    ArraySet(Access, Value),
    Lanes(Box<Lanes>, Values),

    Call(Callee, Values),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Test {
    Scalar(Scalar),
    Unit,
    String,
    /// Neither tagged nor unset, so that `Op::LayoutOf` applies.
    Object,
    Unset,
    Set,
}

/// A field by its index in a layout that the object's own layout starts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub layout: LayoutId,
    pub index: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Access {
    pub element: Element,
    pub array: Value,
    pub index: Value,
    /// Whether the index may be out of bounds, which panics.
    pub checked: bool,
}

/// The types of a call's arguments and results are exactly those of the function that it reaches.
#[derive(Clone, Copy, Debug)]
pub enum Callee {
    Direct(FuncId),
    /// The address from a `Constant::Function`.
    Indirect(Value),
    /// The table's entry for the layout of this record, which is passed only if it is among the arguments too.
    Method(TableId, Value),
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub block: BlockId,
    pub args: Values,
}

#[derive(Clone, Debug, Default)]
pub enum Exit {
    Jump(Edge),
    /// Takes the first edge if the `I32` is not zero.
    Branch(Value, Edge, Edge),
    /// On an `I32`, with distinct cases and a default.
    Switch(Value, Vec<(i32, Edge)>, Edge),
    Return(Values),
    /// The callee has this function's result types.
    TailCall(Callee, Values),
    Try(Box<Try>),
    /// Capability and payload, both of type `Ref`.
    Throw(Value, Value),
    #[default]
    Unreachable,
}

/// A call that a throw can leave. No other edge leads to either of its blocks.
#[derive(Clone, Debug)]
pub struct Try {
    pub kind: TryKind,
    pub body: FuncId,
    pub args: Values,
    /// Its parameters receive the body's results.
    pub returned: BlockId,
    pub thrown: BlockId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TryKind {
    /// The body gets a new capability before its other arguments. `thrown` receives the payload of a throw to it.
    Catch,
    /// `thrown` receives the capability and the payload of any throw or panic that leaves the body. It runs the
    /// finalizer, and then passes both to `Exit::Throw`. It may not be left in any other way than by a throw.
    Finally,
}

impl Function {
    pub fn entry(&self) -> BlockId {
        BlockId::from_u32(0)
    }

    pub fn params(&self) -> &[Value] {
        &self.blocks[self.entry()].params
    }

    /// The reachable blocks, each after those that dominate it.
    pub fn reverse_postorder(&self) -> Vec<BlockId> {
        let mut seen = cranelift_entity::EntitySet::with_capacity(self.blocks.len());
        let mut order = Vec::new();
        let mut path = vec![(self.entry(), self.blocks[self.entry()].exit.successors())];
        while let Some((block, successors)) = path.last_mut() {
            match successors.pop() {
                Some(next) if seen.insert(next) => path.push((next, self.blocks[next].exit.successors())),
                Some(_) => {}
                None => {
                    order.push(*block);
                    path.pop();
                }
            }
        }
        order.reverse();
        order
    }
}

impl Block {
    pub fn for_each_operand(&self, mut visit: impl FnMut(Value)) {
        self.insts.iter().for_each(|inst| inst.op.for_each_operand(&mut visit));
        self.exit.for_each_operand(visit);
    }
}

impl Callee {
    fn operand(self) -> Option<Value> {
        match self {
            Callee::Direct(_) => None,
            Callee::Indirect(value) | Callee::Method(_, value) => Some(value),
        }
    }
}

impl Op {
    pub fn for_each_operand(&self, visit: impl FnMut(Value)) {
        match self {
            Op::Const(_) | Op::LoadGlobal(_) => {}
            Op::Prim(_, values) | Op::New(_, values) | Op::Lanes(_, values) => values.iter().copied().for_each(visit),
            Op::Select(a, b, c) => [*a, *b, *c].into_iter().for_each(visit),
            Op::Wrap(_, a)
            | Op::Unwrap(_, a)
            | Op::Is(_, a)
            | Op::LayoutOf(a)
            | Op::Require(a, _)
            | Op::Load(a, _)
            | Op::StoreGlobal(_, a)
            | Op::ArrayKind(a) => [*a].into_iter().for_each(visit),
            Op::Same(a, b) | Op::Store(a, _, b) | Op::NewArray { kind: a, length: b } => {
                [*a, *b].into_iter().for_each(visit)
            }
            Op::ArrayGet(access) => [access.array, access.index].into_iter().for_each(visit),
            Op::ArraySet(access, value) => [access.array, access.index, *value].into_iter().for_each(visit),
            Op::Call(callee, args) => callee.operand().into_iter().chain(args.iter().copied()).for_each(visit),
        }
    }
}

impl Exit {
    /// The edges that carry arguments, which those of a `Try` don't.
    pub fn edges(&self) -> SmallVec<[&Edge; 2]> {
        match self {
            Exit::Jump(edge) => [edge].into_iter().collect(),
            Exit::Branch(_, then, otherwise) => [then, otherwise].into(),
            Exit::Switch(_, cases, default) => cases.iter().map(|(_, edge)| edge).chain([default]).collect(),
            _ => SmallVec::new(),
        }
    }

    pub fn successors(&self) -> SmallVec<[BlockId; 2]> {
        match self {
            Exit::Try(attempt) => [attempt.returned, attempt.thrown].into(),
            _ => self.edges().iter().map(|edge| edge.block).collect(),
        }
    }

    pub fn for_each_operand(&self, mut visit: impl FnMut(Value)) {
        self.edges().iter().flat_map(|edge| edge.args.iter().copied()).for_each(&mut visit);
        match self {
            Exit::Jump(_) | Exit::Unreachable => {}
            Exit::Branch(value, ..) | Exit::Switch(value, ..) => visit(*value),
            Exit::Return(values) => values.iter().copied().for_each(visit),
            Exit::TailCall(callee, args) => callee.operand().into_iter().chain(args.iter().copied()).for_each(visit),
            Exit::Try(attempt) => attempt.args.iter().copied().for_each(visit),
            Exit::Throw(capability, payload) => [*capability, *payload].into_iter().for_each(visit),
        }
    }
}
