//! `@tailrec`. Every tail call takes constant stack anyway, so the annotation only asks for this check.

use crate::checker::Checker;
use crate::symbols::{Target, Term, TermId};
use crate::tree::visit::{Visitor, walk_expr};
use crate::tree::{Case, Expr, ExprKind, Function};
use capc_span::{Diagnostic, Span, codes};

struct RecursiveCalls {
    target: Target,
    in_tail_position: usize,
    elsewhere: Vec<Span>,
    /// How many lambdas, local defs and `try` bodies lie around the current node. A `return` there is no tail call.
    barriers: usize,
}

impl Checker<'_> {
    pub(super) fn check_tail_calls(&mut self, term: TermId, body: &mut Expr) {
        let Term { name, target, modifiers, .. } = self.symbols[term];
        let Some(annotation) =
            modifiers.annotation("tailrec").filter(|annotation| self.is_checked_fully(annotation.span))
        else {
            return;
        };
        let mut calls = RecursiveCalls { target, in_tail_position: 0, elsewhere: Vec::new(), barriers: 0 };
        calls.tail(body);
        for &span in &calls.elsewhere {
            let warning = Diagnostic::warning(
                codes::NOT_TAIL_RECURSIVE,
                span,
                format!("this call of `{name}` is not in tail position"),
            );
            self.reports.add(
                warning
                    .label(annotation.span, "asked for here")
                    .help("pass the work that follows the call along in a parameter"),
            );
        }
        if calls.in_tail_position + calls.elsewhere.len() == 0 && !self.reports.has_error_in(body.span) {
            let warning =
                Diagnostic::warning(codes::NOT_TAIL_RECURSIVE, annotation.span, format!("`{name}` never calls itself"));
            self.reports.add(warning.help("remove `@tailrec`"));
        }
    }
}

impl RecursiveCalls {
    fn is_recursive(&self, expr: &Expr) -> bool {
        match (&expr.kind, self.target) {
            (ExprKind::Call(callee, _), Target::Def(own, _)) => *callee == own,
            (ExprKind::Select { member, after: None, .. }, Target::Member(own)) => *member == own,
            _ => false,
        }
    }

    fn tail(&mut self, expr: &mut Expr) {
        if self.is_recursive(expr) {
            self.in_tail_position += 1;
            return walk_expr(self, expr);
        }
        match &mut expr.kind {
            ExprKind::Ascribe(value, _) => self.tail(value),
            ExprKind::Block(stmts, result) => {
                stmts.iter_mut().for_each(|stmt| self.stmt(stmt));
                self.tail(result);
            }
            ExprKind::If(condition, then, otherwise) => {
                self.expr(condition);
                self.tail(then);
                self.tail(otherwise);
            }
            ExprKind::Match(scrutinee, cases) => {
                self.expr(scrutinee);
                self.tail_cases(cases);
            }
            ExprKind::Try { body, cases, .. } => {
                self.behind_barrier(|this| this.expr(body));
                self.tail_cases(cases);
            }
            _ => self.expr(expr),
        }
    }

    fn tail_cases(&mut self, cases: &mut [Case]) {
        for case in cases {
            case.guard.iter_mut().for_each(|guard| self.expr(guard));
            self.tail(&mut case.body);
        }
    }

    fn behind_barrier(&mut self, visit: impl FnOnce(&mut Self)) {
        self.barriers += 1;
        visit(self);
        self.barriers -= 1;
    }
}

impl Visitor for RecursiveCalls {
    fn expr(&mut self, expr: &mut Expr) {
        if self.is_recursive(expr) {
            self.elsewhere.push(expr.span);
        }
        match &mut expr.kind {
            ExprKind::Return(value) if self.barriers == 0 => self.tail(value),
            ExprKind::Try { .. } | ExprKind::Finally(..) => self.behind_barrier(|this| walk_expr(this, expr)),
            _ => walk_expr(self, expr),
        }
    }

    fn function(&mut self, function: &mut Function) {
        self.behind_barrier(|this| function.body.iter_mut().for_each(|body| this.expr(body)));
    }
}
