//! Function values: lambdas, `{ case … }` and context functions.

use super::callee_hints::CalleeHints;
use crate::call::Reference;
use crate::checker::Checker;
use crate::declare::polymorphic_type;
use crate::infer::{Solving, Substitution, Subtyping};
use crate::names::{FrameKind, ScopeId};
use crate::symbols::{Passing, TermId, ident, param_types};
use crate::tree::{Annotation, Expr, ExprKind, Function, Param, Stmt};
use crate::types::{FunctionStyle, FunctionType, Shape, Type};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};
use std::rc::Rc;

/// The lambda or `{ case … }` that the expression is, seen through braces.
pub fn function_literal(expr: &ast::Expr) -> Option<&ast::Expr> {
    match &expr.kind {
        ast::ExprKind::Lambda { .. } | ast::ExprKind::Cases(_) => Some(expr),
        ast::ExprKind::Block(stmts) => match &stmts[..] {
            [ast::Stmt::Expr(only)] => function_literal(only),
            _ => None,
        },
        _ => None,
    }
}

pub struct LambdaParam<'a> {
    pub name: Ident,
    pub written: Option<&'a ast::Type>,
    /// Used if neither the lambda nor the expected type gives a type.
    pub fallback: Option<Annotation>,
}

impl LambdaParam<'_> {
    pub fn untyped(name: Ident) -> Self {
        LambdaParam { name, written: None, fallback: None }
    }
}

/// What an expected type asks of a lambda.
pub struct ExpectedFunction {
    pub params: Vec<Type>,
    pub result: Type,
    /// The trait that the lambda stands for, and its one abstract method.
    pub implements: Option<(Type, TermId)>,
}

/// A lambda whose parameters are in scope, and whose body is next.
pub struct OpenLambda {
    /// The values of the parameters as the source has them.
    pub args: Vec<Expr>,
    pub result: Option<Type>,
    params: Vec<Param>,
    prelude: Vec<Stmt>,
    style: FunctionStyle,
    implements: Option<(Type, TermId)>,
    is_refused: bool,
    outer: ScopeId,
    span: Span,
}

impl<'a> Checker<'a> {
    pub fn expected_function(&mut self, expected: &Type, style: FunctionStyle) -> Option<ExpectedFunction> {
        let ty = self.solver.guide(expected);
        match &ty.shape {
            Shape::Function(function) if function.style == style && function.type_params.is_empty() => {
                let params = function.params.iter().map(|(_, param)| param.clone()).collect();
                Some(ExpectedFunction { params, result: function.result.clone(), implements: None })
            }
            Shape::Class(class, _) if style == FunctionStyle::Plain => {
                let method = self.single_abstract_method(*class)?;
                let substitution = self.seen_from(&ty, self.symbols[method].owner?);
                let params = self
                    .signature(method)
                    .params
                    .iter()
                    .map(|param| self.solver.substitute(&param.ty.ty, &substitution))
                    .collect();
                Some(ExpectedFunction { params, result: self.field_type(&ty, method), implements: Some((ty, method)) })
            }
            _ => None,
        }
    }

    /// Enters the lambda's scope, which `close_lambda` leaves.
    pub fn open_lambda(
        &mut self,
        written: Vec<LambdaParam<'a>>,
        style: FunctionStyle,
        expected: Option<&Type>,
        span: Span,
    ) -> OpenLambda {
        let outer = self.scopes.current();
        let function = expected.and_then(|expected| self.expected_function(expected, style));
        let frame = self.scopes.new_frame(outer, FrameKind::Delayed);
        let frame = self.scopes.new_local_frame(frame);
        self.scopes.enter(frame);
        let is_refused = expected.is_some_and(|expected| self.solver.head(expected).is_error());
        let (args, params, prelude) = (Vec::new(), Vec::new(), Vec::new());
        let mut open =
            OpenLambda { args, result: None, params, prelude, style, implements: None, is_refused, outer, span };
        let mut given = Vec::new();
        let mut tuple = None;
        if let Some(function) = function {
            self.prepare_params(&function, &written);
            given = function.params;
            if let ([only], 2..) = (&given[..], written.len())
                && let forced = self.force(only)
                && let Some((_, elements)) =
                    self.tuple_elements(&forced).filter(|(_, elements)| elements.len() == written.len())
            {
                let var = self.program.new_var(ident("tuple$", span));
                open.params.push(Param { var, ty: Annotation::inferred(forced.clone()) });
                tuple = Some(Expr::var(var, forced, span));
                given = elements.to_vec();
            }
            if given.len() == written.len() {
                (open.result, open.implements) = (Some(function.result), function.implements);
            } else {
                if !given.iter().any(|param| self.solver.has_error(param)) {
                    let message = format!(
                        "expected a function of {}, found one of {}",
                        crate::display::count(given.len(), "parameter"),
                        written.len()
                    );
                    self.reports.error(codes::MISMATCH, span, message);
                }
                given.clear();
                open.is_refused = true;
            }
        }
        for (index, param) in written.into_iter().enumerate() {
            let (name, ty) = (param.name, self.lambda_param_type(param, given.get(index), expected, &mut open));
            let var = self.bind_as(name, ty.ty.clone(), Passing::of_style(style));
            open.args.push(self.read_variable(var, ty.ty.clone(), name.span));
            match &tuple {
                Some(_) if name.is_wildcard() => {}
                Some(tuple) => {
                    let element = self.tuple_element(Expr { span: name.span, ..tuple.clone() }, index);
                    let value = self.coerce(element, &ty.ty);
                    open.prelude.push(Stmt::Val { var, ty, mutable: false, value, span: name.span });
                }
                None => open.params.push(Param { var, ty }),
            }
        }
        if open.is_refused {
            open.result = Some(Type::ERROR);
        }
        open
    }

    /// Solves what the arguments so far tell about the parameters that have no written type.
    fn prepare_params(&mut self, function: &ExpectedFunction, written: &[LambdaParam]) {
        for (index, param) in function.params.iter().enumerate() {
            if written.len() != function.params.len() || written[index].written.is_none() {
                if self.solver.same_type(param, &function.result) {
                    self.loosen_accumulator(param);
                }
                self.solve_from_below(param);
            }
        }
    }

    fn lambda_param_type(
        &mut self,
        param: LambdaParam<'a>,
        given: Option<&Type>,
        expected: Option<&Type>,
        open: &mut OpenLambda,
    ) -> Annotation {
        if let Some(written) = param.written {
            let written = self.annotation(written);
            // A mismatch is reported for the whole function.
            if let Some(given) = given {
                self.conforms(given, &written.ty);
            }
            return written;
        }
        if let Some(ty) = given.map(|given| Annotation::inferred(self.solver.head(given))).or(param.fallback) {
            return ty;
        }
        if !std::mem::replace(&mut open.is_refused, true) {
            let error = match self.solver.firm(expected) {
                Some(expected) => {
                    let message = format!("expected `{}`, found a function", self.show(expected, open.span));
                    Diagnostic::error(codes::MISMATCH, open.span, message)
                }
                None => Diagnostic::error(
                    codes::NEEDS_TYPE,
                    param.name.span,
                    "the type of this parameter cannot be inferred",
                )
                .help("write it, as in `(x: Int) => …`, or give the whole function a type"),
            };
            self.reports.add(error);
        }
        Annotation::inferred(Type::ERROR)
    }

    pub fn close_lambda(&mut self, open: OpenLambda, body: Expr) -> Expr {
        let body = self.coerce_to(body, open.result.as_ref());
        self.scopes.enter(open.outer);
        if open.is_refused {
            return Expr::error(open.span);
        }
        let result = self.solver.firm(open.result.as_ref()).unwrap_or(&body.ty).clone();
        let ty = Type::function(open.style, open.params.iter().map(|param| param.ty.ty.clone()), result.clone());
        let function = Function {
            params: open.params,
            ..Function::value(Annotation::inferred(result), Some(body.after(open.prelude)))
        };
        match open.implements {
            Some((parent, method)) => self.implement(parent, method, function, open.span),
            None => Expr::new(ExprKind::Lambda(Box::new(function)), ty, open.span),
        }
    }

    pub(super) fn lambda(
        &mut self,
        params: &'a [ast::LambdaParam],
        body: &'a ast::Expr,
        contextual: bool,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let style = if contextual { FunctionStyle::Context } else { FunctionStyle::Plain };
        if let ([param], FunctionStyle::Plain) = (params, style)
            && let Some((_, args)) = expected.and_then(|expected| self.expected_partial_function(expected))
        {
            return self.lambda_as_partial_function(param, body, &args, span);
        }
        let is_settled = expected.is_some_and(|expected| {
            !self.solver.is_open(expected) && self.expected_function(expected, style).is_some()
        });
        let needs_hints = !is_settled && params.iter().any(|param| param.ty.is_none());
        let hints = if needs_hints { self.callee_hints(params, body) } else { CalleeHints::default() };
        if let (Some(expected), Some(result)) = (expected, &hints.result) {
            self.widen_accumulator(expected, result);
        }
        let params = params.iter().map(|param| {
            let fallback = hints.params.iter().find(|(name, _)| *name == param.name.name).map(|(_, ty)| ty.clone());
            LambdaParam { name: param.name, written: param.ty.as_ref(), fallback }
        });
        let params = params.collect();
        let open = self.open_lambda(params, style, expected, span);
        let body = self.infer(body, open.result.as_ref());
        self.close_lambda(open, body)
    }

    /// `f _`, which is a function even if `f` takes no arguments.
    pub(super) fn explicit_function(&mut self, def: &'a ast::Expr, expected: Option<&Type>) -> Expr {
        let (reference, steps) = self.spine(def);
        let is_nullary = matches!(&reference, Reference::Callable(callable) if steps.is_empty() && callable.subject.is_none() && matches!(callable.terms[..], [only] if self.signature(only).explicit_clauses().next().is_some_and(|clause| clause.start == clause.end)));
        let thunk = if is_nullary && self.solver.firm(expected).is_none() {
            Some(Type::function(FunctionStyle::Plain, [], self.solver.unknown_type_variable(def.span)))
        } else {
            None
        };
        self.apply(reference, steps, thunk.as_ref().or(expected), def.span)
    }

    /// Wraps an expression whose expected type is a context function, unless it is one as written.
    pub(super) fn in_context_function(&mut self, expr: &'a ast::Expr, expected: &Type) -> Option<Expr> {
        if !matches!(self.solver.shape(expected), Shape::Function(_) | Shape::Infer(_)) {
            return None;
        }
        if function_literal(expr)
            .is_some_and(|literal| matches!(literal.kind, ast::ExprKind::Lambda { contextual: true, .. }))
        {
            return None;
        }
        let open = self.open_context_function(expected, expr.span)?;
        let body = self.infer(expr, open.result.as_ref());
        Some(self.close_lambda(open, body))
    }

    pub fn open_context_function(&mut self, expected: &Type, span: Span) -> Option<OpenLambda> {
        let function = self.expected_function(expected, FunctionStyle::Context)?;
        let params = function.params.iter().map(|_| LambdaParam::untyped(ident("given$", span))).collect();
        Some(self.open_lambda(params, FunctionStyle::Context, Some(expected), span))
    }

    pub(super) fn polymorphic_lambda(
        &mut self,
        params: &'a [ast::TypeParam],
        body: &'a ast::Expr,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        self.in_new_scope(|this| {
            let type_params = this.declare_type_params(params);
            let expected = expected.and_then(|expected| match this.solver.guide(expected).shape {
                Shape::Function(function) if function.type_params.len() == type_params.len() => {
                    let substitution = Substitution::new(&function.type_params, &param_types(&type_params));
                    let function = FunctionType { type_params: Vec::new(), ..(*function).clone() };
                    let ty = this.solver.substitute(&Type::new(Shape::Function(Rc::new(function))), &substitution);
                    Some(ty.by_name_result().unwrap_or(&ty).clone())
                }
                _ => None,
            });
            let mark = this.solver.mark();
            let body = this.infer(body, expected.as_ref());
            let body = this.coerce_to(body, expected.as_ref());
            this.settle(mark);
            let ty = polymorphic_type(type_params.clone(), this.solver.head(&body.ty));
            let function = match body.kind {
                ExprKind::Lambda(function) if function.type_params.is_empty() => *function,
                _ if body.ty.is_error() => return body,
                _ if matches!(&ty.shape, Shape::Function(function) if function.style == FunctionStyle::ByName) => {
                    Function::value(Annotation::inferred(body.ty.clone()), Some(body))
                }
                _ => {
                    return this.reports.refuse(Diagnostic::error(
                        codes::MISMATCH,
                        body.span,
                        "a lambda must follow the type parameters",
                    ));
                }
            };
            Expr::new(ExprKind::Lambda(Box::new(Function { type_params, ..function })), ty, span)
        })
    }
}
