//! Subcapturing and subtyping. (trans) is built into the other rules.

use crate::context::Kernel;
use crate::refusal::Verdict;
use capc_core::{
    Bounds, Builtin, Capture, CaptureSet, EntityRef, Instance, NoInstance, Open, Rewrite, SetArgument, Shape,
    Signature, TyVarId, Type, TypeParam, VarId, Variance,
};
use capc_span::codes::OUT_OF_FUEL;
use std::collections::HashSet;

/// Subtyping with bounded quantification is undecidable, so each question gets this many steps, this deep.
const FUEL: u32 = 100_000;
const MAX_DEPTH: u32 = 2_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Mismatch {
    Shape,
    Captures,
    Fuel,
}

type Answer = Result<(), Mismatch>;

/// Tries the second way if the first fails, and keeps the first one's complaint.
fn either(first: Answer, second: impl FnOnce() -> Answer) -> Answer {
    match first {
        Ok(()) | Err(Mismatch::Fuel) => first,
        Err(complaint) => second().map_err(|other| if other == Mismatch::Shape { complaint } else { other }),
    }
}

impl Kernel<'_> {
    /// (sc-set): the first element of `set` that `cover` does not account for.
    pub fn sc_set(&self, set: &CaptureSet, cover: &CaptureSet) -> Result<(), Capture> {
        if cover.has_root() || set.iter().all(|capture| self.is_untracked(capture) || cover.contains(capture)) {
            return Ok(());
        }
        let mut covered = self.sc_this(cover);
        set.iter().try_for_each(|capture| if self.sc_var(capture, &mut covered) { Ok(()) } else { Err(capture) })
    }

    /// (sc-elem), and (sc-this): an object accounts for what its class is charged with.
    fn sc_this(&self, cover: &CaptureSet) -> HashSet<Capture> {
        let mut covered = HashSet::new();
        let mut pending: Vec<Capture> = cover.iter().collect();
        while let Some(capture) = pending.pop() {
            if covered.insert(capture)
                && let Capture::Var(var) = capture
                && let Some(class) = self.class_of_this[var]
            {
                pending.extend(self.program.classes[class].charges());
            }
        }
        covered
    }

    /// (sc-var): every chain of capture sets from here meets `covered` before it reaches `*`. Recursive defs make
    /// cycles, which add nothing, so a variable counts as covered while it is being looked at.
    fn sc_var(&self, capture: Capture, covered: &mut HashSet<Capture>) -> bool {
        let mut pending = vec![capture];
        while let Some(capture) = pending.pop() {
            if !self.is_untracked(capture) && covered.insert(capture) {
                let Capture::Var(var) = capture else { return false };
                pending.extend(self.var_types[var].captures.iter());
            }
        }
        true
    }

    pub fn covers(&self, what: &str, set: &CaptureSet, cover: &CaptureSet) -> Verdict {
        self.sc_set(set, cover).or_else(|capture| self.not_covered(what, capture, cover))
    }

    pub fn is_pure(&self, ty: &Type) -> bool {
        ty.shape.is_data() || self.sc_set(&ty.captures, &CaptureSet::empty()).is_ok()
    }

    /// (sub)
    pub fn conforms(&mut self, found: &Type, expected: &Type) -> Verdict {
        (self.fuel, self.depth, self.fresh) = (FUEL, 0, 0);
        self.capt(found, expected).or_else(|mismatch| self.mismatch(mismatch, found, expected))
    }

    pub fn shape_conforms(&mut self, found: &Shape, expected: &Shape) -> Verdict {
        self.conforms(&found.clone().pure(), &expected.clone().pure())
    }

    /// (capt)
    fn capt(&mut self, found: &Type, expected: &Type) -> Answer {
        self.subshape(&found.shape, &expected.shape)?;
        if found.shape.is_data() {
            return Ok(());
        }
        self.sc_set(&found.captures, &expected.captures).map_err(|_| Mismatch::Captures)
    }

    fn subshape(&mut self, found: &Shape, expected: &Shape) -> Answer {
        if self.fuel == 0 || self.depth == MAX_DEPTH {
            return Err(Mismatch::Fuel);
        }
        self.fuel -= 1;
        self.depth += 1;
        let answer = match (found, expected) {
            // (top), and its mirror image
            (_, Shape::Top) | (Shape::Nothing, _) => Ok(()),
            // (refl)
            _ if found == expected => Ok(()),
            (Shape::Boxed(content), _) if self.extended && self.is_pure(content) => {
                self.subshape(&content.shape, expected)
            }
            _ => either(self.by_found(found, expected), || self.by_expected(found, expected)),
        };
        self.depth -= 1;
        answer
    }

    fn by_found(&mut self, found: &Shape, expected: &Shape) -> Answer {
        match (found, expected) {
            (Shape::Var(var), _) => self.tvar(*var, expected),
            (Shape::Boxed(found), Shape::Boxed(expected)) => self.boxed(found, expected),
            (Shape::Boxed(content), _) if self.extended => {
                self.subshape(&content.shape, expected).and(Err(Mismatch::Captures))
            }
            (Shape::Function(found), Shape::Function(expected)) => self.fun(found, expected),
            (Shape::Class(class, args), Shape::Class(ancestor, expected)) => {
                let found = match Instance::any(self.program, *class, args.clone()).as_ancestor(*ancestor) {
                    Ok(instance) => instance.args,
                    Err(NoInstance::Unrelated) => return Err(Mismatch::Shape),
                    Err(NoInstance::Unnamed(_)) => return Err(Mismatch::Captures),
                };
                let mut pairs = found.iter().zip(expected.iter()).enumerate();
                pairs.try_for_each(|(index, (a, b))| self.argument(self.program.variance(*ancestor, index), a, b))
            }
            (Shape::Set(found), Shape::Set(expected)) => self.set_argument(found, expected),
            (Shape::Builtin(a, Some(found)), Shape::Builtin(b, Some(expected))) if a == b => {
                self.argument(a.parameter().unwrap_or_default(), found, expected)
            }
            (Shape::Builtin(builtin, _), Shape::Builtin(Builtin::AnyRef, _)) if builtin.is_reference() => Ok(()),
            (Shape::Class(..) | Shape::Function(_), Shape::Builtin(Builtin::AnyRef | Builtin::Matchable, _))
            | (Shape::Builtin(..), Shape::Builtin(Builtin::Matchable, _)) => Ok(()),
            _ => Err(Mismatch::Shape),
        }
    }

    /// Lower bounds, and (pure-box): a box whose content is pure is that content.
    fn by_expected(&mut self, found: &Shape, expected: &Shape) -> Answer {
        match expected {
            Shape::Var(var) if self.bounds[*var].lower != Shape::Nothing => {
                self.subshape(found, &self.bounds[*var].lower.clone())
            }
            // Two boxes have met in `boxed` already, unless the expected one holds a further box.
            Shape::Boxed(content)
                if self.extended
                    && (!matches!(found, Shape::Boxed(_))
                        || matches!(content.shape, Shape::Boxed(_) | Shape::Var(_) | Shape::Top)) =>
            {
                self.subshape(found, &content.shape)
            }
            _ => Err(Mismatch::Shape),
        }
    }

    /// (tvar)
    fn tvar(&mut self, var: TyVarId, expected: &Shape) -> Answer {
        self.subshape(&self.bounds[var].upper.clone(), expected)
    }

    /// (boxed)
    fn boxed(&mut self, found: &Type, expected: &Type) -> Answer {
        self.capt(found, expected)
    }

    /// (set-sub): a set that the caller is charged with will do where none is asked for, but not the other way round.
    fn set_argument(&self, found: &SetArgument, expected: &SetArgument) -> Answer {
        let is_charged = found.is_used || !expected.is_used;
        if is_charged && self.sc_set(&found.captures, &expected.captures).is_ok() {
            Ok(())
        } else {
            Err(Mismatch::Captures)
        }
    }

    fn argument(&mut self, variance: Variance, found: &Shape, expected: &Shape) -> Answer {
        if variance != Variance::Contravariant {
            self.subshape(found, expected)?;
        }
        if variance != Variance::Covariant {
            self.subshape(expected, found)?;
        }
        Ok(())
    }

    /// (fun), after (tfun) has dealt with the type parameters.
    fn fun(&mut self, found: &Signature, expected: &Signature) -> Answer {
        if found.params.len() != expected.params.len() {
            return Err(Mismatch::Shape);
        }
        let types = self.tfun(found, expected)?;
        let mut values = Vec::new();
        for ((_, found), (_, expected)) in found.params.iter().zip(&expected.params) {
            let mut open = Open { types: &types, values: &values };
            let (found, expected) = (self.opened(&mut open, found)?, self.opened(&mut open, expected)?);
            self.capt(&expected, &found)?;
            let var = self.fresh_var();
            self.assume(var, expected);
            values.push(var);
        }
        let mut open = Open { types: &types, values: &values };
        let (found, expected) = (self.opened(&mut open, &found.result)?, self.opened(&mut open, &expected.result)?);
        self.capt(&found, &expected)
    }

    /// (tfun): compares the bounds, and gives variables that have the expected ones.
    fn tfun(&mut self, found: &Signature, expected: &Signature) -> Result<Vec<Shape>, Mismatch> {
        let is_set = |(_, bounds): &(_, Bounds)| bounds.as_set().is_some();
        if !found.type_params.iter().map(is_set).eq(expected.type_params.iter().map(is_set)) {
            return Err(Mismatch::Shape);
        }
        let mut params = Vec::new();
        for param in &expected.type_params {
            let var = TyVarId::new(self.program.type_vars.len() + self.next_fresh());
            let set = if is_set(param) { Some(self.fresh_var()) } else { None };
            params.push(TypeParam { var, bounds: Bounds::default(), set });
        }
        let types: Vec<Shape> = params.iter().map(TypeParam::as_argument).collect();
        let mut open = Open { types: &types, values: &[] };
        for (param, (_, bounds)) in params.iter().zip(&expected.type_params) {
            let bounds = open.apply_bounds(bounds);
            if let (Some(set), Some(bound)) = (param.set, bounds.as_set()) {
                self.assume(set, Type::new(bound.captures.clone(), Shape::Top));
            }
            self.bounds[param.var] = bounds;
        }
        for (param, (_, bounds)) in params.iter().zip(&found.type_params) {
            let (found, expected) = (open.apply_bounds(bounds), self.bounds[param.var].clone());
            self.subshape(&expected.upper, &found.upper)?;
            self.subshape(&found.lower, &expected.lower)?;
        }
        Ok(types)
    }

    /// Opening takes time in the size of the type, so it is paid for.
    fn opened(&mut self, open: &mut Open, ty: &Type) -> Result<Type, Mismatch> {
        let mut size = 0;
        ty.visit(None, |_, _| size += 1);
        self.fuel = self.fuel.checked_sub(size / 64).ok_or(Mismatch::Fuel)?;
        Ok(open.apply(ty))
    }

    fn fresh_var(&mut self) -> VarId {
        VarId::new(self.program.vars.len() + self.next_fresh())
    }

    fn next_fresh(&mut self) -> usize {
        self.fresh += 1;
        self.fresh - 1
    }

    /// The nearest supershape that is neither a type variable nor, in the extension, a box with pure content.
    pub fn expose(&self, shape: &Shape) -> Verdict<Shape> {
        let mut shape = shape;
        for _ in 0..FUEL {
            shape = match shape {
                Shape::Var(var) => &self.bounds[*var].upper,
                Shape::Boxed(content) if self.extended && self.is_pure(content) => &content.shape,
                _ => return Ok(shape.clone()),
            };
        }
        self.refuse(OUT_OF_FUEL, "a type variable is bounded by itself")
    }
}
