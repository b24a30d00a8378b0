//! Type patterns for unions, intersections, literal and opaque types.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::symbols::ident;
use crate::tree::{Annotation, Expr, Pattern, PatternKind};
use crate::types::{Erasable, Form, Shape, Type};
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
            Form::NamedTuple(_) | Form::Opaque { .. } => Vec::new(),
        };
        let test = self.erased_test(ty, scrutinee, span);
        details.into_iter().fold(test, |pattern, detail| {
            let var = self.program.new_var(ident("matched$", span));
            pattern.view(var, Expr::var(var, erased.clone(), span), detail)
        })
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
