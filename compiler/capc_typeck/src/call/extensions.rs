//! Members that a value's class lacks: extension methods, and those of the wrappers that the library converts to.

use super::Purpose;
use super::given_scopes::SelfUse;
use super::givens::Origin;
use super::indices::Need;
use crate::call::{Argument, Callable, Operand, Reference, Selection, Step, Steps};
use crate::checker::Checker;
use crate::expr::Fit;
use crate::infer::{Substitution, Subtyping};
use crate::symbols::{Progress, TermId, Terms};
use crate::tree::Expr;
use crate::types::{ClassId, Shape, Type};
use capc_core::Builtin;
use capc_span::{Span, Symbol};
use capc_syntax::ast::Ident;

impl<'a> Checker<'a> {
    pub(super) fn select_added(&mut self, subject: Expr, name: Ident) -> Selection {
        if matches!(self.solver.shape(&subject.ty), Shape::Infer(_)) && name.name != "->" {
            return Selection::Absent(Box::new(subject));
        }
        if let Some(callable) = self.find_extension(&subject, name, Fit::Exact) {
            return Selection::Found(Callable { subject: Some(subject), ..callable }.into());
        }
        if let Some(conversion) = self.find_conversion(&subject, Purpose::Member(name), Fit::Exact) {
            let wrapper = self.apply_conversion(conversion, subject, None);
            return self.try_select(wrapper, name);
        }
        if let Some((conversion, terms)) = self.conversion_with(&subject.ty, name.name) {
            let wrapper = self.convert(conversion, subject, None);
            return Selection::Found(Callable::new(Some(wrapper), terms, name).into());
        }
        if let Some(callable) = self.find_extension(&subject, name, Fit::Adapted) {
            return Selection::Found(Callable { subject: Some(subject), ..callable }.into());
        }
        if let Some(conversion) = self.find_conversion(&subject, Purpose::Member(name), Fit::Adapted) {
            let wrapper = self.apply_conversion(conversion, subject, None);
            return self.try_select(wrapper, name);
        }
        if self.is_product_member(&subject.ty, name.name) {
            return Selection::Found(Reference::ProductMember(subject, name));
        }
        for conversion in self.library.conversions.clone() {
            let Some(class) = self.conversion_class(conversion, &subject.ty) else { continue };
            let params = self.type_params(class);
            let stand_in =
                Expr { ty: Type::class(class, params.iter().map(|_| Type::NOTHING)), ..Expr::error(subject.span) };
            if self.probe(|this| this.find_extension(&stand_in, name, Fit::Exact)).is_some() {
                let wrapper = self.convert(conversion, subject, None);
                return self.select_added(wrapper, name);
            }
        }
        Selection::Absent(Box::new(subject))
    }

    /// `1 to 10L` is `1L to 10L`, and likewise with a big number.
    pub(super) fn member_of_wider_number(&mut self, callable: &Callable, steps: &mut Steps<'a>) -> Option<Reference> {
        let is_builtin = self.symbols[callable.terms[0]].header().is_some_and(|header| header.builtin.is_some());
        if !is_builtin || !["to", "until", "max", "min", "compare"].contains(&callable.name.name.as_str()) {
            return None;
        }
        let typed = |step: Option<&Step<'a>>| match &step?.explicit()?.args.first()?.value {
            Operand::Typed(value) => Some(value.ty.clone()),
            _ => None,
        };
        self.number_type(&typed(steps.front())?)?;
        if self.has_fitting_overload(callable, steps) {
            return None;
        }
        let (own, other) = (typed(steps.front())?, typed(steps.get(1))?);
        let is_long = self.builtin_of(&own) == Some(Builtin::Int) && self.builtin_of(&other) == Some(Builtin::Long);
        if !is_long && self.big_number_conversion(&own, &other).is_none() {
            return None;
        }
        let Step::Values(mut subject) = steps.pop_front()? else { return None };
        let widened = self.check_operand(subject.args.pop()?.value, &other);
        Some(self.select(widened, callable.name))
    }

    /// If no member accepts the arguments, an extension of the user's or a member of a wrapper may.
    pub(super) fn extension_instead(&mut self, callable: &mut Callable, steps: &mut Steps<'a>) -> Option<Reference> {
        if let Some(member) = self.library_member_instead(callable, steps) {
            return Some(member);
        }
        let first = &self.symbols[callable.terms[0]];
        // An implied `apply` goes by the name of its receiver.
        let name = if first.name == "apply" { Ident { name: first.name, ..callable.name } } else { callable.name };
        let is_builtin = first.header().is_some_and(|header| header.builtin.is_some());
        if !(is_builtin
            || self.symbols.is_user_extension(name.name) && first.member().is_some() && first.extension().is_none())
        {
            return None;
        }
        let at = steps.iter().position(|step| step.explicit().is_some())?;
        let subject = match (&callable.receiver, &steps[at].explicit()?.args[..]) {
            (_, [Argument { value: Operand::Typed(subject), .. }]) if is_builtin && steps.len() > at + 1 => subject,
            (Some(subject), _) => subject,
            _ => return None,
        };
        let stand_in = Expr { ty: subject.ty.clone(), ..Expr::error(subject.span) };
        let is_added = self.symbols.is_user_extension(name.name)
            && self.probe(|this| {
                this.find_extension(&stand_in, name, Fit::Exact).is_some()
                    || this.find_conversion(&stand_in, Purpose::Member(name), Fit::Exact).is_some()
            })
            || is_builtin && self.conversion_with(&stand_in.ty, name.name).is_some();
        if !is_added || self.has_fitting_overload(callable, steps) {
            return None;
        }
        let subject = match callable.receiver.take() {
            Some(subject) => subject,
            None => {
                let Step::Values(mut list) = steps.remove(at)? else { return None };
                self.infer_operand(list.args.pop()?.value, None)
            }
        };
        Some(match self.select_added(subject, name) {
            Selection::Found(reference) => reference,
            Selection::Absent(subject) => Reference::Value(Expr::error(subject.span)),
        })
    }

    /// Whether a call of a sibling extension method has the form `total(rest)`, and not `total` or `digits(0)`.
    pub(super) fn passes_own_subject(&mut self, callable: &Callable, steps: &mut Steps<'a>) -> bool {
        let term = callable.terms[0];
        let is_surplus = steps.iter().filter_map(Step::explicit).count() > self.own_clause_count(callable, term);
        let Some(Step::Values(list)) = steps.front_mut().filter(|_| is_surplus) else { return false };
        let [arg] = &mut list.args[..] else { return false };
        let value = self.infer_operand(arg.value.take(), None);
        let result = self.declared_result(term).and_then(|result| self.solver.class_of(&result.ty));
        let is_index = self.builtin_of(&value.ty) == Some(Builtin::Int)
            && result.is_some_and(|class| !self.accessible_members(class, "apply".into()).is_empty());
        let (substitution, _) = self.receiver_substitution(term, callable.receiver.as_ref());
        let is_subject = !is_index && self.probe(|this| this.extends(term, substitution, &value, Fit::Exact));
        arg.value = Operand::Typed(value);
        is_subject
    }

    /// Looks in scope, then in the givens in scope, then in the companions of the subject's type and their givens.
    fn find_extension(&mut self, subject: &Expr, name: Ident, fit: Fit) -> Option<Callable> {
        let lexical = self.find_in_frames(|this, frame| {
            let class = if fit == Fit::Exact { this.key_class(&subject.ty) } else { None };
            let indexed =
                class.and_then(|class| this.indexed_overloads(frame, name.name, |this| this.supertype_keys(class)));
            let mut terms = indexed.unwrap_or_else(|| this.terms_in_frame(frame, name.name));
            terms.retain(|term| {
                this.symbols[*term].extension().is_some() && name.span.start >= this.symbols[*term].visible_from
            });
            this.fitting_extensions(terms, Origin::Frame(frame), subject, name, fit)
        });
        if lexical.is_some() {
            return lexical;
        }
        let in_givens = self.find_in_frames(|this, frame| {
            let need = if fit == Fit::Adapted { Need::Anything } else { Need::Extension(name.name, &subject.ty) };
            let mut givens = this.givens_in_frame(frame, need, name.span);
            givens.retain(|&given| this.self_use(given) != Some(SelfUse::AtOnce));
            givens
                .into_iter()
                .find_map(|given| this.extension_of_given(given, Origin::Frame(frame), subject, name, fit))
        });
        if in_givens.is_some() {
            return in_givens;
        }
        self.extension_in_companions(&subject.ty, subject, name, fit)
    }

    /// For `2 * vector`: an extension or a conversion of the left side, from the companions of the right side's type.
    pub fn operator_beside(&mut self, left: &Expr, name: Ident, right: &Type) -> Option<Reference> {
        [Fit::Exact, Fit::Adapted].into_iter().find_map(|fit| {
            if let Some(callable) = self.extension_in_companions(right, left, name, fit) {
                return Some(Callable { subject: Some(left.clone()), ..callable }.into());
            }
            let conversion = self.find_conversion(left, Purpose::Operator(name, right), fit)?;
            let converted = self.apply_conversion(conversion, left.clone(), None);
            Some(self.select(converted, name))
        })
    }

    fn extension_in_companions(&mut self, ty: &Type, subject: &Expr, name: Ident, fit: Fit) -> Option<Callable> {
        self.implicit_scope(ty).into_iter().find_map(|(object, class)| {
            let terms = self.extension_members(class, name.name);
            self.fitting_extensions(terms, Origin::Object(object), subject, name, fit).or_else(|| {
                let givens = self.member_givens(class);
                givens
                    .into_iter()
                    .find_map(|given| self.extension_of_given(given, Origin::Object(object), subject, name, fit))
            })
        })
    }

    fn extension_members(&mut self, class: ClassId, name: Symbol) -> Terms {
        let mut terms = self.accessible_members(class, name);
        terms.retain(|term| self.symbols[*term].extension().is_some());
        terms
    }

    fn fitting_extensions(
        &mut self,
        mut terms: Terms,
        origin: Origin,
        subject: &Expr,
        name: Ident,
        fit: Fit,
    ) -> Option<Callable> {
        let receiver = self.receiver_from(origin, *terms.first()?, name.span);
        terms.retain(|term| {
            let (substitution, _) = self.receiver_substitution(*term, receiver.as_ref());
            self.probe(|this| this.extends(*term, substitution, subject, fit))
        });
        (!terms.is_empty()).then(|| Callable::new(receiver, terms, name))
    }

    /// The type of the value that an extension method is selected on.
    pub(super) fn extended_type(&mut self, term: TermId) -> Option<Type> {
        self.symbols[term].extension()?;
        let signature = self.signature(term);
        let clause = signature.explicit_clauses().nth(usize::from(self.symbols[term].name.ends_with(':')))?;
        let ty = &signature.params_of(clause).first()?.ty.ty;
        Some(ty.by_name_result().unwrap_or(ty).clone())
    }

    /// Whether the extension method can be selected on `subject`.
    fn extends(&mut self, term: TermId, mut substitution: Substitution, subject: &Expr, fit: Fit) -> bool {
        let Some(ty) = self.extended_type(term) else { return false };
        let signature = self.signature(term);
        self.instantiate(&signature.type_params, &mut substitution, subject.span);
        let ty = self.solver.substitute(&ty, &substitution);
        if fit == Fit::Adapted { self.weakly_conforms(subject, &ty) } else { self.conforms(&subject.ty, &ty) }
    }

    fn extension_of_given(
        &mut self,
        given: TermId,
        origin: Origin,
        subject: &Expr,
        name: Ident,
        fit: Fit,
    ) -> Option<Callable> {
        if self.symbols[given].progress == Progress::Running && self.declared_result(given).is_none() {
            return None;
        }
        let result = self.result_type(given, name.span);
        let terms = self.extension_members(self.solver.class_of(&result)?, name.name);
        let mut fitting = Terms::new();
        terms.first()?;
        let instance = self.given_where(given, origin, name.span, |this, ty| {
            fitting.extend(terms.iter().copied().filter(|&term| {
                let substitution = this.symbols[term].owner.map(|owner| this.seen_from(ty, owner)).unwrap_or_default();
                this.attempt(|this| this.extends(term, substitution, subject, fit))
            }));
            !fitting.is_empty()
        })?;
        Some(Callable::new(Some(instance), fitting, name))
    }

    /// The result of a conversion on a value of type `ty`, with the variables that this constrains.
    fn conversion_result(&mut self, conversion: TermId, ty: &Type) -> Option<Type> {
        let class = self.solver.class_of(ty)?;
        if !self.may_convert(conversion, class) {
            return None;
        }
        let signature = self.signature(conversion);
        let param = &signature.params.first()?.ty.ty;
        if self.solver.class_of(param).is_some_and(|accepted| !self.derives(class, accepted)) {
            return None;
        }
        let mut substitution = Substitution::default();
        self.instantiate(&signature.type_params, &mut substitution, Span::NONE);
        let (param, result) = (self.solver.substitute(param, &substitution), self.result_type(conversion, Span::NONE));
        self.conforms(ty, &param).then(|| self.solver.substitute(&result, &substitution))
    }

    pub fn conversion_class(&mut self, conversion: TermId, ty: &Type) -> Option<ClassId> {
        self.probe(|this| this.conversion_result(conversion, ty).and_then(|result| this.solver.class_of(&result)))
    }

    pub(super) fn conversion_with(&mut self, ty: &Type, member: Symbol) -> Option<(TermId, Terms)> {
        self.library.conversions.clone().into_iter().find_map(|conversion| {
            let class = self.conversion_class(conversion, ty)?;
            Some((conversion, self.accessible_members(class, member))).filter(|(_, terms)| !terms.is_empty())
        })
    }

    pub fn conversion_to(&mut self, ty: &Type, expected: &Type) -> Option<TermId> {
        if let Some(widening) = self.big_number_conversion(ty, expected) {
            return Some(widening);
        }
        self.library.conversions.clone().into_iter().find(|&conversion| {
            self.probe(|this| {
                this.conversion_result(conversion, ty).is_some_and(|result| this.conforms(&result, expected))
            })
        })
    }

    pub fn convert(&mut self, conversion: TermId, value: Expr, expected: Option<&Type>) -> Expr {
        let span = value.span;
        let name = Ident { name: self.symbols[conversion].name, span: Span { end: span.start, ..span } };
        let callable = Callable::new(None, Terms::from_slice(&[conversion]), name);
        self.apply(callable.into(), Steps::from([Step::operands([Operand::Typed(value)], span)]), expected, span)
    }
}
