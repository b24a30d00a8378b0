//! What passing a class test shows about type arguments, which the test itself cannot see.

use crate::refine::{Fact, Side};
use crate::{
    Bounds, Capture, CaptureSet, ClassId, Instantiate, Part, Program, Rewrite, Shape, TyVarId, Type, TypeParam,
    Variance,
};

impl Program {
    /// Lower and upper bounds, weakest first, of type argument `index` of any `class` instance that has shape `subject`.
    pub fn known_bounds(&self, subject: &Shape, class: ClassId, index: usize) -> (Vec<Shape>, Vec<Shape>) {
        let (mut lowers, mut uppers) = (vec![Shape::Nothing], vec![Shape::Top]);
        let declaration = &self.classes[class];
        let param = &declaration.type_params[index].1;
        if param.set.is_some() {
            uppers[0] = Shape::set(CaptureSet::root());
        }
        let is_own_set = |var| declaration.type_params.iter().any(|(_, param)| param.set == Some(var));
        let varies = |part: Part| match part {
            Part::Shape(shape) => matches!(shape, Shape::Var(_)),
            Part::Capture(capture) => matches!(capture, Capture::Var(var) if is_own_set(var)),
        };
        if !param.bounds.upper.clone().pure().any(varies) {
            uppers.push(param.bounds.upper.clone());
        }
        if let Shape::Class(known, known_args) = subject
            && let Some(inherited) = self.base_args(class, &declaration.own_args(), *known)
        {
            let passed_on = inherited.iter().enumerate().filter(|(_, arg)| **arg == param.as_argument());
            for (at, _) in passed_on {
                let variance = self.variance(*known, at);
                if variance != Variance::Covariant {
                    lowers.push(known_args[at].clone());
                }
                if variance != Variance::Contravariant {
                    uppers.push(known_args[at].clone());
                }
            }
        }
        (lowers, uppers)
    }

    /// Whether type parameter `index` stands inside an argument that `class` gives the subject's class, as in
    /// `extends Reply[List[E]]`. Only an unknown can then carry what the subject's type says about it.
    pub fn is_nested_in_ancestor(&self, subject: &Shape, class: ClassId, index: usize) -> bool {
        let (declaration, Shape::Class(known, _)) = (&self.classes[class], subject) else { return false };
        let var = declaration.type_params[index].1.var;
        let mut args =
            declaration.ancestors.iter().filter(|(ancestor, _)| ancestor == known).flat_map(|(_, args)| args.iter());
        args.any(|arg| *arg != Shape::Var(var) && arg.mentions(var))
    }

    /// What finding a `class[args]` at shape `subject` shows. A test's `unknowns` are the object's own arguments.
    pub fn facts_of_test(
        &self,
        subject: &Shape,
        class: ClassId,
        args: &[Shape],
        unknowns: &[TypeParam],
    ) -> Vec<Fact<Shape>> {
        let declaration = &self.classes[class];
        // For a variant parameter, any other argument is only a bound on the one that the object was made with.
        let inexact: Vec<_> = declaration
            .type_params
            .iter()
            .zip(args)
            .filter(|((variance, _), arg)| {
                *variance != Variance::Invariant && unknowns.iter().all(|unknown| unknown.as_argument() != **arg)
            })
            .map(|((_, param), _)| param)
            .collect();
        let is_inexact = |part: Part| {
            inexact.iter().any(|param| match part {
                Part::Shape(shape) => *shape == Shape::Var(param.var),
                Part::Capture(capture) => param.set.is_some_and(|set| capture == Capture::Var(set)),
            })
        };
        // The object's own parameters have no name here.
        let exactly = |shape: &Shape| {
            if *shape == Shape::Nothing || shape.clone().pure().any(is_inexact) || declaration.is_named_in(shape) {
                return None;
            }
            Some(Instantiate { class: declaration, args }.apply_shape(shape))
        };
        let mut facts = Vec::new();
        if let Shape::Class(known, known_args) = subject
            && let Some((_, declared)) = declaration.ancestors.iter().find(|(ancestor, _)| ancestor == known)
        {
            for (at, (declared, known_arg)) in declared.iter().zip(known_args.iter()).enumerate() {
                if let Some(own) = exactly(declared)
                    && own != *known_arg
                    && !self.may_be_refined(class, *known, at, declared)
                {
                    facts.push((own, self.variance(*known, at), known_arg.clone()));
                }
            }
        }
        for (_, param) in
            declaration.type_params.iter().filter(|(_, param)| param.set.is_none() && param.bounds != Bounds::default())
        {
            for (variance, bound) in
                [(Variance::Covariant, &param.bounds.upper), (Variance::Contravariant, &param.bounds.lower)]
            {
                facts.extend(
                    exactly(&Shape::Var(param.var)).zip(exactly(bound)).map(|(own, bound)| (own, variance, bound)),
                );
            }
        }
        facts
    }

    /// Whether a subclass of `class` gives `ancestor` another argument than the `declared` one.
    fn may_be_refined(&self, class: ClassId, ancestor: ClassId, index: usize, declared: &Shape) -> bool {
        self.refinement(ancestor, index, declared) != Variance::Invariant
            && self.classes.values().any(|other| {
                let args_for = |wanted| other.ancestors.iter().find(|(id, _)| *id == wanted).map(|(_, args)| args);
                args_for(class).is_some_and(|args| {
                    let inherited = Instantiate { class: &self.classes[class], args }.apply_shape(declared);
                    args_for(ancestor).and_then(|listed| listed.get(index)) != Some(&inherited)
                })
            })
    }

    /// What `sub <: sup` requires of their parts. It says nothing of capture sets, so boxes are looked through.
    pub fn parts_of_subtyping(&self, sub: &Shape, sup: &Shape) -> Vec<Fact<Shape>> {
        match (sub, sup) {
            (Shape::Boxed(content), _) => self.parts_of_subtyping(&content.shape, sup),
            (_, Shape::Boxed(content)) => self.parts_of_subtyping(sub, &content.shape),
            (Shape::Class(class, args), Shape::Class(ancestor, expected)) => {
                let found = self.base_args(*class, args, *ancestor).unwrap_or_default();
                // The object's own parameters have no name here.
                let pairs = found
                    .iter()
                    .zip(expected.iter())
                    .enumerate()
                    .filter(|(_, (a, _))| !self.classes[*class].is_named_in(a));
                pairs.map(|(at, (a, b))| (a.clone(), self.variance(*ancestor, at), b.clone())).collect()
            }
            (Shape::Builtin(a, Some(found)), Shape::Builtin(b, Some(expected))) if a == b => {
                vec![((**found).clone(), a.parameter().unwrap_or_default(), (**expected).clone())]
            }
            (Shape::Function(f), Shape::Function(g))
                if f.params.len() == g.params.len() && f.type_params.len() + g.type_params.len() == 0 =>
            {
                let params = f.params.iter().zip(&g.params).map(|((_, a), (_, b))| (a, Variance::Contravariant, b));
                let is_dependent =
                    |ty: &Type| ty.any(|part| matches!(part, Part::Capture(Capture::Bound(_) | Capture::BoundSet(_))));
                let parts = params
                    .chain([(&f.result, Variance::Covariant, &g.result)])
                    .filter(|(a, _, b)| !is_dependent(a) && !is_dependent(b));
                parts.map(|(a, variance, b)| (a.shape.clone(), variance, b.shape.clone())).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Shape {
    pub fn mentions(&self, var: TyVarId) -> bool {
        self.clone().pure().any(|part| matches!(part, Part::Shape(Shape::Var(other)) if *other == var))
    }
}

impl Bounds {
    pub fn side(&self, side: Side) -> &Shape {
        if side == Side::Lower { &self.lower } else { &self.upper }
    }

    pub fn with(&self, side: Side, bound: Shape) -> Bounds {
        match side {
            Side::Lower => Bounds { lower: bound, upper: self.upper.clone() },
            Side::Upper => Bounds { lower: self.lower.clone(), upper: bound },
        }
    }
}
