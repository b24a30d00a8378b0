//! The bounds of type variables, which a case may refine until it ends.

use capc_core::{Bounds, SecondaryMap, TyVarId, TypeParam};
use std::ops::Index;

#[derive(Default)]
pub(crate) struct TypeVars {
    bounds: SecondaryMap<TyVarId, Bounds>,
    /// The bounds to put back when the cases that refined them end.
    replaced: Vec<(TyVarId, Bounds)>,
}

impl Index<TyVarId> for TypeVars {
    type Output = Bounds;

    fn index(&self, var: TyVarId) -> &Bounds {
        &self.bounds[var]
    }
}

impl TypeVars {
    pub fn declare(&mut self, var: TyVarId, bounds: Bounds) -> TypeParam {
        self.bounds[var] = bounds.clone();
        TypeParam::of_type(var, bounds)
    }

    /// Gives a variable other bounds until the current block ends.
    pub fn refine(&mut self, var: TyVarId, bounds: Bounds) {
        self.replaced.push((var, std::mem::replace(&mut self.bounds[var], bounds)));
    }

    pub(super) fn mark(&self) -> usize {
        self.replaced.len()
    }

    pub(super) fn leave(&mut self, mark: usize) {
        for (var, bounds) in self.replaced.drain(mark..).rev() {
            self.bounds[var] = bounds;
        }
    }
}
