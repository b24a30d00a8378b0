//! Open capture sets: reading them, growing them, and scheduling the definitions that must run again.

use crate::state::*;
use crate::trail::Link;
use capc_core::*;
use capc_span::Span;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// A slot must be the same in every run, so it is found by what in the typed tree it belongs to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum SlotKey {
    /// The address of a type, and which of its sets.
    Inside(usize, u32),
    /// The address of the type of a branching expression.
    Join(usize),
    /// The address of the def that a non-local `return` leaves.
    Returned(usize),
    DefUses(VarId),
    ClassUses(ClassId),
    ThisBound(ClassId),
}

pub(crate) struct Slot {
    key: SlotKey,
    /// It may name the variables that were in scope at this tick.
    time: u32,
    pub forbids_root: bool,
    readers: Vec<Run>,
    /// How each element came to be in it.
    pub origins: Vec<(Capture, Vec<Link>)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Run {
    unit: usize,
    number: u32,
}

/// The top-level definitions that are waiting to be elaborated.
#[derive(Default)]
pub(crate) struct Agenda {
    queue: VecDeque<usize>,
    /// The number of each unit's run to come, if it is queued, or else of its last.
    runs: Vec<u32>,
    current: Option<Run>,
}

impl Agenda {
    pub fn schedule_all(&mut self, units: usize) {
        self.queue = (0..units).collect();
        self.runs = vec![0; units];
    }

    pub fn next_unit(&mut self) -> Option<usize> {
        self.current = self.queue.pop_front().map(|unit| Run { unit, number: self.runs[unit] });
        self.current.map(|run| run.unit)
    }

    fn repeat(&mut self, run: Run) {
        if self.runs[run.unit] == run.number {
            self.runs[run.unit] += 1;
            self.queue.push_back(run.unit);
        }
    }

    /// Whether this run takes the members of local groups last to first. Capabilities flow one step a run against the
    /// order of elaboration, so the order alternates.
    pub fn runs_backwards(&self) -> bool {
        self.current.is_some_and(|run| run.number % 2 == 1)
    }

    pub fn is_first_run(&self) -> bool {
        self.current.is_some_and(|run| run.number == 0)
    }

    pub fn repeat_current(&mut self) {
        if let Some(run) = self.current {
            self.repeat(run);
        }
    }
}

/// An element of a set that its cover does not account for.
#[derive(Clone)]
pub(crate) struct Uncovered {
    pub capture: Capture,
    pub cover: CaptureSet,
}

/// Replaces slots by their solutions.
struct Solve<'a, 't> {
    elaborator: &'a mut Elaborator<'t>,
    /// Also leaves out what says nothing: pure variables, and boxes around pure types.
    tidy: bool,
}

impl Rewrite for Solve<'_, '_> {
    fn capture(&mut self, capture: Capture, _: Place) -> Option<CaptureSet> {
        let Capture::Var(var) = capture else { return None };
        // Even a pure `this` says something: from outside it becomes the receiver, which may be tracked.
        if self.tidy && !matches!(self.elaborator.vars[var].role, Role::This(_)) {
            let tracked = self.elaborator.tracked(&CaptureSet::of(var));
            return (!tracked.contains(capture)).then_some(tracked);
        }
        self.elaborator.slot_index(var).map(|_| self.elaborator.captures_of(var))
    }

    fn replace(&mut self, shape: &Shape, place: Place) -> Option<Shape> {
        let Shape::Boxed(content) = shape else { return None };
        self.tidy.then(|| {
            let content = self.ty(content, place).unwrap_or_else(|| (**content).clone());
            if content.captures.is_empty() || content.shape.is_data() { content.shape } else { content.boxed() }
        })
    }
}

impl Elaborator<'_> {
    /// The slot for `key`, which may name whatever is in scope now.
    pub fn slot(&mut self, key: SlotKey) -> VarId {
        let time = self.tick();
        let var = *self.slot_of.entry(key).or_insert_with(|| {
            let var = self.core.vars.push(Name::default());
            self.vars[var] = VarInfo { role: Role::Slot(self.slots.len()), ..VarInfo::default() };
            self.slots.push(Slot { key, time, forbids_root: false, readers: Vec::new(), origins: Vec::new() });
            var
        });
        if let Some(index) = self.slot_index(var) {
            self.slots[index].time = time;
        }
        var
    }

    pub fn slot_index(&self, var: VarId) -> Option<usize> {
        if let Role::Slot(index) = self.vars[var].role { Some(index) } else { None }
    }

    pub fn forbid_root(&mut self, set: &CaptureSet) {
        for var in set.vars() {
            if let Some(index) = self.slot_index(var) {
                self.slots[index].forbids_root = true;
            }
        }
    }

    /// A variable's own capture set. If it is a slot, the current run now depends on it.
    pub fn captures_of(&mut self, var: VarId) -> CaptureSet {
        if let (Some(index), Some(run)) = (self.slot_index(var), self.agenda.current)
            && self.slots[index].readers.last() != Some(&run)
        {
            self.slots[index].readers.push(run);
        }
        self.vars[var].ty.captures.clone()
    }

    pub fn is_tracked(&mut self, capture: Capture) -> bool {
        let mut seen = FxHashSet::default();
        let mut pending = Vec::new();
        let mut next = Some(capture);
        while let Some(capture) = next {
            let Capture::Var(var) = capture else { return true };
            let held = self.captures_of(var);
            // Only what is tracked ever enters a slot.
            if !held.is_empty() && (self.vars[var].is_tracked || self.slot_index(var).is_some()) {
                return true;
            }
            if !held.is_empty() && seen.insert(var) {
                pending.extend(held.iter());
            }
            next = pending.pop();
        }
        false
    }

    pub fn is_pure(&mut self, ty: &Type) -> bool {
        ty.shape.is_data() || !ty.captures.iter().any(|capture| self.is_tracked(capture))
    }

    /// The set without its slots, and without variables that hold nothing.
    pub fn tracked(&mut self, set: &CaptureSet) -> CaptureSet {
        if set.is_empty() {
            return CaptureSet::empty();
        }
        let solved = self.solved_set(set);
        solved.iter().filter(|&capture| self.is_tracked(capture)).collect()
    }

    pub fn pruned(&mut self, ty: Type) -> Type {
        let captures = if ty.shape.is_data() { CaptureSet::empty() } else { self.tracked(&ty.captures) };
        Type::new(captures, ty.shape)
    }

    pub fn solved_set(&mut self, set: &CaptureSet) -> CaptureSet {
        Solve { elaborator: self, tidy: false }.set(set, Place::TOP).unwrap_or_else(|| set.clone())
    }

    /// The type as it stands, for a use that may not make its slots grow.
    pub fn solved(&mut self, ty: &Type) -> Type {
        Solve { elaborator: self, tidy: false }.apply(ty)
    }

    /// The type as Core writes it.
    pub fn zonk(&mut self, ty: &Type) -> Type {
        let ty = Solve { elaborator: self, tidy: true }.apply(ty);
        if ty.shape.is_data() { ty.shape.pure() } else { ty }
    }

    pub fn zonk_shape(&mut self, shape: &Shape) -> Shape {
        Solve { elaborator: self, tidy: true }.apply_shape(shape)
    }

    pub fn zonk_type_param(&mut self, param: &TypeParam) -> TypeParam {
        TypeParam { bounds: Solve { elaborator: self, tidy: true }.apply_bounds(&param.bounds), ..*param }
    }

    pub fn zonk_param(&mut self, param: &Param) -> Param {
        Param { var: param.var, ty: self.zonk(&param.ty) }
    }

    pub fn zonk_header(&mut self, header: &Header) -> Header {
        Header {
            type_params: header.type_params.iter().map(|param| self.zonk_type_param(param)).collect(),
            params: header.params.iter().map(|param| self.zonk_param(param)).collect(),
        }
    }

    /// What `cover` accounts for directly: its elements, its slots' solutions, and what each `this` is charged with.
    pub fn reach(&mut self, cover: &CaptureSet) -> FxHashSet<Capture> {
        let mut reached = FxHashSet::default();
        let mut pending: Vec<Capture> = cover.iter().collect();
        while let Some(capture) = pending.pop() {
            let (true, Capture::Var(var)) = (reached.insert(capture), capture) else { continue };
            match self.vars[var].role {
                Role::Slot(_) => pending.extend(self.vars[var].ty.captures.iter()),
                Role::This(class) => {
                    // A failure here may turn into success when the class's uses grow.
                    self.class_uses(class);
                    pending.extend(self.core.classes[class].charges());
                }
                _ => {}
            }
        }
        reached
    }

    /// Whether every chain of capture sets from `capture` meets `reached` before it comes to `*`.
    pub fn is_accounted(&mut self, capture: Capture, reached: &FxHashSet<Capture>) -> bool {
        if reached.iter().all(|&other| matches!(other, Capture::Var(var) if self.slot_index(var).is_some())) {
            return !self.is_tracked(capture);
        }
        let mut seen = FxHashSet::default();
        let mut pending = vec![capture];
        while let Some(capture) = pending.pop() {
            if !reached.contains(&capture) && seen.insert(capture) {
                let Capture::Var(var) = capture else { return false };
                pending.extend(self.captures_of(var).iter());
            }
        }
        true
    }

    /// Makes `set <: cover` hold, by growing a slot of `cover` if need be.
    pub fn subcapture(&mut self, set: &CaptureSet, cover: &CaptureSet, site: &Site) -> Result<(), Uncovered> {
        if cover.has_root() || cover.contains(Capture::Var(self.refused)) {
            return Ok(());
        }
        if set.iter().all(|capture| cover.contains(capture) || !self.is_tracked(capture)) {
            return Ok(());
        }
        let open = cover.vars().find(|&var| self.slot_index(var).is_some());
        let mut reached = self.reach(cover);
        for capture in set.iter() {
            if reached.contains(&Capture::Root) || self.is_accounted(capture, &reached) {
                continue;
            }
            if !open.is_some_and(|slot| self.admit(capture, slot, &mut reached, &[], site)) {
                return Err(Uncovered { capture, cover: cover.clone() });
            }
        }
        Ok(())
    }

    /// Adds a capture to a slot. One that the slot may not name is widened to its own set, and `*` is where that ends.
    pub fn admit(
        &mut self,
        capture: Capture,
        slot: VarId,
        reached: &mut FxHashSet<Capture>,
        foreign: &[VarId],
        site: &Site,
    ) -> bool {
        let Some(index) = self.slot_index(slot) else { return false };
        let mut seen = FxHashSet::default();
        let mut pending = vec![(capture, site.use_of(capture), Vec::new())];
        let mut additions = Vec::new();
        while let Some((capture, span, mut trail)) = pending.pop() {
            if !seen.insert(capture) || self.is_accounted(capture, reached) {
                continue;
            }
            match capture {
                Capture::Var(var) if !self.may_name(index, var) || foreign.contains(&var) => {
                    for held in self.captures_of(var).iter() {
                        let mut trail = trail.clone();
                        let next = self.extend_trail(&mut trail, var, span, held);
                        pending.push((held, next, trail));
                    }
                }
                Capture::Bound(_) | Capture::BoundSet(_) => return false,
                Capture::Root if self.slots[index].forbids_root => return false,
                _ => {
                    trail.push(Link { capture, span });
                    reached.insert(capture);
                    additions.push((capture, trail));
                }
            }
        }
        additions.into_iter().for_each(|(capture, trail)| self.grow(slot, capture, trail));
        true
    }

    fn may_name(&self, slot: usize, var: VarId) -> bool {
        let (slot, info) = (&self.slots[slot], &self.vars[var]);
        let mut scopes = info.in_signature.into_iter().chain([(info.entered, info.left)]);
        !matches!(info.role, Role::Temporary | Role::Slot(_))
            && scopes.any(|(from, to)| from < slot.time && slot.time < to)
    }

    pub fn grow(&mut self, slot: VarId, capture: Capture, trail: Vec<Link>) {
        let Some(index) = self.slot_index(slot) else { return };
        if self.vars[slot].ty.captures.contains(capture) {
            return;
        }
        self.vars[slot].ty.captures.insert(capture);
        self.slots[index].origins.push((capture, trail));
        for reader in std::mem::take(&mut self.slots[index].readers) {
            self.agenda.repeat(reader);
        }
        // `cv` reads a class's uses from the table, and must see real variables there.
        if let SlotKey::ClassUses(class) = self.slots[index].key {
            self.core.classes[class].uses.insert(capture);
        }
    }

    pub fn class_uses(&mut self, class: ClassId) -> CaptureSet {
        self.slot_of
            .get(&SlotKey::ClassUses(class))
            .copied()
            .map_or_else(CaptureSet::empty, |slot| self.captures_of(slot))
    }

    /// The tracked part of `cv(body)`, apart from `params`, with the place of each use.
    pub fn uses_of(&mut self, body: &Block, header: &Header, span: Span) -> (CaptureSet, Site) {
        let uses = cv(&self.core, body).without(header);
        let set = self.tracked(&uses.set());
        let places = set.iter().filter_map(|capture| Some((capture, uses.first_use(capture)?)));
        let site = Site { span, uses: (!set.is_empty()).then(|| places.collect()) };
        (set, site)
    }
}
