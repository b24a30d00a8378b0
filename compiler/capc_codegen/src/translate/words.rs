//! Uniform words: making them from numbers, taking them apart, and testing them.

use super::blocks::{EITHER_WAY, USUALLY_TRUE};
use super::{Region, Translator, clif_type};
use crate::data::{Wrapping, wrapping};
use capc_machine::{Inst, Scalar, Test, Value};
use capc_runtime::abi::{header, offset, packed, tag};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F32, F64, I8, I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData};

impl Translator<'_> {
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
            // A box costs less than a branch until something keeps it, so one is made in either case.
            Wrapping::Packed { header, .. } => {
                let object = self.allocate(insts);
                let header = self.constant(I64, header.into());
                self.store(Region::Shape, header, object, 0);
                self.store(Region::Shape, value, object, offset::BOXED);
                let (word, fits) = self.pack(scalar, value);
                self.ins().select(fits, word, object)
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
            Wrapping::Packed { .. } => {
                let is_packed = self.ins().band_imm_u(word, 1);
                let open = |this: &mut Self| this.load(Region::Shape, clif_type(scalar.ty()), word, offset::BOXED);
                self.choose(is_packed, USUALLY_TRUE, |this| this.unpack(scalar, word), open)
            }
        }
    }

    fn is_packed(&mut self, word: ir::Value, tag: u32) -> ir::Value {
        let low_bits = self.ins().band_imm_u(word, packed::TAG_MASK as i64);
        self.ins().icmp_imm_u(IntCC::Equal, low_bits, i64::from(tag))
    }

    /// As `abi::packed` does. Also tells whether the number fits.
    fn pack(&mut self, scalar: Scalar, number: ir::Value) -> (ir::Value, ir::Value) {
        if scalar == Scalar::Long {
            let shifted = self.ins().ishl_imm_u(number, i64::from(packed::TAG_BITS));
            let word = self.ins().bor_imm_u(shifted, i64::from(tag::LONG));
            let restored = self.unpack(scalar, word);
            return (word, self.ins().icmp(IntCC::Equal, restored, number));
        }
        let bits = self.ins().bitcast(I64, MemFlagsData::new(), number);
        let biased = self.ins().iadd_imm_s(bits, packed::DOUBLE_BIAS as i64);
        let word = self.ins().rotl_imm_u(biased, i64::from(packed::DOUBLE_ROTATION));
        (word, self.is_packed(word, tag::DOUBLE))
    }

    fn unpack(&mut self, scalar: Scalar, word: ir::Value) -> ir::Value {
        if scalar == Scalar::Long {
            return self.ins().sshr_imm_u(word, i64::from(packed::TAG_BITS));
        }
        let biased = self.ins().rotr_imm_u(word, i64::from(packed::DOUBLE_ROTATION));
        let bits = self.ins().iadd_imm_s(biased, -(packed::DOUBLE_BIAS as i64));
        self.ins().bitcast(F64, MemFlagsData::new(), bits)
    }

    pub(super) fn test(&mut self, test: Test, word: Value) -> ir::Value {
        let word = self.value(word);
        let flag = match test {
            Test::Unset => self.ins().icmp_imm_u(IntCC::Equal, word, 0),
            Test::Set => self.ins().icmp_imm_u(IntCC::NotEqual, word, 0),
            Test::Unit => self.has_tag(word, tag::UNIT),
            Test::Object => self.is_object(word),
            Test::String => self.has_header_in(word, header::NARROW_STRING, header::WIDE_STRING),
            Test::Scalar(scalar) => match wrapping(scalar) {
                Wrapping::Tag(tag) => self.has_tag(word, tag),
                Wrapping::Packed { tag, header } => {
                    let (is_packed, is_boxed) = (self.is_packed(word, tag), self.has_header_in(word, header, header));
                    self.ins().bor(is_packed, is_boxed)
                }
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
