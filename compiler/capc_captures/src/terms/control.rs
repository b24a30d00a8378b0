//! Branches and scoped jumps.

use crate::elaborator::{Elaborator, Value};
use crate::env::{Issuer, Role, Site, SlotKey};
use crate::types::{Demand, Expected, as_argument};
use capc_core::{Args, Block, Builtin, CaptureSet, Name, Op, Param, Prim, Shape, Try, Type, VarId};
use capc_span::Span;
use capc_typeck::tree::{self, NodeId};
use capc_typeck::types as source;
use std::rc::Rc;

/// The def that a `return` leaves.
#[derive(Clone)]
pub(crate) struct ReturnTarget {
    result: NodeId,
    ty: Type,
    demand: Demand,
    /// Present once the def is known to have a non-local `return`. Every `return` is then a `break`.
    label: Option<VarId>,
}

fn scoped_capability(builtin: Builtin, payload: Shape) -> Type {
    Type::new(CaptureSet::root(), Shape::Builtin(builtin, Some(Rc::new(payload))))
}

impl Elaborator<'_> {
    /// The type that all branches of `expr` are given. An expected `*` is replaced by a slot, which keeps the exact set.
    pub fn join(&mut self, expr: &tree::Expr, expected: Option<Expected>) -> (Type, Demand) {
        let Some(Expected { ty, demand }) = expected else {
            return (self.inferred(&expr.ty, expr.id), Demand::Context);
        };
        let is_vague = ty.captures.has_root();
        (if is_vague { self.with_slot(SlotKey::Join(expr.id), &ty.shape) } else { ty.clone() }, demand)
    }

    fn with_slot(&mut self, key: SlotKey, shape: &Shape) -> Type {
        let captures = if shape.is_data() { CaptureSet::empty() } else { CaptureSet::of(self.slot(key)) };
        Type::new(captures, shape.clone())
    }

    pub fn branch(
        &mut self,
        expr: &tree::Expr,
        condition: &tree::Expr,
        branches: [&tree::Expr; 2],
        expected: Option<Expected>,
    ) -> Value {
        let condition = self.operand(condition);
        let (ty, demand) = self.join(expr, expected);
        let [then, otherwise] =
            branches.map(|branch| Box::new(self.block(|this| this.check(branch, Expected::new(&ty, demand)))));
        Value::new(Op::If { condition, ty: self.env.finished(&ty), then, otherwise }, ty, expr.span)
    }

    pub fn finally(
        &mut self,
        expr: &tree::Expr,
        body: &tree::Expr,
        finalizer: &tree::Expr,
        expected: Option<Expected>,
    ) -> Value {
        let (ty, demand) = self.join(expr, expected);
        let (body, finalizer) = self.nested(|this| {
            let body = this.block(|this| this.check(body, Expected::new(&ty, demand)));
            (Box::new(body), Box::new(this.block(|this| this.expr(finalizer, None))))
        });
        Value::new(Op::Finally { ty: self.env.finished(&ty), body, finalizer }, ty, expr.span)
    }

    pub fn trying(
        &mut self,
        expr: &tree::Expr,
        capabilities: &[tree::Param],
        body: &tree::Expr,
        (caught, cases): (&source::Type, &[tree::Case]),
        expected: Option<Expected>,
    ) -> Value {
        // An escape shows as `*` in the set of the `try` itself. So that set is not put in an expected box, and does not
        // share an expected slot with other values.
        let (ty, demand) = match expected.filter(|expected| !matches!(expected.ty.shape, Shape::Boxed(_) | Shape::Top))
        {
            Some(Expected { ty, demand }) if self.env.slot_in(&ty.captures).is_some() => {
                (self.with_slot(SlotKey::Join(expr.id), &ty.shape), demand)
            }
            expected => self.join(expr, expected),
        };
        let expected = Expected::new(&ty, demand);
        let caught = self.written(caught, Span::NONE).shape.pure();
        let (capabilities, body) = self.nested(|this| {
            let issue = |param: &tree::Param| {
                // An exception is pure, so a set written on it says nothing.
                let thrown = match this.written(&param.ty.ty, Span::NONE).shape {
                    Shape::Builtin(_, Some(thrown)) => match &*thrown {
                        Shape::Boxed(content) => content.shape.clone(),
                        shape => shape.clone(),
                    },
                    _ => Shape::Nothing,
                };
                let ty = scoped_capability(Builtin::CanThrow, thrown);
                this.lend(param.var, ty.clone(), Role::Issued(Issuer::Try), body.span);
                Param { var: param.var, ty }
            };
            let capabilities: Vec<Param> = capabilities.iter().map(issue).collect();
            (capabilities, this.block(|this| this.check(body, expected)))
        });
        let exception = self.temporary(caught.clone(), Site::at(expr.span));
        let handler = self.block(|this| this.cases(exception, cases, expected, expr.span));
        self.scope_value(ty, capabilities, body, Param { var: exception, ty: caught }, handler, expr.span)
    }

    fn scope_value(
        &mut self,
        mut ty: Type,
        capabilities: Vec<Param>,
        body: Block,
        caught: Param,
        handler: Block,
        span: Span,
    ) -> Value {
        if !ty.shape.is_data() && self.env.solved_set(&ty.captures).has_root() {
            ty.captures = self.key(&ty, span);
        }
        let capabilities = capabilities.iter().map(|param| self.env.finished_param(param)).collect();
        let scope =
            Try { ty: self.env.finished(&ty), capabilities, body, caught: self.env.finished_param(&caught), handler };
        Value::new(Op::Try(Box::new(scope)), ty, span)
    }

    /// A scope of type `ty` that `label` jumps to. The value of a jump travels in a box.
    fn labelled(
        &mut self,
        (label, issuer): (VarId, Issuer),
        ty: Type,
        span: Span,
        body: impl FnOnce(&mut Self) -> Value,
    ) -> Value {
        let payload = as_argument(ty.clone());
        let capability = Param { var: label, ty: scoped_capability(Builtin::Label, payload.clone()) };
        let body = self.nested(|this| {
            this.lend(label, capability.ty.clone(), Role::Issued(issuer), span);
            this.block(body)
        });
        let caught = Param { var: self.temporary(payload.clone().pure(), Site::at(span)), ty: payload.pure() };
        let handler =
            self.block(|this| this.adapt(this.variable(caught.var, span), Expected::new(&ty, Demand::Context)));
        self.scope_value(ty, vec![capability], body, caught, handler, span)
    }

    pub fn boundary(&mut self, expr: &tree::Expr, label: &tree::Param, body: &tree::Expr) -> Value {
        let ty = self.inferred(&expr.ty, expr.id);
        let check = |this: &mut Self| this.check(body, Expected::new(&ty, Demand::Context));
        self.labelled((label.var, Issuer::Boundary), ty.clone(), expr.span, check)
    }

    /// The body of a def or a method, which a `return` may leave.
    pub fn returnable_body(&mut self, function: &tree::Function, result: &Type, span: Span) -> Value {
        let (node, demand) = (function.result.id, Demand::Annotation(function.result.written));
        let label = self.return_labels.get(&node).copied();
        let is_vague = label.is_some() && (result.captures.has_root() || function.result.written.is_none());
        let ty = if is_vague { self.with_slot(SlotKey::Returned(node), &result.shape) } else { result.clone() };
        self.enclosing.returns = Some(ReturnTarget { result: node, ty: ty.clone(), demand, label });
        self.enclosing.is_nested = false;
        self.start_making(node);
        let check = |this: &mut Self| this.body_of(function, Expected::new(&ty, demand), span);
        let Some(label) = label else { return check(self) };
        let value = self.labelled((label, Issuer::Return), ty.clone(), span, check);
        self.adapt(value, Expected::new(result, demand))
    }

    pub fn returning(&mut self, value: &tree::Expr, span: Span) -> Value {
        let Some(target) = self.enclosing.returns.clone() else { return Value::broken(span) };
        let op = match target.label {
            Some(label) => {
                let payload = as_argument(target.ty).pure();
                let value = self.check(value, Expected::new(&payload, target.demand));
                let values = vec![label, self.bind(value)];
                Op::Prim(Prim::Break, Args { types: vec![self.env.finished_shape(&payload.shape)], values })
            }
            None if self.enclosing.is_nested => {
                self.return_labels
                    .entry(target.result)
                    .or_insert_with(|| self.core.vars.push(Name { text: "exit".into(), span }));
                self.env.agenda.repeat_current();
                return Value::broken(span);
            }
            None => {
                let value = self.check(value, Expected::new(&target.ty, target.demand));
                Op::Return(self.bind(value))
            }
        };
        Value::new(op, Shape::Nothing.pure(), span)
    }
}
