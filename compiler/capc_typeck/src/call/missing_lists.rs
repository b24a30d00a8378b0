//! Calls whose argument lists are not the declared ones: optional `()`, and defs used as functions.

use super::apply::Call;
use crate::call::{Operand, Step, Steps};
use crate::checker::Checker;
use crate::declare::polymorphic_type;
use crate::expr::{LambdaParam, Uses};
use crate::infer::{Solving, Substitution, Subtyping};
use crate::symbols::{Clause, Target, TermId, ident, param_types};
use crate::tree::{Annotation, Expr, ExprKind, Function};
use crate::types::{FunctionStyle, FunctionType, Shape, Type};
use capc_core::Builtin;
use capc_span::{Diagnostic, Span, codes};
use std::rc::Rc;

impl<'a> Checker<'a> {
    /// Many of the library's methods come from Java, where `()` is optional.
    pub(super) fn drop_optional_parentheses(&mut self, term: Option<TermId>, result: &Type, steps: &mut Steps<'a>) {
        let is_empty_list = |step: &Step| step.explicit().is_some_and(|list| list.args.is_empty());
        if let Some(term) = term
            && steps.front().is_some_and(is_empty_list)
            && !matches!(self.solver.upper_bound(result).shape, Shape::Function(_) | Shape::Infer(_))
            && self.solver.class_of(result).is_none_or(|class| {
                let applies = self.accessible_members(class, "apply".into());
                applies
                    .iter()
                    .all(|&apply| self.signature(apply).params.first().is_some_and(|param| param.repeated.is_none()))
            })
            && self.symbols[term].header().is_some()
            && self.comes_from_library(term)
        {
            steps.pop_front();
        }
    }

    pub fn comes_from_library(&mut self, term: TermId) -> bool {
        let is_library = |this: &Self, term: TermId| !this.sources.is_user_code(this.symbols[term].span);
        is_library(self, term) || self.overridden(term).into_iter().any(|other| is_library(self, other))
    }

    /// Scala lets an ordinary list fill an `implicit` clause, and declares its library's orderings in such clauses.
    pub(super) fn takes_plain_list(&self, call: &Call, clause: Clause) -> bool {
        call.signature.clauses[call.next_clause..].iter().all(|later| later.using)
            && self.is_implicit_clause(call, clause)
    }

    fn is_implicit_clause(&self, call: &Call, clause: Clause) -> bool {
        let (Some(term), Some(first)) = (call.term, call.signature.params_of(clause).first()) else { return false };
        if first.span.is_none() {
            return false;
        }
        if self.sources.is_user_code(self.symbols[term].span) {
            let header = match self.symbols[term].target {
                Target::Constructor(class) => Some(self.symbols[class].header),
                _ => self.symbols[term].header(),
            };
            let clauses = header.map_or(&[][..], |header| header.clauses);
            return clauses.iter().any(|written| written.implicit && written.span.contains(first.span));
        }
        let class = self.solver.class_of(&first.ty.ty);
        ["Ordering", "Numeric"].iter().any(|name| self.fetched_class(name) == class)
    }

    /// Whether the steps are exactly the lists that the call needs, so that its result is that of the whole expression.
    pub(super) fn uses_up(&self, call: &Call, steps: &Steps<'a>) -> bool {
        let (supplied, needed) =
            (steps.iter().filter_map(Step::explicit).count(), call.signature.explicit_clauses().count());
        supplied == needed
            || supplied == needed + 1
                && call.signature.clauses.last().is_some_and(|&last| last.using && self.is_implicit_clause(call, last))
    }

    pub(super) fn may_omit_parentheses(
        &mut self,
        call: &Call,
        clause: Clause,
        steps: &Steps<'a>,
        expected: Option<&Type>,
    ) -> bool {
        let wants_thunk = expected
            .and_then(|expected| self.expected_function(expected, FunctionStyle::Plain))
            .is_some_and(|function| function.params.is_empty());
        let Some(term) = call.term.filter(|_| clause.start == clause.end && !wants_thunk) else { return false };
        let is_implied = self.symbols.constructor_among(&[term]).is_some_and(|class| {
            self.symbols[class].header.clauses.iter().all(|clause| clause.using) && !call.signature.params.is_empty()
        });
        let is_optional = is_implied || self.comes_from_library(term) || self.universal_result(term).is_some();
        if steps.is_empty() && !is_optional && !expected.is_some_and(Type::is_error) {
            let (name, after) = (call.callable.name, Span { start: call.span.end, ..call.span });
            let warning = Diagnostic::warning(
                codes::MISSING_PARENTHESES,
                name.span,
                format!("`{}` is called here without its `()`", name.name),
            );
            self.reports.add(warning.fix("add the parentheses", after, "()"));
        }
        true
    }

    /// Makes a function of a call that lacks the arguments for `clause`.
    pub(super) fn eta_expand(&mut self, mut call: Call, clause: Clause, expected: Option<&Type>) -> Expr {
        self.evaluate_so_far(&mut call, Uses::One);
        let prelude = std::mem::take(&mut call.prelude);
        let function = match expected.map(|expected| self.solver.guide(expected).shape) {
            Some(Shape::Function(wanted)) if !wanted.type_params.is_empty() && wanted.style == FunctionStyle::Plain => {
                self.expand_polymorphically(call, clause, &wanted)
            }
            _ => self.expand_plainly(call, clause, expected),
        };
        function.after(prelude)
    }

    /// `f` as `[A] => (x: A) => f(x)`.
    fn expand_polymorphically(&mut self, call: Call, clause: Clause, wanted: &FunctionType) -> Expr {
        let mut type_params = wanted.type_params.clone();
        for param in &mut type_params {
            param.var = self.solver.declare_param(self.solver.param_name(param.var));
        }
        let renaming = Substitution::new(&wanted.type_params, &param_types(&type_params));
        for param in &mut type_params {
            param.lower = self.solver.substitute(&param.lower, &renaming);
            param.upper = self.solver.substitute(&param.upper, &renaming);
            self.solver.set_bounds(param.var, (param.lower.clone(), param.upper.clone()));
        }
        let plain = Type::new(Shape::Function(Rc::new(FunctionType { type_params: Vec::new(), ..wanted.clone() })));
        let (plain, mark) = (self.solver.substitute(&plain, &renaming), call.mark);
        let function = self.expand_plainly(call, clause, Some(&plain));
        let function = self.coerce(function, &plain);
        self.settle(mark);
        let ty = polymorphic_type(type_params.clone(), self.solver.resolve(&function.ty));
        let ExprKind::Lambda(lambda) = function.kind else { return function };
        Expr::new(ExprKind::Lambda(Box::new(Function { type_params, ..*lambda })), ty, function.span)
    }

    fn expand_plainly(&mut self, mut call: Call, clause: Clause, expected: Option<&Type>) -> Expr {
        let span = call.span;
        let function = expected.and_then(|expected| self.expected_function(expected, FunctionStyle::Plain));
        if function.is_none()
            && let Some(expected) = self.solver.firm(expected)
            && !self.could_conform(&self.library.builtin(Builtin::AnyRef), expected)
            && !matches!(self.solver.shape(expected), Shape::Function(_))
        {
            return self.refuse_missing_list(&call);
        }
        let signature = call.signature.clone();
        let mut formals = signature.params_of(clause);
        if let Some(function) = function.as_ref().filter(|function| function.params.len() < formals.len())
            && let count = function.params.len()
            && function
                .params
                .first()
                .and_then(|only| self.tuple_elements(only))
                .is_none_or(|(_, elements)| elements.len() != formals.len())
            && (count..formals.len())
                .all(|index| call.term.is_some_and(|term| self.default_of(term, clause.start + index).is_some()))
        {
            formals = &formals[..count];
        }
        let is_repeated = formals.last().is_some_and(|param| param.repeated.is_some());
        let mut params: Vec<_> = formals
            .iter()
            .map(|param| {
                let ty = self.solver.substitute(&param.ty.ty, &call.substitution);
                let fallback =
                    Some(if call.term.is_some() { self.parameter_like(ty) } else { Annotation::inferred(ty) });
                LambdaParam { fallback, ..LambdaParam::untyped(ident("argument$", span)) }
            })
            .collect();
        let seq = self.fetched_class("Seq");
        let spreads = is_repeated
            && function.as_ref().is_none_or(|function| {
                function.params.len() == formals.len()
                    && function
                        .params
                        .last()
                        .is_some_and(|last| seq.is_some_and(|seq| self.args_as(last, seq).is_some()))
            });
        if let Some(function) = function
            && is_repeated
            && !spreads
        {
            params.resize_with(function.params.len(), || LambdaParam::untyped(ident("argument$", span)));
        }
        if let Some(expected) = expected
            && !self.solver.is_open(&call.result)
        {
            self.widen_accumulator(expected, &call.result);
        }
        let mut open = self.open_lambda(params, FunctionStyle::Plain, expected, span);
        let mut step = Step::operands(open.args.drain(..).map(Operand::Typed), span);
        if let Step::Values(list) = &mut step
            && let Some(last) = list.args.last_mut()
        {
            last.spread = spreads;
        }
        // The method may take the givens of an expected context function, as when it throws, or ignore them.
        let context = match &open.result {
            Some(result) if self.is_context_function(result) && !self.is_context_function(&call.result) => {
                self.open_context_function(result, span)
            }
            _ => None,
        };
        let result = context.as_ref().unwrap_or(&open).result.clone();
        if let Some(result) = &result
            && signature.clauses[call.next_clause + 1..].iter().all(|later| later.using)
        {
            self.anticipate_result(&call, result);
        }
        // Without an expected type, the variables in the parameters' types are solved by whoever takes the function.
        call.mark = self.solver.mark();
        let mut body = self.run(call, Steps::from([step]), result.as_ref());
        if let Some(context) = context {
            body = self.close_lambda(context, body);
        }
        self.close_lambda(open, body)
    }

    fn refuse_missing_list(&mut self, call: &Call) -> Expr {
        let error = Diagnostic::error(
            codes::ARGUMENTS,
            call.span,
            format!("`{}` lacks an argument list", call.callable.name.name),
        );
        let error = self.with_declaration(error, call);
        self.reports.refuse(error)
    }
}
