//! Capabilities with an identity and a lifetime, and sets of them.

use capc_span::Symbol;
use std::cell::Cell;
use std::rc::Rc;

pub struct Capability {
    /// Its identity. A later capability has a higher one.
    pub serial: u64,
    /// The variable or the primitive that made it.
    pub name: Symbol,
    /// What it was derived from, as an open file is from a file system.
    origin: Option<Holds>,
    is_dead: Cell<bool>,
}

impl Capability {
    pub fn is_dead(&self) -> bool {
        self.is_dead.get() || self.origin.iter().flat_map(Holds::iter).any(Capability::is_dead)
    }
}

/// Keeps a capability alive.
pub struct Lease(Rc<Capability>);

impl Drop for Lease {
    fn drop(&mut self) {
        self.0.is_dead.set(true);
    }
}

/// The source of new capabilities.
#[derive(Default)]
pub struct Serials {
    last: u64,
}

impl Serials {
    pub fn next_serial(&self) -> u64 {
        self.last + 1
    }

    /// A capability that never dies, and that only itself covers.
    pub fn root(&mut self, name: Symbol) -> Holds {
        Holds::of(self.make(name, None))
    }

    pub fn derived(&mut self, name: Symbol, origin: Holds) -> Holds {
        Holds::of(self.make(name, Some(origin)))
    }

    pub fn scoped(&mut self, name: Symbol) -> (Holds, Lease) {
        let capability = self.make(name, None);
        (Holds::of(capability.clone()), Lease(capability))
    }

    fn make(&mut self, name: Symbol, origin: Option<Holds>) -> Rc<Capability> {
        self.last += 1;
        Rc::new(Capability { serial: self.last, name, origin, is_dead: Cell::new(false) })
    }
}

/// A set of capabilities, in the order of their serial numbers. The empty one takes no allocation.
#[derive(Clone, Default)]
pub struct Holds(Option<Rc<Vec<Rc<Capability>>>>);

impl Holds {
    fn of(capability: Rc<Capability>) -> Holds {
        Holds(Some(Rc::new(vec![capability])))
    }

    fn members(&self) -> &[Rc<Capability>] {
        self.0.as_ref().map_or(&[], |members| members)
    }

    pub fn len(&self) -> usize {
        self.members().len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub fn iter(&self) -> impl Iterator<Item = &Capability> {
        self.members().iter().map(|member| &**member)
    }

    fn contains(&self, capability: &Capability) -> bool {
        self.members().binary_search_by_key(&capability.serial, |member| member.serial).is_ok()
    }

    /// Whether it has the capability, or all that the capability was derived from.
    pub fn covers(&self, capability: &Capability) -> bool {
        self.contains(capability) || capability.origin.as_ref().is_some_and(|origin| self.covers_all(origin))
    }

    pub fn covers_all(&self, other: &Holds) -> bool {
        other.iter().all(|capability| self.covers(capability))
    }

    pub fn union(self, other: Holds) -> Holds {
        if self.is_empty() {
            return other;
        }
        if other.iter().all(|capability| self.contains(capability)) {
            return self;
        }
        let mut members = [self.members(), other.members()].concat();
        members.sort_by_key(|member| member.serial);
        members.dedup_by_key(|member| member.serial);
        Holds(Some(Rc::new(members)))
    }
}
