//! The primitives. Those that are not done inline call the runtime function that is named after them.

use super::blocks::{EITHER_WAY, USUALLY_TRUE};
use super::{Binding, Translator};
use crate::data::record_header;
use crate::symbols::Import;
use capc_machine::{Constant, LayoutId, Prim, Ty, Value, operand_ty};
use capc_runtime::abi::tag;
use cranelift_codegen::ir::condcodes::{CondCode, FloatCC, IntCC};
use cranelift_codegen::ir::types::{F32, F64, I8, I16, I32, I64};
use cranelift_codegen::ir::{self, InstBuilder, MemFlagsData};

fn integer_comparison(prim: Prim) -> Option<IntCC> {
    Some(match prim {
        Prim::IntEq | Prim::LongEq | Prim::BoolEq | Prim::Identical => IntCC::Equal,
        Prim::IntNe | Prim::LongNe => IntCC::NotEqual,
        Prim::IntLt | Prim::LongLt => IntCC::SignedLessThan,
        Prim::IntLe | Prim::LongLe => IntCC::SignedLessThanOrEqual,
        Prim::IntGt | Prim::LongGt => IntCC::SignedGreaterThan,
        Prim::IntGe | Prim::LongGe => IntCC::SignedGreaterThanOrEqual,
        _ => return None,
    })
}

fn floating_comparison(prim: Prim) -> Option<FloatCC> {
    Some(match prim {
        Prim::FloatEq | Prim::DoubleEq => FloatCC::Equal,
        Prim::FloatNe | Prim::DoubleNe => FloatCC::NotEqual,
        Prim::FloatLt | Prim::DoubleLt => FloatCC::LessThan,
        Prim::FloatLe | Prim::DoubleLe => FloatCC::LessThanOrEqual,
        Prim::FloatGt | Prim::DoubleGt => FloatCC::GreaterThan,
        Prim::FloatGe | Prim::DoubleGe => FloatCC::GreaterThanOrEqual,
        _ => return None,
    })
}

fn math_function(prim: Prim) -> Option<&'static str> {
    Some(match prim {
        Prim::FloatRem => "fmodf",
        Prim::DoubleRem => "fmod",
        Prim::DoublePow => "pow",
        Prim::DoubleAtan2 => "atan2",
        Prim::DoubleExp => "exp",
        Prim::DoubleLog => "log",
        Prim::DoubleLog10 => "log10",
        Prim::DoubleCbrt => "cbrt",
        Prim::DoubleSin => "sin",
        Prim::DoubleCos => "cos",
        Prim::DoubleTan => "tan",
        Prim::DoubleAsin => "asin",
        Prim::DoubleAcos => "acos",
        Prim::DoubleAtan => "atan",
        Prim::DoubleSinh => "sinh",
        Prim::DoubleCosh => "cosh",
        Prim::DoubleTanh => "tanh",
        Prim::DoubleExpm1 => "expm1",
        Prim::DoubleLog1p => "log1p",
        Prim::DoubleHypot => "hypot",
        _ => return None,
    })
}

/// Whether its runtime function neither allocates nor panics.
fn is_leaf(prim: Prim) -> bool {
    use Prim::{CharIsLetter, CharIsLower, CharIsUpper, CharIsWhitespace, CharToLower, CharToUpper};
    matches!(
        prim,
        Prim::StringCompare | Prim::StringIndexOf | Prim::StringCopyCodes | Prim::IdentityHash | Prim::FiberOwner
    ) || matches!(prim, CharIsLetter | CharIsUpper | CharIsLower | CharIsWhitespace | CharToUpper | CharToLower)
}

impl Translator<'_> {
    pub(super) fn prim(&mut self, prim: Prim, names: &[Value]) -> Option<ir::Value> {
        if let Some(comparison) = integer_comparison(prim) {
            return Some(self.compare(comparison, names[0], names[1]));
        }
        match prim {
            Prim::IntDiv | Prim::LongDiv => return Some(self.divide(names[0], names[1])),
            Prim::IntRem | Prim::LongRem => return Some(self.remainder(names[0], names[1])),
            Prim::StringEq => return Some(self.string_eq(names[0], names[1])),
            Prim::StringAt => return Some(self.string_at(names[0], names[1])),
            Prim::StringConcat if names.len() > 2 => return self.join_strings(names),
            Prim::FrozenGet => return Some(self.frozen_get(names[0], names[1])),
            Prim::FiberNew => return self.new_fiber(names[0]),
            Prim::FiberStatus => return Some(self.fiber_status(names[0])),
            Prim::FiberOwner if self.unit.program.fiber_entry.is_none() => return Some(self.value(names[0])),
            _ => {}
        }
        let args = self.values(names);
        let result = operand_ty(prim.result());
        let inline = match *args {
            [only] => self.unary(prim, only),
            [left, right] => self.binary(prim, left, right),
            _ => None,
        };
        inline.or_else(|| match (prim, math_function(prim)) {
            (_, Some(name)) => self.call_leaf(Import::Math(name), &args, result),
            (Prim::Panic, _) => self.call_leaf(Import::Runtime("capc_fail"), &args, result),
            (Prim::DefaultToString, _) => self.call_runtime_with(Import::Prim(Prim::ToString), &args, result),
            _ if is_leaf(prim) => self.call_leaf(Import::Prim(prim), &args, result),
            _ => self.call_runtime_with(Import::Prim(prim), &args, result),
        })
    }

    pub(super) fn unary(&mut self, prim: Prim, x: ir::Value) -> Option<ir::Value> {
        Some(match prim {
            Prim::IntBitCount => self.ins().popcnt(x),
            Prim::IntLeadingZeros => self.ins().clz(x),
            Prim::IntTrailingZeros => self.ins().ctz(x),
            Prim::FloatNeg | Prim::DoubleNeg => self.ins().fneg(x),
            Prim::DoubleAbs => self.ins().fabs(x),
            Prim::DoubleSqrt => self.ins().sqrt(x),
            Prim::DoubleFloor => self.ins().floor(x),
            Prim::DoubleCeil => self.ins().ceil(x),
            Prim::DoubleRint => self.ins().nearest(x),
            Prim::BoolNot => {
                let flag = self.ins().icmp_imm_u(IntCC::Equal, x, 0);
                self.boolean(flag)
            }
            Prim::ByteToInt | Prim::ShortToInt | Prim::CharToInt => x,
            Prim::IntToByte | Prim::IntToShort => {
                let narrow = self.ins().ireduce(if prim == Prim::IntToByte { I8 } else { I16 }, x);
                self.ins().sextend(I32, narrow)
            }
            Prim::IntToChar => self.checked_char(x),
            Prim::IntToLong => self.ins().sextend(I64, x),
            Prim::LongToInt => self.ins().ireduce(I32, x),
            Prim::IntToDouble | Prim::LongToDouble => self.ins().fcvt_from_sint(F64, x),
            Prim::DoubleToInt => self.ins().fcvt_to_sint_sat(I32, x),
            Prim::DoubleToLong => self.ins().fcvt_to_sint_sat(I64, x),
            Prim::LongToFloat => self.ins().fcvt_from_sint(F32, x),
            Prim::DoubleToFloat => self.ins().fdemote(F32, x),
            Prim::FloatToDouble => self.ins().fpromote(F64, x),
            Prim::FloatFromBits => self.ins().bitcast(F32, MemFlagsData::new(), x),
            Prim::FloatToBits => self.ins().bitcast(I32, MemFlagsData::new(), x),
            Prim::DoubleFromBits => self.ins().bitcast(F64, MemFlagsData::new(), x),
            Prim::DoubleToBits => self.ins().bitcast(I64, MemFlagsData::new(), x),
            Prim::StringLength | Prim::ArrayLength | Prim::FrozenLength => self.length(x),
            Prim::HashCode => {
                let is_int = self.has_tag(x, tag::INT);
                self.choose(is_int, EITHER_WAY, |this| this.payload(x), |this| this.other_hash_code(x))
            }
            _ => return None,
        })
    }

    pub(super) fn binary(&mut self, prim: Prim, x: ir::Value, y: ir::Value) -> Option<ir::Value> {
        Some(match prim {
            Prim::IntAdd | Prim::LongAdd => self.ins().iadd(x, y),
            Prim::IntSub | Prim::LongSub => self.ins().isub(x, y),
            Prim::IntMul | Prim::LongMul => self.ins().imul(x, y),
            Prim::IntAnd | Prim::LongAnd | Prim::BoolAnd => self.ins().band(x, y),
            Prim::IntOr | Prim::LongOr | Prim::BoolOr => self.ins().bor(x, y),
            Prim::IntXor | Prim::LongXor | Prim::BoolXor => self.ins().bxor(x, y),
            Prim::IntShl | Prim::LongShl => self.ins().ishl(x, y),
            Prim::IntShr | Prim::LongShr => self.ins().sshr(x, y),
            Prim::IntUshr | Prim::LongUshr => self.ins().ushr(x, y),
            Prim::FloatAdd | Prim::DoubleAdd => self.ins().fadd(x, y),
            Prim::FloatSub | Prim::DoubleSub => self.ins().fsub(x, y),
            Prim::FloatMul | Prim::DoubleMul => self.ins().fmul(x, y),
            Prim::FloatDiv | Prim::DoubleDiv => self.ins().fdiv(x, y),
            Prim::Equals => {
                let differences = self.ins().bxor(x, y);
                let (is_int, is_alike) = (self.has_tag(x, tag::INT), self.has_tag(differences, 0));
                let are_ints = self.ins().band(is_int, is_alike);
                let compare = |this: &mut Self| {
                    let flag = this.ins().icmp(IntCC::Equal, x, y);
                    this.boolean(flag)
                };
                self.choose(are_ints, EITHER_WAY, compare, |this| this.ask_runtime(prim, &[x, y]))
            }
            _ => {
                let comparison = floating_comparison(prim)?;
                let flag = self.ins().fcmp(comparison, x, y);
                self.boolean(flag)
            }
        })
    }

    pub(super) fn ask_runtime(&mut self, prim: Prim, args: &[ir::Value]) -> ir::Value {
        self.call_leaf(Import::Prim(prim), args, Some(Ty::I32)).expect("it has a result")
    }

    pub(super) fn compare(&mut self, comparison: IntCC, left: Value, right: Value) -> ir::Value {
        let flag = match (self.bindings[left], self.bindings[right]) {
            (_, Binding::Constant(Constant::I32(key))) => self.compare_with(comparison, left, key),
            (Binding::Constant(Constant::I32(key)), _) => self.compare_with(comparison.swap_args(), right, key),
            _ => {
                let (left, right) = (self.value(left), self.value(right));
                self.ins().icmp(comparison, left, right)
            }
        };
        self.boolean(flag)
    }

    pub(super) fn compare_with(&mut self, comparison: IntCC, name: Value, key: i32) -> ir::Value {
        let (value, key) = match self.bindings[name] {
            Binding::LayoutOf(header) if (0..=self.unit.records.len() as i32).contains(&key) => {
                (header, record_header(LayoutId::from_u32(key as u32)) as i32)
            }
            _ => (self.value(name), key),
        };
        let key = self.constant(I32, key.into());
        self.ins().icmp(comparison, value, key)
    }

    /// The one quotient that overflows, the least number over -1, wraps instead of trapping.
    fn divide(&mut self, dividend: Value, divisor: Value) -> ir::Value {
        let (x, y) = (self.value(dividend), self.value(divisor));
        if self.known_integer(divisor).is_some_and(|known| known != 0 && known != -1) {
            return self.ins().sdiv(x, y);
        }
        let successor = self.ins().iadd_imm_s(y, 1);
        let is_ordinary = self.ins().icmp_imm_u(IntCC::UnsignedGreaterThan, successor, 1);
        let negate = |this: &mut Self| {
            this.require(y, "capc_fail_division", |_| Vec::new());
            this.ins().ineg(x)
        };
        self.choose(is_ordinary, USUALLY_TRUE, |this| this.ins().sdiv(x, y), negate)
    }

    fn remainder(&mut self, dividend: Value, divisor: Value) -> ir::Value {
        let (x, y) = (self.value(dividend), self.value(divisor));
        if self.known_integer(divisor).is_none_or(|known| known == 0) {
            self.require(y, "capc_fail_division", |_| Vec::new());
        }
        self.ins().srem(x, y)
    }

    /// Flipping the surrogates to the bottom of the range lets one comparison check both bounds.
    fn checked_char(&mut self, number: ir::Value) -> ir::Value {
        let flipped = self.ins().bxor_imm_u(number, 0xd800);
        let shifted = self.ins().iadd_imm_s(flipped, -0x800);
        let is_scalar = self.ins().icmp_imm_u(IntCC::UnsignedLessThan, shifted, 0x11_0000 - 0x800);
        self.require(is_scalar, "capc_fail_char", |_| vec![number]);
        number
    }
}
