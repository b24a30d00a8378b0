//! Expressions.

use super::{Ident, Literal, Pattern, Stmt, Template, Type, TypeParam};
use capc_span::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: ExprKind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    /// `s"…"`, `f"…"` or `raw"…"`, with escapes, `$$` and `%%` already read.
    Interpolated(Vec<StringPart>),
    /// A name, `???` and `uninitialized` among them.
    Ident(Ident),
    /// `this`, or `C.this`
    This(Option<Ident>),
    /// `super`, `C.super` or `super[Parent]`. Only as the receiver of a `Select`.
    Super {
        class: Option<Ident>,
        parent: Option<Ident>,
    },
    /// `e.name`. The name is missing if nothing follows the dot.
    Select {
        receiver: Box<Expr>,
        name: Ident,
    },
    /// `f(a)`, `f(using a)`, `f { a }` or `f: a`
    Apply {
        function: Box<Expr>,
        args: Arguments,
    },
    TypeApply {
        function: Box<Expr>,
        args: Vec<Type>,
    },
    /// `a op b`, grouped by precedence and associativity, with the operands in source order even if `op` ends in
    /// a colon. `a += b` is one too. `a op (b, c)` has a `Tuple` on the right.
    Infix {
        left: Box<Expr>,
        op: Ident,
        right: Box<Expr>,
    },
    /// `-e`, `+e`, `!e` or `~e`. The name is the bare operator.
    Prefix {
        op: Ident,
        operand: Box<Expr>,
    },
    /// `target = value`, where the target is an `Ident`, a `Select` or an `Apply`.
    Assign {
        target: Box<Expr>,
        value: Box<Expr>,
    },
    /// Two or more elements. Parentheses around one expression leave no node, unless they hold a `Tuple` that is
    /// an operator's right operand: `a op ((b, c))` has a `Block` around the tuple.
    Tuple(Vec<Expr>),
    /// `(name = "Ada", age = 36)`, with as many names as elements.
    NamedTuple {
        names: Vec<Ident>,
        elements: Vec<Expr>,
    },
    /// Braces, or an indented region with anything but one expression. Its value is that of a last `Stmt::Expr`.
    Block(Vec<Stmt>),
    /// `x => e` or `x ?=> e`. The parser turns `_ + 1` into one, with parameters `_$1`, `_$2` and so on.
    Lambda {
        params: Vec<LambdaParam>,
        body: Box<Expr>,
        contextual: bool,
    },
    /// `[T] => e`
    PolymorphicLambda {
        params: Vec<TypeParam>,
        body: Box<Expr>,
    },
    /// `{ case … }`
    Cases(Vec<Case>),
    /// `f _`
    EtaExpansion(Box<Expr>),
    /// `new C(a)`, whose template has one parent and no body, or an anonymous class.
    New(Box<Template>),
    If {
        condition: Box<Expr>,
        then_branch: Box<Expr>,
        else_branch: Option<Box<Expr>>,
    },
    While {
        condition: Box<Expr>,
        body: Box<Expr>,
    },
    /// Only definitions come before the first generator.
    For {
        enumerators: Vec<Enumerator>,
        body: Box<Expr>,
        yields: bool,
    },
    Match {
        scrutinee: Box<Expr>,
        cases: Vec<Case>,
    },
    Try {
        body: Box<Expr>,
        cases: Vec<Case>,
        finalizer: Option<Box<Expr>>,
    },
    Throw(Box<Expr>),
    Return(Option<Box<Expr>>),
    /// `e: T`
    Ascription {
        expr: Box<Expr>,
        ty: Box<Type>,
    },
    /// `e: @unchecked`
    Annotated {
        expr: Box<Expr>,
        annotation: Box<super::Annotation>,
    },
    Error,
}

#[derive(Clone, Debug)]
pub enum StringPart {
    Text(String),
    /// `$x` or `${e}`. In an `f` string, `format` is the specifier after it, with its `%`, and its span.
    Splice {
        expr: Expr,
        format: Option<(String, Span)>,
    },
}

/// One argument clause.
#[derive(Clone, Debug)]
pub struct Arguments {
    pub args: Vec<Argument>,
    pub using: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Argument {
    /// `name = value`. If the callee has no such parameter, this is an assignment to the variable `name`.
    pub name: Option<Ident>,
    pub value: Expr,
    /// `xs*` or `xs: _*`
    pub spread: bool,
}

#[derive(Clone, Debug)]
pub struct LambdaParam {
    /// May be `_`.
    pub name: Ident,
    pub ty: Option<Type>,
}

#[derive(Clone, Debug)]
pub struct Case {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Enumerator {
    /// `p <- e`. With `case` in front it `filters` out the elements that do not match.
    Generator { pattern: Pattern, source: Expr, filters: bool },
    /// `if e`
    Guard(Expr),
    /// `p = e`
    Value { pattern: Pattern, value: Expr },
}
