//! Replacing type parameters and solved variables in types.

use crate::infer::Solver;
use crate::types::{CaptureRef, FunctionType, Shape, TyVarId, Type, TypeParam};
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
        match ty.captures.as_deref() {
            Some(set) if set.iter().any(|capture| matches!(capture, CaptureRef::Param(_))) => {
                let captures = Some(self.substitute_set(set, substitution).into());
                self.substitute_shape(&Type { captures, ..ty.clone() }, substitution)
            }
            _ => self.substitute_shape(ty, substitution),
        }
    }

    fn substitute_set(&self, set: &[CaptureRef], substitution: &Substitution) -> Vec<CaptureRef> {
        let mut captures = Vec::new();
        for &capture in set {
            let argument = if let CaptureRef::Param(var) = capture { substitution.get(var) } else { None };
            for capture in argument.map_or_else(|| vec![capture], |argument| self.held_by_argument(argument)) {
                if !captures.contains(&capture) {
                    captures.push(capture);
                }
            }
        }
        captures
    }

    /// The elements of a capture-set argument. An inferred one has none so far, and no other type has any.
    pub fn held_by_argument(&self, argument: &Type) -> Vec<CaptureRef> {
        let argument = self.head(argument);
        match argument.shape {
            Shape::Param(var) if self.is_set_param(var) => vec![CaptureRef::Param(var)],
            Shape::Set => argument.captures.as_deref().unwrap_or_default().to_vec(),
            _ => Vec::new(),
        }
    }

    fn substitute_shape(&mut self, ty: &Type, substitution: &Substitution) -> Type {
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
        for (_, &var) in params.iter().zip(&vars).filter(|(param, _)| matches!(param.upper.shape, Shape::Set)) {
            self.set_bounds(var, (Type::SET, Type::SET));
        }
        let copies = params.iter().zip(vars).map(|(param, var)| {
            let lower = self.substitute(&param.lower, substitution);
            let upper = self.substitute(&param.upper, substitution);
            self.set_bounds(var, (lower.clone(), upper.clone()));
            TypeParam { var, variance: param.variance, lower, upper }
        });
        copies.collect()
    }
}
