//! Choosing among the definitions that share a name.
//!
//! No argument is checked twice. Overloads are first told apart by the form of the arguments alone. Only if several
//! remain are the arguments checked, lambdas last, and the most specific overload that accepts their types wins.

use super::ArgumentList;
use super::arguments::assign_arguments;
use crate::expr::function_literal;
use crate::prelude::*;

/// An overload with its type parameters as variables, and the parameter type for each argument of the first lists.
struct Instance {
    formals: Vec<Vec<Type>>,
    /// A function from the parameters of the next clause to `Nothing`.
    remaining: Option<Type>,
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
            self.narrow_to_most_specific(callable, &mut terms, steps, lists.len());
        }
        let is_undecidable =
            steps.iter().filter_map(Step::explicit).flat_map(|list| &list.args).any(|arg| match &arg.value {
                Operand::Typed(value) => matches!(self.shape(&value.ty), Shape::Error | Shape::Nothing),
                _ => true,
            });
        if terms.len() > 1
            && !is_undecidable
            && !expected.is_some_and(Type::is_error)
            && self.sources.is_user_code(self.terms[terms[0]].span)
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
            if !list.can_be_tuple() {
                return false;
            }
            list.make_tuple();
            if !narrow(terms, |term| self.positions(term, level, list).is_some()) {
                return false;
            }
        }
        narrow(terms, |term| self.suits_lambdas(callable, term, steps, level));
        for lambdas in [false, true] {
            if terms.len() > 1 {
                self.check_early(callable, terms, steps, level, at, lambdas);
                let fits = [false, true]
                    .into_iter()
                    .any(|weakly| narrow(terms, |term| self.accepts(callable, term, steps, level + 1, weakly)));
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

    /// Covers the first `levels` explicit lists, as far as the overload has clauses for them. If `is_rigid`, the
    /// overload's own type parameters stay as they are.
    fn instance(
        &mut self,
        callable: &Callable,
        term: TermId,
        steps: &Steps<'a>,
        levels: usize,
        is_rigid: bool,
    ) -> Instance {
        let signature = self.signature(term);
        let is_constructor = matches!(self.terms[term].target, Target::Constructor(_));
        let receiver = callable.outer.as_ref().filter(|_| is_constructor).or(callable.receiver.as_ref());
        let (mut substitution, fixed) = self.receiver_substitution(term, receiver);
        let mut params = &signature.type_params[fixed..];
        let written = match (&callable.types, steps.front()) {
            (Some(types), _) => types.iter().map(|arg| arg.ty.clone()).collect(),
            (_, Some(Step::Types(types, _))) => types.iter().map(|ty| self.written_type(ty)).collect(),
            _ => Vec::new(),
        };
        if let Some(split) = params.len().checked_sub(written.len()) {
            substitution.extend(params[split..].iter().map(|param| param.var), written);
            params = &params[..split];
        }
        if !is_rigid {
            self.instantiate(params, &mut substitution, callable.name.span);
        }
        let mut formals = Vec::new();
        for (level, list) in steps.iter().filter_map(Step::explicit).take(levels).enumerate() {
            let Some(positions) = self.positions(term, level, list) else { break };
            let types = positions.into_iter().zip(&list.args).map(|(index, arg)| {
                let param = &signature.params[index];
                let ty = param.repeated.as_ref().filter(|_| !arg.spread).unwrap_or(&param.ty.ty);
                self.substitute(ty.by_name_result().unwrap_or(ty), &substitution)
            });
            formals.push(types.collect());
        }
        let remaining = signature.explicit_clauses().nth(levels).map(|clause| {
            let params: Vec<_> =
                signature.params_of(clause).iter().map(|param| self.substitute(&param.ty.ty, &substitution)).collect();
            Type::function(FunctionStyle::Plain, params, Type::NOTHING)
        });
        Instance { formals, remaining }
    }

    /// Whether the overload accepts those arguments of the first lists that are checked already.
    fn accepts(&mut self, callable: &Callable, term: TermId, steps: &Steps<'a>, levels: usize, weakly: bool) -> bool {
        self.probe(|this| {
            let instance = this.instance(callable, term, steps, levels, false);
            this.constrain(&instance, steps, weakly)
        })
    }

    fn constrain(&mut self, instance: &Instance, steps: &Steps<'a>, weakly: bool) -> bool {
        let args = steps.iter().filter_map(Step::explicit).flat_map(|list| &list.args);
        instance.formals.iter().flatten().zip(args).all(|(formal, arg)| match &arg.value {
            Operand::Typed(value) if weakly => self.weakly_conforms(value, formal),
            Operand::Typed(value) => {
                let precise = self.precise_type(value);
                self.conforms(&value.ty, formal) || self.conforms(&precise, formal)
            }
            _ => true,
        })
    }

    fn suits_lambdas(&mut self, callable: &Callable, term: TermId, steps: &Steps<'a>, level: usize) -> bool {
        let Some(list) = steps
            .iter()
            .filter_map(Step::explicit)
            .nth(level)
            .filter(|list| list.args.iter().any(|arg| arg.value.awaits_parameters()))
        else {
            return true;
        };
        self.probe(|this| {
            let formals = this.instance(callable, term, steps, level + 1, false).formals.pop().unwrap_or_default();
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

    /// Checks arguments ahead of the choice, with as much of an expected type as all overloads agree on.
    fn check_early(
        &mut self,
        callable: &Callable,
        terms: &[TermId],
        steps: &mut Steps<'a>,
        level: usize,
        at: usize,
        lambdas: bool,
    ) {
        let is_due =
            |arg: &Argument| !matches!(arg.value, Operand::Typed(_)) && arg.value.awaits_parameters() == lambdas;
        if steps[at].explicit().is_none_or(|list| !list.args.iter().any(is_due)) {
            return;
        }
        let formals = terms.iter().map(|&term| {
            self.probe(|this| {
                let mut instance = this.instance(callable, term, steps, level + 1, false);
                this.constrain(&instance, steps, true);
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
            if let Some(hint) = hint.or_else(|| (!lambdas).then(|| self.unknown_type_variable(arg.value.span()))) {
                arg.value = Operand::Typed(self.infer_operand(arg.value.take(), Some(&hint)));
            }
        }
    }

    /// The type if it is free of variables, or, for a function, with `Nothing` for a result that is not.
    fn known_part(&mut self, formal: &Type) -> Option<Type> {
        let mut ty = self.head(formal);
        let is_partial = self.expected_partial_function(&ty).is_some();
        match &mut ty.shape {
            Shape::Function(function) => {
                function.params.iter().for_each(|(_, param)| self.solve_from_below(param));
                if self.is_open(&function.result) {
                    Rc::make_mut(function).result = Type::NOTHING;
                }
            }
            Shape::Class(_, args) if is_partial => *args = Rc::new([args[0].clone(), Type::NOTHING]),
            _ => {}
        }
        (!self.is_open(&ty)).then(|| self.resolve(&ty))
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
            return candidates.iter().all(|other| self.same_type(first, other)).then(|| first.clone());
        };
        if !candidates.iter().all(|other| {
            without_result(self, other, Type::NOTHING).is_some_and(|other| self.same_type(&pattern, &other))
        }) {
            return None;
        }
        let result = self.unknown_type_variable(span);
        without_result(self, first, result)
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
                    this.instance(callable, term, steps, levels, false)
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
        let all = terms.clone();
        narrow(terms, |term| {
            !all.iter().any(|&other| {
                other != term
                    && self.is_as_specific(callable, other, term, steps, levels)
                    && !self.is_as_specific(callable, term, other, steps, levels)
            })
        });
        let supplied: usize = steps.iter().filter_map(Step::explicit).map(|list| list.args.len()).sum();
        narrow(terms, |term| self.signature(term).params.iter().all(|param| param.repeated.is_none()));
        narrow(terms, |term| {
            self.signature(term).explicit_clauses().map(|clause| clause.end - clause.start).sum::<usize>() == supplied
        });
        narrow(terms, |term| !matches!(self.terms[term].target, Target::Constructor(_)));
        narrow(terms, |term| self.signature(term).type_params.is_empty());
        let all = terms.clone();
        narrow(terms, |term| all.iter().all(|&other| self.owner_derives(term, other)));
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
                this.instance(callable, term, steps, levels, true),
                this.instance(callable, other, steps, levels, false),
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
        self.check_early(callable, &terms, steps, level, at + level, false);
        terms.iter().any(|&term| {
            self.suits_lambdas(callable, term, steps, level) && self.accepts(callable, term, steps, level + 1, true)
        })
    }

    pub fn accepts_operand(&mut self, reference: &Reference, operand: &Expr) -> bool {
        let Reference::Callable(callable) = reference else { return false };
        let stand_in = |value: &Expr| Operand::Typed(Expr { ty: value.ty.clone(), ..Expr::error(value.span) });
        let is_builtin = self.terms[callable.terms[0]].header().is_some_and(|header| header.builtin.is_some());
        let subject = callable.subject.as_ref().or(callable.receiver.as_ref().filter(|_| is_builtin));
        let steps: Steps =
            subject.into_iter().chain([operand]).map(|value| Step::operands([stand_in(value)], value.span)).collect();
        callable.terms.iter().any(|&term| self.accepts(callable, term, &steps, steps.len(), true))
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
        self.report(error);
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
