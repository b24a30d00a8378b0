//! Recognises a loop that does the same to each element of some flat arrays, and perhaps adds up `Int`s on the way.
//!
//! Its values are of two kinds. *Lanes* come from elements, and are only combined and stored. All others are indices,
//! counters or invariants, which need computing only once for a run of elements. Nothing else may use the sum,
//! whose order does not matter as it wraps around. A sum of `Double`s is not recognised, so its order stays.

use crate::analyses::counters::{Counter, Counting, Linear, Step};
use capc_ir::{Effect, IndexSet, Inst, Lane, LaneStep, Op, Prim, Rep, Scalar, Value, is_arithmetic};
use rustc_hash::FxHashMap;

pub struct ElementWise {
    pub scalar: Scalar,
    /// The position of the sum among the header's parameters.
    pub sum: Option<usize>,
    pub steps: Vec<LaneStep>,
    pub operands: IndexSet<Value>,
    /// The instructions that yield no lane.
    pub others: Vec<Inst>,
    /// The pairs of places that must not be close, since one is written.
    pub conflicts: Vec<[Place; 2]>,
}

#[derive(Clone, PartialEq, Eq)]
pub struct Place {
    pub array: Value,
    pub index: Linear,
}

struct Recogniser<'a> {
    counting: &'a Counting<'a>,
    counter: Counter,
    found: ElementWise,
    lanes: FxHashMap<Value, Lane>,
    /// Only a selection may use these.
    comparisons: FxHashMap<Value, (Prim, [Lane; 2])>,
    read: Vec<Place>,
    written: Vec<Place>,
}

/// The loop must be one block and its latch.
pub fn recognise(counting: &Counting, counter: Counter) -> Option<ElementWise> {
    let Counting { function, body, .. } = *counting;
    let params = 0..function.blocks[body.header].params.len();
    let is_counted = |position| matches!(counting.step(position), Some(Step::Constant(_)));
    let mut uncounted = params.filter(|&position| !is_counted(position));
    let sum = uncounted.next();
    if counter.step != Step::Constant(1) || uncounted.next().is_some() {
        return None;
    }
    let stored = body.spine_insts(function).find_map(|inst| match inst.op {
        Op::ArraySet { element, .. } => element.scalar(),
        _ => None,
    });
    let scalar = if sum.is_some() { Scalar::Int } else { stored? };
    let (steps, operands, others, conflicts) = Default::default();
    let found = ElementWise { scalar, sum, steps, operands, others, conflicts };
    let (lanes, comparisons, read, written) = Default::default();
    let mut recogniser = Recogniser { counting, counter, found, lanes, comparisons, read, written };
    body.spine_insts(function).try_for_each(|inst| recogniser.inst(inst))?;
    let Recogniser { mut found, read, written, .. } = recogniser;
    if sum.is_some() && !found.steps.iter().any(|step| matches!(step, LaneStep::Sum(_))) {
        return None;
    }
    for (position, store) in written.iter().enumerate() {
        let others = read.iter().chain(&written[..position]).filter(|other| other.index != store.index);
        found.conflicts.extend(others.map(|other| [store.clone(), other.clone()]));
    }
    Some(found)
}

impl Recogniser<'_> {
    fn push(&mut self, step: LaneStep) -> Lane {
        self.found.steps.push(step);
        Lane(self.found.steps.len() - 1)
    }

    fn operand(&mut self, value: Value) -> usize {
        self.found.operands.insert_full(value).0
    }

    fn lane(&mut self, value: Value) -> Option<Lane> {
        if let Some(&lane) = self.lanes.get(&value) {
            return Some(lane);
        }
        let has_type = self.counting.function.rep(value) == Rep::Raw(self.found.scalar);
        if !has_type || !self.counting.invariants.contain(value) {
            return None;
        }
        let step = LaneStep::Operand(self.operand(value));
        Some(self.push(step))
    }

    fn place(&self, element: Rep, array: Value, index: Value) -> Option<Place> {
        let index = self.counting.linear(index, self.counter)?;
        let is_consecutive = index.constant_slope(self.counting.program) == Some(1);
        let fits = is_consecutive && element == Rep::Raw(self.found.scalar) && self.counting.invariants.contain(array);
        fits.then_some(Place { array, index })
    }

    fn inst(&mut self, inst: &Inst) -> Option<()> {
        let args = &inst.args[..];
        if let Some(position) = self.found.sum {
            let (before, after) = (self.counting.params()[position], self.counting.next_value(position));
            if args.contains(&before) || args.contains(&after) {
                if inst.op != Op::Prim(Prim::IntAdd) || inst.result != after {
                    return None;
                }
                let term = *args.iter().find_map(|arg| self.lanes.get(arg))?;
                self.push(LaneStep::Sum(term));
                return Some(());
            }
        }
        let has_lanes = args.iter().any(|arg| self.lanes.contains_key(arg) || self.comparisons.contains_key(arg));
        let step = match inst.op {
            Op::ArrayGet { element, checked: false } => {
                self.read.push(self.place(element, args[0], args[1])?);
                LaneStep::Load { array: self.operand(args[0]), index: self.operand(args[1]) }
            }
            Op::ArraySet { element, checked: false } => {
                self.written.push(self.place(element, args[0], args[1])?);
                let value = self.lane(args[2])?;
                LaneStep::Store { array: self.operand(args[0]), index: self.operand(args[1]), value }
            }
            Op::Prim(prim) if !has_lanes => {
                let is_pure = is_arithmetic(prim) && inst.op.effect(self.counting.program) == Effect::Pure;
                self.found.others.push(inst.clone());
                return if is_pure || prim == Prim::ArrayLength { Some(()) } else { None };
            }
            Op::Prim(prim @ (Prim::IntLt | Prim::IntEq | Prim::LongLt | Prim::LongEq)) => {
                let compared = [self.lane(args[0])?, self.lane(args[1])?];
                self.comparisons.insert(inst.result, (prim, compared));
                return Some(());
            }
            Op::Prim(prim) => self.arithmetic(prim, args)?,
            Op::Select => {
                let (prim, [left, right]) = *self.comparisons.get(&args[0])?;
                LaneStep::Select(prim, [left, right, self.lane(args[1])?, self.lane(args[2])?])
            }
            _ => return None,
        };
        let lane = self.push(step);
        self.lanes.insert(inst.result, lane);
        Some(())
    }

    fn arithmetic(&mut self, prim: Prim, args: &[Value]) -> Option<LaneStep> {
        use Prim::*;
        Some(match prim {
            DoubleNeg | DoubleAbs | DoubleSqrt => LaneStep::Unary(prim, self.lane(args[0])?),
            IntAdd | IntSub | IntMul | IntAnd | IntOr | IntXor | LongAdd | LongSub | LongAnd | LongOr | LongXor
            | FloatAdd | FloatSub | FloatMul | FloatDiv | DoubleAdd | DoubleSub | DoubleMul | DoubleDiv | BoolAnd
            | BoolOr | BoolXor => LaneStep::Binary(prim, [self.lane(args[0])?, self.lane(args[1])?]),
            IntShl | IntShr | IntUshr | LongShl | LongUshr if self.counting.invariants.contain(args[1]) => {
                LaneStep::Shift(prim, self.lane(args[0])?, self.operand(args[1]))
            }
            _ => return None,
        })
    }
}
