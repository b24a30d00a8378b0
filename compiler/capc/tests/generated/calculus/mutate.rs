//! Makes small changes to a term that keep its names in scope, and often make it ill typed.

use super::syntax::{File, Name, ROOT, Set, Shape, Term, Type};
use fastrand::Rng;
use std::rc::Rc;

pub fn mutant(rng: &mut Rng, file: &File) -> File {
    let scope = file.platform.iter().map(|(x, ..)| *x).collect();
    let mut mutator = Mutator { rng, scope, sites: 0, chosen: usize::MAX };
    let mut mutant = file.clone();
    // The first walk changes nothing, and counts the sites.
    while mutant == *file {
        mutator.sites = 0;
        mutator.term(&mut mutant.body);
        mutator.chosen = mutator.rng.usize(..mutator.sites);
    }
    mutant
}

struct Mutator<'a> {
    rng: &'a mut Rng,
    scope: Vec<Name>,
    sites: usize,
    chosen: usize,
}

impl Mutator<'_> {
    fn is_chosen(&mut self) -> bool {
        self.sites += 1;
        self.sites - 1 == self.chosen
    }

    fn any_var(&mut self) -> Name {
        self.scope[self.rng.usize(..self.scope.len())]
    }

    fn under(&mut self, x: Name, walk: impl FnOnce(&mut Self)) {
        self.scope.push(x);
        walk(self);
        self.scope.pop();
    }

    fn var(&mut self, x: &mut Name) {
        if self.is_chosen() {
            *x = self.any_var();
        }
    }

    fn set(&mut self, set: &mut Set) {
        if self.is_chosen() {
            let member = self.rng.choice(set.iter().copied());
            set.retain(|&x| Some(x) != member);
        }
        if self.is_chosen() {
            set.insert(if self.rng.bool() { ROOT } else { self.any_var() });
        }
    }

    fn ty(&mut self, Type(set, shape): &mut Type) {
        self.set(set);
        self.shape(shape);
    }

    fn shape(&mut self, shape: &mut Shape) {
        match shape {
            _ if self.is_chosen() => {
                *shape = if self.rng.bool() { Shape::Top } else { Shape::Boxed(Type::pure(shape.clone()).into()) }
            }
            Shape::Top | Shape::Var(_) => {}
            Shape::Boxed(content) => self.ty(Rc::make_mut(content)),
            Shape::Fun(x, param, result) => {
                self.ty(Rc::make_mut(param));
                self.under(*x, |mutator| mutator.ty(Rc::make_mut(result)));
            }
            Shape::TypeFun(_, bound, result) => {
                self.shape(Rc::make_mut(bound));
                self.ty(Rc::make_mut(result));
            }
        }
    }

    fn term(&mut self, term: &mut Term) {
        match term {
            Term::Boxed(x) | Term::Unbox(_, x) if self.is_chosen() => *term = Term::Var(*x),
            Term::Var(x) if self.is_chosen() => *term = Term::Boxed(*x),
            Term::Var(x) | Term::Boxed(x) => self.var(x),
            Term::Fun(x, param, body) => {
                self.ty(param);
                self.under(*x, |mutator| mutator.term(body));
            }
            Term::TypeFun(_, bound, body) => {
                self.shape(bound);
                self.term(body);
            }
            Term::App(x, y) => {
                self.var(x);
                self.var(y);
            }
            Term::TypeApp(x, shape) => {
                self.var(x);
                self.shape(shape);
            }
            Term::Unbox(key, x) => {
                self.set(key);
                self.var(x);
            }
            Term::Let(x, value, body) => {
                self.term(value);
                self.under(*x, |mutator| mutator.term(body));
            }
        }
    }
}
