//! Expressions. The expected type flows in as a hint, and `coerce` then holds the result to it.

mod accumulators;
mod assignment;
mod big_numbers;
mod block;
mod build;
mod callee_hints;
mod coerce;
mod comprehension;
mod control;
pub(crate) mod exceptions;
mod interpolation;
mod lambda;
mod narrowing;
mod numbers;
mod operators;
mod partial_functions;
mod trait_lambdas;

pub use build::Uses;
pub use coerce::Fit;
pub use comprehension::Continuation;
pub use lambda::{LambdaParam, function_literal};
pub use numbers::convert_literal;

use crate::call::{Callable, Operand, Reference, Step, Steps};
use crate::checker::Checker;
use crate::declare::Annotated;
use crate::infer::Solving;
use crate::pattern::Exhaustivity;
use crate::symbols::{Terms, ident};
use crate::tree::{Annotation, Expr, ExprKind};
use crate::types::{ClassId, Shape, Type};
use ast::ExprKind as Syntax;
use capc_core::Literal;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};

pub fn literal_value(literal: &ast::Literal) -> Literal {
    match literal {
        ast::Literal::Unit => Literal::Unit,
        ast::Literal::Bool(value) => Literal::Boolean(*value),
        ast::Literal::Int(value) => Literal::Int(*value),
        ast::Literal::Long(value) => Literal::Long(*value),
        ast::Literal::Float(value) => Literal::Float(*value),
        ast::Literal::Double(value) => Literal::Double(*value),
        ast::Literal::Char(value) => Literal::Char(*value),
        ast::Literal::String(value) => Literal::String(value.as_str().into()),
    }
}

impl<'a> Checker<'a> {
    pub fn check(&mut self, expr: &'a ast::Expr, expected: &Type) -> Expr {
        let expr = self.infer(expr, Some(expected));
        self.coerce(expr, expected)
    }

    /// Without an expected type, and with all its type arguments solved.
    pub fn infer_settled(&mut self, expr: &'a ast::Expr) -> Expr {
        let mark = self.solver.mark();
        let expr = self.infer(expr, None);
        self.settle(mark);
        expr
    }

    /// Without an expected type, but a case class's name alone is its companion here, and no function.
    pub fn infer_value(&mut self, expr: &'a ast::Expr) -> Expr {
        let is_name = matches!(expr.kind, Syntax::Ident(_) | Syntax::Select { .. });
        if is_name { self.infer(expr, Some(&Type::ANY)) } else { self.infer(expr, None) }
    }

    /// The result may not conform to `expected`, but is on its way to being held to it.
    pub fn infer(&mut self, expr: &'a ast::Expr, expected: Option<&Type>) -> Expr {
        let mark = self.solver.join_mark();
        let inferred = match expected.and_then(|expected| self.in_context_function(expr, expected)) {
            Some(wrapped) => wrapped,
            None => self.infer_unwrapped(expr, expected),
        };
        self.solver.locate_join_facts(mark, expr.span);
        inferred
    }

    fn infer_unwrapped(&mut self, expr: &'a ast::Expr, expected: Option<&Type>) -> Expr {
        let span = expr.span;
        match &expr.kind {
            Syntax::Literal(literal) => self.library.literal(literal_value(literal), span),
            Syntax::Interpolated(parts) => self.interpolation(parts, span),
            Syntax::Ident(_) | Syntax::Select { .. } | Syntax::Apply { .. } | Syntax::TypeApply { .. } => {
                self.call_expression(expr, expected)
            }
            Syntax::This(class) => match self.named_class_frame(*class, span) {
                Some((frame, _)) => self.this_of(frame, span),
                None => Expr::error(span),
            },
            Syntax::Super { .. } => {
                self.reports.refuse(Diagnostic::error(codes::MISPLACED, span, "`super` must be followed by a member"))
            }
            Syntax::Infix { left, op, right } => self.infix(left, *op, right, expected, span),
            Syntax::Prefix { op, operand } => {
                let operand = self.infer(operand, None);
                self.call_member(operand, ident(&format!("unary_{}", op.name), op.span), Steps::new(), expected, span)
            }
            Syntax::Assign { target, value } => self.assignment(target, value, span),
            Syntax::Tuple(elements) => self.tuple(elements.iter().map(Operand::Written).collect(), expected, span),
            Syntax::NamedTuple { names, elements } => {
                // A variable would take the plain tuple as a bound, and so lose the names.
                let expected = expected
                    .map(|expected| self.solver.guide(expected))
                    .filter(|ty| !matches!(ty.shape, Shape::Infer(_)));
                let tuple = self.tuple(elements.iter().map(Operand::Written).collect(), expected.as_ref(), span);
                Expr { ty: self.named_tuple(names, tuple.ty), ..tuple }
            }
            Syntax::Block(stmts) => self.block(stmts, expected, span),
            Syntax::Lambda { params, body, contextual } => self.lambda(params, body, *contextual, expected, span),
            Syntax::PolymorphicLambda { params, body } => self.polymorphic_lambda(params, body, expected, span),
            Syntax::Cases(cases) => self.case_lambda(cases, expected, span),
            Syntax::EtaExpansion(function) => self.explicit_function(function, expected),
            Syntax::New(template) => self.new_expression(template, expected, span),
            Syntax::If { condition, then_branch, else_branch } => {
                self.conditional(condition, then_branch, else_branch.as_deref(), expected, span)
            }
            Syntax::While { condition, body } => {
                let (condition, body) = (self.condition(condition), self.check(body, &self.library.unit_type()));
                Expr::new(ExprKind::While(Box::new(condition), Box::new(body)), self.library.unit_type(), span)
            }
            Syntax::For { enumerators, body, yields } => self.comprehension(enumerators, body, *yields, expected, span),
            Syntax::Match { scrutinee, cases } => {
                let exhaustivity = match scrutinee.kind {
                    Syntax::Annotated { .. } => Exhaustivity::Unchecked,
                    _ => Exhaustivity::Checked,
                };
                let scrutinee = self.infer_settled(scrutinee);
                self.match_cases(scrutinee, cases, exhaustivity, expected, span)
            }
            Syntax::Try { body, cases, finalizer } => {
                self.try_expression(body, cases, finalizer.as_deref(), expected, span)
            }
            Syntax::Throw(exception) => self.throw(exception, span),
            Syntax::Return(value) => self.return_expression(value.as_deref(), span),
            Syntax::Ascription { expr, ty } => self.ascription(expr, ty, span),
            Syntax::Annotated { expr, annotation } => {
                self.check_annotations(std::slice::from_ref(annotation), Annotated::Other, self.scopes.current());
                self.infer(expr, expected)
            }
            Syntax::Error => Expr::error(span),
        }
    }

    pub fn ascription(&mut self, expr: &'a ast::Expr, ty: &'a ast::Type, span: Span) -> Expr {
        let annotation = self.annotation(ty);
        let (expr, ty) = (self.check(expr, &annotation.ty), annotation.ty.clone());
        Expr::new(ExprKind::Ascribe(Box::new(expr), Box::new(annotation)), ty, span)
    }

    pub fn tuple(&mut self, elements: Vec<Operand<'a>>, expected: Option<&Type>, span: Span) -> Expr {
        let arity = elements.len();
        let steps = Steps::from([Step::operands(elements, span)]);
        match self.tuple_class(arity, span) {
            Some(class) => self.construct(class, None, steps, expected, span),
            None => self.abandon(steps, span),
        }
    }

    /// Constructs a library class.
    pub fn construct(
        &mut self,
        class: ClassId,
        types: Option<&[Type]>,
        steps: Steps<'a>,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let name = Ident { name: self.program.classes[class].name.text, span };
        let callable = Callable::new(None, Terms::from_slice(&[self.symbols[class].constructor]), name);
        let types = types.map(|types| types.iter().cloned().map(Annotation::inferred).collect());
        self.apply(Callable { types, is_new: true, ..callable }.into(), steps, expected, span)
    }

    fn infix(
        &mut self,
        left: &'a ast::Expr,
        op: Ident,
        right: &'a ast::Expr,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        if assignment::is_assignment_operator(&op.name) {
            return self.compound_assignment(left, op, right, expected, span);
        }
        if !op.name.ends_with(':') {
            let receiver = if matches!(op.name.as_str(), "==" | "!=" | "eq" | "ne") {
                self.infer_value(left)
            } else {
                self.infer(left, None)
            };
            if op.name == "+" {
                return self.sum_or_concatenation(receiver, op, right, expected, span);
            }
            return self.call_member(receiver, op, Steps::from([Step::infix(right)]), expected, span);
        }
        // In `a :: b :: rest`, each tail can have the type of the whole.
        let continues =
            matches!(&right.kind, Syntax::Infix { op: next, .. } if next.name == op.name && next.name.ends_with("::"));
        let receiver = self.infer(right, self.solver.firm(expected).filter(|_| continues));
        let steps = Steps::from([Step::operands([Operand::Written(left)], left.span)]);
        let reference = match self.select(receiver, op) {
            Reference::Callable(callable) => Callable { is_right_operand: true, ..*callable }.into(),
            other => other,
        };
        self.apply(reference, steps, expected, span)
    }
}
