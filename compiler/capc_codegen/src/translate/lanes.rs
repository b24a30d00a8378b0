//! Lanes, in 128-bit vectors. On a target without vectors, each lane takes its turn.

use super::{Region, Translator};
use crate::target::Target;
use capc_machine::{Element, Lane, LaneStep, Lanes, Prim, Ty, Value};
use capc_runtime::abi::{header, offset};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData, types};

const VECTOR_BYTES: u32 = 16;

impl Translator<'_> {
    /// Gives the sum, if there is one.
    pub(super) fn lanes(&mut self, lanes: &Lanes, args: &[Value]) -> Option<ir::Value> {
        let operands = self.values(args);
        let shift = header::element_shift(header::of_array(Element::kind(Some(lanes.scalar)) as u32));
        let element = match lanes.scalar.ty() {
            Ty::I32 => types::Type::int_with_byte_size(1 << shift).expect("it is the size of an integer"),
            ty => super::clif_type(ty),
        };
        let width = if self.unit.target == Target::Riscv64 { 1 } else { VECTOR_BYTES >> shift };
        let ty = element.by(width).expect("there are such vectors");
        // Elements are aligned only to their own size.
        let region = self.flags(Region::Elements).alias_region();
        let flags = MemFlagsData::new().with_notrap().with_alias_region(region);
        let mut sums = None;
        for first_lane in (0..lanes.count).step_by(width as usize) {
            let offset = offset::ELEMENTS as i32 + (first_lane << shift) as i32;
            let mut results: Vec<ir::Value> = Vec::with_capacity(lanes.steps.len());
            for &step in &lanes.steps {
                let lane = |Lane(position)| results[position];
                results.push(match step {
                    LaneStep::Operand(operand) => self.in_each_lane(operands[operand], ty),
                    LaneStep::Load { array, index } => {
                        let address = self.indexed(operands[array], operands[index], shift);
                        self.ins().load(ty, flags, address, offset)
                    }
                    LaneStep::Store { array, index, value } => {
                        let address = self.indexed(operands[array], operands[index], shift);
                        self.ins().store(flags, lane(value), address, offset);
                        lane(value)
                    }
                    LaneStep::Unary(prim, only) => self.unary(prim, lane(only)).expect("it is done inline"),
                    LaneStep::Binary(prim, [left, right]) => {
                        self.binary(prim, lane(left), lane(right)).expect("it is done inline")
                    }
                    LaneStep::Shift(prim, value, amount) => {
                        self.binary(prim, lane(value), operands[amount]).expect("it is done inline")
                    }
                    LaneStep::Select(prim, parts) => self.select_lanes(prim, parts.map(lane), ty),
                    LaneStep::Sum(term) => {
                        *sums.insert(sums.map_or(lane(term), |sums| self.ins().iadd(sums, lane(term))))
                    }
                });
            }
        }
        sums.map(|sums| if ty.is_vector() { self.sum_of_four(sums) } else { sums })
    }

    fn sum_of_four(&mut self, vector: ir::Value) -> ir::Value {
        let pairs = self.ins().iadd_pairwise(vector, vector);
        let total = self.ins().iadd_pairwise(pairs, pairs);
        self.ins().extractlane(total, 0)
    }

    fn in_each_lane(&mut self, mut scalar: ir::Value, ty: ir::Type) -> ir::Value {
        if ty.lane_bits() < types::I32.bits() {
            scalar = self.ins().ireduce(ty.lane_type(), scalar);
        }
        if ty.is_vector() { self.ins().splat(ty, scalar) } else { scalar }
    }

    fn select_lanes(&mut self, prim: Prim, [left, right, then, otherwise]: [ir::Value; 4], ty: ir::Type) -> ir::Value {
        let comparison = if matches!(prim, Prim::IntEq | Prim::LongEq) { IntCC::Equal } else { IntCC::SignedLessThan };
        let holds = self.ins().icmp(comparison, left, right);
        if ty.is_vector() {
            self.ins().bitselect(holds, then, otherwise)
        } else {
            self.ins().select(holds, then, otherwise)
        }
    }
}
