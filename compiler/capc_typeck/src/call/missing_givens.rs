//! What to say when no given is found.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::names::FrameKind;
use crate::symbols::{Source, Target, Term, TermId};
use crate::types::{Shape, Type};
use capc_core::Builtin;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};

impl Checker<'_> {
    pub(super) fn missing_given(&mut self, wanted: &Type, shown: &str, user: Option<Ident>, span: Span) -> Diagnostic {
        let def = self.find_in_frames(|this, frame| match this.scopes[frame].kind {
            FrameKind::Body(term) if this.symbols[term].is_def() => Some(term),
            _ => None,
        });
        let place = def.map_or("the enclosing def".into(), |def| format!("`{}`", self.symbols[def].name));
        let builtin = self.builtin_of(wanted);
        if let Some(value) = self.plain_value_of(wanted, span) {
            let Term { name, span: definition, .. } = self.symbols[value];
            let code =
                if builtin == Some(Builtin::CanThrow) { codes::UNHANDLED_EXCEPTION } else { codes::MISSING_GIVEN };
            return Diagnostic::error(code, span, format!("there is no given `{shown}`"))
                .label(definition, "this has the type, but is no given")
                .help(format!("make `{name}` a `using` parameter, or write `given {shown} = {name}` first"));
        }
        if let (Some(Builtin::CanThrow), Shape::Class(_, args)) = (builtin, self.solver.shape(wanted)) {
            let exception = self.show(&args[0], span);
            let subject = user.map_or("this throws".into(), |user| format!("`{}` may throw", user.name));
            let error = Diagnostic::error(
                codes::UNHANDLED_EXCEPTION,
                span,
                format!("{subject} `{exception}`, which nothing here handles"),
            );
            let error = error
                .note("a case with a guard or without a type does not count")
                .help(format!("wrap it in `try … catch case e: {exception} => …`"));
            let help = format!("or add `throws {exception}` to the result type of {place}");
            return match def.map(|def| self.symbols[def].source) {
                _ if def.is_none_or(|def| {
                    self.symbols[def].name == "main" || self.symbols[def].modifiers.annotation("main").is_some()
                }) =>
                {
                    error
                }
                Some(Source::Method { result: Some(result), .. })
                    if matches!(result.kind, ast::TypeKind::Named { .. } | ast::TypeKind::Tuple(_)) =>
                {
                    error.fix(help, Span { start: result.span.end, ..result.span }, format!(" throws {exception}"))
                }
                _ => error.help(help),
            };
        }
        if builtin == Some(Builtin::Label) {
            return Diagnostic::error(
                codes::MISSING_GIVEN,
                span,
                format!("no `boundary` around this gives a `{shown}`"),
            )
            .help("put it inside `boundary: …`, whose result type must admit the value");
        }
        let needs = user.map(|user| format!(", which `{}` needs", user.name)).unwrap_or_default();
        let error = Diagnostic::error(codes::MISSING_GIVEN, span, format!("there is no given `{shown}`{needs}"));
        let is_parameter = builtin.is_some_and(Builtin::is_platform)
            || self.solver.contains(wanted, &mut |shape| matches!(shape, Shape::Param(_)));
        error.help(if is_parameter {
            format!("add `(using {shown})` to {place}")
        } else {
            format!("define or import a `given {shown}`, or add `(using {shown})` to {place}")
        })
    }

    /// A parameter or a local `val` that would do, if it were a given.
    fn plain_value_of(&mut self, wanted: &Type, span: Span) -> Option<TermId> {
        let class = self
            .key_class(wanted)
            .filter(|_| self.reports.may_guess() && !self.builtin_of(wanted).is_some_and(Builtin::is_value))?;
        self.find_in_frames(|this, frame| {
            let FrameKind::Local(names) = &this.scopes[frame].kind else { return None };
            let terms: Vec<_> = names.terms.values().flatten().copied().collect();
            terms.into_iter().find(|&term| {
                let Term { target, is_given, visible_from, ref result, .. } = this.symbols[term];
                let ty = result
                    .as_ref()
                    .map(|result| result.ty.clone())
                    .filter(|ty| this.solver.class_of(ty) == Some(class));
                matches!(target, Target::Variable(_))
                    && !is_given
                    && visible_from <= span.start
                    && ty.is_some_and(|ty| this.could_conform(&ty, wanted))
            })
        })
    }
}
