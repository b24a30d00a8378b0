//! Puts before a small counted loop another that does several iterations at once, in vectors where it can.
//!
//! The new loop stops while at least one iteration is left. So it needs no test between those that it joins, and
//! the original loop, which does the rest, still defines all that the code after it uses.
//!
//! ```text
//!   jump b1(0)                               if 8 < n then b2(0) else b1(0)
//! b1(i):                                   b2(i):
//!   a[i] := a[i] + b[i]                      in 8 lanes: a[i…] := a[i…] + b[i…]
//!   if i + 1 < n then b1(i + 1) …            if i + 16 < n then b2(i + 8) else b1(i + 8)
//!                                          b1(i): as before
//! ```

use crate::analyses::counters::{Counter, Counting, Step};
use crate::analyses::element_wise::{self, ElementWise, Place};
use crate::analyses::loops::{self, Invariants, Loop};
use crate::guards::Guard;
use crate::spend;
use capc_ir::cfg::Definitions;
use capc_ir::{Block, Effect, Exit, Function, Inst, Lanes, Op, Prim, Program, Rep, Scalar, Value, Values};
use capc_span::Span;
use rustc_hash::FxHashMap;

const UNROLLED_ITERATIONS: u32 = 4;
/// In a larger loop, the test and the jump cost too little to matter.
const MAX_UNROLLED_SIZE: usize = 8;
const MAX_VECTORISED_SIZE: usize = 40;
/// Each costs a test before the loop.
const MAX_CONFLICTS: usize = 8;

enum Form {
    Unrolled,
    /// With the step of each of the header's parameters.
    Vectorised(ElementWise, Vec<i32>),
}

pub fn add_strides(function: &mut Function, program: &mut Program, allowance: &mut usize) -> bool {
    let mut bodies = loops::innermost(function);
    bodies.retain(|body| body.blocks.len() == 2 && body.size(function) <= MAX_VECTORISED_SIZE);
    if bodies.is_empty() {
        return false;
    }
    let definitions = Definitions::new(function);
    let mut chosen = Vec::new();
    for body in bodies {
        if let Some((counter, form)) = choose(&body, &definitions, function, program)
            && spend(allowance, UNROLLED_ITERATIONS as usize * body.size(function))
        {
            chosen.push((body, counter, form));
        }
    }
    chosen.iter().for_each(|(body, counter, form)| add_stride(body, *counter, form, function, program));
    !chosen.is_empty()
}

fn choose(body: &Loop, definitions: &Definitions, function: &Function, program: &Program) -> Option<(Counter, Form)> {
    // The guard comes before the loop, and can use nothing from inside it.
    let invariants = &Invariants::outside(body, definitions);
    let counting = Counting { function, program, definitions, body, invariants };
    let counter = counting.counter().filter(|counter| matches!(counter.step, Step::Constant(1 | -1)))?;
    if let Some(found) = element_wise::recognise(&counting, counter)
        && found.conflicts.len() <= MAX_CONFLICTS
    {
        let step = |position| if let Some(Step::Constant(step)) = counting.step(position) { step } else { 0 };
        return Some((
            counter,
            Form::Vectorised(found, (0..function.blocks[body.header].params.len()).map(step).collect()),
        ));
    }
    let is_access =
        |inst: &Inst| matches!(inst.op, Op::ArrayGet { checked: false, .. } | Op::ArraySet { checked: false, .. });
    let is_cheap = |inst: &Inst| {
        is_access(inst) || (matches!(inst.op, Op::Prim(_) | Op::Select) && inst.op.effect(program) == Effect::Pure)
    };
    let is_worthwhile = body.spine_insts(function).count() <= MAX_UNROLLED_SIZE
        && body.spine_insts(function).any(is_access)
        && body.spine_insts(function).all(is_cheap);
    is_worthwhile.then_some((counter, Form::Unrolled))
}

/// A sum ends each run by adding up one vector, which a longer run makes up for.
fn lane_count(found: &ElementWise) -> u32 {
    if found.sum.is_some() || matches!(found.scalar, Scalar::Boolean | Scalar::Byte) { 16 } else { 8 }
}

fn add_stride(body: &Loop, counter: Counter, form: &Form, function: &mut Function, program: &mut Program) {
    let iterations = if let Form::Vectorised(found, _) = form { lane_count(found) } else { UNROLLED_ITERATIONS };
    let start = Values::from_slice(function.blocks[body.entry].exit.operands());
    let mut guard = Guard::new(function, program, body.entry, counter);
    let [count, stride] = [1, counter.step.direction()].map(|sign| guard.long(i64::from(iterations) * i64::from(sign)));
    guard.require_order(count, guard.distance);
    if let Form::Vectorised(found, _) = form {
        found.conflicts.iter().for_each(|places| require_apart(&mut guard, places, iterations));
    }
    let last_start = guard.prim(Prim::LongSub, &[guard.last, stride]);
    let last_start = guard.prim(Prim::LongToInt, &[last_start]);
    let bridge = guard.finish();

    let header = function.add_block();
    function.close(bridge, Exit::Jump(header, start), Span::NONE);
    let originals = function.blocks[body.header].params.clone();
    let params: Values = originals.iter().map(|&param| function.add_param(header, function[param])).collect();
    let mut copier = Copier { function, block: header, twins: originals.iter().copied().zip(params.clone()).collect() };
    let next = match form {
        Form::Unrolled => (0..iterations).map(|_| copier.iteration(body)).last().unwrap_or(params),
        Form::Vectorised(found, steps) => copier.lanes(found, params.iter().zip(steps), program),
    };
    let span = function.blocks[body.header].exit_span;
    let goes_on = if counter.step.direction() > 0 { Prim::IntLe } else { Prim::IntGe };
    let goes_on = function.append(header, Op::Prim(goes_on), &[next[counter.position], last_start], Rep::BOOLEAN, span);
    let sides = [function.add_block(), function.add_block()];
    function.close(header, Exit::Branch(goes_on, sides), span);
    for (side, target) in sides.into_iter().zip([header, body.header]) {
        function.close(side, Exit::Jump(target, next.clone()), span);
    }
}

/// Two arrays are the same or disjoint. In one array, two places may be no closer than the number of lanes.
fn require_apart(guard: &mut Guard, [first, second]: &[Place; 2], lanes: u32) {
    let indices = [guard.at_start(&first.index), guard.at_start(&second.index)];
    let [left, right] = indices.map(|index| guard.widen(index));
    let gap = guard.prim(Prim::LongSub, &[left, right]);
    let (square, least) = (guard.prim(Prim::LongMul, &[gap, gap]), guard.long(i64::from(lanes * lanes)));
    let (room, enough) = (guard.prim(Prim::LongSub, &[square, least]), guard.long(0));
    let is_one_array = guard.emit(Op::Same, &[first.array, second.array], Rep::BOOLEAN);
    let room = guard.emit(Op::Select, &[is_one_array, room, enough], Rep::Raw(Scalar::Long));
    guard.require_natural(room);
}

struct Copier<'a> {
    function: &'a mut Function,
    block: Block,
    /// What stands for the loop's values in the iteration being written.
    twins: FxHashMap<Value, Value>,
}

impl Copier<'_> {
    fn values<'v>(&self, values: impl IntoIterator<Item = &'v Value>) -> Values {
        values.into_iter().map(|value| self.twins.get(value).copied().unwrap_or(*value)).collect()
    }

    fn copy(&mut self, inst: &Inst) {
        let (args, local) = (self.values(&inst.args), self.function[inst.result]);
        self.twins.insert(inst.result, self.function.append(self.block, inst.op, &args, local, inst.span));
    }

    /// Gives the parameters of the next one, as `lanes` does.
    fn iteration(&mut self, body: &Loop) -> Values {
        let insts: Vec<Inst> = body.spine_insts(self.function).cloned().collect();
        insts.iter().for_each(|inst| self.copy(inst));
        let next = self.values(self.function.blocks[body.latch].exit.operands());
        self.twins.extend(self.function.blocks[body.header].params.iter().copied().zip(next.iter().copied()));
        next
    }

    fn lanes<'v>(
        &mut self,
        found: &ElementWise,
        steps: impl Iterator<Item = (&'v Value, &'v i32)>,
        program: &mut Program,
    ) -> Values {
        found.others.iter().for_each(|inst| self.copy(inst));
        let (count, span) = (lane_count(found), found.others[0].span);
        let lanes = program.lanes.push(Lanes { scalar: found.scalar, count, steps: found.steps.clone() });
        let rep = if found.sum.is_some() { Rep::INT } else { Rep::Word };
        let sum = self.function.append(self.block, Op::Lanes(lanes), &self.values(&found.operands), rep, span);
        let advance = |(position, (&param, step)): (usize, (&Value, &i32))| {
            let is_sum = found.sum == Some(position);
            let amount = if is_sum { sum } else { program.constants.int(step.wrapping_mul(count as i32)) };
            self.function.append(self.block, Op::Prim(Prim::IntAdd), &[param, amount], Rep::INT, span)
        };
        steps.enumerate().map(advance).collect()
    }
}
