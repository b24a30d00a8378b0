//! Matching. A run-time test sees an object's class, but neither its type arguments nor what it captures.

use crate::context::Kernel;
use crate::refusal::Verdict;
use capc_core::refine::{self, Fact, Refinable, Side};
use capc_core::{
    Bounds, Capture, CaptureSet, Case, ClassId, Part, Shape, Step, Test, TyVarId, Type, TypeParam, Universal, VarId,
    Variance,
};
use capc_span::codes::CORE_UNKNOWABLE;

impl Kernel<'_> {
    /// (match)
    pub fn match_(&mut self, scrutinee: VarId, ty: &Type, cases: &[Case]) -> Verdict<Type> {
        self.var(scrutinee)?;
        self.wf(ty)?;
        for case in cases {
            self.in_block(|kernel| {
                kernel.steps(&case.steps)?;
                kernel.block_conforms(&case.body, ty)
            })?;
        }
        Ok(ty.clone())
    }

    fn steps(&mut self, steps: &[Step]) -> Verdict {
        steps.iter().try_for_each(|step| match step {
            Step::Do(stmt) => self.stmt(stmt),
            Step::Equals(var, _, span) => {
                self.span = *span;
                self.var(*var).map(drop)
            }
            Step::Test(test) => self.test(test),
            Step::Any(rows) => rows.iter().try_for_each(|row| self.in_block(|kernel| kernel.steps(row))),
        })
    }

    /// (test): the bound name keeps the subject's capture set.
    fn test(&mut self, test: &Test) -> Verdict {
        self.span = test.span;
        let subject = self.expose(&self.var(test.subject)?.shape)?;
        self.bind_type_params(&test.unknowns)?;
        self.wf_shape(&test.shape)?;
        let (class, args) = match &test.shape {
            Shape::Builtin(builtin, _) if builtin.is_value() && test.unknowns.is_empty() => {
                return self.bind(test.var, test.shape.clone().pure());
            }
            Shape::Class(class, args) => (*class, args),
            _ => return self.refuse(CORE_UNKNOWABLE, "only a class or a built-in value type can be tested for"),
        };
        self.test_arguments(&subject, (class, args), &test.unknowns)?;
        // (test-refines): a `Number extends Term[Int]` found at `Term[X]` shows that `X` is `Int`, until the case ends.
        let facts = self.program.facts_of_test(&subject, class, args, &test.unknowns);
        if !facts.is_empty() {
            self.refining_tests.push((subject.clone(), test.clone(), facts.len()));
        }
        refine::assume(self, facts);
        if matches!(subject, Shape::Top | Shape::Boxed(_)) {
            let ty = self.test_box(class, &test.shape)?;
            return self.bind(test.var, ty);
        }
        if self.home[class] != 0 {
            self.local_tests.push((class, test.span));
            if !matches!(subject, Shape::Class(known, _) if self.home[known] == self.home[class]) {
                self.mixed_runs.insert(self.home[class]);
            }
        }
        self.bind(test.var, Type::new(CaptureSet::of(test.subject), test.shape.clone()))
    }

    /// (local classes): each run of a block makes classes of its own, whose members' types name that run's variables.
    /// A subject of a class from the same block is from this run, unless some test has let in an object from another.
    pub fn local_tests_are_safe(&mut self) -> Verdict {
        for (class, span) in std::mem::take(&mut self.local_tests) {
            let home = |class| Some(self.home[class]).filter(|&block| block != 0);
            if self.mixed_runs.contains(&self.home[class]) && !self.program.is_closed(class, home) {
                self.span = span;
                return self.refuse(CORE_UNKNOWABLE, "the object may be from another run of this local class's block");
            }
        }
        Ok(())
    }

    /// (test-box): a box may be searched for a class that is the same in every scope, and whose instances retain
    /// nothing.
    fn test_box(&self, class: ClassId, shape: &Shape) -> Verdict<Type> {
        let this = &self.var_types[self.program.classes[class].this];
        if self.home[class] == 0 && self.is_pure(this) {
            Ok(shape.clone().pure())
        } else {
            self.test_in_equals(class, shape)
        }
    }

    /// (test-equals): `equals` may look for its own class inside a box, and what it finds stays boxed for good.
    fn test_in_equals(&self, class: ClassId, shape: &Shape) -> Verdict<Type> {
        let method = self.permits.universal.map(|method| &self.program.methods[method]);
        if !method.is_some_and(|method| method.owner == class && method.universal() == Some(Universal::Equals)) {
            return self
                .refuse(CORE_UNKNOWABLE, "a value that may be a box can be tested only for a pure, top-level class");
        }
        Ok(Type::new(CaptureSet::root(), shape.clone()).boxed().pure())
    }

    /// Whatever arguments the object was made with, it must be an instance of `class[args]`.
    fn test_arguments(
        &mut self,
        subject: &Shape,
        (class, args): (ClassId, &[Shape]),
        unknowns: &[TypeParam],
    ) -> Verdict {
        let mut unused: Vec<&TypeParam> = unknowns.iter().collect();
        for (index, arg) in args.iter().enumerate() {
            let (lowers, uppers) = self.program.known_bounds(subject, class, index);
            let claim = match unused.iter().position(|unknown| unknown.as_argument() == *arg) {
                Some(at) => unused.swap_remove(at).bounds.clone(),
                None => match self.program.variance(class, index) {
                    Variance::Covariant => Bounds { upper: arg.clone(), ..Bounds::default() },
                    Variance::Contravariant => Bounds { lower: arg.clone(), ..Bounds::default() },
                    Variance::Invariant => Bounds { lower: arg.clone(), upper: arg.clone() },
                },
            };
            // A claim that names an unknown could be "proved" from that unknown's own bounds.
            let is_unknown = |part: Part| match part {
                Part::Shape(Shape::Var(var)) => unknowns.iter().any(|unknown| unknown.var == *var),
                Part::Capture(Capture::Var(var)) => unknowns.iter().any(|unknown| unknown.set == Some(var)),
                _ => false,
            };
            let follows = ![&claim.lower, &claim.upper].iter().any(|bound| (*bound).clone().pure().any(is_unknown))
                && lowers.iter().any(|lower| self.shape_conforms(&claim.lower, lower).is_ok())
                && uppers.iter().any(|upper| self.shape_conforms(upper, &claim.upper).is_ok());
            if !follows {
                return self.refuse(CORE_UNKNOWABLE, "the subject's type does not fix this type argument");
            }
        }
        self.require(unused.is_empty(), "each unknown stands for one type argument")
    }
}

impl Refinable for Kernel<'_> {
    type Ty = Shape;

    fn variable(&self, shape: &Shape) -> Option<TyVarId> {
        if let Shape::Var(var) = shape { Some(*var) } else { None }
    }

    fn bound(&self, var: TyVarId, side: Side) -> Shape {
        self.bounds[var].side(side).clone()
    }

    fn set_bound(&mut self, var: TyVarId, side: Side, bound: Shape) {
        self.refine(var, self.bounds[var].with(side, bound));
    }

    fn is_subtype(&mut self, sub: &Shape, sup: &Shape) -> bool {
        self.shape_conforms(sub, sup).is_ok()
    }

    fn mentions(&self, shape: &Shape, var: TyVarId) -> bool {
        shape.mentions(var)
    }

    fn parts(&mut self, sub: &Shape, sup: &Shape) -> Vec<Fact<Shape>> {
        self.program.parts_of_subtyping(sub, sup)
    }
}
