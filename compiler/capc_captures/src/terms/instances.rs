//! What a class declares, as it holds of one object. The kernel's `Instance` does the work; this supplies the names that
//! it may lack.

use crate::elaborator::{Elaborator, Value};
use crate::env::Role;
use capc_core::{
    Capture, CaptureSet, ClassId, FieldId, Instance, MethodId, NoInstance, Op, Shape, Signature, Type, Unavoidable,
    VarId, Variance,
};
use capc_span::Span;
use std::rc::Rc;

impl Elaborator<'_> {
    /// Runs `view` on the object as an instance of `owner`. If that needs a parameter's very value, reads it first.
    fn view<T>(
        &mut self,
        object: VarId,
        owner: ClassId,
        span: Span,
        view: impl Fn(&Instance) -> Result<T, Unavoidable>,
    ) -> Option<T> {
        let Shape::Class(class, args) = self.expose(&self.env[object].ty.shape) else { return None };
        self.class_uses(owner);
        loop {
            let unnamed =
                match Instance::of(&self.core, self.writer.known(), object, class, args.clone()).as_ancestor(owner) {
                    Ok(instance) => match view(&instance) {
                        Ok(seen) => return Some(seen),
                        Err(stuck) => stuck.var,
                    },
                    Err(NoInstance::Unnamed(param)) => param,
                    Err(NoInstance::Unrelated) => {
                        self.unusable(&self.env[object].ty.clone(), span);
                        return None;
                    }
                };
            if !self.read_parameter(object, [class, owner], unnamed, span) {
                self.hidden_parameter(unnamed, span);
                return None;
            }
        }
    }

    /// Gives a parameter of one of the classes a name, by reading its field, and tells whether that is new.
    fn read_parameter(&mut self, object: VarId, classes: [ClassId; 2], param: VarId, span: Span) -> bool {
        let mut params = classes.iter().flat_map(|&class| &self.core.classes[class].params);
        let Some(field) = params.find(|other| other.param.var == param).and_then(|param| param.field) else {
            return false;
        };
        // Overrides are compared on `this`, where there is no block to write the read in.
        if matches!(self.env[object].role, Role::This(_)) || self.writer.known().read(object, field).is_some() {
            return false;
        }
        let value = match self.core.is_hidden_parameter(field, object) {
            true => Value::new(Op::Get(object, field), Type::new(CaptureSet::of(object), Shape::Top), span),
            false => self.get(object, field, span),
        };
        self.bind(value);
        self.writer.known().read(object, field).is_some()
    }

    /// The type of a member of `owner`, selected on `receiver`.
    pub fn seen_from(
        &mut self,
        receiver: VarId,
        owner: ClassId,
        ty: &Type,
        direction: Variance,
        span: Span,
    ) -> Option<Type> {
        let declaration = &self.core.classes[owner];
        if receiver == declaration.this {
            return Some(ty.clone());
        }
        // The kernel sees no pure parameter in a set, so none may be widened to the receiver here.
        let is_pure_param =
            |var| declaration.params.iter().any(|p| p.param.var == var) && !self.env.is_tracked(Capture::Var(var));
        let cover = |var| if is_pure_param(var) { Some(CaptureSet::empty()) } else { None };
        let ty = self.core.avoid(&self.env.solved(ty), direction, cover).unwrap_or_else(|stuck| stuck.partial);
        self.view(receiver, owner, span, |instance| instance.see(&ty, direction))
    }

    pub fn method_signature(
        &mut self,
        receiver: VarId,
        id: MethodId,
        direction: Variance,
        span: Span,
    ) -> Option<Rc<Signature>> {
        let method = &self.core.methods[id];
        let ty = Shape::from(self.signature_of(&method.header, &self.env.solved(&method.result))).pure();
        match self.seen_from(receiver, method.owner, &ty, direction, span)?.shape {
            Shape::Function(signature) => Some(signature),
            _ => None,
        }
    }

    /// The value at an ancestor whose type arguments name the parameters of its class.
    pub fn as_ancestor(&mut self, value: Value, ancestor: ClassId) -> Value {
        let span = value.site.span;
        let object = self.bind(value);
        match self.view(object, ancestor, span, |instance| Ok(instance.shape())) {
            Some(shape) => self.ascribe(self.variable(object, span), Type::new(CaptureSet::of(object), shape)),
            None => Value::broken(span),
        }
    }

    /// On a `val` that is bound directly to `C(a, b)`, a field is its argument, whose set may be less than the object's.
    pub fn argument_in_field(&mut self, object: &Value, field: FieldId, span: Span) -> Option<Value> {
        let Op::Var(object) = object.op else { return None };
        let (class, values) = self.writer.known().made(object)?;
        let argument =
            *values.get(self.core.classes[class].params.iter().position(|param| param.field == Some(field))?)?;
        let declared = self.core.fields[field].ty.clone();
        let is_wanted_whole =
            self.enclosing.named_objects.contains(&object) || self.lessons.whole_objects.contains(&object);
        if is_wanted_whole || !self.env.is_nameable(object) || self.env.is_pure(&declared) {
            return None;
        }
        // The object has a name in any case, and is as good if it holds nothing else.
        let named = self.env.widened(&CaptureSet::of(argument), |var| self.env.is_nameable(var));
        if named.has_root() || self.env.is_accounted(Capture::Var(object), &self.env.reach(&named)) {
            return None;
        }
        let shape = self.seen_from(object, class, &declared, Variance::Covariant, span)?.shape;
        self.projected.insert(object);
        Some(self.ascribe(self.variable(argument, span), Type::new(CaptureSet::of(argument), shape)))
    }
}
