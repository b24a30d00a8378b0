//! The capture set of `this`, which must cover all that any instance retains, in a class and in each of its ancestors.

use crate::elaborator::Elaborator;
use crate::env::{Link, Site, SlotKey, Uncovered};
use capc_core::{Capture, CaptureSet, ClassId, Instance, VarId};

impl Elaborator<'_> {
    pub(super) fn declared_this_bound(&mut self, id: ClassId) -> CaptureSet {
        let class = &self.tree.classes[id];
        let written = class.self_captures.as_ref().map(|(captures, span)| self.written_set(captures, *span));
        if !class.is_capability && self.lessons.open_classes.contains(&id) {
            return written.unwrap_or_else(CaptureSet::root);
        }
        if !class.is_capability {
            return written.unwrap_or_else(|| CaptureSet::of(self.slot(SlotKey::ThisBound(id))));
        }
        // From outside a parameter becomes the object, so a bound of parameters alone still tracks a lent capability.
        let is_own = |capture| class.params.iter().any(|param| Capture::Var(param.var) == capture);
        match written {
            Some(set) if set.iter().all(is_own) && !self.env.tracked(&set).is_empty() => set,
            _ => CaptureSet::root(),
        }
    }

    /// The bound that `ancestor` puts on `class`. It has a slot only if the class may widen it: the library is checked
    /// for what it knows, and a user's class may not change that.
    fn this_bound_for(&mut self, class: ClassId, ancestor: ClassId) -> CaptureSet {
        let bound = self.env[self.core.classes[ancestor].this].ty.captures.clone();
        let is_users = |id| self.sources.is_user_code(self.tree.classes[id].span);
        let is_fixed = (is_users(class) && !is_users(ancestor)) || self.lessons.pure_this.contains_key(&ancestor);
        if is_fixed { self.env.solved_set(&bound) } else { bound }
    }

    /// Whether the class is refused if it retains anything, so that its instances need no further error.
    pub fn must_be_pure(&mut self, id: ClassId) -> bool {
        let lineage: Vec<ClassId> = self.core.linearization(id).collect();
        lineage.into_iter().any(|ancestor| self.this_bound_for(id, ancestor).is_empty())
    }

    /// The `this` of the class and of each ancestor must account for all that an instance retains.
    pub(super) fn check_this_bounds(&mut self, id: ClassId) {
        let name = self.tree.classes[id].name.span;
        let lineage: Vec<ClassId> = self.core.linearization(id).collect();
        let Some(uses) = self.env.find_slot(SlotKey::ClassUses(id)) else { return };
        for &ancestor in &lineage[1..] {
            self.class_uses(ancestor);
            let instance = Instance::this(&self.core, self.writer.known(), id).as_ancestor(ancestor);
            let inherited = instance.map(|instance| instance.uses()).unwrap_or_default();
            let cover = self.env.charges(id).union(&CaptureSet::of(uses));
            if let Err(uncovered) = self.env.subcapture(&inherited, &cover, &Site::at(name)) {
                self.unnamed_use(&uncovered, &Site::at(name));
            }
        }
        let in_body = self.class_uses(id);
        let created = self.created_by(id);
        let charges = self.env.tracked(&self.env.charges(id).union(&created));
        let place = |capture| match capture {
            _ if created.contains(capture) => {
                self.env.find_slot(SlotKey::Creates(id)).map_or(name, |slot| self.env.place_of_use(slot, name, capture))
            }
            Capture::Var(param) if !in_body.contains(capture) => self.core.vars[param].span,
            _ => self.env.place_of_use(uses, name, capture),
        };
        let site = Site { span: name, uses: Some(charges.iter().map(|capture| (capture, place(capture))).collect()) };
        let own_bound = self.this_bound_for(id, id);
        if let Err(uncovered) = self.env.subcapture(&charges, &own_bound, &site) {
            self.exceeds_this_bound(id, id, &uncovered, &site);
        }
        for &ancestor in &lineage[1..] {
            if let Err(uncovered) = self.fit_inherited_bound(id, ancestor, &charges, &site) {
                self.exceeds_this_bound(id, ancestor, &uncovered, &site);
            }
            let bound = self.this_bound_for(id, ancestor);
            if self.tree.classes[id].is_capability && self.env.subcapture(&CaptureSet::root(), &bound, &site).is_err() {
                self.capability_with_pure_ancestor(id, ancestor);
            }
        }
    }

    /// The ancestor's bound is in that class's own names. Where `charges` hold one of those, it is another instance's.
    fn fit_inherited_bound(
        &mut self,
        id: ClassId,
        ancestor: ClassId,
        charges: &CaptureSet,
        site: &Site,
    ) -> Result<(), Uncovered> {
        let bound = self.this_bound_for(id, ancestor);
        let declaration = &self.core.classes[ancestor];
        let sets = declaration.type_params.iter().filter_map(|(_, param)| param.set);
        let params: Vec<VarId> = declaration.params.iter().map(|param| param.param.var).chain(sets).collect();
        let own_names: Vec<VarId> = params.iter().copied().chain([declaration.this]).collect();
        for capture in charges.iter() {
            let solved = self.env.solved_set(&bound);
            let seen = self.inherited_set(id, ancestor, &solved);
            let Err(uncovered) = self.env.subcapture(&[capture].into_iter().collect(), &seen, site) else { continue };
            let Some(slot) = self.env.slot_in(&bound) else {
                self.env.note_too_small(&bound, capture);
                return Err(uncovered);
            };
            let is_given = |&param: &VarId| self.inherited_set(id, ancestor, &CaptureSet::of(param)).contains(capture);
            match params.iter().copied().find(is_given) {
                Some(param) => {
                    let link = Link { capture: Capture::Var(param), span: self.core.vars[param].span };
                    self.env.grow(slot, link.capture, vec![link]);
                }
                None => {
                    let mut reached = self.env.reach(&seen);
                    if !self.env.admit(capture, slot, &mut reached, &own_names, site) {
                        return Err(uncovered);
                    }
                }
            }
        }
        Ok(())
    }

    /// A set that is below one that `ancestor` declares, in an instance of the class `id`.
    fn inherited_set(&self, id: ClassId, ancestor: ClassId, set: &CaptureSet) -> CaptureSet {
        let instance = Instance::this(&self.core, self.writer.known(), id).as_ancestor(ancestor);
        instance.map_or_else(|_| CaptureSet::empty(), |instance| instance.below(set))
    }
}
