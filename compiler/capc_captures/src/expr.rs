//! Expressions and statements, to monadic normal form.

use crate::adapt::*;
use crate::convert::as_argument;
use crate::state::*;
use capc_core::*;
use capc_span::Span;
use capc_typeck::tree::{self, ExprKind};
use capc_typeck::types as source;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

impl Elaborator<'_> {
    pub fn check(&mut self, expr: &tree::Expr, expected: Expected) -> Value {
        let value = self.expr(expr, Some(expected));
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
        let span = expr.span;
        match &expr.kind {
            ExprKind::Literal(literal) => {
                Value::new(Op::Literal(literal.clone()), Shape::from(literal.builtin()).pure(), span)
            }
            ExprKind::Var(var) => self.read(*var, span),
            ExprKind::Assign(var, value) => self.assign(*var, value, span),
            ExprKind::Call(def, args) => self.call_def(*def, args, span),
            ExprKind::Apply(function, args) => self.apply(function, args, span),
            ExprKind::Lambda(function) => self.lambda(function, expected, span),
            ExprKind::Prim(prim, args) => self.prim(*prim, args, span),
            ExprKind::Concat(parts) => self.concat(parts, span),
            ExprKind::New(class, args) => self.new_object(*class, args, span),
            ExprKind::Select { receiver, member, after, args } => self.select(receiver, *member, *after, args, span),
            ExprKind::SetField(object, member, value) => self.set_field(object, *member, value, span),
            ExprKind::List { element, items, cons, nil } => self.list(element, items, (*cons, nil), span),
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

    fn val(&mut self, var: VarId, annotation: &tree::Annotation, rhs: &tree::Expr) {
        let enclosing = Enclosing { depth: self.enclosing.depth + 1, ..self.enclosing.clone() };
        let (ty, value) = self.within(enclosing, |this| match annotation.written {
            Some(span) => {
                let ty = this.written(&annotation.ty, span);
                let value = this.check(rhs, Expected::new(&ty, Demand::Annotation(Some(span))));
                (ty, value)
            }
            None => {
                let value = this.expr(rhs, None);
                // A generated `val` only holds an argument until its call, and that is no use of it.
                let value = if this.is_generated(var) { value } else { this.unboxed(value) };
                let mut ty = Type::new(value.ty.captures.clone(), this.upcast(&value.ty.shape, &annotation.ty));
                if this.makes_capability(rhs) && this.is_pure(&ty) {
                    ty.captures = CaptureSet::root();
                }
                (ty, value)
            }
        });
        let ty = if annotation.written.is_some() { ty } else { self.in_source_terms(&ty) };
        let site = self.site_through(&value, &ty);
        self.define(var, Role::Value, ty.clone(), Value { site, ..value });
        self.describe_value("val", var, &ty, annotation);
    }

    /// A new instance of a capability class that derives from nothing is a root of its own.
    pub fn makes_capability(&self, expr: &tree::Expr) -> bool {
        match &expr.kind {
            ExprKind::New(class, _) => self.tree.classes[*class].is_capability,
            ExprKind::Block(_, result) => self.makes_capability(result),
            _ => false,
        }
    }

    /// Where a value that gets the type `ty` uses each thing in that type's set.
    pub fn site_through(&mut self, value: &Value, ty: &Type) -> Site {
        let mut uses: Vec<(Capture, Span)> = Vec::new();
        let mut pending: Vec<(Capture, Span)> = value.ty.captures.iter().map(|c| (c, value.site.use_of(c))).collect();
        while let Some((capture, span)) = pending.pop().filter(|_| !ty.captures.is_empty()) {
            if uses.iter().all(|(seen, _)| *seen != capture) {
                uses.push((capture, span));
                if let Capture::Var(var) = capture
                    && !self.is_nameable(var)
                {
                    let held = self.vars[var].ty.captures.iter();
                    pending.extend(held.map(|held| (held, self.extend_trail(&mut Vec::new(), var, span, held))));
                }
            }
        }
        Site { span: value.site.span, uses: (!uses.is_empty()).then(|| uses.into()) }
    }

    fn is_nameable(&self, var: VarId) -> bool {
        self.is_in_scope(var) && self.vars[var].role != Role::Temporary
    }

    /// The type checker may have widened a class to a parent, and patterns must start from what it assumed.
    pub fn upcast(&mut self, shape: &Shape, assumed: &source::Type) -> Shape {
        match (shape, &assumed.shape) {
            (Shape::Class(class, args), source::Shape::Class(parent, _)) if class != parent => {
                self.core.base_args(*class, args, *parent).map_or(shape.clone(), |args| Shape::Class(*parent, args))
            }
            _ => shape.clone(),
        }
    }

    /// Avoids temporaries and the variables of ended blocks. One in an invariant position can stay: Core still sees it.
    pub fn in_source_terms(&mut self, ty: &Type) -> Type {
        let mut hidden = FxHashSet::default();
        let mut mentioned = Vec::new();
        ty.visit(None, |part, _| {
            mentioned.extend(if let Part::Capture(Capture::Var(var)) = part { Some(var) } else { None })
        });
        let mut covers = FxHashMap::default();
        for var in mentioned {
            let is_slot = self.slot_index(var).is_some();
            let stays = match is_slot {
                true => self.captures_of(var).vars().all(|held| self.is_nameable(held)),
                false => self.is_nameable(var) || var == self.refused,
            };
            if !stays && hidden.insert(var) {
                covers.insert(var, self.widened(&CaptureSet::of(var), Self::is_nameable));
            }
        }
        if covers.is_empty() {
            return ty.clone();
        }
        self.core.avoid(ty, Variance::Covariant, |var| covers.get(&var).cloned()).unwrap_or_else(|stuck| stuck.partial)
    }

    /// The least cover of `set` whose variables all pass `keep`.
    pub fn widened(&mut self, set: &CaptureSet, keep: impl Fn(&Self, VarId) -> bool) -> CaptureSet {
        let (mut seen, mut kept) = (FxHashSet::default(), Vec::new());
        let mut pending: Vec<Capture> = set.iter().collect();
        while let Some(capture) = pending.pop() {
            match capture {
                _ if !seen.insert(capture) => {}
                Capture::Var(var) if self.slot_index(var).is_some() || !keep(self, var) => {
                    pending.extend(self.captures_of(var).iter());
                }
                _ => kept.extend(self.is_tracked(capture).then_some(capture)),
            }
        }
        kept.into_iter().collect()
    }

    /// The boxed type of a `var`, which may not have `*` in its own set.
    pub fn cell_content(&mut self, annotation: &tree::Annotation, name: Name) -> Shape {
        let mut ty = self.annotation(annotation);
        if let Shape::Boxed(content) = &ty.shape {
            ty = Type::new(content.captures.union(&ty.captures), content.shape.clone());
        }
        self.forbid_root(&ty.captures);
        if ty.captures.has_root() {
            self.var_with_root(name, &ty, annotation.written);
            ty.captures = CaptureSet::of(self.refused);
        }
        as_argument(ty)
    }

    pub fn new_cell(&mut self, content: &Shape, value: &tree::Expr, demand: Demand, span: Span) -> Value {
        let value = self.check(value, Expected::new(&content.clone().pure(), demand));
        let args = Args { types: vec![self.zonk_shape(content)], values: vec![self.bind(value)] };
        Value::new(
            Op::Prim(Prim::CellNew, args),
            Shape::Builtin(Builtin::Cell, Some(Rc::new(content.clone()))).pure(),
            span,
        )
    }

    /// The cell of a `var`, and the shape of its content.
    fn cell(&mut self, var: VarId, span: Span) -> Option<(VarId, Shape)> {
        let cell = match self.vars[var].role {
            Role::Cell => self.variable(var, span),
            Role::Def(tree::DefKind::Variable) => self.force(var, span),
            _ => return None,
        };
        let Shape::Builtin(Builtin::Cell, Some(content)) = cell.ty.shape.clone() else { return None };
        Some((self.bind(cell), (*content).clone()))
    }

    fn read(&mut self, var: VarId, span: Span) -> Value {
        if let Some((cell, content)) = self.cell(var, span) {
            let args = Args { types: vec![self.zonk_shape(&content)], values: vec![cell] };
            return Value::new(Op::Prim(Prim::CellGet, args), content.pure(), span);
        }
        match self.vars[var].role {
            Role::Def(_) => self.force(var, span),
            _ if self.is_in_scope(var) => self.variable(var, span),
            _ => {
                self.not_retained(var, span);
                Value::broken(span)
            }
        }
    }

    fn assign(&mut self, var: VarId, value: &tree::Expr, span: Span) -> Value {
        let Some((cell, content)) = self.cell(var, span) else { return Value::broken(span) };
        let value = self.check(value, Expected::new(&content.clone().pure(), Demand::Variable(self.core.vars[var])));
        let args = Args { types: vec![self.zonk_shape(&content)], values: vec![cell, self.bind(value)] };
        Value::of_unit(Op::Prim(Prim::CellSet, args), span)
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
        span: Span,
    ) -> Value {
        let element = self.type_argument(element).pure();
        let mut heads = Vec::new();
        for item in items {
            let value = self.check(item, Expected::new(&element, Demand::Context));
            heads.push(self.bind(value));
        }
        let written = self.zonk_shape(&element.shape);
        let mut list = self.usable(nil);
        for head in heads.into_iter().rev() {
            let args = Args { types: vec![written.clone()], values: vec![head, self.bind(list)] };
            list = Value::new(Op::New(cons, args), Shape::Class(cons, [element.shape.clone()].into()).pure(), span);
        }
        list
    }
}
