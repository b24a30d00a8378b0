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
    /// Two or more elements, or `Named` ones.
    Tuple(Vec<Pattern>),
    /// `name = p`. Only as a part of a `Constructor` or a `Tuple`.
    Named {
        name: Ident,
        pattern: Box<Pattern>,
    },
    /// `s"$a and $b"`. There is at least one pattern, and a text, perhaps empty, on each side of each.
    Interpolated {
        texts: Vec<String>,
        args: Vec<Pattern>,
    },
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
    /// `_*`, `rest*`, `rest @ _*` or `rest: _*`. Only as a constructor's last argument.
    Rest(Option<Ident>),
    /// `given T`, in a `for` or a `case`.
    Given(Type),
    Error,
}
