//! Fibers: making one, and passing control from one stack to another.
//!
//! A switch first finds the two stacks' continuations: in the runtime's `Pair` if that fits, and else by a call that does
//! the bookkeeping. Then a jump changes stacks. Were the jump inside the call, calls and returns would not pair up, and
//! the processor would mispredict the returns that follow. The pair is read from fixed addresses and only compared with
//! the operand, so the new stack pointer does not wait for a chain of loads that starts at the old one.

use super::blocks::Heat;
use super::{Region, Translator};
use crate::symbols::Import;
use capc_machine::{Prim, Ty, Value};
use capc_runtime::abi::Registers;
use capc_runtime::abi::fiber::{self, Pair};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData};
use cranelift_codegen::isa::CallConv;
use std::mem::offset_of;

const RUNNING: usize = offset_of!(Registers, stack);

impl Translator<'_> {
    pub(super) fn new_fiber(&mut self, body: Value) -> Option<ir::Value> {
        let (entry, pair) = self.unit.program.fiber_entry.zip(self.unit.data.pair).expect("the program makes fibers");
        let entry = self.function_ref(entry);
        let args = [self.value(body), self.ins().func_addr(I64, entry), self.constant(I64, pair)];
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
        self.forget(dying);
        self.keep_in_registers(0);
        if !self.unit.target.switches_stacks_inline() {
            // `capc_switch` pushes on a stack that no longer counts as running, so it must not be the one to overflow.
            self.enter_runtime();
        }
        let (prepare, ready) = (self.new_block(Heat::Cold), self.new_block(Heat::Hot));
        let [from, to] = [I64; 2].map(|ty| self.builder.append_block_param(ready, ty));
        match self.switch_within_pair(prim, &args, prepare) {
            Some(continuations) => self.jump(ready, &continuations),
            None => self.jump(prepare, &[]),
        }

        self.go_to(prepare);
        let callee =
            self.import(Import::Prim(prim), |this| this.signature_for(CallConv::SystemV, &args, &[Ty::I64; 2]));
        let call = self.ins().call(callee, &args);
        let continuations = [0, 1].map(|index| self.builder.inst_results(call)[index]);
        self.jump(ready, &continuations);

        self.go_to(ready);
        let word = self.with_all_saved(|this| this.switch_to(from, to));
        let has_suspended = self.ins().icmp_imm_u(IntCC::NotEqual, word, 0);
        self.boolean(has_suspended)
    }

    /// Gives the two continuations, or else goes to `otherwise`. Nothing if the primitive always needs the runtime.
    fn switch_within_pair(&mut self, prim: Prim, args: &[ir::Value], otherwise: ir::Block) -> Option<[ir::Value; 2]> {
        let pair = self.unit.data.pair?;
        let field = |this: &mut Self, offset: usize| {
            let pair = this.constant(I64, pair);
            this.load(Region::Globals, I64, pair, offset)
        };
        let require = |this: &mut Self, value: ir::Value, key: usize| {
            let (key, matched) = (field(this, key), this.new_block(Heat::Hot));
            let matches = this.ins().icmp(IntCC::Equal, value, key);
            this.ins().brif(matches, matched, &[], otherwise, &[]);
            this.go_to(matched);
        };
        match prim {
            Prim::FiberResume => {
                require(self, args[0], offset_of!(Pair, object));
                let running = self.load_register(RUNNING);
                require(self, running, offset_of!(Pair, outer));
            }
            Prim::FiberSuspend => require(self, args[0], offset_of!(Pair, suspender)),
            Prim::FiberSuspendOwner => {
                let running = self.load_register(RUNNING);
                require(self, running, offset_of!(Pair, owned));
            }
            _ => return None,
        }
        let [outer, inner] = [offset_of!(Pair, outer), offset_of!(Pair, inner)].map(|offset| field(self, offset));
        let (from, to) = if prim == Prim::FiberResume { (outer, inner) } else { (inner, outer) };
        self.store_register(RUNNING, to);
        Some([from, to])
    }

    /// Passes a word that is not zero, and gives the one that comes back. The runtime passes zero for a finished fiber.
    fn switch_to(&mut self, from: ir::Value, to: ir::Value) -> ir::Value {
        if self.unit.target.switches_stacks_inline() {
            self.sites.last_mut().expect("a safepoint has a site").is_switch = true;
            let word = self.ins().stack_switch(from, to, from);
            // Were a jump to come next, Cranelift would have the switch go on at its target, which is no safepoint.
            // A load that may trap is the cheapest instruction that it does not remove.
            let area = self.root_area;
            let address = self.ins().stack_addr(I64, area, 0);
            self.ins().load(I32, MemFlagsData::new().with_trap_code(Some(ir::TrapCode::STACK_OVERFLOW)), address, 0);
            return word;
        }
        self.call_leaf(Import::Runtime("capc_switch"), &[from, to], Some(Ty::I64)).expect("the call has a result")
    }

    /// Where the running stack's innermost finalizer is kept, as a base and an offset.
    pub(super) fn finalizer_place(&mut self) -> (ir::Value, usize) {
        match self.unit.program.fiber_entry {
            None => (self.state(), fiber::MAIN_STACK + fiber::FINALIZER),
            Some(_) => (self.load_register(RUNNING), fiber::FINALIZER),
        }
    }

    /// Fibers take turns at the same addresses, so where there are any, a capability also says whose it is.
    pub(super) fn capability_at(&mut self, address: ir::Value) -> ir::Value {
        if self.unit.program.fiber_entry.is_none() {
            return address;
        }
        let stack = self.load_register(RUNNING);
        let bias = self.load(Region::Globals, I64, stack, fiber::CAPABILITY_BIAS);
        self.ins().iadd(address, bias)
    }
}
