//! The result of elaborating an expression.

use crate::env::Site;
use capc_core::{Builtin, Expr, Literal, Op, Shape, Type};
use capc_span::Span;

/// A term that is not yet bound to a variable, so that it can still be a tail call.
pub(crate) struct Value {
    pub op: Op,
    pub ty: Type,
    pub site: Site,
}

impl Value {
    pub fn new(op: Op, ty: Type, span: Span) -> Value {
        Value { op, ty, site: Site::at(span) }
    }

    pub fn unit(span: Span) -> Value {
        Value::of_unit(Op::Literal(Literal::Unit), span)
    }

    pub fn of_unit(op: Op, span: Span) -> Value {
        Value::new(op, Shape::from(Builtin::Unit).pure(), span)
    }

    /// Stands for a term whose fault is reported already. It fits everywhere.
    pub fn broken(span: Span) -> Value {
        Value::new(Op::Literal(Literal::Unit), Shape::Nothing.pure(), span)
    }

    pub fn into_expr(self) -> Expr {
        Expr { op: self.op, span: self.site.span }
    }
}
