//! Substitution: opening and closing signatures, instantiating classes, and avoidance.

use crate::{
    Args, Bound, Builtin, Capture, CaptureSet, Class, ClassId, Header, Hint, Name, Operand, Param, Part, Place,
    Program, Rewrite, Shape, Signature, Type, TypeParam, VarId, Variance,
};
use std::rc::Rc;

/// Replaces a signature's own parameters in one of its parts. `values` may stop short of those that the part can't name.
pub struct Open<'a> {
    pub types: &'a [Shape],
    pub values: &'a [VarId],
}

impl Rewrite for Open<'_> {
    fn capture(&mut self, capture: Capture, place: Place) -> Option<CaptureSet> {
        match capture {
            Capture::Bound(Bound { depth, index }) if depth == place.depth => {
                self.values.get(usize::from(index)).copied().map(CaptureSet::of)
            }
            Capture::BoundSet(Bound { depth, index }) if depth == place.depth => {
                self.types.get(usize::from(index)).map(captures_of_argument)
            }
            _ => None,
        }
    }

    fn replace(&mut self, shape: &Shape, place: Place) -> Option<Shape> {
        match *shape {
            Shape::Bound(Bound { depth, index }) if depth == place.depth => self.types.get(usize::from(index)).cloned(),
            _ => None,
        }
    }
}

/// Anything but a set is refused as the argument of a capture-set parameter, and stands for `*` until it is.
fn captures_of_argument(argument: &Shape) -> CaptureSet {
    argument.as_set().map_or_else(CaptureSet::root, |argument| argument.captures.clone())
}

struct Close<'a>(&'a Header);

impl Rewrite for Close<'_> {
    fn capture(&mut self, capture: Capture, place: Place) -> Option<CaptureSet> {
        let Capture::Var(var) = capture else { return None };
        let bound = |index: usize| Bound { depth: place.depth, index: index as u16 };
        let closed = match self.0.params.iter().position(|param| param.var == var) {
            Some(index) => Capture::Bound(bound(index)),
            None => Capture::BoundSet(bound(self.0.type_params.iter().position(|param| param.set == Some(var))?)),
        };
        Some([closed].into_iter().collect())
    }

    fn replace(&mut self, shape: &Shape, place: Place) -> Option<Shape> {
        let Shape::Var(var) = shape else { return None };
        let index = self.0.type_params.iter().position(|param| param.var == *var)? as u16;
        Some(Shape::Bound(Bound { depth: place.depth, index }))
    }
}

impl Header {
    /// The function shape that binds this header's variables in `result`.
    pub fn signature(&self, program: &Program, result: &Type) -> Signature {
        let name = |name: Option<&Name>| Hint(name.map(|name| name.text).unwrap_or_default());
        let type_param = |p: &TypeParam| (name(program.type_vars.get(p.var)), Close(self).apply_bounds(&p.bounds));
        let param = |p: &Param| (name(program.vars.get(p.var)), Close(self).apply(&p.ty));
        Signature {
            type_params: self.type_params.iter().map(type_param).collect(),
            params: self.params.iter().map(param).collect(),
            result: Close(self).apply(result),
            style: Hint::default(),
        }
    }
}

impl From<Signature> for Shape {
    fn from(signature: Signature) -> Shape {
        Shape::Function(Rc::new(signature))
    }
}

/// Replaces a class's type parameters and capture-set parameters.
pub struct Instantiate<'a> {
    pub class: &'a Class,
    pub args: &'a [Shape],
}

impl Rewrite for Instantiate<'_> {
    fn capture(&mut self, capture: Capture, _: Place) -> Option<CaptureSet> {
        let Capture::Var(var) = capture else { return None };
        let index = self.class.type_params.iter().position(|(_, param)| param.set == Some(var))?;
        self.args.get(index).map(captures_of_argument)
    }

    fn replace(&mut self, shape: &Shape, _: Place) -> Option<Shape> {
        let Shape::Var(var) = shape else { return None };
        self.args.get(self.class.type_params.iter().position(|(_, param)| param.var == *var)?).cloned()
    }
}

struct Avoid<'a, F> {
    program: &'a Program,
    cover: F,
    stuck: Option<VarId>,
}

impl<F: FnMut(VarId) -> Option<CaptureSet>> Rewrite for Avoid<'_, F> {
    fn capture(&mut self, capture: Capture, place: Place) -> Option<CaptureSet> {
        let Capture::Var(var) = capture else { return None };
        let cover = (self.cover)(var)?;
        match place.variance {
            Variance::Covariant => Some(cover),
            Variance::Invariant if !cover.is_empty() => {
                self.stuck = Some(var);
                None
            }
            _ => Some(CaptureSet::empty()),
        }
    }

    fn program(&self) -> Option<&Program> {
        Some(self.program)
    }
}

/// A type from which variables could not all be removed, since `var` stands in an invariant position.
pub struct Unavoidable {
    pub var: VarId,
    pub partial: Type,
}

impl Program {
    pub fn variance(&self, class: ClassId, index: usize) -> Variance {
        self.classes[class].type_params.get(index).map_or(Variance::Invariant, |(variance, _)| *variance)
    }

    /// The least supertype (or, if `Contravariant`, the greatest subtype) without the variables that `cover` gives an
    /// upper bound for.
    pub fn avoid(
        &self,
        ty: &Type,
        direction: Variance,
        cover: impl FnMut(VarId) -> Option<CaptureSet>,
    ) -> Result<Type, Unavoidable> {
        let mut avoid = Avoid { program: self, cover, stuck: None };
        let ty = avoid.ty(ty, Place::outside(direction)).unwrap_or_else(|| ty.clone());
        unless_stuck(ty, avoid.stuck)
    }

    /// The arguments that `class[args]` gives to `ancestor`, which may be the class itself, as the code of `class` sees
    /// them: their sets may name its parameters. To compare them with anything else, use an `Instance`.
    pub fn base_args(&self, class: ClassId, args: &Rc<[Shape]>, ancestor: ClassId) -> Option<Rc<[Shape]>> {
        if class == ancestor {
            return Some(args.clone());
        }
        let class = &self.classes[class];
        let (_, inherited) = class.ancestors.iter().find(|(id, _)| *id == ancestor)?;
        Some(inherited.iter().map(|arg| Instantiate { class, args }.apply_shape(arg)).collect())
    }
}

pub(crate) fn unless_stuck(ty: Type, stuck: Option<VarId>) -> Result<Type, Unavoidable> {
    match stuck {
        None => Ok(ty),
        Some(var) => Err(Unavoidable { var, partial: ty }),
    }
}

impl Class {
    /// Its own type parameters, as arguments.
    pub fn own_args(&self) -> Rc<[Shape]> {
        self.type_params.iter().map(|(_, param)| param.as_argument()).collect()
    }

    pub fn constructor(&self) -> Header {
        Header {
            type_params: self.type_params.iter().map(|(_, param)| param.clone()).collect(),
            params: self.params.iter().map(|param| param.param.clone()).collect(),
        }
    }

    /// What every instance is charged with: the body's captures and the retained parameters.
    pub fn charges(&self) -> impl Iterator<Item = Capture> + '_ {
        let retained = self.params.iter().filter(|param| param.field.is_some());
        self.uses.iter().chain(retained.map(|param| Capture::Var(param.param.var)))
    }

    /// Its `uses`, in an instance with these type arguments.
    pub fn uses_with(&self, args: &[Shape]) -> CaptureSet {
        Instantiate { class: self, args }.apply_set(&self.uses)
    }

    /// The capture set of a new instance.
    pub fn instance_captures(&self, types: &[Shape], values: &[VarId]) -> CaptureSet {
        let retained = self.params.iter().zip(values).filter(|(param, _)| param.field.is_some());
        self.uses_with(types).iter().chain(retained.map(|(_, &arg)| Capture::Var(arg))).collect()
    }

    /// Whether the shape names one of its value parameters.
    pub fn is_named_in(&self, shape: &Shape) -> bool {
        let is_param = |var| self.params.iter().any(|param| param.param.var == var);
        !self.params.is_empty()
            && shape.clone().pure().any(|part| matches!(part, Part::Capture(Capture::Var(var)) if is_param(var)))
    }
}

impl Operand {
    /// The type of this parameter, in a primitive that is applied to `args`. It takes a value with any set.
    pub fn param_type(self, args: &Args) -> Type {
        let ty = self.result_type(args);
        if matches!(self, Operand::Of(_) | Operand::ArrayOf(_)) { Type::new(CaptureSet::root(), ty.shape) } else { ty }
    }

    pub fn result_type(self, args: &Args) -> Type {
        let element = || args.types.first().cloned().unwrap_or_default();
        match self {
            Operand::Plain(builtin) => Shape::from(builtin).pure(),
            Operand::Any => Type::new(CaptureSet::root(), Shape::Top),
            Operand::Nothing => Shape::Nothing.pure(),
            Operand::T => element().pure(),
            Operand::Of(builtin) => Shape::Builtin(builtin, Some(Rc::new(element()))).pure(),
            Operand::ArrayOf(value) => Shape::Builtin(Builtin::Array, Some(Rc::new(value.into()))).pure(),
            Operand::Cap(builtin) => Type::new(CaptureSet::root(), builtin.into()),
            Operand::Derived(builtin) => Type::new(args.values.iter().take(1).copied().collect(), builtin.into()),
            Operand::Borrower(lent) => {
                let params = vec![(Hint("lent".into()), Operand::Cap(lent).result_type(args))];
                let result = Shape::from(Builtin::Unit).pure();
                let signature = Signature { type_params: Vec::new(), params, result, style: Hint::default() };
                Type::new(CaptureSet::root(), Shape::Function(Rc::new(signature)))
            }
        }
    }
}
