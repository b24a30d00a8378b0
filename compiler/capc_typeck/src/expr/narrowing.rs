//! Using a value as a part of its union, intersection or join that its erasure does not show.

use crate::checker::Checker;
use crate::infer::{BrokenJoin, Subtyping, broken_joins, denotes};
use crate::symbols::ident;
use crate::tree::{Case, Expr, ExprKind, PatternKind};
use crate::types::{Form, Shape, Type};
use capc_span::{Diagnostic, codes};
use rustc_hash::FxHashSet;

impl Checker<'_> {
    pub(super) fn needs_narrowing(&mut self, value: &Expr, expected: &Type) -> bool {
        let is_compound = self
            .solver
            .erasable_above(&value.ty, |form| matches!(form, Form::Union | Form::Intersection | Form::Join(_)))
            .is_some();
        is_compound
            && matches!(self.solver.erased_head(expected).shape, Shape::Class(..))
            && denotes(self, &value.ty, expected)
    }

    /// `value match { case it: T => it }`, which cannot fail. `Any` can be tested only for certain classes, so a union that
    /// is erased to it gets a case for each side.
    pub fn narrowed(&mut self, value: Expr, ty: Type) -> Expr {
        let span = value.span;
        self.solver.note_use_of_sides(&value.ty, &ty);
        let is_hidden = matches!(self.solver.erased_head(&value.ty).shape, Shape::Any);
        let tested = self
            .solver
            .union_parts(&value.ty)
            .filter(|parts| is_hidden && parts.iter().all(|part| self.could_conform(part, &ty)));
        let cases = tested.unwrap_or_else(|| vec![ty.clone()]).into_iter().map(|tested| {
            let var = self.program.new_var(ident("matched$", span));
            let test = self.erased_test(&tested, &value.ty, span);
            Case::new(PatternKind::Bind(var, Box::new(test)), Expr::var(var, tested, span))
        });
        let cases = cases.collect();
        Expr::new(ExprKind::Match(Box::new(value), cases), ty, span)
    }

    /// Refuses each use of a join as a type that not all its values have.
    pub fn check_joins(&mut self) {
        let mut reported = FxHashSet::default();
        for BrokenJoin { wanted, used_at, held, held_at } in broken_joins(self) {
            let Some(span) = used_at.or(held_at).filter(|&span| reported.insert(span)) else { continue };
            let (wanted, held) = (self.show(&wanted, span), self.show(&held, span));
            let message = format!("expected `{wanted}`, found a value that may be of type `{held}`");
            let mut error = Diagnostic::error(codes::MISMATCH, span, message);
            if let Some(held_at) = held_at.filter(|&held_at| held_at != span) {
                error = error.label(held_at, format!("this lets `{held}` into its inferred type"));
            }
            self.reports.add(error.help("write the type of the variable or the collection that holds it"));
        }
    }
}
