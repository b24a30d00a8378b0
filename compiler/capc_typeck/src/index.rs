//! What an editor wants to know about names.

use crate::call::{Reference, Selection};
use crate::checker::Checker;
use crate::infer::{Solving, Subtyping};
use crate::names::{Namespace, Prefix};
use crate::symbols::{Source, Target, Term, TermId, Terms};
use crate::tree::Expr;
use crate::types::Type;
use capc_span::{Span, Symbol};
use capc_syntax::ast::Ident;
use rustc_hash::FxHashSet;

/// The members with names that the compiler knows, and that no class declares.
const BUILT_IN_MEMBERS: [(&str, &str); 12] = [
    ("toString", ": String"),
    ("hashCode", ": Int"),
    ("equals", "(other: Any): Boolean"),
    ("isInstanceOf", "[T]: Boolean"),
    ("asInstanceOf", "[T]: T"),
    ("toByte", ": Byte"),
    ("toShort", ": Short"),
    ("toChar", ": Char"),
    ("toInt", ": Int"),
    ("toLong", ": Long"),
    ("toFloat", ": Float"),
    ("toDouble", ": Double"),
];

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
            let mut terms = self.selectable_terms(&receiver);
            // The search below selects names of its own, which are not at the cursor.
            let cursor = self.options.complete_at.take();
            for added in self.symbols.user_extensions().collect::<Vec<_>>() {
                if terms.iter().all(|&term| self.symbols[term].name != added) {
                    terms.extend(self.added_members(&receiver, Ident { name: added, ..name }));
                }
            }
            self.options.complete_at = cursor;
            self.offer_terms(terms, name.span);
            self.offer_undeclared_members(&receiver, name.span);
        }
    }

    /// The extension methods, or the members of an implicit class, that the name selects on such a value.
    fn added_members(&mut self, receiver: &Type, name: Ident) -> Terms {
        let value = Expr { ty: receiver.clone(), ..Expr::error(name.span) };
        self.probe(|this| match this.try_select(value, name) {
            Selection::Found(Reference::Callable(callable)) => callable.terms,
            _ => Terms::new(),
        })
    }

    fn offer_undeclared_members(&mut self, receiver: &Type, at: Span) {
        let mut members: Vec<(Symbol, String)> = Vec::new();
        for (name, signature) in BUILT_IN_MEMBERS {
            if !receiver.is_error() && self.is_operator(receiver, name.into()) {
                members.push((name.into(), format!("def {name}{signature}")));
            }
        }
        if let Some(class) = self.solver.class_of(receiver).and_then(|class| self.case_ancestor(class)) {
            let constructor = self.show_term(self.symbols[class].constructor, at);
            members.push((
                "copy".into(),
                format!("def copy{}", &constructor[constructor.find(['[', '(']).unwrap_or(constructor.len())..]),
            ));
        }
        for (name, detail) in members {
            if self.index.completions.iter().all(|known| known.name != name) {
                self.index.completions.push(Completion { name, kind: CompletionKind::Method, detail });
            }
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
