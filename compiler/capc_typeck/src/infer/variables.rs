//! Type variables: each gathers bounds, and is solved as late as possible.
//!
//! Bounds are kept closed: every lower bound of a variable conforms to each of its upper bounds.

use crate::infer::Solver;
use crate::types::{Shape, TyVarId, Type};
use capc_core::Name;
use capc_span::Span;

/// How many of a variable's latest bounds are searched for a repeat. Searching all is quadratic in a long `List(…)`.
pub(super) const RECENT_BOUNDS: usize = 16;

pub(super) struct Variable {
    pub origin: TyVarId,
    pub span: Span,
    pub lower: Vec<Type>,
    pub upper: Vec<Type>,
    pub solution: Option<Type>,
}

pub(super) enum Change {
    Lower,
    Upper,
    Solution,
    JoinFact,
}

pub struct Suspended {
    attempts: usize,
    depth: usize,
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

    pub(super) fn change(&mut self, var: u32, change: Change) -> &mut Variable {
        if self.attempts > 0 {
            self.trail.push((var, change));
        }
        &mut self.variables[var as usize]
    }

    pub(super) fn begin(&mut self) -> (usize, usize) {
        self.attempts += 1;
        (self.trail.len(), self.pending.len())
    }

    pub(super) fn commit(&mut self, (trail, _): (usize, usize)) {
        self.attempts -= 1;
        if self.attempts == 0 {
            self.trail.truncate(trail);
        }
    }

    pub(super) fn roll_back(&mut self, (trail, pending): (usize, usize)) {
        self.attempts -= 1;
        self.pending.truncate(pending);
        for (index, change) in self.trail.drain(trail..).rev() {
            match change {
                Change::Lower => drop(self.variables[index as usize].lower.pop()),
                Change::Upper => drop(self.variables[index as usize].upper.pop()),
                Change::Solution => self.variables[index as usize].solution = None,
                Change::JoinFact => self.ledger.strike_out(index),
            }
        }
    }

    /// Sets the running attempts aside, so that none of them undoes what is solved before `resume`.
    pub fn suspend(&mut self) -> Suspended {
        Suspended { attempts: std::mem::take(&mut self.attempts), depth: std::mem::take(&mut self.depth) }
    }

    pub fn resume(&mut self, Suspended { attempts, depth }: Suspended) {
        (self.attempts, self.depth) = (attempts, depth);
    }

    /// Where the call that made the variable stands.
    pub fn span(&self, var: u32) -> Span {
        self.variables[var as usize].span
    }

    /// All of the variable's lower and upper bounds.
    pub fn gathered_bounds(&self, var: u32) -> (&[Type], &[Type]) {
        let variable = &self.variables[var as usize];
        (&variable.lower, &variable.upper)
    }

    /// Solves the variables in a type that met an error, so that they cause no second one. Always holds.
    pub fn poison(&mut self, ty: &Type) -> bool {
        for var in self.open_variables(ty) {
            self.change(var, Change::Solution).solution = Some(Type::ERROR);
        }
        true
    }

    pub fn fresh_variable(&mut self, origin: TyVarId, span: Span) -> Type {
        let var = self.variables.len() as u32;
        self.variables.push(Variable { origin, span, lower: Vec::new(), upper: Vec::new(), solution: None });
        self.pending.push(var);
        Type::new(Shape::Infer(var))
    }

    pub(super) fn occurs(&self, var: u32, ty: &Type) -> bool {
        self.contains(ty, &mut |shape| matches!(shape, Shape::Infer(other) if *other == var))
    }

    pub(super) fn open_variables(&self, ty: &Type) -> Vec<u32> {
        let mut found = Vec::new();
        self.contains(ty, &mut |shape| {
            if let Shape::Infer(var) = shape {
                found.push(*var);
            }
            false
        });
        found
    }

    fn proper_bounds(&self, var: u32, bounds: &[Type]) -> Vec<Type> {
        let is_proper = |bound: &&Type| {
            !matches!(self.shape(bound), Shape::Infer(_) | Shape::Nothing | Shape::Any) && !self.occurs(var, bound)
        };
        bounds.iter().filter(is_proper).map(|bound| self.head(bound)).collect()
    }

    /// The lower bounds that could be its solution.
    pub fn lower_bounds(&self, var: u32) -> Vec<Type> {
        let bounds = &self.variables[var as usize].lower;
        if bounds.iter().any(|bound| matches!(self.shape(bound), Shape::Any)) {
            return vec![Type::ANY];
        }
        self.proper_bounds(var, bounds)
    }

    /// The upper bounds that could be its solution.
    pub fn upper_bounds(&self, var: u32) -> Vec<Type> {
        self.proper_bounds(var, &self.variables[var as usize].upper)
    }

    /// The bound that says most about the variable: an upper one, or else a function below it.
    pub fn guiding_bound(&self, var: u32) -> Option<Type> {
        let lower = &self.variables[var as usize].lower;
        let function =
            || lower.iter().take(RECENT_BOUNDS).find(|bound| matches!(self.shape(bound), Shape::Function(_)));
        self.upper_bounds(var).into_iter().next().or_else(|| function().map(|bound| self.head(bound)))
    }

    /// A variable that stands for no type parameter of the program.
    pub fn unknown_type_variable(&mut self, span: Span) -> Type {
        let origin = self.declare_param(Name { text: "?".into(), span });
        self.fresh_variable(origin, span)
    }

    pub(super) fn can_solve_from_below(&self, var: u32) -> bool {
        self.solution(var).is_none() && !self.lower_bounds(var).is_empty()
    }
}
