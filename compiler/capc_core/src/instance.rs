//! Reading a class's declaration on behalf of one object.
//!
//! A class's parameters, type parameters and `this` are each one variable, but name a different thing in every
//! instance. Code inside a class can meet a second instance while these names are in scope for the first:
//!
//! ```text
//! class A(val p: {*} F) as this: {p} {
//!   def m(): Unit = let rec { class B as inner extends A uses {p} { … } } in …
//! }
//! ```
//!
//! The `p` that `B` uses belongs to `this`, and the `p` in the bound that `B` inherits belongs to `inner`. Compared as
//! they stand, they would pass for the same. So every set and type that a class declares (a member's type, the
//! arguments of an ancestor, its `uses` and the bound of its `this`) is read through an [`Instance`], which replaces
//! all of the class's own names at once. Only for the class's own `this` do they stay.
//!
//! What a parameter becomes depends on where it stands. The object covers it, so the object will do in a covariant
//! position, and `{}` in a contravariant one. An invariant position needs the very value, which only
//! [`KnownObjects`] can supply.

use crate::subst::unless_stuck;
use crate::{
    Capture, CaptureSet, ClassId, ClassParam, FieldId, Instantiate, KnownObjects, Place, Program, Rewrite, Shape, Type,
    Unavoidable, VarId, Variance,
};
use std::rc::Rc;

/// An object, seen as an instance of `class[args]`.
#[derive(Clone)]
pub struct Instance<'a> {
    program: &'a Program,
    /// Absent where a shape is compared apart from any value.
    object: Option<(VarId, &'a KnownObjects)>,
    pub class: ClassId,
    pub args: Rc<[Shape]>,
}

/// Why an object cannot be seen as an instance of a class.
pub enum NoInstance {
    Unrelated,
    /// The type arguments name this parameter in an invariant position.
    Unnamed(VarId),
}

impl<'a> Instance<'a> {
    /// The value of `object`, whose shape is `class[args]`.
    pub fn of(program: &'a Program, known: &'a KnownObjects, object: VarId, class: ClassId, args: Rc<[Shape]>) -> Self {
        Instance { program, object: Some((object, known)), class, args }
    }

    /// The `this` of a class.
    pub fn this(program: &'a Program, known: &'a KnownObjects, class: ClassId) -> Self {
        let declaration = &program.classes[class];
        Instance::of(program, known, declaration.this, class, declaration.own_args())
    }

    /// Any value of the shape `class[args]`, whatever it captures.
    pub fn any(program: &'a Program, class: ClassId, args: Rc<[Shape]>) -> Self {
        Instance { program, object: None, class, args }
    }

    pub fn shape(&self) -> Shape {
        Shape::Class(self.class, self.args.clone())
    }

    /// The same object as an instance of `ancestor`, which may be its class itself.
    pub fn as_ancestor(&self, ancestor: ClassId) -> Result<Instance<'a>, NoInstance> {
        self.view_ancestor(ancestor, Variance::Covariant)
    }

    /// The same, with the ancestor's arguments approximated as `see` does.
    pub fn view_ancestor(&self, ancestor: ClassId, direction: Variance) -> Result<Instance<'a>, NoInstance> {
        if ancestor == self.class {
            return Ok(self.clone());
        }
        let ancestors = &self.program.classes[self.class].ancestors;
        let (_, declared) = ancestors.iter().find(|(id, _)| *id == ancestor).ok_or(NoInstance::Unrelated)?;
        match self.see(&Shape::Class(ancestor, declared.clone()).pure(), direction) {
            Ok(Type { shape: Shape::Class(class, args), .. }) => Ok(Instance { class, args, ..*self }),
            Ok(_) => Err(NoInstance::Unrelated),
            Err(stuck) => Err(NoInstance::Unnamed(stuck.var)),
        }
    }

    /// Whether it has `ancestor` through `via`, with the very arguments that `via` gives it.
    pub fn inherits_unrefined(&self, via: ClassId, ancestor: ClassId) -> bool {
        let through = self.as_ancestor(via).and_then(|via| via.view_ancestor(ancestor, Variance::Invariant));
        matches!((through, self.as_ancestor(ancestor)), (Ok(through), Ok(direct)) if through.args == direct.args)
    }

    /// A type that the class declares, as it holds of this object: a supertype of the true one if `direction` is
    /// covariant, a subtype if it is contravariant, and else that very type.
    pub fn see(&self, ty: &Type, direction: Variance) -> Result<Type, Unavoidable> {
        if self.object.is_some_and(|(object, _)| object == self.program.classes[self.class].this) {
            return Ok(ty.clone());
        }
        let mut view = SeenFrom { instance: self, stuck: None };
        let ty = view.ty(ty, Place::outside(direction)).unwrap_or_else(|| ty.clone());
        unless_stuck(ty, view.stuck)
    }

    /// A set that covers what the class's body uses in this object.
    pub fn uses(&self) -> CaptureSet {
        self.program.classes[self.class].uses_with(&self.args)
    }

    /// A set that is below `bound`, the declared set of the class's `this`, in this object.
    pub fn below(&self, bound: &CaptureSet) -> CaptureSet {
        let seen = self.see(&Type::new(bound.clone(), Shape::Top), Variance::Contravariant);
        seen.map_or_else(|_| CaptureSet::empty(), |ty| ty.captures)
    }

    /// The arguments that the object was made with, if it is known to be a direct instance of the class.
    fn made_with(&self) -> Option<&'a [VarId]> {
        let (object, known) = self.object?;
        known.made(object).filter(|(class, _)| *class == self.class).map(|(_, values)| values)
    }

    /// A variable that holds the same value as the class's parameter `index`.
    fn argument(&self, index: usize, variance: Variance) -> Option<VarId> {
        let (object, known) = self.object?;
        let ClassParam { param, field } = &self.program.classes[self.class].params[index];
        let passed_on = known.passed_on(object, param.var);
        // The object covers no variable but the parameters of its own `this`, so it says more than those others do.
        if passed_on.is_some() || variance == Variance::Covariant {
            return passed_on;
        }
        self.made_with().and_then(|values| values.get(index).copied()).or_else(|| known.read(object, (*field)?))
    }
}

struct SeenFrom<'i, 'a> {
    instance: &'i Instance<'a>,
    stuck: Option<VarId>,
}

impl SeenFrom<'_, '_> {
    fn types(&self) -> Instantiate<'_> {
        Instantiate { class: &self.instance.program.classes[self.instance.class], args: &self.instance.args }
    }

    /// Stands for a variable of which it is known only that the object covers it.
    fn approximate(&mut self, var: VarId, variance: Variance) -> Option<CaptureSet> {
        match variance {
            Variance::Covariant => {
                Some(self.instance.object.map_or_else(CaptureSet::root, |(object, _)| CaptureSet::of(object)))
            }
            Variance::Contravariant => Some(CaptureSet::empty()),
            Variance::Invariant => {
                self.stuck = Some(var);
                None
            }
        }
    }
}

impl Rewrite for SeenFrom<'_, '_> {
    fn capture(&mut self, capture: Capture, place: Place) -> Option<CaptureSet> {
        let (instance, Capture::Var(var)) = (self.instance, capture) else { return None };
        let class = &instance.program.classes[instance.class];
        if var == class.this {
            let Some((object, _)) = instance.object else { return self.approximate(var, place.variance) };
            return Some(match instance.made_with() {
                Some(values) if place.variance != Variance::Covariant => {
                    class.instance_captures(&instance.args, values).union(&CaptureSet::of(object))
                }
                _ => CaptureSet::of(object),
            });
        }
        let Some(index) = class.params.iter().position(|param| param.param.var == var) else {
            return self.types().capture(capture, place);
        };
        if class.params[index].param.ty.captures.is_empty() {
            return Some(CaptureSet::empty());
        }
        instance.argument(index, place.variance).map(CaptureSet::of).or_else(|| self.approximate(var, place.variance))
    }

    fn replace(&mut self, shape: &Shape, place: Place) -> Option<Shape> {
        self.types().replace(shape, place)
    }

    fn program(&self) -> Option<&Program> {
        Some(self.instance.program)
    }
}

impl Program {
    /// Whether the arguments that `class` gives to `ancestor` name its value parameters.
    pub fn passes_parameters_to(&self, class: ClassId, ancestor: ClassId) -> bool {
        let class = &self.classes[class];
        let mut given = class.ancestors.iter().filter(|(id, _)| *id == ancestor).flat_map(|(_, args)| args.iter());
        given.any(|arg| class.is_named_in(arg))
    }

    /// Whether the field holds a tracked parameter, and is `own` while `object` is not its owner's `this`.
    pub fn is_hidden_parameter(&self, id: FieldId, object: VarId) -> bool {
        let field = &self.fields[id];
        let owner = &self.classes[field.owner];
        let is_tracked_parameter =
            || !field.ty.captures.is_empty() && owner.params.iter().any(|param| param.field == Some(id));
        field.own && object != owner.this && is_tracked_parameter()
    }

    /// How a subclass may change argument `index` of `ancestor`, which a class between them gives as `passed_on`.
    /// Not at all if stored parameters have the old type, or if a pattern would infer a type argument from it.
    pub fn refinement(&self, ancestor: ClassId, index: usize, passed_on: &Shape) -> Variance {
        let is_fixed = matches!(passed_on, Shape::Var(_)) || !self.classes[ancestor].params.is_empty();
        if is_fixed { Variance::Invariant } else { self.variance(ancestor, index) }
    }
}
