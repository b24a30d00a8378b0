//! Replacing type parameters and solved variables in types.

use crate::infer::Solver;
use crate::types::{FunctionType, Shape, TyVarId, Type, TypeParam};
use std::rc::Rc;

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
pub(super) fn in_place_of(replacement: Type, original: &Type) -> Type {
    let boxed = original.boxed || replacement.boxed;
    let captures = match (replacement.captures, &original.captures) {
        (Some(inner), Some(outer)) => {
            Some(inner.iter().chain(outer.iter().filter(|capture| !inner.contains(capture))).copied().collect())
        }
        (inner, outer) => inner.or_else(|| outer.clone()),
    };
    Type { shape: replacement.shape, captures, boxed }
}

impl Solver {
    pub fn substitute(&mut self, ty: &Type, substitution: &Substitution) -> Type {
        if substitution.0.is_empty() {
            return ty.clone();
        }
        let shape = match &ty.shape {
            Shape::Param(var) => match substitution.get(*var) {
                Some(replacement) => return Type { boxed: true, ..in_place_of(replacement.clone(), ty) },
                None => return ty.clone(),
            },
            Shape::Infer(var) if self.solution(*var).is_some() => {
                return self.substitute(&self.head(ty), substitution);
            }
            Shape::Class(class, args) if !args.is_empty() => {
                Shape::Class(*class, args.iter().map(|arg| self.substitute(arg, substitution)).collect())
            }
            Shape::Erasable(_) => {
                let mut ty = ty.clone();
                ty.for_each_part(|part| *part = self.substitute(part, substitution));
                return ty;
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
        let vars: Vec<_> = params.iter().map(|param| self.declare_param(self.param_name(param.var))).collect();
        substitution.extend(params.iter().map(|param| param.var), vars.iter().map(|&var| Type::param(var)));
        let copies = params.iter().zip(vars).map(|(param, var)| {
            let lower = self.substitute(&param.lower, substitution);
            let upper = self.substitute(&param.upper, substitution);
            self.set_bounds(var, (lower.clone(), upper.clone()));
            TypeParam { var, variance: param.variance, lower, upper }
        });
        copies.collect()
    }
}
