//! Which of two givens that both fit is preferred.
//!
//! A given scores a point for the more specific type, and one for standing in a subclass of the other's owner. On a
//! draw, the one that needs less wins. Contravariant arguments count as if they were covariant, so for a `Show[Int]`
//! the given `Show[Int]` beats the given `Show[Any]`, although that is its subtype.

use crate::checker::Checker;
use crate::infer::{Substitution, Subtyping};
use crate::symbols::{Flavor, TermId};
use crate::types::{FunctionStyle, Shape, Type, Variance};
use capc_span::Span;
use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Contravariance {
    Flipped,
    Kept,
}

impl Checker<'_> {
    pub(super) fn outranks(&mut self, a: TermId, b: TermId) -> bool {
        let by_type = match self.score(a, b, |this, a, b| this.has_type_as_specific(a, b, Contravariance::Flipped)) {
            0 => self.score(a, b, |this, a, b| this.has_type_as_specific(a, b, Contravariance::Kept)),
            score => score,
        };
        match (by_type + self.score(a, b, Self::has_owner_as_specific)).cmp(&0) {
            Ordering::Equal => self.score(a, b, Self::needs_as_little) > 0,
            order => order == Ordering::Greater,
        }
    }

    /// How many ancestors the exception of a given `CanThrow` has, if that fits. The one with the most wins: in a def that
    /// `throws Sub | Super`, a `Sub` must go to the `try` for it, and not past that to the one for `Super`.
    pub(super) fn depth_of_exception(&mut self, given: TermId, wanted: &Type) -> Option<usize> {
        let ty = self.result_type(given, Span::NONE);
        let Shape::Class(_, args) = self.solver.shape(&ty).clone() else { return None };
        let exception = self.solver.class_of(args.first()?)?;
        if self.could_conform(&ty, wanted) { Some(self.lineage(exception).len()) } else { None }
    }

    fn score(&mut self, a: TermId, b: TermId, is_as_good: impl Fn(&mut Self, TermId, TermId) -> bool) -> i8 {
        i8::from(is_as_good(self, a, b)) - i8::from(is_as_good(self, b, a))
    }

    fn has_type_as_specific(&mut self, a: TermId, b: TermId, contravariance: Contravariance) -> bool {
        self.probe(|this| {
            let (mut own, others) = (this.declared_given_type(a), this.declared_given_type(b));
            let (signature, mut substitution) = (this.signature(b), Substitution::default());
            this.instantiate(&signature.type_params, &mut substitution, Span::NONE);
            let mut others = this.solver.substitute(&others, &substitution);
            if contravariance == Contravariance::Flipped {
                if let Some(class) = this.key_class(&others)
                    && let Some(args) = this.args_as(&own, class)
                {
                    own = Type::new(Shape::Class(class, args));
                }
                (own, others) = (this.flipped(&own), this.flipped(&others));
            }
            this.conforms(&own, &others)
        })
    }

    /// Puts each contravariant argument `T` in a function `T -> Unit`, which turns its direction round.
    fn flipped(&self, ty: &Type) -> Type {
        let turned = |part: &Type| Type::function(FunctionStyle::Plain, [self.flipped(part)], self.library.unit_type());
        match self.solver.shape(ty) {
            // Which `try` or `boundary` a jump goes to does not depend on this rule.
            Shape::Class(class, args) if self.program.classes[*class].builtin.is_none() => {
                let params = self.program.classes[*class].type_params.iter();
                Type::class(
                    *class,
                    params.zip(args.iter()).map(|(param, arg)| match param.variance {
                        Variance::Contravariant => turned(arg),
                        _ => self.flipped(arg),
                    }),
                )
            }
            Shape::Function(function) if function.type_params.is_empty() => Type::function(
                function.style,
                function.params.iter().map(|(_, param)| turned(param)),
                self.flipped(&function.result),
            ),
            _ => ty.clone(),
        }
    }

    /// A companion object counts as its class does.
    fn has_owner_as_specific(&mut self, a: TermId, b: TermId) -> bool {
        let class_of = |term: TermId| {
            let owner = &self.symbols[self.symbols[term].owner?];
            if matches!(owner.flavor, Flavor::Object(_)) { owner.companion } else { None }
        };
        let classes = class_of(a).zip(class_of(b));
        self.owner_derives(a, b) || classes.is_some_and(|(a, b)| self.derives(a, b))
    }

    /// Whether `a` has no parameters, or parameters that `b` would accept as its arguments.
    fn needs_as_little(&mut self, a: TermId, b: TermId) -> bool {
        let (own, others) = (self.signature(a), self.signature(b));
        own.params.is_empty()
            || own.params.len() == others.params.len()
                && self.probe(|this| {
                    let mut substitution = Substitution::default();
                    this.instantiate(&others.type_params, &mut substitution, Span::NONE);
                    own.params.iter().zip(&others.params).all(|(own, others)| {
                        let others = this.solver.substitute(&others.ty.ty, &substitution);
                        this.conforms(&own.ty.ty, &others)
                    })
                })
    }

    /// A given with members has a class of its own, but ranks as its parent.
    fn declared_given_type(&mut self, given: TermId) -> Type {
        let result = self.result_type(given, Span::NONE);
        let Some(class) = self.symbols[given].object_class() else {
            return result.by_name_result().unwrap_or(&result).clone();
        };
        self.complete_parents(class);
        self.program.classes[class].parents.first().map_or(result, |parent| parent.ty.clone())
    }
}
