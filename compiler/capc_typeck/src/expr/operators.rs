//! The members that no class declares: arithmetic, logic, and the methods that every value has.

mod casts;

use super::numbers::wider;
use crate::call::{Callable, Operand, Purpose, Reference, Selection, Step, Steps};
use crate::checker::Checker;
use crate::class::is_universal_name;
use crate::expr::Fit;
use crate::infer::{Solving, Subtyping};
use crate::symbols::Terms;
use crate::tree::{Expr, ExprKind};
use crate::types::{Shape, Type};
use capc_core::{Builtin, Literal, Prim};
use capc_span::{Diagnostic, Span, Symbol, codes};
use capc_syntax::ast::Ident;

const NUMBER_OPERATORS: [&str; 18] = [
    "+", "-", "*", "/", "%", "<", "<=", ">", ">=", "unary_-", "unary_+", "toByte", "toShort", "toChar", "toInt",
    "toLong", "toFloat", "toDouble",
];
const INTEGER_OPERATORS: [&str; 7] = ["&", "|", "^", "<<", ">>", ">>>", "unary_~"];
const BOOLEAN_OPERATORS: [&str; 6] = ["&&", "||", "&", "|", "^", "unary_!"];
const UNIVERSAL_OPERATORS: [&str; 10] =
    ["==", "!=", "eq", "ne", "##", "isInstanceOf", "asInstanceOf", "toString", "hashCode", "equals"];

/// The primitives for `Int`, `Long`, `Float` and `Double`.
fn arithmetic(op: &str) -> Option<[Option<Prim>; 4]> {
    use Prim::*;
    let all = |int, long, float, double| [Some(int), Some(long), Some(float), Some(double)];
    let integral = |int, long| [Some(int), Some(long), None, None];
    Some(match op {
        "+" => all(IntAdd, LongAdd, FloatAdd, DoubleAdd),
        "-" => all(IntSub, LongSub, FloatSub, DoubleSub),
        "*" => all(IntMul, LongMul, FloatMul, DoubleMul),
        "/" => all(IntDiv, LongDiv, FloatDiv, DoubleDiv),
        "%" => all(IntRem, LongRem, FloatRem, DoubleRem),
        "<" => all(IntLt, LongLt, FloatLt, DoubleLt),
        "<=" => all(IntLe, LongLe, FloatLe, DoubleLe),
        ">" => all(IntGt, LongGt, FloatGt, DoubleGt),
        ">=" => all(IntGe, LongGe, FloatGe, DoubleGe),
        "==" => all(IntEq, LongEq, FloatEq, DoubleEq),
        "!=" => all(IntNe, LongNe, FloatNe, DoubleNe),
        "&" => integral(IntAnd, LongAnd),
        "|" => integral(IntOr, LongOr),
        "^" => integral(IntXor, LongXor),
        "<<" => integral(IntShl, LongShl),
        ">>" => integral(IntShr, LongShr),
        ">>>" => integral(IntUshr, LongUshr),
        _ => return None,
    })
}

struct NumberOperation {
    prim: Prim,
    /// For each operand, its type and the one that the primitive takes.
    conversions: [(Builtin, Builtin); 2],
}

impl<'a> Checker<'a> {
    fn bounding_builtin(&self, ty: &Type) -> Option<Builtin> {
        self.program.classes[self.solver.class_of(ty)?].builtin
    }

    pub fn is_operator(&mut self, receiver: &Type, name: Symbol) -> bool {
        let text = name.as_str();
        if UNIVERSAL_OPERATORS.contains(&text) {
            return is_universal_name(text)
                || self.solver.class_of(receiver).is_none_or(|class| self.accessible_members(class, name).is_empty());
        }
        match self.bounding_builtin(receiver) {
            Some(Builtin::Boolean) => BOOLEAN_OPERATORS.contains(&text),
            Some(Builtin::String) => text == "+",
            Some(Builtin::Float | Builtin::Double) => NUMBER_OPERATORS.contains(&text),
            Some(Builtin::Byte | Builtin::Short | Builtin::Char | Builtin::Int | Builtin::Long) => {
                NUMBER_OPERATORS.contains(&text) || INTEGER_OPERATORS.contains(&text)
            }
            _ => false,
        }
    }

    /// Takes the operator's own arguments from `steps`, and applies its result to the rest.
    pub fn apply_operator(
        &mut self,
        receiver: Expr,
        op: Ident,
        mut steps: Steps<'a>,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let arguments = match steps.front() {
            Some(Step::Values(list)) => Some(list.args.len()),
            _ => None,
        };
        let value = match op.name.as_str() {
            "toString" | "hashCode" | "##" if arguments.is_some_and(|count| count > 0) => {
                match self.declared_overloads(&receiver, op) {
                    Some(terms) => {
                        return self.apply(Callable::new(Some(receiver), terms, op).into(), steps, expected, span);
                    }
                    None => self.unary(receiver, op, span),
                }
            }
            "equals"
                if arguments.is_some_and(|count| count > 1)
                    && let Some(terms) = self.declared_overloads(&receiver, op) =>
            {
                return self.apply(Callable::new(Some(receiver), terms, op).into(), steps, expected, span);
            }
            "toString" | "hashCode" | "##" | "toByte" | "toShort" | "toChar" | "toInt" | "toLong" | "toFloat"
            | "toDouble" => {
                steps.pop_front_if(|_| arguments == Some(0));
                self.unary(receiver, op, span)
            }
            name if name.starts_with("unary_") => self.unary(receiver, op, span),
            // What `super.equals` means if no ancestor defines it.
            "identical$" => match self.sole_argument(&mut steps, Ident { name: "equals".into(), ..op }) {
                Some(other) => {
                    let other = self.check_operand(other, &Type::ANY);
                    self.library.prim(Prim::Identical, vec![receiver, other], span)
                }
                None => Expr::error(span),
            },
            name @ ("isInstanceOf" | "asInstanceOf") => match steps.pop_front() {
                Some(Step::Types([ty], _)) if name == "asInstanceOf" => self.cast(receiver, ty, span),
                Some(Step::Types([ty], _)) => self.instance_test(receiver, ty, span),
                _ => self.reports.refuse(Diagnostic::error(
                    codes::TYPE_ARGUMENTS,
                    op.span,
                    format!("`{name}` takes one type argument"),
                )),
            },
            _ => match self.sole_argument(&mut steps, op) {
                Some(right) => self.binary(receiver, op, right, expected.filter(|_| steps.is_empty()), span),
                None => Expr::error(span),
            },
        };
        self.apply(Reference::Value(value), steps, expected, span)
    }

    /// The members that share a name with a method that every value has, and do not override it.
    fn declared_overloads(&mut self, receiver: &Expr, name: Ident) -> Option<Terms> {
        let mut terms = self.accessible_members(self.solver.class_of(&receiver.ty)?, name.name);
        terms.retain(|term| self.universal_result(*term).is_none());
        (!terms.is_empty()).then_some(terms)
    }

    fn unary(&mut self, operand: Expr, op: Ident, span: Span) -> Expr {
        let Some(from) = self.number_type(&operand.ty).filter(|_| !UNIVERSAL_OPERATORS.contains(&op.name.as_str()))
        else {
            let prim = match op.name.as_str() {
                "toString" => Prim::ToString,
                "unary_!" => Prim::BoolNot,
                _ => Prim::HashCode,
            };
            return self.library.prim(prim, vec![operand], span);
        };
        let target = op.name.strip_prefix("to").and_then(Builtin::from_name).unwrap_or(wider(from, Builtin::Int));
        let operand =
            Expr { span, ty: self.library.builtin(target), ..self.library.convert_number(operand, from, target) };
        let constant =
            |value| self.library.convert_number(self.library.literal(Literal::Int(value), span), Builtin::Int, target);
        match (op.name.as_str(), target) {
            ("unary_-", Builtin::Float) => self.library.prim(Prim::FloatNeg, vec![operand], span),
            ("unary_-", Builtin::Double) => self.library.prim(Prim::DoubleNeg, vec![operand], span),
            ("unary_-", Builtin::Long) => self.library.prim(Prim::LongSub, vec![constant(0), operand], span),
            ("unary_-", _) => self.library.prim(Prim::IntSub, vec![constant(0), operand], span),
            ("unary_~", Builtin::Long) => self.library.prim(Prim::LongXor, vec![operand, constant(-1)], span),
            ("unary_~", _) => self.library.prim(Prim::IntXor, vec![operand, constant(-1)], span),
            _ => operand,
        }
    }

    fn binary(&mut self, left: Expr, op: Ident, right: Operand<'a>, expected: Option<&Type>, span: Span) -> Expr {
        let (name, boolean) = (op.name.as_str(), self.library.builtin(Builtin::Boolean));
        let is_universal = UNIVERSAL_OPERATORS.contains(&name);
        if !is_universal && self.bounding_builtin(&left.ty) == Some(Builtin::Boolean) {
            let right = self.check_operand(right, &boolean);
            return match name {
                "&&" => Expr::branch(left, right, self.library.literal(Literal::Boolean(false), span), boolean, span),
                "||" => Expr::branch(left, self.library.literal(Literal::Boolean(true), span), right, boolean, span),
                "&" => self.library.prim(Prim::BoolAnd, vec![left, right], span),
                "|" => self.library.prim(Prim::BoolOr, vec![left, right], span),
                _ => self.library.prim(Prim::BoolXor, vec![left, right], span),
            };
        }
        let mut right = match right {
            Operand::Written(right) if is_universal => self.infer_value(right),
            right => self.infer_operand(right, None),
        };
        right.ty = self.force(&right.ty);
        let is_string = |value: &Expr| self.bounding_builtin(&value.ty) == Some(Builtin::String);
        if name == "+" && (is_string(&left) || is_string(&right)) {
            let mut parts = if let ExprKind::Concat(parts) = left.kind { parts } else { vec![left] };
            parts.push(right);
            return self.library.concat(parts, span);
        }
        if is_universal {
            return self.compare_values(left, op, right, span);
        }
        if right.ty.is_error() {
            return Expr::error(span);
        }
        if matches!(right.ty.shape, Shape::Nothing | Shape::Infer(_)) && self.conforms(&right.ty, &left.ty) {
            right.ty = left.ty.clone();
        }
        if let Some(operation) = self.number_operation(&left.ty, name, &right.ty) {
            return self.compute(operation, left, right, span);
        }
        if self.number_operation(&left.ty, name, &left.ty).is_some()
            && let Some(conversion) = self.find_conversion(&right, Purpose::Instance(&left.ty), Fit::Exact)
            && !self.has_added_operator(&left, op, &right)
        {
            let right = self.apply_conversion(conversion, right, Some(&left.ty));
            return match self.number_operation(&left.ty, name, &right.ty) {
                Some(operation) => self.compute(operation, left, right, span),
                None => self.coerce(right, &left.ty),
            };
        }
        let left = self.widen_towards(left, &right.ty);
        if !self.has_added_operator(&left, op, &right)
            && let Some(reference) = self.operator_beside(&left, op, &right.ty)
            && self.accepts_operand(&reference, &right)
        {
            return self.apply(reference, Steps::from([Step::operands([Operand::Typed(right)], span)]), expected, span);
        }
        let (left_type, right_type) = (self.show(&left.ty, span), self.show(&right.ty, span));
        match self.select_declared(left, op) {
            Selection::Found(reference) if self.accepts_operand(&reference, &right) => {
                self.apply(reference, Steps::from([Step::operands([Operand::Typed(right)], span)]), expected, span)
            }
            _ => {
                let message = format!("`{name}` cannot be applied to `{left_type}` and `{right_type}`");
                self.reports.refuse(Diagnostic::error(codes::MISMATCH, right.span, message))
            }
        }
    }

    fn has_added_operator(&mut self, left: &Expr, op: Ident, right: &Expr) -> bool {
        let stand_in = Expr { ty: left.ty.clone(), ..Expr::error(left.span) };
        self.probe(|this| matches!(this.select_declared(stand_in, op), Selection::Found(reference) if this.accepts_operand(&reference, right)))
    }

    fn number_operation(&self, left: &Type, op: &str, right: &Type) -> Option<NumberOperation> {
        let (a, b, [int, long, float, double]) = (self.number_type(left)?, self.number_type(right)?, arithmetic(op)?);
        let is_shift = matches!(op, "<<" | ">>" | ">>>");
        let common = wider(
            if is_shift && !matches!(b, Builtin::Float | Builtin::Double) { a } else { wider(a, b) },
            Builtin::Int,
        );
        let prim = match common {
            Builtin::Int => int?,
            Builtin::Long => long?,
            Builtin::Float => float?,
            _ => double?,
        };
        Some(NumberOperation { prim, conversions: [(a, common), (b, if is_shift { Builtin::Int } else { common })] })
    }

    fn compute(&self, operation: NumberOperation, left: Expr, right: Expr, span: Span) -> Expr {
        let operands = [left, right].into_iter().zip(operation.conversions);
        let operands = operands.map(|(operand, (from, to))| self.library.convert_number(operand, from, to));
        self.library.prim(operation.prim, operands.collect(), span)
    }

    fn compare_values(&mut self, left: Expr, op: Ident, right: Expr, span: Span) -> Expr {
        let name = op.name.as_str();
        if name == "equals"
            && let Some(terms) = self.declared_overloads(&left, op)
            && terms
                .iter()
                .any(|&term| self.signature(term).explicit_clauses().next().is_some_and(|it| it.end - it.start == 1))
            && let reference = Callable::new(Some(left.clone()), terms, op).into()
            && self.accepts_operand(&reference, &right)
        {
            return self.apply(reference, Steps::from([Step::operands([Operand::Typed(right)], span)]), None, span);
        }
        if matches!(name, "==" | "!=") && self.compares_lazy_list(&left.ty, &right.ty) {
            let others = Steps::from([Step::operands([Operand::Typed(right)], span)]);
            let test = self.call_member(left, Ident { name: "sameElements".into(), ..op }, others, None, span);
            return if name == "!=" { self.library.prim(Prim::BoolNot, vec![test], span) } else { test };
        }
        let (left, right) = self.as_comparable_numbers(left, right);
        if name != "equals" {
            self.check_comparable(&left.ty, &right.ty, span);
        }
        let test = match name {
            "eq" | "ne" => {
                let reference = self.library.builtin(Builtin::AnyRef);
                let operands = vec![self.coerce(left, &reference), self.coerce(right, &reference)];
                self.library.prim(Prim::Identical, operands, span)
            }
            _ => match self.number_operation(&left.ty, name, &right.ty) {
                Some(operation) => return self.compute(operation, left, right, span),
                None => self.equality(left, right, span),
            },
        };
        if matches!(name, "!=" | "ne") { self.library.prim(Prim::BoolNot, vec![test], span) } else { test }
    }

    /// Whether one is a `LazyList` and the other a `Seq`. A lazy list may capture, so its own `equals` cannot force it.
    fn compares_lazy_list(&mut self, a: &Type, b: &Type) -> bool {
        let (Some(a), Some(b)) = (self.solver.class_of(a), self.solver.class_of(b)) else { return false };
        [(a, b), (b, a)].into_iter().any(|(lazy, other)| {
            self.program.classes[lazy].name.text == "LazyList"
                && Some(lazy) == self.fetched_class("LazyList")
                && self.library_class("Seq").is_some_and(|seq| self.derives(other, seq))
        })
    }

    pub fn equality(&self, left: Expr, right: Expr, span: Span) -> Expr {
        let prim = match (self.builtin_of(&left.ty), self.builtin_of(&right.ty)) {
            (Some(Builtin::String), Some(Builtin::String)) => Prim::StringEq,
            (Some(Builtin::Boolean), Some(Builtin::Boolean)) => Prim::BoolEq,
            _ => Prim::Equals,
        };
        match self.number_operation(&left.ty, "==", &right.ty) {
            Some(operation) => self.compute(operation, left, right, span),
            None => self.library.prim(prim, vec![left, right], span),
        }
    }

    /// Refuses to compare a built-in value with what can never equal it.
    pub fn check_comparable(&mut self, a: &Type, b: &Type, span: Span) -> bool {
        for (function, instance) in [(a, b), (b, a)] {
            if self.is_function_and_its_class(function, instance) {
                self.warn_of_wrapped_object(codes::INCOMPARABLE, "a function never equals an object", instance, span);
            }
        }
        let is_value = |ty: &Type| self.builtin_of(ty).is_some_and(Builtin::is_value);
        let are_apart = (is_value(a) || is_value(b))
            && [a, b].iter().all(|ty| matches!(self.solver.shape(ty), Shape::Class(..) | Shape::Function(_)))
            && (self.number_type(a).is_none() || self.number_type(b).is_none())
            && !self.could_conform(a, b)
            && !self.could_conform(b, a);
        if are_apart {
            let message = format!("`{}` and `{}` cannot be compared", self.show(a, span), self.show(b, span));
            self.reports.add(
                Diagnostic::error(codes::INCOMPARABLE, span, message).note("values of these types are never equal"),
            );
        }
        !are_apart
    }
}
