//! Finds the variable that counts a loop's iterations, and the indices that follow it.
//!
//! A *counter* is a parameter of the header that each iteration moves by the same step, and that the test at the loop's
//! end compares with a fixed limit. An `Int` is *linear* if it changes by a fixed amount, its slope, for each unit that
//! the counter moves. With `i` counting upwards, `n * i + k` has the slope `n`, and `k - i` the slope `-1`.

use crate::analyses::loops::{Invariants, Loop};
use capc_ir::cfg::Definitions;
use capc_ir::{Exit, Function, Op, Prim, Program, Value};

/// A larger expression is not taken apart.
const MAX_DEPTH: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// Never zero.
    Constant(i32),
    /// The analysis holds only if it is positive.
    Upwards(Value),
}

impl Step {
    /// 1 or -1.
    pub fn direction(self) -> i32 {
        if let Step::Constant(step) = self { step.signum() } else { 1 }
    }
}

/// Unless it wraps around, the counter never gets past `limit + offset`.
#[derive(Clone, Copy)]
pub struct Counter {
    /// Among the header's parameters.
    pub position: usize,
    pub step: Step,
    pub limit: Value,
    pub offset: i64,
}

/// The form of a linear value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Linear {
    Fixed(Value),
    /// A parameter of the header, with its slope.
    Param {
        position: usize,
        slope: i32,
    },
    /// `IntAdd`, `IntSub`, or `IntMul` or `IntShl` by a fixed value on the right.
    Operation(Prim, Box<[Linear; 2]>),
}

pub struct Counting<'a> {
    pub function: &'a Function,
    pub program: &'a Program,
    pub definitions: &'a Definitions,
    pub body: &'a Loop,
    pub invariants: &'a Invariants<'a>,
}

impl Counting<'_> {
    pub fn next_value(&self, position: usize) -> Value {
        self.function.blocks[self.body.latch].exit.operands()[position]
    }

    pub fn params(&self) -> &[Value] {
        &self.function.blocks[self.body.header].params
    }

    pub fn step(&self, position: usize) -> Option<Step> {
        let next = self.definitions.inst(self.function, self.next_value(position))?;
        let (Op::Prim(prim), &[left, right]) = (next.op, &next.args[..]) else { return None };
        let param = self.params()[position];
        let amount = if left == param { right } else { left };
        match (prim, self.program.constants.bits(amount)) {
            _ if (left != param && right != param) || !self.invariants.contain(amount) => None,
            (_, Some(0)) => None,
            (Prim::IntAdd, Some(step)) => Some(Step::Constant(step as i32)),
            (Prim::IntSub, Some(step)) if left == param => (step as i32).checked_neg().map(Step::Constant),
            (Prim::IntAdd, None) => Some(Step::Upwards(amount)),
            _ => None,
        }
    }

    pub fn counter(&self) -> Option<Counter> {
        let &[.., tester, latch] = &self.body.spine[..] else { return None };
        let Exit::Branch(condition, sides) = self.function.blocks[tester].exit else { return None };
        let test = self.definitions.inst(self.function, condition)?;
        if !sides.contains(&latch) || sides.iter().all(|&side| self.body.contains(side)) {
            return None;
        }
        let goes_on_if = sides[0] == latch;
        let (Op::Prim(prim), &[left, right]) = (test.op, &test.args[..]) else { return None };
        let (tested, limit) = if self.invariants.contain(right) { (left, right) } else { (right, left) };
        if !self.invariants.contain(limit) {
            return None;
        }
        let is_tested = |&position: &usize| [self.params()[position], self.next_value(position)].contains(&tested);
        let position = (0..self.params().len()).find(is_tested)?;
        let step = self.step(position)?;
        let direction = i64::from(step.direction());
        // Where the last value that passes the test lies, from the limit.
        let last_to_pass = match (prim, goes_on_if) {
            (Prim::IntEq, false) if matches!(step, Step::Constant(1 | -1)) => -direction,
            (Prim::IntLt, true) if (tested == left) == (direction > 0) => -direction,
            (Prim::IntLt, false) if (tested == right) == (direction > 0) => 0,
            _ => return None,
        };
        let offset = match step {
            _ if tested != self.params()[position] => last_to_pass,
            Step::Constant(step) => last_to_pass + i64::from(step),
            Step::Upwards(_) => return None,
        };
        Some(Counter { position, step, limit, offset })
    }

    pub fn linear(&self, value: Value, counter: Counter) -> Option<Linear> {
        self.linear_within(value, counter, MAX_DEPTH)
    }

    fn linear_within(&self, value: Value, counter: Counter, depth: usize) -> Option<Linear> {
        if self.invariants.contain(value) {
            return Some(Linear::Fixed(value));
        }
        if let Some(position) = self.params().iter().position(|&param| param == value) {
            return match (counter.step, self.step(position)?) {
                _ if position == counter.position => Some(Linear::Param { position, slope: counter.step.direction() }),
                (Step::Constant(1 | -1), Step::Constant(slope)) => Some(Linear::Param { position, slope }),
                _ => None,
            };
        }
        let inst = self.definitions.inst(self.function, value)?;
        let (Op::Prim(prim), &[left, right]) = (inst.op, &inst.args[..]) else { return None };
        let operands = match prim {
            Prim::IntAdd | Prim::IntSub => [left, right],
            Prim::IntMul | Prim::IntShl if self.invariants.contain(right) => [left, right],
            Prim::IntMul if self.invariants.contain(left) => [right, left],
            _ => return None,
        };
        let depth = depth.checked_sub(1)?;
        let [left, right] = operands.map(|operand| self.linear_within(operand, counter, depth));
        Some(Linear::Operation(prim, Box::new([left?, right?])))
    }
}

impl Linear {
    /// Unless it depends on a value that only the running program knows.
    pub fn constant_slope(&self, program: &Program) -> Option<i32> {
        let (prim, [left, right]) = match self {
            Linear::Fixed(_) => return Some(0),
            Linear::Param { slope, .. } => return Some(*slope),
            Linear::Operation(prim, operands) => (prim, &**operands),
        };
        let slope = left.constant_slope(program)?;
        match (prim, right) {
            (Prim::IntAdd, _) => Some(slope.wrapping_add(right.constant_slope(program)?)),
            (Prim::IntSub, _) => Some(slope.wrapping_sub(right.constant_slope(program)?)),
            (Prim::IntMul, &Linear::Fixed(by)) => Some(slope.wrapping_mul(program.constants.bits(by)? as i32)),
            (_, &Linear::Fixed(by)) => Some(slope.wrapping_shl(program.constants.bits(by)? as u32)),
            _ => None,
        }
    }
}
