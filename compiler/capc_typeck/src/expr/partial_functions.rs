//! `{ case … }`, and lambdas where a `PartialFunction` is expected.

use super::LambdaParam;
use crate::call::{Operand, Step, Steps};
use crate::checker::Checker;
use crate::infer::{Solving, Subtyping};
use crate::names::FrameKind;
use crate::pattern::Exhaustivity;
use crate::symbols::ident;
use crate::tree::{Annotation, Args, Case, Expr, ExprKind, Function, Param, PatternKind};
use crate::types::{ClassId, FunctionStyle, Shape, Type};
use capc_core::Builtin;
use capc_span::Span;
use capc_syntax::ast::{self, Ident};
use std::rc::Rc;

impl<'a> Checker<'a> {
    /// The parameter and the result type, if a `PartialFunction` is expected.
    pub fn expected_partial_function(&self, expected: &Type) -> Option<(ClassId, Rc<[Type]>)> {
        match self.solver.guide(expected).shape {
            Shape::Class(class, args) if Some(class) == self.fetched_class("PartialFunction") => Some((class, args)),
            _ => None,
        }
    }

    pub(super) fn case_lambda(&mut self, cases: &'a [ast::Case], expected: Option<&Type>, span: Span) -> Expr {
        if let Some((_, args)) = expected.and_then(|expected| self.expected_partial_function(expected)) {
            return self.partial_function(&args, ident("argument$", span), span, |this, argument, expected| {
                let cases = this.cases(cases, &argument.ty, Some(expected));
                (argument, cases)
            });
        }
        let function = expected.and_then(|expected| self.expected_function(expected, FunctionStyle::Plain));
        let arity = function.map_or(1, |function| function.params.len().max(1));
        let params = (0..arity)
            .map(|_| LambdaParam::untyped(ident("argument$", Span { end: span.start + 1, ..span })))
            .collect();
        let mut open = self.open_lambda(params, FunctionStyle::Plain, expected, span);
        let scrutinee = match arity {
            1 => open.args.swap_remove(0),
            _ => self.tuple(open.args.drain(..).map(Operand::Typed).collect(), None, span),
        };
        let body = self.match_cases(scrutinee, cases, Exhaustivity::Checked, open.result.as_ref(), span);
        self.close_lambda(open, body)
    }

    /// Builds `(x, runsBody) => x match { case p => if runsBody() then Some(value) else None; case _ => None }`.
    /// `body` gives the scrutinee and the cases, from the argument and the expected result.
    pub(super) fn partial_function(
        &mut self,
        args: &[Type],
        name: Ident,
        span: Span,
        body: impl FnOnce(&mut Self, Expr, &Type) -> (Expr, Vec<Case>),
    ) -> Expr {
        let (Some(some), [param, expected]) = (self.library_class("Some"), args) else { return Expr::error(span) };
        self.solve_from_below(param);
        let frame = self.scopes.new_frame(self.scopes.current(), FrameKind::Delayed);
        let frame = self.scopes.new_local_frame(frame);
        let var = self.in_scope(frame, |this| this.bind(name, param.clone()));
        let (scrutinee, mut cases) =
            self.in_scope(frame, |this| body(this, Expr::var(var, param.clone(), span), expected));
        let result = self.join_branches(cases.iter_mut().map(|case| &mut case.body).collect(), Some(expected));
        let option = self.library_class_type("Option", [result.clone()]);
        let boolean = self.library.builtin(Builtin::Boolean);
        let question = Type::function(FunctionStyle::Plain, [], boolean.clone());
        let runs_body = self.in_scope(frame, |this| this.bind(ident("runsBody$", Span::NONE), question.clone()));
        for case in &mut cases {
            let (span, steps) =
                (case.body.span, Steps::from([Step::operands([Operand::Typed(case.body.take())], span)]));
            let value = self.construct(some, Some(std::slice::from_ref(&result)), steps, None, span);
            let ask = ExprKind::Apply(Box::new(Expr::var(runs_body, question.clone(), span)), Args::default());
            let [ask, value, none] = [Expr::new(ask, boolean.clone(), span), value, self.library_value("None", span)];
            case.body = Expr::new(ExprKind::If(ask.into(), value.into(), none.into()), option.clone(), span);
        }
        cases.push(Case::new(PatternKind::Wildcard, self.library_value("None", span)));
        let body = Expr::new(ExprKind::Match(Box::new(scrutinee), cases), option.clone(), span);
        let params = [(var, param.clone()), (runs_body, question)];
        let ty = Type::function(FunctionStyle::Plain, params.iter().map(|(_, ty)| ty.clone()), option.clone());
        let params = params.map(|(var, ty)| Param { var, ty: Annotation::inferred(ty) }).into();
        let function = Function { params, ..Function::value(Annotation::inferred(option), Some(body)) };
        self.call_library("partialFunction", vec![Expr::new(ExprKind::Lambda(Box::new(function)), ty, span)], span)
    }

    /// It is defined where the `match` that is its body has a case, and with any other body everywhere.
    pub(super) fn lambda_as_partial_function(
        &mut self,
        param: &'a ast::LambdaParam,
        mut body: &'a ast::Expr,
        args: &[Type],
        span: Span,
    ) -> Expr {
        while let ast::ExprKind::Block(stmts) = &body.kind
            && let [ast::Stmt::Expr(only)] = &stmts[..]
        {
            body = only;
        }
        let written = param.ty.as_ref().map(|ty| self.written_type(ty));
        if let Some(written) = &written {
            self.conforms(&args[0], written);
        }
        self.partial_function(args, param.name, span, |this, argument, expected| match &body.kind {
            ast::ExprKind::Match { scrutinee, cases } => {
                let scrutinee = this.infer_settled(scrutinee);
                let cases = this.cases(cases, &scrutinee.ty, Some(expected));
                (scrutinee, cases)
            }
            _ => (argument, vec![Case::new(PatternKind::Wildcard, this.branch(body, Some(expected)))]),
        })
    }
}
