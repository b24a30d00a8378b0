//! What the checker knows about each definition, beyond what the typed tree holds.

mod forms;
mod signature;
mod table;

pub use signature::{Clause, Parameter, Passing, Signature};
pub use table::Symbols;

use crate::names::{Names, ScopeId};
use crate::tree::{Annotation, DefKind, Expr, MemberId};
use crate::types::{ClassId, TyVarId, Type, TypeParam, VarId};
use capc_core::Prim;
use capc_span::{Span, Symbol};
use capc_syntax::ast::{self, Ident, Modifier};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

capc_core::ids! {
    TermId "term",
    AliasId "alias",
    PackageId "package",
}

/// The definitions that share a name.
pub type Terms = SmallVec<[TermId; 2]>;

pub static NO_MODIFIERS: ast::Modifiers = ast::Modifiers { flags: Vec::new(), within: None, annotations: Vec::new() };

/// How far a step that runs on demand has come. Meeting `Running` means a cycle.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Progress {
    #[default]
    Waiting,
    Running,
    Done,
}

/// Anything that a name in an expression can mean.
pub struct Term<'a> {
    pub name: Symbol,
    pub span: Span,
    pub target: Target,
    pub source: Source<'a>,
    pub scope: ScopeId,
    /// The class in whose body it stands.
    pub owner: Option<ClassId>,
    pub modifiers: &'a ast::Modifiers,
    pub access: Access,
    pub is_given: bool,
    pub is_mutable: bool,
    /// Stands in a block, directly or not.
    pub is_local: bool,
    /// A use before this offset would reach forward over a local `val`.
    pub visible_from: u32,
    /// For the span of each parameter with a default, the def that computes it.
    pub defaults: Vec<(Span, TermId)>,
    pub signature: Option<Rc<Signature>>,
    pub result: Option<Annotation>,
    pub progress: Progress,
    /// The checked body, until the tree takes it.
    pub body: Option<Box<Expr>>,
}

impl<'a> Term<'a> {
    pub fn new(name: Ident, target: Target, source: Source<'a>, scope: ScopeId) -> Term<'a> {
        Term {
            name: name.name,
            span: name.span,
            target,
            source,
            scope,
            owner: None,
            modifiers: &NO_MODIFIERS,
            access: Access::Public,
            is_given: false,
            is_mutable: false,
            is_local: false,
            visible_from: 0,
            defaults: Vec::new(),
            signature: None,
            result: None,
            progress: Progress::Waiting,
            body: None,
        }
    }

    pub fn header(&self) -> Option<Header<'a>> {
        match self.source {
            Source::Method { header, .. } => Some(header),
            _ => None,
        }
    }

    pub fn extension(&self) -> Option<&'a ast::Extension> {
        self.header()?.extension
    }

    /// Written with `def`, unlike a `given`.
    pub fn is_def(&self) -> bool {
        self.header().is_some() && (!self.is_given || self.modifiers.has(Modifier::Implicit))
    }

    pub fn is_abstract(&self) -> bool {
        matches!(self.target, Target::Member(_))
            && matches!(
                self.source,
                Source::Value { value: None, .. }
                    | Source::Method { body: Body::Absent, .. }
                    | Source::Generated(
                        Generated::AbstractOrdinal | Generated::AbstractSetter(_) | Generated::AbstractSelf(_)
                    )
            )
    }

    pub fn member(&self) -> Option<MemberId> {
        match self.target {
            Target::Member(member) => Some(member),
            _ => None,
        }
    }

    pub fn object_class(&self) -> Option<ClassId> {
        match self.source {
            Source::Object(class) => Some(class),
            _ => None,
        }
    }
}

/// What a use of a term becomes in the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A parameter, or a local `val` or `var`.
    Variable(VarId),
    Def(VarId, DefKind),
    Member(MemberId),
    /// A class parameter that is no field.
    ClassParam(ClassId, usize),
    Primitive(Prim),
    Constructor(ClassId),
    Package(PackageId),
}

/// Where a term's type and body come from.
#[derive(Clone, Copy)]
pub enum Source<'a> {
    /// The type is known when the term is made, and there is no body to check.
    Known,
    Value {
        ty: Option<&'a ast::Type>,
        value: Option<&'a ast::Expr>,
    },
    Method {
        header: Header<'a>,
        result: Option<&'a ast::Type>,
        body: Body<'a>,
    },
    Default {
        header: Header<'a>,
        param: &'a ast::Param,
    },
    Object(ClassId),
    /// `val x = new A with B`. There are no intersection types, so the class stands beside the `val`, as its type.
    Instance(ClassId),
    Constructor(ClassId),
    ClassParam(ClassId, usize),
    /// The values that a pattern `val` binds, as nested pairs.
    Destructured {
        pattern: &'a ast::Pattern,
        ty: Option<&'a ast::Type>,
        value: &'a ast::Expr,
    },
    Part {
        whole: TermId,
        index: usize,
        count: usize,
    },
    Generated(Generated),
}

#[derive(Clone, Copy)]
pub enum Body<'a> {
    Absent,
    Expr(&'a ast::Expr),
    /// Of a given with parameters and members.
    Instance(&'a ast::Template),
    Boundary,
    Constructor(ClassId, &'a ast::ConstructorDef),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generated {
    ToString,
    Equals,
    CanEqual,
    HashCode,
    AbstractOrdinal,
    Ordinal(i32),
    /// These three stand in the companion of the enum that they name.
    Values(ClassId),
    ValueOf(ClassId),
    FromOrdinal(ClassId),
    /// These two set the `var` that they name.
    AbstractSetter(TermId),
    Setter(TermId),
    /// `this` as the type parameter that a trait's self type names. Each concrete subclass implements it.
    AbstractSelf(TyVarId),
    SelfOf(TermId),
    /// Implements an inherited member by an object that is itself no member, since it stands in an object.
    Forward(TermId),
}

/// The parameters of a def or a class, as written.
#[derive(Clone, Copy, Default)]
pub struct Header<'a> {
    /// The built-in class whose method this is. It takes `this` as an extension method takes its receiver.
    pub builtin: Option<ClassId>,
    pub extension: Option<&'a ast::Extension>,
    pub type_params: &'a [ast::TypeParam],
    pub clauses: &'a [ast::ParamClause],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    Public,
    Protected,
    Private,
    /// `private[scala]`
    Library,
    /// `private[x]`, or `private` at the top level of a package.
    Within(Boundary),
    ProtectedWithin(Boundary),
}

/// The `x` of `private[x]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    Class(ClassId),
    Package(PackageId),
}

pub struct Alias<'a> {
    pub name: Ident,
    pub type_params: &'a [ast::TypeParam],
    pub ty: &'a ast::Type,
    pub is_opaque: bool,
    /// All that the code outside knows of an opaque type.
    pub bound: Option<&'a ast::Type>,
    pub scope: ScopeId,
    pub owner: Option<ClassId>,
    pub access: Access,
    pub progress: Progress,
    pub expansion: (Vec<TypeParam>, Type),
}

impl<'a> Alias<'a> {
    pub fn new(name: Ident, ty: &'a ast::Type, scope: ScopeId) -> Alias<'a> {
        Alias {
            name,
            type_params: &[],
            ty,
            is_opaque: false,
            bound: None,
            scope,
            owner: None,
            access: Access::Public,
            progress: Progress::Waiting,
            expansion: (Vec::new(), Type::ERROR),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flavor {
    Plain,
    Object(TermId),
    Enum,
    Anonymous,
}

/// How an inner class reaches the instance around it.
#[derive(Clone, Copy, Debug)]
pub struct Outer {
    pub class: ClassId,
    pub var: VarId,
    pub member: MemberId,
    /// Whether the class keeps the instance in order to use it.
    pub used: bool,
    /// The field that keeps it in a box, only to tell whose instance this is.
    pub owner: Option<MemberId>,
}

impl Outer {
    /// If not, the parameter is left out of the tree.
    pub fn is_passed(self) -> bool {
        self.used || self.owner.is_some()
    }

    /// The field of the parameter. An instance that is only compared is passed as `Any`.
    pub fn stored_in(self) -> MemberId {
        match self.owner {
            Some(owner) if !self.used => owner,
            _ => self.member,
        }
    }
}

pub struct ClassInfo<'a> {
    pub flavor: Flavor,
    pub modifiers: &'a ast::Modifiers,
    pub access: Access,
    pub owner: Option<ClassId>,
    pub header: Header<'a>,
    pub template: Option<&'a ast::Template>,
    pub is_case: bool,
    /// Extends `AnyVal`, and so compares by its parameter. Known with its ancestry.
    pub is_value_class: bool,
    /// Stands in a block, directly or not.
    pub is_local: bool,
    pub visible_from: u32,
    /// The enum of which this is a case.
    pub enumeration: Option<ClassId>,
    /// The cases of an enum.
    pub cases: Vec<ClassId>,
    pub companion: Option<ClassId>,
    pub outer: Option<Outer>,
    /// Holds the type parameters.
    pub header_scope: ScopeId,
    pub body_scope: ScopeId,
    pub names: Names,
    /// Its members and parameters, in source order.
    pub terms: Vec<TermId>,
    pub aliases: Vec<AliasId>,
    /// The term of each constructor parameter.
    pub params: Vec<TermId>,
    pub actions: Vec<Action<'a>>,
    pub constructor: TermId,
    /// The defs that stand for them, each with who may call it.
    pub secondary_constructors: Vec<(TermId, Access)>,
    /// The expected type of an anonymous class, which may supply its parent's type arguments.
    pub expected: Option<Type>,

    pub ancestry: Progress,
    pub parents: Vec<(ClassId, Option<&'a ast::Parent>)>,
    pub children: Vec<ClassId>,
    /// A parent was refused, so members may seem to be missing that are not.
    pub has_broken_parent: bool,
    pub has_bounds: bool,
    pub parent_types: Progress,
    /// The type arguments of each ancestor.
    pub bases: FxHashMap<ClassId, Rc<[Type]>>,
    /// The constructor calls that had to be checked early, to infer a parent's type arguments.
    pub parent_calls: Vec<(ClassId, Expr)>,
    /// Each hidden method that forwards an abstract one, with that one.
    pub bridges: Vec<(TermId, TermId)>,
    pub is_checked: bool,
}

/// One step of running a block or a class body.
pub enum Action<'a> {
    Value(TermId),
    Statement(&'a ast::Expr, ScopeId),
    Group(Items),
}

/// Definitions that end up in one group of the tree.
#[derive(Default)]
pub struct Items {
    pub terms: Vec<TermId>,
    pub classes: Vec<ClassId>,
    pub aliases: Vec<AliasId>,
}

/// A name that the compiler supplies. One with a `$` never shows in a message.
pub fn ident(name: &str, span: Span) -> Ident {
    Ident { name: name.into(), span }
}

pub fn param_types(params: &[TypeParam]) -> Vec<Type> {
    params.iter().map(|param| Type::param(param.var)).collect()
}
