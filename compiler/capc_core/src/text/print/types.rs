//! Prints types, inventing names for their binders that hide nothing.

use super::Printer;
use crate::text::lexer::Dialect;
use crate::text::names::{Entity, Namespace, spell};
use crate::{
    Bound, Bounds, Capture, CaptureSet, ClassId, Header, Param, SetArgument, Shape, Signature, Type, TypeParam,
};
use capc_span::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The names in force inside one type.
#[derive(Default)]
struct Binders {
    /// For each enclosing signature, its type parameters and its parameters.
    stack: Vec<[Vec<Rc<str>>; 2]>,
    /// The type's free names, and those on the stack.
    taken: FxHashSet<Rc<str>>,
    /// How many binders on the stack have each hint.
    uses: FxHashMap<Symbol, u32>,
}

const TYPE_PARAMS: usize = 0;
const PARAMS: usize = 1;

impl Binders {
    fn name(&self, list: usize, bound: Bound) -> Rc<str> {
        let signature = self.stack.iter().rev().nth(bound.depth.into());
        signature.and_then(|lists| lists[list].get(usize::from(bound.index))).cloned().unwrap_or_else(|| "?".into())
    }

    fn choose(&mut self, dialect: Dialect, namespace: Namespace, hint: Symbol) -> Rc<str> {
        let number = self.uses.entry(hint).or_default();
        *number += 1;
        let mut candidates = (*number..).map(|number| spell(dialect, namespace, &hint, number));
        candidates.find(|name| self.taken.insert(name.clone())).unwrap_or_default()
    }

    fn enter(&mut self, dialect: Dialect, signature: &Signature) {
        let types = signature.type_params.iter().map(|(hint, bounds)| {
            self.choose(dialect, if bounds.as_set().is_some() { Namespace::Terms } else { Namespace::Types }, hint.0)
        });
        let types = types.collect();
        let terms = signature.params.iter().map(|(hint, _)| self.choose(dialect, Namespace::Terms, hint.0)).collect();
        self.stack.push([types, terms]);
    }

    fn leave(&mut self, signature: &Signature) {
        for name in self.stack.pop().iter().flatten().flatten() {
            self.taken.remove(name);
        }
        let type_hints = signature.type_params.iter().map(|(hint, _)| hint.0);
        for hint in type_hints.chain(signature.params.iter().map(|(hint, _)| hint.0)) {
            self.uses.entry(hint).and_modify(|uses| *uses -= 1);
        }
    }
}

impl Printer<'_> {
    pub fn ty(&mut self, ty: &Type) {
        self.set_before_shape(&ty.captures, &Binders::default());
        self.shape(&ty.shape);
    }

    pub(super) fn shape(&mut self, shape: &Shape) {
        let mut binders = Binders::default();
        self.reserve_in_shape(shape, &mut binders);
        self.shape_under(shape, &mut binders);
    }

    pub fn set(&mut self, set: &CaptureSet) {
        self.set_under(set, &Binders::default());
    }

    pub(super) fn type_param(&mut self, param: &TypeParam) {
        let name = self.spelling(param.set.map_or(Entity::TypeVar(param.var), Entity::Var));
        match param.bounds.as_set() {
            Some(bound) => self.set_param(&name, bound, &Binders::default()),
            None => self.bounded(&name, &param.bounds, Self::shape),
        }
    }

    fn set_param(&mut self, name: &str, bound: &SetArgument, binders: &Binders) {
        self.put_if(bound.is_used, "use ");
        self.put(name);
        self.put("^");
        if bound.captures != CaptureSet::root() {
            self.put(" <: ");
            self.set_under(&bound.captures, binders);
        }
    }

    pub(super) fn param(&mut self, param: &Param) {
        self.var(param.var);
        self.annotation(&param.ty);
    }

    pub(super) fn annotation(&mut self, ty: &Type) {
        self.put(": ");
        self.ty(ty);
    }

    pub(super) fn header(&mut self, header: &Header) {
        self.in_brackets(header.type_params.iter(), Self::type_param);
        if header.type_params.is_empty() || !header.params.is_empty() {
            self.in_parentheses(&header.params, Self::param);
        }
    }

    pub(super) fn applied_class(&mut self, class: ClassId, args: &[Shape]) {
        self.name(Entity::Class(class));
        self.in_brackets(args.iter(), Self::shape);
    }

    fn bounded(&mut self, name: &str, bounds: &Bounds, mut shape: impl FnMut(&mut Self, &Shape)) {
        self.put(name);
        if !matches!(bounds.lower, Shape::Nothing) {
            self.put(" >: ");
            shape(self, &bounds.lower);
        }
        if !matches!(bounds.upper, Shape::Top) || self.dialect == Dialect::Bare {
            self.put(" <: ");
            shape(self, &bounds.upper);
        }
    }

    fn reserve_in_type(&mut self, ty: &Type, binders: &mut Binders) {
        binders.taken.extend(ty.captures.vars().map(|var| self.spelling(Entity::Var(var))));
        self.reserve_in_shape(&ty.shape, binders);
    }

    fn reserve_in_shape(&mut self, shape: &Shape, binders: &mut Binders) {
        match shape {
            Shape::Top | Shape::Nothing | Shape::Bound(_) | Shape::Builtin(_, None) => {}
            Shape::Var(var) => binders.taken.extend([self.spelling(Entity::TypeVar(*var))]),
            Shape::Boxed(content) => self.reserve_in_type(content, binders),
            Shape::Set(argument) => self.reserve_in_type(&Type::new(argument.captures.clone(), Shape::Top), binders),
            Shape::Builtin(_, Some(arg)) => self.reserve_in_shape(arg, binders),
            Shape::Class(class, args) => {
                binders.taken.insert(self.spelling(Entity::Class(*class)));
                args.iter().for_each(|arg| self.reserve_in_shape(arg, binders));
            }
            Shape::Function(signature) => {
                for (_, bounds) in &signature.type_params {
                    self.reserve_in_shape(&bounds.lower, binders);
                    self.reserve_in_shape(&bounds.upper, binders);
                }
                signature.params.iter().for_each(|(_, ty)| self.reserve_in_type(ty, binders));
                self.reserve_in_type(&signature.result, binders);
            }
        }
    }

    /// Members are sorted by name, since the order of indices does not survive parsing.
    fn set_under(&mut self, set: &CaptureSet, binders: &Binders) {
        let name = |capture| match capture {
            Capture::Root => "*".into(),
            Capture::Var(var) => self.spelling(Entity::Var(var)),
            Capture::Bound(bound) => binders.name(PARAMS, bound),
            Capture::BoundSet(bound) => binders.name(TYPE_PARAMS, bound),
        };
        let mut names: Vec<Rc<str>> = set.iter().map(name).collect();
        names.sort_unstable();
        self.put("{");
        self.separated(&names, |printer, name| printer.put(name));
        self.put("}");
    }

    fn set_before_shape(&mut self, set: &CaptureSet, binders: &Binders) {
        if !set.is_empty() {
            self.set_under(set, binders);
            self.put(" ");
        }
    }

    fn type_under(&mut self, ty: &Type, binders: &mut Binders) {
        self.set_before_shape(&ty.captures, binders);
        self.shape_under(&ty.shape, binders);
    }

    fn shape_under(&mut self, shape: &Shape, binders: &mut Binders) {
        match shape {
            Shape::Top => self.put("Top"),
            Shape::Nothing => self.put("Nothing"),
            Shape::Var(var) => self.name(Entity::TypeVar(*var)),
            Shape::Bound(bound) => self.put(&binders.name(TYPE_PARAMS, *bound)),
            Shape::Boxed(content) => {
                self.put("Box ");
                self.type_under(content, binders);
            }
            Shape::Builtin(builtin, arg) => {
                self.put(builtin.name());
                self.in_brackets(arg.iter(), |printer, arg| printer.shape_under(arg, binders));
            }
            Shape::Class(class, args) => {
                self.name(Entity::Class(*class));
                self.in_brackets(args.iter(), |printer, arg| printer.shape_under(arg, binders));
            }
            Shape::Function(signature) => self.signature(signature, binders),
            Shape::Set(argument) => {
                self.put_if(argument.is_used, "use ");
                self.set_under(&argument.captures, binders);
            }
        }
    }

    fn signature(&mut self, signature: &Signature, binders: &mut Binders) {
        binders.enter(self.dialect, signature);
        self.put("forall");
        let own = |index: usize| Bound { depth: 0, index: index as u16 };
        self.in_brackets(signature.type_params.iter().enumerate(), |printer, (index, (_, bounds))| {
            let name = binders.name(TYPE_PARAMS, own(index));
            match bounds.as_set() {
                Some(bound) => printer.set_param(&name, bound, binders),
                None => printer.bounded(&name, bounds, |printer, shape| printer.shape_under(shape, binders)),
            }
        });
        if signature.type_params.is_empty() || !signature.params.is_empty() {
            self.in_parentheses(signature.params.iter().enumerate(), |printer, (index, (_, ty))| {
                printer.put(&binders.name(PARAMS, own(index)));
                printer.put(": ");
                printer.type_under(ty, binders);
            });
        }
        self.put(" ");
        self.type_under(&signature.result, binders);
        binders.leave(signature);
    }
}
