//! One traversal of types, on which substitution, avoidance and every search are built.

use crate::{Bounds, Capture, CaptureSet, Program, SetArgument, Shape, Signature, Type, Variance};
use std::rc::Rc;

/// Where a leaf stands: under how many signatures, and with what variance.
#[derive(Clone, Copy, Debug)]
pub struct Place {
    pub depth: u16,
    pub variance: Variance,
}

impl Place {
    pub const TOP: Place = Place::outside(Variance::Covariant);

    pub const fn outside(variance: Variance) -> Place {
        Place { depth: 0, variance }
    }

    fn within(self, variance: Variance) -> Place {
        Place { variance: self.variance.then(variance), ..self }
    }
}

/// Every method answers `None` for "unchanged", so that untouched parts stay shared.
pub trait Rewrite: Sized {
    fn capture(&mut self, _capture: Capture, _place: Place) -> Option<CaptureSet> {
        None
    }

    /// Sees each shape before its parts. A replacement is not looked into.
    fn replace(&mut self, _shape: &Shape, _place: Place) -> Option<Shape> {
        None
    }

    /// The table that gives classes their variance. Without it, their arguments count as invariant.
    fn program(&self) -> Option<&Program> {
        None
    }

    fn set(&mut self, set: &CaptureSet, place: Place) -> Option<CaptureSet> {
        let mut changed: Option<Vec<Capture>> = None;
        for (index, capture) in set.iter().enumerate() {
            match (self.capture(capture, place), &mut changed) {
                (Some(new), _) => changed.get_or_insert_with(|| set.iter().take(index).collect()).extend(new.iter()),
                (None, Some(changed)) => changed.push(capture),
                (None, None) => {}
            }
        }
        changed.map(CaptureSet::from_iter)
    }

    fn ty(&mut self, ty: &Type, place: Place) -> Option<Type> {
        match (self.set(&ty.captures, place), self.shape(&ty.shape, place)) {
            (None, None) => None,
            (captures, shape) => Some(Type {
                captures: captures.unwrap_or_else(|| ty.captures.clone()),
                shape: shape.unwrap_or_else(|| ty.shape.clone()),
            }),
        }
    }

    fn shape(&mut self, shape: &Shape, place: Place) -> Option<Shape> {
        if let Some(replacement) = self.replace(shape, place) {
            return Some(replacement);
        }
        match shape {
            Shape::Top | Shape::Nothing | Shape::Var(_) | Shape::Bound(_) | Shape::Builtin(_, None) => None,
            Shape::Boxed(content) => self.ty(content, place).map(Type::boxed),
            Shape::Builtin(builtin, Some(arg)) => {
                let arg = self.shape(arg, place.within(builtin.parameter().unwrap_or_default()))?;
                Some(Shape::Builtin(*builtin, Some(Rc::new(arg))))
            }
            Shape::Class(class, args) => {
                let args = rewrite_all(args, |index, arg| {
                    let variance =
                        self.program().map_or(Variance::Invariant, |program| program.variance(*class, index));
                    self.shape(arg, place.within(variance))
                });
                Some(Shape::Class(*class, args?.into()))
            }
            Shape::Function(signature) => Some(Shape::Function(Rc::new(signature_parts(self, signature, place)?))),
            Shape::Set(argument) => {
                Some(SetArgument { captures: self.set(&argument.captures, place)?, is_used: argument.is_used }.into())
            }
        }
    }

    fn apply(&mut self, ty: &Type) -> Type {
        self.ty(ty, Place::TOP).unwrap_or_else(|| ty.clone())
    }

    fn apply_set(&mut self, set: &CaptureSet) -> CaptureSet {
        self.set(set, Place::TOP).unwrap_or_else(|| set.clone())
    }

    fn apply_shape(&mut self, shape: &Shape) -> Shape {
        self.shape(shape, Place::TOP).unwrap_or_else(|| shape.clone())
    }

    fn apply_bounds(&mut self, bounds: &Bounds) -> Bounds {
        Bounds { lower: self.apply_shape(&bounds.lower), upper: self.apply_shape(&bounds.upper) }
    }
}

fn signature_parts(rewrite: &mut impl Rewrite, signature: &Signature, place: Place) -> Option<Signature> {
    let output = Place { depth: place.depth + 1, ..place };
    let input = output.within(Variance::Contravariant);
    let type_params = rewrite_all(&signature.type_params, |_, (name, Bounds { lower, upper })| {
        match (rewrite.shape(lower, output), rewrite.shape(upper, input)) {
            (None, None) => None,
            (new_lower, new_upper) => {
                let lower = new_lower.unwrap_or_else(|| lower.clone());
                Some((*name, Bounds { lower, upper: new_upper.unwrap_or_else(|| upper.clone()) }))
            }
        }
    });
    let params = rewrite_all(&signature.params, |_, (name, ty)| Some((*name, rewrite.ty(ty, input)?)));
    let result = rewrite.ty(&signature.result, output);
    if type_params.is_none() && params.is_none() && result.is_none() {
        return None;
    }
    Some(Signature {
        type_params: type_params.unwrap_or_else(|| signature.type_params.clone()),
        params: params.unwrap_or_else(|| signature.params.clone()),
        result: result.unwrap_or_else(|| signature.result.clone()),
        style: signature.style,
    })
}

fn rewrite_all<T: Clone>(items: &[T], mut rewrite: impl FnMut(usize, &T) -> Option<T>) -> Option<Vec<T>> {
    let mut changed: Option<Vec<T>> = None;
    for (index, item) in items.iter().enumerate() {
        if let Some(new) = rewrite(index, item) {
            changed.get_or_insert_with(|| items.to_vec())[index] = new;
        }
    }
    changed
}

#[derive(Clone, Copy)]
pub enum Part<'a> {
    Capture(Capture),
    Shape(&'a Shape),
}

struct Visitor<'a, F>(Option<&'a Program>, F);

impl<F: FnMut(Part, Place)> Rewrite for Visitor<'_, F> {
    fn capture(&mut self, capture: Capture, place: Place) -> Option<CaptureSet> {
        self.1(Part::Capture(capture), place);
        None
    }

    fn replace(&mut self, shape: &Shape, place: Place) -> Option<Shape> {
        self.1(Part::Shape(shape), place);
        None
    }

    fn program(&self) -> Option<&Program> {
        self.0
    }
}

impl Type {
    /// Shows each capture and each shape in it.
    pub fn visit(&self, program: Option<&Program>, visit: impl FnMut(Part, Place)) {
        Visitor(program, visit).ty(self, Place::TOP);
    }

    pub fn any(&self, mut test: impl FnMut(Part) -> bool) -> bool {
        let mut found = false;
        self.visit(None, |part, _| found = found || test(part));
        found
    }
}

/// The most shapes that a type may have when written out. Sharing lets a small program build a far larger one.
pub const MAX_TYPE_SIZE: usize = 20_000;

impl Shape {
    pub fn is_too_large(&self) -> bool {
        struct Count(usize);
        impl Rewrite for Count {
            fn replace(&mut self, _: &Shape, _: Place) -> Option<Shape> {
                self.0 += 1;
                if self.0 > MAX_TYPE_SIZE { Some(Shape::Top) } else { None }
            }
        }
        let mut count = Count(0);
        count.shape(self, Place::TOP);
        count.0 > MAX_TYPE_SIZE
    }
}
