//! Indices of a package's givens and overloads, so that a search tries only those that could fit.

use crate::checker::Checker;
use crate::infer::Subtyping;
use crate::names::{FrameKind, ScopeId};
use crate::symbols::{PackageId, TermId, Terms};
use crate::types::{ClassId, Shape, Type, Variance};
use capc_core::Builtin;
use capc_span::{Span, Symbol};
use rustc_hash::FxHashMap;

/// Fewer definitions than this are searched one by one.
const MIN_INDEXED: usize = 16;

/// What a given is wanted for.
#[derive(Clone, Copy)]
pub enum Need<'t> {
    Instance(&'t Type),
    /// An extension method of this name, for a value of this type.
    Extension(Symbol, &'t Type),
    Anything,
}

/// An `Option<ClassId>` is the class of a type, or `None` if types of several classes could fit it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Key {
    /// Has this ancestor.
    Instance(ClassId),
    /// Has this ancestor, with this first type argument.
    InstanceFor(ClassId, Option<ClassId>),
    /// Has an extension method of this name, with this receiver.
    Extension(Symbol, Option<ClassId>),
    /// Its own type is no class.
    Other,
}

#[derive(Default)]
pub struct Indices {
    givens: FxHashMap<PackageId, FxHashMap<Key, Vec<TermId>>>,
    /// By `Checker::overload_key`.
    overloads: FxHashMap<(PackageId, Symbol), FxHashMap<Option<ClassId>, Terms>>,
}

impl Checker<'_> {
    /// A superset of the package's givens that meet the need, in the order of their definitions.
    pub(super) fn package_givens(&mut self, package: PackageId, need: Need) -> Vec<TermId> {
        // A search in a session may pass through a package for each given so far.
        let least = if self.entry.is_some() && self.is_finished_entry(package) { 1 } else { MIN_INDEXED };
        let is_large = self.symbols[package].givens.len() >= least;
        let Some(keys) = is_large.then(|| self.keys_for(need)).flatten() else {
            return self.symbols[package].givens.clone();
        };
        if !self.caches.indices.givens.contains_key(&package) {
            let mut index = FxHashMap::<Key, Vec<TermId>>::default();
            for given in self.symbols[package].givens.clone() {
                self.keys_of(given).into_iter().for_each(|key| index.entry(key).or_default().push(given));
            }
            self.caches.indices.givens.insert(package, index);
        }
        let index = &self.caches.indices.givens[&package];
        let mut givens: Vec<_> =
            keys.iter().chain([&Key::Other]).filter_map(|key| index.get(key)).flatten().copied().collect();
        givens.sort_unstable();
        givens.dedup();
        givens
    }

    fn is_finished_entry(&self, package: PackageId) -> bool {
        let first = self.symbols[package].givens.first().map(|&given| self.symbols[given].span);
        first.is_some_and(|span| self.sources.is_user_code(span) && !self.is_in_current_entry(span))
    }

    /// The class of the receiver of an extension method, or of any other def's first parameter.
    pub fn overload_key(&mut self, term: TermId) -> Option<ClassId> {
        let first = self.extended_type(term).or_else(|| Some(self.signature(term).params.first()?.ty.ty.clone()))?;
        self.key_class(&first)
    }

    /// The overloads of `name` that have one of the keys, if the frame is a package with many of them.
    pub fn indexed_overloads(
        &mut self,
        frame: ScopeId,
        name: Symbol,
        keys: impl FnOnce(&mut Self) -> Vec<Option<ClassId>>,
    ) -> Option<Terms> {
        let FrameKind::Package(package) = self.scopes[frame].kind else { return None };
        self.fetch_in(package, name);
        let all = self.symbols[package].terms.get(&name).filter(|terms| terms.len() >= MIN_INDEXED)?;
        if !self.caches.indices.overloads.contains_key(&(package, name)) {
            let mut index = FxHashMap::<_, Terms>::default();
            for term in all.clone() {
                index.entry(self.overload_key(term)).or_default().push(term);
            }
            self.caches.indices.overloads.insert((package, name), index);
        }
        let keys = keys(self);
        let index = &self.caches.indices.overloads[&(package, name)];
        let mut terms: Terms = keys.iter().filter_map(|key| index.get(key)).flatten().copied().collect();
        terms.retain(|term| self.is_term_accessible(*term));
        Some(terms)
    }

    /// The keys of the types that a value of this class conforms to.
    pub(super) fn supertype_keys(&mut self, class: ClassId) -> Vec<Option<ClassId>> {
        self.lineage(class).into_iter().map(Some).chain([None]).collect()
    }

    /// The class of the type, unless types of unrelated classes conform to it.
    pub fn key_class(&self, ty: &Type) -> Option<ClassId> {
        match self.solver.head(ty).shape {
            Shape::Class(class, _) if !matches!(self.builtin_of(ty), Some(Builtin::AnyRef | Builtin::Matchable)) => {
                Some(class)
            }
            _ => None,
        }
    }

    fn keys_for(&mut self, need: Need) -> Option<Vec<Key>> {
        match need {
            Need::Anything => None,
            Need::Extension(name, subject) => Some(
                self.supertype_keys(self.key_class(subject)?)
                    .into_iter()
                    .map(|class| Key::Extension(name, class))
                    .collect(),
            ),
            Need::Instance(wanted) => {
                let class = self.key_class(wanted)?;
                let variance = self.program.classes[class].type_params.first().map(|param| param.variance);
                let first = self.args_as(wanted, class)?.first().and_then(|arg| self.key_class(arg));
                Some(match first {
                    Some(first) if variance != Some(Variance::Covariant) => {
                        self.supertype_keys(first).into_iter().map(|first| Key::InstanceFor(class, first)).collect()
                    }
                    _ => vec![Key::Instance(class)],
                })
            }
        }
    }

    fn keys_of(&mut self, given: TermId) -> Vec<Key> {
        let result = self.result_type(given, Span::NONE);
        let Some(class) = self.key_class(&result) else { return vec![Key::Other] };
        let mut keys = Vec::new();
        for ancestor in self.lineage(class) {
            let first = self.args_as(&result, ancestor).and_then(|args| self.key_class(args.first()?));
            keys.extend([Key::Instance(ancestor), Key::InstanceFor(ancestor, first)]);
            let substitution = self.seen_from(&result, ancestor);
            for term in self.symbols[ancestor].terms.clone() {
                if let Some(receiver) = self.extended_type(term) {
                    let receiver = self.solver.substitute(&receiver, &substitution);
                    keys.push(Key::Extension(self.symbols[term].name, self.key_class(&receiver)));
                }
            }
        }
        keys
    }
}
