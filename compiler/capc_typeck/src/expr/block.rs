//! Blocks and statements.

use crate::checker::Checker;
use crate::declare::Site;
use crate::infer::Solving;
use crate::symbols::{Action, Items, Target, Term, TermId};
use crate::tree::{Expr, ExprKind, Function, Stmt};
use crate::types::{ClassId, Shape, Type};
use capc_span::Span;
use capc_syntax::ast;
use rustc_hash::FxHashSet;

impl<'a> Checker<'a> {
    pub(super) fn block(&mut self, stmts: &'a [ast::Stmt], expected: Option<&Type>, span: Span) -> Expr {
        if let [ast::Stmt::Expr(only)] = stmts {
            return self.infer(only, expected);
        }
        let frame = self.scopes.new_local_frame(self.scopes.current());
        let (mut actions, _) = self.enter_statements(stmts, Site::block(frame), &mut Items::default());
        let last = actions.pop_if(|_| matches!(stmts.last(), Some(ast::Stmt::Expr(_))));
        let mut classes: FxHashSet<ClassId> = FxHashSet::default();
        let mut checked = Vec::with_capacity(actions.len());
        for action in actions {
            checked.push(match action {
                Action::Statement(expr, scope) => self.in_scope(scope, |this| this.statement(expr)),
                Action::Value(term) => self.local_value(term),
                Action::Group(items) => {
                    classes.extend(&items.classes);
                    Stmt::Group(self.take_group(&items))
                }
            });
        }
        let is_local = |shape: &Shape| matches!(shape, Shape::Class(class, _) if classes.contains(class));
        let result = match last {
            Some(Action::Statement(expr, scope)) => self.in_scope(scope, |this| match classes.is_empty() {
                true => this.branch(expr, expected),
                false => this.branch_hiding(expr, expected, &is_local),
            }),
            _ => self.library.unit(span),
        };
        let ty = result.ty.clone();
        Expr::new(ExprKind::Block(checked, Box::new(result)), ty, span)
    }

    pub fn local_value(&mut self, term: TermId) -> Stmt {
        let Term { target, span, is_mutable, .. } = self.symbols[term];
        match (target, self.take_function(term)) {
            (Target::Variable(var), Function { result, body: Some(value), .. }) => {
                Stmt::Val { var, ty: result, mutable: is_mutable, span: span.to(value.span), value }
            }
            _ => Stmt::Expr(Expr::error(span)),
        }
    }

    /// An expression whose value is dropped. Its branches need no common type.
    pub fn statement(&mut self, expr: &'a ast::Expr) -> Stmt {
        let mark = self.solver.mark();
        let expr = self.infer(expr, Some(&self.library.unit_type()));
        self.settle(mark);
        Stmt::Expr(expr)
    }
}
