//! Patterns.

mod constructors;
mod coverage;
mod erasable;
mod extractors;
mod named_fields;
mod refinement;
mod sequences;
mod strings;
mod type_tests;
mod values;

pub use coverage::Exhaustivity;
pub use refinement::Refinements;

use crate::checker::Checker;
use crate::expr::literal_value;
use crate::infer::{Joins, Solving};
use crate::names::TypeName;
use crate::symbols::{Passing, ident};
use crate::tree::{Annotation, Expr, MemberId, Pattern, PatternKind};
use crate::types::{ClassId, Shape, Type, VarId};
use capc_core::Literal;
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
            _ if is_tested => {
                let forced = self.force(scrutinee);
                self.solver.without_join(&forced)
            }
            _ => scrutinee.clone(),
        };
        let binding = |this: &mut Self, name: Ident, (inner, ty): (Pattern, Type)| {
            let var = this.bind(name, ty.clone());
            (this.bind_tested(inner, var, &ty, scrutinee, span), ty)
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
                let (options, sides) = options
                    .iter()
                    .map(|option| self.in_new_scope(|this| this.narrowing_pattern(option, scrutinee)))
                    .unzip();
                for name in names.into_iter().map(|name| (name.name, name)).collect::<FxHashMap<_, _>>().into_values() {
                    self.bind(name, Type::ERROR);
                }
                (Pattern { kind: PatternKind::Or(options), span }, self.remembering(sides, scrutinee.clone()))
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
