//! When each variable is in scope. A clock ticks as scopes begin and end, so a slot can ask about its own moment later.

use capc_core::{SecondaryMap, VarId};

/// A moment of elaboration.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tick(u32);

const FOR_EVER: Tick = Tick(u32::MAX);

#[derive(Clone, Copy, Default)]
struct Period {
    from: Tick,
    to: Tick,
}

#[derive(Clone, Copy, Default)]
struct Lifetime {
    latest: Period,
    /// A parameter's first scopes: its signature, or its class's header and the signatures of the members.
    first: [Option<Period>; 2],
}

pub(crate) struct Scopes {
    clock: u32,
    lifetimes: SecondaryMap<VarId, Lifetime>,
    /// The variables of the scopes that have not ended, outermost first.
    open: Vec<VarId>,
}

/// The start of a scope.
pub(crate) struct Mark(usize);

impl Scopes {
    pub(super) fn with_capacity(variables: usize) -> Scopes {
        Scopes { clock: 0, lifetimes: SecondaryMap::with_capacity(variables), open: Vec::new() }
    }

    /// A moment that is later than all before it.
    pub fn now(&mut self) -> Tick {
        self.clock += 1;
        Tick(self.clock)
    }

    pub(super) fn start(&mut self, var: VarId) {
        self.lifetimes[var] = Lifetime { latest: Period { from: self.now(), to: FOR_EVER }, first: [None; 2] };
        self.open.push(var);
    }

    /// Starts a parameter's scope again, for a body.
    pub fn enter(&mut self, var: VarId) {
        let latest = Period { from: self.now(), to: FOR_EVER };
        let lifetime = &mut self.lifetimes[var];
        if let Some(unused) = lifetime.first.iter_mut().find(|period| period.is_none()) {
            *unused = Some(lifetime.latest);
        }
        lifetime.latest = latest;
        self.open.push(var);
    }

    /// Makes the scope of the variable last started the whole program.
    pub fn make_global(&mut self) {
        if let Some(var) = self.open.pop() {
            self.lifetimes[var].latest.from = Tick::default();
        }
    }

    /// Ends one variable's scope ahead of those around it.
    pub fn end(&mut self, var: VarId) {
        self.lifetimes[var].latest.to = self.now();
    }

    /// Makes it as if the variable's latest scope had never been.
    pub fn cancel(&mut self, var: VarId) {
        self.lifetimes[var].latest.to = Tick::default();
    }

    pub fn mark(&self) -> Mark {
        Mark(self.open.len())
    }

    pub fn started_since(&self, mark: &Mark) -> &[VarId] {
        &self.open[mark.0..]
    }

    /// Makes the variable's latest scope last for good.
    pub fn resume(&mut self, var: VarId) {
        self.lifetimes[var].latest.to = FOR_EVER;
    }

    pub fn leave(&mut self, mark: Mark) {
        let now = self.now();
        for var in self.open.drain(mark.0..) {
            let period = &mut self.lifetimes[var].latest;
            period.to = period.to.min(now);
        }
    }

    pub fn contains(&self, var: VarId) -> bool {
        self.lifetimes[var].latest.to == FOR_EVER
    }

    pub fn is_global(&self, var: VarId) -> bool {
        self.contains(var) && self.lifetimes[var].latest.from == Tick::default()
    }

    pub(super) fn contained_at(&self, var: VarId, moment: Tick) -> bool {
        let Lifetime { latest, first } = self.lifetimes[var];
        first.into_iter().flatten().chain([latest]).any(|period| period.from < moment && moment < period.to)
    }
}
