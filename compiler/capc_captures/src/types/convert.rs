//! Source types to Core types. Type arguments are boxed, and each unwritten set of an inferred type gets a slot.

use crate::elaborator::Elaborator;
use crate::env::SlotKey;
use capc_core::{Bound, Bounds, Capture, CaptureSet, Hint, Shape, Signature, Type, TypeParam, VarId, Variance};
use capc_span::Span;
use capc_typeck::tree::{Annotation, NodeId};
use capc_typeck::types as source;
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
    /// Its sets are slots that belong to this node.
    Inferred(NodeId),
}

impl Origin {
    fn of(annotation: &Annotation) -> Origin {
        annotation.written.map_or(Origin::Inferred(annotation.id()), Origin::Written)
    }
}

/// Which elements of a source type's set are taken over.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Keep {
    All,
    /// The parameters of the function types around the set, which no slot could name.
    Bound,
}

struct Converter<'a, 't> {
    elaborator: &'a mut Elaborator<'t>,
    origin: Origin,
    slots: u32,
    binders: Vec<&'a source::FunctionType>,
}

impl<'t> Elaborator<'t> {
    fn converter<'a>(&'a mut self, origin: Origin) -> Converter<'a, 't> {
        Converter { elaborator: self, origin, slots: 0, binders: Vec::new() }
    }

    pub fn written(&mut self, ty: &source::Type, span: Span) -> Type {
        self.converter(Origin::Written(span)).ty(ty, Variance::Covariant)
    }

    /// The type that the type checker gave to a node, with slots for its sets.
    pub fn inferred(&mut self, ty: &source::Type, node: NodeId) -> Type {
        self.converter(Origin::Inferred(node)).unboxed(ty, Variance::Covariant)
    }

    pub fn annotation(&mut self, annotation: &Annotation) -> Type {
        match annotation.written {
            Some(span) => self.written(&annotation.ty, span),
            None => self.inferred(&annotation.ty, annotation.id()),
        }
    }

    /// A parameter's type. An inferred one accepts all that its written sets allow.
    pub fn param_type(&mut self, annotation: &Annotation) -> Type {
        self.converter(Origin::of(annotation)).ty(&annotation.ty, Variance::Contravariant)
    }

    pub fn type_argument(&mut self, annotation: &Annotation) -> Shape {
        self.converter(Origin::of(annotation)).argument(&annotation.ty, Variance::Covariant)
    }

    pub fn type_params(&mut self, params: &[source::TypeParam]) -> Vec<TypeParam> {
        let convert = |param: &source::TypeParam| {
            let span = self.tree.type_vars[param.var].span;
            let bounds = self.converter(Origin::Written(span)).bounds(param, Variance::Covariant);
            self.bounds.declare(param.var, bounds)
        };
        params.iter().map(convert).collect()
    }

    pub fn written_set(&mut self, captures: &[source::CaptureRef], span: Span) -> CaptureSet {
        self.converter(Origin::Written(span)).set(captures, Keep::All)
    }
}

impl<'a> Converter<'a, '_> {
    fn ty(&mut self, ty: &'a source::Type, variance: Variance) -> Type {
        if ty.boxed { self.argument(ty, variance).pure() } else { self.unboxed(ty, variance) }
    }

    fn argument(&mut self, ty: &'a source::Type, variance: Variance) -> Shape {
        let shape = self.shape(ty, variance);
        let ty = self.with_captures(ty, shape, Keep::Bound);
        if let Origin::Written(span) = self.origin
            && ty.captures.has_root()
            && self.elaborator.sources.is_user_code(span)
        {
            self.elaborator.clues.note_root_argument(ty.shape.clone(), span);
        }
        as_argument(ty)
    }

    fn unboxed(&mut self, ty: &'a source::Type, variance: Variance) -> Type {
        let shape = self.shape(ty, variance);
        // An inferred set starts empty, which is best for a value but worst for a parameter.
        self.with_captures(ty, shape, if variance == Variance::Contravariant { Keep::All } else { Keep::Bound })
    }

    /// Gives the shape the set of `ty`. A written type keeps all of that, and an inferred one `if_inferred`.
    fn with_captures(&mut self, ty: &source::Type, shape: Shape, if_inferred: Keep) -> Type {
        // Whatever is passed as `Any` or as a type parameter is boxed, so no set is needed outside.
        let is_opaque = matches!(shape, Shape::Top | Shape::Var(_) | Shape::Bound(_)) && ty.captures.is_none();
        if shape.is_data() || is_opaque {
            return shape.pure();
        }
        let written = ty.captures.as_deref().unwrap_or_default();
        let Origin::Inferred(node) = self.origin else { return Type::new(self.set(written, Keep::All), shape) };
        let mut captures = self.set(written, if_inferred);
        self.slots += 1;
        captures.insert(Capture::Var(self.elaborator.slot(SlotKey::Inside(node, self.slots))));
        Type::new(captures, shape)
    }

    fn set(&mut self, captures: &[source::CaptureRef], keep: Keep) -> CaptureSet {
        let mut set = Vec::new();
        for &capture in captures {
            let is_named = |(name, _): &(Option<VarId>, _)| name.map(source::CaptureRef::Var) == Some(capture);
            match (self.bound(|function| function.params.iter().position(is_named)), capture) {
                (Some(bound), _) => set.push(Capture::Bound(bound)),
                _ if keep == Keep::Bound => {}
                (None, source::CaptureRef::Root) => set.push(Capture::Root),
                (None, source::CaptureRef::Var(var)) => set.extend(self.named(var).iter()),
            }
        }
        set.into_iter().collect()
    }

    fn named(&mut self, var: VarId) -> CaptureSet {
        let elaborator = &mut *self.elaborator;
        if !elaborator.env.scopes.contains(var) {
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
        Bounds { lower: self.argument(&param.lower, variance), upper: self.argument(&param.upper, variance.flip()) }
    }

    fn shape(&mut self, ty: &'a source::Type, variance: Variance) -> Shape {
        match &ty.shape {
            source::Shape::Any | source::Shape::Wildcard => Shape::Top,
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
        Signature {
            type_params: type_params.map(|p| (Hint(tree.type_vars[p.var].text), self.bounds(p, variance))).collect(),
            params: function.params.iter().map(|(var, ty)| (name(*var), self.ty(ty, variance.flip()))).collect(),
            result: self.ty(&function.result, variance),
            style: Hint(function.style),
        }
    }
}
