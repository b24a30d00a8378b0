//! Edits of capture sets and shapes, wherever they stand in a type.

use super::sites::Scope;
use capc_core::{Builtin, Capture, CaptureSet, Place, Rewrite, SetArgument, Shape, Type, VarId};
use capc_kernel::Checked;
use fastrand::Rng;

pub struct TypeEditor<'a> {
    pub parent: &'a Checked,
    pub scope: &'a Scope,
    pub rng: &'a mut Rng,
}

impl TypeEditor<'_> {
    /// One of the variables that pass the test, and more likely an inner one.
    pub fn var(&mut self, test: impl Fn(VarId, &Type) -> bool) -> Option<VarId> {
        let fitting: Vec<VarId> =
            self.scope.vars.iter().copied().filter(|&var| test(var, self.parent.type_of(var))).collect();
        let skipped = self.rng.usize(..fitting.len().max(1));
        self.rng.choice(&fitting[skipped..]).copied()
    }

    pub fn tracked_var(&mut self) -> Option<VarId> {
        self.var(|_, ty| !ty.captures.is_empty() && !ty.shape.is_data())
    }

    pub fn set(&mut self, set: &CaptureSet) -> CaptureSet {
        let victim = self.rng.choice(set.iter().collect::<Vec<_>>());
        let rest: CaptureSet = set.iter().filter(|&capture| Some(capture) != victim).collect();
        let other: CaptureSet = self.tracked_var().into_iter().collect();
        match (self.rng.u8(..6), victim) {
            (0, _) => CaptureSet::root(),
            (1, Some(_)) => rest,
            (2, Some(Capture::Var(var))) => rest.union(&self.parent.type_of(var).captures),
            (3, _) => set.union(&other),
            _ => rest.union(&other),
        }
    }

    fn shape(&mut self, shape: &Shape) -> Option<Shape> {
        const PLAIN: [Builtin; 6] =
            [Builtin::Int, Builtin::Long, Builtin::Double, Builtin::String, Builtin::AnyRef, Builtin::Matchable];
        let program = self.parent.program();
        Some(match (self.rng.u8(..10), shape) {
            (0..=4, Shape::Set(argument)) => {
                SetArgument { captures: argument.captures.clone(), is_used: !argument.is_used }.into()
            }
            (_, Shape::Set(argument)) => SetArgument { captures: self.set(&argument.captures), ..**argument }.into(),
            (0..=3, Shape::Var(var)) => {
                let bounds = self.parent.bounds_of(*var);
                if self.rng.bool() { bounds.upper.clone() } else { bounds.lower.clone() }
            }
            (0..=3, Shape::Boxed(content)) => content.shape.clone(),
            (0..=2, Shape::Class(class, args)) => {
                let &(ancestor, _) = self.rng.choice(&program.classes[*class].ancestors)?;
                Shape::Class(ancestor, program.base_args(*class, args, ancestor)?)
            }
            (0..=5, _) => Shape::Var(*self.rng.choice(&self.scope.type_vars)?),
            (6, _) => Type::new(self.set(&CaptureSet::empty()), shape.clone()).boxed(),
            (7, _) => self.rng.choice([Shape::Top, Shape::Nothing])?,
            (8, _) => self.rng.choice(PLAIN)?.into(),
            _ => self.parent.type_of(self.var(|_, _| true)?).shape.clone(),
        })
    }

    /// A shape that equal bounds make the same as this one, or that a pattern may have.
    pub fn synonym(&mut self, shape: &Shape) -> Option<Shape> {
        let Shape::Var(var) = shape else { return Some(Shape::Var(*self.rng.choice(&self.scope.type_vars)?)) };
        let bounds = self.parent.bounds_of(*var);
        if bounds.lower == bounds.upper {
            return Some(bounds.upper.clone());
        }
        Some(self.parent.type_of(self.var(|_, ty| ty.shape.is_data())?).shape.clone())
    }

    /// Changes one set or one shape.
    pub fn ty(&mut self, ty: &Type) -> Type {
        let part = if self.rng.bool() { Part::Set } else { Part::Shape };
        let mut counting = NthPart { editor: self, part, seen: 0, target: usize::MAX };
        counting.apply(ty);
        let count = counting.seen;
        let target = self.rng.usize(..count);
        NthPart { editor: self, part, seen: 0, target }.apply(ty)
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Set,
    Shape,
}

struct NthPart<'a, 'e> {
    editor: &'a mut TypeEditor<'e>,
    part: Part,
    seen: usize,
    target: usize,
}

impl NthPart<'_, '_> {
    fn is_target(&mut self, part: Part) -> bool {
        self.seen += usize::from(part == self.part);
        part == self.part && self.seen - 1 == self.target
    }
}

impl Rewrite for NthPart<'_, '_> {
    fn set(&mut self, set: &CaptureSet, _: Place) -> Option<CaptureSet> {
        if self.is_target(Part::Set) { Some(self.editor.set(set)) } else { None }
    }

    fn replace(&mut self, shape: &Shape, _: Place) -> Option<Shape> {
        if self.is_target(Part::Shape) { self.editor.shape(shape) } else { None }
    }
}

/// Replaces a variable in every set. A leak often needs the same lie in several places.
pub struct Everywhere {
    pub victim: VarId,
    pub replacement: CaptureSet,
    pub has_replaced: bool,
}

impl Rewrite for Everywhere {
    fn capture(&mut self, capture: Capture, _: Place) -> Option<CaptureSet> {
        if capture != Capture::Var(self.victim) {
            return None;
        }
        self.has_replaced = true;
        Some(self.replacement.clone())
    }
}
