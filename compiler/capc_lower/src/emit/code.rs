//! Translates one function.

use super::{Emitter, records, ty};
use capc_core::Builtin;
use capc_ir::{self as ir, Block, BlockData, Exit, Inst, Op, Prim, Rep, Scalar, Value, ValueMap};
use capc_machine as m;
use capc_span::Span;
use cranelift_entity::{EntityRef, SecondaryMap};
use rustc_hash::FxHashMap;

pub struct Writer<'a, 'e> {
    pub emitter: &'e mut Emitter<'a>,
    pub source: &'a ir::Function,
    pub out: m::Function,
    pub block: m::BlockId,
    pub span: Span,
    pub uses: ValueMap<u32>,
    /// The blocks whose tests became cases of an earlier block's switch.
    pub absorbed: SecondaryMap<Block, bool>,
    values: ValueMap<Option<m::Value>>,
    /// Those that go with the result of a call, or with what is about to be returned.
    extras: FxHashMap<Value, m::Values>,
}

/// A source block begins in the machine block of the same number.
pub fn edge_to(block: Block) -> m::Edge {
    edge(m::BlockId::new(block.index()), &[])
}

pub fn edge(block: m::BlockId, args: &[m::Value]) -> m::Edge {
    m::Edge { block, args: args.into() }
}

pub fn translate(emitter: &mut Emitter, id: ir::FuncId) -> m::Function {
    let source = &*emitter.program.functions[id];
    let out = m::Function {
        name: source.name.to_string(),
        span: source.span,
        results: [source.result].iter().chain(&source.extra_results).copied().map(ty).collect(),
        values: Default::default(),
        blocks: source.blocks.values().map(|_| m::Block::default()).collect(),
    };
    let uses = source.use_counts();
    let (block, span, values) = (out.entry(), source.span, ValueMap::new(source, None));
    let (doomed, rare) = (ir::cfg::doomed_blocks(source), ir::cfg::cold_detours(source, emitter.program));
    let (absorbed, extras) = Default::default();
    let mut writer = Writer { emitter, source, out, block, span, uses, absorbed, values, extras };
    for (block, data) in &source.blocks {
        if !writer.absorbed[block] {
            writer.block = edge_to(block).block;
            writer.out.blocks[writer.block].cold = rare[block] || (doomed[block] && !doomed[Block::ENTRY]);
            writer.translate_block(id, block, data);
        }
    }
    writer.out
}

impl Writer<'_, '_> {
    pub fn push(&mut self, op: m::Op, ty: m::Ty) -> m::Value {
        let result = self.out.values.push(ty);
        self.out.blocks[self.block].insts.push(m::Inst { results: [result][..].into(), op, span: self.span });
        result
    }

    pub fn effect(&mut self, op: m::Op) {
        self.out.blocks[self.block].insts.push(m::Inst { results: m::Values::new(), op, span: self.span });
    }

    pub fn int(&mut self, number: i32) -> m::Value {
        self.push(m::Op::Const(m::Constant::I32(number)), m::Ty::I32)
    }

    pub fn add_block(&mut self) -> m::BlockId {
        let cold = self.out.blocks[self.block].cold;
        self.out.blocks.push(m::Block { cold, ..m::Block::default() })
    }

    pub fn add_param(&mut self, block: m::BlockId, ty: m::Ty) -> m::Value {
        let param = self.out.values.push(ty);
        self.out.blocks[block].params.push(param);
        param
    }

    pub fn close(&mut self, exit: m::Exit) {
        let block = &mut self.out.blocks[self.block];
        (block.exit, block.exit_span) = (exit, self.span);
    }

    pub fn value(&mut self, value: Value) -> m::Value {
        if value.is_constant() {
            let constant = self.emitter.constant(value);
            return self.push(m::Op::Const(constant), constant.ty());
        }
        self.values[value].expect("a definition comes before its uses")
    }

    fn values(&mut self, values: &[Value]) -> m::Values {
        values.iter().map(|&value| self.value(value)).collect()
    }

    fn translate_block(&mut self, function: ir::FuncId, block: Block, data: &BlockData) {
        for &param in &data.params {
            self.values[param] = Some(self.add_param(self.block, ty(self.source.rep(param))));
        }
        let tail_call = data.tail_call().filter(|call| self.emitter.may_drop_frame(function, call));
        let in_exit = usize::from(tail_call.is_some() || self.final_test(block).is_some());
        for inst in &data.insts[..data.insts.len() - in_exit] {
            self.span = inst.span;
            self.values[inst.result] = self.inst(inst);
        }
        self.span = tail_call.map_or(data.exit_span, |call| call.span);
        if let Some(call) = tail_call {
            let args = self.values(&call.args);
            let exit =
                self.callee(call.op, &args).map_or(m::Exit::Unreachable, |callee| m::Exit::TailCall(callee, args));
            self.close(exit);
        } else if in_exit == 1 {
            self.branch_on_test(block);
        } else {
            self.exit(&data.exit);
        }
    }

    fn exit(&mut self, exit: &Exit) {
        let operands = self.values(exit.operands());
        self.close(match exit {
            Exit::Jump(target, _) => m::Exit::Jump(m::Edge { args: operands, ..edge_to(*target) }),
            Exit::Branch(_, [then, otherwise]) => m::Exit::Branch(operands[0], edge_to(*then), edge_to(*otherwise)),
            Exit::Return(value) => {
                m::Exit::Return(operands.iter().chain(self.extras.get(value).into_iter().flatten()).copied().collect())
            }
            Exit::Try(attempt) => {
                let [returned, thrown] = attempt.targets.map(|target| edge_to(target).block);
                let body = self.emitter.function_id(attempt.body);
                m::Exit::Try(Box::new(m::Try { kind: attempt.kind, body, args: operands, returned, thrown }))
            }
            Exit::Throw(_) => m::Exit::Throw(operands[0], operands[1]),
            Exit::Unreachable => m::Exit::Unreachable,
        });
    }

    /// None if no receiver can exist.
    fn callee(&self, op: Op, args: &[m::Value]) -> Option<m::Callee> {
        let (slot, receivers) = match op {
            Op::Call(callee) => return Some(m::Callee::Direct(self.emitter.function_id(callee))),
            Op::Invoke(slot, receivers) => (slot, receivers),
            _ => return None,
        };
        let (index, _, table) = self.emitter.reach.tables.get_full(&slot)?;
        let mut targets = self.emitter.program.shapes[receivers].iter().filter_map(|class| table.get(class));
        let first = targets.next()?;
        if targets.all(|target| target == first) {
            Some(m::Callee::Direct(self.emitter.function_id(*first)))
        } else {
            Some(m::Callee::Method(m::TableId::new(index), args[0]))
        }
    }

    /// Stands for an operation on an object that cannot exist.
    fn impossible(&mut self, ty: m::Ty) -> m::Value {
        self.close(m::Exit::Unreachable);
        self.block = self.add_block();
        self.add_param(self.block, ty)
    }

    fn inst(&mut self, inst: &Inst) -> Option<m::Value> {
        let result = ty(self.source.rep(inst.result));
        let args = match inst.op {
            Op::Require => self.values(&inst.args[..1]),
            Op::New(class) => {
                let kept = records::kept(self.emitter.program, self.emitter.reach, class, &inst.args);
                kept.map(|field| self.value(field)).collect()
            }
            _ => self.values(&inst.args),
        };
        self.check_layout(inst.op, &args);
        let access = |element: Rep, checked| {
            let element = element.scalar().map_or(m::Element::Ref, m::Element::Flat);
            m::Access { element, array: args[0], index: args[1], checked }
        };
        let op = match inst.op {
            Op::Prim(Prim::ArrayUnset) if let Some(element) = self.known_layout(inst.args[0]) => {
                m::Op::ArraySet(access(element, true), self.zero(ty(element)))
            }
            Op::Prim(prim) => m::Op::Prim(prim, args),
            Op::Wrap(scalar) => m::Op::Wrap(scalar, args[0]),
            Op::Unwrap(scalar) => m::Op::Unwrap(scalar, args[0]),
            Op::Same => m::Op::Same(args[0], args[1]),
            Op::IsBuiltin(builtin) => {
                let other = if builtin == Builtin::Unit { m::Test::Unit } else { m::Test::String };
                m::Op::Is(Scalar::of(builtin).map_or(other, m::Test::Scalar), args[0])
            }
            Op::IsClass { classes, among } => return Some(self.class_test_value(args[0], classes, among)),
            Op::Require => {
                let cause = self.emitter.static_id(inst.args[1]);
                self.effect(m::Op::Require(args[0], cause));
                return Some(args[0]);
            }
            Op::Select => m::Op::Select(args[0], args[1], args[2]),
            Op::New(class) => m::Op::New(self.emitter.records.layout(class), args),
            Op::Get(field) | Op::Set(field) => return self.access_field(field, args[0], args.get(1).copied()),
            Op::ArrayNew(element) => {
                m::Op::NewArray { kind: self.int(m::Element::kind(element.scalar())), length: args[0] }
            }
            Op::ArrayGet { element, checked } => m::Op::ArrayGet(access(element, checked)),
            Op::ArraySet { element, checked } => m::Op::ArraySet(access(element, checked), args[2]),
            Op::Lanes(lanes) => m::Op::Lanes(Box::new(self.emitter.program.lanes[lanes].clone()), args),
            Op::Load(global) => m::Op::LoadGlobal(m::GlobalId::new(global.index())),
            Op::Store(global) => m::Op::StoreGlobal(m::GlobalId::new(global.index()), args[0]),
            Op::Force(global) | Op::Forced(global) => return self.force(global),
            Op::Call(_) | Op::Invoke(..) => return Some(self.call(inst, args)),
            Op::Extra(position) => return Some(self.extras[&inst.args[0]][usize::from(position)]),
            Op::IsWhole(_) => m::Op::Is(m::Test::Set, args[0]),
            Op::WithExtras => {
                self.extras.insert(inst.result, args[1..].into());
                return Some(args[0]);
            }
        };
        if inst.op.yields() || result != m::Ty::Ref {
            return Some(self.push(op, result));
        }
        self.effect(op);
        None
    }

    fn call(&mut self, inst: &Inst, args: m::Values) -> m::Value {
        let extras = inst.op.extra_results(self.emitter.program);
        let types = std::iter::once(self.source.rep(inst.result)).chain(extras.iter().copied()).map(ty);
        let results: m::Values = match self.callee(inst.op, &args) {
            Some(callee) => {
                let results: m::Values = types.map(|ty| self.out.values.push(ty)).collect();
                let call = m::Inst { results: results.clone(), op: m::Op::Call(callee, args), span: self.span };
                self.out.blocks[self.block].insts.push(call);
                results
            }
            None => types.map(|ty| self.impossible(ty)).collect(),
        };
        if !extras.is_empty() {
            self.extras.insert(inst.result, results[1..].into());
        }
        results[0]
    }

    fn known_layout(&self, array: Value) -> Option<Rep> {
        self.emitter.program.layout_of(self.source.locals[array.local()?].shape)
    }

    /// What a new array holds.
    fn zero(&mut self, ty: m::Ty) -> m::Value {
        let zero = match ty {
            m::Ty::I32 => m::Constant::I32(0),
            m::Ty::I64 => m::Constant::I64(0),
            m::Ty::F32 => m::Constant::F32(0.0),
            m::Ty::F64 => m::Constant::F64(0.0),
            m::Ty::Ref => m::Constant::Unset,
        };
        self.push(m::Op::Const(zero), ty)
    }

    fn force(&mut self, global: ir::GlobalId) -> Option<m::Value> {
        let force = self.emitter.function_id(self.emitter.program.globals[global].initializer?.force);
        let current = self.push(m::Op::LoadGlobal(m::GlobalId::new(global.index())), m::Ty::Ref);
        let is_unset = self.push(m::Op::Is(m::Test::Unset, current), m::Ty::I32);
        let (first_time, done) = (self.add_block(), self.add_block());
        self.close(m::Exit::Branch(is_unset, edge(first_time, &[]), edge(done, &[current])));
        self.block = first_time;
        self.out.blocks[first_time].cold = true;
        let computed = self.push(m::Op::Call(m::Callee::Direct(force), m::Values::new()), m::Ty::Ref);
        self.close(m::Exit::Jump(edge(done, &[computed])));
        self.block = done;
        Some(self.add_param(done, m::Ty::Ref))
    }

    fn access_place(
        &mut self,
        object: m::Value,
        place: m::Field,
        content: Option<m::Value>,
        ty: m::Ty,
    ) -> Option<m::Value> {
        let Some(content) = content else { return Some(self.push(m::Op::Load(object, place), ty)) };
        self.effect(m::Op::Store(object, place, content));
        None
    }

    /// Writes the field if there is a `content`, and else reads it.
    fn access_field(&mut self, field: ir::FieldId, object: m::Value, content: Option<m::Value>) -> Option<m::Value> {
        let ty = ty(self.emitter.program.fields[field].rep);
        let placements = match self.emitter.records.placements(field) {
            [] => return content.is_none().then(|| self.impossible(ty)),
            &[records::Placement { field: place, .. }] => return self.access_place(object, place, content, ty),
            several => several.to_vec(),
        };
        let layout = self.push(m::Op::LayoutOf(object), m::Ty::I32);
        let arms: Vec<m::BlockId> = placements.iter().map(|_| self.add_block()).collect();
        let cases = placements.iter().zip(&arms).skip(1).flat_map(|(placement, &arm)| {
            placement.layouts.iter().map(move |layout| (layout.index() as i32, edge(arm, &[])))
        });
        self.close(m::Exit::Switch(layout, cases.collect(), edge(arms[0], &[])));
        let done = self.add_block();
        for (placement, arm) in placements.iter().zip(arms) {
            self.block = arm;
            let loaded = self.access_place(object, placement.field, content, ty);
            self.close(m::Exit::Jump(edge(done, loaded.as_slice())));
        }
        self.block = done;
        content.is_none().then(|| self.add_param(done, ty))
    }
}
