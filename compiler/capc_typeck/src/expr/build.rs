//! Building small pieces of the typed tree.

use crate::call::{Operand, Steps};
use crate::checker::Checker;
use crate::library::Library;
use crate::symbols::ident;
use crate::tree::*;
use crate::types::{Type, VarId};
use capc_core::{Builtin, Literal, Prim};
use capc_span::Span;
use capc_syntax::ast::Ident;

/// How often a value that is evaluated out of place will be read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Uses {
    One,
    Several,
}

impl Annotation {
    pub(crate) fn inferred(ty: Type) -> Annotation {
        Annotation { ty, written: None, id: NodeId::default() }
    }

    pub fn written(ty: Type, span: Span) -> Annotation {
        Annotation { written: Some(span), ..Annotation::inferred(ty) }
    }

    /// A final type that the compiler wrote.
    pub(crate) fn generated(ty: Type) -> Annotation {
        Annotation::written(ty, Span::NONE)
    }
}

impl Function {
    pub(crate) fn value(result: Annotation, body: Option<Expr>) -> Function {
        Function { type_params: Vec::new(), params: Vec::new(), result, body }
    }
}

impl Case {
    pub(crate) fn new(pattern: PatternKind, body: Expr) -> Case {
        Case { pattern: Pattern { kind: pattern, span: body.span }, guard: None, body }
    }
}

impl Stmt {
    pub(crate) fn inferred_val(var: VarId, value: Expr) -> Stmt {
        Stmt::Val { var, ty: Annotation::inferred(value.ty.clone()), mutable: false, span: value.span, value }
    }
}

impl Expr {
    pub(crate) fn new(kind: ExprKind, ty: Type, span: Span) -> Expr {
        Expr { kind, ty, span, id: NodeId::default() }
    }

    pub(crate) fn error(span: Span) -> Expr {
        Expr::new(ExprKind::Error, Type::ERROR, span)
    }

    pub(crate) fn var(var: VarId, ty: Type, span: Span) -> Expr {
        Expr::new(ExprKind::Var(var), ty, span)
    }

    pub(crate) fn branch(condition: Expr, then: Expr, otherwise: Expr, ty: Type, span: Span) -> Expr {
        Expr::new(ExprKind::If(Box::new(condition), Box::new(then), Box::new(otherwise)), ty, span)
    }

    /// This expression, with the statements run first.
    pub(crate) fn after(self, stmts: Vec<Stmt>) -> Expr {
        if stmts.is_empty() {
            return self;
        }
        let (ty, span) = (self.ty.clone(), self.span);
        Expr::new(ExprKind::Block(stmts, Box::new(self)), ty, span)
    }

    /// Moves the expression out, to be replaced.
    pub(crate) fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::error(self.span))
    }
}

/// The expressions of built-in types.
impl Library {
    pub fn literal(&self, literal: Literal, span: Span) -> Expr {
        let ty = self.builtin(literal.builtin());
        Expr::new(ExprKind::Literal(literal), ty, span)
    }

    pub fn unit(&self, span: Span) -> Expr {
        self.literal(Literal::Unit, span)
    }

    pub fn string(&self, text: &str, span: Span) -> Expr {
        self.literal(Literal::String(text.into()), span)
    }

    pub fn concat(&self, parts: Vec<Expr>, span: Span) -> Expr {
        Expr::new(ExprKind::Concat(parts), self.builtin(Builtin::String), span)
    }

    /// A primitive without a type argument.
    pub fn prim(&self, prim: Prim, values: Vec<Expr>, span: Span) -> Expr {
        let ty = match prim.result() {
            capc_core::Operand::Plain(builtin) => self.builtin(builtin),
            _ => Type::NOTHING,
        };
        Expr::new(ExprKind::Prim(prim, Args { types: Vec::new(), values }), ty, span)
    }
}

impl Checker<'_> {
    pub fn set_field(&mut self, receiver: Expr, member: MemberId, value: Expr, span: Span) -> Expr {
        self.program.note_receiver(&receiver, member);
        Expr::new(ExprKind::SetField(Box::new(receiver), member, Box::new(value)), self.library.unit_type(), span)
    }

    /// Evaluates the expression in `prelude`, and leaves in its place something that can be copied.
    pub fn stabilise(&mut self, expr: &mut Expr, prelude: &mut Vec<Stmt>) {
        if !self.symbols.is_stable(expr) {
            let var = self.program.new_var(ident("value$", expr.span));
            let copy = Expr::var(var, expr.ty.clone(), expr.span);
            prelude.push(Stmt::inferred_val(var, std::mem::replace(expr, copy)));
        }
    }

    /// Like `stabilise`, but a lambda that is used once stays where its expected type is known.
    pub fn evaluate_early(&mut self, expr: &mut Expr, uses: Uses, prelude: &mut Vec<Stmt>) {
        if uses == Uses::Several || !matches!(expr.kind, ExprKind::Lambda(_)) {
            self.stabilise(expr, prelude);
        }
    }

    /// The values of these names as one: `()`, the only value, or pairs nested to the right.
    pub fn pack(&mut self, names: &[Ident], span: Span) -> Expr {
        let Some((&first, rest)) = names.split_first() else { return self.library.unit(span) };
        let first = self.identifier(Ident { span: Span { start: span.end, ..span }, ..first });
        let first = self.apply(first, Steps::new(), None, span);
        if rest.is_empty() {
            return first;
        }
        let rest = self.pack(rest, span);
        self.tuple(vec![Operand::Typed(first), Operand::Typed(rest)], None, span)
    }

    /// One of the `count` values that `pack` joined.
    pub fn unpack(&mut self, packed: Expr, index: usize, count: usize) -> Expr {
        match (index, count) {
            (_, 1) => packed,
            (0, _) => self.tuple_element(packed, 0),
            _ => {
                let rest = self.tuple_element(packed, 1);
                self.unpack(rest, index - 1, count - 1)
            }
        }
    }

    pub fn tuple_element(&mut self, tuple: Expr, index: usize) -> Expr {
        let span = tuple.span;
        match self.tuple_elements(&tuple.ty) {
            Some((class, _)) => self.read(self.symbols[class].params[index], Some(tuple), span),
            None => Expr::error(span),
        }
    }
}
