//! Well-formedness: a type names only what is in scope, each name is of the right sort, and no bound is circular.

use crate::context::{Binder, Kernel};
use crate::refusal::Verdict;
use capc_core::{Bound, Bounds, Capture, CaptureSet, Shape, Signature, Type};
use capc_span::codes::{ILL_FORMED, ROOT_ESCAPES};

/// A signature around the type at hand, with how many of its type parameters and parameters that type may name.
struct Enclosing<'s> {
    signature: &'s Signature,
    type_params: usize,
    params: usize,
}

impl Kernel<'_> {
    /// (capt-wf)
    pub fn wf(&self, ty: &Type) -> Verdict {
        self.wf_under(ty, &mut Vec::new())
    }

    pub fn wf_shape(&self, shape: &Shape) -> Verdict {
        self.wf_shape_under(shape, &mut Vec::new())
    }

    pub fn wf_set(&self, set: &CaptureSet) -> Verdict {
        self.wf_set_under(set, &[])
    }

    /// An argument for a parameter with these bounds.
    pub fn wf_argument(&self, argument: &Shape, bounds: &Bounds) -> Verdict {
        self.wf_argument_under(argument, bounds, &mut Vec::new())
    }

    fn wf_under<'s>(&self, ty: &'s Type, binders: &mut Vec<Enclosing<'s>>) -> Verdict {
        self.wf_set_under(&ty.captures, binders)?;
        self.wf_shape_under(&ty.shape, binders)
    }

    fn wf_set_under(&self, set: &CaptureSet, binders: &[Enclosing]) -> Verdict {
        set.iter().try_for_each(|capture| match capture {
            Capture::Root => Ok(()),
            Capture::Var(var) => self.in_scope(Binder::Var(var)),
            Capture::Bound(Bound { depth, index }) => {
                let visible = binders.iter().rev().nth(depth.into()).map_or(0, |binder| binder.params);
                self.require(usize::from(index) < visible, "a parameter's type may name only earlier parameters")
            }
            Capture::BoundSet(bound) => {
                let is_set = bounds_of(bound, binders).is_some_and(|bounds| bounds.as_set().is_some());
                self.require(is_set, "the bound of a capture-set parameter may name only earlier ones")
            }
        })
    }

    /// (set-arg): a capture-set parameter takes a set, and that set names its capabilities.
    fn wf_argument_under<'s>(&self, argument: &'s Shape, bounds: &Bounds, binders: &mut Vec<Enclosing<'s>>) -> Verdict {
        match (argument.as_set(), bounds.as_set()) {
            (_, None) => self.wf_shape_under(argument, binders),
            (None, Some(_)) => self.refuse(ILL_FORMED, "a capture-set parameter takes a set"),
            (Some(set), Some(_)) if set.captures.has_root() => {
                self.refuse(ROOT_ESCAPES, "the argument of a capture-set parameter cannot hold `*`")
            }
            (Some(set), Some(_)) => self.wf_set_under(&set.captures, binders),
        }
    }

    fn wf_shape_under<'s>(&self, shape: &'s Shape, binders: &mut Vec<Enclosing<'s>>) -> Verdict {
        match shape {
            Shape::Top | Shape::Nothing => Ok(()),
            Shape::Var(var) => self.in_scope(Binder::Type(*var)),
            Shape::Bound(bound) => {
                let is_type = bounds_of(*bound, binders).is_some_and(|bounds| bounds.as_set().is_none());
                self.require(is_type, "a type names only the type parameters around it")
            }
            Shape::Set(_) => self.refuse(ILL_FORMED, "only a capture-set parameter takes a set"),
            Shape::Boxed(content) => self.wf_under(content, binders),
            Shape::Builtin(builtin, arg) => {
                self.require(arg.is_some() == builtin.parameter().is_some(), "wrong number of type arguments")?;
                arg.iter().try_for_each(|arg| self.wf_shape_under(arg, binders))
            }
            Shape::Class(class, args) => {
                self.in_scope(Binder::Class(*class))?;
                let params = &self.program.classes[*class].type_params;
                self.require(args.len() == params.len(), "wrong number of type arguments")?;
                args.iter().zip(params).try_for_each(|(arg, (_, param))| {
                    self.require(!arg.as_set().is_some_and(|set| set.is_used), "only a call marks a set as used")?;
                    self.wf_argument_under(arg, &param.bounds, binders)
                })
            }
            Shape::Function(signature) => self.wf_signature(signature, binders),
        }
    }

    fn wf_signature<'s>(&self, signature: &'s Signature, binders: &mut Vec<Enclosing<'s>>) -> Verdict {
        let own = binders.len();
        binders.push(Enclosing { signature, type_params: 0, params: 0 });
        for (_, bounds) in &signature.type_params {
            if let Some(bound) = bounds.as_set() {
                self.require(self.extended && bounds.lower == Shape::Nothing, "a set has an upper bound alone")?;
                self.wf_set_under(&bound.captures, binders)?;
            }
            binders[own].type_params += 1;
        }
        for (_, bounds) in signature.type_params.iter().filter(|(_, bounds)| bounds.as_set().is_none()) {
            self.wf_shape_under(&bounds.lower, binders)?;
            self.wf_shape_under(&bounds.upper, binders)?;
        }
        let position = |shape: &Shape| match shape {
            Shape::Bound(Bound { depth: 0, index }) => Some(usize::from(*index)),
            _ => None,
        };
        self.acyclic(&signature.type_params.iter().map(|(_, bounds)| bounds).collect::<Vec<_>>(), position)?;
        for (_, param) in &signature.params {
            self.wf_under(param, binders)?;
            binders[own].params += 1;
        }
        self.wf_under(&signature.result, binders)?;
        binders.pop();
        Ok(())
    }

    /// (bounds): following upper bounds, through boxes, leads out of the list, and so does following lower ones.
    /// `position` finds the parameter of the list that a shape is.
    pub fn acyclic(&self, list: &[&Bounds], position: impl Fn(&Shape) -> Option<usize>) -> Verdict {
        let sides: [fn(&Bounds) -> &Shape; 2] = [|bounds| &bounds.lower, |bounds| &bounds.upper];
        for side in sides {
            let mut first_reached_from = vec![None; list.len()];
            for start in 0..list.len() {
                let mut next = Some(start);
                while let Some(at) = next.filter(|&at| first_reached_from[at].is_none()) {
                    first_reached_from[at] = Some(start);
                    next = position(without_boxes(side(list[at])));
                }
                let is_cycle = next.is_some_and(|at| first_reached_from[at] == Some(start));
                self.require(!is_cycle, "a type variable is bounded by itself")?;
            }
        }
        Ok(())
    }
}

/// The bounds of a type parameter or capture-set parameter of an enclosing signature, if it is visible.
fn bounds_of<'s>(bound: Bound, binders: &[Enclosing<'s>]) -> Option<&'s Bounds> {
    let binder = binders.iter().rev().nth(bound.depth.into())?;
    binder.signature.type_params[..binder.type_params].get(usize::from(bound.index)).map(|(_, bounds)| bounds)
}

fn without_boxes(mut shape: &Shape) -> &Shape {
    while let Shape::Boxed(content) = shape {
        shape = &content.shape;
    }
    shape
}
