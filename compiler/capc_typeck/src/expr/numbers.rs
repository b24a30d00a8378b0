//! Converting between the number types.

use crate::checker::Checker;
use crate::library::Library;
use crate::tree::{Expr, ExprKind};
use crate::types::{Shape, Type};
use capc_core::{Builtin, Literal, Prim};

/// Narrowest first.
const NUMBERS: [Builtin; 7] =
    [Builtin::Byte, Builtin::Short, Builtin::Char, Builtin::Int, Builtin::Long, Builtin::Float, Builtin::Double];

fn width(number: Builtin) -> Option<usize> {
    NUMBERS.iter().position(|&other| other == number)
}

pub fn wider(a: Builtin, b: Builtin) -> Builtin {
    if width(a) < width(b) { b } else { a }
}

/// Whether a value of the one type may stand where the other is needed.
fn widens(from: Builtin, to: Builtin) -> bool {
    width(from) < width(to) && width(to) >= width(Builtin::Int) || (from, to) == (Builtin::Byte, Builtin::Short)
}

/// The literal as a number of another type, if that type can hold it.
pub fn convert_literal(literal: &Literal, target: Builtin) -> Option<Literal> {
    let value = match *literal {
        _ if literal.builtin() == target => return Some(literal.clone()),
        Literal::Int(value) => i64::from(value),
        Literal::Char(value) if widens(Builtin::Char, target) => i64::from(u32::from(value)),
        Literal::Long(value) if widens(Builtin::Long, target) => value,
        Literal::Float(value) if target == Builtin::Double => return Some(Literal::Double(value.into())),
        Literal::Double(value) if target == Builtin::Float && fits_float(value) => {
            return Some(Literal::Float(value as f32));
        }
        _ => return None,
    };
    match target {
        Builtin::Byte => i8::try_from(value).ok().map(Literal::Byte),
        Builtin::Short => i16::try_from(value).ok().map(Literal::Short),
        Builtin::Char => char::from_u32(u32::try_from(value).ok()?).map(Literal::Char),
        Builtin::Int => i32::try_from(value).ok().map(Literal::Int),
        Builtin::Long => Some(Literal::Long(value)),
        Builtin::Float => Some(Literal::Float(value as f32)),
        Builtin::Double => Some(Literal::Double(value as f64)),
        _ => None,
    }
}

/// Whether rounding leaves it neither infinite nor, unless it was, zero.
fn fits_float(value: f64) -> bool {
    (value as f32).is_finite() && (value as f32 != 0.0 || value == 0.0)
}

/// Whether the value is an `Int` literal, perhaps at the end of a block.
fn is_int_literal(value: &Expr) -> bool {
    match &value.kind {
        ExprKind::Block(_, result) => is_int_literal(result),
        kind => matches!(kind, ExprKind::Literal(Literal::Int(_))),
    }
}

impl Library {
    pub fn convert_number(&self, expr: Expr, from: Builtin, to: Builtin) -> Expr {
        use Builtin::{Byte, Char, Double, Float, Int, Long, Short};
        let span = expr.span;
        if let ExprKind::Literal(literal) = &expr.kind
            && let Some(literal) = convert_literal(literal, to)
        {
            return self.literal(literal, span);
        }
        let (prim, reached) = match (from, to) {
            _ if from == to => return expr,
            (Byte, _) => (Prim::ByteToInt, Int),
            (Short, _) => (Prim::ShortToInt, Int),
            (Char, _) => (Prim::CharToInt, Int),
            (Int, Byte) => (Prim::IntToByte, Byte),
            (Int, Short) => (Prim::IntToShort, Short),
            (Int, Char) => (Prim::IntToChar, Char),
            (Int, Long | Float) => (Prim::IntToLong, Long),
            (Int, _) => (Prim::IntToDouble, Double),
            (Long, Float) => (Prim::LongToFloat, Float),
            (Long, Double) => (Prim::LongToDouble, Double),
            (Long, _) => (Prim::LongToInt, Int),
            (Float, _) => (Prim::FloatToDouble, Double),
            (_, Float) => (Prim::DoubleToFloat, Float),
            (_, Long) => (Prim::DoubleToLong, Long),
            _ => (Prim::DoubleToInt, Int),
        };
        self.convert_number(self.prim(prim, vec![expr], span), reached, to)
    }

    pub fn adopt_literal(&self, value: &mut Expr, target: Builtin) {
        if let ExprKind::Block(_, result) = &mut value.kind
            && is_int_literal(result)
        {
            self.adopt_literal(result, target);
            value.ty = result.ty.clone();
        } else if let ExprKind::Literal(literal @ Literal::Int(_)) = &value.kind
            && let Some(literal) = convert_literal(literal, target)
        {
            *value = self.literal(literal, value.span);
        }
    }
}

impl Checker<'_> {
    /// The number type that `ty` is, or is bounded by.
    pub fn number_type(&self, ty: &Type) -> Option<Builtin> {
        self.program.classes[self.solver.class_of(ty)?].builtin.filter(|builtin| NUMBERS.contains(builtin))
    }

    /// Whether the one is a number type that the other, a wider one, takes.
    pub fn widens_to(&self, ty: &Type, target: &Type) -> bool {
        matches!((self.number_type(ty), self.builtin_of(target).and(self.number_type(target))), (Some(from), Some(to)) if widens(from, to))
    }

    /// Gives `Int` literals the type of the other values, if those are all numbers of one type.
    pub fn harmonise(&mut self, values: &mut [&mut Expr]) {
        let others = values
            .iter()
            .filter(|value| !is_int_literal(value) && !matches!(self.solver.shape(&value.ty), Shape::Nothing));
        let mut types = others.map(|value| self.number_type(&value.ty));
        let Some(Some(target)) = types.next() else { return };
        if types.all(|ty| ty == Some(target)) {
            for value in values {
                self.library.adopt_literal(value, target);
            }
        }
    }

    pub fn fitting_number(&self, expr: &Expr, target: &Type) -> Option<Builtin> {
        let (from, to) = (self.number_type(&expr.ty)?, self.builtin_of(target).and(self.number_type(target))?);
        let is_literal = matches!(&expr.kind, ExprKind::Literal(literal) if convert_literal(literal, to).is_some());
        let is_small = self.constant(expr).is_some_and(|value| convert_literal(&Literal::Int(value), to).is_some());
        (is_literal || is_small && from == Builtin::Int || widens(from, to)).then_some(to)
    }

    /// The value of an `Int` or a `Char` that is made of literals and `final val`s, and so may be narrowed like a literal.
    pub fn constant(&self, expr: &Expr) -> Option<i32> {
        let (prim, operands) = match &expr.kind {
            ExprKind::Literal(Literal::Int(value)) => return Some(*value),
            ExprKind::Literal(Literal::Char(value)) => return i32::try_from(u32::from(*value)).ok(),
            ExprKind::Var(var) => return self.caches.constants.get(&self.program.vars[*var].name.span).copied(),
            ExprKind::Select { member, .. } => {
                return self.caches.constants.get(&self.program.members[*member].name.span).copied();
            }
            ExprKind::Prim(prim, args) => (prim, &args.values[..]),
            _ => return None,
        };
        let operation = match (prim, operands) {
            (Prim::CharToInt, [only]) => return self.constant(only),
            (Prim::IntAdd, _) => i32::checked_add,
            (Prim::IntSub, _) => i32::checked_sub,
            (Prim::IntMul, _) => i32::checked_mul,
            (Prim::IntDiv, _) => i32::checked_div,
            (Prim::IntShl, _) => |a: i32, b: i32| Some(a.wrapping_shl(b as u32)),
            (Prim::IntOr, _) => |a, b| Some(a | b),
            (Prim::IntAnd, _) => |a, b| Some(a & b),
            _ => return None,
        };
        let [left, right] = operands else { return None };
        operation(self.constant(left)?, self.constant(right)?)
    }
}
