//! The supertypes that a `val` or a pattern's variable is given.

use crate::elaborator::Elaborator;
use capc_core::{CaptureSet, Shape, Type, Variance};
use capc_typeck::types as source;

impl Elaborator<'_> {
    /// The type checker may have widened a class to a parent, and patterns must start from what it assumed.
    pub fn upcast(&mut self, shape: &Shape, assumed: &source::Type) -> Shape {
        match (shape, &assumed.shape) {
            (Shape::Class(class, args), source::Shape::Class(parent, _)) if class != parent => {
                match self.core.passes_parameters_to(*class, *parent) {
                    // Only the value itself tells what those parameters are.
                    true => shape.clone(),
                    false => self
                        .core
                        .base_args(*class, args, *parent)
                        .map_or(shape.clone(), |args| Shape::Class(*parent, args)),
                }
            }
            _ => shape.clone(),
        }
    }

    /// Avoids temporaries and the variables of ended blocks. One in an invariant position can stay: Core still sees it.
    pub fn in_source_terms(&self, ty: &Type) -> Type {
        let env = &self.env;
        let cover = |var| {
            let stays = match env.is_slot(var) {
                true => env.captures_of(var).vars().all(|held| env.is_nameable(held)),
                false => env.is_nameable(var) || CaptureSet::of(var) == env.refused(),
            };
            if stays { None } else { Some(env.widened(&CaptureSet::of(var), |var| env.is_nameable(var))) }
        };
        self.core.avoid(ty, Variance::Covariant, cover).unwrap_or_else(|stuck| stuck.partial)
    }
}
