//! Gives back the room that a finished body's lists have to spare, which is about a third of its size.

use super::visit::{Visitor, walk_expr};
use super::{Expr, ExprKind};

struct Compacting;

impl Expr {
    pub(crate) fn compact(&mut self) {
        Compacting.expr(self);
    }
}

impl Visitor for Compacting {
    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Call(_, args)
            | ExprKind::Prim(_, args)
            | ExprKind::New(_, args)
            | ExprKind::Apply(_, args)
            | ExprKind::Select { args, .. } => {
                args.types.shrink_to_fit();
                args.values.shrink_to_fit();
            }
            ExprKind::Concat(items) | ExprKind::List { items, .. } => items.shrink_to_fit(),
            ExprKind::Block(stmts, _) => stmts.shrink_to_fit(),
            ExprKind::Match(_, cases) | ExprKind::Try { cases, .. } => cases.shrink_to_fit(),
            ExprKind::Lambda(function) => function.params.shrink_to_fit(),
            _ => {}
        }
        walk_expr(self, expr);
    }
}
