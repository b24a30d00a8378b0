//! `if`, `match` and `return`, and the type of an expression with several branches.

use crate::checker::Checker;
use crate::infer::{Joins, Solving, Subtyping};
use crate::names::FrameKind;
use crate::pattern::Exhaustivity;
use crate::symbols::TermId;
use crate::tree::{Case, Expr, ExprKind};
use crate::types::{Shape, Type};
use capc_core::Builtin;
use capc_span::{Span, codes};
use capc_syntax::ast;

impl<'a> Checker<'a> {
    pub fn condition(&mut self, condition: &'a ast::Expr) -> Expr {
        self.check(condition, &self.library.builtin(Builtin::Boolean))
    }

    /// A part that gives the whole its value. Holding it to a firm type here puts any error in the right place.
    pub fn branch(&mut self, expr: &'a ast::Expr, expected: Option<&Type>) -> Expr {
        let expr = self.infer(expr, expected);
        self.coerce_to(expr, self.solver.firm(expected))
    }

    /// The type of an expression whose value is that of one of the branches.
    pub fn join_branches(&mut self, mut branches: Vec<&mut Expr>, expected: Option<&Type>) -> Type {
        if let Some(expected) = self.solver.firm(expected) {
            return expected.clone();
        }
        if expected.is_none_or(|expected| self.solver.is_open(expected)) {
            self.harmonise(&mut branches);
        }
        let types: Vec<_> = branches.iter().map(|branch| branch.ty.clone()).collect();
        let limits: Vec<_> = expected.into_iter().cloned().collect();
        let joined = self.attempt_some(|this| {
            let joined = this.join_inferred(&types, &limits);
            limits.iter().all(|limit| this.could_conform(&joined, limit)).then_some(joined)
        });
        joined.unwrap_or_else(|| {
            for branch in branches {
                *branch = self.coerce_to(branch.take(), expected);
            }
            expected.cloned().unwrap_or(Type::ERROR)
        })
    }

    pub(super) fn conditional(
        &mut self,
        condition: &'a ast::Expr,
        then: &'a ast::Expr,
        otherwise: Option<&'a ast::Expr>,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let condition = self.condition(condition);
        let Some(otherwise) = otherwise else {
            let then = self.check(then, &self.library.unit_type());
            return Expr::branch(condition, then, self.library.unit(span), self.library.unit_type(), span);
        };
        let (mut then, mut otherwise) = (self.branch(then, expected), self.branch(otherwise, expected));
        let ty = self.join_branches(vec![&mut then, &mut otherwise], expected);
        Expr::branch(condition, then, otherwise, ty, span)
    }

    pub fn cases(&mut self, cases: &'a [ast::Case], scrutinee: &Type, expected: Option<&Type>) -> Vec<Case> {
        let checked = cases.iter().map(|case| {
            self.in_new_scope(|this| {
                let pattern = this.pattern(&case.pattern, scrutinee);
                let guard = case.guard.as_ref().map(|guard| this.condition(guard));
                let body = this.after_pattern(expected, |this, expected| this.branch(&case.body, expected));
                Case { pattern, guard, body }
            })
        });
        checked.collect()
    }

    /// A branch in whose scope are types that must not leave it, through its own type or through a variable.
    pub fn branch_hiding(
        &mut self,
        expr: &'a ast::Expr,
        expected: Option<&Type>,
        is_hidden: &dyn Fn(&Shape) -> bool,
    ) -> Expr {
        let expected = self.solver.firm(expected);
        let mark = self.solver.mark();
        let value = self.branch(expr, expected);
        self.settle(mark);
        if !self.solver.contains(&value.ty, &mut |shape| is_hidden(shape)) {
            return value;
        }
        let (ty, span) = (expected.cloned().unwrap_or_else(|| self.avoid(&value.ty, is_hidden, 0)), value.span);
        Expr::new(ExprKind::Block(Vec::new(), Box::new(value)), ty, span)
    }

    pub fn match_cases(
        &mut self,
        scrutinee: Expr,
        cases: &'a [ast::Case],
        exhaustivity: Exhaustivity,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let reports = self.reports.count();
        let mut cases = self.cases(cases, &scrutinee.ty, expected);
        if self.reports.count() == reports {
            self.check_coverage(&scrutinee, &cases, exhaustivity);
        }
        let ty = self.join_branches(cases.iter_mut().map(|case| &mut case.body).collect(), expected);
        Expr::new(ExprKind::Match(Box::new(scrutinee), cases), ty, span)
    }

    /// The definition whose body this is, unless a class lies in between.
    pub fn enclosing_definition(&mut self) -> Option<TermId> {
        let found = self.find_in_frames(|this, frame| match this.scopes[frame].kind {
            FrameKind::Body(term) => Some(Some(term)),
            FrameKind::Class { .. } => Some(None),
            _ => None,
        });
        found.flatten()
    }

    pub(super) fn return_expression(&mut self, value: Option<&'a ast::Expr>, span: Span) -> Expr {
        self.body.last_return = Some(span);
        let def = self.enclosing_definition().filter(|&term| self.symbols[term].is_def());
        let result = match def.map(|term| (self.symbols[term].name, self.symbols[term].result.clone())) {
            Some((_, Some(result))) => result.ty,
            Some((name, None)) => {
                self.reports.error(
                    codes::NEEDS_TYPE,
                    span,
                    format!("`{name}` has a `return`, so its result type must be written"),
                );
                Type::ERROR
            }
            None => {
                self.reports.error(codes::MISPLACED, span, "`return` can only be used in a def");
                Type::ERROR
            }
        };
        let value = match value {
            Some(value) => self.check(value, &result),
            None => self.coerce(self.library.unit(span), &result),
        };
        if result.is_error() {
            Expr::error(span)
        } else {
            Expr::new(ExprKind::Return(Box::new(value)), Type::NOTHING, span)
        }
    }
}
