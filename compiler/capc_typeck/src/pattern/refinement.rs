//! What a match tells about type parameters: if a `Term[T]` is a `Number`, which extends `Term[Int]`, `T` is `Int`.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::tree::{Pattern, PatternKind};
use crate::types::{Shape, TyVarId, Type, Variance};
use capc_span::Span;

impl Checker<'_> {
    /// Runs `step` with the bounds that hold once a value of type `scrutinee` has matched.
    pub fn with_refinements<T>(&mut self, pattern: &Pattern, scrutinee: &Type, step: impl FnOnce(&mut Self) -> T) -> T {
        let mut replaced = Vec::new();
        self.refine(pattern, scrutinee, &mut replaced);
        let outcome = step(self);
        for (var, bounds) in replaced.into_iter().rev() {
            self.solver.set_bounds(var, bounds);
        }
        outcome
    }

    /// Gives a name to each invariant type argument that is unknown, so that the fields can be used with each other.
    pub(super) fn name_unknowns(&mut self, ty: Type, span: Span) -> Type {
        let (Shape::Class(class, args), true) = (&ty.shape, self.body.case_unknowns.is_some()) else { return ty };
        let params = self.type_params(*class);
        let args = params.iter().zip(args.iter()).map(|(param, arg)| {
            if !matches!(arg.shape, Shape::Wildcard) || param.variance != Variance::Invariant {
                return arg.clone();
            }
            let var = self.solver.declare_param(self.solver.param_name(param.var));
            self.program.unknowns.insert(var, span);
            self.body.case_unknowns.get_or_insert_default().push(var);
            Type::param(var)
        });
        Type::class(*class, args)
    }

    fn refine(&mut self, pattern: &Pattern, scrutinee: &Type, replaced: &mut Vec<(TyVarId, (Type, Type))>) {
        match &pattern.kind {
            PatternKind::Bind(_, inner) | PatternKind::View { pattern: inner, .. } => {
                self.refine(inner, scrutinee, replaced)
            }
            PatternKind::Test { ty, fields } => {
                self.refine_by_test(&ty.ty, scrutinee, replaced);
                for (member, part) in fields {
                    let Some(field) = self.symbols.term_of_member(*member) else { continue };
                    let field_type = self.field_type(&ty.ty, field);
                    self.refine(part, &field_type, replaced);
                }
            }
            PatternKind::Wildcard | PatternKind::Literal(_) | PatternKind::Or(_) => {}
        }
    }

    fn refine_by_test(&mut self, tested: &Type, scrutinee: &Type, replaced: &mut Vec<(TyVarId, (Type, Type))>) {
        let (Shape::Class(known, args), Some(class)) =
            (self.solver.upper_bound(scrutinee).shape, self.solver.class_of(tested))
        else {
            return;
        };
        let (Some(declared), Some(implied)) =
            (self.args_as(&self.program.this_type(class), known), self.args_as(tested, known))
        else {
            return;
        };
        let params = self.type_params(class);
        let is_invariant = |var| params.iter().any(|param| param.var == var && param.variance == Variance::Invariant);
        let is_inexact = |shape: &Shape| matches!(shape, Shape::Param(var) if !is_invariant(*var));
        for (index, (arg, fixed)) in args.iter().zip(implied.iter()).enumerate() {
            let Shape::Param(var) = *self.solver.shape(arg) else { continue };
            let variance = self.program.classes[known].type_params[index].variance;
            if matches!(declared[index].shape, Shape::Nothing | Shape::Param(_))
                || self.solver.contains(&declared[index], &mut |shape| is_inexact(shape))
                || self.solver.contains(fixed, &mut |shape| {
                    matches!(shape, Shape::Wildcard) || matches!(shape, Shape::Param(other) if *other == var)
                })
                || variance != Variance::Invariant && !self.children(class).is_empty()
            {
                continue;
            }
            let (lower, upper) = self.solver.bounds(var).clone();
            replaced.push((var, (lower.clone(), upper.clone())));
            let bounds = match variance {
                Variance::Covariant => (fixed.clone(), upper),
                Variance::Contravariant => (lower, fixed.clone()),
                Variance::Invariant => (fixed.clone(), fixed.clone()),
            };
            self.solver.set_bounds(var, bounds);
        }
    }
}
