//! Calls: of compiled code, which may collect, and of the runtime, which never does.

use super::blocks::USUALLY_TRUE;
use super::{Region, Translator, clif_type};
use crate::symbols::Import;
use capc_machine::{Callee, Element, FuncId, Function, Op, Prim, Ty, Value, operand_ty};
use capc_runtime::abi::{RUNTIME_STACK, Registers};
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData};
use cranelift_codegen::isa::CallConv;
use smallvec::SmallVec;
use std::mem::offset_of;

fn signature(convention: CallConv, params: impl Iterator<Item = ir::Type>, results: &[Ty]) -> ir::Signature {
    let returns = results.iter().map(|&ty| ir::AbiParam::new(clif_type(ty))).collect();
    ir::Signature { params: params.map(ir::AbiParam::new).collect(), returns, call_conv: convention }
}

pub fn function_signature(function: &Function) -> ir::Signature {
    let params = function.params().iter().map(|&param| clif_type(function.values[param]));
    signature(CallConv::Tail, params, &function.results)
}

/// Whether the runtime may allocate for an operation, and so leave the nursery full.
pub fn allocates_in_runtime(op: &Op) -> bool {
    match op {
        Op::Prim(Prim::FrozenGet | Prim::FiberOwner, _) => false,
        Op::Prim(prim, _) => operand_ty(prim.result()) == Some(Ty::Ref),
        Op::ArrayGet(access) => access.element == Element::Unknown,
        _ => matches!(op, Op::NewArray { .. }),
    }
}

enum Destination {
    Known(ir::FuncRef),
    Computed(ir::SigRef, ir::Value),
}

impl Translator<'_> {
    pub(super) fn import(&mut self, import: Import, signature: impl FnOnce(&Self) -> ir::Signature) -> ir::FuncRef {
        if let Some(&callee) = self.imports.get(&import) {
            return callee;
        }
        let signature = signature(self);
        let callee = self.symbols.import(import, &signature, self.builder.func);
        self.imports.insert(import, callee);
        callee
    }

    pub(super) fn function_ref(&mut self, id: FuncId) -> ir::FuncRef {
        *self.functions.entry(id).or_insert_with(|| self.symbols.function(id, self.builder.func))
    }

    pub(super) fn signature_for(&self, convention: CallConv, args: &[ir::Value], results: &[Ty]) -> ir::Signature {
        signature(convention, args.iter().map(|&arg| self.builder.func.dfg.value_type(arg)), results)
    }

    fn destination(&mut self, callee: Callee, args: &[ir::Value], results: &[Ty]) -> Destination {
        let address = match callee {
            Callee::Direct(id) => return Destination::Known(self.function_ref(id)),
            Callee::Indirect(address) => self.value(address),
            Callee::Method(table, receiver) => {
                let receiver = self.value(receiver);
                let (table, header) = (self.constant(I64, self.unit.data.tables[table]), self.header(receiver));
                let entry = self.indexed(table, header, 2);
                self.load(Region::Shape, I64, entry, 0)
            }
        };
        let signature = self.signature_for(CallConv::Tail, args, results);
        Destination::Computed(self.builder.import_signature(signature), address)
    }

    pub(super) fn call(&mut self, callee: Callee, args: &[Value], results: &[Value], dying: &[(usize, Value)]) {
        let args = self.values(args);
        let types: SmallVec<[Ty; 4]> = results.iter().map(|&result| self.function.values[result]).collect();
        let destination = self.destination(callee, &args, &types);
        self.forget(dying);
        let call = self.with_all_saved(|this| match destination {
            Destination::Known(callee) => this.ins().call(callee, &args),
            Destination::Computed(signature, address) => this.ins().call_indirect(signature, address, &args),
        });
        for (index, &result) in results.iter().enumerate() {
            self.define(result, self.builder.inst_results(call)[index]);
        }
    }

    pub(super) fn tail_call(&mut self, callee: Callee, args: &[Value]) {
        let args = self.values(args);
        match self.destination(callee, &args, &self.function.results) {
            Destination::Known(callee) => self.ins().return_call(callee, &args),
            Destination::Computed(signature, address) => self.ins().return_call_indirect(signature, address, &args),
        };
    }

    /// Calls a C function that neither allocates nor panics.
    pub(super) fn call_leaf(&mut self, import: Import, args: &[ir::Value], result: Option<Ty>) -> Option<ir::Value> {
        let callee = self.import(import, |this| this.signature_for(CallConv::SystemV, args, result.as_slice()));
        let call = self.ins().call(callee, args);
        self.builder.inst_results(call).first().copied()
    }

    pub(super) fn call_runtime(&mut self, import: Import, args: &[Value], result: Option<Ty>) -> Option<ir::Value> {
        let args = self.values(args);
        self.call_runtime_with(import, &args, result)
    }

    /// A runtime function allocates only if it returns a reference.
    pub(super) fn call_runtime_with(
        &mut self,
        import: Import,
        args: &[ir::Value],
        result: Option<Ty>,
    ) -> Option<ir::Value> {
        self.enter_runtime();
        let value = self.call_leaf(import, args, result);
        if self.unit.target.pins_heap_pointer() && result == Some(Ty::Ref) {
            let heap_pointer = self.load_register(offset_of!(Registers, heap_pointer));
            self.set_heap_pointer(heap_pointer);
        }
        value
    }

    /// Makes sure of the runtime's share of the stack, and tells it the heap pointer.
    pub(super) fn enter_runtime(&mut self) {
        let stack_pointer = self.ins().get_stack_pointer(I64);
        let may_trap = MemFlagsData::new().with_trap_code(Some(ir::TrapCode::STACK_OVERFLOW));
        self.ins().load(I8, may_trap, stack_pointer, -(RUNTIME_STACK as i32));
        if self.unit.target.pins_heap_pointer() {
            let heap_pointer = self.heap_pointer();
            self.store_register(offset_of!(Registers, heap_pointer), heap_pointer);
        }
    }

    /// Calls one of the runtime's stubs that preserve every register.
    pub(super) fn call_stub(&mut self, name: &'static str, arg: ir::Value) {
        let callee = self.import(Import::Runtime(name), |this| this.signature_for(CallConv::PreserveAll, &[arg], &[]));
        self.ins().call(callee, &[arg]);
    }

    /// Ends the block with a call of a stub that never returns.
    pub(super) fn call_forever(&mut self, name: &'static str, args: &[ir::Value]) {
        self.call_leaf(Import::Runtime(name), args, None);
        self.unreachable();
    }

    /// Panics through the stub `failure` unless the condition holds.
    pub(super) fn require(
        &mut self,
        condition: ir::Value,
        failure: &'static str,
        args: impl FnOnce(&mut Self) -> Vec<ir::Value>,
    ) {
        let [passed, failed] = self.fork(condition, USUALLY_TRUE);
        self.go_to(failed);
        let args = args(self);
        self.call_forever(failure, &args);
        self.go_to(passed);
    }

    pub(super) fn state(&mut self) -> ir::Value {
        let state = *self.state.get_or_insert_with(|| self.symbols.state(self.builder.func));
        self.ins().symbol_value(I64, state)
    }

    pub(super) fn load_register(&mut self, offset: usize) -> ir::Value {
        let state = self.state();
        self.load(Region::Globals, I64, state, offset)
    }

    pub(super) fn store_register(&mut self, offset: usize, value: ir::Value) {
        let state = self.state();
        self.store(Region::Globals, value, state, offset);
    }

    pub(super) fn heap_pointer(&mut self) -> ir::Value {
        if self.unit.target.pins_heap_pointer() {
            self.ins().get_pinned_reg(I64)
        } else {
            self.load_register(offset_of!(Registers, heap_pointer))
        }
    }

    pub(super) fn set_heap_pointer(&mut self, value: ir::Value) {
        if self.unit.target.pins_heap_pointer() {
            self.ins().set_pinned_reg(value);
        } else {
            self.store_register(offset_of!(Registers, heap_pointer), value);
        }
    }
}
