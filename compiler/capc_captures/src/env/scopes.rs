//! When each variable is in scope. A clock ticks as scopes begin and end, so a slot can ask about its own moment later.

use capc_core::{SecondaryMap, VarId};
use rustc_hash::FxHashMap;

/// A moment of elaboration.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tick(u32);

const FOR_EVER: Tick = Tick(u32::MAX);

#[derive(Clone, Copy, Default)]
struct Period {
    from: Tick,
    to: Tick,
}

pub(crate) struct Scopes {
    clock: u32,
    latest: SecondaryMap<VarId, Period>,
    /// A parameter's first scopes: its signature, or its class's header and the signatures of the members.
    first: FxHashMap<VarId, [Option<Period>; 2]>,
    /// The variables of the scopes that have not ended, outermost first.
    open: Vec<VarId>,
}

/// The start of a scope.
pub(crate) struct Mark(usize);

impl Scopes {
    pub(super) fn with_capacity(variables: usize) -> Scopes {
        Scopes {
            clock: 0,
            latest: SecondaryMap::with_capacity(variables),
            first: FxHashMap::default(),
            open: Vec::new(),
        }
    }

    /// A moment that is later than all before it.
    pub fn now(&mut self) -> Tick {
        self.clock += 1;
        Tick(self.clock)
    }

    pub(super) fn start(&mut self, var: VarId) {
        self.latest[var] = Period { from: self.now(), to: FOR_EVER };
        self.first.remove(&var);
        self.open.push(var);
    }

    /// Starts a parameter's scope again, for a body.
    pub fn enter(&mut self, var: VarId) {
        let latest = Period { from: self.now(), to: FOR_EVER };
        let before = std::mem::replace(&mut self.latest[var], latest);
        if let Some(unused) = self.first.entry(var).or_default().iter_mut().find(|period| period.is_none()) {
            *unused = Some(before);
        }
        self.open.push(var);
    }

    /// Makes the scope of the variable last started the whole program.
    pub fn make_global(&mut self) {
        if let Some(var) = self.open.pop() {
            self.latest[var].from = Tick::default();
        }
    }

    /// Ends one variable's scope ahead of those around it.
    pub fn end(&mut self, var: VarId) {
        self.latest[var].to = self.now();
    }

    /// Makes it as if the variable's latest scope had never been.
    pub fn cancel(&mut self, var: VarId) {
        self.latest[var].to = Tick::default();
    }

    pub fn mark(&self) -> Mark {
        Mark(self.open.len())
    }

    pub fn started_since(&self, mark: &Mark) -> &[VarId] {
        &self.open[mark.0..]
    }

    /// Makes the variable's latest scope last for good.
    pub fn resume(&mut self, var: VarId) {
        self.latest[var].to = FOR_EVER;
    }

    pub fn leave(&mut self, mark: Mark) {
        let now = self.now();
        for var in self.open.drain(mark.0..) {
            let period = &mut self.latest[var];
            period.to = period.to.min(now);
        }
    }

    pub fn contains(&self, var: VarId) -> bool {
        self.latest[var].to == FOR_EVER
    }

    pub fn is_global(&self, var: VarId) -> bool {
        self.contains(var) && self.latest[var].from == Tick::default()
    }

    pub(super) fn contained_at(&self, var: VarId, moment: Tick) -> bool {
        let contains = |period: &Period| period.from < moment && moment < period.to;
        contains(&self.latest[var]) || self.first.get(&var).is_some_and(|first| first.iter().flatten().any(contains))
    }
}
