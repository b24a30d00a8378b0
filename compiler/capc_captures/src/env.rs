//! The variables, their scopes, and the capture sets that are still open.
//!
//! **The problem.** The source leaves most capture sets unwritten, and they depend on each other across definitions. The
//! usual answer, a graph of constraints between set variables, must be mapped through every substitution and every
//! scope's end, which is where such checkers go wrong.
//!
//! **The idea.** Each open set is a *slot*: a variable whose own capture set is the solution so far, at first `{}`. A
//! definition is elaborated straight to Core with the slots as they stand, so it only ever sees concrete sets, and
//! substitution and avoidance are Core's own. Where a set does not fit a slot, the slot grows, and each definition that
//! has read it runs again. Slots only grow, so this reaches the least solution, and a definition's last run gives its
//! Core and its errors.
//!
//! A slot may name only what was in scope where it stands. Any other variable is *widened* to its own set, and `*` is
//! where that ends. The slot keeps the chain of variables that led to each element, and that chain is the message.
//!
//! **An example.** `R` is the slot of `greeter`'s result, and `T` that of the type argument of `lend`:
//!
//! ```text
//! def greeter(out: Console) =               // () ->{R} Unit
//!   val log = Logger(out)
//!   () => log.line("hello")
//! def leak() = lend(c => greeter(c))        // lend[() ->{T} Unit]
//! ```
//!
//! 1. Say `leak` runs first. It reads `R = {}`, so nothing reaches `T`.
//! 2. `greeter` runs. Its closure has the set `{log}`, which must fit `R`. `R` cannot name `log`, so it takes `log`'s own
//!    set and becomes `{out}`. `leak` has read `R`, and is queued.
//! 3. `leak` runs again. The call now gives `{c}`, which must fit `T`. `T` stands outside the lambda, so it takes `c`'s own
//!    set, `{*}`. The result's box needs a key and `*` is none: `c` escapes.

mod agenda;
mod explicit;
mod scopes;
mod slots;
mod solutions;
mod subcapture;
mod trail;

pub(crate) use explicit::{Explicit, Found};
pub(crate) use scopes::Tick;
pub(crate) use slots::{SlotKey, SlotKind};
pub(crate) use subcapture::Uncovered;
pub(crate) use trail::{Link, Site};

use agenda::Agenda;
use capc_core::{Capture, CaptureSet, ClassId, Name, PrimaryMap, SecondaryMap, Type, VarId};
use capc_span::Span;
use capc_typeck::tree;
use rustc_hash::{FxHashMap, FxHashSet};
use scopes::Scopes;
use slots::{SlotId, Slots};
use std::ops::Index;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Role {
    /// Made for one run of one definition, so no slot may keep it.
    #[default]
    Temporary,
    Value,
    /// A local `var`, which is bound to its cell.
    Cell,
    Def(tree::DefKind),
    This(ClassId),
    Slot(SlotId),
    /// What a `try`, a `boundary` or a non-local `return` issues.
    Issued(Issuer),
    /// A capture-set parameter.
    Set,
    /// What a new instance of a capability class derives from, if it retains nothing.
    Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Issuer {
    Try,
    Boundary,
    Return,
}

#[derive(Clone, Default)]
pub(crate) struct Variable {
    pub ty: Type,
    pub role: Role,
    pub site: Site,
    /// Few have these, and there is a variable for every intermediate value.
    places: Option<Box<Places>>,
    /// Set where it is known for good, which saves following a long chain of `val`s.
    is_tracked: bool,
}

#[derive(Clone, Copy, Default)]
struct Places {
    extent: Span,
    written: Option<Span>,
}

/// `env[var]` reads a variable. Only `subcapture` and `grow` change a slot.
pub(crate) struct Env {
    variables: SecondaryMap<VarId, Variable>,
    /// The parameters that each class retains.
    retained: FxHashMap<ClassId, CaptureSet>,
    slots: Slots,
    refused: VarId,
    /// The variables that some cover held when it could not account for a set.
    in_failed_covers: FxHashSet<VarId>,
    /// In a session, when the current pass began.
    pass_start: Tick,
    has_pressed_a_frozen_slot: bool,
    pub explicit: Explicit,
    pub scopes: Scopes,
    pub agenda: Agenda,
}

impl Index<VarId> for Env {
    type Output = Variable;

    fn index(&self, var: VarId) -> &Variable {
        &self.variables[var]
    }
}

impl Env {
    /// `refused` is a variable that is used for nothing else, and `room` how many variables to expect.
    pub fn new(refused: VarId, explicit: Explicit, room: usize) -> Env {
        Env {
            variables: SecondaryMap::with_capacity(room),
            retained: FxHashMap::default(),
            slots: Slots::default(),
            refused,
            in_failed_covers: FxHashSet::default(),
            pass_start: Tick::default(),
            has_pressed_a_frozen_slot: false,
            explicit,
            scopes: Scopes::with_capacity(room),
            agenda: Agenda::default(),
        }
    }

    /// Stands in for a refused set: it holds nothing and covers everything, so that no further error follows.
    pub fn refused(&self) -> CaptureSet {
        CaptureSet::of(self.refused)
    }

    /// Gives a variable its type, and starts its scope.
    pub fn introduce(&mut self, var: VarId, ty: Type, role: Role, site: Site) {
        let ty = if ty.shape.is_data() { ty.shape.pure() } else { ty };
        self.variables[var] = Variable { ty, role, site, ..Variable::default() };
        self.scopes.start(var);
    }

    pub fn add_temporary(&mut self, var: VarId, ty: Type, site: Site) {
        self.variables[var] = Variable { ty, site, ..Variable::default() };
    }

    /// Records that the variable's set holds no slot and nothing pure, so that it is tracked if the set is not empty.
    pub fn mark_pruned(&mut self, var: VarId) {
        self.variables[var].is_tracked = !self[var].ty.captures.is_empty();
    }

    /// The defs of a group are all introduced before any has its set, since each set may name them all.
    pub fn set_uses(&mut self, def: VarId, uses: CaptureSet) {
        self.variables[def].ty.captures = uses;
    }

    /// The source text that it is in scope in, if it is lent to that.
    pub fn extent(&self, var: VarId) -> Span {
        self[var].places.as_ref().map_or(Span::NONE, |places| places.extent)
    }

    /// Where a parameter's type is written.
    pub fn written(&self, param: VarId) -> Option<Span> {
        self[param].places.as_ref()?.written
    }

    pub fn set_extent(&mut self, var: VarId, extent: Span) {
        self.variables[var].places.get_or_insert_default().extent = extent;
    }

    pub fn set_written(&mut self, param: VarId, written: Option<Span>) {
        self.variables[param].places.get_or_insert_default().written = written;
    }

    pub fn set_retained(&mut self, class: ClassId, params: CaptureSet) {
        self.retained.insert(class, params);
    }

    /// Whether the source can name it here.
    pub fn is_nameable(&self, var: VarId) -> bool {
        self.scopes.contains(var) && self[var].role != Role::Temporary
    }

    /// The slot for `key`. A new one takes its variable from `names`.
    pub fn slot(&mut self, key: SlotKey, kind: SlotKind, names: &mut PrimaryMap<VarId, Name>) -> VarId {
        let (id, var) = self.slots.place(key, kind, self.scopes.now(), || names.push(Name::default()));
        self.variables[var].role = Role::Slot(id);
        var
    }

    /// The slot for `key`, if it has been made.
    pub fn find_slot(&self, key: SlotKey) -> Option<VarId> {
        self.slots.find(key)
    }

    fn slot_id(&self, var: VarId) -> Option<SlotId> {
        if let Role::Slot(id) = self[var].role { Some(id) } else { None }
    }

    pub fn is_slot(&self, var: VarId) -> bool {
        self.slot_id(var).is_some()
    }

    /// The slot that grows if the set must. One that others share is the last choice, since it can name the least.
    pub fn slot_in(&self, set: &CaptureSet) -> Option<VarId> {
        set.vars().filter(|&var| self.may_grow(var)).min_by_key(|&var| self.is_shared(var))
    }

    pub fn may_grow(&self, var: VarId) -> bool {
        self.slot_id(var).is_some_and(|id| !self.slots.is_frozen(id))
    }

    /// Ends a part of a session: no slot so far grows again.
    pub fn freeze_slots(&mut self) {
        self.slots.freeze();
    }

    /// Starts a pass over a part of a session, with the frozen slots alone.
    pub fn start_pass(&mut self) {
        self.slots.keep_only_frozen();
        self.pass_start = self.scopes.now();
        if let Some(origin) = self.find_slot(SlotKey::Origin) {
            self.variables[origin].ty.captures = CaptureSet::empty();
        }
        (self.agenda, self.in_failed_covers, self.has_pressed_a_frozen_slot) = Default::default();
    }

    /// Whether the cover has a frozen slot, in whose place a written set could have allowed the capture.
    pub fn is_too_late_for(&self, cover: &CaptureSet, capture: Capture) -> bool {
        let is_earlier = |var| self.scopes.contained_at(var, self.pass_start);
        cover.vars().any(|var| self.is_slot(var) && !self.may_grow(var))
            && !self.widened(&[capture].into_iter().collect(), is_earlier).has_root()
    }

    pub fn note_too_small(&mut self, cover: &CaptureSet, capture: Capture) {
        self.has_pressed_a_frozen_slot |= self.is_too_late_for(cover, capture);
    }

    pub fn has_pressed_a_frozen_slot(&self) -> bool {
        self.has_pressed_a_frozen_slot
    }

    fn is_shared(&self, var: VarId) -> bool {
        self.slot_id(var).is_some_and(|id| self.slots.kind(id).shared_since.is_some())
    }

    pub fn was_in_a_failed_cover(&self, var: VarId) -> bool {
        self.in_failed_covers.contains(&var)
    }

    /// Makes the slots of the set refuse to grow to `*`.
    pub fn forbid_root(&mut self, set: &CaptureSet) {
        for var in set.vars() {
            if let Some(id) = self.slot_id(var) {
                self.slots.forbid_root(id);
            }
        }
    }

    pub fn forbids_root(&self, set: &CaptureSet) -> bool {
        set.vars().filter_map(|var| self.slot_id(var)).any(|id| self.slots.forbids_root(id))
    }
}
