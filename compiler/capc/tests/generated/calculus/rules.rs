//! The paper's rules, read naively: every rule is tried wherever it fits, and nothing is cached or shared.

use super::syntax::{Direction, File, Name, ROOT, Replacement, Set, Shape, Term, Type, fresh};
use std::collections::HashMap;
use std::rc::Rc;

/// `Γ`. A type variable's entry is its bound.
#[derive(Clone, Default)]
pub struct Context {
    pub terms: Vec<(Name, Rc<Type>)>,
    pub types: Vec<(Name, Shape)>,
}

/// Subtyping is undecidable. No derivation for a generated term comes near this height.
const MAX_HEIGHT: u32 = 100;

impl Context {
    pub fn of_platform(file: &File) -> Context {
        let capability = |(x, shape, _): &(Name, Shape, Term)| (*x, Type([ROOT].into(), shape.clone()).into());
        Context { terms: file.platform.iter().map(capability).collect(), types: Vec::new() }
    }

    pub fn with_term(&self, x: Name, ty: &Type) -> Context {
        let mut inner = self.clone();
        inner.terms.push((x, ty.clone().into()));
        inner
    }

    pub fn with_type(&self, x: Name, bound: &Shape) -> Context {
        let mut inner = self.clone();
        inner.types.push((x, bound.clone()));
        inner
    }

    pub fn term(&self, x: Name) -> Option<&Type> {
        self.terms.iter().find(|(name, _)| *name == x).map(|(_, ty)| &**ty)
    }

    pub fn bound(&self, x: Name) -> Option<&Shape> {
        self.types.iter().find(|(name, _)| *name == x).map(|(_, bound)| bound)
    }

    fn is_well_formed(&self, ty: &Type) -> bool {
        ty.free_names().iter().all(|&name| self.term(name).is_some() || self.bound(name).is_some())
    }

    /// (sc-set) over (sc-elem) and (sc-var).
    fn subcaptures(&self, lower: &Set, upper: &Set) -> bool {
        lower.iter().all(|&x| upper.contains(&x) || self.term(x).is_some_and(|ty| self.subcaptures(&ty.0, upper)))
    }

    pub fn is_subtype(&self, lower: &Type, upper: &Type) -> bool {
        self.capt(lower, upper, 0)
    }

    fn capt(&self, lower: &Type, upper: &Type, height: u32) -> bool {
        self.subcaptures(&lower.0, &upper.0) && self.subshape(&lower.1, &upper.1, height + 1)
    }

    fn subshape(&self, lower: &Shape, upper: &Shape, height: u32) -> bool {
        assert!(height < MAX_HEIGHT, "the search for a derivation of {lower} <: {upper} does not end");
        let z = fresh();
        let (refl, top) = (lower == upper, *upper == Shape::Top);
        refl || top
            || match (lower, upper) {
                // (trans) after (tvar). Any other use of (trans) can be pushed into the premises.
                (Shape::Var(x), _) => self.bound(*x).is_some_and(|bound| self.subshape(bound, upper, height + 1)),
                (Shape::Boxed(t1), Shape::Boxed(t2)) => self.capt(t1, t2, height),
                (Shape::Fun(x1, u1, t1), Shape::Fun(x2, u2, t2)) => {
                    self.capt(u2, u1, height)
                        && self.with_term(z, u2).capt(&t1.rename(*x1, z), &t2.rename(*x2, z), height)
                }
                (Shape::TypeFun(x1, s1, t1), Shape::TypeFun(x2, s2, t2)) => {
                    self.subshape(s2, s1, height + 1)
                        && self.with_type(z, s2).capt(&t1.rename(*x1, z), &t2.rename(*x2, z), height)
                }
                _ => false,
            }
    }

    /// (var), then (sub) up to the first shape that is not a type variable.
    pub fn exposed(&self, x: Name) -> Option<&Shape> {
        let mut shape = &self.term(x)?.1;
        while let Shape::Var(name) = shape {
            shape = self.bound(*name)?;
        }
        Some(shape)
    }

    /// The least type that the rules give a term.
    pub fn type_of(&self, term: &Term) -> Option<Type> {
        let require = |premise: bool| if premise { Some(()) } else { None };
        let z = fresh();
        Some(match term {
            Term::Var(x) => Type([*x].into(), self.term(*x)?.1.clone()),
            Term::Fun(x, param, body) => {
                require(self.is_well_formed(param))?;
                let result = self.with_term(*x, param).type_of(body)?;
                Type(cv(term), Shape::Fun(z, param.clone().into(), result.rename(*x, z).into()))
            }
            Term::TypeFun(x, bound, body) => {
                require(self.is_well_formed(&Type::pure(bound.clone())))?;
                let result = self.with_type(*x, bound).type_of(body)?;
                Type(cv(term), Shape::TypeFun(z, bound.clone().into(), result.rename(*x, z).into()))
            }
            Term::Boxed(x) => Type::pure(Shape::Boxed(self.type_of(&Term::Var(*x))?.into())),
            Term::App(x, y) => {
                let Shape::Fun(z, param, result) = self.exposed(*x)? else { return None };
                require(self.is_subtype(&self.type_of(&Term::Var(*y))?, param))?;
                result.rename(*z, *y)
            }
            Term::TypeApp(x, shape) => {
                let Shape::TypeFun(z, bound, result) = self.exposed(*x)? else { return None };
                require(self.is_well_formed(&Type::pure(shape.clone())) && self.subshape(shape, bound, 0))?;
                result.replace(*z, &Replacement::Shape(shape), Direction::Up)
            }
            Term::Unbox(key, x) => {
                let Shape::Boxed(content) = self.exposed(*x)? else { return None };
                require(key.iter().all(|&name| self.term(name).is_some()) && self.subcaptures(&content.0, key))?;
                Type(key.clone(), content.1.clone())
            }
            Term::Let(x, value, body) => {
                let bound = self.type_of(value)?;
                let inner = self.with_term(*x, &bound);
                let result = inner.type_of(body)?;
                let avoiding = result.replace(*x, &Replacement::Sets(&bound.0, &Set::new()), Direction::Up);
                assert!(
                    inner.is_subtype(&result, &avoiding) && self.is_well_formed(&avoiding),
                    "(sub) gives no {avoiding}"
                );
                avoiding
            }
        })
    }
}

pub fn cv(term: &Term) -> Set {
    let without = |x: &Name, body: &Term| &cv(body) - &Set::from([*x]);
    match term {
        Term::Var(x) | Term::TypeApp(x, _) => [*x].into(),
        Term::Fun(x, _, body) => without(x, body),
        Term::TypeFun(_, _, body) => cv(body),
        Term::Boxed(_) => Set::new(),
        Term::App(x, y) => [*x, *y].into(),
        Term::Unbox(key, x) => key | &[*x].into(),
        Term::Let(x, value, body) => {
            let (is_value, uses) = (matches!(**value, Term::Fun(..) | Term::TypeFun(..) | Term::Boxed(_)), cv(body));
            if is_value && !uses.contains(x) { uses } else { &cv(value) | &(&uses - &Set::from([*x])) }
        }
    }
}

pub fn type_of_file(file: &File) -> Option<Type> {
    let closed = Context::default();
    let fits = |(_, shape, value): &(Name, Shape, Term)| {
        closed.type_of(value).is_some_and(|ty| closed.is_subtype(&ty, &Type([ROOT].into(), shape.clone())))
    };
    if file.platform.iter().all(fits) { Context::of_platform(file).type_of(&file.body) } else { None }
}

/// A value, with the platform name that it has, if any.
#[derive(Clone)]
struct Closure<'a>(Option<Name>, &'a Term, Rc<Environment<'a>>);
type Environment<'a> = HashMap<Name, Closure<'a>>;

/// The platform capabilities that a well-typed file applies, in order, by big steps over environments.
pub fn used(file: &File) -> Vec<Name> {
    let platform = file.platform.iter().map(|(x, _, value)| (*x, Closure(Some(*x), value, Default::default())));
    let mut used = Vec::new();
    evaluate(&file.body, platform.collect(), &mut used);
    used
}

fn evaluate<'a>(term: &'a Term, mut environment: Environment<'a>, used: &mut Vec<Name>) -> Closure<'a> {
    match term {
        Term::Var(x) => environment[x].clone(),
        Term::Fun(..) | Term::TypeFun(..) | Term::Boxed(_) => Closure(None, term, environment.into()),
        Term::Let(x, value, body) => {
            environment.insert(*x, evaluate(value, environment.clone(), used));
            evaluate(body, environment, used)
        }
        Term::App(x, _) | Term::TypeApp(x, _) | Term::Unbox(_, x) => {
            let Closure(capability, value, captured) = environment[x].clone();
            let mut inner = (*captured).clone();
            used.extend(capability);
            match (term, value) {
                (Term::App(_, y), Term::Fun(z, _, body)) => {
                    inner.insert(*z, environment[y].clone());
                    evaluate(body, inner, used)
                }
                (Term::TypeApp(..), Term::TypeFun(_, _, body)) => evaluate(body, inner, used),
                (Term::Unbox(..), Term::Boxed(y)) => inner[y].clone(),
                _ => panic!("the well-typed term {term} is stuck"),
            }
        }
    }
}
