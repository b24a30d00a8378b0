//! Box adaptation: fitting a value to an expected type by boxing, unboxing and eta-expansion.
//!
//! **The problem.** A type argument is a shape, so a tracked value is boxed on its way into generic code, and unboxed
//! on its way out. The source says neither, and subtyping does neither.
//!
//! **The idea.** Wherever a value meets an expected type, compare where the two have boxes. A box that only the
//! expected type has is made, which uses nothing. One that only the value has is opened, which charges its key to the
//! code around. Where two *functions* differ in the boxes of a parameter or the result, a wrapper does the same for
//! each call, and so captures the keys. Inside any other type argument no code could run, so the boxes must agree.
//!
//! **An example.** With `ports: List[Port^{p}]` and `ping: Port^ -> Int`, `ports.foreach(ping)` needs a function of a box:
//!
//! ```text
//! found      forall(x: {*} Port) Int
//! expected   {*} forall(x: Box {p} Port) Int
//! wrapper    fun box(x: Box {p} Port) => let port = unbox {p} x in ping(port)
//! ```
//!
//! The wrapper has the set `{p}`, so the call counts as a use of `p`, although `ports` and `ping` are both pure.

use crate::elaborator::{Elaborator, Value};
use crate::env::Site;
use capc_core::{Args, CaptureSet, Header, Name, Op, Open, Param, Rewrite, Shape, Signature, Type};
use capc_span::Span;

/// Who expects a type, for the message if it is not met.
#[derive(Clone, Copy)]
pub(crate) enum Demand {
    /// An annotation, which is at this span unless it was inferred.
    Annotation(Option<Span>),
    /// A parameter whose type is no type variable, and is written at this span if that is known.
    Parameter(Name, Option<Span>),
    Variable(Name),
    Context,
}

#[derive(Clone, Copy)]
pub(crate) struct Expected<'a> {
    pub ty: &'a Type,
    pub demand: Demand,
}

impl<'a> Expected<'a> {
    pub fn new(ty: &'a Type, demand: Demand) -> Expected<'a> {
        Expected { ty, demand }
    }

    pub fn with<'b>(self, ty: &'b Type) -> Expected<'b> {
        Expected { ty, demand: self.demand }
    }
}

/// What to make of a slot that is empty so far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Growth {
    AsTheyStand,
    /// For a signature, which is declared once and must suit any solution.
    MayGrow,
}

impl Elaborator<'_> {
    pub fn adapt(&mut self, value: Value, expected: Expected) -> Value {
        let value = match &expected.ty.shape {
            _ if value.ty.shape.is_data() => value,
            Shape::Top if expected.ty.captures.has_root() => return value,
            Shape::Top => return self.boxed(value),
            Shape::Boxed(content) => {
                let fits = match self.expose(&value.ty.shape) {
                    Shape::Boxed(found) => !self.needs_wrapper(&found.shape, &content.shape, Growth::AsTheyStand),
                    _ => false,
                };
                if !fits {
                    let value = self.adapt(value, expected.with(content));
                    return self.boxed(value);
                }
                value
            }
            Shape::Var(var) => match self.bounds[*var].lower.clone() {
                lower @ Shape::Boxed(_) if !matches!(value.ty.shape, Shape::Var(_)) => {
                    return self.adapt(value, expected.with(&lower.pure()));
                }
                // A set outside a type variable takes what a box around one would hide.
                _ if !expected.ty.captures.is_empty() && matches!(value.ty.shape, Shape::Boxed(_)) => {
                    self.unboxed(value)
                }
                _ => value,
            },
            shape => {
                let value = self.unboxed(value);
                match (self.expose(&value.ty.shape), shape) {
                    (Shape::Function(found), Shape::Function(wanted))
                        if self.needs_wrapper(&Shape::Function(found.clone()), shape, Growth::AsTheyStand) =>
                    {
                        self.wrapper(value, &found, wanted, expected.demand)
                    }
                    (Shape::Class(class, _), Shape::Class(ancestor, _))
                        if self.core.passes_parameters_to(class, *ancestor) =>
                    {
                        self.as_ancestor(value, *ancestor)
                    }
                    _ => value,
                }
            }
        };
        match self.subtype(&value.ty, expected.ty, &value.site) {
            Ok(()) => value,
            Err(failure) => {
                self.mismatch(failure, &value, expected);
                Value::broken(value.site.span)
            }
        }
    }

    /// Hides what the value captures.
    pub fn boxed(&mut self, value: Value) -> Value {
        if self.env.is_pure(&value.ty) {
            return value;
        }
        let span = value.site.span;
        let var = self.bind(value);
        Value::new(Op::Box(var), self.variable(var, span).ty.boxed().pure(), span)
    }

    /// The value ready for use. Opening its box, if it has one, charges what the box holds.
    pub fn unboxed(&mut self, value: Value) -> Value {
        if !matches!(value.ty.shape, Shape::Boxed(_) | Shape::Var(_)) {
            return value;
        }
        let Shape::Boxed(content) = self.expose(&value.ty.shape) else {
            let mut value = value;
            while let Shape::Boxed(content) = &value.ty.shape {
                value.ty.shape = content.shape.clone();
            }
            return value;
        };
        let span = value.site.span;
        let key = self.key(&content, span);
        self.clues.note_taken_out(span, key.clone());
        let var = self.bind(value);
        let ty = Type::new(key.union(&CaptureSet::of(var)), content.shape.clone());
        self.unboxed(Value::new(Op::Unbox(key, var), ty, span))
    }

    /// The key that opens a box with this content. There is none for `*`.
    pub fn key(&mut self, content: &Type, span: Span) -> CaptureSet {
        let key = self.env.tracked(&content.captures);
        if !key.has_root() {
            return key;
        }
        self.root_escapes(content, span);
        self.env.refused()
    }

    /// Refuses a generic call whose result is a `{*}` box, even if nothing opens it: that is where a loan would end.
    pub fn yielded(&mut self, mut value: Value) -> Value {
        if let Shape::Boxed(content) = &value.ty.shape
            && !content.shape.is_data()
            && self.env.solved_set(&content.captures).has_root()
        {
            value.ty = Type::new(self.key(content, value.site.span), content.shape.clone());
        }
        value
    }

    /// Whether a function of one shape has to box or unbox something to be a function of the other.
    pub fn needs_wrapper(&self, found: &Shape, expected: &Shape, growth: Growth) -> bool {
        let (Shape::Function(found), Shape::Function(expected)) = (found, expected) else { return false };
        let mut params = found.params.iter().zip(&expected.params);
        found.params.len() == expected.params.len()
            && found.type_params.len() == expected.type_params.len()
            && (params.any(|((_, accepted), (_, passed))| self.needs_adapting(passed, accepted, growth))
                || self.needs_adapting(&found.result, &expected.result, growth))
    }

    /// Whether subtyping alone could fail to take a value from one type to the other, for want of a box or an unboxing.
    pub fn needs_adapting(&self, from: &Type, to: &Type, growth: Growth) -> bool {
        let from_shape = match &from.shape {
            Shape::Var(_) if from.shape != to.shape => self.expose(&from.shape),
            shape => shape.clone(),
        };
        let is_tracked = |ty: &Type| match growth {
            Growth::AsTheyStand => !self.env.is_pure(ty),
            Growth::MayGrow => !ty.captures.is_empty(),
        };
        match (&from_shape, &to.shape) {
            (Shape::Boxed(from), Shape::Boxed(to)) => self.needs_wrapper(&from.shape, &to.shape, growth),
            (_, Shape::Top) => !to.captures.has_root() && is_tracked(from),
            (_, Shape::Var(_) | Shape::Bound(_)) => false,
            (Shape::Boxed(from), _) => is_tracked(from) || self.needs_wrapper(&from.shape, &to.shape, growth),
            (_, Shape::Boxed(to)) => is_tracked(from) || self.needs_wrapper(&from_shape, &to.shape, growth),
            _ => self.needs_wrapper(&from_shape, &to.shape, growth),
        }
    }

    /// Eta-expands a function. The wrapper captures the keys of the boxes that it opens.
    fn wrapper(&mut self, value: Value, found: &Signature, expected: &Signature, demand: Demand) -> Value {
        let span = value.site.span;
        let callee = self.bind(value);
        let (type_params, types) = self.fresh_type_params(expected);
        let mut header = Header { type_params, params: Vec::new() };
        let mut vars = Vec::new();
        for (_, ty) in &expected.params {
            let ty = Open { types: &types, values: &vars }.apply(ty);
            let var = self.temporary(ty.clone(), Site::at(span));
            vars.push(var);
            header.params.push(Param { var, ty });
        }
        self.env.note_parameters(expected, &types, &vars);
        let result = Open { types: &types, values: &vars }.apply(&expected.result);
        let body = self.block(|this| {
            let mut types = types.clone();
            this.close_set_arguments(found, &[], &mut types, span);
            this.check_bounds(found, &types, span);
            let mut values = Vec::new();
            for (&var, (_, ty)) in vars.iter().zip(&found.params) {
                let ty = Open { types: &types, values: &values }.apply(ty);
                let arg = this.adapt(this.variable(var, span), Expected::new(&ty, demand));
                values.push(this.bind(arg));
            }
            let args = Args { types, values };
            let call = this.finish_call(found, callee, args, span, |args, narrow| Op::Call { callee, args, narrow });
            this.adapt(call, Expected::new(&result, demand))
        });
        self.clues.note_received(span);
        let mut wrapper = self.closure(&header, &result, body, span);
        if let Op::Lambda(lambda) = &mut wrapper.op {
            lambda.is_wrapper = true;
        }
        wrapper
    }
}
