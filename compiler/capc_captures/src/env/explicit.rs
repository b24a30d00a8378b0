//! Elements of an inferred set that must stand in the type itself, beside the slot.
//!
//! Substitution does not look into slots. So a slot cannot hold a parameter of a function type around it, nor, in a
//! parent's type argument, one of the class. Where such a name would have to go in, it is noted here, and the type is
//! converted again with the name written out. That is how `def lift = (f: Int => Int) => (n: Int) => f(n)` comes to have
//! the result `(f: Int => Int) -> Int ->{f} Int`.

use crate::env::{Env, SlotKey};
use capc_core::{Bound, Capture, CaptureSet, Part, Shape, Signature, VarId};
use rustc_hash::FxHashMap;

/// After this many passes, any further name is widened. A chain of inferred dependent types needs one for each link.
const EXPLORING_PASSES: usize = 16;

/// What earlier runs and passes have found.
pub(crate) type Found = FxHashMap<SlotKey, CaptureSet>;

#[derive(Default)]
pub(crate) struct Explicit {
    found: Found,
    may_find_more: bool,
    /// Whether something was found for a top-level signature, which only a new pass converts again.
    is_stale: bool,
    places: FxHashMap<VarId, Standing>,
    /// For a variable and a slot that cannot hold it, what the slot's type would write for that variable.
    spellings: FxHashMap<VarId, FxHashMap<VarId, Capture>>,
}

#[derive(Clone, Copy)]
struct Standing {
    /// How many function types of its own annotation lie around the slot.
    binders: usize,
    is_top_level: bool,
}

impl Explicit {
    /// Goes on from what the earlier passes have found. They are counted from 1.
    pub fn for_pass(number: usize, found: Found) -> Explicit {
        Explicit { found, may_find_more: number <= EXPLORING_PASSES, ..Explicit::default() }
    }

    pub fn is_stale(&self) -> bool {
        self.is_stale
    }

    pub fn take_found(&mut self) -> Found {
        std::mem::take(&mut self.found)
    }

    pub fn beside(&self, key: SlotKey) -> CaptureSet {
        self.found.get(&key).cloned().unwrap_or_default()
    }

    /// The variable is no parameter of Core's function, though it may have been in an earlier run.
    pub fn forget_parameter(&mut self, var: VarId) {
        self.spellings.remove(&var);
    }
}

impl Env {
    /// Lets a slot have explicit elements: the parameters of the `binders` function types around it, and `names`.
    pub fn allow_explicit(&mut self, slot: VarId, binders: usize, names: &[VarId]) {
        if self.explicit.may_find_more && (binders > 0 || !names.is_empty()) {
            self.explicit.places.insert(slot, Standing { binders, is_top_level: self.agenda.current().is_none() });
            for &name in names {
                self.explicit.spellings.entry(name).or_default().insert(slot, Capture::Var(name));
            }
        }
    }

    /// Notes that these variables stand for the signature's own parameters while something is compared with its result.
    pub fn note_parameters(&mut self, signature: &Signature, types: &[Shape], values: &[VarId]) {
        if self.explicit.places.is_empty() {
            return;
        }
        let Explicit { places, spellings, .. } = &mut self.explicit;
        signature.result.visit(None, |part, place| {
            let Part::Capture(Capture::Var(slot)) = part else { return };
            if places.get(&slot).is_some_and(|standing| usize::from(place.depth) < standing.binders) {
                let bound = |index: usize| Bound { depth: place.depth, index: index as u16 };
                let values = values.iter().enumerate().map(|(index, &var)| (var, Capture::Bound(bound(index))));
                let sets = types.iter().enumerate().filter_map(|(index, shape)| {
                    Some((shape.as_set()?.captures.vars().next()?, Capture::BoundSet(bound(index))))
                });
                for (var, capture) in values.chain(sets) {
                    spellings.entry(var).or_default().insert(slot, capture);
                }
            }
        });
    }

    /// Takes note that the variable belongs beside the slot, if it can stand there.
    pub(super) fn make_explicit(&mut self, slot: VarId, var: VarId) -> bool {
        let spelling = self.explicit.spellings.get(&var).and_then(|by_slot| by_slot.get(&slot));
        let (Some(&capture), Some(id)) = (spelling, self.slot_id(slot)) else {
            return false;
        };
        let found = self.explicit.found.entry(self.slots.key(id)).or_default();
        if !found.contains(capture) {
            found.insert(capture);
            self.explicit.is_stale |= self.explicit.places[&slot].is_top_level;
            self.agenda.repeat_current();
        }
        true
    }
}
