//! Arithmetic, comparisons and conversions.

use super::Applied;
use crate::Stop;
use crate::value::Value;
use Value::{Boolean, Byte, Char, Double, Float, Int, Long, Short};
use capc_core::Prim::{self, *};
use capc_runtime::scalar;

pub fn apply(prim: Prim, operands: &[Value]) -> Applied {
    Ok(match (prim, operands) {
        (IntDiv | IntRem | LongDiv | LongRem, [_, Int(0) | Long(0)]) => {
            return Err(Stop::Panic("ArithmeticException", "division by zero".into()));
        }
        (IntToChar, &[Int(code)]) => {
            let invalid = || Stop::Panic("IllegalArgumentException", format!("{code} is not a Unicode scalar value"));
            Some(Char(char::from_u32(code as u32).ok_or_else(invalid)?))
        }
        (_, &[Int(a), Int(b)]) => two_ints(prim, a, b),
        (_, &[Long(a), Long(b)]) => two_longs(prim, a, b),
        (_, &[Float(a), Float(b)]) => two_floats(prim, a, b),
        (_, &[Double(a), Double(b)]) => two_doubles(prim, a, b),
        (_, &[Double(a)]) => one_double(prim, a),
        _ => other(prim, operands),
    })
}

fn two_ints(prim: Prim, a: i32, b: i32) -> Option<Value> {
    Some(match prim {
        IntAdd => Int(a.wrapping_add(b)),
        IntSub => Int(a.wrapping_sub(b)),
        IntMul => Int(a.wrapping_mul(b)),
        IntDiv => Int(a.wrapping_div(b)),
        IntRem => Int(a.wrapping_rem(b)),
        IntAnd => Int(a & b),
        IntOr => Int(a | b),
        IntXor => Int(a ^ b),
        IntShl => Int(a.wrapping_shl(b as u32)),
        IntShr => Int(a.wrapping_shr(b as u32)),
        IntUshr => Int((a as u32).wrapping_shr(b as u32) as i32),
        IntEq => Boolean(a == b),
        IntNe => Boolean(a != b),
        IntLt => Boolean(a < b),
        IntLe => Boolean(a <= b),
        IntGt => Boolean(a > b),
        IntGe => Boolean(a >= b),
        _ => return None,
    })
}

fn two_longs(prim: Prim, a: i64, b: i64) -> Option<Value> {
    Some(match prim {
        LongAdd => Long(a.wrapping_add(b)),
        LongSub => Long(a.wrapping_sub(b)),
        LongMul => Long(a.wrapping_mul(b)),
        LongDiv => Long(a.wrapping_div(b)),
        LongRem => Long(a.wrapping_rem(b)),
        LongAnd => Long(a & b),
        LongOr => Long(a | b),
        LongXor => Long(a ^ b),
        LongEq => Boolean(a == b),
        LongNe => Boolean(a != b),
        LongLt => Boolean(a < b),
        LongLe => Boolean(a <= b),
        LongGt => Boolean(a > b),
        LongGe => Boolean(a >= b),
        _ => return None,
    })
}

fn two_floats(prim: Prim, a: f32, b: f32) -> Option<Value> {
    Some(match prim {
        FloatAdd => Float(a + b),
        FloatSub => Float(a - b),
        FloatMul => Float(a * b),
        FloatDiv => Float(a / b),
        FloatRem => Float(a % b),
        FloatEq => Boolean(a == b),
        FloatNe => Boolean(a != b),
        FloatLt => Boolean(a < b),
        FloatLe => Boolean(a <= b),
        FloatGt => Boolean(a > b),
        FloatGe => Boolean(a >= b),
        _ => return None,
    })
}

fn two_doubles(prim: Prim, a: f64, b: f64) -> Option<Value> {
    Some(match prim {
        DoubleAdd => Double(a + b),
        DoubleSub => Double(a - b),
        DoubleMul => Double(a * b),
        DoubleDiv => Double(a / b),
        DoubleRem => Double(a % b),
        DoublePow => Double(a.powf(b)),
        DoubleAtan2 => Double(a.atan2(b)),
        DoubleHypot => Double(a.hypot(b)),
        DoubleEq => Boolean(a == b),
        DoubleNe => Boolean(a != b),
        DoubleLt => Boolean(a < b),
        DoubleLe => Boolean(a <= b),
        DoubleGt => Boolean(a > b),
        DoubleGe => Boolean(a >= b),
        _ => return None,
    })
}

fn one_double(prim: Prim, a: f64) -> Option<Value> {
    Some(match prim {
        DoubleNeg => Double(-a),
        DoubleAbs => Double(a.abs()),
        DoubleSqrt => Double(a.sqrt()),
        DoubleFloor => Double(a.floor()),
        DoubleCeil => Double(a.ceil()),
        DoubleRint => Double(a.round_ties_even()),
        DoubleExp => Double(a.exp()),
        DoubleLog => Double(a.ln()),
        DoubleLog10 => Double(a.log10()),
        DoubleCbrt => Double(a.cbrt()),
        DoubleSin => Double(a.sin()),
        DoubleCos => Double(a.cos()),
        DoubleTan => Double(a.tan()),
        DoubleAsin => Double(a.asin()),
        DoubleAcos => Double(a.acos()),
        DoubleAtan => Double(a.atan()),
        DoubleSinh => Double(a.sinh()),
        DoubleCosh => Double(a.cosh()),
        DoubleTanh => Double(a.tanh()),
        DoubleExpm1 => Double(a.exp_m1()),
        DoubleLog1p => Double(a.ln_1p()),
        DoubleToInt => Int(a as i32),
        DoubleToLong => Long(a as i64),
        DoubleToFloat => Float(a as f32),
        DoubleToBits => Long(a.to_bits() as i64),
        _ => return None,
    })
}

fn other(prim: Prim, operands: &[Value]) -> Option<Value> {
    Some(match (prim, operands) {
        (IntBitCount, &[Int(a)]) => Int(a.count_ones() as i32),
        (IntLeadingZeros, &[Int(a)]) => Int(a.leading_zeros() as i32),
        (IntTrailingZeros, &[Int(a)]) => Int(a.trailing_zeros() as i32),
        (LongShl, &[Long(a), Int(b)]) => Long(a.wrapping_shl(b as u32)),
        (LongShr, &[Long(a), Int(b)]) => Long(a.wrapping_shr(b as u32)),
        (LongUshr, &[Long(a), Int(b)]) => Long((a as u64).wrapping_shr(b as u32) as i64),
        (BoolNot, &[Boolean(a)]) => Boolean(!a),
        (BoolAnd, &[Boolean(a), Boolean(b)]) => Boolean(a & b),
        (BoolOr, &[Boolean(a), Boolean(b)]) => Boolean(a | b),
        (BoolXor, &[Boolean(a), Boolean(b)]) => Boolean(a ^ b),
        (BoolEq, &[Boolean(a), Boolean(b)]) => Boolean(a == b),
        (ByteToInt, &[Byte(a)]) => Int(a.into()),
        (ShortToInt, &[Short(a)]) => Int(a.into()),
        (CharToInt, &[Char(a)]) => Int(a as i32),
        (IntToByte, &[Int(a)]) => Byte(a as i8),
        (IntToShort, &[Int(a)]) => Short(a as i16),
        (IntToLong, &[Int(a)]) => Long(a.into()),
        (IntToDouble, &[Int(a)]) => Double(a.into()),
        (LongToInt, &[Long(a)]) => Int(a as i32),
        (LongToDouble, &[Long(a)]) => Double(a as f64),
        (LongToFloat, &[Long(a)]) => Float(a as f32),
        (FloatNeg, &[Float(a)]) => Float(-a),
        (FloatToDouble, &[Float(a)]) => Double(a.into()),
        (FloatToBits, &[Float(a)]) => Int(a.to_bits() as i32),
        (FloatFromBits, &[Int(a)]) => Float(f32::from_bits(a as u32)),
        (DoubleFromBits, &[Long(a)]) => Double(f64::from_bits(a as u64)),
        (CharIsLetter, &[Char(a)]) => Boolean(scalar::is_letter(a)),
        (CharIsUpper, &[Char(a)]) => Boolean(scalar::is_upper(a)),
        (CharIsLower, &[Char(a)]) => Boolean(scalar::is_lower(a)),
        (CharIsWhitespace, &[Char(a)]) => Boolean(scalar::is_whitespace(a)),
        (CharToUpper, &[Char(a)]) => Char(scalar::to_upper(a)),
        (CharToLower, &[Char(a)]) => Char(scalar::to_lower(a)),
        _ => return None,
    })
}
