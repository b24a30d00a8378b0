//! Subtyping on shapes. A comparison with an unsolved variable adds a bound to it.

use super::erasable::compare_erasable;
use super::variables::{Change, RECENT_BOUNDS};
use crate::infer::{Substitution, TypeContext};
use crate::symbols::param_types;
use crate::types::{ClassId, FunctionType, Shape, Type, TypeParam, Variance};
use capc_core::Builtin;
use capc_span::Span;
use std::rc::Rc;

/// Subtyping with bounds and contravariance is undecidable, so one question gets a limited depth and number of steps.
const MAX_DEPTH: usize = 1_000;
const MAX_STEPS: usize = 1_000_000;

/// The questions that may constrain variables, and the means to take that back.
pub trait Subtyping: TypeContext {
    /// Makes `actual` a subtype of `expected` if it can, and otherwise changes nothing.
    fn conforms(&mut self, actual: &Type, expected: &Type) -> bool {
        self.attempt(|this| subtype(this, actual, expected))
    }

    fn could_conform(&mut self, actual: &Type, expected: &Type) -> bool {
        self.probe(|this| subtype(this, actual, expected))
    }

    /// Makes the two types equal if it can, and otherwise changes nothing.
    fn unify(&mut self, a: &Type, b: &Type) -> bool {
        self.attempt(|this| equate(this, a, b))
    }

    /// The type arguments that `ty` has as an instance of `ancestor`.
    fn args_as(&mut self, ty: &Type, ancestor: ClassId) -> Option<Rc<[Type]>> {
        let Shape::Class(class, args) = self.solver().upper_bound(ty).shape else { return None };
        base_args(self, class, &args, ancestor)
    }

    /// Turns the types in a member of `owner` into those seen on a receiver of type `ty`.
    fn seen_from(&mut self, ty: &Type, owner: ClassId) -> Substitution {
        if self.class(owner).type_params.is_empty() {
            return Substitution::default();
        }
        let args = self.args_as(ty, owner);
        let params = &self.class(owner).type_params;
        Substitution::new(params, &args.unwrap_or_else(|| params.iter().map(|_| Type::ERROR).collect()))
    }

    /// The index of the first argument that lies outside its parameter's bounds.
    fn violated_bound(&mut self, params: &[TypeParam], args: &[Type], substitution: &Substitution) -> Option<usize> {
        params.iter().zip(args).position(|(param, arg)| {
            let lower = self.solver_mut().substitute(&param.lower, substitution);
            let upper = self.solver_mut().substitute(&param.upper, substitution);
            !(matches!(arg.shape, Shape::Wildcard) || self.conforms(&lower, arg) && self.conforms(arg, &upper))
        })
    }

    /// Keeps what `step` does to the variables only if it succeeds.
    fn attempt(&mut self, step: impl FnOnce(&mut Self) -> bool) -> bool {
        self.attempt_some(|this| step(this).then_some(())).is_some()
    }

    fn attempt_some<T>(&mut self, step: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.solver_mut().begin();
        let outcome = step(self);
        if outcome.is_some() {
            self.solver_mut().commit(start)
        } else {
            self.solver_mut().roll_back(start)
        }
        outcome
    }

    /// Undoes what `step` does to the variables.
    fn probe<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.solver_mut().begin();
        let outcome = step(self);
        self.solver_mut().roll_back(start);
        outcome
    }

    /// Makes a variable for each parameter, within its bounds, and adds them to `substitution`.
    fn instantiate(&mut self, params: &[TypeParam], substitution: &mut Substitution, span: Span) -> Vec<Type> {
        let variables: Vec<_> = params.iter().map(|param| self.solver_mut().fresh_variable(param.var, span)).collect();
        substitution.extend(params.iter().map(|param| param.var), variables.iter().cloned());
        for (param, variable) in params.iter().zip(&variables) {
            let lower = self.solver_mut().substitute(&param.lower, substitution);
            let upper = self.solver_mut().substitute(&param.upper, substitution);
            if !(self.conforms(&lower, variable) && self.conforms(variable, &upper)) {
                // Only an assignment can fail later, so keep the bound that makes it fail.
                if let Shape::Infer(var) = variable.shape {
                    self.solver_mut().change(var, Change::Upper).upper.push(upper);
                }
            }
        }
        variables
    }
}

impl<C: TypeContext> Subtyping for C {}

pub(super) fn subtype<C: TypeContext>(cx: &mut C, actual: &Type, expected: &Type) -> bool {
    metered(cx, |this| compare(this, &this.solver().head(actual), &this.solver().head(expected)))
}

fn metered<C: TypeContext>(cx: &mut C, step: impl FnOnce(&mut C) -> bool) -> bool {
    let solver = cx.solver_mut();
    solver.steps = if solver.depth == 0 { 0 } else { solver.steps + 1 };
    if solver.depth > MAX_DEPTH || solver.steps > MAX_STEPS {
        return false;
    }
    solver.depth += 1;
    let holds = step(cx);
    cx.solver_mut().depth -= 1;
    holds
}

fn compare<C: TypeContext>(cx: &mut C, actual: &Type, expected: &Type) -> bool {
    match (&actual.shape, &expected.shape) {
        (Shape::Error, _) => cx.solver_mut().poison(expected),
        (_, Shape::Error) => cx.solver_mut().poison(actual),
        (_, Shape::Any) | (Shape::Nothing, _) | (Shape::Wildcard, Shape::Wildcard) | (Shape::Set, Shape::Set) => true,
        (Shape::Infer(a), Shape::Infer(b)) => a == b || add_upper(cx, *a, expected) && add_lower(cx, *b, actual),
        (Shape::Infer(var), _) => add_upper(cx, *var, expected),
        (_, Shape::Infer(var)) => add_lower(cx, *var, actual),
        (Shape::Param(a), Shape::Param(b)) if a == b => true,
        (Shape::Param(var), _) if cx.conforms(&cx.solver().bounds(*var).1.clone(), expected) => true,
        (Shape::Erasable(_), _) | (_, Shape::Erasable(_)) => compare_erasable(cx, actual, expected),
        (_, Shape::Param(var)) => subtype(cx, actual, &cx.solver().bounds(*var).0.clone()),
        (Shape::Class(class, args), Shape::Class(wanted, wanted_args)) => match cx.class(*wanted).builtin {
            Some(Builtin::Matchable) => true,
            Some(Builtin::AnyRef) => cx.class(*class).builtin.is_none_or(Builtin::is_reference),
            _ if wanted_args.is_empty() => cx.derives(*class, *wanted),
            _ => base_args(cx, *class, args, *wanted).is_some_and(|args| compare_args(cx, *wanted, &args, wanted_args)),
        },
        (Shape::Function(_), Shape::Class(class, _)) => {
            matches!(cx.class(*class).builtin, Some(Builtin::AnyRef | Builtin::Matchable))
        }
        (Shape::Function(a), Shape::Function(b)) => compare_functions(cx, a, b),
        _ => false,
    }
}

fn compare_args<C: TypeContext>(cx: &mut C, class: ClassId, actual: &[Type], expected: &[Type]) -> bool {
    actual.iter().zip(expected).enumerate().all(|(index, (actual, expected))| {
        match cx.class(class).type_params[index].variance {
            _ if matches!(expected.shape, Shape::Wildcard) => true,
            // Sets are compared by the capture checker, also one that a pattern left unknown.
            _ if matches!((&actual.shape, &cx.solver().shape(expected)), (Shape::Wildcard, Shape::Set)) => true,
            Variance::Covariant => subtype(cx, actual, expected),
            Variance::Contravariant => subtype(cx, expected, actual),
            Variance::Invariant => equate(cx, actual, expected),
        }
    })
}

fn compare_functions<C: TypeContext>(cx: &mut C, actual: &FunctionType, expected: &FunctionType) -> bool {
    if actual.style != expected.style
        || actual.params.len() != expected.params.len()
        || actual.type_params.len() != expected.type_params.len()
    {
        return false;
    }
    let renaming = Substitution::new(&actual.type_params, &param_types(&expected.type_params));
    let renamed = |this: &mut C, ty: &Type| this.solver_mut().substitute(ty, &renaming);
    actual.type_params.iter().zip(&expected.type_params).all(|(actual, expected)| {
        let (lower, upper) = (renamed(cx, &actual.lower), renamed(cx, &actual.upper));
        subtype(cx, &lower, &expected.lower) && subtype(cx, &expected.upper, &upper)
    }) && actual.params.iter().zip(&expected.params).all(|((_, actual), (_, expected))| {
        let actual = renamed(cx, actual);
        subtype(cx, expected, &actual)
    }) && {
        let result = renamed(cx, &actual.result);
        subtype(cx, &result, &expected.result)
    }
}

pub(super) fn equate<C: TypeContext>(cx: &mut C, a: &Type, b: &Type) -> bool {
    let (a, b) = (cx.solver().head(a), cx.solver().head(b));
    metered(cx, |this| match (&a.shape, &b.shape) {
        (Shape::Infer(x), Shape::Infer(y)) => x == y || if x > y { assign(this, *x, &b) } else { assign(this, *y, &a) },
        (Shape::Infer(var), _) => assign(this, *var, &b),
        (_, Shape::Infer(var)) => assign(this, *var, &a),
        (Shape::Class(x, xs), Shape::Class(y, ys)) => {
            x == y && xs.iter().zip(ys.iter()).all(|(x, y)| equate(this, x, y))
        }
        (Shape::Function(f), Shape::Function(g)) if f.type_params.is_empty() && g.type_params.is_empty() => {
            f.style == g.style
                && f.params.len() == g.params.len()
                && f.params.iter().zip(&g.params).all(|((_, x), (_, y))| equate(this, x, y))
                && equate(this, &f.result, &g.result)
        }
        _ => compare(this, &a, &b) && subtype(this, &b, &a),
    })
}

fn base_args<C: TypeContext>(cx: &mut C, class: ClassId, args: &Rc<[Type]>, ancestor: ClassId) -> Option<Rc<[Type]>> {
    if class == ancestor {
        return Some(args.clone());
    }
    if !cx.derives(class, ancestor) {
        return None;
    }
    let Some(base) = cx.base(class, ancestor) else {
        return Some(cx.class(ancestor).type_params.iter().map(|_| Type::ERROR).collect());
    };
    if args.is_empty() || base.is_empty() {
        return Some(base);
    }
    let substitution = Substitution::new(&cx.class(class).type_params, args);
    Some(base.iter().map(|arg| cx.solver_mut().substitute(arg, &substitution)).collect())
}

fn add_lower<C: TypeContext>(cx: &mut C, var: u32, bound: &Type) -> bool {
    let variable = &cx.solver().variables[var as usize];
    if let Some(solution) = variable.solution.clone() {
        return subtype(cx, bound, &solution);
    }
    if variable.lower.iter().rev().take(RECENT_BOUNDS).any(|known| cx.solver().same_type(known, bound)) {
        return true;
    }
    let variable = cx.solver_mut().change(var, Change::Lower);
    variable.lower.push(bound.clone());
    variable.upper.clone().iter().all(|upper| relate_bounds(cx, bound, upper))
}

fn add_upper<C: TypeContext>(cx: &mut C, var: u32, bound: &Type) -> bool {
    let variable = &cx.solver().variables[var as usize];
    if variable.upper.iter().rev().take(RECENT_BOUNDS).any(|known| cx.solver().same_type(known, bound)) {
        return true;
    }
    let variable = cx.solver_mut().change(var, Change::Upper);
    variable.upper.push(bound.clone());
    variable.lower.clone().iter().all(|lower| relate_bounds(cx, lower, bound))
}

/// Two variables need no link of their own, since types flow between them through the one in the middle.
fn relate_bounds<C: TypeContext>(cx: &mut C, lower: &Type, upper: &Type) -> bool {
    matches!((cx.solver().shape(lower), cx.solver().shape(upper)), (Shape::Infer(_), Shape::Infer(_)))
        || subtype(cx, lower, upper)
}

pub(super) fn assign<C: TypeContext>(cx: &mut C, var: u32, solution: &Type) -> bool {
    if cx.solver().occurs(var, solution) {
        return false;
    }
    let variable = cx.solver_mut().change(var, Change::Solution);
    variable.solution = Some(solution.clone());
    let (lower, upper) = (variable.lower.clone(), variable.upper.clone());
    lower.iter().all(|lower| subtype(cx, lower, solution)) && upper.iter().all(|upper| subtype(cx, solution, upper))
}
