//! A whole program: its tables, its classes and its entry point.

use crate::{
    After, Block, CaptureSet, ClassId, Expr, FieldId, Group, Header, MethodId, Param, PrimaryMap, Shape, TyVarId, Type,
    TypeParam, Universal, VarId, Variance,
};
use capc_span::{Span, Symbol};
use std::collections::BTreeMap;

/// The tables may hold classes that no group lists. Those, and their members, are not part of the program.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub vars: PrimaryMap<VarId, Name>,
    pub type_vars: PrimaryMap<TyVarId, Name>,
    pub classes: PrimaryMap<ClassId, Class>,
    pub fields: PrimaryMap<FieldId, Field>,
    pub methods: PrimaryMap<MethodId, Method>,
    pub globals: Group,
    pub entry: Entry,
    /// By the span of the name of a def or a method. Like spans, they change no result, and the text leaves them out.
    pub hints: BTreeMap<Span, Inlining>,
}

/// What an annotation asks of the optimiser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inlining {
    Never,
    /// It is not inlined either, and a path that calls it is a rare one.
    Cold,
    /// It is not inlined, and it and all that only it calls are compiled to be small.
    Rare,
}

/// Names need not be unique. A temporary's is empty.
#[derive(Clone, Copy, Debug, Default)]
pub struct Name {
    pub text: Symbol,
    pub span: Span,
}

#[derive(Clone, Debug, Default)]
pub enum Entry {
    /// A source program that can only be checked.
    #[default]
    None,
    /// A global def that takes platform capabilities, and returns `Unit` or an `Int` exit status.
    Main(VarId),
    /// A term of the bare calculus, which gets the paper's rules and no others.
    Term { platform: Vec<Platform>, body: Box<Block> },
}

/// `platform var : shape = value in …`
#[derive(Clone, Debug)]
pub struct Platform {
    pub var: VarId,
    pub shape: Shape,
    pub value: Expr,
}

/// Checking a class takes time in the square of its number of ancestors.
pub const MAX_ANCESTORS: usize = 256;

/// An object is a closure with several entry points. `this`, the parameters and, for a local class, the variables
/// around its group are in scope in every method.
#[derive(Clone, Debug)]
pub struct Class {
    /// What the default `toString` shows. Empty for an anonymous class.
    pub name: Name,
    pub kind: ClassKind,
    /// Whether an instance may be lent as a capability although it retains none.
    pub is_capability: bool,
    pub type_params: Vec<(Variance, TypeParam)>,
    pub params: Vec<ClassParam>,
    /// The linearisation, nearest first and without the class itself. An abstract class or a trait also lists what
    /// its self type requires. The arguments may name the retained parameters.
    pub ancestors: Vec<(ClassId, std::rc::Rc<[Shape]>)>,
    pub this: VarId,
    /// The capture set of `this`. It covers what any instance retains, those of subclasses too.
    pub this_bound: CaptureSet,
    /// Covers `cv` of the body and of the ancestors' bodies. It may name the class's capture-set parameters.
    pub uses: CaptureSet,
    /// The fields that are not parameters.
    pub fields: Vec<FieldId>,
    pub methods: Vec<MethodId>,
    pub init: Block,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClassKind {
    Concrete,
    Abstract,
    Trait,
}

#[derive(Clone, Debug)]
pub struct ClassParam {
    pub param: Param,
    /// The immutable field, of the same type, that holds it. Without one, it is in scope in `init` alone.
    pub field: Option<FieldId>,
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Name,
    pub owner: ClassId,
    /// A mutable field's type has no capture set: its content is boxed.
    pub ty: Type,
    pub mutable: bool,
    /// Reached through its owner's `this` alone, and so free of variance checks.
    pub own: bool,
}

#[derive(Clone, Debug)]
pub struct Method {
    /// The text is the selector: methods with the same one override each other. An overload or a private method
    /// carries a suffix that starts with `#`.
    pub name: Name,
    pub owner: ClassId,
    /// Has no parameters, and is remembered per object like a `DefKind::Lazy` def.
    pub lazy: bool,
    /// Reached through its owner's `this` alone, and so free of variance checks.
    pub own: bool,
    pub header: Header,
    pub result: Type,
    pub body: Option<Block>,
}

impl Method {
    pub fn universal(&self) -> Option<Universal> {
        Universal::named(&self.name.text)
    }

    pub fn is_universal(&self) -> bool {
        self.universal().is_some()
    }
}

impl Program {
    pub fn is_bare_calculus(&self) -> bool {
        matches!(self.entry, Entry::Term { .. })
    }

    /// The class, then its ancestors.
    pub fn linearization(&self, class: ClassId) -> impl Iterator<Item = ClassId> + '_ {
        std::iter::once(class).chain(self.classes[class].ancestors.iter().map(|(ancestor, _)| *ancestor))
    }

    /// How many classes of a linearisation a call passes over. Nothing if it lacks the one that `after` names.
    pub fn passed_over(&self, class: ClassId, after: Option<After>) -> Option<usize> {
        let position = |named| self.linearization(class).position(|owner| owner == named);
        match after {
            None => Some(0),
            Some(After::Class(named)) => Some(position(named)? + 1),
            Some(After::AllBefore(named)) => position(named),
        }
    }

    /// The method that a call runs on an instance of `class`; with `after`, the one that a `super` call runs.
    pub fn dispatch(&self, class: ClassId, selector: Symbol, after: Option<After>) -> Option<MethodId> {
        let owners = self.linearization(class).skip(self.passed_over(class, after)?);
        let mut methods = owners.flat_map(|owner| self.classes[owner].methods.iter().copied());
        methods.find(|&id| self.methods[id].name.text == selector && self.methods[id].body.is_some())
    }
}
