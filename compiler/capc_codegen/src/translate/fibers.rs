//! Fibers: making one, and passing control from one stack to another.
//!
//! A switch has two steps. A call of the runtime does the bookkeeping, and says where the registers of both stacks are
//! kept. That call is the safepoint at which the collector finds the frame. Then a jump changes stacks. Were the jump
//! inside the call, calls and returns would not pair up, and the processor would mispredict the returns that follow.

use super::{Region, Translator};
use crate::symbols::Import;
use capc_machine::{Prim, Ty, Value};
use capc_runtime::abi::{Registers, fiber};
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder};
use cranelift_codegen::isa::CallConv;
use std::mem::offset_of;

impl Translator<'_> {
    pub(super) fn new_fiber(&mut self, body: Value) -> Option<ir::Value> {
        let entry =
            self.function_ref(self.unit.program.fiber_entry.expect("a program that makes fibers has their entry"));
        let args = [self.value(body), self.ins().func_addr(I64, entry)];
        self.call_runtime_with(Import::Prim(Prim::FiberNew), &args, Some(Ty::Ref))
    }

    pub(super) fn fiber_status(&mut self, object: Value) -> ir::Value {
        let object = self.value(object);
        let record = self.load(Region::Globals, I64, object, fiber::RECORD);
        self.load(Region::Globals, I32, record, fiber::STATUS)
    }

    /// Gives whether control has come back by a suspension.
    pub(super) fn switch_stacks(&mut self, prim: Prim, args: &[Value], dying: &[(usize, Value)]) -> ir::Value {
        let args = self.values(args);
        let prepare =
            self.import(Import::Prim(prim), |this| this.signature_for(CallConv::SystemV, &args, &[Ty::I64; 2]));
        self.forget(dying);
        let call = self.with_all_saved(|this| this.ins().call(prepare, &args));
        let [from, to] = [0, 1].map(|index| self.builder.inst_results(call)[index]);
        let is_suspension = self.constant(I64, matches!(prim, Prim::FiberSuspend | Prim::FiberSuspendOwner).into());
        let answer = if self.unit.target.switches_stacks_inline() {
            self.ins().stack_switch(from, to, is_suspension)
        } else {
            let answer = self.call_leaf(Import::Runtime("capc_switch"), &[from, to, is_suspension], Some(Ty::I64));
            answer.expect("the call has a result")
        };
        self.ins().ireduce(I32, answer)
    }

    /// Fibers take turns at the same addresses, so where there are any, a capability also says whose it is.
    pub(super) fn capability_at(&mut self, address: ir::Value) -> ir::Value {
        if self.unit.program.fiber_entry.is_none() {
            return address;
        }
        let stack = self.load_register(offset_of!(Registers, stack));
        let bias = self.load(Region::Globals, I64, stack, fiber::CAPABILITY_BIAS);
        self.ins().iadd(address, bias)
    }
}
