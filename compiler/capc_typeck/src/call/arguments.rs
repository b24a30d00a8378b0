//! Matching one argument list with one parameter clause.

use super::ArgumentList;
use super::apply::Call;
use crate::call::{Argument, Operand, Step, Steps};
use crate::checker::Checker;
use crate::expr::Uses;
use crate::infer::Substitution;
use crate::names::FrameKind;
use crate::symbols::{Access, Clause, Parameter, Source, Target, Term, TermId};
use crate::tree::{Annotation, Args, Expr, ExprKind, Function};
use crate::types::{FunctionStyle, Shape, Type};
use capc_core::Builtin;
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{self, Ident};

/// Why an argument list does not fit a clause.
pub(super) enum Misfit {
    TooMany(Span),
    Missing(usize),
    UnknownName(Ident),
    Repeated(Ident),
    Spread(Span),
}

/// For each argument, the index of its parameter in the clause.
pub(super) fn assign_arguments(
    params: &[Parameter],
    args: &[Argument],
    mut has_default: impl FnMut(usize) -> bool,
) -> Result<Vec<usize>, Misfit> {
    let mut counts = vec![0; params.len()];
    let mut next = 0;
    let mut positions = Vec::with_capacity(args.len());
    for arg in args {
        let index = match arg.name {
            Some(name) => match params.iter().position(|param| param.name == name.name) {
                Some(index) if counts[index] > 0 => return Err(Misfit::Repeated(name)),
                Some(index) => index,
                None => return Err(Misfit::UnknownName(name)),
            },
            None => (next..params.len())
                .find(|&index| counts[index] == 0 || params[index].repeated.is_some())
                .ok_or(Misfit::TooMany(arg.value.span()))?,
        };
        let is_repeated = params[index].repeated.is_some();
        if arg.spread && (!is_repeated || counts[index] > 0 || positions.len() + 1 < args.len()) {
            return Err(Misfit::Spread(arg.value.span()));
        }
        counts[index] += 1;
        next = index + usize::from(!is_repeated);
        positions.push(index);
    }
    let missing =
        (0..params.len()).find(|&index| counts[index] == 0 && params[index].repeated.is_none() && !has_default(index));
    missing.map_or(Ok(positions), |index| Err(Misfit::Missing(index)))
}

impl<'a> Checker<'a> {
    /// The def that computes the default of a parameter, which an override inherits.
    pub(super) fn default_of(&mut self, term: TermId, index: usize) -> Option<TermId> {
        let owners = std::iter::once(term).chain(self.overridden(term));
        owners.into_iter().find_map(|owner| {
            let span = self.signature(owner).params.get(index)?.span;
            self.symbols[owner].defaults.iter().find(|(param, _)| *param == span).map(|(_, getter)| *getter)
        })
    }

    pub fn can_be_overridden(&self, term: TermId) -> bool {
        let Term { span, access, owner, .. } = self.symbols[term];
        self.symbols[term].member().is_some()
            && access != Access::Private
            && self.sources.is_user_code(span)
            && owner.is_some_and(|owner| !self.symbols.is_final(owner))
    }

    fn has_default(&mut self, call: &Call, index: usize) -> bool {
        call.callable.copied.is_some() && index < call.signature.clauses[0].end
            || call.term.is_some_and(|term| self.default_of(term, index).is_some())
    }

    /// Whether several arguments could be meant as one tuple for a parameter of this type.
    pub(super) fn may_be_tuple(&self, ty: &Type, arity: usize) -> bool {
        let ty = self.solver.upper_bound(&self.solver.guide(ty.by_name_result().unwrap_or(ty)));
        match self.tuple_elements(&ty) {
            Some((_, elements)) => elements.len() == arity,
            None => self.key_class(&ty).is_none() && !matches!(ty.shape, Shape::Function(_)),
        }
    }

    /// Fails after an error.
    pub(super) fn supply_arguments(&mut self, call: &mut Call, clause: Clause, mut list: ArgumentList<'a>) -> bool {
        let signature = call.signature.clone();
        let params = signature.params_of(clause);
        if let [only @ Parameter { repeated: None, .. }] = params
            && list.can_be_tuple()
            && let ty = self.solver.substitute(&only.ty.ty, &call.substitution)
            && self.may_be_tuple(&ty, list.args.len())
        {
            call.tupled = Some((list.args.len(), list.span, self.reports.count()));
            list.make_tuple();
        }
        let positions = match assign_arguments(params, &list.args, |index| self.has_default(call, clause.start + index))
        {
            Ok(positions) => positions,
            Err(misfit) => {
                self.report_misfit(call, params, misfit, &list);
                self.abandon(Steps::from([Step::Values(list)]), call.span);
                return false;
            }
        };
        let mut groups: Vec<(usize, Vec<Argument<'a>>)> = Vec::new();
        for (arg, index) in list.args.into_iter().zip(positions) {
            if let Some(name) = arg.name.filter(|name| name.name == params[index].name)
                && let Some(var) = params[index].var
            {
                self.note_use(name, self.program.vars[var].name.span);
            }
            match groups.last_mut() {
                Some((last, group)) if *last == index => group.push(arg),
                _ => groups.push((index, vec![arg])),
            }
        }
        let order: Vec<_> = groups.iter().map(|(index, _)| *index).collect();
        // The other arguments may tell a lambda the types of its parameters.
        groups.sort_by_key(|(_, group)| group[0].value.awaits_parameters());
        let mut values: Vec<Option<Expr>> = params.iter().map(|_| None).collect();
        for (index, group) in groups {
            values[index] = Some(self.argument(&params[index], &call.substitution, group, list.span));
        }
        self.arrange(call, clause, values, &order, list.span);
        true
    }

    /// Adds the values to the call in the order of the parameters, so that they are evaluated in the written `order`.
    fn arrange(&mut self, call: &mut Call, clause: Clause, mut values: Vec<Option<Expr>>, order: &[usize], span: Span) {
        let signature = call.signature.clone();
        let omitted: Vec<_> = (0..values.len())
            .filter(|&index| values[index].is_none() && signature.params[clause.start + index].repeated.is_none())
            .collect();
        let reads_earlier = omitted.iter().any(|&index| {
            let getter = call.term.and_then(|term| self.default_of(term, clause.start + index));
            getter.is_some_and(|getter| !self.signature(getter).params.is_empty())
        });
        if !omitted.is_empty() {
            for receiver in call.callable.copied.iter_mut().chain(&mut call.callable.receiver) {
                self.stabilise(receiver, &mut call.prelude);
            }
        }
        let is_reordered =
            !order.is_sorted() || omitted.first().is_some_and(|first| order.iter().any(|index| index > first));
        if reads_earlier || is_reordered || call.callable.copied.is_some() {
            let uses = if reads_earlier { Uses::Several } else { Uses::One };
            self.evaluate_so_far(call, uses);
            for &index in order {
                let Some(value) = &mut values[index] else { continue };
                self.evaluate_early(value, uses, &mut call.prelude);
            }
        }
        call.args.values.reserve_exact(values.len());
        for (value, param) in values.into_iter().zip(signature.params_of(clause)) {
            let mut value = match value {
                Some(value) => value,
                None if param.repeated.is_some() => self.argument(param, &call.substitution, Vec::new(), span),
                None => self.default_argument(call, param),
            };
            if reads_earlier {
                self.stabilise(&mut value, &mut call.prelude);
            }
            call.args.values.push(value);
        }
    }

    /// The value for the call's next parameter, which the source leaves out.
    fn default_argument(&mut self, call: &Call, param: &Parameter) -> Expr {
        let (index, span) = (call.args.values.len(), call.span);
        let Some(term) = call.term else { return Expr::error(span) };
        let param_type = &param.ty.ty;
        let ty = self.solver.substitute(param_type, &call.substitution);
        let value = match (&call.callable.copied, self.symbols[term].target, self.default_of(term, index)) {
            (Some(original), Target::Constructor(class), _) if index < call.signature.clauses[0].end => {
                self.read(self.symbols[class].params[index], Some(original.clone()), span)
            }
            (_, _, Some(getter)) => match self.symbols[getter].source {
                Source::Default {
                    param: ast::Param { default: Some(ast::Expr { kind: ast::ExprKind::Literal(literal), .. }), .. },
                    ..
                } if !self.can_be_overridden(term) => self.library.literal(crate::expr::literal_value(literal), span),
                Source::Default { param, .. } => {
                    let signature = self.signature(getter);
                    let mut types = Vec::new();
                    for class_param in self.variant_params_in_default(getter, param) {
                        let (substitution, _) = self.receiver_substitution(getter, call.callable.receiver.as_ref());
                        types.push(Annotation::inferred(
                            self.solver.substitute(&Type::param(class_param.var), &substitution),
                        ));
                    }
                    let own = signature.type_params.len() - types.len();
                    types.extend_from_slice(&call.args.types[call.args.types.len() - own..]);
                    let args = Args { types, values: call.args.values[..signature.params.len()].to_vec() };
                    let own = self.result_type(getter, span);
                    let is_closed = !self.solver.contains(&own, &mut |shape| matches!(shape, Shape::Param(_)));
                    let result = if self.builtin_of(&own).is_some_and(Builtin::is_value)
                        || is_closed && matches!(param_type.shape, Shape::Param(_))
                    {
                        own
                    } else {
                        ty.by_name_result().unwrap_or(&ty).clone()
                    };
                    let mut value = self.emit(getter, call.callable.receiver.clone(), args, result, span);
                    if let ExprKind::Select { after, .. } = &mut value.kind {
                        *after = call.callable.after;
                    }
                    value
                }
                _ => Expr::error(span),
            },
            _ => Expr::error(span),
        };
        self.single_argument(Operand::Typed(value), &ty)
    }

    fn argument(
        &mut self,
        param: &Parameter,
        substitution: &Substitution,
        mut group: Vec<Argument<'a>>,
        span: Span,
    ) -> Expr {
        match (&param.repeated, group.pop_if(|last| last.spread || param.repeated.is_none())) {
            (_, Some(only)) => {
                let ty = self.solver.substitute(&param.ty.ty, substitution);
                self.single_argument(only.value, &ty)
            }
            (Some(element), None) => {
                let element = self.solver.substitute(element, substitution);
                let list = self.repeated_argument(group, element, span);
                if param.ty.ty.by_name_result().is_none() {
                    return list;
                }
                let ty = self.solver.substitute(&param.ty.ty, substitution);
                self.single_argument(Operand::Typed(list), &ty)
            }
            (None, None) => Expr::error(span),
        }
    }

    pub(super) fn single_argument(&mut self, operand: Operand<'a>, ty: &Type) -> Expr {
        let Some(result) = ty.by_name_result() else { return self.check_operand(operand, ty) };
        let frame = self.scopes.new_frame(self.scopes.current(), FrameKind::Delayed);
        let mut body = self.in_scope(frame, |this| this.infer_operand(operand, Some(result)));
        // `getOrElse(key, 0)` on a map of longs means `0L`.
        if let Shape::Infer(var) = *self.solver.shape(result)
            && let [bound] = &self.solver.lower_bounds(var)[..]
            && let Some(number @ (Builtin::Long | Builtin::Float | Builtin::Double)) = self.number_type(bound)
        {
            self.library.adopt_literal(&mut body, number);
        }
        let body = self.coerce(body, result);
        let (result, span) = (self.solver.firm(Some(result)).unwrap_or(&body.ty).clone(), body.span);
        match body.kind {
            ExprKind::Apply(thunk, _) if thunk.ty.by_name_result().is_some() && self.symbols.is_stable(&thunk) => {
                *thunk
            }
            _ => {
                let function = Function::value(Annotation::inferred(result.clone()), Some(body));
                Expr::new(ExprKind::Lambda(Box::new(function)), Type::function(FunctionStyle::ByName, [], result), span)
            }
        }
    }

    pub(super) fn repeated_argument(&mut self, group: Vec<Argument<'a>>, element: Type, span: Span) -> Expr {
        let is_open = self.solver.is_open(&element);
        let items = group.into_iter().map(|arg| {
            let item = self.infer_operand(arg.value, Some(&element));
            if is_open && self.number_type(&item.ty).is_some() { item } else { self.coerce(item, &element) }
        });
        let mut items: Vec<_> = items.collect();
        if is_open {
            self.harmonise(&mut items.iter_mut().collect::<Vec<_>>());
            items = items.into_iter().map(|item| self.coerce(item, &element)).collect();
        }
        let Some(cons) = self.library_class("::") else { return Expr::error(span) };
        let (nil, ty) = (Box::new(self.library_value("Nil", span)), self.library_class_type("List", [element.clone()]));
        Expr::new(ExprKind::List { element: Box::new(Annotation::inferred(element)), items, cons, nil }, ty, span)
    }

    pub(super) fn supply_givens(&mut self, call: &mut Call, clause: Clause) {
        for param in call.signature.clone().params_of(clause) {
            let wanted = self.solver.substitute(&param.ty.ty, &call.substitution);
            let value = if self.has_default(call, call.args.values.len()) && !self.has_given(&wanted, call.span) {
                self.evaluate_so_far(call, Uses::Several);
                self.default_argument(call, param)
            } else {
                let scope = match wanted.by_name_result() {
                    Some(_) => self.scopes.new_frame(self.scopes.current(), FrameKind::Delayed),
                    None => self.scopes.current(),
                };
                let value = wanted.by_name_result().unwrap_or(&wanted);
                let given = self.in_scope(scope, |this| this.given(value, Some(call.callable.name), call.span));
                self.single_argument(Operand::Typed(given), &wanted)
            };
            call.args.values.push(value);
        }
    }

    fn report_misfit(&mut self, call: &Call, params: &[Parameter], misfit: Misfit, list: &ArgumentList) {
        let name = call.callable.name.name;
        let (span, message) = match misfit {
            Misfit::TooMany(span) => (
                span,
                format!(
                    "`{name}` takes {}, but has {}",
                    crate::display::count(params.len(), "argument"),
                    list.args.len()
                ),
            ),
            Misfit::Missing(index) if params[index].name.is_empty() => (
                list.span,
                format!(
                    "`{name}` takes {}, but has {}",
                    crate::display::count(params.len(), "argument"),
                    list.args.len()
                ),
            ),
            Misfit::Missing(index) => (list.span, format!("`{name}` lacks the argument for `{}`", params[index].name)),
            Misfit::UnknownName(param) => (param.span, format!("`{name}` has no parameter `{}`", param.name)),
            Misfit::Repeated(param) => (param.span, format!("`{}` has an argument already", param.name)),
            Misfit::Spread(span) => (span, "`*` can only pass all the arguments of a repeated parameter".into()),
        };
        let error = self.with_declaration(Diagnostic::error(codes::ARGUMENTS, span, message), call);
        self.reports.add(error);
    }
}
