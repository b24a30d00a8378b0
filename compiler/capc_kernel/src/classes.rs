//! Class declarations. An object is a closure with several entry points.

use crate::context::{Binder, Kernel, Permits};
use crate::refusal::*;
use crate::typing::unit;
use capc_core::*;
use capc_span::codes::{ILL_FORMED, NOT_COVERED, TYPE_TOO_LARGE};
use std::collections::{HashMap, HashSet};

impl Kernel<'_> {
    /// Checks all that other definitions of the group may rely on.
    pub fn class_signature(&mut self, id: ClassId) -> Verdict {
        let program = self.program;
        let class = &program.classes[id];
        self.span = class.name.span;
        if class.ancestors.len() > MAX_ANCESTORS {
            return self.refuse(TYPE_TOO_LARGE, format!("this class has more than {MAX_ANCESTORS} ancestors"));
        }
        self.wf_uses(&class.uses, false)?;
        self.scoped(|kernel| kernel.bind_header(&class.constructor()))?;
        class.type_params.iter().for_each(|(_, param)| self.reenter(Binder::Type(param.var)));
        for (ancestor, args) in &class.ancestors {
            let shape = Shape::Class(*ancestor, args.clone());
            self.wf_shape(&shape)?;
            self.variance(class, &shape.pure(), Variance::Covariant)?;
        }
        self.reenter_retained(class);
        self.wf_set(&class.this_bound)?;
        self.bind(class.this, Type::new(class.this_bound.clone(), Shape::Class(id, class.own_args())))?;
        self.class_of_this[class.this] = Some(id);

        let param_fields = class.params.iter().filter_map(|param| Some((param.field?, Some(&param.param.ty))));
        for (field_id, param_ty) in param_fields.chain(class.fields.iter().map(|&field| (field, None))) {
            let field = &program.fields[field_id];
            self.span = field.name.span;
            let is_new = self.fields.insert(field_id);
            self.require(field.owner == id && is_new, "a field belongs to one class, once")?;
            let holds_param = param_ty.is_none_or(|ty| *ty == field.ty && !field.mutable);
            self.require(holds_param, "a parameter's field is immutable and has the parameter's type")?;
            if field.mutable && !field.ty.captures.is_empty() {
                return self.refuse(NOT_COVERED, "a mutable field must be pure or boxed");
            }
            self.wf(&field.ty)?;
            if !field.own {
                self.variance(class, &field.ty, if field.mutable { Variance::Invariant } else { Variance::Covariant })?;
            }
        }
        let mut selectors = HashSet::new();
        self.methods.extend(&class.methods);
        for method in class.methods.iter().map(|&method| &program.methods[method]) {
            self.span = method.name.span;
            self.require(
                method.owner == id && selectors.insert(method.name.text),
                "a class has one method a selector",
            )?;
            self.method_signature(class, method)?;
        }
        Ok(())
    }

    fn reenter_retained(&mut self, class: &Class) {
        let retained = class.params.iter().filter(|param| param.field.is_some());
        retained.for_each(|param| self.reenter(Binder::Var(param.param.var)));
    }

    fn method_signature(&mut self, class: &Class, method: &Method) -> Verdict {
        self.scoped(|kernel| kernel.wf_header(&method.header, &method.result))?;
        let signature = method.header.signature(self.program, &method.result);
        let is_constant = signature.params.is_empty() && signature.type_params.is_empty();
        self.require(!method.lazy || is_constant, "a lazy method takes no parameters")?;
        let ty = Shape::from(signature).pure();
        if method.is_universal() {
            let (params, result) = match method.name.text.as_str() {
                "toString" => (vec![], Builtin::String),
                "equals" => (vec![(Hint::default(), Shape::Top.pure())], Builtin::Boolean),
                _ => (vec![], Builtin::Int),
            };
            let result = Shape::from(result).pure();
            let universal = Signature { type_params: vec![], params, result, style: Hint::default() };
            self.conforms(&ty, &Shape::from(universal).pure())?;
        }
        if method.own { Ok(()) } else { self.variance(class, &ty, Variance::Covariant) }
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
        class.type_params.iter().for_each(|(_, param)| self.reenter(Binder::Type(param.var)));
        self.reenter_retained(class);
        self.reenter(Binder::Var(class.this));
        self.hierarchy(id)?;
        let charges = class.charges().collect();
        for ancestor in program.linearization(id).map(|ancestor| &program.classes[ancestor]) {
            self.covers("an ancestor uses", &ancestor.uses, &class.uses)?;
            self.covers("the class retains", &charges, &ancestor.this_bound)?;
        }
        for &method_id in &class.methods {
            let method = &program.methods[method_id];
            let Some(body) = &method.body else { continue };
            self.span = method.name.span;
            let universal = method.is_universal().then_some(method_id);
            // A universal method can be reached through a box, so it may not use even its own object.
            let allowed = if universal.is_some() { CaptureSet::empty() } else { CaptureSet::of(class.this) };
            let permits = Permits { returns: (!method.lazy).then(|| method.result.clone()), universal };
            self.body(&method.header, body, &method.result, permits, &allowed)?;
        }
        self.permitting(Permits::default(), |kernel| kernel.in_block(|kernel| kernel.init(id)))
    }

    /// The list of ancestors is closed, agrees with each ancestor's own, and has one chain of superclasses.
    fn hierarchy(&mut self, id: ClassId) -> Verdict {
        let program = self.program;
        let class = &program.classes[id];
        let listed: HashMap<_, _> = class.ancestors.iter().cloned().chain([(id, class.own_args())]).collect();
        self.require(listed.len() > class.ancestors.len(), "an ancestor is listed once")?;
        for (ancestor, args) in &class.ancestors {
            self.tapp(&program.classes[*ancestor].constructor().signature(program, &unit()), args)?;
            let through = &program.classes[*ancestor];
            for (further, passed_on) in &through.ancestors {
                let Some(listed) = listed.get(further) else {
                    return self.refuse(ILL_FORMED, "an ancestor's ancestors must be listed too");
                };
                for (index, (passed_on, listed)) in passed_on.iter().zip(listed.iter()).enumerate() {
                    let inherited = Instantiate { class: through, args }.apply_shape(passed_on);
                    let variance = program.refinement(*further, index, passed_on);
                    if variance != Variance::Contravariant {
                        self.shape_conforms(listed, &inherited)?;
                    }
                    if variance != Variance::Covariant {
                        self.shape_conforms(&inherited, listed)?;
                    }
                }
            }
        }
        let chain = |id| program.linearization(id).filter(|&id| program.classes[id].kind != ClassKind::Trait);
        let is_chain = chain(id).nth(1).is_none_or(|superclass| chain(id).skip(1).eq(chain(superclass)));
        self.require(class.kind == ClassKind::Trait || is_chain, "a class has one chain of superclasses")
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
                    let Some((_, types)) = listed.filter(|_| class.kind != ClassKind::Trait) else {
                        return self.refuse(ILL_FORMED, "a class initialises only its ancestors, and a trait none");
                    };
                    let parent = &program.classes[*parent];
                    let args = Args { types: types.to_vec(), values: values.clone() };
                    self.app(&parent.constructor().signature(program, &unit()), &args)?;
                    self.covers("the ancestor retains", &parent.instance_captures(values), &this)?;
                    self.bind(*var, unit())?;
                }
                _ => self.stmt(stmt)?,
            }
        }
        self.expr(&class.init.result)?;
        let uses = cv(program, &class.init).without(&class.constructor().params);
        self.covers("the initialiser uses", &uses.set(), &this)
    }

    /// Each ancestor of a concrete class is initialised once, and every call on it finds a method that conforms.
    pub fn dispatch_is_safe(&mut self, id: ClassId) -> Verdict {
        let program = self.program;
        if program.classes[id].kind != ClassKind::Concrete {
            return Ok(());
        }
        self.span = program.classes[id].name.span;
        let (mut initialised, mut pending) = (HashSet::new(), vec![id]);
        while let Some(class) = pending.pop() {
            self.require(initialised.insert(class), "an ancestor is initialised twice")?;
            pending.extend(program.classes[class].init.stmts.iter().filter_map(|stmt| match stmt {
                Stmt::Let { value: Expr { op: Op::InitParent(parent, _), .. }, .. } => Some(*parent),
                _ => None,
            }));
        }
        let all = program.linearization(id).all(|ancestor| initialised.contains(&ancestor));
        self.require(all, "an ancestor is not initialised")?;

        let declared = || program.linearization(id).flat_map(|owner| program.classes[owner].methods.iter().copied());
        let mut table = HashMap::new();
        for method in declared().filter(|&method| program.methods[method].body.is_some()) {
            table.entry(program.methods[method].name.text).or_insert(method);
        }
        for method in declared() {
            self.overrides(id, table.get(&program.methods[method].name.text).copied(), method)?;
        }
        for caller in program.linearization(id) {
            for (after, method) in self.super_calls.get(&caller).cloned().unwrap_or_default() {
                self.overrides(id, program.dispatch(id, program.methods[method].name.text, Some(after)), method)?;
            }
        }
        Ok(())
    }

    /// (override): plain subtyping, so a method that needs a box opened must open it, and be charged, itself.
    fn overrides(&mut self, class: ClassId, found: Option<MethodId>, declared: MethodId) -> Verdict {
        let program = self.program;
        let Some(found) = found else {
            return self.refuse(ILL_FORMED, format!("no method implements `{}`", program.methods[declared].name.text));
        };
        let owner = program.methods[found].owner;
        if found == declared {
            return Ok(());
        }
        // Where the class sees the two as the overriding one's owner does, one check serves all subclasses.
        let inherits = program.inherits_unrefined(class, owner, program.methods[declared].owner);
        if inherits && !self.checked_overrides.insert((found, declared)) {
            return Ok(());
        }
        self.span = program.methods[found].name.span;
        let this = program.classes[if inherits { owner } else { class }].this;
        let found = self.method_type(this, found, Variance::Covariant)?;
        let declared = self.method_type(this, declared, Variance::Contravariant)?;
        self.conforms(&found, &declared)
    }
}
