//! Turning a fact such as `List[X] <: List[Int]` into bounds on type variables, here `X <: Int`.
//!
//! An object that passes a class test has two types, and so shows that their arguments are related: a `Pair[A, B]`,
//! which extends `Term[(A, B)]`, found at `Term[(Int, T)]` shows `(A, B) = (Int, T)`. Subtyping is structural, so such
//! a fact can be taken apart until a variable stands on one side, and each part holds too: `A = Int` and `B = T`.
//!
//! Every bound that is set here follows from the facts and the bounds before. A variable has one bound on each side,
//! so a consequence may be dropped, which only loses precision. No variable ever becomes its own bound.
//!
//! The type checker, inference and the kernel must draw the same conclusions, so all three run this on their own types.

use crate::{TyVarId, Variance};

/// Facts past this many are dropped.
const MAX_FACTS: usize = 500;

/// `left <: right` if covariant, `left >: right` if contravariant, and else both.
pub type Fact<Ty> = (Ty, Variance, Ty);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Lower,
    Upper,
}

/// Types, with the bounds of their variables.
pub trait Refinable {
    type Ty: Clone;

    fn variable(&self, ty: &Self::Ty) -> Option<TyVarId>;
    fn bound(&self, var: TyVarId, side: Side) -> Self::Ty;
    /// Until the case ends.
    fn set_bound(&mut self, var: TyVarId, side: Side, bound: Self::Ty);
    fn is_subtype(&mut self, sub: &Self::Ty, sup: &Self::Ty) -> bool;
    fn mentions(&self, ty: &Self::Ty, var: TyVarId) -> bool;
    /// What must hold of the arguments, parameters and results of two types that are no variables, if `sub <: sup`.
    fn parts(&mut self, sub: &Self::Ty, sup: &Self::Ty) -> Vec<Fact<Self::Ty>>;
}

pub fn assume<R: Refinable>(types: &mut R, facts: Vec<Fact<R::Ty>>) {
    let mut refiner = Refiner { types, fuel: MAX_FACTS };
    facts.iter().for_each(|fact| refiner.fact(fact));
}

struct Refiner<'t, R> {
    types: &'t mut R,
    fuel: usize,
}

impl<R: Refinable> Refiner<'_, R> {
    fn fact(&mut self, (left, variance, right): &Fact<R::Ty>) {
        match variance {
            Variance::Covariant => self.below(left, right),
            Variance::Contravariant => self.below(right, left),
            Variance::Invariant => self.equal(left, right),
        }
    }

    fn spend(&mut self) -> bool {
        self.fuel = self.fuel.saturating_sub(1);
        self.fuel > 0
    }

    fn below(&mut self, sub: &R::Ty, sup: &R::Ty) {
        let (x, y) = (self.types.variable(sub), self.types.variable(sup));
        if x.is_some() && x == y || !self.spend() {
            return;
        }
        if x.is_none() && y.is_none() {
            return self.types.parts(sub, sup).iter().for_each(|fact| self.fact(fact));
        }
        if x.is_some() && y.is_some() && self.types.is_subtype(sup, sub) {
            return self.equal(sub, sup);
        }
        let (lower, upper) = (x.map(|x| self.types.bound(x, Side::Lower)), y.map(|y| self.types.bound(y, Side::Upper)));
        if !self.types.is_subtype(sub, sup) {
            if let Some(x) = x {
                self.tighten(x, Side::Upper, sup);
            }
            if let Some(y) = y {
                self.tighten(y, Side::Lower, sub);
            }
        }
        if let Some(lower) = lower {
            self.below(&lower, sup);
        }
        if let Some(upper) = upper {
            self.below(sub, &upper);
        }
    }

    /// Of two bounds that cannot be compared, a variable gives way, since the other side can record it.
    fn tighten(&mut self, var: TyVarId, side: Side, bound: &R::Ty) {
        let old = self.types.bound(var, side);
        let is_tighter = match side {
            Side::Upper => self.types.is_subtype(bound, &old),
            Side::Lower => self.types.is_subtype(&old, bound),
        };
        if (is_tighter || self.types.variable(bound).is_none()) && !self.leads_to(bound, side, var) {
            self.types.set_bound(var, side, bound.clone());
        }
    }

    fn equal(&mut self, a: &R::Ty, b: &R::Ty) {
        if !self.spend() {
            return;
        }
        let (a, b) = (self.unaliased(a), self.unaliased(b));
        match (self.types.variable(&a), self.types.variable(&b)) {
            (None, None) => {
                // Types that are below each other have one class, or are both functions, and all their parts are equal.
                for (left, _, right) in self.types.parts(&a, &b) {
                    self.equal(&left, &right);
                }
            }
            (Some(x), Some(y)) if x == y => {}
            // The later variable goes, since the earlier one may be in scope for longer.
            (Some(x), Some(y)) if x < y => self.fix(y, &b, &a),
            (Some(x), _) => self.fix(x, &a, &b),
            (None, Some(y)) => self.fix(y, &b, &a),
        }
    }

    /// Makes `var`, which is `name` as a type, another name for `value`.
    fn fix(&mut self, var: TyVarId, name: &R::Ty, value: &R::Ty) {
        let [lower, upper] = [Side::Lower, Side::Upper].map(|side| self.types.bound(var, side));
        if self.types.mentions(value, var) {
            return;
        }
        // If it was a name for a type already, that type may have variables to learn about.
        if self.types.is_subtype(&upper, &lower) && self.types.variable(&upper).is_none() {
            self.equal(&upper, value);
            if self.types.is_subtype(name, value) && self.types.is_subtype(value, name) {
                return;
            }
        }
        for (side, old) in [(Side::Lower, &lower), (Side::Upper, &upper)] {
            if let Some(other) = self.types.variable(value)
                && self.leads_to(value, side, var)
            {
                self.types.set_bound(other, side, old.clone());
            }
            self.types.set_bound(var, side, value.clone());
        }
        self.below(&lower, value);
        self.below(value, &upper);
    }

    /// Follows each variable that is another name for a variable.
    fn unaliased(&self, ty: &R::Ty) -> R::Ty {
        let Some(var) = self.types.variable(ty) else { return ty.clone() };
        let [lower, upper] = [Side::Lower, Side::Upper].map(|side| self.types.bound(var, side));
        match (self.types.variable(&lower), self.types.variable(&upper)) {
            (Some(x), Some(y)) if x == y => self.unaliased(&upper),
            _ => ty.clone(),
        }
    }

    /// Whether following the bounds on one side, from variable to variable, comes to `target`.
    fn leads_to(&self, ty: &R::Ty, side: Side, target: TyVarId) -> bool {
        self.types
            .variable(ty)
            .is_some_and(|var| var == target || self.leads_to(&self.types.bound(var, side), side, target))
    }
}
