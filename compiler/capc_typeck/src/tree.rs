//! The typed tree: what is left of a program once names, overloads, givens, defaults and sugar are resolved.
//!
//! Each variable is bound once. Every type names only classes and type parameters that are in scope where it stands.
//! Each expression's shape conforms to the one that its place needs: widenings and discarded values are written out.

mod compacting;
mod numbering;
pub(crate) mod visit;

pub(crate) use numbering::Numbering;

use crate::types::{CaptureRef, ClassId, TyVarId, Type, TypeParam, VarId};
use capc_core::{After, Builtin, ClassKind, Literal, Name, Prim, PrimaryMap};
use capc_span::Span;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct MemberId(u32);
cranelift_entity::entity_impl!(MemberId, "member");

/// Tells an expression or an annotation from all others in the finished tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct NodeId(u32);

/// The tables may hold library classes and members that no group or class lists, since nothing reaches them.
#[derive(Clone, Debug, Default)]
pub struct Program {
    pub vars: PrimaryMap<VarId, Var>,
    pub type_vars: PrimaryMap<TyVarId, Name>,
    pub classes: PrimaryMap<ClassId, Class>,
    pub members: PrimaryMap<MemberId, Member>,
    /// Classes nested in objects or classes stand in the group of the outermost one. The methods of a built-in class
    /// stand here as defs, which take the class's type parameters first and `this` as their first parameter.
    pub globals: Group,
    pub main: Option<VarId>,
    /// Case classes, enums, sealed families of those, and the library's collections and numbers.
    pub data_classes: rustc_hash::FxHashSet<ClassId>,
    /// The type variables that stand for what a pattern cannot know. Each is a type argument of the
    /// `PatternKind::Test` with this span, which binds it until the case ends.
    pub unknowns: rustc_hash::FxHashMap<TyVarId, Span>,
    /// How each definition is written, by the span of its name. Filled along with the index.
    pub forms: rustc_hash::FxHashMap<Span, Form>,
    pub written_bounds: Vec<WrittenBound>,
    /// The type variables that are capture-set parameters.
    pub set_params: Vec<TyVarId>,
    /// In a session, the library's classes that may still gain methods.
    pub unfinished_classes: rustc_hash::FxHashSet<ClassId>,
    /// As in Core.
    pub hints: std::collections::BTreeMap<Span, capc_core::Inlining>,
}

/// A written type argument and a bound of its parameter, whose capture sets are still to be compared.
#[derive(Clone, Debug)]
pub struct WrittenBound {
    pub param: capc_span::Symbol,
    pub lower: Type,
    pub upper: Type,
    pub span: Span,
}

/// What the tree loses of a definition's syntax, and `emit types` and the editor show.
#[derive(Clone, Debug)]
pub struct Form {
    pub keyword: &'static str,
    /// The parameter lists of the extension around it.
    pub extension: Vec<Clause>,
    pub clauses: Vec<Clause>,
}

#[derive(Clone, Copy, Debug)]
pub struct Clause {
    pub span: Span,
    pub is_using: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Var {
    pub name: Name,
    /// The user never wrote the name, as with an anonymous given or a temporary, so no message may show it.
    pub generated: bool,
}

/// A type as the user wrote it, whose capture sets are final, or as inferred, whose capture sets are still open.
#[derive(Clone, Debug)]
pub struct Annotation {
    pub ty: Type,
    /// Where it is written, if it is. `Span::NONE` marks a final type that the compiler wrote.
    pub written: Option<Span>,
    pub id: NodeId,
}

#[derive(Clone, Debug, Default)]
pub struct Group {
    pub defs: Vec<Def>,
    pub classes: Vec<ClassId>,
}

#[derive(Clone, Debug)]
pub struct Def {
    pub var: VarId,
    pub kind: DefKind,
    pub function: Function,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DefKind {
    /// Used by `ExprKind::Call`.
    Plain,
    /// A `lazy val`, a top-level `val` or a given without parameters. This and the rest are used by `ExprKind::Var`.
    Lazy,
    /// An object, whose body is an `ExprKind::New` without arguments.
    Object,
    /// A top-level `var`.
    Variable,
}

/// A def, a method or a lambda. All parameter lists are joined into one.
#[derive(Clone, Debug)]
pub struct Function {
    pub type_params: Vec<TypeParam>,
    pub params: Vec<Param>,
    pub result: Annotation,
    /// Absent in an abstract member.
    pub body: Option<Expr>,
}

#[derive(Clone, Debug)]
pub struct Param {
    pub var: VarId,
    /// Inferred only in lambdas.
    pub ty: Annotation,
}

#[derive(Clone, Debug)]
pub struct Class {
    /// Empty for an anonymous class, whose span is that of its `new`.
    pub name: Name,
    pub span: Span,
    pub kind: ClassKind,
    /// A built-in class is listed in no group, and is no class's parent.
    pub builtin: Option<Builtin>,
    pub is_capability: bool,
    pub type_params: Vec<TypeParam>,
    pub params: Vec<ClassParam>,
    pub parents: Vec<Annotation>,
    /// Nearest first, without the class itself.
    pub linearization: Vec<ClassId>,
    pub this: VarId,
    /// The capture set of a written self type (empty if it has none), and where that stands.
    pub self_captures: Option<(Vec<CaptureRef>, Span)>,
    /// The other classes that the self type names. An `ExprKind::Var` of `this` may be used as any of them.
    pub required: Vec<Type>,
    pub members: Vec<MemberId>,
    /// `Stmt::InitParent` for the superclass and then for each trait that it lacks (none in a trait), then the body.
    pub init: Vec<Stmt>,
}

/// A `var` parameter is a plain parameter here, and a mutable field that `init` sets first.
#[derive(Clone, Debug)]
pub struct ClassParam {
    pub var: VarId,
    pub ty: Annotation,
    /// The `MemberKind::Param` member of a `val` parameter. Any other is used by `ExprKind::Var`.
    pub member: Option<MemberId>,
    pub constructor_only: bool,
}

#[derive(Clone, Debug)]
pub struct Member {
    pub name: Name,
    pub span: Span,
    pub owner: ClassId,
    pub kind: MemberKind,
    /// A field has a result alone. Its value is in its class's `init`.
    pub function: Function,
    /// Every member that it overrides or implements, in its own class or in a subclass that mixes the two.
    pub overrides: Vec<MemberId>,
    /// Private, and only ever selected on its owner's `this`.
    pub own: bool,
    pub generated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MemberKind {
    /// An abstract `val` too. An abstract `var` is a pair of them.
    Method,
    /// A `lazy val`, a given without parameters, or an object inside a class.
    Lazy,
    Val,
    Var,
    Param,
}

#[derive(Clone, Debug)]
pub enum Stmt {
    Val {
        var: VarId,
        ty: Annotation,
        mutable: bool,
        value: Expr,
        span: Span,
    },
    /// All defs, lazy vals, objects and classes between one `val` or `var` and the next, ahead of their uses.
    Group(Group),
    Expr(Expr),
    InitParent {
        class: ClassId,
        args: Vec<Expr>,
        span: Span,
    },
    /// An `uninitialized` field of a number type, `Char` or `Boolean` is set to zero, and any other is left out.
    InitField(MemberId, Expr),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub ty: Type,
    pub span: Span,
    pub id: NodeId,
}

/// Evaluated left to right, after the receiver. Arguments named out of order are bound to generated `val`s first.
#[derive(Clone, Debug, Default)]
pub struct Args {
    pub types: Vec<Annotation>,
    pub values: Vec<Expr>,
}

/// A large program has millions, so the rarer kinds keep their large parts in boxes.
#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    /// A parameter, `this`, a `val` or `var`, or a def that is not `DefKind::Plain`.
    Var(VarId),
    Assign(VarId, Box<Expr>),
    Call(VarId, Args),
    /// Applies a function value; forcing a by-name parameter is this too.
    Apply(Box<Expr>, Args),
    Lambda(Box<Function>),
    /// Also `throw`, and `toString`, `==` and `hashCode` on any receiver but `super`.
    Prim(Prim, Args),
    /// `a + b` on strings and `s"…"`: evaluates each part, of any type, and joins their `toString`s.
    Concat(Vec<Expr>),
    New(ClassId, Args),
    /// Calls a method, or reads a member of any other kind. `after` marks a `super` call from that class.
    Select {
        receiver: Box<Expr>,
        member: MemberId,
        after: Option<After>,
        args: Args,
    },
    SetField(Box<Expr>, MemberId, Box<Expr>),
    /// The arguments of a repeated parameter, as a list: `cons` takes one type argument, a head and a tail.
    List {
        element: Box<Annotation>,
        items: Vec<Expr>,
        cons: ClassId,
        nil: Box<Expr>,
    },
    Ascribe(Box<Expr>, Box<Annotation>),
    Block(Vec<Stmt>, Box<Expr>),
    /// `&&` and `||` too.
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    While(Box<Expr>, Box<Expr>),
    /// A pattern `val` with several names is a generated tuple `val`, or anything else equivalent.
    Match(Box<Expr>, Vec<Case>),
    /// Leaves the nearest `DefKind::Plain` def or method, from inside a lambda or a `try` too.
    Return(Box<Expr>),
    /// Each capability is a `CanThrow[E]` with `E` below `caught`, the type that the cases match on.
    Try {
        capabilities: Vec<Param>,
        body: Box<Expr>,
        caught: Box<Type>,
        cases: Vec<Case>,
    },
    Finally(Box<Expr>, Box<Expr>),
    /// The body of the library's `boundary`: `label` is a `Label[T]`, where `T` is this expression's type.
    Boundary {
        label: Box<Param>,
        body: Box<Expr>,
    },
    /// Something already reported.
    Error,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    /// The variable has the type that the inner pattern narrows the value to.
    Bind(VarId, Box<Pattern>),
    /// Of the scrutinee's own type, if that is a number type.
    Literal(Literal),
    /// A type test, a constructor pattern, or the class of a case object. Whether the scrutinee may be tested so, and
    /// whether written type arguments can be known, is for capture checking to say.
    Test {
        ty: Annotation,
        fields: Vec<(MemberId, Pattern)>,
    },
    /// Binds nothing.
    Or(Vec<Pattern>),
    /// Matches `pattern`, then binds the value as narrowed by it to `var`, and matches `view` against `result`.
    /// Extractors, sequence patterns and stable identifiers come to this.
    View {
        pattern: Box<Pattern>,
        var: VarId,
        view: Box<Expr>,
        result: Box<Pattern>,
    },
}
