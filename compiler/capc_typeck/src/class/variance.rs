//! Checking that type parameters marked `+` or `-` stand only where that is sound.

use crate::checker::Checker;
use crate::infer::visit_positions;
use crate::symbols::{Generated, Source, Term};
use crate::tree::Class;
use crate::types::{ClassId, Shape, Type, Variance};
use capc_span::{Diagnostic, Span, codes};

fn describe(variance: Variance) -> &'static str {
    match variance {
        Variance::Covariant => "covariant",
        Variance::Contravariant => "contravariant",
        Variance::Invariant => "invariant",
    }
}

impl Checker<'_> {
    /// Runs last, when it is known which private members are used on `this` alone.
    pub fn check_variance(&mut self, class: ClassId) {
        let Class { span, ref type_params, ref parents, builtin, .. } = self.program.classes[class];
        if type_params.iter().all(|param| param.variance == Variance::Invariant)
            || builtin.is_some()
            || !self.is_checked_fully(span)
        {
            return;
        }
        for parent in parents.clone() {
            self.check_positions(
                class,
                &parent.ty,
                Variance::Covariant,
                parent.written.filter(|span| !span.is_none()).unwrap_or(span),
            );
        }
        let self_type = self.symbols[class].template.and_then(|template| template.self_type.as_ref());
        for required in self.program.classes[class].required.clone() {
            self.check_positions(
                class,
                &required,
                Variance::Covariant,
                self_type.map_or(span, |self_type| self_type.span),
            );
        }
        for term in self.symbols[class].terms.clone() {
            let Term { span, is_mutable, source, .. } = self.symbols[term];
            let is_own = self.symbols[term].member().is_some_and(|member| self.program.members[member].own);
            if is_own
                || matches!(
                    source,
                    Source::Default { .. } | Source::Generated(Generated::AbstractSetter(_) | Generated::Setter(_))
                )
            {
                continue;
            }
            let signature = self.signature(term);
            for param in &signature.type_params {
                let span = self.solver.param_name(param.var).span;
                self.check_positions(class, &param.lower, Variance::Covariant, span);
                self.check_positions(class, &param.upper, Variance::Contravariant, span);
            }
            for param in &signature.params {
                self.check_positions(class, &param.ty.ty, Variance::Contravariant, param.span);
            }
            let result = self.result_type(term, span);
            self.check_positions(
                class,
                &result,
                if is_mutable { Variance::Invariant } else { Variance::Covariant },
                span,
            );
        }
    }

    fn check_positions(&mut self, class: ClassId, ty: &Type, variance: Variance, span: Span) {
        let params = &self.program.classes[class].type_params;
        let mut misplaced = None;
        visit_positions(&self.solver, &self.program, ty, variance, &mut |shape, position| {
            if let Shape::Param(var) = shape
                && let Some(param) = params.iter().find(|param| param.var == *var)
                && ![Variance::Invariant, position].contains(&param.variance)
            {
                misplaced.get_or_insert((param.var, param.variance, position));
            }
        });
        let Some((var, declared, position)) = misplaced else { return };
        let name = self.solver.param_name(var);
        let message =
            format!("`{}` is {}, but its position here is {}", name.text, describe(declared), describe(position));
        let error = Diagnostic::error(codes::VARIANCE, span, message).label(name.span, "declared here");
        self.reports.add(match (declared, position) {
            (Variance::Covariant, Variance::Contravariant) => {
                error.help(format!("give the def a type parameter `[B >: {}]`, and take a `B`", name.text))
            }
            _ => error.help(format!("make `{}` invariant, or the member private", name.text)),
        });
    }
}
