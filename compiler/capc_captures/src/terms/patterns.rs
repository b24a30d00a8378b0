//! Patterns, to rows of steps. A run-time test sees a class, but neither type arguments nor capture sets.

use crate::elaborator::{Elaborator, LocalTest, Value};
use crate::env::{Role, Site};
use crate::terms::CallSite;
use crate::types::{Expected, Failure};
use capc_core::refine::{self, Fact, Refinable, Side};
use capc_core::{
    Bounds, Capture, CaptureSet, Case, ClassId, EntityRef, Literal, Name, Op, Shape, Step, Test, TyVarId, Type,
    TypeParam, Universal, VarId, Variance,
};
use capc_span::Span;
use capc_typeck::tree::{self, PatternKind};
use capc_typeck::types as source;

impl Elaborator<'_> {
    pub fn matching(
        &mut self,
        expr: &tree::Expr,
        scrutinee: &tree::Expr,
        cases: &[tree::Case],
        expected: Option<Expected>,
    ) -> Value {
        let (ty, demand) = self.join(expr, expected);
        let subject = self.subject(scrutinee);
        if self.env[subject].ty.shape == Shape::Nothing {
            return self.variable(subject, scrutinee.span);
        }
        self.cases(subject, cases, Expected::new(&ty, demand), expr.span)
    }

    fn subject(&mut self, scrutinee: &tree::Expr) -> VarId {
        let mut value = self.expr(scrutinee, None);
        let shape = match &value.ty.shape {
            Shape::Boxed(content) => {
                Type::new(content.captures.clone(), self.upcast(&content.shape, &scrutinee.ty)).boxed()
            }
            shape => self.upcast(shape, &scrutinee.ty),
        };
        if shape != value.ty.shape {
            let ty = Type::new(value.ty.captures.clone(), shape);
            value = self.ascribe(value, ty);
        }
        self.bind(value)
    }

    pub fn cases(&mut self, scrutinee: VarId, cases: &[tree::Case], expected: Expected, span: Span) -> Value {
        let case = |case: &tree::Case| {
            let (_, case) = self.collect(|this| {
                let mut steps = Vec::new();
                this.pattern(scrutinee, &case.pattern, &mut steps);
                if let Some(guard) = &case.guard {
                    let holds = this.operand(guard);
                    this.step(&mut steps, Some(Step::Equals(holds, Literal::Boolean(true), guard.span)));
                }
                this.step(&mut steps, None);
                steps.shrink_to_fit();
                Case { steps, body: this.block(|this| this.check(&case.body, expected)) }
            });
            case
        };
        let cases = cases.iter().map(case).collect();
        Value::new(Op::Match { scrutinee, ty: self.env.finished(expected.ty), cases }, expected.ty.clone(), span)
    }

    /// Adds the statements written so far to the row, and then `step`.
    fn step(&mut self, steps: &mut Vec<Step>, step: Option<Step>) {
        steps.extend(self.writer.drain().map(Step::Do).chain(step));
    }

    /// Gives the subject as the pattern narrows it.
    fn pattern(&mut self, subject: VarId, pattern: &tree::Pattern, steps: &mut Vec<Step>) -> VarId {
        let span = pattern.span;
        match &pattern.kind {
            PatternKind::Wildcard => subject,
            PatternKind::Bind(var, inner) => {
                let narrowed = self.pattern(subject, inner, steps);
                self.name(*var, narrowed, span);
                self.describe_param(*var);
                narrowed
            }
            PatternKind::Literal(literal) => {
                self.step(steps, Some(Step::Equals(subject, literal.clone(), span)));
                subject
            }
            PatternKind::Test { ty, fields } => {
                let narrowed = self.test(subject, ty, span, steps);
                for (member, pattern) in
                    fields.iter().filter(|(_, pattern)| !matches!(pattern.kind, PatternKind::Wildcard))
                {
                    let object = self.variable(narrowed, span);
                    let read =
                        CallSite { args: &tree::Args::default(), node: ty.id, span: pattern.span, expected: None };
                    let field = self.member_of(object, *member, None, read);
                    let field = self.bind(field);
                    self.pattern(field, pattern, steps);
                }
                narrowed
            }
            PatternKind::Or(alternatives) => {
                let row = |alternative| {
                    let mut row = Vec::new();
                    self.collect(|this| {
                        this.pattern(subject, alternative, &mut row);
                        this.step(&mut row, None);
                    });
                    row
                };
                let rows = alternatives.iter().map(row).collect();
                self.step(steps, Some(Step::Any(rows)));
                subject
            }
            PatternKind::View { pattern, var, view, result } => {
                let narrowed = self.pattern(subject, pattern, steps);
                self.name(*var, narrowed, span);
                let viewed = self.subject(view);
                self.pattern(viewed, result, steps);
                narrowed
            }
        }
    }

    fn name(&mut self, var: VarId, matched: VarId, span: Span) {
        let value = self.variable(matched, span);
        let ty = self.in_source_terms(&value.ty);
        self.define(var, Role::Value, ty, value);
    }

    fn broken_subject(&mut self, span: Span) -> VarId {
        self.bind(Value::broken(span))
    }

    fn test(&mut self, subject: VarId, annotation: &tree::Annotation, span: Span, steps: &mut Vec<Step>) -> VarId {
        let site = Site::at(span);
        let claimed = match annotation.written {
            Some(written) => self.written(&annotation.ty, written),
            None => self.inferred(&annotation.ty, annotation.id),
        };
        let held = self.env[subject].ty.shape.clone();
        let known = self.expose(&held);
        if claimed.shape == Shape::Top || claimed.shape == held || known == Shape::Nothing {
            return self.with_claimed_set(subject, &claimed, annotation, span);
        }
        if claimed.shape.is_data() {
            let is_certain = known == claimed.shape || claimed.shape == Shape::Nothing;
            return if is_certain {
                subject
            } else {
                self.add_test(subject, Vec::new(), claimed.shape.pure(), span, steps)
            };
        }
        let value = self.unboxed(self.variable(subject, span));
        let known = self.expose(&value.ty.shape);
        let subject = self.bind(value);
        let Shape::Class(class, claimed_args) = &claimed.shape else {
            let held = self.env[subject].ty.shape.clone();
            let is_any_array = matches!((&known, &claimed.shape, &annotation.ty.shape), (Shape::Builtin(a, _), Shape::Builtin(b, _), source::Shape::Class(_, args))
                if a == b && args.iter().all(|arg| matches!(arg.shape, source::Shape::Wildcard)));
            if !is_any_array && self.subshape(&held, &claimed.shape, &site).is_err() {
                match known {
                    Shape::Top => self.untestable(subject, &claimed, span),
                    _ => self.unknowable(subject, &claimed, span),
                }
                return self.broken_subject(span);
            }
            return self.with_claimed_set(subject, &claimed, annotation, span);
        };
        let inherited =
            if let Shape::Class(own, args) = &known { self.core.base_args(*own, args, *class) } else { None };
        let (args, unknowns) = match &inherited {
            Some(args) => (args.to_vec(), Vec::new()),
            None => self.knowable_arguments(&known, (*class, claimed_args), span),
        };
        let shape = Shape::Class(*class, args.as_slice().into());
        let found = match inherited {
            Some(_) => None,
            None => match self.tested_type(subject, &known, (*class, &shape), &claimed, span) {
                None => return self.broken_subject(span),
                found => found,
            },
        };
        if found.is_some() {
            let facts = self.core.facts_of_test(&known, *class, &args, &unknowns);
            refine::assume(&mut Refinement { elaborator: self, site: &site }, facts);
        }
        if !self.arguments_are_known(annotation, (*class, &args), claimed_args, &site) {
            self.unknowable(subject, &claimed, span);
            return self.broken_subject(span);
        }
        let narrowed = found.map_or(subject, |found| self.add_test(subject, unknowns, found, span, steps));
        self.with_claimed_set(narrowed, &claimed, annotation, span)
    }

    /// A capture set written in a pattern cannot be tested, so it must be known already.
    fn with_claimed_set(&mut self, subject: VarId, claimed: &Type, annotation: &tree::Annotation, span: Span) -> VarId {
        // A class's bare name leaves the set open, but an arrow always says what the function captures.
        let has_set = annotation.ty.captures.is_some() || matches!(claimed.shape, Shape::Function(_));
        let is_written = annotation.written.is_some() && has_set;
        if is_written && self.env.subcapture(&CaptureSet::of(subject), &claimed.captures, &Site::at(span)).is_err() {
            self.unknowable(subject, claimed, span);
        }
        subject
    }

    /// The type that passing a class test gives, or `None` if the test is not allowed.
    fn tested_type(
        &mut self,
        subject: VarId,
        known: &Shape,
        (class, shape): (ClassId, &Shape),
        claimed: &Type,
        span: Span,
    ) -> Option<Type> {
        let is_local = self.declarations.is_local(class);
        if *known == Shape::Top {
            let method = self.enclosing.universal.map(|method| &self.core.methods[method]);
            let is_in_equals =
                method.is_some_and(|method| method.owner == class && method.universal() == Some(Universal::Equals));
            let is_harmless = !is_local && !self.env.is_tracked(Capture::Var(self.core.classes[class].this));
            // An instance of another pure class may be on loan, and a test would let it outlive that.
            if !(is_in_equals || is_harmless && self.tree.data_classes.contains(&class)) {
                self.untestable(subject, claimed, span);
                return None;
            }
            return Some(
                if is_harmless { shape.clone() } else { Type::new(CaptureSet::root(), shape.clone()).boxed() }.pure(),
            );
        }
        if is_local {
            let home = self.declarations.home(class);
            let is_from_this_run = matches!(known, Shape::Class(own, _) if self.declarations.home(*own) == home);
            let error = self.local_class_test(class, subject, span);
            self.report.local_tests.push(LocalTest { class, is_from_this_run, error });
        }
        Some(Type::new(CaptureSet::of(subject), shape.clone()))
    }

    /// The most that the subject's type says about each type argument of `class`.
    fn knowable_arguments(
        &mut self,
        known: &Shape,
        (class, claimed): (ClassId, &[Shape]),
        span: Span,
    ) -> (Vec<Shape>, Vec<TypeParam>) {
        let mut unknowns = Vec::new();
        let argument = |index: usize| {
            let (lowers, uppers) = self.core.known_bounds(known, class, index);
            let lower = lowers.into_iter().rfind(|bound| *bound != Shape::Nothing).unwrap_or(Shape::Nothing);
            let upper = uppers.into_iter().rfind(|bound| *bound != Shape::Top).unwrap_or(Shape::Top);
            let named = match claimed[index] {
                Shape::Var(var) if self.tree.unknowns.get(&var) == Some(&span) && !known.mentions(var) => Some(var),
                _ => None,
            };
            let needs_unknown = named.is_some() || self.core.is_nested_in_ancestor(known, class, index);
            match self.core.variance(class, index) {
                _ if lower.as_set().is_some() => lower,
                _ if upper.as_set().is_some() => {
                    let text = self.core.type_vars[self.core.classes[class].type_params[index].1.var].text;
                    let unknown = self.fresh_param(Name { text, span }, Bounds { lower, upper });
                    unknowns.push(unknown.clone());
                    unknown.as_argument()
                }
                Variance::Covariant if !needs_unknown => upper,
                Variance::Contravariant if !needs_unknown => lower,
                Variance::Invariant if named.is_none() && lower == upper => upper,
                _ => {
                    let text = self.core.type_vars[self.core.classes[class].type_params[index].1.var].text;
                    let var = named.unwrap_or_else(|| self.core.type_vars.push(Name { text, span }));
                    unknowns.push(self.bounds.declare(var, Bounds { lower, upper }));
                    Shape::Var(var)
                }
            }
        };
        let args = (0..claimed.len()).map(argument).collect();
        (args, unknowns)
    }

    /// Whether the arguments that the pattern writes, or that the type checker assumed, follow from the known ones.
    fn arguments_are_known(
        &mut self,
        annotation: &tree::Annotation,
        (class, known): (ClassId, &[Shape]),
        claimed: &[Shape],
        site: &Site,
    ) -> bool {
        let source::Shape::Class(_, written) = &annotation.ty.shape else { return true };
        (0..known.len().min(claimed.len())).all(|at| {
            // An assumed argument with an unknown in its place matters only once it is relied on.
            let is_open = annotation.written.is_none() && self.is_unknown(&known[at]);
            let answer = self.subargument(self.core.variance(class, at), &known[at], &claimed[at], site);
            matches!(written[at].shape, source::Shape::Wildcard)
                || is_open
                || match answer {
                    Err(Failure::Captures { .. }) => annotation.written.is_none(),
                    answer => answer.is_ok(),
                }
        })
    }

    /// Whether it is a type argument that a pattern left unknown, and that the type checker has no name for.
    pub fn is_unknown(&self, shape: &Shape) -> bool {
        matches!(shape, Shape::Var(var) if var.index() >= self.tree.type_vars.len() && !self.core.type_vars[*var].span.is_none())
    }

    fn add_test(
        &mut self,
        subject: VarId,
        unknowns: Vec<TypeParam>,
        found: Type,
        span: Span,
        steps: &mut Vec<Step>,
    ) -> VarId {
        let shape = if let Shape::Boxed(content) = &found.shape { &content.shape } else { &found.shape };
        let shape = self.env.finished_shape(shape);
        let unknowns = unknowns.iter().map(|unknown| self.env.finished_type_param(unknown)).collect();
        let found = self.env.pruned(found);
        let var = self.temporary(found, Site::at(span));
        self.step(steps, Some(Step::Test(Test { subject, var, unknowns, shape, span })));
        var
    }
}

/// The bounds of the type variables, while a test's facts are added to them.
struct Refinement<'r, 'a> {
    elaborator: &'r mut Elaborator<'a>,
    site: &'r Site,
}

impl Refinable for Refinement<'_, '_> {
    type Ty = Shape;

    fn variable(&self, shape: &Shape) -> Option<TyVarId> {
        if let Shape::Var(var) = shape { Some(*var) } else { None }
    }

    fn bound(&self, var: TyVarId, side: Side) -> Shape {
        self.elaborator.bounds[var].side(side).clone()
    }

    fn set_bound(&mut self, var: TyVarId, side: Side, bound: Shape) {
        self.elaborator.bounds.refine(var, self.elaborator.bounds[var].with(side, bound));
    }

    fn is_subtype(&mut self, sub: &Shape, sup: &Shape) -> bool {
        self.elaborator.subshape(sub, sup, self.site).is_ok()
    }

    fn mentions(&self, shape: &Shape, var: TyVarId) -> bool {
        shape.mentions(var)
    }

    fn parts(&mut self, sub: &Shape, sup: &Shape) -> Vec<Fact<Shape>> {
        self.elaborator.core.parts_of_subtyping(sub, sup)
    }
}
