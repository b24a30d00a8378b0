//! Patterns.

use super::{Ident, Literal, Type};
use capc_span::Span;

#[derive(Clone, Debug)]
pub struct Pattern {
    pub kind: PatternKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum PatternKind {
    Wildcard,
    /// A name that starts in lower case and has no backquotes. In `val A, B = e` and `for X <- e`, any name.
    Variable(Ident),
    Literal(Literal),
    /// A value to compare with: `Nil`, `Color.Red` or a backquoted name. After `catch`, also a class.
    Stable(Vec<Ident>),
    /// `C(p, q)`, `a.C[T](p)`, or the infix `p :: q`.
    Constructor {
        path: Vec<Ident>,
        type_args: Vec<Type>,
        args: Vec<Pattern>,
    },
    /// Two or more elements.
    Tuple(Vec<Pattern>),
    /// `p: T`
    Typed {
        pattern: Box<Pattern>,
        ty: Type,
    },
    /// `x @ p`
    Bind {
        name: Ident,
        pattern: Box<Pattern>,
    },
    Alternatives(Vec<Pattern>),
    /// `_*`, `rest*` or `rest @ _*`. Only as a constructor's last argument.
    Rest(Option<Ident>),
    /// `given T`, in a `for` or a `case`.
    Given(Type),
    Error,
}
