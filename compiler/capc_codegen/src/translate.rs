//! Translates one function to Cranelift's IR, with `cranelift-frontend`'s builder.
//!
//! The machine IR is in SSA form already, so a number maps to one Cranelift value. A reference does not, since the
//! collector may move its object: `roots` follows those.

mod arrays;
mod blocks;
mod calls;
mod edges;
mod exits;
mod fibers;
mod lanes;
mod objects;
mod prims;
mod roots;
mod strings;
mod words;

pub use calls::function_signature;

use crate::compile::Unit;
use crate::flow::Flow;
use crate::liveness::Liveness;
use crate::symbols::{Import, Symbols};
use blocks::Heat;
use capc_machine::{BlockId, Constant, FuncId, Function, Inst, Op, Prim, Ty, Value};
use capc_runtime::abi::{WORD, header};
use capc_span::{Span, activity};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F32, F64, I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData};
use cranelift_entity::SecondaryMap;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext, Variable};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

type Operands = SmallVec<[ir::Value; 6]>;

/// What a Cranelift source location stands for: its number is an index of these.
pub struct Site {
    pub span: Span,
    /// For a call that may collect, the slots that hold references, as runs of a first slot and a count.
    pub roots: SmallVec<[(u32, u32); 2]>,
    /// Whether it is a `stack_switch`, which is a safepoint like a call.
    pub is_switch: bool,
}

pub struct Translation {
    pub clif: ir::Function,
    pub symbol: cranelift_module::FuncId,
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
    symbols: &'a mut Symbols,
    builder: FunctionBuilder<'a>,
    sites: Vec<Site>,
    root_area: ir::StackSlot,
    /// What this function has named so far.
    functions: FxHashMap<FuncId, ir::FuncRef>,
    imports: FxHashMap<Import, ir::FuncRef>,
    state: Option<ir::GlobalValue>,
    bindings: SecondaryMap<Value, Binding>,
    roots: roots::Roots,
    /// The variables that hold references. Each serves one after another, as a register does.
    registers: Vec<Variable>,
    entrances: FxHashMap<BlockId, edges::Entrance>,
    reservation: Option<objects::Reservation>,
    /// No two `try`s of one frame are active at once, so they share a record.
    catch_record: Option<ir::StackSlot>,
    string_parts: Option<ir::StackSlot>,
    span: Span,
    /// Of the machine block that is being translated.
    heat: Heat,
}

pub fn translate(unit: &Unit, symbols: &mut Symbols, id: FuncId, scratch: &mut FunctionBuilderContext) -> Translation {
    let function = &unit.program.functions[id];
    activity::start_definition(function.name.as_str().into());
    let flow = Flow::new(function);
    let liveness = Liveness::new(function, &flow);
    let symbol = symbols.functions[id];
    let mut clif = ir::Function::with_name_signature(ir::UserFuncName::default(), function_signature(function));
    let mut builder = FunctionBuilder::new(&mut clif, scratch);
    let root_area = builder.create_sized_stack_slot(stack_area(liveness.slot_count as usize * WORD));
    let mut translator = Translator {
        unit,
        function,
        flow: &flow,
        liveness: &liveness,
        symbols,
        builder,
        sites: Vec::new(),
        root_area,
        functions: FxHashMap::default(),
        imports: FxHashMap::default(),
        state: None,
        bindings: SecondaryMap::new(),
        roots: roots::Roots::default(),
        registers: Vec::new(),
        entrances: FxHashMap::default(),
        reservation: None,
        catch_record: None,
        string_parts: None,
        span: function.span,
        heat: Heat::Hot,
    };
    translator.start();
    for &block in &flow.order {
        if block == function.entry() || translator.enter(block) {
            translator.block(block);
        }
    }
    let Translator { mut builder, sites, .. } = translator;
    // Only the heads of loops are still waiting for edges.
    builder.seal_all_blocks();
    builder.finalize(unit.isa.frontend_config());
    clif.dfg.resolve_all_aliases();
    Translation { clif, symbol, sites, root_area }
}

fn stack_area(size: usize) -> ir::StackSlotData {
    ir::StackSlotData::new(ir::StackSlotKind::ExplicitSlot, size as u32, 3)
}

fn clif_type(ty: Ty) -> ir::Type {
    match ty {
        Ty::I32 => I32,
        Ty::I64 | Ty::Ref => I64,
        Ty::F32 => F32,
        Ty::F64 => F64,
    }
}

impl Translator<'_> {
    fn start(&mut self) {
        self.new_site(SmallVec::new());
        let entry = self.new_block(Heat::Hot);
        self.builder.append_block_params_for_function_params(entry);
        self.go_to(entry);
        for (index, &param) in self.function.params().iter().enumerate() {
            self.define(param, self.builder.block_params(entry)[index]);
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
            Op::Prim(prim, ref args) if prim.switches_stacks() => Some(self.switch_stacks(prim, args, dying)),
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
                None => self.call_runtime(Import::Prim(Prim::ArrayNew), &[kind, length], Some(Ty::Ref)),
            },
            Op::ArrayKind(array) => Some(self.array_kind(array)),
            Op::Lanes(ref lanes, ref args) => self.lanes(lanes, args),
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
        self.builder.ins()
    }

    fn locate(&mut self, span: Span) {
        if span != self.span && !span.is_none() {
            self.span = span;
            self.new_site(SmallVec::new());
        }
    }

    fn new_site(&mut self, roots: SmallVec<[(u32, u32); 2]>) {
        self.builder.set_srcloc(ir::SourceLoc::new(self.sites.len() as u32));
        self.sites.push(Site { span: self.span, roots, is_switch: false });
    }

    fn define(&mut self, name: Value, value: ir::Value) {
        if self.liveness.traced[name] {
            self.hold(name, value);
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
                Err(function) => {
                    let function = self.function_ref(function);
                    self.ins().func_addr(I64, function)
                }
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
            F32 => self.ins().f32const(f32::from_bits(bits as u32)),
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
        let dfg = &self.builder.func.dfg;
        match dfg.value_def(value).inst().map(|inst| dfg.insts[inst]) {
            Some(ir::InstructionData::Unary { opcode: ir::Opcode::Uextend, arg }) => arg,
            _ => value,
        }
    }

    /// Never `can_move`, which would let a load sink past a collection.
    fn flags(&mut self, region: Region) -> MemFlagsData {
        let regions = &mut self.builder.func.dfg.alias_regions;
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
