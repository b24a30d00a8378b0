//! Subtyping on shapes. A comparison with an unsolved variable adds a bound to it.

use crate::prelude::*;

/// Subtyping with bounds and contravariance is undecidable, so one question gets a limited depth and number of steps.
const MAX_DEPTH: usize = 1_000;
const MAX_STEPS: usize = 1_000_000;

impl Checker<'_> {
    /// Makes `actual` a subtype of `expected` if it can, and otherwise changes nothing.
    pub fn conforms(&mut self, actual: &Type, expected: &Type) -> bool {
        self.attempt(|this| this.subtype(actual, expected))
    }

    pub fn could_conform(&mut self, actual: &Type, expected: &Type) -> bool {
        self.probe(|this| this.subtype(actual, expected))
    }

    /// Makes the two types equal if it can, and otherwise changes nothing.
    pub fn unify(&mut self, a: &Type, b: &Type) -> bool {
        self.attempt(|this| this.equate(a, b))
    }

    pub(super) fn subtype(&mut self, actual: &Type, expected: &Type) -> bool {
        self.metered(|this| this.compare(&this.head(actual), &this.head(expected)))
    }

    fn metered(&mut self, step: impl FnOnce(&mut Self) -> bool) -> bool {
        self.solver.steps = if self.solver.depth == 0 { 0 } else { self.solver.steps + 1 };
        if self.solver.depth > MAX_DEPTH || self.solver.steps > MAX_STEPS {
            return false;
        }
        self.solver.depth += 1;
        let holds = step(self);
        self.solver.depth -= 1;
        holds
    }

    fn compare(&mut self, actual: &Type, expected: &Type) -> bool {
        match (&actual.shape, &expected.shape) {
            (Shape::Error, _) => self.poison(expected),
            (_, Shape::Error) => self.poison(actual),
            (_, Shape::Any) | (Shape::Nothing, _) | (Shape::Wildcard, Shape::Wildcard) => true,
            (Shape::Infer(a), Shape::Infer(b)) => a == b || self.add_upper(*a, expected) && self.add_lower(*b, actual),
            (Shape::Infer(var), _) => self.add_upper(*var, expected),
            (_, Shape::Infer(var)) => self.add_lower(*var, actual),
            (Shape::Param(a), Shape::Param(b)) if a == b => true,
            (Shape::Param(var), _) if self.conforms(&self.bounds[*var].1.clone(), expected) => true,
            (_, Shape::Param(var)) => self.subtype(actual, &self.bounds[*var].0.clone()),
            (Shape::Class(class, args), Shape::Class(wanted, wanted_args)) => {
                match self.program.classes[*wanted].builtin {
                    Some(Builtin::Matchable) => true,
                    Some(Builtin::AnyRef) => self.program.classes[*class].builtin.is_none_or(Builtin::is_reference),
                    _ if wanted_args.is_empty() => self.derives(*class, *wanted),
                    _ => self
                        .base_args(*class, args, *wanted)
                        .is_some_and(|args| self.compare_args(*wanted, &args, wanted_args)),
                }
            }
            (Shape::Function(_), Shape::Class(class, _)) => {
                matches!(self.program.classes[*class].builtin, Some(Builtin::AnyRef | Builtin::Matchable))
            }
            (Shape::Function(a), Shape::Function(b)) => self.compare_functions(a, b),
            _ => false,
        }
    }

    fn compare_args(&mut self, class: ClassId, actual: &[Type], expected: &[Type]) -> bool {
        actual.iter().zip(expected).enumerate().all(|(index, (actual, expected))| {
            match self.program.classes[class].type_params[index].variance {
                _ if matches!(expected.shape, Shape::Wildcard) => true,
                Variance::Covariant => self.subtype(actual, expected),
                Variance::Contravariant => self.subtype(expected, actual),
                Variance::Invariant => self.equate(actual, expected),
            }
        })
    }

    fn compare_functions(&mut self, actual: &FunctionType, expected: &FunctionType) -> bool {
        if actual.style != expected.style
            || actual.params.len() != expected.params.len()
            || actual.type_params.len() != expected.type_params.len()
        {
            return false;
        }
        let renaming = Substitution::new(&actual.type_params, &param_types(&expected.type_params));
        let renamed = |this: &mut Self, ty: &Type| this.substitute(ty, &renaming);
        actual.type_params.iter().zip(&expected.type_params).all(|(actual, expected)| {
            let (lower, upper) = (renamed(self, &actual.lower), renamed(self, &actual.upper));
            self.subtype(&lower, &expected.lower) && self.subtype(&expected.upper, &upper)
        }) && actual.params.iter().zip(&expected.params).all(|((_, actual), (_, expected))| {
            let actual = renamed(self, actual);
            self.subtype(expected, &actual)
        }) && {
            let result = renamed(self, &actual.result);
            self.subtype(&result, &expected.result)
        }
    }

    pub(super) fn equate(&mut self, a: &Type, b: &Type) -> bool {
        let (a, b) = (self.head(a), self.head(b));
        self.metered(|this| match (&a.shape, &b.shape) {
            (Shape::Infer(x), Shape::Infer(y)) => {
                x == y || if x > y { this.assign(*x, &b) } else { this.assign(*y, &a) }
            }
            (Shape::Infer(var), _) => this.assign(*var, &b),
            (_, Shape::Infer(var)) => this.assign(*var, &a),
            (Shape::Class(x, xs), Shape::Class(y, ys)) => {
                x == y && xs.iter().zip(ys.iter()).all(|(x, y)| this.equate(x, y))
            }
            (Shape::Function(f), Shape::Function(g)) if f.type_params.is_empty() && g.type_params.is_empty() => {
                f.style == g.style
                    && f.params.len() == g.params.len()
                    && f.params.iter().zip(&g.params).all(|((_, x), (_, y))| this.equate(x, y))
                    && this.equate(&f.result, &g.result)
            }
            _ => this.compare(&a, &b) && this.subtype(&b, &a),
        })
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
            (Shape::Param(x), Shape::Param(y)) => x == y,
            (Shape::Infer(x), Shape::Infer(y)) => x == y,
            (x, y) => std::mem::discriminant(x) == std::mem::discriminant(y),
        }
    }

    /// The nearest type above this one that is no type parameter.
    pub fn upper_bound(&self, ty: &Type) -> Type {
        let mut ty = self.head(ty);
        while let Shape::Param(var) = ty.shape {
            ty = self.head(&self.bounds[var].1);
        }
        ty
    }

    pub fn class_of(&self, ty: &Type) -> Option<ClassId> {
        match self.shape(ty) {
            Shape::Class(class, _) => Some(*class),
            Shape::Param(var) => self.class_of(&self.bounds[*var].1),
            _ => None,
        }
    }

    /// The type arguments that `ty` has as an instance of `ancestor`.
    pub fn args_as(&mut self, ty: &Type, ancestor: ClassId) -> Option<Rc<[Type]>> {
        let Shape::Class(class, args) = self.upper_bound(ty).shape else { return None };
        self.base_args(class, &args, ancestor)
    }

    fn base_args(&mut self, class: ClassId, args: &Rc<[Type]>, ancestor: ClassId) -> Option<Rc<[Type]>> {
        if class == ancestor {
            return Some(args.clone());
        }
        if !self.derives(class, ancestor) {
            return None;
        }
        self.complete_parents(class);
        let Some(base) = self.classes[class].bases.get(&ancestor).cloned() else {
            return Some(self.program.classes[ancestor].type_params.iter().map(|_| Type::ERROR).collect());
        };
        if args.is_empty() || base.is_empty() {
            return Some(base);
        }
        let substitution = Substitution::new(&self.program.classes[class].type_params, args);
        Some(base.iter().map(|arg| self.substitute(arg, &substitution)).collect())
    }

    /// Turns the types in a member of `owner` into those seen on a receiver of type `ty`.
    pub fn seen_from(&mut self, ty: &Type, owner: ClassId) -> Substitution {
        if self.program.classes[owner].type_params.is_empty() {
            return Substitution::default();
        }
        let args = self.args_as(ty, owner);
        let params = &self.program.classes[owner].type_params;
        Substitution::new(params, &args.unwrap_or_else(|| params.iter().map(|_| Type::ERROR).collect()))
    }
}
