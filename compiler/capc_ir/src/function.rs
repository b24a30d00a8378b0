//! Functions, blocks and values.

use crate::{Block, FuncId, Inlining, Op, Rep, Scalar, ShapeId, TryKind};
use capc_span::{Span, Symbol};
use cranelift_entity::PrimaryMap;
use smallvec::SmallVec;

/// A constant of the program, or a parameter or result in one function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(u32);

pub type Values = SmallVec<[Value; 4]>;

impl Value {
    /// The bits from here up are zero for a local value, and give the representation of a constant.
    const REP_SHIFT: u32 = 28;

    pub(crate) const fn constant(index: usize, rep: Rep) -> Value {
        let code = match rep {
            Rep::Word => 1,
            Rep::Raw(scalar) => scalar as u32 + 2,
        };
        Value(code << Value::REP_SHIFT | index as u32)
    }

    pub fn is_constant(self) -> bool {
        self.0 >> Value::REP_SHIFT != 0
    }

    pub(crate) fn constant_index(self) -> Option<usize> {
        self.is_constant().then_some((self.0 & ((1 << Value::REP_SHIFT) - 1)) as usize)
    }

    /// Its index among the values of its function, unless it is a constant.
    pub fn local(self) -> Option<usize> {
        (!self.is_constant()).then_some(self.0 as usize)
    }

    /// The index of a value that is known to be local.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub struct Local {
    pub rep: Rep,
    /// Holds wherever the value is defined.
    pub shape: ShapeId,
    pub name: Option<Symbol>,
}

impl From<Rep> for Local {
    fn from(rep: Rep) -> Local {
        Local { rep, shape: ShapeId::UNKNOWN, name: None }
    }
}

/// Nothing jumps to the entry block, whose parameters are the function's. Every loop has one header.
#[derive(Clone)]
pub struct Function {
    pub name: Symbol,
    pub span: Span,
    pub hint: Option<Inlining>,
    pub result: Rep,
    /// What it returns in further registers, through `Op::WithExtras` or a tail call. It is then never inlined.
    pub extra_results: Vec<Rep>,
    pub locals: Vec<Local>,
    pub blocks: PrimaryMap<Block, BlockData>,
}

#[derive(Clone, Default)]
pub struct BlockData {
    pub params: Values,
    pub insts: Vec<Inst>,
    pub exit: Exit,
    pub exit_span: Span,
}

#[derive(Clone)]
pub struct Inst {
    pub result: Value,
    pub op: Op,
    pub args: Values,
    pub span: Span,
}

/// Only a `Jump` may lead to a block that has another way in.
#[derive(Clone, Default)]
pub enum Exit {
    Jump(Block, Values),
    Branch(Value, [Block; 2]),
    Return(Value),
    Try(Box<Try>),
    /// A capability and a payload.
    Throw([Value; 2]),
    #[default]
    Unreachable,
}

/// As `capc_machine::Try`.
#[derive(Clone)]
pub struct Try {
    pub kind: TryKind,
    pub body: FuncId,
    pub args: Values,
    /// Where a return leads, and where a throw does.
    pub targets: [Block; 2],
}

impl Block {
    pub const ENTRY: Block = Block(0);
}

impl Exit {
    pub fn successors(&self) -> &[Block] {
        match self {
            Exit::Jump(target, _) => std::slice::from_ref(target),
            Exit::Branch(_, targets) => targets,
            Exit::Try(attempt) => &attempt.targets,
            Exit::Return(_) | Exit::Throw(_) | Exit::Unreachable => &[],
        }
    }

    pub fn successors_mut(&mut self) -> &mut [Block] {
        match self {
            Exit::Jump(target, _) => std::slice::from_mut(target),
            Exit::Branch(_, targets) => targets,
            Exit::Try(attempt) => &mut attempt.targets,
            Exit::Return(_) | Exit::Throw(_) | Exit::Unreachable => &mut [],
        }
    }

    pub fn operands(&self) -> &[Value] {
        match self {
            Exit::Jump(_, args) => args,
            Exit::Branch(value, _) | Exit::Return(value) => std::slice::from_ref(value),
            Exit::Try(attempt) => &attempt.args,
            Exit::Throw(operands) => operands,
            Exit::Unreachable => &[],
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Value] {
        match self {
            Exit::Jump(_, args) => args,
            Exit::Branch(value, _) | Exit::Return(value) => std::slice::from_mut(value),
            Exit::Try(attempt) => &mut attempt.args,
            Exit::Throw(operands) => operands,
            Exit::Unreachable => &mut [],
        }
    }

    /// The arguments of a jump. Every predecessor of a block that has several ends in one.
    pub fn jump_args(&mut self) -> &mut Values {
        match self {
            Exit::Jump(_, args) => args,
            _ => unreachable!("only jumps pass arguments"),
        }
    }
}

impl BlockData {
    pub fn operands(&self) -> impl Iterator<Item = Value> + '_ {
        self.insts.iter().flat_map(|inst| inst.args.iter()).chain(self.exit.operands()).copied()
    }

    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        self.insts.iter_mut().flat_map(|inst| inst.args.iter_mut()).chain(self.exit.operands_mut())
    }

    pub fn defined(&self) -> impl Iterator<Item = Value> + '_ {
        self.params.iter().copied().chain(self.insts.iter().map(|inst| inst.result))
    }

    /// Replaces the values that it uses, and those that it defines.
    pub fn rename(&mut self, new_name: impl Fn(Value) -> Value) {
        self.operands_mut().for_each(|operand| *operand = new_name(*operand));
        let defined = self.params.iter_mut().chain(self.insts.iter_mut().map(|inst| &mut inst.result));
        defined.for_each(|value| *value = new_name(*value));
    }

    pub fn tail_call(&self) -> Option<&Inst> {
        let last = self.insts.last()?;
        (last.op.is_call() && matches!(self.exit, Exit::Return(value) if value == last.result)).then_some(last)
    }
}

impl Function {
    pub fn new(name: Symbol, span: Span, result: Rep) -> Function {
        let blocks = [BlockData::default()].into_iter().collect();
        Function { name, span, hint: None, result, extra_results: Vec::new(), locals: Vec::new(), blocks }
    }

    /// One of the same name, hint and results, that has no parameters and no code yet.
    pub fn blank_copy(&self) -> Function {
        let extra_results = self.extra_results.clone();
        Function { hint: self.hint, extra_results, ..Function::new(self.name, self.span, self.result) }
    }

    pub fn params(&self) -> &[Value] {
        &self.blocks[Block::ENTRY].params
    }

    pub fn param_reps(&self) -> impl Iterator<Item = Rep> + '_ {
        self.params().iter().map(|&param| self.rep(param))
    }

    pub fn rep(&self, value: Value) -> Rep {
        match value.0 >> Value::REP_SHIFT {
            0 => self[value].rep,
            1 => Rep::Word,
            code => Rep::Raw(Scalar::ALL[code as usize - 2]),
        }
    }

    pub fn insts(&self) -> impl Iterator<Item = &Inst> {
        self.blocks.values().flat_map(|block| &block.insts)
    }

    /// A measure of the code that it will take.
    pub fn size(&self) -> usize {
        self.blocks.values().map(|block| block.insts.len() + usize::from(!matches!(block.exit, Exit::Jump(..)))).sum()
    }

    pub fn use_counts(&self) -> ValueMap<u32> {
        let mut uses = ValueMap::new(self, 0);
        for operand in self.blocks.values().flat_map(BlockData::operands).filter(|operand| !operand.is_constant()) {
            uses[operand] += 1;
        }
        uses
    }

    pub fn add_block(&mut self) -> Block {
        self.blocks.push(BlockData::default())
    }

    pub fn add_local(&mut self, local: impl Into<Local>) -> Value {
        self.locals.push(local.into());
        Value(self.locals.len() as u32 - 1)
    }

    pub fn add_param(&mut self, block: Block, local: impl Into<Local>) -> Value {
        let param = self.add_local(local);
        self.blocks[block].params.push(param);
        param
    }

    /// An instruction with a new result, for the caller to place.
    pub fn inst(&mut self, op: Op, args: &[Value], local: impl Into<Local>, span: Span) -> Inst {
        Inst { result: self.add_local(local), op, args: Values::from_slice(args), span }
    }

    pub fn append(&mut self, block: Block, op: Op, args: &[Value], local: impl Into<Local>, span: Span) -> Value {
        let inst = self.inst(op, args, local, span);
        let result = inst.result;
        self.blocks[block].insts.push(inst);
        result
    }

    pub fn close(&mut self, block: Block, exit: Exit, span: Span) {
        self.blocks[block].exit = exit;
        self.blocks[block].exit_span = span;
    }

    /// Takes an instruction out of its block, which is left open there. What followed moves to a new block, whose
    /// parameter is the instruction's result.
    pub fn split_at(&mut self, block: Block, position: usize) -> (Inst, Block) {
        let data = &mut self.blocks[block];
        let (insts, inst) = (data.insts.split_off(position + 1), data.insts.remove(position));
        let (exit, exit_span) = (std::mem::take(&mut data.exit), data.exit_span);
        let rest = self.blocks.push(BlockData { params: Values::from_slice(&[inst.result]), insts, exit, exit_span });
        (inst, rest)
    }

    /// Ends a block with a branch, and gives the new blocks for true and for false.
    pub fn branch(&mut self, block: Block, condition: Value, span: Span) -> [Block; 2] {
        let sides = [self.add_block(), self.add_block()];
        self.close(block, Exit::Branch(condition, sides), span);
        sides
    }

    /// Appends what turns a value into the given representation. One raw form never needs to become another
    /// in code that can run, so any conversion will do for that.
    pub fn convert(&mut self, block: Block, mut value: Value, to: Rep, span: Span) -> Value {
        let from = self.rep(value);
        if from != to {
            if let Rep::Raw(scalar) = from {
                value = self.append(block, Op::Wrap(scalar), &[value], Rep::Word, span);
            }
            if let Rep::Raw(scalar) = to {
                value = self.append(block, Op::Unwrap(scalar), &[value], to, span);
            }
        }
        value
    }
}

impl std::ops::Index<Value> for Function {
    type Output = Local;

    fn index(&self, value: Value) -> &Local {
        &self.locals[value.index()]
    }
}

impl std::ops::IndexMut<Value> for Function {
    fn index_mut(&mut self, value: Value) -> &mut Local {
        &mut self.locals[value.index()]
    }
}

/// A table with an entry for each local value of a function.
#[derive(Clone)]
pub struct ValueMap<T>(Vec<T>);

impl<T: Clone> ValueMap<T> {
    pub fn new(function: &Function, initial: T) -> ValueMap<T> {
        ValueMap(vec![initial; function.locals.len()])
    }

    /// Nothing for a constant, or for a value that is younger than the table.
    pub fn get(&self, value: Value) -> Option<&T> {
        self.0.get(value.index())
    }

    pub fn get_mut(&mut self, value: Value) -> Option<&mut T> {
        self.0.get_mut(value.index())
    }
}

impl<T> std::ops::Index<Value> for ValueMap<T> {
    type Output = T;

    fn index(&self, value: Value) -> &T {
        &self.0[value.index()]
    }
}

impl<T> std::ops::IndexMut<Value> for ValueMap<T> {
    fn index_mut(&mut self, value: Value) -> &mut T {
        &mut self.0[value.index()]
    }
}

/// Values that are to be replaced by others.
pub struct Aliases(ValueMap<Option<Value>>);

impl Aliases {
    pub fn new(function: &Function) -> Aliases {
        Aliases(ValueMap::new(function, None))
    }

    pub fn insert(&mut self, old: Value, new: Value) {
        self.0[old] = Some(new);
    }

    pub fn contains(&self, value: Value) -> bool {
        matches!(self.0.get(value), Some(Some(_)))
    }

    pub fn resolve(&mut self, mut value: Value) -> Value {
        let mut root = value;
        while let Some(&Some(next)) = self.0.get(root) {
            root = next;
        }
        while value != root {
            value = self.0[value].replace(root).unwrap_or(root);
        }
        root
    }

    pub fn apply(&mut self, function: &mut Function) {
        for operand in function.blocks.values_mut().flat_map(BlockData::operands_mut) {
            *operand = self.resolve(*operand);
        }
    }
}
