//! Writes the test that stands before a faster form of a counted loop.
//!
//! It works in `Long`s, so nothing in it wraps around. Each condition is a number that must not be negative, and the
//! bitwise or of them all is tested with one branch.

use crate::analyses::counters::{Counter, Linear, Step};
use capc_ir::{Block, Constant, Exit, Function, Op, Prim, Program, Rep, Scalar, Value, Values, operand_rep};
use capc_span::Span;

pub struct Guard<'a> {
    pub function: &'a mut Function,
    pub program: &'a mut Program,
    block: Block,
    /// What the header's parameters are about to be.
    start: Values,
    /// How far the counter can still move, as a `Long`.
    pub distance: Value,
    /// The counter's last value, as a `Long`.
    pub last: Value,
    slack: Option<Value>,
}

impl<'a> Guard<'a> {
    /// Starts at the end of `block`, and requires that the counter reaches its limit without wrapping around.
    pub fn new(function: &'a mut Function, program: &'a mut Program, block: Block, counter: Counter) -> Guard<'a> {
        let start = Values::from_slice(function.blocks[block].exit.operands());
        let mut guard =
            Guard { function, program, block, start, distance: Value::UNIT, last: Value::UNIT, slack: None };
        let (first, limit) = (guard.widen(guard.start[counter.position]), guard.widen(counter.limit));
        let (offset, one) = (guard.long(counter.offset), guard.long(1));
        guard.last = guard.prim(Prim::LongAdd, &[limit, offset]);
        let step = match counter.step {
            Step::Constant(step) => guard.long(step.into()),
            Step::Upwards(step) => {
                let step = guard.widen(step);
                guard.require_order(one, step);
                step
            }
        };
        let beyond = guard.prim(Prim::LongAdd, &[guard.last, step]);
        let [lowest, highest] = [i32::MIN, i32::MAX].map(|bound| guard.long(bound.into()));
        guard.distance = if counter.step.direction() > 0 {
            guard.require_order(beyond, highest);
            guard.require_order(first, guard.last)
        } else {
            guard.require_order(lowest, beyond);
            guard.require_order(guard.last, first)
        };
        guard
    }

    pub fn long(&mut self, number: i64) -> Value {
        self.program.constants.add(Constant::Raw(Scalar::Long, number))
    }

    pub fn emit(&mut self, op: Op, args: &[Value], result: Rep) -> Value {
        self.function.append(self.block, op, args, result, Span::NONE)
    }

    pub fn prim(&mut self, prim: Prim, args: &[Value]) -> Value {
        self.emit(Op::Prim(prim), args, operand_rep(prim.result()))
    }

    pub fn widen(&mut self, int: Value) -> Value {
        match self.program.constants.bits(int) {
            Some(number) => self.long(number),
            None => self.prim(Prim::IntToLong, &[int]),
        }
    }

    pub fn require_natural(&mut self, long: Value) {
        self.slack = Some(self.slack.map_or(long, |slack| self.prim(Prim::LongOr, &[slack, long])));
    }

    /// Requires `low <= high`, and gives the difference.
    pub fn require_order(&mut self, low: Value, high: Value) -> Value {
        let difference = self.prim(Prim::LongSub, &[high, low]);
        self.require_natural(difference);
        difference
    }

    pub fn at_start(&mut self, linear: &Linear) -> Value {
        match linear {
            Linear::Fixed(value) => *value,
            Linear::Param { position, .. } => self.start[*position],
            Linear::Operation(prim, operands) => {
                let operands = [self.at_start(&operands[0]), self.at_start(&operands[1])];
                self.prim(*prim, &operands)
            }
        }
    }

    fn slope(&mut self, linear: &Linear) -> Value {
        match (linear.constant_slope(self.program), linear) {
            (None, Linear::Operation(prim, operands)) => {
                let left = self.slope(&operands[0]);
                let is_sum = matches!(prim, Prim::IntAdd | Prim::IntSub);
                let right = if is_sum { self.slope(&operands[1]) } else { self.at_start(&operands[1]) };
                self.prim(*prim, &[left, right])
            }
            (slope, _) => self.program.constants.int(slope.unwrap_or_default()),
        }
    }

    /// Requires that an index is in bounds at both ends of the counter's range. It then is so all the way between
    /// them, where the program's wrapping arithmetic agrees with the exact one.
    pub fn require_in_bounds(&mut self, array: Value, index: &Linear) {
        let (first, slope) = (self.at_start(index), self.slope(index));
        let (first, slope) = (self.widen(first), self.widen(slope));
        let change = self.prim(Prim::LongMul, &[self.distance, slope]);
        let last = self.prim(Prim::LongAdd, &[first, change]);
        let (lowest, highest) = match index.constant_slope(self.program) {
            Some(0..) => (vec![first], vec![last]),
            Some(_) => (vec![last], vec![first]),
            None => (vec![first, last], vec![first, last]),
        };
        let (length, one) = (self.prim(Prim::ArrayLength, &[array]), self.long(1));
        let length = self.widen(length);
        let top = self.prim(Prim::LongSub, &[length, one]);
        lowest.into_iter().for_each(|index| self.require_natural(index));
        highest.into_iter().for_each(|index| _ = self.require_order(index, top));
    }

    /// Gives the block that runs if all conditions hold. Otherwise the guard's block goes on as it did.
    pub fn finish(mut self) -> Block {
        let (zero, span) = (self.long(0), self.function.blocks[self.block].exit_span);
        let holds = self.prim(Prim::LongGe, &[self.slack.unwrap_or(zero), zero]);
        let sides @ [passed, failed] = [self.function.add_block(), self.function.add_block()];
        let exit = std::mem::replace(&mut self.function.blocks[self.block].exit, Exit::Branch(holds, sides));
        self.function.close(failed, exit, span);
        passed
    }
}
