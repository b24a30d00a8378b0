//! Subtyping for the types that Core does not have: unions, intersections, literal and opaque types, and named tuples.
//!
//! Each carries the type that stands for it in the finished tree. `Int | String` is erased to `Matchable`, and
//! `Reader & Writer` to `Reader`. The kernel sees only those, so every rule here keeps one promise: if `S` is a subtype
//! of `T`, the erasure of `S` is a subtype of the erasure of `T`. Where Scala's rule would break it, as for
//! `Reader & Writer <: Writer`, the types do not conform, and `coerce` converts the value by a type test.

use super::join_ledger::note_entering;
use super::substitute::in_place_of;
use super::subtype::{equate, subtype};
use crate::infer::{Solver, Subtyping, TypeContext};
use crate::types::{Erasable, Form, Shape, Type, Variance};
use capc_span::{Span, Symbol};
use std::rc::Rc;

impl Solver {
    /// Says which opaque types are aliases in the code that is checked next, and gives those that were so far.
    pub fn reveal(&mut self, opaque_types: Vec<Span>) -> Vec<Span> {
        std::mem::replace(&mut self.revealed, opaque_types)
    }

    /// What an opaque type stands for, if the current code may know that.
    pub fn revealed<'t>(&self, ty: &'t Type) -> Option<&'t Type> {
        let Shape::Erasable(erasable) = &ty.shape else { return None };
        matches!(&erasable.form, Form::Opaque { name, .. } if self.revealed.contains(&name.span))
            .then_some(&erasable.erased)
    }

    /// The supertype that gives the type its members.
    pub fn widened<'t>(&self, erasable: &'t Erasable) -> &'t Type {
        match &erasable.form {
            Form::Opaque { name, bound, .. } if !self.revealed.contains(&name.span) => bound,
            _ => &erasable.erased,
        }
    }

    /// The type with its outermost shape erased.
    pub fn erased_head(&self, ty: &Type) -> Type {
        let ty = self.head(ty);
        match &ty.shape {
            Shape::Erasable(erasable) => self.erased_head(&in_place_of(erasable.erased.clone(), &ty)),
            _ => ty,
        }
    }

    /// Erases all of a type that has no variables.
    pub fn erase(&self, ty: &mut Type) {
        if self.contains(ty, &mut |shape| matches!(shape, Shape::Erasable(_))) {
            *ty = self.erased_head(ty);
            ty.for_each_part(|part| self.erase(part));
        }
    }

    /// The nearest erasable type at or above this one that passes the test.
    pub fn erasable_above(&self, ty: &Type, test: impl Fn(&Form) -> bool) -> Option<Rc<Erasable>> {
        let mut ty = self.head(ty);
        loop {
            ty = match &ty.shape {
                Shape::Erasable(erasable) if test(&erasable.form) => return Some(erasable.clone()),
                Shape::Erasable(erasable) => self.head(self.widened(erasable)),
                Shape::Param(var) => self.head(&self.bounds(*var).1),
                _ => return None,
            };
        }
    }

    pub fn union_parts(&self, ty: &Type) -> Option<Vec<Type>> {
        Some(self.erasable_above(ty, |form| matches!(form, Form::Union))?.parts.clone())
    }

    pub fn intersection_parts(&self, ty: &Type) -> Option<Vec<Type>> {
        Some(self.erasable_above(ty, |form| matches!(form, Form::Intersection))?.parts.clone())
    }

    pub fn joined_parts(&self, ty: &Type) -> Option<Vec<Type>> {
        Some(self.erasable_above(ty, Form::is_join)?.parts.clone())
    }

    pub fn without_join(&self, ty: &Type) -> Type {
        match self.shape(ty) {
            Shape::Erasable(join) if join.form.is_join() => in_place_of(join.erased.clone(), ty),
            _ => ty.clone(),
        }
    }

    pub fn element_names(&self, ty: &Type) -> Option<Rc<[Symbol]>> {
        match &self.erasable_above(ty, |form| matches!(form, Form::NamedTuple(_)))?.form {
            Form::NamedTuple(names) => Some(names.clone()),
            _ => None,
        }
    }
}

fn erasable_of(ty: &Type) -> Option<&Erasable> {
    if let Shape::Erasable(erasable) = &ty.shape { Some(erasable) } else { None }
}

/// One of the two is erasable, and neither is a variable.
pub(super) fn compare_erasable<C: TypeContext>(cx: &mut C, actual: &Type, expected: &Type) -> bool {
    if let (Some(own), Some(wanted)) = (erasable_of(actual), erasable_of(expected)) {
        if cx.attempt(|this| are_alike(this, own, wanted)) {
            return true;
        }
        if matches!((&own.form, &wanted.form), (Form::NamedTuple(_), Form::NamedTuple(_))) {
            return false;
        }
    }
    if let Some(underlying) = cx.solver().revealed(actual) {
        return subtype(cx, underlying, expected);
    }
    if let Some(underlying) = cx.solver().revealed(expected) {
        return subtype(cx, actual, underlying);
    }
    if let Some(join @ Erasable { form: Form::Join(id), .. }) = erasable_of(expected) {
        note_entering(cx, actual, *id, &join.parts);
        return subtype(cx, actual, &join.erased);
    }
    if let Some(join @ Erasable { form: Form::Join(_), .. }) = erasable_of(actual) {
        if cx.conforms(&join.erased, expected) {
            return true;
        }
        cx.solver_mut().note_use_of_sides(actual, expected);
        let erased = cx.solver().erased_head(expected);
        return join.parts.iter().all(|part| subtype(cx, part, expected)) && subtype(cx, &join.erased, &erased);
    }
    if let Some(union @ Erasable { form: Form::Union, .. }) = erasable_of(actual) {
        let erased = cx.solver().erased_head(expected);
        return union.parts.iter().all(|part| subtype(cx, part, expected)) && subtype(cx, &union.erased, &erased);
    }
    if let Some(wanted) = erasable_of(expected)
        && cx.attempt(|this| belongs_to(this, actual, wanted))
    {
        return true;
    }
    if let Shape::Param(var) = expected.shape
        && cx.conforms(actual, &cx.solver().bounds(var).0.clone())
    {
        return true;
    }
    erasable_of(actual).is_some_and(|own| subtype(cx, &cx.solver().widened(own).clone(), expected))
}

fn are_alike<C: TypeContext>(cx: &mut C, own: &Erasable, wanted: &Erasable) -> bool {
    let agree = match (&own.form, &wanted.form) {
        (Form::Literal(a), Form::Literal(b)) => a == b,
        (Form::NamedTuple(a), Form::NamedTuple(b)) => a == b,
        (Form::Opaque { name, variances, .. }, Form::Opaque { name: other, .. }) => {
            name.span == other.span
                && own.parts.iter().zip(&wanted.parts).zip(variances.iter()).all(|((a, b), variance)| match variance {
                    Variance::Covariant => subtype(cx, a, b),
                    Variance::Contravariant => subtype(cx, b, a),
                    Variance::Invariant => equate(cx, a, b),
                })
        }
        _ => false,
    };
    agree && subtype(cx, &own.erased, &wanted.erased)
}

fn belongs_to<C: TypeContext>(cx: &mut C, actual: &Type, wanted: &Erasable) -> bool {
    match wanted.form {
        Form::Union => {
            // In `T | String`, a string says nothing about `T`.
            let (open, known): (Vec<_>, Vec<_>) =
                wanted.parts.iter().partition(|part| matches!(cx.solver().shape(part), Shape::Infer(_)));
            known.into_iter().chain(open).any(|part| cx.conforms(actual, part))
        }
        Form::Intersection => {
            subtype(cx, actual, &wanted.erased) && wanted.parts.iter().all(|part| denotes(cx, actual, part))
        }
        Form::NamedTuple(_) | Form::Join(_) => subtype(cx, actual, &wanted.erased),
        Form::Literal(_) | Form::Opaque { .. } => false,
    }
}

/// Whether every value of `actual` is one of `expected`, even if their erasures do not show it.
pub fn denotes<C: TypeContext>(cx: &mut C, actual: &Type, expected: &Type) -> bool {
    if cx.conforms(actual, expected) {
        return true;
    }
    cx.attempt(|this| {
        if let Some(parts) = this.solver().union_parts(actual).or_else(|| this.solver().joined_parts(actual)) {
            this.solver_mut().note_use_of_sides(actual, expected);
            return parts.iter().all(|part| denotes(this, part, expected));
        }
        if let Some(wanted @ Erasable { form: Form::Intersection, .. }) = erasable_of(&this.solver().head(expected)) {
            return wanted.parts.iter().all(|part| denotes(this, actual, part));
        }
        this.solver()
            .intersection_parts(actual)
            .is_some_and(|parts| parts.iter().any(|part| this.conforms(part, expected)))
    })
}
