//! Records: allocation, fields and the write barrier.

use super::blocks::Heat;
use super::calls::allocates_in_runtime;
use super::{Region, Translator, clif_type};
use crate::data::record_header;
use capc_machine::{Field, Inst, LayoutId, Op, Scalar, Value};
use capc_runtime::abi::{BITMAP_ORIGIN, BLOCK, BOX_SIZE, NURSERY_FULL, WORD, offset};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder};

/// The most bytes that several allocations take with one check.
const MAX_RESERVATION: usize = 1024;
/// How many instructions ahead those allocations may be.
const RESERVATION_WINDOW: usize = 64;

/// Nursery space that has been taken for the next few allocations.
pub struct Reservation {
    base: ir::Value,
    remaining: usize,
}

impl Translator<'_> {
    pub(super) fn header(&mut self, object: ir::Value) -> ir::Value {
        self.load(Region::Shape, I32, object, 0)
    }

    pub(super) fn heap_pointer_after(&mut self, size: usize) -> ir::Value {
        let heap_pointer = self.heap_pointer();
        if size == 0 { heap_pointer } else { self.ins().iadd_imm_s(heap_pointer, -(size as i64)) }
    }

    pub(super) fn collect_if_full(&mut self) {
        let heap_pointer = self.heap_pointer();
        self.collect_on_overflow(heap_pointer, 0);
    }

    fn allocation_size(&self, op: &Op) -> usize {
        match *op {
            Op::New(layout, _) => self.unit.records[layout].size,
            Op::Wrap(Scalar::Long | Scalar::Double, _) => BOX_SIZE,
            _ => 0,
        }
    }

    /// Room for the object that the first of `insts` makes. Its operands must be fetched afterwards.
    pub(super) fn allocate(&mut self, insts: &[Inst]) -> ir::Value {
        let size = self.allocation_size(&insts[0].op);
        let Reservation { base, remaining } =
            self.reservation.take().unwrap_or_else(|| self.reserve(size, &insts[1..]));
        let remaining = remaining - size;
        if remaining == 0 {
            return base;
        }
        self.reservation = Some(Reservation { base, remaining });
        self.ins().iadd_imm_s(base, remaining as i64)
    }

    fn reserve(&mut self, mut total: usize, following: &[Inst]) -> Reservation {
        let may_collect = |op: &Op| matches!(op, Op::Call(..)) || allocates_in_runtime(op);
        for inst in following.iter().take(RESERVATION_WINDOW).take_while(|inst| !may_collect(&inst.op)) {
            let size = self.allocation_size(&inst.op);
            if total + size > MAX_RESERVATION {
                break;
            }
            total += size;
        }
        Reservation { base: self.bump(total), remaining: total }
    }

    pub(super) fn bump(&mut self, size: usize) -> ir::Value {
        let wanted = self.heap_pointer_after(size);
        let base = self.collect_on_overflow(wanted, size);
        self.set_heap_pointer(base);
        base
    }

    pub(super) fn new_record(&mut self, layout: LayoutId, fields: &[Value], insts: &[Inst]) -> ir::Value {
        let object = self.allocate(insts);
        let offsets = &self.unit.records[layout].offsets;
        let header_type = if offsets.contains(&offset::HASH) { I32 } else { I64 };
        let header = self.constant(header_type, record_header(layout).into());
        self.store(Region::Shape, header, object, 0);
        for (index, (&ty, &offset)) in self.unit.program.layouts[layout].fields.iter().zip(offsets).enumerate() {
            let value = match fields.get(index) {
                Some(&field) => self.value(field),
                None => self.constant(clif_type(ty), 0),
            };
            self.store(Region::Fields, value, object, offset);
        }
        object
    }

    pub(super) fn load_field(&mut self, object: Value, Field { layout, index }: Field) -> ir::Value {
        let ty = self.unit.program.layouts[layout].fields[index as usize];
        let object = self.value(object);
        self.load(Region::Fields, clif_type(ty), object, self.unit.records[layout].offsets[index as usize])
    }

    pub(super) fn store_field(&mut self, object: Value, Field { layout, index }: Field, content: Value) {
        let offset = self.unit.records[layout].offsets[index as usize];
        let (object, value) = (self.value(object), self.value(content));
        self.store(Region::Fields, value, object, offset);
        if self.liveness.traced[content] {
            self.write_barrier(object, object, offset, value);
        }
    }

    /// Remembers the slot at `base + offset` if `object` is old and the value just stored there may be young: sets
    /// its bit in the old space's bitmap, and has the runtime list the bitmap's word if that was zero.
    pub(super) fn write_barrier(&mut self, object: ir::Value, base: ir::Value, offset: usize, value: ir::Value) {
        let youngest = self.heap_pointer();
        let [check_value, set_bit, done] = [(); 3].map(|()| self.new_block(Heat::Hot));
        let first_in_word = self.new_block(Heat::Cold);
        let is_old = self.ins().icmp(IntCC::UnsignedLessThan, object, youngest);
        self.ins().brif(is_old, check_value, &[], done, &[]);

        self.go_to(check_value);
        // The upper bound keeps out nearly all tagged words. The collector ignores the others.
        let age = self.ins().isub(value, youngest);
        let is_young = self.ins().icmp_imm_u(IntCC::UnsignedLessThan, age, NURSERY_FULL as i64);
        self.ins().brif(is_young, set_bit, &[], done, &[]);

        self.go_to(set_bit);
        let slot = self.ins().iadd_imm_s(base, offset as i64);
        let block = self.ins().ushr_imm_u(slot, i64::from(BLOCK.ilog2()));
        let distance = self.ins().ishl_imm_u(block, i64::from(WORD.ilog2()));
        let before = self.load(Region::Globals, I64, distance, BITMAP_ORIGIN);
        // A shift takes its count modulo 64.
        let position = self.ins().ushr_imm_u(slot, i64::from(WORD.ilog2()));
        let one = self.constant(I64, 1);
        let bit = self.ins().ishl(one, position);
        let after = self.ins().bor(before, bit);
        self.store(Region::Globals, after, distance, BITMAP_ORIGIN);
        self.ins().brif(before, done, &[], first_in_word, &[]);

        self.go_to(first_in_word);
        let word = self.ins().iadd_imm_s(distance, BITMAP_ORIGIN as i64);
        self.call_stub("capc_remember", word);
        self.jump(done, &[]);
        self.go_to(done);
    }
}
