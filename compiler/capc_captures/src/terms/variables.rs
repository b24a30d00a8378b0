//! Local `val`s, and the cells of `var`s.

use crate::elaborator::{Elaborator, Enclosing, Value};
use crate::env::{Role, Site};
use crate::types::{Demand, Expected, as_argument};
use capc_core::{Args, Builtin, CaptureSet, Name, Op, Prim, Shape, Type, VarId};
use capc_span::Span;
use capc_typeck::tree::{self, ExprKind};
use std::rc::Rc;

impl Elaborator<'_> {
    pub(super) fn val(&mut self, var: VarId, annotation: &tree::Annotation, rhs: &tree::Expr) {
        let enclosing = Enclosing { depth: self.enclosing.depth + 1, ..self.enclosing.clone() };
        let (ty, value) = self.within(enclosing, |this| match annotation.written {
            Some(span) => {
                let ty = this.annotation(annotation);
                let value = this.check(rhs, Expected::new(&ty, Demand::Annotation(Some(span))));
                (ty, value)
            }
            None => {
                let value = this.expr(rhs, None);
                // A generated `val` only holds an argument until its call, and that is no use of it.
                let value = if this.is_generated(var) { value } else { this.unboxed(value) };
                let mut ty = Type::new(value.ty.captures.clone(), this.upcast(&value.ty.shape, &annotation.ty));
                if this.makes_capability(rhs) && this.derives_from_nothing(&ty.captures) {
                    ty.captures = CaptureSet::root();
                }
                (ty, value)
            }
        });
        let ty = if annotation.written.is_some() { ty } else { self.in_source_terms(&ty) };
        let site = if ty.captures.is_empty() {
            Site::at(value.site.span)
        } else {
            self.env.site_through(&value.ty.captures, &value.site)
        };
        self.define(var, Role::Value, ty.clone(), Value { site, ..value });
        self.describe_value("val", var, &ty, annotation);
    }

    /// A `val` that is bound to such an expression is a root of its own, unless the instance retains something.
    fn makes_capability(&self, expr: &tree::Expr) -> bool {
        match &expr.kind {
            ExprKind::New(class, _) => self.tree.classes[*class].is_capability,
            ExprKind::Block(_, result) => self.makes_capability(result),
            _ => false,
        }
    }

    /// The boxed type of a `var`, which may not have `*` in its own set.
    pub fn cell_content(&mut self, annotation: &tree::Annotation, name: Name) -> Shape {
        let mut ty = self.replaceable(annotation);
        if let Shape::Boxed(content) = &ty.shape {
            ty = Type::new(content.captures.union(&ty.captures), content.shape.clone());
        }
        self.env.forbid_root(&ty.captures);
        if ty.captures.has_root() {
            self.var_with_root(name, &ty, annotation.written);
            ty.captures = self.env.refused();
        }
        as_argument(ty)
    }

    pub fn new_cell(&mut self, content: &Shape, value: &tree::Expr, demand: Demand, span: Span) -> Value {
        let value = self.check(value, Expected::new(&content.clone().pure(), demand));
        let args = Args { types: vec![self.env.finished_shape(content)], values: vec![self.bind(value)] };
        Value::new(
            Op::Prim(Prim::CellNew, args),
            Shape::Builtin(Builtin::Cell, Some(Rc::new(content.clone()))).pure(),
            span,
        )
    }

    /// The cell of a `var`, and the shape of its content.
    fn cell(&mut self, var: VarId, span: Span) -> Option<(VarId, Shape)> {
        let cell = match self.env[var].role {
            Role::Cell => self.variable(var, span),
            Role::Def(tree::DefKind::Variable) => self.force(var, span),
            _ => return None,
        };
        let Shape::Builtin(Builtin::Cell, Some(content)) = cell.ty.shape.clone() else { return None };
        Some((self.bind(cell), (*content).clone()))
    }

    pub(super) fn read(&mut self, var: VarId, span: Span) -> Value {
        if let Some((cell, content)) = self.cell(var, span) {
            let args = Args { types: vec![self.env.finished_shape(&content)], values: vec![cell] };
            return Value::new(Op::Prim(Prim::CellGet, args), content.pure(), span);
        }
        match self.env[var].role {
            Role::Def(_) => self.force(var, span),
            _ if self.env.scopes.contains(var) => self.variable(var, span),
            _ => {
                self.not_retained(var, span);
                Value::broken(span)
            }
        }
    }

    pub(super) fn assign(&mut self, var: VarId, value: &tree::Expr, span: Span) -> Value {
        let Some((cell, content)) = self.cell(var, span) else { return Value::broken(span) };
        let value = self.check(value, Expected::new(&content.clone().pure(), Demand::Variable(self.core.vars[var])));
        let args = Args { types: vec![self.env.finished_shape(&content)], values: vec![cell, self.bind(value)] };
        Value::of_unit(Op::Prim(Prim::CellSet, args), span)
    }
}
