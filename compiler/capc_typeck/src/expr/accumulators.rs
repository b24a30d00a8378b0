//! The type of a fold's accumulator, which its first value alone would make too narrow.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::mentions::Mentions;
use crate::symbols::Flavor;
use crate::tree::Expr;
use crate::types::{FunctionStyle, Shape, Type, Variance};
use capc_span::Span;
use capc_syntax::ast;

impl<'a> Checker<'a> {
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

    /// Checks a call. If it is a fold that starts from the `rest*` of a pattern, and cannot keep that a `List`, checks it
    /// again with the `Seq` that Scala has there.
    pub(super) fn call_expression(&mut self, expr: &'a ast::Expr, expected: Option<&Type>) -> Expr {
        let check = |this: &mut Self| {
            let (reference, steps) = this.spine(expr);
            this.apply(reference, steps, expected, expr.span)
        };
        let Some(seed) = self.seed_with_rest(expr) else { return check(self) };
        let reports = self.reports.count();
        let first = self.attempt_some(|this| {
            let value = check(this);
            if this.reports.withdraw_if_wrong(reports, expr.span) { None } else { Some(value) }
        });
        first.unwrap_or_else(|| {
            let outer = self.body.widened_seed.replace(seed);
            let value = check(self);
            self.body.widened_seed = outer;
            value
        })
    }

    fn seed_with_rest(&mut self, call: &ast::Expr) -> Option<Span> {
        let ast::ExprKind::Apply { function, .. } = &call.kind else { return None };
        let ast::ExprKind::Apply { args: seed, .. } = &function.kind else { return None };
        if self.body.sequence_rests.is_empty() || self.body.widened_seed.is_some() {
            return None;
        }
        let mut names = seed.args.iter().flat_map(|arg| Mentions::of(ast::Node::Expr(&arg.value)).terms);
        let is_rest = |name| {
            self.lookup_term(name)
                .is_some_and(|(terms, _)| self.body.sequence_rests.contains(&self.symbols[terms[0]].span))
        };
        names.any(is_rest).then_some(seed.span)
    }

    /// The value of the variable that is bound at `definition`, as the seed of a fold has it.
    pub fn as_in_seed(&mut self, value: Expr, definition: Span) -> Expr {
        if self.body.widened_seed.is_some_and(|seed| seed.contains(value.span))
            && self.body.sequence_rests.contains(&definition)
            && let Some(seq) = self.library_class("Seq")
            && let Some(args) = self.args_as(&value.ty, seq)
        {
            return Expr { ty: Type::new(Shape::Class(seq, args)), ..value };
        }
        value
    }
}
