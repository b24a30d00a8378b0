//! The last walk over a checked tree: it writes the solved variables into the types, erases what Core has no type
//! for, and reaches what the tree names.

use super::Reach;
use crate::infer::Solving;
use crate::tree::visit::{Visitor, walk_expr, walk_stmt};
use crate::tree::{Expr, ExprKind, MemberId, Stmt};
use crate::types::{ClassId, Shape, Type, VarId};

impl Reach<'_, '_> {
    /// Tells whether the type holds a variable or an erasable type.
    fn note_classes(&mut self, ty: &Type) -> bool {
        let mut is_unfinished = matches!(ty.shape, Shape::Infer(_) | Shape::Erasable(_));
        if let Shape::Class(class, _) = ty.shape {
            self.class(class);
        }
        ty.any_part(|part| {
            is_unfinished |= self.note_classes(part);
            false
        });
        is_unfinished
    }

    fn var(&mut self, var: VarId) {
        // A local def is listed in its block's group, which has taken its body.
        if let Some(term) = self.checker.symbols.term_of_def(var)
            && !self.checker.symbols[term].is_local
        {
            self.term(term);
        }
    }

    fn member(&mut self, member: MemberId) {
        if let Some(term) = self.checker.symbols.term_of_member(member) {
            self.term(term);
        }
    }

    fn constructor_args(&mut self, class: ClassId, args: &mut Vec<Expr>) {
        self.class(class);
        if self.checker.symbols[class].outer.is_some_and(|outer| !outer.is_passed()) && !args.is_empty() {
            args.remove(0);
        }
    }
}

impl Visitor for Reach<'_, '_> {
    fn ty(&mut self, ty: &mut Type) {
        if self.note_classes(ty) {
            self.checker.solve_all(ty);
            *ty = self.checker.solver.resolve(ty);
            self.checker.solver.erase(ty);
            self.note_classes(ty);
        }
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        match stmt {
            Stmt::Group(group) => group.classes.iter().for_each(|&class| self.class(class)),
            Stmt::InitParent { class, args, .. } => self.constructor_args(*class, args),
            _ => {}
        }
        walk_stmt(self, stmt);
    }

    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Var(var) | ExprKind::Assign(var, _) | ExprKind::Call(var, _) => self.var(*var),
            ExprKind::New(class, args) => self.constructor_args(*class, &mut args.values),
            ExprKind::Select { member, .. } => {
                // `copy` passes on the outer object, in whichever form the original has it.
                let class = self.checker.program.members[*member].owner;
                if let Some(outer) =
                    self.checker.symbols[class].outer.filter(|outer| outer.member == *member && !outer.used)
                {
                    (*member, expr.ty) = (outer.stored_in(), Type::ANY);
                }
                self.member(*member);
            }
            ExprKind::List { cons, .. } => self.class(*cons),
            _ => {}
        }
        walk_expr(self, expr);
    }
}
