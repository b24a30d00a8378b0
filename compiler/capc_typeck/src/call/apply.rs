//! Running through a callee's parameter clauses, with the argument lists that the source has.

use crate::call::{Argument, Callable, Operand, Reference, Selection, Step, Steps};
use crate::checker::Checker;
use crate::expr::Uses;
use crate::infer::{Solving, Substitution};
use crate::symbols::{Parameter, Passing, Signature, Target, TermId, Terms, ident};
use crate::tree::{Annotation, Args, Expr, ExprKind, Stmt};
use crate::types::{ClassId, FunctionStyle, FunctionType, Shape, Type};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};
use std::rc::Rc;

/// A call whose arguments are being checked.
pub(super) struct Call {
    /// `None` if `callable.receiver` is a function value.
    pub term: Option<TermId>,
    pub callable: Callable,
    pub signature: Rc<Signature>,
    pub substitution: Substitution,
    pub args: Args,
    /// Runs first, and holds what had to be evaluated out of place.
    pub prelude: Vec<Stmt>,
    pub span: Span,
    pub result: Type,
    pub next_clause: usize,
    /// If several arguments became one tuple: how many, where, and how many reports there were before.
    pub tupled: Option<(usize, Span, usize)>,
    /// The variables after this mark are the call's own.
    pub mark: usize,
}

impl<'a> Checker<'a> {
    pub fn apply(&mut self, reference: Reference, mut steps: Steps<'a>, expected: Option<&Type>, span: Span) -> Expr {
        match reference {
            Reference::Value(value) => self.apply_value(value, steps, expected, span),
            Reference::Callable(callable) => self.apply_callable(*callable, steps, expected, span),
            Reference::ProductMember(receiver, name) => {
                self.apply_product_member(receiver, name, steps, expected, span)
            }
            Reference::Operator(receiver, op) => self.apply_operator(receiver, op, steps, expected, span),
            Reference::Package(_, name) => {
                self.reports.error(codes::MISPLACED, name.span, format!("`{}` is a package, not a value", name.name));
                self.abandon(steps, span)
            }
            Reference::Summon(name) => {
                let wanted = match (steps.pop_front(), self.solver.firm(expected)) {
                    (Some(Step::Types([ty], _)), _) => self.written_type(ty),
                    (None, Some(expected)) => expected.clone(),
                    _ => {
                        return self.reports.refuse(Diagnostic::error(
                            codes::TYPE_ARGUMENTS,
                            span,
                            format!("`{}` takes one type argument", name.name),
                        ));
                    }
                };
                let given = self.given(&wanted, None, name.span);
                self.apply_value(given, steps, expected, span)
            }
        }
    }

    /// Whether the reference is to a def that has a parameter clause left after `steps`.
    pub fn awaits_arguments(&mut self, reference: &Reference, steps: &Steps<'a>) -> bool {
        let Reference::Callable(callable) = reference else { return false };
        let supplied = steps.iter().filter_map(Step::explicit).count();
        callable.terms.iter().any(|&term| self.own_clause_count(callable, term) > supplied)
    }

    /// The explicit clauses, without that of the receiver.
    pub fn own_clause_count(&mut self, callable: &Callable, term: TermId) -> usize {
        let has_subject =
            callable.subject.is_some() || self.symbols[term].header().is_some_and(|header| header.builtin.is_some());
        self.signature(term).explicit_clauses().count().saturating_sub(usize::from(has_subject))
    }

    /// Whether the def would use up the next step. An `apply` that does not could be followed for ever.
    fn takes_step(&mut self, callable: &Callable, term: TermId, steps: &Steps<'a>) -> bool {
        match steps.front() {
            Some(Step::Types(..)) => !self.signature(term).type_params.is_empty(),
            Some(Step::Values(list)) if list.using => self.signature(term).clauses.iter().any(|clause| clause.using),
            _ => self.own_clause_count(callable, term) > 0,
        }
    }

    fn apply_value(&mut self, mut value: Expr, mut steps: Steps<'a>, expected: Option<&Type>, span: Span) -> Expr {
        if steps.is_empty()
            && !matches!(self.solver.shape(&value.ty), Shape::Function(function) if function.style != FunctionStyle::Plain)
        {
            return value;
        }
        value.ty = self.force(&value.ty);
        let name = self.name_of_function(&value);
        match self.solver.upper_bound(&value.ty).shape {
            Shape::Error => self.abandon(steps, span),
            Shape::Class(class, elements)
                if self.is_tuple_class(class)
                    && let Some(index) = constant_index(&steps).filter(|&index| index < elements.len()) =>
            {
                steps.pop_front();
                let element = self.tuple_element(value, index);
                self.apply_value(element, steps, expected, span)
            }
            Shape::Function(function) => self.call_function(value, &function, steps, expected, span),
            _ => match self.try_select(value, ident("apply", name.span)) {
                Selection::Found(Reference::Callable(mut callable))
                    if callable.terms.iter().any(|&term| self.takes_step(&callable, term, &steps)) =>
                {
                    callable.terms = callable
                        .terms
                        .iter()
                        .copied()
                        .filter(|&term| self.takes_step(&callable, term, &steps))
                        .collect();
                    self.apply_callable(Callable { name, ..*callable }, steps, expected, span)
                }
                found => {
                    let ty = match found {
                        Selection::Absent(value) => format!(": its type is `{}`", self.show(&value.ty, span)),
                        Selection::Found(_) => String::new(),
                    };
                    let kind = if matches!(steps.front(), Some(Step::Types(..))) {
                        "type arguments"
                    } else {
                        "more arguments"
                    };
                    self.reports.error(codes::ARGUMENTS, name.span, format!("this takes no {kind}{ty}"));
                    self.abandon(steps, span)
                }
            },
        }
    }

    fn name_of_function(&self, value: &Expr) -> Ident {
        Ident { name: self.program.written_name(value).unwrap_or("the function".into()), span: value.span }
    }

    /// With no steps, this wraps the value in a new function of the expected type.
    pub fn call_function(
        &mut self,
        value: Expr,
        function: &FunctionType,
        steps: Steps<'a>,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let name = self.name_of_function(&value);
        let params = function.params.iter().map(|(var, ty)| Parameter {
            var: *var,
            name: var.map(|var| self.program.vars[var].name.text).unwrap_or_default(),
            span: Span::NONE,
            ty: Annotation::inferred(ty.clone()),
            repeated: None,
        });
        let mut signature =
            Signature { type_params: function.type_params.clone(), ..Signature::empty(self.scopes.current()) };
        if function.style != FunctionStyle::ByName {
            signature.add_clause(params.collect(), Passing::of_style(function.style));
        }
        let callable = Callable::new(Some(value), Terms::new(), name);
        self.call(None, callable, (Rc::new(signature), function.result.clone()), steps, expected, span)
    }

    /// Turns the name of a class or an object into the `apply` methods and the constructor that it stands for.
    pub fn expand_apply(&mut self, mut callable: Callable) -> Callable {
        let class = self.symbols.constructor_among(&callable.terms);
        let object = callable.terms.iter().find_map(|&term| Some((term, self.symbols[term].object_class()?)));
        let applies = object.map(|(_, object)| self.accessible_members(object, "apply".into())).unwrap_or_default();
        let constructor = class
            .filter(|&class| applies.is_empty() || self.symbols[class].is_case)
            .map(|class| self.symbols[class].constructor);
        if let Some((object, _)) = object
            && !applies.is_empty()
        {
            callable.outer = callable.receiver.clone();
            callable.receiver = Some(self.read(object, callable.receiver.take(), callable.name.span));
            callable.terms = applies.into_iter().chain(constructor).collect();
        } else if constructor.is_some() {
            callable.terms.retain(|term| self.symbols[*term].object_class().is_none());
            callable.terms.extend(class.into_iter().flat_map(|class| self.constructors_of(class).into_iter().skip(1)));
        }
        callable
    }

    fn apply_callable(
        &mut self,
        mut callable: Callable,
        mut steps: Steps<'a>,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let names_class = !callable.is_new && self.symbols.constructor_among(&callable.terms).is_some();
        let names_object = callable.terms.iter().any(|&term| self.symbols[term].object_class().is_some());
        let wants_function = |this: &Self| {
            expected.is_some_and(|expected| matches!(this.solver.guide(expected).shape, Shape::Function(_)))
        };
        if names_class
            && steps.is_empty()
            && let Some(expected) = expected
            && !self.solver.is_open(expected)
            && self.expected_function(expected, FunctionStyle::Plain).is_none()
            && let Some(companion) = self.implied_companion(&callable)
        {
            return companion;
        }
        if (names_class || names_object) && (!steps.is_empty() || names_class && wants_function(self)) {
            callable = self.expand_apply(callable);
        }
        if self.symbols[callable.terms[0]].header().is_some_and(|header| header.builtin.is_some()) {
            callable.subject = callable.receiver.take();
        }
        if callable.is_sibling && self.passes_own_subject(&callable, &mut steps) {
            callable.subject = None;
        }
        if let Some(subject) = callable.subject.take() {
            let after_types = usize::from(matches!(steps.front(), Some(Step::Types(..))));
            // The receiver of an extension such as `#::` is its second parameter.
            let is_second = callable.name.name.ends_with(':')
                && self.symbols[callable.terms[0]].extension().is_some()
                && steps.len() > after_types;
            let subject_span = subject.span;
            steps.insert(after_types + usize::from(is_second), Step::operands([Operand::Typed(subject)], subject_span));
            callable.has_subject = true;
        }
        self.read_separator(&callable, &mut steps);
        if let Some(member) = self.member_of_wider_number(&callable, &mut steps) {
            return self.apply(member, steps, expected, span);
        }
        if let Some(extension) = self.extension_instead(&mut callable, &mut steps) {
            return self.apply(extension, steps, expected, span);
        }
        let Some(term) = self.choose_overload(&callable, &mut steps, expected, span) else {
            return self.abandon(steps, span);
        };
        self.note_use(callable.name, self.symbols[term].span);
        if let Some(capc_core::After::Class(caller)) = callable.after
            && self.symbols[term].is_abstract()
            && self.is_checked_fully(span)
        {
            self.demand.abstract_super_calls.push((caller, term));
        }
        self.check_pattern(term, &callable, &steps);
        let signature = self.signature(term);
        if signature.clauses.len() + signature.type_params.len() == 0 && callable.after.is_none() {
            let value = self.read(term, callable.receiver, if steps.is_empty() { span } else { callable.name.span });
            self.drop_optional_parentheses(Some(term), &value.ty, &mut steps);
            return self.apply_value(value, steps, expected, span);
        }
        let mut prefix = self.unneeded_prefix(term, &mut callable.receiver);
        if let Some(original) = &mut callable.copied {
            self.stabilise(original, &mut prefix);
        }
        if let Target::Constructor(class) = self.symbols[term].target
            && !self.prepare_constructor(class, &mut callable)
        {
            return self.abandon(steps, span);
        }
        let result = self.result_type(term, callable.name.span);
        self.call(Some(term), callable, (signature, result), steps, expected, span).after(prefix)
    }

    /// Leaves the outer instance as the receiver. Fails if the class cannot be constructed here.
    fn prepare_constructor(&mut self, class: ClassId, callable: &mut Callable) -> bool {
        let span = callable.name.span;
        if self.program.classes[class].builtin.is_some() {
            self.reports.add(self.not_constructible(class, span));
            return false;
        }
        let access = self.symbols[self.symbols[class].constructor].access;
        if !self.is_accessible(access, Some(class)) {
            self.reports.error(
                codes::INACCESSIBLE,
                span,
                format!("the constructor of `{}` is not accessible from here", self.program.class_name(class)),
            );
            return false;
        }
        if self.symbols[class].outer.is_none() {
            callable.receiver = None;
        } else if let Some(original) = &callable.copied {
            callable.receiver = Some(self.outer_instance(class, Some(original.clone()), span));
        } else if let Some(outer) = callable.outer.take() {
            callable.receiver = Some(outer);
        }
        true
    }

    fn call(
        &mut self,
        term: Option<TermId>,
        callable: Callable,
        (signature, result): (Rc<Signature>, Type),
        mut steps: Steps<'a>,
        expected: Option<&Type>,
        span: Span,
    ) -> Expr {
        let (substitution, fixed) =
            term.map(|term| self.receiver_substitution(term, callable.receiver.as_ref())).unwrap_or_default();
        let mark = self.solver.mark();
        let (args, prelude) = (Args::default(), Vec::new());
        let mut call = Call {
            term,
            callable,
            signature,
            substitution,
            args,
            prelude,
            span,
            result,
            next_clause: 0,
            tupled: None,
            mark,
        };
        if !self.type_arguments(&mut call, fixed, &mut steps) {
            return self.abandon(steps, span);
        }
        call.result = self.solver.substitute(&call.result, &call.substitution);
        if let Some(expected) = expected
            && (self.solver.mark() > mark || self.solver.is_open(&call.result))
            && self.uses_up(&call, &steps)
        {
            self.anticipate_result(&call, expected);
        }
        self.run(call, steps, expected)
    }

    pub(super) fn run(&mut self, mut call: Call, mut steps: Steps<'a>, expected: Option<&Type>) -> Expr {
        while let Some(&clause) = call.signature.clauses.get(call.next_clause) {
            let fills = match steps.front() {
                Some(Step::Values(list)) => {
                    list.using == clause.using || clause.using && self.takes_plain_list(&call, clause)
                }
                _ => false,
            };
            if let Some(Step::Values(list)) = steps.pop_front_if(|_| fills) {
                if !self.supply_arguments(&mut call, clause, list) {
                    call.args.types.iter().for_each(|arg| _ = self.solver.poison(&arg.ty));
                    return self.abandon(steps, call.span);
                }
            } else if clause.using {
                self.supply_givens(&mut call, clause);
            } else if !self.may_omit_parentheses(&call, clause, &steps, expected) {
                if steps.is_empty() {
                    return self.eta_expand(call, clause, expected);
                }
                let message = format!("`{}` needs its ordinary arguments here", call.callable.name.name);
                self.reports.error(codes::ARGUMENTS, call.callable.name.span, message);
                return self.abandon(steps, call.span);
            }
            call.next_clause += 1;
        }
        if let Some((count, span, reports)) = call.tupled {
            let name = call.callable.name.name;
            self.reports.label_errors_since(
                reports,
                span,
                &format!("`{name}` has one parameter here, so these {count} arguments are one tuple"),
            );
        }
        if call.signature.explicit_clauses().count() <= usize::from(call.callable.has_subject) {
            self.drop_optional_parentheses(call.term, &call.result, &mut steps);
        }
        let expected_is_open = !steps.is_empty() || expected.is_some_and(|expected| self.solver.is_open(expected));
        self.settle_call(call.mark, &call.result, expected_is_open);
        let span = call.span;
        let value = self.finish_call(call);
        self.apply_value(value, steps, expected, span)
    }

    pub(super) fn with_declaration(&mut self, error: Diagnostic, call: &Call) -> Diagnostic {
        match call.term {
            Some(term) => error.note(format!("it is declared as `{}`", self.show_term(term, call.span))),
            None => error,
        }
    }

    /// Moves the receiver and the arguments so far into the prelude.
    pub(super) fn evaluate_so_far(&mut self, call: &mut Call, uses: Uses) {
        for value in call.callable.receiver.iter_mut().chain(&mut call.callable.copied).chain(&mut call.args.values) {
            self.evaluate_early(value, uses, &mut call.prelude);
        }
    }

    fn finish_call(&mut self, call: Call) -> Expr {
        let Call { term, mut callable, mut args, mut prelude, result, span, .. } = call;
        let result = if matches!(self.solver.shape(&result), Shape::Wildcard) {
            Type::ANY
        } else {
            self.limit_size(result, span)
        };
        if callable.is_right_operand
            && callable.receiver.as_ref().is_some_and(|receiver| !self.symbols.is_stable(receiver))
        {
            args.values.iter_mut().take(1).for_each(|left| self.evaluate_early(left, Uses::One, &mut prelude));
        }
        let Some(term) = term else {
            let function = Box::new(callable.receiver.unwrap_or_else(|| Expr::error(span)));
            return Expr::new(ExprKind::Apply(function, args), result, span).after(prelude);
        };
        let itself =
            callable.receiver.as_mut().and_then(|receiver| self.returned_receiver(term, receiver, &mut prelude));
        let constructed = self.symbols.constructor_among(&[term]).filter(|_| !callable.is_new);
        let result = self.widen_enum_case(result, constructed);

        let mut value = self.emit(term, callable.receiver, args, result, span);
        if let Some(after) = callable.after {
            self.call_on_super(&mut value, after);
        }
        if let Some(itself) = itself {
            prelude.push(Stmt::Expr(value));
            value = Expr { span, ..itself };
        }
        value.after(prelude)
    }
}

/// The `1` of `pair(1)`.
fn constant_index(steps: &Steps) -> Option<usize> {
    match steps.front()?.explicit()?.args[..] {
        [
            Argument {
                value: Operand::Written(ast::Expr { kind: ast::ExprKind::Literal(ast::Literal::Int(index)), .. }),
                ..
            },
        ] => usize::try_from(*index).ok(),
        _ => None,
    }
}
