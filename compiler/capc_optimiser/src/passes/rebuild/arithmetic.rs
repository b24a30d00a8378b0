//! Folds arithmetic on constants, and brings the rest to a form in which equal computations look alike.
//!
//! ```text
//! c = IntGe(i, n)                          c = BoolNot(IntLt(i, n))
//! k = IntAdd(2, IntAdd(i, 1))              k = IntAdd(i, 3)
//! ```

use super::Rebuilder;
use capc_ir::Prim::*;
use capc_ir::{Constant, Op, Prim, Scalar, Value, operand_rep};
use capc_span::Span;

/// The bits of the result, unless the operation panics or is left to the C library.
fn compute(prim: Prim, a: i64, b: i64) -> Option<i64> {
    let (x, y) = (f64::from_bits(a as u64), f64::from_bits(b as u64));
    // Which NaN an operation makes depends on the machine.
    let double = |result: f64| (!result.is_nan()).then_some(result.to_bits() as i64);
    let float = |result: f32| double(result.into());
    Some(match prim {
        IntAdd | LongAdd => a.wrapping_add(b),
        IntSub | LongSub => a.wrapping_sub(b),
        IntMul | LongMul => a.wrapping_mul(b),
        IntDiv | LongDiv if b != 0 => a.wrapping_div(b),
        IntRem | LongRem if b != 0 => a.wrapping_rem(b),
        IntAnd | LongAnd | BoolAnd => a & b,
        IntOr | LongOr | BoolOr => a | b,
        IntXor | LongXor | BoolXor => a ^ b,
        IntShl => a << (b & 31),
        IntShr => a >> (b & 31),
        IntUshr => (a as u32 >> (b & 31)).into(),
        LongShl => a << (b & 63),
        LongShr => a >> (b & 63),
        LongUshr => (a as u64 >> (b & 63)) as i64,
        IntEq | LongEq | BoolEq => (a == b).into(),
        IntNe | LongNe => (a != b).into(),
        IntLt | LongLt => (a < b).into(),
        IntLe | LongLe => (a <= b).into(),
        IntGt | LongGt => (a > b).into(),
        IntGe | LongGe => (a >= b).into(),
        BoolNot => a ^ 1,
        ByteToInt | ShortToInt | CharToInt | IntToLong | LongToInt | FloatToDouble => a,
        IntToShort => (a as i16).into(),
        IntToByte => (a as i8).into(),
        IntToChar => char::from_u32(a as u32)? as i64,
        IntToDouble | LongToDouble => double(a as f64)?,
        DoubleToInt => (x as i32).into(),
        DoubleToLong => x as i64,
        LongToFloat => float(a as f32)?,
        DoubleToFloat => float(x as f32)?,
        FloatAdd => float(x as f32 + y as f32)?,
        FloatSub => float(x as f32 - y as f32)?,
        FloatMul => float(x as f32 * y as f32)?,
        FloatDiv => float(x as f32 / y as f32)?,
        DoubleAdd => double(x + y)?,
        DoubleSub => double(x - y)?,
        DoubleMul => double(x * y)?,
        DoubleDiv => double(x / y)?,
        FloatNeg | DoubleNeg => double(-x)?,
        DoubleSqrt => double(x.sqrt())?,
        FloatEq | DoubleEq => (x == y).into(),
        FloatNe | DoubleNe => (x != y).into(),
        FloatLt | DoubleLt => (x < y).into(),
        FloatLe | DoubleLe => (x <= y).into(),
        FloatGt | DoubleGt => (x > y).into(),
        FloatGe | DoubleGe => (x >= y).into(),
        _ => return None,
    })
}

fn is_commutative(prim: Prim) -> bool {
    matches!(prim, IntAdd | IntMul | IntAnd | IntOr | IntXor | IntEq | BoolAnd | BoolOr | BoolXor | BoolEq)
        || matches!(prim, LongAdd | LongMul | LongAnd | LongOr | LongXor | LongEq)
}

/// A comparison in terms of `==` or `<`.
struct Comparison {
    basic: Prim,
    swaps_operands: bool,
    negates_result: bool,
}

fn basic_comparison(prim: Prim) -> Option<Comparison> {
    let basic = match prim {
        IntNe => IntEq,
        IntGt | IntGe | IntLe => IntLt,
        LongNe => LongEq,
        LongGt | LongGe | LongLe => LongLt,
        _ => return None,
    };
    let swaps_operands = matches!(prim, IntGt | IntLe | LongGt | LongLe);
    Some(Comparison { basic, swaps_operands, negates_result: !matches!(prim, IntGt | LongGt) })
}

impl Rebuilder<'_, '_> {
    fn bits(&self, value: Value) -> Option<i64> {
        self.optimiser.program.constants.bits(value)
    }

    fn result_of(&mut self, prim: Prim, bits: i64) -> Option<Value> {
        let scalar = operand_rep(prim.result()).scalar()?;
        let bits = if scalar == Scalar::Int { (bits as i32).into() } else { bits };
        Some(self.optimiser.program.constants.add(Constant::Raw(scalar, bits)))
    }

    pub(super) fn evaluate_arithmetic(&mut self, prim: Prim, args: &[Value]) -> Option<Value> {
        let (first, last) = (args[0], args[args.len() - 1]);
        match (prim, self.bits(first), self.bits(last)) {
            (_, Some(a), Some(b)) => self.result_of(prim, compute(prim, a, b)?),
            (IntAdd | IntSub | IntOr | IntXor | IntShl | IntShr | IntUshr | BoolOr | BoolXor, _, Some(0))
            | (LongAdd | LongSub | LongOr | LongXor | LongShl | LongShr | LongUshr, _, Some(0))
            | (IntMul | IntDiv | LongMul | LongDiv | BoolAnd | BoolEq, _, Some(1)) => Some(first),
            (IntMul | IntAnd | LongMul | LongAnd | BoolAnd, _, Some(0)) | (BoolOr, _, Some(1)) => Some(last),
            (IntRem | LongRem, _, Some(1)) => self.result_of(prim, 0),
            (IntEq | IntLt | IntSub | LongEq | LongLt | LongSub, ..) if first == last => {
                self.result_of(prim, compute(prim, 0, 0)?)
            }
            (BoolNot, ..) => self.out.operand_of(first, Op::Prim(BoolNot)),
            (LongToInt, ..) => self.out.operand_of(first, Op::Prim(IntToLong)),
            (IntToChar, ..) => self.out.operand_of(first, Op::Prim(CharToInt)),
            _ => None,
        }
    }

    /// Emits an equivalent, if the operation is not in its normal form.
    pub(super) fn rewrite_arithmetic(&mut self, prim: Prim, args: &[Value], span: Span) -> Option<Value> {
        let &[a, b] = args else { return None };
        if let Some(Comparison { basic, swaps_operands, negates_result }) = basic_comparison(prim) {
            let result = self.prim(basic, &if swaps_operands { [b, a] } else { [a, b] }, span)?;
            return if negates_result { self.prim(BoolNot, &[result], span) } else { Some(result) };
        }
        if is_commutative(prim) && a.is_constant() {
            return self.prim(prim, &[b, a], span);
        }
        match (prim, self.bits(b)?) {
            (BoolEq, 0) | (BoolXor, 1) => self.prim(BoolNot, &[a], span),
            (IntAdd | IntSub, offset) => {
                let inner = self.out.definition(a).filter(|inner| matches!(inner.op, Op::Prim(IntAdd | IntSub)))?;
                let signed = |op: Op, offset: i64| if op == Op::Prim(IntAdd) { offset } else { -offset };
                let (base, total) =
                    (inner.args[0], signed(inner.op, self.bits(inner.args[1])?) + signed(Op::Prim(prim), offset));
                let total = self.result_of(IntAdd, total)?;
                self.prim(IntAdd, &[base, total], span)
            }
            _ => None,
        }
    }
}
