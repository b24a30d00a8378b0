//! Choosing among the definitions that share a name.
//!
//! No argument is checked twice. Overloads are first told apart by the form of the arguments alone. Only if several
//! remain are the arguments checked, lambdas last, and the most specific overload that accepts their types wins.
//!
//! For `kind(3, size)` with `size: Long`, and the overloads
//!
//! ```text
//! def kind(a: Int)                 // dropped for its form: one parameter
//! def kind(a: String, b: Long)     // dropped for its types
//! def kind(a: Any, b: Any)
//! def kind(a: Long, b: Long)       // accepts the `Int` by widening it
//! ```
//!
//! the last wins, since the third would accept two `Long`s and not the other way round. An overload that needs a
//! conversion of the library's counts only if none does without.

use super::ArgumentList;
use super::arguments::assign_arguments;
use super::overload_hints::Round;
use crate::call::{Callable, Operand, Reference, Step, Steps};
use crate::checker::Checker;
use crate::expr::Fit;
use crate::infer::{Solving, Substitution, Subtyping};
use crate::symbols::{Target, TermId, Terms};
use crate::tree::Expr;
use crate::types::{FunctionStyle, Shape, Type};
use capc_core::Builtin;
use capc_span::{Diagnostic, Span, codes};

/// An overload with its type parameters as variables, and the parameter type for each argument of the first lists.
pub(super) struct Instance {
    pub formals: Vec<Vec<Type>>,
    /// A function from the parameters of the next clause to `Nothing`.
    remaining: Option<Type>,
    substitution: Substitution,
}

/// What becomes of an overload's own type parameters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum OwnParams {
    Rigid,
    Inferred,
}

impl<'a> Checker<'a> {
    /// Gives `None` after an error. Checks some of the arguments in `steps` on the way.
    pub(super) fn choose_overload(
        &mut self,
        callable: &Callable,
        steps: &mut Steps<'a>,
        expected: Option<&Type>,
        span: Span,
    ) -> Option<TermId> {
        let mut terms = callable.terms.clone();
        if let [only] = terms[..] {
            return Some(only);
        }
        if let Some(Step::Types(types, _)) = steps.front() {
            narrow(&mut terms, |term| {
                let signature = self.signature(term);
                [0, signature.leading_type_params]
                    .iter()
                    .any(|leading| signature.type_params.len() == leading + types.len())
            });
        }
        let lists: Vec<_> = (0..steps.len()).filter(|&index| steps[index].explicit().is_some()).collect();
        for (level, &at) in lists.iter().enumerate() {
            if terms.len() > 1 && !self.narrow_by_list(callable, &mut terms, steps, level, at) {
                self.report_no_overload(callable, &callable.terms, steps[at].explicit(), "takes these arguments", span);
                return None;
            }
        }
        if terms.len() > 1 {
            self.narrow_by_remaining_clauses(callable, &mut terms, steps, lists.len(), expected);
        }
        if terms.len() > 1 {
            let applicable = terms.clone();
            self.narrow_to_most_specific(callable, &mut terms, steps, lists.len());
            if let Some(expected) = self.solver.firm(expected) {
                self.reconsider_by_result(callable, &mut terms, applicable, steps, expected);
            }
        }
        let is_undecidable =
            steps.iter().filter_map(Step::explicit).flat_map(|list| &list.args).any(|arg| match &arg.value {
                Operand::Typed(value) => matches!(self.solver.shape(&value.ty), Shape::Error | Shape::Nothing),
                _ => true,
            });
        if terms.len() > 1
            && !is_undecidable
            && !expected.is_some_and(Type::is_error)
            && self.sources.is_user_code(self.symbols[terms[0]].span)
        {
            self.report_no_overload(callable, &terms, None, "fits better than the others", span);
            return None;
        }
        Some(terms[0])
    }

    /// Uses the explicit list number `level`, which is `steps[at]`. Fails if no overload accepts it.
    fn narrow_by_list(
        &mut self,
        callable: &Callable,
        terms: &mut Terms,
        steps: &mut Steps<'a>,
        level: usize,
        at: usize,
    ) -> bool {
        let Step::Values(list) = &mut steps[at] else { return true };
        if !narrow(terms, |term| self.positions(term, level, list).is_some()) {
            // The list may be meant for the result of an overload without such a clause.
            if narrow(terms, |term| self.signature(term).explicit_clauses().count() <= level) {
                return true;
            }
            let arity = list.args.len();
            let takes_tuple = |term: TermId| {
                let signature = self.signature(term);
                let params =
                    signature.explicit_clauses().nth(level).map_or(&[][..], |clause| signature.params_of(clause));
                let (substitution, _) = self.receiver_substitution(term, callable.receiver.as_ref());
                params.first().is_some_and(|only| {
                    let ty = self.solver.substitute(&only.ty.ty, &substitution);
                    self.may_be_tuple(&ty, arity)
                })
            };
            if !list.can_be_tuple() || !narrow(terms, takes_tuple) {
                return false;
            }
            list.make_tuple();
            if !narrow(terms, |term| self.positions(term, level, list).is_some()) {
                return false;
            }
        }
        narrow(terms, |term| self.suits_lambdas(callable, term, steps, level));
        for round in [Round::Values, Round::Lambdas] {
            if terms.len() > 1 {
                self.check_early(callable, terms, steps, level, at, round);
                let fits = [Fit::Exact, Fit::Adapted]
                    .into_iter()
                    .any(|fit| narrow(terms, |term| self.accepts(callable, term, steps, level + 1, fit)));
                if !fits {
                    return false;
                }
            }
        }
        true
    }

    fn positions(&mut self, term: TermId, level: usize, list: &ArgumentList) -> Option<Vec<usize>> {
        let signature = self.signature(term);
        let clause = signature.explicit_clauses().nth(level)?;
        let positions = assign_arguments(signature.params_of(clause), &list.args, |index| {
            self.default_of(term, clause.start + index).is_some()
        });
        Some(positions.ok()?.into_iter().map(|index| clause.start + index).collect())
    }

    /// Covers the first `levels` explicit lists, as far as the overload has clauses for them.
    pub(super) fn instance(
        &mut self,
        callable: &Callable,
        term: TermId,
        steps: &Steps<'a>,
        levels: usize,
        own_params: OwnParams,
    ) -> Instance {
        let signature = self.signature(term);
        let is_constructor = matches!(self.symbols[term].target, Target::Constructor(_));
        let receiver = callable.outer.as_ref().filter(|_| is_constructor).or(callable.receiver.as_ref());
        let (mut substitution, fixed) = self.receiver_substitution(term, receiver);
        let mut params = &signature.type_params[fixed..];
        let written = match (&callable.types, steps.front()) {
            (Some(types), _) => types.iter().map(|arg| arg.ty.clone()).collect(),
            (_, Some(Step::Types(types, _))) => types.iter().map(|ty| self.type_or_set(ty)).collect(),
            _ => Vec::new(),
        };
        if let Some(split) = params.len().checked_sub(written.len()) {
            substitution.extend(params[split..].iter().map(|param| param.var), written);
            params = &params[..split];
        }
        if own_params == OwnParams::Inferred {
            self.instantiate(params, &mut substitution, callable.name.span);
        }
        let mut formals = Vec::new();
        for (level, list) in steps.iter().filter_map(Step::explicit).take(levels).enumerate() {
            let Some(positions) = self.positions(term, level, list) else { break };
            let types = positions.into_iter().zip(&list.args).map(|(index, arg)| {
                let param = &signature.params[index];
                let ty = param.repeated.as_ref().filter(|_| !arg.spread).unwrap_or(&param.ty.ty);
                self.solver.substitute(ty.by_name_result().unwrap_or(ty), &substitution)
            });
            formals.push(types.collect());
        }
        let remaining = signature.explicit_clauses().nth(levels).map(|clause| {
            let params: Vec<_> = signature
                .params_of(clause)
                .iter()
                .map(|param| self.solver.substitute(&param.ty.ty, &substitution))
                .collect();
            Type::function(FunctionStyle::Plain, params, Type::NOTHING)
        });
        Instance { formals, remaining, substitution }
    }

    /// Whether the overload accepts those arguments of the first lists that are checked already.
    fn accepts(&mut self, callable: &Callable, term: TermId, steps: &Steps<'a>, levels: usize, fit: Fit) -> bool {
        self.probe(|this| {
            let instance = this.instance(callable, term, steps, levels, OwnParams::Inferred);
            this.constrain(&instance, steps, fit)
        })
    }

    pub(super) fn constrain(&mut self, instance: &Instance, steps: &Steps<'a>, fit: Fit) -> bool {
        let args = steps.iter().filter_map(Step::explicit).flat_map(|list| &list.args);
        instance.formals.iter().flatten().zip(args).all(|(formal, arg)| match &arg.value {
            Operand::Typed(value) if fit == Fit::Adapted => self.weakly_conforms(value, formal),
            Operand::Typed(value) => {
                let precise = self.precise_type(value);
                self.conforms(&value.ty, formal) || self.conforms(&precise, formal) || self.widens_to(&value.ty, formal)
            }
            _ => true,
        })
    }

    /// Prefers the overloads that need no more arguments, or those that the expected function would supply.
    fn narrow_by_remaining_clauses(
        &mut self,
        callable: &Callable,
        terms: &mut Terms,
        steps: &Steps<'a>,
        levels: usize,
        expected: Option<&Type>,
    ) {
        let function = expected.and_then(|expected| self.expected_function(expected, FunctionStyle::Plain));
        if let Some(function) = function {
            function.params.iter().for_each(|param| self.solve_from_below(param));
            let wanted = Type::function(FunctionStyle::Plain, function.params.clone(), Type::NOTHING);
            let offers = |this: &mut Self, term, test: fn(&mut Self, &Type, &Type) -> bool| {
                this.probe(|this| {
                    this.instance(callable, term, steps, levels, OwnParams::Inferred)
                        .remaining
                        .is_some_and(|offered| test(this, &offered, &wanted))
                })
            };
            if narrow(terms, |term| offers(self, term, Self::unify))
                || narrow(terms, |term| offers(self, term, Self::conforms))
                || narrow(terms, |term| {
                    self.signature(term)
                        .explicit_clauses()
                        .nth(levels)
                        .is_some_and(|clause| clause.end - clause.start == function.params.len())
                })
            {
                terms.truncate(1);
                return;
            }
        }
        let _ = narrow(terms, |term| self.signature(term).explicit_clauses().count() <= levels)
            || narrow(terms, |term| {
                self.signature(term).explicit_clauses().skip(levels).all(|clause| clause.start == clause.end)
            });
    }

    fn narrow_to_most_specific(&mut self, callable: &Callable, terms: &mut Terms, steps: &Steps<'a>, levels: usize) {
        // A later list only breaks a tie.
        for levels in 1..=levels {
            let all = terms.clone();
            narrow(terms, |term| {
                !all.iter().any(|&other| {
                    other != term
                        && self.is_as_specific(callable, other, term, steps, levels)
                        && !self.is_as_specific(callable, term, other, steps, levels)
                })
            });
        }
        let supplied: usize = steps.iter().filter_map(Step::explicit).map(|list| list.args.len()).sum();
        narrow(terms, |term| self.signature(term).params.iter().all(|param| param.repeated.is_none()));
        narrow(terms, |term| {
            self.signature(term).explicit_clauses().map(|clause| clause.end - clause.start).sum::<usize>() == supplied
        });
        narrow(terms, |term| !matches!(self.symbols[term].target, Target::Constructor(_)));
        narrow(terms, |term| self.signature(term).type_params.is_empty());
        let all = terms.clone();
        narrow(terms, |term| all.iter().all(|&other| self.owner_derives(term, other)));
    }

    /// If no chosen overload gives the expected type, chooses again among the `applicable` ones that do.
    fn reconsider_by_result(
        &mut self,
        callable: &Callable,
        terms: &mut Terms,
        mut applicable: Terms,
        steps: &Steps<'a>,
        expected: &Type,
    ) {
        let levels = steps.iter().filter_map(Step::explicit).count();
        let mut may_suit = |term: TermId| {
            let Some(result) = self.declared_result(term) else { return true };
            self.signature(term).explicit_clauses().count() != levels
                || self.probe(|this| {
                    let instance = this.instance(callable, term, steps, levels, OwnParams::Inferred);
                    let ty = this.solver.substitute(&result.ty, &instance.substitution);
                    this.weakly_conforms(&Expr { ty, ..Expr::error(Span::NONE) }, expected)
                })
        };
        if !narrow(terms, &mut may_suit)
            && narrow(&mut applicable, may_suit)
            && self.builtin_of(expected) != Some(Builtin::Unit)
        {
            *terms = applicable;
            self.narrow_to_most_specific(callable, terms, steps, levels);
        }
    }

    /// Whether `other` would accept arguments of the parameter types of `term`.
    fn is_as_specific(
        &mut self,
        callable: &Callable,
        term: TermId,
        other: TermId,
        steps: &Steps<'a>,
        levels: usize,
    ) -> bool {
        self.probe(|this| {
            let (own, others) = (
                this.instance(callable, term, steps, levels, OwnParams::Rigid),
                this.instance(callable, other, steps, levels, OwnParams::Inferred),
            );
            own.formals
                .iter()
                .flatten()
                .zip(others.formals.iter().flatten())
                .all(|(own, others)| this.weakly_conforms(&Expr { ty: own.clone(), ..Expr::error(Span::NONE) }, others))
        })
    }

    /// Whether some overload accepts the first explicit list. Checks its arguments to find out.
    pub(super) fn has_fitting_overload(&mut self, callable: &Callable, steps: &mut Steps<'a>) -> bool {
        let Some(at) = steps.iter().position(|step| step.explicit().is_some()) else { return true };
        let level = usize::from(callable.has_subject);
        let Some(list) = steps.get(at + level).and_then(Step::explicit) else { return true };
        let mut terms = callable.terms.clone();
        if terms.iter().any(|&term| self.signature(term).explicit_clauses().count() <= level) {
            return true;
        }
        if !narrow(&mut terms, |term| self.positions(term, level, list).is_some()) {
            return false;
        }
        self.check_early(callable, &terms, steps, level, at + level, Round::Values);
        terms.iter().any(|&term| {
            self.suits_lambdas(callable, term, steps, level)
                && self.accepts(callable, term, steps, level + 1, Fit::Adapted)
        })
    }

    pub fn accepts_operand(&mut self, reference: &Reference, operand: &Expr) -> bool {
        let Reference::Callable(callable) = reference else { return false };
        let stand_in = |value: &Expr| Operand::Typed(Expr { ty: value.ty.clone(), ..Expr::error(value.span) });
        let is_builtin = self.symbols[callable.terms[0]].header().is_some_and(|header| header.builtin.is_some());
        let subject = callable.subject.as_ref().or(callable.receiver.as_ref().filter(|_| is_builtin));
        let steps: Steps =
            subject.into_iter().chain([operand]).map(|value| Step::operands([stand_in(value)], value.span)).collect();
        callable.terms.iter().any(|&term| self.accepts(callable, term, &steps, steps.len(), Fit::Adapted))
    }

    fn report_no_overload(
        &mut self,
        callable: &Callable,
        terms: &[TermId],
        list: Option<&ArgumentList>,
        problem: &str,
        span: Span,
    ) {
        let name = callable.name;
        let mut error =
            Diagnostic::error(codes::OVERLOAD, name.span, format!("no overload of `{}` {problem}", name.name));
        if let Some(list) = list {
            let shown = list.args.iter().map(|arg| match &arg.value {
                Operand::Typed(value) => self.show(&value.ty, span),
                _ => "…".into(),
            });
            error = error.label(list.span, format!("the arguments are ({})", shown.collect::<Vec<_>>().join(", ")));
        }
        for &term in terms.iter().take(8) {
            error = error.note(format!("there is `{}`", self.show_term(term, span)));
        }
        self.reports.add(error);
    }
}

/// Keeps the terms that pass the test, if any does.
fn narrow(terms: &mut Terms, mut test: impl FnMut(TermId) -> bool) -> bool {
    let passed: Terms = terms.iter().copied().filter(|&term| test(term)).collect();
    let any = !passed.is_empty();
    if any {
        *terms = passed;
    }
    any
}
