//! Checking arguments before their overload is chosen.

use super::overloads::OwnParams;
use crate::call::{Argument, Callable, Operand, Step, Steps};
use crate::checker::Checker;
use crate::expr::{Fit, function_literal};
use crate::infer::{Solving, Subtyping};
use crate::symbols::TermId;
use crate::types::{FunctionStyle, FunctionType, Shape, Type};
use capc_span::Span;
use capc_syntax::ast;
use std::rc::Rc;

/// Which arguments are checked ahead of the choice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Round {
    Values,
    Lambdas,
}

impl<'a> Checker<'a> {
    /// Checks arguments ahead of the choice, with as much of an expected type as all overloads agree on.
    pub(super) fn check_early(
        &mut self,
        callable: &Callable,
        terms: &[TermId],
        steps: &mut Steps<'a>,
        level: usize,
        at: usize,
        round: Round,
    ) {
        let lambdas = round == Round::Lambdas;
        let is_due =
            |arg: &Argument| !matches!(arg.value, Operand::Typed(_)) && arg.value.awaits_parameters() == lambdas;
        if steps[at].explicit().is_none_or(|list| !list.args.iter().any(is_due)) {
            return;
        }
        let formals = terms.iter().map(|&term| {
            self.probe(|this| {
                let mut instance = this.instance(callable, term, steps, level + 1, OwnParams::Inferred);
                this.constrain(&instance, steps, Fit::Adapted);
                let formals = instance.formals.pop().unwrap_or_default();
                formals.iter().map(|formal| this.known_part(formal)).collect::<Vec<_>>()
            })
        });
        let formals: Vec<_> = formals.collect();
        let Step::Values(list) = &mut steps[at] else { return };
        for (index, arg) in list.args.iter_mut().enumerate().filter(|(_, arg)| is_due(arg)) {
            let candidates: Option<Vec<_>> =
                formals.iter().map(|formals| formals.get(index).cloned().flatten()).collect();
            let hint = candidates.and_then(|candidates| self.common_hint(&candidates, callable.name.span));
            // An unknown expected type keeps the argument's own type arguments open until the choice is made.
            if let Some(hint) = hint.or_else(|| (!lambdas).then(|| self.solver.unknown_type_variable(arg.value.span())))
            {
                arg.value = Operand::Typed(self.infer_operand(arg.value.take(), Some(&hint)));
            }
        }
    }

    pub(super) fn suits_lambdas(&mut self, callable: &Callable, term: TermId, steps: &Steps<'a>, level: usize) -> bool {
        let Some(list) = steps
            .iter()
            .filter_map(Step::explicit)
            .nth(level)
            .filter(|list| list.args.iter().any(|arg| arg.value.awaits_parameters()))
        else {
            return true;
        };
        self.probe(|this| {
            let formals =
                this.instance(callable, term, steps, level + 1, OwnParams::Inferred).formals.pop().unwrap_or_default();
            formals.iter().zip(&list.args).filter(|(_, arg)| arg.value.awaits_parameters()).all(|(formal, arg)| {
                let arity = match arg.value {
                    Operand::Written(expr) => match function_literal(expr).map(|literal| &literal.kind) {
                        Some(ast::ExprKind::Lambda { params, .. }) => Some(params.len()),
                        _ => None,
                    },
                    _ => Some(1),
                };
                let Some(function) = this.expected_function(formal, FunctionStyle::Plain) else {
                    return arity.is_none() && this.expected_partial_function(formal).is_some();
                };
                let untupled = function
                    .params
                    .first()
                    .and_then(|only| this.tuple_elements(only))
                    .map(|(_, elements)| elements.len());
                arity.is_none_or(|arity| {
                    arity == function.params.len() || function.params.len() == 1 && untupled == Some(arity)
                })
            })
        })
    }

    /// The type if it is free of variables, or, for a function, with `Nothing` for a result that is not.
    fn known_part(&mut self, formal: &Type) -> Option<Type> {
        let mut ty = self.solver.head(formal);
        let is_partial = self.expected_partial_function(&ty).is_some();
        match &mut ty.shape {
            Shape::Function(function) => {
                function.params.iter().for_each(|(_, param)| self.solve_from_below(param));
                if self.solver.is_open(&function.result) {
                    Rc::make_mut(function).result = Type::NOTHING;
                }
            }
            Shape::Class(_, args) if is_partial => *args = Rc::new([args[0].clone(), Type::NOTHING]),
            _ => {}
        }
        (!self.solver.is_open(&ty)).then(|| self.solver.resolve(&ty))
    }

    fn common_hint(&mut self, candidates: &[Type], span: Span) -> Option<Type> {
        let without_result = |this: &Self, ty: &Type, result: Type| match &ty.shape {
            Shape::Function(function) => {
                Some(Type::new(Shape::Function(Rc::new(FunctionType { result, ..(**function).clone() }))))
            }
            _ => this.expected_partial_function(ty).map(|(class, args)| Type::class(class, [args[0].clone(), result])),
        };
        let first = candidates.first()?;
        let Some(pattern) = without_result(self, first, Type::NOTHING) else {
            return candidates.iter().all(|other| self.solver.same_type(first, other)).then(|| first.clone());
        };
        if !candidates.iter().all(|other| {
            without_result(self, other, Type::NOTHING).is_some_and(|other| self.solver.same_type(&pattern, &other))
        }) {
            return None;
        }
        let result = self.solver.unknown_type_variable(span);
        without_result(self, first, result)
    }
}
