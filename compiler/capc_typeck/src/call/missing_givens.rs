//! What to say when no given is found.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::names::FrameKind;
use crate::symbols::{Target, Term, TermId};
use crate::types::{Shape, Type};
use capc_core::Builtin;
use capc_span::{Diagnostic, Lead, Span, codes};
use capc_syntax::ast::Ident;

impl Checker<'_> {
    pub(super) fn missing_given(&mut self, wanted: &Type, shown: &str, user: Option<Ident>, span: Span) -> Diagnostic {
        let builtin = self.builtin_of(wanted);
        let (mut error, lead) = match (builtin, self.solver.shape(wanted)) {
            (Some(Builtin::CanThrow), Shape::Class(_, args)) => self.unhandled(&args[0].clone(), user, span),
            (Some(Builtin::Label), _) => {
                let message = format!("no `boundary` around this gives a `{shown}`");
                let error = Diagnostic::error(codes::MISSING_GIVEN, span, message);
                // Scala's `Breaks.break()` needs no label, so a def that calls it has yet to ask for one.
                let lead = if shown == "Label[Unit]" { Some(Lead::NoGiven(format!("boundary.{shown}"))) } else { None };
                (error.help("put it inside `boundary: …`, whose result type must admit the value"), lead)
            }
            _ => {
                let needs = user.map(|user| format!(", which `{}` needs", user.name)).unwrap_or_default();
                let message = format!("there is no given `{shown}`{needs}");
                let error = Diagnostic::error(codes::MISSING_GIVEN, span, message);
                if self.comes_from_caller(wanted) {
                    (error, Some(Lead::NoGiven(shown.to_owned())))
                } else {
                    (error.help(format!("define or import a `given {shown}`, or take one in a `using` clause")), None)
                }
            }
        };
        if let Some(value) = self.plain_value_of(wanted, span) {
            let Term { name, span: definition, .. } = self.symbols[value];
            error = Diagnostic::error(error.code, span, format!("there is no given `{shown}`"))
                .label(definition, "this has the type, but is no given")
                .help(format!("make `{name}` a `using` parameter, or write `given {shown} = {name}` first"));
        }
        error.leads.extend(lead);
        error
    }

    fn unhandled(&mut self, thrown: &Type, user: Option<Ident>, span: Span) -> (Diagnostic, Option<Lead>) {
        let exception = self.show(thrown, span);
        let subject = user.map_or("this throws".into(), |user| format!("`{}` may throw", user.name));
        let message = format!("{subject} `{exception}`, which nothing here handles");
        let error = Diagnostic::error(codes::UNHANDLED_EXCEPTION, span, message)
            .note("a case with a guard or without a type does not count")
            .help(format!("wrap it in `try … catch case e: {exception} => …`"));
        let lineage = self.solver.class_of(thrown).map(|class| self.lineage(class)).unwrap_or_default();
        let lineage = lineage.iter().map(|&class| self.program.classes[class].name.span).collect();
        (error, Some(Lead::Unhandled { exception, lineage }))
    }

    /// Whether no given of the type could be defined once for the whole program.
    fn comes_from_caller(&mut self, wanted: &Type) -> bool {
        self.builtin_of(wanted).is_some_and(Builtin::is_platform)
            || self.solver.class_of(wanted).is_some_and(|class| self.program.classes[class].is_capability)
            || self.solver.contains(wanted, &mut |shape| matches!(shape, Shape::Param(_)))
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
