//! The common cases of comparing and hashing strings, without a call.
//!
//! Names and keys mostly fit in one word. So two strings are compared by their first words, with the bytes past the
//! length shifted out. An empty string has no such word, but every space has one to spare at its end.

use super::blocks::{EITHER_WAY, Heat, USUALLY_TRUE};
use super::{Binding, Region, Translator};
use capc_machine::{Constant, Prim, Static, Value};
use capc_runtime::abi::{WORD, header, offset};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, InstBuilder};

impl Translator<'_> {
    pub(super) fn string_eq(&mut self, left: Value, right: Value) -> ir::Value {
        for (subject, other) in [(left, right), (right, left)] {
            if let Some(literal) = self.short_literal(other) {
                return self.equals_literal(subject, &literal);
            }
        }
        let (left, right) = (self.value(left), self.value(right));
        let ask_runtime = |this: &mut Self| this.ask_runtime(Prim::StringEq, &[left, right]);
        if self.heat == Heat::Cold {
            return ask_runtime(self);
        }
        let (length, other_length) = (self.length(left), self.length(right));
        let lengths_differ = self.ins().bxor(length, other_length);
        let headers = [left, right].map(|string| self.header(string));
        let both = self.ins().bor(headers[0], headers[1]);
        // This is 0 to 7 only if both are narrow and the left has 1 to 8 characters.
        let (wide, last) =
            (self.ins().iadd_imm_s(both, -i64::from(header::NARROW_STRING)), self.ins().iadd_imm_s(length, -1));
        let wide = self.ins().ishl_imm_u(wide, i64::from(WORD.ilog2()));
        let measure = self.ins().bor(wide, last);
        let is_short = self.ins().icmp_imm_u(IntCC::UnsignedLessThan, measure, WORD as i64);
        let compare_words = |this: &mut Self| {
            let words = [left, right].map(|string| this.first_word(string));
            let differences = this.ins().bxor(words[0], words[1]);
            // A shift takes its count modulo 64.
            let spare_bits = this.ins().imul_imm_s(length, -8);
            let differences = this.ins().ishl(differences, spare_bits);
            this.are_both_zero(differences, lengths_differ)
        };
        let compare_all =
            |this: &mut Self| this.choose(lengths_differ, EITHER_WAY, |this| this.constant(I32, 0), ask_runtime);
        self.choose(is_short, USUALLY_TRUE, compare_words, compare_all)
    }

    /// The characters of a narrow literal that fits in a word.
    fn short_literal(&self, name: Value) -> Option<Vec<u8>> {
        let Binding::Constant(Constant::Static(id)) = self.bindings[name] else { return None };
        let Static::String(text) = &self.unit.program.statics[id] else { return None };
        if text.chars().nth(WORD).is_some() { None } else { text.chars().map(|next| u8::try_from(next).ok()).collect() }
    }

    fn equals_literal(&mut self, subject: Value, literal: &[u8]) -> ir::Value {
        let subject = self.value(subject);
        let (length, header) = (self.length(subject), self.header(subject));
        let lengths_differ = self.ins().bxor_imm_u(length, literal.len() as i64);
        let widths_differ = self.ins().bxor_imm_u(header, i64::from(header::NARROW_STRING));
        let shapes_differ = self.ins().bor(lengths_differ, widths_differ);
        let differences = if literal.is_empty() {
            self.constant(I64, 0)
        } else {
            let expected = literal.iter().rfold(0, |word, &byte| word << 8 | i64::from(byte));
            let (word, expected) = (self.first_word(subject), self.constant(I64, expected));
            let differences = self.ins().bxor(word, expected);
            self.ins().ishl_imm_u(differences, 8 * (WORD - literal.len()) as i64)
        };
        self.are_both_zero(differences, shapes_differ)
    }

    fn first_word(&mut self, string: ir::Value) -> ir::Value {
        self.load(Region::Shape, I64, string, offset::ELEMENTS)
    }

    fn are_both_zero(&mut self, word: ir::Value, half: ir::Value) -> ir::Value {
        let widened = self.ins().uextend(I64, half);
        let either = self.ins().bor(word, widened);
        let flag = self.ins().icmp_imm_u(IntCC::Equal, either, 0);
        self.boolean(flag)
    }

    /// `##` of a word that is no `Int`. A string that has been hashed before holds the answer.
    pub(super) fn other_hash_code(&mut self, word: ir::Value) -> ir::Value {
        let [object, string, unknown, done] = [(); 4].map(|()| self.new_block(Heat::Hot));
        let result = self.builder.append_block_param(done, I32);
        let is_object = self.is_object(word);
        self.ins().brif(is_object, object, &[], unknown, &[]);
        self.go_to(object);
        let header = self.header(word);
        let is_string = self.ins().icmp_imm_u(IntCC::UnsignedLessThanOrEqual, header, i64::from(header::WIDE_STRING));
        self.ins().brif(is_string, string, &[], unknown, &[]);
        self.go_to(string);
        let cached = self.load(Region::Fields, I32, word, offset::HASH);
        self.ins().brif(cached, done, &[cached.into()], unknown, &[]);
        self.go_to(unknown);
        let computed = self.ask_runtime(Prim::HashCode, &[word]);
        self.jump(done, &[computed]);
        self.go_to(done);
        result
    }
}
