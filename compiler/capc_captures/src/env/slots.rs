//! The store of slots: where each stands, who has read it, and how its elements came to be in it.

use crate::env::agenda::Run;
use crate::env::{Link, Tick};
use capc_core::{Capture, ClassId, EntityRef, PrimaryMap, VarId};
use capc_typeck::tree::NodeId;
use rustc_hash::FxHashMap;
use std::cell::RefCell;

capc_core::ids! {
    SlotId "slot",
}

/// A slot must be the same in every run, so it is found by what in the typed tree it belongs to.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum SlotKey {
    /// One of the sets in a node's type, numbered in the order of conversion.
    Inside(NodeId, u32),
    /// The part of such a set that the users of a signature add to.
    Shared(NodeId, u32),
    /// The argument that a call gives to the implicit capture-set parameter with this index.
    ImplicitArgument(NodeId, u32),
    /// Not empty if the function that has this capture-set parameter uses it.
    SetUsed(VarId),
    /// The set that all branches of an expression are given.
    Join(NodeId),
    /// The set that all non-local `return`s are given, of the def with this result.
    Returned(NodeId),
    DefUses(VarId),
    ClassUses(ClassId),
    ThisBound(ClassId),
    /// Not empty if the class keeps a capability of its own making in a field.
    Creates(ClassId),
    /// The set of the global origin of new capabilities.
    Origin,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct SlotKind {
    /// Whether it stands for a `*` that is written inside a type argument.
    pub is_written_root: bool,
    /// A signature's slots are fixed for its users, who could not know what the names in them mean. A shared one is open
    /// to all, and may name only what was in scope at this earlier moment, outside the definition.
    pub shared_since: Option<Tick>,
}

struct Slot {
    key: SlotKey,
    kind: SlotKind,
    var: VarId,
    /// It may name the variables that were in scope then.
    moment: Tick,
    forbids_root: bool,
    /// Reading a slot changes no answer, so it needs no exclusive borrow.
    readers: RefCell<Vec<Run>>,
    origins: Vec<(Capture, Vec<Link>)>,
}

#[derive(Default)]
pub(super) struct Slots {
    slots: PrimaryMap<SlotId, Slot>,
    by_key: FxHashMap<SlotKey, SlotId>,
    /// How many belong to the earlier parts of a session.
    frozen: usize,
}

impl Slots {
    /// Finds or makes the slot for `key`, and puts it at the moment `now`, which is later in each run.
    pub fn place(
        &mut self,
        key: SlotKey,
        kind: SlotKind,
        now: Tick,
        new_var: impl FnOnce() -> VarId,
    ) -> (SlotId, VarId) {
        let id = *self.by_key.entry(key).or_insert_with(|| {
            let (readers, origins) = Default::default();
            self.slots.push(Slot { key, kind, var: new_var(), moment: now, forbids_root: false, readers, origins })
        });
        self.slots[id].moment = kind.shared_since.unwrap_or(now);
        (id, self.slots[id].var)
    }

    pub fn freeze(&mut self) {
        self.frozen = self.slots.len();
    }

    /// The origin's slot is no part of any signature, and serves each pass anew.
    pub fn is_frozen(&self, id: SlotId) -> bool {
        id.index() < self.frozen && self.slots[id].key != SlotKey::Origin
    }

    /// Lets the keys of all other slots get new ones.
    pub fn keep_only_frozen(&mut self) {
        for slot in &self.slots.values().as_slice()[self.frozen..] {
            self.by_key.remove(&slot.key);
        }
        if let Some(&origin) = self.by_key.get(&SlotKey::Origin) {
            (self.slots[origin].readers, self.slots[origin].origins) = Default::default();
        }
    }

    pub fn key(&self, id: SlotId) -> SlotKey {
        self.slots[id].key
    }

    pub fn kind(&self, id: SlotId) -> SlotKind {
        self.slots[id].kind
    }

    pub fn find(&self, key: SlotKey) -> Option<VarId> {
        self.by_key.get(&key).map(|&id| self.slots[id].var)
    }

    pub fn moment(&self, id: SlotId) -> Tick {
        self.slots[id].moment
    }

    pub fn forbid_root(&mut self, id: SlotId) {
        self.slots[id].forbids_root = true;
    }

    pub fn forbids_root(&self, id: SlotId) -> bool {
        self.slots[id].forbids_root
    }

    pub fn note_reader(&self, id: SlotId, run: Run) {
        let mut readers = self.slots[id].readers.borrow_mut();
        if readers.last() != Some(&run) && !self.is_frozen(id) {
            readers.push(run);
        }
    }

    /// Records how a new element came in, and gives the runs that have not seen it.
    pub fn note_growth(&mut self, id: SlotId, capture: Capture, trail: Vec<Link>) -> Vec<Run> {
        self.slots[id].origins.push((capture, trail));
        self.slots[id].readers.take()
    }

    /// The chain that ends in this element.
    pub fn origin(&self, id: SlotId, capture: Capture) -> &[Link] {
        self.slots[id].origins.iter().find(|(element, _)| *element == capture).map_or(&[], |(_, trail)| trail)
    }
}
