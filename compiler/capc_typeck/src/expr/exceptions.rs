//! `throw`, `try` and `boundary`.

use crate::checker::Checker;
use crate::declare::TypePlace;
use crate::infer::{Joins, Subtyping};
use crate::names::TypeName;
use crate::symbols::{Passing, TermId, ident};
use crate::tree::{Annotation, Args, Expr, ExprKind, Param};
use crate::types::{Shape, Type};
use capc_core::Prim;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast;

/// An exception type that a case names.
struct Handled {
    ty: Type,
    span: Span,
    /// Whether the case takes every exception of the type.
    is_total: bool,
}

impl<'a> Checker<'a> {
    /// As in the paper, an unbounded type parameter can be caught and declared, though not thrown.
    pub fn require_catchable(&mut self, ty: Type, span: Span) -> Type {
        let is_unbounded = matches!(self.solver.shape(&ty), Shape::Param(_))
            && matches!(self.solver.upper_bound(&ty).shape, Shape::Any);
        if is_unbounded { ty } else { self.require_exception(ty, span) }
    }

    fn require_exception(&mut self, ty: Type, span: Span) -> Type {
        let exception = self.library.class_type("Exception", []);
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
        let ty = self.require_exception(self.solver.resolve(&ty), exception.span);
        if ty.is_error() {
            return Expr { ty: Type::NOTHING, ..Expr::error(span) };
        }
        let capability = self.given(&self.library.can_throw(ty.clone()), None, span);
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
        let mut handled = Vec::new();
        for case in cases {
            self.handled_types(&case.pattern, case.guard.is_none(), &mut handled);
        }
        let is_generic = |this: &Self, ty: &Type| {
            !matches!(this.solver.shape(ty), Shape::Error)
                && !matches!(this.solver.shape(ty), Shape::Class(_, args) if args.is_empty())
        };
        if let Some(generic) =
            handled.iter().find(|handled| is_generic(self, &handled.ty)).filter(|_| cases.len().max(handled.len()) > 1)
        {
            let message = format!("the case for `{}` must be the only one of its `try`", self.show(&generic.ty, span));
            let error = Diagnostic::error(codes::CATCH, generic.span, message)
                .note("type arguments cannot be tested at run time");
            self.reports.add(error.help("nest a second `try` for the other cases"));
            handled.iter_mut().for_each(|handled| handled.ty = Type::ERROR);
        }
        let types: Vec<_> = handled.iter().map(|handled| handled.ty.clone()).collect();
        let exception = self.library.class_type("Exception", []);
        let caught = if types.is_empty() { exception } else { self.join_all(&types, &[exception]) };

        let (capabilities, mut body) = self.in_new_scope(|this| {
            let capabilities =
                handled.into_iter().filter(|handled| handled.is_total).map(|Handled { ty, span, .. }| {
                    let ty = this.library.can_throw(ty);
                    Param {
                        var: this.bind_as(ident("canThrow$", span), ty.clone(), Passing::Given),
                        ty: Annotation::generated(ty),
                    }
                });
            (capabilities.collect::<Vec<_>>(), this.branch(body, expected))
        });
        capabilities.iter().for_each(|capability| self.check_thrown(capability));
        let mut cases = self.cases(cases, &caught, expected);
        let ty = self.join_branches(
            std::iter::once(&mut body).chain(cases.iter_mut().map(|case| &mut case.body)).collect(),
            expected,
        );
        Expr::new(ExprKind::Try { capabilities, body: Box::new(body), caught, cases }, ty, span)
    }

    /// Warns of a case for what Scala's library throws, but here is a panic.
    fn check_thrown(&mut self, capability: &Param) {
        let Shape::Class(_, args) = &capability.ty.ty.shape else { return };
        let Some(class) = self
            .solver
            .class_of(&args[0])
            .filter(|&class| !self.sources.is_user_code(self.program.classes[class].span))
        else {
            return;
        };
        let name = self.program.class_name(class);
        let help = match name.as_str() {
            _ if self.body.used_givens.contains(&capability.var) => return,
            "NumberFormatException" => "use `toIntOption` or `toDoubleOption`",
            "ArithmeticException" => "test the divisor first",
            "NoSuchElementException" => "use `get`, `headOption` or the like",
            "MatchError" => "add a last `case _ =>`",
            _ if name.ends_with("OutOfBoundsException") => "test the index first, or use `lift`",
            _ => return,
        };
        let span = self.program.vars[capability.var].name.span;
        let warning = Diagnostic::warning(codes::NEVER_THROWN, span, format!("nothing in this `try` throws `{name}`"));
        self.reports.add(
            warning.note("where Scala's library throws this, here it panics, and a panic cannot be caught").help(help),
        );
    }

    fn handled_types(&mut self, pattern: &'a ast::Pattern, is_total: bool, handled: &mut Vec<Handled>) {
        let (ty, is_total) = match &pattern.kind {
            ast::PatternKind::Bind { pattern, .. } => return self.handled_types(pattern, is_total, handled),
            ast::PatternKind::Alternatives(options) => {
                return options.iter().for_each(|option| self.handled_types(option, is_total, handled));
            }
            ast::PatternKind::Typed { ty, .. } => (self.written_type(ty), is_total),
            ast::PatternKind::Stable(path) => match self.stable_pattern_class(path) {
                Some(ty) => (ty, is_total),
                None => return,
            },
            ast::PatternKind::Constructor { path, type_args, args } => match self.constructor_pattern_class(path) {
                Some(class) => {
                    let named = crate::declare::NamedType { name: TypeName::Class(class), receiver: None };
                    let ty = self.applied_type(&named, type_args, TypePlace::Elsewhere, pattern.span);
                    (ty, is_total && args.iter().all(|arg| self.is_irrefutable(arg)))
                }
                None => return,
            },
            _ => return,
        };
        handled.push(Handled { ty: self.require_catchable(ty, pattern.span), span: pattern.span, is_total });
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
