//! What a match tells about type parameters, and the type arguments that it cannot know.
//!
//! ```text
//! enum Term[T]:
//!   case Pair[A, B](left: Term[A], right: Term[B]) extends Term[(A, B)]
//!
//! def run[T](term: Term[T]): T = term match
//!   case Pair(left, right) => (run(left), run(right))
//! ```
//!
//! The pair's own `A` and `B` get new names, the *unknowns*, and `T` is `(A, B)` until the case ends. Both belong to the
//! frame that has the pattern's variables. The steps here are those of the kernel's (test-refines).

use crate::checker::Checker;
use crate::infer::{Joins, Solver, Solving, Substitution, Subtyping, visit_positions};
use crate::names::{FrameKind, ScopeId, Scopes};
use crate::tree::{Expr, ExprKind};
use crate::types::{ClassId, Shape, TyVarId, Type, TypeParam, Variance};
use capc_core::Name;
use capc_core::refine::{self, Fact, Refinable, Side};
use capc_span::{Span, codes};

/// What the cases around the current expression have shown.
#[derive(Default)]
pub struct Refinements {
    unknowns: Vec<(ScopeId, TyVarId)>,
    /// Each change of a type parameter's bounds, with the bounds before it.
    changes: Vec<(ScopeId, TyVarId, (Type, Type))>,
}

/// Changes that are undone for a while, each with the bounds after it, latest first.
pub struct SuspendedRefinements(Vec<(ScopeId, TyVarId, (Type, Type))>);

impl Refinements {
    /// Forgets what the patterns of this frame have shown.
    pub fn end(&mut self, frame: ScopeId, solver: &mut Solver) {
        while let Some((_, var, bounds)) = self.changes.pop_if(|(scope, ..)| *scope == frame) {
            solver.set_bounds(var, bounds);
        }
        while self.unknowns.pop_if(|(scope, _)| *scope == frame).is_some() {}
    }

    /// Undoes the changes that do not hold in `scope`, where a definition is about to be checked on demand.
    pub fn suspend(&mut self, scope: ScopeId, scopes: &Scopes, solver: &mut Solver) -> SuspendedRefinements {
        let mut undone = Vec::new();
        while let Some((frame, var, bounds)) =
            self.changes.pop_if(|(frame, ..)| scopes.outwards(scope).all(|outer| outer != *frame))
        {
            undone.push((frame, var, solver.bounds(var).clone()));
            solver.set_bounds(var, bounds);
        }
        SuspendedRefinements(undone)
    }

    pub fn resume(&mut self, SuspendedRefinements(undone): SuspendedRefinements, solver: &mut Solver) {
        for (frame, var, bounds) in undone.into_iter().rev() {
            self.change(frame, var, bounds, solver);
        }
    }

    fn change(&mut self, frame: ScopeId, var: TyVarId, bounds: (Type, Type), solver: &mut Solver) {
        self.changes.push((frame, var, solver.bounds(var).clone()));
        solver.set_bounds(var, bounds);
    }

    fn unknowns_of(&self, frame: ScopeId) -> Vec<TyVarId> {
        self.unknowns.iter().filter(|(scope, _)| *scope == frame).map(|&(_, var)| var).collect()
    }

    /// The type parameters of the program's own whose bounds the frame has changed.
    fn refined_by(&self, frame: ScopeId) -> Vec<TyVarId> {
        let unknowns = self.unknowns_of(frame);
        self.changes
            .iter()
            .filter(|(scope, var, _)| *scope == frame && !unknowns.contains(var))
            .map(|&(_, var, _)| var)
            .collect()
    }
}

impl Refinable for Checker<'_> {
    type Ty = Type;

    fn variable(&self, ty: &Type) -> Option<TyVarId> {
        match *self.solver.shape(ty) {
            Shape::Param(var) if !self.solver.is_set_param(var) => Some(var),
            _ => None,
        }
    }

    fn bound(&self, var: TyVarId, side: Side) -> Type {
        let (lower, upper) = self.solver.bounds(var);
        if side == Side::Lower { lower.clone() } else { upper.clone() }
    }

    fn set_bound(&mut self, var: TyVarId, side: Side, bound: Type) {
        let (lower, upper) = self.solver.bounds(var).clone();
        let bounds = if side == Side::Lower { (bound, upper) } else { (lower, bound) };
        self.body.refinements.change(self.scopes.current(), var, bounds, &mut self.solver);
    }

    fn is_subtype(&mut self, sub: &Type, sup: &Type) -> bool {
        self.could_conform(sub, sup)
    }

    fn mentions(&self, ty: &Type, var: TyVarId) -> bool {
        self.solver.mentions_any(ty, &[var])
    }

    fn parts(&mut self, sub: &Type, sup: &Type) -> Vec<Fact<Type>> {
        match (self.solver.head(sub).shape, self.solver.head(sup).shape) {
            (Shape::Class(..), Shape::Class(ancestor, expected)) => {
                let found = self.args_as(sub, ancestor).unwrap_or_default();
                let params = self.program.classes[ancestor].type_params.iter();
                found
                    .iter()
                    .zip(params)
                    .zip(expected.iter())
                    .map(|((a, param), b)| (a.clone(), param.variance, b.clone()))
                    .collect()
            }
            (Shape::Function(f), Shape::Function(g))
                if f.params.len() == g.params.len() && f.type_params.len() + g.type_params.len() == 0 =>
            {
                let params = f
                    .params
                    .iter()
                    .zip(&g.params)
                    .map(|((_, a), (_, b))| (a.clone(), Variance::Contravariant, b.clone()));
                params.chain([(f.result.clone(), Variance::Covariant, g.result.clone())]).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Checker<'_> {
    /// The type that a test for `class` finds, with an unknown for each argument that neither `written` nor the scrutinee's
    /// type gives. What passing the test shows holds from now on.
    pub(super) fn tested_type(&mut self, class: ClassId, written: &[Type], scrutinee: &Type, span: Span) -> Type {
        let this = self.program.this_type(class);
        if self.is_function_and_its_class(scrutinee, &this) {
            self.warn_of_wrapped_object(
                codes::UNREACHABLE_CASE,
                "this pattern can never match a function",
                &this,
                span,
            );
        }
        let is_given = |arg: &&Type| !matches!(arg.shape, Shape::Wildcard | Shape::Error);
        // In `equals` the object stays in a box, where its arguments have no use.
        let has_no_unknowns = self.program.classes[class].builtin.is_some()
            || scrutinee.is_error()
            || self.args_as(scrutinee, class).is_some()
            || self.solver.class_of(scrutinee).is_none() && self.is_in_equals();
        if has_no_unknowns {
            let known = self.pattern_type(class, scrutinee);
            let known = self.args_as(&known, class).unwrap_or_default();
            return Type::class(
                class,
                known
                    .iter()
                    .enumerate()
                    .map(|(index, known)| written.get(index).filter(is_given).unwrap_or(known).clone()),
            );
        }
        let (params, relations) = (self.type_params(class), self.relations(class, scrutinee));
        let args: Vec<_> = params
            .iter()
            .enumerate()
            .map(|(index, param)| match written.get(index).filter(is_given) {
                Some(arg) => arg.clone(),
                None => self.knowable_argument(param, &relations, span),
            })
            .collect();
        self.assume_test(&params, &args, relations);
        Type::class(class, args)
    }

    /// Each argument that `class` gives the scrutinee's class, with how it must compare to the scrutinee's own.
    fn relations(&mut self, class: ClassId, scrutinee: &Type) -> Vec<Fact<Type>> {
        let known = self.solver.upper_bound(scrutinee);
        if matches!(known.shape, Shape::Class(..)) {
            self.parts(&self.program.this_type(class), &known)
        } else {
            Vec::new()
        }
    }

    fn knowable_argument(&mut self, param: &TypeParam, relations: &[Fact<Type>], span: Span) -> Type {
        let is_closed = |ty: &Type| !self.solver.contains(ty, &mut |shape| matches!(shape, Shape::Param(_)));
        let (mut lower, mut upper) =
            (Type::NOTHING, if is_closed(&param.upper) { param.upper.clone() } else { Type::ANY });
        let mut has_more_to_learn = !is_closed(&param.upper)
            || !matches!(param.lower.shape, Shape::Nothing) && param.variance == Variance::Contravariant;
        let mut uses = 0;
        for (declared, variance, known) in relations.iter().filter(|(declared, ..)| self.mentions(declared, param.var))
        {
            uses += 1;
            match variance {
                _ if !matches!(declared.shape, Shape::Param(_)) => has_more_to_learn = true,
                Variance::Invariant => return known.clone(),
                Variance::Covariant if !matches!(self.solver.shape(known), Shape::Any) => upper = known.clone(),
                Variance::Contravariant if !matches!(self.solver.shape(known), Shape::Nothing) => lower = known.clone(),
                _ => {}
            }
        }
        has_more_to_learn |= uses > 1 || is_closed(&param.upper) && !self.could_conform(&upper, &param.upper);
        match param.variance {
            _ if self.solver.is_set_param(param.var) => Type::new(Shape::Wildcard),
            Variance::Covariant if !has_more_to_learn => upper,
            Variance::Contravariant if !has_more_to_learn => lower,
            _ => {
                let var = self.solver.declare_param(Name { span, ..self.solver.param_name(param.var) });
                self.solver.set_bounds(var, (lower, upper));
                self.program.unknowns.insert(var, span);
                self.body.refinements.unknowns.push((self.scopes.current(), var));
                Type::param(var)
            }
        }
    }

    fn assume_test(&mut self, params: &[TypeParam], args: &[Type], mut facts: Vec<Fact<Type>>) {
        let unknowns = self.body.refinements.unknowns_of(self.scopes.current());
        // For a variant parameter, any argument but an unknown is only a bound on the object's own.
        let is_inexact = |(param, arg): &(&TypeParam, &Type)| {
            param.variance != Variance::Invariant && self.variable(arg).is_none_or(|var| !unknowns.contains(&var))
        };
        let inexact: Vec<_> = params.iter().zip(args).filter(is_inexact).map(|(param, _)| param.var).collect();
        let substitution = Substitution::new(params, args);
        let exactly = |solver: &mut Solver, ty: &Type| {
            let is_usable = !matches!(ty.shape, Shape::Nothing) && !solver.mentions_any(ty, &inexact);
            is_usable.then(|| solver.substitute(ty, &substitution))
        };
        facts = facts
            .into_iter()
            .filter_map(|(declared, variance, known)| Some((exactly(&mut self.solver, &declared)?, variance, known)))
            .collect();
        for param in params {
            for (variance, bound) in [(Variance::Covariant, &param.upper), (Variance::Contravariant, &param.lower)] {
                let own =
                    self.variable(&Type::param(param.var)).and_then(|var| exactly(&mut self.solver, &Type::param(var)));
                facts.extend(own.zip(exactly(&mut self.solver, bound)).map(|(own, bound)| (own, variance, bound)));
            }
        }
        facts.retain(|(own, _, other)| {
            [own, other].iter().all(|ty| {
                !self.solver.has_error(ty) && !matches!(self.solver.shape(ty), Shape::Infer(_) | Shape::Wildcard)
            })
        });
        refine::assume(self, facts);
    }

    /// Replaces each unknown of this pattern that has turned out to be some other type.
    pub(super) fn without_aliases(&mut self, ty: &Type) -> Type {
        let mut ty = ty.clone();
        for var in self.body.refinements.unknowns_of(self.scopes.current()).into_iter().rev() {
            let (lower, upper) = self.solver.bounds(var).clone();
            if self.solver.same_type(&lower, &upper) {
                ty = self.replace(&ty, var, upper);
            }
        }
        ty
    }

    /// The type whose fields a constructor pattern takes apart. An unknown that the fields only yield is of no use to
    /// the case, and its bound is easier to infer with.
    pub(super) fn type_for_fields(&mut self, class: ClassId, tested: &Type) -> Type {
        let frame = self.scopes.current();
        let mut ty = self.without_aliases(tested);
        let (unknowns, refined) = (self.body.refinements.unknowns_of(frame), self.body.refinements.refined_by(frame));
        let own: Vec<_> =
            unknowns.iter().copied().filter(|&var| tested.any_part(|arg| self.variable(arg) == Some(var))).collect();
        if own.is_empty() || self.args_as(tested, class).is_none() {
            return ty;
        }
        let fields: Vec<_> = self.case_fields(class).into_iter().map(|field| self.field_type(&ty, field)).collect();
        for var in own {
            let is_related = refined.iter().chain(&unknowns).any(|&other| {
                let (lower, upper) = self.solver.bounds(other);
                self.mentions(lower, var) || self.mentions(upper, var)
            });
            let mut is_only_yielded = true;
            for field in &fields {
                visit_positions(&self.solver, &self.program, field, Variance::Covariant, &mut |shape, variance| {
                    is_only_yielded &=
                        variance == Variance::Covariant || !matches!(shape, Shape::Param(other) if *other == var);
                });
            }
            if is_only_yielded && !is_related {
                ty = self.replace(&ty, var, self.bound(var, Side::Upper));
            }
        }
        ty
    }

    fn replace(&mut self, ty: &Type, var: TyVarId, replacement: Type) -> Type {
        let mut substitution = Substitution::default();
        substitution.extend([var], [replacement]);
        self.solver.substitute(ty, &substitution)
    }

    /// Checks what follows a pattern whose variables are in the current frame, and gives it a type that holds outside.
    pub fn after_pattern(
        &mut self,
        expected: Option<&Type>,
        body: impl FnOnce(&mut Self, Option<&Type>) -> Expr,
    ) -> Expr {
        let frame = self.scopes.current();
        let unknowns = self.body.refinements.unknowns_of(frame);
        let has_unknowns = !unknowns.is_empty() && self.binds_any(frame, &unknowns);
        if !has_unknowns && self.body.refinements.refined_by(frame).is_empty() {
            return body(self, expected);
        }
        // A variable from outside must not be bounded by what holds only here.
        let target = expected.and_then(|expected| self.solver.closed_guide(expected));
        let mark = self.solver.mark();
        let value = body(self, target.as_ref().or(if unknowns.is_empty() { expected } else { None }));
        let suits = target.as_ref().is_some_and(|target| self.conforms(&value.ty, target));
        self.settle(mark);
        let outside = self.avoid(&value.ty, &|shape| matches!(shape, Shape::Param(var) if unknowns.contains(var)), 0);
        self.body.refinements.end(frame, &mut self.solver);
        let (ty, span) =
            (target.filter(|target| suits && !self.could_conform(&outside, target)).unwrap_or(outside), value.span);
        if self.solver.same_type(&ty, &value.ty) {
            value
        } else {
            Expr::new(ExprKind::Block(Vec::new(), Box::new(value)), ty, span)
        }
    }

    /// Whether the type of a name in the frame mentions one of the type variables.
    fn binds_any(&self, frame: ScopeId, vars: &[TyVarId]) -> bool {
        let FrameKind::Local(names) = &self.scopes[frame].kind else { return true };
        let mut results =
            names.terms.values().flatten().chain(&names.givens).filter_map(|&term| self.symbols[term].result.as_ref());
        !names.types.is_empty() || results.any(|result| self.solver.mentions_any(&result.ty, vars))
    }
}
