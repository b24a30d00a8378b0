//! Choosing the solutions of variables, each as late as possible.
//!
//! A variable becomes the join of its lower bounds, or else an upper bound, or else `Nothing`. In `val n = id(1)` that
//! happens when the call ends. In `val s: Set[Any] = id(Set(1))` the inner variable stands in an invariant position of a
//! result that is still wanted, so it waits, and the expected type makes it `Any`.

use super::subtype::{assign, equate};
use super::visit_positions;
use crate::infer::{Joins, Subtyping, TypeContext};
use crate::types::{Shape, Type, Variance};

/// The points at which variables are solved.
pub trait Solving: TypeContext {
    /// Solves every variable made since `mark`.
    fn settle(&mut self, mark: usize) {
        settle_where(self, mark, |_, _| Some(Type::NOTHING));
    }

    /// Solves the variables made since `mark` that nothing around the call could tell more about.
    fn settle_call(&mut self, mark: usize, result: &Type, expected_is_open: bool) {
        settle_where(self, mark, |this, var| {
            let variance = variance_in(this, var, result);
            let is_invariant = variance == Some(Variance::Invariant);
            let waits = if this.solver().can_solve_from_below(var) {
                expected_is_open && is_invariant
            } else {
                expected_is_open || is_invariant
            };
            (!waits).then_some(if variance == Some(Variance::Contravariant) { Type::ANY } else { Type::NOTHING })
        });
    }

    /// Solves the variables in `ty` that have a lower bound.
    fn solve_from_below(&mut self, ty: &Type) {
        for var in self.solver().open_variables(ty) {
            if self.solver().can_solve_from_below(var) {
                try_solve(self, var, &Type::NOTHING);
            }
        }
    }

    fn solve_all(&mut self, ty: &Type) {
        while let Some(&var) = self.solver().open_variables(ty).first() {
            solve(self, var, &Type::NOTHING);
        }
    }

    /// Solves `ty` itself, if it is a variable with any bound, since its members are wanted.
    fn force(&mut self, ty: &Type) -> Type {
        while let Shape::Infer(var) = *self.solver().shape(ty)
            && (self.solver().can_solve_from_below(var) || !self.solver().upper_bounds(var).is_empty())
        {
            solve(self, var, &Type::NOTHING);
        }
        self.solver().head(ty)
    }
}

impl<C: TypeContext> Solving for C {}

/// Prefers the join of the lower bounds, then an upper bound, then `default`.
fn try_solve<C: TypeContext>(cx: &mut C, var: u32, default: &Type) -> bool {
    if cx.solver().solution(var).is_some() {
        return true;
    }
    let (lower, upper) = (cx.solver().lower_bounds(var), cx.solver().upper_bounds(var));
    let from_below = !lower.is_empty()
        && cx.attempt(|this| {
            let joined = this.join_inferred(&lower, &upper);
            let joined = this.limit_size(joined, this.solver().variables[var as usize].span);
            equate(this, &Type::new(Shape::Infer(var)), &joined)
        });
    if from_below {
        return true;
    }
    let mut linked = cx.solver().variables[var as usize].lower.clone();
    linked.retain(|bound| matches!(cx.solver().shape(bound), Shape::Infer(other) if *other != var));
    let mut candidates = linked.into_iter().take(1).chain(upper).chain([default.clone(), Type::NOTHING, Type::ANY]);
    candidates.any(|candidate| cx.attempt(|this| assign(this, var, &candidate)))
}

fn solve<C: TypeContext>(cx: &mut C, var: u32, default: &Type) {
    if try_solve(cx, var, default) {
        return;
    }
    cx.report_unsolvable(var);
    cx.solver_mut().poison(&Type::new(Shape::Infer(var)));
}

/// `default` gives the solution of a variable without bounds, or `None` for a variable that stays open.
fn settle_where<C: TypeContext>(cx: &mut C, mark: usize, default: impl Fn(&C, u32) -> Option<Type>) {
    if cx.solver().pending.len() <= mark {
        return;
    }
    let mut variables = cx.solver_mut().pending.split_off(mark);
    for only_from_below in [true, false] {
        for &var in &variables {
            if cx.solver().solution(var).is_none()
                && (!only_from_below || cx.solver().can_solve_from_below(var))
                && let Some(default) = default(cx, var)
            {
                solve(cx, var, &default);
            }
        }
    }
    variables.retain(|&var| cx.solver().solution(var).is_none());
    cx.solver_mut().pending.extend(variables);
}

fn variance_in<C: TypeContext>(cx: &C, var: u32, ty: &Type) -> Option<Variance> {
    let mut found = None;
    visit_positions(cx.solver(), cx.program(), ty, Variance::Covariant, &mut |shape, variance| {
        if matches!(shape, Shape::Infer(other) if *other == var) {
            found = Some(if found.is_none_or(|known| known == variance) { variance } else { Variance::Invariant });
        }
    });
    found
}
