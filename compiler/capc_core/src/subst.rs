//! Substitution: opening and closing signatures, avoidance, and a member's type as seen from an object.

use crate::*;
use std::rc::Rc;

/// Replaces a signature's own parameters in one of its parts. `values` may stop short of those that the part can't name.
pub struct Open<'a> {
    pub types: &'a [Shape],
    pub values: &'a [VarId],
}

impl Rewrite for Open<'_> {
    fn capture(&mut self, capture: Capture, place: Place) -> Option<CaptureSet> {
        let Capture::Bound(Bound { depth, index }) = capture else { return None };
        self.values.get(index as usize).filter(|_| depth == place.depth).copied().map(CaptureSet::of)
    }

    fn replace(&mut self, shape: &Shape, place: Place) -> Option<Shape> {
        let Shape::Bound(Bound { depth, index }) = shape else { return None };
        self.types.get(*index as usize).filter(|_| *depth == place.depth).cloned()
    }
}

struct Close<'a>(&'a Header);

impl Rewrite for Close<'_> {
    fn capture(&mut self, capture: Capture, place: Place) -> Option<CaptureSet> {
        let index = self.0.params.iter().position(|param| Capture::Var(param.var) == capture)? as u16;
        Some([Capture::Bound(Bound { depth: place.depth, index })].into_iter().collect())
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

/// Replaces a class's type parameters.
pub struct Instantiate<'a> {
    pub class: &'a Class,
    pub args: &'a [Shape],
}

impl Rewrite for Instantiate<'_> {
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

    /// The arguments that `class[args]` gives to `ancestor`, which may be the class itself.
    pub fn base_args(&self, class: ClassId, args: &Rc<[Shape]>, ancestor: ClassId) -> Option<Rc<[Shape]>> {
        if class == ancestor {
            return Some(args.clone());
        }
        let class = &self.classes[class];
        let (_, inherited) = class.ancestors.iter().find(|(id, _)| *id == ancestor)?;
        Some(inherited.iter().map(|arg| Instantiate { class, args }.apply_shape(arg)).collect())
    }

    /// Whether `class` has `ancestor` through `via`, with the very arguments that `via` gives it.
    pub fn inherits_unrefined(&self, class: ClassId, via: ClassId, ancestor: ClassId) -> bool {
        let own = self.classes[class].own_args();
        let inherited = self.base_args(class, &own, via).and_then(|args| self.base_args(via, &args, ancestor));
        inherited.is_some() && inherited == self.base_args(class, &own, ancestor)
    }

    /// How a subclass may change argument `index` of `ancestor`, which a class between them gives as `passed_on`.
    /// Not at all if stored parameters have the old type, or if a pattern would infer a type argument from it.
    pub fn refinement(&self, ancestor: ClassId, index: usize, passed_on: &Shape) -> Variance {
        let is_fixed = matches!(passed_on, Shape::Var(_)) || !self.classes[ancestor].params.is_empty();
        if is_fixed { Variance::Invariant } else { self.variance(ancestor, index) }
    }

    /// Lower and upper bounds, weakest first, of type argument `index` of any `class` instance that has shape `subject`.
    pub fn known_bounds(&self, subject: &Shape, class: ClassId, index: usize) -> (Vec<Shape>, Vec<Shape>) {
        let (mut lowers, mut uppers) = (vec![Shape::Nothing], vec![Shape::Top]);
        let declaration = &self.classes[class];
        let param = &declaration.type_params[index].1;
        if !param.bounds.upper.clone().pure().any(|part| matches!(part, Part::Shape(Shape::Var(_)))) {
            uppers.push(param.bounds.upper.clone());
        }
        if let Shape::Class(known, known_args) = subject
            && let Some(inherited) = self.base_args(class, &declaration.own_args(), *known)
        {
            let passed_on = inherited.iter().enumerate().filter(|(_, arg)| **arg == Shape::Var(param.var));
            for (at, _) in passed_on {
                let variance = self.variance(*known, at);
                lowers.extend((variance != Variance::Covariant).then(|| known_args[at].clone()));
                uppers.extend((variance != Variance::Contravariant).then(|| known_args[at].clone()));
            }
        }
        (lowers, uppers)
    }

    /// What finding a `class[args]` at shape `subject` says about the type variables among the subject's arguments:
    /// each with its position's variance, and the shape that the object is known to have there.
    pub fn implied_arguments(
        &self,
        subject: &Shape,
        class: ClassId,
        args: &[Shape],
    ) -> Vec<(TyVarId, Variance, Shape)> {
        let Shape::Class(known, known_args) = subject else { return Vec::new() };
        let declaration = &self.classes[class];
        let declared = declaration.ancestors.iter().find(|(ancestor, _)| ancestor == known);
        let pairs = declared.into_iter().flat_map(|(_, args)| args.iter().zip(known_args.iter()).enumerate());
        let names = |shape: &Shape, is_meant: &dyn Fn(TyVarId) -> bool| {
            shape.clone().pure().any(|part| matches!(part, Part::Shape(Shape::Var(var)) if is_meant(*var)))
        };
        // Only for an invariant parameter is the test's argument the very one that the object was made with.
        let is_exact =
            |var| declaration.type_params.iter().any(|(v, param)| param.var == var && *v == Variance::Invariant);
        // A subclass could refine a variant argument.
        let is_leaf = || self.classes.values().all(|other| other.ancestors.iter().all(|(id, _)| *id != class));
        let implied = pairs.filter_map(|(at, (given, known_arg))| {
            let (&Shape::Var(var), variance) = (known_arg, self.variance(*known, at)) else { return None };
            if matches!(given, Shape::Nothing | Shape::Var(_)) || names(given, &|param| !is_exact(param)) {
                return None;
            }
            let given = Instantiate { class: declaration, args }.apply_shape(given);
            let holds = !names(&given, &|other| other == var) && (variance == Variance::Invariant || is_leaf());
            holds.then_some((var, variance, given))
        });
        implied.collect()
    }

    /// The type of a member of `owner[args]`, selected on `receiver`.
    pub fn seen_from(
        &self,
        ty: &Type,
        direction: Variance,
        (owner, args): (ClassId, &[Shape]),
        receiver: Receiver,
    ) -> Result<Type, Unavoidable> {
        let class = &self.classes[owner];
        if receiver.var == class.this {
            return Ok(ty.clone());
        }
        let made_with = receiver.made.filter(|(made, _)| *made == owner).map(|(_, values)| values);
        let types = Instantiate { class, args };
        let mut view = SeenFrom { program: self, types, receiver: receiver.var, made_with, stuck: None };
        let ty = view.ty(ty, Place::outside(direction)).unwrap_or_else(|| ty.clone());
        unless_stuck(ty, view.stuck)
    }
}

fn unless_stuck(ty: Type, stuck: Option<VarId>) -> Result<Type, Unavoidable> {
    match stuck {
        None => Ok(ty),
        Some(var) => Err(Unavoidable { var, partial: ty }),
    }
}

#[derive(Clone, Copy)]
pub struct Receiver<'a> {
    pub var: VarId,
    /// The class and the arguments, if the variable is bound directly to a `new`.
    pub made: Option<(ClassId, &'a [VarId])>,
}

/// Outside its class a parameter has no name. The object bounds it from above, and only its argument from below.
struct SeenFrom<'a> {
    program: &'a Program,
    types: Instantiate<'a>,
    receiver: VarId,
    made_with: Option<&'a [VarId]>,
    stuck: Option<VarId>,
}

impl Rewrite for SeenFrom<'_> {
    fn capture(&mut self, capture: Capture, place: Place) -> Option<CaptureSet> {
        let (class, object) = (self.types.class, CaptureSet::of(self.receiver));
        let made_with = self.made_with.filter(|_| place.variance != Variance::Covariant);
        if capture == Capture::Var(class.this) {
            return Some(made_with.map(|values| class.instance_captures(values)).unwrap_or_default().union(&object));
        }
        let index = class.params.iter().position(|param| Capture::Var(param.param.var) == capture)?;
        let param = &class.params[index].param;
        match (place.variance, made_with.and_then(|values| values.get(index))) {
            _ if param.ty.captures.is_empty() => Some(CaptureSet::empty()),
            (_, Some(&argument)) => Some(CaptureSet::of(argument)),
            (Variance::Covariant, None) => Some(object),
            (Variance::Contravariant, None) => Some(CaptureSet::empty()),
            (Variance::Invariant, None) => {
                self.stuck = Some(param.var);
                None
            }
        }
    }

    fn replace(&mut self, shape: &Shape, place: Place) -> Option<Shape> {
        self.types.replace(shape, place)
    }

    fn program(&self) -> Option<&Program> {
        Some(self.program)
    }
}

impl Bounds {
    /// The bounds of a variable that `shape` conforms to, in a position of this variance.
    pub fn implied(&self, variance: Variance, shape: &Shape) -> Bounds {
        let pick = |old: &Shape, keeps| if variance == keeps { old.clone() } else { shape.clone() };
        Bounds { lower: pick(&self.lower, Variance::Contravariant), upper: pick(&self.upper, Variance::Covariant) }
    }
}

impl Class {
    /// Its own type parameters, as arguments.
    pub fn own_args(&self) -> Rc<[Shape]> {
        self.type_params.iter().map(|(_, param)| Shape::Var(param.var)).collect()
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

    /// The capture set of a new instance.
    pub fn instance_captures(&self, args: &[VarId]) -> CaptureSet {
        let retained = self.params.iter().zip(args).filter(|(param, _)| param.field.is_some());
        self.uses.iter().chain(retained.map(|(_, &arg)| Capture::Var(arg))).collect()
    }
}

impl Operand {
    /// This operand of a primitive that is applied to `args`.
    pub fn ty(self, args: &Args, is_result: bool) -> Type {
        let element = || args.types.first().cloned().unwrap_or_default();
        let held = if is_result { CaptureSet::empty() } else { CaptureSet::root() };
        match self {
            Operand::Plain(builtin) => Shape::from(builtin).pure(),
            Operand::Any => Type::new(CaptureSet::root(), Shape::Top),
            Operand::Nothing => Shape::Nothing.pure(),
            Operand::T => element().pure(),
            Operand::Of(builtin) => Type::new(held, Shape::Builtin(builtin, Some(Rc::new(element())))),
            Operand::ArrayOf(value) => Type::new(held, Shape::Builtin(Builtin::Array, Some(Rc::new(value.into())))),
            Operand::Cap(builtin) => Type::new(CaptureSet::root(), builtin.into()),
            Operand::Derived(builtin) => Type::new(args.values.iter().take(1).copied().collect(), builtin.into()),
        }
    }
}
