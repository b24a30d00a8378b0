//! Using a value as a part of its union or intersection type that its erasure does not show.

use crate::checker::Checker;
use crate::infer::denotes;
use crate::symbols::ident;
use crate::tree::{Case, Expr, ExprKind, PatternKind};
use crate::types::{Shape, Type};

impl Checker<'_> {
    pub(super) fn needs_narrowing(&mut self, value: &Expr, expected: &Type) -> bool {
        let is_compound =
            self.solver.union_parts(&value.ty).or_else(|| self.solver.intersection_parts(&value.ty)).is_some();
        is_compound
            && matches!(self.solver.erased_head(expected).shape, Shape::Class(..))
            && denotes(self, &value.ty, expected)
    }

    /// `value match { case it: T => it }`, which cannot fail.
    pub fn narrowed(&mut self, value: Expr, ty: Type) -> Expr {
        let span = value.span;
        let var = self.program.new_var(ident("matched$", span));
        let test = self.erased_test(&ty, &value.ty, span);
        let case = Case::new(PatternKind::Bind(var, Box::new(test)), Expr::var(var, ty.clone(), span));
        Expr::new(ExprKind::Match(Box::new(value), vec![case]), ty, span)
    }
}
