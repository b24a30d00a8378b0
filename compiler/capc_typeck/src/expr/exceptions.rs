//! `throw`, `try` and `boundary`.

mod panics;
mod unchecked;

pub use unchecked::has_unchecked_exceptions;

use crate::checker::Checker;
use crate::declare::TypePlace;
use crate::infer::{Joins, Subtyping};
use crate::names::TypeName;
use crate::symbols::{Passing, TermId, ident};
use crate::tree::{Annotation, Args, Expr, ExprKind, Param};
use crate::types::{Form, Shape, Type};
use capc_core::Prim;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast;

/// An exception type that a case names.
struct Handled {
    ty: Type,
    span: Span,
    /// Whether the case takes every exception of the type.
    is_total: bool,
    /// The position of its case.
    case: usize,
    /// Whether it stands inside `NonFatal(…)`, or in a file whose exceptions are unchecked.
    is_non_fatal: bool,
}

/// What is known of a case on the way down its pattern.
#[derive(Clone, Copy)]
struct CaseSoFar {
    position: usize,
    is_total: bool,
    is_non_fatal: bool,
}

impl<'a> Checker<'a> {
    /// As in the paper, an unbounded type parameter can be caught and declared, though not thrown.
    pub fn require_catchable(&mut self, ty: Type, span: Span) -> Type {
        let is_unbounded = matches!(self.solver.shape(&ty), Shape::Param(_))
            && matches!(self.solver.upper_bound(&ty).shape, Shape::Any);
        if is_unbounded { ty } else { self.require_exception(ty, span) }
    }

    fn require_exception(&mut self, ty: Type, span: Span) -> Type {
        let exception = self.library_class_type("Exception", []);
        if self.conforms(&ty, &exception) {
            return ty;
        }
        let message = format!("`{}` is not an exception", self.show(&ty, span));
        self.reports.add(
            Diagnostic::error(codes::MISMATCH, span, message)
                .help("only a subclass of `Exception` can be thrown and caught"),
        );
        Type::ERROR
    }

    pub(super) fn throw(&mut self, exception: &'a ast::Expr, span: Span) -> Expr {
        let exception = self.infer_settled(exception);
        let ty = self.precise_type(&exception);
        let ty = self.require_exception(self.solver.resolve(&self.solver.without_join(&ty)), exception.span);
        if ty.is_error() {
            return Expr { ty: Type::NOTHING, ..Expr::error(span) };
        }
        let wanted = self.library.can_throw(ty.clone());
        let is_always_panic = self.scopes.unchecked_files.contains(&span.file) && self.testable_class(&ty).is_some();
        if is_always_panic || self.is_unchecked(&ty) && !self.may_throw_unchecked(&wanted, span) {
            return self.panic_with(exception, span);
        }
        let capability = self.given(&wanted, None, span);
        let args = Args { types: vec![Annotation::inferred(ty)], values: vec![capability, exception] };
        Expr::new(ExprKind::Prim(Prim::Throw, args), Type::NOTHING, span)
    }

    pub(super) fn try_expression(
        &mut self,
        body: &'a ast::Expr,
        cases: &'a [ast::Case],
        finalizer: Option<&'a ast::Expr>,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let guarded =
            if cases.is_empty() { self.branch(body, expected) } else { self.try_catch(body, cases, expected, span) };
        let Some(finalizer) = finalizer else { return guarded };
        let (finalizer, ty) = (self.check(finalizer, &self.library.unit_type()), guarded.ty.clone());
        Expr::new(ExprKind::Finally(Box::new(guarded), Box::new(finalizer)), ty, span)
    }

    fn try_catch(&mut self, body: &'a ast::Expr, cases: &'a [ast::Case], expected: Option<&Type>, span: Span) -> Expr {
        let (mut handled, is_unchecked) = (Vec::new(), self.scopes.unchecked_files.contains(&span.file));
        for (position, case) in cases.iter().enumerate() {
            let so_far = CaseSoFar { position, is_total: case.guard.is_none(), is_non_fatal: is_unchecked };
            let earlier = handled.len();
            self.handled_types(&case.pattern, so_far, &mut handled);
            if is_unchecked && handled.len() == earlier {
                let exception = self.library_class_type("Exception", []);
                self.handle(exception, case.pattern.span, CaseSoFar { is_total: false, ..so_far }, &mut handled);
            }
        }
        let is_generic = |this: &Self, ty: &Type| {
            !matches!(this.solver.shape(ty), Shape::Error)
                && !matches!(this.solver.shape(ty), Shape::Class(_, args) if args.is_empty())
        };
        if cases.len().max(handled.len()) > 1
            && let Some(generic) = handled.iter().find(|handled| is_generic(self, &handled.ty))
        {
            let message = format!("the case for `{}` must be the only one of its `try`", self.show(&generic.ty, span));
            let error = Diagnostic::error(codes::CATCH, generic.span, message)
                .note("type arguments cannot be tested at run time");
            self.reports.add(error.help("nest a second `try` for the other cases"));
            handled.iter_mut().for_each(|handled| handled.ty = Type::ERROR);
        }
        let types: Vec<_> = handled.iter().map(|handled| handled.ty.clone()).collect();
        let exception = self.library_class_type("Exception", []);
        let caught = if types.is_empty() { exception } else { self.join_all(&types, &[exception]) };

        let issuers: Vec<&Handled> = handled.iter().filter(|handled| handled.is_total).collect();
        let (capabilities, mut body) = self.in_new_scope(|this| {
            let capabilities = issuers.iter().map(|Handled { ty, span, .. }| {
                let ty = this.library.can_throw(ty.clone());
                let var = this.bind_as(ident("canThrow$", *span), ty.clone(), Passing::Given);
                Param { var, ty: Annotation::generated(ty) }
            });
            (capabilities.collect::<Vec<_>>(), this.branch(body, expected))
        });
        let used = issuers.iter().zip(&capabilities).filter(|(_, issued)| self.body.used_givens.contains(&issued.var));
        let last_thrown_to = used.map(|(handled, _)| handled.case).max();
        self.warn_of_idle_cases(cases, &handled, last_thrown_to.map_or(0, |position| position + 1));
        let (written, mut cases) = (cases, self.cases(cases, &caught, expected));
        if is_unchecked {
            self.pass_over_errors(written, &mut cases);
        }
        let ty = self.join_branches(
            std::iter::once(&mut body).chain(cases.iter_mut().map(|case| &mut case.body)).collect(),
            expected,
        );
        let attempt =
            Expr::new(ExprKind::Try { capabilities, body: Box::new(body), caught: Box::new(caught), cases }, ty, span);
        self.catching_panics(attempt, &handled)
    }

    fn handled_types(&mut self, pattern: &'a ast::Pattern, case: CaseSoFar, handled: &mut Vec<Handled>) {
        let (ty, is_total) = match &pattern.kind {
            ast::PatternKind::Bind { pattern, .. } => return self.handled_types(pattern, case, handled),
            ast::PatternKind::Alternatives(options) => {
                return options.iter().for_each(|option| self.handled_types(option, case, handled));
            }
            ast::PatternKind::Wildcard | ast::PatternKind::Variable(_) if case.is_non_fatal => {
                (self.library_class_type("Exception", []), case.is_total)
            }
            ast::PatternKind::Typed { ty, .. } => {
                let ty = self.written_type(ty);
                return self.handle(ty, pattern.span, case, handled);
            }
            ast::PatternKind::Stable(path) => match self.stable_pattern_class(path) {
                Some(ty) => (ty, case.is_total),
                None => return,
            },
            ast::PatternKind::Constructor { path, type_args, args } => match self.constructor_pattern_class(path) {
                Some(class) => {
                    let named = crate::declare::NamedType { name: TypeName::Class(class), receiver: None };
                    let ty = self.applied_type(&named, type_args, TypePlace::Elsewhere, pattern.span);
                    (ty, case.is_total && args.iter().all(|arg| self.is_irrefutable(arg)))
                }
                None if args.len() == 1 && self.names_non_fatal(path) => {
                    return self.handled_types(&args[0], CaseSoFar { is_non_fatal: true, ..case }, handled);
                }
                None => return,
            },
            _ => return,
        };
        self.handle(ty, pattern.span, CaseSoFar { is_total, ..case }, handled);
    }

    /// A case for `A | B` is one for each.
    fn handle(&mut self, ty: Type, span: Span, case: CaseSoFar, handled: &mut Vec<Handled>) {
        if let Shape::Erasable(union) = &ty.shape
            && matches!(union.form, Form::Union)
        {
            return union.parts.iter().for_each(|part| self.handle(part.clone(), span, case, handled));
        }
        let CaseSoFar { position, is_total, is_non_fatal } = case;
        handled.push(Handled { ty: self.require_catchable(ty, span), span, is_total, case: position, is_non_fatal });
    }

    /// The body of the library's `boundary.apply`, which runs its parameter with a new label.
    pub fn boundary_body(&mut self, term: TermId) -> Option<Expr> {
        let (signature, span) = (self.signature(term), self.symbols[term].span);
        let param = signature.params.first()?;
        let Shape::Function(function) = &param.ty.ty.shape else { return None };
        let label = Param {
            var: self.program.new_var(ident("label$", span)),
            ty: Annotation::generated(function.params.first()?.1.clone()),
        };
        let args = Args { types: Vec::new(), values: vec![Expr::var(label.var, label.ty.ty.clone(), span)] };
        let run = ExprKind::Apply(Box::new(Expr::var(param.var?, param.ty.ty.clone(), span)), args);
        let body = Box::new(Expr::new(run, function.result.clone(), span));
        Some(Expr::new(ExprKind::Boundary { label: Box::new(label), body }, function.result.clone(), span))
    }
}
