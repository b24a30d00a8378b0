//! The capture sets of type arguments, against those of their bounds.

use crate::elaborator::Elaborator;
use crate::env::Site;
use crate::types::Failure;
use capc_core::{Open, Rewrite, Shape, Signature};
use capc_span::Span;
use capc_typeck::tree;

impl Elaborator<'_> {
    pub fn check_bounds(&mut self, signature: &Signature, types: &[Shape], span: Span) {
        let site = Site::at(span);
        for (arg, (name, bounds)) in types.iter().zip(&signature.type_params) {
            let bounds = Open { types, values: &[] }.apply_bounds(bounds);
            // The lower bound comes first, since it may make the argument grow.
            for (lower, upper) in [(&bounds.lower, arg), (arg, &bounds.upper)] {
                if let Err(failure) = self.subshape(lower, upper, &site) {
                    self.out_of_bounds(failure, name.0, (lower, upper), &site);
                }
            }
        }
    }

    /// The type checker has compared the shapes, for classes and for aliases, which the tree no longer shows.
    pub fn check_written_bounds(&mut self, bounds: &[tree::WrittenBound]) {
        for tree::WrittenBound { param, lower, upper, span } in bounds {
            let (lower, upper, site) = (self.as_written(lower), self.as_written(upper), Site::at(*span));
            if let Err(failure @ Failure::Captures { .. }) = self.subshape(&lower, &upper, &site) {
                self.out_of_bounds(failure, *param, (&lower, &upper), &site);
            }
        }
    }
}
