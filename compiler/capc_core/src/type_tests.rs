//! What passing a class test shows about type arguments, which the test itself cannot see.

use crate::*;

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

    /// What finding a `class[args]` at shape `subject` says about the type variables among the subject's arguments:
    /// each with its position's variance, and the shape that the object is known to have there.
    pub fn implied_arguments(
        &self,
        subject: &Shape,
        class: ClassId,
        args: &[Shape],
    ) -> Vec<(TyVarId, Variance, Shape)> {
        let Shape::Class(known, known_args) = subject else { return Vec::new() };
        let declaration = &self.classes[class];
        let declared = declaration.ancestors.iter().find(|(ancestor, _)| ancestor == known);
        let pairs = declared.into_iter().flat_map(|(_, args)| args.iter().zip(known_args.iter()).enumerate());
        let names = |shape: &Shape, is_meant: &dyn Fn(TyVarId) -> bool| {
            shape.clone().pure().any(|part| matches!(part, Part::Shape(Shape::Var(var)) if is_meant(*var)))
        };
        // Only for an invariant parameter is the test's argument the very one that the object was made with.
        let is_exact =
            |var| declaration.type_params.iter().any(|(v, param)| param.var == var && *v == Variance::Invariant);
        // A subclass could refine a variant argument.
        let is_leaf = || self.classes.values().all(|other| other.ancestors.iter().all(|(id, _)| *id != class));
        let implied = pairs.filter_map(|(at, (given, known_arg))| {
            let (&Shape::Var(var), variance) = (known_arg, self.variance(*known, at)) else { return None };
            if matches!(given, Shape::Nothing | Shape::Var(_)) || names(given, &|param| !is_exact(param)) {
                return None;
            }
            // The object's own parameters have no name here.
            if declaration.is_named_in(given) {
                return None;
            }
            let given = Instantiate { class: declaration, args }.apply_shape(given);
            let holds = !names(&given, &|other| other == var) && (variance == Variance::Invariant || is_leaf());
            holds.then_some((var, variance, given))
        });
        implied.collect()
    }
}

impl Bounds {
    /// The bounds of a variable that `shape` conforms to, in a position of this variance.
    pub fn implied(&self, variance: Variance, shape: &Shape) -> Bounds {
        let pick = |old: &Shape, keeps| if variance == keeps { old.clone() } else { shape.clone() };
        Bounds { lower: pick(&self.lower, Variance::Contravariant), upper: pick(&self.upper, Variance::Covariant) }
    }
}
