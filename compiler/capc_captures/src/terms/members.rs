//! Selecting, calling and assigning the members of an object.

use crate::elaborator::{Elaborator, MemberInfo, Value};
use crate::terms::calls::vars_of;
use crate::types::{Demand, Expected};
use capc_core::{
    After, Capture, CaptureSet, ClassId, Field, FieldId, Instance, MethodId, Op, Part, Shape, Signature, Type, VarId,
    Variance,
};
use capc_span::Span;
use capc_typeck::tree::{self, MemberId, MemberKind};
use std::rc::Rc;

impl Elaborator<'_> {
    /// The type of a member of `owner`, selected on `receiver`.
    pub fn seen_from(
        &mut self,
        receiver: VarId,
        owner: ClassId,
        ty: &Type,
        direction: Variance,
        span: Span,
    ) -> Option<Type> {
        let Shape::Class(class, args) = self.expose(&self.env[receiver].ty.shape.clone()) else { return None };

        self.class_uses(owner);
        let declaration = &self.core.classes[owner];
        if receiver == declaration.this {
            return Some(ty.clone());
        }
        let locals: Vec<VarId> = declaration.params.iter().map(|p| p.param.var).collect();
        let ty = self.env.solved(ty);
        // The kernel sees no pure parameter in a set, so none may be widened to the receiver here.
        let pure: Vec<VarId> = locals.into_iter().filter(|&var| !self.env.is_tracked(Capture::Var(var))).collect();
        let ty = self
            .core
            .avoid(&ty, direction, |var| if pure.contains(&var) { Some(CaptureSet::empty()) } else { None })
            .unwrap_or_else(|stuck| stuck.partial);
        let instance = Instance::of(&self.core, self.writer.known(), receiver, class, args).as_ancestor(owner).ok()?;
        match instance.see(&ty, direction) {
            Ok(ty) => Some(ty),
            Err(stuck) => {
                self.hidden_parameter(stuck.var, span);
                None
            }
        }
    }

    pub fn method_signature(
        &mut self,
        receiver: VarId,
        id: MethodId,
        direction: Variance,
        span: Span,
    ) -> Option<Rc<Signature>> {
        let result = self.env.solved(&self.core.methods[id].result.clone());
        let method = &self.core.methods[id];
        let ty = Shape::from(method.header.signature(&self.core, &result)).pure();
        match self.seen_from(receiver, method.owner, &ty, direction, span)?.shape {
            Shape::Function(signature) => Some(signature),
            _ => None,
        }
    }

    pub fn select(
        &mut self,
        receiver: &tree::Expr,
        member: MemberId,
        after: Option<After>,
        args: &tree::Args,
        span: Span,
    ) -> Value {
        let receiver = self.expr(receiver, None);
        let value = self.member_of(receiver, member, after, args, span);
        self.yielded(value)
    }

    pub fn member_of(
        &mut self,
        receiver: Value,
        member: MemberId,
        after: Option<After>,
        args: &tree::Args,
        span: Span,
    ) -> Value {
        let MemberInfo { method, field, .. } = self.declarations[member];
        if let Some(field) = field
            && !self.declarations.selectors().is_overridden(member)
        {
            return self.field_of(receiver, member, field, span);
        }
        let receiver = self.unboxed(receiver);
        if !self.is_object(&receiver) {
            return self.unreachable_use(receiver);
        }
        let receiver = self.bind(receiver);
        let signature = method.and_then(|method| self.method_signature(receiver, method, Variance::Covariant, span));
        let (Some(method), Some(signature)) = (method, signature) else { return Value::broken(span) };
        let args = self.arguments(&signature, &vars_of(&self.core.methods[method].header), args, span);
        self.finish_call(&signature, receiver, args, span, |args, narrow| Op::Invoke {
            receiver,
            method,
            after,
            args,
            narrow,
        })
    }

    fn is_object(&self, value: &Value) -> bool {
        matches!(self.expose(&value.ty.shape), Shape::Class(..))
    }

    pub fn field_of(&mut self, object: Value, member: MemberId, field: FieldId, span: Span) -> Value {
        let owner = &self.tree.classes[self.tree.members[member].owner];
        // Inside its class, a `val` parameter is known by name and not just as a part of `this`.
        if matches!(object.op, Op::Var(var) if var == owner.this)
            && let Some(param) = owner.params.iter().find(|param| param.member == Some(member))
        {
            return self.variable(param.var, span);
        }
        if self.enclosing.universal.is_some() && !matches!(self.expose(&object.ty.shape), Shape::Top | Shape::Nothing) {
            return self.peek(object, field, span);
        }
        let object = self.unboxed(object);
        if !self.is_object(&object) {
            return self.unreachable_use(object);
        }
        let object = self.bind(object);
        self.get(object, field, span)
    }

    fn get(&mut self, object: VarId, id: FieldId, span: Span) -> Value {
        let Field { owner, ty, .. } = self.core.fields[id].clone();
        let Some(mut ty) = self.seen_from(object, owner, &ty, Variance::Covariant, span) else {
            return Value::broken(span);
        };
        if self.env.solved_set(&ty.captures).has_root() {
            ty.captures = CaptureSet::of(object);
        }
        Value::new(Op::Get(object, id), ty, span)
    }

    /// Reads a field without using its object, as `toString`, `equals` and `hashCode` must.
    fn peek(&mut self, object: Value, field: FieldId, span: Span) -> Value {
        let is_boxed = matches!(self.expose(&object.ty.shape), Shape::Boxed(_));
        let is_pure = self.env.is_pure(&object.ty);
        let object = self.bind(object);
        if !is_boxed {
            let value = self.get(object, field, span);
            return if is_pure { value } else { Value::new(Op::Peek(object, field), value.ty.boxed().pure(), span) };
        }
        let ty = self.env.finished(&self.core.fields[field].ty.clone());
        let depends_on_scope = ty.any(|part| match part {
            Part::Capture(Capture::Var(_)) | Part::Shape(Shape::Var(_)) => true,
            Part::Shape(Shape::Class(class, _)) => self.declarations.is_local(*class),
            _ => false,
        });
        let ty = if depends_on_scope || ty.captures.has_root() { Shape::Top.pure() } else { ty };
        Value::new(Op::Peek(object, field), ty, span)
    }

    pub fn set_field(&mut self, object: &tree::Expr, member: MemberId, value: &tree::Expr, span: Span) -> Value {
        let object = self.usable(object);
        if !self.is_object(&object) {
            return self.unreachable_use(object);
        }
        let object = self.bind(object);
        let (Some(field), MemberKind::Var) = (self.declarations[member].field, self.tree.members[member].kind) else {
            return Value::broken(span);
        };
        let Field { owner, ty, name, .. } = self.core.fields[field].clone();
        let Some(ty) = self.seen_from(object, owner, &ty, Variance::Contravariant, span) else {
            return Value::broken(span);
        };
        let value = self.check(value, Expected::new(&ty, Demand::Variable(name)));
        Value::of_unit(Op::Set(object, field, self.bind(value)), span)
    }
}
