//! Subtyping as the kernel has it, except that a slot on the right grows to fit.

use crate::elaborator::Elaborator;
use crate::env::{Site, Uncovered};
use capc_core::{
    Builtin, Capture, CaptureSet, Instance, Name, NoInstance, Open, Rewrite, Shape, Signature, Type, TypeParam,
    Variance,
};

const FUEL: u32 = 50_000;
const MAX_DEPTH: u32 = 1_500;

pub(crate) enum Failure {
    /// `outermost` tells a value that captures too much from a type whose parts disagree.
    Captures {
        uncovered: Uncovered,
        outermost: bool,
    },
    Shape,
    Fuel,
}

type Answer = Result<(), Failure>;

struct Comparison<'a, 't> {
    elaborator: &'a mut Elaborator<'t>,
    site: &'a Site,
    depth: u32,
    fuel: u32,
}

impl Elaborator<'_> {
    pub fn subtype(&mut self, found: &Type, expected: &Type, site: &Site) -> Answer {
        Comparison { elaborator: self, site, depth: 0, fuel: FUEL }.types(found, expected)
    }

    pub fn subshape(&mut self, found: &Shape, expected: &Shape, site: &Site) -> Answer {
        self.subargument(Variance::Covariant, found, expected, site)
    }

    pub fn subargument(&mut self, variance: Variance, found: &Shape, expected: &Shape, site: &Site) -> Answer {
        Comparison { elaborator: self, site, depth: 0, fuel: FUEL }.arguments(variance, found, expected)
    }

    /// The nearest supershape that is neither a type variable nor a box with pure content.
    pub fn expose(&self, shape: &Shape) -> Shape {
        let mut shape = shape.clone();
        for _ in 0..MAX_DEPTH {
            shape = match &shape {
                Shape::Var(var) => self.bounds[*var].upper.clone(),
                Shape::Boxed(content) if self.env.is_pure(content) => content.shape.clone(),
                _ => return shape,
            };
        }
        Shape::Top
    }

    /// Variables that stand for a signature's type parameters, and the same as arguments.
    pub fn fresh_type_params(&mut self, signature: &Signature) -> (Vec<TypeParam>, Vec<Shape>) {
        let (mut params, mut types) = (Vec::new(), Vec::new());
        for (hint, bounds) in &signature.type_params {
            // The bound of a set names only earlier sets, and that of a type is opened once all are there.
            let bounds = Open { types: &types, values: &[] }.apply_bounds(bounds);
            let param = self.fresh_param(Name { text: hint.0, ..Name::default() }, bounds);
            types.push(param.as_argument());
            params.push(param);
        }
        for (param, (_, bounds)) in params.iter_mut().zip(&signature.type_params) {
            param.bounds =
                self.bounds.declare(param.var, Open { types: &types, values: &[] }.apply_bounds(bounds)).bounds;
        }
        (params, types)
    }
}

impl Comparison<'_, '_> {
    fn types(&mut self, found: &Type, expected: &Type) -> Answer {
        self.shapes(&found.shape, &expected.shape)?;
        if found.shape.is_data() { Ok(()) } else { self.sets(&found.captures, &expected.captures) }
    }

    fn sets(&mut self, found: &CaptureSet, expected: &CaptureSet) -> Answer {
        let answer = self.elaborator.env.subcapture(found, expected, self.site);
        answer.map_err(|uncovered| Failure::Captures { uncovered, outermost: self.depth == 0 })
    }

    fn anything_in(&self, cover: &CaptureSet) -> Failure {
        Failure::Captures { uncovered: Uncovered { capture: Capture::Root, cover: cover.clone() }, outermost: false }
    }

    fn shapes(&mut self, found: &Shape, expected: &Shape) -> Answer {
        if matches!(expected, Shape::Top) || matches!(found, Shape::Nothing) || found == expected {
            return Ok(());
        }
        if self.fuel == 0 || self.depth == MAX_DEPTH {
            return Err(Failure::Fuel);
        }
        self.fuel -= 1;
        self.depth += 1;
        let answer = match self.structurally(found, expected) {
            Err(failure @ (Failure::Shape | Failure::Captures { .. })) => match self.by_expected(found, expected) {
                Err(Failure::Shape) => Err(failure),
                answer => answer,
            },
            answer => answer,
        };
        self.depth -= 1;
        answer
    }

    fn structurally(&mut self, found: &Shape, expected: &Shape) -> Answer {
        match (found, expected) {
            (Shape::Boxed(content), _) if self.elaborator.env.is_pure(content) => self.shapes(&content.shape, expected),
            (Shape::Boxed(found), Shape::Boxed(expected)) => self.types(found, expected),
            (Shape::Boxed(content), _) => self.types(content, &expected.clone().pure()),
            (Shape::Var(var), _) => self.shapes(&self.elaborator.bounds[*var].upper.clone(), expected),
            (Shape::Function(found), Shape::Function(expected)) => self.signatures(found, expected),
            (Shape::Class(class, args), Shape::Class(ancestor, expected)) => {
                let found = match Instance::any(&self.elaborator.core, *class, args.clone()).as_ancestor(*ancestor) {
                    Ok(instance) => instance.args,
                    Err(NoInstance::Unrelated) => return Err(Failure::Shape),
                    Err(NoInstance::Unnamed(_)) => return Err(self.anything_in(&CaptureSet::empty())),
                };
                (0..found.len().min(expected.len())).try_for_each(|at| {
                    self.arguments(self.elaborator.core.variance(*ancestor, at), &found[at], &expected[at])
                })
            }
            (Shape::Set(found), Shape::Set(expected)) if found.is_used || !expected.is_used => {
                self.sets(&found.captures, &expected.captures)
            }
            (Shape::Set(_), Shape::Set(expected)) => Err(self.anything_in(&expected.captures)),
            (Shape::Builtin(a, Some(found)), Shape::Builtin(b, Some(expected))) if a == b => {
                self.arguments(a.parameter().unwrap_or_default(), found, expected)
            }
            (Shape::Builtin(builtin, _), Shape::Builtin(Builtin::AnyRef, _)) if !builtin.is_reference() => {
                Err(Failure::Shape)
            }
            (Shape::Top, _) => Err(Failure::Shape),
            (_, Shape::Builtin(Builtin::AnyRef | Builtin::Matchable, _)) => Ok(()),
            _ => Err(Failure::Shape),
        }
    }

    /// Through what lies below `expected`: a lower bound, or the pure values of a box's content.
    fn by_expected(&mut self, found: &Shape, expected: &Shape) -> Answer {
        let below = match (found, expected) {
            (_, Shape::Var(var)) => self.elaborator.bounds[*var].lower.clone(),
            (Shape::Boxed(_), Shape::Boxed(content))
                if !matches!(content.shape, Shape::Boxed(_) | Shape::Var(_) | Shape::Top) =>
            {
                Shape::Nothing
            }
            (_, Shape::Boxed(content)) => content.shape.clone(),
            _ => Shape::Nothing,
        };
        if below == Shape::Nothing { Err(Failure::Shape) } else { self.shapes(found, &below) }
    }

    fn arguments(&mut self, variance: Variance, found: &Shape, expected: &Shape) -> Answer {
        match variance {
            Variance::Covariant => self.shapes(found, expected),
            Variance::Contravariant => self.shapes(expected, found),
            // Both directions run, so that each side's slots grow even if the other's cannot.
            Variance::Invariant => self.shapes(found, expected).and(self.shapes(expected, found)),
        }
    }

    fn signatures(&mut self, found: &Signature, expected: &Signature) -> Answer {
        if (found.type_params.len(), found.params.len()) != (expected.type_params.len(), expected.params.len()) {
            return Err(Failure::Shape);
        }
        let (params, types) = self.elaborator.fresh_type_params(expected);
        for ((_, bounds), param) in found.type_params.iter().zip(params) {
            let bounds = Open { types: &types, values: &[] }.apply_bounds(bounds);
            self.shapes(&param.bounds.upper, &bounds.upper)?;
            self.shapes(&bounds.lower, &param.bounds.lower)?;
        }
        let mut values = Vec::new();
        for ((_, accepted), (_, passed)) in found.params.iter().zip(&expected.params) {
            let mut open = Open { types: &types, values: &values };
            let passed = open.apply(passed);
            self.types(&passed, &open.apply(accepted))?;
            values.push(self.elaborator.temporary(passed, Site::at(self.site.span)));
        }
        self.elaborator.env.note_parameters(expected, &types, &values);
        let mut open = Open { types: &types, values: &values };
        self.types(&open.apply(&found.result), &open.apply(&expected.result))
    }
}
