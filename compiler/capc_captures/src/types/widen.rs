//! The supertypes that a `val`, a pattern's variable or an inferred type argument is given.

use crate::elaborator::Elaborator;
use capc_core::{Bound, CaptureSet, Shape, Type, Variance};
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

    /// Whether one type argument is below another only value by value, since its class gives the other its parameters.
    pub fn needs_each_value_upcast(&self, found: &Shape, wanted: &Shape) -> bool {
        let class_of = |shape: &Shape| match if let Shape::Boxed(content) = shape { &content.shape } else { shape } {
            Shape::Class(class, _) => Some(*class),
            _ => None,
        };
        class_of(found)
            .zip(class_of(wanted))
            .is_some_and(|(class, ancestor)| self.core.passes_parameters_to(class, ancestor))
    }

    /// Gives a call those type arguments of the expected type at which its result could not be seen afterwards.
    pub fn take_ancestors_from(&self, expected: &Shape, result: &Shape, types: &mut [Shape]) {
        let (Shape::Class(wanted_class, wanted), Shape::Class(class, formals)) = (expected, result) else { return };
        if wanted.is_empty() || types.is_empty() {
            return;
        }
        let formals = self.core.base_args(*class, formals, *wanted_class).unwrap_or_default();
        for (formal, wanted) in formals.iter().zip(wanted.iter()) {
            if let Shape::Bound(Bound { index, .. }) = *formal
                && self.needs_each_value_upcast(&types[usize::from(index)], wanted)
            {
                types[usize::from(index)] = wanted.clone();
            }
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
