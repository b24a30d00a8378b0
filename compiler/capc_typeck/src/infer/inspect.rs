//! Reading types through their solved variables. Nothing here changes the solver.

use super::substitute::in_place_of;
use crate::infer::Solver;
use crate::tree::Program;
use crate::types::{ClassId, Form, Shape, TyVarId, Type, Variance};
use std::rc::Rc;

/// The most classes, functions and parameters that one type may hold.
pub const MAX_TYPE_SIZE: usize = 5_000;

impl Solver {
    /// The outermost shape, seen through solved variables and revealed opaque types.
    pub fn shape<'t>(&'t self, ty: &'t Type) -> &'t Shape {
        match ty.shape {
            Shape::Infer(var) => self.solution(var),
            _ => self.revealed(ty),
        }
        .map_or(&ty.shape, |inner| self.shape(inner))
    }

    /// The type with its outermost solved variables replaced.
    pub fn head(&self, ty: &Type) -> Type {
        if let Shape::Infer(var) = ty.shape
            && let Some(solution) = self.solution(var)
        {
            return in_place_of(self.head(solution), ty);
        }
        ty.clone()
    }

    /// The type with all solved variables replaced.
    pub fn resolve(&self, ty: &Type) -> Type {
        pub fn has_variable(ty: &Type) -> bool {
            matches!(ty.shape, Shape::Infer(_)) || ty.any_part(has_variable)
        }
        let mut ty = self.head(ty);
        if !ty.any_part(has_variable) {
            return ty;
        }
        ty.for_each_part(|part| *part = self.resolve(part));
        ty
    }

    /// Whether `test` holds for a shape anywhere in the type.
    pub fn contains(&self, ty: &Type, test: &mut dyn FnMut(&Shape) -> bool) -> bool {
        if let Shape::Infer(var) = ty.shape
            && let Some(solution) = self.solution(var)
        {
            return self.contains(solution, test);
        }
        test(&ty.shape) || ty.any_part(|part| self.contains(part, test))
    }

    /// Whether a variable in it is still unsolved.
    pub fn is_open(&self, ty: &Type) -> bool {
        self.contains(ty, &mut |shape| matches!(shape, Shape::Infer(_)))
    }

    pub fn has_error(&self, ty: &Type) -> bool {
        self.contains(ty, &mut |shape| matches!(shape, Shape::Error))
    }

    pub fn mentions_any(&self, ty: &Type, vars: &[TyVarId]) -> bool {
        self.contains(ty, &mut |shape| matches!(shape, Shape::Param(var) if vars.contains(var)))
    }

    /// The expected type with an upper bound for each variable, if all have one that is complete.
    pub fn closed_guide(&self, expected: &Type) -> Option<Type> {
        let bound = |ty: &Type| match *self.shape(ty) {
            Shape::Infer(var) => self.upper_bounds(var).into_iter().find(|bound| !self.is_open(bound)),
            _ => None,
        };
        let mut ty = bound(expected).unwrap_or_else(|| self.head(expected));
        ty.for_each_part(|part| *part = bound(part).unwrap_or_else(|| part.clone()));
        self.firm(Some(&ty)).cloned()
    }

    /// Stops counting just past the limit.
    pub fn type_size(&self, ty: &Type) -> usize {
        let mut size = 0;
        self.contains(ty, &mut |_| {
            size += 1;
            size > MAX_TYPE_SIZE
        });
        size
    }

    /// Like `has_error`, for a type that is too large to search to its end.
    pub fn contains_early_error(&self, ty: &Type) -> bool {
        let (mut size, mut found) = (0, false);
        self.contains(ty, &mut |shape| {
            size += 1;
            found = matches!(shape, Shape::Error);
            found || size > MAX_TYPE_SIZE
        });
        found
    }

    /// Whether the two are the same without solving anything. Polymorphic functions count as different.
    pub fn same_type(&self, a: &Type, b: &Type) -> bool {
        match (self.shape(a), self.shape(b)) {
            (Shape::Class(x, xs), Shape::Class(y, ys)) => {
                x == y && xs.iter().zip(ys.iter()).all(|(x, y)| self.same_type(x, y))
            }
            (Shape::Function(f), Shape::Function(g)) => {
                Rc::ptr_eq(f, g)
                    || (f.style, f.params.len()) == (g.style, g.params.len())
                        && f.type_params.len() + g.type_params.len() == 0
                        && f.params.iter().zip(&g.params).all(|((_, x), (_, y))| self.same_type(x, y))
                        && self.same_type(&f.result, &g.result)
            }
            (Shape::Erasable(x), Shape::Erasable(y)) => Rc::ptr_eq(x, y),
            (Shape::Param(x), Shape::Param(y)) => x == y,
            (Shape::Infer(x), Shape::Infer(y)) => x == y,
            (x, y) => std::mem::discriminant(x) == std::mem::discriminant(y),
        }
    }

    /// The nearest type above this one that is neither a type parameter nor erasable.
    pub fn upper_bound(&self, ty: &Type) -> Type {
        let mut ty = self.head(ty);
        loop {
            ty = match &ty.shape {
                Shape::Param(var) => self.head(&self.bounds(*var).1),
                Shape::Erasable(erasable) => self.head(self.widened(erasable)),
                _ => return ty,
            };
        }
    }

    pub fn class_of(&self, ty: &Type) -> Option<ClassId> {
        match self.shape(ty) {
            Shape::Class(class, _) => Some(*class),
            Shape::Param(var) => self.class_of(&self.bounds(*var).1),
            Shape::Erasable(erasable) => self.class_of(self.widened(erasable)),
            _ => None,
        }
    }

    /// The expected type, or for an unsolved variable the bound that says most about it.
    pub fn guide(&self, expected: &Type) -> Type {
        let bound = if let Shape::Infer(var) = *self.shape(expected) { self.guiding_bound(var) } else { None };
        let guide = bound.unwrap_or_else(|| self.head(expected));
        // A pattern may have shown what a type parameter is, or that it is above a function.
        if let Shape::Param(var) = guide.shape
            && let (lower, upper) = self.bounds(var)
            && (matches!(self.shape(lower), Shape::Function(_)) || self.same_type(lower, upper))
        {
            return self.guide(lower);
        }
        self.revealed(&guide).map_or_else(|| guide.clone(), |underlying| self.guide(underlying))
    }

    /// The expected type, if it is complete and says something.
    pub fn firm<'t>(&self, expected: Option<&'t Type>) -> Option<&'t Type> {
        expected.filter(|ty| !self.is_open(ty) && !matches!(self.shape(ty), Shape::Any))
    }
}

/// Calls `visit` on each shape in the type, with the variance of its position.
pub fn visit_positions(
    solver: &Solver,
    program: &Program,
    ty: &Type,
    variance: Variance,
    visit: &mut dyn FnMut(&Shape, Variance),
) {
    let shape = solver.shape(ty);
    visit(shape, variance);
    match shape {
        Shape::Class(class, args) => {
            for (param, arg) in program.classes[*class].type_params.iter().zip(args.iter()) {
                visit_positions(solver, program, arg, variance.then(param.variance), visit);
            }
        }
        Shape::Function(function) => {
            for param in &function.type_params {
                visit_positions(solver, program, &param.lower, variance, visit);
                visit_positions(solver, program, &param.upper, variance.flip(), visit);
            }
            for (_, param) in &function.params {
                visit_positions(solver, program, param, variance.flip(), visit);
            }
            visit_positions(solver, program, &function.result, variance, visit);
        }
        Shape::Erasable(erasable) => {
            for (index, part) in erasable.parts.iter().enumerate() {
                let own = if let Form::Opaque { variances, .. } = &erasable.form {
                    variances[index]
                } else {
                    Variance::Covariant
                };
                visit_positions(solver, program, part, variance.then(own), visit);
            }
            visit_positions(solver, program, &erasable.erased, variance, visit);
        }
        _ => {}
    }
}
