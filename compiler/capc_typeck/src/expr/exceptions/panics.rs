//! Unchecked exceptions: the `throw` that is a panic, and the cases that ask for one.
//!
//! Catching needs no rule of its own. A panic runs every finalizer on its way, so one more is put around the body of
//! the `try`, and throws the panic's exception to that `try` like any other:
//!
//! ```text
//! try body                      var report = ""
//! catch                         try
//!   case e: Error => a            try body
//!   case e: Exception => b        finally if PanicCatch(route) then
//!                                   report = PanicReport()
//!                                   throw caughtException() using route
//!                               catch
//!                                 case e: Error => a
//!                                 case e: Exception if report == "" => b
//!                                 case e => PanicResume(e, report)
//! ```

use super::Handled;
use crate::call::Reference;
use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::symbols::ident;
use crate::tree::{Annotation, Args, Case, Expr, ExprKind, Param, Pattern, PatternKind, Stmt};
use crate::types::{ClassId, Shape, Type, VarId};
use capc_core::{Builtin, Literal, Prim};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};

/// What the JVM throws where a program here ends.
const FATAL: [&str; 3] = ["StackOverflowError", "OutOfMemoryError", "VirtualMachineError"];

impl Checker<'_> {
    pub(super) fn is_unchecked(&mut self, ty: &Type) -> bool {
        let roots = ["RuntimeException", "Error"].map(|name| self.library_class_type(name, []));
        roots.iter().any(|root| self.probe(|this| this.conforms(ty, root)))
    }

    pub(super) fn panic_with(&mut self, exception: Expr, span: Span) -> Expr {
        let var = self.program.new_var(ident("exception$", exception.span));
        let read = Expr::var(var, exception.ty.clone(), exception.span);
        let cause = self.library.prim(Prim::ToString, vec![read.clone()], span);
        self.library.prim(Prim::PanicWith, vec![read, cause], span).after(vec![Stmt::inferred_val(var, exception)])
    }

    pub(super) fn names_non_fatal(&mut self, path: &[Ident]) -> bool {
        let Reference::Callable(callable) = self.path_reference(path) else { return false };
        let mut terms = callable.terms.iter().map(|&term| &self.symbols[term]);
        terms.any(|term| term.name == "NonFatal" && !self.sources.is_user_code(term.span))
    }

    /// The class of a type that an exception from anywhere can be tested for.
    pub(super) fn testable_class(&self, ty: &Type) -> Option<ClassId> {
        match self.solver.shape(ty) {
            Shape::Class(class, args) if args.is_empty() && !self.symbols[*class].is_local => Some(*class),
            _ => None,
        }
    }

    fn takes_panics(&mut self, handled: &Handled) -> bool {
        self.testable_class(&handled.ty).is_some() && (handled.is_non_fatal || self.is_unchecked(&handled.ty))
    }

    /// Adds to a checked `try` what lets it catch panics, if a case asks for them.
    pub(super) fn catching_panics(&mut self, mut attempt: Expr, handled: &[Handled]) -> Expr {
        let takers: Vec<usize> = handled.iter().filter(|it| self.takes_panics(it)).map(|it| it.case).collect();
        let ExprKind::Try { capabilities, body, caught, cases } = &mut attempt.kind else { return attempt };
        let caught: &mut Type = caught;
        if takers.is_empty() || caught.is_error() {
            return attempt;
        }
        if self.testable_class(caught).is_none() {
            *caught = self.library_class_type("Exception", []);
        }
        let span = attempt.span;
        let report = self.program.new_var(ident("report$", span));
        let read_report = Expr::var(report, self.library.builtin(Builtin::String), span);
        let route = Param {
            var: self.program.new_var(ident("canThrow$", span)),
            ty: Annotation::generated(self.library.can_throw(caught.clone())),
        };
        let finalizer = self.forward_panic(&route, caught, report, span);
        let body_span = body.span;
        **body =
            Expr::new(ExprKind::Finally(Box::new(body.take()), Box::new(finalizer)), attempt.ty.clone(), body_span);
        capabilities.push(route);

        let nothing = self.library.string("", span);
        let was_thrown = self.library.prim(Prim::StringEq, vec![read_report.clone(), nothing.clone()], span);
        for (_, case) in cases.iter_mut().enumerate().filter(|(position, _)| !takers.contains(position)) {
            let [always, never] = [true, false].map(|truth| self.library.literal(Literal::Boolean(truth), span));
            let guard = case.guard.take().unwrap_or(always);
            case.guard = Some(Expr::branch(was_thrown.clone(), guard, never, was_thrown.ty.clone(), span));
        }
        let unwanted = self.program.new_var(ident("exception$", span));
        let args = vec![Expr::var(unwanted, caught.clone(), span), read_report];
        let anything = Box::new(Pattern { kind: PatternKind::Wildcard, span });
        cases.push(Case::new(PatternKind::Bind(unwanted, anything), self.library.prim(Prim::PanicResume, args, span)));
        let ty = Annotation::generated(nothing.ty.clone());
        attempt.after(vec![Stmt::Val { var: report, ty, mutable: true, value: nothing, span }])
    }

    /// The finalizer. A panic whose exception is not of the type `caught` goes on untouched.
    fn forward_panic(&mut self, route: &Param, caught: &Type, report: VarId, span: Span) -> Expr {
        let (unit, route) = (self.library.unit(span), Expr::var(route.var, route.ty.ty.clone(), span));
        let on_route = |values| Args { types: vec![Annotation::generated(caught.clone())], values };
        let is_users = |class: ClassId| self.sources.is_user_code(self.program.classes[class].span);
        // No built-in panic stands for a class of the user's, so a program that catches only those needs none of theirs.
        let exception = if self.testable_class(caught).is_some_and(is_users) {
            self.library.prim(Prim::PanicException, Vec::new(), span)
        } else {
            self.library_value("caughtException", span)
        };
        let var = self.program.new_var(ident("exception$", span));
        let throw = ExprKind::Prim(Prim::Throw, on_route(vec![route.clone(), Expr::var(var, caught.clone(), span)]));
        let keep_report = ExprKind::Assign(report, Box::new(self.library.prim(Prim::PanicReport, Vec::new(), span)));
        let forward = Expr::new(throw, Type::NOTHING, span).after(vec![Stmt::Expr(Expr::new(
            keep_report,
            unit.ty.clone(),
            span,
        ))]);
        let test = PatternKind::Test { ty: Annotation::inferred(caught.clone()), fields: Vec::new() };
        let cases = vec![
            Case::new(PatternKind::Bind(var, Box::new(Pattern { kind: test, span })), forward),
            Case::new(PatternKind::Wildcard, unit.clone()),
        ];
        let is_panic = ExprKind::Prim(Prim::PanicCatch, on_route(vec![route]));
        let is_panic = Expr::new(is_panic, self.library.builtin(Builtin::Boolean), span);
        let inspect = Expr::new(ExprKind::Match(Box::new(exception), cases), unit.ty.clone(), span);
        Expr::branch(is_panic, inspect, unit, self.library.unit_type(), span)
    }

    /// Warns of the cases that Scala would run, but that can take nothing here. No throw reaches a case from position
    /// `first_idle` on, since each goes to a case before it.
    pub(super) fn warn_of_idle_cases(&mut self, cases: &[ast::Case], handled: &[Handled], first_idle: usize) {
        for (position, case) in cases.iter().enumerate().skip(first_idle) {
            let own: Vec<&Handled> = handled.iter().filter(|handled| handled.case == position).collect();
            let warning = match own[..] {
                [] | [_] if self.is_general(&case.pattern, own.first().copied()) => takes_no_panic(&case.pattern),
                [only] => match self.never_arrives(only) {
                    Some(warning) => warning,
                    None => continue,
                },
                _ => continue,
            };
            self.reports.add(warning);
        }
    }

    /// Whether a pattern is `_`, a name, or a test for `Exception`.
    fn is_general(&self, pattern: &ast::Pattern, handled: Option<&Handled>) -> bool {
        match handled {
            Some(handled) => {
                !handled.is_non_fatal && self.testable_class(&handled.ty) == self.fetched_class("Exception")
            }
            None => matches!(pattern.kind, ast::PatternKind::Wildcard | ast::PatternKind::Variable(_)),
        }
    }

    fn never_arrives(&mut self, handled: &Handled) -> Option<Diagnostic> {
        let class = self.solver.class_of(&handled.ty)?;
        let name = self.program.class_name(class);
        let message = format!("nothing in this `try` throws `{name}`");
        let warning = Diagnostic::warning(codes::NEVER_THROWN, handled.span, message);
        if FATAL.iter().any(|name| self.fetched_class(name) == Some(class)) {
            Some(warning.note("an exhausted stack or heap ends the program, and cannot be caught"))
        } else if self.is_unchecked(&handled.ty) && !self.takes_panics(handled) {
            let warning = warning.note("a panic cannot be tested for a local class, or for type arguments");
            Some(warning.help(format!("declare `throws {name}` on the defs that throw it")))
        } else {
            None
        }
    }
}

fn takes_no_panic(pattern: &ast::Pattern) -> Diagnostic {
    let named = if let ast::PatternKind::Typed { pattern, .. } = &pattern.kind { pattern } else { pattern };
    let name = match &named.kind {
        ast::PatternKind::Variable(name) | ast::PatternKind::Bind { name, .. } => name.name.as_str(),
        _ => "_",
    };
    Diagnostic::warning(codes::NEVER_THROWN, pattern.span, "nothing in this `try` can come to this case")
        .note("it takes checked exceptions, but no panic, such as a bad index or the `throw` of a `RuntimeException`")
        .fix("catch panics too", pattern.span, format!("NonFatal({name})"))
}
