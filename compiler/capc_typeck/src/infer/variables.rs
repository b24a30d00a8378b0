//! Type variables: each gathers bounds, and is solved as late as possible.
//!
//! Bounds are kept closed: every lower bound of a variable conforms to each of its upper bounds.

use crate::prelude::*;

/// How many of a variable's latest bounds are searched for a repeat. Searching all is quadratic in a long `List(…)`.
const RECENT_BOUNDS: usize = 16;

#[derive(Default)]
pub struct Solver {
    variables: Vec<Variable>,
    /// The variables that some enclosing expression has yet to solve.
    pending: Vec<u32>,
    /// The changes to undo if a running attempt fails.
    trail: Vec<(u32, Change)>,
    attempts: usize,
    pub(super) depth: usize,
    pub(super) steps: usize,
}

struct Variable {
    origin: TyVarId,
    span: Span,
    lower: Vec<Type>,
    upper: Vec<Type>,
    solution: Option<Type>,
}

enum Change {
    Lower,
    Upper,
    Solution,
}

impl Solver {
    pub fn solution(&self, var: u32) -> Option<&Type> {
        self.variables[var as usize].solution.as_ref()
    }

    /// The type parameter that the variable stands for.
    pub fn origin(&self, var: u32) -> TyVarId {
        self.variables[var as usize].origin
    }

    /// Marks the variables made so far, for `settle` and `settle_call`.
    pub fn mark(&self) -> usize {
        self.pending.len()
    }

    fn change(&mut self, var: u32, change: Change) -> &mut Variable {
        if self.attempts > 0 {
            self.trail.push((var, change));
        }
        &mut self.variables[var as usize]
    }

    fn begin(&mut self) -> (usize, usize) {
        self.attempts += 1;
        (self.trail.len(), self.pending.len())
    }

    fn end(&mut self, (trail, pending): (usize, usize), keep: bool) {
        self.attempts -= 1;
        if !keep {
            self.pending.truncate(pending);
            for (var, change) in self.trail.drain(trail..).rev() {
                let variable = &mut self.variables[var as usize];
                match change {
                    Change::Lower => variable.lower.pop(),
                    Change::Upper => variable.upper.pop(),
                    Change::Solution => variable.solution.take(),
                };
            }
        } else if self.attempts == 0 {
            self.trail.truncate(trail);
        }
    }
}

impl Checker<'_> {
    /// Keeps what `step` does to the variables only if it succeeds.
    pub fn attempt(&mut self, step: impl FnOnce(&mut Self) -> bool) -> bool {
        self.attempt_some(|this| step(this).then_some(())).is_some()
    }

    pub fn attempt_some<T>(&mut self, step: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.solver.begin();
        let outcome = step(self);
        self.solver.end(start, outcome.is_some());
        outcome
    }

    /// Undoes what `step` does to the variables.
    pub fn probe<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.solver.begin();
        let outcome = step(self);
        self.solver.end(start, false);
        outcome
    }

    /// Checks another definition on demand. Its variables are all solved, and no running attempt undoes that.
    pub fn isolated<T>(&mut self, scope: ScopeId, step: impl FnOnce(&mut Self) -> T) -> T {
        let outer = (std::mem::take(&mut self.solver.attempts), std::mem::take(&mut self.solver.depth));
        let mark = self.solver.mark();
        let outcome = self.in_scope(scope, |this| {
            let outcome = step(this);
            this.settle(mark);
            outcome
        });
        (self.solver.attempts, self.solver.depth) = outer;
        outcome
    }

    fn fresh_variable(&mut self, origin: TyVarId, span: Span) -> Type {
        let var = self.solver.variables.len() as u32;
        self.solver.variables.push(Variable { origin, span, lower: Vec::new(), upper: Vec::new(), solution: None });
        self.solver.pending.push(var);
        Type::new(Shape::Infer(var))
    }

    /// Makes a variable for each parameter, within its bounds, and adds them to `substitution`.
    pub fn instantiate(&mut self, params: &[TypeParam], substitution: &mut Substitution, span: Span) -> Vec<Type> {
        let variables: Vec<_> = params.iter().map(|param| self.fresh_variable(param.var, span)).collect();
        substitution.extend(params.iter().map(|param| param.var), variables.iter().cloned());
        for (param, variable) in params.iter().zip(&variables) {
            let lower = self.substitute(&param.lower, substitution);
            let upper = self.substitute(&param.upper, substitution);
            if !(self.conforms(&lower, variable) && self.conforms(variable, &upper)) {
                // Only an assignment can fail later, so keep the bound that makes it fail.
                if let Shape::Infer(var) = variable.shape {
                    self.solver.change(var, Change::Upper).upper.push(upper);
                }
            }
        }
        variables
    }

    pub(super) fn add_lower(&mut self, var: u32, bound: &Type) -> bool {
        let variable = &self.solver.variables[var as usize];
        if let Some(solution) = variable.solution.clone() {
            return self.subtype(bound, &solution);
        }
        if variable.lower.iter().rev().take(RECENT_BOUNDS).any(|known| self.same_type(known, bound)) {
            return true;
        }
        let variable = self.solver.change(var, Change::Lower);
        variable.lower.push(bound.clone());
        variable.upper.clone().iter().all(|upper| self.relate_bounds(bound, upper))
    }

    pub(super) fn add_upper(&mut self, var: u32, bound: &Type) -> bool {
        let variable = &self.solver.variables[var as usize];
        if variable.upper.iter().rev().take(RECENT_BOUNDS).any(|known| self.same_type(known, bound)) {
            return true;
        }
        let variable = self.solver.change(var, Change::Upper);
        variable.upper.push(bound.clone());
        variable.lower.clone().iter().all(|lower| self.relate_bounds(lower, bound))
    }

    /// Two variables need no link of their own, since types flow between them through the one in the middle.
    fn relate_bounds(&mut self, lower: &Type, upper: &Type) -> bool {
        matches!((self.shape(lower), self.shape(upper)), (Shape::Infer(_), Shape::Infer(_)))
            || self.subtype(lower, upper)
    }

    pub(super) fn assign(&mut self, var: u32, solution: &Type) -> bool {
        if self.occurs(var, solution) {
            return false;
        }
        let variable = self.solver.change(var, Change::Solution);
        variable.solution = Some(solution.clone());
        let (lower, upper) = (variable.lower.clone(), variable.upper.clone());
        lower.iter().all(|lower| self.subtype(lower, solution))
            && upper.iter().all(|upper| self.subtype(solution, upper))
    }

    fn occurs(&self, var: u32, ty: &Type) -> bool {
        self.contains(ty, &mut |shape| matches!(shape, Shape::Infer(other) if *other == var))
    }

    fn open_variables(&self, ty: &Type) -> Vec<u32> {
        let mut found = Vec::new();
        self.contains(ty, &mut |shape| {
            if let Shape::Infer(var) = shape {
                found.push(*var);
            }
            false
        });
        found
    }

    /// Solves the variables in a type that met an error, so that they cause no second one. Always holds.
    pub fn poison(&mut self, ty: &Type) -> bool {
        for var in self.open_variables(ty) {
            self.solver.change(var, Change::Solution).solution = Some(Type::ERROR);
        }
        true
    }

    fn proper_bounds(&self, var: u32, bounds: &[Type]) -> Vec<Type> {
        let is_proper = |bound: &&Type| {
            !matches!(self.shape(bound), Shape::Infer(_) | Shape::Nothing | Shape::Any) && !self.occurs(var, bound)
        };
        bounds.iter().filter(is_proper).map(|bound| self.head(bound)).collect()
    }

    /// The lower bounds that could be its solution.
    pub fn lower_bounds(&self, var: u32) -> Vec<Type> {
        let bounds = &self.solver.variables[var as usize].lower;
        if bounds.iter().any(|bound| matches!(self.shape(bound), Shape::Any)) {
            return vec![Type::ANY];
        }
        self.proper_bounds(var, bounds)
    }

    /// The upper bounds that could be its solution.
    pub fn upper_bounds(&self, var: u32) -> Vec<Type> {
        self.proper_bounds(var, &self.solver.variables[var as usize].upper)
    }

    /// The bound that says most about the variable: an upper one, or else a function below it.
    pub fn guiding_bound(&self, var: u32) -> Option<Type> {
        let lower = &self.solver.variables[var as usize].lower;
        let function =
            || lower.iter().take(RECENT_BOUNDS).find(|bound| matches!(self.shape(bound), Shape::Function(_)));
        self.upper_bounds(var).into_iter().next().or_else(|| function().map(|bound| self.head(bound)))
    }

    /// A variable that stands for no type parameter of the program.
    pub fn unknown_type_variable(&mut self, span: Span) -> Type {
        let origin = self.new_type_var(Name { text: "?".into(), span });
        self.fresh_variable(origin, span)
    }

    fn can_solve_from_below(&self, var: u32) -> bool {
        self.solver.solution(var).is_none() && !self.lower_bounds(var).is_empty()
    }

    /// Prefers the join of the lower bounds, then an upper bound, then `default`.
    fn try_solve(&mut self, var: u32, default: &Type) -> bool {
        if self.solver.solution(var).is_some() {
            return true;
        }
        let (lower, upper) = (self.lower_bounds(var), self.upper_bounds(var));
        let from_below = !lower.is_empty()
            && self.attempt(|this| {
                let joined = this.join_all(&lower, &upper);
                let joined = this.limit_size(joined, this.solver.variables[var as usize].span);
                this.equate(&Type::new(Shape::Infer(var)), &joined)
            });
        if from_below {
            return true;
        }
        let mut linked = self.solver.variables[var as usize].lower.clone();
        linked.retain(|bound| matches!(self.shape(bound), Shape::Infer(other) if *other != var));
        let mut candidates = linked.into_iter().take(1).chain(upper).chain([default.clone(), Type::NOTHING, Type::ANY]);
        candidates.any(|candidate| self.attempt(|this| this.assign(var, &candidate)))
    }

    fn solve(&mut self, var: u32, default: &Type) {
        if self.try_solve(var, default) {
            return;
        }
        let Variable { origin, span, ref lower, ref upper, .. } = self.solver.variables[var as usize];
        let list = |bounds: &[Type]| {
            let shown: Vec<_> = bounds.iter().take(4).map(|bound| format!("`{}`", self.show(bound, span))).collect();
            shown.join(" and ")
        };
        let message = format!("no type fits the type parameter `{}`", self.program.type_vars[origin].text);
        let mut error = Diagnostic::error(codes::TYPE_ARGUMENTS, span, message);
        for (bounds, relation) in [(lower, "supertype"), (upper, "subtype")] {
            if !bounds.is_empty() {
                error = error.note(format!("it must be a {relation} of {}", list(bounds)));
            }
        }
        self.report(error);
        self.poison(&Type::new(Shape::Infer(var)));
    }

    /// Solves every variable made since `mark`.
    pub fn settle(&mut self, mark: usize) {
        self.settle_where(mark, |_, _| Some(Type::NOTHING));
    }

    /// Solves the variables made since `mark` that nothing around the call could tell more about.
    pub fn settle_call(&mut self, mark: usize, result: &Type, expected_is_open: bool) {
        self.settle_where(mark, |this, var| {
            let variance = this.variance_in(var, result);
            let is_invariant = variance == Some(Variance::Invariant);
            let waits = if this.can_solve_from_below(var) {
                expected_is_open && is_invariant
            } else {
                expected_is_open || is_invariant
            };
            (!waits).then_some(if variance == Some(Variance::Contravariant) { Type::ANY } else { Type::NOTHING })
        });
    }

    /// `default` gives the solution of a variable without bounds, or `None` for a variable that stays open.
    fn settle_where(&mut self, mark: usize, default: impl Fn(&Self, u32) -> Option<Type>) {
        if self.solver.pending.len() <= mark {
            return;
        }
        let mut variables = self.solver.pending.split_off(mark);
        for only_from_below in [true, false] {
            for &var in &variables {
                if self.solver.solution(var).is_none()
                    && (!only_from_below || self.can_solve_from_below(var))
                    && let Some(default) = default(self, var)
                {
                    self.solve(var, &default);
                }
            }
        }
        variables.retain(|&var| self.solver.solution(var).is_none());
        self.solver.pending.extend(variables);
    }

    fn variance_in(&self, var: u32, ty: &Type) -> Option<Variance> {
        let mut found = None;
        self.visit_positions(ty, Variance::Covariant, &mut |shape, variance| {
            if matches!(shape, Shape::Infer(other) if *other == var) {
                found = Some(if found.is_none_or(|known| known == variance) { variance } else { Variance::Invariant });
            }
        });
        found
    }

    /// Solves the variables in `ty` that have a lower bound.
    pub fn solve_from_below(&mut self, ty: &Type) {
        for var in self.open_variables(ty) {
            if self.can_solve_from_below(var) {
                self.try_solve(var, &Type::NOTHING);
            }
        }
    }

    pub fn solve_all(&mut self, ty: &Type) {
        while let Some(&var) = self.open_variables(ty).first() {
            self.solve(var, &Type::NOTHING);
        }
    }

    /// Solves `ty` itself, if it is a variable with any bound, since its members are wanted.
    pub fn force(&mut self, ty: &Type) -> Type {
        while let Shape::Infer(var) = *self.shape(ty)
            && (self.can_solve_from_below(var) || !self.upper_bounds(var).is_empty())
        {
            self.solve(var, &Type::NOTHING);
        }
        self.head(ty)
    }

    /// Gives room to the accumulator of a fold that starts from `Nil` or `None`: it becomes a `List` or an `Option`
    /// of a type that the function's body can still choose.
    pub fn loosen_accumulator(&mut self, ty: &Type) {
        let Shape::Infer(var) = *self.shape(ty) else { return };
        let lower = self.lower_bounds(var);
        let Some(start) = lower.first().filter(|first| lower.iter().all(|other| self.same_type(first, other))) else {
            return;
        };
        let span = self.solver.variables[var as usize].span;
        self.attempt(|this| {
            let loosened = this.loosen(start, span);
            this.assign(var, &loosened)
        });
    }

    fn loosen(&mut self, ty: &Type, span: Span) -> Type {
        let mut ty = self.head(ty);
        if let Shape::Class(class, _) = ty.shape
            && matches!(self.classes[class].flavor, Flavor::Object(_))
        {
            self.complete_parents(class);
            ty = self.program.classes[class].parents.first().map_or(ty, |parent| parent.ty.clone());
        }
        let Shape::Class(class, args) = &ty.shape else { return ty };
        let params = self.program.classes[*class].type_params.clone();
        let is_tuple = self.is_tuple_class(*class);
        let args = params.iter().zip(args.iter()).map(|(param, arg)| match self.shape(arg) {
            Shape::Nothing if param.variance == Variance::Covariant => self.fresh_variable(param.var, span),
            _ if is_tuple => self.loosen(arg, span),
            _ => arg.clone(),
        });
        Type::class(*class, args)
    }
}
