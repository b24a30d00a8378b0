//! Types as written. Both spellings of a capture type give the same tree.

use super::{Ident, Literal};
use capc_span::Span;

#[derive(Clone, Debug)]
pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum TypeKind {
    /// `T`, `a.b.T` or `T[A, B]`; also the infix `A T B`. The path is never empty.
    Named {
        path: Vec<Ident>,
        args: Vec<Type>,
    },
    /// `a.b.type`
    Singleton(Vec<Ident>),
    /// Two or more elements.
    Tuple(Vec<Type>),
    /// `(name: String, age: Int)`, with as many names as elements.
    NamedTuple {
        names: Vec<Ident>,
        elements: Vec<Type>,
    },
    /// `A | B | C`
    Union(Vec<Type>),
    /// `A & B`, or `A with B`
    Intersection(Vec<Type>),
    Literal(Literal),
    /// Any arrow. `{c} A -> B` and `A ->{c} B` are a `Capturing` around a pure arrow.
    Function(Box<FunctionType>),
    /// `[T] -> R` or `[T] => R`, which is `impure`. `R` is any type.
    Polymorphic {
        params: Vec<TypeParam>,
        result: Box<Type>,
        impure: bool,
    },
    /// `{a} T`, `T^{a}`, or `T^`, whose set holds the root.
    Capturing {
        set: CaptureSet,
        ty: Box<Type>,
    },
    /// `=> T` (whose set holds the root), `-> T` (an empty set), `->{c} T` or `{c}-> T`. Only as a parameter's type.
    ByName {
        set: CaptureSet,
        result: Box<Type>,
    },
    /// `T*`. Only as the type of a def's or a class's last parameter in a clause, or the result of a `ByName` there.
    Repeated(Box<Type>),
    /// `T throws A | B`. The applied form `throws[T, E]` is `Named`.
    Throws {
        result: Box<Type>,
        exceptions: Vec<Type>,
    },
    /// `{a, b}` as the argument or the bound of a capture-set parameter.
    Set(CaptureSet),
    /// `?` or `_` as a type argument.
    Wildcard {
        lower: Option<Box<Type>>,
        upper: Option<Box<Type>>,
    },
    /// `T @a`
    Annotated {
        ty: Box<Type>,
        annotation: Box<super::Annotation>,
    },
    Error,
}

#[derive(Clone, Debug)]
pub struct FunctionType {
    pub params: Vec<FunctionTypeParam>,
    pub result: Type,
    /// `?->` or `?=>`
    pub contextual: bool,
    /// `=>` or `?=>`: the function may retain anything.
    pub impure: bool,
}

/// A parameter of a function type, which has a name in `(x: A) -> {x} B`.
#[derive(Clone, Debug)]
pub struct FunctionTypeParam {
    pub name: Option<Ident>,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub struct CaptureSet {
    pub refs: Vec<CaptureRef>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum CaptureRef {
    /// `*`, `cap`, `any`, `caps.cap`, `caps.any`, or what a bare `^` or a by-name `=>` implies.
    Root(Span),
    /// `this`, or `C.this`
    This {
        class: Option<Ident>,
        span: Span,
    },
    Name(Ident),
    /// `this.x`
    Field(Ident),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Variance {
    Invariant,
    Covariant,
    Contravariant,
}

/// `+T >: L <: U : Ordering`, or `C^ <: {a}`, whose upper bound is a set that holds the root unless it is written.
#[derive(Clone, Debug)]
pub struct TypeParam {
    pub name: Ident,
    pub variance: Variance,
    pub lower: Option<Type>,
    pub upper: Option<Type>,
    pub context_bounds: Vec<ContextBound>,
    pub span: Span,
}

impl TypeParam {
    pub fn is_set(&self) -> bool {
        matches!(self.upper, Some(Type { kind: TypeKind::Set(_), .. }))
    }
}

/// `: Ordering`, or `: Ordering as ord`
#[derive(Clone, Debug)]
pub struct ContextBound {
    pub ty: Type,
    pub name: Option<Ident>,
}
