//! Subcapturing as the kernel has it, except that a slot on the right grows to fit.

use crate::env::slots::SlotId;
use crate::env::{Env, Link, Role, Site, SlotKey};
use capc_core::{Capture, CaptureSet, ClassId, VarId};
use capc_span::Span;
use rustc_hash::FxHashSet;

/// An element of a set that its cover does not account for.
#[derive(Clone)]
pub(crate) struct Uncovered {
    pub capture: Capture,
    pub cover: CaptureSet,
}

impl Env {
    /// What `cover` accounts for directly: its elements, its slots' solutions, and what each `this` is charged with.
    pub fn reach(&self, cover: &CaptureSet) -> FxHashSet<Capture> {
        let mut reached = FxHashSet::default();
        let mut pending: Vec<Capture> = cover.iter().collect();
        while let Some(capture) = pending.pop() {
            let (true, Capture::Var(var)) = (reached.insert(capture), capture) else { continue };
            match self[var].role {
                // This is no read: whatever does not fit is about to go in.
                Role::Slot(_) => pending.extend(self[var].ty.captures.iter()),
                Role::This(class) => pending.extend(self.charges(class).iter()),
                _ => {}
            }
        }
        reached
    }

    /// What the class's body uses, and the parameters that it retains.
    pub fn charges(&self, class: ClassId) -> CaptureSet {
        let uses = self.solution(SlotKey::ClassUses(class));
        self.retained.get(&class).map_or_else(|| uses.clone(), |params| params.union(&uses))
    }

    /// Whether every chain of capture sets from `capture` meets `reached` before it comes to `*`.
    pub fn is_accounted(&self, capture: Capture, reached: &FxHashSet<Capture>) -> bool {
        if reached.iter().all(|&other| matches!(other, Capture::Var(var) if self.is_slot(var))) {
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
        let open = self.slot_in(cover).or_else(|| self.uses_of_this_in(cover));
        let mut reached = self.reach(cover);
        for capture in set.iter() {
            if reached.contains(&Capture::Root) || self.is_accounted(capture, &reached) {
                continue;
            }
            if !open.is_some_and(|slot| self.admit(capture, slot, &mut reached, &[], site)) {
                let named =
                    reached.iter().filter_map(|&other| if let Capture::Var(var) = other { Some(var) } else { None });
                self.in_failed_covers.extend(named);
                self.note_too_small(cover, capture);
                return Err(Uncovered { capture, cover: cover.clone() });
            }
        }
        Ok(())
    }

    /// A `this` covers what its class uses, so the class can take on what is outside it.
    fn uses_of_this_in(&self, cover: &CaptureSet) -> Option<VarId> {
        cover.vars().find_map(|var| match self[var].role {
            Role::This(class) => self.find_slot(SlotKey::ClassUses(class)).filter(|&slot| self.may_grow(slot)),
            _ => None,
        })
    }

    /// Adds to a slot what `reached` lacks of a capture, or says that it cannot. A variable that the slot may not name,
    /// or that is `foreign` because the slot would mean another instance's by it, is widened to its own set.
    pub fn admit(
        &mut self,
        capture: Capture,
        slot: VarId,
        reached: &mut FxHashSet<Capture>,
        foreign: &[VarId],
        site: &Site,
    ) -> bool {
        let Some(id) = self.slot_id(slot) else { return false };
        let mut seen = FxHashSet::default();
        let mut pending = vec![(capture, site.use_of(capture), Vec::new())];
        let mut additions = Vec::new();
        while let Some((capture, span, mut trail)) = pending.pop() {
            if !seen.insert(capture) || self.is_accounted(capture, reached) {
                continue;
            }
            match capture {
                Capture::Var(var) if self.make_explicit(slot, var) => {}
                Capture::Var(var) if !self.may_name(id, var) || foreign.contains(&var) => {
                    for held in self.captures_of(var).iter() {
                        let mut trail = trail.clone();
                        let next = self.extend_trail(&mut trail, var, span, held);
                        pending.push((held, next, trail));
                    }
                }
                Capture::Bound(_) | Capture::BoundSet(_) => return false,
                Capture::Root if self.slots.forbids_root(id) => return false,
                _ => {
                    // The user has written this `*`, so it is no sign of an escape. The chain starts with it to say so.
                    if capture == Capture::Root && self.slots.kind(id).is_written_root {
                        trail.insert(0, Link { capture, span: Span::NONE });
                    }
                    trail.push(Link { capture, span });
                    reached.insert(capture);
                    additions.push((capture, trail));
                }
            }
        }
        additions.into_iter().for_each(|(capture, trail)| self.grow(slot, capture, trail));
        true
    }

    fn may_name(&self, slot: SlotId, var: VarId) -> bool {
        !matches!(self[var].role, Role::Temporary | Role::Slot(_))
            && self.scopes.contained_at(var, self.slots.moment(slot))
    }

    /// Puts a capture in a slot, and queues each definition that has read the slot without it.
    pub fn grow(&mut self, slot: VarId, capture: Capture, trail: Vec<Link>) {
        let Some(id) = self.slot_id(slot) else { return };
        if self[slot].ty.captures.contains(capture) || self.slots.is_frozen(id) {
            return;
        }
        self.variables[slot].ty.captures.insert(capture);
        for reader in self.slots.note_growth(id, capture, trail) {
            self.agenda.repeat(reader);
        }
    }
}
