//! The program's own conversions: implicit classes, implicit defs of one parameter, and givens of type `Conversion`.
//!
//! One is applied where a value lacks a member that the conversion's result has, or does not have the expected type.
//! Programs have few of them, so all are kept in one list. Each use filters that list by type, and then by whether the
//! scope, or a companion of one of the types, offers the conversion.

use super::givens::Origin;
use super::indices::Need;
use crate::call::{Callable, Operand, Reference, Step, Steps};
use crate::checker::Checker;
use crate::expr::Fit;
use crate::infer::{Solving, Substitution, Subtyping};
use crate::names::FrameKind;
use crate::symbols::{Progress, Term, TermId, Terms};
use crate::tree::{Expr, ExprKind};
use crate::types::{Shape, Type};
use capc_span::{Diagnostic, Span, codes};
use capc_syntax::ast::{Ident, Modifier};

/// What a conversion's result is wanted for.
#[derive(Clone, Copy)]
pub enum Purpose<'t> {
    Member(Ident),
    /// A member that is applied to a value of this type.
    Operator(Ident, &'t Type),
    Instance(&'t Type),
}

#[derive(Clone, Copy)]
pub struct FoundConversion {
    term: TermId,
    origin: Origin,
}

impl<'a> Checker<'a> {
    pub fn find_conversion(&mut self, subject: &Expr, purpose: Purpose, fit: Fit) -> Option<FoundConversion> {
        if matches!(self.solver.shape(&subject.ty), Shape::Infer(_) | Shape::Error | Shape::Nothing)
            || self.scopes.in_library()
        {
            return None;
        }
        let mut found = Vec::new();
        for term in self.symbols.conversions().to_vec() {
            if !self.is_being_defined(term) && self.probe(|this| this.serves(term, subject, purpose, fit)) {
                found.extend(
                    self.origin_of_conversion(term, subject, purpose).map(|origin| FoundConversion { term, origin }),
                );
            }
        }
        // As for givens, the innermost wins, and then the one that takes the narrowest type.
        let nearest = found.iter().map(|conversion| self.distance_to(conversion.origin)).min()?;
        found.retain(|conversion| self.distance_to(conversion.origin) == nearest);
        let all = found.clone();
        found.retain(|own| all.iter().all(|other| other.term == own.term || self.takes_narrower(own.term, other.term)));
        if found.len() != 1
            && let Purpose::Member(name) = purpose
        {
            let names: Vec<_> =
                all.iter().map(|conversion| format!("`{}`", self.symbols.term_name(conversion.term))).collect();
            let error = Diagnostic::error(
                codes::OVERLOAD,
                name.span,
                format!("`{}` could come from {}", name.name, names.join(" or ")),
            );
            self.reports.add(error.help("apply the conversion that you mean"));
            return all.first().copied();
        }
        if found.len() == 1 { found.pop() } else { None }
    }

    /// A def that converted its own result would never end.
    fn is_being_defined(&self, term: TermId) -> bool {
        let is_inferring = self.symbols[term].progress == Progress::Running && self.symbols[term].result.is_none();
        let mut frames =
            self.scopes.enclosing().take_while(|&frame| !matches!(self.scopes[frame].kind, FrameKind::Class { .. }));
        is_inferring || frames.any(|frame| matches!(self.scopes[frame].kind, FrameKind::Body(body) if body == term))
    }

    /// What it takes and gives, in terms of its own type parameters.
    fn conversion_types(&mut self, term: TermId) -> Option<(Type, Type)> {
        let result = self.result_type(term, Span::NONE);
        if self.symbols[term].is_given {
            let class = self.library_class("Conversion")?;
            let args = self.args_as(&result, class)?;
            return Some((args[0].clone(), args[1].clone()));
        }
        let param = self.signature(term).params.first()?.ty.ty.clone();
        Some((param.by_name_result().unwrap_or(&param).clone(), result))
    }

    /// The result of the conversion on the subject, if it takes it.
    fn converted_type(&mut self, term: TermId, subject: &Expr, fit: Fit) -> Option<Type> {
        let (param, result) = self.conversion_types(term)?;
        let (signature, mut substitution) = (self.signature(term), Substitution::default());
        self.instantiate(&signature.type_params, &mut substitution, subject.span);
        let param = self.solver.substitute(&param, &substitution);
        let precise = self.precise_type(subject);
        let takes = self.conforms(&subject.ty, &param)
            || self.conforms(&precise, &param)
            || fit == Fit::Adapted && self.fitting_number(subject, &param).is_some();
        if takes && !result.is_error() { Some(self.solver.substitute(&result, &substitution)) } else { None }
    }

    fn serves(&mut self, term: TermId, subject: &Expr, purpose: Purpose, fit: Fit) -> bool {
        let Some(result) = self.converted_type(term, subject, fit) else { return false };
        match purpose {
            Purpose::Instance(expected) => self.conforms(&result, expected),
            Purpose::Member(name) | Purpose::Operator(name, _) => {
                self.solve_from_below(&result);
                let is_own = self
                    .solver
                    .class_of(&result)
                    .is_some_and(|class| !self.accessible_members(class, name.name).is_empty());
                is_own || self.is_operator(&result, name.name)
            }
        }
    }

    fn takes_narrower(&mut self, term: TermId, other: TermId) -> bool {
        let Some((ty, _)) = self.conversion_types(term) else { return false };
        self.probe(|this| this.converted_type(other, &Expr { ty, ..Expr::error(Span::NONE) }, Fit::Adapted).is_some())
    }

    fn origin_of_conversion(&mut self, term: TermId, subject: &Expr, purpose: Purpose) -> Option<Origin> {
        let Term { name, owner, is_given, visible_from, .. } = self.symbols[term];
        let frame = if is_given {
            self.find_in_frames(|this, frame| {
                this.givens_in_frame(frame, Need::Anything, subject.span).contains(&term).then_some(frame)
            })
        } else {
            self.lookup_term(name)
                .filter(|(terms, _)| terms.contains(&term) && subject.span.start >= visible_from)
                .map(|(_, frame)| frame)
        };
        if let Some(frame) = frame {
            return Some(Origin::Frame(frame));
        }
        let mut objects = self.implicit_scope(&subject.ty);
        if let Purpose::Instance(other) | Purpose::Operator(_, other) = purpose {
            objects.extend(self.implicit_scope(other));
        }
        let (object, _) =
            objects.into_iter().find(|&(_, holder)| owner.is_some_and(|owner| self.derives(holder, owner)))?;
        self.is_term_accessible(term).then_some(Origin::Object(object))
    }

    fn distance_to(&self, origin: Origin) -> usize {
        let Origin::Frame(frame) = origin else { return usize::MAX };
        self.scopes.enclosing().position(|other| other == self.scopes.home(frame)).unwrap_or(usize::MAX)
    }

    pub fn apply_conversion(
        &mut self,
        FoundConversion { term, origin }: FoundConversion,
        subject: Expr,
        expected: Option<&Type>,
    ) -> Expr {
        let span = subject.span;
        let name = Ident { name: self.symbols[term].name, span: Span { end: span.start, ..span } };
        let receiver = self.receiver_from(origin, term, name.span);
        let callable = Callable {
            is_new: self.symbols.constructor_among(&[term]).is_some(),
            ..Callable::new(receiver, Terms::from_slice(&[term]), name)
        };
        self.apply(callable.into(), Steps::from([Step::operands([Operand::Typed(subject)], span)]), expected, span)
    }

    /// If an implicit class's member refuses the arguments, the library may have one of that name for the wrapped value.
    pub(super) fn library_member_instead(
        &mut self,
        callable: &mut Callable,
        steps: &mut Steps<'a>,
    ) -> Option<Reference> {
        let ExprKind::New(class, args) = &callable.receiver.as_ref()?.kind else { return None };
        if !self.symbols[*class].modifiers.has(Modifier::Implicit) {
            return None;
        }
        let index = usize::from(self.symbols[*class].outer.is_some());
        let (conversion, terms) = self.conversion_with(&args.values.get(index)?.ty, callable.name.name)?;
        if self.has_fitting_overload(callable, steps) {
            return None;
        }
        let ExprKind::New(_, mut args) = callable.receiver.take()?.kind else { return None };
        let wrapper = self.convert(conversion, args.values.swap_remove(index), None);
        Some(Callable::new(Some(wrapper), terms, callable.name).into())
    }
}
