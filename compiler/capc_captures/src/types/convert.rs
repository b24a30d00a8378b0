//! Source types to Core types. Type arguments are boxed, and each unwritten set of an inferred type gets a slot.

use crate::elaborator::Elaborator;
use crate::env::{SlotKey, SlotKind};
use crate::types::set_params::has_root;
use capc_core::{
    Bound, Bounds, Capture, CaptureSet, Hint, SetArgument, Shape, Signature, Type, TypeParam, VarId, Variance,
};
use capc_span::Span;
use capc_typeck::tree::{Annotation, NodeId};
use capc_typeck::types as source;
use std::collections::VecDeque;
use std::rc::Rc;

/// A type as a type argument.
pub(crate) fn as_argument(ty: Type) -> Shape {
    if ty.captures.is_empty() { ty.shape } else { ty.boxed() }
}

/// Where a type comes from.
#[derive(Clone, Copy)]
enum Origin {
    /// Its sets are final.
    Written(Span),
    /// Its sets are slots.
    Inferred,
    /// It is read again after its scope has ended, where its names are known to be right.
    Recalled,
}

/// Which elements of a source type's set are taken over.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Keep {
    All,
    /// The parameters of the function types around the set, which no slot could name.
    Bound,
}

/// What becomes of a `*` that is written as the own set of a type argument.
pub(crate) enum Roots {
    Kept,
    /// It is the least set that covers what goes in.
    Least,
    /// The same, in a type whose names mean something else to each user.
    Shared,
    /// Those that the caller fills are these, from the left.
    Parameters(VecDeque<Capture>),
}

struct Converter<'a, 't> {
    elaborator: &'a mut Elaborator<'t>,
    origin: Origin,
    roots: Roots,
    /// The node that the slots belong to, and how many it has so far.
    node: NodeId,
    slots: u32,
    binders: Vec<&'a source::FunctionType>,
    /// How many type arguments lie around the part at hand.
    arguments: usize,
    /// Whether an inferred function type may come to name its own parameters.
    may_depend: bool,
    /// The parameters of the class whose parent this is, which no slot of it may hold.
    class_params: &'a [VarId],
}

impl<'t> Elaborator<'t> {
    fn converter<'a>(&'a mut self, origin: Origin, node: NodeId, roots: Roots) -> Converter<'a, 't> {
        Converter {
            elaborator: self,
            origin,
            roots,
            node,
            slots: 0,
            binders: Vec::new(),
            arguments: 0,
            may_depend: true,
            class_params: &[],
        }
    }

    fn converter_of<'a>(&'a mut self, annotation: &Annotation, roots: Roots) -> Converter<'a, 't> {
        self.converter(annotation.written.map_or(Origin::Inferred, Origin::Written), annotation.id, roots)
    }

    fn literal_converter<'a>(&'a mut self, origin: Origin) -> Converter<'a, 't> {
        self.converter(origin, NodeId::default(), Roots::Kept)
    }

    /// The type exactly as it is written.
    pub fn written(&mut self, ty: &source::Type, span: Span) -> Type {
        self.literal_converter(Origin::Written(span)).ty(ty, Variance::Covariant)
    }

    /// A type argument or a bound, exactly as it was written somewhere.
    pub fn as_written(&mut self, ty: &source::Type) -> Shape {
        self.literal_converter(Origin::Recalled).argument(ty, Variance::Covariant)
    }

    pub fn written_set(&mut self, captures: &[source::CaptureRef], span: Span) -> CaptureSet {
        self.literal_converter(Origin::Written(span)).set(captures, Keep::All)
    }

    /// The type that the type checker gave to a node, with slots for its sets.
    pub fn inferred(&mut self, ty: &source::Type, node: NodeId) -> Type {
        self.converter(Origin::Inferred, node, Roots::Kept).unboxed(ty, Variance::Covariant)
    }

    /// The type of a value or a result.
    pub fn annotation(&mut self, annotation: &Annotation) -> Type {
        match annotation.written {
            Some(_) => self.converter_of(annotation, Roots::Least).ty(&annotation.ty, Variance::Covariant),
            None => self.inferred(&annotation.ty, annotation.id),
        }
    }

    /// The type of a `var` or an overridden member, which other values must fit too. It is never inferred to be dependent.
    pub fn replaceable(&mut self, annotation: &Annotation) -> Type {
        match annotation.written {
            Some(_) => self.annotation(annotation),
            None => Converter { may_depend: false, ..self.converter_of(annotation, Roots::Kept) }
                .unboxed(&annotation.ty, Variance::Covariant),
        }
    }

    /// A parent of the class that has these parameters and capture-set parameters.
    pub fn parent(&mut self, annotation: &Annotation, class_params: &[VarId]) -> Shape {
        Converter { class_params, ..self.converter_of(annotation, Roots::Kept) }
            .shape(&annotation.ty, Variance::Covariant)
    }

    /// A parameter's type. An inferred one accepts all that its written sets allow.
    pub fn param_type(&mut self, annotation: &Annotation, roots: Roots) -> Type {
        self.converter_of(annotation, roots).ty(&annotation.ty, Variance::Contravariant)
    }

    /// A class has no implicit parameters, so a `*` inside the type is the least set for all instances.
    pub fn class_param_type(&mut self, annotation: &Annotation) -> Type {
        self.converter_of(annotation, Roots::Shared).ty(&annotation.ty, Variance::Contravariant)
    }

    pub fn type_argument(&mut self, annotation: &Annotation, roots: Roots) -> Shape {
        self.converter_of(annotation, roots).argument(&annotation.ty, Variance::Covariant)
    }

    /// Brings the parameters into scope. The bounds of the types may name all the sets, so those come first.
    pub fn type_params(&mut self, params: &[source::TypeParam]) -> Vec<TypeParam> {
        let mut sets = Vec::new();
        for param in params {
            sets.push(self.set_params.name_of(param.var).map(|set| {
                let bound = param.upper.captures.as_deref().unwrap_or_default();
                let captures = self.written_set(bound, self.tree.type_vars[param.var].span);
                self.declare_set(param.var, set, SetArgument { captures, is_used: false })
            }));
        }
        let convert = |(param, set): (&source::TypeParam, Option<TypeParam>)| {
            set.unwrap_or_else(|| {
                let origin = Origin::Written(self.tree.type_vars[param.var].span);
                let bounds = self.literal_converter(origin).bounds(param, Variance::Covariant);
                self.bounds.declare(param.var, bounds)
            })
        };
        params.iter().zip(sets).map(convert).collect()
    }
}

impl<'a> Converter<'a, '_> {
    fn ty(&mut self, ty: &'a source::Type, variance: Variance) -> Type {
        if ty.boxed { self.argument(ty, variance).pure() } else { self.unboxed(ty, variance) }
    }

    fn argument(&mut self, source: &'a source::Type, variance: Variance) -> Shape {
        if let Some(set) = self.set_argument(source) {
            return Shape::set(set);
        }
        self.arguments += 1;
        let shape = self.shape(source, variance);
        self.arguments -= 1;
        let mut ty = self.with_captures(source, shape, Keep::Bound, variance);
        if let (Origin::Written(span), true) = (self.origin, has_root(source))
            && self.elaborator.sources.is_user_code(span)
        {
            self.elaborator.clues.note_root_argument(ty.shape.clone(), span);
            let replacement = self.instead_of_root();
            if ty.captures.has_root() {
                ty.captures =
                    ty.captures.iter().filter(|&capture| capture != Capture::Root).chain(replacement.iter()).collect();
            }
        }
        as_argument(ty)
    }

    fn instead_of_root(&mut self) -> CaptureSet {
        let kind = SlotKind { is_written_root: true, shared_since: None };
        match &mut self.roots {
            Roots::Kept => CaptureSet::root(),
            Roots::Least => self.next_slot(kind).union(&self.shared_slot(kind)),
            Roots::Shared => {
                self.slots += 1;
                self.shared_slot(kind)
            }
            Roots::Parameters(sets) => [sets.pop_front().unwrap_or(Capture::Root)].into_iter().collect(),
        }
    }

    /// The set, if the type is the argument of a capture-set parameter.
    fn set_argument(&mut self, ty: &source::Type) -> Option<CaptureSet> {
        let own;
        let (written, if_inferred) = match ty.shape {
            source::Shape::Set => (ty.captures.as_deref().unwrap_or_default(), Keep::Bound),
            // A class's own type, as for `this`, is exact.
            source::Shape::Param(var) if self.elaborator.set_params.name_of(var).is_some() => {
                own = [source::CaptureRef::Param(var)];
                (&own[..], Keep::All)
            }
            _ => return None,
        };
        Some(match self.origin {
            Origin::Inferred => self.set(written, if_inferred).union(&self.next_slot(SlotKind::default())),
            Origin::Written(span) if written.contains(&source::CaptureRef::Root) => {
                self.elaborator.root_written_as_set(span);
                self.elaborator.env.refused()
            }
            _ => self.set(written, Keep::All),
        })
    }

    fn unboxed(&mut self, ty: &'a source::Type, variance: Variance) -> Type {
        let shape = self.shape(ty, variance);
        // An inferred set starts empty, which is best for a value but worst for a parameter.
        let keep = if variance == Variance::Contravariant { Keep::All } else { Keep::Bound };
        self.with_captures(ty, shape, keep, variance)
    }

    /// Gives the shape the set of `ty`. A written type keeps all of that, and an inferred one `if_inferred`.
    fn with_captures(&mut self, ty: &source::Type, shape: Shape, if_inferred: Keep, variance: Variance) -> Type {
        // Whatever is passed as `Any` or as a type parameter is boxed, so no set is needed outside.
        let is_opaque = matches!(shape, Shape::Top | Shape::Var(_) | Shape::Bound(_)) && ty.captures.is_none();
        if shape.is_data() || is_opaque {
            return shape.pure();
        }
        let written = ty.captures.as_deref().unwrap_or_default();
        let Origin::Inferred = self.origin else { return Type::new(self.set(written, Keep::All), shape) };
        let mut captures = self.set(written, if_inferred).union(&self.next_slot(SlotKind::default()));
        // Where a `*` has become a least set, the users of the signature must still be able to put anything in.
        if ty.boxed && has_root(ty) && variance != Variance::Covariant {
            captures = captures.union(&self.shared_slot(SlotKind { is_written_root: true, shared_since: None }));
        }
        Type::new(captures, shape)
    }

    /// A new slot, with what has been found to stand beside it.
    fn next_slot(&mut self, kind: SlotKind) -> CaptureSet {
        self.slots += 1;
        let (key, Elaborator { env, core, enclosing, .. }) =
            (SlotKey::Inside(self.node, self.slots), &mut *self.elaborator);
        let slot = env.slot(key, kind, &mut core.vars);
        if enclosing.is_user_code && self.may_depend {
            env.allow_explicit(slot, self.binders.len(), self.class_params);
        }
        env.explicit.beside(key).union(&CaptureSet::of(slot))
    }

    /// The companion of the latest slot, if this is a signature.
    fn shared_slot(&mut self, kind: SlotKind) -> CaptureSet {
        let Elaborator { env, core, enclosing, .. } = &mut *self.elaborator;
        if !enclosing.is_user_code || enclosing.outside_signatures.is_none() {
            return CaptureSet::empty();
        }
        let kind = SlotKind { shared_since: enclosing.outside_signatures, ..kind };
        CaptureSet::of(env.slot(SlotKey::Shared(self.node, self.slots), kind, &mut core.vars))
    }

    fn set(&mut self, captures: &[source::CaptureRef], keep: Keep) -> CaptureSet {
        let mut set = Vec::new();
        for &capture in captures {
            let is_named = |(name, _): &(Option<VarId>, _)| name.map(source::CaptureRef::Var) == Some(capture);
            let is_set = |param: &source::TypeParam| source::CaptureRef::Param(param.var) == capture;
            let bound = self.bound(|function| function.params.iter().position(is_named)).map(Capture::Bound);
            match (
                bound.or_else(|| {
                    self.bound(|function| function.type_params.iter().position(is_set)).map(Capture::BoundSet)
                }),
                capture,
            ) {
                (Some(bound), _) => set.push(bound),
                _ if keep == Keep::Bound => {}
                (None, source::CaptureRef::Root) => set.push(Capture::Root),
                (None, source::CaptureRef::Var(var)) => set.extend(self.named(var).iter()),
                (None, source::CaptureRef::Param(var)) => {
                    set.extend(
                        self.elaborator.set_params.name_of(var).map(|var| self.named(var)).unwrap_or_default().iter(),
                    );
                }
            }
        }
        set.into_iter().collect()
    }

    fn named(&mut self, var: VarId) -> CaptureSet {
        let elaborator = &mut *self.elaborator;
        if !elaborator.env.scopes.contains(var) && !matches!(self.origin, Origin::Recalled) {
            let Origin::Written(span) = self.origin else { return CaptureSet::empty() };
            elaborator.cannot_be_named(var, span);
            return elaborator.env.refused();
        }
        // The user sees a boxed variable as its content.
        match elaborator.env[var].ty.shape.clone() {
            Shape::Boxed(content) => elaborator.env.solved_set(&content.captures),
            _ => CaptureSet::of(var),
        }
    }

    fn bound(&self, position: impl Fn(&source::FunctionType) -> Option<usize>) -> Option<Bound> {
        let mut binders = self.binders.iter().rev().enumerate();
        binders.find_map(|(depth, function)| Some(Bound { depth: depth as u16, index: position(function)? as u16 }))
    }

    fn bounds(&mut self, param: &'a source::TypeParam, variance: Variance) -> Bounds {
        if self.elaborator.set_params.name_of(param.var).is_some() {
            // Nothing tells whether a function value uses its set, so every call is charged.
            let captures = self.set(param.upper.captures.as_deref().unwrap_or_default(), Keep::All);
            let own = self.bound(|function| function.type_params.iter().position(|other| other.var == param.var));
            let is_not_earlier = |capture| matches!((capture, own), (Capture::BoundSet(named), Some(own)) if named.depth == 0 && named >= own);
            if let (true, Some(set)) =
                (captures.iter().any(is_not_earlier), self.elaborator.set_params.name_of(param.var))
            {
                self.elaborator.bound_names_a_later_set(set);
            }
            return Bounds::of_set(SetArgument { captures, is_used: true });
        }
        let roots = std::mem::replace(&mut self.roots, Roots::Kept);
        let bounds = Bounds {
            lower: self.argument(&param.lower, variance),
            upper: self.argument(&param.upper, variance.flip()),
        };
        self.roots = roots;
        bounds
    }

    fn shape(&mut self, ty: &'a source::Type, variance: Variance) -> Shape {
        match &ty.shape {
            source::Shape::Any | source::Shape::Wildcard | source::Shape::Set => Shape::Top,
            source::Shape::Nothing | source::Shape::Erasable(_) | source::Shape::Infer(_) | source::Shape::Error => {
                Shape::Nothing
            }
            source::Shape::Param(var) => self
                .bound(|function| function.type_params.iter().position(|param| param.var == *var))
                .map_or(Shape::Var(*var), Shape::Bound),
            source::Shape::Class(id, args) => {
                let class = &self.elaborator.tree.classes[*id];
                let args = class.type_params.iter().zip(args.iter());
                let mut args = args.map(|(param, arg)| self.argument(arg, variance.then(param.variance)));
                match class.builtin {
                    Some(builtin) => Shape::Builtin(builtin, args.next().map(Rc::new)),
                    None => Shape::Class(*id, args.collect()),
                }
            }
            source::Shape::Function(function) => {
                self.binders.push(function);
                let signature = self.signature(function, variance);
                self.binders.pop();
                signature.into()
            }
        }
    }

    fn signature(&mut self, function: &'a source::FunctionType, variance: Variance) -> Signature {
        let tree = self.elaborator.tree;
        let name = |var: Option<VarId>| Hint(var.map(|var| tree.vars[var].name.text).unwrap_or_default());
        let type_params = function.type_params.iter();
        let type_params = type_params.map(|p| (Hint(tree.type_vars[p.var].text), self.bounds(p, variance))).collect();
        // What a function is given comes from whoever holds it, and so a `*` there stays.
        let roots = std::mem::replace(&mut self.roots, Roots::Kept);
        let params = function.params.iter().map(|(var, ty)| (name(*var), self.passed(ty, variance.flip()))).collect();
        self.roots = roots;
        Signature { type_params, params, result: self.passed(&function.result, variance), style: Hint(function.style) }
    }

    /// A parameter or the result of a function type.
    fn passed(&mut self, ty: &'a source::Type, variance: Variance) -> Type {
        let Elaborator { lessons, enclosing, env, set_params, .. } = &*self.elaborator;
        let is_boxed = lessons.boxes_inside_arguments && enclosing.is_user_code && self.arguments > 0 && {
            let set = ty.captures.as_deref().unwrap_or_default();
            let is_outside = |capture: &source::CaptureRef| match *capture {
                source::CaptureRef::Root => false,
                source::CaptureRef::Var(var) => env.scopes.contains(var),
                source::CaptureRef::Param(var) => set_params.name_of(var).is_some_and(|set| env.scopes.contains(set)),
            };
            !set.is_empty() && set.iter().all(is_outside)
        };
        if is_boxed { self.argument(ty, variance).pure() } else { self.ty(ty, variance) }
    }
}
