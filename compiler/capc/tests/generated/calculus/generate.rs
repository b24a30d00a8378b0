//! Makes well-typed terms by proposing one binding at a time, and keeping those that the rules accept.

use super::rules::Context;
use super::syntax::Direction::{Down, Up};
use super::syntax::{Direction, File, Name, ROOT, Set, Shape, Term, Type, fresh};
use fastrand::Rng;

const MAX_TYPE_SIZE: usize = 16;

pub fn well_typed_file(rng: &mut Rng) -> File {
    let platform: Vec<_> = (1..=rng.u64(1..=3)).map(|name| capability(rng, name)).collect();
    let mut file = File { platform, body: Term::Var(1) };
    let length = rng.usize(2..14);
    file.body = Generator(rng).term(&Context::of_platform(&file), length, 2);
    file
}

fn capability(rng: &mut Rng, name: Name) -> (Name, Shape, Term) {
    let (a, x, anything) = (fresh(), fresh(), Type([ROOT].into(), Shape::Top));
    let value = match rng.u8(0..5) {
        0 => Term::TypeFun(x, Shape::Top, Term::Fun(a, Type::pure(Shape::Var(x)), Term::Var(a).into()).into()),
        1 => Term::Fun(a, anything, Term::Boxed(a).into()),
        _ => Term::Fun(a, anything, Term::Var(a).into()),
    };
    (name, Context::default().type_of(&value).expect("these values are well typed").1, value)
}

fn size(shape: &Shape) -> usize {
    1 + match shape {
        Shape::Top | Shape::Var(_) => 0,
        Shape::Boxed(content) => size(&content.1),
        Shape::Fun(_, param, result) => size(&param.1) + size(&result.1),
        Shape::TypeFun(_, bound, result) => size(bound) + size(&result.1),
    }
}

struct Generator<'a>(&'a mut Rng);

impl Generator<'_> {
    /// Prefers recent variables, so that bindings build on each other.
    fn var_where(&mut self, context: &Context, wanted: impl Fn(Name) -> bool) -> Option<Name> {
        let names: Vec<Name> = context.terms.iter().map(|(x, _)| *x).filter(|&x| wanted(x)).collect();
        if names.is_empty() {
            return None;
        }
        Some(names[self.0.usize(..names.len()).max(self.0.usize(..names.len()))])
    }

    fn var(&mut self, context: &Context) -> Name {
        self.var_where(context, |_| true).expect("the platform is never empty")
    }

    fn term(&mut self, context: &Context, length: usize, depth: u32) -> Term {
        let (value, ty) = loop {
            let proposal = self.proposal(context, depth);
            if let Some((term, ty)) = proposal.and_then(|term| context.type_of(&term).map(|ty| (term, ty)))
                && size(&ty.1) <= MAX_TYPE_SIZE
            {
                break (term, ty);
            }
        };
        if length == 0 {
            return value;
        }
        let x = fresh();
        Term::Let(x, value.into(), self.term(&context.with_term(x, &ty), length - 1, depth).into())
    }

    fn inner_term(&mut self, context: &Context, depth: u32) -> Option<Box<Term>> {
        let length = self.0.usize(0..4);
        Some(self.term(context, length, depth.checked_sub(1)?).into())
    }

    fn proposal(&mut self, context: &Context, depth: u32) -> Option<Term> {
        let (x, y) = (fresh(), self.var(context));
        let own = context.type_of(&Term::Var(y))?;
        Some(match self.0.u8(0..20) {
            0 => Term::Var(y),
            1 | 2 => Term::Boxed(y),
            3..=5 => {
                let boxed = self.var_where(context, |x| matches!(context.exposed(x), Some(Shape::Boxed(_))))?;
                let Shape::Boxed(content) = context.exposed(boxed)? else { return None };
                Term::Unbox(self.vary_set(context, &content.0, Up), boxed)
            }
            6..=8 => {
                let param = if self.0.bool() { self.vary(context, &own, Up) } else { self.ty(context, 2) };
                Term::Fun(x, param.clone(), self.inner_term(&context.with_term(x, &param), depth)?)
            }
            9 | 10 => {
                let bound = if self.0.bool() { Shape::Top } else { self.vary_shape(context, &own.1, Up) };
                let (z, param) = (fresh(), Type(self.set(context), Shape::Var(x)));
                let body = self.inner_term(&context.with_type(x, &bound).with_term(z, &param), depth)?;
                Term::TypeFun(x, bound, Term::Fun(z, param, body).into())
            }
            11 | 12 => {
                let function = self.var_where(context, |x| matches!(context.exposed(x), Some(Shape::TypeFun(..))))?;
                let shape = if self.0.bool() { own.1 } else { Shape::Boxed(self.vary(context, &own, Up).into()) };
                Term::TypeApp(function, shape)
            }
            13 => *self.inner_term(context, depth)?,
            // A function that is made for one argument, so that subtyping is exercised on types that nearly match.
            14 | 15 => {
                let (function, param) = (fresh(), self.vary(context, &own, Up));
                let body = self.inner_term(&context.with_term(x, &param), depth)?;
                Term::Let(function, Term::Fun(x, param, body).into(), Term::App(function, y).into())
            }
            _ => {
                let function = self.var_where(context, |x| matches!(context.exposed(x), Some(Shape::Fun(..))))?;
                Term::App(function, self.var_where(context, |y| context.type_of(&Term::App(function, y)).is_some())?)
            }
        })
    }

    fn set(&mut self, context: &Context) -> Set {
        match self.0.u8(0..5) {
            0 | 1 => Set::new(),
            2 => [ROOT].into(),
            _ => (0..self.0.u8(1..3)).map(|_| self.var(context)).collect(),
        }
    }

    fn ty(&mut self, context: &Context, depth: u32) -> Type {
        let x = fresh();
        let shape = match self.0.u8(if depth == 0 { 0..2 } else { 0..6 }) {
            0 => Shape::Top,
            1 => self.0.choice(&context.types).map_or(Shape::Top, |(name, _)| Shape::Var(*name)),
            2 => Shape::Boxed(self.ty(context, depth - 1).into()),
            3 => {
                let bound = self.ty(context, depth - 1).1;
                let result = self.ty(&context.with_type(x, &bound), depth - 1);
                Shape::TypeFun(x, bound.into(), result.into())
            }
            _ => {
                let param = self.ty(context, depth - 1);
                let result = self.ty(&context.with_term(x, &param), depth - 1);
                Shape::Fun(x, param.into(), result.into())
            }
        };
        Type(self.set(context), shape)
    }

    /// A supertype or a subtype.
    fn vary(&mut self, context: &Context, ty: &Type, direction: Direction) -> Type {
        Type(self.vary_set(context, &ty.0, direction), self.vary_shape(context, &ty.1, direction))
    }

    fn vary_set(&mut self, context: &Context, set: &Set, direction: Direction) -> Set {
        let own_set = |&x: &Name| context.term(x).map_or([x].into(), |ty| ty.0.clone());
        match (direction, self.0.u8(0..6)) {
            (Up, 0) => set | &self.set(context),
            (Up, 1 | 2) => set.iter().flat_map(own_set).collect(),
            (Down, 0) if set.contains(&ROOT) => self.set(context),
            (Down, 1) => set.iter().copied().filter(|_| self.0.bool()).collect(),
            _ => set.clone(),
        }
    }

    fn vary_shape(&mut self, context: &Context, shape: &Shape, direction: Direction) -> Shape {
        let (z, is_rare) = (fresh(), self.0.u8(0..10) == 0);
        match shape {
            _ if direction == Up && is_rare => Shape::Top,
            Shape::Top if is_rare => self.ty(context, 1).1,
            Shape::Var(x) if direction == Up && self.0.bool() => context.bound(*x).unwrap_or(shape).clone(),
            Shape::Top | Shape::Var(_) => shape.clone(),
            Shape::Boxed(content) => Shape::Boxed(self.vary(context, content, direction).into()),
            Shape::Fun(x, param, result) => {
                let varied = self.vary(context, param, direction.reversed());
                let inner = context.with_term(z, if direction == Up { &varied } else { param });
                Shape::Fun(z, varied.into(), self.vary(&inner, &result.rename(*x, z), direction).into())
            }
            Shape::TypeFun(x, bound, result) => {
                let varied = self.vary_shape(context, bound, direction.reversed());
                let inner = context.with_type(z, if direction == Up { &varied } else { bound });
                Shape::TypeFun(z, varied.into(), self.vary(&inner, &result.rename(*x, z), direction).into())
            }
        }
    }
}
