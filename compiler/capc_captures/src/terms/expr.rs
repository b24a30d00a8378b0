//! Expressions and statements, to monadic normal form.

use crate::elaborator::{Elaborator, Value};
use crate::env::Role;
use crate::terms::CallSite;
use crate::types::{Demand, Expected, Roots};
use capc_core::{Args, Builtin, ClassId, Literal, Op, Prim, Shape, VarId};
use capc_span::Span;
use capc_typeck::tree::{self, ExprKind};

impl Elaborator<'_> {
    pub fn check(&mut self, expr: &tree::Expr, expected: Expected) -> Value {
        let outer = self.enclosing.named_objects.len();
        let made = expected.ty.captures.vars().filter(|&var| self.writer.known().made(var).is_some());
        self.enclosing.named_objects.extend(made);
        let value = self.expr(expr, Some(expected));
        self.enclosing.named_objects.truncate(outer);
        self.adapt(value, expected)
    }

    /// The expression's value, out of its box.
    pub fn usable(&mut self, expr: &tree::Expr) -> Value {
        let value = self.expr(expr, None);
        self.unboxed(value)
    }

    pub fn operand(&mut self, expr: &tree::Expr) -> VarId {
        let value = self.usable(expr);
        self.bind(value)
    }

    /// The value may be boxed. `expected` guides lambdas and branches; the caller still adapts to it.
    pub fn expr(&mut self, expr: &tree::Expr, expected: Option<Expected>) -> Value {
        self.work += 1;
        let value = self.node(expr, expected);
        match expr.kind {
            ExprKind::New(..) | ExprKind::Call(..) | ExprKind::Apply(..) | ExprKind::Select { .. } => {
                self.tracked_if_new(value, expected)
            }
            _ => value,
        }
    }

    fn node(&mut self, expr: &tree::Expr, expected: Option<Expected>) -> Value {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Literal(literal) => {
                Value::new(Op::Literal(literal.clone()), Shape::from(literal.builtin()).pure(), span)
            }
            ExprKind::Var(var) => self.read(*var, span),
            ExprKind::Assign(var, value) => self.assign(*var, value, span),
            ExprKind::Call(def, args) => self.call_def(*def, CallSite::of(expr, args, expected)),
            ExprKind::Apply(function, args) => self.apply(function, CallSite::of(expr, args, expected)),
            ExprKind::Lambda(function) => self.lambda(function, expected, span),
            ExprKind::Prim(prim, args) => self.prim(*prim, args, span),
            ExprKind::Concat(parts) => self.concat(parts, span),
            ExprKind::New(class, args) => self.new_object(*class, CallSite::of(expr, args, expected)),
            ExprKind::Select { receiver, member, after, args } => {
                self.select(receiver, *member, *after, CallSite::of(expr, args, expected))
            }
            ExprKind::SetField(object, member, value) => self.set_field(object, *member, value, span),
            ExprKind::List { element, items, cons, nil } => self.list(element, items, (*cons, nil), expected, span),
            ExprKind::Ascribe(inner, annotation) => {
                let ty = self.annotation(annotation);
                let value = self.check(inner, Expected::new(&ty, Demand::Annotation(annotation.written)));
                self.ascribe(value, ty)
            }
            // Variables are unique, so a block's statements can join those around it.
            ExprKind::Block(stmts, result) => self.scoped(|this| {
                stmts.iter().for_each(|stmt| this.stmt(stmt));
                this.expr(result, expected)
            }),
            ExprKind::If(condition, then, otherwise) => self.branch(expr, condition, [then, otherwise], expected),
            ExprKind::While(condition, body) => {
                let condition = Box::new(self.block(|this| this.usable(condition)));
                let body = Box::new(self.block(|this| this.expr(body, None)));
                Value::of_unit(Op::While { condition, body }, span)
            }
            ExprKind::Match(scrutinee, cases) => self.matching(expr, scrutinee, cases, expected),
            ExprKind::Return(value) => self.returning(value, span),
            ExprKind::Try { capabilities, body, caught, cases } => {
                self.trying(expr, capabilities, body, (caught, cases), expected)
            }
            ExprKind::Finally(body, finalizer) => self.finally(expr, body, finalizer, expected),
            ExprKind::Boundary { label, body } => self.boundary(expr, label, body),
            ExprKind::Error => Value::broken(span),
        }
    }

    pub fn stmt(&mut self, stmt: &tree::Stmt) {
        match stmt {
            tree::Stmt::Val { var, ty, mutable: true, value, span } => {
                let content = self.cell_content(ty, self.core.vars[*var]);
                let cell = self.new_cell(&content, value, Demand::Annotation(ty.written), *span);
                self.define(*var, Role::Cell, cell.ty.clone(), cell);
                self.describe_value("var", *var, &content.pure(), ty);
            }
            tree::Stmt::Val { var, ty, value, .. } => self.val(*var, ty, value),
            tree::Stmt::Group(group) => self.local_group(group),
            tree::Stmt::Expr(expr) => {
                let value = self.expr(expr, None);
                self.discard(value);
            }
            tree::Stmt::InitParent { .. } | tree::Stmt::InitField(..) => {}
        }
    }

    pub fn discard(&mut self, value: Value) {
        if !matches!(value.op, Op::Literal(_)) {
            self.bind(value);
        }
    }

    fn concat(&mut self, parts: &[tree::Expr], span: Span) -> Value {
        let string = Shape::from(Builtin::String);
        let text = |prim, values, span| {
            Value::new(Op::Prim(prim, Args { types: vec![], values }), string.clone().pure(), span)
        };
        let mut joined: Option<Value> = None;
        for part in parts {
            let before = joined.map(|joined| self.bind(joined));
            let mut value = self.expr(part, None);
            if value.ty.shape != string {
                let boxed = self.boxed(value);
                value = text(Prim::ToString, vec![self.bind(boxed)], part.span);
            }
            joined = Some(match before {
                Some(before) => text(Prim::StringConcat, vec![before, self.bind(value)], span),
                None => value,
            });
        }
        joined.unwrap_or_else(|| Value::new(Op::Literal(Literal::String("".into())), string.clone().pure(), span))
    }

    fn list(
        &mut self,
        element: &tree::Annotation,
        items: &[tree::Expr],
        (cons, nil): (ClassId, &tree::Expr),
        expected: Option<Expected>,
        span: Span,
    ) -> Value {
        let mut element = self.type_argument(element, Roots::Least).pure();
        if let Some(Shape::Class(_, args)) = expected.map(|expected| &expected.ty.shape)
            && let [wanted] = &args[..]
            && self.needs_each_value_upcast(&element.shape, wanted)
        {
            element.shape = wanted.clone();
        }
        let mut heads = Vec::new();
        for item in items {
            let value = self.check(item, Expected::new(&element, Demand::Context));
            heads.push(self.bind(value));
        }
        let written = self.env.finished_shape(&element.shape);
        let mut list = self.usable(nil);
        for head in heads.into_iter().rev() {
            let args = Args { types: vec![written.clone()], values: vec![head, self.bind(list)] };
            list = Value::new(Op::New(cons, args), Shape::Class(cons, [element.shape.clone()].into()).pure(), span);
        }
        list
    }
}
