//! Type patterns for unions, intersections, literal and opaque types.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::symbols::ident;
use crate::tree::{Annotation, Case, Expr, ExprKind, Pattern, PatternKind};
use crate::types::{Erasable, Form, Shape, Type, VarId};
use capc_span::Span;

impl Checker<'_> {
    /// A pattern that narrows the value to the erasure of `ty`, and passes only the values of `ty`.
    pub(super) fn erasable_pattern(&mut self, ty: &Type, erasable: &Erasable, scrutinee: &Type, span: Span) -> Pattern {
        let erased = self.solver.erased_head(ty);
        let details: Vec<_> = match &erasable.form {
            Form::Union => {
                let options = erasable.parts.iter().map(|part| self.part_pattern(part, scrutinee, span)).collect();
                vec![Pattern { kind: PatternKind::Or(options), span }]
            }
            Form::Intersection => erasable.parts.iter().map(|part| self.part_pattern(part, &erased, span)).collect(),
            Form::Literal(literal) => vec![Pattern { kind: PatternKind::Literal(literal.clone()), span }],
            Form::NamedTuple(_) | Form::Opaque { .. } | Form::Join(_) => Vec::new(),
        };
        if self.is_tested_by_sides(ty, scrutinee) {
            return details.into_iter().next().expect("a union has one detail");
        }
        let test = self.erased_test(ty, scrutinee, span);
        details.into_iter().fold(test, |pattern, detail| {
            let var = self.program.new_var(ident("matched$", span));
            pattern.view(var, Expr::var(var, erased.clone(), span), detail)
        })
    }

    /// Binds `var` to the value that has passed `test`, as a value of type `ty`.
    pub fn bind_tested(&mut self, test: Pattern, var: VarId, ty: &Type, scrutinee: &Type, span: Span) -> Pattern {
        let sides = match &ty.shape {
            Shape::Erasable(union) if self.is_tested_by_sides(ty, scrutinee) => &union.parts[..],
            // The union of no sides.
            Shape::Nothing if !self.could_conform(scrutinee, ty) => &[],
            _ => return test.bound_to(var, span),
        };
        let mut cases = Vec::new();
        for side in sides {
            let narrowed = self.program.new_var(ident("matched$", span));
            let pattern = self.part_pattern(side, scrutinee, test.span).bound_to(narrowed, span);
            cases.push(Case { pattern, guard: None, body: Expr::var(narrowed, side.clone(), span) });
        }
        let whole = self.program.new_var(ident("matched$", span));
        let narrowing = ExprKind::Match(Box::new(Expr::var(whole, scrutinee.clone(), span)), cases);
        test.view(whole, Expr::new(narrowing, ty.clone(), span), Pattern::wildcard(span).bound_to(var, span))
    }

    /// A value of type `Any` may be a box, which can be tested for each side of `Int | String` but not for their
    /// common parent.
    fn is_tested_by_sides(&mut self, ty: &Type, scrutinee: &Type) -> bool {
        matches!(&ty.shape, Shape::Erasable(erasable) if matches!(erasable.form, Form::Union))
            && self.solver.class_of(&self.solver.erased_head(scrutinee)).is_none()
            && self.solver.class_of(&self.solver.erased_head(ty)).is_some()
    }

    fn part_pattern(&mut self, part: &Type, scrutinee: &Type, span: Span) -> Pattern {
        match &part.shape {
            Shape::Erasable(inner) => self.erasable_pattern(part, inner, scrutinee, span),
            _ => self.erased_test(part, scrutinee, span),
        }
    }

    /// Tests nothing if the erasures leave no doubt.
    pub fn erased_test(&mut self, ty: &Type, scrutinee: &Type, span: Span) -> Pattern {
        let (erased, known) = (self.solver.erased_head(ty), self.solver.erased_head(scrutinee));
        if self.could_conform(&known, &erased) {
            return Pattern::wildcard(span);
        }
        Pattern::test(Annotation::written(Type { captures: None, ..erased }, span), Vec::new(), span)
    }
}
