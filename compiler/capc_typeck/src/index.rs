//! What an editor wants to know about names.

use crate::checker::Checker;
use crate::infer::Solving;
use crate::names::{Namespace, Prefix};
use crate::symbols::{Source, Target, Term, TermId};
use crate::types::Type;
use capc_span::{Span, Symbol};
use capc_syntax::ast::Ident;
use rustc_hash::FxHashSet;

#[derive(Debug, Default)]
pub struct Index {
    /// The span of each use of a name in the user's files, with that of its definition.
    pub uses: Vec<(Span, Span)>,
    pub completions: Vec<Completion>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    pub name: Symbol,
    pub kind: CompletionKind,
    /// The declaration, or nothing for a type or a package.
    pub detail: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CompletionKind {
    Method,
    Value,
    Type,
    Module,
}

impl Checker<'_> {
    pub fn note_use(&mut self, name: Ident, definition: Span) {
        // A name that the compiler supplied has the span of something else. A written one may be in backquotes.
        let is_written =
            [0, 2].map(|quotes| name.name.len() + quotes).contains(&((name.span.end - name.span.start) as usize));
        if self.options.index && !definition.is_none() && self.sources.is_user_code(name.span) && is_written {
            self.index.uses.push((name.span, definition));
        }
    }

    /// Whether the cursor is in this name, and nothing was offered for it yet.
    fn is_at_cursor(&self, name: Ident) -> bool {
        self.options.complete_at.is_some_and(|(file, offset)| {
            file == name.span.file
                && (name.span.start..=name.span.end).contains(&offset)
                && self.index.completions.is_empty()
        })
    }

    pub fn complete_names(&mut self, name: Ident, namespace: Namespace) {
        if !self.is_at_cursor(name) {
            return;
        }
        let mut seen = FxHashSet::default();
        for found in self.names_in_scope(namespace).into_iter().filter(|found| seen.insert(*found)) {
            match (namespace, self.lookup_term(found)) {
                (Namespace::Terms, Some((terms, _))) => self.offer_terms(
                    terms.into_iter().filter(|&term| name.span.start >= self.symbols[term].visible_from).collect(),
                    name.span,
                ),
                _ => self.offer_type(found),
            }
        }
    }

    pub fn complete_members(&mut self, receiver: &Type, name: Ident) {
        if self.is_at_cursor(name) {
            let receiver = self.force(receiver);
            let terms = self.selectable_terms(&receiver);
            self.offer_terms(terms, name.span);
        }
    }

    pub fn complete_in_prefix(&mut self, prefix: &Prefix, name: Ident) {
        if !self.is_at_cursor(name) {
            return;
        }
        self.fetch_all();
        let names = match prefix {
            Prefix::Package(package) => &self.symbols[*package],
            Prefix::Value(value) => match self.solver.class_of(&value.ty) {
                Some(class) => &self.symbols[class].names,
                None => return,
            },
        };
        let (terms, types): (Vec<_>, Vec<_>) =
            (names.terms.keys().copied().collect(), names.types.keys().copied().collect());
        let terms = terms.into_iter().flat_map(|found| self.terms_of_prefix(prefix, found)).collect();
        self.offer_terms(terms, name.span);
        for found in types {
            if self.type_of_prefix(prefix, found).is_some()
                && self.index.completions.iter().all(|known| known.name != found)
            {
                self.offer_type(found);
            }
        }
    }

    fn offer_type(&mut self, name: Symbol) {
        self.index.completions.push(Completion { name, kind: CompletionKind::Type, detail: String::new() });
    }

    fn offer_terms(&mut self, terms: Vec<TermId>, at: Span) {
        let mut hidden = FxHashSet::default();
        for term in terms {
            hidden.extend(self.overridden(term));
            let Term { name, target, source, .. } = self.symbols[term];
            let kind = match (target, source) {
                _ if hidden.contains(&term) => continue,
                (Target::Package(_), _) | (_, Source::Object(_)) => CompletionKind::Module,
                (_, Source::Constructor(_)) => CompletionKind::Type,
                (_, Source::Method { .. } | Source::Generated(_)) => CompletionKind::Method,
                _ => CompletionKind::Value,
            };
            let detail = if matches!(target, Target::Package(_)) { String::new() } else { self.show_term(term, at) };
            self.index.completions.push(Completion { name, kind, detail });
        }
    }
}
