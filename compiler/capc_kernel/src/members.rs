//! Making objects, and using their members.

use crate::context::{Binder, Kernel};
use crate::refusal::Verdict;
use crate::typing::unit;
use capc_core::{
    After, Args, Capture, CaptureSet, ClassId, ClassKind, Field, FieldId, Instance, MethodId, NoInstance, Part, Shape,
    Type, VarId, Variance,
};
use capc_span::codes::{ILL_FORMED, NOT_COVERED};

impl Kernel<'_> {
    /// (new)
    pub fn new_(&mut self, id: ClassId, args: &Args) -> Verdict<Type> {
        self.in_scope(Binder::Class(id))?;
        let class = &self.program.classes[id];
        self.require(class.kind == ClassKind::Concrete, "only a concrete class has instances")?;
        self.app(&class.constructor().signature(self.program, &unit()), args)?;
        let shape = Shape::Class(id, args.types.as_slice().into());
        self.wf_shape(&shape)?;
        Ok(Type::new(class.instance_captures(&args.types, &args.values), shape))
    }

    /// The variable's value as an instance of `class`: the one way to the sets and types that the class declares.
    pub fn instance(&self, object: VarId, class: ClassId) -> Verdict<Instance<'_>> {
        let instance = match self.expose(&self.var_types[object].shape)? {
            Shape::Class(own, args) => Instance::of(self.program, &self.known, object, own, args).as_ancestor(class),
            _ => Err(NoInstance::Unrelated),
        };
        instance.or_else(|reason| match reason {
            NoInstance::Unrelated => self.expected(&format!("a `{}`", self.program.classes[class].name.text), object),
            NoInstance::Unnamed(var) => self.unnamed(var),
        })
    }

    /// (upcast): where a class's ancestors name its parameters, only a variable tells what those are.
    pub fn upcast(&self, var: VarId, wanted: &Shape) -> Verdict<Type> {
        let ty = self.var(var)?;
        if let (Shape::Class(class, _), Shape::Class(own, _)) = (wanted, self.expose(&ty.shape)?)
            && self.program.passes_parameters_to(own, *class)
        {
            return Ok(Type::new(ty.captures, self.instance(var, *class)?.shape()));
        }
        Ok(ty)
    }

    fn seen_from(&self, receiver: VarId, owner: ClassId, ty: &Type, direction: Variance) -> Verdict<Type> {
        self.sized(self.avoided(self.instance(receiver, owner)?.see(ty, direction))?)
    }

    pub fn method_type(&self, receiver: VarId, id: MethodId, direction: Variance) -> Verdict<Type> {
        let method = &self.program.methods[id];
        let ty = Shape::from(method.header.signature(self.program, &method.result)).pure();
        self.seen_from(receiver, method.owner, &ty, direction)
    }

    /// The receiver is a value in scope, and an `own` member is selected on `this`.
    fn selectable(&self, receiver: VarId, owner: ClassId, is_own: bool) -> Verdict {
        self.var(receiver)?;
        self.require(!is_own || receiver == self.program.classes[owner].this, "an `own` member is selected on `this`")
    }

    /// (invoke) and (super)
    pub fn invoke(
        &mut self,
        receiver: VarId,
        (id, after): (MethodId, Option<After>),
        args: &Args,
        narrow: bool,
    ) -> Verdict<Type> {
        let method = &self.program.methods[id];
        self.require(self.methods.contains(&id), "the class has no such method")?;
        self.selectable(receiver, method.owner, method.own)?;
        if let Some(after) = after {
            let Some(caller) = self.class_of_this[receiver] else {
                return self.refuse(ILL_FORMED, "a `super` call is made on `this`");
            };
            self.super_calls.entry(caller).or_default().push((after, id));
        }
        let Shape::Function(signature) = self.method_type(receiver, id, Variance::Covariant)?.shape else {
            return self.refuse(ILL_FORMED, "a method has a function type");
        };
        let result = self.app(&signature, args)?;
        Ok(if narrow { self.narrow(result, receiver, args) } else { result })
    }

    fn field(&self, object: VarId, id: FieldId) -> Verdict<&Field> {
        let field = &self.program.fields[id];
        self.require(self.fields.contains(&id), "the class has no such field")?;
        self.selectable(object, field.owner, field.own)?;
        Ok(field)
    }

    /// (get): by (init), a field holds no more than its object.
    pub fn get(&self, object: VarId, id: FieldId) -> Verdict<Type> {
        // (hidden parameter): the value gets a name, but not its shape, which no variance check has seen.
        if self.fields.contains(&id) && self.program.is_hidden_parameter(id, object) {
            let ty = self.var(object)?;
            self.instance(object, self.program.fields[id].owner)?;
            return Ok(Type::new(ty.captures, Shape::Top));
        }
        let field = self.field(object, id)?;
        let ty = self.seen_from(object, field.owner, &field.ty, Variance::Covariant)?;
        Ok(if ty.captures.has_root() { Type::new(CaptureSet::of(object), ty.shape) } else { ty })
    }

    /// (set)
    pub fn set(&mut self, object: VarId, id: FieldId, value: VarId) -> Verdict<Type> {
        let field = self.field(object, id)?;
        self.require(field.mutable, "the field is immutable")?;
        let ty = self.seen_from(object, field.owner, &field.ty, Variance::Contravariant)?;
        self.var_conforms(value, &ty)?;
        Ok(unit())
    }

    /// (peek): the object is not charged, so the value stays boxed. From a box, whose object may come from another
    /// activation of its scope, only a type that means the same everywhere is believed.
    pub fn peek(&self, object: VarId, id: FieldId) -> Verdict<Type> {
        if self.permits.universal.is_none() {
            return self.refuse(NOT_COVERED, "only `toString`, `equals` and `hashCode` may peek");
        }
        let field = self.field(object, id)?;
        let Shape::Boxed(content) = self.expose(&self.var_types[object].shape)? else {
            return Ok(self.get(object, id)?.boxed().pure());
        };
        if !matches!(self.expose(&content.shape)?, Shape::Class(class, _)
            if self.program.linearization(class).any(|ancestor| ancestor == field.owner))
        {
            return self.expected("a boxed object with this field", object);
        }
        let depends_on_scope = field.ty.any(|part| match part {
            Part::Capture(Capture::Var(_)) | Part::Shape(Shape::Var(_)) => true,
            Part::Shape(Shape::Class(class, _)) => self.home[*class] != 0,
            _ => false,
        });
        Ok(if depends_on_scope || field.ty.captures.has_root() { Shape::Top.pure() } else { field.ty.clone() })
    }
}
