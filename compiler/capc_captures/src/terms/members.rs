//! Selecting, calling and assigning the members of an object.

use crate::elaborator::{Elaborator, MemberInfo, Value};
use crate::env::Role;
use crate::terms::CallSite;
use crate::types::{Demand, Expected};
use capc_core::{After, Capture, CaptureSet, Field, FieldId, Op, Part, Shape, VarId, Variance};
use capc_span::Span;
use capc_typeck::tree::{self, MemberId, MemberKind};

impl Elaborator<'_> {
    pub fn select(&mut self, receiver: &tree::Expr, member: MemberId, after: Option<After>, call: CallSite) -> Value {
        let receiver = self.expr(receiver, None);
        let value = self.member_of(receiver, member, after, call);
        self.yielded(value)
    }

    pub fn member_of(&mut self, receiver: Value, member: MemberId, after: Option<After>, call: CallSite) -> Value {
        let span = call.span;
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
        if let (Some(after), Role::This(caller)) = (after, self.env[receiver].role) {
            self.declarations.add_super_call(caller, after, member);
        }
        self.note_if_fork(method, receiver, call);
        let args = self.arguments(&signature, &self.core.methods[method].header.clone(), call);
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
        if let Some(argument) = self.argument_in_field(&object, field, span) {
            return argument;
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

    pub(super) fn get(&mut self, object: VarId, id: FieldId, span: Span) -> Value {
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
