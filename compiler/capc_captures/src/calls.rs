//! Calls of defs, functions, primitives and constructors, and the use of members.

use crate::adapt::*;
use crate::state::*;
use capc_core::*;
use capc_span::Span;
use capc_typeck::tree::{self, MemberId, MemberKind};

impl Elaborator<'_> {
    pub fn check_bounds(&mut self, signature: &Signature, types: &[Shape], span: Span) {
        let site = Site::at(span);
        for (arg, (name, bounds)) in types.iter().zip(&signature.type_params) {
            let bounds = Open { types, values: &[] }.apply_bounds(bounds);
            // The lower bound comes first, since it may make the argument grow.
            for (lower, upper) in [(&bounds.lower, arg), (arg, &bounds.upper)] {
                if let Err(failure) = self.subshape(lower, upper, &site) {
                    self.out_of_bounds(failure, name.0, (lower, upper), &site);
                }
            }
        }
    }

    fn arguments(&mut self, signature: &Signature, args: &tree::Args, span: Span) -> Args {
        let types: Vec<Shape> = args.types.iter().map(|arg| self.type_argument(arg)).collect();
        self.arguments_at(signature, types, &args.values, span)
    }

    pub fn arguments_at(
        &mut self,
        signature: &Signature,
        mut types: Vec<Shape>,
        args: &[tree::Expr],
        span: Span,
    ) -> Args {
        // Only after a type error can any be missing.
        types.resize(signature.type_params.len(), Shape::Nothing);
        let mut values = Vec::with_capacity(args.len());
        for (index, (name, param)) in signature.params.iter().enumerate() {
            let is_function = matches!(param.shape, Shape::Function(_)) && !name.0.is_empty();
            let demand = if is_function { Demand::Parameter(Name { text: name.0, span }) } else { Demand::Context };
            let param = Open { types: &types, values: &values }.apply(param);
            let value =
                args.get(index).map_or(Value::broken(span), |arg| self.check(arg, Expected::new(&param, demand)));
            values.push(self.bind_argument(value));
        }
        self.check_bounds(signature, &types, span);
        Args { types, values }
    }

    /// Like `bind`, but keeps the place where a tracked variable is passed, for the trail of whatever retains it.
    fn bind_argument(&mut self, value: Value) -> VarId {
        if let Op::Var(var) = value.op
            && !self.vars[var].ty.captures.is_empty()
        {
            self.passed_at.insert(var, value.site.span);
        }
        self.bind(value)
    }

    pub fn call_site(&self, args: &Args, span: Span) -> Site {
        let passed =
            |&var: &VarId| Some((Capture::Var(var), *self.passed_at.get(&var).filter(|at| span.contains(**at))?));
        let uses: Vec<_> = args.values.iter().filter_map(passed).collect();
        Site { span, uses: (!uses.is_empty()).then(|| uses.into()) }
    }

    pub fn zonk_args(&mut self, args: Args) -> Args {
        Args { types: args.types.iter().map(|arg| self.zonk_shape(arg)).collect(), values: args.values }
    }

    /// The call's value. A `{*}` result is narrowed to the callee and the arguments.
    pub fn finish_call(
        &mut self,
        signature: &Signature,
        callee: VarId,
        args: Args,
        span: Span,
        op: impl FnOnce(Args, bool) -> Op,
    ) -> Value {
        let mut ty = Open { types: &args.types, values: &args.values }.apply(&signature.result);
        let narrow = !ty.shape.is_data() && self.solved_set(&ty.captures).has_root();
        if narrow {
            ty.captures = args.values.iter().copied().chain([callee]).collect();
        }
        let site = if ty.captures.is_empty() { Site::at(span) } else { self.call_site(&args, span) };
        Value { op: op(self.zonk_args(args), narrow), ty, site }
    }

    fn call(&mut self, signature: &Signature, callee: VarId, args: &tree::Args, span: Span) -> Value {
        let args = self.arguments(signature, args, span);
        let value = self.finish_call(signature, callee, args, span, |args, narrow| Op::Call { callee, args, narrow });
        self.yielded(value)
    }

    pub fn call_def(&mut self, def: VarId, args: &tree::Args, span: Span) -> Value {
        let Some(declared) = self.declared.get(&def).cloned() else { return Value::broken(span) };
        let result = self.solved(&declared.result);
        self.call(&declared.header.signature(&self.core, &result), def, args, span)
    }

    /// The value of a lazy def. If it is tracked, it is known by the def's name.
    pub fn force(&mut self, def: VarId, span: Span) -> Value {
        let Some(declared) = self.declared.get(&def).cloned() else { return Value::broken(span) };
        let narrow = !self.is_pure(&declared.result);
        let captures = if narrow { CaptureSet::of(def) } else { CaptureSet::empty() };
        let op = Op::Call { callee: def, args: Args::default(), narrow };
        Value::new(op, Type::new(captures, declared.result.shape.clone()), span)
    }

    pub fn apply(&mut self, function: &tree::Expr, args: &tree::Args, span: Span) -> Value {
        let value = self.usable(function);
        let Shape::Function(signature) = self.expose(&value.ty.shape) else { return self.unreachable_use(value) };
        let callee = self.bind(value);
        self.call(&signature, callee, args, span)
    }

    /// What comes of using a value that has no members: one of type `Nothing`, or one whose error is reported.
    fn unreachable_use(&mut self, value: Value) -> Value {
        if self.expose(&value.ty.shape) == Shape::Nothing {
            return value;
        }
        self.unknown_shape(&value);
        Value::broken(value.site.span)
    }

    pub fn prim(&mut self, prim: Prim, args: &tree::Args, span: Span) -> Value {
        let mut core_args =
            Args { types: args.types.iter().map(|arg| self.type_argument(arg)).collect(), values: vec![] };
        for (arg, operand) in args.values.iter().zip(prim.params()) {
            let mut value = self.check(arg, Expected::new(&operand.ty(&core_args, false), Demand::Context));
            // These primitives can see through a box, so a method that may use nothing can still apply them.
            if *operand == Operand::Any && self.enclosing.universal.is_some() {
                value = self.boxed(value);
            }
            core_args.values.push(self.bind(value));
        }
        let ty = prim.result().ty(&core_args, true);
        let op = Op::Prim(prim, self.zonk_args(core_args));
        self.yielded(Value::new(op, ty, span))
    }

    pub fn constructor_signature(&self, class: ClassId) -> Signature {
        self.core.classes[class].constructor().signature(&self.core, &Type::default())
    }

    pub fn new_object(&mut self, class: ClassId, args: &tree::Args, span: Span) -> Value {
        let args = self.arguments(&self.constructor_signature(class), args, span);
        let body_uses = self.class_uses(class);
        let ty = Type::new(
            self.core.classes[class].instance_captures(&args.values),
            Shape::Class(class, args.types.as_slice().into()),
        );
        let mut site = self.call_site(&args, span);
        if let Some(&slot) =
            self.slot_of.get(&crate::slots::SlotKey::ClassUses(class)).filter(|_| !body_uses.is_empty())
        {
            let in_body = body_uses.iter().map(|used| (used, self.extend_trail(&mut Vec::new(), slot, span, used)));
            // A named class is at fault where it is instantiated, and an anonymous one where it makes the use.
            let in_body = in_body.filter(|(_, at)| span.contains(*at));
            site.uses = Some(site.uses.iter().flat_map(|uses| uses.iter().copied()).chain(in_body).collect());
        }
        Value { op: Op::New(class, self.zonk_args(args)), ty, site }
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
        let Shape::Class(class, args) = self.expose(&self.vars[receiver].ty.shape.clone()) else { return None };
        let args = self.core.base_args(class, &args, owner)?;
        self.class_uses(owner);
        let declaration = &self.core.classes[owner];
        if receiver == declaration.this {
            return Some(ty.clone());
        }
        let locals: Vec<VarId> = declaration.params.iter().map(|p| p.param.var).collect();
        let ty = self.solved(ty);
        // The kernel sees no pure parameter in a set, so none may be widened to the receiver here.
        let pure: Vec<VarId> = locals.into_iter().filter(|&var| !self.is_tracked(Capture::Var(var))).collect();
        let ty = self
            .core
            .avoid(&ty, direction, |var| pure.contains(&var).then(CaptureSet::empty))
            .unwrap_or_else(|stuck| stuck.partial);
        let made = self.vars[receiver].made.as_deref().map(|(class, values)| (*class, &values[..]));
        match self.core.seen_from(&ty, direction, (owner, &args), Receiver { var: receiver, made }) {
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
    ) -> Option<std::rc::Rc<Signature>> {
        let result = self.solved(&self.core.methods[id].result.clone());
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
        after: Option<ClassId>,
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
        after: Option<ClassId>,
        args: &tree::Args,
        span: Span,
    ) -> Value {
        let MemberInfo { method, field, .. } = self.members[member];
        if let Some(field) = field.filter(|_| !self.selectors.is_overridden(member)) {
            return self.field_of(receiver, member, field, span);
        }
        let receiver = match self.object(receiver) {
            Ok(receiver) => receiver,
            Err(value) => return *value,
        };
        let signature = method.and_then(|method| self.method_signature(receiver, method, Variance::Covariant, span));
        let (Some(method), Some(signature)) = (method, signature) else { return Value::broken(span) };
        let args = self.arguments(&signature, args, span);
        self.finish_call(&signature, receiver, args, span, |args, narrow| Op::Invoke {
            receiver,
            method,
            after,
            args,
            narrow,
        })
    }

    /// The value as a receiver, or else what comes of using it as one.
    fn object(&mut self, value: Value) -> Result<VarId, Box<Value>> {
        let value = self.unboxed(value);
        match self.expose(&value.ty.shape) {
            Shape::Class(..) => Ok(self.bind(value)),
            _ => Err(Box::new(self.unreachable_use(value))),
        }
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
        self.object(object).map_or_else(|value| *value, |object| self.get(object, field, span))
    }

    fn get(&mut self, object: VarId, id: FieldId, span: Span) -> Value {
        let Field { owner, ty, .. } = self.core.fields[id].clone();
        let Some(mut ty) = self.seen_from(object, owner, &ty, Variance::Covariant, span) else {
            return Value::broken(span);
        };
        if self.solved_set(&ty.captures).has_root() {
            ty.captures = CaptureSet::of(object);
        }
        Value::new(Op::Get(object, id), ty, span)
    }

    /// Reads a field without using its object, as `toString`, `equals` and `hashCode` must.
    fn peek(&mut self, object: Value, field: FieldId, span: Span) -> Value {
        let is_boxed = matches!(self.expose(&object.ty.shape), Shape::Boxed(_));
        let is_pure = self.is_pure(&object.ty);
        let object = self.bind(object);
        if !is_boxed {
            let value = self.get(object, field, span);
            return if is_pure { value } else { Value::new(Op::Peek(object, field), value.ty.boxed().pure(), span) };
        }
        let ty = self.zonk(&self.core.fields[field].ty.clone());
        let depends_on_scope = ty.any(|part| match part {
            Part::Capture(Capture::Var(_)) | Part::Shape(Shape::Var(_)) => true,
            Part::Shape(Shape::Class(class, _)) => self.home[*class] != Some(0),
            _ => false,
        });
        let ty = if depends_on_scope || ty.captures.has_root() { Shape::Top.pure() } else { ty };
        Value::new(Op::Peek(object, field), ty, span)
    }

    pub fn set_field(&mut self, object: &tree::Expr, member: MemberId, value: &tree::Expr, span: Span) -> Value {
        let object = self.expr(object, None);
        let object = match self.object(object) {
            Ok(object) => object,
            Err(value) => return *value,
        };
        let Some(field) = self.members[member].field.filter(|_| self.tree.members[member].kind == MemberKind::Var)
        else {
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
