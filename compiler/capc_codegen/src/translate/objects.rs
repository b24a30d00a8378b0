//! Uniform words and records: tags, allocation, fields and the write barrier.

use super::blocks::{EITHER_WAY, Heat};
use super::calls::allocates_in_runtime;
use super::{Region, Translator, clif_type};
use crate::data::{Wrapping, record_header, wrapping};
use capc_lower::machine::{Field, Inst, LayoutId, Op, Scalar, Test, Value};
use capc_runtime::abi::{BITMAP_ORIGIN, BLOCK, BOX_SIZE, NURSERY_FULL, WORD, header, offset, tag};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F32, I8, I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData};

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
    fn allocate(&mut self, insts: &[Inst]) -> ir::Value {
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

    pub(super) fn tagged(&mut self, tag: u32, payload: ir::Value) -> ir::Value {
        let wide = self.ins().uextend(I64, payload);
        let shifted = self.ins().ishl_imm_u(wide, 32);
        self.ins().bor_imm_u(shifted, i64::from(tag))
    }

    pub(super) fn payload(&mut self, word: ir::Value) -> ir::Value {
        let shifted = self.ins().ushr_imm_u(word, 32);
        self.ins().ireduce(I32, shifted)
    }

    pub(super) fn has_tag(&mut self, word: ir::Value, tag: u32) -> ir::Value {
        let low_half = self.ins().ireduce(I32, word);
        self.ins().icmp_imm_u(IntCC::Equal, low_half, i64::from(tag))
    }

    pub(super) fn wrap(&mut self, scalar: Scalar, content: Value, insts: &[Inst]) -> ir::Value {
        let value = self.value(content);
        match wrapping(scalar) {
            Wrapping::Tag(tag::FLOAT) => {
                let bits = self.ins().bitcast(I32, MemFlagsData::new(), value);
                self.tagged(tag::FLOAT, bits)
            }
            Wrapping::Tag(tag) => self.tagged(tag, value),
            Wrapping::Box(header) => {
                let object = self.allocate(insts);
                let header = self.constant(I64, header.into());
                self.store(Region::Shape, header, object, 0);
                self.store(Region::Shape, value, object, offset::BOXED);
                object
            }
        }
    }

    pub(super) fn unwrap(&mut self, scalar: Scalar, word: Value) -> ir::Value {
        let word = self.value(word);
        match wrapping(scalar) {
            Wrapping::Tag(tag::FLOAT) => {
                let bits = self.payload(word);
                self.ins().bitcast(F32, MemFlagsData::new(), bits)
            }
            Wrapping::Tag(_) => self.payload(word),
            Wrapping::Box(_) => self.load(Region::Shape, clif_type(scalar.ty()), word, offset::BOXED),
        }
    }

    pub(super) fn test(&mut self, test: Test, word: Value) -> ir::Value {
        let word = self.value(word);
        let flag = match test {
            Test::Unset => self.ins().icmp_imm_u(IntCC::Equal, word, 0),
            Test::Unit => self.has_tag(word, tag::UNIT),
            Test::Object => self.is_object(word),
            Test::String => self.has_header_in(word, header::NARROW_STRING, header::WIDE_STRING),
            Test::Scalar(scalar) => match wrapping(scalar) {
                Wrapping::Tag(tag) => self.has_tag(word, tag),
                Wrapping::Box(header) => self.has_header_in(word, header, header),
            },
        };
        self.boolean(flag)
    }

    /// The rotation makes a tagged word negative, so one comparison rules out both that and zero.
    pub(super) fn is_object(&mut self, word: ir::Value) -> ir::Value {
        let rotated = self.ins().rotr_imm_u(word, 1);
        self.ins().icmp_imm_s(IntCC::SignedGreaterThan, rotated, 0)
    }

    fn has_header_in(&mut self, word: ir::Value, first: u32, last: u32) -> ir::Value {
        let is_object = self.is_object(word);
        let compare = |this: &mut Self| {
            let header = this.header(word);
            let distance = this.ins().iadd_imm_s(header, -i64::from(first));
            this.ins().icmp_imm_u(IntCC::UnsignedLessThanOrEqual, distance, i64::from(last - first))
        };
        self.choose(is_object, EITHER_WAY, compare, |this| this.constant(I8, 0))
    }
}
