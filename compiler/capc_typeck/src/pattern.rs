//! Patterns.

mod constructors;
mod coverage;
mod erasable;
mod named_fields;
mod refinement;
mod sequences;
mod strings;
mod values;

pub use coverage::Exhaustivity;

use crate::checker::Checker;
use crate::declare::TypePlace;
use crate::expr::literal_value;
use crate::infer::{Solving, Subtyping};
use crate::names::TypeName;
use crate::symbols::{Passing, ident};
use crate::tree::{Annotation, Expr, ExprKind, MemberId, Pattern, PatternKind};
use crate::types::{ClassId, Shape, TyVarId, Type, VarId};
use capc_core::{Builtin, Literal, Name, Prim};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};
use named_fields::has_named_part;
use rustc_hash::FxHashMap;

use ast::PatternKind as Syntax;

/// The variables that the pattern binds, from left to right.
pub fn bound_names(pattern: &ast::Pattern) -> Vec<Ident> {
    match &pattern.kind {
        Syntax::Variable(name) | Syntax::Rest(Some(name)) => vec![*name],
        Syntax::Bind { name, pattern } => std::iter::once(*name).chain(bound_names(pattern)).collect(),
        Syntax::Typed { pattern, .. } | Syntax::Named { pattern, .. } => bound_names(pattern),
        Syntax::Constructor { args, .. } | Syntax::Interpolated { args, .. } | Syntax::Tuple(args) => {
            args.iter().flat_map(bound_names).collect()
        }
        _ => Vec::new(),
    }
}

/// What to assume of the `x: T` in a pattern.
#[derive(Clone, Copy, PartialEq, Eq)]
enum TypeTests {
    Pass,
    MayFail,
}

impl Pattern {
    fn wildcard(span: Span) -> Pattern {
        Pattern { kind: PatternKind::Wildcard, span }
    }

    fn test(ty: Annotation, fields: Vec<(MemberId, Pattern)>, span: Span) -> Pattern {
        Pattern { kind: PatternKind::Test { ty, fields }, span }
    }

    fn bound_to(self, var: VarId, span: Span) -> Pattern {
        Pattern { kind: PatternKind::Bind(var, Box::new(self)), span }
    }

    /// Matches only if `condition` holds, in which `var` is the value.
    fn provided(self, var: VarId, condition: Expr) -> Pattern {
        let holds = Pattern { kind: PatternKind::Literal(Literal::Boolean(true)), span: self.span };
        self.view(var, condition, holds)
    }

    fn view(self, var: VarId, view: Expr, result: Pattern) -> Pattern {
        let span = self.span;
        Pattern {
            kind: PatternKind::View { pattern: Box::new(self), var, view: Box::new(view), result: Box::new(result) },
            span,
        }
    }
}

impl<'a> Checker<'a> {
    /// Binds the pattern's variables in the current frame.
    pub fn pattern(&mut self, pattern: &'a ast::Pattern, scrutinee: &Type) -> Pattern {
        self.narrowing_pattern(pattern, scrutinee).0
    }

    /// Also gives the type of a value that matches.
    fn narrowing_pattern(&mut self, pattern: &'a ast::Pattern, scrutinee: &Type) -> (Pattern, Type) {
        let span = pattern.span;
        let is_tested = !matches!(pattern.kind, Syntax::Wildcard | Syntax::Variable(_));
        let scrutinee = &match self.solver.shape(scrutinee) {
            Shape::Wildcard => Type::ANY,
            _ if is_tested => self.force(scrutinee),
            _ => scrutinee.clone(),
        };
        let binding = |this: &mut Self, name: Ident, (inner, ty): (Pattern, Type)| {
            (inner.bound_to(this.bind(name, ty.clone()), span), ty)
        };
        match &pattern.kind {
            Syntax::Wildcard | Syntax::Error => (Pattern::wildcard(span), scrutinee.clone()),
            Syntax::Variable(name) => binding(self, *name, (Pattern::wildcard(span), scrutinee.clone())),
            Syntax::Bind { name, pattern } => {
                let inner = self.narrowing_pattern(pattern, scrutinee);
                binding(self, *name, inner)
            }
            Syntax::Given(ty) => {
                let (test, ty) = self.type_pattern(ty, scrutinee);
                (test.bound_to(self.bind_as(ident("given$", span), ty.clone(), Passing::Given), span), ty)
            }
            Syntax::Literal(literal) => (
                self.literal_pattern(literal_value(literal), &self.solver.erased_head(scrutinee), span),
                scrutinee.clone(),
            ),
            Syntax::Typed { pattern, ty } => {
                let (test, narrowed) = self.type_pattern(ty, scrutinee);
                match pattern.kind {
                    Syntax::Wildcard => (test, narrowed),
                    Syntax::Variable(name) => {
                        let (bound, narrowed) = binding(self, name, (test, narrowed));
                        (self.keep_scrutinee_type(bound, &narrowed, scrutinee), narrowed)
                    }
                    _ => {
                        let (var, inner) =
                            (self.program.new_var(ident("matched$", span)), self.pattern(pattern, &narrowed));
                        (test.view(var, Expr::var(var, narrowed.clone(), span), inner), narrowed)
                    }
                }
            }
            Syntax::Alternatives(options) => {
                let names: Vec<_> = options.iter().flat_map(bound_names).collect();
                if let Some(name) = names.first() {
                    let error = Diagnostic::error(codes::PATTERN, name.span, "a pattern with `|` cannot bind a name");
                    self.reports.add(error.help("write a case for each alternative"));
                }
                let options =
                    options.iter().map(|option| self.in_new_scope(|this| this.pattern(option, scrutinee))).collect();
                for name in names.into_iter().map(|name| (name.name, name)).collect::<FxHashMap<_, _>>().into_values() {
                    self.bind(name, Type::ERROR);
                }
                (Pattern { kind: PatternKind::Or(options), span }, scrutinee.clone())
            }
            Syntax::Stable(path) => self.stable_pattern(path, scrutinee, span),
            Syntax::Interpolated { texts, args } => self.interpolated_pattern(texts, args, scrutinee, span),
            Syntax::Named { name, pattern } => {
                self.refuse_field_name(name.span, scrutinee);
                self.narrowing_pattern(pattern, &Type::ERROR)
            }
            Syntax::Tuple(elements) if has_named_part(elements) => {
                match self.solver.class_of(scrutinee).and_then(|class| self.case_ancestor(class)) {
                    Some(class) => self.case_class_pattern(class, None, elements, scrutinee, span),
                    None => {
                        self.refuse_field_name(span, scrutinee);
                        self.refused_pattern(elements, span)
                    }
                }
            }
            Syntax::Tuple(elements) => match self.tuple_class(elements.len(), span) {
                Some(class) => self.case_class_pattern(class, None, elements, scrutinee, span),
                None => self.refused_pattern(elements, span),
            },
            Syntax::Constructor { path, type_args, args } => {
                self.constructor_pattern(path, type_args, args, scrutinee, span)
            }
            Syntax::Rest(name) => {
                if !scrutinee.is_error() {
                    self.reports.error(codes::PATTERN, span, "`*` can only end the pattern of a sequence");
                }
                binding(self, name.unwrap_or(ident("_", span)), (Pattern::wildcard(span), Type::ERROR))
            }
        }
    }

    /// In Scala, the `s` of `case s: Swimmer` is still an `Animal`. For want of intersection types, the value
    /// is bound twice.
    fn keep_scrutinee_type(&mut self, bound: Pattern, narrowed: &Type, scrutinee: &Type) -> Pattern {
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
    fn with_owner_test(&mut self, test: Pattern, narrowed: &Type, path: &[Ident], scrutinee: &Type) -> Pattern {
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
    fn is_in_equals(&mut self) -> bool {
        self.enclosing_definition().is_some_and(|term| self.universal_result(term).is_some())
    }

    /// The same value with the scrutinee's type, if `value` is such a name.
    pub fn unnarrowed(&self, value: &Expr) -> Option<Expr> {
        let ExprKind::Var(var) = value.kind else { return None };
        self.body.before_narrowing.get(&var).map(|(whole, ty)| Expr::var(*whole, ty.clone(), value.span))
    }

    /// Still binds the names inside, so that their uses cause no further errors.
    fn refused_pattern(&mut self, parts: &'a [ast::Pattern], span: Span) -> (Pattern, Type) {
        let parts = parts.iter().map(|part| self.pattern(part, &Type::ERROR));
        let bound = parts.collect::<Vec<_>>().into_iter().fold(Pattern::wildcard(span), |pattern, part| {
            pattern.view(self.program.new_var(ident("matched$", span)), Expr::error(span), part)
        });
        (bound, Type::ERROR)
    }

    fn impossible_pattern(&mut self, ty: &Type, scrutinee: &Type, span: Span) -> Pattern {
        let name = self.solver.class_of(ty).map_or_else(|| self.show(ty, span), |class| self.program.class_name(class));
        self.reports.error(
            codes::PATTERN,
            span,
            format!("this pattern is for `{name}`, and cannot match a value of type `{}`", self.show(scrutinee, span)),
        );
        Pattern::wildcard(span)
    }

    pub fn type_pattern(&mut self, written: &'a ast::Type, scrutinee: &Type) -> (Pattern, Type) {
        let span = written.span;
        let ty = match (&written.kind, self.omits_type_args(written)) {
            (ast::TypeKind::Named { path, .. }, true) => match self.quiet_class(path) {
                Some(class) => Annotation::inferred(self.pattern_type(class, scrutinee)),
                None => Annotation::inferred(Type::ERROR),
            },
            _ => Annotation::written(self.written_type_in(written, TypePlace::Pattern), span),
        };
        if let Shape::Erasable(erasable) = &ty.ty.shape {
            return (self.erasable_pattern(&ty.ty, erasable, scrutinee, span), ty.ty);
        }
        let Shape::Class(class, args) = &ty.ty.shape else {
            return (Pattern::test(ty.clone(), Vec::new(), span), ty.ty);
        };
        if !self.may_be_instance(scrutinee, *class) {
            return (self.impossible_pattern(&ty.ty, scrutinee, span), Type::ERROR);
        }
        // What the pattern leaves open, the scrutinee may know.
        let known = self.pattern_type(*class, scrutinee);
        let known = self.args_as(&known, *class).unwrap_or_else(|| args.clone());
        let is_outer = |index: usize| index + self.symbols[*class].header.type_params.len() < args.len();
        let filled = args.iter().zip(known.iter()).enumerate().map(|(index, (arg, known))| {
            if matches!(arg.shape, Shape::Wildcard) || is_outer(index) && arg.is_error() {
                known.clone()
            } else {
                arg.clone()
            }
        });
        let narrowed = Type { shape: Shape::Class(*class, filled.collect()), ..ty.ty.clone() };
        let test = Pattern::test(ty, Vec::new(), span);
        let (path, written_args) = match &written.kind {
            ast::TypeKind::Named { path, args } => (&path[..], &args[..]),
            _ => Default::default(),
        };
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

    /// Whether some value has both types, as far as their classes tell.
    fn may_be_instance(&mut self, scrutinee: &Type, class: ClassId) -> bool {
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

    /// The class that the path names as a type, if any. Reports only a wrong prefix.
    fn quiet_class(&mut self, path: &[Ident]) -> Option<ClassId> {
        let found = match path.split_last()? {
            (name, []) => self.lookup_type(name.name)?.0,
            (name, prefix) => {
                let prefix = self.resolve_prefix(prefix)?;
                self.type_of_prefix(&prefix, name.name)?
            }
        };
        match found {
            TypeName::Class(class) => Some(class),
            TypeName::Alias(alias) => {
                let (_, ty) = self.expansion(alias);
                self.solver.class_of(&ty)
            }
            _ => None,
        }
    }

    pub fn constructor_pattern_class(&mut self, path: &[Ident]) -> Option<ClassId> {
        self.quiet_class(path).filter(|&class| self.symbols[class].is_case)
    }

    /// Whether the pattern's form alone shows that it matches every value that it is allowed for.
    pub fn is_irrefutable(&mut self, pattern: &ast::Pattern) -> bool {
        self.matches_by_form(pattern, TypeTests::MayFail)
    }

    /// Whether a `for` should pass over the elements that do not match, though no `case` asks for that.
    pub fn looks_refutable(&mut self, pattern: &ast::Pattern) -> bool {
        !self.matches_by_form(pattern, TypeTests::Pass)
    }

    fn matches_by_form(&mut self, pattern: &ast::Pattern, tests: TypeTests) -> bool {
        match &pattern.kind {
            Syntax::Wildcard
            | Syntax::Variable(_)
            | Syntax::Rest(_)
            | Syntax::Error
            | Syntax::Literal(ast::Literal::Unit) => true,
            Syntax::Typed { .. } | Syntax::Given(_) => tests == TypeTests::Pass,
            Syntax::Bind { pattern, .. } | Syntax::Named { pattern, .. } => self.matches_by_form(pattern, tests),
            Syntax::Tuple(parts) => parts.iter().all(|part| self.matches_by_form(part, tests)),
            Syntax::Constructor { path, args, .. } => {
                self.constructor_pattern_class(path).is_some_and(|class| self.lineage(class).len() == 1)
                    && args.iter().all(|part| self.matches_by_form(part, tests))
            }
            Syntax::Literal(_) | Syntax::Stable(_) | Syntax::Alternatives(_) | Syntax::Interpolated { .. } => false,
        }
    }
}
