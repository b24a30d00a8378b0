//! `isInstanceOf` and `asInstanceOf`. Both are type patterns, so neither can claim more than a test can tell.

use crate::checker::Checker;
use crate::symbols::ident;
use crate::tree::{Case, Expr, ExprKind, PatternKind, Stmt};
use capc_core::{Builtin, Literal, Prim};
use capc_span::Span;
use capc_syntax::ast;

impl<'a> Checker<'a> {
    pub(super) fn instance_test(&mut self, value: Expr, ty: &'a ast::Type, span: Span) -> Expr {
        let [yes, no] = [true, false].map(|answer| self.library.literal(Literal::Boolean(answer), span));
        let (test, yes) =
            self.in_new_scope(|this| (this.type_pattern(ty, &value.ty).0, this.after_pattern(None, |_, _| yes)));
        let cases = vec![Case { pattern: test, guard: None, body: yes }, Case::new(PatternKind::Wildcard, no)];
        Expr::new(ExprKind::Match(Box::new(value), cases), self.library.builtin(Builtin::Boolean), span)
    }

    pub(super) fn cast(&mut self, value: Expr, written: &'a ast::Type, span: Span) -> Expr {
        if let Some(from) = self.number_type(&value.ty)
            && let target = self.written_type(written)
            && let Some(to) = self.number_type(&target).filter(|&to| self.builtin_of(&target) == Some(to))
        {
            return self.library.convert_number(value, from, to);
        }
        let (pattern, target, result) = self.in_new_scope(|this| {
            let (test, narrowed) = this.type_pattern(written, &value.ty);
            // A visible name, so that `after_pattern` hides the unknown type arguments in its type.
            let found = this.bind(ident("matched", span), narrowed.clone());
            let pattern = this.bind_tested(test, found, &narrowed, &value.ty, span);
            (pattern, this.show(&narrowed, span), this.after_pattern(None, |_, _| Expr::var(found, narrowed, span)))
        });
        let (ty, subject) = (result.ty.clone(), self.program.new_var(ident("value$", span)));
        let read = Expr::var(subject, value.ty.clone(), value.span);
        let cases = vec![
            Case { pattern, guard: None, body: result },
            Case::new(PatternKind::Wildcard, self.failed_cast(read.clone(), &target, span)),
        ];
        Expr::new(ExprKind::Match(Box::new(read), cases), ty, span).after(vec![Stmt::inferred_val(subject, value)])
    }

    fn failed_cast(&mut self, value: Expr, target: &str, span: Span) -> Expr {
        let ending = self.library.string(&format!(" cannot be cast to {target}"), span);
        let (cause, var) =
            (self.library.concat(vec![value, ending], span), self.program.new_var(ident("cause$", span)));
        let read = Expr::var(var, cause.ty.clone(), span);
        let args = vec![self.library.string("ClassCastException", span), read.clone(), read];
        self.library.prim(Prim::PanicAs, args, span).after(vec![Stmt::inferred_val(var, cause)])
    }
}
