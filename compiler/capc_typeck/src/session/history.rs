//! The scope that the kept entries make.
//!
//! With a frame for each entry, finding a name of the library would take a step for each. But a name means its latest
//! definition, so all names go into one frame, which stays innermost. Only what is found in another way keeps its own
//! frame further out: givens, and extension methods, of which an earlier one serves if a later one does not fit. An
//! import may hide any name before it, so it starts a new innermost frame.

use crate::checker::Checker;
use crate::names::{FrameKind, ScopeId};
use crate::symbols::PackageId;

pub(super) struct History {
    outer: ScopeId,
    latest: PackageId,
    /// The frame of `latest`, inside `outer`.
    scope: ScopeId,
}

/// Where an entry's definitions are, and the scope after its last statement.
pub(super) struct Frames {
    pub package: PackageId,
    pub home: ScopeId,
    pub end: ScopeId,
}

impl History {
    pub fn new(checker: &mut Checker, outer: ScopeId) -> History {
        let latest = checker.symbols.add_package();
        History { outer, latest, scope: checker.scopes.new_frame(outer, FrameKind::Package(latest)) }
    }

    pub fn scope(&self) -> ScopeId {
        self.scope
    }

    pub fn add(&mut self, checker: &mut Checker, Frames { package, home, end }: Frames) {
        let names = &checker.symbols[package];
        if end != home || !names.exports.is_empty() {
            *self = History::new(checker, end);
            return;
        }
        let has_extensions = names.terms.values().flatten().any(|&term| checker.symbols[term].extension().is_some());
        if has_extensions || !names.givens.is_empty() {
            self.outer = checker.scopes.new_frame(self.outer, FrameKind::Package(package));
            self.scope = checker.scopes.new_frame(self.outer, FrameKind::Package(self.latest));
        }
        let (terms, types) = (names.terms.clone(), names.types.clone());
        let latest = &mut checker.symbols[self.latest];
        latest.terms.extend(terms);
        latest.types.extend(types);
    }
}
