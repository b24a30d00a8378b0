//! Class declarations. An object is a closure with several entry points.

use crate::context::{Binder, Kernel, Permits};
use crate::refusal::Verdict;
use crate::typing::unit;
use capc_core::{
    Args, CaptureSet, Class, ClassId, ClassKind, Expr, Field, FieldId, Header, MAX_ANCESTORS, Method, MethodId, Op,
    Part, SetArgument, Shape, Stmt, Type, Variance,
};
use capc_span::codes::{ILL_FORMED, NOT_COVERED, TYPE_TOO_LARGE};
use std::collections::HashSet;

impl Kernel<'_> {
    /// Checks all that other definitions of the group may rely on.
    pub fn class_signature(&mut self, id: ClassId) -> Verdict {
        let program = self.program;
        let class = &program.classes[id];
        self.span = class.name.span;
        if class.ancestors.len() > MAX_ANCESTORS {
            return self.refuse(TYPE_TOO_LARGE, format!("this class has more than {MAX_ANCESTORS} ancestors"));
        }
        self.scoped(|kernel| kernel.bind_header(&class.constructor()))?;
        for (variance, param) in &class.type_params {
            let is_plain = |bound: &SetArgument| *variance == Variance::Invariant && !bound.is_used;
            self.require(param.bounds.as_set().is_none_or(is_plain), "a class's set is invariant, and has no `use`")?;
            self.reenter_type_param(param);
        }
        self.wf_uses(&class.uses)?;
        self.reenter_retained(class);
        for (ancestor, args) in &class.ancestors {
            let shape = Shape::Class(*ancestor, args.clone());
            self.wf_shape(&shape)?;
            self.variance(class, &shape.pure(), Variance::Covariant)?;
        }
        self.wf_set(&class.this_bound)?;
        self.bind(class.this, Type::new(class.this_bound.clone(), Shape::Class(id, class.own_args())))?;
        self.class_of_this[class.this] = Some(id);

        let param_fields = class.params.iter().filter_map(|param| Some((param.field?, Some(&param.param.ty))));
        for (field_id, param_ty) in param_fields.chain(class.fields.iter().map(|&field| (field, None))) {
            let field = &program.fields[field_id];
            self.span = field.name.span;
            let is_listed_once = field.owner == id && self.fields.insert(field_id);
            self.require(is_listed_once, "a field belongs to one class, once")?;
            let holds_param = param_ty.is_none_or(|ty| *ty == field.ty && !field.mutable);
            self.require(holds_param, "a parameter's field is immutable and has the parameter's type")?;
            if field.mutable && !field.ty.captures.is_empty() {
                return self.refuse(NOT_COVERED, "a mutable field must be pure or boxed");
            }
            self.wf(&field.ty)?;
            self.field_variance(field)?;
        }
        self.selectors_are_distinct(id)?;
        self.methods.extend(&class.methods);
        class.methods.iter().try_for_each(|&method| self.method_signature(&program.methods[method]))
    }

    pub fn selectors_are_distinct(&mut self, id: ClassId) -> Verdict {
        let (program, mut selectors) = (self.program, HashSet::new());
        for method in program.classes[id].methods.iter().map(|&method| &program.methods[method]) {
            self.span = method.name.span;
            let is_distinct = method.owner == id && selectors.insert(method.name.text);
            self.require(is_distinct, "a class has one method a selector")?;
        }
        Ok(())
    }

    /// Brings back what the class's methods see.
    pub fn reenter_class(&mut self, class: &Class) {
        class.type_params.iter().for_each(|(_, param)| self.reenter_type_param(param));
        self.reenter_retained(class);
        self.reenter(Binder::Var(class.this));
    }

    fn reenter_retained(&mut self, class: &Class) {
        let retained = class.params.iter().filter(|param| param.field.is_some());
        retained.for_each(|param| self.reenter(Binder::Var(param.param.var)));
    }

    pub fn method_signature(&mut self, method: &Method) -> Verdict {
        self.span = method.name.span;
        self.scoped(|kernel| kernel.wf_header(&method.header, &method.result))?;
        let signature = method.header.signature(self.program, &method.result);
        let is_constant = signature.params.is_empty() && signature.type_params.is_empty();
        self.require(!method.lazy || is_constant, "a lazy method takes no parameters")?;
        let ty = Shape::from(signature).pure();
        if let Some(universal) = method.universal() {
            self.conforms(&ty, &Shape::from(universal.signature()).pure())?;
        }
        self.method_variance(method, &ty)
    }

    /// `ty` is the method's signature.
    pub fn method_variance(&self, method: &Method, ty: &Type) -> Verdict {
        if method.own { Ok(()) } else { self.variance(&self.program.classes[method.owner], ty, Variance::Covariant) }
    }

    pub fn field_variance(&self, field: &Field) -> Verdict {
        let position = if field.mutable { Variance::Invariant } else { Variance::Covariant };
        if field.own { Ok(()) } else { self.variance(&self.program.classes[field.owner], &field.ty, position) }
    }

    /// (variance)
    fn variance(&self, class: &Class, ty: &Type, position: Variance) -> Verdict {
        let mut respected = true;
        ty.visit(Some(self.program), |part, place| {
            if let Part::Shape(Shape::Var(var)) = part
                && let Some((declared, _)) = class.type_params.iter().find(|(_, param)| param.var == *var)
            {
                respected &= *declared == Variance::Invariant || *declared == position.then(place.variance);
            }
        });
        self.require(respected, "a type parameter stands in a position that its variance forbids")
    }

    /// (class)
    pub fn class_body(&mut self, id: ClassId) -> Verdict {
        let program = self.program;
        let class = &program.classes[id];
        self.span = class.name.span;
        self.reenter_class(class);
        self.hierarchy(id)?;
        self.this_is_bounded(id)?;
        class.methods.iter().try_for_each(|&method| self.method_body(method))?;
        self.permitting(Permits::default(), |kernel| kernel.in_block(|kernel| kernel.init(id)))
    }

    pub fn method_body(&mut self, id: MethodId) -> Verdict {
        let method = &self.program.methods[id];
        let Some(body) = &method.body else { return Ok(()) };
        self.span = method.name.span;
        // A universal method can be reached through a box, so it may not use even its own object.
        let (universal, allowed) = match method.universal() {
            Some(_) => (Some(id), CaptureSet::empty()),
            None => (None, CaptureSet::of(self.program.classes[method.owner].this)),
        };
        let permits = Permits { returns: if method.lazy { None } else { Some(method.result.clone()) }, universal };
        self.body(&method.header, body, &method.result, permits, &allowed)
    }

    /// (init): whatever the object comes to hold is below `{this}`, which excludes parameters that have no field.
    fn init(&mut self, id: ClassId) -> Verdict {
        let program = self.program;
        let class = &program.classes[id];
        class.params.iter().for_each(|param| self.reenter(Binder::Var(param.param.var)));
        let this = CaptureSet::of(class.this);
        let mut unset: HashSet<FieldId> = class.fields.iter().copied().collect();
        for stmt in &class.init.stmts {
            match stmt {
                Stmt::Let { var, value: Expr { op: Op::InitField(field, value), span }, .. } => {
                    self.span = *span;
                    self.require(unset.remove(field), "a class initialises only its own fields, each once")?;
                    self.var_conforms(*value, &program.fields[*field].ty)?;
                    self.covers("the field holds", &CaptureSet::of(*value), &this)?;
                    self.bind(*var, unit())?;
                }
                Stmt::Let { var, value: Expr { op: Op::InitParent(parent, values), span }, .. } => {
                    self.span = *span;
                    let listed = class.ancestors.iter().find(|(ancestor, _)| ancestor == parent);
                    let (Some((_, types)), ClassKind::Concrete | ClassKind::Abstract) = (listed, class.kind) else {
                        return self.refuse(ILL_FORMED, "a class initialises only its ancestors, and a trait none");
                    };
                    let parent = &program.classes[*parent];
                    let args = Args { types: types.to_vec(), values: values.clone() };
                    self.app(&parent.constructor().signature(program, &unit()), &args)?;
                    self.covers("the ancestor retains", &parent.instance_captures(types, values), &this)?;
                    self.bind(*var, unit())?;
                }
                _ => self.stmt(stmt)?,
            }
        }
        self.expr(&class.init.result)?;
        let params = Header { type_params: Vec::new(), ..class.constructor() };
        let uses = self.charged_to_function(&params, &class.init)?;
        self.covers("the initialiser uses", &uses.set(), &this)
    }
}
