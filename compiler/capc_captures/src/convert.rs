//! Source types to Core types. Type arguments are boxed, and each unwritten set of an inferred type gets a slot.

use crate::slots::SlotKey;
use crate::state::*;
use capc_core::*;
use capc_span::Span;
use capc_typeck::tree::Annotation;
use capc_typeck::types as source;
use std::rc::Rc;

pub(crate) fn address<T>(node: &T) -> usize {
    std::ptr::from_ref(node) as usize
}

/// A type as a type argument.
pub(crate) fn as_argument(ty: Type) -> Shape {
    if ty.captures.is_empty() { ty.shape } else { ty.boxed() }
}

struct Converter<'a, 't> {
    elaborator: &'a mut Elaborator<'t>,
    /// Where the type is written. An inferred one has instead the address that keys its slots.
    origin: Result<Span, usize>,
    slots: u32,
    binders: Vec<&'a source::FunctionType>,
}

impl<'t> Elaborator<'t> {
    fn converter<'a>(&'a mut self, origin: Result<Span, usize>) -> Converter<'a, 't> {
        Converter { elaborator: self, origin, slots: 0, binders: Vec::new() }
    }

    pub fn written(&mut self, ty: &source::Type, span: Span) -> Type {
        self.converter(Ok(span)).ty(ty, Variance::Covariant)
    }

    pub fn inferred(&mut self, ty: &source::Type) -> Type {
        self.converter(Err(address(ty))).unboxed(ty, Variance::Covariant)
    }

    pub fn annotation(&mut self, annotation: &Annotation) -> Type {
        match annotation.written {
            Some(span) => self.written(&annotation.ty, span),
            None => self.inferred(&annotation.ty),
        }
    }

    /// A parameter's type. An inferred one accepts all that its written sets allow.
    pub fn param_type(&mut self, annotation: &Annotation) -> Type {
        let origin = annotation.written.ok_or(address(&annotation.ty));
        self.converter(origin).ty(&annotation.ty, Variance::Contravariant)
    }

    pub fn type_argument(&mut self, annotation: &Annotation) -> Shape {
        let origin = annotation.written.ok_or(address(&annotation.ty));
        self.converter(origin).argument(&annotation.ty, Variance::Covariant)
    }

    pub fn type_params(&mut self, params: &[source::TypeParam]) -> Vec<TypeParam> {
        let convert = |param: &source::TypeParam| {
            let span = self.tree.type_vars[param.var].span;
            let bounds = self.converter(Ok(span)).bounds(param, Variance::Covariant);
            self.bounds[param.var] = bounds.clone();
            TypeParam::of_type(param.var, bounds)
        };
        params.iter().map(convert).collect()
    }

    pub fn written_set(&mut self, captures: &[source::CaptureRef], span: Span) -> CaptureSet {
        self.converter(Ok(span)).set(captures, true)
    }
}

impl<'a> Converter<'a, '_> {
    fn ty(&mut self, ty: &'a source::Type, variance: Variance) -> Type {
        if ty.boxed { self.argument(ty, variance).pure() } else { self.unboxed(ty, variance) }
    }

    fn argument(&mut self, ty: &'a source::Type, variance: Variance) -> Shape {
        let shape = self.shape(ty, variance);
        let ty = self.with_captures(ty, shape, false);
        if let Ok(span) = self.origin
            && ty.captures.has_root()
            && self.elaborator.sources.is_user_code(span)
        {
            self.elaborator.root_arguments.push((ty.shape.clone(), span));
        }
        as_argument(ty)
    }

    fn unboxed(&mut self, ty: &'a source::Type, variance: Variance) -> Type {
        let shape = self.shape(ty, variance);
        self.with_captures(ty, shape, variance == Variance::Contravariant)
    }

    /// An inferred set starts empty, which is best for a value. For a parameter it is worst, so `is_param` keeps
    /// what was written.
    fn with_captures(&mut self, ty: &source::Type, shape: Shape, is_param: bool) -> Type {
        // Whatever is passed as `Any` or as a type parameter is boxed, so no set is needed outside.
        let is_opaque = matches!(shape, Shape::Top | Shape::Var(_) | Shape::Bound(_)) && ty.captures.is_none();
        if shape.is_data() || is_opaque {
            return shape.pure();
        }
        let mut captures = self.set(ty.captures.as_deref().unwrap_or_default(), self.origin.is_ok() || is_param);
        if let Err(address) = self.origin {
            self.slots += 1;
            captures.insert(Capture::Var(self.elaborator.slot(SlotKey::Inside(address, self.slots))));
        }
        Type::new(captures, shape)
    }

    /// A slot cannot name the parameters of a function type around it, so those are always kept.
    fn set(&mut self, captures: &[source::CaptureRef], keep_free: bool) -> CaptureSet {
        let mut set = Vec::new();
        for &capture in captures {
            let source::CaptureRef::Var(var) = capture else {
                set.extend(keep_free.then_some(Capture::Root));
                continue;
            };
            if let Some(bound) = self.bound(|function| function.params.iter().position(|(name, _)| *name == Some(var)))
            {
                set.push(Capture::Bound(bound));
            } else if keep_free {
                set.extend(self.named(var).iter());
            }
        }
        set.into_iter().collect()
    }

    fn named(&mut self, var: VarId) -> CaptureSet {
        let elaborator = &mut *self.elaborator;
        if !elaborator.is_in_scope(var) {
            let Ok(span) = self.origin else { return CaptureSet::empty() };
            elaborator.cannot_be_named(var, span);
            return CaptureSet::of(elaborator.refused);
        }
        // The user sees a boxed variable as its content.
        match elaborator.vars[var].ty.shape.clone() {
            Shape::Boxed(content) => elaborator.solved_set(&content.captures),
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
