//! Calls of defs, functions, primitives and constructors.

use crate::elaborator::{Elaborator, Value};
use crate::env::{Site, SlotKey};
use crate::types::{Demand, Expected, Roots};
use capc_core::{
    Args, Bound, Capture, CaptureSet, ClassId, ClassKind, Header, Instance, Op, Open, Operand, Param, Prim, Rewrite,
    Shape, Signature, Type, VarId,
};
use capc_span::Span;
use capc_typeck::tree::{self, NodeId};
use capc_typeck::types as source;
use std::rc::Rc;

/// A call in the typed tree.
#[derive(Clone, Copy)]
pub(crate) struct CallSite<'a> {
    pub args: &'a tree::Args,
    pub node: NodeId,
    pub span: Span,
    pub expected: Option<&'a Shape>,
}

impl<'a> CallSite<'a> {
    pub fn of(call: &tree::Expr, args: &'a tree::Args, expected: Option<Expected<'a>>) -> CallSite<'a> {
        CallSite { args, node: call.id, span: call.span, expected: expected.map(|expected| &expected.ty.shape) }
    }
}

/// Whether the parameter is an `R^` with `R <: Pure`, or gives one by name. What the argument captures then belongs
/// outside `R`, in no box.
fn has_set_outside_a_pure_bound(signature: &Signature, param: &Type) -> bool {
    let (given, depth) = match &param.shape {
        Shape::Function(function) => (&function.result, 1),
        _ => (param, 0),
    };
    let Shape::Bound(bound) = given.shape else { return false };
    let is_pure = |upper: &Shape| !matches!(upper, Shape::Top | Shape::Boxed(_) | Shape::Var(_) | Shape::Bound(_));
    bound.depth == depth
        && !given.captures.is_empty()
        && is_pure(&signature.type_params[usize::from(bound.index)].1.upper)
}

impl Elaborator<'_> {
    /// `declared` is the callee's header, which is empty for a function value.
    pub fn arguments(
        &mut self,
        signature: &Signature,
        declared: &Header,
        CallSite { args, node, span, expected }: CallSite,
    ) -> Args {
        // As in the paper, a call that yields its type argument cannot be given a `T^`. A `=>` is only Scala's arrow.
        let roots = |index: usize| match (&signature.result.shape, &args.types[index].ty.shape) {
            (_, source::Shape::Function(_)) => Roots::Least,
            (Shape::Bound(result), _) if usize::from(result.index) == index => Roots::Kept,
            _ => Roots::Least,
        };
        let written = args.types.iter().enumerate();
        let mut types: Vec<Shape> = written.map(|(index, arg)| self.type_argument(arg, roots(index))).collect();
        for (index, (_, bounds)) in signature.type_params.iter().enumerate().skip(types.len()) {
            types.push(match bounds.as_set() {
                Some(_) => Shape::set(CaptureSet::of(self.slot(SlotKey::ImplicitArgument(node, index as u32)))),
                // Only after a type error can another be missing.
                None => Shape::Nothing,
            });
        }
        if let Some(expected) = expected {
            self.take_ancestors_from(expected, &signature.result.shape, &mut types);
        }
        let first = signature.params.first().and_then(|(_, param)| self.fill_wildcards(&mut types, args, &param.shape));
        self.arguments_at((signature, declared), types, (first, &args.values), span)
    }

    /// The type checker writes `?` for a type argument that a pattern left unknown, but Core needs that very unknown.
    /// It is found in the type of the first argument, whose value this gives if it had to look.
    fn fill_wildcards(&mut self, types: &mut [Shape], args: &tree::Args, param: &Shape) -> Option<Value> {
        let has_unknowns = matches!(&args.values.first()?.ty.shape, source::Shape::Class(_, args)
            if args.iter().any(|arg| matches!(arg.shape, source::Shape::Wildcard)));
        let is_wildcard = |index: usize| {
            args.types.get(index).is_some_and(|arg| match arg.ty.shape {
                source::Shape::Wildcard => true,
                source::Shape::Set => has_unknowns && arg.written.is_none(),
                _ => false,
            })
        };
        let is_data_type = matches!(param, Shape::Class(..) | Shape::Builtin(_, Some(_)));
        if !is_data_type || !(0..types.len()).any(is_wildcard) {
            return None;
        }
        let value = self.usable(args.values.first()?);
        let pairs: Vec<(Shape, Shape)> = match (param, self.expose(&value.ty.shape)) {
            (Shape::Builtin(_, Some(formal)), Shape::Builtin(_, Some(actual))) => {
                vec![((**formal).clone(), (*actual).clone())]
            }
            (Shape::Class(wanted, formals), Shape::Class(class, actuals)) => {
                let instance = Instance::any(&self.core, class, actuals).as_ancestor(*wanted);
                let actuals = instance.map(|instance| instance.args).unwrap_or_default();
                formals.iter().cloned().zip(actuals.iter().cloned()).collect()
            }
            _ => Vec::new(),
        };
        for (formal, actual) in pairs {
            let set = formal.as_set().and_then(|set| set.captures.iter().next());
            if let (Shape::Bound(Bound { index, .. }), _) | (_, Some(Capture::BoundSet(Bound { index, .. }))) =
                (formal, set)
                && is_wildcard(index.into())
            {
                types[usize::from(index)] = actual;
            }
        }
        Some(value)
    }

    fn argument(&mut self, known: Option<Value>, arg: &tree::Expr, expected: Expected) -> Value {
        match known {
            Some(value) => self.adapt(value, expected),
            None => self.check(arg, expected),
        }
    }

    pub fn arguments_at(
        &mut self,
        (signature, declared): (&Signature, &Header),
        mut types: Vec<Shape>,
        (mut first, args): (Option<Value>, &[tree::Expr]),
        span: Span,
    ) -> Args {
        let mut values = Vec::with_capacity(args.len());
        for (index, (_, param)) in signature.params.iter().enumerate() {
            let demand = match declared.params.get(index) {
                Some(&Param { var, .. }) if !matches!(param.shape, Shape::Bound(_) | Shape::Boxed(_)) => {
                    Demand::Parameter(self.core.vars[var], self.env.written(var))
                }
                _ => Demand::Context,
            };
            let takes_the_set = has_set_outside_a_pure_bound(signature, param);
            let mut param = Open { types: &types, values: &values }.apply(param);
            if takes_the_set {
                let given = match &mut param.shape {
                    Shape::Function(function) => &mut Rc::make_mut(function).result.shape,
                    shape => shape,
                };
                *given = self.env.finished_shape(given);
            }
            let value = args
                .get(index)
                .map_or(Value::broken(span), |arg| self.argument(first.take(), arg, Expected::new(&param, demand)));
            values.push(self.bind_argument(value));
        }
        self.close_set_arguments(signature, &declared.type_params, &mut types, span);
        self.check_bounds(signature, &types, span);
        Args { types, values }
    }

    /// Like `bind`, but keeps the place where a tracked variable is passed, for the trail of whatever retains it.
    fn bind_argument(&mut self, value: Value) -> VarId {
        if let Op::Var(var) = value.op
            && !self.env[var].ty.captures.is_empty()
        {
            self.clues.note_passed(var, value.site.span);
        }
        self.bind(value)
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
        let narrow = !ty.shape.is_data() && self.env.solved_set(&ty.captures).has_root();
        if narrow {
            ty.captures = args.charges().chain([Capture::Var(callee)]).collect();
        }
        let used: CaptureSet = args
            .types
            .iter()
            .filter_map(Shape::as_set)
            .filter(|set| set.is_used)
            .flat_map(|set| set.captures.iter())
            .collect();
        if !used.is_empty() {
            self.clues.note_taken_out(span, self.env.tracked(&used));
        }
        let site = if ty.captures.is_empty() { Site::at(span) } else { self.clues.call_site(&args, span) };
        Value { op: op(self.env.finished_args(args), narrow), ty, site }
    }

    fn call(&mut self, signature: &Signature, declared: &Header, callee: VarId, call: CallSite) -> Value {
        let args = self.arguments(signature, declared, call);
        let value =
            self.finish_call(signature, callee, args, call.span, |args, narrow| Op::Call { callee, args, narrow });
        self.yielded(value)
    }

    pub fn call_def(&mut self, def: VarId, call: CallSite) -> Value {
        let Some(declared) = self.declarations.def(def) else { return Value::broken(call.span) };
        let signature = self.signature_of(&declared.header, &self.env.solved(&declared.result));
        self.call(&signature, &declared.header, def, call)
    }

    /// The value of a lazy def. If it is tracked, it is known by the def's name.
    pub fn force(&mut self, def: VarId, span: Span) -> Value {
        let Some(declared) = self.declarations.def(def) else { return Value::broken(span) };
        let narrow = !self.env.is_pure(&declared.result);
        let captures = if narrow { CaptureSet::of(def) } else { CaptureSet::empty() };
        let op = Op::Call { callee: def, args: Args::default(), narrow };
        Value::new(op, Type::new(captures, declared.result.shape.clone()), span)
    }

    pub fn apply(&mut self, function: &tree::Expr, call: CallSite) -> Value {
        let value = self.usable(function);
        let Shape::Function(signature) = self.expose(&value.ty.shape) else { return self.unreachable_use(value) };
        let callee = self.bind(value);
        self.call(&signature, &Header::default(), callee, call)
    }

    /// What comes of using a value that has no members: one of type `Nothing`, or one whose error is reported.
    pub fn unreachable_use(&mut self, value: Value) -> Value {
        if self.expose(&value.ty.shape) == Shape::Nothing {
            return value;
        }
        self.unusable(&value.ty, value.site.span);
        Value::broken(value.site.span)
    }

    pub fn prim(&mut self, prim: Prim, args: &tree::Args, span: Span) -> Value {
        let mut core_args = Args {
            types: args.types.iter().map(|arg| self.type_argument(arg, Roots::Least)).collect(),
            values: vec![],
        };
        let formal = Args { types: vec![Shape::Bound(Bound { depth: 0, index: 0 })], values: vec![] };
        let first_param = prim.params().first().map(|operand| operand.param_type(&formal));
        let mut first = first_param.and_then(|param| self.fill_wildcards(&mut core_args.types, args, &param.shape));
        for (arg, operand) in args.values.iter().zip(prim.params()) {
            let ty = operand.param_type(&core_args);
            let mut value = self.argument(first.take(), arg, Expected::new(&ty, Demand::Context));
            // These primitives can see through a box, so a method that may use nothing can still apply them.
            if *operand == Operand::Any && self.enclosing.universal.is_some() {
                value = self.boxed(value);
            }
            core_args.values.push(self.bind(value));
        }
        let ty = prim.result().result_type(&core_args);
        let op = Op::Prim(prim, self.env.finished_args(core_args));
        self.yielded(Value::new(op, ty, span))
    }

    pub fn constructor_signature(&self, class: ClassId) -> Signature {
        self.core.classes[class].constructor().signature(&self.core, &Type::default())
    }

    pub fn new_object(&mut self, class: ClassId, call: CallSite) -> Value {
        let span = call.span;
        if self.core.classes[class].kind != ClassKind::Concrete {
            self.lacks_its_self_type(class, span);
        }
        let declared = self.core.classes[class].constructor();
        let made = Shape::Class(class, self.core.classes[class].own_args()).pure();
        let args = self.arguments(&declared.signature(&self.core, &made), &declared, call);
        let body_uses = self.class_uses(class);
        let captures = self.core.classes[class].instance_captures(&args.types, &args.values);
        let mut ty = Type::new(captures, Shape::Class(class, args.types.as_slice().into()));
        if !self.env.is_pure(&ty) && self.must_be_pure(class) {
            ty.captures = CaptureSet::empty();
        }
        let mut site = self.clues.call_site(&args, span);
        if !body_uses.is_empty()
            && let Some(slot) = self.env.find_slot(SlotKey::ClassUses(class))
        {
            let in_body = body_uses.iter().map(|used| (used, self.env.place_of_use(slot, span, used)));
            // A named class is at fault where it is instantiated, and an anonymous one where it makes the use.
            let in_body = in_body.filter(|(_, at)| span.contains(*at));
            site.uses = Some(site.uses.iter().flat_map(|uses| uses.iter().copied()).chain(in_body).collect());
        }
        Value { op: Op::New(class, self.env.finished_args(args)), ty, site }
    }
}
