//! Patterns that test a value's class.

use crate::checker::Checker;
use crate::declare::TypePlace;
use crate::infer::Subtyping;
use crate::symbols::ident;
use crate::tree::{Annotation, Expr, ExprKind, Pattern, PatternKind};
use crate::types::{ClassId, Erasable, Form, Shape, TyVarId, Type};
use capc_core::{Builtin, Literal, Name, Prim};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};
use rustc_hash::FxHashMap;
use std::rc::Rc;

impl<'a> Checker<'a> {
    pub fn type_pattern(&mut self, written: &'a ast::Type, scrutinee: &Type) -> (Pattern, Type) {
        let span = written.span;
        let ty = match (&written.kind, self.omits_type_args(written)) {
            (ast::TypeKind::Named { path, .. }, true) => match self.quiet_class(path) {
                Some(class) => {
                    let params = self.program.classes[class].type_params.iter();
                    Annotation::inferred(Type::class(class, params.map(|_| Type::new(Shape::Wildcard))))
                }
                None => Annotation::inferred(Type::ERROR),
            },
            _ => Annotation::written(self.written_type_in(written, TypePlace::Pattern), span),
        };
        if let Shape::Erasable(erasable) = &ty.ty.shape
            && matches!((&erasable.form, self.solver.erased_head(scrutinee).shape), (Form::Union, Shape::Any))
        {
            // `Any` can be tested for each side, but not for their common parent.
            let union = Erasable { erased: Type::ANY, ..Erasable::clone(erasable) };
            let narrowed = Type::new(Shape::Erasable(Rc::new(union.clone())));
            return (self.erasable_pattern(&narrowed, &union, scrutinee, span), narrowed);
        }
        if let Shape::Erasable(erasable) = &ty.ty.shape {
            return (self.erasable_pattern(&ty.ty, erasable, scrutinee, span), ty.ty);
        }
        if matches!(ty.ty.shape, Shape::Nothing) && !self.could_conform(scrutinee, &ty.ty) {
            return (self.nothing_pattern(span), ty.ty);
        }
        let Shape::Class(class, args) = &ty.ty.shape else {
            return (Pattern::test(ty.clone(), Vec::new(), span), ty.ty);
        };
        if !self.may_be_instance(scrutinee, *class) {
            return (self.impossible_pattern(&ty.ty, scrutinee, span), Type::ERROR);
        }
        let tested = Type { shape: self.tested_type(*class, args, scrutinee, span).shape, ..ty.ty.clone() };
        let narrowed = self.without_aliases(&tested);

        let test = Pattern::test(self.with_unknowns(ty.clone(), &tested), Vec::new(), span);
        let (path, written_args) = match &written.kind {
            ast::TypeKind::Named { path, args } => (&path[..], &args[..]),
            _ => Default::default(),
        };
        let known = self.args_as(&narrowed, *class).unwrap_or_default();
        for (written, known) in written_args.iter().rev().zip(known.iter().rev()) {
            if let Some(name) = self.type_variable(written) {
                self.bind_type(
                    Name { text: name.name, span: name.span },
                    if matches!(known.shape, Shape::Wildcard) { Type::ANY } else { known.clone() },
                );
            }
        }
        (self.with_owner_test(test, &narrowed, path, scrutinee), narrowed)
    }

    fn nothing_pattern(&mut self, span: Span) -> Pattern {
        let warning = Diagnostic::warning(codes::UNREACHABLE_CASE, span, "this test can never succeed");
        self.reports.add(warning.note("no value has the type `Nothing`"));
        let var = self.program.new_var(ident("matched$", span));
        Pattern::wildcard(span).provided(var, self.library.literal(Literal::Boolean(false), span))
    }

    /// The annotation with a name for each `?` that stands for an unknown.
    pub(super) fn with_unknowns(&self, mut annotation: Annotation, tested: &Type) -> Annotation {
        if let (Shape::Class(_, args), Shape::Class(_, found)) = (&mut annotation.ty.shape, &tested.shape) {
            let is_unknown =
                |ty: &Type| matches!(ty.shape, Shape::Param(var) if self.program.unknowns.contains_key(&var));
            *args = args
                .iter()
                .zip(found.iter())
                .map(|(arg, found)| {
                    if arg.is_error() || matches!(arg.shape, Shape::Wildcard) && is_unknown(found) {
                        found.clone()
                    } else {
                        arg.clone()
                    }
                })
                .collect();
        }
        annotation
    }

    /// In Scala, the `s` of `case s: Swimmer` is still an `Animal`. For want of intersection types, the value
    /// is bound twice.
    pub(super) fn keep_scrutinee_type(&mut self, bound: Pattern, narrowed: &Type, scrutinee: &Type) -> Pattern {
        let (PatternKind::Bind(var, _), Some(known)) = (&bound.kind, self.solver.class_of(scrutinee)) else {
            return bound;
        };
        if self.program.classes[known].builtin.is_some()
            || self.solver.class_of(narrowed).is_none_or(|class| self.derives(class, known))
        {
            return bound;
        }
        let (whole, span) = (self.program.new_var(ident("matched$", bound.span)), bound.span);
        self.body.before_narrowing.insert(*var, (whole, scrutinee.clone()));
        Pattern::wildcard(span).view(whole, Expr::var(whole, scrutinee.clone(), span), bound)
    }

    /// Adds to the test for an inner class that the instance belongs to the outer object in `path`.
    pub(super) fn with_owner_test(
        &mut self,
        test: Pattern,
        narrowed: &Type,
        path: &[Ident],
        scrutinee: &Type,
    ) -> Pattern {
        let span = test.span;
        if let Shape::Class(class, _) = narrowed.shape
            && self.may_have_other_owner(class, scrutinee)
            && !self.is_in_equals()
            && let Some(wanted) = self.outer_in_path(class, path, span)
            && let var = self.program.new_var(ident("matched$", span))
            && let Some(owner) = self.owner_of(class, &Expr::var(var, narrowed.clone(), span))
        {
            return test.provided(var, self.library.prim(Prim::Identical, vec![wanted, owner], span));
        }
        test
    }

    /// There a test may not use the outer object.
    pub(super) fn is_in_equals(&mut self) -> bool {
        self.enclosing_definition().is_some_and(|term| self.universal_result(term).is_some())
    }

    /// Whether some value has both types, as far as their classes tell.
    pub(super) fn may_be_instance(&mut self, scrutinee: &Type, class: ClassId) -> bool {
        let Some(known) = self.solver.class_of(scrutinee) else { return true };
        let is_top = |this: &Self, class: ClassId| {
            matches!(this.program.classes[class].builtin, Some(Builtin::AnyRef | Builtin::Matchable))
        };
        let is_closed =
            |this: &Self, class: ClassId| this.symbols.is_final(class) || this.program.classes[class].builtin.is_some();
        if is_top(self, known) || is_top(self, class) || self.derives(class, known) || self.derives(known, class) {
            return true;
        }
        self.symbols[known].has_broken_parent
            || self.symbols[class].has_broken_parent
            || (self.program.is_trait(known) || self.program.is_trait(class))
                && !is_closed(self, known)
                && !is_closed(self, class)
    }

    /// The same value with the scrutinee's type, if `value` is such a name.
    pub fn unnarrowed(&self, value: &Expr) -> Option<Expr> {
        let ExprKind::Var(var) = value.kind else { return None };
        self.body.before_narrowing.get(&var).map(|(whole, ty)| Expr::var(*whole, ty.clone(), value.span))
    }

    /// The class with the type arguments that the scrutinee's type fixes, and `?` for the others.
    pub fn pattern_type(&mut self, class: ClassId, scrutinee: &Type) -> Type {
        let params = self.type_params(class);
        if params.is_empty() || scrutinee.is_error() {
            return Type::class(class, params.iter().map(|_| Type::ERROR));
        }
        if let Some(args) = self.args_as(scrutinee, class) {
            return Type::class(class, args.iter().cloned());
        }
        let mut found = FxHashMap::default();
        let this = self.program.this_type(class);
        for ancestor in self.solver.class_of(scrutinee).map(|known| self.lineage(known)).unwrap_or_default() {
            if let (Some(own), Some(known)) = (self.args_as(&this, ancestor), self.args_as(scrutinee, ancestor)) {
                own.iter().zip(known.iter()).for_each(|(own, known)| self.match_params(own, known, &mut found));
            }
        }
        Type::class(class, params.iter().map(|param| found.remove(&param.var).unwrap_or(Type::new(Shape::Wildcard))))
    }

    fn match_params(&self, template: &Type, known: &Type, found: &mut FxHashMap<TyVarId, Type>) {
        match (&template.shape, self.solver.shape(known)) {
            (Shape::Param(var), _) => {
                found.entry(*var).or_insert_with(|| self.solver.head(known));
            }
            (Shape::Class(a, own), Shape::Class(b, known)) if a == b => {
                own.iter().zip(known.iter()).for_each(|(own, known)| self.match_params(own, known, found));
            }
            _ => {}
        }
    }
}
