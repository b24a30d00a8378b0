//! The type of a fold's accumulator, which its first value alone would make too narrow.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::symbols::Flavor;
use crate::types::{FunctionStyle, Shape, Type, Variance};
use capc_span::Span;

impl Checker<'_> {
    /// Gives room to the accumulator of a fold that starts from `Nil` or `None`: it becomes a `List` or an `Option`
    /// of a type that the function's body can still choose.
    pub fn loosen_accumulator(&mut self, ty: &Type) {
        let Shape::Infer(var) = *self.solver.shape(ty) else { return };
        let lower = self.solver.lower_bounds(var);
        let Some(start) = lower.first().filter(|first| lower.iter().all(|other| self.solver.same_type(first, other)))
        else {
            return;
        };
        let span = self.solver.span(var);
        self.attempt(|this| {
            let loosened = this.loosen(start, span);
            this.unify(ty, &loosened)
        });
    }

    fn loosen(&mut self, ty: &Type, span: Span) -> Type {
        let mut ty = self.solver.head(ty);
        if let Shape::Class(class, _) = ty.shape
            && matches!(self.symbols[class].flavor, Flavor::Object(_))
        {
            self.complete_parents(class);
            ty = self.program.classes[class].parents.first().map_or(ty, |parent| parent.ty.clone());
        }
        let Shape::Class(class, args) = &ty.shape else { return ty };
        let params = self.program.classes[*class].type_params.clone();
        let is_tuple = self.is_tuple_class(*class);
        let args = params.iter().zip(args.iter()).map(|(param, arg)| match self.solver.shape(arg) {
            Shape::Nothing if param.variance == Variance::Covariant => self.solver.fresh_variable(param.var, span),
            _ if is_tuple => self.loosen(arg, span),
            _ => arg.clone(),
        });
        Type::class(*class, args)
    }

    /// In `leaves.reduce(Node(_, _))`, the accumulator must also hold what the function returns.
    pub fn widen_accumulator(&mut self, expected: &Type, result: &Type) {
        let Some(function) = self.expected_function(expected, FunctionStyle::Plain) else { return };
        let Shape::Class(class, _) = result.shape else { return };
        let seeds = match *self.solver.shape(&function.result) {
            Shape::Infer(var) => self.solver.lower_bounds(var),
            _ => Vec::new(),
        };
        let is_above_seeds = !seeds.is_empty()
            && seeds
                .iter()
                .all(|seed| self.solver.class_of(seed).is_some_and(|seed| seed != class && self.derives(seed, class)));
        if (is_above_seeds || self.sources.is_user_code(self.program.classes[class].span))
            && function.params.iter().any(|param| self.solver.same_type(param, &function.result))
        {
            self.conforms(result, &function.result);
        }
    }
}
