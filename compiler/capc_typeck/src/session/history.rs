//! The scope that the kept entries make.
//!
//! With a frame for each entry, finding a name of the library would take a step for each. But a name means its latest
//! definition, so all names go into one frame, which stays innermost. Only what is found in another way keeps its own
//! frame further out: givens, and extension methods, of which an earlier one serves if a later one does not fit. An
//! import may hide any name before it, so it starts a new innermost frame.

use crate::checker::Checker;
use crate::names::{FrameKind, ScopeId, TypeName};
use crate::symbols::{Access, PackageId, Target};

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
        make_public(checker, package);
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

/// What is `private` at the top level of a script is seen by all of that.
fn make_public(checker: &mut Checker, package: PackageId) {
    let (names, symbols) = (&checker.symbols[package], &checker.symbols);
    let terms = names.terms.values().flatten().chain(&names.givens).copied();
    let terms: Vec<_> = terms.filter(|&term| !matches!(symbols[term].target, Target::Constructor(_))).collect();
    for ty in names.types.values().copied().collect::<Vec<_>>() {
        match ty {
            TypeName::Class(class) => checker.symbols[class].access = Access::Public,
            TypeName::Alias(alias) => checker.symbols[alias].access = Access::Public,
            _ => {}
        }
    }
    terms.into_iter().for_each(|term| checker.symbols[term].access = Access::Public);
}
