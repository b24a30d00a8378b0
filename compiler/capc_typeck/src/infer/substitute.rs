//! Replacing type parameters and solved variables in types.

use crate::prelude::*;

/// The most classes, functions and parameters that one type may hold.
const MAX_TYPE_SIZE: usize = 5_000;

#[derive(Clone, Debug, Default)]
pub struct Substitution(Vec<(TyVarId, Type)>);

impl Substitution {
    pub fn new(params: &[TypeParam], args: &[Type]) -> Substitution {
        let mut substitution = Substitution::default();
        substitution.extend(params.iter().map(|param| param.var), args.iter().cloned());
        substitution
    }

    pub fn extend(&mut self, params: impl IntoIterator<Item = TyVarId>, args: impl IntoIterator<Item = Type>) {
        self.0.extend(params.into_iter().zip(args));
    }

    fn get(&self, var: TyVarId) -> Option<&Type> {
        self.0.iter().rev().find(|(param, _)| *param == var).map(|(_, ty)| ty)
    }
}

/// `replacement` in the place of `original`, with the capture sets of both.
fn in_place_of(replacement: Type, original: &Type, boxed: bool) -> Type {
    let captures = match (replacement.captures, &original.captures) {
        (Some(inner), Some(outer)) => {
            Some(inner.iter().chain(outer.iter().filter(|capture| !inner.contains(capture))).copied().collect())
        }
        (inner, outer) => inner.or_else(|| outer.clone()),
    };
    Type { shape: replacement.shape, captures, boxed }
}

impl Checker<'_> {
    pub fn substitute(&mut self, ty: &Type, substitution: &Substitution) -> Type {
        if substitution.0.is_empty() {
            return ty.clone();
        }
        let shape = match &ty.shape {
            Shape::Param(var) => match substitution.get(*var) {
                Some(replacement) => return in_place_of(replacement.clone(), ty, true),
                None => return ty.clone(),
            },
            Shape::Infer(var) if self.solver.solution(*var).is_some() => {
                return self.substitute(&self.head(ty), substitution);
            }
            Shape::Class(class, args) if !args.is_empty() => {
                Shape::Class(*class, args.iter().map(|arg| self.substitute(arg, substitution)).collect())
            }
            Shape::Function(function) => Shape::Function(Rc::new(self.substitute_function(function, substitution))),
            _ => return ty.clone(),
        };
        Type { shape, captures: ty.captures.clone(), boxed: ty.boxed }
    }

    fn substitute_function(&mut self, function: &FunctionType, substitution: &Substitution) -> FunctionType {
        let mut renaming;
        let (type_params, substitution) = if function.type_params.is_empty() {
            (Vec::new(), substitution)
        } else {
            renaming = substitution.clone();
            (self.copy_type_params(&function.type_params, &mut renaming), &renaming)
        };
        let params = function.params.iter().map(|(var, ty)| (*var, self.substitute(ty, substitution))).collect();
        let result = self.substitute(&function.result, substitution);
        FunctionType { style: function.style, type_params, params, result }
    }

    /// Makes new parameters like these, and extends `substitution` to lead from the old to the new.
    pub fn copy_type_params(&mut self, params: &[TypeParam], substitution: &mut Substitution) -> Vec<TypeParam> {
        let vars: Vec<_> = params.iter().map(|param| self.new_type_var(self.program.type_vars[param.var])).collect();
        substitution.extend(params.iter().map(|param| param.var), vars.iter().map(|&var| Type::param(var)));
        let copies = params.iter().zip(vars).map(|(param, var)| {
            let lower = self.substitute(&param.lower, substitution);
            let upper = self.substitute(&param.upper, substitution);
            self.bounds[var] = (lower.clone(), upper.clone());
            TypeParam { var, variance: param.variance, lower, upper }
        });
        copies.collect()
    }

    /// The outermost shape, seen through solved variables.
    pub fn shape<'t>(&'t self, mut ty: &'t Type) -> &'t Shape {
        while let Shape::Infer(var) = ty.shape
            && let Some(solution) = self.solver.solution(var)
        {
            ty = solution;
        }
        &ty.shape
    }

    /// The type with its outermost solved variables replaced.
    pub fn head(&self, ty: &Type) -> Type {
        if let Shape::Infer(var) = ty.shape
            && let Some(solution) = self.solver.solution(var)
        {
            let solution = self.head(solution);
            let boxed = ty.boxed || solution.boxed;
            return in_place_of(solution, ty, boxed);
        }
        ty.clone()
    }

    /// The type with all solved variables replaced.
    pub fn resolve(&self, ty: &Type) -> Type {
        fn has_variable(ty: &Type) -> bool {
            matches!(ty.shape, Shape::Infer(_)) || ty.any_part(has_variable)
        }
        let mut ty = self.head(ty);
        if !ty.any_part(has_variable) {
            return ty;
        }
        match &mut ty.shape {
            Shape::Class(_, args) => *args = args.iter().map(|arg| self.resolve(arg)).collect(),
            Shape::Function(function) => {
                let function = Rc::make_mut(function);
                let bounds = function.type_params.iter_mut().flat_map(|param| [&mut param.lower, &mut param.upper]);
                for part in bounds.chain(function.params.iter_mut().map(|(_, ty)| ty)).chain([&mut function.result]) {
                    *part = self.resolve(part);
                }
            }
            _ => {}
        }
        ty
    }

    /// Whether `test` holds for a shape anywhere in the type.
    pub fn contains(&self, ty: &Type, test: &mut dyn FnMut(&Shape) -> bool) -> bool {
        if let Shape::Infer(var) = ty.shape
            && let Some(solution) = self.solver.solution(var)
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
    fn contains_early_error(&self, ty: &Type) -> bool {
        let (mut size, mut found) = (0, false);
        self.contains(ty, &mut |shape| {
            size += 1;
            found = matches!(shape, Shape::Error);
            found || size > MAX_TYPE_SIZE
        });
        found
    }

    /// Refuses a type past the limit, since a few lines can double a type's size many times.
    pub fn limit_size(&mut self, ty: Type, span: Span) -> Type {
        if self.type_size(&ty) <= MAX_TYPE_SIZE {
            return ty;
        }
        if self.contains_early_error(&ty) {
            return Type::ERROR;
        }
        let message = format!("this type has more than {MAX_TYPE_SIZE} parts");
        self.report(Diagnostic::error(codes::TYPE_SIZE, span, message).help("put a part of it in a class of its own"));
        Type::ERROR
    }
}
