//! The program's entry point.

use crate::checker::Checker;
use crate::symbols::{Flavor, Items, Parameter, Progress, Source, Target, Term, TermId, ident};
use crate::tree::{Annotation, Args, DefKind, Expr};
use crate::types::{ClassId, Shape};
use capc_core::Builtin;
use capc_span::{Diagnostic, codes};
use capc_syntax::ast::Ident;
use std::rc::Rc;

impl Checker<'_> {
    pub fn find_entry_point(&mut self, roots: &mut Items) {
        let is_marked = |term: &Term| term.modifiers.annotation("main").is_some();
        let mut candidates: Vec<_> =
            self.symbols.terms().filter(|(_, term)| is_marked(term)).map(|(id, _)| id).collect();
        if candidates.is_empty() {
            let is_main =
                |term: &Term| term.name == "main" && term.header().is_some() && self.sources.is_user_code(term.span);
            candidates.extend(roots.terms.iter().copied().filter(|&term| is_main(&self.symbols[term])));
        }
        let Some((&main, others)) = candidates.split_first() else { return };
        let span = self.symbols[main].span;
        for &other in others {
            if self.symbols[other].name != self.symbols[main].name
                || !self.same_parameters(main, other, None)
                || self.symbols[other].span.file != span.file
            {
                let error =
                    Diagnostic::error(codes::ENTRY_POINT, self.symbols[other].span, "a program has one entry point");
                self.reports.add(error.label(span, "this is the first"));
            }
        }
        let signature = self.signature(main);
        let is_reachable = match self.symbols[main].owner {
            Some(owner) => {
                matches!(self.symbols[owner].flavor, Flavor::Object(_)) && self.symbols[owner].outer.is_none()
            }
            None => true,
        };
        let Term { is_local, is_given, .. } = self.symbols[main];
        if !is_reachable
            || is_local
            || is_given
            || self.symbols[main].header().is_none()
            || !signature.type_params.is_empty()
        {
            let message = "the entry point must be a def without type parameters, at the top level or in an object";
            return self.reports.error(codes::ENTRY_POINT, span, message);
        }
        for param in &signature.params {
            if !param.ty.ty.is_error() && !self.builtin_of(&param.ty.ty).is_some_and(Builtin::is_platform) {
                self.refuse_main_parameter(param);
            }
        }
        let (result, unit) = (self.result_type(main, span), self.library.unit_type());
        if let (Shape::Nothing, Some(inferred)) = (&result.shape, &mut self.symbols[main].result) {
            inferred.ty = unit;
        } else if !result.is_error() && !matches!(self.builtin_of(&result), Some(Builtin::Unit | Builtin::Int)) {
            let message = format!(
                "the entry point must return `Unit` or an `Int` exit status, not `{}`",
                self.show(&result, span)
            );
            self.reports.error(codes::ENTRY_POINT, span, message);
        }
        let main = self.symbols[main].owner.map_or(main, |object| self.forwarder(main, object, roots));
        if let Target::Def(var, _) = self.symbols[main].target {
            self.program.main = Some(var);
        }
    }

    /// A top-level def that calls the method of an object.
    fn forwarder(&mut self, method: TermId, object: ClassId, roots: &mut Items) -> TermId {
        let Term { span, scope, .. } = self.symbols[method];
        let mut signature = (*self.signature(method)).clone();
        let mut args = Args::default();
        for param in &mut signature.params {
            let var = self.program.new_var(Ident { name: param.name, span: param.span });
            param.var = Some(var);
            args.values.push(Expr::var(var, param.ty.ty.clone(), param.span));
        }
        let result = self.result_type(method, span);
        let Flavor::Object(object) = self.symbols[object].flavor else { return method };
        let receiver = self.in_scope(self.library.scope, |this| this.read(object, None, span));
        let body = self.emit(method, Some(receiver), args, result.clone(), span);
        let name = ident("main$", span);
        let target = Target::Def(self.program.new_var(name), DefKind::Plain);
        let term = self.symbols.add_term(Term {
            signature: Some(Rc::new(signature)),
            result: Some(Annotation::generated(result)),
            progress: Progress::Done,
            body: Some(Box::new(body)),
            ..Term::new(name, target, Source::Known, scope)
        });
        roots.terms.push(term);
        term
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
        self.reports.add(error);
    }
}
