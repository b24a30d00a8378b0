//! Translates one function to Cranelift's IR.

mod arrays;
mod calls;
mod edges;
mod exits;
mod objects;
mod prims;
mod roots;

use crate::compile::Unit;
use crate::flow::Flow;
use crate::liveness::Liveness;
use crate::symbol::Symbol;
use capc_lower::machine::*;
use capc_runtime::abi::header;
use capc_span::Span;
use cranelift_codegen::cursor::{Cursor, FuncCursor};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I8, I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData};
use cranelift_codegen::isa::CallConv;
use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

type Operands = SmallVec<[ir::Value; 6]>;

/// What a Cranelift source location stands for: its number is an index of these.
pub struct Site {
    pub span: Span,
    /// For a call that may collect, the slots that hold references, as runs of a first slot and a count.
    pub roots: SmallVec<[(u32, u32); 2]>,
}

pub struct Translation {
    /// By the index of their external names.
    pub symbols: Vec<Symbol>,
    pub sites: Vec<Site>,
    /// The stack area that holds the slots of references.
    pub root_area: ir::StackSlot,
}

#[derive(Clone, Copy, Default)]
enum Binding {
    /// Only `roots` knows where it is at the moment.
    #[default]
    Traced,
    Plain(ir::Value),
    /// Made anew at each use, so that it never occupies a slot.
    Constant(Constant),
    /// The layout index that goes with this header. Most uses can compare the header itself.
    LayoutOf(ir::Value),
}

/// Parts of memory that no store to another can change.
#[derive(Clone, Copy, Debug)]
enum Region {
    /// Headers, lengths, and whatever else never changes.
    Shape,
    Fields,
    Elements,
    Globals,
}

struct Translator<'a> {
    unit: &'a Unit<'a>,
    function: &'a Function,
    flow: &'a Flow,
    liveness: &'a Liveness,
    cursor: FuncCursor<'a>,
    out: Translation,
    names: FxHashMap<Symbol, ir::UserExternalNameRef>,
    callees: FxHashMap<Symbol, ir::FuncRef>,
    addresses: FxHashMap<Symbol, ir::GlobalValue>,
    bindings: SecondaryMap<Value, Binding>,
    roots: roots::Roots,
    entrances: FxHashMap<BlockId, edges::Entrance>,
    reservation: Option<objects::Reservation>,
    /// No two `try`s of one frame are active at once, so they share a record.
    catch_record: Option<ir::StackSlot>,
    string_parts: Option<ir::StackSlot>,
    span: Span,
    is_cold: bool,
}

pub fn translate(unit: &Unit, id: FuncId, clif: &mut ir::Function) -> Translation {
    let function = &unit.program.functions[id];
    capc_span::activity::start_definition(function.name.as_str().into());
    let flow = Flow::new(function);
    let liveness = Liveness::new(function, &flow);
    clif.signature = calls::function_signature(function);
    let root_area = clif.create_sized_stack_slot(stack_area(liveness.slot_count as usize * 8));
    let mut translator = Translator {
        unit,
        function,
        flow: &flow,
        liveness: &liveness,
        cursor: FuncCursor::new(clif),
        out: Translation { symbols: Vec::new(), sites: Vec::new(), root_area },
        names: FxHashMap::default(),
        callees: FxHashMap::default(),
        addresses: FxHashMap::default(),
        bindings: SecondaryMap::new(),
        roots: roots::Roots::default(),
        entrances: FxHashMap::default(),
        reservation: None,
        catch_record: None,
        string_parts: None,
        span: function.span,
        is_cold: false,
    };
    translator.start();
    for &block in &flow.order {
        if block == function.entry() || translator.enter(block) {
            translator.block(block);
        }
    }
    translator.out
}

fn stack_area(size: usize) -> ir::StackSlotData {
    ir::StackSlotData::new(ir::StackSlotKind::ExplicitSlot, size as u32, 3)
}

fn clif_type(ty: Ty) -> ir::Type {
    match ty {
        Ty::I32 => I32,
        Ty::I64 | Ty::Ref => I64,
        Ty::F64 => F64,
    }
}

impl<'a> Translator<'a> {
    fn start(&mut self) {
        self.new_site(SmallVec::new());
        let entry = self.new_block(false);
        self.go_to(entry);
        for &param in self.function.params() {
            let value = self.add_param(entry, clif_type(self.function.values[param]));
            self.define(param, value);
        }
        self.clear_slots_if_crowded();
    }

    fn block(&mut self, id: BlockId) {
        let block = &self.function.blocks[id];
        let mut deaths = self.liveness.deaths[id].as_slice();
        for (index, inst) in block.insts.iter().enumerate() {
            let dying;
            (dying, deaths) = deaths.split_at(deaths.iter().take_while(|&&(at, _)| at == index).count());
            self.locate(inst.span);
            self.inst(inst, &block.insts[index..], dying);
            self.forget(dying);
            self.relieve_registers();
        }
        self.locate(block.exit_span);
        self.exit(&block.exit, deaths);
    }

    /// `rest` starts with `inst`.
    fn inst(&mut self, inst: &Inst, rest: &[Inst], dying: &[(usize, Value)]) {
        let result = match inst.op {
            Op::Const(constant) => return self.bindings[inst.results[0]] = Binding::Constant(constant),
            Op::LayoutOf(object) => {
                let object = self.value(object);
                return self.bindings[inst.results[0]] = Binding::LayoutOf(self.header(object));
            }
            Op::Call(callee, ref args) => return self.call(callee, args, &inst.results, dying),
            Op::Prim(prim, ref args) => self.prim(prim, args),
            Op::Select(condition, then, otherwise) => {
                let (condition, then, otherwise) = (self.condition(condition), self.value(then), self.value(otherwise));
                Some(self.ins().select(condition, then, otherwise))
            }
            Op::Wrap(scalar, value) => Some(self.wrap(scalar, value, rest)),
            Op::Unwrap(scalar, word) => Some(self.unwrap(scalar, word)),
            Op::Is(test, word) => Some(self.test(test, word)),
            Op::Same(left, right) => Some(self.compare(IntCC::Equal, left, right)),
            Op::Require(value, cause) => {
                let condition = self.condition(value);
                return self
                    .require(condition, "capc_fail", |this| vec![this.constant(I64, this.unit.data.statics[cause])]);
            }
            Op::New(layout, ref fields) => Some(self.new_record(layout, fields, rest)),
            Op::Load(object, field) => Some(self.load_field(object, field)),
            Op::Store(object, field, value) => return self.store_field(object, field, value),
            Op::LoadGlobal(global) => {
                let address = self.constant(I64, self.unit.data.globals[global]);
                Some(self.load(Region::Globals, clif_type(self.unit.program.globals[global]), address, 0))
            }
            Op::StoreGlobal(global, value) => {
                let (address, value) = (self.constant(I64, self.unit.data.globals[global]), self.value(value));
                return self.store(Region::Globals, value, address, 0);
            }
            Op::NewArray { kind, length } => match self.new_small_array(kind, length) {
                Some(array) => return self.define(inst.results[0], array),
                None => self.call_runtime(Symbol::Prim(Prim::ArrayNew), &[kind, length], Some(Ty::Ref)),
            },
            Op::ArrayKind(array) => Some(self.array_kind(array)),
            Op::ArrayGet(access) => Some(self.array_get(access)),
            Op::ArraySet(access, value) => return self.array_set(access, value),
        };
        if let (Some(&name), Some(value)) = (inst.results.first(), result) {
            self.define(name, value);
        }
        if calls::allocates_in_runtime(&inst.op) {
            self.forget(dying);
            self.collect_if_full();
        }
    }

    fn ins(&mut self) -> impl InstBuilder<'_> {
        self.cursor.ins()
    }

    fn locate(&mut self, span: Span) {
        if span != self.span && !span.is_none() {
            self.span = span;
            self.new_site(SmallVec::new());
        }
    }

    fn new_site(&mut self, roots: SmallVec<[(u32, u32); 2]>) {
        self.cursor.set_srcloc(ir::SourceLoc::new(self.out.sites.len() as u32));
        self.out.sites.push(Site { span: self.span, roots });
    }

    fn new_block(&mut self, cold: bool) -> ir::Block {
        let block = self.cursor.func.dfg.make_block();
        self.cursor.func.layout.append_block(block);
        if cold || self.is_cold {
            self.cursor.func.layout.set_cold(block);
        }
        block
    }

    fn add_param(&mut self, block: ir::Block, ty: ir::Type) -> ir::Value {
        self.cursor.func.dfg.append_block_param(block, ty)
    }

    fn go_to(&mut self, block: ir::Block) {
        self.cursor.goto_bottom(block);
    }

    fn jump(&mut self, block: ir::Block, args: &[ir::Value]) {
        self.ins().jump(block, &block_args(args));
    }

    /// Ends the block, and returns the two that follow: for the condition being true, and for it being false.
    fn fork(&mut self, condition: ir::Value, cold: [bool; 2]) -> [ir::Block; 2] {
        let [then, otherwise] = cold.map(|cold| self.new_block(cold));
        self.ins().brif(condition, then, &[], otherwise, &[]);
        [then, otherwise]
    }

    /// The result of one of two pieces of code, neither of which may load a reference from its slot.
    fn choose(
        &mut self,
        condition: ir::Value,
        cold: [bool; 2],
        then: impl FnOnce(&mut Self) -> ir::Value,
        otherwise: impl FnOnce(&mut Self) -> ir::Value,
    ) -> ir::Value {
        let [then_block, otherwise_block] = self.fork(condition, cold);
        let join = self.new_block(false);
        self.go_to(then_block);
        let value = then(self);
        self.jump(join, &[value]);
        self.go_to(otherwise_block);
        let value = otherwise(self);
        self.jump(join, &[value]);
        self.go_to(join);
        self.add_param(join, self.cursor.func.dfg.value_type(value))
    }

    fn define(&mut self, name: Value, value: ir::Value) {
        if self.liveness.traced[name] {
            self.roots.hold(name, value);
        } else {
            self.bindings[name] = Binding::Plain(value);
        }
    }

    fn value(&mut self, name: Value) -> ir::Value {
        match self.bindings[name] {
            Binding::Traced => self.fetch(name),
            Binding::Plain(value) => value,
            Binding::Constant(constant) => match self.unit.data.bits(constant) {
                Ok(bits) => self.constant(clif_type(constant.ty()), bits),
                Err(function) => self.address(Symbol::Function(function)),
            },
            Binding::LayoutOf(header) => {
                let index = self.ins().ushr_imm_u(header, 1);
                self.ins().iadd_imm_s(index, -i64::from(header::FIRST_RECORD))
            }
        }
    }

    fn values(&mut self, names: &[Value]) -> Operands {
        names.iter().map(|&name| self.value(name)).collect()
    }

    fn known_integer(&self, name: Value) -> Option<i64> {
        match self.bindings[name] {
            Binding::Constant(Constant::I32(number)) => Some(number.into()),
            Binding::Constant(Constant::I64(number)) => Some(number),
            _ => None,
        }
    }

    fn constant(&mut self, ty: ir::Type, bits: i64) -> ir::Value {
        match ty {
            F64 => self.ins().f64const(f64::from_bits(bits as u64)),
            I32 => self.ins().iconst(I32, i64::from(bits as u32)),
            _ => self.ins().iconst(ty, bits),
        }
    }

    /// Widens the result of a comparison to a `Boolean`.
    fn boolean(&mut self, flag: ir::Value) -> ir::Value {
        self.ins().uextend(I32, flag)
    }

    /// A value to branch on: the comparison behind a `Boolean`, if there is one.
    fn condition(&mut self, name: Value) -> ir::Value {
        let value = self.value(name);
        let dfg = &self.cursor.func.dfg;
        match dfg.value_def(value).inst().map(|inst| dfg.insts[inst]) {
            Some(ir::InstructionData::Unary { opcode: ir::Opcode::Uextend, arg }) => arg,
            _ => value,
        }
    }

    fn name(&mut self, symbol: Symbol) -> ir::ExternalName {
        ir::ExternalName::User(*self.names.entry(symbol).or_insert_with(|| {
            let name = ir::UserExternalName::new(0, self.out.symbols.len() as u32);
            self.out.symbols.push(symbol);
            self.cursor.func.declare_imported_user_function(name)
        }))
    }

    fn address(&mut self, symbol: Symbol) -> ir::Value {
        let name = self.name(symbol);
        let global = *self.addresses.entry(symbol).or_insert_with(|| {
            let data = ir::GlobalValueData::Symbol { name, offset: 0.into(), colocated: true, tls: false };
            self.cursor.func.create_global_value(data)
        });
        self.ins().symbol_value(I64, global)
    }

    /// Never `can_move`, which would let a load sink past a collection.
    fn flags(&mut self, region: Region) -> MemFlagsData {
        let regions = &mut self.cursor.func.dfg.alias_regions;
        let user_id = region as u32;
        let describe = || ir::AliasRegionData { user_id, description: format!("{region:?}").into() };
        MemFlagsData::trusted().with_alias_region(regions.get(user_id).or_else(|| Some(regions.push(describe()))))
    }

    fn load(&mut self, region: Region, ty: ir::Type, base: ir::Value, offset: usize) -> ir::Value {
        let flags = self.flags(region);
        self.ins().load(ty, flags, base, offset as i32)
    }

    fn store(&mut self, region: Region, value: ir::Value, base: ir::Value, offset: usize) {
        let flags = self.flags(region);
        self.ins().store(flags, value, base, offset as i32);
    }
}

fn block_args(values: &[ir::Value]) -> SmallVec<[ir::BlockArg; 6]> {
    values.iter().map(|&value| value.into()).collect()
}
