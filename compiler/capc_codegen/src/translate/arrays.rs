//! The elements of arrays and strings.

use super::blocks::{EITHER_WAY, Heat, USUALLY_TRUE};
use super::{Region, Translator, clif_type, stack_area};
use crate::symbols::Import;
use capc_machine::{Access, Element, Prim, Scalar, Ty, Value};
use capc_runtime::abi::{WORD, header, offset, sequence_size, tag};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I16, I32, I64};
use cranelift_codegen::ir::{self, InstBuilder};

/// Arrays of a constant size up to this many bytes are made inline.
const MAX_SMALL_ARRAY: usize = 144;

fn array_header(flat: Option<Scalar>) -> u32 {
    header::of_array(Element::kind(flat) as u32)
}

impl Translator<'_> {
    pub(super) fn length(&mut self, sequence: ir::Value) -> ir::Value {
        self.load(Region::Shape, I32, sequence, offset::LENGTH)
    }

    /// `base + (index << shift)`, which must be used before anything can collect.
    pub(super) fn indexed(&mut self, base: ir::Value, index: ir::Value, shift: u32) -> ir::Value {
        let mut distance = self.ins().uextend(I64, index);
        if shift > 0 {
            distance = self.ins().ishl_imm_u(distance, i64::from(shift));
        }
        self.ins().iadd(base, distance)
    }

    /// The array or string, and an index that is in its bounds. Any other index goes to the stub `failure`.
    fn checked_element(&mut self, sequence: Value, index: Value, failure: &'static str) -> (ir::Value, ir::Value) {
        let (sequence, index) = (self.value(sequence), self.value(index));
        let length = self.length(sequence);
        let in_bounds = self.ins().icmp(IntCC::UnsignedLessThan, index, length);
        // Passing the same values would tie them to the registers of the stub's arguments on the hot path too.
        self.require(in_bounds, failure, |this| {
            vec![this.ins().sextend(I64, index), this.load(Region::Shape, I64, sequence, offset::LENGTH)]
        });
        (sequence, index)
    }

    fn accessed_element(&mut self, Access { array, index, checked, .. }: Access) -> (ir::Value, ir::Value) {
        if checked {
            self.checked_element(array, index, "capc_fail_index")
        } else {
            (self.value(array), self.value(index))
        }
    }

    fn has_header(&mut self, object: ir::Value, expected: u32) -> ir::Value {
        let header = self.header(object);
        self.ins().icmp_imm_u(IntCC::Equal, header, i64::from(expected))
    }

    pub(super) fn new_small_array(&mut self, kind: Value, length: Value) -> Option<ir::Value> {
        let header = header::of_array(self.known_integer(kind)? as u32);
        let length = usize::try_from(self.known_integer(length)?).ok()?;
        let size = Some(sequence_size(header, length)).filter(|&size| size <= MAX_SMALL_ARRAY)?;
        let array = self.bump(size);
        let [header, length, zero] = [header.into(), length as i64, 0].map(|bits| self.constant(I64, bits));
        self.store(Region::Shape, header, array, 0);
        self.store(Region::Shape, length, array, offset::LENGTH);
        (offset::ELEMENTS..size).step_by(WORD).for_each(|offset| self.store(Region::Elements, zero, array, offset));
        Some(array)
    }

    pub(super) fn array_kind(&mut self, array: Value) -> ir::Value {
        let array = self.value(array);
        let header = self.header(array);
        let doubled = self.ins().iadd_imm_s(header, -i64::from(header::REF_ARRAY));
        self.ins().ushr_imm_u(doubled, 1)
    }

    fn load_element(&mut self, flat: Option<Scalar>, array: ir::Value, index: ir::Value) -> ir::Value {
        let address = self.indexed(array, index, header::element_shift(array_header(flat)));
        let (flags, offset) = (self.flags(Region::Elements), offset::ELEMENTS as i32);
        match flat {
            Some(Scalar::Boolean) => self.ins().uload8(I32, flags, address, offset),
            Some(Scalar::Byte) => self.ins().sload8(I32, flags, address, offset),
            Some(Scalar::Short) => self.ins().sload16(I32, flags, address, offset),
            Some(scalar) => self.ins().load(clif_type(scalar.ty()), flags, address, offset),
            None => self.ins().load(I64, flags, address, offset),
        }
    }

    /// Returns the address of the element, less `offset::ELEMENTS`.
    fn store_element(
        &mut self,
        flat: Option<Scalar>,
        array: ir::Value,
        index: ir::Value,
        value: ir::Value,
    ) -> ir::Value {
        let shift = header::element_shift(array_header(flat));
        let address = self.indexed(array, index, shift);
        let value = match shift {
            0 => self.ins().ireduce(I8, value),
            1 => self.ins().ireduce(I16, value),
            _ => value,
        };
        self.store(Region::Elements, value, address, offset::ELEMENTS);
        address
    }

    fn load_reference(&mut self, array: ir::Value, index: ir::Value) -> ir::Value {
        let element = self.load_element(None, array, index);
        self.require(element, "capc_fail_unset", |_| Vec::new());
        element
    }

    fn store_reference(&mut self, array: ir::Value, index: ir::Value, (content, value): (Value, ir::Value)) {
        let address = self.store_element(None, array, index, value);
        if self.liveness.traced[content] {
            self.write_barrier(array, address, offset::ELEMENTS, value);
        }
    }

    pub(super) fn frozen_get(&mut self, frozen: Value, index: Value) -> ir::Value {
        let (frozen, index) = self.checked_element(frozen, index, "capc_fail_index");
        self.load_element(None, frozen, index)
    }

    pub(super) fn array_get(&mut self, access: Access) -> ir::Value {
        let (array, index) = self.accessed_element(access);
        let load_int = |this: &mut Self| {
            let number = this.load_element(Some(Scalar::Int), array, index);
            this.tagged(tag::INT, number)
        };
        let load_other = |this: &mut Self| {
            this.call_runtime_with(Import::Prim(Prim::ArrayGet), &[array, index], Some(Ty::Ref))
                .expect("it has a result")
        };
        let load_flat = |this: &mut Self| {
            let holds_ints = this.has_header(array, header::INT_ARRAY);
            this.choose(holds_ints, USUALLY_TRUE, load_int, load_other)
        };
        match access.element {
            Element::Flat(scalar) => self.load_element(Some(scalar), array, index),
            Element::Ref => self.load_reference(array, index),
            Element::Unknown => {
                let holds_references = self.has_header(array, header::REF_ARRAY);
                self.choose(holds_references, EITHER_WAY, |this| this.load_reference(array, index), load_flat)
            }
        }
    }

    pub(super) fn array_set(&mut self, access: Access, content: Value) {
        let value = self.value(content);
        let (array, index) = self.accessed_element(access);
        match access.element {
            Element::Flat(scalar) => _ = self.store_element(Some(scalar), array, index, value),
            Element::Ref => self.store_reference(array, index, (content, value)),
            Element::Unknown => {
                let holds_references = self.has_header(array, header::REF_ARRAY);
                let [references, flat] = self.fork(holds_references, EITHER_WAY);
                let done = self.new_block(Heat::Hot);
                self.go_to(references);
                self.store_reference(array, index, (content, value));
                self.jump(done, &[]);
                self.go_to(flat);
                let holds_ints = self.has_header(array, header::INT_ARRAY);
                let [ints, others] = self.fork(holds_ints, USUALLY_TRUE);
                self.go_to(ints);
                let number = self.payload(value);
                self.store_element(Some(Scalar::Int), array, index, number);
                self.jump(done, &[]);
                self.go_to(others);
                self.call_leaf(Import::Prim(Prim::ArraySet), &[array, index, value], None);
                self.jump(done, &[]);
                self.go_to(done);
            }
        }
    }

    /// The parts are passed in an area of the frame that all such calls share.
    pub(super) fn join_strings(&mut self, parts: &[Value]) -> Option<ir::Value> {
        let area = *self.string_parts.get_or_insert_with(|| self.builder.create_sized_stack_slot(stack_area(0)));
        let size = &mut self.builder.func.sized_stack_slots[area].size;
        *size = (*size).max((parts.len() * WORD) as u32);
        for (index, part) in self.values(parts).into_iter().enumerate() {
            self.ins().stack_store(I64, part, area, (index * WORD) as i32);
        }
        let args = [self.ins().stack_addr(I64, area, 0), self.constant(I64, parts.len() as i64)];
        self.call_runtime_with(Import::Runtime("capc_string_join"), &args, Some(Ty::Ref))
    }

    pub(super) fn string_at(&mut self, string: Value, index: Value) -> ir::Value {
        let (string, index) = self.checked_element(string, index, "capc_fail_string_index");
        let is_narrow = self.has_header(string, header::NARROW_STRING);
        // A narrow character is an unsigned byte, as a `Boolean` element is.
        let load_as = |scalar| move |this: &mut Self| this.load_element(Some(scalar), string, index);
        self.choose(is_narrow, USUALLY_TRUE, load_as(Scalar::Boolean), load_as(Scalar::Char))
    }
}
