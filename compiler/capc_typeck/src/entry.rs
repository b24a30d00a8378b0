//! The program's entry point.

use crate::prelude::*;

impl Checker<'_> {
    pub fn find_entry_point(&mut self, roots: &Items) {
        let is_marked = |term: &Term| term.modifiers.annotation("main").is_some();
        let mut candidates: Vec<_> = self.terms.iter().filter(|(_, term)| is_marked(term)).map(|(id, _)| id).collect();
        if candidates.is_empty() {
            let is_main =
                |term: &Term| term.name == "main" && term.header().is_some() && self.sources.is_user_code(term.span);
            candidates.extend(roots.terms.iter().copied().filter(|&term| is_main(&self.terms[term])));
        }
        let Some((&main, others)) = candidates.split_first() else { return };
        let span = self.terms[main].span;
        for &other in others {
            if self.terms[other].name != self.terms[main].name
                || !self.same_parameters(main, other, None)
                || self.terms[other].span.file != span.file
            {
                let error =
                    Diagnostic::error(codes::ENTRY_POINT, self.terms[other].span, "a program has one entry point");
                self.report(error.label(span, "this is the first"));
            }
        }
        let signature = self.signature(main);
        let (Target::Def(var, DefKind::Plain), true) =
            (self.terms[main].target, roots.terms.contains(&main) && signature.type_params.is_empty())
        else {
            return self.error(
                codes::ENTRY_POINT,
                span,
                "the entry point must be a top-level def without type parameters",
            );
        };
        for param in &signature.params {
            if !param.ty.ty.is_error() && !self.builtin_of(&param.ty.ty).is_some_and(Builtin::is_platform) {
                self.refuse_main_parameter(param);
            }
        }
        let (result, unit) = (self.result_type(main, span), self.unit_type());
        if let (Shape::Nothing, Some(inferred)) = (&result.shape, &mut self.terms[main].result) {
            inferred.ty = unit;
        } else if !result.is_error() && !matches!(self.builtin_of(&result), Some(Builtin::Unit | Builtin::Int)) {
            let message = format!(
                "the entry point must return `Unit` or an `Int` exit status, not `{}`",
                self.show(&result, span)
            );
            self.error(codes::ENTRY_POINT, span, message);
        }
        self.program.main = Some(var);
    }

    fn refuse_main_parameter(&mut self, param: &Parameter) {
        let error = match self.builtin_of(&param.ty.ty) {
            Some(Builtin::CanThrow) => {
                Diagnostic::error(codes::ENTRY_POINT, param.span, "the entry point cannot throw")
                    .help("catch the exception inside it")
            }
            _ => {
                let message = format!(
                    "the entry point takes only platform capabilities, and `{}` is none",
                    self.show(&param.ty.ty, param.span)
                );
                Diagnostic::error(codes::ENTRY_POINT, param.span, message)
                    .help("for the command line, take an `env: Env` and read `env.args`")
            }
        };
        self.report(error);
    }
}
