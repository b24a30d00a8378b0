//! Mixing `BigInt` and `BigDecimal` with the built-in numbers, as Scala's implicit conversions allow.

use crate::call::Reference;
use crate::checker::Checker;
use crate::symbols::TermId;
use crate::tree::Expr;
use crate::types::Type;
use capc_core::Builtin::{Byte, Char, Int, Long, Short};
use capc_span::Span;

impl Checker<'_> {
    /// The name of its class, if that is one of the library's two.
    fn big_number(&self, ty: &Type) -> Option<&'static str> {
        let name = self.program.classes[self.solver.class_of(ty)?].name;
        let known = ["BigInt", "BigDecimal"].into_iter().find(|&known| name.text == known)?;
        (!self.sources.is_user_code(name.span)).then_some(known)
    }

    /// Whether `f"…"` can show it under that conversion.
    pub fn is_big_number_for(&self, conversion: char, ty: &Type) -> bool {
        matches!((self.big_number(ty), conversion), (Some("BigInt"), 'd') | (Some("BigDecimal"), 'f' | 'e' | 'g'))
    }

    /// The library's def that makes the expected big number of a built-in one. It is no `@conversion`, since those also
    /// lend their members.
    pub fn big_number_conversion(&mut self, ty: &Type, expected: &Type) -> Option<TermId> {
        let is_integer = self.number_type(ty).map(|number| matches!(number, Byte | Short | Char | Int | Long))?;
        let name = match (self.big_number(&self.solver.guide(expected))?, is_integer) {
            ("BigInt", true) => "longAsBigInt",
            ("BigInt", false) => return None,
            (_, true) => "longAsBigDecimal",
            (_, false) => "doubleAsBigDecimal",
        };
        match self.library_reference(name, Span::NONE) {
            Reference::Callable(callable) => callable.terms.first().copied(),
            _ => None,
        }
    }

    /// Converts the operand if the other one is a big number that can hold it.
    pub fn widen_towards(&mut self, operand: Expr, other: &Type) -> Expr {
        match self.big_number_conversion(&operand.ty, other) {
            Some(conversion) => self.convert(conversion, operand, None),
            None => operand,
        }
    }

    /// Brings the operands of `==` to one type, if either is a big number.
    pub fn as_comparable_numbers(&mut self, left: Expr, right: Expr) -> (Expr, Expr) {
        match (self.big_number(&left.ty), self.big_number(&right.ty)) {
            (Some("BigInt"), Some("BigDecimal")) => (self.integer_as_decimal(left), right),
            (Some("BigDecimal"), Some("BigInt")) => (left, self.integer_as_decimal(right)),
            (Some(_), None) => {
                let right = self.widen_towards(right, &left.ty);
                (left, right)
            }
            (None, Some(_)) => (self.widen_towards(left, &right.ty), right),
            _ => (left, right),
        }
    }

    fn integer_as_decimal(&mut self, integer: Expr) -> Expr {
        let span = integer.span;
        self.call_library("bigIntAsBigDecimal", vec![integer], span)
    }
}
