//! Reading sets and types with the slots as they stand. Each read makes the current run depend on what it saw.

use crate::env::{Env, Role, SlotKey};
use capc_core::{
    Args, Bounds, Capture, CaptureSet, Header, Param, Place, Rewrite, SetArgument, Shape, Type, TypeParam, VarId,
};
use rustc_hash::FxHashSet;

/// Replaces by its solution each slot that the test accepts.
struct Solve<'a, F>(&'a Env, F);

impl<F: FnMut(VarId) -> bool> Rewrite for Solve<'_, F> {
    fn capture(&mut self, capture: Capture, _: Place) -> Option<CaptureSet> {
        match capture {
            Capture::Var(var) if self.0.is_slot(var) && self.1(var) => Some(self.0.captures_of(var)),
            _ => None,
        }
    }
}

/// Solves all slots, and leaves out what says nothing: pure variables, and boxes around pure types.
struct Finish<'a>(&'a Env);

impl Rewrite for Finish<'_> {
    fn capture(&mut self, capture: Capture, _: Place) -> Option<CaptureSet> {
        let Capture::Var(var) = capture else { return None };
        // Even a pure `this` says something: from outside it becomes the receiver, which may be tracked.
        if matches!(self.0[var].role, Role::This(_)) {
            return None;
        }
        let tracked = self.0.tracked(&CaptureSet::of(var));
        if tracked.contains(capture) { None } else { Some(tracked) }
    }

    fn replace(&mut self, shape: &Shape, place: Place) -> Option<Shape> {
        let Shape::Boxed(content) = shape else { return None };
        let content = self.ty(content, place).unwrap_or_else(|| (**content).clone());
        Some(if content.captures.is_empty() || content.shape.is_data() { content.shape } else { content.boxed() })
    }
}

impl Env {
    /// A variable's own capture set. If it is a slot, the current run now depends on it.
    pub fn captures_of(&self, var: VarId) -> CaptureSet {
        if let (Some(id), Some(run)) = (self.slot_id(var), self.agenda.current()) {
            self.slots.note_reader(id, run);
        }
        self[var].ty.captures.clone()
    }

    /// The solution of the slot for `key`, which is empty until the slot is made.
    pub fn solution(&self, key: SlotKey) -> CaptureSet {
        self.find_slot(key).map_or_else(CaptureSet::empty, |slot| self.captures_of(slot))
    }

    pub fn is_tracked(&self, capture: Capture) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending = Vec::new();
        let mut next = Some(capture);
        while let Some(capture) = next {
            let Capture::Var(var) = capture else { return true };
            let held = self.captures_of(var);
            // Only what is tracked ever enters a slot.
            if !held.is_empty() && (self[var].is_tracked || self.is_slot(var)) {
                return true;
            }
            if !held.is_empty() && seen.insert(var) {
                pending.extend(held.iter());
            }
            next = pending.pop();
        }
        false
    }

    pub fn is_pure(&self, ty: &Type) -> bool {
        ty.shape.is_data() || !ty.captures.iter().any(|capture| self.is_tracked(capture))
    }

    /// The set without its slots, and without variables that hold nothing.
    pub fn tracked(&self, set: &CaptureSet) -> CaptureSet {
        if set.is_empty() {
            return CaptureSet::empty();
        }
        self.solved_set(set).iter().filter(|&capture| self.is_tracked(capture)).collect()
    }

    /// The type with only what is tracked in its own set. The slots inside it stay.
    pub fn pruned(&self, ty: Type) -> Type {
        let captures = if ty.shape.is_data() { CaptureSet::empty() } else { self.tracked(&ty.captures) };
        Type::new(captures, ty.shape)
    }

    pub fn solved_set(&self, set: &CaptureSet) -> CaptureSet {
        Solve(self, |_| true).apply_set(set)
    }

    /// The type as it stands, for a use that may make only its shared slots grow.
    pub fn solved(&self, ty: &Type) -> Type {
        Solve(self, |slot| !self.is_shared(slot)).apply(ty)
    }

    /// The type with those slots solved that hold one of the variables, so that a substitution can see them.
    pub fn solved_where(&self, ty: &Type, mut is_wanted: impl FnMut(VarId) -> bool) -> Type {
        Solve(self, |slot| self.captures_of(slot).vars().any(&mut is_wanted)).apply(ty)
    }

    /// The type as Core writes it.
    pub fn finished(&self, ty: &Type) -> Type {
        let ty = Finish(self).apply(ty);
        if ty.shape.is_data() { ty.shape.pure() } else { ty }
    }

    pub fn finished_shape(&self, shape: &Shape) -> Shape {
        Finish(self).apply_shape(shape)
    }

    pub fn finished_args(&self, args: Args) -> Args {
        Args { types: args.types.iter().map(|arg| self.finished_shape(arg)).collect(), values: args.values }
    }

    pub fn finished_type_param(&self, param: &TypeParam) -> TypeParam {
        TypeParam { bounds: Finish(self).apply_bounds(&self.marked_if_used(param).bounds), ..*param }
    }

    /// The parameter, with the mark `use` if it is a set that its function has been found to use.
    pub fn marked_if_used(&self, param: &TypeParam) -> TypeParam {
        match (param.set, param.bounds.as_set()) {
            (Some(set), Some(bound)) if !self.solution(SlotKey::SetUsed(set)).is_empty() => {
                TypeParam { bounds: Bounds::of_set(SetArgument { is_used: true, ..bound.clone() }), ..*param }
            }
            _ => param.clone(),
        }
    }

    pub fn finished_param(&self, param: &Param) -> Param {
        Param { var: param.var, ty: self.finished(&param.ty) }
    }

    pub fn finished_header(&self, header: &Header) -> Header {
        Header {
            type_params: header.type_params.iter().map(|param| self.finished_type_param(param)).collect(),
            params: header.params.iter().map(|param| self.finished_param(param)).collect(),
        }
    }

    /// The least cover of `set` whose variables all pass `keep`.
    pub fn widened(&self, set: &CaptureSet, keep: impl Fn(VarId) -> bool) -> CaptureSet {
        let (mut seen, mut kept) = (FxHashSet::default(), Vec::new());
        let mut pending: Vec<Capture> = set.iter().collect();
        while let Some(capture) = pending.pop() {
            match capture {
                _ if !seen.insert(capture) => {}
                Capture::Var(var) if self.is_slot(var) || !keep(var) => pending.extend(self.captures_of(var).iter()),
                _ if self.is_tracked(capture) => kept.push(capture),
                _ => {}
            }
        }
        kept.into_iter().collect()
    }
}
